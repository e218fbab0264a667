from fractions import Fraction
from math import comb

import pytest
from flint import fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.problem.helpers import equation, text
from verified_roots.errors import InputError, LimitError
from verified_roots.problem.build import build_problem


def test_decimals_and_fractions_are_cleared():
    assert equation("x^2/3 - 0.5x = 1").rational_function() == (fmpz_poly([-6, -3, 2]), 1, ())


def test_nothing_is_cancelled():
    function = equation("(x^2 - 1)/(x - 1)").rational_function()
    assert function == (fmpz_poly([-1, 0, 1]), fmpz_poly([-1, 1]), (fmpz_poly([-1, 1]),))
    assert equation("x - 1 + (1/x)^0").rational_function().divisors == (fmpz_poly([0, 1]),)
    assert equation("1/(x + 2)^-1").rational_function().divisors == (fmpz_poly([2, 1]),)


@pytest.mark.parametrize(
    ("source", "degree"),
    [
        ("sum(k/(1 + x)^k, k, 1, 300)", 300),
        ("sum((1/(1 + x))^k, k, 1, 300)", 300),
        ("sum(1/(-k*x*(1 + x^2)^k), k, 1, 300)", 601),
        ("sum((1 + x)^-k + (2 + x)^-k, k, 1, 300)", 600),
        ("sum(1/((1 + x)^k/2^k), k, 1, 300)", 300),
        ("1/x^15000 + 1/x^15001", 15001),
    ],
)
def test_quotients_are_added_over_their_least_common_denominator(source, degree):
    assert equation(source).rational_function().denominator.degree() == degree


def test_each_factor_of_a_long_divisor_is_listed():
    function = equation("1/(3*(x - 1)^70*(x + 2)) + 1/(x + 2)^2").rational_function()
    assert function.divisors == (fmpz_poly([-1, 1]), fmpz_poly([2, 1]))
    assert equation("1/(x^70*(x - x))").rational_function() is None


@pytest.mark.parametrize(
    "source", ["x - pi", "x^0.5", "2^x", "1/(x - x)", "x + 0*sin(x)", "x^1000000 + abs(x)"]
)
def test_other_equations_are_no_rational_functions(source):
    assert equation(source).rational_function() is None


FORMULAS = st.recursive(
    st.sampled_from(["x", "x", "1", "2", "7"]),
    lambda parts: (
        st.builds("({}{}{})".format, parts, st.sampled_from("+-*/"), parts)
        | st.builds("({}**{})".format, parts, st.integers(-2, 3))
        | st.builds("(-{})".format, parts)
    ),
    max_leaves=9,
)


def python_value(formula, x):
    exact = formula.replace("(1", "(F(1)").replace("(2", "(F(2)").replace("(7", "(F(7)")
    try:
        return eval(exact.replace("(-", "(F(-1)*"), {"F": Fraction, "x": Fraction(x)})
    except ZeroDivisionError:
        return None


@settings(derandomize=True, max_examples=300, deadline=None)
@given(FORMULAS.map("(x+{})".format))
def test_a_rational_function_agrees_with_python_up_to_one_factor(formula):
    values = {x: python_value(formula, x) for x in range(-7, 8)}
    try:
        function = equation(formula).rational_function()
    except InputError:
        function = None
    if function is None:
        assert set(values.values()) == {None}
        return
    ratios = set()
    for x, value in values.items():
        assert (value is None) == any(divisor(x) == 0 for divisor in function.divisors)
        if value is not None:
            assert (value == 0) == (function.numerator(x) == 0)
        if value:
            ratios.add(value * int(function.denominator(x)) / int(function.numerator(x)))
    assert len(ratios) <= 1


def test_complex_polynomials():
    assert equation("(z + i)^3", complex=True).complex_polynomial() == (
        fmpz_poly([0, -3, 0, 1]),
        fmpz_poly([-1, 0, 3]),
    )
    assert equation("z/(1 + I) - i^-2", complex=True).complex_polynomial() == (
        fmpz_poly([2, 1]),
        fmpz_poly([0, -1]),
    )
    assert equation("z/(i^2 + 1)", complex=True).complex_polynomial() is None
    assert equation("x^2/x").complex_polynomial() is None


def test_bivariate_polynomials_follow_the_order_of_the_variables():
    first, second = build_problem(["a^2/2 - b/3", "a/b"], variables=["b", "a"]).equations
    assert first.bivariate().to_dict() == {(0, 2): 3, (1, 0): -2}
    assert second.bivariate() is None


def test_input_at_the_limits_is_ordinary():
    long_sum = " + ".join(f"{k + 1}x^{k}" for k in range(20_001))
    assert equation(long_sum).rational_function().numerator == fmpz_poly(list(range(1, 20_002)))
    horner = "(" * 2000 + "1" + "*x + 1)" * 2000
    assert equation(horner).rational_function().numerator == fmpz_poly([1] * 2001)
    assert text("sin(" * 2000 + "x" + ")" * 2000).count("sin") == 2000
    assert equation("(x + 1)^5000").rational_function().numerator[2500] == comb(5000, 2500)
    assert build_problem(["(x + y + 1)^60", "x"]).equations[0].bivariate()[20, 20] == comb(60, 20) * comb(
        40, 20
    )


@pytest.mark.parametrize(
    ("source", "limit"),
    [
        ("x^20001", "20,000"),
        ("1/x^15000/x^15000", "20,000"),
        ("x^10^10^3", "20,000"),
        ("(x + 10^100)^20000", "256 MB"),
        ("(x + 1e-100)^20000", "256 MB"),
        ("(10^1000*x)^20000", r"10\^7 digits"),
        ("x - 9^9^9", r"10\^7 digits"),
        ("x - 1e10000001", r"10\^7 digits"),
        ("x - 1e-" + "9" * 5000, r"10\^7 digits"),
        ("(" * 2001 + "x" + ")" * 2001, "2,000"),
        ("-" * 50_000 + "x", "2,000"),
        ("x^" * 50_000 + "x", "2,000"),
        ([1] * 20_002, "20,000"),
        ("besselj(10^9, x)", "order"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_limit_is_named(source, limit):
    with pytest.raises(LimitError, match=limit):
        equation(source).rational_function()


def test_the_total_degree_is_limited():
    with pytest.raises(LimitError, match="60"):
        build_problem(["x^31*y^30", "x"]).equations[0].bivariate()
