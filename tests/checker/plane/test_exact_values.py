"""Exact values at a point: what is written for a node is its principal value."""

import pytest

from tests.checker.plane.support import agree, as_lowered, value_of
from verified_roots.checker.analytic.evaluation import Context
from verified_roots.checker.analytic.plane.exact import ExactPoint


def at(text, x, y, **parameters):
    """The exact point, the node, and a function that gives mpmath's value of a node there."""
    plane, top = as_lowered(text, **parameters)
    x, y = plane.graph.parse(x), plane.graph.parse(y)
    point = ExactPoint(plane, Context(plane.graph), x, y)
    return point, top, lambda node: value_of(plane, node, value_of(plane, x) + 1j * value_of(plane, y))


def written_value(text, x, y):
    point, top, value = at(text, x, y)
    if (pair := point._pair(top)) is not None:
        true = value(top)
        assert agree(value(pair[0]), true.real) and agree(value(pair[1]), true.imag)
        assert abs(true.imag) < 1e-20 or not point.is_real(top)
    return pair


@pytest.mark.parametrize(
    ("text", "x", "y"),
    [
        *((f"{name}(z)", "1", "2") for name in ("exp", "sin", "cos", "sinh", "cosh")),
        *((f"{name}(z)", "-1", y) for name in ("log", "sqrt") for y in ("2", "-2", "0")),
        *((f"{name}(z)", "0", "2") for name in ("asin", "atanh")),
        *((f"{name}(z)", x, "0") for name in ("asin", "atanh", "acosh") for x in ("2", "-2")),
        *((text, "1", "2") for text in ("1/z", "z^(-3)", "z^6", "-z - i/z", "z^(1/3)", "2^z")),
        *(("z^(1/3)", x, "0") for x in ("2", "-2")),
        *(("rgamma(z)", x, "0") for x in ("1", "-1/2", "pi", "-2")),
        *(("zeta(z)", x, "0") for x in ("0", "2")),
        ("z^(1/3 + i)", "2", "0"),
        ("z^z", "1", "1"),
        ("z^0", "0", "0"),
        ("3/z", "2", "0"),
        ("sqrt(z)", "0", "0"),
    ],
)
def test_a_pair_is_the_value(text, x, y):
    assert written_value(text, x, y)


@pytest.mark.parametrize(
    ("text", "x", "y"),
    [
        ("asin(z)", "1", "2"),
        ("erf(z)", "0", "2"),
        ("lambertwm1(z)", "1", "0"),
        ("lambertw(z)", "-1", "0"),
        ("hyperu(1/2, 1, z)", "-1", "0"),
        ("z^5000", "1", "0"),
    ],
)
def test_where_no_pair_is_promised_none_is_false(text, x, y):
    written_value(text, x, y)


UNDECIDED = "(sin(1)^2 + cos(1)^2 - 1 - 1e-900)"  # too near to 0 for its sign to be told


@pytest.mark.parametrize(
    ("text", "x", "y"),
    [("log(z)", "-1", UNDECIDED), ("log(z)", UNDECIDED, "0"), ("z^(1/3)", UNDECIDED, "0"), ("1/z", "0", "0")],
)
def test_an_unknown_side_or_a_pole_gives_no_real_value(text, x, y):
    point, top, _ = at(text, x, y)
    assert not point.is_real(top) and not point.vanishes(top)


@pytest.mark.parametrize(
    ("text", "x", "y"),
    [
        ("exp(z) + 1", "0", "pi"),
        ("erf(z + i)*z", "0", "0"),
        ("z*erf(z + i)", "0", "0"),
        ("z^5000 + z^pi", "0", "0"),
        ("rgamma(z)", "0", "0"),
        ("rgamma(z)", "-3", "0"),
    ],
)
def test_zeros_are_shown(text, x, y):
    point, top, _ = at(text, x, y)
    assert point.vanishes(top) and point.is_real(top)


def test_the_residue_of_zeta():
    plane, z = as_lowered("z")
    point = ExactPoint(plane, Context(plane.graph), plane.one, plane.zero)
    assert point.vanishes(plane.formula("zeta_entire(a) - 1", z))


def test_a_parameter_has_no_exact_value():
    point, top, _ = at("z + a", "0", "0", a=(-1, 1))
    assert not point.vanishes(top) and not point.is_real(top)
