"""What the table says of each function, against mpmath: formulas, cuts, symmetries and singular points."""

import mpmath
import pytest

from tests.checker.plane.support import agree, as_lowered, as_written, centre_of, disc_at, radius_of, value_of
from verified_roots.checker.analytic.plane.sheets import Sheet, lowered
from verified_roots.checker.analytic.plane.table import entry_of
from verified_roots.checker.analytic.plane.taylor import Taylor
from verified_roots.checker.core.errors import Rejected
from verified_roots.checker.core.reader import Value


def calls(names, *beginnings):
    return [f"{name}(z)" for name in names.split()] + [f"{start}, z)" for start in beginnings]


REWRITTEN = calls(
    "tanh acos atan asinh gamma zeta rgamma erfi li ellipk ellipe",
    *("gammap(3/2", "gammaq(1/3", "polygamma(2", "sphericaljn(2", "sphericalyn(2", "expint(-3", "expint(0"),
    *("pcfd(0", "pcfd(5", "pcfd(-2", "pcfd(1/3", "betareg(1/3, 3", "betareg(2, 1/4"),
)
ENTIRE = calls(
    "exp sin cos sinh cosh erf erfc si airyai airybiprime rgamma",
    *("besselj(2", "besselj(-3", "besseli(1", "hyp1f1(1/3, 5/2", "sphericaljn(1", "sphericalyn(2"),
)
WITH_CUTS = calls(
    "sqrt log asin acosh atanh ci ei loggamma lambertw lambertwm1 ellipk ellipe",
    *("besselj(1/2", "besselj(4/3", "besseli(3/2", "bessely(1", "bessely(1/3", "besselk(0", "besselk(5/2"),
    *("expint(1", "expint(2", "expint(4", "expint(1/2", "expint(4/3", "hyperu(1/3, 1/2", "hyperu(1/3, 5/4"),
    *("hyp2f1(1/2, 1/2, 4/3", "hyp2f1(-1/2, 1/2, 5/4", "hyp2f1(1/3, 1/4, 1", "hyp2f1(4/3, 5/4, 2"),
)


@pytest.fixture(autouse=True)
def _low_precision():
    with mpmath.workprec(60):
        yield


@pytest.mark.parametrize("text", [*REWRITTEN, "z^(3/2)", "z^(-1/3)", "z^(i - pi)", "(-2)^z"])
def test_lowering_keeps_the_value(text):
    plane, top = as_written(text)
    for z in (0.5 + 0.25j, -1.5, 2.5, 2j, -2j)[: 3 if "," in text else 5]:
        assert agree(value_of(plane, lowered(plane, top), z), value_of(plane, top, z)), z


@pytest.mark.parametrize(("text", "result"), [("z^(3/2)", "sqrt(z)^3"), ("z^(1/sin(pi))", "z^(1/sin(pi))")])
def test_lowering_of_powers(text, result):
    plane, top = as_lowered(text)
    assert top == plane.graph.parse(result)


@pytest.mark.parametrize(
    "text",
    [
        *("abs(-1/2)", "abs(1/2)", "cbrt(-1/2)", "cbrt(3)", "cbrt(0)", "exp(1/2)", "sqrt(0)", "asin(1)"),
        *("sqrt(-pi)", "log(-2)", "asin(2)", "asin(-2)", "atanh(2)", "acosh(-3)", "ei(-1)", "lambertw(-1)"),
        *("lambertwm1(-1/4)", "lambertwm1(-1)", "loggamma(-5/2)", "(-8)^(1/3)", "ellipk(2)"),
    ],
)
def test_a_constant_on_a_cut_has_its_principal_value(text):
    plane, top = as_written(text)
    disc = Taylor(plane).constant(lowered(plane, top), 80)
    assert agree(centre_of(disc), value_of(plane, top)) and radius_of(disc) < 1e-12


@pytest.mark.parametrize(
    "text", ["abs(z)", "cbrt(z)", "0^z", "sqrt(1/sin(pi))", "hyperu(1/2, 1, -1)", "sqrt(-1 + i*sin(pi))"]
)
def test_what_cannot_be_lowered_is_rejected(text):
    with pytest.raises(Rejected):
        as_lowered(text)


