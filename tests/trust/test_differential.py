"""A short differential run, and proof that its judge can say no."""

import pytest

import verified_roots as vr
from tests.trust.differential import accept, accept_interrupted, compare
from tests.trust.judge import falsehood
from tests.trust.problems import KINDS, LARGE_KINDS, Case, large_case


@pytest.mark.parametrize("kind", range(len(KINDS)), ids=[kind.__name__ for kind in KINDS])
def test_answers_agree_with_independent_tools(kind):
    outcomes = [compare(seed) for seed in range(100 + kind, 180, len(KINDS))]
    assert outcomes.count("true, and all decided") >= 6


@pytest.mark.parametrize("kind", range(len(LARGE_KINDS)), ids=[kind.__name__ for kind in LARGE_KINDS])
def test_certificates_of_larger_problems_are_accepted(kind):
    for seed in (kind, kind + len(LARGE_KINDS)):
        problem = large_case(seed, scale=1 / 25)
        del problem.options["timeout"]
        assert accept(problem) == "accepted, and all decided"


@pytest.mark.parametrize("seed", range(len(KINDS)))
def test_certificates_of_interrupted_solvers_are_accepted(seed):
    assert accept_interrupted(seed).startswith("accepted")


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
