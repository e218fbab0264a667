"""The roots of polynomial problems, from FLINT's factorisation, resultants and `complex_roots`."""

from fractions import Fraction
from itertools import product

from flint import acb, arb, ctx, fmpq, fmpq_mpoly_ctx, fmpq_poly

from .formulas import Unjudged, compiled

BITS = 1500
TOLERANCE = Fraction(1, 2**1200)
RING = fmpq_mpoly_ctx.get(("x", "y"), "lex")
X, Y = RING.gens()
SHEAR = 100_003  # so that no two solutions of a small system share x + SHEAR·y


class NotAlgebraic(Exception):
    pass


class Ratio:
    def __init__(self, above, below=X**0):
        self.above, self.below = above, below

    def __neg__(self):
        return Ratio(-self.above, self.below)

    def __add__(self, other):
        return Ratio(self.above * other.below + other.above * self.below, self.below * other.below)

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        return Ratio(self.above * other.above, self.below * other.below)


class Ratios:
    """`undefined` is the product of all divisors. In a complex problem, y stands for i."""

    def __init__(self):
        self.undefined = X**0

    def number(self, value):
        return Ratio(RING.constant(fmpq(value.numerator, value.denominator)))

    def constant(self, name):
        if name != "i":
            raise NotAlgebraic
        return Ratio(Y)

    def call(self, *_):
        raise NotAlgebraic

    def divide(self, a, b):
        self.undefined *= b.above
        return Ratio(a.above * b.below, a.below * b.above)

    def power(self, a, b):
        exponent = b.above(0, 0) / b.below(0, 0) if b.above.is_constant() and b.below.is_constant() else None
        if exponent is None or exponent.q != 1:
            raise NotAlgebraic
        if exponent < 0:
            a = self.divide(Ratio(X**0), a)
        return Ratio(a.above ** abs(exponent.p), a.below ** abs(exponent.p))


def _univariate(polynomial, axis=0, other_power=0):
    terms = {int(powers[axis]): c for powers, c in polynomial.terms() if powers[1 - axis] == other_power}
    return fmpq_poly([terms.get(k, 0) for k in range(max(terms, default=0) + 1)])


def _at(polynomial, z):
    return polynomial.numer()(z) / polynomial.denom()


def _at_pair(polynomial, x, y):
    # Arb's power of a ball centred at 0 is nan, but such a coordinate is exact here.
    return sum((c * x ** int(j) * y ** int(k) for (j, k), c in polynomial.terms()), arb(0))


def _roots(polynomial):
    if not polynomial:
        raise Unjudged("infinitely many roots")
    return [(z, power) for factor, power in polynomial.numer().factor()[1] for z, _ in factor.complex_roots()]


def _real_roots(polynomial):
    return [(z.real, power) for z, power in _roots(polynomial) if z.imag.is_zero()]


def _real(f, undefined):
    f, undefined = _univariate(f), _univariate(undefined)
    while f and (shared := f.gcd(undefined)).degree() > 0:
        f //= shared
    return [((x,), power) for x, power in _real_roots(f)]


def _complex(f):
    real, imaginary = (_univariate(f % (Y * Y + 1), 0, k) for k in (0, 1))
    for z, _ in _roots(real**2 + imaginary**2):
        order, p, q = 0, real, imaginary
        while (_at(p, z) + acb(0, 1) * _at(q, z)).contains(0):
            order, p, q = order + 1, p.derivative(), q.derivative()
        if order:
            yield (z.real, z.imag), order


def _is_definite(polynomial):
    """A sum of even powers and a constant, all of one sign."""
    return all(c * polynomial(0, 0) > 0 and j % 2 == k % 2 == 0 for (j, k), c in polynomial.terms())


def _system(f, g, undefined):
    common = f.gcd(g)
    if not (f and g and _is_definite(common)):
        raise Unjudged("a common factor")
    f, g = f / common, g / common
    if f.is_constant() or g.is_constant():
        return
    xs, ys = (_real_roots(_univariate(f.resultant(g, other), axis)) for axis, other in enumerate("yx"))
    sheared = _univariate(f.compose(X - SHEAR * Y, Y).resultant(g.compose(X - SHEAR * Y, Y), "y"))
    factors = sheared.factor_squarefree()[1]
    for (x, _), (y, _) in product(xs, ys):
        if _at_pair(f, x, y).contains(0) and _at_pair(g, x, y).contains(0) and _at_pair(undefined, x, y) != 0:
            (order,) = [power for factor, power in factors if _at(factor, x + SHEAR * y).contains(0)]
            yield (x, y), order


def _fraction(ball):
    mantissa, exponent = ball.mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def algebraic_roots(problem):
    """All (point, multiplicity) in the plane or on the line, each coordinate within TOLERANCE."""
    algebra = Ratios()
    values = dict(zip(problem["variables"], (Ratio(X), Ratio(Y)), strict=False))
    sides = [compiled(text, algebra)(values).above for text in problem["equations"]]
    with ctx.workprec(BITS):
        if problem["field"] == "complex":
            found = _complex(*sides)
        else:
            found = (_real if len(sides) == 1 else _system)(*sides, algebra.undefined)
        return [(tuple(map(_fraction, point)), order) for point, order in found]
