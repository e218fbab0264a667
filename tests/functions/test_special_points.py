"""A name that is rewritten as a formula keeps its meaning at the special points, or is refused."""

import mpmath
import numpy as np
import pytest
import scipy.special
from flint import acb

import verified_roots as vr
from tests.functions.oracle import CALLS, as_function, to_mpf
from tests.problem.helpers import text
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.functions import FUNCTIONS
from verified_roots.problem.build import build_problem
from verified_roots.solvers.analytic.exact import ExactPoint
from verified_roots.solvers.analytic.germs import germ_of
from verified_roots.solvers.analytic.lowering import first_sheet_function
from verified_roots.solvers.analytic.sheets import Sheet

REAL_ONLY = {"abs", "cbrt", "hypot", "min", "max", "erfinv", "sign", "floor", "ceil", "round", "atan2"}
# li(0) is left undecided. At 0 mpmath continues a divergent integral.
EXCEPTIONS = {("li(x)", "0"), ("uppergamma(-3/2, x)", "0")}


def in_plane(call):
    return Sheet(*first_sheet_function(build_problem([call], complex=True)))


@pytest.mark.parametrize("name", sorted(REAL_ONLY))
def test_a_function_that_is_not_analytic_is_refused_in_the_plane(name):
    with pytest.raises(vr.InputError):
        in_plane(f"{name}(z{', 1' * (len(FUNCTIONS[name].arguments) - 1)})")


def test_no_formula_in_the_plane_loses_a_real_point_or_changes_its_value():
    compared = 0
    for call in (call for call in CALLS if call.partition("(")[0] not in REAL_ONLY):
        sheet, oracle = in_plane(call), as_function(call)
        for point in ("0", "1", "-1", "-2", "1/2"):
            if (call, point) in EXCEPTIONS or (value := oracle(to_mpf(point))) is None:
                continue
            with WorkingPrecision(128):
                exact = ExactPoint(sheet.graph, sheet.graph.formula(point), sheet.graph.zero)
                assert not sheet.is_undefined_at(exact), (call, point)
                if germ := germ_of(sheet.graph, sheet.function, exact.ball()):
                    error = abs(complex(germ.ball.mid()) - complex(value))
                    assert error <= 1e-12 * (1 + abs(value)) + 2 * float(germ.ball.rad()), (call, point)
                    compared += 1
    assert compared > 300


@pytest.mark.parametrize("name", ["tanh", "coth", "sech", "csch"])
def test_a_hyperbolic_quotient_is_defined_where_mpmath_has_it(name):
    sheet = in_plane(f"{name}(z)")
    for quarters in (1, 2):
        z = 0.5j * quarters * mpmath.pi
        with WorkingPrecision(128):
            germ = germ_of(sheet.graph, sheet.function, acb(0, quarters) * acb.pi() / 2)
        assert bool(germ) == (abs(getattr(mpmath, name)(z)) < 2)


@pytest.mark.parametrize(
    ("equation", "cause"),
    [
        ("np.fmax(np.sqrt(x), 0) + x + 1", "gives a value"),  # it is 0 at -1
        ("std::fmin(1, std::asin(x)) + x - 3", "gives a value"),  # at 2
        (lambda x: np.fmax(x**0.5, 0) + x + 1, "gives a value"),
        ("scipy.special.kn(1/2, x) = 1", "cuts its order"),
        (lambda x: scipy.special.yn(0.5, x), "cuts its order"),
        ("mp.gammainc(-1/2, 0, x) = -4", "divergent"),
        (lambda x: abs(np.sqrt(x + 0j)) - 2, "complex type"),  # at -4
        (lambda x: np.log((1 + 0j) * x).real, "complex type"),  # at -1
        (lambda x: abs((x + np.complex64(0)) ** 0.5) - 2, "complex type"),
        (lambda v: [abs(np.sqrt(v[0] + 0j)) - 2, v[1]], "complex type"),
        (r"x = 3\frac{1}{2}", "mixed number"),
        ("expi(x) = 1", "also a product"),
        ("tgamma(t) = 2", "also a product"),
        *((f"a = 2; {name}(x) = a", "also a product") for name in ("acot", "asec", "acsch", "around")),
        ("t = 2; expit(t*x) = 0.7", "also a product"),
    ],
)
def test_what_may_mean_something_else_is_refused(equation, cause):
    is_vector = callable(equation) and equation.__code__.co_varnames == ("v",)
    with pytest.raises(vr.InputError, match=cause):
        build_problem([equation], near=(1, 1) if is_vector else None)


@pytest.mark.parametrize(
    ("equation", "meant"),
    [
        ("np.fmax(np.sqrt(x*x + 1), 1/x)", "max(sqrt(x*x + 1), 1/x)"),
        ("scipy.special.yn(2, x)", "bessely(2, x)"),
        ("mp.gammainc(-1/2, 1, x)", "uppergamma(-0.5, 1) - uppergamma(-0.5, x)"),
        (lambda x: np.sqrt(x**2 + 0j) + np.exp(x + 0j), "sqrt(x^2 + 0) + exp(x + 0)"),
        (lambda x: np.sqrt(x) - (1 + 0j), "sqrt(x) - 1"),
        (r"x^2\frac{1}{2} + 2\frac{x}{3}", "x^2*0.5 + 2*(x/3)"),
        ("a = 2; alog2(x) + acos(x)", "2*log2(x) + acos(x)"),
    ],
)
def test_what_can_mean_one_thing_only_is_read(equation, meant):
    assert text(equation) == meant
