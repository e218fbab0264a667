"""Values at a point from the tables and series, against Arb and the library of doubles."""

import math
import random
from fractions import Fraction

import pytest
from flint import arb, ctx

from tests.checker.pruning.coarse import NOISE, holds, kernel_at
from verified_roots.checker.analytic import series
from verified_roots.checker.analytic.intervals import closed
from verified_roots.checker.analytic.pruning.points import QUARTER, SPARE, Points
from verified_roots.checker.analytic.pruning.scale import Scale


def bounds(points, name, x):
    if name in ("exp", "log"):
        return getattr(points, name)[x]
    low = points.asin_below(x) if name == "asin" else points.wave[x][1 if name == "sin" else 2]
    return low, low + 2


@pytest.mark.parametrize(
    ("name", "first", "last"),
    [("exp", -8, 8), ("log", 0, 16), ("sin", -4, 4), ("cos", -4, 4), ("asin", -1, 1)],
)
@pytest.mark.parametrize("excess", [0, 3])
def test_every_point_of_a_coarse_scale(name, first, last, excess):
    """An entry of a table, which is rounded down, may as well be 3 fine units too high."""
    points, f = Points(Scale(7)), getattr(math, name)
    for table in points._exps, points._logs, points._sines, points._arcs:
        table.compute = lambda j, entry=table.compute: entry(j) + excess
    for x in range(first * 128 + 1, last * 128 + 1):
        low, high = bounds(points, name, x)
        assert low - NOISE <= 128 * f(x / 128) <= high + NOISE, x


@pytest.mark.parametrize("name", ["exp", "log", "sin", "cos", "asin"])
@pytest.mark.parametrize("places", [56, 184])
def test_every_term_of_a_series_is_right(name, places):
    points, generator, one = Points(Scale(places)), random.Random(places), 1 << places
    sizes = {"exp": [0, 4, 9], "log": [0, 900], "asin": [0]}.get(name, [0, 30, 64])
    with ctx.workprec(places + 100):
        for size in sizes * (12 // len(sizes)):
            x = generator.randrange(1 if name == "log" else -one << size, one << size)
            low, high = bounds(points, name, x)
            assert low <= getattr(arb(x) / one, name)() * one <= high <= low + 3 + (abs(low) >> places - 1)


def test_log_just_before_the_next_entry_of_its_table():
    points, one = Points(Scale(400)), 1 << 400
    with ctx.workprec(500):
        for x in one + one // QUARTER - 1, one + 2 * one // QUARTER - 1, 2 * one - 1:
            low, high = points.log[x]
            assert low <= (arb(x) / one).log() * one <= high


@pytest.mark.parametrize("places", [3, 56, 184])
def test_the_steps_of_the_tables_are_within_two_of_their_last_place(places):
    points = Points(Scale(places))
    with ctx.workprec(places + 200):
        unit = arb(2) ** (points.fine + SPARE) / QUARTER
        assert abs(arb.pi() / 2 * unit - points.step) < 2
        assert abs(arb(2).log() * unit - points._log_step) < 2


@pytest.mark.parametrize("x", [-2000, -5, 374, 376, 750, 751, 2000])
def test_exp_underflows_and_overflows_outward(x):
    scale = Scale(4)
    with ctx.workprec(100):
        assert holds(scale, Points(scale).exp[16 * x], 16 * arb(x).exp())


@pytest.mark.parametrize("entry", [closed(Fraction(0), Fraction(1, 2**11)), closed(Fraction(0), None)])
def test_an_entry_that_is_wider_than_a_fine_unit_is_not_used(monkeypatch, entry):
    monkeypatch.setattr(series, "exp", lambda x, bits: entry)
    with pytest.raises(ArithmeticError, match="not accurate"):
        Points(Scale(4)).exp[1]


@pytest.mark.parametrize("name", ["sin", "cos"])
def test_an_angle_too_large_to_reduce_loses_no_point(name):
    kernel, scale = kernel_at(6, f"{name}(x)")
    with ctx.workprec(400):
        for x in [sign * 3**k for sign in (1, -1) for k in range(40, 120, 5)]:
            y = 64 * getattr(arb(x) / 64, name)()
            least = int(y.floor().unique_fmpz())
            for low, high in (x, x), (x - 9, x + 9), (min(x, 0), max(x, 0)):
                assert holds(scale, kernel.values(low, high), y)
                assert holds(scale, kernel.preimage(low, high, least, least + 1), x)
