"""Rational functions as products of powers of polynomials. Only a sum multiplies anything out."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from operator import mul, truediv

from ..core.errors import Rejected, require
from ..core.expression import Graph
from ..core.meter import charge
from ..core.numbers import exactly, rational_power, times
from ..core.polynomials import IMAGINARY, ZERO, Polynomial, balanced, constant, monomial, product_of_powers


@dataclass(frozen=True)
class Form:
    """The scale times the powers of the bases. No base and no exponent is 0, so only the scale can be."""

    scale: Fraction
    powers: dict[Polynomial, int]

    @staticmethod
    def of(p: Polynomial) -> "Form":
        return Form(Fraction(1), {p: 1}) if p.support else Form(Fraction(p.get(0, 0)), {})

    def __neg__(self) -> "Form":
        return Form(-self.scale, self.powers)

    def __mul__(self, other: "Form") -> "Form":
        fewer, more = sorted((self.powers, other.powers), key=len)
        charge(3000 + 30 * len(more))
        powers = dict(more)
        for base, n in fewer.items():
            if total := powers.pop(base, 0) + n:
                powers[base] = total
        return Form(exactly(mul, self.scale, other.scale), powers)

    def __pow__(self, n: int) -> "Form":
        """For n >= 0, or a form other than 0."""
        return Form(
            rational_power(self.scale, n), {base: times(m, n) for base, m in self.powers.items() if n}
        )

    def __add__(self, other: "Form") -> "Form":
        if not (self.scale and other.scale):
            return self if self.scale else other
        a, b = self.powers, other.powers
        shared = {base: n for base in a | b if (n := min(a.get(base, 0), b.get(base, 0)))}
        # The scales are unit * u and unit * v, with integers u and v.
        p, q = Fraction(self.scale.denominator), Fraction(other.scale.denominator)
        for_other, for_self = exactly(truediv, p, q).as_integer_ratio()
        unit = Fraction(1, times(self.scale.denominator, for_self))
        left, right = (
            product_of_powers({base: powers.get(base, 0) - shared.get(base, 0) for base in powers | shared})
            for powers in (a, b)
        )
        u, v = times(self.scale.numerator, for_self), times(other.scale.numerator, for_other)
        return Form(unit, shared) * Form.of(constant(u) * left + constant(v) * right)

    def multiple(self) -> Polynomial:
        """A polynomial that is this form times a constant other than 0. No exponent may be negative."""
        return product_of_powers(self.powers) if self.scale else ZERO

    def is_unit(self) -> bool:
        """Whether a form in one unknown is a constant other than 0: Σ n base'/base is 0 only then."""
        powers: Counter[Polynomial] = Counter()
        for base, n in self.powers.items():
            powers[base.primitive()] += n
        terms = [
            Form(Fraction(n), {base: -1}) * Form.of(base.derivative()) for base, n in powers.items() if n
        ]
        return bool(self.scale) and not (terms and total(terms).scale)


def total(forms: list[Form]) -> Form:
    return balanced(Form.__add__, forms)


def expand(graph: Graph, top: int) -> tuple[Form, list[Polynomial]]:
    """The form of a rational function, and the bases that have a positive exponent in one of its divisors.

    Conclusion: the function is undefined exactly at the zeros of these bases. Elsewhere it equals its form,
    as every base with a negative exponent is one of them.
    """
    nodes = graph.walk(top)
    uses = Counter(operand for node in nodes for operand in graph[node].operands)
    summands: dict[int, list[Form]] = {}  # of each node that is still needed; a long sum is added in one go
    divisors: list[Polynomial] = []

    def take(operand: int) -> list[Form]:
        uses[operand] -= 1
        if uses[operand]:
            summands[operand] = [total(summands[operand])]
        return summands[operand].copy() if uses[operand] else summands.pop(operand)

    def inverse(divisor: Form) -> Form:
        require(divisor.scale != 0, "an expression divides by 0")
        divisors.extend(base for base, n in divisor.powers.items() if n > 0)
        return divisor**-1

    for node in nodes:
        op, operands, n = graph[node]
        summands[node] = take(operands[0]) if op in ("add", "sub") else []
        match op, [total(take(operand)) for operand in operands[bool(summands[node]) :]]:
            case "number", _:
                form = Form(graph.constant(node) or Fraction(0), {})
            case "variable" | "i", _:
                form = Form.of(Polynomial({IMAGINARY if op == "i" else monomial(n): 1}))
            case "add" | "sub" | "neg", [a]:
                form = a if op == "add" else -a
            case "mul" | "div", [a, b]:
                form = a * (b if op == "mul" else inverse(b))
            case "ipow", [a]:
                form = (a if n >= 0 else inverse(a)) ** abs(n)
            case _:
                raise Rejected(f"the rule does not apply to an expression that contains {op}")
        summands[node].append(form)
    return total(summands[top]), list(dict.fromkeys(divisors))


def expand_polynomial(graph: Graph, top: int) -> Form:
    form, divisors = expand(graph, top)
    require(all(base.support == IMAGINARY for base in divisors), "the rule applies to polynomials only")
    return form
