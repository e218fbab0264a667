"""A germ holds the values of its node near a zero of the base, on both sides of the cut and on it."""

import itertools
import re

import mpmath
import pytest

from tests.checker.plane.support import as_lowered, centre_of, disc_at, holds, radius_of, real, value_of
from verified_roots.checker.analytic.plane.germs import Germs, _germ
from verified_roots.checker.analytic.plane.sheets import germ_of

WAYS = (1, -1, 1j, -1 - 1e-9j, 0.6 - 0.8j)
PARAMETERS = {"a": ("1/1048576", 1048576), "b": (1, 3), "c": (-1, 1)}


def checked_germ(text, radius, centre=0, base="z", depths=(1, 2**-6, 2**-80), ways=WAYS):
    """The germ on the disc, if there is one, after comparing it with mpmath."""
    parameters = {name: ends for name, ends in PARAMETERS.items() if re.search(rf"\b{name}\b", text)}
    plane, top = as_lowered(text, **parameters)
    node = plane.graph.parse(base) if base else None
    if (germ := germ_of(plane, top, disc_at(centre, radius), node)) is None:
        return None
    ends = [[*map(real, pair)] for pair in parameters.values()]
    for depth, way, *others in itertools.product(depths, ways, *ends):
        z = mpmath.mpc(centre) + mpmath.mpc(way) * radius * depth * (1 - 2**-40)
        rest = value_of(plane, top, z, *others)
        if base:
            a = value_of(plane, node, z)
            rest /= a ** real(germ.power) * mpmath.log(a) ** germ.logs
        error = 1e-12 * abs(rest)
        assert abs(rest - centre_of(germ.disc)) <= radius_of(germ.disc) + error, (z, others)
        assert abs(rest) + error >= centre_of(germ.least).real, (z, others)
    return germ


# Each has a germ that excludes 0 for |z| <= 1/64, with these exponents of z and of its logarithm.
SIZES = {
    "sqrt(z)": (0.5, 0),
    "z^(1/4)*z^3": (3.25, 0),
    "log(z)^3/z^2": (-2, 3),
    "z*log(z)^(-2)": (1, -2),
    "log(z)*log(z) + log(z)": (0, 2),
    "1/log(z) + 1": (0, 0),
    "z + z^2*log(z)": (1, 0),
    "z^2 - 5*z": (1, 0),
    "z*log(z) + z/4": (1, 1),
    "1/log(z) + 1/log(z)^2": (0, -1),
    "sqrt(z^3*b)": (1.5, 0),
    "sqrt(-z*log(z)^2*a)": (0.5, 1),
    "1/sqrt(-z*b)": (-0.5, 0),
    "sqrt(-4*z)*sqrt(z/9)": (1, 0),
    "z/8 + sqrt(-z^2)": (1, 0),
    "sqrt(-z^2) + z/8": (1, 0),
    "exp(z*b) - 1": (1, 0),
    "1 - exp(z)": (1, 0),
    "-1 + cos(z)": (2, 0),
    "1 - cosh(sqrt(z))": (1, 0),
    "z^(-i*i)": (1, 0),
    "exp(z) + 1": (0, 0),
    "exp(z) - 2": (0, 0),
    "exp(z + 1) - 1": (0, 0),
    "sin(z*b)": (1, 0),
    "sinh(z)*asin(z)*atanh(z)": (3, 0),
    "erf(z)*si(z)*besselj(1, z)": (3, 0),
    "cos(z)*sin(z + 1)*exp(z)": (0, 0),
    "log(z - 2)": (0, 0),
    "(z - 2)^(1/3)": (0, 0),
}


@pytest.mark.parametrize("text", SIZES)
def test_germs_have_the_true_size(text):
    with mpmath.workprec(240):
        germ = checked_germ(text, 1 / 64)
    assert (germ.power, germ.logs) == SIZES[text]
    assert germ.least.is_positive or text in ("log(z - 2)", "(z - 2)^(1/3)", "z^(-i*i)")


@pytest.mark.parametrize("radius", [0.45, 2**-12])
@pytest.mark.parametrize(
    "text",
    [
        *("1 + z*log(z)", "1 + z*log(z)^3", "1 + z^(1/4)*log(z)", "1 + 1/log(z)", "1 + z/log(z)^2"),
        *("log(z*a)", "log(z^9)", "log(-1/z^9)", "log(z^9*b)", "log(z - 1024*a)", "log(z*b)", "log(z + 2)"),
        *("z^b", "z^(b + 3*i)", "z^(b*z)", "z^(4 + 3*i*c)", "z^(2*z + 1)", "z^(2 + c/2)"),
        *("(2*z)^(b + 3*i)", "(z/99)^(b/99)", "(2*z)^(1/9 + 2*i)", "(9999*z)^b", "(z - z)^(1/3)"),
        *("log(z*a/2^20)", "log(-z)", "log(10^99*z)", "(10^99)^z", "(2*z)^(31/10 + 3*i*c)"),
        *("1/(b + z)", "1/sqrt(z - b)", "sqrt(z - b) + 1/2", "1/sqrt(z - b) + 1/4"),
    ],
)
def test_germs_hold_the_values(text, radius):
    assert checked_germ(text, radius) or radius > 0.4


