"""Each fast path gives the answers of its plain version, and that gives FLINT's."""

import random
from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from flint import fmpq, fmpq_poly, fmpz_poly

from verified_roots.checker.algebraic.discs import disc_fits
from verified_roots.checker.algebraic.fast import signs as fast
from verified_roots.checker.algebraic.fast.discs import NewtonDiscs
from verified_roots.checker.algebraic.fast.horner import Evaluator
from verified_roots.checker.algebraic.fast.signs import FastSigns
from verified_roots.checker.algebraic.signs import Signs, sign_changes
from verified_roots.checker.core import fast_products
from verified_roots.checker.core.boxes import ABOVE_ALL, BELOW_ALL
from verified_roots.checker.core.meter import MEGABYTE, SECOND, LimitPassed, Meter, metered
from verified_roots.checker.core.polynomials import (
    IMAGINARY,
    ONE,
    ZERO,
    Polynomial,
    monomial,
    product_of_powers,
)


def polynomial(real, imaginary=()):
    return Polynomial(dict(enumerate(real)) | dict(enumerate(imaginary, IMAGINARY)))


def exact(x):
    return fmpq(x.numerator, x.denominator)


def plain_product(a, b):
    """One term at a time, which takes no fast path."""
    return sum((Polynomial({t: c}) * b for t, c in a.items()), ZERO)


def random_polynomial(rng, size, units, bits):
    terms = (sum(rng.randrange(top) * unit for unit, top in units) for _ in range(size))
    return Polynomial(
        {t: rng.choice([-1, 1]) * rng.choice([2**bits - 1, rng.getrandbits(bits)]) for t in terms}
    )


SHAPES = [[(1, 150)], [(1, 10**7)], [(1, 90), (IMAGINARY, 2)], [(1, 40), (monomial(1), 3), (monomial(9), 2)]]


@pytest.mark.parametrize("units", SHAPES)
def test_products_and_powers(units):
    rng = random.Random(1)
    for bits in (1, 9, 70, 2500):
        a, b = (random_polynomial(rng, 100, units, bits) for _ in range(2))
        assert a * b == plain_product(a, b)
    for size in (1, 2, 3, 4):
        a, power = random_polynomial(rng, size, units, 5), ONE
        for n in range(13):
            assert a**n == power
            power = plain_product(a, power)


@pytest.mark.parametrize("bits", [*range(1, 12), 3000])
@pytest.mark.parametrize("sign", [-1, 1])
def test_packed_products_at_the_edge_of_their_slots(bits, sign):
    a, b = [2**bits - 1] * 15, [sign * (2**bits - 1)] * 15
    packed = fast_products._kronecker(polynomial(a), polynomial(b), 2 * bits + 4)
    assert Polynomial(packed).row() == (fmpz_poly(a) * fmpz_poly(b)).coeffs()


@pytest.mark.parametrize("seed", range(10))
def test_high_powers_are_raised_together(seed):
    rng = random.Random(seed)
    rows = [[rng.randint(-3, 3) for _ in range(rng.randint(1, 3))] + [k + 1] for k in range(4)]
    exponents = [65, rng.randint(65, 90), rng.choice([0, 3, 70]), 1]
    expected = fmpz_poly([1])
    for row, n in zip(rows, exponents, strict=True):
        expected *= fmpz_poly(row) ** n
    powers = dict(zip(map(polynomial, rows), exponents, strict=True))
    assert product_of_powers(powers).row() == expected.coeffs()


def test_exact_quotients():
    assert polynomial([-2, -1, 0, 7, 8]).divided_by(polynomial([-1, 2])) is None
    assert polynomial([-2, 1, 1, 2, 16]).divided_by(polynomial([-1, 2])) == polynomial([2, 3, 5, 8])
    assert polynomial([3, -6]).divides(polynomial([-1, 0, 4]))
    assert not polynomial([0, 0, 1]).divides(polynomial([0, 1]))


