"""Fast paths for long products and high powers of polynomials, given as maps from monomials to coefficients.

All take a monomial for the exponent of a single unknown, as monomials are multiplied by adding them.
"""

from decimal import MAX_EMAX, MAX_PREC, Context, Decimal, Rounded
from heapq import heappop, heappush
from itertools import product

from .meter import charge, product_cost, quotient_cost, reserve
from .numbers import from_digits, power, times

Terms = dict[int, int]
_TERM = 800  # the bits that a term takes besides its numbers
_GAP = 1 << 20  # monomials this far apart are never packed into one number


def multiply(a: Terms, b: Terms) -> Terms:
    total: Terms = {}
    runs, other_runs = _runs(a), _runs(b)
    for left, left_bits in runs:
        for right, right_bits in other_runs:
            bits = left_bits + right_bits + min(len(left), len(right)).bit_length()
            width = (max(left) + max(right)).bit_length()
            slots = max(left) - min(left) + max(right) - min(right) + 1
            reserve((len(total) + min(slots, len(left) * len(right))) * (bits + width + _TERM))
            by_terms = len(left) * len(right) * (product_cost(left_bits, right_bits) + product_cost(width))
            packed = slots * (3000 + 40 * bits + 2 * quotient_cost(2 * bits, bits))
            charge(3000 + min(by_terms, packed))
            if packed < by_terms:
                reserve(slots * bits)
                for t, c in _kronecker(left, right, bits).items():
                    total[t] = total.get(t, 0) + c
                continue
            for s, c in left.items():
                for t, d in right.items():
                    total[s + t] = total.get(s + t, 0) + c * d
    return total


def _runs(a: Terms) -> list[tuple[Terms, int]]:
    """The terms in groups of near monomials, each with the length of its longest coefficient."""
    runs: dict[int, Terms] = {}
    for t, c in a.items():
        runs.setdefault(t // _GAP, {})[t] = c
    groups = list(runs.values()) if 4 * len(runs) <= len(a) else [a]
    return [(run, max(map(int.bit_length, run.values()))) for run in groups]


def _kronecker(a: Terms, b: Terms, bits: int) -> Terms:
    """The product, read off the digits of its value at a power of 10. Long decimals multiply faster.

    Hypothesis: its coefficients are below 2^bits in size. So with half the base added, each fills one slot.
    """
    exact = Context(prec=MAX_PREC, Emax=MAX_EMAX, clamp=0, traps=[Rounded])
    digits = bits * 30103 // 100_000 + 2

    def value(p: Terms) -> Decimal:
        row = [p.get(t, 0) for t in range(max(p), min(p) - 1, -1)]
        plus, minus = ("".join(str(Decimal(max(s * c, 0))).zfill(digits) for c in row) for s in (1, -1))
        return exact.subtract(Decimal(plus), Decimal(minus))

    monomials = range(max(a) + max(b), min(a) + min(b) - 1, -1)
    halves, half = Decimal("5".ljust(digits, "0") * len(monomials)), 5 * 10 ** (digits - 1)
    text = str(exact.add(exact.multiply(value(a), value(b)), halves))
    return {t: from_digits(text[k * digits : (k + 1) * digits]) - half for k, t in enumerate(monomials)}


def raised(powers: list[tuple[Terms, int]]) -> Terms:
    """The product p of the powers a^n, term by term from the lowest (J. C. P. Miller).

    Divide each a by its lowest monomial. With d = ∏ a and e = d Σ n x a'/a, the equation d x p' = e p says
    that k d_0 p_k = Σ (e_j - (k - j) d_j) p_(k-j) over j > 0.
    """
    d: Terms = {0: 1}
    e: Terms = {0: 0}  # it has the monomials of d
    lowest, p = 0, 1
    for a, n in powers:
        low = min(a)
        lowest, p = lowest + n * low, times(p, power(a[low], n))
        longer: tuple[Terms, Terms] = {}, {}
        for (j, d_j), (t, c) in product(d.items(), a.items()):
            k = j + t - low
            longer[0][k] = longer[0].get(k, 0) + times(d_j, c)
            longer[1][k] = longer[1].get(k, 0) + times(e[j] + n * (t - low) * d_j, c)
        d, e = longer
    first, steps = d[0], [(j, d[j], e[j]) for j in d if j]
    width = sum(n * max(a) for a, n in powers).bit_length()
    height = sum(max(map(int.bit_length, a.values())) for a, _ in powers) + width
    result, held = {}, 0
    sums: Terms = {}
    waiting: list[int] = []
    k = 0
    while True:
        held += p.bit_length() + width + _TERM
        reserve(held + len(sums) * (p.bit_length() + height + _TERM))
        charge(2000 + quotient_cost(p.bit_length() + height, height))
        if p:
            result[k + lowest] = p
            charge(len(steps) * (300 + product_cost(p.bit_length(), height)))
            for j, d_j, e_j in steps:
                if k + j not in sums:
                    heappush(waiting, k + j)
                sums[k + j] = sums.get(k + j, 0) + (e_j - k * d_j) * p
        if not waiting:
            return result
        k = heappop(waiting)
        p = sums.pop(k) // (k * first)
