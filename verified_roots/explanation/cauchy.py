"""Cauchy's indices along the sides of a rectangle."""

from ..api.counting import search_rectangle, survey_side
from ..arithmetic.interval import Domain
from ..classical.cauchy import count_in_rectangle, modulus_bound
from ..classical.gaussian import GaussianPolynomial
from ..wording import counted_or_no
from . import notation
from .page import Page


def show_cauchy(page: Page, polynomial: GaussianPolynomial, domain: Domain) -> None:
    x, y = search_rectangle(polynomial, domain)
    result = count_in_rectangle(polynomial, x, y, survey_side)
    page.heading("Cauchy's index")
    if not all(span.bounded() for span in domain):
        page.say(
            f"Every root has a modulus below {notation.point(modulus_bound(polynomial))}, so it is enough "
            f"to search {notation.box((x, y))}."
        )
    if len(result.sides) == 1:
        page.say(
            "The domain has no area. Along it f = P + iQ, and gcd(P, Q) has "
            f"{counted_or_no(result.on_boundary, 'root')}."
        )
        return
    page.say(
        "Go round the rectangle counter-clockwise, and write f = P + iQ on each side. The index counts the "
        "jumps of P/Q from -inf to +inf, less those the other way; a jump at a corner counts one half on "
        "each side. Each root inside adds 2 to the sum, and each root on a side adds 1."
    )
    on_sides = sum(side.roots for side in result.sides)
    if at_corners := result.on_boundary - on_sides:
        page.say(
            f"With multiplicity the corners hold {counted_or_no(at_corners, 'root')}, divided out of f first."
        )
    places = ("bottom", "y", y.lower), ("right", "x", x.upper), ("top", "y", y.upper), ("left", "x", x.lower)
    parts, indices = [], []
    for (name, fixed, value), side in zip(places, result.sides, strict=True):
        free = "x" if fixed == "y" else "y"
        parts += [
            [name, f"P = {notation.polynomial(side.real, free, 8, 74)}"],
            ["", f"Q = {notation.polynomial(side.imaginary, free, 8, 74)}"],
        ]
        path = f"{free} from {notation.point(side.start)} to {notation.point(side.end)}"
        indices.append(
            [name, f"{fixed} = {notation.point(value)}", path, notation.number(side.index), str(side.roots)]
        )
    page.table(["side", "f(x + iy) there"], parts, "<<")
    page.table(["side", "line", "path", "index", "roots on it"], indices, "<<<")
    page.say(
        f"The indices add up to {2 * result.inside + on_sides}. So with multiplicity there "
        f"{'are' if result.inside > 1 else 'is'} {counted_or_no(result.inside, 'root')} inside, and "
        f"{result.on_boundary or 'none'} on the boundary."
    )
