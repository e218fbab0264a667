"""Roots by plain bisection in Arb's balls. A box is proved empty, is proved to hold one root, or is a gap."""

import time
from bisect import insort
from collections import deque
from fractions import Fraction
from itertools import pairwise, product

from flint import arb, arb_mat, ctx, fmpq

from .balls import Jet, Jets, Nowhere, Unbounded
from .formulas import Root, Roots, compiled, roots_in

SEARCH_BITS, ROOT_BITS = 90, 400
BOXES, FEW_BOXES = 2000, 30
SECONDS = 0.5  # of CPU for one search, since Arb can be very slow on a wide ball
NARROWEST = 2.0**-34
NEAR, FAR = 16, 2**28  # a long side is cut into parts that grow outward from NEAR, and ends at FAR
OVERLAP = 1.125  # so that a root on a cut lies inside a box


def _fraction(ball):
    mantissa, exponent = ball.mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def _ball(number):
    return arb(fmpq(*number.as_integer_ratio())).mid()


class Equations:
    def __init__(self, problem):
        self._names = problem["variables"]
        with ctx.workprec(ROOT_BITS):
            algebra = Jets()
            self._sides = [compiled(text, algebra) for text in problem["equations"]]

    def _at(self, box, slopes=True):
        jets = [Jet(side, {axis: 1} if slopes else None) for axis, side in enumerate(box)]
        return [side(dict(zip(self._names, jets, strict=True))) for side in self._sides]

    def krawczyk(self, box):
        """A box that holds each root of this one, or None if there is none.

        If it lies in the interior of this one, that holds exactly one root, which is regular.
        """
        try:
            jets = self._at(box)
        except Nowhere:
            return None
        if any(jet.value != 0 for jet in jets):
            return None
        n = len(box)
        slopes = [arb(jet.slopes.get(axis, 0)) for jet in jets for axis in range(n)]
        if not all(slope.is_finite() for slope in slopes):
            raise Unbounded
        jacobian, centre = arb_mat(n, n, slopes), arb_mat(n, 1, [side.mid() for side in box])
        values = arb_mat(n, 1, [jet.value for jet in self._at(centre.entries(), slopes=False)])
        offsets = arb_mat(n, 1, box) - centre
        if any(value != 0 for value in (values + jacobian * offsets).entries()):
            return None
        inverse = jacobian.mid().inv(nonstop=True).mid()
        image = (centre - inverse * values + (jacobian**0 - inverse * jacobian) * offsets).entries()
        if not all(side.is_finite() for side in image):
            raise Unbounded
        return image if all(map(arb.overlaps, box, image)) else None

    def root_in(self, box):
        """The one root of a box, which Krawczyk's steps close in on."""
        with ctx.workprec(ROOT_BITS):
            for _ in range(40):
                box, before = self.krawczyk(box), max(side.rad() for side in box)
                radius = max(side.rad() for side in box)
                if radius <= 2.0 ** (40 - ROOT_BITS) or radius > before * 0.9:
                    break
        return Root(tuple(map(_fraction, box)), 1, _fraction(radius))


def _parts(low, high):
    """(centre, radius) for intervals that cover the side."""
    marks = sorted(sign * NEAR * 4**k for sign in (-1, 1) for k in range(13))
    ends = [low, *(mark for mark in marks if low < mark < high), high] if low <= high else []
    ends = list(map(Fraction, ends))
    pairs = pairwise(ends)
    return [(_ball((a + b) / 2), _ball((b - a) / 2 or Fraction(NARROWEST))) for a, b in pairs]


def _about(enclosure):
    """A box about an enclosure that is wide enough for Krawczyk's test."""
    size = max(abs(end) for side in enclosure for end in side) or 1
    radius = max(size / Fraction(2**50), *(high - low for low, high in enclosure))
    return [(_ball((low + high) / 2), _ball(radius)) for low, high in enclosure]


def _search(equations, boxes, allowance, roots):
    """Add to the roots, and return the gaps."""
    waiting, gaps, end = deque(boxes), [], time.process_time() + SECONDS
    while waiting and allowance and time.process_time() < end:
        allowance -= 1
        box = waiting.popleft()
        balls = [arb(centre, radius * OVERLAP) for centre, radius in box]
        try:
            if (image := equations.krawczyk(balls)) is None:
                continue
            pairs = zip(balls, image, strict=True)
            if all(own.contains_interior(new) and new.rad() < own.rad() / 2 for own, new in pairs):
                root = equations.root_in(image)
                if root.error * 2**150 < max(1, *map(abs, root.point)):
                    if not roots_in(root.box, roots):
                        insort(roots, root)
                    continue
        except Unbounded:
            pass
        axis = max(range(len(box)), key=lambda axis: box[axis][1])
        centre, radius = box[axis]
        if radius < NARROWEST * max(1, abs(centre)):
            gaps.append(box)
        else:
            halves = (((centre + sign * radius / 2).mid(), radius / 2) for sign in (-1, 1))
            waiting += ([*box[:axis], half, *box[axis + 1 :]] for half in halves)
    return [
        tuple(
            (_fraction(centre) - _fraction(radius), _fraction(centre) + _fraction(radius))
            for centre, radius in box
        )
        for box in (*gaps, *waiting)
    ]


def _search_domain(equations, domain, roots):
    reach, gaps = FAR if len(domain) == 1 else NEAR, []
    for axis, (low, high) in enumerate(domain):
        beyond = [side for side in ((low, -reach), (reach, high)) if side[0] < side[1]]
        gaps += [(*domain[:axis], side, *domain[axis + 1 :]) for side in beyond]
    for box in product(*(_parts(max(low, -reach), min(high, reach)) for low, high in domain)):
        gaps += _search(equations, [box], FEW_BOXES if abs(box[0][0]) > NEAR else BOXES, roots)
    return gaps


def bisected_roots(problem, domain, enclosures):
    """The regular roots in the domain, if any, and about the enclosures, and the gaps that are left."""
    equations, roots = Equations(problem), []
    with ctx.workprec(SEARCH_BITS):
        gaps = _search_domain(equations, domain, roots) if domain else []
        for enclosure in enclosures:
            if not (domain and roots_in(enclosure, roots)):
                gaps += _search(equations, [_about(enclosure)], BOXES // 5, roots)
    return Roots(roots, gaps)
