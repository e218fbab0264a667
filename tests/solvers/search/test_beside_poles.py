"""Roots very close to a pole or a branch point, and places that doubles hand back to the exact rules."""

import pytest

from tests.solvers.search.oracle import mp, to_mpf
from tests.support import data, solved


def log_spike():
    (case,) = (case for case in data("suites.json") if case["id"] == "rj.log-spike")
    return case["equations"][0]


# An equation, its domain, its singular point p, and to first order the roots' distances from p.
SPIKES = [
    (log_spike(), (-3, 3), lambda: mp.mpf(15) / 11, lambda p: mp.exp(-99 * (p * p + 1)) / 11, (-1, 1)),
    (
        "x^2 + 1 + log(abs(x^2 - 2))/770",
        (0, 3),
        lambda: mp.sqrt(2),
        lambda p: mp.exp(-2310) / (2 * p),
        (-1, 1),
    ),
    (
        "x + 1 + log(abs(cos(x) - x))/1300",
        (0, 3),
        lambda: mp.findroot(lambda x: mp.cos(x) - x, 0.74, solver="newton"),
        lambda p: mp.exp(-1300 * (p + 1)) / (1 + mp.sin(p)),
        (-1, 1),
    ),
    ("1/(x - 1/3) - exp(2303)", (0, 1), lambda: mp.mpf(1) / 3, lambda p: mp.exp(-2303), (1,)),
    ("tan(x) - exp(2303)", (0, 3), lambda: mp.pi / 2, lambda p: mp.exp(-2303), (-1,)),
    ("sqrt(x^2 - 2) - exp(-700)", (0, 2), lambda: mp.sqrt(2), lambda p: mp.exp(-1400) / (2 * p), (1,)),
]


@pytest.mark.parametrize(("text", "domain", "point", "distance", "sides"), SPIKES, ids=[s[0] for s in SPIKES])
def test_roots_beside_a_singular_point(text, domain, point, distance, sides):
    solution = solved(text, domain=domain)
    with mp.workdps(1100):
        p = point()
        for root, side in zip(solution, sides, strict=True):
            sharp = root.refine(1080)
            assert abs((to_mpf(sharp.lower) - p) / (side * distance(p)) - 1) < 1e-30
            assert root.multiplicity == 1


def test_a_turning_point_close_to_the_pole_is_not_taken_for_its_cluster():
    """With u = x^2 - 2, the terms in u stay above -1e-9, so the roots have |u| near e^-300."""
    assert len(solved("1e-6 + x^2 - 2 + (x^2 - 2)^2*1e9 + log(abs(x^2 - 2))/3e8", domain=(1, 2))) == 2


@pytest.mark.parametrize(
    ("text", "domain", "count", "multiplicity"),
    [
        ("tan(x) - sec(x)", (0, 150), 0, None),
        ("sin(x)^3 - 3*sin(x)^2 + 3*sin(x) - 1", (0, 100), 16, 6),
        ("sin(40*x)*(sin(x)/x - 1)", (-3, 3), 76, 1),
    ],
)
def test_what_resists_doubles_does_not_use_up_the_budget(text, domain, count, multiplicity):
    assert [root.multiplicity for root in solved(text, domain=domain)] == [multiplicity] * count
