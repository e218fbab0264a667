"""Witnesses of complex zeros: the box holds the zero, and no condition on sides or orders is passed over."""

import itertools
from fractions import Fraction

import mpmath
import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.plane.support import (
    as_lowered,
    centre_of,
    disc_at,
    document,
    holds,
    real,
    statement_of,
    value_of,
)
from verified_roots.checker.analytic.plane import drift
from verified_roots.checker.analytic.plane.discs import Disc, NoBound
from verified_roots.checker.analytic.plane.taylor import Taylor
from verified_roots.checker.analytic.plane.witnesses import Witnesses, disc_around
from verified_roots.checker.core.errors import Rejected, Unreadable
from verified_roots.checker.core.reader import Value
from verified_roots.checker.core.statement import read_statement

ABOVE, BELOW = [[0, "above"]], [[0, "below"]]
FAR = (90, 99, 90, 99)


def listing(equation, sides, multiplicity=None, **witness):
    left, right, bottom, top = map(str, sides)
    root = {"lower": [left, bottom], "upper": [right, top], "multiplicity": multiplicity}
    certificate = document(equation) | {"roots": [root]}
    certificate["proof"]["roots"] = [witness]
    return certificate


def other(equation, domain=FAR, parameters=(), **witness):
    return Witnesses(statement_of(equation, domain=domain, **dict(parameters))).check(Value(witness), None)


def is_inside(z, box):
    return all(
        real(low) <= part <= real(high) for part, (low, high) in zip((z.real, z.imag), box, strict=True)
    )


@pytest.mark.parametrize("box", [((1, 2), (-9, -4)), ((-9, -3), (5, 6))])
def test_the_disc_around_a_box_holds_its_corners(box):
    disc = disc_around(tuple(tuple(map(Fraction, side)) for side in box), 80)
    assert all(holds(disc, complex(x, y)) for x, y in itertools.product(*box))


@pytest.mark.parametrize("keys", [{}, {"count": 1}])
@pytest.mark.parametrize("centre", [3 + 5j, -3 - 5j])
def test_the_box_holds_a_zero_on_any_side_of_the_centre(centre, keys):
    x, y = int(centre.real), int(centre.imag)
    for text, step in {"1/2": 0.5, "-1/2": -0.5, "i/2": 0.5j, "-i/2": -0.5j}.items():
        zeros = other(f"z - ({x} + ({y})*i + ({text}))", centre=[str(x), str(y)], radius="1", **keys)
        assert zeros.order == 1 and is_inside(centre + step, zeros.box)


@pytest.mark.parametrize("form", ["centre", "drift"])
def test_the_box_holds_the_zero_of_a_curved_or_uncertain_function(form):
    witness = {form: ["0.8", "0.01"], "radius": "0.2"}
    assert is_inside(mpmath.log(2), other("exp(z) - 2", **witness).box)
    box = other("i*(z - a)", parameters={"a": ("0.8", "0.9")}, **witness).box
    assert is_inside(real("0.8"), box) and is_inside(real("0.9"), box)


def test_the_box_holds_a_zero_that_is_very_near_the_centre():
    for places in (*range(156, 164), 999):
        (_, high), _ = other(f"z - 7/2^{places + 3}", centre=["0", "0"], radius="1").box
        assert Fraction(7, 2 ** (places + 3)) <= high < Fraction(1, 2**99)


def test_the_box_of_an_irrational_point_holds_it():
    with mpmath.workprec(400):
        assert is_inside(+mpmath.pi, other("sin(z)", at=["pi", "0"], radius="1/2").box)


def test_a_zero_where_nothing_is_analytic_counts_for_none():
    statement = read_statement(Value(listing("sqrt(z) - z", (0, 0, 0, 0))))
    assert Witnesses(statement).check(Value({"at": ["0", "0"]}), statement.roots[0]).order == 0


def test_a_product_without_a_bound_shows_no_multiplicity(monkeypatch):
    """Even if the function has a bound."""
    statement = read_statement(Value(listing("z^2", (0, 0, 0, 0), 1)))
    witnesses = Witnesses(statement)
    value, product = witnesses.taylor.value, witnesses.principal.product
    monkeypatch.setattr(witnesses.taylor, "value", lambda k, disc: None if k == product else value(k, disc))
    with pytest.raises(Rejected, match="multiplicity"):
        witnesses.check(Value({"at": ["0", "0"]}), statement.roots[0])


