"""Known ranges, roots as atoms, and recurrences: honest proofs, and a forgery for each hypothesis."""

import pytest

from tests.checker.test_subdivision import (
    MONOTONE,
    NO_ROOT,
    POINT,
    alone,
    certificate,
    exact,
    only_zero,
    root,
    step,
)
from verified_roots.checker import check
from verified_roots.checker.analytic.normal_forms import NormalForms
from verified_roots.checker.core.expression import Graph

NEAR_PI = ("3.1", "3.2")


def no_root(equation, domain, *steps):
    return certificate(equation, domain, list(steps))


def cases(of, at="0"):
    return step("no-root", cases={"of": of, "at": at})


def parts(*entries):
    return step("no-root", parts=list(entries))


def sloped(of, slope, centre):
    return {"of": of, "slope": slope, "centre": centre}


def near(name, of="x", order=0):
    return parts({"of": of, "near": name, "order": order})


def beside(*listed, **keys):
    return step("beside", parts=list(listed), **keys)


def raised(as_, by=1, of="x", **keys):
    return step("rewrite", as_, recurrences=[{"of": of, "by": by}], **keys)


def only_root(equation, enclosure, box, *steps, **keys):
    return alone(equation, root(*enclosure, box, steps, None, **keys))


def at_pi(equation, *steps, box=NEAR_PI):
    return only_root(equation, ("3.14", "3.15"), box, *steps, at="pi")


def vanishing(equation, at, enclosure):
    """A claim that the constant is a root, with a box on which the equation rises."""
    return only_root(equation, enclosure, enclosure, only_zero(at, 1), at=at)


def from_zero(equation, end, *steps):
    return no_root(equation, ("0", end), step("split", at="0"), POINT, *steps)


def bessel_zero(equation, multiplicity, at="0"):
    steps = [step("split", at=at), NO_ROOT, POINT, NO_ROOT]
    return alone(equation, exact(at, (str(int(at) - 1), str(int(at) + 1)), steps, multiplicity=multiplicity))


RATIO = sloped("2^x/5^x", "2^x/5^x*(log(2) - log(5))", "2")
Y0 = "bessely(0, x)/besselj(0, x) - 2/pi*log(x)"
ONE_FACTOR = step("factors", factors=["besselj(2, x)"])
KINK = "abs(x^3 - 2) + (x^3 - 2)/2"
CUBE_ROOT = ("1.25", "1.27")
# Defined nowhere, and identical to everything: the product of its divisors is identical to 0.
ANYTHING = "(pi*(sqrt(x^2) - x)/(sqrt(x^2) - x))*(pi*(sqrt(x^2) + x)/(sqrt(x^2) + x))"

HONEST = {
    "cases": no_root("abs(tan(x)) - 2", ("1.5", "1.6"), cases("cos(x)")),
    "slope": no_root("2^x/5^x - 0.17", ("2", "inf"), parts(RATIO)),
    "slope of a root": no_root(
        "log(x)/sqrt(x) - 1",
        ("9", "inf"),
        parts(sloped("log(x)/sqrt(x)", "(1 - log(x)/2)/(x*sqrt(x))", "9")),
    ),
    "besselj near 0": from_zero("besselj(2, x)/x^2 - 0.1251", "0.5", near("besselj", order=2)),
    "bessely near 0": from_zero("x^2*bessely(2, x) + 1.27", "0.5", near("bessely", order=2)),
    "bessely of order 0 near 0": from_zero(f"{Y0} + 0.09", "0.1", near("bessely")),
    "zeta near 1": from_zero("zeta(1 + x) - 1/x - 0.5", "0.01", near("zeta")),
    "beside a constant": at_pi("sqrt(x - pi) + x - pi", beside("x - pi", at="pi")),
    "beside a zero": only_root(KINK, CUBE_ROOT, ("1.2", "1.3"), beside("x^3 - 2"), zero_of="x^3 - 2"),
    "branch point": only_root(
        "lambertw(x) + 1", ("-0.37", "-0.36"), ("-0.4", "0"), beside("exp(1)*x + 1", at="-1/e"), at="-1/e"
    ),
    "square root": vanishing("x^2 - 2", "sqrt(2)", ("1.4", "1.5")),
    "nested roots": vanishing("(x^2 - 1)^3 - 2", "sqrt(1 + 2^(1/3))", ("1.5", "1.51")),
    "recurrence": from_zero("x*gamma(x) - 2", "0.5", raised("gamma(x + 1) - 2"), NO_ROOT),
    "a quotient by zero divisors": no_root(ANYTHING, ("1", "2"), step("rewrite", "1"), NO_ROOT),
    "the highest order": bessel_zero(f"x^{10**100 - 1}", 10**100 - 1),
    "order of besselj": bessel_zero("besselj(-60, 2*x)", 60),
}

