"""The steps `eliminate` and `charts`: expansion, division, and the region that is left."""

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.test_subdivision import LINE, NO_ROOT, step
from tests.checker.test_unbounded import bounded, confined
from verified_roots.checker.analytic.unbounded.division import Member, Ring
from verified_roots.checker.core.errors import TooLarge


@pytest.mark.parametrize(
    ("equation", "atoms", "true", "false"),
    [
        ("x/2 - 3", [], "x - 6", "x - 3"),
        ("x^(-2) - 4", ["1/x"], "4*x^2 - 1", "4*x - 1"),
        ("x^(-3/2) - 2", ["x^(-3/2)"], "4*x^3 - 1", "4*x - 1"),
    ],
)
def test_denominators_and_negative_powers_are_expanded_rightly(equation, atoms, true, false):
    # The S-polynomials of w^2 - 4 and w x - 1 give w - 4 x, and then 4 x^2 - 1.
    members = {"x/2 - 3": [], "x^(-2) - 4": [((0, 2), ()), ((2, 3), ())]}.get(equation, [((2,), (0,))])
    keys = {"atoms": atoms, "members": members, "basis": (0, *range(2, 2 + len(atoms) + len(members)))}
    assert_accepted(bounded([equation, "y"], true, "-9", "9", **keys))
    assert_refused(bounded([equation, "y"], false, "-9", "9", **keys), "leaves a remainder")


def test_the_operands_of_an_atom_without_a_relation_are_not_expanded():
    assert_accepted(bounded(["x - sin(exp(y))", "y"], "x - sin(exp(y))", "-2", "2", atoms=["sin(exp(y))"]))


@pytest.mark.parametrize(("key", "side"), [("lower", ("0", "inf")), ("upper", ("-inf", "2"))])
def test_a_bound_on_one_side_leaves_the_other_open(key, side):
    bounds = [{"axis": 0, "eliminant": "x - 1", key: side[key == "upper"]}]
    proof = step("eliminate", atoms=[], members=[], basis=[0], bounds=bounds)
    assert_accepted(confined(["x - 1", "y"], proof, [side, LINE]))
    assert_refused(confined(["x - 1", "y"], proof, [("0", "2"), LINE]), "")


def test_a_remainder_has_no_term_that_a_leading_term_divides():
    """Modulo 1 - 2x, the polynomial 1 + x + ... + x^5 is its value at 1/2."""
    ring = Ring(1)
    divisor = Member({ring.monomial([1]): -2, 0: 1})
    assert ring.remainder({ring.monomial([k]): 2 for k in range(6)}, [divisor], 2) == ({0: 63}, 32)


def test_no_exponent_overflows_into_the_next():
    ring = Ring(2)
    x, highest = ring.monomial([1, 0]), ring.monomial([32_767, 0])
    assert ring.exponents(highest) == [32_767, 0]
    with pytest.raises(TooLarge):
        ring.monomial([32_768, 0])
    with pytest.raises(TooLarge):
        ring.multiple({0: 1, highest: 1}, 1, x)
    assert_refused(bounded(["x", "y"], "x^40000", "-1", "1"), "total degree", exit_code=2)


def charts(equation, axes, proofs, box, domain, radius="4"):
    document = confined([equation, "0"], step("charts", axes=axes, radius=radius, charts=proofs), box)
    document["problem"]["domain"] = domain
    return document


def test_the_ratio_in_a_chart_reaches_to_zero():
    """(9, 1) is a zero of y - 1 beyond the radius."""
    domain, box = [["0", "inf"], ["0.5", "2"]], [("0", "4"), ("0.5", "2")]
    assert_accepted(charts("y + 1", [0, 1], [[NO_ROOT]], box, domain))
    assert_refused(charts("y - 1", [0, 1], [[NO_ROOT]], box, domain), "does not exclude 0")


def test_charts_confine_only_their_axes():
    near, proofs = ("-0.5", "0.5"), [[NO_ROOT]] * 2
    assert_accepted(charts("x", [0], proofs, [near, LINE], [LINE] * 2, "0.5"))
    assert_refused(charts("x", [0], proofs, [near, near], [LINE] * 2, "0.5"), "")
