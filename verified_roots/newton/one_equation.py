"""Newton's step for one equation, with the two-sided correction [M, N].

The formulas take exact intervals, real balls or complex boxes. In the complex plane the mean values of
the proofs are integrals along segments, which lie in the same convex enclosures.
"""

from ..arithmetic.balls import Enclosure, square


def correction_bounds(slope: Enclosure, curvature: Enclosure) -> Enclosure:
    """[M, N], from enclosures of f' and f'' on a region. The first must exclude 0."""
    if slope.contains(0):
        raise ZeroDivisionError("the bound of f' contains 0, so M and N do not exist")
    return curvature / (slope * -2)


def takes_rule_h(region: Enclosure, start: Enclosure, h: Enclosure) -> bool:
    """Whether the Newton point lies in the region on which M and N were formed, as rule h needs."""
    return region.contains(start + h)


def corrected_point(start: Enclosure, h: Enclosure, bounds: Enclosure, distance: Enclosure) -> Enclosure:
    """a + h + [M, N] · distance², where the distance is h in rule h and the region less a in rule width."""
    return start + h + bounds * square(distance)


def corrected_step(region: Enclosure, start: Enclosure, h: Enclosure, bounds: Enclosure) -> Enclosure:
    """The Newton point with its correction, by rule h where that is valid and else by rule width.

    Hypothesis: `bounds` is [M, N] on the region, `start` is a point a of it, and `h` holds -f(a)/f'(a).
    Conclusion: the region has at most one root, and the result holds it if there is one. If the result
    lies inside the region, there is one (by interval Newton at a + h, or by Brouwer's theorem).
    """
    if not region.contains(start):
        raise ValueError("the start lies outside the region on which M and N were formed")
    distance = h if takes_rule_h(region, start, h) else region - start
    return corrected_point(start, h, bounds, distance)
