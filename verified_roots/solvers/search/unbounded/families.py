"""A proof that polynomial equations have infinitely many solutions in a domain.

Suppose that the equations lie in the ideal of fewer polynomials than there are unknowns, and that these,
with some unknowns fixed, have a regular solution inside the domain. By the implicit function theorem it
moves along when the fixed values do.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from random import Random

from flint import fmpq, fmpz_mpoly

from ....arithmetic.balls import around, radius_exponent
from ....arithmetic.convert import exact_ends
from ....arithmetic.interval import Domain, Span
from ..proof import BASE_BITS
from ..refiners import damped_newton
from ..system.equations import System
from .expansion import Expansion
from .groebner import Allowance, Ideal

_MOST_SETS = 200
_STARTS = 12
_ITERATIONS = 25


def has_family(expansion: Expansion, ideal: Ideal, domain: Domain) -> bool:
    """True if that is proved. Hypothesis: there are no atoms."""
    n, allowance = len(domain), ideal.allowance
    members = [*filter(None, expansion.generators), *(ideal.members[k] for k in ideal.basis)]
    factors: list[fmpz_mpoly] = []
    for member in members:
        allowance.spend(100 * len(member))
        factors += [factor for factor, _ in member.factor()[1] if factor not in factors]
    for size in reversed(range(1, n)):
        # Sparse equations often hold wherever some of the unknowns are 0.
        sets = (combinations(pool, size) for pool in (expansion.ring.gens()[:n], factors))
        for chosen in (chosen for each in sets for chosen in islice(each, _MOST_SETS)):
            larger = Ideal(chosen, allowance)
            holds_all = not any(map(larger.remainder, expansion.generators))
            if (
                holds_all
                and any(map(any, larger.leads))
                and _has_regular_zero(expansion, chosen, domain, allowance)
            ):
                return True
    return False


def _has_regular_zero(
    expansion: Expansion, polynomials: Sequence[fmpz_mpoly], domain: Domain, allowance: Allowance
) -> bool:
    graph, random = expansion.graph, Random(0)
    nodes = [*map(expansion.node, polynomials)]
    for start in _starts(domain, random):
        allowance.spend(2000 + 20 * sum(map(len, polynomials)) * len(domain))
        fixed = random.sample(range(len(domain)), len(domain) - len(nodes))
        slices = [graph.sub(graph.unknowns[axis], graph.number(start[axis])) for axis in fixed]
        system = System([*map(graph.expression, nodes + slices)], graph.variables, 1)
        if balls := damped_newton(system.graph, system.programs, start, _ITERATIONS):
            radius = max(map(radius_exponent, balls))
            guess = [around(ball, radius + 4) for ball in balls]
            root = system.prove(guess, [radius + 30] * len(balls), domain, BASE_BITS, 0)
            if root and all(map(Span.surrounds, domain, map(exact_ends, root.coordinates))):
                return True
    return False


def _starts(domain: Domain, random: Random) -> Iterator[list[fmpq]]:
    for attempt in range(_STARTS):
        scale, start = fmpq(4) ** (attempt % 3) / 2, []
        for side in domain:
            share = fmpq(random.randrange(1, 1024), 1024)
            if ends := side.bounded():
                start.append(ends.lower + share * ends.width)
            elif side.lower is not None:
                start.append(side.lower + share * scale)
            else:
                start.append((2 * share - 1) * scale if side.upper is None else side.upper - share * scale)
        yield start
