"""Buchberger's algorithm over the integers, with a record of how each member of the ideal was derived."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import le
from typing import NamedTuple

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_vec

Monomial = tuple[int, ...]


class TooCostly(Exception):
    """Elimination would take more work than it is allowed."""


class Derivation(NamedTuple):
    """The remainder of one member, or of the S-polynomial of two, on division by others."""

    of: tuple[int, ...]
    by: tuple[int, ...]


class Allowance:
    """A limit on work, in units of at most about a microsecond."""

    def __init__(self, work: int, is_late: Callable[[], bool]) -> None:
        self.spent, self._work, self._is_late = 0, work, is_late

    def spend(self, work: int) -> None:
        self.spent += work
        if self.spent > self._work or self._is_late():
            raise TooCostly


def divides(a: Monomial, b: Monomial) -> bool:
    return all(map(le, a, b))


def height(polynomial: fmpz_mpoly) -> int:
    return max((c.bit_length() for c in polynomial.coeffs()), default=0)


def _lcm(a: Monomial, b: Monomial) -> Monomial:
    return tuple(map(max, a, b))


def _rank(monomial: Monomial) -> tuple[int, ...]:
    """Its place in the graded reverse lexicographic order."""
    return sum(monomial), *(-exponent for exponent in reversed(monomial))


class Ideal:
    """The ideal of some polynomials in the order degrevlex. `basis` lists its reduced Gröbner basis."""

    def __init__(self, generators: Sequence[fmpz_mpoly], allowance: Allowance) -> None:
        self.ring, self.allowance = generators[0].context(), allowance
        self.members: list[fmpz_mpoly] = []
        self.basis: list[int] = []
        self._leads: list[Monomial] = []
        self._heights: list[int] = []
        self._derivations: dict[int, Derivation] = {}
        self._successors: dict[int, int] = {}
        self._pairs: list[tuple[Monomial, tuple[int, ...]]] = []
        #: The work of those divisions that a checker will repeat.
        self.work_to_repeat = 0
        self._given = len(generators)
        for index in map(self._store, generators):
            if self.members[index]:
                self._pairs.append((self._leads[index], (index,)))
        while self._pairs:
            allowance.spend(5 * len(self._pairs))
            pair = min(self._pairs, key=lambda pair: _rank(pair[0]))
            self._pairs.remove(pair)
            if (new := self._derive(tuple(map(self._latest, pair[1])), self.basis)) is not None:
                self._insert(new)

    @property
    def leads(self) -> list[Monomial]:
        return [self._leads[k] for k in self.basis]

    def remainder(self, polynomial: fmpz_mpoly) -> fmpz_mpoly:
        """The primitive part of the normal form."""
        return self._remainder(polynomial, self.basis)

    def normal_form(self, numerator: fmpz_mpoly, denominator: fmpz) -> tuple[fmpz_mpoly, fmpz]:
        """That of a quotient, in lowest terms. Hypothesis: the ring's last indeterminate occurs nowhere."""
        if not all(map(any, self.leads)):
            return self.ring.constant(0), fmpz(1)
        # FLINT scales a remainder. No division touches the spare indeterminate, so it records the scale.
        spare = self.ring.nvars() - 1
        both = self.remainder(numerator + self.ring.gen(spare) * denominator)
        return both.subs({spare: 0}), both.derivative(spare).leading_coefficient()

    def record(self) -> tuple[list[Derivation], list[int]]:
        """The derivations that the basis rests on, numbered on from the generators; and the basis."""
        needed = set(self.basis)
        for index in reversed(self._derivations):
            if index in needed:
                needed.update(*self._derivations[index])
        kept = [index for index in self._derivations if index in needed]
        places = {index: place for place, index in enumerate([*range(self._given), *kept])}

        def placed(indices: Iterable[int]) -> tuple[int, ...]:
            return tuple(places[index] for index in indices)

        return [Derivation(*map(placed, self._derivations[k])) for k in kept], [*placed(self.basis)]

    def _store(self, member: fmpz_mpoly) -> int:
        self.members.append(member)
        self._leads.append(tuple(map(int, member.monomial(0))) if member else ())
        self._heights.append(height(member))
        return len(self.members) - 1

    def _latest(self, index: int) -> int:
        while index in self._successors:
            index = self._successors[index]
        return index

    def _remainder(self, polynomial: fmpz_mpoly, by: Sequence[int]) -> fmpz_mpoly:
        if not (by and polynomial):
            return polynomial
        # As the format does, FLINT takes the first divisor that fits.
        divisors = fmpz_mpoly_vec([self.members[k] for k in by], self.ring)
        remainder: fmpz_mpoly = polynomial.reduction_primitive_part(divisors)  # type: ignore[attr-defined]
        words = max(self._heights[k] for k in by) // 64 + 1
        products = sum(len(self.members[k]) for k in by) * (max(len(polynomial), len(remainder)) + 20)
        longest = max(height(polynomial), height(remainder)) // 64
        self.allowance.spend(100 + products * (100 + words * (words + longest)) // 25_000)
        return remainder

    def _derive(self, of: tuple[int, ...], by: Sequence[int]) -> int | None:
        first, last, started = self.members[of[0]], self.members[of[-1]], self.allowance.spent
        dividend = first.spoly(last) if len(of) == 2 else first  # type: ignore[attr-defined]
        member = self._remainder(dividend, by)
        if not member:
            return None
        self._derivations[len(self.members)] = Derivation(of, tuple(by))
        self.work_to_repeat += self.allowance.spent - started
        return self._store(member)

    def _insert(self, new: int) -> None:
        """Add a remainder to the basis, with the pairs that Gebauer and Möller's criteria leave."""
        leads, lead = self._leads, self._leads[new]
        self.allowance.spend(10 * (len(self._pairs) + len(self.basis) ** 2))
        self._pairs = [
            (lcm, of)
            for lcm, of in self._pairs
            if len(of) == 1 or not divides(lead, lcm) or any(_lcm(lead, leads[k]) == lcm for k in of)
        ]
        partners = {_lcm(lead, leads[k]): k for k in self.basis}
        coprime = {_lcm(lead, leads[k]) for k in self.basis if not any(map(min, lead, leads[k]))}
        self._pairs += [
            (lcm, (k, new))
            for lcm, k in partners.items()
            if lcm not in coprime and not any(other != lcm and divides(other, lcm) for other in partners)
        ]
        self.basis = sorted(
            [*(k for k in self.basis if not divides(lead, leads[k])), new], key=lambda k: _rank(leads[k])
        )
        # Reduced tails keep the coefficients short.
        for place in range(self.basis.index(new) + 1, len(self.basis)):
            old = self.basis[place]
            self.allowance.spend(2 * len(self.members[old]))
            if any(divides(lead, monomial) for monomial in self.members[old].monoms()):
                reduced = self._derive((old,), self.basis[:place])
                if reduced is not None:
                    self.basis[place] = self._successors[old] = reduced
