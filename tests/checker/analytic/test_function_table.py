"""The special values, domains and images of the functions, as the specification lists them."""

from fractions import Fraction

import pytest

from tests.checker.analytic.support import evaluated, interval, parsed
from tests.checker.oracle import reference
from verified_roots.checker.analytic.evaluation import Status

SPECIAL_VALUES = {
    "0": "sinh(0) tanh(0) asinh(0) atanh(0) erf(0) lambertw(0) besselj(1,0) log(1) acosh(1) zeta(-2) sin(pi)"
    " asin(0) acos(1) atan(0)",
    "1": "exp(0) cosh(0) erfc(0) besselj(0,0) gamma(1) gamma(2) cos(2*pi) gamma(1000)/gamma(999)/999",
    "-1/2": "zeta(0) sin(-pi/6) cos(2*pi/3) cbrt(-1/8) -sqrt(1/4)",
    "pi": "-2*asin(-1) -6*asin(-1/2) 6*asin(1/2) 2*asin(1) acos(-1) 3/2*acos(-1/2) 2*acos(0) 3*acos(1/2)"
    " -4*atan(-1) 4*atan(1)",
}


@pytest.mark.parametrize("value", SPECIAL_VALUES)
def test_the_special_values_are_known(value):
    for text in SPECIAL_VALUES[value].split():
        context, a, b = parsed(text, value)
        assert context.identical(a, b), text


@pytest.mark.parametrize(
    "text",
    ["exp(1)", "sinh(1)", "log(0)", "zeta(1)", "zeta(1/2)", "zeta(-1)", "gamma(0)", "sin(1)", "cos(1)"],
)
def test_no_other_value_is_taken_for_a_special_one(text):
    for value in ("0", "1", "-1", "-1/2"):
        context, a, b = parsed(text, value)
        assert not context.identical(a, b), value


@pytest.mark.parametrize(
    ("name", "x", "points"),
    [
        ("cosh", "[-1, 1]", "1/100 1"),
        ("erfc", "(-inf, inf)", "-3 3"),
        ("lambertw", "[-1, 3]", "-0.3678 3"),
        ("atan", "(-inf, inf)", "-1000 1000"),
    ],
)
def test_the_image_of_a_function_cuts_off_none_of_its_values(name, x, points):
    on, node = evaluated(f"{name}(x)", x)
    assert all(not (reference(name, Fraction(t), 99) & on[node].range).empty for t in points.split())


@pytest.mark.parametrize(
    ("text", "x", "status"),
    [
        ("abs(x)", "[0, 1]", Status.DEFINED),
        ("cbrt(x)", "[-1, 0]", Status.DEFINED),
        ("acosh(x)", "[1/2, 2]", Status.UNKNOWN),
        ("acosh(x)", "[1, 2]", Status.DEFINED),
        ("lambertw(x)", "[-0.367, 0]", Status.ANALYTIC),
        ("lambertw(x)", "[-0.368, 0]", Status.UNKNOWN),
    ],
)
def test_kinks_and_the_ends_of_domains(text, x, status):
    on, node = evaluated(text, x)
    assert on[node].status == status


def test_the_derivative_of_abs_is_undefined_at_zero_alone():
    for x, defined in (("[-1/2, 1/2]", False), ("[1/2, 2]", True)):
        on, node = evaluated("abs(x)", x)
        assert on.defined(on.context.derivatives.of(node)) == defined


def test_just_the_special_functions_are_named_as_trusted():
    special = {"erf", "erfc", "gamma", "zeta", "lambertw", "airyai", "airybi"}
    text = " + ".join(f"{name}(x)" for name in sorted({*special, "exp", "sin"}))
    on, node = evaluated(f"{text} + besselj(0, x) + bessely(0, x)", "[2, 2]")
    assert on[node].range <= interval("(0, inf)")
    assert on.context.trusted == special | {"besselj", "bessely"}
