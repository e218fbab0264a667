"""Equations whose answer must be complete. A float stands for the root that mpmath reaches from it."""

import pytest

import verified_roots as vr
from tests.solvers.search.oracle import as_function, assert_encloses, mp, polished
from tests.support import solved
from verified_roots.functions import FIRST_FUNCTIONS, FUNCTIONS

pi, ten = +mp.pi, mp.mpf(10)


def assert_roots(text, domain, expected, multiplicities=None):
    solution = solved(text, domain=domain)
    for root, value in zip(solution, expected, strict=True):
        assert_encloses(root, polished(text, value) if isinstance(value, float) else value)
    assert [root.multiplicity for root in solution] == (multiplicities or [1] * len(expected))


@pytest.mark.parametrize(
    ("text", "domain", "expected"),
    [
        ("tan(x)", (0, 10), [0, pi, 2 * pi, 3 * pi]),
        ("1/sin(x)", (-4, 4), []),
        ("cot(x) - x", (0, 7), [0.86, 3.43, 6.44]),
        ("sec(x) - csc(x)", (0, 7), [pi / 4, 5 * pi / 4]),
        ("tan(x)^2 - 3", (0, 3), [pi / 3, 2 * pi / 3]),
        ("tan(x) + tan(2*x)", (0.5, 3), [pi / 3, 2 * pi / 3]),
        ("x*tan(x) - sqrt(16 - x^2)", (0, 9), [1.25, 3.6]),
        ("zeta(x) - 2", (1, 2), [1.73]),
        ("gamma(x) - 2", (-5, 5), [-3.978, -3.076, 0.44, 3]),
        ("exp(1/x) - x", (-2, 2), [1.76]),
        ("bessely(0, x)", (-1, 5), [mp.besselyzero(0, 1), mp.besselyzero(0, 2)]),
    ],
)
def test_a_pole_is_no_root(text, domain, expected):
    assert_roots(text, domain, expected)


@pytest.mark.parametrize(
    ("text", "domain", "expected"),
    [
        ("abs(tan(x)) - 2", (0, 5), [mp.atan(2), pi - mp.atan(2), pi + mp.atan(2)]),
        ("sqrt(sec(x)) - e", (0, 5), [mp.asec(mp.e**2), 2 * pi - mp.asec(mp.e**2)]),
        ("exp(tan(x)) - 2", (0, 10), [mp.atan(mp.log(2)) + k * pi for k in range(3)]),
        ("atan(1/(x^2 - 2)) - 1", (0, 10), [mp.sqrt(2 + mp.cot(1))]),
        ("log(abs(tan(x)))", (0, 5), [pi / 4, 3 * pi / 4, 5 * pi / 4]),
        ("tanh(1/(cos(x) - x)) - 1", (0, 3), []),
        ("atan(tan(x)) + atan(tan(3*x)) - 1", (1, 2), [(1 + pi) / 4]),
    ],
)
def test_an_irrational_pole_inside_another_function(text, domain, expected):
    assert_roots(text, domain, expected)


@pytest.mark.parametrize(
    ("text", "domain", "expected"),
    [
        ("besselj(0, x)*bessely(0, 2*x) - besselj(0, 2*x)*bessely(0, x)", (0, 3.2), [3.12]),
        ("besselj(2, x)*bessely(2, 3*x) - besselj(2, 3*x)*bessely(2, x)", (0, 1), []),
        ("besselj(0, x)*bessely(1, 2*x) - besselj(1, 2*x)*bessely(0, x)", (0, 1.5), [1.36]),
        ("x*gamma(x) - 1", (0, 3), [1]),
        ("(x + 1)*gamma(x) + 1", (-1.5, -0.5), [-1.3]),
        ("(x - 1)*zeta(x) - 1", (0, 2), []),
        ("log(abs(x)) - 1/x", (-2, 2), [1.76]),
    ],
)
def test_infinite_terms_that_cancel(text, domain, expected):
    assert_roots(text, domain, expected)


