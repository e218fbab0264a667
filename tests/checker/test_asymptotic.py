"""The key `series`: honest proofs, a forgery for each hypothesis, and both implementations against mpmath."""

import random
import re
from fractions import Fraction

import pytest
from flint import fmpq

from tests.checker.test_subdivision import NO_ROOT, alone, certificate, root, step
from tests.solvers.search.oracle import as_function, mp, random_expression
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.arithmetic.ranges import Range
from verified_roots.bounds.asymptotic.coefficients import Coefficients
from verified_roots.bounds.asymptotic.expansion import Expansion, Side, sides_about
from verified_roots.bounds.asymptotic.identities import identity
from verified_roots.checker import check
from verified_roots.checker.analytic.asymptotic.identities import identity as checker_identity
from verified_roots.checker.analytic.intervals import point
from verified_roots.checker.core.expression import Graph
from verified_roots.problem.text.parser import parse_equations
from verified_roots.symbolic.calculus import Calculus

SECOND = {"format": "verified-roots/2"}
TAIL, BESIDE_ZERO = ("4", "inf"), ("0", "0.25")


def series(at, terms=4, rule="no-root"):
    return step(rule, series={"at": at, "terms": terms})


def no_root(equation, domain, at, terms=4):
    return certificate(equation, domain, [series(at, terms)]) | SECOND


def one_root(equation, enclosure, box, at):
    return alone(equation, root(*enclosure, box, [series(at, 4, "monotone")], None)) | SECOND


HONEST = {
    "a limit": no_root("x*sin(1/x) - 0.9", TAIL, "inf"),
    "to the left": no_root("x*sin(1/x) - 0.9", ("-inf", "-4"), "-inf"),
    "a constant that cancels": no_root("x*(pi/2 - atan(x)) - 0.9", TAIL, "inf"),
    "rates that are multiples": no_root("exp(2*pi*x) - exp(pi*x)^2 + 1/x", TAIL, "inf"),
    "a logarithm against a pole": no_root("log(sin(x)) + 1/x", BESIDE_ZERO, "0"),
    "both sides of an irrational pole": no_root("cot(x) - 1/(x - pi) - 0.1", ("3.1", "3.2"), "pi"),
    "a side where nothing is defined": no_root("sqrt(sec(x)) - tan(x)", ("1.55", "1.6"), "pi/2"),
    "a range for a function": no_root("x^2 - x*(2 + sin(x)) + airyai(x)", TAIL, "inf"),
    "a slope": one_root("sqrt(x + 1) - sqrt(x) - 1e-10", ("2.4e19", "2.6e19"), ("1e19", "1e20"), "inf"),
}

