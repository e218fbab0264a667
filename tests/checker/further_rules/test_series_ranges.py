"""Series at a point or at infinity: their coefficients, monomials, operations and identities."""

from fractions import Fraction
from itertools import product as choices
from math import isqrt

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.further_rules.support import by_mpmath, interval, mp, nearly_holds, rational, real
from tests.checker.test_subdivision import alone, certificate, root, step
from verified_roots.checker.analytic.asymptotic.arithmetic import Arithmetic, loose
from verified_roots.checker.analytic.asymptotic.coefficients import Coefficient, Coefficients
from verified_roots.checker.analytic.asymptotic.identities import identity
from verified_roots.checker.analytic.asymptotic.monomials import CONSTANT, Monomials, product
from verified_roots.checker.analytic.evaluation import Context
from verified_roots.checker.analytic.intervals import closed, point
from verified_roots.checker.core.expression import Graph

SECOND, TAIL = {"format": "verified-roots/2"}, ("4", "inf")
HIDDEN_ZERO = "(sin(1)^2 + cos(1)^2 - 1)"  # its normal form is not 0


def arithmetic_on(s, terms=3):
    numbers = Coefficients(Context(Graph(["x"])), 64)
    return Arithmetic(numbers, Monomials(numbers, interval(s)), terms)


def constant(arithmetic, text):
    return arithmetic.numbers.of(arithmetic.graph.parse(text))


def logarithms(monomials):
    """s, log(s) and log(log(s)) as monomials."""
    found = [monomials.s]
    for _ in range(2):
        ((logarithm, _),) = monomials.log(found[-1])
        found.append(logarithm)
    return found


def test_an_exact_coefficient_is_a_defined_constant():
    arithmetic = arithmetic_on("[4, inf)")
    numbers, graph, pi = arithmetic.numbers, arithmetic.graph, constant(arithmetic, "pi")
    assert constant(arithmetic, "log(-1)") is None and constant(arithmetic, f"1/{HIDDEN_ZERO}") is None
    total = numbers.add(pi, numbers.number(1))
    assert total.node is not None and total.range <= interval("[4.14, 4.15]")
    for operation in (numbers.add, numbers.multiply):
        assert operation(pi, Coefficient(closed(1, 2))).node is None
    assert numbers.apply(graph.parse("sqrt(x)"), numbers.number(-1)) is None
    assert numbers.apply(graph.parse("sqrt(x)"), Coefficient(closed(-1, 4))).range == closed(0, 2)


def test_an_operation_that_is_nowhere_defined_fails():
    arithmetic = arithmetic_on("[4, inf)")
    negative = arithmetic.number(-1)
    assert arithmetic.power(arithmetic.graph.parse("sqrt(x)"), Fraction(1, 2), negative) is None
    assert arithmetic.log(negative) is None and arithmetic.log([]) is None


def test_a_series_ends_with_its_first_loose_term_or_after_its_number_of_terms():
    arithmetic = arithmetic_on("[4, inf)")
    terms = [(product((), arithmetic.monomials.s, -k), arithmetic.numbers.number(1)) for k in range(1, 7)]
    assert [c.node is None for _, c in arithmetic.shortened(terms)] == [False, False, False, True]
    ((_, remainder),) = arithmetic.shortened(terms + loose(closed(1, 2)))
    assert remainder.range.holds(2 + sum(Fraction(1, 4**k) for k in range(1, 7)))


@pytest.mark.parametrize("s", ["[3, 4]", "[3, 20]", "[16, 17]", "[20, 1e3]", "[1e9, 1.1e9]"])
def test_the_range_of_a_product_of_logarithms_holds_its_values(s):
    monomials = arithmetic_on(s).monomials
    factors, s = logarithms(monomials), interval(s)
    for powers in choices((1, 0), (-9, 0, 3), (-9, 0, 9)):
        m = CONSTANT
        for factor, power in zip(factors, powers, strict=True):
            m = product(m, factor, power)
        for x in map(real, (s.low.value, s.middle, s.high.value)):
            value = x ** powers[0] * mp.log(x) ** powers[1] * mp.log(mp.log(x)) ** powers[2]
            assert nearly_holds(monomials.range(m), rational(value))


