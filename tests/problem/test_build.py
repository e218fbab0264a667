import math
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import arb, fmpq

from tests.problem.helpers import texts
from verified_roots.arithmetic.interval import Span
from verified_roots.errors import InputError, LimitError
from verified_roots.problem.build import build_problem
from verified_roots.problem.python.tracing import pi

SYSTEM = ["x + y", "x - y"]


@pytest.mark.parametrize(
    "domain",
    [
        (0.1, math.inf),
        ["0.1", None],
        [(Fraction(1, 10), "inf")],
        "[1/10, +inf)",
        "0.1, ∞",
        ["x = [1e-1, inf]"],
        {"x": (Decimal("0.1"), Decimal("inf"))},
        np.array([0.1, np.inf]),
        (sympy.Rational(1, 10), sympy.oo),
        ("(1)/(10)", mpmath.inf),
        Span(fmpq(1, 10), None),
    ],
)
def test_forms_of_one_interval(domain):
    problem = build_problem(["x"], domain=domain)
    assert problem.domain == problem.inner_domain == (Span(fmpq(1, 10), None),)
    assert problem.domain_given


@pytest.mark.parametrize(
    "domain",
    [
        [(0, 1), (2, 3)],
        ["[0,1]", "[2,3]"],
        ["y=[2,3]", "[0,1]"],
        {"y": "[2, 3]", "x": (0, 1)},
        np.array([[0, 1], [2, 3]]),
        "[[0, 1], [2, 3]]",
        "x=[0,1], y=[2,3]",
    ],
)
def test_forms_of_a_box(domain):
    assert build_problem(SYSTEM, domain=domain).domain == (Span(fmpq(0), fmpq(1)), Span(fmpq(2), fmpq(3)))


def test_a_coordinate_left_out_by_name_is_unbounded():
    assert build_problem(SYSTEM, domain="y=[2,3]").domain == (Span(), Span(fmpq(2), fmpq(3)))
    assert not build_problem(SYSTEM, domain=[]).domain_given


@pytest.mark.parametrize("domain", ["[-2π, 2*pi]", (-2 * pi, 2 * pi), (-2 * sympy.pi, "8atan(1)")])
def test_irrational_ends_are_rounded_outward_and_inward(domain):
    problem = build_problem(["x"], domain=domain, digits=20)
    (outer,), (inner,) = problem.domain, problem.inner_domain
    true = fmpq(628318530717958647692528676655900576839433879875021, 10**50)
    assert outer.lower < -true < inner.lower and inner.upper < true < outer.upper
    assert outer.upper - inner.upper < fmpq(1, 10**28)


def test_ends_that_are_tiny_or_zero_in_disguise():
    (outer,) = build_problem(["x"], domain="[sin(pi), exp(-1000)]").domain
    assert -fmpq(1, 10**1000) < outer.lower <= 0
    assert fmpq(507595889, 10**443) < outer.upper < fmpq(507595890, 10**443)


@pytest.mark.parametrize(
    ("domain", "cause"),
    [
        ((2, 1), "reversed"),
        ("[pi, 3]", "reversed"),
        ("[inf, inf]", "reversed"),
        ("[0, 1)", "half open"),
        ("[0,5, 1]", "not an interval"),
        (3, "not an interval"),
        ((0, math.nan), "not a finite"),
        ((0, 1j), "real number"),
        ("[0, y]", "unknown 'y'"),
        ("[0, log(-1)]", "undefined"),
        ("[0, log(-1)^0]", "undefined"),
        ("[0, 1/sin(pi)]", "undefined"),
        ("[0, (-2)^sqrt(4)]", "undefined"),
        ("[0, exp(10^9)]", "limit"),
        ((0, mpmath.pi), "vr.pi"),
        ((0, arb(1, 1)), "ball"),
        ("y=[0,1]", "can only name x"),
        (["x=[0,1]", "x=[0,2]"], "twice"),
        ([(0, 1), (0, 1)], "one interval"),
    ],
)
def test_a_bad_domain_is_refused_with_its_cause(domain, cause):
    with pytest.raises(InputError, match=cause):
        build_problem(["x"], domain=domain)


@pytest.mark.parametrize(
    "near", [(0.5, -2), "0.5,-2", "(1/2, -2)", 0.5 - 2j, "0.5-2i", "0.5-2j", np.array([0.5, -2])]
)
def test_forms_of_a_complex_starting_point(near):
    assert build_problem(["z"], complex=True, near=near).near == (fmpq(1, 2), fmpq(-2))


def test_a_real_starting_point():
    assert build_problem(["x"], near=0).near == (fmpq(0),)
    assert abs(build_problem(["x"], near="(pi)/(2)").near[0] - fmpq(157079632679, 10**11)) < fmpq(1, 10**11)
    with pytest.raises(InputError, match="one number"):
        build_problem(["x"], near="0,7")


@pytest.mark.parametrize(
    ("equations", "options", "cause"),
    [
        (["x"], {"digits": 0}, "digits"),
        (["x"], {"digits": 2.5}, "digits"),
        (["x"], {"digits": True}, "digits"),
        ([], {}, "n equations in n unknowns"),
        (["x", "x - 1"], {}, "two unknowns"),
        (["x - y", "1"], {}, "equation 2 has no unknown"),
        (SYSTEM, {"domain": [(0, 1)] * 3}, "two intervals"),
        (SYSTEM, {"complex": True}, "not for a system"),
        (["abs(z) - 1"], {"complex": True}, "with abs: it is not analytic"),
        (["max(z, 1)"], {"complex": True}, "with max: it is defined here for real arguments only"),
        (["y"], {"variables": ["x"]}, "not among"),
        (["x"], {"variables": ["e"]}, "constant"),
        (SYSTEM, {"variables": ["x", "x"]}, "different names"),
        (["x", (0, 1)], {}, "domain"),
        ([None], {}, "not an equation"),
        ([b"x"], {}, "not an equation"),
    ],
)
def test_bad_arguments_are_refused_with_their_cause(equations, options, cause):
    with pytest.raises(InputError, match=cause):
        build_problem(equations, **options)


def test_an_unknown_named_i_gets_a_name_that_a_certificate_allows():
    problem = build_problem(["(1 + i)^10 = 2"], domain="i=[0,1]")
    assert (problem.variables, problem.equations[0].text) == (("i_",), "(1 + i_)^10 - 2")
    assert problem.domain == (Span(fmpq(0), fmpq(1)),)


def test_the_digits_are_limited():
    assert build_problem(["x"], digits=np.int64(10**6)).digits == 10**6
    with pytest.raises(LimitError, match="1,000,000"):
        build_problem(["x"], digits=10**6 + 1)


def test_a_list_of_equations_is_a_system():
    assert texts(SYSTEM) == SYSTEM
    assert build_problem([("b - a", "b")]).variables == ("a", "b")
    with pytest.raises(InputError, match="missing"):
        texts(["x +", "y"])


@pytest.mark.parametrize("equations", [["tan(x) = x"], SYSTEM, [[1, Fraction(1, 3), -2]]])
def test_problems_pickle(equations):
    problem = build_problem(equations)
    copy = pickle.loads(pickle.dumps(problem))
    assert copy == problem
    assert copy.equations[0].rational_function() == problem.equations[0].rational_function()


def test_no_optional_library_is_imported_unasked():
    script = (
        "import sys; from verified_roots.problem.build import build_problem as b;"
        "b([lambda x: x - 1], domain='[0, pi]'); b([[1, 0.5]]);"
        "print(sorted({'numpy', 'sympy', 'mpmath'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"