# Each statement is false.
FORGED = {
    "a root in the remainder": no_root("x*sin(1/x) - 0.999", TAIL, "inf", 1),
    "the square root of an empty series": no_root("sqrt(x - x) + sin(x)", TAIL, "inf"),
    "a tower of exponentials": no_root(
        "exp(" * 7 + "x" + ")" * 7 + " - " + "exp(" * 7 + "9" + ")" * 7, TAIL, "inf"
    ),
    "a root very far out": no_root("(1 + 1/x)^x - e + 1e-40", TAIL, "inf"),
    "the wrong infinity": no_root("exp(x) - x^2 + 99", ("-inf", "-4"), "inf"),
    "a region that is not near": no_root("log(x)^2 - 1/4", ("0.5", "1"), "inf"),
    "a logarithm of a logarithm that changes sign": no_root("log(log(x)) + 1", ("1.1", "inf"), "inf"),
    "a power that is overtaken late": no_root("exp(x) - x^1000", TAIL, "inf"),
    "a logarithm that is overtaken late": no_root("log(x) - x^0.01", TAIL, "inf"),
    "log(s)/s before it falls": no_root("log(x)/x - 0.36", ("2", "3"), "inf"),
    "rates that are close": no_root("exp(pi*x) - 2*exp(3.1415926*x)", TAIL, "inf"),
    "loose terms that seem to cancel": no_root("x*sin(x) - x*cos(x) + 1", TAIL, "inf"),
    "a loose exponent": no_root("exp(x*sin(x)) - 2", TAIL, "inf"),
    "a root at the point": no_root("sqrt(x) + x", BESIDE_ZERO, "0"),
    "a root at an irrational point": no_root("sin(x)", ("3.1", "3.2"), "pi"),
    "a root on the left only": no_root("1/x + 100", ("-0.25", "0.25"), "0"),
    "a root on the right only": no_root("1/(x - pi) - 100", ("3.1", "3.2"), "pi"),
    "a point that is undefined": no_root("x - 0.1", BESIDE_ZERO, "log(-1)"),
    "a point that is no constant": no_root("x - 0.1", BESIDE_ZERO, "x"),
    "a kink between the limit and the region": no_root("abs(x - 0.1) + x - 0.2", BESIDE_ZERO, "0"),
    "a pole between the limit and the region": no_root("1/(1 - 10*x) + 2", BESIDE_ZERO, "0"),
    "a jump between the limit and the region": no_root("floor(10*x + 1/2) - 1", BESIDE_ZERO, "0"),
    "the modulus of a negative term": no_root("abs(x) + x", ("-inf", "-4"), "-inf"),
    "an even root of an even power": no_root("sqrt(x^2) + x", ("-inf", "-4"), "-inf"),
    "a base that is 0": no_root("(x - x)^x", TAIL, "inf"),
    "an identity on the wrong side": no_root("atan(x) + 1.5", ("-inf", "-4"), "-inf"),
    "Stirling's error": no_root("gamma(x)/(sqrt(2*pi/x)*exp(x*log(x) - x)) - 1.02", TAIL, "inf"),
    "the error of erfc": no_root("erfc(x)*x*exp(x^2)*sqrt(pi) - 0.975", TAIL, "inf"),
    "the error of zeta far out": no_root("(zeta(x) - 1 - 2^(-x))*3^x - 1.5", TAIL, "inf"),
    "the error of zeta at its pole": no_root("zeta(x) - 1/(x - 1) - 0.59", ("1", "1.25"), "1"),
    "the error of besselj": no_root("besselj(9, x)/(x/2)^9*362880 - 0.999", BESIDE_ZERO, "0"),
    "the error of bessely": no_root("bessely(1, x)*x*pi/2 + 1.05", BESIDE_ZERO, "0"),
    "a slope that turns at the point": one_root("x^2 - 0.01", ("0.09", "0.11"), ("-0.2", "0.2"), "0"),
    "a slope that turns far out": one_root("(x - 5)*(x - 1e9)", ("4.9", "5.1"), ("4", "2e9"), "inf"),
}


@pytest.mark.parametrize("name", HONEST)
def test_an_honest_proof_is_accepted(name):
    verdict = check(HONEST[name])
    assert verdict, str(verdict)
    assert not check(HONEST[name] | {"format": "verified-roots/1"}).readable


@pytest.mark.parametrize("name", FORGED)
def test_a_forged_proof_is_rejected(name):
    verdict = check(FORGED[name])
    assert not verdict and verdict.readable


@pytest.mark.parametrize(
    "keys", [series("inf", 0), series("inf", 33), series("inf") | {"order": 1}, NO_ROOT | {"series": {}}]
)
def test_malformed_keys_are_unreadable(keys):
    assert not check(certificate("x", TAIL, [keys]) | SECOND).readable


