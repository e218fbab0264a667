"""Input is read exactly, or refused: never taken for another problem."""

import math
import pickle
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import fmpq

import verified_roots as vr
from tests.problem.helpers import equation, text, texts
from verified_roots.arithmetic.foreign import real_value
from verified_roots.arithmetic.interval import Span
from verified_roots.problem.build import build_problem

X, Y, Z = sympy.symbols("x y z")
NEARLY_ONE = Fraction(10**20 + 1, 10**20)


def forgiving(attempt):
    def function(x):
        try:
            term = attempt(x)
        except Exception:
            term = 0
        return 2 * x + term - 1

    return function


@pytest.mark.parametrize(
    "term",
    [
        np.real,
        np.imag,
        np.conj,
        np.linalg.norm,
        lambda z: z.conjugate(),
        lambda z: np.vdot([z], [z]),
        lambda z: np.array([z]).real[0],
        lambda z: np.imag([z, 1]).sum(),
        lambda z: (np.array([1, 2]) * z).real.sum(),
        lambda z: np.linalg.norm([z, 1]),
        lambda z: z if np.iscomplexobj(z) else 0,
        lambda z: z if isinstance(z, complex) else 0,
    ],
)
def test_what_is_not_analytic_is_refused_in_a_complex_problem(term):
    with pytest.raises(vr.InputError):
        text(lambda z: z + term(z) - 2 - 1j, complex=True)


@pytest.mark.parametrize(
    "function",
    [
        forgiving(math.sqrt),
        forgiving(mpmath.sqrt),
        forgiving(sympy.sqrt),
        forgiving(np.signbit),
        forgiving(math.trunc),
        forgiving(lambda x: max(x, 0)),
        forgiving(lambda x: vr.besselj(x, x)),
        lambda x: x + np.imag(1j * x) - 1,
        lambda x: x + np.array([1j * x]).imag[0] - 1,
        lambda x: x + np.nan_to_num(np.sqrt(x)) + 1,
        lambda x: x - math.cos(vr.exp(-50)),
        lambda x: x - np.array([1 + vr.exp(-50)], dtype="f8")[0],
        lambda x: x - 1 if isinstance(x, float) else x - 2,
        lambda x: x - 1 if type(x) is float else x - 2,
        lambda x: x - 1 if hasattr(x, "is_integer") else x - 2,
        lambda x: x + np.nan_to_num([np.sqrt(x)])[0] + 1,
        lambda x: x - 1 if np.isscalar(x) else x - 2,
    ],
)
def test_a_function_that_goes_another_way_when_traced_is_refused(function):
    with pytest.raises(vr.InputError):
        text(function)


@pytest.mark.parametrize(
    ("function", "strict"),
    [
        (lambda x: NEARLY_ONE**x - 2, "1.00000000000000000001^x - 2"),
        (lambda x: (Fraction(1, 3) ** np.array([x]))[0], "(1/3)^x"),
        (lambda x: np.real(x) + np.conj(x) + np.imag(x), "x + x + 0"),
        (lambda t: sympy.Rational(1, 3) * t - 1, "1/3*t - 1"),
        (lambda t: sympy.sqrt(2) * t - sympy.pi, "sqrt(2)*t - pi"),
        (lambda t: mpmath.mpf(2) * t - mpmath.mpf(3) / t, "2*t - 3/t"),
        (lambda x: (np.array([0.1], "f4") * x)[0] - np.float32(2**30), "0.1*x - 1073741824"),
        (lambda x: math.sin(x) if isinstance(x, float) else vr.sin(x), "sin(x)"),
        (lambda x: np.deg2rad(x), "x*pi/180"),
    ],
)
def test_exact_values_stay_exact(function, strict):
    assert text(function) == strict


def test_a_complex_polynomial_may_pass_through_arrays():
    built = equation(lambda z: np.polyval(np.poly(range(1, 12)), z), complex=True)
    assert built.complex_polynomial()[0](12) == math.factorial(11)


def test_a_plain_function_is_called_once_and_a_changing_one_is_taken_at_its_first_call():
    calls = []
    assert text(lambda x: calls.append(x) or Fraction(1, 2) * np.sin(x)) == "0.5*sin(x)"
    assert len(calls) == 1
    assert text(lambda x: calls.append(np.isscalar(x)) or x - len(calls)) == "x - 2"


