"""Greatest common divisors and the square-free decomposition over the Gaussian rationals."""

from collections.abc import Iterator
from itertools import count

from flint import fmpz, fmpz_poly, nmod, nmod_poly

from .gaussian import GaussianPolynomial


def _split_primes() -> Iterator[tuple[int, nmod]]:
    """Primes of one word, each with a square root of -1."""
    for candidate in count(2**62 + 1, 4):
        if fmpz(candidate).is_prime():
            yield candidate, nmod(-1, candidate).sqrt()


def _image(polynomial: GaussianPolynomial, prime: int, unit: nmod) -> nmod_poly:
    return nmod_poly(polynomial.real, prime) + nmod_poly(polynomial.imaginary, prime) * unit


def _lifted(known: fmpz_poly, modulus: int, image: nmod_poly, prime: int) -> fmpz_poly:
    """The polynomial with the smallest coefficients that is `known` modulo `modulus` and has this image."""
    digits = map(int, ((image - nmod_poly(known, prime)) * pow(modulus, -1, prime)).coeffs())
    return known + fmpz_poly([digit - prime if 2 * digit > prime else digit for digit in digits]) * modulus


def gcd(first: GaussianPolynomial, second: GaussianPolynomial) -> GaussianPolynomial:
    """The greatest common divisor, from its images modulo primes.

    No image has a lower degree than the divisor, so a common divisor of an image's degree is the greatest.
    """
    leading = first.leading.gcd(second.leading)  # clears the denominators of the monic divisor
    degree, modulus, parts = first.degree + 1, 1, (fmpz_poly(), fmpz_poly())
    primes = _split_primes()
    while True:
        prime, unit = next(primes)
        if not (first.leading % prime and second.leading % prime):
            continue
        plus, minus = (
            _image(first, prime, root).gcd(_image(second, prime, root)) * int(leading % prime)
            for root in (unit, -unit)
        )
        if plus.degree() == 0:
            return GaussianPolynomial.of(fmpz_poly([1]))
        if plus.degree() != minus.degree() or plus.degree() > degree:
            continue
        if plus.degree() < degree:
            degree, modulus, parts = plus.degree(), 1, (fmpz_poly(), fmpz_poly())
        lifted = (
            _lifted(parts[0], modulus, (plus + minus) * pow(2, -1, prime), prime),
            _lifted(parts[1], modulus, (plus - minus) * (1 / (2 * unit)), prime),
        )
        if lifted == parts:
            candidate = GaussianPolynomial.of(*parts)
            if first.quotient(candidate) and second.quotient(candidate):
                return candidate
        parts, modulus = lifted, modulus * prime


def square_free_factors(polynomial: GaussianPolynomial) -> list[tuple[GaussianPolynomial, int]]:
    """Square-free, pairwise coprime factors with their powers. Each is real or has no real factor."""
    if polynomial.is_real:
        return [
            (GaussianPolynomial.of(part), power) for part, power in polynomial.real.factor_squarefree()[1]
        ]
    factors = []
    repeated = gcd(polynomial, polynomial.derivative())
    distinct, power = polynomial / repeated, 1
    while distinct.degree:
        higher = gcd(distinct, repeated)
        factor = distinct / higher
        real = GaussianPolynomial.of(factor.real.gcd(factor.imaginary))
        factors += [(part, power) for part in (real, factor / real) if part.degree]
        distinct, repeated, power = higher, repeated / higher, power + 1
    return factors
