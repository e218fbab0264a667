"""Values of the checker's functions from Arb, as exact rational bounds."""

from fractions import Fraction

from flint import arb, ctx

from verified_roots.checker.analytic.functions import FUNCTIONS
from verified_roots.checker.analytic.intervals import closed
from verified_roots.checker.core.vocabulary import FORMAT_1

# The later functions are compared with mpmath in tests/functions.
FIRST_PRIMITIVES = {name for name, signature in FORMAT_1.items() if not signature.formula}
_CALLS = {
    "abs": lambda x, n: abs(x),
    "sign": lambda x, n: x.sgn(),
    "cbrt": lambda x, n: x.sgn() * abs(x).root(3),
    "airyai": lambda x, n: x.airy_ai(derivative=n),
    "airybi": lambda x, n: x.airy_bi(derivative=n),
    "besselj": lambda x, n: x.bessel_j(n),
    "bessely": lambda x, n: x.bessel_y(n),
    "gamma": lambda x, n: x.gamma() * (x.digamma() if n else 1),
}


def ball(x):
    return arb(x.numerator) / x.denominator


def exact(x):
    mantissa, exponent = x.man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def enclose(compute, bits):
    """The closed range of a ball computed at this precision, or None if it is not finite."""
    with ctx.workprec(bits):
        y = compute()
        return closed(exact(y.lower()), exact(y.upper())) if y.is_finite() else None


def reference(name, x, bits, parameter=0):
    call = _CALLS.get(name, lambda x, n: getattr(x, name)())
    return enclose(lambda: call(ball(x), parameter), bits)


def values(name, x, bits=64, parameter=0):
    """The checker's range of a function."""
    function = FUNCTIONS[name]
    return function.values(x & function.domain, parameter, bits) & function.image


def samples(x, count):
    """Evenly spaced members of a bounded range, and members very near its ends."""
    tiny = Fraction(1, 2**40)
    shares = [tiny, 1 - tiny, *(Fraction(k, count) for k in range(count + 1))]
    return [t for share in shares if x.holds(t := x.low.value + share * x.width)]
