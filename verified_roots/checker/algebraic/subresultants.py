"""Subresultants of two polynomials in y, whose coefficients are polynomials in t or integers."""

from collections.abc import Callable, Collection, Iterator
from operator import mul
from typing import Generic, TypeVar

from ..core.meter import reserve
from ..core.polynomials import ZERO, Polynomial, monomial

Element = TypeVar("Element", int, Polynomial)


def in_y(p: Polynomial) -> list[Polynomial]:
    """The coefficients of 1, y, y^2, ..., the last of which is not 0."""
    rows = p.coefficients(monomial(1))
    reserve(1000 * max(rows, default=0))
    return [rows.get(j, ZERO) for j in range(max(rows, default=-1) + 1)]


class Chain(Generic[Element]):
    """The subresultants over a ring, given its 0 and its product, power and exact quotient."""

    def __init__(
        self,
        zero: Element,
        times: Callable[[Element, Element], Element],
        power: Callable[[Element, int], Element],
        over: Callable[[Element, Element], Element],
    ) -> None:
        self.zero: Element = zero
        self.times: Callable[[Element, Element], Element] = times
        self.power: Callable[[Element, int], Element] = power
        self.over: Callable[[Element, Element], Element] = over

    def _pseudo_remainder(self, a: list[Element], b: list[Element]) -> list[Element]:
        """(-leading coefficient of b)^(deg a - deg b + 1) a, modulo b."""
        for shift in range(len(a) - len(b), -1, -1):
            pairs = zip(a[:-1], [self.zero] * shift + b[:-1], strict=True)
            a = [self.times(a[-1], d) - self.times(b[-1], c) for c, d in pairs]
        while a and not a[-1]:
            a.pop()
        return a

    def of(self, p: list[Element], q: list[Element]) -> Iterator[tuple[int, list[Element]]]:
        """The subresultants that are not 0, with their indices, for deg p >= deg q >= 1.

        By the structure theorem, if S_d is regular and S_(d-1) has degree e, then S_e is a multiple of
        S_(d-1), those between are 0, and S_(e-1) is a remainder. Every division is exact.
        """
        times, power, over = self.times, self.power, self.over
        principal = power(q[-1], len(p) - len(q))
        a, b = q, self._pseudo_remainder(p, q)
        while b:
            gap, regular = len(a) - len(b), b
            yield len(a) - 2, b
            if gap > 1:
                above, below = power(b[-1], gap - 1), power(principal, gap - 1)
                regular = [over(times(c, above), below) for c in b]
                yield len(b) - 1, regular
            if len(b) == 1:
                return
            divisor = times(power(principal, gap), a[-1])
            a, b = regular, [over(c, divisor) for c in self._pseudo_remainder(a, b)]
            principal = a[-1]


def _quotient(a: Polynomial, b: Polynomial) -> Polynomial:
    quotient = a.divided_by(b)
    if quotient is None:
        raise ArithmeticError("a division in the subresultant chain is not exact")
    return quotient


def subresultants(
    f: list[Polynomial], g: list[Polynomial], wanted: Collection[int]
) -> dict[int, list[Polynomial]]:
    """The k-th subresultant polynomial, with k + 1 coefficients and up to sign, for each wanted k.

    Hypothesis: each k is below both degrees. The 0-th is the resultant.
    """
    chain = Chain(ZERO, mul, pow, _quotient).of(*sorted((f, g), key=len, reverse=True))
    found = {k: s for k, s in chain if k in wanted}
    return {k: (found.get(k, []) + [ZERO] * (k + 1))[: k + 1] for k in wanted}
