"""The elementary functions at rational points, to relative accuracy, and their ranges on intervals."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil

from ..core.numbers import bit_size
from . import costs, series
from .attempts import cached, worthwhile
from .intervals import (
    BOTTOM,
    EMPTY,
    LINE,
    NON_NEGATIVE,
    ONE,
    POSITIVE,
    TOP,
    UNIT,
    ZERO,
    End,
    Range,
    closed,
    hull,
    magnitude,
    point,
)

Value = Callable[[Fraction, int], Range]  # encloses f(x) at a precision; unbounded at a pole
HALF, TWO = point(Fraction(1, 2)), point(2)
MAX_EXACT_POWER_BITS = 4096  # beyond a multiple of the precision


def monotone(value: Value, x: Range, bits: int, direction: int = 1) -> Range:
    """The range on x of a function that strictly increases (direction 1) or decreases (-1) on its closure."""
    if x.empty:
        return x
    if x.is_point:
        return value(x.low.value, bits)
    least, most = (x.low, x.high) if direction > 0 else (x.high, x.low)
    low = BOTTOM if least.infinite else value(least.value, bits).low
    high = TOP if most.infinite else value(most.value, bits).high
    return Range(low.nudged(1) if least.nudge else low, high.nudged(-1) if most.nudge else high)


def _relative(value: Value, x: Fraction, bits: int) -> Range:
    """Raise the precision, a few times at most, until the value has `bits` significant bits."""
    for extra in (0, 64, bits + 64, 3 * bits + min(bit_size(x), 4096)):
        result = value(x, bits + extra)
        if not result.bounded or result.width * (1 << bits) <= result.modulus:
            break
    return result


def _odd(value: Value) -> Value:
    """Extend f from x > 0 to all x. Hypothesis: f is odd, and |f(x) - x| <= |x|^3 for |x| <= 1/2."""

    def extended(x: Fraction, bits: int) -> Range:
        if x == 0 or 2 * magnitude(x) < -bits - 4:
            return point(x) * (ONE + UNIT * point(Fraction(1, 1 << bits)))
        result = _relative(value, abs(x), bits)
        return result if x > 0 else -result

    return extended


def rational_power(x: Fraction, exponent: Fraction, max_bits: int | None = None) -> Fraction | None:
    """x^exponent for x > 0, if it is rational and takes about `max_bits` bits at most, or is worthwhile."""
    degree = exponent.denominator
    if x == 1 or exponent == 0:
        return Fraction(1)
    if degree >= bit_size(x) and degree > 1:  # an integer power above 1 is at least 2^degree
        return None
    bits = bit_size(x) * abs(exponent.numerator) // degree
    if not (worthwhile(costs.power(bits)) if max_bits is None else bits <= max_bits):
        return None
    if degree > 1:
        top, bottom = (series.integer_root(n, degree) for n in (x.numerator, x.denominator))
        if top**degree != x.numerator or bottom**degree != x.denominator:
            return None
        x = Fraction(top, bottom)
    costs.pay_for_power(bits)
    return x**exponent.numerator


@cached
def power(x: Fraction, exponent: Fraction, bits: int) -> Range:
    """x^exponent for x >= 0, and its limit at 0."""
    if x == 0 and exponent:
        return ZERO if exponent > 0 else POSITIVE
    exact = rational_power(x, exponent, 8 * bits + MAX_EXACT_POWER_BITS)
    if exact is not None:
        return point(exact)
    if exponent.numerator == 1 and exponent.denominator <= 3:
        return series.root(x, exponent.denominator, bits)
    bits += 24  # the logarithm of a result within the limit of magnitudes is below 2^20
    return monotone(exp, (point(exponent) * log(x, bits)).rounded(bits), bits) & POSITIVE


def sqrt(x: Fraction, bits: int) -> Range:
    return power(x, Fraction(1, 2), bits)


def cbrt(x: Fraction, bits: int) -> Range:
    return power(x, Fraction(1, 3), bits) if x >= 0 else -cbrt(-x, bits)


def exp(x: Fraction, bits: int) -> Range:
    return series.exp(x, bits) if x else ONE


def log(x: Fraction, bits: int) -> Range:
    if x == 0:
        return LINE
    if abs(x - 1) < Fraction(1, 1 << bits):
        return closed(1 - 1 / x, x - 1)
    return _relative(series.log, x, bits)


def cos(x: Fraction, bits: int) -> Range:
    return _relative(series.cos, x, bits) if x else ONE


def cosh(x: Fraction, bits: int) -> Range:
    growth = exp(abs(x), bits)
    return (growth + (ONE / growth).rounded(bits)) * HALF


def acos(x: Fraction, bits: int) -> Range:
    if x == -1:
        return series.pi(bits)
    return TWO * monotone(atan, sqrt((1 - x) / (1 + x), bits), bits)


def acosh(x: Fraction, bits: int) -> Range:
    return TWO * monotone(asinh, sqrt((x - 1) / 2, bits), bits)


def _sinh(x: Fraction, bits: int) -> Range:
    growth = exp(x, bits)
    return (growth - (ONE / growth).rounded(bits)) * HALF


def _tanh(x: Fraction, bits: int) -> Range:
    if x > bits:  # 1 - tanh(x) < 2 exp(-2x)
        return closed(1 - Fraction(1, 1 << 2 * bits), 1)
    return ONE - TWO / (exp(2 * x, bits) + ONE)


def _asinh(x: Fraction, bits: int) -> Range:
    return monotone(series.log, point(x) + sqrt(x * x + 1, bits), bits)


def _asin(x: Fraction, bits: int) -> Range:
    return TWO * monotone(atan, point(x) / (ONE + sqrt(1 - x * x, bits)), bits)


def _atanh(x: Fraction, bits: int) -> Range:
    return HALF * log((1 + x) / (1 - x), bits) if x < 1 else LINE


sin = _odd(lambda x, bits: series.cos(x, bits, 1))
atan, asin, sinh = _odd(series.atan), _odd(_asin), _odd(_sinh)
tanh, asinh, atanh = _odd(_tanh), _odd(_asinh), _odd(_atanh)


def wave_range(value: Value, crest: Fraction, x: Range, bits: int) -> Range:
    """The range of sin or cos, which is (-1)^k at (crest + k) pi and strictly monotone in between."""
    if x.is_point:
        return value(x.low.value, bits)
    if not x.bounded or x.width > 7 or magnitude(x.modulus) > series.MAX_TURNS_EXPONENT + bits:
        return UNIT
    phase = x / series.pi(bits + max(magnitude(x.modulus), 0)) - point(crest)
    first = ceil(phase.low.value)
    values = [point(-1 if k % 2 else 1) for k in range(first, first + 3) if phase.holds(k)]
    values += [value(end.value, bits).interior if end.nudge else value(end.value, bits) for end in x.ends()]
    return _span(values)


def _span(values: list[Range]) -> Range:
    """The hull of attained values and of limits, where a limit is given as the interior of its enclosure."""
    return Range(min(value.low for value in values), max(value.high for value in values))


def integer_power_range(x: Range, n: int, bits: int) -> Range:
    if n == 0:
        return ONE
    side = NON_NEGATIVE if n > 0 else POSITIVE
    right, left = (
        monotone(lambda a, bits: power(a, Fraction(n), bits), part & side, bits, n) & side for part in (x, -x)
    )
    return hull((right, -left if n % 2 else left))


def power_range(x: Range, y: Range, bits: int) -> Range:
    """The range of a^b = exp(b log a): as for a product, the extremes lie at the corners."""
    at_zero = ZERO if x.holds(0) and not (y & POSITIVE).empty else EMPTY
    x &= POSITIVE
    if x.empty:
        return at_zero
    return hull((at_zero, _span([_corner(a, b, bits) for a in x.ends() for b in y.ends()])))


def _corner(a: End, b: End, bits: int) -> Range:
    growth = (a.infinite or (a.value > 1) - (a.value < 1)) * b.sign
    if growth == 0:
        value = ONE
    elif a.infinite or b.infinite or a.value == 0:
        value = Range(TOP, TOP) if growth > 0 else ZERO
    else:
        value = power(a.value, b.value, bits)
    attained = not (a.nudge or b.nudge) or a == ONE.low or b == ZERO.low
    return value if attained else value.interior
