"""The counting argument and the rule descartes. Each forgery has a false statement."""

import random
from fractions import Fraction
from itertools import combinations, pairwise
from math import isqrt

import pytest
from flint import fmpq, fmpq_poly

from tests.checker.algebraic import assert_accepted, assert_refused, bracket, cubic, descartes, factor, root
from verified_roots.checker.algebraic.counting import bound_is_at_most
from verified_roots.checker.algebraic.dense import exact_quotient, substituted
from verified_roots.checker.algebraic.horner import Evaluator, Powers
from verified_roots.checker.core.boxes import ABOVE_ALL, BELOW_ALL
from verified_roots.checker.core.errors import TooLarge
from verified_roots.checker.core.numbers import Budget

TWO, X, POLE = factor(1, 0, -2), factor(1, 0), factor(1, -1, power=-1, undefined=True)
PAIR = [root((-2, -1)), root((1, 2))]
HALVES = [("-inf", 0), (0, "inf")]
ZERO, ONE = root((0, 0)), root((1, 1))
HOLE = factor(1, 0, power=0, undefined=True)
THREE = factor(1, -6, 11, -6)  # (x - 1)(x - 2)(x - 3)

HONEST = {
    "cubic": cubic(),
    "constant": descartes("3", [], []),
    "no root": descartes("x^2 + 1", [], [factor(1, 0, 1)], HALVES),
    "root at an end": descartes("x^3 + x", [ZERO], [factor(1, 0, 1, 0)], [("-inf", 0), (0, 0), (0, "inf")]),
    "root inside a piece": descartes(
        "x^3 - x^2 + x - 1", [ONE], [factor(1, -1, 1, -1)], [(0, 2)], domain=[(0, 2)]
    ),
    "double": descartes("(x^2-2)^2/3", [r | {"multiplicity": 2} for r in PAIR], [factor(-2, 0, 4, power=2)]),
    "pole": descartes("1 + 1/(x-1)", [ZERO], [X, POLE], others=[bracket(1, 1, 1)]),
    "hole": descartes("x/x", [], [HOLE], others=[bracket(0, 0)]),
    "outside": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)], domain=[(0, 5)]),
    "one root": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)], complete=False),
    "undecided other": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)], undecided=[[(-2, -1)]]),
    "undecided half": descartes("x^2-2", PAIR[1:], [TWO], HALVES[1:], undecided=[HALVES[:1]]),
    "sparse with no root": descartes(
        "x^20000-x+1", [], [factor(1, *[0] * 19_998, -1, 1)], [("-inf", 0), (0, 1), (1, "inf")]
    ),
    "sparse": descartes("x^20000-2", PAIR, [factor(1, *[0] * 19_999, -2)], HALVES),
}

FORGED = {
    "not 0 at the point": descartes("x", [ONE], [X]),
    "opposite signs": descartes("x^2-2", [PAIR[0], root((2, 3))], [TWO]),
    "not disjoint": descartes("x^2-2", [root((-2, -1))], [TWO], others=[bracket(-2, -1)], complete=False),
    "lies in no piece": descartes("x^3-6*x^2+11*x-6", [root((0, 4))], [THREE], [(0, "1.5")], complete=False),
    "starts before": descartes("x^2-2", PAIR[1:], [TWO], [(0, "inf"), ("-inf", "inf")]),
    "has no bracket": descartes("x", [], [X], HALVES),
    "multiple root": descartes("x^2", [ZERO], [factor(1, 0, 0)], HALVES),
    "pieces[0]: Descartes": descartes("x^3-6*x^2+11*x-6", [root((0, 4))], [THREE]),
    "pieces[1]: Descartes": descartes("x^2-x", [ZERO], [factor(1, -1, 0)], HALVES),
    "Descartes' bound": descartes("x^2", [ZERO], [X, X], [(-1, 1)], complete=False),
    "product of the factors": descartes("x^2-5", PAIR, [TWO]),
    "constant other than 0": descartes("x-x", [], []),
    "divides by 0": descartes("x*(1/(x-x))^0", [ZERO], [X]),
    "not a product of undefined": descartes("x^2/x", [ZERO], [X]),
    "a divisor": descartes("x^2*x^(-1)", [ZERO], [X]),
    "divides no divisor": descartes("x", [], [factor(1, 0, undefined=True)], others=[bracket(0, 0)]),
    "marked undefined": descartes("x*x^0", [], [factor(1, 0, undefined=True)], others=[bracket(0, 0)]),
    "equation is undefined": descartes("x^2/x", [ZERO], [factor(1, 0, undefined=True)]),
    "multiplicity": descartes("x^2", [ZERO], [factor(1, 0, power=2)]),
    "power must be": descartes("1", [root((0, 0), multiplicity=None)], [factor(1, 0, power=0)]),
    "leading coefficient": descartes("x", [ZERO], [factor(0, 1, 0)]),
    "degree must be": descartes("x", [], [factor(0)]),
    "must be integers": descartes("x-1", [ONE], [factor(1, "-1/2")]),
    "do not cover": descartes("x^2-2", PAIR[1:], [TWO], [("-inf", -2), (-1, "inf")]),
    "leaves this root out": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)]),
    "others[0]": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)], undecided=[[("-1.2", 0)]]),
    "one witness per enclosure": descartes("x", [ZERO, ONE], [X], owners=[0]),
    "out of range": descartes("x", [ZERO], [X], owners=[-1]),
    "contains log": descartes("x + 0*log(x)", [ZERO], [X]),
    "one real equation": descartes("x^2+1", [], [factor(1, 0, 1)], HALVES, field="complex"),
}


