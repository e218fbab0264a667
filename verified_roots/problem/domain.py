"""Domains and starting points, from Python values or from the command line's text."""

import math
import numbers
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any

from flint import arb, fmpq

from ..arithmetic.foreign import without_float_warnings
from ..arithmetic.interval import Domain, Interval, Span
from ..errors import InputError
from ..symbolic.expression import Expression
from ..wording import counted_in_words
from .constants import enclose_constant
from .messages import listed, quoted
from .parameters.scope import current_scope
from .parameters.uncertain import at_midpoints
from .scalars import constant_expression, gaussian_rational
from .text.names import usable_name

_GUARD_DIGITS = 10
_INFINITE = re.compile(r"(?:(?:np|numpy|math|mp|mpmath|sp|sympy)\.)?(?:inf|oo)|infinity|∞|\\infty")


def read_domain(
    domain: object, coordinates: Sequence[str], digits: int, complex: bool = False
) -> tuple[Domain, Domain]:
    """The domain rounded outward, and rounded inward.

    In a real problem a single unnamed interval serves every coordinate that has none by name. Without one,
    those coordinates are unbounded.
    """
    outer, inner = [Span()] * len(coordinates), [Span()] * len(coordinates)
    for place, interval in _by_coordinate(_entries(domain), coordinates, complex).items():
        try:
            outer[place], inner[place] = _read_span(interval, digits + _GUARD_DIGITS)
        except InputError as error:
            raise type(error)(f"the domain of {coordinates[place]}: {error}") from None
    return tuple(outer), tuple(inner)


# A guess need not be exact.
@without_float_warnings()
def read_near(near: object, count: int, complex: bool, digits: int) -> tuple[fmpq, ...]:
    """The starting point's `count` real coordinates."""
    entries = _guess(near)
    try:
        if complex and len(entries) == 1:
            parts = gaussian_rational(entries[0])
            if not isinstance(parts, Expression):
                return tuple(parts)
        constants = [at_midpoints(constant_expression(entry, uncertain=True)) for entry in entries]
        point = [enclose_constant(constant, digits).midpoint for constant in constants]
    except InputError as error:
        raise type(error)(f"the starting point: {error}") from None
    if complex and len(point) == 1:
        point.append(fmpq(0))
    if len(point) != count:
        wanted = counted_in_words(count, "number") + (
            ", with a decimal point" if count == 1 else ", separated by commas as in 0.77,1.62"
        )
        raise InputError(f"the starting point must be {wanted}, but has {len(point):,}")
    return tuple(point)


def _guess(near: object) -> list[object]:
    return _split(_unwrap(near)) if isinstance(near, str) else _items(near) or [near]


def guess_size(near: object) -> int:
    return len(_guess(near))


def domain_shape(domain: object) -> tuple[int, tuple[str, ...]]:
    """How many unknowns a domain shows, which is 0 if it may serve any number, and those that it names."""
    entries = [] if domain is None else _entries(domain)
    names = tuple(name for name, _ in entries if name is not None)
    shared = len(entries) == 1 and (names or entries[0][1] is domain)
    return 0 if shared else len(entries), names


def _is_sympy(value: object, kind: str) -> bool:
    return "sympy" in sys.modules and isinstance(value, getattr(sys.modules["sympy"], kind))


def _items(value: object) -> list[object] | None:
    """The entries of a list, a tuple, an array or a matrix, or the factors of a product of sets."""
    if isinstance(value, list | tuple | range):
        return list(value)
    if _is_sympy(value, "ProductSet") or _is_sympy(value, "Tuple"):
        return list(value.args)  # type: ignore[attr-defined]
    if _is_sympy(value, "MatrixBase"):
        rows: list[Any] = value.tolist()  # type: ignore[attr-defined]
        return [entry for row in rows for entry in row] if len(rows) <= 1 or len(rows[0]) == 1 else rows
    return list(value) if getattr(value, "ndim", 0) and isinstance(value, Iterable) else None


def _entries(domain: object) -> list[tuple[str | None, object]]:
    """The intervals, each with the name it was given for."""
    if isinstance(domain, Mapping):
        return [(str(name), interval) for name, interval in domain.items()]
    items = _split(_unwrap(domain)) if isinstance(domain, str) else _items(domain)
    if items is None or (items and not any(map(_is_interval, items))):
        items = [domain]
    entries: list[tuple[str | None, object]] = []
    for item in items:
        if isinstance(item, str) and "=" in item:
            name, _, interval = item.partition("=")
            entries.append((name.strip(), interval))
        else:
            entries.append((None, item))
    return entries


def _is_interval(value: object) -> bool:
    if isinstance(value, str):
        return "=" in value or len(_split(_unwrap(value))) > 1
    return isinstance(value, Span | Interval) or _is_sympy(value, "Set") or _items(value) is not None


