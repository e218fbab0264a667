"""Numbers, intervals and polynomials as short text. Bounds go outward; other roundings are marked with ~."""

import re
from collections.abc import Iterable

from flint import fmpq, fmpq_poly, fmpz

from ..arithmetic.convert import decimal_text, exact_text
from ..arithmetic.decimal_places import decimals_within, rounded_outward
from ..arithmetic.decimals import TEN, Rounding, leading_exponent, round_significant
from ..arithmetic.interval import Interval, Span
from ..classical.signs import Infinity, Point

DIGITS = 6
_LONGEST_EXACT = 14
_LONGEST_END = 64


def _if_short(value: fmpq, longest: int) -> str | None:
    """The exact text, unless it is long."""
    return text if value.height_bits() < 20_000 and len(text := exact_text(value)) <= longest else None


def bound(value: fmpq, rounding: Rounding, digits: int = DIGITS) -> str:
    text = _if_short(value, digits + 4)
    return text if text and "/" not in text else decimal_text(*round_significant(value, digits, rounding))


def _about(value: fmpq, digits: int) -> str:
    """The nearest number of so many digits, without the zeros that would end it."""
    return "~" + re.sub(r"(?:(\.\d*?[1-9])|\.)0+(?!\d)", r"\1", bound(value, Rounding.NEAREST, digits))


def number(value: fmpq | fmpz | Interval, digits: int = DIGITS) -> str:
    """A number, or one that is known to lie in a very narrow interval."""
    if isinstance(value, Interval) and value.width:
        return "~0" if value.contains(0) else _about(value.midpoint, digits)
    exact = value.lower if isinstance(value, Interval) else fmpq(value)
    return _if_short(exact, max(_LONGEST_EXACT, digits + 4)) or _about(exact, digits)


def decimal(value: Interval, digits: int = DIGITS) -> str:
    """As `number`, but never a fraction."""
    text = number(value, digits)
    return _about(value.midpoint, digits) if "/" in text else text


def bounds(interval: Interval, digits: int = DIGITS) -> str:
    return f"[{bound(interval.lower, Rounding.DOWN, digits)}, {bound(interval.upper, Rounding.UP, digits)}]"


def _elided(text: str, longest: int) -> str:
    """A long decimal with a count in the place of its middle digits."""
    if len(text) <= longest:
        return text
    if "/" in text:
        return "/".join(_elided(part, max(longest // 2, 26)) for part in text.split("/"))
    head, tail = (
        (longest - 16) // 2,
        max((longest - 16) // 2, len(text) - text.find("e") + 6 if "e" in text else 0),
    )
    return f"{text[:head]}({len(text) - head - tail} digits){text[-tail:]}"


def point(value: Point | None, infinite: str = "") -> str:
    """A cut point or an end. It is not rounded, as its neighbours may be close."""
    if isinstance(value, Infinity):
        return "-inf" if value is Infinity.MINUS else "inf"
    return infinite if value is None else _elided(exact_text(value), 36)


def span(interval: Interval | Span) -> str:
    opening, closing = "(" if interval.lower is None else "[", ")" if interval.upper is None else "]"
    return f"{opening}{point(interval.lower, '-inf')}, {point(interval.upper, 'inf')}{closing}"


def box(sides: Iterable[Interval | Span]) -> str:
    return " x ".join(map(span, sides))


def _enclosure_ends(interval: Interval, spare: int) -> tuple[str, str]:
    """Both ends to the same number of places, rounded outward, so that their digits line up."""
    if not interval.width:
        return (_elided(exact_text(interval.lower), _LONGEST_END),) * 2
    places = decimals_within(interval.width) + spare
    if rounded_outward(interval, places + 1) == interval:  # already as short as a step leaves it
        places += rounded_outward(interval, places) != interval
    scaled = rounded_outward(interval, places) * fmpq(TEN) ** places
    lower, upper = (
        _elided(decimal_text(end.p, -places), _LONGEST_END) for end in (scaled.lower, scaled.upper)
    )
    return lower, upper


def enclosure_lines(name: str, interval: Interval, spare: int = 2) -> list[str]:
    """`spare` places are shown beyond those that the width settles."""
    lower, upper = _enclosure_ends(interval, spare)
    return [f"{name} >= {lower}", f"{name} <= {upper}"] if interval.width else [f"{name}  = {lower}"]


def derivative(name: str, order: int) -> str:
    return name + "'" * order if order < 4 else f"{name}^({order})"


def scale_of(sides: Iterable[Interval]) -> int:
    """The number of places before the decimal point in the largest coordinate; 0 if all may be 0."""
    return max((leading_exponent(side.midpoint) + 1 for side in sides if not side.contains(0)), default=0)


def signs(values: Iterable[int]) -> list[str]:
    return ["0+-"[value] for value in values]


def polynomial(value: fmpq_poly, variable: str, most: int = 12, longest: int = 270) -> str:
    """Highest degree first, with terms left out if there are more than `most` or they do not fit."""
    while len(text := _terms(value, variable, most)) > longest and most > 2:
        most -= 1
    return text


def _terms(value: fmpq_poly, variable: str, most: int) -> str:
    powers = [power for power in range(value.degree(), -1, -1) if value[power]]
    shown = powers if len(powers) <= most else [*powers[: most - 1], None, powers[-1]]
    text = ""
    for power in shown:
        if power is None:
            text += " + ..."
            continue
        size, factor = number(abs(value[power])), f"{variable}^{power}" if power > 1 else variable * power
        text += " - " if value[power] < 0 else " + "
        text += factor if size == "1" and factor else f"{size}*{factor}" if factor else size
    return ("-" * text.startswith(" -") + text[3:]).replace("-~", "~-") or "0"
