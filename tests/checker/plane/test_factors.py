"""What is read off an expression: factors, divisors, degrees, derivatives, guards and symmetries."""

import mpmath
import pytest

from tests.checker.plane.support import agree, as_lowered, disc_at, value_of
from verified_roots.checker.analytic.plane.sheets import Sheet
from verified_roots.checker.analytic.plane.symmetry import Symmetry
from verified_roots.checker.core.errors import Rejected
from verified_roots.checker.core.reader import Value

POINT = mpmath.mpc(0.5, 0.75)
EXPRESSIONS = [
    "-z^3/(z - 1)^2",
    "1/z + 1/(z - 1)^2",
    "z^2 - 3/z",
    "3/z - z^2*sin(z)",
    "(1/z + 1)^(-2) - z/2",
    "-(z^0) + z^1*(z + 1)",
    "z^(z + i)*2^z",
    "-log(1 - z)/(2 + z^2)",
]


@pytest.mark.parametrize("text", EXPRESSIONS)
def test_a_node_is_the_product_of_its_powers(text):
    plane, top = as_lowered(text)
    assert agree(value_of(plane, plane.product(plane.powers(top)), POINT), value_of(plane, top, POINT))


@pytest.mark.parametrize("text", EXPRESSIONS)
def test_derivatives(text):
    plane, top = as_lowered(text)
    true = mpmath.diff(lambda z: value_of(plane, top, z), POINT)
    assert agree(value_of(plane, plane.slope(top), POINT), true)


@pytest.mark.parametrize(
    ("text", "factors", "divisors"),
    [
        ("-z^3*(z - 1)/(z - 2)^2", {"z": 3, "z - 1": 1}, ["z - 2"]),
        ("z^2*(z - 1)^(-1)*exp(z)", {"z": 2}, ["z - 1"]),
        ("z^2/z", {}, ["z"]),
        ("(z - 1)^0*z", {"z": 1}, []),
        ("z^2*sqrt(z^3*(z - 1))", {"z": 2, "z - 1": 0}, []),
        ("z^(1/3)*(z - 1)^(-1/3)", {"z": 0}, ["z - 1"]),
        ("z^(-pi)", {}, ["z"]),
        ("z^z", {"z": 0}, []),
        ("z*besselj(-3, z)", {"z": 1, "besselj(-3, z)": 1}, []),
        ("z*log(z)", {"log(z)": 1}, ["z"]),
        ("acosh(z)*acos(2*z)", {"z - 1": 0, "2*z - 1": 0}, []),
        ("asin(z)*(1 - asin(z))*(1 - acosh(z))", {"asin(z)": 1, "1 - asin(z)": 1, "1 - acosh(z)": 1}, []),
        ("(lambertw(z) + 1)*(-1 - lambertw(z))", {"exp(1)*z + 1": 0}, []),
        ("(lambertw(z) - 1)*(lambertw(z) + 2)", {"lambertw(z) - 1": 1, "lambertw(z) + 2": 1}, []),
        ("lambertw(z) + (-1)", {"lambertw(z) + (-1)": 1}, []),
        ("1/z + 2", {"1 + 2*z": 1}, ["z"]),
        ("2 + 1/z", {"2*z + 1": 1}, ["z"]),
    ],
)
def test_factors_and_divisors(text, factors, divisors):
    plane, top = as_lowered(text)
    sheet, parse = Sheet(plane, top), plane.graph.parse
    assert sheet.factors == {parse(factor): weight for factor, weight in factors.items()}
    assert {*filter(plane.varies, sheet.divisors)} == {*map(parse, divisors)}


@pytest.mark.parametrize("text", ["a*z", "0*z", "z*log(a + 2)", "z*exp(1/a)^2*(1 + 1/a)"])
def test_a_constant_factor_that_may_be_zero_is_rejected(text):
    with pytest.raises(Rejected, match="constant factor"):
        Sheet(*as_lowered(text, a=("-1", "-1/2") if "log" in text else (-1, 1)))


def test_an_exponent_that_is_negative_only_somewhere_leaves_the_zero_of_its_base():
    plane, top = as_lowered("(z - 5)^(z - 1)")
    assert [*Sheet(plane, top).factors] == [plane.graph.parse("z - 5")]


def test_each_factor_must_exclude_zero():
    sheet = Sheet(*as_lowered("z*(z - 9)"))
    assert sheet.excludes_zero(disc_at(4, 1)) and not sheet.excludes_zero(disc_at(0, 1))


@pytest.mark.parametrize(
    ("text", "degree"),
    [
        ("(z^2 + 1)^3 - z", 6),
        ("z*(z^2 - 1)/pi + sin(1)", 3),
        ("1/z + z", None),
        ("z^(-1) + z", None),
        ("z + exp(z)", None),
    ],
)
def test_degrees(text, degree):
    plane, top = as_lowered(text)
    assert plane.degree(top) == degree


def test_guards_and_denominators_are_numbered_from_the_left():
    plane, top = as_lowered("log(sqrt(z - 1))/(z - 2) + z^0*2^z*(z - 3)^(-1)*sqrt(z - 1)")
    assert Sheet(plane, top).hazards == [*map(plane.graph.parse, ("z - 1", "sqrt(z - 1)", "z - 2", "z - 3"))]


def test_a_turn_changes_only_the_calls_with_its_guard():
    plane, top = as_lowered("sqrt(z) + log(z) + sqrt(-z) + exp(z)")
    sheet = Sheet(plane, top)
    assert sheet.side(Value(0), True) is sheet.side(Value(0), True)
    assert agree(value_of(plane, sheet.side(Value(0), True).function, POINT), value_of(plane, top, POINT))


LONG = " + ".join(f"z^{k}" for k in range(1, 35, 2))
# For the imaginary axis and for the real one.
KINDS = {
    **dict.fromkeys(("sin(z)", "1/z", "z^3", "z/2", LONG, "erf(z)*cosh(z)"), (-1, 1)),
    **dict.fromkeys(("cos(z)", "z*z", "i*i", "z*z + 1", "z^(-2)", "z*z + i - i"), (1, 1)),
    **dict.fromkeys(("log(z)", "sqrt(z)", "z^z", "acosh(z)", "ci(z)", "expint(1, z)"), (0, 1)),
    **dict.fromkeys(("lambertwm1(z)", "(z + i)/i + z + i", "i*(i*i - 1)*z + z"), (0, 0)),
    **{f"i*({text}) + 1 + z": (0, 0) for text in ("z*z - z", "z*1 + z", "1/z - z^1", "1/z - z^0")},
    **{f"i*({text}) + 1 + z": (0, 0) for text in ("z^1*z^1*z^1 + z^3", "z/(z + 1) - z*(z + 1)")},
    "i*(z/2 - z) + 1": (1, 0),
    f"i*(({LONG})*z - ({LONG} + 1)*z) + 1": (0, 0),
}


@pytest.mark.parametrize("text", KINDS, ids=lambda text: text[:30])
def test_kinds(text):
    plane, top = as_lowered(text)
    symmetry, conjugate = Symmetry(plane), value_of(plane, top, POINT).conjugate()
    for axis, image in enumerate((-POINT.conjugate(), POINT.conjugate())):
        kind = symmetry.kind(top, axis)
        assert agree(value_of(plane, top, image), kind * conjugate) if kind else not KINDS[text][axis]
