"""Names with values, and the ways to write an uncertain number."""

import json
import pickle
from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import arb, arb_poly, fmpq

import verified_roots as vr
from verified_roots.cli.program import main
from verified_roots.problem.build import build_problem
from verified_roots.problem.sources import FileProblem

KEPLER = ("E - 0.5*sin(E) - 1",)
E, e, M = sympy.symbols("E e M")


def read(*equations, **options):
    problem = build_problem(equations, **options)
    return tuple(equation.text for equation in problem.equations)


@pytest.mark.parametrize(
    ("equation", "let"),
    [
        ("E - e*sin(E) = M", {"e": "0.5", "M": 1}),
        ("E - e sin(E) = M", ["e=1/2", "M = 2e"]),
        ("E - e*sin(E) = M", "M=2*e, e=0.5"),
        ("e = 0.5; M = 1; E - e*sin(E) = M", None),
        ("e = M/2  # eccentricity\nM = 1\nE - e*sin(E) = M", None),
        ("e = 0.5; E - e*sin(E) = M", {"M": Fraction(1)}),
        (FileProblem(("e = 0.5", "M = 1", "E - e*sin(E) = M")), None),
        (["e = 0.5", "E - e*sin(E) = 1"], None),
        ("E - gamma sin(E) = lambda", {"gamma": 0.5, "lambda": 1}),
        ("E - pi*sin(E) = i", {"pi": 0.5, "i": 1}),
        (lambda E, e, M=7: E - e * vr.sin(E) - M, {"e": 0.5, "M": 1}),
        (lambda e, E, *, lambda_: E - e * vr.sin(E) - lambda_, {"e": 0.5, "lambda": 1}),
    ],
)
def test_keplers_equation_however_it_is_given(equation, let):
    assert read(equation, let=let) == KEPLER


def test_sympy_symbols_are_parameters():
    (root,) = vr.solve(sympy.Eq(E - e * sympy.sin(E), M), let={e: M / 2, M: 1}, digits=12)
    assert float(root) == pytest.approx(float(mpmath.findroot(lambda x: x - mpmath.sin(x) / 2 - 1, 1)))


def test_values_serve_as_orders_ends_guesses_and_coefficients():
    assert read("besselj(n, x)", let={"n": 2}) == ("besselj(2, x)",)
    assert read([1, 0, "-a"], let={"a": 2}) == ("x^2 - 2",)
    assert [str(root) for root in vr.solve("x^2 = 4", domain="[0, 2L]", let={"L": 3})] == ["2"]
    assert [str(root) for root in vr.solve("a = 4; x^2 = a", near="-a")] == ["-2"]
    assert vr.count("x^2 = a", let={"a": -1}).distinct == 0
    assert read("z^2 = c", let={"c": 2j}, complex=True) == read("z^2 = 2*i", complex=True)


@pytest.mark.parametrize(
    "given",
    [
        ["x = 1", "x + y = 3"],
        [FileProblem(("x = 1", "x + y = 3"))],
        [FileProblem(("a = 8", "x^3 = a"))],
        ["y = x^2; x + y = 3"],
        ["x = 1; y = 2"],
        [FileProblem(("x1 = 1", "x1 + x2 = 3", "x2 x3 = 4"))],
    ],
)
def test_a_system_stays_a_system(given):
    problem = build_problem(given)
    assert len(problem.variables) > 1
    assert not problem.values


@pytest.mark.parametrize(
    ("equation", "let", "message"),
    [
        ("x = a", {"a": "b", "b": "2a"}, "circle"),
        ("x = a", {"a": "a + 1"}, "circle"),
        ("x = a", {"a": "2x"}, "the value of a: it uses 'x'"),
        ("x = e", {"E": 2}, "'E', which no equation uses"),
        ("x = a", None, "--let a=2"),
        ("a = 1; x = 2a", {"a": 2}, "twice"),
        ("x = a", ["a"], "NAME=VALUE"),
        ("x = gamma(2)", {"gamma": 2}, "also a function"),
        ("x = a", {"a": (2, 1)}, "reversed"),
        ("x = a", {"a": (1, 2, 3)}, "two ends"),
        ("x = a", {"a": arb("nan")}, "not finite"),
        ("8±0.1*x = 1", None, "ambiguous"),
        ("x*8±0.1 = 1", None, "ambiguous"),
        ("x = 1 ± sqrt(2)", None, "each sign"),
    ],
)
def test_refusals_name_the_cause(equation, let, message):
    with pytest.raises(vr.InputError, match=message):
        build_problem([equation], let=let)


@pytest.mark.parametrize(
    "value", ["[7.9, 8.1]", "(7.9, 8.1)", "8±0.1", "8 +- 0.1", "8+/-1.25%", ("7.9", 8.1), "[8 - 1/10, 8.1]"]
)
def test_uncertain_values(value):
    problem = build_problem(["x^3 = a"], let={"a": value})
    ((name, interval),) = problem.parameters
    assert (name, interval.lower, interval.upper) == ("a", fmpq(79, 10), fmpq(81, 10))
    assert (problem.variables, problem.equations[0].text) == (("x",), "x^3 - a")


@pytest.mark.parametrize(
    ("equation", "text"),
    [
        ("x^3 = 8±0.1", "x^3 - p1"),
        ("x^3 = [7.9, 8.1]", "x^3 - p1"),
        ("(8 +/- 0.1)p1 = 1", "p2*p1 - 1"),
        ("x^2 = pi ± 1e-3", "x^2 - (pi + p1)"),
        ([1, 0, arb(2, 0.5)], "x^2 + p1"),
        ([mpmath.iv.mpf([1, 2]), 1], "p1*x + 1"),
        (arb_poly([arb(2, 0.5), 1]), "x + p1"),
        (lambda x, ball=arb(2, 0.5): ball * x + ball, "p1*x + p2"),  # noqa: B008
        (lambda x, ball=mpmath.iv.mpf([1, 2]): ball * x - 1, "p1*x - 1"),  # noqa: B008
    ],
)
def test_uncertain_numbers_without_a_name(equation, text):
    assert read(equation) == (text,)


def test_plus_minus_without_a_slash_still_subtracts_in_an_equation():
    with pytest.warns(UserWarning, match=r"8\+/-1"):
        assert read("x = 8+-1") == ("x - 7",)


def test_the_report_shows_the_values():
    solution = pickle.loads(pickle.dumps(vr.solve("a = 2; x^2 = a*b", let={"b": "1/2"})))
    assert str(solution).startswith("x^2 - 1 = 0\nwith b = 0.5, a = 2\n")


def test_batches(tmp_path):
    (solution,) = vr.solve_many([{"equations": "x = a", "let": {"a": 3}}])
    assert solution[0].lower == 3
    (tmp_path / "rows.csv").write_text("name,equations,let\none,x = a,\ntwo,x = a,a=5\nthree,x = 7,\n")
    assert main(["batch", str(tmp_path / "rows.csv"), "--out", str(tmp_path), "--let", "a=4"]) == 0
    found = [json.loads((tmp_path / f"{name}.json").read_text())["roots"] for name in ("one", "two", "three")]
    assert [roots[0]["lower"] for roots in found] == [["4"], ["5"], ["7"]]
