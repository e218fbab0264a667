import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb, arb_poly, fmpq, fmpq_mpoly_ctx, fmpq_poly, fmpz, fmpz_poly, nmod_poly

from tests.problem.helpers import equation, text, texts
from verified_roots.errors import InexactFloatWarning, InputError, LimitError
from verified_roots.problem.build import build_problem
from verified_roots.problem.python.tracing import e, pi, traced_function

sin, sqrt, besselj = map(traced_function, ("sin", "sqrt", "besselj"))
X, Y = sympy.symbols("x y")


@pytest.mark.parametrize(
    "source",
    [
        [2, 0, -0.5],
        (0, "2", "0", "-1/2"),
        [fmpz(2), Decimal("0"), Fraction(-1, 2)],
        [mpmath.mpf(2), arb(0), mpmath.mpf(-0.5)],
        [np.int8(2), sympy.S.Zero, sympy.Float(-0.5)],
        [2 + 0j, acb(0), fmpq(-1, 2)],
        np.array([2, 0, -0.5]),
        np.poly1d([2, 0, -0.5]),
        np.polynomial.Polynomial([-0.5, 0, 2]),
        fmpq_poly([-1, 0, 4], 2),
        arb_poly([-0.5, 0, 2]),
        sympy.Poly(2 * X**2 - sympy.S.Half),
        2 * X**2 - 0.5,
        sympy.Eq(2 * X**2, sympy.S.Half),
        lambda x: 2 * x**2 - 0.5,
        lambda x, half=0.5: np.float64(2) * x**2 == half,
    ],
)
def test_forms_of_one_polynomial(source):
    assert text(source) == "2*x^2 - 0.5"
    assert equation(source).rational_function().numerator == fmpz_poly([-1, 0, 4])


@pytest.mark.parametrize(
    "source",
    [
        [1, -2j, 0.5 + 1j],
        [acb(1), mpmath.mpc(0, -2), "0.5+i"],
        np.array([1, -2j, 0.5 + 1j]),
        [1, -2 * sympy.I, "(0.5+1j)"],
        lambda z: z**2 - 2j * z + (0.5 + 1j),
    ],
)
def test_forms_of_a_complex_polynomial(source):
    parts = fmpz_poly([1, 0, 2]), fmpz_poly([2, -4])
    built = equation(source, complex=True)
    assert built.text == "z^2 - 2*i*z + (0.5 + i)"
    assert built.complex_polynomial() == equation(built.text, complex=True).complex_polynomial() == parts
    with pytest.raises(InputError, match="complex=True"):
        text(source)


def test_coefficients_may_be_irrational_or_very_long():
    assert text([1, 0, -sqrt(2), "pi"]) == "x^3 - sqrt(2)*x + pi"
    assert text([-1, 10**5000 + 1]) == "-x + 1" + "0" * 4999 + "1"


def test_floats_are_the_decimals_they_print_as():
    assert text(np.array([1, 0.1], dtype=np.float32)) == text([1, 0.1]) == text(X + 0.1) == "x + 0.1"
    assert equation([1, mpmath.mpf(0.1)]).rational_function().numerator == fmpz_poly(
        [3602879701896397, 2**55]
    )
    with pytest.warns(InexactFloatWarning, match="Fraction") as caught:
        assert text(lambda x: x - 1 / 3) == "x - 0.3333333333333333"
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("function", "strict"),
    [
        (lambda t: -2 * sin(pi * t) + e**-t / 3, "-2*sin(pi*t) + e^(-t)/3"),
        (lambda x: abs(x) ** Fraction(1, 3) - 2**x, "abs(x)^(1/3) - 2^x"),
        (lambda x: besselj(1, x) - sqrt(2), "besselj(1, x) - sqrt(2)"),
        (lambda x: np.arctan(x) + np.square(x) - np.abs(x), "atan(x) + x^2 - abs(x)"),
        (lambda x: np.sum(np.sin(np.array([2, 3]) * x)), "sin(2*x) + sin(3*x)"),
        (lambda x: mpmath.mpf(2) * x - fmpq(1, 3) * x + Decimal(4) / x, "2*x - 1/3*x + 4/x"),
        (lambda e: e - 1, "e_ - 1"),
        (sin, "sin(x)"),
        (np.cos, "cos(x)"),
    ],
)
def test_functions_are_traced(function, strict):
    assert text(function) == strict


