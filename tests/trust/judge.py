"""Whether a certificate's statement is true, judged without its proof and without the product."""

import json
import math
import random
from bisect import insort
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import product

from . import algebraic, numerical
from .bisection import NEAR, bisected_roots
from .formulas import NOT_ISOLATED, Root, Roots, Unjudged, put_in, rational, roots_in
from .points import is_root

SMALL = Fraction(1, 2**24)  # a gap no wider than this, relative to its place, is about one point
MOST_SCANNED = 30
MOST_CORNERS, RANDOM_VALUES = 8, 2


class Falsehood(Exception):
    pass


def _end(text):
    return {"-inf": -math.inf, "inf": math.inf}.get(text) or rational(text)


def _box(corners):
    return tuple(zip(map(_end, corners["lower"]), map(_end, corners["upper"]), strict=True))


def _shown(x):
    return f"{Decimal(x.numerator) / x.denominator:.15g}"


def _meet(one, other):
    return all(a <= d and c <= b for (a, b), (c, d) in zip(one, other, strict=True))


def _within(inner, outer):
    return all(c <= a and b <= d for (a, b), (c, d) in zip(inner, outer, strict=True))


def _hull(boxes):
    return [
        (min(low for low, _ in sides), max(high for _, high in sides)) for sides in zip(*boxes, strict=True)
    ]


@lru_cache(64)
def _computed_roots(problem_text, enclosures, everywhere):
    problem = json.loads(problem_text)
    domain = [tuple(map(_end, side)) for side in problem["domain"]]
    if len(domain) <= 2:
        with suppress(algebraic.NotAlgebraic):
            return Roots([Root(*root, algebraic.TOLERANCE) for root in algebraic.algebraic_roots(problem)])
    if problem["field"] == "complex":
        raise Unjudged("a complex function")
    found, gaps = bisected_roots(problem, domain if everywhere else None, enclosures)
    if gaps and len(domain) == 1:
        unfilled = [box for box in enclosures if not roots_in(box, found)]
        scanned = numerical.scanned_roots(problem, gaps, unfilled[:MOST_SCANNED])
        others = [Root(*root, numerical.TOLERANCE) for root in scanned]
        found = sorted(found + [root for root in others if not roots_in(root.box, found)])
    # A gap about one point is mostly about a simple one. An enclosure that is a point is its own.
    exact = [box for box in enclosures if all(low == high for low, high in box) and not roots_in(box, found)]
    for box in exact + list(filter(_is_small, gaps))[:MOST_SCANNED]:
        point = tuple(
            low if low == high else Fraction(low + high, 2).limit_denominator(1000) for low, high in box
        )
        root = Root(point, None, numerical.TOLERANCE)
        if not roots_in(root.box, found) and (box in exact or root.lies_in(box)):
            if is_root(problem, point):
                insort(found, root)
            elif box in exact:
                raise Falsehood(f"an enclosure holds 0 roots: {tuple(map(str, point))} is no root")
    return Roots(found, gaps)


def true_roots(problem, enclosures=(), known=None, values=None, everywhere=True):
    """The roots for these values of the parameters: from the construction `known`, or else computed.

    Unless they are wanted `everywhere`, those outside the enclosures may be missing.
    """
    values = values or {}
    if known:
        with suppress(Unjudged):
            domain = [tuple(map(_end, side)) for side in problem["domain"]]
            return known(values, _hull([*[domain] * everywhere, *enclosures]))
    exact = {key: problem[key] for key in ("variables", "field", "domain")}
    exact["equations"] = [put_in(text, values) for text in problem["equations"]]
    return _computed_roots(json.dumps(exact), enclosures, everywhere)


def _samples(parameters):
    """The corners of the parameters' box, or some of them, and random points in it, 0 among them."""
    generator = random.Random(0)
    sides = [tuple(map(rational, side)) for side in parameters.values()]
    points = list(product(*sides))
    points = generator.sample(points, min(len(points), MOST_CORNERS))
    for _ in range(RANDOM_VALUES):
        points.append(tuple(low + (high - low) * generator.randint(1, 96) / 97 for low, high in sides))
    points.append(tuple(0 if low < 0 < high else (low + high) / 2 for low, high in sides))
    return [dict(zip(parameters, point, strict=True)) for point in dict.fromkeys(points)]