@pytest.mark.parametrize("name", HONEST)
def test_honest(name):
    assert_accepted(HONEST[name])


@pytest.mark.parametrize("reason", FORGED)
def test_forged(reason):
    assert_refused(FORGED[reason], reason)


@pytest.mark.parametrize("enclosure", [(0, 1), (0, 2), (-1, 1)])
def test_a_root_at_an_end_of_a_bracket_is_no_change_of_sign(enclosure):
    document = descartes("x^2-x", [root(enclosure)], [factor(1, -1, 0)], [enclosure], complete=False)
    assert_refused(document, "opposite signs")


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(
    ("listed", "ends"), [(0, (0, 0)), (1, (-1, 1)), (1, (0, 1)), (3, (-1, 2)), (3, (1, 2))]
)
def test_a_bracket_does_not_use_up_the_bound_of_the_other_half_line(side, listed, ends):
    """The roots are side * listed/2, and -5 side, which the statement leaves out."""
    low, high = sorted(side * end for end in ends)
    pieces = [("-inf", -side), (-side, "inf")] if ends[0] < 0 else HALVES
    factors = [factor(2, -side * listed), factor(1, 5 * side)]
    document = descartes(
        f"(2*x - ({side * listed}))*(x + ({5 * side}))", [root((low, high))], factors, pieces
    )
    assert_refused(document, "Descartes' bound")


def test_the_last_of_4000_digits_counts():
    digits = isqrt(2 * 10**8000)
    for shift, assertion in [(0, assert_accepted), (1, lambda c: assert_refused(c, "opposite signs"))]:
        enclosure = root((f"{digits + shift}e-4000", f"{digits + shift + 1}e-4000"))
        assertion(descartes("x^2-2", [enclosure], [TWO], HALVES[1:], complete=False))


def test_absurd_powers_are_refused():
    assert_refused(descartes("x", [], [factor(1, 0, power=10**90)]), "product of the factors")
    huge = [factor(1, 1, power=10**90), factor(1, 1, power=-(10**90), undefined=True)]
    assert_refused(descartes("1", [], huge), "degree", exit_code=2)


def test_the_degree_of_the_factors_is_limited():
    longest = factor(1, *[0] * 20_000)
    for factors in ([factor(1, *[0] * 20_001)], [longest, longest, X]):
        assert_refused(descartes("x", [], factors), "a degree is above", exit_code=2)


def exact(x):
    return fmpq(x.numerator, x.denominator)


def bound_by_definition(coefficients, low, high):
    p, t = fmpq_poly(coefficients), fmpq_poly([0, 1])
    if low == BELOW_ALL:
        transformed = p(exact(high) - t)
    elif high == ABOVE_ALL:
        transformed = p(exact(low) + t)
    else:
        line = exact(low) + exact(high) * t
        transformed = sum(c * line**j * (1 + t) ** (p.degree() - j) for j, c in enumerate(coefficients))
    return sum(a != b for a, b in pairwise(c > 0 for c in transformed.coeffs() if c))


