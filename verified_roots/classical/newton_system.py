"""The corrected Newton steps for two polynomials in exact arithmetic, with all their numbers on show."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Generic, cast

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from ..arithmetic.interval import Interval
from ..arithmetic.interval_sets import common_part
from ..errors import InputError
from ..newton import two_equations
from ..newton.two_equations import Corrections, Hessians, Jacobian, Pair
from .exact_split import split_range
from .newton_equation import rounded_within
from .type_parameters import Number, Range


@dataclass(frozen=True)
class SystemStep(Generic[Number, Range]):
    """One step from `start` by `increments` = (h, k), with `bounds` = ((A, B, C), (D, E, F)).

    `box` holds one solution at most. That differs from start + (h, k) by `errors` and lies in `enclosure`.
    There is none if `enclosure` is None, and there is one if `exists`; otherwise the question is open.
    `rule` is "h", or "width" if the Newton point left the box.
    """

    box: tuple[Range, Range]
    start: tuple[Number, Number]
    increments: tuple[Number, Number]
    bounds: tuple[tuple[Range, Range, Range], tuple[Range, Range, Range]]
    rule: str
    errors: tuple[Range, Range]
    enclosure: tuple[Range, Range] | None
    exists: bool


Step = SystemStep[fmpq, Interval]
_SINGULAR = "the bound of the Jacobian determinant on the box contains 0: take a smaller box"


@dataclass(frozen=True)
class _Expanded:
    """A polynomial in four independent points of a box. It stands in for an interval in the formulas of
    A to F, and puts off the φ−ψ bound until the division, when all is multiplied out."""

    polynomial: fmpq_mpoly
    box: Pair[Interval]

    def _range(self) -> Interval:
        return split_range(self.polynomial, self.box * 4)

    def contains(self, number: int) -> bool:
        return self._range().contains(number)

    def __mul__(self, other: _Expanded) -> _Expanded:
        return _Expanded(self.polynomial * other.polynomial, self.box)

    def __sub__(self, other: _Expanded) -> _Expanded:
        return _Expanded(self.polynomial - other.polynomial, self.box)

    def __truediv__(self, other: _Expanded | int) -> _Expanded | Interval:
        if isinstance(other, int):
            return _Expanded(self.polynomial / other, self.box)
        return self._range() / other._range()


class System:
    """Two polynomials in the same two variables."""

    def __init__(self, f: fmpq_mpoly, g: fmpq_mpoly) -> None:
        self._equations = f, g
        self._first = [(p.derivative(0), p.derivative(1)) for p in (f, g)]
        self._second = [(p_x.derivative(0), p_x.derivative(1), p_y.derivative(1)) for p_x, p_y in self._first]

    def _jacobian(self, box: Sequence[Interval]) -> Jacobian[Interval]:
        of_f, of_g = ((split_range(p_x, box), split_range(p_y, box)) for p_x, p_y in self._first)
        return of_f, of_g

    def determinant(self, box: Pair[Interval]) -> Interval:
        """Enclose J with its rows at independent points. Without 0, the box has one solution at most."""
        return two_equations.determinant(self._jacobian(box))

    def _expanded_rows(self, box: Pair[Interval]) -> list[tuple[_Expanded, ...]]:
        """The first derivatives of f and of g, then the second ones, each row at a point of its own."""
        context = fmpq_mpoly_ctx.get(("v", 8), "lex")
        variables = context.gens()
        return [
            tuple(_Expanded(p.compose(*variables[2 * point : 2 * point + 2], ctx=context), box) for p in row)
            for point, row in enumerate([*self._first, *self._second])
        ]

    def bounds(self, box: Pair[Interval], expanded: bool) -> Corrections[Interval]:
        """A to F, as products of the derivatives' bounds, or `expanded` in eight variables first."""
        rows: Sequence[object]
        if expanded:
            rows = self._expanded_rows(box)
        else:
            rows = [*self._jacobian(box), *(tuple(split_range(p, box) for p in row) for row in self._second)]
        try:
            return two_equations.correction_bounds(
                cast("Jacobian[Interval]", rows[:2]), cast("Hessians[Interval]", rows[2:])
            )
        except ZeroDivisionError:
            raise InputError(_SINGULAR) from None

    def _checked(
        self, box: Pair[Interval], expanded: bool, chosen: Corrections[Interval] | None
    ) -> Corrections[Interval]:
        bounds = self.bounds(box, expanded)
        for name, given, needed in zip("ABCDEF", sum(chosen or bounds, ()), sum(bounds, ()), strict=True):
            if not given.contains(needed):
                raise InputError(f"the given bounds of {name} do not contain those formed on the box")
        return chosen or bounds

    def _step(
        self,
        region: Pair[Interval],
        box: Pair[Interval],
        start: tuple[fmpq, fmpq],
        bounds: Corrections[Interval],
    ) -> Step:
        """Hypothesis: `bounds` hold on the region, and any solution in the region lies in the box."""
        point = Interval.of(start[0]), Interval.of(start[1])
        if not _inside(point, box):
            raise InputError("the start lies outside the box")
        f, g = (Interval.of(equation(*start)) for equation in self._equations)
        h, k = two_equations.newton_increments((f, g), self._jacobian(point))
        newton_point = point[0] + h, point[1] + k
        rule, used = ("h", region) if _inside(newton_point, region) else ("width", box)
        x, y = two_equations.corrected_step(used, point, (h, k), bounds)
        errors = x - newton_point[0], y - newton_point[1]
        enclosure = _both(common_part(x, box[0]), common_part(y, box[1]))
        # Brouwer's theorem needs the new box itself, before any intersection.
        return SystemStep(
            box, start, (h.lower, k.lower), bounds, rule, errors, enclosure, _inside((x, y), used)
        )

    def steps(
        self,
        box: Pair[Interval],
        start: tuple[fmpq, fmpq] | None = None,
        *,
        chosen: Corrections[Interval] | None = None,
        recompute: bool = True,
        expanded: bool = True,
        decimals: int | None = None,
    ) -> Iterator[Step]:
        """Steps until one is exact, finds no solution or gains nothing. Later ones start at the lower corner.

        Hypothesis: the bound of J on the box excludes 0. `chosen` are the first A to F, which stay unless
        `recompute`. Each step's `exists` also counts what the steps before it proved.
        """
        region, bounds, exists = box, self._checked(box, expanded, chosen), False
        while True:
            step = self._step(region, box, start or (box[0].lower, box[1].lower), bounds)
            exists, enclosure = exists or step.exists, step.enclosure
            if enclosure is not None:
                enclosure = _both(
                    *(rounded_within(*pair, decimals) for pair in zip(enclosure, box, strict=True))
                )
            yield replace(step, enclosure=enclosure, exists=exists)
            if (
                enclosure is None
                or enclosure == box
                or (exists and not any(side.width for side in enclosure))
            ):
                return
            box, start = enclosure, None
            if recompute:
                region, bounds = box, self.bounds(box, expanded)


def _inside(inner: Pair[Interval], outer: Pair[Interval]) -> bool:
    return outer[0].contains(inner[0]) and outer[1].contains(inner[1])


def _both(x: Interval | None, y: Interval | None) -> Pair[Interval] | None:
    return None if x is None or y is None else (x, y)