# Each statement is false.
FORGED = {
    "a root below the value": no_root("exp(tan(x)) - 1e-9", ("1.5", "1.7"), cases("cos(x)")),
    "a root above the value": no_root("exp(tan(x)) - 1e9", ("1.5", "1.7"), cases("cos(x)")),
    "a root at the value": no_root("abs(cos(x))", ("1.5", "1.6"), cases("cos(x)")),
    "cases of a stranger that is undefined": no_root("x", ("-1", "1"), cases("log(x - 5)")),
    "a root within the slope's range": no_root("2^x/5^x - 0.15", ("2", "inf"), parts(RATIO)),
    "a false slope": no_root("x^2 - 2", ("1", "2"), parts(sloped("x^2", "0", "1"))),
    "a false slope of a root": no_root("cbrt(x) - 1.9", ("1", "8"), parts(sloped("cbrt(x)", "0", "1"))),
    "a slope that is undefined in part": no_root(
        "x^2 - 8", ("0", "3"), parts(sloped("x^2", "2 - 2*sqrt(1 - x)^2", "0"))
    ),
    "a slope across a pole": no_root(
        "atan(1/x) + atan(x) + pi/2", ("-1", "1"), parts(sloped("atan(1/x) + atan(x)", "0", "1"))
    ),
    "a centre outside": no_root("abs(x)/x - 1", ("1", "2"), parts(sloped("abs(x)/x", "0", "-1"))),
    "besselj near its limit": from_zero("besselj(2, x)/x^2 - 0.12499", "0.5", near("besselj", order=2)),
    "besselj near its end": from_zero("besselj(2, x)/x^2 - 0.1225", "0.5", near("besselj", order=2)),
    "besselj far from 0": from_zero("besselj(1, x)/x^1 + 0.05", "7", near("besselj", order=1)),
    "besselj of a negative number": no_root(
        "besselj(0, x)/x^0 - 0.95", ("-0.5", "0.1"), near("besselj", order=0)
    ),
    "bessely near its limit": from_zero("x^2*bessely(2, x) + 1.274", "0.5", near("bessely", order=2)),
    "bessely near its end": from_zero("x^2*bessely(2, x) + 1.36", "0.5", near("bessely", order=2)),
    "bessely of order 0 near its limit": from_zero(f"{Y0} + 0.0738", "0.5", near("bessely")),
    "bessely of another argument": from_zero("x^1*bessely(1, x) + 0.7", "0.5", near("bessely", "x/9", 1)),
    "zeta on the left": no_root("zeta(1 + x) - 1/x - 0.54", ("-0.5", "-0.1"), near("zeta")),
    "a second root above": at_pi("sqrt(x - pi) - 9*(x - pi)", beside("x - pi", at="pi")),
    "a second root below": at_pi("sqrt(pi - x) - 9*(pi - x)", beside("pi - x", at="pi")),
    "a part that turns": at_pi("abs(x - pi)*(x - 3.19)", beside("x - pi", "x - 3.19", at="pi")),
    "a part that jumps at the point": no_root(
        "atan(1/x) - 1.5", ("-1", "1"), beside("x", "1/x", "atan(1/x)", at="0")
    ),
    "a part with a pole on the side": no_root("(x - 1)^(-1) - 1", ("0", "3"), beside("x", at="0")),
    "a point outside the region": no_root("x^2 - 2", ("1", "2"), beside("x", "x^2", at="-3")),
    "a point that is a root": no_root("sqrt(x - pi) + x - pi", NEAR_PI, beside("x - pi", at="pi")),
    "a point that is undefined": no_root("x", ("-1", "1"), beside(at="1/0")),
    "no point outside a witness": no_root(KINK, ("1.2", "1.3"), beside("x^3 - 2")),
    "a zero outside the region": only_root(
        "abs(x^2 - 2)",
        ("1.4", "1.5"),
        ("-2", "2"),
        step("cut", at="-1"),
        beside("x^2 - 2"),
        step("cut", at="1"),
        NO_ROOT,
        beside("x^2 - 2"),
        zero_of="x^2 - 2",
    ),
    "beyond the branch point": only_root(
        "lambertw(x) + 1",
        ("-0.37", "-0.36"),
        ("-0.4", "0"),
        beside("exp(1)*x + 1", at="-1/e - 1e-3000"),
        at="-1/e - 1e-3000",
    ),
    "a root beside the branch point": no_root("lambertw(x) + 0.99", ("-0.4", "0"), cases("exp(1)*x + 1")),
    "a root on the branch point": no_root("lambertw(x) + 1", ("-0.4", "0"), cases("exp(1)*x + 1")),
    "a root in a range across the branch point": no_root("lambertw(x) + 0.5", ("-0.4", "0"), NO_ROOT),
    "another rational margin": vanishing("lambertw(x) + 1", "1/e", ("0.36", "0.37")),
    "a cube root for a square root": vanishing("x^2 - 2", "cbrt(2)", CUBE_ROOT),
    "a power for a root": vanishing("x^3 - 2", "2^(2/3)", ("1.5", "1.6")),
    "a root of a square": no_root("sqrt(x^2) + x", ("-2", "-1"), step("rewrite", "2*x"), NO_ROOT),
    "a root of a quotient": no_root("sqrt(2/x)^2 - 1", ("1", "3"), step("rewrite", "1"), NO_ROOT),
    "zero divisors in a rewrite": no_root("x", ("-1", "1"), step("rewrite", f"log(-1)*{ANYTHING}"), NO_ROOT),
    "zero divisors in a bound": no_root("x", ("-1", "1"), step("no-root", f"log(-1)*{ANYTHING}")),
    "zero divisors in a slope": no_root("x", ("-1", "1"), parts(sloped("x", f"log(-1)*{ANYTHING}", "1"))),
    "a margin of 0 that is undefined": alone(
        "lambertw(0*log(x) - 1/e) + 1", exact("-1", ("-1", "-1"), [POINT], multiplicity=None)
    ),
    "an order too high to state": bessel_zero("(x^1e60)^1e60", 10**100 - 1),
    "a false recurrence": no_root("gamma(x) - 3", ("3", "4"), raised("gamma(x + 1) - 3"), NO_ROOT),
    "a short recurrence": no_root("gamma(x) - 3", ("3", "4"), raised("gamma(x + 2)/x - 3", 2), NO_ROOT),
    "a recurrence of no length": no_root("gamma(x) - 3", ("3", "4"), raised("gamma(x - 1) - 3", -1), NO_ROOT),
    "too low an order of besselj": bessel_zero("besselj(60, x^2)", 60),
    "besselj where its operand is not 0": alone(
        "besselj(2, x)*besselj(2, x + 0)",
        root(
            "5.1",
            "5.2",
            ("5", "5.3"),
            [step("rewrite", "besselj(2, x)^2"), ONE_FACTOR, MONOTONE],
            zero_of="besselj(2, x)",
        ),
    ),
}


