"""Expressions as a graph of shared nodes, and their parser."""

import re
from collections.abc import Container, Generator, Mapping, Sequence
from fractions import Fraction
from operator import add, mul, sub, truediv
from typing import TYPE_CHECKING, NamedTuple

from .errors import TooLarge, Unreadable
from .meter import charge, reserve
from .numbers import bit_size, exactly, rational_power
from .reader import DECIMAL, Value, quote, unsigned_number

if TYPE_CHECKING:
    from .vocabulary import Signature

MAX_NESTING = 10_000

_TOKEN = re.compile(rf"{DECIMAL.pattern}|[-+*/^(),]|[^-+*/^(), ]+")
_ARITHMETIC = {"add": add, "sub": sub, "mul": mul, "div": truediv}


class Node(NamedTuple):
    """An operation on earlier nodes.

    number, pi, i        no operand; Graph.constant gives a number's value
    variable             no operand; the parameter is its index
    neg, add, sub, mul, div
    ipow                 one operand, to the power of the parameter
    pow                  base and exponent, the latter not an integer constant
    a function's name    one operand; the parameter is a Bessel order or the order of a derivative;
                         other constant arguments follow the name, as in besselj:1/3
    """

    op: str
    operands: tuple[int, ...] = ()
    parameter: int = 0


