"""The rule `elimination`: real solutions of two polynomials."""

from collections.abc import Sequence
from fractions import Fraction
from math import comb

from ..core import polynomials as sparse
from ..core.boxes import ABOVE_ALL, BELOW_ALL, Box, Extent, Interval, Span, contains, covers, meets
from ..core.errors import require
from ..core.numbers import Budget, scaled
from ..core.polynomials import Algebra, Polynomial, Quotient
from ..core.reader import Value
from ..core.statement import Statement
from .counting import Bracket, check_count, read_bracket
from .dense import Dense, combination, derivative, product, trimmed
from .factors import Factor, check_multiplicity, check_product, expand_polynomial, read_factors, to_sparse
from .horner import Evaluator
from .subresultants import Bivariate, subresultants

MAX_TOTAL_DEGREE = 60
MAX_SHEAR = 10**9


def check_elimination(statement: Statement, proof: Value) -> set[str]:
    proof.with_keys(["rule", "shear", "factors", "roots", "others", "pieces"], ["common"])
    require(len(statement.equations) == 2, "the rule elimination applies to two real equations only")
    shear = proof["shear"].integer(-MAX_SHEAR, MAX_SHEAR)
    factors = read_factors(proof["factors"], "fibre")
    roots = [read_bracket(entry, factors) for entry in statement.witnesses(proof)]
    others = [read_bracket(entry, factors) for entry in proof["others"].entries()]
    for factor in factors:
        factor.source.get("fibre", 1).integer()
    owners = {bracket.factor.source.path: bracket.factor for bracket in roots + others}

    trusted: set[str] = set()
    f, g = _remove_common_factors(statement, proof, trusted)
    polynomials = _eliminate(f, g, shear, factors, list(owners.values()))
    pieces = check_count(factors, roots + others, proof["pieces"])
    fibres = {
        path: _Fibre(factor, polynomials[_fibre_index(factor)], shear) for path, factor in owners.items()
    }

    if statement.exhaustive:
        require(covers(pieces, _range_of_t(statement.domain, shear)), "the pieces do not cover the domain")
    for index, (root, bracket) in enumerate(zip(statement.roots, roots, strict=True)):
        require(covers(pieces, _range_of_t(root.box, shear)), f"roots[{index}]: the pieces do not cover it")
        fibres[bracket.factor.source.path].check_enclosed(bracket, root.box)
        check_multiplicity(index, root, bracket.factor)
    for bracket in others:
        image = fibres[bracket.factor.source.path].image(bracket)
        apart = not any(meets(image, root.box) for root in statement.roots)
        require(apart, f"{bracket.name}: the image meets an enclosure")
        require(statement.may_omit(image), f"{bracket.name}: the statement leaves this solution out")
    return trusted


def _fibre_index(factor: Factor) -> int:
    factor.source.require("fibre" in factor.source, "a factor with a bracket needs a fibre")
    return factor.source["fibre"].integer()


def _range_of_t(box: Extent, shear: int) -> Span:
    (left, right), ys = box
    if shear == 0:
        return left, right
    low, high = ys if shear > 0 else ys[::-1]
    return (
        left + shear * low if isinstance(left, Fraction) and isinstance(low, Fraction) else BELOW_ALL,
        right + shear * high if isinstance(right, Fraction) and isinstance(high, Fraction) else ABOVE_ALL,
    )


def _sheared(a: Polynomial, shear: int) -> Bivariate:
    """a(t - shear y, y), whose leading coefficient in y must be a constant other than 0."""
    size = sparse.degree(a) + 1
    rows = [[0] * size for _ in range(size)]
    for term, c in a.items():
        i, j = sparse.exponent_of(term, 0), sparse.exponent_of(term, 1)
        for k in range(i + 1):
            rows[j + k][i - k] += c * (comb(i, k) * (-shear) ** k)
    while rows and not any(rows[-1]):
        rows.pop()
    require(
        bool(rows) and not any(rows[-1][1:]),
        "a leading coefficient in y is 0 or not constant",
    )
    return [trimmed(row) for row in rows]


def _eliminate(
    first: Polynomial, second: Polynomial, shear: int, factors: Sequence[Factor], owners: Sequence[Factor]
) -> dict[int, Bivariate]:
    """Check the factors of the resultant, and return P_k for each fibre k that one of the owners names."""
    f, g = _sheared(first, shear), _sheared(second, shear)
    n = min(len(f), len(g)) - 1
    for factor in owners:
        factor.source.require(1 <= _fibre_index(factor) <= n, "the fibre is out of range")
    polynomials = subresultants(f, g, {0, *map(_fibre_index, owners)} - {n}) if n else {0: [[1]]}
    check_product(Quotient(to_sparse(polynomials[0][0])), factors, "the resultant")
    return polynomials | {n: g if len(g) == n + 1 else f}


