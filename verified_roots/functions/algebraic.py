"""The modulus, the square and cube roots, and what is made of them."""

from flint import arb, fmpq

from ..arithmetic.ranges import NON_NEGATIVE, REALS, Range
from .entry import Function
from .ranges import rising


def rational_root(value: fmpq, degree: int) -> fmpq | None:
    """The root of a number that is not negative, if it is rational."""
    if value < 0 or degree > max(value.height_bits(), 3):
        return value if value in (0, 1) else None
    root = fmpq(value.p.root(degree), value.q.root(degree))
    return root if root**degree == value else None


def _rational_cube_root(x: fmpq, _: int) -> fmpq | None:
    root = rational_root(abs(x), 3)
    return -root if root and x < 0 else root


def _cube_root(x: arb, _: int) -> arb:
    return x if x.is_zero() else x.sgn() * abs(x).root(3)


def _modulus(x: arb, order: int) -> arb:
    return abs(x) if not order else x.sgn() if order == 1 else arb(0)


def _special_modulus(x: fmpq, order: int) -> fmpq | None:
    if not order:
        return abs(x)
    return (x / abs(x) if order == 1 else fmpq(0)) if x else None


def _modulus_range(function: Function, x: Range, order: int) -> Range:
    if not order:
        return abs(x)
    return Range.point(fmpq(x.sign if order == 1 else 0)) if x.sign else REALS


def _of_two(formula: str) -> Function:
    return Function(arguments=("x", "y"), is_associative=True, abbreviates=formula)


ENTRIES = {
    "abs": Function(
        _modulus, image=_modulus_range, smooth_at_zero=False, special=_special_modulus, keeps_zeros=True
    ),
    "sqrt": Function(
        lambda x, _: x.sqrt(),
        derivative="(1/2)/sqrt(a)",
        domain=NON_NEGATIVE,
        values=NON_NEGATIVE,
        special=lambda x, _: rational_root(x, 2),
        keeps_zeros=True,
        root_degree=2,
        image=rising,
    ),
    "cbrt": Function(
        _cube_root,
        derivative="(1/3)/cbrt(a)^2",
        smooth_at_zero=False,
        special=_rational_cube_root,
        keeps_zeros=True,
        root_degree=3,
        image=rising,
    ),
    "hypot": _of_two("sqrt(a^2 + b^2)"),
    "min": _of_two("(a + b - abs(a - b))/2"),
    "max": _of_two("(a + b + abs(a - b))/2"),
}
