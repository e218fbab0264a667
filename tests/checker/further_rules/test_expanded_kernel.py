"""The pruning kernel of the further functions: a Taylor polynomial for each stretch."""

from fractions import Fraction
from math import comb, perm

import pytest

from tests.checker.further_rules.support import nearly_holds, true_coefficients, true_value
from verified_roots.checker.analytic import arb
from verified_roots.checker.analytic.evaluation import Context
from verified_roots.checker.analytic.further import expanded
from verified_roots.checker.analytic.further.expanded import Expanded
from verified_roots.checker.analytic.intervals import LINE, closed, hull, point
from verified_roots.checker.analytic.pruning.kernel import Tabulated
from verified_roots.checker.analytic.pruning.machines import Machines, precisions
from verified_roots.checker.analytic.pruning.scale import Scale
from verified_roots.checker.core.expression import Graph

SCALE = Scale(80)


def kernel_of(op):
    return Expanded(op, Tabulated((op, Fraction(0)), SCALE, 80))


def ranges(kernel, low, high):
    """Of the function and its two derivatives."""
    ends = SCALE.around(Fraction(low), Fraction(high))
    return [SCALE.as_range(*method(*ends)) for method in (kernel.values, kernel.slopes, kernel.curvatures)]


@pytest.mark.parametrize(
    ("op", "low", "high"),
    [
        ("si", "-1", "6"),  # extremes inside, in different stretches
        ("ei", "1/2", "2"),  # short stretches, beside a pole
        ("ei", "-3", "-2"),
        ("li", "1/1048576", "1/524288"),  # too near the end of the domain for any
        ("ci", "2097152", "2097153"),  # too far out
    ],
)
def test_ranges_hold_the_function_and_its_derivatives(op, low, high):
    found, low, high = ranges(kernel_of(op), low, high), Fraction(low), Fraction(high)
    for k in range(8):
        truth = true_coefficients(op, low + (high - low) * k / 7, 3)
        for order, values in enumerate(found):
            assert values.bounded and nearly_holds(values, truth[order] * perm(order), Fraction(1, 200))


@pytest.mark.parametrize(
    ("op", "low", "high", "is_analytic"),
    [
        ("ei", -1, 1, False),
        ("ei", 1, 2, True),
        ("ci", 0, 1, False),
        ("ellipe", 0, 1, False),
        ("ellipe", -1, 0, True),
    ],
)
def test_it_is_analytic_off_the_poles_and_inside_the_domain(op, low, high, is_analytic):
    assert kernel_of(op).is_analytic(low * SCALE.one, high * SCALE.one) == is_analytic


def test_values_keep_within_the_image():
    assert ranges(kernel_of("gammap:1/2"), 1, 99)[0] <= closed(0, 1)


def polynomial_terms(polynomial, longest, slack):
    """A stand-in for Arb: true enclosures of a polynomial's coefficients, which are loose on one side.

    Its degree is at most that of the remainder, which is then a constant.
    """

    def coefficient(k, x):
        return sum(c * comb(n, k) * Fraction(x) ** (n - k) for n, c in polynomial.items() if n >= k)

    def taylor_terms(op, x, count, bits):
        if x.width > longest:
            return [LINE]
        terms = [point(coefficient(k, x.middle)) + hull((point(0), point(slack))) for k in range(count)]
        return [*terms, hull((point(0), point(coefficient(count, 0))))]

    return taylor_terms, coefficient


@pytest.mark.parametrize("longest", [4, 1, Fraction(1, 4)])
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("is_remainder", [True, False])
def test_the_remainder_and_the_coefficients_errors_are_allowed_for(monkeypatch, longest, sign, is_remainder):
    """The steep line lets errors through that are far above the last place."""
    polynomial = (
        {1: Fraction(2**200, 3), 32: sign * 2**90} if is_remainder else {1: Fraction(2**200, 3), 3: 1}
    )
    taylor_terms, coefficient = polynomial_terms(polynomial, longest, 0 if is_remainder else sign * 2**90)
    monkeypatch.setattr(arb, "taylor_terms", taylor_terms)
    kernel = kernel_of("erfi")
    for x in (0, Fraction(longest, 2), longest - Fraction(1, 2**40)):
        for order, values in enumerate(ranges(kernel, x, x)):
            assert values.holds(coefficient(order, x) * perm(order))


@pytest.mark.parametrize("polynomial", [{2: Fraction(1, 3), 3: Fraction(1, 7)}, {0: 1 - Fraction(1, 2**200)}])
def test_results_are_rounded_outward(monkeypatch, polynomial):
    taylor_terms, coefficient = polynomial_terms(polynomial, 4, 0)
    monkeypatch.setattr(arb, "taylor_terms", taylor_terms)
    for x in (1, 2, 3):
        for order, values in enumerate(ranges(kernel_of("erfi"), x, x)):
            assert values.holds(coefficient(order, x) * perm(order))


@pytest.mark.parametrize("slack", [0, 1])
def test_the_error_of_each_polynomial_counts_the_floors_of_its_coefficients(monkeypatch, slack):
    """On the radius 2 a derivative halves them. The floors of Horner's rule come on top of this error."""
    unit = Fraction(1, SCALE.one << expanded.GUARD)
    terms = [closed(3 * unit / 2**k, (3 + slack) * unit / 2**k) for k in range(expanded.TERMS)]
    monkeypatch.setattr(arb, "taylor_terms", lambda *_: [*terms, point(0)])
    monkeypatch.setattr(expanded, "Polynomial", lambda coefficients, error, shift: (coefficients, error))
    polynomials = kernel_of("erfi")._expand((2 * SCALE.one, 1))
    assert len(polynomials) == 3
    for order, (coefficients, error) in enumerate(polynomials):
        true = [Fraction((3 + slack) * perm(k, order), 2**order) for k in range(order, expanded.TERMS)]
        assert sum(abs(a - b) for a, b in zip(true, coefficients, strict=True)) <= error


def test_no_polynomial_is_made_of_a_term_without_a_bound(monkeypatch):
    monkeypatch.setattr(arb, "taylor_terms", lambda op, x, count, bits: [LINE] * count + [point(0)])
    assert nearly_holds(ranges(kernel_of("erfi"), 1, 1)[0], true_value("erfi", 1))


@pytest.mark.parametrize(("op", "pole"), [("ei", 0), ("li", 1)])
def test_no_stretch_touches_a_pole(monkeypatch, op, pole):
    asked = []
    monkeypatch.setattr(arb, "taylor_terms", lambda op, x, count, bits: asked.append(x) or [LINE])
    kernel = kernel_of(op)
    for x in (pole - Fraction(1, 256), pole + Fraction(1, 256)):
        kernel.values(*SCALE.around(x, x))
    assert asked and not any(x.holds(pole) for x in asked)


def test_a_derivative_of_rgamma_is_not_taken_for_rgamma():
    context = Context(Graph(["x"]))
    slope = context.derivatives.of(context.graph.parse("rgamma(x)"))
    machine = Machines(context).get((slope,), *precisions(64)[0])
    (kernel,) = machine.kernels.values()
    low, high = kernel.values(0, 0)
    assert 0 < low <= machine.scale.one <= high  # 1/gamma(x) = x + O(x^2)