@pytest.mark.parametrize(
    "text",
    [
        *(
            "exp(1/z)",
            "sin(log(z))",
            "sqrt(log(z))",
            "log(log(z))",
            "1/(z + c)",
            "log(z + c)",
            "z^i",
            "z^(pi/64)",
        ),
        *("z^(1/z)", "z^log(z)", "(2*z)^c", "z^c", "1 + z^(1/64)*log(z)^9", "(1/z)^(1/3)", "ci(z - 1)"),
        *("z^(z/z - 1)", "(z*log(z))^(1/3)", "z^(1/log(z))", "besselk(0, 32*z + 1/4)", "ci(99*z)"),
    ],
)
def test_where_no_germ_is_promised_none_is_false(text):
    checked_germ(text, 1 / 64)


@pytest.mark.parametrize(
    "text",
    [
        *(
            "sqrt(z)",
            "z^(1/3)",
            "z^(2 + 3*i)",
            "log(z - 9)",
            "asin(z/9 + 1)",
            "acosh(z/9 - 1)",
            "acosh(z + 1)",
        ),
        *(
            "atanh(z/2 + 3)",
            "lambertw(z - 1)",
            "lambertw(z/9 - 1/3)",
            "expint(4/3, z)",
            "hyperu(1/3, 1/2, z)",
        ),
        *("hyp2f1(1/3, 1/4, 1, 1 + z)", "besselj(1/3, z)", "expint(3, z)", "ellipe(1 + z)"),
    ],
)
def test_germs_without_a_base_cross_cuts(text):
    with mpmath.workprec(53):
        assert checked_germ(text, 0.25, base=None, depths=[1])


LEADING = [
    *(f"{name}(z)" for name in ("ci", "ei", "loggamma", "lambertwm1")),
    *(f"expint({n}, z)" for n in (1, 2, 5, "1/2")),
    *(f"bessely({n}, z)" for n in (0, 1, 2, -1, -2, "1/3")),
    *(f"besselk({n}, z)" for n in (0, 1, 3, "99/100", "101/100", "199/100", "5/2")),
    *(f"{name}({n}, z)" for name in ("besselj", "besseli") for n in ("1/2", "7/3")),
    *("acosh(1 + z)", "ellipk(1 - z)", "ellipe(1 - z)", "hyperu(1/3, 5/4, z)", "lambertw((z - 1)/exp(1))"),
    "lambertw_lower_above((z - 1)/exp(1))",
]


@pytest.mark.parametrize("text", LEADING)
def test_leading_terms(text):
    """At single points, so that nothing but the stated error widens the disc."""
    continued = text.startswith("lambertw_")
    plane, top = as_lowered(text.replace("lambertw_lower_above", "exp"))
    if continued:
        top = plane.graph.function("lambertw_lower_above", *plane.graph[top].operands)
    call = max(node for node in plane.plan(top) if plane.entry(node))
    entry, unit = plane.entry(call), plane.graph.function("unit_entire", plane.zero)
    near = plane.formula(entry.near or entry.formula, *plane.graph[call].operands, unit)
    for z in (0.5, -0.5 + 1e-9j, -0.5 - 1e-9j, 0.5j, -0.001 + 1e-9j, 1e-6):
        with mpmath.workprec(53):
            assert holds(germ_of(plane, near, disc_at(z)).disc, value_of(plane, call, z)), z


@pytest.mark.parametrize("text", ["ci(z)", "ei(z)", "bessely(1, z)", "besselk(0, z)", "acosh(1 + z)"])
def test_leading_terms_serve_at_the_end_of_a_cut(text):
    with mpmath.workprec(53):
        assert checked_germ(text, 2**-10, depths=[1], ways=[-1, 1j])


def test_lower_bounds_are_rounded_down():
    plane, z = as_lowered("z")
    assert centre_of(Germs(plane, disc_at(0, 0.25, bits=20), z)._depth).real <= mpmath.log(4)
    assert centre_of(_germ(disc_at(0, 9), least=disc_at(2, 1)).least).real <= 1


def test_a_base_is_smaller_than_a_half():
    plane, top = as_lowered("sqrt(z)")
    assert germ_of(plane, top, disc_at(0, 0.49), plane.z)
    assert not germ_of(plane, top, disc_at(0, 0.5), plane.z)


def test_leading_terms_serve_only_within_a_half():
    plane, top = as_lowered("ci(z)")
    assert germ_of(plane, top, disc_at(-0.25, 0.125))
    assert not germ_of(plane, top, disc_at(-0.5, 0.125))


def test_trust_in_arb_across_lamberts_cut_is_recorded():
    plane, top = as_lowered("lambertw(z)")
    assert germ_of(plane, top, disc_at(-2, 0.25)) and plane.trusted == {"lambertw"}