def bound_by_definition(coefficients, low, high):
    p, t = fmpq_poly(coefficients), fmpq_poly([0, 1])
    if low == BELOW_ALL:
        if high == ABOVE_ALL:
            return p.degree()
        transformed = p(exact(high) - t)
    elif high == ABOVE_ALL:
        transformed = p(exact(low) + t)
    else:
        line = exact(low) + exact(high) * t
        transformed = sum(c * line**j * (1 + t) ** (p.degree() - j) for j, c in enumerate(coefficients) if c)
    return sum(a != b for a, b in pairwise(c > 0 for c in transformed.coeffs() if c))


def hard_polynomial(rng, points, degree=40):
    """A polynomial with roots at, or very near, some of the points."""
    p = fmpq_poly([rng.choice([0, rng.randint(-9, 9)]) for _ in range(rng.randrange(degree))] + [1])
    for x in rng.choices(points, k=rng.randrange(5)):
        p *= fmpq_poly([-exact(x) + fmpq(rng.randint(-1, 1), 2 ** rng.choice([5, 70, 300])), 1])
    return [int(c) for c in p.numer().coeffs()]


def random_point(rng):
    below = rng.choice([1, 3, 64, 1000, 2**40])
    return Fraction(rng.randint(-3 * below, 3 * below), below)


def assert_bound(p, span, kinds=(Signs, FastSigns)):
    bound = bound_by_definition(p, *span)
    for kind in kinds:
        assert kind(polynomial(p)).bound_is_at_most(*span, bound)
        assert not kind(polynomial(p)).bound_is_at_most(*span, bound - 1)


def test_the_bound_is_exactly_that_of_the_definition():
    rng = random.Random(4)
    for trial in range(200):
        low = random_point(rng)
        high = low + Fraction(1, rng.choice([1, 7, 256, 2**30]))
        p = hard_polynomial(rng, [low, high, (low + high) / 2])
        for span in [(low, high), (BELOW_ALL, high), (low, ABOVE_ALL), (Fraction(0), Fraction(1))]:
            assert_bound(p, span, (Signs, FastSigns) if trial < 25 else [FastSigns])


ENDS = [BELOW_ALL, *map(Fraction, ("-2", "-1", "-1/2", "0", "1/2", "1", "2", "3")), ABOVE_ALL]


def test_the_bound_on_pieces_with_simple_ends():
    rng = random.Random(6)
    for _ in range(6):
        p = hard_polynomial(rng, [Fraction(k, 4) for k in range(-11, 12)], 20)
        for span in combinations(ENDS, 2):
            assert_bound(p, span)


@pytest.mark.parametrize("root", ["-2", "-1/2", "1/2", "3"])
def test_the_rounded_bound_with_a_root_at_an_end(root):
    rng, x = random.Random(8), Fraction(root)
    p = fmpz_poly([rng.randint(-9, 9) for _ in range(100)] + [1]) * fmpz_poly([-x.numerator, x.denominator])
    for span in combinations(ENDS, 2):
        if x in span:
            assert_bound([int(c) for c in p.coeffs()], span, [FastSigns])


def test_the_bound_of_a_sparse_polynomial():
    rng = random.Random(9)
    for _ in range(3):
        terms = {rng.randrange(130): rng.randint(-9, 9) for _ in range(3)} | {130: 1}
        p = Polynomial(terms).row()
        for span in combinations(ENDS, 2):
            assert_bound(p, span, [FastSigns])
            if span[0] != BELOW_ALL and span != (0, ABOVE_ALL):
                assert sign_changes(fast._sparse_transform(p, *span)) == bound_by_definition(p, *span)


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("ends", [(0, 0), (-1, 1), (0, 1), (-1, 2), (1, 2)])
def test_a_bracket_does_not_use_up_the_bound_of_the_other_half_line(side, ends):
    """The roots are the middle of the bracket, and -5 side."""
    low, high = sorted(Fraction(side * end) for end in ends)
    p = polynomial([-int(low + high), 2]) * polynomial([5 * side, 1])
    assert not any(a < -5 * side < b for a, b in FastSigns(p).used_up([(low, high)]))


