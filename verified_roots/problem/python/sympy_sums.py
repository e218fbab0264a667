"""The terms of SymPy's finite sums and products."""

from collections.abc import Callable

import sympy

from ...limits import check_written_out
from ...symbolic.expression import Expression
from ..text.sums import index_range


class Terms:
    """Writes out the sums of one expression, and keeps count of their size."""

    def __init__(self, convert: Callable[[sympy.Basic], Expression]) -> None:
        self._convert, self._size = convert, 0
        self._terms: dict[int, tuple[sympy.Basic, tuple[sympy.Basic, ...]]] = {}

    def of(self, part: sympy.Sum | sympy.Product) -> tuple[sympy.Basic, ...]:
        """Those of the outermost index; for an empty range, the sum's value."""
        if id(part) not in self._terms:
            self._terms[id(part)] = part, self._written_out(part)
        return self._terms[id(part)][1]

    def _written_out(self, part: sympy.Sum | sympy.Product) -> tuple[sympy.Basic, ...]:
        *inner, (index, *ends) = part.limits
        values = index_range(*map(self._bound, ends)) if len(ends) == 2 else index_range(None, None)
        term = type(part)(part.function, *inner) if inner else part.function
        self._size += (values.stop - values.start) * self._length(term)
        check_written_out(self._size)
        # `subs` leaves the indices of inner sums alone, but is slow.
        put = term.subs if term.has(sympy.Sum, sympy.Product) else term.xreplace
        terms = tuple(put({index: sympy.Integer(value)}) for value in values)
        return terms or (sympy.Integer(isinstance(part, sympy.Product)),)

    def _bound(self, end: sympy.Basic) -> int | None:
        return None if end.is_infinite else self._convert(end).root.integer

    @staticmethod
    def _length(term: sympy.Basic) -> int:
        return 1 + sum(1 for _ in sympy.preorder_traversal(term))
