"""Each condition of the algebraic rules refuses a certificate that breaks only it."""

from itertools import pairwise

import pytest
from flint import fmpz_mpoly_ctx

from tests.checker.algebraic import (
    LINE,
    assert_accepted,
    assert_refused,
    bracket,
    certificate,
    descartes,
    factor,
    root,
    texts,
)

HALVES = [("-inf", 0), (0, "inf")]
POSITIVE = [(0, "inf")]
SQUARE = factor(1, 0, -2)


def test_pieces_do_not_overlap():
    document = descartes("x^2 - 2", [root((1, 2))], [SQUARE], [(0, 3), (2, "inf")], domain=POSITIVE)
    assert_refused(document, "starts before the end")


def test_a_root_is_not_counted_twice():
    """The second bracket would stand in for the root at -sqrt(2)."""
    document = descartes("x^2 - 2", [root((1, 2))], [SQUARE], others=[bracket(1, 2)], complete=False)
    assert_refused(document, "are not disjoint")


@pytest.mark.parametrize(
    ("ends", "pieces"),
    [((1, 2), [("3/2", "inf")]), ((1, 2), [(0, "5/4")]), ((1, 2), [(0, "5/4"), ("5/4", 3)])],
)
def test_a_bracket_lies_in_one_piece(ends, pieces):
    assert_refused(descartes("x^2 - 2", [root(ends)], [SQUARE], pieces, complete=False), "lies in no piece")


def test_a_bracket_may_be_a_whole_piece():
    assert_accepted(descartes("x^2 - 2", [root((1, 2))], [SQUARE], [(1, 2)], domain=[(1, 2)]))


@pytest.mark.parametrize("ends", [(0, 2), (-2, 0)])
def test_the_end_of_a_bracket_does_not_account_for_a_root_of_another_factor(ends):
    document = descartes("x*(x^2 - 2)", [root(ends)], [SQUARE, factor(1, 0)], [ends], domain=[ends])
    assert_refused(document, "an end is a root that has no bracket")


@pytest.mark.parametrize("listed", [(-2, -1), (1, 2)])
def test_the_roots_on_one_half_line_do_not_settle_the_other(listed):
    factors = [factor(1, *[0] * 21, -2)]
    assert_accepted(descartes("x^22 - 2", [root((-2, -1)), root((1, 2))], factors, HALVES))
    for pieces in (HALVES, [LINE]):
        assert_refused(descartes("x^22 - 2", [root(listed)], factors, pieces), "Descartes' bound exceeds")


def test_a_power_of_zero_is_defined_where_its_base_is_zero():
    assert_accepted(descartes("x^0*x", [root((0, 0))], [factor(1, 0)]))
    forged = descartes("x^0*x", [], [factor(1, 0, undefined=True)], others=[bracket(0, 0)])
    assert_refused(forged, "a zero that no divisor has")


def test_a_divisor_may_have_a_multiple_zero():
    pole = factor(1, -1, power=-2, undefined=True)
    assert_accepted(descartes("1/(x^2 - 2*x + 1)", [], [pole], others=[bracket(1, 1)]))


def discs(equation, boxes, factors):
    proof = {"rule": "discs", "factors": factors, "roots": [{"factor": 0}] * len(boxes), "others": []}
    return certificate([equation], [root(*box) for box in boxes], proof, "z", "complex")


@pytest.mark.parametrize("point", [(1, 2), (1, 3), (3, 2), (0, 2), (1, 0)])
def test_both_parts_of_a_factor_vanish_at_a_point(point):
    document = discs("z - 1 - 2*i", [[(c, c) for c in point]], [factor(1, -1, imaginary=["0", "-2"])])
    if point == (1, 2):
        assert_accepted(document)
    else:
        assert_refused(document, "not 0 at the point")


