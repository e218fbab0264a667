"""Read text in which names have values, and in which `[7.9, 8.1]` and `8±0.1` are uncertain numbers."""

import re
import warnings
from collections import ChainMap
from collections.abc import Callable, Sequence
from itertools import count

from ...arithmetic.foreign import UNSIGNED_DECIMAL, decimal_value
from ...arithmetic.interval import Interval
from ...errors import InputError
from ...symbolic.expression import Expression
from ..constants import enclose_constant
from ..messages import error_at, quoted
from ..text.parser import parse_equations
from .scope import current_scope
from .uncertain import uncertain_number, unknowns_of

_END_DIGITS = 60
_PLUS_MINUS = re.compile(r"±|\+/[-−]|\\pm(?![A-Za-z])")
# After a name or a bracket, a square bracket holds an index or arguments.
_INTERVAL = re.compile(r"(?P<before>[\w\])]\s*)?\[(?P<lower>[^\[\],=]+),(?P<upper>[^\[\],=]+)\]")
_RADIUS = re.compile(rf"\s*({UNSIGNED_DECIMAL})\s*(%?)(?=\s*(?:$|[-−+=,)\]}}]))")
_CENTRE = re.compile(rf"(?:^|(?<=[=,(\[{{])|(?<![0-9.][eE])[-−+])\s*({UNSIGNED_DECIMAL})\s*$")
_MANTISSA = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
# As the package uncertainties prints: (1.50+/-0.10)e-03.
_SHARED_EXPONENT = re.compile(
    rf"(\(\s*[-−+]?{_MANTISSA})(\s*(?:{_PLUS_MINUS.pattern})\s*{_MANTISSA})\s*\)[eE]([-−+]?[0-9]+)(?![0-9.])"
)
_LAST_FACTOR = re.compile(rf"(?:(?<!\*)[*·×]|[^0-9\s]\s*/)\s*[-−+]?\s*{UNSIGNED_DECIMAL}\s*$")


def read_texts(texts: Sequence[str], declared: Sequence[str] = (), complex: bool = False) -> list[Expression]:
    """As `parse_equations`, with the values of the current scope and with uncertain numbers."""
    literals: dict[str, Expression] = {}
    unused = (name for name in map("_p{}".format, count(1)) if not any(name in text for text in texts))

    def stand_in(interval: Interval) -> str:
        name = next(unused)
        literals[name] = uncertain_number(interval)
        return f"({name})"

    plain = [_without_plus_minus(_without_intervals(text, stand_in), stand_in) for text in texts]
    scope = current_scope()
    return parse_equations(plain, declared, complex, ChainMap(literals, scope) if literals else scope)  # type: ignore[arg-type]


def warn_of_plus_minus(text: str) -> None:
    """In an equation, `+-` adds a negative number."""
    if "+-" in text and (match := re.search(r"(?<![\w.^*/])([0-9.]+) ?\+- ?([0-9.]+)\s*(?:\)|$)", text)):
        a, b = match[1][:20], match[2][:20]
        warnings.warn(f"{a}+-{b} is read as {a} - {b}: for an uncertain number write {a}+/-{b}", stacklevel=2)


def interval_between(lower: Expression, upper: Expression, digits: int = _END_DIGITS) -> Interval:
    """Irrational ends are rounded outward."""
    if lower.variables or upper.variables:
        raise InputError("the ends of an interval must be exact numbers")
    first, second = enclose_constant(lower, digits), enclose_constant(upper, digits)
    if first.lower > second.upper:
        raise InputError("the interval is reversed: give the lower end first")
    return Interval(min(first.lower, second.lower), max(first.upper, second.upper))


def _without_intervals(text: str, stand_in: Callable[[Interval], str]) -> str:
    def replace(match: re.Match[str]) -> str:
        if match["before"]:
            return match[0]
        try:
            ends = parse_equations([match["lower"], match["upper"]], values=current_scope())
        except InputError:
            return match[0]
        if any(map(unknowns_of, ends)):
            return match[0]
        try:
            return stand_in(interval_between(ends[0], ends[1]))
        except InputError as error:
            raise error_at(text, match.start(), str(error), type(error)) from None

    return _INTERVAL.sub(replace, text) if "[" in text and "," in text else text


def _with_own_exponents(number: re.Match[str]) -> str:
    exponent = number[3].replace("−", "-")
    return f"{number[1]}e{exponent}{number[2]}e{exponent})"


def _without_plus_minus(text: str, stand_in: Callable[[Interval], str]) -> str:
    """`± r` adds a number between -r and r. It must end a term, since 8±0.1*x has two readings."""
    text = _SHARED_EXPONENT.sub(_with_own_exponents, text)
    pieces, start = [], 0
    for sign in _PLUS_MINUS.finditer(text):
        before, after = text[start : sign.start()], _RADIUS.match(text, sign.end())
        centre = _CENTRE.search(before)
        if centre and (
            (start and not centre.start() and centre[0].lstrip()[0] not in "-−+")
            or before[: centre.start()].rstrip().endswith(("*", "/", "^"))
        ):
            centre = None
        if after is None or _LAST_FACTOR.search(before) or (after[2] and not centre):
            raise error_at(
                text,
                sign.start(),
                f"{quoted(sign[0])} is ambiguous here: write an uncertain number in parentheses, as in "
                "(8±0.1)*x, or solve for each sign separately",
            )
        middle, radius = decimal_value(centre[1] if centre else "0"), decimal_value(after[1])
        radius *= middle / 100 if after[2] else 1
        number = stand_in(Interval(middle - radius, middle + radius))
        pieces += [before[: centre.start(1)] if centre else f"{before} + ", number]
        start = after.end()
    return "".join([*pieces, text[start:]])
