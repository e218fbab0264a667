"""Expressions as text in the strict grammar of certificates."""

from flint import fmpq

from ..arithmetic.convert import exact_text
from ..functions import FUNCTIONS, name_and_constants
from ..limits import MAX_PRINTED_NESTING, check_bytes, nesting_error
from .expression import Expression, Node, Op

# The rules of the grammar, from the loosest to the tightest.
_SUM, _TERM, _POWER, _ATOM = range(4)

# An operator's text, its rule, and the rules that its two operands must meet.
_BINARY = {
    Op.ADD: (" + ", _SUM, _SUM, _TERM),
    Op.SUB: (" - ", _SUM, _SUM, _TERM),
    Op.MUL: ("*", _TERM, _TERM, _POWER),
    Op.DIV: ("/", _TERM, _TERM, _POWER),
    Op.POW: ("^", _POWER, _ATOM, _ATOM),
}

# Literal text, and indices of nodes whose text goes there.
_Layout = list[str | int]


def to_text(expression: Expression) -> str:
    """Text that the strict grammar reads back as the same tree; a LimitError if it would be too large."""
    if expression.root.op is Op.NUMBER:
        return number_text(expression.root.number)
    layouts = _lay_out(expression)
    _check_size(layouts)
    written: list[str] = []
    waiting: _Layout = [len(layouts) - 1]
    # A shared node is written once and then copied, so the work is linear in the length of the text.
    shared = _shared_nodes(expression)
    starts: dict[int, int] = {}
    while waiting:
        piece = waiting.pop()
        if isinstance(piece, str):
            written.append(piece)
        elif piece < 0:
            start = starts[~piece]
            written[start:] = ["".join(written[start:])]
            layouts[~piece] = [written[start]]
        else:
            if piece in shared and piece not in starts:
                starts[piece] = len(written)
                waiting.append(~piece)
            waiting.extend(reversed(layouts[piece]))
    return "".join(written)


def check_printable(expression: Expression) -> None:
    """Raise the LimitError that `to_text` would. Shared nodes can make the text exponentially long."""
    _check_size(_lay_out(expression))


def number_text(value: fmpq) -> str:
    """A decimal, unless there is none or the quotient is much shorter."""
    if value.q == 1 and (value.height_bits() < 64 or value.p % 10**6):
        return str(value.p)
    decimal = exact_text(value)
    quotient_length = (value.p.bit_length() + value.q.bit_length()) // 3
    return decimal if len(decimal) <= quotient_length + 10 else str(value)


def _shared_nodes(expression: Expression) -> set[int]:
    seen: set[int] = set()
    shared: set[int] = set()
    for node in expression:
        for operand in node.operands:
            if expression[operand].operands:
                (shared if operand in seen else seen).add(operand)
    return shared


def _lay_out(expression: Expression) -> list[_Layout]:
    layouts: list[_Layout] = []
    rules: list[int] = []
    for node in expression:
        layout, rule = _lay_out_node(node, rules)
        layouts.append(layout)
        rules.append(rule)
    return layouts


def _lay_out_node(node: Node, rules: list[int]) -> tuple[_Layout, int]:
    def operand(position: int, needed: int) -> _Layout:
        index = node.operands[position]
        return [index] if rules[index] >= needed else ["(", index, ")"]

    if node.op in _BINARY:
        symbol, rule, left, right = _BINARY[node.op]
        return [*operand(0, left), symbol, *operand(1, right)], rule
    if node.op is Op.NUMBER:
        text = number_text(node.number)
        return [text], _SUM if text[0] == "-" else _TERM if "/" in text else _ATOM
    if node.op is Op.NEG:
        return ["-", *operand(0, _TERM)], _SUM
    if node.op is Op.CALL:
        name, constants = name_and_constants(node.name)
        leading = [str(node.order)] if FUNCTIONS[node.name].takes_order else map(number_text, constants)
        layout: _Layout = [name + "(" + "".join(f"{text}, " for text in leading), node.operands[0]]
        for index in node.operands[1:]:
            layout += [", ", index]
        return [*layout, ")"], _ATOM
    return [node.name if node.op is Op.VARIABLE else node.op.name.lower()], _ATOM


def _check_size(layouts: list[_Layout]) -> None:
    lengths: list[int] = []
    depths: list[int] = []
    for layout in layouts:
        length = depth = 0
        previous = ""
        for piece in layout:
            if isinstance(piece, str):
                length += len(piece)
                previous = piece
            else:
                length += lengths[piece]
                depth = max(depth, depths[piece] + ("(" in previous or previous == ", "))
        check_bytes(length, "the equation, written out,")
        if depth > MAX_PRINTED_NESTING:
            raise nesting_error()
        lengths.append(length)
        depths.append(depth)
