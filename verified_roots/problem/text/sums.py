"""Finite sums and products over an index, in the notations of several tools, brought to one form.

That is a SUM or PRODUCT token with the index as its text, followed by `(first, last, term)`.
"""

from collections.abc import Sequence

from ...errors import InputError
from ..messages import error_at
from .brackets import CLOSING, argument_list, inside, made, partner, separated
from .names import FUNCTION_NAMES
from .tokens import END, NUMBER, OPENING, PRODUCT, QUALIFIED, SUM, WORD, Token

_KINDS = {
    **dict.fromkeys(("sum", "Sum", "symsum", "fsum", "summation"), SUM),
    **dict.fromkeys(("product", "Product", "prod", "symprod", "fprod"), PRODUCT),
}
_PREFIXES = ("", "np", "numpy", "math", "mp", "mpmath", "sp", "sym", "sympy")

#: The index, its first and last values, and the term.
_Parts = tuple[Sequence[Token], Sequence[Token], Sequence[Token], Sequence[Token]]


def may_have_sums(text: str) -> bool:
    return "um" in text or "rod" in text or "∑" in text or "∏" in text


def read_sums(text: str, tokens: list[Token]) -> list[Token]:
    """From the right, so that an inner sum is in parentheses by the time that the outer one is read."""
    for position in range(len(tokens) - 2, -1, -1):
        token = tokens[position]
        prefix, _, name = token.text.rpartition(".")
        if token.kind not in (WORD, QUALIFIED) or name not in _KINDS or prefix not in _PREFIXES:
            continue
        if text[token.start] in "\\∑∏" and tokens[position + 1].text[:1] == "_":
            parts, end = _typeset(tokens, position + 1)
            if parts and parts[0] and _KINDS[name] == PRODUCT:
                term = _own_factors(parts[3], parts[0][0].text)
                parts, end = (*parts[:3], term), end - len(parts[3]) + len(term)
            usage = f"\\{name}_{{k=1}}^{{10}} x^k"
        elif closing := partner(tokens, position + 1):
            arguments, end = tokens[position + 2 : closing], closing + 1
            if len(separated(arguments)) == 1 and not any(other.text == "for" for other in arguments):
                continue  # a name, or an unknown function
            parts, usage = _called(arguments), f"{name}(x^k, k, 1, 10)"
        else:
            continue
        if parts is None or not all(parts) or [other.kind for other in parts[0]] != [WORD]:
            raise error_at(
                text, token.start, f"a {_KINDS[name]} needs an index and its bounds, as in {usage}"
            )
        index, *rest = parts
        operator = made(_KINDS[name], token, index[0].text)
        tokens[position:end] = [operator, *argument_list(token, tokens[end - 1], *rest)]
    return tokens


def _called(tokens: Sequence[Token]) -> _Parts | None:
    match separated(tokens):
        case [term, index, first, last]:
            return index, first, last, term
        case [term, limits] if len(listed := separated(inside(limits) or [])) == 3:  # SymPy, Mathematica
            return listed[0], listed[1], listed[2], term
        case [term, [index, Token(kind="="), *span]] if len(ends := separated(span, "..")) == 2:  # Maple
            return [index], ends[0], ends[1], term
        case [[index, Token(kind="="), *first], last, term]:  # PARI
            return [index], first, last, term
        case [generator]:
            return _generated(inside(generator) or generator)
    return None


def _generated(tokens: Sequence[Token]) -> _Parts | None:
    """Python's `term for k in range(first, last + 1)`."""
    match separated(tokens, "for"):
        case [term, [index, Token(text="in"), Token(text="range") as at, *call]]:
            *start, stop = separated(inside(call) or [])
            if len(start) < 2 and stop:
                last = [*argument_list(stop[0], stop[-1], stop), made("-", at), made(NUMBER, at, "1")]
                return [index], start[0] if start else [made(NUMBER, at, "0")], last, term
    return None


def _typeset(tokens: Sequence[Token], position: int) -> tuple[_Parts | None, int]:
    """`_{k=first}^{last} term`, and where the term ends: at the next sign outside its own brackets."""
    closing = partner(tokens, position + 1)
    if closing is None or tokens[closing + 1].kind != "^" or tokens[closing + 2].kind == END:
        return None, position
    start = end = (partner(tokens, closing + 2) or closing + 2) + 1
    last, below = tokens[closing + 2 : start], separated(tokens[position + 2 : closing], "=")
    bars = 0
    while (kind := tokens[end].kind) not in (END, "=", ",", *CLOSING):
        if kind in "+-" and not bars % 2 and end > start and tokens[end - 1].kind not in "*/^":
            break
        bars += kind == "|"
        end = (partner(tokens, end) or end if kind in OPENING else end) + 1
    return (below[0], below[1], last, tokens[start:end]) if len(below) == 2 else None, end


def _own_factors(term: Sequence[Token], index: str) -> Sequence[Token]:
    """A product's term, without the sums and products at its end that do not depend on its index.

    They stand beside it, as in a quotient of two products.
    """
    for position in range(len(term) - 1, 0, -1):
        if position >= len(term) or term[position].kind not in (SUM, PRODUCT):
            continue
        if partner(term, position + 1) != len(term) - 1:
            continue
        words = {token.text for token in term[position:] if token.kind == WORD} - {"pi", *FUNCTION_NAMES}
        if term[position].text != index and any(index in word for word in words):
            break
        term = term[: position - (term[position - 1].kind in ("*", "/"))]
    return term


def term_length(tokens: Sequence[Token], start: int) -> int:
    """The number of tokens from a term's first to the bracket that closes its sum."""
    depth = 0
    for position in range(start, len(tokens)):
        depth += (tokens[position].kind in OPENING) - (tokens[position].kind in CLOSING)
        if depth < 0:
            return position - start
    raise InputError("a bracket in this sum is never closed")


def index_range(first: int | None, last: int | None) -> range:
    """The values of an index, from bounds that are None unless they are integers."""
    if first is None or last is None:
        raise InputError("the bounds of a sum or a product must be integers, or parameters with such values")
    # Tools disagree on a range that is reversed by more than the empty one.
    if last < first - 1:
        raise InputError("the bounds of a sum or a product are reversed: give the lower one first")
    return range(first, last + 1)
