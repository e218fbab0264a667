"""The steps of the rule `winding`: each covers its whole box, on its own sheet."""

import itertools
from fractions import Fraction

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.plane.support import (
    box,
    centre_of,
    disc_at,
    document,
    holds,
    radius_of,
    statement_of,
    value_of,
)
from verified_roots.checker.analytic import winding
from verified_roots.checker.core.reader import Value

SMALL, LEFT, LOWER_LEFT = ("-1/64", "1/64") * 2, (-3, -2, -1, 1), (-3, -2, -2, -1)
RANGE, ELSEWHERE = {"rule": "range"}, {"rule": "elsewhere"}
SIDES, GERM = {"rule": "sides", "guard": 0}, {"rule": "germ", "base": 0}
GERM_AT_0 = GERM | {"at": ["0", "0"]}


def rootless(equation, domain, *steps, frame=None, others=()):
    certificate = document(equation, domain) | {"complete": True}
    certificate["proof"] |= {
        "others": [*others],
        "steps": [{"rule": "frame", "box": box(*frame or domain)}, *steps],
    }
    return certificate


def cut(at):
    return {"rule": "cut", "axis": 0, "at": at}


def contour(*zeros):
    sides = {"bottom": ["-3", "-2"], "top": ["-3", "-2"], "left": ["-1", "1"], "right": ["-1", "1"]}
    return {"rule": "winding", "order": 1, "zeros": [*zeros], **sides}


HONEST = {
    "the other side": rootless("sqrt(z) + 9", LOWER_LEFT, SIDES, ELSEWHERE, RANGE),
    "a base that is a divisor": rootless("log(z) + 1", SMALL, GERM),
    "a value at the base": rootless("sqrt(z) + 1", SMALL, GERM),
    "a point at which a divisor vanishes": rootless("log(z) + 1", SMALL, GERM_AT_0),
    "a point outside the domain": rootless(
        "sqrt(z) + z", ("1/99", "1/64", 0, "1/64"), GERM_AT_0, frame=SMALL
    ),
    "a node that vanishes with the base": rootless("(sqrt(2*z) + sin(z + z^2))*log(2*z)", SMALL, GERM_AT_0),
}
FORGED = {
    "the side that the box is on": (
        rootless("z + 5/2 + 3*i/2 + 0*sqrt(z)", LOWER_LEFT, SIDES, ELSEWHERE, ELSEWHERE),
        "may meet the sheet",
    ),
    "the cut itself, which is above": (
        rootless("sqrt(z) + 9", (-3, -2, -1, 0), SIDES, ELSEWHERE, RANGE),
        "may meet the sheet",
    ),
    "a second guard whose cut ends in the box": (
        rootless("sqrt(z - 9) + sqrt(z) + 99", SMALL, SIDES, SIDES | {"guard": 1}, RANGE, RANGE, RANGE),
        "the guard is not shown",
    ),
    "a root at the base": (rootless("sqrt(z) + z", SMALL, GERM), "where the base is"),
    "a step too many": (rootless("z", LEFT, RANGE, RANGE), "a step is left over"),
    "a cut at the lower end": (rootless("z", LEFT, cut("-3"), RANGE, RANGE), "not inside"),
    "a cut at the upper end": (rootless("z", LEFT, cut("-2"), RANGE, RANGE), "not inside"),
    "a zero of the other sheet": (
        rootless(
            "sqrt(z) - 3*i/2 + 1/9",
            LEFT,
            SIDES,
            contour(0),
            contour(0),
            others=[{"centre": ["-2.24", "-0.33"], "radius": "1/16", "sheet": [[0, "above"]]}],
        ),
        "belongs to another sheet",
    ),
}


@pytest.mark.parametrize("name", HONEST)
def test_honest_steps(name):
    assert_accepted(HONEST[name])


@pytest.mark.parametrize("name", FORGED)
def test_forged_steps(name):
    assert_refused(*FORGED[name])


def test_unknown_keys_are_unreadable():
    assert_refused(rootless("z", LEFT, RANGE | {"index": 0}), "proof.steps[1]", exit_code=2)
    certificate = rootless("z", LEFT, RANGE)
    certificate["proof"]["index"] = 0
    assert_refused(certificate, "proof", exit_code=2)


def test_only_the_part_in_the_domain_need_be_undecided():
    region = {"lower": ["0", "0"], "upper": ["1", "1"], "reason": ""}
    steps = cut("1"), {"rule": "undecided", "index": 0}, RANGE
    certificate = rootless("z", (0, 2, 0, 1), *steps, frame=(-1, 2, -1, 2))
    assert_accepted(certificate | {"complete": False, "undecided": [region]})


def test_a_disc_that_touches_the_cut_or_a_pole_is_not_elsewhere():
    check = winding._Check(statement_of("sqrt(z) + sqrt(1/z)"), Value({}))
    first, second = (check.witnesses.principal.side(Value(k), True) for k in (0, 1))
    assert check._is_off(first, disc_at(-2 - 1j, 0.5)) and not check._is_off(first, disc_at(-2 - 1j, 1))
    assert not check._is_off(second, disc_at(0, 1))


@pytest.mark.parametrize("sides", [((1, 9), (-4, -2)), ((-4, -2), (1, 9))])
def test_halves_cover_the_box(sides):
    discs = []

    def is_small(disc):
        discs.extend([disc] if radius_of(disc) < 0.75 else [])
        return radius_of(disc) < 0.75

    assert winding._holds_on(tuple(tuple(map(Fraction, side)) for side in sides), Value({}), is_small)
    assert all(
        low < part < high
        for disc in discs
        for part, (low, high) in zip((centre_of(disc).real, centre_of(disc).imag), sides, strict=True)
    )
    for x, y in itertools.product(*(range(low, high + 1) for low, high in sides)):
        assert any(holds(disc, complex(x, y)) for disc in discs)


def test_quotients_by_the_base_hold_their_values():
    check = winding._Check(statement_of("log(3*z) + sin(5*z) + exp(z) + (z^2 - z^3)"), Value({}))
    plane, sheet, side = check.plane, check.witnesses.principal, (Fraction(-1, 99), Fraction(1, 99))
    quotients = check._only_zero_of(sheet.hazards[0], Value(GERM_AT_0), (side, side), sheet)
    assert {*map(plane.graph.parse, ("sin(5*z)", "z^2 - z^3"))} <= {*quotients}
    for (node, disc), z in itertools.product(quotients.items(), (2**-7, -1j * 2**-7)):
        assert holds(disc, value_of(plane, node, z) / (3 * z))
