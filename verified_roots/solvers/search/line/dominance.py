"""Far out, or next to a pole, one term may outweigh the others: their ratios to it shrink on the way."""

from __future__ import annotations

from flint import fmpq, fmpq_mpoly

from ....arithmetic.ranges import ONE, REALS, ZERO, Range
from ....bounds.natural import ANALYTIC, Evaluation
from ....symbolic.expression import Op
from ....symbolic.normal_form import NormalForms
from ..proof import Step, precision_hint
from ..rewriting import Rewriting, factorised

_DEEPEST_SLOPE = 3
_MOST_TERMS = 40
_HIGHEST_ORDER = 1000
_SMALL = Range(fmpq(-1, 2), fmpq(1, 2))

# The expressions that the certificate format bounds for small `a`.
_BESSEL_J, _BESSEL_Y = "besselj({n}, a)/a^{n}", "a^{n}*bessely({n}, a)"
_BESSEL_Y0, _ZETA = "bessely(0, a)/besselj(0, a) - 2/pi*log(a)", "zeta(1 + a) - 1/a"

Exponents = tuple[int, ...]


class Dominance:
    """One attempt on the region of `whole`, from the end at which `start` evaluates towards the other.

    Terms are ordered by their powers of the distance from `origin`.
    """

    def __init__(self, whole: Evaluation, start: Evaluation, origin: fmpq) -> None:
        self._graph, self._whole, self._start, self._origin = whole.graph, whole, start, origin
        self._on = whole  # with the ranges that the parts give
        self._parts: list[Step] = []
        self._opaque: set[int] = set()

    def steps(self, index: int) -> list[Step] | None:
        """Steps that show that the expression has no zero in the region."""
        tamed = self._tamed(index)
        normal = self._normal_forms(tamed)
        form = normal.of(tamed)
        found = self._outweighed(normal, form.numerator, _DEEPEST_SLOPE) if form else None
        if form is None or found is None:
            return None
        rewriting = Rewriting(index, normal.node(form.denominator, found[0]), found[1])
        if not rewriting.holds_on(self._whole):
            return None
        hint = precision_hint(max(self._whole.bits, self._start.bits))
        return [rewriting.step(self._whole), {"rule": "no-root", "parts": self._parts, **hint}]

    def _normal_forms(self, index: int) -> NormalForms:
        graph = self._graph
        high_powers = {k for k in graph.plan(index) if graph.is_high_power(graph[k])}
        return NormalForms(graph, opaque=self._opaque | high_powers, origin=self._origin)

    def _range(self, index: int) -> Range:
        return self._on.range(index) or REALS

    def _outweighed(
        self, normal: NormalForms, polynomial: fmpq_mpoly, depth: int
    ) -> tuple[Exponents, int] | None:
        """A monomial, and the polynomial divided by it as an expression whose range excludes 0."""
        graph, terms = self._graph, self._terms(normal, polynomial)
        signed = [exponents for exponents, coefficient in terms.items() if self._on.sign(coefficient)]
        if not signed or len(terms) > _MOST_TERMS:
            return None
        monomials = {exponents: polynomial.context().term(exp_vec=exponents) for exponents in terms}

        def size(exponents: Exponents) -> Range:
            return abs(
                self._start.range(graph.times(terms[exponents], normal.node(monomials[exponents]))) or REALS
            )

        lead = max(signed, key=lambda exponents: size(exponents).low)
        total = terms.pop(lead)
        sign, hoped, loose = self._on.sign(total), self._range(total), []
        for exponents, coefficient in terms.items():
            ratio = normal.node(monomials[exponents], lead)
            total = graph.plus(total, term := graph.times(coefficient, ratio))
            if self._on.sign(term) != sign:
                shrunk = Range.point(ZERO).hull(self._start.range(ratio) or REALS)
                hoped = hoped + self._range(coefficient) * shrunk
                loose += [] if _is_about_within(self._range(ratio), shrunk) else [ratio]
        if hoped.sign != sign or not all(self._bound_by_slope(ratio, depth) for ratio in loose):
            return None
        return (lead, total) if self._on.sign(total) else None

    def _terms(self, normal: NormalForms, polynomial: fmpq_mpoly) -> dict[Exponents, int]:
        """The coefficient of each monomial in the atoms that may tend to 0 or to infinity."""
        is_wild = [self._graph.varies(atom) and _may_run_off(self._range(atom)) for atom in normal.atoms]
        ring = polynomial.context()
        is_wild += [False] * (ring.nvars() - len(is_wild))
        groups: dict[Exponents, dict[Exponents, fmpq]] = {}
        for exponents, coefficient in polynomial.terms():
            wild = tuple(int(exponent) * flag for exponent, flag in zip(exponents, is_wild, strict=True))
            tame = tuple(int(exponent) - part for exponent, part in zip(exponents, wild, strict=True))
            groups.setdefault(wild, {})[tame] = coefficient
        return {wild: normal.node(ring.from_dict(terms)) for wild, terms in groups.items()}

    def _bound_by_slope(self, index: int, depth: int) -> bool:
        """Give the expression the range of its mean value form; True if that is bounded."""
        graph = self._graph
        slope = self._slope(index, depth - 1) if depth and self._on.status(index) is ANALYTIC else None
        if slope is None or not (self._on.status(slope) and graph.can_be_written(slope)):
            return False
        (side,), (centre,) = self._whole.region, self._start.region
        form = (self._start.range(index) or REALS) + self._range(slope) * (side - centre)
        self._on = self._on.knowing(index, form)
        self._parts.append(
            {"of": graph.expression(index), "slope": graph.expression(slope), "centre": centre.low}
        )
        return self._range(index).span.bounded() is not None

    def _slope(self, index: int, depth: int) -> int | None:
        """The derivative as a quotient of products whose factors have one sign each."""
        graph = self._graph
        derivative = graph.proportional_derivative(index)
        normal = self._normal_forms(derivative)
        form = normal.of(derivative)
        if form is None:
            return None
        products = []
        for scale, factors in map(factorised, form):
            product = graph.number(scale)
            for polynomial, exponent in factors:
                factor = normal.node(polynomial)
                if not self._on.sign(factor):
                    if (found := self._outweighed(normal, polynomial, depth)) is None:
                        return None
                    factor = graph.times(normal.node(polynomial.context().term(exp_vec=found[0])), found[1])
                product = graph.times(product, graph.raised(factor, int(exponent)))
            products.append(product)
        return graph.over(*products)

    def _tamed(self, index: int) -> int:
        """An identical expression, with powers, logarithms and bounded parts for its special functions."""
        graph = self._graph
        replacements: dict[int, int] = {}
        arguments: list[int] = []
        for k in graph.plan(index):
            node = graph[k]
            if node.op is not Op.CALL or not graph.varies(k):
                continue
            a, name, n = node.operands[0], node.name, node.order
            if name == "log":
                replacements[k] = self._logarithm(a, arguments)
            elif name == "zeta" and not n and self._is_small(a := graph.sub(a, graph.one)):
                replacements[k] = graph.add(self._near_zero(_ZETA, name, a, 0), graph.div(graph.one, a))
            elif not (0 <= n <= _HIGHEST_ORDER and self._is_small(a)):
                continue
            elif name == "besselj" and n:
                replacements[k] = graph.mul(self._near_zero(_BESSEL_J, name, a, n), graph.raised(a, n))
            elif name == "bessely" and n:
                replacements[k] = graph.div(self._near_zero(_BESSEL_Y, name, a, n), graph.raised(a, n))
            elif name == "bessely":
                pole = graph.mul(graph.apply("2/a", graph.constant(Op.PI)), self._logarithm(a, arguments))
                ratio = graph.add(self._near_zero(_BESSEL_Y0, name, a, 0), pole)
                replacements[k] = graph.mul(ratio, graph.call("besselj", a))
        return graph.replaced(index, replacements)

    def _is_small(self, index: int) -> bool:
        values = self._range(index)
        return bool(values.sign) and values.within(_SMALL) and _may_run_off(values)

    def _logarithm(self, a: int, earlier: list[int]) -> int:
        """log(a), as an earlier logarithm plus a constant difference if there is one."""
        graph, own = self._graph, self._graph.call("log", a)
        for b in earlier if a not in earlier else ():
            normal, other = NormalForms(graph), graph.call("log", b)
            ratio = normal.of(graph.div(a, b))
            if ratio and not any(graph.varies(normal.node(part)) for part in ratio):
                difference = graph.sub(own, other)
                if self._bound_by_slope(difference, 1):
                    self._opaque.add(difference)
                    return graph.add(other, difference)
        earlier.append(a)
        return own

    def _near_zero(self, formula: str, name: str, a: int, order: int) -> int:
        """The formula's node, with the range that the certificate format proves for it."""
        graph, most = self._graph, abs(self._range(a)).high
        formula, size = formula.format(n=order), Range(most, most)
        at_most = Evaluation(graph, [size], self._whole.bits)
        value = at_most.range(graph.apply(formula, graph.unknowns[0])) or REALS
        if order:
            limit = "1/(2^a*gamma(a + 1))" if name == "besselj" else "-(2^a)*gamma(a)/pi"
            other = at_most.range(graph.apply(limit, graph.number(order))) or REALS
        elif name == "zeta":
            other = value + size * Range(-4 * ONE, 4 * ONE)
        else:
            other = value - size * size
        index = graph.apply(formula, a)
        self._on = self._on.knowing(index, value.hull(other))
        self._opaque.add(index)
        self._parts.append({"of": graph.expression(a), "near": name, "order": order})
        return index


def _is_about_within(values: Range, bound: Range) -> bool:
    return values.within(bound * Range(ZERO, fmpq(2)))


def _may_run_off(values: Range) -> bool:
    """Whether the range reaches 0 or infinity at an end, or spans a large factor."""
    ends = values.span.bounded()
    if ends is None:
        return True
    small, large = sorted((abs(ends.lower), abs(ends.upper)))
    return not small or (bool(values.sign) and large > 4 * small)