def test_numpy_evaluates_a_polynomial_on_a_traced_value():
    assert equation(lambda x: np.polyval([1, 0, -2], x)).rational_function().numerator == fmpz_poly(
        [-2, 0, 1]
    )


def test_parameters_name_and_order_the_unknowns():
    assert build_problem([lambda v, u: (u - 1, v)]).variables == ("v", "u")
    assert texts(lambda x, y: np.array([x - 1, y])) == ["x - 1", "y"]
    assert texts(lambda x, y: x - 1, lambda a, b: a * b) == ["x - 1", "x*y"]
    assert texts(lambda y: y - 1, "x - y") == ["y - 1", "x - y"]


def test_long_traces_need_no_recursion_and_huge_ones_are_refused():
    assert equation(lambda x: sum(x**k for k in range(5000))).rational_function().numerator == fmpz_poly(
        [1] * 5000
    )

    def logistic(x):
        for _ in range(100):
            x = x * (1 - x)
        return x

    with pytest.raises(LimitError, match="256 MB"):
        text(logistic)


def test_traced_constants_convert_to_floats():
    assert float(2 * pi) == math.tau


def test_sympy_expressions_keep_their_meaning():
    source = sympy.besselj(2, X) / sympy.sqrt(X + 3) - sympy.exp(-X) * sympy.pi + sympy.LambertW(X) / X
    assert sympy.sympify(text(source).replace("lambertw", "LambertW")) == source
    assert build_problem([sympy.Poly(Y**2 - 2)]).variables == ("y",)
    assert texts(sympy.Poly(Y - 2), sympy.Eq(X * Y, 0)) == ["y - 2", "x*y"]


def test_flint_polynomials_in_two_unknowns():
    a, b = fmpq_mpoly_ctx.get(("a", "b"), "lex").gens()
    assert texts([a**2 * b - b / 2, -a + 1]) == ["a^2*b - 0.5*b", "-a + 1"]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (lambda x: math.sin(x), "vr.sin"),
        (lambda x: mpmath.sin(x), "vr.sin"),
        (lambda x: sympy.sin(x), "vr.sin"),
        (lambda x: x if x > 0 else -x, "branches"),
        (lambda x: 1 if x == 0 else x, "branches"),
        (lambda x: 1 if x != 0 else x, "branches"),
        (lambda x: max(x, 1), "branches"),
        (lambda x: np.signbit(x), "cannot be traced"),
        (lambda x: x ^ 2, r"x\*\*2"),
        (lambda x: x % 2, "not continuous"),
        (lambda x: besselj(x, 1), "must be a rational constant"),
        (lambda x: np.nan_to_num(1 / x), "nan_to_num"),
        (lambda x: None, "must return"),
        (lambda x: 1, "no unknown"),
        (lambda x, y, z: x, "too many unknowns"),
        ([], "empty"),
        ([1, math.inf], "coefficient 2: inf"),
        ([1, mpmath.nan], "not a finite"),
        ([1, None], "coefficient 2"),
        ([1, True], "bool"),
        ([1, "2x"], "unknown 'x'"),
        (np.eye(2), "one dimension"),
        (np.polynomial.Chebyshev([1, 2]), "convert"),
        (np.polynomial.Polynomial([1, 2], domain=[0, 1]), "convert"),
        (nmod_poly([1, 2], 5), "not an equation"),
        (sympy.Poly(X + 1, modulus=5), "finite field"),
        (sympy.Function("sin")(X), "not supported"),
        (sympy.LambertW(X, 1), "two real branches"),
        (sympy.zeta(X, 2), "not supported"),
        (X > 1, "not supported"),
        (X + sympy.oo, "not supported"),
        (sympy.Eq(X, X), "already reduced"),
        (X + sympy.Symbol("x", positive=True), "both named"),
        (sympy.Symbol("e") - 1, "constant"),
        (sympy.Symbol("a b") - 1, "cannot name"),
    ],
)
def test_unusable_objects_are_refused_with_their_cause(source, cause):
    with pytest.raises(InputError, match=cause):
        text(source)