CALLS = [
    *(f"{name}(a)" for name in ("sinh", "cosh", "tanh", "atan", "asin", "acos", "asinh", "acosh", "atanh")),
    *(f"{name}(a)" for name in ("erf", "erfc", "gamma", "loggamma", "digamma", "zeta")),
    *(f"{name}({n}, a)" for name in ("besselj", "bessely", "besselk") for n in (0, 1, 2, 9)),
    *(f"bessel{kind}({n}, a)" for kind in "jyik" for n in ("1/2", "2/3", "7/2")),
    *("besseli(0, a)", "besseli(3, a)", "besselk(1/4, a)", "rgamma(a)"),
]
POINTS = [
    "-2.49",
    "-1.01",
    "-0.99",
    "-0.51",
    "-0.49",
    "1e-9",
    "0.01",
    "0.49",
    "0.51",
    "0.999",
    "1.01",
    "1.49",
]
POINTS += ["2.01", "4.01", "5.1", "7.2", "9.01", "16.1", "164.1"]


def by_mpmath(formula, a):
    source = re.sub(r"(?<![\w.])\d+(\.\d+)?(e-\d+)?", r"mpf('\g<0>')", formula).replace("^", "**")
    names = {name: getattr(mp, name) for name in set(re.findall(r"[a-z]{2,}", source)) - {"abs"}}
    return eval(source, names | {"a": mp.mpf(a)})


@pytest.mark.parametrize("call", CALLS)
def test_each_identity_of_solver_and_checker_holds_by_mpmath(call):
    ours, theirs = Calculus(("a",)), Graph(["a"])
    node, other, tried = ours[ours.apply(call, ours.unknowns[0])], theirs[theirs.parse(call)], 0
    for a in POINTS:
        exact = Fraction(a)
        formulas = identity(node.name, node.order, Range.point(fmpq(exact.numerator, exact.denominator)))
        checked = checker_identity(other.op, other.parameter, point(exact))
        assert (formulas is None) == (checked is None)
        if formulas and not (value := by_mpmath(call, a)).imag:
            for main, error in (formulas, checked):
                assert abs(value - by_mpmath(main, a)) <= abs(by_mpmath(error, a)) + abs(value) * 1e-50
            tried += 1
    assert tried or call == "besselj(0, a)"


def solver_excludes_zero(text, at, low, high):
    graph = Calculus(("x",))
    index = graph.load(parse_equations([text], ("x",))[0])
    with WorkingPrecision():
        numbers, region = (
            Coefficients(graph, 64),
            Range(fmpq(*low.as_integer_ratio()), fmpq(*high.as_integer_ratio())),
        )
        sides = [Side(region, region, 1)] if at == "inf" else sides_about(numbers.zero, region)
        return all(Expansion(numbers, side, 3).has_no_zero(index) for side in sides)


def compared(seed, count, names=None):
    """Random f(x) - c, with a root and perhaps without. Returns how many the solver showed to have none."""
    chance, shown = random.Random(seed), 0
    for _ in range(count):
        at = chance.choice(["inf", "0"])
        text = random_expression(chance, 3, *([names] if names else []))
        low = Fraction(chance.choice([2, 5, 40])) if at == "inf" else Fraction(1, chance.choice([16, 500]))
        value = as_function(text)(mp.mpf(low.numerator) / low.denominator * 2)
        if "x" not in text.replace("exp", "") or value is None or not 1e-20 < abs(value) < 1e20:
            continue
        # The equation is 0 at 2·low.
        forged = (
            f"({text}) - ({text.replace('exp', 'EXP').replace('x', f'({2 * low})').replace('EXP', 'exp')})"
        )
        domain = str(low), str(4 * low)
        assert not solver_excludes_zero(forged, at, low, 4 * low), forged
        assert not check(no_root(forged, domain, at, 3)), forged
        honest = f"({text}) - ({mp.nstr(-2 * value, 6)})"
        if solver_excludes_zero(honest, at, low, 4 * low):
            shown += 1
            assert check(no_root(honest, domain, at, 3)), honest
    return shown


def test_random_expressions_keep_their_roots_and_the_checker_follows_the_solver():
    assert compared(1, 40) >= 10


def test_the_point_of_a_series_must_be_defined():
    assert "the point is not shown to be defined" in check(no_root("x - 0.1", BESIDE_ZERO, "log(-1)")).reason
