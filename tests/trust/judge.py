"""Whether a certificate's statement is true, judged without its proof and without the product."""

import json
import math
from fractions import Fraction
from functools import lru_cache

from . import algebraic, numerical
from .formulas import rational


def _end(text):
    return {"-inf": -math.inf, "inf": math.inf}.get(text) or rational(text)


def _box(corners):
    return tuple(zip(map(_end, corners["lower"]), map(_end, corners["upper"]), strict=True))


def _holds(box, point, tolerance):
    return all(
        low <= x + tolerance and x - tolerance <= high for (low, high), x in zip(box, point, strict=True)
    )


@lru_cache(64)
def _roots(problem_text, enclosures):
    problem = json.loads(problem_text)
    domain = [tuple(map(_end, side)) for side in problem["domain"]]
    try:
        return domain, algebraic.algebraic_roots(problem), algebraic.TOLERANCE
    except algebraic.NotAlgebraic:
        return domain, numerical.numerical_roots(problem, domain, enclosures), numerical.TOLERANCE


def _is_rounding_of(text, x, digits, tolerance):
    value = rational(text)
    if not value:
        return abs(x) <= tolerance
    exponent = math.floor(math.log10(abs(value.numerator)) - math.log10(value.denominator)) - 1
    while Fraction(10) ** (exponent + 1) <= abs(x):
        exponent += 1
    unit = Fraction(10) ** (exponent + 1 - digits)
    return (value / unit).denominator == 1 and abs(value - x) <= unit / 2 + tolerance


def falsehood(document, values=None, digits=None):
    """What is false in the statement, or in the roots' rounded `values`; None if nothing is."""
    enclosures = tuple(map(_box, document["roots"]))
    domain, roots, tolerance = _roots(json.dumps(document["problem"]), enclosures)
    for index, (box, claim) in enumerate(zip(enclosures, document["roots"], strict=True)):
        inside = [root for root in roots if _holds(box, root[0], tolerance)]
        if len(inside) != 1:
            return f"enclosure {index} holds {len(inside)} roots"
        ((point, multiplicity),) = inside
        if claim["multiplicity"] not in (None, multiplicity):
            return f"root {index} has the multiplicity {multiplicity}"
        if values and not all(
            _is_rounding_of(text, x, digits, tolerance) for text, x in zip(values[index], point, strict=True)
        ):
            return f"root {index} is not rounded correctly"
    if document["complete"] or document["undecided"]:
        covers = [*enclosures, *map(_box, document["undecided"])]
        for point, _ in roots:
            if _holds(domain, point, tolerance) and not any(_holds(box, point, tolerance) for box in covers):
                return f"the root near {tuple(map(float, point))} is lost"
    return None
