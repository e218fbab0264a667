"""Other equations that hold at each root: a factored numerator, forms for tails, and eliminants."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from flint import fmpq_mpoly

from ...arithmetic.ranges import ONE
from ...symbolic.normal_form import NormalForms, coefficients_in
from ..search.proof import Step
from ..search.rewriting import Forms, factorised
from .space import Place, Space

_MOST_UNKNOWNS_ELIMINATED = 4
_MOST_TERMS = 300

# A polynomial, and the multipliers of the equations whose sum it is.
_Row = list[fmpq_mpoly]


@dataclass(frozen=True)
class Form:
    """The sum of the multipliers times the equations is identical to the product of the factors' powers."""

    multipliers: tuple[int, ...]
    factors: tuple[int, ...]
    powers: tuple[int, ...]
    #: The unknown in which the factors may be polynomials.
    axis: int = 0

    def holds_on(self, place: Place) -> bool:
        """Whether the form is shown to be defined wherever the equations are."""
        equations = place.space.equations
        sources = [f for f, u in zip(equations, self.multipliers, strict=True) if u != place.space.graph.zero]
        return all(place.evaluation.inherits(node, sources[0]) for node in self.multipliers + self.factors)

    def keys(self, space: Space) -> Step:
        text = space.graph.expression
        return {
            "multipliers": [*map(text, self.multipliers)],
            "factors": [{"of": text(g), "power": m} for g, m in zip(self.factors, self.powers, strict=True)],
        }


class Alternatives:
    """The forms of a problem, each worked out when first asked for."""

    def __init__(self, space: Space) -> None:
        self._space, self._graph = space, space.graph

    def _alone(self, place: int, multiplier: int) -> tuple[int, ...]:
        return tuple(multiplier if k == place else self._graph.zero for k in range(self._space.n))

    def _writable(self, forms: list[Form]) -> list[Form]:
        return [
            form for form in forms if all(map(self._graph.can_be_written, form.multipliers + form.factors))
        ]

    @cached_property
    def factored(self) -> list[Form]:
        """For each equation that has a denominator or several factors."""
        forms = []
        for place, equation in enumerate(self._space.equations):
            normal = NormalForms(self._graph)
            quotient = normal.of(equation)
            if quotient is None or quotient.numerator.is_constant():
                continue
            (scale, above), (divisor, below) = map(factorised, quotient)
            powers = tuple(int(power) for _, power in above)
            factors = tuple(normal.node(factor) for factor, _ in above)
            is_shorter = len(self._graph.plan(factors[0])) < len(self._graph.plan(equation)) - 2
            if below or powers != (1,) or is_shorter:
                forms.append(
                    Form(self._alone(place, normal.product(divisor / scale, below)), factors, powers)
                )
        return self._writable(forms)

    @cached_property
    def far(self) -> list[Form]:
        """Those that may serve far from the origin."""
        forms = self._eliminants() if 1 < self._space.n <= _MOST_UNKNOWNS_ELIMINATED else []
        for place, equation in enumerate(self._space.equations[:_MOST_UNKNOWNS_ELIMINATED]):
            known = Forms(self._graph, equation)
            for rewriting in filter(None, [*known.divided, known.rationalised]):
                forms.append(Form(self._alone(place, rewriting.multiplier), (rewriting.result,), (1,)))
        return self._writable(forms)

    def _eliminants(self) -> list[Form]:
        """For each unknown of a polynomial system, an equation in it alone."""
        normal, n = NormalForms(self._graph), self._space.n
        quotients = [quotient for equation in self._space.equations if (quotient := normal.of(equation))]
        unknowns = self._graph.unknowns[:n]
        others = [atom for atom in normal.atoms if atom not in unknowns]
        if len(quotients) < n or any(min(self._space.axes(atom), default=n) < n for atom in others):
            return []
        places = [normal.atoms.index(unknown) for unknown in unknowns]
        forms = []
        for axis in range(n):
            rows = [
                [q.numerator, *(q.denominator * (j == k) for j in range(n))] for k, q in enumerate(quotients)
            ]
            for place in places[:axis] + places[axis + 1 :]:
                rows = _eliminated(rows, place)
            for polynomial, *multipliers in rows[:1]:
                scale, factors = factorised(polynomial)
                nodes = tuple(normal.node(factor) for factor, _ in factors) or (self._graph.number(ONE),)
                powers = tuple(int(power) for _, power in factors) or (1,)
                forms.append(Form(tuple(normal.node(u / scale) for u in multipliers), nodes, powers, axis))
        return forms


def _eliminated(rows: list[_Row], place: int) -> list[_Row]:
    """Combinations of the rows without this indeterminate, by pseudo-division. Large ones are dropped."""

    def degree(row: _Row) -> int:
        return int(row[0].degrees()[place])

    while len(holding := sorted((row for row in rows if degree(row) > 0), key=degree)) > 1:
        pivot, row = holding[:2]
        a, b = (coefficients_in(each[0], place)[degree(each)] for each in (pivot, row))
        common = a.gcd(b)
        shift = a.context().gen(place) ** (degree(row) - degree(pivot))
        reduced = [a / common * x - b / common * shift * y for x, y in zip(row, pivot, strict=True)]
        rows = [other for other in rows if other is not row]
        if not reduced[0].is_zero() and max(map(len, reduced)) <= _MOST_TERMS:
            content = reduced[0]
            for part in reduced[1:]:
                content = content.gcd(part)
            rows.append([part / content for part in reduced])
    return [row for row in rows if degree(row) == 0]