def test_the_errors_of_a_rounded_substitution_add_up_to_its_bound():
    rng = random.Random(7)
    for _ in range(300):
        p = [rng.randint(-9, 9) for _ in range(rng.randint(1, 6))]
        start, width, below = rng.randint(-20, 20), rng.randint(1, 20), rng.randint(2, 40)
        values, error = fast.substituted(p, start, width, below, 2)
        true = 4 * fmpq_poly(p)(fmpq_poly([start, width]) / below)
        assert sum(map(abs, (true - fmpq_poly(values)).coeffs())) <= error


def test_signs_are_exact_and_balls_hold_the_value():
    rng, i = random.Random(5), fmpq_poly([0, 1])
    for _ in range(600):
        size = Fraction(2) ** rng.choice([0, 0, -40, 40])
        x, y = size * random_point(rng), size * rng.choice([0, random_point(rng)])
        p = hard_polynomial(rng, [x], rng.choice([3, 40]))
        value = fmpq_poly(p)(exact(x))
        assert Signs(polynomial(p)).at(x) == FastSigns(polynomial(p)).at(x) == (value > 0) - (value < 0)
        q, z = rng.choice([[], hard_polynomial(rng, [y])]), exact(x) + exact(y) * i
        ball = Evaluator(polynomial(p, q)).ball((x, y), rng.choice([1, 8, 64, 2000]))
        true = (fmpq_poly(p)(z) + i * fmpq_poly(q)(z)) % (i**2 + 1)
        unit, (least, most) = fmpq(2) ** ball.exponent, map(exact, ball.modulus())
        assert (true[0] / unit - ball.re) ** 2 + (true[1] / unit - ball.im) ** 2 <= ball.radius**2
        assert max(least, 0) ** 2 <= true[0] ** 2 + true[1] ** 2 < most**2 and most > 0


def test_discs():
    rng, outcomes = random.Random(3), []
    for _ in range(300):
        real = [rng.randint(-9, 9) for _ in range(rng.randint(1, 6))]
        f = polynomial([*real, 1], rng.choice([[], real[::-1]]))
        discs, x, y = NewtonDiscs(f), random_point(rng), random_point(rng)
        for z in [(x, y), (x, -y), (-x, y)]:
            box = tuple(
                (c - Fraction(rng.randint(-1, 40), 7), c + Fraction(rng.randint(0, 40), 7)) for c in z
            )
            outcomes.append(discs.fits(z, box))
            assert outcomes[-1] in (None, disc_fits(f, z, box))
    assert min(outcomes.count(True), outcomes.count(False)) > 50


@pytest.mark.parametrize(
    ("room", "fits"), [(Fraction(3, 2), True), (Fraction(3, 2) - Fraction(1, 10**99), False)]
)
def test_a_disc_that_just_fits(room, fits):
    """At z = 2, z^2 - 1 is 3 and its derivative is 4."""
    assert disc_fits(polynomial([-1, 0, 1]), (Fraction(2), Fraction(0)), ((2 - room, 9), (-9, 9))) == fits


def test_what_would_not_fit_is_refused():
    long, high = polynomial([1] * 201), Polynomial({10**9: 1, 0: 1})
    for operation in (
        lambda: FastSigns(long).bound_is_at_most(Fraction(-1), Fraction(2**60_000), 0),
        lambda: Signs(high).at(Fraction(3)),
        lambda: long.at(polynomial([2**60_000, 1]), ONE),
        high.row,
        lambda: [long * polynomial([k << 10_000]) for k in range(1, 20)],
    ):
        with metered(Meter(100 * SECOND, MEGABYTE)), pytest.raises(LimitPassed, match="memory"):
            operation()
