"""From tokens to an expression. Operators wait on a stack, so depth costs no recursion."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

from ...arithmetic.foreign import decimal_value
from ...errors import InputError
from ...functions import FUNCTIONS
from ...limits import MAX_NESTING, MAX_PRINTED_NESTING, check_written_out, nesting_error
from ...symbolic.calls import call_with, takes_several
from ...symbolic.combining import combine
from ...symbolic.expression import Expression, Graph, Op
from ...symbolic.formulas import build_formula
from ..library_calls import check_library_call
from ..messages import error_at, quoted
from .prefixes import foreign_formula, is_foreign
from .sums import index_range, term_length
from .tokens import CONSTANT, END, FUNCTION, NUMBER, OPENING, PRODUCT, SUM, VARIABLE, Token

# How tightly each waiting operator binds. A minus that begins a term covers all of it.
_BRACKET, _EQUALS, _SUM, _TERM_SIGN, _PRODUCT, _FACTOR_SIGN, _POWER, _RADICAL = range(8)
_BINARY = {
    "=": (_EQUALS, Op.SUB),
    "+": (_SUM, Op.ADD),
    "-": (_SUM, Op.SUB),
    "*": (_PRODUCT, Op.MUL),
    "/": (_PRODUCT, Op.DIV),
    "^": (_POWER, Op.POW),
}
_RADICALS = {"√": "sqrt", "∛": "cbrt"}
_TOTALS = {SUM: Op.ADD, PRODUCT: Op.MUL}
_CLOSING = {**OPENING, "|": "|"}


@dataclass
class _Total:
    """A sum or a product that is being read. Its term is read again for each value of the index."""

    op: Op
    index: str
    #: The values that are left, from the present one on; None while the bounds are read.
    values: range | None = None
    #: The position of the term's first token.
    start: int = 0


class _Waiting(NamedTuple):
    """An operator or an open bracket. A bracket with a `function` is a call; `power` is the 2 of sin^2(x)."""

    binding: int
    token: Token
    op: Op = Op.CALL
    function: str = ""
    power: int = 1
    # The number of operands that were there when a bracket opened.
    base: int = 0


class Parser:
    def __init__(
        self, text: str, tokens: list[Token], values: Mapping[str, Expression], indices: Collection[str]
    ) -> None:
        self._text, self._tokens, self._values, self._indices = text, tokens, values, indices
        self._totals: list[_Total] = []
        self._written_out = 0
        self._is_matlab = any(mark in text for mark in (".^", ".*", "./")) and any(
            token.text in (".^", ".*", "./") for token in tokens
        )
        self._position = 0
        self._graph = Graph()
        self._operands: list[int] = []
        self._waiting: list[_Waiting] = []
        self._brackets: list[_Waiting] = []
        self._blamed = tokens[0]

    def parse(self) -> Expression:
        if len(self._tokens) == 1:
            raise InputError("the equation is empty")
        try:
            self._read_operand()
            while self._read_operator():
                self._read_operand()
        except InputError as error:
            raise error_at(self._text, self._blamed.start, str(error), type(error)) from None
        return self._graph.extract(self._operands[0])

    def _next(self) -> Token:
        token = self._blamed = self._tokens[self._position]
        self._position += 1
        return token

    def _read_operand(self) -> None:
        """Read signs and opening brackets, up to and including a number or a name."""
        while True:
            token = self._next()
            if token.kind == NUMBER:
                return self._operands.append(self._graph.number(decimal_value(token.text)))
            if token.kind == VARIABLE:
                return self._operands.append(self._named(token.text))
            if token.kind == CONSTANT:
                return self._operands.append(self._graph.constant(Op[token.text]))
            self._read_prefix(token)

    def _named(self, name: str) -> int:
        if self._indices:
            bound = {total.index: total.values.start for total in self._totals if total.values}
            if name in bound:
                return self._graph.number(bound[name])
            if name in self._indices and name not in self._values:
                raise InputError(f"{name} is the index of a sum or a product, and also stands outside it")
            stem, *subscripts = name.split("_")
            name = "_".join([stem, *(str(bound.get(part, part)) for part in subscripts)])
            if "-" in name:
                raise InputError("a subscript cannot be negative")
        return self._graph.include(self._values[name]) if name in self._values else self._graph.variable(name)

    def _read_prefix(self, token: Token) -> None:
        if token.kind == "-":
            in_term = self._waiting and self._waiting[-1].binding >= _PRODUCT
            self._wait(_Waiting(_FACTOR_SIGN if in_term else _TERM_SIGN, token, Op.NEG))
        elif token.kind in _CLOSING:
            self._open(token, "abs" if token.kind == "|" else "")
        elif token.kind == FUNCTION:
            self._open_call(token)
        elif token.kind in _RADICALS:
            if self._tokens[self._position].kind in OPENING:
                self._open(self._next(), _RADICALS[token.kind])
            else:
                self._wait(_Waiting(_RADICAL, token, Op.CALL, _RADICALS[token.kind]))
        elif token.kind in _TOTALS:
            self._totals.append(_Total(_TOTALS[token.kind], token.text))
            self._open(self._next(), "total")
        elif token.kind == "frac":
            self._open_fraction_part("numerator")
        elif token.kind != "+":
            place = "at the end" if token.kind == END else f"before {quoted(token.text)}"
            advice = ": write floor(a/b) for //, and a comment after # or ;" * self._is_doubled(token, "/")
            raise InputError(f"a number, a name or a parenthesis is missing {place}{advice}")

    def _is_doubled(self, token: Token, kind: str) -> bool:
        return token.kind == kind == self._tokens[self._position - 2].kind

    def _open_call(self, function: Token) -> None:
        name, power = function.text, 1
        ahead = self._tokens[self._position : self._position + 4]
        if ahead[0].kind == "^":
            bracketed = len(ahead) == 4 and OPENING.get(ahead[1].kind) == ahead[3].kind
            exponent = ahead[2 if bracketed else 1].text
            if not (exponent.isdigit() and len(exponent) < 9):
                raise InputError(f"this power of {name} is ambiguous: write 1/{name}(x), or name the inverse")
            power = int(exponent)
            self._position += 4 if bracketed else 2
        if self._tokens[self._position].kind not in OPENING:
            raise InputError(
                f"{name} needs parentheses around its argument, as in {name}(x^2) or {name}(x)^2"
            )
        if self._tokens[self._position].kind == "[" and name == "sqrt" and self._text[function.start] == "\\":
            raise InputError("write this root as x^(1/n), or as sign(x)*abs(x)^(1/n) if x may be negative")
        self._open(self._next(), name, power)

    def _open_fraction_part(self, part: str) -> None:
        token = self._next()
        if token.kind != "{":
            raise InputError("a fraction needs two pairs of braces, as in \\frac{1}{2}")
        self._open(token, part)

    def _open(self, token: Token, function: str, power: int = 1) -> None:
        bracket = _Waiting(_BRACKET, token, Op.CALL, function, power, len(self._operands))
        self._brackets.append(bracket)
        self._wait(bracket)

    def _wait(self, operator: _Waiting) -> None:
        self._waiting.append(operator)
        brackets = len(self._brackets)
        if brackets > MAX_NESTING or len(self._waiting) > min(
            5 * brackets + MAX_NESTING, MAX_PRINTED_NESTING
        ):
            raise nesting_error()

    def _read_operator(self) -> bool:
        """Read closing brackets, up to and including what calls for another operand. False at the end."""
        while True:
            token = self._next()
            kind = token.kind
            if kind in _BINARY:
                self._push_binary(token, kind)
            elif kind == END:
                self._reduce(_EQUALS)
                if self._brackets:
                    self._blamed = self._brackets[-1].token
                    raise InputError(f"this {quoted(self._blamed.text)} is never closed")
                return False
            elif kind in ")]}" or (kind == "|" and self._brackets and self._brackets[-1].token.kind == "|"):
                if self._close(token):
                    continue
            elif kind == ",":
                if not self._separate_arguments():
                    continue
            elif kind == "!":
                self._factorial(token)
                continue
            elif kind == "..":
                raise InputError("unexpected '..': write out every term, or use sum(x^k, k, 1, 10)")
            else:
                self._position -= 1
                self._check_juxtaposition(token)
                self._push_binary(token, "*")
            return True

    def _push_binary(self, token: Token, kind: str) -> None:
        binding, op = _BINARY[kind]
        if binding == _POWER:
            # Powers group from the right, so nothing is reduced.
            if self._waiting and self._waiting[-1].binding == _RADICAL:
                raise InputError("this is ambiguous: write sqrt(x^2) or sqrt(x)^2")
            if self._is_matlab and self._in_exponent():
                raise InputError("MATLAB groups powers from the left: write (x^2)^3 or x^(2^3)")
            previous = self._tokens[self._position - 2]
            if previous.kind == ")" and self._text[previous.start] not in ")）" and self._after_power():
                raise InputError("a power of a superscript is ambiguous: write (x^2)^3 or x^(2^3)")
        elif binding == _EQUALS:
            if self._brackets:
                raise InputError("'=' cannot stand inside parentheses: give arguments without keywords")
            if self._waiting and self._waiting[0].binding == _EQUALS:
                raise InputError("an equation has one '=' only")
            self._reduce(binding)
        else:
            self._reduce(binding)
        self._wait(_Waiting(binding, token, op))

    def _after_power(self) -> bool:
        return bool(self._waiting) and self._waiting[-1].binding == _POWER

    def _in_exponent(self) -> bool:
        operators = (operator for operator in reversed(self._waiting) if operator.op is not Op.NEG)
        return next((operator.binding for operator in operators), _BRACKET) == _POWER

    def _factorial(self, token: Token) -> None:
        after_radical = self._waiting and self._waiting[-1].binding == _RADICAL
        if self._is_doubled(token, "!") or self._in_exponent() or after_radical:
            raise InputError("this '!' is ambiguous: write factorial(...)")
        self._operands[-1] = call_with(self._graph, "factorial", self._operands[-1:])

    def _check_juxtaposition(self, token: Token) -> None:
        """Refuse a product without a sign wherever readers disagree about its meaning."""
        previous = self._tokens[self._position - 1]
        if token.kind == NUMBER:
            raise InputError(
                "an operator is missing before this number: write * for a product, and no spaces in a number"
            )
        if "\n" in self._text[previous.end : token.start]:
            raise InputError("an operator is missing between two lines: give each equation on its own")
        if previous.kind == NUMBER and token.text.startswith("_"):
            raise InputError("a number cannot contain '_', except between groups of three digits")
        if token.kind == "frac" and self._is_mixed_number():
            raise InputError("this may be a mixed number: write + or * before the fraction")
        if previous.kind == VARIABLE and (token.kind == "[" or (token.kind == "(" and self._is_matlab)):
            raise InputError("this is ambiguous: write x1 for a name, or * for a product")
        if previous.kind == "|" and sum(other.kind == "|" for other in self._tokens) > 2:
            raise InputError("these bars are ambiguous: write * for a product, or use abs(...)")
        touching = previous.end >= token.start and previous.kind in (NUMBER, VARIABLE, CONSTANT)
        for operator in reversed(self._waiting):
            if operator.op is Op.DIV:
                raise InputError("a product after '/' is ambiguous: write (1/2)*x or 1/(2*x)")
            if operator.binding <= _PRODUCT:
                break
            if operator.binding == _RADICAL and touching:
                raise InputError("a product after a root sign is ambiguous: write sqrt(2)*x or sqrt(2*x)")
            if operator.binding == _POWER and touching and self._may_extend_exponent(previous, token):
                raise InputError("a product after '^' is ambiguous: write e^(2*x) or e^2*x")

    def _is_mixed_number(self) -> bool:
        """Whether the next token begins a fraction of whole numbers, after one that is no exponent."""
        texts = (token.text for token in self._tokens[self._position + 1 : self._position + 7])
        shape = ["0" if text.isdigit() else text for text in texts]
        is_whole = self._tokens[self._position - 1].text.isdigit()
        return is_whole and shape == ["{", "0", "}"] * 2 and not self._in_exponent()

    def _may_extend_exponent(self, exponent: Token, following: Token) -> bool:
        """True for e^2x, 2^xy, and e^k(x - 1) if k has a value; false for x^2y and e^x(x - 1)."""
        if exponent.kind == NUMBER:
            return self._graph[self._operands[-2]].op in (Op.NUMBER, Op.E)
        if following.kind == "(" and exponent.text in self._values and exponent.kind == VARIABLE:
            return self._graph[self._operands[-2]].op is Op.E
        return following.kind in (VARIABLE, CONSTANT) or exponent.kind == CONSTANT

    def _separate_arguments(self) -> bool:
        """False if no operand follows."""
        comma = self._blamed
        self._reduce(_EQUALS)
        self._blamed = comma
        function = self._brackets[-1].function if self._brackets else ""
        if function == "total":
            return len(self._operands) - self._brackets[-1].base < 2 or self._begin_terms()
        if is_foreign(function):
            return True
        if function not in FUNCTIONS:
            raise InputError(
                "unexpected comma: write decimals with a point (12.5), thousands without a separator, "
                "and each equation on its own"
            )
        if not takes_several(function):
            advice = "; for a base b write log(x)/log(b) or math.log(x, b)" if function == "log" else ""
            raise InputError(f"{function} takes one argument, and decimals have a point, not a comma{advice}")
        return True

    def _begin_terms(self) -> bool:
        """Take the bounds from the operands. False if there are no terms."""
        total, graph = self._totals[-1], self._graph
        self._blamed = self._brackets[-1].token
        last, first = (graph[self._operands.pop()].integer for _ in range(2))
        total.values, total.start = index_range(first, last), self._position
        length = term_length(self._tokens, self._position)
        # What the enclosing sums have still to do is estimated from this term of theirs.
        counts = [
            outer.values.stop - outer.values.start for outer in self._totals if outer.values is not None
        ]
        check_written_out(self._written_out + (length + 1) * prod(counts))
        self._written_out += (length + 1) * counts[-1]
        if not total.values:
            for token in self._tokens[self._position : self._position + length]:
                self._values.get(token.text)  # which counts as a use of the value
            self._position += length
            self._operands.append(graph.number(int(total.op is Op.MUL)))
        return bool(total.values)

    def _next_term(self, bracket: _Waiting) -> bool:
        """Take in the term that was read. True if there is another."""
        total, operands = self._totals[-1], self._operands
        if len(operands) - bracket.base == 2:
            term = operands.pop()
            operands[-1] = combine(self._graph, total.op, operands[-1], term)
        total.values = (total.values or range(0))[1:]
        if total.values:
            self._position = total.start
        else:
            self._totals.pop()
        return bool(total.values)

    def _close(self, token: Token) -> bool:
        """Close the innermost bracket. False if a denominator or a term has still to be read."""
        self._reduce(_EQUALS)
        self._blamed = token
        if not self._brackets or _CLOSING[self._brackets[-1].token.kind] != token.kind:
            raise InputError(f"this {quoted(token.text)} has no opening partner")
        if self._brackets[-1].function == "total" and self._next_term(self._brackets[-1]):
            return False
        self._waiting.pop()
        bracket = self._brackets.pop()
        if bracket.function == "numerator":
            self._open_fraction_part("denominator")
            return False
        if bracket.function == "denominator":
            denominator = self._operands.pop()
            self._operands[-1] = self._graph.div(self._operands[-1], denominator)
        elif bracket.function not in ("", "total"):
            self._blamed = bracket.token
            self._operands[bracket.base :] = [self._call(bracket, self._operands[bracket.base :])]
        return True

    def _call(self, bracket: _Waiting, arguments: list[int]) -> int:
        graph = self._graph
        if is_foreign(bracket.function):
            formula = foreign_formula(bracket.function, len(arguments))
            check_library_call(bracket.function, map(graph.extract, arguments))
            call = build_formula(graph, formula, arguments)
        else:
            call = call_with(graph, bracket.function, arguments)
        return call if bracket.power == 1 else graph.pow(call, graph.number(bracket.power))

    def _reduce(self, binding: int) -> None:
        """Apply the waiting operators that bind at least so tightly."""
        waiting, operands, graph = self._waiting, self._operands, self._graph
        while waiting and waiting[-1].binding >= binding:
            operator = waiting.pop()
            self._blamed = operator.token
            right = operands.pop()
            if operator.op is Op.NEG:
                operands.append(graph.neg(right))
            elif operator.function:
                operands.append(graph.call(operator.function, right))
            elif operator.binding != _EQUALS or graph[right].integer != 0:
                operands[-1] = graph.binary(operator.op, operands[-1], right)
