"""Operations on discs hold all their results, at precisions so low that each unit of rounding shows."""

import random
from fractions import Fraction
from math import isqrt

import mpmath
import pytest
from mpmath import mpc

from tests.checker.plane.support import centre_of, holds, radius_of, real, rim
from verified_roots.checker.analytic.plane.discs import Disc, NoBound, _modulus


def parts(chance, bits):
    x, y, r = (
        chance.choice([0, 1, 1, 1]) * chance.getrandbits(chance.choice([2, bits, bits])) for _ in "xyr"
    )
    return x * chance.choice([1, -1]), y * chance.choice([1, -1]), r >> chance.choice([0, 2, bits])


def discs(seed, count=40, bits=6):
    chance = random.Random(seed)
    return [Disc(*parts(chance, bits), chance.randint(-9, 3), bits) for _ in range(count)]


@pytest.mark.parametrize("bits", [3, 20, 32, 33, 70])
def test_bounds_of_a_modulus(bits):
    chance = random.Random(bits)
    for _ in range(300):
        x, y, _ = parts(chance, bits)
        low, high = _modulus(x, y)
        assert low**2 <= x * x + y * y <= high**2
        assert high - low <= 1 + (isqrt(x * x + y * y) >> 28)


def test_cutting_a_disc_loses_no_point():
    chance = random.Random(0)
    for x, y, r in [(255, 255, 31), (-241, -241, 15), *(parts(chance, 8) for _ in range(80))]:
        assert holds(Disc(x, y, r, 0, 4), mpc(x, y), r)


@pytest.mark.parametrize("scale", [Fraction(1, 999), 1, 4096])
def test_a_disc_of_rationals_holds_them(scale):
    chance = random.Random(1)
    for _ in range(60):
        x, y, r = (scale * Fraction(part, chance.choice([1, 1, 3, 7])) for part in parts(chance, 9))
        assert holds(Disc.of(6, x, y, r), mpc(real(x), real(y)), real(r))


def test_short_numbers_stay_exact():
    for x, y in [(0, 0), (3, 0), (0, Fraction(-5, 8)), (1 << 40, 3 << 40)]:
        disc = Disc.of(8, x, y)
        assert radius_of(disc * disc) == 0 and centre_of(disc) == mpc(real(x), real(y))


def test_what_is_read_off_a_disc():
    for disc in [*discs(2, 60), Disc(3, 4, 5, 0, 6), Disc(-3, 2, 2, 0, 6), Disc(2, 0, 2, 0, 6)]:
        centre, radius = centre_of(disc), radius_of(disc)
        least, most = max(abs(centre) - radius, 0), abs(centre) + radius
        assert disc.least.r == disc.most.r == disc.centre.r == disc.radius.r == 0
        assert centre_of(disc.least).real <= least and most <= centre_of(disc.most).real
        assert holds(disc.about_zero, 0, most)
        assert holds(disc.real, centre.real, radius)
        assert holds(disc.turned(), 1j * centre, radius)
        assert most < mpmath.ldexp(4, disc.exponent)
        assert disc.is_zero or most >= mpmath.ldexp(1, disc.exponent - 1)
        assert least > 0 or not disc.excludes_zero
        assert (least > 0 if centre.real > 0 else abs(centre.imag) > radius) or not disc.is_off_cut
        assert disc.is_positive == (centre.real > radius)


@pytest.mark.parametrize("gap", [0, 12, 30, 60])
def test_sums(gap):
    for a, b in zip(discs(3), discs(4), strict=True):
        b = b.shifted(-gap)
        assert holds(a + b, centre_of(a) + centre_of(b), radius_of(a) + radius_of(b))
        assert holds(b - a, centre_of(b) - centre_of(a), radius_of(a) + radius_of(b))


@pytest.mark.usefixtures("uncut")
@pytest.mark.parametrize("gap", range(30, 50, 2))
def test_a_sum_with_a_far_longer_disc(gap):
    """Only a term that is small beside a unit may be replaced by that unit."""
    for size in (1, 2):
        a, b = Disc(5, 0, 1, 0, 6), Disc(*[2 ** (35 + size) - 1] * 3, -gap, 40)
        assert holds(a + b, centre_of(a) + centre_of(b), radius_of(a) + radius_of(b))


@pytest.fixture(params=["cut", "uncut"])
def _either_way(request):
    if request.param == "uncut":
        request.getfixturevalue("uncut")


@pytest.mark.usefixtures("_either_way")
def test_products():
    for a, b in zip(discs(5), discs(6), strict=True):
        (c, r), (d, s) = ((centre_of(disc), radius_of(disc)) for disc in (a, b))
        assert holds(a * b, c * d, abs(c) * s + abs(d) * r + r * s)  # reached at the farthest points


@pytest.mark.usefixtures("_either_way")
def test_quotients_by_integers():
    for n, disc in enumerate(discs(7), 1):
        assert holds(disc.over(n), centre_of(disc) / n, radius_of(disc) / n)


@pytest.mark.usefixtures("_either_way")
def test_inverses():
    for disc in [*discs(8), Disc(3, 4, 5, 0, 6)]:
        if abs(centre_of(disc)) > radius_of(disc):
            assert all(holds(disc.inverse(), 1 / z) for z in rim(disc))
        else:
            with pytest.raises(NoBound):
                disc.inverse()


@pytest.mark.parametrize("n", [-5, -1, 0, 1, 2, 6])
def test_powers(n):
    disc = Disc(700, -300, 9, -8, 20)
    assert all(holds(disc.power(n), z**n) for z in rim(disc))


def test_numbers_beyond_the_limits():
    huge, tiny = (Disc(63, -63, 63, e, 6) for e in (2**50, -(2**50)))
    with pytest.raises(NoBound):
        huge.checked()
    assert holds(tiny.checked(), centre_of(tiny), radius_of(tiny))
    assert tiny.checked().is_below(Disc.of(6, Fraction(1, 2**999)))
    assert all(Disc(0, 0, 0, e, 6).checked().is_zero for e in (2**50, -(2**50)))
