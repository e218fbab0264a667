"""A short differential run, and proof that its judge can say no."""

import pytest

import verified_roots as vr
from tests.trust.differential import accept, compare, construction, interrupted_case, solved
from tests.trust.judge import falsehood, judgement
from tests.trust.kinds import KINDS, SHARES, brief_case
from tests.trust.problems import LARGE_KINDS, Case, large_case


@pytest.mark.parametrize("kind", KINDS)
def test_answers_agree_with_independent_tools(kind):
    outcomes = [compare(brief_case(kind, seed)) for seed in range(4, 5 + SHARES[KINDS[kind]] // 3)]
    assert any(outcome.startswith("true") for outcome in outcomes)


@pytest.mark.parametrize("kind", range(len(LARGE_KINDS)), ids=[kind.__name__ for kind in LARGE_KINDS])
def test_certificates_of_larger_problems_are_accepted(kind):
    for seed in (kind, kind + len(LARGE_KINDS)):
        problem = large_case(seed, scale=1 / 25)
        del problem.options["timeout"]
        assert accept(problem) == "accepted, and all decided"


@pytest.mark.parametrize(
    ("seed", "kind"), list(enumerate(["real", "complex_roots", "system", "crowded_line", "boxed_system"]))
)
def test_answers_of_interrupted_solvers_are_true(seed, kind):
    assert compare(interrupted_case(kind, seed)).startswith("true")


@pytest.mark.parametrize(
    "problem",
    [
        Case(["x^42+y^41-1", "y^42-x^41"]),
        Case(["(x^2+x-1)^3000"]),
        Case(["z^200 - 1e100000*z - 1"], {"complex": True}),
    ],
    ids=lambda problem: problem.equations[0],
)
def test_short_problems_with_long_expansions_take_little_work(problem, monkeypatch):
    monkeypatch.setattr("verified_roots.checker.core.verdict.BASE_WORK", 2 * 10**9)
    monkeypatch.setattr("verified_roots.checker.core.verdict.WORK_PER_CHARACTER", 0)
    assert accept(problem) == "accepted, and all decided"


@pytest.mark.parametrize(
    ("equations", "options"),
    [
        (["x^3 - 3*x + 1"], {}),
        (["x^3 - 3*x + 1 + i"], {"complex": True}),
        (["x^2 + y^2 - 4", "x*y - 1"], {}),
        (["cos(x) - x/7"], {"domain": (1, 7)}),
        (["besselk(1/3, x) + floor(x) - 6/5"], {"domain": ("0.01", 2)}),
        (["x^2 + y^2 + z^2 - 4", "y - exp(x)", "z - x"], {"domain": [(-3, 3)] * 3}),
        (["x^2 + y^2 - 4", "y - exp(x)"], {"domain": [(-3, 3), (-3, 3)]}),
    ],
)
def test_the_judge_sees_each_kind_of_falsehood(equations, options):
    solution = vr.solve(*equations, digits=10, **options)
    honest = solution.certificate.to_dict()
    first, *rest = honest["roots"]
    values = [root["value"] for root in solution.to_dict()["roots"]]
    assert falsehood(honest, values, 10) is None
    assert "lost" in falsehood(honest | {"roots": rest})
    assert "holds 0 roots" in falsehood(honest | {"roots": [first | {"upper": first["lower"]}, *rest]})
    assert "multiplicity" in falsehood(honest | {"roots": [first | {"multiplicity": 2}, *rest]})
    assert "not rounded" in falsehood(honest, values, 11) + falsehood(honest, values[::-1], 10)


def test_bisection_finds_a_pair_that_a_scan_would_miss():
    problem = {"variables": ["x"], "equations": ["1 - 2*exp(-1e12*(x - 1/pi)^2)"], "field": "real"}
    claim = {"problem": problem | {"domain": [["0", "1"]]}, "roots": [], "complete": True, "undecided": []}
    assert "0.31830" in falsehood(claim)
    claim["problem"]["equations"] = ["3 - 2*exp(-1e12*(x - 1/pi)^2)"]
    assert judgement(claim) == "true"


def test_the_judge_knows_where_a_function_is_defined():
    document = vr.solve("besselj(1/2, x)", domain=(-1, 1)).certificate.to_dict()
    assert falsehood(document) is None
    assert "lost" in falsehood(document | {"roots": []})
    document["problem"]["equations"] = ["x*besselj(-1/2, x)"]
    assert "no root" in falsehood(document)


@pytest.mark.parametrize("equation", ["tanh(9*x/x^2) - 1", "x^x - 1"])
def test_the_judge_takes_no_rounding_error_or_limit_for_a_root(equation):
    assert falsehood(vr.solve(equation, domain=(-2, 2)).certificate.to_dict()) is None


def test_the_judge_tries_the_corners_of_the_parameters():
    document = vr.solve("x^3 = a", let={"a": ("7.9", "8.1")}).certificate.to_dict()
    assert judgement(document) == "true"
    document["problem"]["parameters"]["a"][1] = "8.11"
    assert "holds 0 roots" in falsehood(document)


@pytest.mark.parametrize("kind", ["composition", "special_composition", "jumps"])
def test_the_construction_and_the_bisection_both_see_a_dropped_root(kind):
    for seed in range(20):
        problem = brief_case(kind, seed)
        document = solved(problem)[0].certificate.to_dict()
        if document["complete"] and document["roots"] and judgement(document) == "true":
            break
    assert judgement(document, known=construction(problem)) == "true"
    del document["roots"][0]
    assert "lost" in falsehood(document, known=construction(problem))
    assert "lost" in falsehood(document)
