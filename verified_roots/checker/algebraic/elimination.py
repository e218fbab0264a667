"""The rule `elimination`: real solutions of two polynomials."""

from collections.abc import Sequence
from fractions import Fraction
from operator import add, mul, truediv

from ..core.boxes import ABOVE_ALL, BELOW_ALL, Box, Extent, Span, contains, covers, meets
from ..core.errors import require
from ..core.numbers import exactly
from ..core.polynomials import ONE, Polynomial, constant, monomial
from ..core.reader import Value
from ..core.statement import Statement
from .counting import Bracket, check_count, read_bracket
from .expansion import Form, expand_polynomial
from .factors import Factor, check_multiplicity, check_product, read_factors
from .fast.horner import Evaluator
from .fast.interpolation import credit_resultant, subresultants
from .subresultants import in_y

MAX_SHEAR = 10**9
_X, _Y = (Polynomial({monomial(axis): 1}) for axis in (0, 1))  # after the shear, t takes the place of x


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


def _sheared_sum(x: Fraction, shear: int, y: Fraction) -> Fraction:
    return exactly(add, x, exactly(mul, Fraction(shear), y))


def _range_of_t(box: Extent, shear: int) -> Span:
    (left, right), ys = box
    if shear == 0:
        return left, right
    low, high = ys if shear > 0 else ys[::-1]
    return (
        _sheared_sum(left, shear, low)
        if isinstance(left, Fraction) and isinstance(low, Fraction)
        else BELOW_ALL,
        _sheared_sum(right, shear, high)
        if isinstance(right, Fraction) and isinstance(high, Fraction)
        else ABOVE_ALL,
    )


def _eliminate(
    first: Polynomial, second: Polynomial, shear: int, factors: Sequence[Factor], owners: Sequence[Factor]
) -> dict[int, list[Polynomial]]:
    """Check the factors of the resultant, and return P_k for each fibre k that one of the owners names."""
    f, g = (in_y(p.at(_X - constant(shear) * _Y, ONE)) for p in (first, second))
    require(all(p and not p[-1].degree for p in (f, g)), "a leading coefficient in y is 0 or not constant")
    n = min(len(f), len(g)) - 1
    for factor in owners:
        factor.source.require(1 <= _fibre_index(factor) <= n, "the fibre is out of range")
    if n:
        credit_resultant(f, g, factors)
    polynomials = subresultants(f, g, {0, *map(_fibre_index, owners)} - {n}) if n else {0: [ONE]}
    check_product(Form.of(polynomials[0][0]), factors, "the resultant")
    return polynomials | {n: g if len(g) == n + 1 else f}


class _Fibre:
    """The one solution over each root of a factor F at which A is not 0: y = -B/A and x = t - shear y."""

    def __init__(self, factor: Factor, p: list[Polynomial], shear: int) -> None:
        k = len(p) - 1
        self.factor, self.shear = factor, shear
        self.a, self.b = constant(k) * p[k], p[k - 1]
        for j in range(k - 1):
            rest = constant(k - j) * self.a * p[j] - constant(j + 1) * self.b * p[j + 1]
            factor.source.require(
                factor.polynomial.divides(rest), "the subresultant is not a power of a linear polynomial"
            )
        self.evaluators = Evaluator(self.a), Evaluator(self.b)

    def image(self, bracket: Bracket) -> Box:
        low, high = bracket.interval
        a, b = (evaluator.enclose(low, high) for evaluator in self.evaluators)
        require(a[0] > 0 or a[1] < 0, f"{bracket.name}: A may be 0 on the bracket")
        ys = [exactly(truediv, -above, below) for above in b for below in a]
        y = min(ys), max(ys)
        least, most = y if self.shear >= 0 else y[::-1]
        return (_sheared_sum(low, -self.shear, most), _sheared_sum(high, -self.shear, least)), y

    def check_enclosed(self, bracket: Bracket, enclosure: Box) -> None:
        # At the solution, x A = t A + shear B and y A = -B.
        numerators = _X * self.a + constant(self.shear) * self.b, -self.b
        for (low, high), image, numerator in zip(enclosure, self.image(bracket), numerators, strict=True):
            if not contains(((low, high),), (image,)):
                require(low == high, f"{bracket.name}: the image is not in the enclosure")
                rest = constant(low.denominator) * numerator - constant(low.numerator) * self.a
                require(
                    self.factor.polynomial.divides(rest),
                    f"{bracket.name}: a fixed coordinate is not the solution's",
                )


def _remove_common_factors(
    statement: Statement, proof: Value, trusted: set[str]
) -> tuple[Polynomial, Polynomial]:
    """Two polynomials with the same solutions in the domain as the equations."""
    graph = statement.graph
    system = [expand_polynomial(graph, node) for node in statement.equations]
    entries = proof.get("common", []).entries()
    for index, root in enumerate(statement.roots if entries else ()):
        require(
            contains(statement.domain, root.box),
            f"roots[{index}]: with common factors it must lie in the domain",
        )
    for entry in entries:
        entry.with_keys(["factor", "cofactors", "steps" if "steps" in entry else "nearest"])
        node = graph.read(entry["factor"])
        h = expand_polynomial(graph, node)
        cofactors = [expand_polynomial(graph, graph.read(c)) for c in entry["cofactors"].entries(2)]
        for whole, cofactor in zip(system, cofactors, strict=True):
            entry.require(
                (whole + -h * cofactor).scale == 0, "the factor times a cofactor is not the equation"
            )
        system = cofactors
        if "steps" in entry:
            from ..analytic.subdivision import check_no_zero  # loaded only by the proofs that need it

            trusted |= check_no_zero(statement, node, entry["steps"])
        else:
            _check_nearest(h.multiple(), entry["nearest"])
    return system[0].multiple(), system[1].multiple()


def _check_nearest(h: Polynomial, value: Value) -> None:
    """Check that h has no real zero, since none can be the nearest to a given point."""
    value.with_keys(["to", "shear", "factors", "pieces"])
    shear, factors = value["shear"].integer(-MAX_SHEAR, MAX_SHEAR), read_factors(value["factors"])
    (a, m), (b, n) = (map(constant, c.as_integer_ratio()) for c in value["to"].point(2))
    _eliminate(h, (m * _X - a) * n * h.derivative(1) - (n * _Y - b) * m * h.derivative(0), shear, factors, [])
    pieces = check_count(factors, [], value["pieces"])
    value.require(covers(pieces, (BELOW_ALL, ABOVE_ALL)), "the pieces do not cover the whole line")
