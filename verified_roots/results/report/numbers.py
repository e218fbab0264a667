"""Numbers and intervals as a reader sees them."""

import re
from fractions import Fraction

from flint import fmpq, fmpz

from ...arithmetic.convert import decimal_text, exact_text, to_fmpq
from ...arithmetic.decimals import Rounding, decimal_value, leading_exponent, round_significant, rounded_text
from ...arithmetic.interval import Interval, Span
from ..ranges import resolving_digits

_GROUP = 5
_END_DIGITS, _FEWEST_END_DIGITS = 15, 8
_LONGEST_END = 60


def as_tuple(value: object) -> tuple:  # type: ignore[type-arg]
    """One entry for each coordinate, from a result's single value or pair."""
    return value if isinstance(value, tuple) else (value,)


def grouped(text: str) -> str:
    """The text with the digits of each decimal in groups of five, counted from the point.

    >>> grouped("-1234567.1234567e-123456 + 123456i")
    '-12 34567.12345 67e-123456 + 123456i'
    """

    def groups(digits: str) -> str:
        return " ".join(digits[start : start + _GROUP] for start in range(0, len(digits), _GROUP))

    def spaced(match: re.Match[str]) -> str:
        whole, fraction, exponent = match.groups("")
        if len(whole) > _GROUP + 1:
            whole = groups(whole[::-1])[::-1]
        return whole + "." * bool(fraction) + groups(fraction) + exponent

    return re.sub(r"([0-9]+)(?:\.([0-9]+))?(e-?[0-9]+)?", spaced, text)


def shortened(text: str, longest: int) -> str:
    if len(text) <= longest:
        return text
    kept = longest // 3
    return f"{text[:kept]} <{len(text) - 2 * kept:,} characters left out> {text[-kept:]}"


def domain_text(outer: Span, inner: Span) -> str:
    """The interval that was asked for. An end that is irrational or long is cut off, and ends in dots.

    One whose first digits are not known, as those of sin(pi), is the short number beside it, after a ~.
    """

    def cut_off(value: fmpq, digits: int) -> tuple[fmpz, int]:
        return round_significant(value, digits, Rounding.DOWN if value > 0 else Rounding.UP)

    def end(value: fmpq | None, inward: fmpq | None, infinite: str) -> str:
        if value is None or inward is None:
            return infinite
        if value == inward and len(text := exact_text(value)) <= _LONGEST_END:
            return text
        for digits in range(_END_DIGITS, _FEWEST_END_DIGITS - 1, -1):
            if (known := cut_off(value, digits)) == cut_off(inward, digits):
                mantissa, mark, exponent = decimal_text(*known).partition("e")
                return f"{mantissa}...{mark}{exponent}"
        short = decimal_value(*cut_off(max(value, inward, key=abs), _FEWEST_END_DIGITS))
        return f"~{exact_text(short) if value * inward > 0 else 0}"

    return f"[{end(outer.lower, inner.lower, '-inf')}, {end(outer.upper, inner.upper, 'inf')}]"


def interval_text(side: Interval, inward: bool = False) -> str:
    """The interval, or one hardly wider. A very narrow one is given by its middle and its radius.

    Where something is claimed of all its points, it is rounded `inward` instead.
    """
    texts = [exact_text(side.lower), exact_text(side.upper)]
    if max(map(len, texts)) <= _END_DIGITS or not side.width:
        return f"[{texts[0]}, {texts[1]}]"
    down, up = (Rounding.UP, Rounding.DOWN) if inward else (Rounding.DOWN, Rounding.UP)
    if side.width * 10**40 > abs(side.midpoint):
        digits = resolving_digits(side.lower, side.upper)
        return f"[{rounded_text(side.lower, digits, down)}, {rounded_text(side.upper, digits, up)}]"
    digits = leading_exponent(side.midpoint) - leading_exponent(side.width) + 2
    middle = decimal_value(*round_significant(side.midpoint, digits, Rounding.NEAREST))
    radius = rounded_text((min if inward else max)(side.upper - middle, middle - side.lower), 2, up)
    mantissa, mark, exponent = exact_text(middle).partition("e")
    return f"[{mantissa[:_END_DIGITS]}{'...' * (len(mantissa) > _END_DIGITS)}{mark}{exponent} ± {radius}]"


def region_text(lower: Fraction | float, upper: Fraction | float, counted: bool = False) -> str:
    """A short interval that contains the given one.

    One whose zeros are `counted` is hardly wider, however many digits that takes, or it could hold more.
    """
    low, high = (to_fmpq(end) if isinstance(end, Fraction) else None for end in (lower, upper))
    digits = _LONGEST_END if low == high else resolving_digits(low, high)
    digits = digits if counted else min(digits, _LONGEST_END)
    first = "-inf" if low is None else rounded_text(low, digits, Rounding.DOWN)
    return f"[{first}, {'inf' if high is None else rounded_text(high, digits, Rounding.UP)}]"
