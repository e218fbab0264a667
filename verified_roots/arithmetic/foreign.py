"""Exact values of decimal text and of other libraries' numbers. No library is imported for this."""

import numbers
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from typing import Any, SupportsFloat

from flint import acb, arb, fmpq, fmpz

from ..errors import InexactFloatWarning, InputError, LimitError
from .convert import dyadic

MAX_CONSTANT_DIGITS = 10**7
MAX_CONSTANT_BITS = 33_219_281  # those of 10^MAX_CONSTANT_DIGITS
_FLOAT_DIGITS = 12
_QUIET = ContextVar("quiet", default=False)

UNSIGNED_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
DECIMAL = re.compile(rf"[+-]?{UNSIGNED_DECIMAL}")


def check_constant(bits: float) -> None:
    if bits > MAX_CONSTANT_BITS:
        raise LimitError("a constant passes the limit of 10^7 digits")


def decimal_value(text: str) -> fmpq:
    """The value of text that matches DECIMAL.

    >>> decimal_value("-.5E1"), decimal_value("0.1")
    (-5, 1/10)
    """
    if len(text) < 19 and text.isdigit():
        return fmpq(int(text))
    mantissa, _, exponent_text = text.lower().partition("e")
    whole, _, fraction = mantissa.lstrip("+-").partition(".")
    digits = (whole + fraction).lstrip("0")
    if not digits:
        return fmpq(0)
    # Twelve digits already pass the limit, so the rest need not be read.
    exponent = int(exponent_text.lstrip("+-").lstrip("0")[:12] or 0)
    exponent = (-exponent if exponent_text.startswith("-") else exponent) - len(fraction)
    if max(len(digits) + max(exponent, 0), -exponent) > MAX_CONSTANT_DIGITS:
        check_constant(float("inf"))
    integer, scale = -fmpz(digits) if text[0] == "-" else fmpz(digits), fmpz(10) ** abs(exponent)
    return fmpq(integer * scale) if exponent >= 0 else fmpq(integer, scale)


def real_value(number: object) -> fmpq | None:
    """The value of a real number of any known type, or None for anything else.

    A float is the decimal that it prints as. An mpf, mpfr or exact arb is the binary number it holds.
    """
    if isinstance(number, bool):
        return None
    if isinstance(number, int | fmpz | fmpq):
        return fmpq(number)
    if isinstance(number, Decimal):
        return _finite_decimal(str(number))
    if isinstance(number, numbers.Rational):
        return fmpq(int(number.numerator), int(number.denominator))
    if isinstance(number, arb):
        return _ball_value(number)
    if getattr(number, "is_Float", False):
        return _sympy_float_value(number)
    if type(number).__module__ == "gmpy2":
        return _gmpy_value(number)
    if hasattr(number, "_mpf_"):
        return _binary_value(number, number._mpf_)
    if isinstance(number, float):
        return _float_value(float.__repr__(number))
    if (numpy := sys.modules.get("numpy")) and isinstance(number, numpy.floating):
        text = numpy.format_float_scientific(number, trim="-")
        return (
            _float_value(text)
            if number.itemsize > 4
            else _narrow_float_value(number, text, numpy.finfo(number))
        )
    if isinstance(number, numbers.Real):
        return _float_value(str(number))
    return None


def complex_value(number: object) -> tuple[fmpq, fmpq] | None:
    """The real and imaginary parts of a number of any known type, or None for anything else."""
    real = real_value(number)
    if real is not None:
        return real, fmpq(0)
    if isinstance(number, acb | numbers.Complex) and not isinstance(number, bool):
        real, imaginary = real_value(number.real), real_value(number.imag)
        if real is not None and imaginary is not None:
            return real, imaginary
    return None


def _finite_decimal(text: str) -> fmpq:
    if not DECIMAL.fullmatch(text):
        raise InputError(f"{text[:40]} is not a finite number")
    return decimal_value(text)


def _float_value(text: str) -> fmpq:
    value = _finite_decimal(text)
    if len(_significant(text)) > _FLOAT_DIGITS:
        warn_inexact(
            f"the float {text} is read as exactly that decimal. For another value write it exactly, as "
            f"Fraction(1, 3), '1/3' or vr.pi; to keep this one without a warning, write Fraction('{text}')"
        )
    return value


def _significant(text: str) -> str:
    return text.lower().partition("e")[0].replace(".", "").strip("-0")


def _narrow_float_value(number: Any, text: str, format: Any) -> fmpq:
    """A float32 or float16 prints too few digits to show a number such as 2^30, which it holds exactly.

    So it is the decimal that it prints as, unless what it holds is plainly the simpler number.
    """
    printed = _finite_decimal(text)
    held = fmpq(*number.as_integer_ratio())
    if printed == held:
        return held
    digits, numerator = _significant(text), abs(int(held.p))
    bits = (numerator // (numerator & -numerator)).bit_length()
    is_long, is_whole = len(digits) > format.precision, held.q == 1
    if 2 * bits <= min(format.nmant, int(digits).bit_length()):
        return held
    value = held if is_long and is_whole else printed
    if is_long or (is_whole and len(digits) == format.precision):
        warn_inexact(
            f"the {number.dtype} {text} may have been rounded, and is read as exactly "
            f"{held if value == held else text}. Give integers, Fractions or text to be exact"
        )
    return value


def _gmpy_value(number: Any) -> fmpq | None:
    if hasattr(number, "__index__"):
        return fmpq(int(number))
    if not hasattr(number, "as_mantissa_exp"):
        return None
    if not number.is_finite():
        raise InputError(f"{number} is not a finite number")
    mantissa, exponent = number.as_mantissa_exp()
    return _checked_dyadic(fmpz(int(mantissa)), int(exponent))


def _sympy_float_value(number: object) -> fmpq:
    """SymPy wraps the floats of an expression, so one of a double's precision is read as that float."""
    if (
        getattr(number, "_prec", 0) == 53
        and isinstance(number, SupportsFloat)
        and 1e-300 < abs(float(number)) < 1e300
    ):
        return _float_value(repr(float(number)))
    return _finite_decimal(str(number))


@contextmanager
def without_float_warnings() -> Iterator[None]:
    """For this thread only, unlike a filter of the `warnings` module."""
    token = _QUIET.set(True)
    try:
        yield
    finally:
        _QUIET.reset(token)


def warn_inexact(message: str) -> None:
    """Attribute the warning to the nearest code outside this package."""
    if _QUIET.get():
        return
    package, level, frame = __name__.partition(".")[0], 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == package:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InexactFloatWarning, stacklevel=level)


def _ball_value(ball: arb) -> fmpq:
    if not (ball.is_finite() and ball.is_exact()):
        raise InputError("a ball is not an exact number: give its midpoint, ball.mid(), or an exact value")
    mantissa, exponent = ball.man_exp()
    return _checked_dyadic(mantissa, int(exponent))


def _binary_value(number: object, parts: tuple[int, int, int, int]) -> fmpq:
    if type(number).__name__ == "constant":
        raise InputError("mpmath's constants are rounded: write vr.pi or vr.e, or give the equation as text")
    sign, mantissa, exponent, _ = map(int, parts)
    if exponent and not mantissa:
        raise InputError(f"{number} is not a finite number")
    return _checked_dyadic(fmpz(-mantissa if sign else mantissa), exponent)


def _checked_dyadic(mantissa: fmpz, exponent: int) -> fmpq:
    check_constant(max(mantissa.bit_length() + max(exponent, 0), -exponent))
    return dyadic(mantissa, exponent)