def _is_rounding_of(text, x, digits, tolerance):
    value = rational(text)
    if not value:
        return abs(x) <= tolerance
    if digits is None:
        return abs(value - x) <= Fraction(10) ** Decimal(text).as_tuple().exponent / 2 + tolerance
    exponent = math.floor(math.log10(abs(value.numerator)) - math.log10(value.denominator)) - 1
    while Fraction(10) ** (exponent + 1) <= abs(x):
        exponent += 1
    unit = Fraction(10) ** (exponent + 1 - digits)
    return (value / unit).denominator == 1 and abs(value - x) <= unit / 2 + tolerance


def _is_small(gap):
    return all(-math.inf < low and high - low <= SMALL * max(1, abs(low)) for low, high in gap)


def _is_far(gap):
    return any(low >= NEAR or high <= -NEAR for low, high in gap)


def _claims_all(document):
    return bool(document["complete"] or document["undecided"])


def _compare(document, enclosures, roots, values, digits):
    """The gaps that keep the statement from being proved true."""
    found = sorted(roots.found)
    enclosed, doubts = set(), []
    for index, (box, claim) in enumerate(zip(enclosures, document["roots"], strict=True)):
        inside = roots_in(box, found)
        enclosed.update(inside)
        if not inside and any(_meet(box, gap) for gap in roots.gaps):
            doubts.append(None)
            continue
        if len(inside) != 1:
            raise Falsehood(f"enclosure {index} holds {len(inside)} roots")
        (root,) = inside
        if root.order == NOT_ISOLATED and box[0][0] < box[0][1]:
            raise Falsehood(f"enclosure {index} holds infinitely many roots")
        if root.order is not None and claim["multiplicity"] not in (None, root.order):
            raise Falsehood(f"root {index} has the multiplicity {root.order}")
        for text, x in zip(values[index], root.point, strict=True) if values else ():
            if text is not None and not _is_rounding_of(text, x, digits, root.error):
                raise Falsehood(f"root {index} is not rounded correctly")
    if _claims_all(document):
        domain = [tuple(map(_end, side)) for side in document["problem"]["domain"]]
        undecided = list(map(_box, document["undecided"]))
        for root in found:
            if root not in enclosed and root.lies_in(domain) and not any(map(root.lies_in, undecided)):
                raise Falsehood(f"the root near {tuple(map(_shown, root.point))} is lost")
        doubts += [gap for gap in roots.gaps if not any(_within(gap, box) for box in undecided)]
    return doubts


def judgement(document, values=None, digits=None, known=None):
    """How far the statement, and the roots' rounded `values`, are shown to be true. Raises a Falsehood.

    A value that is None is not judged. Without `digits`, each is rounded at its own last place.
    """
    problem, enclosures, doubts = document["problem"], tuple(map(_box, document["roots"])), []
    for sample in _samples(problem.get("parameters", {})):
        try:
            roots = true_roots(problem, enclosures, known, sample, _claims_all(document))
            doubts += _compare(document, enclosures, roots, values, digits)
        except Unjudged:
            doubts.append(None)
        except Falsehood as fault:
            raise Falsehood(str(fault) + (f" for {sample}" if sample else "")) from None
    if not doubts:
        return "true"
    if all(gap and _is_small(gap) for gap in doubts):
        return "true but for points"
    return (
        "true but for tails"
        if all(gap and (_is_small(gap) or _is_far(gap)) for gap in doubts)
        else "not refuted"
    )


def falsehood(document, values=None, digits=None, known=None):
    """What is false in the statement or the values; None if nothing is found."""
    try:
        judgement(document, values, digits, known)
    except Falsehood as fault:
        return str(fault)
    return None