def _by_coordinate(
    entries: list[tuple[str | None, object]], coordinates: Sequence[str], complex: bool
) -> dict[int, object]:
    names = " and ".join(coordinates) if len(coordinates) < 3 else listed(coordinates)
    placed: dict[int, object] = {}
    for name, interval in entries:
        if name is not None:
            name = name if name in coordinates else usable_name(name, ())
            if name not in coordinates:
                raise InputError(f"the domain names {quoted(name)}, but can only name {names}")
            if coordinates.index(name) in placed:
                raise InputError(f"the domain of {name} is given twice")
            placed[coordinates.index(name)] = interval
    unnamed = [interval for name, interval in entries if name is None]
    free = [place for place in range(len(coordinates)) if place not in placed]
    if len(unnamed) == 1 and free and not complex:
        unnamed *= len(free)
    if unnamed and len(unnamed) != len(free):
        wanted = f"{counted_in_words(len(coordinates), 'interval')}, for {names}"
        shared = ", or one for all" * (len(coordinates) > 1 and not complex)
        raise InputError(f"the domain needs {wanted}{shared}, but has {len(entries):,}")
    return placed | dict(zip(free, unnamed, strict=False))


def _unwrap(text: str) -> str:
    """The text without the brackets around a list."""
    text = text.strip()
    wrapped = text.startswith(("[", "(")) and text.endswith(("]", ")"))
    return text[1:-1] if wrapped and len(_split(text)) == 1 and _balanced(text[1:-1]) else text


def _balanced(text: str) -> bool:
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if depth < 0:
            return False
    return True


def _split(text: str) -> list[object]:
    """The parts between the commas or semicolons that are outside all brackets."""
    parts: list[object] = []
    depth = start = 0
    for position, character in enumerate(text):
        depth += (character in "([{") - (character in ")]}")
        if character in ",;" and depth == 0:
            parts.append(text[start:position].strip())
            start = position + 1
    return [*parts, text[start:].strip()]


def _ends(interval: object) -> list[object]:
    if interval is None:
        return [None, None]
    if isinstance(interval, Span | Interval):
        return [interval.lower, interval.upper]
    if _is_sympy(interval, "Set") and not _is_sympy(interval, "ProductSet"):
        return _sympy_ends(interval)
    ends = _split(_unwrap(interval)) if isinstance(interval, str) else _items(interval)
    if ends is None or len(ends) != 2:
        shown = quoted(interval) if isinstance(interval, str) else f"this {type(interval).__name__}"
        raise InputError(f"{shown} is not an interval: give two ends, as in [0, 2.5]")
    if isinstance(interval, str) and _unwrap(interval) != (text := interval.strip()):
        for end, bracket in zip(ends, (text[0], text[-1]), strict=True):
            if bracket in "()" and text[0] + text[-1] != "()" and not _infinite_sign(end):
                raise InputError(f"{quoted(text)} is half open, but domains are closed: write [a, b]")
    return ends


def _sympy_ends(interval: Any) -> list[object]:
    if interval.is_FiniteSet and len(interval) == 1:
        return [*interval.args] * 2
    if not interval.is_Interval:
        raise InputError(f"SymPy's {type(interval).__name__} is not an interval: give sympy.Interval(a, b)")
    if (interval.left_open and interval.start.is_finite) or (interval.right_open and interval.end.is_finite):
        raise InputError("the interval is open at an end, but domains are closed: give sympy.Interval(a, b)")
    return [interval.start, interval.end]


def _infinite_sign(end: object) -> int:
    """1 or -1 for an infinity, else 0."""
    if _is_sympy(end, "Basic"):
        return (end is sys.modules["sympy"].oo) - (end is -sys.modules["sympy"].oo)
    if isinstance(end, Decimal | arb) and not end.is_finite():
        end = str(end)
    if isinstance(end, str):
        text = end.strip().lower().replace("−", "-")
        sign = -1 if text.startswith("-") else 1
        return sign if _INFINITE.fullmatch(text.removeprefix("-" if sign < 0 else "+").strip()) else 0
    return (bool(end == math.inf) - bool(end == -math.inf)) if isinstance(end, numbers.Real) else 0


def _read_end(end: object, side: int, digits: int) -> Interval | None:
    sign = side if end is None else _infinite_sign(end)
    if sign == -side:
        raise InputError("the interval is reversed: -inf can only be its lower end, and inf its upper end")
    if sign:
        return None
    # The rows of a table share their ends, unless these name a parameter.
    is_fixed = isinstance(end, str) and len(end) < 100 and end.isascii()
    if is_fixed and not any(name in str(end) for name in current_scope()):
        return _fixed_end(end, digits)
    return enclose_constant(constant_expression(end), digits)


@lru_cache(maxsize=8)
def _fixed_end(text: str, digits: int) -> Interval:
    return enclose_constant(constant_expression(text), digits)


def _read_span(interval: object, digits: int) -> tuple[Span, Span]:
    first, second = _ends(interval)
    lower, upper = _read_end(first, -1, digits), _read_end(second, 1, digits)
    if lower and upper and lower.lower > upper.upper:
        raise InputError("the interval is reversed: give the lower end first")
    return (
        Span(lower.lower if lower else None, upper.upper if upper else None),
        Span(lower.upper if lower else None, upper.lower if upper else None),
    )
