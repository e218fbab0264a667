"""Numbers, expressions and comments in Coq's syntax."""

import re
from collections.abc import Iterable

from flint import fmpq, fmpz

from ..arithmetic.convert import terminating_decimal
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Op
from .lowering import is_real_power
from .refusal import refusal

# Coq's levels, from the loosest to the tightest.
_SUM, _PRODUCT, _POWER, _CALL, _ATOM = range(5)
_BINARY = {Op.ADD: ("+", _SUM), Op.SUB: ("-", _SUM), Op.MUL: ("*", _PRODUCT), Op.DIV: ("/", _PRODUCT)}
_LONGEST_COMMENT = 400
_LONGEST_NUMBER = 3000  # the time that Coq takes to read a number grows with the square of its length


def comment(text: str) -> str:
    """Text that can neither end a comment nor open another, or a string, when spaces surround it."""
    shown = text[:_LONGEST_COMMENT] + "..." * (len(text) > _LONGEST_COMMENT)
    shown = "".join(char if char.isprintable() and char != '"' else "?" for char in shown)
    return re.sub(r"(?<=\()(?=\*)|(?<=\*)(?=\))", " ", shown)


def function_name(name: str) -> str:
    return "ln" if name == "log" else name


def integer(value: fmpz) -> str:
    text = str(value)
    if len(text.lstrip("-")) > _LONGEST_NUMBER:
        raise refusal(f"the script would hold a number of more than {_LONGEST_NUMBER:,} digits")
    return text


def _decimal(value: fmpq) -> tuple[str, str] | None:
    """The digits of |value| and the power of 10 that divides them, if it is a decimal and no integer."""
    decimal = terminating_decimal(abs(value)) if value.q != 1 else None
    return decimal and (integer(decimal[0]), integer(fmpz(10) ** -decimal[1]))


def literal(value: fmpq) -> str:
    """The number as a reader would write it. Coq's decimals are exact."""
    if decimal := _decimal(value):
        places = len(decimal[1]) - 1
        digits = decimal[0].zfill(places + 1)
        return f"{'-' * (value < 0)}{digits[:-places]}.{digits[-places:]}"
    return integer(value.p) if value.q == 1 else f"{integer(value.p)}/{integer(value.q)}"


def quotient(value: fmpq) -> str:
    """A `number` of the method."""
    return (
        f"(Int ({integer(value.p)}))" if value.q == 1 else f"(Frac ({integer(value.p)}) {integer(value.q)})"
    )


def number(value: fmpq) -> str:
    """The `number` of the method that unfolds to the same term as `literal`."""
    if decimal := _decimal(value):
        return f"(Dec ({'-' * (value < 0)}{decimal[0]}) {decimal[1]})"
    return quotient(value)


def listing(items: Iterable[str], separator: str = " ") -> str:
    return "[" + f";{separator}".join(items) + "]"


def column(items: Iterable[str]) -> str:
    return listing((f"\n  {item}" for item in items), "")


def term(graph: Calculus, top: int) -> str:
    """The `term` of the method whose value unfolds to the same term as `formulas`."""
    texts: dict[int, str] = {}
    for index in graph.plan(top):
        node = graph[index]
        operands = [texts[k] for k in node.operands]
        if node.op is Op.NUMBER:
            texts[index] = f"(Num {number(node.number)})"
        elif not operands:
            texts[index] = "Pi" if node.op is Op.PI else f"(Var {graph.unknowns.index(index)})"
        elif is_real_power(graph, index):
            texts[index] = f"(Power {' '.join(operands)})"
        elif node.op is Op.POW:
            texts[index] = f"(Pow {operands[0]} {graph[node.operands[1]].integer})"
        else:
            name = node.name if node.op is Op.CALL else node.op.name
            texts[index] = f"({name.capitalize()} {' '.join(operands)})"
    return texts[top]


def formulas(graph: Calculus, top: int) -> dict[int, str]:
    """Each part of the expression, as a real number in terms of the graph's variables."""
    written: dict[int, tuple[str, int]] = {}
    for index in graph.plan(top):
        written[index] = _formula(graph, index, written)
    return {index: text for index, (text, _) in written.items()}


def _formula(graph: Calculus, index: int, written: dict[int, tuple[str, int]]) -> tuple[str, int]:
    def part(operand: int, needed: int = _ATOM) -> str:
        text, level = written[operand]
        return text if level >= needed else f"({text})"

    node = graph[index]
    if node.op is Op.NUMBER:
        text = literal(node.number)
        return text, _SUM if node.number < 0 else _PRODUCT if "/" in text else _ATOM
    if not node.operands:
        return "PI" if node.op is Op.PI else node.name, _ATOM
    first, last = node.operands[0], node.operands[-1]
    if node.op is Op.NEG:
        return f"- {part(first, _CALL)}", _SUM
    if is_real_power(graph, index):
        return f"power {part(first)} {part(last)}", _CALL
    if node.op is Op.POW:
        return f"{part(first)} ^ {part(last)}", _POWER
    if node.op is Op.CALL:
        if power := as_real_power(graph, index):
            return f"Rpower {part(power[0])} {part(power[1])}", _CALL
        return f"{function_name(node.name)} {part(first)}", _CALL
    above, below = graph[first], graph[last]
    is_tangent = (above.value, below.value) == ("sin", "cos") and above.operands == below.operands
    if node.op is Op.DIV and is_tangent:
        return f"tan {part(above.operands[0])}", _CALL
    symbol, level = _BINARY[node.op]
    return f"{part(first, level)} {symbol} {part(last, level + 1)}", level


def as_real_power(graph: Calculus, index: int) -> tuple[int, int] | None:
    """(a, b) if the node is exp(b * log(a)), which is Coq's definition of `Rpower a b`."""
    node = graph[index]
    if node.op is not Op.CALL or node.name != "exp" or graph[node.operands[0]].op is not Op.MUL:
        return None
    exponent, logarithm = graph[node.operands[0]].operands
    return (graph[logarithm].operands[0], exponent) if graph[logarithm].value == "log" else None


def conditions(graph: Calculus, top: int) -> list[str]:
    """What makes the expression defined. Coq itself gives 1/0, sqrt(-1) and ln(-1) a value."""
    texts, found = formulas(graph, top), []
    for index in graph.plan(top):
        node = graph[index]
        if is_real_power(graph, index):
            base, exponent = (texts[k] for k in node.operands)
            found.append(f"(0 < {base} \\/ {base} = 0 /\\ 0 < {exponent})")
        elif node.op is Op.DIV:
            divisor = graph[node.operands[1]]
            if divisor.op is not Op.NUMBER or not divisor.number:
                found.append(f"{texts[node.operands[1]]} <> 0")
        elif node.op is Op.CALL and node.name in ("sqrt", "log"):
            found.append(f"0 {'<=' if node.name == 'sqrt' else '<'} {texts[node.operands[0]]}")
    return list(dict.fromkeys(found))
