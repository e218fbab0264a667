"""pi, exp, cos, log, atan and roots in integer arithmetic, each with a proved error.

A real number X is held as an integer near X * 2^p, and errors are counted in units of 2^-p. Each floor
costs less than one unit. The results are open ranges that hold the true value for every `bits >= 1`.
"""

from collections.abc import Callable
from fractions import Fraction
from math import isqrt

from ..core.meter import charge, quotient_cost
from . import costs
from .attempts import cached
from .intervals import MAX_EXPONENT, UNIT, Range, binary_end, magnitude, to_fixed

MAX_TURNS_EXPONENT = 2**15  # beyond this magnitude plus the precision, an angle is not reduced


def _sum_series(first: int, x: int, p: int, ratio: Callable[[int], tuple[int, int]]) -> tuple[int, int]:
    """The sum of T_0 = first and T_k = T_(k-1) X ratio(k), and its error.

    Hypothesis: |T_0| <= 1, |X| <= 1/3, x is within 1 of X, and |ratio(k)| <= 1.
    If a term has the error e, the next has at most e/2 + 1 + 2 (from x and two floors), so e <= 6.
    The last term is at most 1 + 6, and the geometric tail after it is less than that.
    """
    total, term, k = first, first, 0
    while abs(term) > 1:
        k += 1
        numerator, denominator = ratio(k)
        term = (term * x >> p) * numerator // denominator
        total += term
    return total, 6 * k + 7


def _odd_series(z: int, p: int, sign: int) -> tuple[int, int]:
    """atanh(z) for sign 1, atan(z) for sign -1, and the error. Hypothesis: |z| <= 1/2."""
    return _sum_series(z, z * z >> p, p, lambda k: (sign * (2 * k - 1), 2 * k + 1))


def _around(value: int, error: int, p: int) -> Range:
    return Range(binary_end(value - error - 1, -p, -1), binary_end(value + error + 1, -p, 1))


def _plan(bits: int) -> tuple[int, int]:
    """How often to halve an argument, and a precision that covers the loss. Both bear on speed alone.

    The meter is charged for carrying out the plan.
    """
    costs.pay_for_series(bits)
    halvings = isqrt(bits) // 3 + 3
    return halvings, bits + 2 * halvings + 32


