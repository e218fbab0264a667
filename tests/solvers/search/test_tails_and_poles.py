"""Equations that need a series at infinity or at a singular point. mpmath polishes each float."""

import json

import pytest

from tests.solvers.search.oracle import assert_encloses, mp
from tests.solvers.search.test_complete import assert_roots
from tests.support import data, solved

ten, HALF_LINE = mp.mpf(10), (0, "inf")


@pytest.mark.parametrize(
    ("text", "domain", "expected"),
    [
        ("2*x*sinh(400/x) - 995", None, [-342.2, 342.2]),
        ("2*x*sinh(400/x) - 995", HALF_LINE, [342.2]),
        ("(1 + 1/x)^x - 2.7", None, [73.4]),
        ("zeta(x) - 1 - 1e-25", (1, "inf"), [mp.findroot(lambda x: mp.log(mp.zeta(x, 2) * ten**25), 83)]),
        ("x*sin(1/x) - 0.99", (0.1, "inf"), [4.08]),
        ("x^x - 0.9", None, [0.03, 0.888]),
        ("atan(x) - pi/2 + 1e-20", None, [mp.cot(ten**-20)]),
        ("sqrt(x^2 + x) - x - 0.49", None, [mp.mpf("12.005")]),
        ("sqrt(x + 1) - sqrt(x) - 1e-20", None, [((ten**20 - ten**-20) / 2) ** 2]),
        ("x*log(1 + 1/x) - 0.999", None, [499.3]),
        ("(1 - (1 + x)^-360)/x - 150", None, [-1.98429, 0.00585]),
        ("x*(pi/2 - atan(x)) - 0.9", None, [1.66]),
        ("sinh(x) - cosh(x) + 1e-9", None, [9 * mp.log(10)]),
        ("x^x - exp(3*x)", None, [mp.e**3]),
        ("gamma(x) - exp(x)", (1, "inf"), [7.4636]),
        ("cbrt(x)/gamma(x^2 + 1) - 1/log(x) - 2", (2, "inf"), []),
        ("erfc(x)*exp(x^2) - 0.1", None, [5.55]),
        ("erfc(x) - 1/x^2", ("1e2000", "2e2000"), []),
        ("log(log(x)) - log(x)/10", None, [mp.exp(-10 * mp.lambertw(-1 / ten, k)) for k in (0, -1)]),
    ],
)
def test_tails(text, domain, expected):
    assert_roots(text, domain, expected)


def test_an_exponential_overtakes_a_high_power():
    near, far = (mp.findroot(lambda x: mp.log(mp.cosh(x)) - 1000 * mp.log(x), x) for x in (1, 9000))
    assert_roots("cosh(x) - x^1000", None, [-far, -near, near, far])
    left, right = (mp.findroot(lambda x: x - 1000 * mp.log(abs(x + 1)), x) for x in (-2, 9000))
    assert_roots("exp(x) - (x + 1)^1000", None, [left, 0, right])


@pytest.mark.parametrize(
    ("text", "domain", "expected"),
    [
        ("log(sin(x)) + 1/x", (0, 1), []),
        ("(exp(x) - 1 - x)/x^2 - 0.6", None, [0.52]),
        ("sqrt(sec(x)) - tan(x)", (1, 2), []),
        ("exp(tan(x)) - tan(x) - 2", (1, 2), []),
        ("cot(x) - 1/(x - pi) - 0.1", (2, 4), [2.84]),
        ("log(sin(x)) + 1/sin(x) - 2", (0, 7), [0.323, 2.818, 6.607]),
        ("acos(1 - x)/sqrt(x) - 1.5", None, [0.62]),
        ("gamma(x) - 1/x + 0.5", (-0.5, 0.5), [0.084]),
    ],
)
def test_singular_points(text, domain, expected):
    assert_roots(text, domain, expected)


@pytest.mark.parametrize(
    ("text", "function", "guess"),
    [
        ("digamma(x) = log(x) - 0.01", lambda x: mp.digamma(x) - mp.log(x) + mp.mpf("0.01"), 50),
        ("besselk(0, x) = exp(-x)", lambda x: mp.besselk(0, x) - mp.exp(-x), 1.3),
        ("x*besselk(1, x) = 0.5", lambda x: 2 * x * mp.besselk(1, x) - 1, 1.3),
    ],
)
def test_special_functions_on_the_half_line(text, function, guess):
    (root,) = solved(text, domain=HALF_LINE)
    assert_encloses(root, mp.findroot(function, guess))


def test_cardanos_expression_has_no_root():
    (case,) = (case for case in data("applied.json") if case["id"] == "fn-cardano-expression")
    assert not solved(*case["equations"], domain=case["domain"])


def test_an_annuity_on_the_half_line():
    (root,) = solved(
        "sqrt(1 + x)*(" + " + ".join(f"1/(1 + x)^{k}" for k in range(1, 31)) + ") = 20", domain=HALF_LINE
    )
    assert_encloses(root, mp.findroot(lambda x: mp.sqrt(1 + x) * (1 - (1 + x) ** -30) / x - 20, 0.03))


@pytest.mark.parametrize(
    "text",
    [
        "cos(x) = x",
        "2^x = x^2",
        "log(x) = 1000",
        "x^x = 0.9",
        "sin(x)/x = 1 + x^2",
    ],
)
def test_a_simple_problem_keeps_the_first_format(text):
    assert json.loads(solved(text).certificate.to_json())["format"] == "verified-roots/1"