@pytest.mark.parametrize("text", [*ENTIRE, *WITH_CUTS, "z^(1/3)"])
def test_symmetries_and_derivatives(text):
    plane, top = as_lowered(text)
    z, entry, slope = mpmath.mpc(0.5, 0.25), plane.entry(top), plane.slope(top)
    value = value_of(plane, top, z)
    if entry and entry.parity:
        assert agree(value_of(plane, top, -z), entry.parity * value)
    if entry and entry.is_real:
        assert agree(value_of(plane, top, z.conjugate()), value.conjugate())
    if slope is not None:
        quotient = (value_of(plane, top, z + 2**-30) - value) * 2**30
        assert abs(value_of(plane, slope, z) - quotient) < 1e-6 * abs(quotient)


@pytest.mark.parametrize(
    "op", ["ei_above", "lambertw_above", "lambertw_below", "lambertw_lower_above", "lambertw_lower_below"]
)
def test_functions_that_are_continued_from_one_side(op):
    plane, z = as_written("z")
    top = plane.graph.function(op, z)
    points = [-0.25 + 0.125j, -0.25 - 0.125j, -2 + 1j, 1 - 1j]
    values = [value_of(plane, top, point) for point in points]
    for point, value in zip(points, values, strict=True):
        assert agree(centre_of(Taylor(plane).value(top, disc_at(point))), value)
    assert plane.entry(top).is_real == agree(values[0], values[1].conjugate())
    assert Taylor(plane).value(top, disc_at(1, 0.1)) is None


@pytest.mark.parametrize("text", [*WITH_CUTS, "z^(1/3)", "z^z"])
def test_each_sheet_has_the_function_on_its_side(text):
    """On the cut, just beside it, and far from it. Where a formula has cuts again, they are turned too."""
    plane, top = as_lowered(text)
    taylor, principal, tested = Taylor(plane), Sheet(plane, top), 0
    for z in (-2.5, 2.5, -0.25, -2.5 - 2**-9 * 1j, 2.5 + 2**-9 * 1j, 0.25 - 0.5j, -0.5 + 0.25j):
        sheet = principal
        while sheet is principal or taylor.value(sheet.function, disc_at(z)) is None:
            guards = [value_of(plane, guard, z) for guard in sheet.guards]
            turns = [(k, u) for k, u in enumerate(guards) if u.imag or u.real < 0]
            if not turns:
                break
            number, guard = min(turns, key=lambda turn: turn[1].real)
            sheet = sheet.side(Value(number), guard.imag >= 0)
        if sheet is not principal:
            assert agree(centre_of(taylor.value(sheet.function, disc_at(z))), value_of(plane, top, z)), z
            tested += 1
    assert tested >= 5


@pytest.mark.parametrize("text", WITH_CUTS)
def test_a_function_is_punctured_where_it_is_infinite(text):
    plane, top = as_lowered(text)
    call = max(node for node in plane.plan(top) if plane.entry(node))
    at_0, at_1 = (value_of(plane, plane.guards(call)[0], z) for z in (0, 1))
    end = at_0 / (at_0 - at_1)
    near, nearer = (abs(value_of(plane, call, end + 1j * distance)) for distance in (1e-4, 1e-12))
    assert plane.entry(call).is_punctured == (nearer > near + 1)


@pytest.mark.parametrize(
    "op",
    [
        *("hyperu:1/3:1", "hyperu:1/3:2", "hyperu:1/3:4/3", "hyperu:1/4:9/4", "expint:999"),
        *("hyp2f1:1/2:1/2:2", "hyp2f1:4/3:1/2:1/3", "hyp2f1:1/2:4/3:1/3", "hyp2f1:1/3:1/2:1/3"),
    ],
)
def test_no_formula_where_its_terms_have_poles_or_are_too_many(op):
    entry = entry_of(op, 0)
    assert not (entry.cuts[0][1] or entry.formula or entry.is_punctured)