def hard_polynomial(rng, points):
    """A polynomial with roots at, or very near, some of the points."""
    p = fmpq_poly([rng.choice([0, rng.randint(-9, 9)]) for _ in range(rng.randrange(40))] + [1])
    for x in rng.choices(points, k=rng.randrange(5)):
        p *= fmpq_poly([-exact(x) + fmpq(rng.randint(-1, 1), 2 ** rng.choice([5, 70, 300])), 1])
    return [int(c) for c in p.numer().coeffs()]


def random_point(rng):
    below = rng.choice([1, 3, 64, 1000, 2**40])
    return Fraction(rng.randint(-3 * below, 3 * below), below)


def test_the_bound_is_exactly_that_of_the_definition():
    rng = random.Random(4)
    for _ in range(300):
        low = random_point(rng)
        high = low + Fraction(1, rng.choice([1, 7, 256, 2**30]))
        p = hard_polynomial(rng, [low, high, (low + high) / 2])
        for span in [(low, high), (BELOW_ALL, high), (low, ABOVE_ALL), (Fraction(0), Fraction(1))]:
            bound = bound_by_definition(p, *span)
            assert bound_is_at_most(p, *span, bound)
            assert not bound_is_at_most(p, *span, bound - 1)


def test_the_bound_on_pieces_with_simple_ends():
    rng = random.Random(6)
    ends = [BELOW_ALL, *map(Fraction, ("-2", "-1", "-1/2", "0", "1/2", "1", "2", "3")), ABOVE_ALL]
    for _ in range(10):
        p = hard_polynomial(rng, [Fraction(k, 4) for k in range(-11, 12)])
        for span in combinations(ends, 2):
            bound = len(p) - 1 if span == (BELOW_ALL, ABOVE_ALL) else bound_by_definition(p, *span)
            assert bound_is_at_most(p, *span, bound)
            assert not bound_is_at_most(p, *span, bound - 1)


def test_the_errors_of_a_rounded_substitution_add_up_to_its_bound():
    rng = random.Random(7)
    for _ in range(300):
        p = [rng.randint(-9, 9) for _ in range(rng.randint(1, 6))]
        start, width, below = rng.randint(-20, 20), rng.randint(1, 20), rng.randint(2, 40)
        values, error = substituted(p, start, width, below, 4, Budget())
        true = 4 * fmpq_poly(p)(fmpq_poly([start, width]) / below)
        assert sum(map(abs, (true - fmpq_poly(values)).coeffs())) <= error


def test_a_bound_or_a_value_that_would_not_fit_is_refused_in_advance():
    with pytest.raises(TooLarge, match="256 MB"):
        bound_is_at_most([1 << 2**21, *[0] * 1100, 1], Fraction(-1), Fraction(1), 0)
    with pytest.raises(TooLarge, match="too many digits"):
        Powers(Fraction(2**10_000), Fraction(0), 64, 20_000)


def test_exact_quotients():
    assert exact_quotient([-2, -1, 0, 7, 8], [-1, 2]) is None
    assert exact_quotient([-2, 1, 1, 2, 16], [-1, 2]) == [2, 3, 5, 8]


def test_signs_are_exact_and_balls_hold_the_value():
    rng = random.Random(5)
    for _ in range(500):
        x, y = random_point(rng), rng.choice([Fraction(0), random_point(rng)])
        p, precision = hard_polynomial(rng, [x]), rng.choice([1, 8, 64])
        value = fmpq_poly(p)(exact(x))
        assert Evaluator(p).sign(x) == (value > 0) - (value < 0)
        re, im, radius = Evaluator(p).value(Powers(x, y, precision, len(p) - 1))
        complex_value = fmpq_poly(p)(fmpq_poly([exact(x), exact(y)])) % fmpq_poly([1, 0, 1]) * 2**precision
        assert (complex_value[0] - re) ** 2 + (complex_value[1] - im) ** 2 <= radius**2
