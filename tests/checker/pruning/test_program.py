"""A program has the values of its expressions, and a machine those of its constants."""

import pytest
from flint import arb, ctx

from tests.checker.pruning.coarse import NOISE, formula, holds, machine_at
from verified_roots.checker.analytic.pruning.machines import precisions
from verified_roots.checker.analytic.pruning.propagation import Ranges


def result_at(machine, *point):
    ends = [x * machine.scale.one for x in point]
    ranges, (result,) = Ranges(machine, ends, ends), machine.program.results
    assert ranges.forward(machine.steps)
    return ranges.lows[result], ranges.highs[result]


@pytest.mark.parametrize(
    "text",
    [
        "5/(3*x)",
        "y/(3*x)",
        "x/2 + y/3 + 1/5",
        "(x + y)*(x - y)",
        "(x - x + 3)*y",
        "(x - x)*y + 0",
        "(x + y + 1)*(x + y) - (x + y)",
        "(x - y) + x*y + y*(x - y)",
        "x^y",
        "(2*x)^(y/3) + 2^x",
        "y/(x - x + 4)",
    ],
)
def test_the_result_is_the_value_of_the_expression(text):
    machine = machine_at(24, text)
    (low, high), value = result_at(machine, 2, 3), formula(text)(2, 3) * 2**24
    assert holds(machine.scale, (low, high), value, NOISE * abs(value)) and high - low < 1000


@pytest.mark.parametrize(
    "text", ["x - 1000", "500*x - 500", "1000*x - 1000*y", "x/1000", "(600*x - 600*y + 600)/601"]
)
def test_the_scale_allows_for_the_integers_of_each_sum(text):
    program = machine_at(2, text).program
    for step in program.instructions:
        assert (
            sum(map(abs, (*step.coefficients, step.offset, step.denominator))) <= 2**program.coefficient_bits
        )


@pytest.mark.parametrize(
    ("constant", "value"),
    [("sqrt(sin(pi))", 0), ("(exp(200) + 1) - exp(200)", 1), ("log(exp(2^(-200)) - 1)/log(2)", -200)],
)
def test_a_constant_is_narrow_in_spite_of_cancellation_or_an_edge(constant, value):
    machine = machine_at(8, f"x + ({constant})")
    low, high = result_at(machine, 0, 0)
    assert machine.constants_defined and low <= 256 * value <= high <= low + 4


@pytest.mark.parametrize("constant", ["log(sin(pi))", "1/sin(pi)", "sqrt(-pi)"])
def test_an_undefined_constant_is_noticed(constant):
    assert not machine_at(8, f"x + {constant}", "y + pi").constants_defined


@pytest.mark.parametrize(
    ("text", "value"),
    [("x^(1/2)", arb.sqrt), ("x^(1/3)", lambda x: x.root(3)), ("exp(x)", arb.exp), ("atan(x)", arb.atan)],
)
def test_values_to_more_places_than_the_tables_serve(text, value):
    low, high = result_at(machine_at(2432, text, bits=None), 2, 0)
    with ctx.workprec(2600):
        assert low <= value(arb(2)) * 2**2432 <= high < low + 1000


@pytest.mark.parametrize("asked", [1, 100, 1100])
def test_the_precisions_are_those_of_the_specification(asked):
    (first, bits), (second, more_bits) = precisions(asked)
    assert first >= max(asked + 16, 80) and second >= 2 * first and more_bits > bits >= 56