def test_our_constants_stay_exact_inside_sympy():
    assert X - 1 - vr.exp(-50) == X - 1 - sympy.exp(-50)
    assert vr.pi * X + vr.cbrt(-8) + vr.log2(8) == sympy.pi * X + 1
    assert sympy.sin(vr.besselj(1, 2) + vr.lambertw(1)) == sympy.sin(sympy.besselj(1, 2) + sympy.LambertW(1))
    assert repr(pickle.loads(pickle.dumps(2 * vr.pi))) == "2*pi"
    with pytest.raises(vr.InputError, match="undefined"):
        X - vr.sqrt(-1)


def test_narrow_and_wide_floats():
    assert text(np.array([1, 0, -(2**30)], "f4")) == "x^2 - 1073741824"
    for kind in (np.float16, np.float32):
        assert [real_value(kind(x)) for x in (0.1, 8192, 2.0**-14)] == [fmpq(1, 10), 8192, fmpq(1, 2**14)]
    assert real_value(np.float32(1e20)) == 10**20
    assert real_value(np.longdouble("0.1")) == fmpq(1, 10)
    for rounded in (np.float32(1 / 3), np.float32(3**20), np.float16(1 / 3), np.longdouble(1) / 3):
        with pytest.warns(vr.InexactFloatWarning):
            real_value(rounded)


def test_numbers_of_gmpy2():
    gmpy2 = pytest.importorskip("gmpy2")
    assert text([gmpy2.mpz(2), gmpy2.mpfr(0), gmpy2.mpq(1, 3), gmpy2.mpfr(-0.5)]) == "2*x^3 + 1/3*x - 0.5"
    assert text([1, gmpy2.mpc(0, 2)], complex=True) == "z + 2*i"
    assert text(lambda x: gmpy2.mpq(1, 3) ** x - gmpy2.mpfr(2) * x) == "(1/3)^x - 2*x"
    assert build_problem(["x"], domain=(gmpy2.mpfr(0), gmpy2.inf())).domain == (Span(fmpq(0), None),)
    with pytest.raises(vr.InputError, match="finite"):
        text([1, gmpy2.nan()])


def test_sets_of_sympy():
    side, ray = Span(fmpq(0), fmpq(2)), Span(fmpq(0), None)
    assert build_problem([X], domain=sympy.Interval(0, 2)).domain == (side,)
    assert build_problem([X], domain=sympy.Reals).domain == (Span(),)
    assert build_problem([X], domain=(0, sympy.Integer(10) ** 5000)).domain[0].upper == 10**5000
    for domain in (sympy.Interval(0, 2) * sympy.Interval(0, sympy.oo), {X: sympy.Interval(0, 2), Y: ray}):
        assert build_problem([X, Y], domain=domain).domain == (side, ray)
    for domain in (sympy.Interval.open(0, 2), sympy.Integers, sympy.Interval(2, 0), sympy.FiniteSet(0, 2)):
        with pytest.raises(vr.InputError, match="Interval"):
            build_problem([X], domain=domain)


def test_systems_of_sympy():
    sides, values = sympy.Matrix([X, Y, Z]), sympy.Matrix([1, 2, 3])
    for system in (sides - values, sympy.Eq(sides, values), list(map(sympy.Eq, sides, values))):
        assert texts(system, near=values) == ["x - 1", "y - 2", "z - 3"]


@pytest.mark.parametrize("name", ["besselq", "trigama", "sig", "mín", "sinq", "cosd", "log3", "expo", "sqr"])
def test_no_hint_leads_to_another_function(name):
    with pytest.raises(vr.InputError, match="unknown function") as caught:
        text(f"{name}(x)")
    assert "did you mean" not in str(caught.value)


@pytest.mark.parametrize(("typed", "name"), [("sqtr", "sqrt"), ("gama", "gamma"), ("bessel_j", "besselj")])
def test_a_slip_gets_a_hint(typed, name):
    with pytest.raises(vr.InputError, match=f"did you mean {name}"):
        text(f"{typed}(x)")