@pytest.mark.parametrize("name", HONEST)
def test_an_honest_proof_is_accepted(name):
    verdict = check(HONEST[name])
    assert verdict, str(verdict)


@pytest.mark.parametrize("name", FORGED)
def test_a_forged_proof_is_refused(name):
    verdict = check(FORGED[name])
    assert not verdict
    assert verdict.readable or name == "a recurrence of no length"


def test_atoms_are_not_joined_through_a_divisor_that_is_zero():
    """z = sqrt(8) - 2 sqrt(2) is 0, and pi z/z agrees both with pi and with pi + sqrt(8) + 2 sqrt(2)."""
    graph, zero = Graph(["x"]), "(sqrt(8) - 2*sqrt(2))"
    forms = NormalForms(graph)
    forms.form(graph.parse(f"atan(pi*{zero}/{zero})"))
    assert forms.rational(graph.parse("atan(pi + sqrt(8) + 2*sqrt(2)) - atan(pi)")) is None


def test_the_root_of_a_quotient_is_not_lowered():
    """Else the undefined sqrt(pi z/z), which is the atom sqrt(pi), would bring in the divisor z = 0."""
    graph, zero = Graph(["x"]), "(sqrt(8) - 2*sqrt(2))"
    forms = NormalForms(graph)
    forms.form(graph.parse(f"sqrt(pi*{zero}/{zero})"))
    assert forms.rational(graph.parse("sqrt(pi)^2*(sqrt(8) + 2*sqrt(2))")) is None
