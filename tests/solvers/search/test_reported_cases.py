"""Equations on which users of other solvers reported a failure."""

from fractions import Fraction

import pytest

import verified_roots as vr
from tests.support import assert_accepted, exact, reported_cases

# The reports count a root on a square root's edge once. The equation has no order of vanishing there.
BRANCH_POINT_AT_ZERO = {"fn-square-well", "fn-sqrt-domain"}
# A triple root at sqrt(e), which is no exact point.
UNPROVABLE = {"fn-flat-triple"}


def coordinates(value):
    return value if isinstance(value, tuple) else (value,)


def holds(place, texts):
    sides = zip(coordinates(place.lower), coordinates(place.upper), map(exact, texts), strict=True)
    return all(low - abs(x) / 10**39 <= x <= high + abs(x) / 10**39 for low, high, x in sides)


@pytest.mark.parametrize(
    "case", reported_cases("function") + reported_cases("system"), ids=lambda case: case["id"]
)
def test_reported_case(case):
    solution = vr.solve(*case["equations"], domain=case["domain"])
    assert_accepted(solution.certificate)
    if case["id"] in UNPROVABLE:
        (region,), (expected,) = solution.undecided, case["roots"]
        assert holds(region, expected["value"]) and region.upper - region.lower < Fraction(1, 10**29)
        return
    assert solution.complete
    for root, expected in zip(solution, case["roots"], strict=True):
        assert holds(root, expected["value"])
        is_branch_point = case["id"] in BRANCH_POINT_AT_ZERO and expected["value"] == ["0"]
        assert root.multiplicity == (None if is_branch_point else expected["multiplicity"])
