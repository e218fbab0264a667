"""Uncertain parameters: real numbers of which only an interval is known.

In a `Problem` each is a variable of the expressions that is not among the unknowns. While a problem is read,
the variable has a provisional name that holds its interval, so that any constant can carry it.
"""

from collections.abc import Callable, Sequence
from itertools import count
from typing import Any, NamedTuple

from flint import acb, arb, fmpq

from ...arithmetic.balls import size_exponent
from ...arithmetic.convert import exact_ends
from ...arithmetic.foreign import check_constant, real_value
from ...arithmetic.interval import Interval
from ...errors import InputError
from ...symbolic.expression import Expression, Graph, Op

_MARK = "±"
_SERIALS = count()


class Parameter(NamedTuple):
    """`interval` is more than a point."""

    name: str
    interval: Interval


def uncertain_number(interval: Interval, label: str = "") -> Expression:
    """A new parameter, independent of all others; or the number, if the interval is a point."""
    graph = Graph()
    if not interval.width:
        return graph.extract(graph.number(interval.lower))
    ends = (f"{int(n):x}" for end in (interval.lower, interval.upper) for n in (end.p, end.q))
    return graph.extract(graph.variable(" ".join([_MARK, str(next(_SERIALS)), label, *ends])))


def is_uncertain(name: str) -> bool:
    return name.startswith(_MARK)


def unknowns_of(expression: Expression) -> set[str]:
    return {name for name in expression.variables if not is_uncertain(name)}


def described(name: str) -> Parameter:
    """The label, which may be empty, and the interval in a provisional name."""
    _, _, label, *texts = name.split(" ")
    a, b, c, d = (int(text, 16) for text in texts)
    return Parameter(label, Interval(fmpq(a, b), fmpq(c, d)))


def ball_expression(value: object) -> Expression | None:
    """An `arb`, `acb` or `mpmath.iv` value that is not exact. Each call makes new parameters."""
    if isinstance(value, acb) or hasattr(value, "_mpci_"):
        ball: Any = value
        parts = [_ends(ball.real), _ends(ball.imag)]
    elif isinstance(value, arb) or hasattr(value, "_mpi_"):
        parts = [_ends(value), Interval.of(0)]
    else:
        return None
    if isinstance(value, arb | acb) and not any(part.width for part in parts):
        return None
    graph = Graph()
    real, imaginary = (graph.include(uncertain_number(part)) for part in parts)
    if graph[imaginary].integer != 0:
        real = graph.add(real, graph.mul(imaginary, graph.constant(Op.I)))
    return graph.extract(real)


def _ends(ball: Any) -> Interval:
    if not isinstance(ball, arb):
        import mpmath

        lower, upper = (real_value(mpmath.mp.make_mpf(end)) or fmpq(0) for end in ball._mpi_)
        return Interval(lower, upper)
    if not ball.is_finite():
        raise InputError(f"the ball {ball} is not finite")
    for part in (ball.mid(), ball.rad()):
        if not part.is_zero():
            check_constant(abs(size_exponent(part)))
    return exact_ends(ball)


def substituted(expression: Expression, value: Callable[[str], Expression | None]) -> Expression:
    """The expression with each variable replaced by its value, if it has one."""
    values = {name: found for name in expression.variables if (found := value(name))}
    if not values:
        return expression
    graph = Graph()
    indices: list[int] = []
    for node in expression:
        if node.op is Op.VARIABLE and node.name in values:
            indices.append(graph.include(values[node.name]))
        else:
            indices.append(graph.copy(node, tuple(indices[k] for k in node.operands)))
    return graph.extract(indices[-1])


def at_midpoints(expression: Expression) -> Expression:
    def midpoint(name: str) -> Expression | None:
        return (
            uncertain_number(Interval.of(described(name).interval.midpoint)) if is_uncertain(name) else None
        )

    return substituted(expression, midpoint)


def name_parameters(
    expressions: Sequence[Expression], taken: Sequence[str]
) -> tuple[list[Expression], tuple[Parameter, ...]]:
    """The expressions with final names, and their parameters. Those without a label are p1, p2, ..."""
    found = {name for expression in expressions for name in expression.variables if is_uncertain(name)}
    if not found:
        return list(expressions), ()
    provisional = {name: described(name) for name in sorted(found, key=lambda name: int(name.split(" ")[1]))}
    # A certificate keeps these names for constants.
    used = {*taken, "pi", "i"}
    if any(node.op is Op.E for expression in expressions for node in expression):
        used.add("e")
    labels = {label for label, _ in provisional.values()}
    numbered = (name for k in count(1) if (name := f"p{k}") not in used and name not in labels)
    parameters, variables = [], {}
    for old, (label, interval) in provisional.items():
        name = label or next(numbered)
        while name in used or (name != label and name in labels):
            name += "_"
        used.add(name)
        parameters.append(Parameter(name, interval))
        graph = Graph()
        variables[old] = graph.extract(graph.variable(name))
    return [substituted(expression, variables.get) for expression in expressions], tuple(parameters)