def _arccot(n: int, p: int) -> tuple[int, int]:
    """atan(1/n) and its error: each term is one floor, and the alternating tail is below one unit."""
    total, power, k = 0, (1 << p) // n, 0
    while power:
        total += (-1) ** k * (power // (2 * k + 1))
        power, k = power // (n * n), k + 1
    return total, k + 1


@cached
def _machin(p: int) -> tuple[int, int]:
    charge(p * quotient_cost(p, 30) // 3)
    (a, a_error), (b, b_error) = _arccot(5, p), _arccot(239, p)
    return 16 * a - 4 * b, 16 * a_error + 4 * b_error


def _pi(p: int) -> tuple[int, int]:
    """pi = 16 atan(1/5) - 4 atan(1/239) and its error, cut from one of a few cached precisions."""
    spare = 32 + -(p + 32) % (1 << max(8, p.bit_length() - 2))
    value, error = _machin(p + spare)
    return value >> spare, (error >> spare) + 2


@cached
def pi(bits: int) -> Range:
    return _around(*_pi(bits + 8), bits + 8)


@cached
def exp(x: Fraction, bits: int) -> Range:
    """exp(x) = exp(x/2^r)^(2^r), to relative accuracy. The series is summed at |x/2^r| <= 1/8."""
    if abs(x) > MAX_EXPONENT:  # as e > 2, the value lies beyond the limit of magnitudes
        beyond = 2 * MAX_EXPONENT if x > 0 else -2 * MAX_EXPONENT
        return Range(binary_end(1, beyond, -1), binary_end(1, beyond, 1))
    halvings, p = _plan(bits + 21)
    halvings += max(magnitude(x) + 1, 0)
    value, error = _sum_series(1 << p, to_fixed(x, p - halvings), p, lambda k: (1, k))
    exponent = -p
    for _ in range(halvings):  # (v + d)^2 = v^2 + d (2v + d), then two floors
        shift = 2 * value.bit_length() - p
        error = (error * (2 * value + error) >> shift) + 2
        value, exponent = value * value >> shift, 2 * exponent + shift
    return _around(value, error, -exponent)


def _reduced(x: Fraction, quarters: int, p: int) -> tuple[int, int]:
    """x - quarters * pi/2 less its whole turns, and the error. Hypothesis: quarters >= 0."""
    spare = max(magnitude(x), 0) + 8
    half_pi, pi_error = _pi(p + spare - 1)
    turns, angle = divmod(to_fixed(x, p + spare) - quarters * half_pi, 4 * half_pi)
    return angle >> spare, ((4 * abs(turns) + quarters) * pi_error + 1 >> spare) + 2


@cached
def cos(x: Fraction, bits: int, quarters: int = 0) -> Range:
    """cos(x - quarters * pi/2) to absolute accuracy: reduce by 2 pi, halve, then cos 2y = 2 cos^2 y - 1."""
    if magnitude(x) > MAX_TURNS_EXPONENT + bits:
        return UNIT
    halvings, p = _plan(bits)
    angle, angle_error = _reduced(x, quarters, p)
    halvings += 3  # the angle is below 8
    square = angle * angle >> p + 2 * halvings
    value, error = _sum_series(1 << p, square, p, lambda k: (-1, 2 * k * (2 * k - 1)))
    for _ in range(halvings):  # 2 (c + d)^2 = 2 c^2 + 4 c d + 2 d^2 with |c| <= 1, then two floors
        value, error = (value * value >> p - 1) - (1 << p), 4 * error + (error * error >> p - 1) + 2
    return _around(value, error + angle_error, p)  # |cos'| <= 1


@cached
def _log_near_one(x: Fraction, halvings: int, p: int) -> tuple[int, int]:
    """log(x) = 2^(r+1) atanh(z) and its error, for 1/2 <= x <= 2, y = x^(1/2^r) and z = (y - 1)/(y + 1).

    The slope of sqrt is below 3/4 here, so the error of y stays below 4. That of z is below 5, as dz/dy < 1,
    and the slope of atanh is below 2.
    """
    y, one = to_fixed(x, p), 1 << p
    for _ in range(halvings):
        charge(quotient_cost(2 * p, p))
        y = isqrt(y << p)
    value, error = _odd_series((y - one << p) // (y + one), p, 1)
    return value << halvings + 1, error + 10 << halvings + 1


@cached
def log(x: Fraction, bits: int) -> Range:
    """log(x) = log(x/2^m) + m log(2) to absolute accuracy, for x > 0."""
    halvings, p = _plan(bits)
    m = magnitude(x)
    value, error = _log_near_one(x / Fraction(2) ** m, halvings, p)
    log2, log2_error = _log_near_one(Fraction(2), halvings, p) if m else (0, 0)
    return _around(value + m * log2, error + abs(m) * log2_error, p)


@cached
def atan(x: Fraction, bits: int) -> Range:
    """atan(x) to absolute accuracy, by atan(y) = 2 atan(y/(1 + sqrt(1 + y^2))).

    That map has slope at most 1/2 and its floors cost 2, so the error of y stays below 4; |atan'| <= 1.
    """
    if abs(x) > 1:
        right_angle = _around(*_pi(bits + 8), bits + 9)
        return (right_angle if x > 0 else -right_angle) - atan(1 / x, bits)
    halvings, p = _plan(bits)
    y, one = to_fixed(x, p), 1 << p
    for _ in range(halvings):
        charge(2 * quotient_cost(2 * p, p))
        y = (y << p) // (one + isqrt((one << p) + y * y))
    value, error = _odd_series(y, p, -1)
    return _around(value, error + 4, p - halvings)


def integer_root(n: int, k: int) -> int:
    """The floor of the k-th root of n >= 0. Newton's steps fall to it from any start above it."""
    charge(quotient_cost(n.bit_length(), n.bit_length() // 2))
    if k == 2 or n == 0:
        return isqrt(n)
    length = -(-n.bit_length() // k)
    root, known = 1, 0  # root is at least the root of n's leading k * known bits, rounded down
    while known < length:
        step = min(known // 2 + 1, length - known)
        root, known = root + 1 << step, known + step
        leading = n >> k * (length - known)
        while (lower := ((k - 1) * root + leading // root ** (k - 1)) // k) < root:
            costs.pay_for_power(k * known)
            root = lower
    return root


def root(x: Fraction, k: int, bits: int) -> Range:
    """The k-th root of x > 0 to relative accuracy: it lies in [r, r + 1) for the integer root r."""
    p = bits + 4 - magnitude(x) // k
    return _around(integer_root(to_fixed(x, k * p), k), 0, p)