class Graph:
    """Nodes named by their index. Equal nodes share an index, and operands precede their users.

    The builders fold rational constants and simplify nothing else, so that definedness is kept.
    """

    def __init__(self, variables: Sequence[str], is_complex: bool = False) -> None:
        self.variables = tuple(variables)
        self.positions = {name: index for index, name in enumerate(variables)}
        self.is_complex = is_complex
        self.named: dict[str, int] = {}  # what names stand for in the file's expressions, before all else
        self.is_format_1 = False
        self.vocabulary: Mapping[str, Signature] | None = None  # in the place of the format's functions
        self.nodes: list[Node] = []
        self._indices: dict[Node, int] = {}
        self._numbers: dict[tuple[int, int], int] = {}
        self._values: dict[int, Fraction] = {}
        self._constant_bits = 0

    def __getitem__(self, node: int) -> Node:
        return self.nodes[node]

    def _intern(self, op: str, operands: tuple[int, ...] = (), parameter: int = 0) -> int:
        node = Node(op, operands, parameter)
        index = self._indices.setdefault(node, len(self.nodes))
        if index == len(self.nodes):
            self.nodes.append(node)
        return index

    def constant(self, node: int) -> Fraction | None:
        """The value of a node that is a rational constant."""
        return self._values.get(node)

    def number(self, value: Fraction | int) -> int:
        key = value.numerator, value.denominator
        charge(500 + (key[0].bit_length() + key[1].bit_length()) // 8)
        if key not in self._numbers:
            value = Fraction(value)
            self._constant_bits += bit_size(value)
            reserve(self._constant_bits)
            self._numbers[key] = self._intern("number", (), len(self._numbers))
            self._values[self._numbers[key]] = value
        return self._numbers[key]

    def variable(self, index: int) -> int:
        return self._intern("variable", (), index)

    def pi(self) -> int:
        return self._intern("pi")

    def imaginary_unit(self) -> int:
        return self._intern("i")

    def neg(self, a: int) -> int:
        return self.number(-self._values[a]) if a in self._values else self._intern("neg", (a,))

    def add(self, a: int, b: int) -> int:
        return self._arithmetic("add", a, b)

    def sub(self, a: int, b: int) -> int:
        return self._arithmetic("sub", a, b)

    def mul(self, a: int, b: int) -> int:
        return self._arithmetic("mul", a, b)

    def div(self, a: int, b: int) -> int:
        return self._arithmetic("div", a, b)

    def _arithmetic(self, op: str, a: int, b: int) -> int:
        x, y = self.constant(a), self.constant(b)
        if x is None or y is None or (op == "div" and y == 0):
            return self._intern(op, (a, b))
        return self.number(exactly(_ARITHMETIC[op], x, y))

    def ipow(self, a: int, exponent: int) -> int:
        base = self.constant(a)
        if base is None or (base == 0 and exponent < 0):
            return self._intern("ipow", (a,), exponent)
        return self.number(rational_power(base, exponent))

    def pow(self, a: int, b: int) -> int:
        exponent = self.constant(b)
        if exponent is not None and exponent.denominator == 1:
            return self.ipow(a, exponent.numerator)
        return self._intern("pow", (a, b))

    def function(self, name: str, a: int, parameter: int = 0) -> int:
        return self._intern(name, (a,), parameter)

    def rebuild(self, node: int, operands: Sequence[int]) -> int:
        """The operation of a node on other operands."""
        op, _, parameter = self[node]
        if not operands:
            return node
        if len(operands) == 2:
            return self.pow(*operands) if op == "pow" else self._arithmetic(op, *operands)
        if op == "ipow":
            return self.ipow(operands[0], parameter)
        return self.neg(operands[0]) if op == "neg" else self.function(op, operands[0], parameter)

    def walk(self, *tops: int, known: Container[int] = ()) -> list[int]:
        """The nodes reachable from the tops without passing through a known one, operands first."""
        seen, stack = set(), list(tops)
        while stack:
            node = stack.pop()
            if node not in seen and node not in known:
                seen.add(node)
                stack += self.nodes[node].operands
        return sorted(seen)

    def parse(self, text: str, named: Mapping[str, int] | None = None) -> int:
        """Add an expression in the grammar of the format."""
        return _Parser(self, text, named or {}).parse()

    def read(self, value: Value) -> int:
        """Add the expression in a JSON string."""
        text = value.text()
        try:
            return self.parse(text, self.named)
        except Unreadable as error:
            raise value.malformed(str(error)) from None


_Rule = Generator[None, int, int]


class _Parser:
    """One generator per rule of the grammar. A rule yields to ask for a nested sum, so nothing recurses."""

    def __init__(self, graph: Graph, text: str, named: Mapping[str, int]) -> None:
        self.graph, self.named = graph, named
        self.tokens = (match[0] for match in _TOKEN.finditer(text))
        self.next = next(self.tokens, "")

    def parse(self) -> int:
        stack, node = [self.sum()], None
        while stack or node is None:
            try:
                next(stack[-1]) if node is None else stack[-1].send(node)
            except StopIteration as finished:
                stack.pop()
                node = int(finished.value)
            else:
                if len(stack) > MAX_NESTING:
                    raise TooLarge(f"parentheses are nested more than {MAX_NESTING:,} deep")
                stack.append(self.sum())
                node = None
        self.expect("")
        return node

    def take(self) -> str:
        token, self.next = self.next, next(self.tokens, "")
        return token

    def accept(self, token: str) -> bool:
        return self.next == token and self.take() == token

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.unexpected(self.next)

    def unexpected(self, token: str) -> Unreadable:
        return Unreadable(f"unexpected {quote(token) if token else 'end'} in the expression")

    def sum(self) -> _Rule:
        node = self.graph.neg((yield from self.term())) if self.accept("-") else (yield from self.term())
        while self.next in ("+", "-"):
            build = self.graph.add if self.take() == "+" else self.graph.sub
            node = build(node, (yield from self.term()))
        return node

    def term(self) -> _Rule:
        node = yield from self.power()
        while self.next in ("*", "/"):
            build = self.graph.mul if self.take() == "*" else self.graph.div
            node = build(node, (yield from self.power()))
        return node

    def power(self) -> _Rule:
        node = yield from self.atom()
        return self.graph.pow(node, (yield from self.atom())) if self.accept("^") else node

    def atom(self) -> _Rule:
        token = self.take()
        if DECIMAL.fullmatch(token):
            return self.graph.number(unsigned_number(token))
        if token == "(":
            node = yield
        elif not token.isidentifier():
            raise self.unexpected(token)
        elif self.accept("("):
            arguments = [(yield)]
            while self.accept(","):
                arguments.append((yield))
            node = self.call(token, arguments)
        else:
            return self.name(token)
        self.expect(")")
        return node

    def call(self, name: str, arguments: list[int]) -> int:
        from .vocabulary import functions_of, resolve  # loaded only by the expressions that need it

        graph = self.graph
        vocabulary = graph.vocabulary or functions_of(graph.is_format_1, graph.is_complex)
        op, parameter, text = resolve(vocabulary, name, [*map(graph.constant, arguments)])
        if text:
            return _Parser(graph, text, dict(zip("ab", arguments, strict=False))).parse()
        return graph.function(op, arguments[-1], parameter)

    def name(self, name: str) -> int:
        graph = self.graph
        if name in self.named:
            return self.named[name]
        if name == "pi":
            return graph.pi()
        if name == "e":
            return graph.function("exp", graph.number(1))
        if name == "i" and graph.is_complex:
            return graph.imaginary_unit()
        if name not in graph.positions:
            raise Unreadable(f"unknown name {quote(name)}")
        return graph.variable(graph.positions[name])
