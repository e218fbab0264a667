"""Bounds on the unknowns from their eliminants: the step `eliminate`."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly, fmpz_mpoly

from ....arithmetic.convert import to_ball
from ....arithmetic.interval import Domain, Span
from ....arithmetic.ranges import Range
from ....bounds.natural import Evaluation
from ..proof import Step
from .eliminants import eliminant
from .expansion import Expansion
from .groebner import Ideal, TooCostly
from .thresholds import threshold

_BITS = 256
_ORDINARY = 2**10  # a side within this is not worth an eliminant
# The work that a checker allows any file, and each bit of an eliminant, with room to spare.
_CHECKER_ALLOWS, _AND_FOR_A_BIT = 4_000_000, 200


def eliminate(expansion: Expansion, ideal: Ideal, box: Domain) -> tuple[Step, Domain | None] | None:
    """The step, and the part of the box that it leaves, if any. None if no side is narrowed."""
    graph, sides = expansion.graph, list(box)
    derivations, basis = ideal.record()
    bounds: list[Step] = []
    step: Step = {
        "rule": "eliminate",
        "atoms": [*map(graph.expression, expansion.atoms)],
        "members": [derivation._asdict() for derivation in derivations],
        "basis": basis,
        "bounds": bounds,
        **({"bits": 2 * _BITS} if expansion.constants else {}),
    }
    allowed = _CHECKER_ALLOWS
    for axis, side in enumerate(box):
        if Span(fmpq(-_ORDINARY), fmpq(_ORDINARY)).contains(side):
            continue
        try:
            member = eliminant(ideal, axis, expansion.constants)
        except TooCostly:
            if not bounds:
                raise
            break
        if member is None or (keeps_sign := _sign_test(expansion, member, axis, box)) is None:
            continue
        allowed += _AND_FOR_A_BIT * sum(c.bit_length() for c in member.coeffs())
        if ideal.work_to_repeat > allowed:
            raise TooCostly
        lower, upper = (threshold(Span(), way, partial(keeps_sign, way)) for way in (-1, 1))
        ends = {key: end for key, end in (("lower", lower), ("upper", upper)) if end is not None}
        bounds.append({"axis": axis, "eliminant": graph.expression(expansion.node(member)), **ends})
        lower = max((end for end in (lower, side.lower) if end is not None), default=None)
        upper = min((end for end in (upper, side.upper) if end is not None), default=None)
        if lower is not None and upper is not None and lower > upper:
            return step, None
        sides[axis] = Span(lower, upper)
    return (step, tuple(sides)) if tuple(sides) != box else None


def _sign_test(
    expansion: Expansion, member: fmpz_mpoly, axis: int, box: Domain
) -> Callable[[int, fmpq], bool] | None:
    """Whether the coefficients of s at end + direction·s have one sign. None if a constant has no bound."""
    evaluation = Evaluation(expansion.graph, [*map(Range.of_span, box)], _BITS)
    rows: dict[tuple[int, ...], fmpq_poly] = {}
    for exponents, coefficient in member.terms():
        key = tuple(int(exponents[place]) for place in expansion.constants)
        rows[key] = rows.get(key, fmpq_poly()) + fmpq_poly([coefficient]).left_shift(int(exponents[axis]))
    weights = dict.fromkeys(rows, arb(1))
    for k, place in enumerate(expansion.constants):
        values = evaluation.range(expansion.indeterminates[place])
        if not (ends := values and values.span.bounded()):
            return None
        ctx.prec = _BITS
        weights = {
            key: weight * to_ball(ends) ** key[k] if key[k] else weight for key, weight in weights.items()
        }

    def keeps_sign(direction: int, end: fmpq) -> bool:
        line, ctx.prec = fmpq_poly([end, direction]), _BITS
        total = sum((arb_poly(row(line)) * weights[key] for key, row in rows.items()), arb_poly())
        first, *others = total.coeffs() or [arb(0)]
        return any(first * sign > 0 and all(c * sign >= 0 for c in others) for sign in (1, -1))

    return keeps_sign
