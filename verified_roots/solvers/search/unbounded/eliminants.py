"""Members of an ideal in one unknown and the constants alone: guessed modulo primes, and then proved."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement
from math import comb, isqrt

from flint import fmpq, fmpz, fmpz_mat, fmpz_mpoly, nmod_mat

from ....symbolic.rings import common_denominator
from .groebner import Ideal, Monomial, divides

_MOST_MONOMIALS = 400


def eliminant(ideal: Ideal, axis: int, constants: Sequence[int]) -> fmpz_mpoly | None:
    """A member of least degree in the indeterminates at these places, if one with few terms exists."""
    places = (axis, *constants)
    if not any(sum(lead) == sum(lead[k] for k in places) for lead in ideal.leads):
        return None
    if not all(map(any, ideal.leads)):
        return ideal.ring.constant(1)
    forms, primes = _Multiplication(ideal, places), _primes()
    prime, degree, residues = next(primes), 1, None
    while residues is None:
        if comb(degree + len(places), degree) > _MOST_MONOMIALS or not forms.reaches(degree):
            return None
        monomials = _monomials(places, degree, ideal.ring.nvars())
        residues, degree = forms.first_dependence(monomials, prime), degree + degree // 2 + 1
    del monomials[len(residues) :]
    modulus = prime
    while True:
        ideal.allowance.spend(modulus.bit_length() ** 2 // 5000)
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
    choices = (c for d in range(degree + 1) for c in combinations_with_replacement(places, d))
    return [tuple(map(choice.count, range(size))) for choice in choices]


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
    ring, started = ideal.ring, ideal.allowance.spent
    rest, denominator, x = ring.constant(0), fmpz(1), ring.gen(axis)
    for power in range(polynomial.degrees()[axis], -1, -1):
        coefficient = (polynomial // x**power).subs({axis: 0})
        rest, denominator = ideal.normal_form(rest * x + coefficient * denominator, denominator)
    ideal.work_to_repeat += 0 if rest else ideal.allowance.spent - started
    return not rest


class _Multiplication:
    """Multiplication by some indeterminates, on the monomials of the normal forms of their products."""

    def __init__(self, ideal: Ideal, places: Sequence[int]) -> None:
        self._ideal, self._leads, self._degree = ideal, ideal.leads, 0
        self._standard = {(0,) * ideal.ring.nvars(): 0}  # the monomials, numbered as they are met
        self._rows: dict[int, list[tuple[dict[int, fmpz], fmpz]]] = {place: [] for place in places}
        self._matrices: dict[int, tuple[fmpz_mat, fmpz]] = {}

    def reaches(self, degree: int) -> bool:
        """Make ready for the products of up to this degree. False if they need too many monomials."""
        for _ in range(self._degree, degree):
            known = list(self._standard)
            for place, rows in self._rows.items():
                rows += [self._row(monomial, place) for monomial in known[len(rows) :]]
            if len(self._standard) > _MOST_MONOMIALS:
                return False
        self._degree, size = degree, len(self._standard)
        for place, rows in self._rows.items():
            matrix, common = fmpz_mat(size, size), common_denominator(scale for _, scale in rows)
            for k, (row, scale) in enumerate(rows):
                self._ideal.allowance.spend(len(row) * (1 + common.bit_length() // 1000))
                factor = common // scale
                for column, coefficient in row.items():
                    matrix[k, column] = coefficient * factor
            self._matrices[place] = matrix, common
        return True

    def first_dependence(self, monomials: Sequence[Monomial], prime: int) -> list[int] | None:
        """The coefficients, the last being 1, of the shortest combination whose normal form is 0."""
        size, count = len(self._standard), len(monomials)
        length = sum(common.bit_length() for _, common in self._matrices.values())
        self._ideal.allowance.spend(200 + size * count // 2 + size**2 * (count + length // 100) // 300)
        matrices = {
            place: nmod_mat(matrix, prime) * pow(int(common % prime), prime - 2, prime)
            for place, (matrix, common) in self._matrices.items()
        }
        forms = {monomials[0]: nmod_mat(1, size, [1] + [0] * (size - 1), prime)}
        for monomial in monomials[1:]:
            k = next(place for place in matrices if monomial[place])
            forms[monomial] = forms[(*monomial[:k], monomial[k] - 1, *monomial[k + 1 :])] * matrices[k]
        entries = [entry for form in forms.values() for entry in form.entries()]
        echelon, rank = nmod_mat(count, size, entries, prime).transpose().rref()
        last = next((k for k in range(rank) if not int(echelon[k, k])), rank)
        return [*(int(-echelon[k, last]) for k in range(last)), 1] if last < count else None

    def _row(self, monomial: Monomial, place: int) -> tuple[dict[int, fmpz], fmpz]:
        """The normal form of the product, by the monomials' numbers, and its denominator."""
        moved, standard = (*monomial[:place], monomial[place] + 1, *monomial[place + 1 :]), self._standard
        form, scale = self._ideal.ring.from_dict({moved: 1}), fmpz(1)
        if any(divides(lead, moved) for lead in self._leads):
            form, scale = self._ideal.normal_form(form, scale)
        self._ideal.allowance.spend((len(self._leads) + len(form)) * len(moved) // 2)
        row = {standard.setdefault(tuple(map(int, m)), len(standard)): c for m, c in form.terms()}
        return row, scale
