"""Fast kernels of the Bessel and Airy functions: on a stretch, one Taylor polynomial serves every interval.

The value and the slope at the centre come from the table of functions, and the differential equation gives
the other coefficients and a bound of the tail.
"""

from collections.abc import Callable
from itertools import count
from operator import mul
from typing import NamedTuple

from ...core.meter import charge, product_cost
from .kernel import Kernel, Memo, Tabulated
from .scale import Pair, Scale

GUARD = 32  # more places in a polynomial than in the scale
ACCURACY = 84  # bits, relative to the largest coefficient
RADIUS_BITS = 16  # centres and radii are multiples of 2^-RADIUS_BITS
MAX_LENGTH, MAX_ARGUMENT, MAX_ORDER = 8, 1 << 20, 64


class Recurrence(NamedTuple):
    """With x = c + r t and y = Σ a_k t^k: a_(k+2) = weights · (a_(k-2), ..., a_(k+1)) / divisor.

    For this and every later k, the moduli of the weights add up to at most `bound` / divisor.
    """

    weights: tuple[int, int, int, int]
    divisor: int
    bound: int


def _airy(order: int, c: int, r: int, k: int) -> Recurrence:
    """y'' = x y."""
    weights = 0, r**3, r * r * c, 0
    return Recurrence(weights, (k + 1) * (k + 2) << 3 * RADIUS_BITS, sum(map(abs, weights)))


def _bessel(order: int, c: int, r: int, k: int) -> Recurrence:
    """x^2 y'' + x y' + (x^2 - n^2) y = 0. Both k^2 and (k + 1)(2k + 1)/2 are below (k + 1)(k + 2)."""
    unit, steps = 1 << 2 * RADIUS_BITS, (k + 1) * (k + 2)
    a, b, d = r**4, 2 * c * r**3, r * r * (c * c - order * order * unit)
    weights = -a, -b, -d - r * r * k * k * unit, -c * r * (k + 1) * (2 * k + 1) * unit
    return Recurrence(
        weights, c * c * steps * unit, a + abs(b) + abs(d) + (r + 2 * abs(c)) * r * steps * unit
    )


class Equation(NamedTuple):
    recurrence: Callable[[int, int, int, int], Recurrence]  # of the order, c, r and k
    suits: Callable[[int, int, int], bool]  # of the order, c and r: whether the series soon converges
    gap: int  # within this of 0 there are no stretches


