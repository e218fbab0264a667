"""Seeded random expressions, judged by the checker and by mpmath."""

from random import Random

import pytest
from flint import fmpq

from tests.solvers.search import oracle
from tests.solvers.search.budgets import within_steps
from tests.solvers.search.oracle import ELEMENTARY, SPECIAL, as_function, mp, random_equation, to_mpf
from tests.support import assert_accepted
from verified_roots.arithmetic.convert import to_fraction
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.arithmetic.ranges import Range
from verified_roots.bounds.natural import ANALYTIC, Evaluation
from verified_roots.errors import InfiniteSolutionsError
from verified_roots.problem.text.parser import parse_equations
from verified_roots.symbolic.calculus import Calculus


def solutions(seed, count, names, unknowns, side, steps):
    random = Random(seed)
    for _ in range(count):
        texts = [random_equation(random, names, unknowns) for _ in unknowns]
        try:
            solution = within_steps(steps, *texts, domain=[side] * len(texts), variables=list(unknowns))
        except InfiniteSolutionsError:
            continue
        assert_accepted(solution.certificate)
        yield texts, solution


@pytest.mark.parametrize(("names", "count"), [(ELEMENTARY, 50), (ELEMENTARY + 2 * SPECIAL, 25)])
def test_roots_agree_with_mpmath(names, count):
    complete = roots = 0
    for (text,), solution in solutions(1, count, names, "x", (-5, 5), 60):
        function = as_function(text)
        assert not oracle.unaccounted(solution, function, -5, 5, 60), text
        assert not any(oracle.refutes(function, root) for root in solution), text
        complete, roots = complete + solution.complete, roots + len(solution)
    assert complete > count * 0.6 and roots > count / 2


def test_solutions_of_systems_agree_with_mpmath():
    roots = 0
    for texts, solution in solutions(2, 25, ELEMENTARY, "xy", (-3, 3), 120):
        for root in solution:
            roots += 1
            assert all(abs(as_function(text)(*map(to_mpf, root.lower))) < 1e-20 for text in texts), texts
    assert roots > 5


def test_ranges_hold_the_values_and_slopes_that_mpmath_finds():
    random, compared = Random(3), 0
    for _ in range(300):
        text = random_equation(random, ELEMENTARY + SPECIAL)
        function, graph = as_function(text), Calculus(("x",))
        index = graph.load(parse_equations([text], ("x",), False)[0])
        low, width = fmpq(random.randrange(-32, 32), 8), fmpq(1, 2 ** random.randrange(8))
        point = to_mpf(to_fraction(low + width * fmpq(random.randrange(1, 997), 997)))
        if (value := function(point)) is None:
            continue
        with WorkingPrecision():
            evaluation = Evaluation(graph, [Range(low, low + width)], 64)
            pairs = [(evaluation.range(index), value)]
            if evaluation.status(index) is ANALYTIC:
                pairs.append((evaluation.range(graph.derivative(index)), mp.diff(function, point)))
        for values, wanted in pairs:
            span, slack, compared = values.span, 1e-40 * (1 + abs(wanted)), compared + 1
            assert span.lower is None or to_mpf(to_fraction(span.lower)) <= wanted + slack, text
            assert span.upper is None or to_mpf(to_fraction(span.upper)) >= wanted - slack, text
    assert compared > 300