def test_the_leading_coefficient_may_be_imaginary_and_may_not_be_zero():
    origin = [[(0, 0), (0, 0)]]
    assert_accepted(discs("z", origin, [factor(0, 0, imaginary=["1", "0"])]))
    for real, imaginary in [("1", "0"), ("0", "1")]:
        padded = factor(0, 1, real, imaginary=["0", "0", imaginary])
        assert_refused(discs("z", origin, [padded]), "the leading coefficient is 0")


def elimination(equations, roots, shear, factors, brackets, pieces=(LINE,), **statement):
    proof = {
        "rule": "elimination",
        "shear": shear,
        "factors": factors,
        "roots": brackets,
        "others": [],
        "pieces": texts(pieces),
    }
    return certificate(equations, roots, proof, "xy", **statement)


def crossing(equations=("x", "y"), shear=1, fibre=1, box=((0, 0), (0, 0)), **statement):
    """The two axes, which meet where t = 0."""
    factors = [factor(1, 0, fibre=fibre)]
    return elimination(list(equations), [root(*box)], shear, factors, [bracket(0, 0)], **statement)


@pytest.mark.parametrize("equations", [["x - x", "y"], ["y", "0*x"], ["0", "0"]])
def test_an_equation_that_is_zero_does_not_exclude_solutions(equations):
    assert_refused(elimination(equations, [], 1, [], []), "a leading coefficient in y is 0")


def test_a_fibre_is_an_integer_up_to_the_smaller_degree():
    assert_refused(crossing(fibre=2), "the fibre is out of range")
    assert_refused(elimination(["x", "y"], [], 1, [factor(1, 0, fibre="1")], []), "expected an integer", 2)


def test_the_largest_shear():
    assert_accepted(crossing(shear=10**9))
    assert_refused(crossing(shear=10**9 + 1), "at most", 2)


def test_an_enclosure_may_overlap_the_edge_if_there_is_no_common_factor():
    assert_accepted(crossing(box=[(-1, 1), (-1, 1)], domain=POSITIVE * 2))


@pytest.mark.parametrize("shear", [-3, 2])
def test_a_fixed_first_coordinate_beside_an_irrational_second(shear):
    """At (1, sqrt(2)), t - 1 is the shear times sqrt(2)."""
    factors = [factor(1, -2, 1 - 2 * shear**2, fibre=1)]
    ends = sorted([1 + shear, 1 + 2 * shear])
    pieces = [sorted([1 - shear, 1 + 4 * shear])]

    def claim(x, y):
        roots = [root((x, x), y)]
        return elimination(
            ["x - 1", "y^2 - 2"], roots, shear, factors, [bracket(*ends)], pieces, complete=False
        )

    assert_accepted(claim(1, (-1, 4)))
    assert_refused(claim(2, (0, 3)), "a fixed coordinate is not the solution's")


def test_the_nearest_zero_is_sought_from_the_point_that_is_named():
    t, y = fmpz_mpoly_ctx.get(("t", "y"), "lex").gens()
    x = t - y
    # For h = x^2 + 2 y^2 + 1 and the point (1/2, 1/3), with the denominators cleared.
    resultant = (x**2 + 2 * y**2 + 1).resultant((6 * x - 3) * 4 * y - (6 * y - 2) * 2 * x, "y").to_dict()
    cuts = ["-inf", *(f"{k}/4" for k in range(-8, 9)), "inf"]
    nearest = {
        "to": ["1/2", "1/3"],
        "shear": 1,
        "factors": [factor(*(resultant.get((j, 0), 0) for j in range(4, -1, -1)))],
        "pieces": texts(pairwise(cuts)),
    }
    h = "(x^2 + 2*y^2 + 1)"
    document = crossing([f"{h}*x", f"{h}*y"])
    document["proof"]["common"] = [{"factor": h, "cofactors": ["x", "y"], "nearest": nearest}]
    assert_accepted(document)
    nearest["to"] = ["1/2", "1/5"]
    assert_refused(document, "the resultant is not")
