"""exp, sinh, cosh, log and sqrt on discs, against mpmath."""

import random
from fractions import Fraction
from types import SimpleNamespace

import mpmath
import pytest

from tests.checker.plane.support import centre_of, disc_at, holds, radius_of, rim
from verified_roots.checker.analytic.attempts import in_attempts
from verified_roots.checker.analytic.intervals import closed
from verified_roots.checker.analytic.plane import elementary
from verified_roots.checker.analytic.plane.discs import Disc, NoBound
from verified_roots.checker.analytic.pruning.kernel import Memo

FUNCTIONS = {
    "exp": elementary.exp,
    "sinh": lambda z: elementary.sinh_and_cosh(z)[0],
    "cosh": lambda z: elementary.sinh_and_cosh(z)[1],
    "log": elementary.log,
    "sqrt": elementary.sqrt,
}
ENTIRE = ("exp", "sinh", "cosh")


def assert_holds_values(name, discs):
    images = in_attempts(lambda: [*map(FUNCTIONS[name], discs)])
    for disc, image in zip(discs, images, strict=True):
        assert all(holds(image, getattr(mpmath, name)(z)) for z in rim(disc)), centre_of(disc)
    return images


@pytest.mark.parametrize("name", ENTIRE)
def test_entire_functions_on_wide_discs(name):
    centres, radii = (0, 3, 1.57j, -2 + 1j), (0.01, 0.4, 0.99, 4)
    assert_holds_values(name, [disc_at(centre, radius) for centre in centres for radius in radii])


@pytest.mark.parametrize("name", ["log", "sqrt"])
def test_up_to_the_cut_and_no_farther(name):
    near = [(1, 0.99), (100, 90), (0.01, 0.009), (-2 + 1j, 0.99), (-2 - 1j, 0.99), (1j, 0.5), (1 - 2j, 2.2)]
    assert_holds_values(name, [disc_at(*pair) for pair in near])
    for pair in [(-1, 0), (-2 + 1j, 1), (-2 - 1j, 1), (1, 1), (0, 1)]:
        with pytest.raises(NoBound):
            FUNCTIONS[name](disc_at(*pair))


@pytest.mark.parametrize("bits", [81, 336])
@pytest.mark.parametrize("name", FUNCTIONS)
def test_values_at_points_are_accurate(name, bits):
    points = [2, 0.75j, -3 + 0.5j, -0.5 - 3j, 1e-9 + 1e-9j, 1e-200, 700 - 1j, -1e6 + 1j, 1 + 2e19j, 1e33j]
    with mpmath.workprec(bits + 40):
        for image in assert_holds_values(name, [disc_at(z, 0, bits) for z in points]):
            assert radius_of(image) < mpmath.ldexp(abs(centre_of(image)), 12 - bits)


@pytest.mark.usefixtures("uncut")
@pytest.mark.parametrize("exponent", [-70, -42, -38, -34])
@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_error_bound_at_a_point_is_enough(name, exponent):
    """The arguments have more places than the tables, and end in ones: cutting them costs most."""
    chance = random.Random(exponent)
    parts = [[chance.choice([1, -1]) * (chance.getrandbits(37) | 1023) for _ in "xy"] for _ in range(10)]
    points = [*parts, *((abs(x), 0) for x, _ in parts[:4]), *((0, y) for _, y in parts[:4])]
    with mpmath.workprec(160):
        assert_holds_values(name, [Disc(x, y, 0, exponent, 32) for x, y in points])


@pytest.fixture(params=[(0, 0), (99, 0), (0, 99)], ids=["tight", "loose below", "loose above"])
def _poor_tables(request, monkeypatch):
    """With 32 places, and as far off as those of `Points` are allowed to be."""
    below, above = request.param

    def units(function, x):
        return int(mpmath.floor(mpmath.ldexp(function(mpmath.ldexp(x, -32)), 32)))

    def intervals(function):
        return Memo(lambda x: (units(function, x) - below, units(function, x) + 1 + above))

    tables = SimpleNamespace(
        exp=intervals(mpmath.exp),
        log=intervals(mpmath.log),
        wave=Memo(lambda x: (0, units(mpmath.sin, x) - 1, units(mpmath.cos, x) - 1)),
        asin_below=lambda x: units(mpmath.asin, x) - 1,
    )
    monkeypatch.setattr(elementary, "_points", lambda _: tables)


@pytest.mark.usefixtures("uncut", "_poor_tables")
def test_exp_allows_for_the_errors_of_its_tables():
    assert_holds_values("exp", [Disc((k << 38) - 1, (k << 39) - 1, 0, -40, 32) for k in range(-3, 9)])


@pytest.mark.usefixtures("uncut", "_poor_tables")
def test_polar_coordinates_allow_for_the_errors_of_the_tables():
    chance = random.Random(0)
    pairs = [sorted(chance.randint(1, 2**size) for _ in "xy") for size in (2, 6, 30) * 8]
    pairs += [(k - 1, k) for k in range(99, 170)]  # where asin is steepest
    found = in_attempts(lambda: [elementary._polar(large, small, 32) for small, large in pairs])
    for (small, large), (two, size, angle) in zip(pairs, found, strict=True):
        true = mpmath.log(mpmath.mpc(large, small))
        assert holds(two, +mpmath.ln2) and holds(size, true.real) and holds(angle, true.imag)


@pytest.mark.parametrize("r", [0, 1e-9, 0.1, 0.5, 0.999, 1, 3, 20])
def test_the_bound_of_growth(r):
    assert centre_of(elementary.expm1_bound(disc_at(r)).most).real >= mpmath.expm1(r)


def test_a_range_as_a_disc():
    assert holds(elementary.of_range(closed(Fraction(-1, 2), 3), 20), 1.25, 1.75)
    with pytest.raises(NoBound):
        elementary.of_range(closed(1, None), 20)


def test_a_root_on_a_disc_that_almost_touches_zero():
    assert_holds_values("sqrt", [Disc(1, 2**40 + 1, 2**40, 0, 80)])
