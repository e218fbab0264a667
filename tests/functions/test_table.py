"""Each entry of the table agrees with itself: its formulas, ranges and exact values with its values."""

import pytest
from flint import arb, fmpq

from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.arithmetic.ranges import Range
from verified_roots.bounds.natural import ANALYTIC, Evaluation
from verified_roots.functions import FIRST_FUNCTIONS, FUNCTIONS
from verified_roots.problem.text.parser import parse_equations
from verified_roots.symbolic.calculus import Calculus
from verified_roots.symbolic.formulas import read_formula

POINTS = [fmpq(k, 10) for k in (-27, -3, 2, 7, 13, 58)]
each_function = pytest.mark.parametrize("name", sorted(FIRST_FUNCTIONS))


def analytic_stretches(name, width):
    """The graph, the call, its value at a point, and each stretch on which the call is analytic."""
    function, graph = FUNCTIONS[name], Calculus(("a",))
    order = 2 if function.takes_order else 0
    call = graph.apply(f"{name}({order}, a)" if order else f"{name}(a)", *graph.unknowns)
    stretches = [(low, Evaluation(graph, [Range(low, low + width)], 100)) for low in POINTS]
    stretches = [(low, evaluation) for low, evaluation in stretches if evaluation.status(call) is ANALYTIC]
    assert stretches
    return graph, call, lambda x: function.at(arb(x), order), stretches


@each_function
def test_the_range_holds_the_values(name):
    with WorkingPrecision(100):
        _, call, at, stretches = analytic_stretches(name, fmpq(1, 4))
        for low, evaluation in stretches:
            for step in range(5):
                assert evaluation.range(call).meet(Range.of_ball(at(low + fmpq(step, 16))))


@each_function
def test_the_derivative_meets_the_mean_value_theorem(name):
    width = fmpq(1, 1000)
    with WorkingPrecision(100):
        graph, call, at, stretches = analytic_stretches(name, width)
        for low, evaluation in stretches:
            slope = Range.of_ball((at(low + width) - at(low)) / width)
            assert evaluation.range(graph.derivative(call)).meet(slope)


@each_function
def test_formulas_are_read_as_equations_are(name):
    function = FUNCTIONS[name]
    for formula in filter(None, (function.derivative, function.abbreviates, function.margin)):
        text = formula.format(below=-1, above=1)
        assert [read_formula(text)] == parse_equations([text], ("a",))


@pytest.mark.parametrize("text", ["2a", "a +", "(a", "sin a", "x", "0.5", "nothing(a)"])
def test_a_faulty_formula_is_refused(text):
    with pytest.raises(ValueError):
        read_formula(text)
