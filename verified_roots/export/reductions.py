"""Solutions with rational coordinates, which no contraction can place in an enclosure of width 0.

With those coordinates put in, the equations share factors. The factors that vanish at the solution, and the
equations that pin the coordinates, are a system that has a solution, and the problem's follow from it.
"""

from collections.abc import Mapping
from itertools import combinations
from typing import NamedTuple

from flint import ctx, fmpq, fmpq_mpoly

from ..arithmetic.convert import dyadic
from .balls import Equations, Vector
from .forecast import rounded, sign
from .identities import substituted
from .quotients import Quotients
from .syntax import listing, quotient, term

_MOST_CHOICES = 100


class Reduction(NamedTuple):
    """The new equations, their `source` in system.v, and the tactics that put in special values."""

    equations: Equations
    text: str
    steps: list[str]


def reductions(problem: Equations, pins: Mapping[int, fmpq], solution: Vector, bits: int) -> list[Reduction]:
    """The candidates. The solution is right to so many bits."""
    graph, n = problem.forecast.graph, len(solution)
    values, steps = substituted(graph, problem.functions, pins)
    quotients = Quotients(graph, problem.functions, values)
    numerators = [parts[0] for parts in map(quotients.of, problem.functions) if parts]
    if len(numerators) < n:
        return []
    ctx.prec = 2 * bits
    error = (max(map(abs, solution)) or 1) * dyadic(1, -bits)
    near = problem.forecast.over([rounded(x - error, x + error) for x in solution])
    vanishing: list[fmpq_mpoly] = []
    for factor, _ in (entry for numerator in numerators for entry in numerator.factor()[1]):
        if factor not in vanishing and not sign(near.range(quotients.node(factor))):
            vanishing.append(factor)
    free, found = [axis for axis in range(n) if axis not in pins], []
    for choice, _ in zip(combinations(vanishing, len(free)), range(_MOST_CHOICES), strict=False):
        rows = [row for numerator in numerators if (row := _cofactors(numerator, choice)) is not None]
        if len(rows) < n:
            continue

        def spread(polynomials: tuple[fmpq_mpoly, ...]) -> list[int]:
            nodes = dict(zip(free, map(quotients.node, polynomials), strict=True))
            return [nodes.get(axis, graph.zero) for axis in range(n)]

        rest = spread(choice)
        pinned = {axis: graph.sub(graph.unknowns[axis], graph.number(value)) for axis, value in pins.items()}
        texts = [
            listing(f"Some {quotient(pins[axis])}" if axis in pins else "None" for axis in range(n)),
            listing(term(graph, node) for node in rest),
            listing(listing(term(graph, node) for node in spread(row)) for row in rows),
        ]
        equations = Equations(problem.forecast, [pinned.get(axis, rest[axis]) for axis in range(n)])
        found.append(Reduction(equations, f"(Reduced {' '.join(texts)})", steps))
    return found


def _cofactors(polynomial: fmpq_mpoly, basis: tuple[fmpq_mpoly, ...]) -> tuple[fmpq_mpoly, ...] | None:
    """Polynomials that combine the basis to the given one, if a multiple of one member or of all does."""
    zero = polynomial * 0
    for k, member in enumerate(basis):
        share, remainder = divmod(polynomial, member)
        if not remainder:
            return tuple(share if j == k else zero for j in range(len(basis)))
    shares = []
    for member in basis:
        share, polynomial = divmod(polynomial, member)
        shares.append(share)
    return None if polynomial else tuple(shares)
