"""Strict JSON, and typed access to its values. Every complaint names the value at fault."""

import json
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from operator import truediv
from typing import NoReturn

from .boxes import ABOVE_ALL, BELOW_ALL, Box, Interval, Point, Span
from .errors import Rejected, TooLarge, Unreadable
from .meter import reserve
from .numbers import exactly, from_digits, scaled

MAX_FILE_BYTES = 256 << 20
MAX_JSON_DEPTH = 20
MAX_INTEGER_DIGITS = 100

DECIMAL = re.compile(r"([0-9]+)(?:\.([0-9]+))?(?:e([+-]?[0-9]+))?")
_QUOTIENT = re.compile(r"([0-9]+)/([0-9]+)")
_BINARY = re.compile(r"0x([0-9a-f]+)(?:p([+-]?[0-9]+))?")
_EXPONENTS = re.compile(r"-?(?:[0-9.]+e|0x[0-9a-f]+p)[+-]?0*([1-9][0-9]{0,9})")
_ESCAPE = re.compile(rb"\\.", re.DOTALL)
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))


def quote(text: str) -> str:
    """The start of a text from the file, for a message."""
    return repr(text[:40]) + ("..." if len(text) > 40 else "")


def load(data: bytes) -> "Value":
    """Parse JSON that has no repeated key, no number but integers, and little nesting."""
    if len(data) > MAX_FILE_BYTES:
        raise TooLarge("the file is larger than 256 MB")
    depth = 0
    for bracket in b"".join(_ESCAPE.sub(b"", data).translate(None, _NOT_STRUCTURE).split(b'"')[::2]):
        depth += 1 if bracket in b"[{" else -1
        if depth > MAX_JSON_DEPTH:
            raise TooLarge(f"the JSON is nested more than {MAX_JSON_DEPTH} deep")
    try:
        parsed = json.loads(
            data.decode("utf-8-sig"),
            object_pairs_hook=_without_repeats,
            parse_int=_short_integer,
            parse_float=_no_float,
            parse_constant=_no_float,
        )
    except ValueError as error:
        raise Unreadable(f"not UTF-8 JSON: {error}") from None
    document = Value(parsed)
    powers = filter(None, map(_EXPONENTS.fullmatch, document.strings()))
    reserve(sum(int(match[1]) * (1 if "x" in match[0] else 4) for match in powers))
    return document


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    result = {}
    for key, value in pairs:
        if key in result:
            raise Unreadable(f"the key {quote(key)} is repeated")
        result[key] = value
    return result


def _short_integer(text: str) -> int:
    if len(text) > MAX_INTEGER_DIGITS:
        raise TooLarge(f"a JSON integer or an exponent has more than {MAX_INTEGER_DIGITS} digits")
    return int(text)


def _no_float(text: str) -> NoReturn:
    raise Unreadable(f"the JSON number {quote(text)} is not an integer")


def _exponent(text: str | None) -> int:
    size = _short_integer((text or "").lstrip("+-").lstrip("0") or "0")
    return -size if text and text[0] == "-" else size


def unsigned_number(text: str, binary: bool = False) -> Fraction:
    """The value of a decimal, of a quotient or, if allowed, of a binary number."""
    if match := DECIMAL.fullmatch(text):
        if match.lastindex == 1:
            return Fraction(from_digits(text))
        digits = (match[1] + (match[2] or "")).rstrip("0")
        exponent = _exponent(match[3]) + len(match[1]) - len(digits)
        return scaled(from_digits(digits or "0"), exponent, exponent)
    if binary and (match := _BINARY.fullmatch(text)):
        return scaled(int(match[1], 16), _exponent(match[2]))
    if (match := _QUOTIENT.fullmatch(text)) and match[2].strip("0"):
        return exactly(truediv, Fraction(from_digits(match[1])), Fraction(from_digits(match[2])))
    raise Unreadable("not a number of the format")