def test_a_rate_without_a_sign_may_outgrow_the_others():
    """s^(pi - 3)/log(s), where the rate is known only to lie in [0, 1]."""
    arithmetic = arithmetic_on("[1e99, 1e100]")
    monomials, rate = arithmetic.monomials, constant(arithmetic, "pi - 3")._replace(range=closed(0, 1))
    log = logarithms(monomials)[1]
    m = product(monomials.exp(rate, log), log, -1)
    assert monomials.range(m).holds(rational(by_mpmath("x^(pi - 3)/log(x)", x=10**100)))


def test_an_irrational_rate_is_not_rounded_and_a_loose_one_gives_no_monomial():
    arithmetic = arithmetic_on("[4, inf)")
    monomials, pi = arithmetic.monomials, constant(arithmetic, "pi")
    ((m, rate),) = monomials.log(monomials.exp(pi, monomials.s))
    with mp.workprec(400):
        assert m == monomials.s and rate.range.holds(rational(+mp.pi))
    assert monomials.exp(Coefficient(closed(1, 2)), monomials.s) is None


def test_exponents_beyond_the_precision_are_rounded_outward():
    for s in ("[2000, 3000]", "[2, 3000]"):
        arithmetic = arithmetic_on(s)
        monomials = arithmetic.monomials
        for sign, x in choices((1, -1), interval(s).ends()):
            m = monomials.exp(arithmetic.numbers.number(sign), monomials.s)
            assert nearly_holds(monomials.range(m), rational(mp.exp(sign * real(x.value))))


@pytest.mark.parametrize(
    ("op", "parameter", "call", "points"),
    [
        ("zeta", 0, "zeta(a)", "0.51 1.01 1.49 1.6 2.01"),
        ("gamma", 0, "gamma(a)", "-100.4 -2.3 -0.7 0.3 0.7 1.3 1.9 2.01"),
        ("gamma", 1, "gamma(a)*digamma(a)", "-0.3 0.3 3"),
        ("zeta", 1, "zeta(a, 1, 1)", "0.3 3"),
        ("besselj", -1, "besselj(-1, a)", "0.3"),
        *(("bessely", n, f"bessely({n}, a)", "0.01 0.49") for n in (-1, 0, 1, 2)),
        ("bessely:1/10", 0, "bessely(1/10, a)", "1e-9 0.01"),
        ("atan", 0, "atan(a)", "-2 0.3 2"),
    ],
)
def test_an_identity_is_offered_only_where_it_holds(op, parameter, call, points):
    for a in map(Fraction, points.split()):
        if formulas := identity(op, parameter, point(a)):
            value, main, error = (by_mpmath(text, a=a) for text in (call, *formulas))
            assert abs(value - main) <= abs(error) + abs(value) * 1e-20


def test_the_identities_of_the_specification_are_offered():
    for a in ("-100.4", "-99.6", "-2.3", "-0.7", "0.3"):
        assert identity("gamma", 0, point(Fraction(a)))
    for op, n in (*choices(("besselj", "bessely"), (1, 1000)), ("besseli:1000", 0)):
        assert identity(op, n, interval("(0, 0.4]"))
    assert identity("zeta", 0, interval("(1, 1.49]"))


def no_root(equation, domain, at, terms=3):
    return certificate(equation, domain, [step("no-root", series={"at": at, "terms": terms})]) | SECOND


def with_root(formula, x, at="inf"):
    """The claim that there is no root, on a short interval about one."""
    level = mp.nstr(by_mpmath(formula, x=x), 20)
    return no_root(f"{formula} - ({level})", [str(x + Fraction(k, 10**6)) for k in (-1, 1)], at, 2)


