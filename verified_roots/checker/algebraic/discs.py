"""The rule `discs`: complex roots of a polynomial."""

from fractions import Fraction

from ..core.boxes import Box, Point, find_overlap
from ..core.errors import Rejected, require
from ..core.numbers import times
from ..core.polynomials import IMAGINARY, Polynomial, constant
from ..core.reader import Value
from ..core.statement import Statement
from .expansion import expand_polynomial
from .factors import check_multiplicity, check_product, read_factors
from .fast.discs import NewtonDiscs
from .fast.signs import FastSigns
from .signs import Signs


def check_discs(statement: Statement, proof: Value) -> None:
    proof.with_keys(["rule", "factors", "roots", "others"])
    require(statement.graph.is_complex, "the rule discs applies to the complex field only")
    factors = read_factors(proof["factors"], "imaginary")
    others = [entry.with_keys(["factor", "box"], ["centre"]) for entry in proof["others"].entries()]
    witnesses = [entry.with_keys(["factor"], ["centre"]) for entry in statement.witnesses(proof)] + others
    boxes = [root.box for root in statement.roots] + [entry["box"].box(2) for entry in others]
    owners = [witness["factor"].index(len(factors)) for witness in witnesses]

    check_product(expand_polynomial(statement.graph, statement.equations[0]), factors, "the equation")
    degree = sum(factor.polynomial.degree for factor in factors)
    require(len(boxes) == degree, "the number of boxes is not the degree of the factors")
    if pair := find_overlap(boxes):
        raise Rejected(
            f"the boxes of {witnesses[pair[0]].path} and {witnesses[pair[1]].path} are not disjoint"
        )
    tests = [_RootTests(factor.polynomial) for factor in factors]
    for index, (witness, box, owner) in enumerate(zip(witnesses, boxes, owners, strict=True)):
        tests[owner].check(witness, box)
        if index < len(statement.roots):
            check_multiplicity(index, statement.roots[index], factors[owner])
        else:
            witness.require(statement.may_omit(box), "the statement leaves this root out")


class _RootTests:
    """The three ways to show that a box holds a root of one factor F."""

    def __init__(self, f: Polynomial) -> None:
        self.f, self.discs = f, NewtonDiscs(f)
        self.lines: dict[tuple[int, Fraction], list[Signs]] = {}

    def check(self, witness: Value, box: Box) -> None:
        fixed = [axis for axis, (low, high) in enumerate(box) if low == high]
        witness.require(
            ("centre" in witness) != bool(fixed), "a centre belongs to boxes with an interior only"
        )
        if len(fixed) == 2:
            axis = int(box[0][0] != 0)
            signs = [part.at(box[1 - axis][0]) for part in self.along(axis, box[axis][0])]
            witness.require(not any(signs), "the factor is not 0 at the point")
        elif fixed:
            parts = self.along(fixed[0], box[fixed[0]][0])
            witness.require(len(parts) == 1, "the factor is neither real nor imaginary along the segment")
            low, high = map(parts[0].at, box[1 - fixed[0]])
            witness.require(low * high < 0, "the factor does not have opposite signs at the segment's ends")
        else:
            centre = witness["centre"].point(2)
            fits = self.discs.fits(centre, box)
            witness.require(
                disc_fits(self.f, centre, box) if fits is None else fits,
                "the disc about the centre does not lie in the box",
            )

    def along(self, axis: int, value: Fraction) -> list[Signs]:
        """Those of U and V that are not 0, where F is a positive multiple of U + iV on this line."""
        if (axis, value) not in self.lines:
            fixed, free = (IMAGINARY, 1) if axis else (0, 1 + IMAGINARY)
            line = Polynomial({fixed: value.numerator, free: value.denominator})
            parts = self.f.at(line, constant(value.denominator)).coefficients(IMAGINARY).values()
            if len(self.lines) > 8:
                self.lines.clear()
            self.lines[axis, value] = [FastSigns(part) for part in parts]
        return self.lines[axis, value]


def disc_fits(f: Polynomial, z: Point, box: Box) -> bool:
    """Whether z is in the box, and degree |F(z)| is at most |F'(z)| times its distance from each side."""
    (a, m), (b, n) = (c.as_integer_ratio() for c in z)
    above, below = Polynomial({0: times(a, n), IMAGINARY: times(b, m)}), times(m, n)
    value, slope = (
        sum(times(c, c) for c in p.at(above, constant(below)).values()) for p in (f, f.derivative())
    )
    for c, (low, high) in zip(z, box, strict=True):
        for left, right in (low, c), (c, high):
            gap = times(right.numerator, left.denominator) - times(left.numerator, right.denominator)
            # The value has one more factor `below` than the slope, and gap lacks its denominators.
            reach, room = f.degree * times(left.denominator, right.denominator), times(gap, below)
            if gap < 0 or times(times(reach, reach), value) > times(times(room, room), slope):
                return False
    return True