@dataclass(slots=True, unsafe_hash=True)  # never changed, but a frozen one is slow to build
class Value:
    """A JSON value with its path, such as proof.roots[2].box. Binary numbers are allowed under proof."""

    raw: object
    path: str = ""

    def malformed(self, complaint: str) -> Unreadable:
        return Unreadable(f"{self.path or 'the certificate'}: {complaint}")

    def require(self, condition: bool, complaint: str) -> None:
        """Reject the certificate, naming this value, unless the condition holds."""
        if not condition:
            raise Rejected(f"{self.path}: {complaint}")

    def _object(self) -> dict[str, object]:
        if not isinstance(self.raw, dict):
            raise self.malformed("expected an object")
        return self.raw

    def __contains__(self, key: str) -> bool:
        return key in self._object()

    def __getitem__(self, key: str) -> "Value":
        if key not in (keys := self._object()):
            raise self.malformed(f"the key {key!r} is missing")
        return Value(keys[key], f"{self.path}.{key}" if self.path else key)

    def names(self) -> list[str]:
        """The keys of an object."""
        return list(self._object())

    def get(self, key: str, default: object) -> "Value":
        """The value of a key, or the JSON value default if the key is absent."""
        return Value(self._object().get(key, default), f"{self.path}.{key}" if self.path else key)

    def with_keys(self, required: Collection[str], optional: Collection[str] = ()) -> "Value":
        """This value, which must be an object with the required keys and no others but the optional ones."""
        for key in (keys := self._object()):
            if key not in required and key not in optional:
                raise self.malformed(f"the key {quote(key)} is not defined here")
        for key in required:
            if key not in keys:
                raise self.malformed(f"the key {key!r} is missing")
        return self

    def entries(self, length: int | None = None) -> list["Value"]:
        if not isinstance(self.raw, list):
            raise self.malformed("expected a list")
        if length is not None and len(self.raw) != length:
            raise self.malformed(f"expected a list of length {length}")
        return [Value(entry, f"{self.path}[{index}]") for index, entry in enumerate(self.raw)]

    def strings(self) -> Iterator[str]:
        """All the strings in this value, other than keys."""
        stack = [self.raw]
        while stack:
            item = stack.pop()
            if isinstance(item, str):
                yield item
            elif isinstance(item, (list, dict)):
                stack += item.values() if isinstance(item, dict) else item

    def text(self) -> str:
        if not isinstance(self.raw, str):
            raise self.malformed("expected a string")
        return self.raw

    def choice(self, allowed: Collection[str]) -> str:
        if self.text() not in allowed:
            raise self.malformed(f"expected {' or '.join(map(repr, allowed))}, found {quote(self.text())}")
        return self.text()

    def boolean(self) -> bool:
        if not isinstance(self.raw, bool):
            raise self.malformed("expected true or false")
        return self.raw

    def integer(self, least: int | None = None, most: int | None = None) -> int:
        """A JSON integer. Outside the given limits it is unreadable."""
        if not isinstance(self.raw, int) or isinstance(self.raw, bool):
            raise self.malformed("expected an integer")
        if least is not None and self.raw < least:
            raise self.malformed(f"expected an integer of at least {least}")
        if most is not None and self.raw > most:
            raise self.malformed(f"expected an integer of at most {most}")
        return self.raw

    def index(self, count: int) -> int:
        """An index into a list of count entries. Out of range it is rejected."""
        self.require(0 <= self.integer() < count, "the index is out of range")
        return self.integer()

    def number(self) -> Fraction:
        text = self.text()
        try:
            size = unsigned_number(text.removeprefix("-"), binary=self.path.startswith("proof"))
        except Unreadable as error:
            raise self.malformed(f"{quote(text)}: {error}") from None
        return -size if text[0] == "-" else size

    def point(self, dimension: int) -> Point:
        return tuple(entry.number() for entry in self.entries(dimension))

    def interval(self) -> Interval:
        return self.interval_between(*self.entries(2))

    def span(self) -> Span:
        return self.span_between(*self.entries(2))

    def box(self, dimension: int) -> Box:
        return tuple(entry.interval() for entry in self.entries(dimension))

    def interval_between(self, lower: "Value", upper: "Value") -> Interval:
        low, high = lower.number(), upper.number()
        self.require(low <= high, "the ends are reversed")
        return low, high

    def span_between(self, lower: "Value", upper: "Value") -> Span:
        low = BELOW_ALL if lower.raw == "-inf" else lower.number()
        high = ABOVE_ALL if upper.raw == "inf" else upper.number()
        self.require(low <= high, "the ends are reversed")
        return low, high