# For Bessel's equation, r <= |c|/9 brings the bound below half the divisor in the end.
_AIRY = Equation(_airy, lambda n, c, r: r * r * abs(c) <= 20 << 3 * RADIUS_BITS, 0)
_BESSEL = Equation(_bessel, lambda n, c, r: r * max(9, abs(n) // 2) <= abs(c), 1 << RADIUS_BITS - 4)
EQUATIONS = {"airyai": _AIRY, "airybi": _AIRY, "besselj": _BESSEL, "bessely": _BESSEL}


class Polynomial:
    """Within `error` of a function on [-1, 1]. Points are counted in units of 2^-shift."""

    def __init__(self, coefficients: list[int], error: int, shift: int) -> None:
        self.falling, self.shift = coefficients[::-1], shift
        self.error = error + len(coefficients)  # Horner's rule takes a floor for each
        self.bend = sum(k * (k - 1) * abs(a) for k, a in enumerate(coefficients))  # bounds |p''|
        self.cost = len(coefficients) * 2 * product_cost(shift, max(map(abs, coefficients)).bit_length())
        self.at = Memo(self._at, 256)

    def _at(self, t: int) -> int:
        charge(self.cost)
        total, shift = 0, self.shift
        for a in self.falling:
            total = a + (total * t >> shift)
        return total

    def values(self, low: int, high: int, tightness: int) -> Pair:
        """The range, too wide by about 2^-tightness of its length.

        At the share s of a piece of length h, the function is within error + s (1 - s) bend h^2/2 of the
        chord of the computed values. Both bounds are monotone if that chord rises by more than bend h^2/2.
        """
        at = self.at
        least, most = sorted((at[low], at[high]))
        pieces, floor, ceiling = [(low, high)] if low < high else [], least, most
        for a, b in pieces:
            left, right = sorted((at[a], at[b]))
            sag = (self.bend * (b - a) ** 2 >> 2 * self.shift + 3) + 1
            if right - left > 4 * sag:
                continue
            slack = (most - least >> tightness) + self.error
            if (left - sag < least - slack or right + sag > most + slack) and b - a > 1 and len(pieces) < 400:
                middle = a + b >> 1
                least, most = min(least, at[middle]), max(most, at[middle])
                pieces += (a, middle), (middle, b)
            else:
                floor, ceiling = min(floor, left - sag), max(ceiling, right + sag)
        return min(floor, least) - self.error, max(ceiling, most) + self.error


def _differentiated(terms: list[int], error: int, r: int) -> tuple[list[int], int]:
    """The terms of the derivative by x = c + r t, and their error.

    Hypothesis: `error` bounds Σ max(k, 1)^j |a_k - terms[k]|, for j = 1 or 2. Conclusion: likewise for j - 1.
    """
    terms = [(k * term << RADIUS_BITS) // r for k, term in enumerate(terms)][1:] or [0]
    return terms, (error << RADIUS_BITS) // r + len(terms) ** 2 + 1


class Stretched(Kernel):
    """A solution of one of the equations. `plain` serves where there is no stretch, and `fine` at centres.

    Hypothesis: `fine` has GUARD more places than `plain`, and the function is analytic inside its domain.
    """

    def __init__(self, name: str, order: int, plain: Tabulated, fine: Tabulated) -> None:
        self.equation, self.order, self.plain, self.fine = EQUATIONS[name], order, plain, fine
        self.scale: Scale = plain.scale
        self.domain, self.shift = plain.domain, self.scale.places - RADIUS_BITS
        self.bounds = (-self.scale.one, self.scale.one) if name == "besselj" else self.scale.line
        self._stretches = Memo(self._expand, 4096)

    def values(self, low: int, high: int) -> Pair:
        least, most = self._derivative(0, low, high)
        return max(least, self.bounds[0]), min(most, self.bounds[1])

    def is_analytic(self, low: int, high: int) -> bool:
        return low > self.domain[0] or self.domain == self.scale.line

    def slopes(self, low: int, high: int) -> Pair:
        return self._derivative(1, low, high)

    def curvatures(self, low: int, high: int) -> Pair:
        return self._derivative(2, low, high)

    def _derivative(self, order: int, low: int, high: int) -> Pair:
        scale, shift = self.scale, self.shift
        if max(-low, high) > MAX_ARGUMENT * scale.one:
            return self.plain.derivative(order, low, high)
        if high - low > MAX_LENGTH * scale.one:
            return self.plain.derivative(order, low, high) if self.plain.tight else scale.line
        least, most, gap = scale.infinity, -scale.infinity, self.equation.gap << shift
        while True:
            charge(5000)
            if -gap <= low < gap:
                end = min(high, gap)
                a, b = self.plain.derivative(order, low, end)
            else:
                c, r = self._stretch_at(low >> shift)
                centre, end = c << shift, min(high, c + r << shift)
                if polynomials := self._stretches[c, r]:
                    a, b = polynomials[order].values(low - centre, end - centre, 7 if self.plain.tight else 5)
                    a, b = scale.clamp(a >> GUARD, -(-b >> GUARD))
                else:
                    a, b = self.plain.derivative(order, low, end)
            if a <= b:
                least, most = min(least, a), max(most, b)
            if end == high:
                return least, most
            low = end

    def _stretch_at(self, x: int) -> Pair:
        """The centre and radius of the longest dyadic interval about x, up to 4, that is suitable."""
        r = 2 << RADIUS_BITS
        while not self.equation.suits(self.order, c := x - x % (2 * r) + r, r):
            r //= 2
        return c, r

    def _expand(self, stretch: Pair) -> list[Polynomial]:
        """Polynomials for the function and two derivatives on a stretch; none if its values are too large."""
        c, r = stretch
        centre = c << self.shift + GUARD
        (a, b), (d, e) = self.fine.values(centre, centre), self.fine.slopes(centre, centre)
        if not (a <= b and d <= e and self.fine.scale.is_bounded(min(a, d), max(b, e))):
            return []
        terms = [0, 0, a, d * r >> RADIUS_BITS]
        errors = [0, 0, b - a, ((e - d) * r >> RADIUS_BITS) + 2]
        small = (abs(terms[2]) + abs(terms[3]) + errors[2] + errors[3] >> ACCURACY) + 64
        for k in count():
            charge(10_000)
            weights, divisor, bound = self.equation.recurrence(self.order, c, r, k)
            if 2 * bound <= divisor and max(map(abs, terms[-4:])) <= small:
                break
            terms.append(sum(map(mul, weights, terms[-4:])) // divisor)
            errors.append(sum(map(mul, map(abs, weights), errors[-4:])) // divisor + 2)
        # From here on, each four coefficients are at most half the largest of the four before them. With the
        # factor k^2 for two derivatives, the tail is at most 4 last Σ 2^-j (n + 4j)^2 < 4 last (n + 10)^2.
        last = max(map(abs, terms[-4:])) + max(errors[-4:])
        terms, errors = terms[2:], errors[2:]
        error = sum(errors) * len(terms) ** 2 + 4 * last * (len(terms) + 10) ** 2
        polynomials, shift = [], self.shift + r.bit_length() - 1
        for _ in range(3):
            polynomials.append(Polynomial(terms, error, shift))
            terms, error = _differentiated(terms, error, r)
        return polynomials