ORIGIN, NEAR_0, NEAR_1 = ["0", "0"], ("-1/4", "1/4") * 2, ("0.9", "1.1", "-0.1", "0.1")
HONEST = {
    "a power": listing("sin(z)^2", NEAR_0, 2, at=ORIGIN),
    "a double zero of a sum": listing("1 - cos(z)", NEAR_0, 2, at=ORIGIN),
    "a branch point": listing("(sqrt(z) - z)*(z - 1)", (0, 0, 0, 0), at=ORIGIN),
    "above a cut": listing("sqrt(z) - 1 - 2*i", (-3, -3, 4, 4), 1, at=["-3", "4"], sheet=ABOVE),
    "below a cut": listing("sqrt(z) - 1 + 2*i", (-3, -3, -4, -4), 1, at=["-3", "-4"], sheet=BELOW),
    "along a cut": listing("sqrt(z) - i", ("-1.1", "-0.9", 0, 0), centre=["-1", "0"], sheet=ABOVE),
    "exactly on a cut": listing("sqrt(z - i/3) - i", (-1, -1, "1/3", "1/3"), at=["-1", "1/3"], sheet=ABOVE),
    "a drift whose disc touches the enclosure": listing("z", (0, 3, 0, 4), 1, drift=ORIGIN, radius="5"),
    "a drift away from 0": listing("1/z - 1", NEAR_1, 1, drift=["1", "0"], radius="1/4"),
}
FORGED = {
    "the weight of a power": (listing("sin(z)^2", NEAR_0, 1, at=ORIGIN), "multiplicity"),
    "a multiplicity at a branch point": (listing("z*sqrt(z)", (0, 0, 0, 0), 1, at=ORIGIN), "multiplicity"),
    "two zeros as a double one": (listing("z^2 - z/10", NEAR_0, 2, at=ORIGIN), "the order of a factor"),
    "a derivative that is not written": (listing("si(z) - z/2 - z^2", NEAR_0, 2, at=ORIGIN), "the order of"),
    "a second root beside a branch point": (listing("sqrt(z) - z", (0, 1, 0, 0), at=ORIGIN), "analytic"),
    **{
        f"a second root on the {side} of a centre": (
            listing(f"z^2 - ({zero})*z", (min(zero, 0), max(zero, 0), 0, 0), centre=ORIGIN),
            "the derivative is not told from 0",
        )
        for side, zero in (("left", -1), ("right", 1))
    },
    **{
        f"a second root at {zero}, beyond the disc of a drift": (
            listing(
                f"(z - {centre})*(z - {zero})",
                (*sorted((centre, zero)), 0, 0),
                drift=[str(centre), "0"],
                radius="1/2",
            ),
            "the disc does not hold the enclosure",
        )
        for centre, zero in ((2, 1), (1, 2))
    },
    "a disc that holds the enclosure only if its radius is not squared": (
        listing("z*(z - 3/5)", (0, "3/5", 0, 0), drift=ORIGIN, radius="1/2"),
        "the disc does not hold the enclosure",
    ),
    "a drift of radius 0": (listing("z", (0, 0, 0, 0), drift=ORIGIN, radius="0"), "does not hold"),
    **{
        f"a hole near the {form}": (
            listing("(z^2 - 1)/(z - 1)", NEAR_1, **{form: ["1.01", "0"]}, **keys),
            "not shown to be defined",
        )
        for form, keys in (("centre", {}), ("drift", {"radius": "1/4"}))
    },
    **{
        f"an enclosure across a cut, up to {top}": (
            listing("sqrt(z) - i", ("-1.1", "-0.9", "-0.1", top), at=["-1", "0"], sheet=ABOVE),
            "side of a cut",
        )
        for top in ("0", "0.1")
    },
    "an axis that is just below the cut": (
        listing("(z + 1)*sqrt(z - i/99)", ("-1.1", "-0.9", 0, 0), centre=["-1", "0"], sheet=ABOVE),
        "side of a cut",
    ),
    "a point that is just below the cut": (
        listing("(z + 1)*sqrt(z - i*(1 + 1e-999) + i)", (-1, -1, 0, 0), at=["-1", "0"], sheet=ABOVE),
        "side of a cut",
    ),
    "a guard with a pole": (
        listing("z*sqrt(1/(z - 1/8))", NEAR_0, centre=ORIGIN, sheet=ABOVE),
        "side of a cut",
    ),
}


