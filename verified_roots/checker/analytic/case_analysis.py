"""The tests that evaluate with known ranges: by cases, by parts, and beside a point."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from ..core.reader import Value
from .derivatives import substitute
from .evaluation import Evaluation
from .intervals import NEGATIVE, POSITIVE, UNIT, ZERO, hull, point
from .precision import StatementContext

MAX_NEAR_ORDER = 1000

# Adds a range that holds at all points of the region. If its hypotheses are not shown, it adds nothing.
Part = Callable[[Evaluation], Evaluation]


def excludes_zero_by_cases(on: Evaluation, g: int, u: int, at: Fraction) -> bool:
    return all(on.knowing(u, point(at) + side).excludes_zero(g) for side in (NEGATIVE, ZERO, POSITIVE))


def excludes_zero_by_parts(on: Evaluation, g: int, parts: Sequence[Part]) -> bool:
    for part in parts:
        on = part(on)
    return on.excludes_zero(g)


def excludes_zero_beside(whole: Evaluation, there: Evaluation, g: int, parts: Sequence[int]) -> bool:
    """Whether g has no zero in the interval but at a point of it, at which `there` evaluates."""
    for side in (-1, 1):
        on = whole
        for u in (*parts, g):
            if not (there.defined(u) and on.analytic(u)):
                continue
            if moves := side * on[on.context.derivatives.of(u)].range.sign:
                on = on.knowing(u, there[u].range + (POSITIVE if moves > 0 else NEGATIVE))
        if not on.excludes_zero(g):
            return False
    return True


def read_part(context: StatementContext, value: Value) -> Part:
    return _near_zero(context, value) if "near" in value else _by_slope(context, value)


def _by_slope(context: StatementContext, value: Value) -> Part:
    value.with_keys(["of", "slope", "centre"])
    t, h, c = context.expression(value["of"]), context.expression(value["slope"]), value["centre"].number()
    slope = context.proportional_derivatives.of(t)
    value.require(context.identical(slope, h), "the slope is not identical to the derivative")

    def part(on: Evaluation) -> Evaluation:
        (x,) = on.region
        if not (x.holds(c) and on.analytic(t) and on.defined(h)):
            return on
        offsets = (x - point(c)).rounded(on.bits)
        return on.knowing(t, Evaluation.at(context, [c], on.bits)[t].range + on[h].range * offsets)

    return part


def _near_zero(context: StatementContext, value: Value) -> Part:
    value.with_keys(["of", "near"], ["order"])
    graph, a = context.graph, context.expression(value["of"])
    name, n = value["near"].choice(_NEAR_ZERO), value.get("order", 0).integer(0, MAX_NEAR_ORDER)
    formula, *ends = _NEAR_ZERO[name] if n or name != "bessely" else _Y0_NEAR_ZERO
    t = formula.format(a=graph.variables[0], n=n)
    node = substitute(graph, graph.parse(t), 0, a)
    bounds = [graph.parse(end.format(a=graph.variables[0], n=n, t=t)) for end in ends]

    def part(on: Evaluation) -> Evaluation:
        values = on[a].range
        if values <= ZERO or not values + values <= UNIT:
            return on
        at_most = Evaluation.at(context, [values.modulus], on.bits)
        return on.knowing(node, hull(at_most[bound].range for bound in bounds))

    return part


# A formula t, and two between whose values at m it lies for |a| <= m <= 1/2. The specification proves it.
_NEAR_ZERO = {
    "besselj": ("besselj({n}, {a})/{a}^{n}", "{t}", "1/(2^{n}*gamma({n} + 1))"),
    "bessely": ("{a}^{n}*bessely({n}, {a})", "{t}", "-(2^{n})*gamma({n})/pi"),
    "zeta": ("zeta(1 + {a}) - 1/{a}", "{t} - 4*{a}", "{t} + 4*{a}"),
}
_Y0_NEAR_ZERO = ("bessely(0, {a})/besselj(0, {a}) - 2/pi*log({a})", "{t} - {a}^2", "{t}")
