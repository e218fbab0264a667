"""An equation that is prepared once gives each row the answer that the row's own text gets."""

import pickle
import re

import mpmath
import pytest

import verified_roots as vr
from tests.support import assert_accepted, solved
from verified_roots.solvers import dispatch
from verified_roots.solvers.search import prepared

KEPLER = "E - e*sin(E) = M"
COLEBROOK = "1/sqrt(f) + 2*log10(r/3.7 + 2.51/(R*sqrt(f)))"


def written_out(text, let):
    return re.sub(r"\w+", lambda word: f"({let[word[0]]})" if word[0] in let else word[0], text)


@pytest.mark.parametrize(
    ("text", "let", "options"),
    [
        (KEPLER, {"e": "0.5", "M": "1"}, {}),
        (KEPLER, {"e": "0.999", "M": "-1e-5"}, {"digits": 300}),
        (KEPLER, {"e": "1/3", "M": "12345.6"}, {"digits": 3}),
        (KEPLER, {"e": "0.5", "M": "7"}, {"domain": "[0, 2*pi]"}),
        (KEPLER, {"e": "0.5", "M": "pi/3"}, {}),
        (KEPLER, {"e": "3", "M": "0.1"}, {}),
        (KEPLER, {"e": "3", "M": "0.1"}, {"near": 2}),
        (COLEBROOK, {"r": "1e-4", "R": "1e5"}, {}),
        ("x^n + exp(x) = a", {"n": "2", "a": "3"}, {"domain": (-5, 5)}),
        ("x^n + exp(x) = a", {"n": "2.5", "a": "3"}, {"domain": (-5, 5)}),
        ("besselj(n, x) = a", {"n": "1", "a": "0.3"}, {"domain": (0, 1)}),
    ],
)
def test_plain_rows_need_no_full_search(text, let, options, monkeypatch):
    expected = vr.solve(written_out(text, let), **options)
    monkeypatch.delattr(dispatch, "_subdivide")
    solution = vr.solve(text, let=let, **options)
    assert_accepted(solution.certificate)
    assert solution.equations == expected.equations and solution.complete == expected.complete
    assert [(str(root), root.multiplicity) for root in solution] == [(str(root), 1) for root in expected]
    for root in solution:
        assert_accepted(root.refine(80).certificate)


def test_the_digits_are_those_of_mpmath():
    (root,) = solved(KEPLER, let={"e": "0.9", "M": "0.3"}, digits=200)
    with mpmath.workdps(220):
        expected = mpmath.findroot(lambda x: x - 9 * mpmath.sin(x) / 10 - mpmath.mpf(3) / 10, 1)
        assert str(root) == mpmath.nstr(expected, 200, strip_zeros=False)


@pytest.mark.parametrize(
    ("text", "let", "domain", "roots"),
    [
        ("(a - x)*abs(b) - a", {"a": -1, "b": 1}, (0, 3), [("0", 1)]),
        ("log(a*x) = 0", {"a": 8}, None, [("0.125", 1)]),
        ("E - e*sin(E)", {"e": 1}, None, [("0", 3)]),
        ("a*x^2 = 1", {"a": 4}, None, [("-0.5", 1), ("0.5", 1)]),
    ],
)
def test_exact_and_multiple_roots_stay_so(text, let, domain, roots):
    solution = solved(text, let=let, domain=domain)
    assert [(str(root), root.multiplicity) for root in solution] == roots
    assert all(root.lower == root.upper for root in solution)


@pytest.mark.parametrize(
    ("text", "cause"), [("exp(x) = 1/(a + 2)", "divides by zero"), ("a^x = 3", "negative base")]
)
def test_values_that_make_no_problem_are_refused(text, cause):
    solved(text, let={"a": 2})
    with pytest.raises(vr.InputError, match=cause):
        vr.solve(text, let={"a": -2})


def test_an_uncertain_number_in_the_text_is_no_parameter_of_a_template():
    from verified_roots.problem.build import build_problem

    assert build_problem(["exp(x) = a*[1, 2]"], let={"a": 3}).parameters


def test_no_answer_depends_on_what_was_solved_before():
    problems = [{"equations": KEPLER, "let": {"e": f"{k}/7", "M": 3 - k}} for k in range(9)]
    forward = [solution.certificate for solution in vr.solve_many(problems)]
    prepared._compiled.cache_clear()
    assert [solution.certificate for solution in vr.solve_many(problems[::-1])] == forward[::-1]
    assert vr.solve(KEPLER, let=problems[1]["let"], timeout=60).certificate == forward[1]


def test_a_pickled_root_can_be_refined():
    (root,) = vr.solve(KEPLER, let={"e": "0.5", "M": 1})
    assert str(pickle.loads(pickle.dumps(root)).refine(60)) == str(root.refine(60))
