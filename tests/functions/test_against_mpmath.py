"""The value, the derivative and the domain of every function, in the solver and in the checker."""

from fractions import Fraction

import pytest
from flint import fmpq

import verified_roots as vr
from tests.functions.oracle import CALLS, as_function, mp, to_mpf
from tests.support import assert_accepted
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.arithmetic.ranges import Range
from verified_roots.bounds import natural
from verified_roots.checker.analytic import evaluation
from verified_roots.checker.analytic.intervals import closed
from verified_roots.checker.core.expression import Graph
from verified_roots.functions import FIRST_FUNCTIONS
from verified_roots.problem.text.parser import parse_equations
from verified_roots.symbolic.calculus import Calculus
from verified_roots.symbolic.printing import to_text

POINTS = [Fraction(k, 100) for k in (-537, -31, 22, 79, 163, 845)]
LATER_CALLS = [call for call in CALLS if call.split("(")[0] not in FIRST_FUNCTIONS or "/" in call]


def ranges(call, low, high, order=0):
    """From the solver and from the checker: the ends of the range, or None if it is empty."""
    (expression,) = parse_equations([call], ("x",))
    graph = Calculus(("x",))
    with WorkingPrecision():
        region = Range(*(fmpq(end.numerator, end.denominator) for end in (low, high)))
        ours = natural.Evaluation(graph, [region], 80).range(
            graph.derivative(graph.load(expression), 0, order)
        )
    context = evaluation.Context(Graph(["x"]))
    node = context.derivatives.sequence(context.graph.parse(to_text(expression)), order)[-1]
    theirs = evaluation.Evaluation(context, (closed(low, high),), 80)[node].range
    ends = ours and (ours.span.lower, ours.span.upper)
    others = (
        None if theirs.empty else [None if end.infinite else end.value for end in (theirs.low, theirs.high)]
    )
    return [
        pair
        and [
            side * mp.inf if end is None else _rational(end) for side, end in zip((-1, 1), pair, strict=True)
        ]
        for pair in (ends, others)
    ]


def _rational(end):
    return mp.mpf(int(end.numerator)) / int(end.denominator)


def holds(ends, value, slack=1e-30):
    return ends[0] - slack * abs(value) - slack <= value <= ends[1] + slack * abs(value) + slack


@pytest.mark.parametrize("call", CALLS)
def test_values_derivatives_and_domains(call):
    function, found, step = as_function(call), 0, mp.mpf(10) ** -12
    for point in POINTS:
        x = to_mpf(point)
        if (value := function(x)) is None:
            assert ranges(call, point, point) == [None, None], point
            continue
        found += 1
        slope = (function(x + step) - function(x - step)) / (2 * step)
        for order, true in enumerate((value, slope)):
            for ends in ranges(call, point, point, order):
                assert holds(ends, true, 1e-18) and ends[1] - ends[0] <= 1e-12 * (abs(true) + 1), (
                    point,
                    order,
                )
    assert found


@pytest.mark.parametrize("call", LATER_CALLS)
def test_ranges_hold_the_values(call):
    function = as_function(call)
    for low, high in ((-9, -4), (-0.75, -0.625), (-0.25, 0.5), (0.875, 1.5), (2.5, 2.75), (6, 40)):
        both = ranges(call, Fraction(low), Fraction(high))
        for share in (0.001, 0.43, 0.999):
            if (value := function(low + (high - low) * mp.mpf(share))) is not None:
                assert all(holds(ends, value) for ends in both), (low, high)


@pytest.mark.parametrize(
    "call", [c for c in LATER_CALLS if c.split("(")[0] not in ("sign", "floor", "ceil", "round")]
)
def test_a_function_takes_its_own_value(call):
    function = as_function(f"x/8 + {call}")
    point = next(x for x in (Fraction(3, 10), Fraction(-3, 10)) if function(to_mpf(x)) is not None)
    domain = point - Fraction(1, 50), point + Fraction(1, 40)
    solution = vr.solve(f"x/8 + {call} = {mp.nstr(function(to_mpf(point)), 30)}", domain=domain, digits=20)
    assert solution.complete and [str(root).rstrip("0") for root in solution] == [str(float(point))]
    assert_accepted(solution.certificate)
