"""Inputs on which the texts' rules fail when read literally. The product must give the truth."""

from fractions import Fraction

import pytest

import verified_roots as vr
from tests.methods.data import DATA, exact
from verified_roots import methods
from verified_roots.errors import InputError


def bound_attained(poly):
    bound = methods.root_bound(poly)
    assert bound.enclosure == (3, 3)
    assert bound.bound > 3
    ((lower, upper),) = methods.isolate(poly)
    assert lower <= 3 <= upper


def bisection_even_multiplicity(poly, interval, points):
    assert methods.subdivide(poly, interval, 2) == ((0, Fraction(3, 2)), (Fraction(3, 4), Fraction(3, 2)))
    assert methods.subdivide(poly, interval, 5, parts=3) == ((1, 1),)


def sturm_at_multiple_root(poly, interval):
    assert set(methods.signs(methods.sturm_chain(poly), 1)) == {0}
    assert methods.sturm_count(poly, interval) == 3
    assert vr.count(poly, domain=interval).with_multiplicity == 4


def horner_negative_interval(poly, interval):
    with pytest.raises(InputError, match="0 <= a"):
        methods.interval_horner(poly, interval, "lower")
    assert methods.horner_range(poly, interval) == (1, 4)


def step_lands_on_end(poly, interval):
    assert methods.one_sided_step(poly, interval).remaining == (1, 1)
    assert methods.approach(poly, interval) == methods.Approach((0, 1), (1,), None)


def two_sided_beta_double_root(poly, interval):
    assert methods.two_sided_step(poly, interval).remaining == (1, 1)


def two_sided_gamma_roots_outside(poly, interval):
    step = methods.two_sided_step(poly, interval)
    assert (step.below, step.remaining) == ((1, -5, 6), None)
    ((lower, upper),) = methods.farago_search(poly, (0, 3)).enclosures
    assert 1 < lower < upper < 2


def newton_point_outside(poly, interval, a):
    step = methods.newton_step(poly, interval, a)
    lower, upper = step.enclosure
    assert (step.rule, a + step.h) == ("width", Fraction(3, 2))
    assert lower**2 < 2 < upper**2


def system_without_solution(f, g, box, start):
    first, *_, last = methods.system_steps(f, g, box, 5, start)
    assert [Fraction(3, 4) + error for error in first.errors[0]] == exact(["-2.375", "0.359375"])
    assert first.enclosure is not None
    assert not first.exists
    assert last.enclosure is None


def cauchy_side_on_real_axis(poly, x_interval, y_interval):
    counted = methods.cauchy_count(poly, (x_interval, y_interval))
    assert counted.sides[0].imaginary == (0,)
    assert (counted.inside, counted.on_boundary) == (1, 0)


@pytest.mark.parametrize("entry", DATA["counterexamples"], ids=lambda entry: entry["id"])
def test_counterexample(entry):
    globals()[entry["id"].replace("-", "_")](**exact(entry["input"]))