@pytest.mark.parametrize(
    ("text", "domain", "expected"),
    [
        ("x - 2 - log(x)", (-10, 10), [0.16, 3.15]),
        ("log(sin(x)) + 1", (0, 6), [mp.asin(1 / mp.e), pi - mp.asin(1 / mp.e)]),
        ("sin(x)/x", (-4, 4), [-pi, pi]),
        ("sin(x)/x - 1", (-1, 1), []),
        ("(x^2 - 1)/(x - 1)", None, [-1]),
        ("(x^2 - pi^2)/(x - pi)", None, [-pi]),
        ("x*log(x)", (0, 2), [1]),
        ("x^x - 1", None, [1]),
        ("abs(x)^pi - x/x", (-2, 2), [-1, 1]),
        ("tan(x)*cos(x) - 1", (0, 7), []),
        ("x + 1 + 0*log(x)", None, []),
        ("1/gamma(x)", (-3, 3), []),
        ("x^(1/3) + 1", None, []),
    ],
)
def test_an_undefined_point_is_no_root(text, domain, expected):
    assert_roots(text, domain, expected)


@pytest.mark.parametrize(
    ("text", "domain", "expected", "multiplicities"),
    [
        ("sqrt(x) - x", None, [0, 1], [None, 1]),
        ("cbrt(x) - x", None, [-1, 0, 1], [1, None, 1]),
        ("sqrt(2 - x^2)", None, [-mp.sqrt(2), mp.sqrt(2)], [None, None]),
        ("sqrt(x - 1) + sqrt(1 - x)", None, [1], [None]),
        ("asin(x) - pi/2", None, [1], [None]),
        ("abs(sin(x))", (1, 7), [pi, 2 * pi], [None, None]),
        ("abs(x - 1/3) + abs(3*x - 1)", None, [mp.mpf(1) / 3], [None]),
        ("abs(x) - sin(x)", (-3, 3), [0], [None]),
        ("sqrt(x - pi) + x - pi", None, [pi], [None]),
        ("abs(x - sqrt(2)) + (x^2 - 2)/4", None, [mp.sqrt(2)], [None]),
        ("sqrt(x^2 - x - 1) + x - (1 + sqrt(5))/2", (0, 3), [+mp.phi], [None]),
        ("cbrt(x - e) - x + e", None, [mp.e - 1, +mp.e, mp.e + 1], [1, None, 1]),
        ("abs(x - pi) - sin(x - pi)", None, [pi], [None]),
        ("sqrt(cos(x) - x) + cos(x) - x", (-3, 3), [polished("cos(x) - x", 0.7)], [None]),
        ("lambertw(x) + 1", None, [-1 / mp.e], [None]),
        ("lambertw(x^2 - 1) + 1", (0, 1), [mp.sqrt(1 - 1 / mp.e)], [None]),
        ("sqrt(x - pi) + x - pi + 1e-20", None, [], []),
    ],
)
def test_roots_on_branch_points_and_kinks(text, domain, expected, multiplicities):
    assert_roots(text, domain, expected, multiplicities)


def test_roots_on_the_points_that_halving_reaches():
    assert_roots("sin(4*pi*x)", (-1, 1), [mp.mpf(k) / 4 for k in range(-4, 5)])
    assert_roots("sin(x)", (0, 0), [0])


@pytest.mark.parametrize(
    ("text", "domain", "expected", "overlaps"),
    [
        ("sin(x)", (0, "pi"), [0, pi], [False, True]),
        ("exp(x) - 2", (0, "log(2)"), [mp.log(2)], [True]),
        ("log(x)", (1, 2), [1], [False]),
    ],
)
def test_roots_on_the_edge_of_the_domain(text, domain, expected, overlaps):
    assert_roots(text, domain, expected)
    assert [root.overlaps_edge for root in vr.solve(text, domain=domain)] == overlaps