FORGED = {
    **{
        formula: with_root(formula, 20)
        for formula in (
            "log(x + 1)",
            "2^x",
            "(2*x + 1)^(1/3)",
            "exp(log(x)^pi)",
            "exp(log(x)^2)",
            "exp(log(x)*log(log(x)))",
            "exp(log(x)^2*log(log(x)))",
            "exp(exp(x/10))",
            "x*exp(sqrt(log(x)))",
        )
    },
    **{
        f"{name} of terms in no known order": no_root(
            f"{name}(exp({HIDDEN_ZERO}*x) + 1) - {name}(2)", TAIL, "inf"
        )
        for name in ("sqrt", "log", "1/")
    },
    "a logarithm below 1, first": with_root("log(x)*exp(x)", 2),
    "a logarithm below 1, last": with_root("exp(x)*log(x)", 2),
    "above a point": with_root("1/(x - 1)", Fraction(5, 4), "1"),
    "below a point": with_root("1/(x - 1)", Fraction(3, 4), "1"),
    "on one side of two": no_root("1/x + 100", ("-0.25", "0.25"), "0"),
    "a base that is 0 at one point": no_root("abs(x - 5)^x", ("4", "6"), "inf"),
    "a leading coefficient that is 0": no_root(f"1/(abs({HIDDEN_ZERO})*x + 1) - 1", TAIL, "inf"),
    "a point that needs many bits": no_root(
        "x + 4.5", ("-5", "-4"), f"0*log(sqrt(2) - {isqrt(2 * 10**100)}e-50)"
    ),
}
HONEST = {
    "a small exponent": no_root("x*(exp(1/x) - 1) - 0.9", TAIL, "inf"),
    "a loose exponent": no_root("x*exp(x*(2 + sin(x))) - x", TAIL, "inf"),
    "a logarithm": no_root("x*(log(x + 1) - log(x)) - 0.5", TAIL, "inf"),
    "a large power of a sign": no_root("(-x - 1)^5001 + x^5001", ("1e6", "inf"), "inf"),
    "exp undoes log": no_root("exp(exp(log(log(x)))) - x + 1", TAIL, "inf"),
    "a constant beside a pole": no_root("gamma(x) - 1/x", ("0", "0.01"), "0"),
    "Taylor's formula before an identity": no_root("(zeta(3 + 1/x) - zeta(3))*x + 0.1", ("99", "inf"), "inf"),
    "an identity where it has no exact term": no_root("atan(x)*x - pi/2*x + 0.5", TAIL, "inf"),
    "a function of an empty series": no_root("sin(x - x) + x^2 - x", TAIL, "inf"),
    "the most terms": no_root("x^2 - x", TAIL, "inf", 32),
    "a slope, apart from the point": alone(
        "1/x - 3",
        root("0.3", "0.4", ("0.25", "0.5"), [step("monotone", series={"at": "0", "terms": 2})], None),
    ),
}


@pytest.mark.parametrize("name", FORGED)
def test_a_series_does_not_hide_a_root(name):
    assert_refused(FORGED[name], "")


@pytest.mark.parametrize("name", HONEST)
def test_honest_series(name):
    assert_accepted(HONEST[name] | SECOND)


def test_the_variable_of_a_series_must_exceed_one():
    assert_accepted(no_root("x + 1", ("1.25", "1.5"), "inf"))
    assert_refused(no_root("x + 1", ("0.25", "0.5"), "inf"), "")


def test_a_leading_coefficient_that_may_be_zero_is_not_factored_out():
    """Its reciprocal has a sign wherever it is defined, but 0 + 1/s is no multiple of 0."""
    arithmetic = arithmetic_on("[4, inf)")
    small = product((), arithmetic.monomials.s, -1), arithmetic.numbers.number(1)
    c, m, v = arithmetic._split([(CONSTANT, constant(arithmetic, f"abs{HIDDEN_ZERO}")), small])
    assert v is None or c.node is None
    assert arithmetic.range(arithmetic.times([(m, c)], v or arithmetic.number(1))).holds(Fraction(1, 4))
