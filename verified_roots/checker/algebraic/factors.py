"""What the algebraic rules share: expanded equations, and the factorisations that a proof offers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..core import polynomials as sparse
from ..core.errors import Rejected, TooLarge, require
from ..core.expression import Graph
from ..core.polynomials import IMAGINARY_UNIT, ONE, Algebra, Expansion, Polynomial, Quotient
from ..core.reader import Value
from ..core.statement import Enclosure
from .dense import Dense, exact_quotient, primitive, trimmed
from .horner import Evaluator

MAX_DEGREE = 20_000


@dataclass(frozen=True)
class Factor:
    source: Value
    real: Dense
    imaginary: Dense  # as long as real
    power: int
    undefined: bool

    @property
    def degree(self) -> int:
        return len(self.real) - 1

    @cached_property
    def evaluator(self) -> Evaluator:
        """For the real parts of the coefficients."""
        return Evaluator(self.real)

    @cached_property
    def _primitive(self) -> Dense:
        return primitive(self.real)

    def divided_out_of(self, a: Dense) -> Dense | None:
        """a over this real factor, up to a constant, or None if the factor does not divide it."""
        return exact_quotient(a, self._primitive)

    def divides(self, a: Dense) -> bool:
        return self.divided_out_of(a) is not None


def read_factors(value: Value, *optional: str) -> list[Factor]:
    factors = [
        _read_factor(entry.with_keys(["coefficients", "power"], optional)) for entry in value.entries()
    ]
    if sum(factor.degree for factor in factors) > 2 * MAX_DEGREE:
        raise TooLarge(f"{value.path}: a degree is above {MAX_DEGREE:,}")
    return factors


def _read_factor(value: Value) -> Factor:
    real = _read_coefficients(value["coefficients"])
    imaginary = _read_coefficients(value["imaginary"]) if "imaginary" in value else [0] * len(real)
    undefined, power = value.get("undefined", False).boolean(), value["power"].integer()
    value.require(len(imaginary) == len(real), "there must be one imaginary part per coefficient")
    value.require(len(real) > 1, "the degree must be 1 or more")
    value.require(bool(real[-1] or imaginary[-1]), "the leading coefficient is 0")
    value.require(undefined or power >= 1, "the power must be 1 or more")
    return Factor(value, real, imaginary, power, undefined)


def _read_coefficients(value: Value) -> Dense:
    entries = value.entries()
    if len(entries) > MAX_DEGREE + 1:
        raise TooLarge(f"{value.path}: a degree is above {MAX_DEGREE:,}")
    numbers = [0 if entry.raw == "0" else entry.number() for entry in reversed(entries)]
    value.require(all(number.denominator == 1 for number in numbers), "the coefficients must be integers")
    return [number.numerator for number in numbers]


def check_multiplicity(index: int, enclosure: Enclosure, factor: Factor) -> None:
    require(
        enclosure.multiplicity in (None, factor.power),
        f"roots[{index}]: the multiplicity is not the power of its factor",
    )


def expand(graph: Graph, node: int, algebra: Algebra, divided: Callable[[Polynomial], None]) -> Quotient:
    """Expand a rational function, passing the numerator of each divisor, never 0, to `divided`."""

    def atom(leaf: int, _: list[Quotient]) -> Quotient:
        op, _operands, index = graph[leaf]
        require(op in ("variable", "i"), f"the rule does not apply to an expression that contains {op}")
        return sparse.indeterminate(index) if op == "variable" else Quotient({IMAGINARY_UNIT: 1})

    def divisor(_: int, form: Quotient) -> None:
        require(bool(form.numerator), "an expression divides by 0")
        divided(form.numerator)

    return Expansion(graph, algebra, atom, divisor).form(node)


def expand_polynomial(graph: Graph, node: int, algebra: Algebra) -> Quotient:
    """Expand a polynomial. The denominator is a constant other than 0."""

    def divided(numerator: Polynomial) -> None:
        require(sparse.degree(numerator) == 0, "the rule applies to polynomials only")

    return expand(graph, node, algebra, divided)


def to_sparse(real: Dense, imaginary: Sequence[int] = ()) -> Polynomial:
    x = sparse.monomial(0)
    terms = {j * x: c for j, c in enumerate(real) if c}
    return terms | {j * x + IMAGINARY_UNIT: c for j, c in enumerate(imaginary) if c}


def to_dense(a: Polynomial) -> Dense:
    x = sparse.monomial(0)
    return trimmed([a.get(j * x, 0) for j in range(sparse.degree(a) + 1)])


def _leading_coefficient(a: Polynomial) -> Polynomial:
    top = sparse.degree(a) * sparse.monomial(0)
    return {unit: a[top + unit] for unit in (0, IMAGINARY_UNIT) if top + unit in a}


def check_product(target: Quotient, factors: Sequence[Factor], name: str) -> None:
    """Check that a quotient in one unknown is the product of the factors' powers, times a constant not 0."""
    left, right = target
    complaint = f"{name} is not a constant other than 0 times the product of the factors"
    total = sum(factor.power * factor.degree for factor in factors)
    require(bool(left) and sparse.degree(left) - sparse.degree(right) == total, complaint)
    algebra, above, below = Algebra(2 * MAX_DEGREE), ONE, ONE
    for factor in factors:
        power = algebra.power(to_sparse(factor.real, factor.imaginary), abs(factor.power))
        if factor.power > 0:
            above = algebra.multiply(above, power)
        else:
            below = algebra.multiply(below, power)
    left, right = algebra.multiply(left, below), algebra.multiply(right, above)
    if not algebra.identical(
        Quotient(left, _leading_coefficient(left)), Quotient(right, _leading_coefficient(right))
    ):
        raise Rejected(complaint)