@pytest.mark.parametrize("name", HONEST)
def test_honest_roots(name):
    assert_accepted(HONEST[name])


@pytest.mark.parametrize("name", FORGED)
def test_forged_roots(name):
    assert_refused(*FORGED[name])


@pytest.mark.parametrize("witness", [{"centre": ORIGIN, "count": 1}, {"at": ORIGIN, "radius": "1"}])
def test_a_root_has_no_count_and_no_radius(witness):
    assert_refused(listing("z", NEAR_0, **witness), "proof.roots[0]", exit_code=2)


def test_only_a_centre_has_a_count():
    with pytest.raises(Unreadable):
        other("z", at=ORIGIN, radius="1", count=1)


@pytest.mark.parametrize("witness", [{"centre": ORIGIN}, {"drift": ORIGIN, "radius": "5/3"}])
def test_a_root_is_unique_in_a_disc_that_reaches_the_corners(witness, monkeypatch):
    simple, reaches = Witnesses._simple, []
    monkeypatch.setattr(Witnesses, "_simple", lambda *given: reaches.append(given[-2]) or simple(*given))
    assert_accepted(listing("z", (0, 1, 0, "4/3"), **witness))
    assert centre_of(reaches[0]).real >= real("5/3")


def test_the_side_of_a_guard_is_told_from_one_unit():
    witnesses = Witnesses(statement_of("sqrt(z)"))
    sheet = witnesses.principal.side(Value(0), True)
    assert [witnesses._sides(sheet, Disc(-2, y, 0, 0, 80), (), None) for y in (1, -1)] == [[1], [-1]]


@pytest.mark.parametrize(("height", "centre"), [("1/999", "0.999"), ("1/2", "3/2")])
def test_a_zero_on_the_sheet_is_listed_even_if_the_centre_is_not(height, centre):
    equation, witness = f"(z + 1 - i - i*{height})*sqrt(z - i)", {"centre": ["-1", centre], "radius": "1/8"}
    with pytest.raises(Rejected, match="does not list"):
        other(equation, (-9, 9, -9, 9), sheet=ABOVE, **witness)


def test_a_zero_on_the_wrong_side_is_not_listed():
    assert (
        other("sqrt(z) + 1 - 2*i", (-9, 9, -9, 9), centre=["-3", "-4"], radius="1/8", sheet=ABOVE).order == 1
    )


@pytest.mark.parametrize(("radius", "reason"), [("2", "the order of a factor"), ("0", "not positive")])
def test_an_exact_point_is_the_only_zero_in_its_disc(radius, reason):
    with pytest.raises(Rejected, match=reason):
        other("z^2 - z", at=ORIGIN, radius=radius)


@pytest.mark.parametrize(
    "text", ["z/a", "a^3*z + a^0", "a^(-2) - z", "(a*z)^3", "(a + z)^(5*i)", "z^a", "sin(-a*z)"]
)
def test_first_order_terms_hold_the_derivatives_by_a_parameter(text):
    plane, top = as_lowered(text, a=("1.99", "2.01"), unused=(0, 1))
    (term,) = drift.first_order_terms(Taylor(plane), top, disc_at(3 + 1j))
    for a in (real("1.99"), real("2.01")):
        assert holds(term, mpmath.diff(lambda a: value_of(plane, top, 3 + 1j, a), a) / 100)


def test_no_first_order_terms_across_a_cut():
    """The constant is bounded, as germs cross cuts, but it jumps."""
    plane, z = as_lowered("z", a=("-0.01", "0.01"))
    top = plane.graph.add(z, plane.graph.parse("lambertw(-2 + i*a)"))
    with pytest.raises(NoBound):
        drift.first_order_terms(Taylor(plane), top, disc_at(0))


def test_offsets_hold_the_step_of_newtons_method():
    box = drift.offsets(disc_at(1 + 2j), [disc_at(0.25j)], disc_at(3 - 4j), disc_at(1))
    assert all(is_inside(-mpmath.mpc(1, 2 + t / 4) / (3 - 4j), box) for t in (-1, 1))
