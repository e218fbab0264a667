"""The package's own formulas, such as a function's derivative. Users' text is read by `problem.text`."""

import re
from collections.abc import Sequence
from functools import lru_cache

from .calls import call_with
from .expression import Expression, Graph, Op

#: The names of a formula's arguments, in order.
ARGUMENTS = ("a", "b", "c", "d")
_CONSTANTS = {"pi": Op.PI, "e": Op.E, "i": Op.I}
_SUMS, _PRODUCTS = {"+": Op.ADD, "-": Op.SUB}, {"*": Op.MUL, "/": Op.DIV}


@lru_cache(maxsize=256)
def read_formula(text: str) -> Expression:
    """A formula in the strict grammar of certificates, where a minus that begins a term covers all of it."""
    graph = Graph()
    return graph.extract(build_formula(graph, text))


def build_formula(graph: Graph, text: str, arguments: Sequence[int] = ()) -> int:
    """The formula in the graph, with the arguments put in for `a`, `b` and so on."""
    reader = _Reader(graph, text, dict(zip(ARGUMENTS, arguments, strict=False)))
    root = reader.sum()
    reader.expect("")
    return root


class _Reader:
    def __init__(self, graph: Graph, text: str, arguments: dict[str, int]) -> None:
        self.graph, self._text, self._arguments = graph, text, arguments
        self._tokens = ["", *reversed(re.findall(r"\d+|\w+|\S", text))]

    def _takes(self, token: str) -> bool:
        if found := self._tokens[-1:] == [token]:
            self._tokens.pop()
        return found

    def expect(self, token: str) -> None:
        if not self._takes(token):
            raise ValueError(f"the formula {self._text!r} is not in the strict grammar")

    def sum(self) -> int:
        total = self._term()
        while self._tokens[-1] in _SUMS:
            total = self.graph.binary(_SUMS[self._tokens.pop()], total, self._term())
        return total

    def _term(self) -> int:
        if self._takes("-"):
            return self.graph.neg(self._term())
        product = self._factor()
        while self._tokens[-1] in _PRODUCTS:
            product = self.graph.binary(_PRODUCTS[self._tokens.pop()], product, self._factor())
        return product

    def _factor(self) -> int:
        if self._takes("-"):
            return self.graph.neg(self._factor())
        base = self._atom()
        return self.graph.pow(base, self._factor()) if self._takes("^") else base

    def _atom(self) -> int:
        graph, token = self.graph, self._tokens.pop()
        if token.isdigit():
            return graph.number(int(token))
        if token in ARGUMENTS:
            return self._arguments[token] if token in self._arguments else graph.variable(token)
        if token in _CONSTANTS:
            return graph.constant(_CONSTANTS[token])
        if token != "(":
            self.expect("(")
        inside = [self.sum()]
        while token != "(" and self._takes(","):
            inside.append(self.sum())
        self.expect(")")
        if "_" in token:  # a function that only this kind of graph knows
            return graph.call(token, inside[0])
        return inside[0] if token == "(" else call_with(graph, token, inside)
