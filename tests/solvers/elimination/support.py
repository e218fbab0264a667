"""What the tests of systems share."""

from fractions import Fraction

import sympy

from tests.support import assert_accepted

CUBIC = ("x^3 - y^3 - 2x^2 + 4xy", "xy^2 + x^2 = y^2")


def assert_solutions(solution, expected, digits=30):
    """`expected` has (x, y, multiplicity) in any order, with SymPy's exact numbers or integers.

    A rational coordinate must be reported exactly; any other must lie in an enclosure of `digits` digits.
    """

    def encloses(lower, upper, value):
        value = sympy.sympify(value)
        if value.is_Rational:
            return lower == upper == Fraction(value.p, value.q)
        close = sympy.Rational(value.evalf(digits + 500))
        return lower < Fraction(close.p, close.q) < upper and (upper - lower) * 10 ** (digits - 1) <= abs(
            upper
        )

    assert len(solution) == len(expected)
    for root in solution:
        assert_accepted(root.certificate)
    for *point, multiplicity in expected:
        found = [root for root in solution if all(map(encloses, root.lower, root.upper, point))]
        assert [root.multiplicity for root in found] == [multiplicity], point
