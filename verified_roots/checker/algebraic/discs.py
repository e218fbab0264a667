"""The rule `discs`: complex roots of a polynomial."""

from fractions import Fraction
from math import isqrt

from ..core.boxes import Box, Point, find_overlap
from ..core.errors import Rejected, TooLarge, require
from ..core.numbers import MAX_STORED_BITS, Budget, bit_size
from ..core.polynomials import Algebra
from ..core.reader import Value
from ..core.statement import Statement
from .dense import Dense, derivative, height, substituted
from .factors import MAX_DEGREE, Factor, check_multiplicity, check_product, expand_polynomial, read_factors
from .horner import Evaluator, Powers

Parts = tuple[Dense, Dense]  # the real and the imaginary parts of the coefficients


def check_discs(statement: Statement, proof: Value) -> None:
    proof.with_keys(["rule", "factors", "roots", "others"])
    require(statement.graph.is_complex, "the rule discs applies to the complex field only")
    factors = read_factors(proof["factors"], "imaginary")
    others = [entry.with_keys(["factor", "box"], ["centre"]) for entry in proof["others"].entries()]
    witnesses = [entry.with_keys(["factor"], ["centre"]) for entry in statement.witnesses(proof)] + others
    boxes = [root.box for root in statement.roots] + [entry["box"].box(2) for entry in others]
    owners = [witness["factor"].index(len(factors)) for witness in witnesses]

    form = expand_polynomial(statement.graph, statement.equations[0], Algebra(MAX_DEGREE))
    check_product(form, factors, "the equation")
    require(
        len(boxes) == sum(f.degree for f in factors), "the number of boxes is not the degree of the factors"
    )
    if pair := find_overlap(boxes):
        raise Rejected(
            f"the boxes of {witnesses[pair[0]].path} and {witnesses[pair[1]].path} are not disjoint"
        )
    tests = [_RootTests(factor) for factor in factors]
    for index, (witness, box, owner) in enumerate(zip(witnesses, boxes, owners, strict=True)):
        tests[owner].check(witness, box)
        if index < len(statement.roots):
            check_multiplicity(index, statement.roots[index], factors[owner])
        else:
            witness.require(statement.may_omit(box), "the statement leaves this root out")


def _turned(parts: Parts, quarters: int) -> Parts:
    """F(i^quarters z)."""
    turned = [
        ((a, b), (-b, a), (-a, -b), (b, -a))[j * quarters % 4]
        for j, (a, b) in enumerate(zip(*parts, strict=True))
    ]
    return [a for a, _ in turned], [b for _, b in turned]


def _shifted(a: Dense, shift: Fraction) -> Dense:
    """a(shift + z), times a positive number that depends only on the shift and the length of a."""
    if shift == 0:
        return a
    if len(a) * (len(a) * bit_size(shift) + height(a)) > MAX_STORED_BITS:
        raise TooLarge("a factor along a line takes more than 256 MB")
    below = shift.denominator
    result, _ = substituted(a, shift.numerator, below, below, below ** (len(a) - 1), Budget())
    return result + [0] * (len(a) - len(result))


def _modulus(parts: list[Evaluator], z: Point, precision: int) -> tuple[int, int]:
    """Bounds of 2^precision |F(z)|, for the polynomial F with these real and imaginary parts."""
    powers = Powers(z[0], z[1], precision, parts[0].degree)
    (a, b, r), (c, d, s) = (part.value(powers) for part in parts)
    modulus = isqrt((a - d) ** 2 + (b + c) ** 2)
    return modulus - r - s, modulus + 1 + r + s


class _RootTests:
    """The three ways to show that a box holds a root of one factor F."""

    def __init__(self, factor: Factor) -> None:
        self.factor = factor
        self.is_real = not any(factor.imaginary)
        self.values = [factor.evaluator, Evaluator(factor.imaginary)]
        self.slopes = [Evaluator(derivative(part.coefficients)) for part in self.values]
        self.lines: dict[tuple[int, Fraction], list[Evaluator]] = {}
        self.discs: set[tuple[Point, Fraction]] = set()

    def check(self, witness: Value, box: Box) -> None:
        fixed = [axis for axis, (low, high) in enumerate(box) if low == high]
        witness.require(
            ("centre" in witness) != bool(fixed), "a centre belongs to boxes with an interior only"
        )
        if len(fixed) == 2:
            witness.require(self.vanishes((box[0][0], box[1][0])), "the factor is not 0 at the point")
        elif fixed:
            parts = [part for part in self.along(fixed[0], box[fixed[0]][0]) if part.blocks]
            witness.require(len(parts) == 1, "the factor is neither real nor imaginary along the segment")
            low, high = map(parts[0].sign, box[1 - fixed[0]])
            witness.require(low * high < 0, "the factor does not have opposite signs at the segment's ends")
        else:
            centre = witness["centre"].point(2)
            room = min(min(c - low, high - c) for c, (low, high) in zip(centre, box, strict=True))
            witness.require(
                self.has_root_within(centre, room), "the disc about the centre does not lie in the box"
            )

    def along(self, axis: int, value: Fraction) -> list[Evaluator]:
        """U and V with F = U + iV, up to a positive factor, on the line where this coordinate is fixed."""
        if (axis, value) not in self.lines:
            # F(value + i y) is a shift and then a turn. F(x + i value) is G(value - i x), for G(w) = F(i w).
            real, imaginary = _turned((self.factor.real, self.factor.imaginary), axis)
            parts = _turned((_shifted(real, value), _shifted(imaginary, value)), -1 if axis else 1)
            self.lines[axis, value] = [Evaluator(part) for part in parts]
        return self.lines[axis, value]

    def vanishes(self, z: Point) -> bool:
        axis = int(z[0] != 0)
        return all(part.vanishes(z[1 - axis]) for part in self.along(axis, z[axis]))

    def has_root_within(self, z: Point, room: Fraction) -> bool:
        """Whether z is a root, or degree * |F(z)/F'(z)| is shown to be at most room."""
        if room <= 0:
            return room == 0 and self.vanishes(z)
        if self.is_real and ((z[0], -z[1]), room) in self.discs:
            return True  # the roots of a real polynomial come in conjugate pairs
        degree = self.factor.degree
        bits = max(room.denominator.bit_length() - room.numerator.bit_length(), 0)
        scaled_room = room.numerator << bits
        # A value of F' that is not 0 is at least the reciprocal of z's common denominator to the degree.
        enough = 4 * degree * (bit_size(z[0]) + bit_size(z[1])) + 4 * height(
            self.factor.real + self.factor.imaginary
        )
        for guard in self.values[0].guards():
            least, most = (degree * room.denominator * m for m in _modulus(self.values, z, bits + guard))
            least_slope, most_slope = _modulus(self.slopes, z, guard)
            if most <= scaled_room * least_slope:  # so F'(z) is not 0, as most is positive
                self.discs.add((z, room))
                return True
            if least > scaled_room * most_slope or guard > enough + 256:
                break
        return False