@pytest.mark.parametrize(
    ("text", "domain", "expected"),
    [
        ("log(x) + 1000", None, [mp.exp(-1000)]),
        ("log(x) - 1000", None, [mp.exp(1000)]),
        ("sin(x) - 1e-400", (-1, 1), [ten**-400]),
        ("exp(x) - 1e-400", None, [-400 * mp.log(10)]),
        ("sin(x)", (10**20, 10**20 + 3), [mp.ceil(ten**20 / pi) * pi]),
        ("cos(x) - 1 + 1e-50", (-1, 1), [sign * 2 * mp.asin(mp.sqrt(ten**-50 / 2)) for sign in (-1, 1)]),
        ("cos(x - 1) - 1 + 1e-50", (0, 2), [1 + sign * mp.sqrt(2 * ten**-50) for sign in (-1, 1)]),
        ("2^x + 3^x - 5^x", ("-1e100", "1e100"), [1]),
        ("besselj(0, x) - 0.01", (10**4, 10**9), []),
        ("airyai(x) - 0.2", ("-1e30", -1000), []),
        ("(x - sqrt(2))*(x - sqrt(2) - 1e-40)", None, [mp.sqrt(2), mp.sqrt(2) + ten**-40]),
    ],
)
def test_small_and_large_scales(text, domain, expected):
    assert_roots(text, domain, expected)


def test_a_thousand_roots():
    assert_roots("sin(x)", (1, 3142), [k * pi for k in range(1, 1001)])


@pytest.mark.parametrize(
    ("text", "domain", "expected", "multiplicities"),
    [
        ("sin(x) - x", None, [0], [3]),
        ("sin(x) - x + x^3/6", (-1, 1), [0], [5]),
        ("exp(x) - e*x", None, [1], [2]),
        ("sin(x) - 1", (0, 10), [pi / 2, 5 * pi / 2], [2, 2]),
        ("x^2 - 2*pi*x + pi^2", None, [pi], [2]),
        ("(cos(x) - x)^2*(x - 3)^3", None, [polished("cos(x) - x", 0.7), 3], [2, 3]),
        ("sin(x)^10*(x - pi)", (1, 4), [pi], [11]),
        ("besselj(5, x)", (0, 9), [0, mp.besseljzero(5, 1)], [5, 1]),
        ("besselj(50, x)", (0, 60), [0, 57.1], [50, 1]),
    ],
)
def test_multiple_roots(text, domain, expected, multiplicities):
    assert_roots(text, domain, expected, multiplicities)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("cos(x) - x", [0.74]),
        ("exp(x) - 3*x", [-mp.lambertw(-mp.mpf(1) / 3, branch) for branch in (0, -1)]),
        ("x^3 - sqrt(2)*x + 1", [-1.45]),
        ("x - 0.9*sin(x) - 1", [1.86]),
        ("2^x - x^2", [-0.77, 2, 4]),
        ("x^x - 2", [1.56]),
        ("x*exp(-x) - 0.1", [0.11, 3.58]),
        ("exp(x) - x^1000", [-0.999, 1.001, -1000 * mp.lambertw(-1 / mp.mpf(1000), -1)]),
        ("log(x) - sqrt(x)", []),
        ("log(x) - x^0.1", [mp.exp(-10 * mp.lambertw(-1 / ten, branch)) for branch in (0, -1)]),
        ("2^x + 3^x - 5^x", [1]),
        ("sqrt(x + 1) - sqrt(x) - 0.01", [mp.mpf("49.995") ** 2]),
        ("cbrt(x + 1) - cbrt(x) - 1/7", [-4.08, 3.08]),
        ("exp(-x) - 3*exp(-2*x)", [mp.log(3)]),
        ("tanh(x) - 1", []),
        ("sin(x) - 2", []),
    ],
)
def test_the_whole_line(text, expected):
    assert_roots(text, None, expected)


@pytest.mark.parametrize("text", ["sin(x)", "tan(x) = x", "gamma(x) = 100", "sin(x)^2 + cos(x)^2 = 1"])
def test_tails_that_are_not_free_of_roots_ask_for_a_domain(text):
    with pytest.raises(vr.InputError, match="--in"):
        vr.solve(text)


@pytest.mark.parametrize("name", sorted(FIRST_FUNCTIONS))
def test_each_function_takes_its_own_value(name):
    call = f"{name}({'2, ' * FUNCTIONS[name].takes_order}x)"
    point = mp.mpf("1.3" if name == "acosh" else "0.3")
    text = f"{call} - ({mp.nstr(as_function(call)(point), 8)})"
    assert_roots(text, (f"{point} - 0.1", f"{point} + 0.1"), [float(point)])


def test_a_python_function_is_traced():
    (root,) = solved(lambda x: vr.sin(vr.pi * x) - x, domain=(0.1, 1))
    assert_encloses(root, polished("sin(pi*x) - x", 0.74))
