"""MPSolve's .pol files, with either header, in the monomial basis."""

import re
from dataclasses import dataclass

from flint import fmpq

from ...arithmetic.foreign import DECIMAL, decimal_value
from ...errors import InputError
from ...limits import check_bytes, check_degree
from ..messages import quoted
from ..scalars import Gaussian
from ..sources import FileProblem
from .lines import Line, is_title

_CODE = re.compile(r"[dsu][rc][iqf](?!\S)", re.IGNORECASE)
_FLAGS = {"monomial", "dense", "sparse", "complex", "real", "floatingpoint", "integer", "rational"}
_OTHER_BASES = {"secular", "chebyshev"}
_KEYWORD = re.compile(
    rf"(?:{'|'.join(_FLAGS | _OTHER_BASES)}|(?:degree|precision)\s*=\s*[0-9]+)\s*;(?!;)", re.IGNORECASE
)


@dataclass(frozen=True)
class _Header:
    degree: int
    sparse: bool
    complex: bool
    # The legacy header writes a rational as two tokens, and counts the terms of a sparse polynomial.
    pairs: bool = False
    terms: int = 0


class _Tokens:
    """The words of the body, each with its line."""

    def __init__(self, lines: list[Line]) -> None:
        self._left = [
            Line(line.number, word) for line in reversed(lines) for word in reversed(line.text.split())
        ]
        self._bits = 0

    def __bool__(self) -> bool:
        return bool(self._left)

    def take(self, what: str) -> Line:
        if not self._left:
            raise InputError(f"the file ends before {what}")
        return self._left.pop()

    def number(self, what: str, pairs: bool) -> fmpq:
        token = self.take(what)
        parts = [token.text, self.take(what).text] if pairs else token.text.split("/", 1)
        for part in parts:
            if not DECIMAL.fullmatch(part):
                raise token.error(f"{quoted(part)} is not a number such as -3, 2.5 or 1e-6")
        values = [decimal_value(part) for part in parts]
        self._bits += sum(value.height_bits() for value in values)
        check_bytes(self._bits // 8, "the polynomial")
        if len(values) == 2 and not values[1]:
            raise token.error(f"{what} has the denominator 0")
        return values[0] / values[1] if len(values) == 2 else values[0]


def is_mpsolve(lines: list[Line]) -> bool:
    lines = _from_header(lines[:20])
    if not lines or _CODE.match(lines[0].text):
        return bool(lines)
    return any(re.search(r"degree\s*=", line.text, re.IGNORECASE) for line in lines)


def read_mpsolve(lines: list[Line]) -> FileProblem:
    lines = _from_header([line._replace(text=line.text.partition("!")[0].strip()) for line in lines])
    if not lines:
        raise InputError("a .pol file begins with a code such as 'dri', or with keywords such as 'Degree=3;'")
    if _CODE.match(lines[0].text):
        tokens = _Tokens(lines)
        header = _legacy_header(tokens)
    else:
        end = next((place for place, line in enumerate(lines) if ";" not in line.text), len(lines))
        header, tokens = _keyword_header(lines[:end]), _Tokens(lines[end:])
    check_degree(header.degree)
    terms = _sparse_terms(tokens, header) if header.sparse else _dense_terms(tokens, header)
    zero = Gaussian(fmpq(0), fmpq(0))
    coefficients = tuple(terms.get(degree, zero) for degree in range(header.degree, -1, -1))
    # A sparse file that lacks this term may have been cut short. One that gives it as 0 has a lower degree.
    if header.degree not in terms:
        raise InputError(f"the header gives the degree {header.degree}, but that coefficient is missing")
    return FileProblem((coefficients,), complex=any(value.imaginary for value in coefficients))


def _from_header(lines: list[Line]) -> list[Line]:
    """The lines from the header on; none if something other than a title precedes it."""
    for place, line in enumerate(lines):
        if _CODE.match(line.text) or _KEYWORD.match(line.text):
            return lines[place:]
        if line.text.endswith(";") and place + 1 < len(lines) and lines[place + 1].text.endswith(";"):
            return lines[place:]
        if not is_title(line):
            break
    return []


def _count(token: Line, what: str) -> int:
    if not (token.text.isascii() and token.text.isdigit()):
        raise token.error(f"{what} must be a whole number, not {quoted(token.text)}")
    return int(token.text.lstrip("0")[:18] or 0)


def _legacy_header(tokens: _Tokens) -> _Header:
    def count(what: str) -> int:
        return _count(tokens.take(what), what)

    density, field, kind = list(tokens.take("the header").text.lower())
    if density == "u":
        raise InputError("the code 'u' names a routine built into MPSolve, so the file has no coefficients")
    count("the precision")
    degree = count("the degree")
    terms = count("the number of terms") if density == "s" else 0
    return _Header(degree, density == "s", field == "c", kind == "q", terms)


def _keyword_header(lines: list[Line]) -> _Header:
    flags: set[str] = set()
    counts: dict[str, int] = {}
    for line in lines:
        for entry in filter(str.strip, line.text.split(";")):
            key, equals, value = (part.strip() for part in entry.lower().partition("="))
            if key in _OTHER_BASES:
                raise line.error(f"only the monomial basis is read, not {key.title()}")
            if key in ("degree", "precision") and key not in counts:
                counts[key] = _count(line._replace(text=value), f"the {key}")
            elif key in _FLAGS and not equals:
                flags.add(key)
            else:
                raise line.error(f"the keyword {quoted(entry.strip())} is unknown or repeated")
    if "degree" not in counts:
        raise InputError("the header lacks 'Degree=n;'")
    if flags >= {"dense", "sparse"} or flags >= {"real", "complex"}:
        raise InputError("the header's keywords contradict each other")
    return _Header(counts["degree"], "sparse" in flags, "real" not in flags)


def _coefficient(tokens: _Tokens, header: _Header, degree: int) -> Gaussian:
    what = f"the {'complex ' * header.complex}coefficient of degree {degree}"
    real = tokens.number(what, header.pairs)
    return Gaussian(real, tokens.number(what, header.pairs) if header.complex else fmpq(0))


def _dense_terms(tokens: _Tokens, header: _Header) -> dict[int, Gaussian]:
    """Tokens after the last coefficient are ignored, as MPSolve ignores them."""
    return {degree: _coefficient(tokens, header, degree) for degree in range(header.degree + 1)}


def _sparse_terms(tokens: _Tokens, header: _Header) -> dict[int, Gaussian]:
    terms: dict[int, Gaussian] = {}
    while tokens:
        token = tokens.take("an exponent")
        degree = _count(token, "an exponent")
        if degree in terms or degree > header.degree:
            raise token.error(f"the exponent {degree} is repeated or above the degree")
        terms[degree] = _coefficient(tokens, header, degree)
    # MPSolve reads past a count that is too small. One that is too large means that the file was cut short.
    if len(terms) < header.terms:
        raise InputError(f"the header promises {header.terms} terms, but the file ends after {len(terms)}")
    return terms