def _enclose(a: Dense, low: Fraction, high: Fraction) -> Interval:
    """An interval around the values on [low, high], by the mean value theorem, as tight as promised."""
    if low == high:
        exact = Fraction(0)
        for c in reversed(a):
            exact = exact * low + c
        return exact, exact
    middle, radius = (low + high) / 2, (high - low) / 2
    value, majorant = Evaluator(a), Evaluator(derivative([abs(c) for c in a]))
    bits, guard = max(radius.denominator.bit_length() - radius.numerator.bit_length(), 0), 64
    while True:
        centre, error = value.real_value(middle, bits + guard)
        slope, slope_error = majorant.real_value(max(-low, high), guard)
        spread = -(-((slope + slope_error) * radius.numerator << bits) // radius.denominator)
        if 8 * slope_error <= slope and 2 * error <= spread:
            return scaled(centre - error - spread, -bits - guard), scaled(
                centre + error + spread, -bits - guard
            )
        guard *= 2


class _Fibre:
    """The one solution over each root of a factor F at which A is not 0: y = -B/A and x = t - shear y."""

    def __init__(self, factor: Factor, p: Bivariate, shear: int) -> None:
        k, budget = len(p) - 1, Budget()
        self.factor, self.shear = factor, shear
        self.a, self.b = [k * c for c in p[k]], p[k - 1]
        for j in range(k - 1):
            rest = combination(
                k - j, product(self.a, p[j], budget), -j - 1, product(self.b, p[j + 1], budget)
            )
            factor.source.require(
                factor.divides(rest), "the subresultant is not a power of a linear polynomial"
            )

    def image(self, bracket: Bracket) -> Box:
        a, b = _enclose(self.a, *bracket.interval), _enclose(self.b, *bracket.interval)
        require(a[0] > 0 or a[1] < 0, f"{bracket.name}: A may be 0 on the bracket")
        ys = [-above / below for above in b for below in a]
        y = min(ys), max(ys)
        least, most = y if self.shear >= 0 else y[::-1]
        return (bracket.interval[0] - self.shear * most, bracket.interval[1] - self.shear * least), y

    def check_enclosed(self, bracket: Bracket, enclosure: Box) -> None:
        # At the solution, x A = t A + shear B and y A = -B.
        numerators = combination(1, [0, *self.a], self.shear, self.b), [-c for c in self.b]
        for (low, high), image, numerator in zip(enclosure, self.image(bracket), numerators, strict=True):
            if not contains(((low, high),), (image,)):
                require(low == high, f"{bracket.name}: the image is not in the enclosure")
                rest = combination(low.denominator, numerator, -low.numerator, self.a)
                require(
                    self.factor.divides(rest), f"{bracket.name}: a fixed coordinate is not the solution's"
                )


def _remove_common_factors(
    statement: Statement, proof: Value, trusted: set[str]
) -> tuple[Polynomial, Polynomial]:
    """Two polynomials with the same solutions in the domain as the equations."""
    graph, algebra = statement.graph, Algebra(MAX_TOTAL_DEGREE)
    system = [expand_polynomial(graph, node, algebra) for node in statement.equations]
    entries = proof.get("common", []).entries()
    for index, root in enumerate(statement.roots if entries else ()):
        require(
            contains(statement.domain, root.box),
            f"roots[{index}]: with common factors it must lie in the domain",
        )
    for entry in entries:
        entry.with_keys(["factor", "cofactors", "steps" if "steps" in entry else "nearest"])
        node = graph.read(entry["factor"])
        h = expand_polynomial(graph, node, algebra)
        cofactors = [expand_polynomial(graph, graph.read(c), algebra) for c in entry["cofactors"].entries(2)]
        for whole, cofactor in zip(system, cofactors, strict=True):
            fits = sparse.degree(h.numerator) + sparse.degree(cofactor.numerator) <= MAX_TOTAL_DEGREE
            same = fits and algebra.identical(whole, algebra.product(h, cofactor))
            entry.require(same, "the factor times a cofactor is not the equation")
        system = cofactors
        if "steps" in entry:
            from ..analytic.subdivision import check_no_zero  # loaded only by the proofs that need it

            trusted |= check_no_zero(statement, node, entry["steps"])
        else:
            _check_nearest(h.numerator, entry["nearest"], algebra)
    return system[0].numerator, system[1].numerator


def _check_nearest(h: Polynomial, value: Value, algebra: Algebra) -> None:
    """Check that h has no real zero, since none can be the nearest to a given point."""
    value.with_keys(["to", "shear", "factors", "pieces"])
    shear, factors = value["shear"].integer(-MAX_SHEAR, MAX_SHEAR), read_factors(value["factors"])
    terms = []
    for axis, coordinate in enumerate(value["to"].point(2)):
        other = 1 - axis
        partial = {
            t - sparse.monomial(other): c * n for t, c in h.items() if (n := sparse.exponent_of(t, other))
        }
        offset = algebra.sum([sparse.indeterminate(axis), sparse.constant(-coordinate)])
        terms.append(algebra.product(offset, Quotient(partial)))
    _eliminate(h, algebra.sum([terms[0], algebra.negative(terms[1])]).numerator, shear, factors, [])
    pieces = check_count(factors, [], value["pieces"])
    value.require(covers(pieces, (BELOW_ALL, ABOVE_ALL)), "the pieces do not cover the whole line")
