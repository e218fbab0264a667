"""Members of an ideal in one unknown and the constants alone: guessed modulo primes, and then proved."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import isqrt

from flint import fmpq, fmpz, fmpz_mpoly, nmod_mat, nmod_mpoly, nmod_mpoly_ctx

from ....symbolic.rings import common_denominator
from .groebner import Ideal, Monomial, divides

_MOST_MONOMIALS = 300


def eliminant(ideal: Ideal, axis: int, constants: Sequence[int]) -> fmpz_mpoly | None:
    """A member of least degree in the indeterminates at these places, if one with few terms exists."""
    places = (axis, *constants)
    if not any(sum(lead) == sum(lead[k] for k in places) for lead in ideal.leads):
        return None
    forms, primes = _NormalForms(ideal), _primes()
    prime, degree, residues = next(primes), 1, None
    while residues is None:
        if (degree + 1) ** len(places) > _MOST_MONOMIALS * len(places) ** 3:
            return None
        monomials = _monomials(places, degree, ideal.ring.nvars())[:_MOST_MONOMIALS]
        residues, degree = forms.first_dependence(monomials, prime), degree + degree // 2 + 1
    del monomials[len(residues) :]
    modulus = prime
    while True:
        if fractions := _rationals(residues, modulus):
            scale = common_denominator(c.q for c in fractions)
            guess = ideal.ring.from_dict(
                {m: (c * scale).p for m, c in zip(monomials, fractions, strict=True)}
            )
            if _is_member(ideal, guess, axis):
                return guess
        prime = next(primes)
        more = forms.first_dependence(monomials, prime)
        if more and len(more) == len(residues):
            inverse = pow(modulus, -1, prime)
            residues = [a + (b - a) * inverse % prime * modulus for a, b in zip(residues, more, strict=True)]
            modulus *= prime


def _primes() -> Iterator[int]:
    return (n for n in range(3**39, 2**62, 2) if fmpz(n).is_prime())


def _monomials(places: Sequence[int], degree: int, size: int) -> list[Monomial]:
    """By rising degree."""
    choices = sorted((c for c in product(range(degree + 1), repeat=len(places)) if sum(c) <= degree), key=sum)
    return [tuple(dict(zip(places, c, strict=True)).get(k, 0) for k in range(size)) for c in choices]


def _rationals(residues: Sequence[int], modulus: int) -> list[fmpq] | None:
    """Fractions with these residues that are too short to have them by chance (Wang's reconstruction)."""
    most, denominator, found = isqrt(modulus >> 24), 1, []
    for residue in residues:
        before, rest, earlier, factor = modulus, residue * denominator % modulus, 0, 1
        while rest > most:
            quotient = before // rest
            before, rest, earlier, factor = (
                rest,
                before - quotient * rest,
                factor,
                earlier - quotient * factor,
            )
        denominator *= factor
        if abs(denominator) > most:
            return None
        found.append(fmpq(rest, denominator))
    return found


def _is_member(ideal: Ideal, polynomial: fmpz_mpoly, axis: int) -> bool:
    """By Horner's scheme, as in the checker. It keeps the remainders far shorter than those of the powers."""
    ring = ideal.ring
    rest, denominator, x = ring.constant(0), fmpz(1), ring.gen(axis)
    for power in range(polynomial.degrees()[axis], -1, -1):
        coefficient = (polynomial // x**power).subs({axis: 0})
        rest, denominator = ideal.normal_form(rest * x + coefficient * denominator, denominator)
    return not rest


class _NormalForms:
    """Normal forms modulo primes. The exact ones of the monomials that need division are remembered."""

    def __init__(self, ideal: Ideal) -> None:
        self._ideal, self._leads = ideal, ideal.leads
        self._changes: dict[Monomial, tuple[dict[Monomial, fmpz], fmpz] | None] = {}

    def first_dependence(self, monomials: Sequence[Monomial], prime: int) -> list[int] | None:
        """The coefficients, the last being 1, of the shortest combination whose normal form is 0."""
        vectors = [form.to_dict() for form in self._forms(monomials, prime)]
        rows = dict.fromkeys(monomial for vector in vectors for monomial in vector)
        self._ideal.allowance.spend(200 + len(rows) * len(vectors) // 2)
        entries = [vector.get(row, 0) for row in rows for vector in vectors]
        echelon, rank = nmod_mat(len(rows), len(vectors), entries, prime).rref()
        last = next((k for k in range(rank) if not int(echelon[k, k])), rank)
        return [*(int(-echelon[k, last]) for k in range(last)), 1] if last < len(vectors) else None

    def _forms(self, monomials: Sequence[Monomial], prime: int) -> Iterator[nmod_mpoly]:
        ring = nmod_mpoly_ctx.get(self._ideal.ring.names(), modulus=prime, ordering="degrevlex")
        forms: dict[Monomial, nmod_mpoly] = {}
        changes: dict[Monomial, nmod_mpoly | None] = {}
        for monomial in monomials:
            k = next((k for k, exponent in enumerate(monomial) if exponent), None)
            form = (
                ring.constant(1)
                if k is None
                else forms[(*monomial[:k], monomial[k] - 1, *monomial[k + 1 :])] * ring.gen(k)
            )
            self._ideal.allowance.spend(10 + len(form))
            for term, coefficient in form.to_dict().items():
                if term not in changes:
                    change = self._change(term)
                    changes[term] = change and ring.from_dict(
                        {m: int(c % prime) for m, c in change[0].items()}
                    ) * pow(int(change[1]), prime - 2, prime)
                if (reduced := changes[term]) is not None:
                    form += reduced * coefficient
            forms[monomial] = form
            yield form

    def _change(self, monomial: Monomial) -> tuple[dict[Monomial, fmpz], fmpz] | None:
        """The normal form less the monomial, over a denominator; None if there is no change."""
        if monomial not in self._changes:
            self._changes[monomial] = None
            if any(divides(lead, monomial) for lead in self._leads):
                own = self._ideal.ring.from_dict({monomial: 1})
                form, denominator = self._ideal.normal_form(own, fmpz(1))
                self._changes[monomial] = (form - own * denominator).to_dict(), denominator
        return self._changes[monomial]
