"""Whether the disc of radius degree |F(z)/F'(z)| about z lies in a box, in ball arithmetic."""

from fractions import Fraction
from operator import mul

from ...core.boxes import Box, Interval, Point, at_most
from ...core.numbers import bit_size, exactly, floor_divide, scaled, times
from ...core.polynomials import IMAGINARY, Polynomial
from .horner import Evaluator, magnitude


def _distance(left: Fraction, right: Fraction) -> Interval:
    """Short bounds of right - left, found without a gcd. The lower one has its sign."""
    gap = times(right.numerator, left.denominator) - times(left.numerator, right.denominator)
    below = times(left.denominator, right.denominator)
    exponent = gap.bit_length() - below.bit_length() - 64
    least = floor_divide(gap << max(-exponent, 0), below << max(exponent, 0))
    return scaled(least, exponent), scaled(least + 1, exponent)


class NewtonDiscs:
    def __init__(self, f: Polynomial) -> None:
        self.f, self.values, self.slopes = f, Evaluator(f), Evaluator(f.derivative())
        self.radii: dict[Point, Fraction] = {}  # upper bounds that have been shown

    def fits(self, z: Point, box: Box) -> bool | None:
        """None if exact arithmetic has become no dearer."""
        sides = [pair for c, (low, high) in zip(z, box, strict=True) for pair in ((low, c), (c, high))]
        room, most_room = map(min, zip(*(_distance(*pair) for pair in sides), strict=True))
        if room <= 0:
            return False if room else None
        # For a real polynomial the radius is the same at the conjugate.
        key = (z[0], z[1] if self.f.support & IMAGINARY else abs(z[1]))
        if key in self.radii and self.radii[key] <= room:
            return True
        degree, bits = self.f.degree, max(magnitude(*z) - magnitude(room), 0)
        for precision in self.values.precisions(z, bits, degree * sum(map(bit_size, z)) + self.f.height):
            least, most = (degree * m for m in self.values.ball(z, precision).modulus())
            least_slope, most_slope = self.slopes.ball(z, precision - bits).modulus()
            if at_most(most, exactly(mul, room, least_slope)):  # so F'(z) is not 0, as most is positive
                self.radii[key] = room
                return True
            if not at_most(least, exactly(mul, most_room, most_slope)):
                return False
        return None
