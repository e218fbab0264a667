"""Counts of zeros, by the argument principle and by Rouché's theorem, where the zeros are known."""

from fractions import Fraction

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.plane.support import as_lowered, disc_at, document, holds, rim, value_of
from verified_roots.checker.analytic.plane.contour import Walk
from verified_roots.checker.analytic.plane.taylor import Taylor
from verified_roots.checker.core.errors import Rejected
from verified_roots.checker.core.reader import Value

SQUARE = ((Fraction(-1), Fraction(1)),) * 2


def walk(text, cuts=("-1", "1"), order=0, precisions=(80,), **parameters):
    plane, top = as_lowered(text, **parameters)
    step = Value({"order": order, **{side: [*cuts] for side in ("bottom", "right", "top", "left")}})
    return Walk(Taylor(plane), top, step, [*precisions])


@pytest.mark.parametrize("turn", ["1", "-1", "i", "-i", "1 + 9*i", "9 - i", "-3 + 2*i", "-1 - 9*i"])
def test_coarse_polygons_wind_as_the_function_does(turn):
    """Their corners lie on the axes, or far apart."""
    for zero, count in [("0", 1), ("1/2", 1), ("i/2 - 1/2", 1), ("3/2", 0), ("-9*i/8", 0), ("2 + i", 0)]:
        assert walk(f"({turn})*(z - ({zero}))", ("-1", "-1/2", "1/2", "1")).winding(SQUARE) == count
        assert walk(f"({turn})*(z - ({zero}))").winding(SQUARE) == count


@pytest.mark.parametrize(
    ("centres", "turns"),
    [
        ((1, 1j, -1, -1j), 1),
        ((1, -1j, -1, 1j), -1),
        ((1 + 1j, 1, 2 + 1j, 2 + 2j), 0),
        ((1 - 1j, 1, 2 - 1j, 2 - 2j), 0),
        ((-1 - 1j, -1, -2 + 1j, -3), 0),
        ((9 - 1j, -1 + 1j, -9 - 2j, -9j), 1),
        ((-1 - 1j, 9 + 1j, -1 + 9j, -9), 1),
        ((1 - 1j, -9 + 1j, -9 - 9j, -9j), 0),
        ((-9 - 1j, 1 + 1j, -9 + 9j, -99), 0),
    ],
)
def test_the_winding_number_of_a_polygon(centres, turns):
    polygon, corners = walk("z"), iter(centres)
    polygon._images = lambda *_: [disc_at(complex(next(corners)))]
    assert polygon.winding(SQUARE) == turns


@pytest.mark.parametrize("order", [0, 1, 4])
@pytest.mark.parametrize("radius", [0.5, 2])
def test_the_image_of_a_stretch_holds_its_values(order, radius):
    """All coefficients are positive, so that on the right each bound is nearly reached."""
    for text, parameters in [("999 + exp(z)", {}), ("999 + a*z + z^4", {"a": (0, 9)})]:
        image = walk(text, **parameters)._image(disc_at(0), disc_at(radius), order)
        plane, top = as_lowered(text, **parameters)
        assert all(holds(image, value_of(plane, top, z, 9)) for z in rim(disc_at(0, radius)))


@pytest.mark.usefixtures("uncut")
def test_the_image_reaches_the_ends_of_a_stretch_at_a_low_precision():
    third = Fraction(1, 3)
    (image,) = walk("z + 1", precisions=[8])._images(Value([]), 1, Fraction(0), -third, third, 0)
    assert holds(image, 1, 1 / 3)


def test_a_contour_raises_the_precision():
    assert walk("(z + 2^99 + 1/3) - 2^99", precisions=(80, 160)).winding(SQUARE) == 1


@pytest.mark.parametrize("cuts", [(), ("-1",), ("-1", "0", "0", "1")])
def test_cuts_ascend_from_corner_to_corner(cuts):
    with pytest.raises(Rejected):
        walk("z", cuts).winding(SQUARE)


def test_a_contour_has_sides_of_some_length():
    with pytest.raises(Rejected):
        walk("z - 1", ["0"]).winding(((Fraction(0), Fraction(0)),) * 2)


def is_counted(text, count, inner, outer, centre=0, spread=0, **parameters):
    plane, top = as_lowered(text, **parameters)
    return Taylor(plane).zeros_near(top, disc_at(centre, spread), count, disc_at(inner), disc_at(outer))


@pytest.mark.parametrize("radius", [Fraction(1, 64), 2])
@pytest.mark.parametrize("others", [(0, 1), (1, 3), (3, 4), (3,), (4,), (5,), (4, 5), (9,), (12,)])
def test_rouches_test_is_sharp_where_the_other_terms_have_one_sign(others, radius):
    """By Pellet's theorem, the count 2 is false as soon as the others add up to more than z^2."""

    def polynomial(total):
        return "z^2" + "".join(f" - {total}/{len(others)}*(z/({radius}))^{k}*({radius})^2" for k in others)

    assert not is_counted(polynomial("65/64"), 2, radius, radius)
    assert is_counted(polynomial("1/999"), 2, radius, radius)


@pytest.mark.parametrize("text", ["z - a", "z - a*z^2", "(2 - a)*z - 1", "z - a*z^9"])
def test_rouches_test_holds_for_each_value_of_a_parameter(text):
    assert not is_counted(text, 1, 1, 1, a=(0, "9/8"))
    assert is_counted(text, 1, 1, 1, a=(0, "1/99"))


def test_rouches_test_needs_no_pole_in_the_disc():
    assert not is_counted("z - 5 + 1e-9/(z - 11/2)", 1, 1, 1, centre=5)
    assert is_counted("z - 5 + 1e-9/(z - 7)", 1, 1, 1, centre=5)


def counted(equation, lower, upper):
    region = {"lower": [*map(str, lower)], "upper": [*map(str, upper)], "reason": "", "count": 1}
    return document(equation, (-1, 1, 0, 0)) | {"undecided": [region]}


def test_a_count_is_of_the_region_and_no_more():
    assert_accepted(counted("z - 1/2", (-4, -1), (4, 1)))
    assert_refused(counted("z - 2*i", (-4, -1), (4, 1)), "count is not shown")
    assert_refused(counted("z - 3", (-2, -2), (2, 2)), "count is not shown")
    for zero in ("2 + 2*i", "sqrt(8) - 1e-30"):  # at a corner, and just inside the circle through it
        assert_refused(counted(f"z*(z - ({zero}))", (-2, -2), (2, 2)), "count is not shown")


@pytest.mark.parametrize(("low", "high"), [(0, 0), (0, "inf"), ("-inf", 0)])
def test_a_region_with_a_count_is_bounded_and_has_a_width(low, high):
    assert_refused(counted("z", (-1, low), (1, high)), "is bounded and has a width")
