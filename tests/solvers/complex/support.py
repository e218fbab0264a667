"""What the tests of complex roots share."""

from fractions import Fraction
from functools import partial

from flint import acb, arb, ctx, fmpq

from tests.support import solved

certified = partial(solved, complex=True)


def exact_parts(root):
    """Each coordinate if it is exact, else None."""
    return tuple(low if low == high else None for low, high in zip(root.lower, root.upper, strict=True))


def holds(root, point):
    return all(low <= value <= high for low, value, high in zip(root.lower, point, root.upper, strict=True))


def has_digits(root, digits):
    return all(
        (high - low) * 10 ** (digits - 1) <= max(abs(low), abs(high))
        for low, high in zip(root.lower, root.upper, strict=True)
    )


def rational(value):
    return fmpq(*Fraction(value).as_integer_ratio())


def assert_roots_are(solution, expected, bits):
    """Each expected ball, which is far narrower than the enclosures, meets a different one."""
    with ctx.workprec(bits):
        boxes = [
            acb(*(arb(rational(a)).union(rational(b)) for a, b in zip(root.lower, root.upper, strict=True)))
            for root in solution
        ]
        matches = [[k for k, box in enumerate(boxes) if box.overlaps(ball)] for ball in expected]
    assert sorted(matches) == [[k] for k in range(len(boxes))]
