"""Bounding, counting and locating roots."""

from fractions import Fraction
from typing import cast

from flint import fmpq, fmpq_poly

from ..arithmetic.convert import to_fraction
from ..bounds.descartes import sign_changes as count_changes
from ..classical import cauchy, euclid, fourier, sturm, sturm_search, vieta
from ..classical import root_bound as shafarevich
from ..classical.cauchy import RectangleCount
from ..classical.euclid import Division
from ..classical.root_bound import RootBound
from ..classical.signs import signs_at
from ..errors import InputError
from ..limits import check_degree
from ._exchange import (
    Bounds,
    Polynomial,
    is_second,
    read_box,
    read_complex,
    read_gaussian,
    read_interval,
    read_number,
    read_point,
    read_polynomial,
    read_sequence,
    read_span,
    read_whole,
    to_bounds,
    to_polynomial,
    to_public,
)


def root_bound(f: object, decimals: int = 0) -> RootBound[Fraction, Bounds]:
    """Shafarevich's N = max (n |ck/c0|)^(1/k), and the next number of `decimals` places strictly above it.

    A root may have the modulus N itself, as here:

    >>> root_bound("x^3 - x^2 - 3x - 9").enclosure
    (Fraction(3, 1), Fraction(3, 1))
    """
    bound = shafarevich.root_bound(read_polynomial(f), read_whole(decimals, "decimals", most=1000))
    return cast("RootBound[Fraction, Bounds]", to_public(bound))


def divide(f: object, g: object) -> Division[Polynomial]:
    """The long division of f by g, line by line.

    >>> divide("x^2 + 1", "x - 2").remainder
    (Fraction(5, 1),)
    """
    return cast(
        "Division[Polynomial]", to_public(euclid.long_division(read_polynomial(f), read_polynomial(g)))
    )


def common_roots(f: object, g: object) -> Polynomial:
    """The monic gcd, whose roots are the common roots of f and g.

    >>> common_roots("x^2 - 1", "x^3 + 1")
    (Fraction(1, 1), Fraction(1, 1))
    """
    return to_polynomial(read_polynomial(f).gcd(read_polynomial(g)))


def multiple_roots(f: object) -> Polynomial:
    """The monic gcd(f, f'), whose roots are the multiple roots of f.

    >>> multiple_roots("x^3 - 3x + 2")
    (Fraction(1, 1), Fraction(-1, 1))
    """
    return to_polynomial(euclid.repeated_part(read_polynomial(f)))


def multiplicity(f: object, root: object) -> int:
    """(f'/T)(z) / (f/T)'(z) with T = gcd(f, f'), for a root z.

    An irrational root is given by its minimal polynomial, as a list of coefficients.

    >>> multiplicity("(x^2 + 1)^3 (x - 1)", "i"), multiplicity("(x^2 - 2)^2", [1, 0, -2])
    (3, 2)
    """
    polynomial = read_polynomial(f)
    if isinstance(root, list | tuple):
        minimal = read_polynomial(root)
    else:
        x, y = read_complex(root)
        minimal = fmpq_poly([x * x + y * y, -2 * x, 1] if y else [-x, 1])
    if [power for _, power in minimal.factor()[1]] != [1]:
        raise InputError("a minimal polynomial must be irreducible")
    if not (polynomial % minimal).is_zero():
        raise InputError("the multiplicity formula holds only at a root")
    above, below = (part % minimal for part in euclid.multiplicity_formula(polynomial))
    return int((above // below)[0].p)


def from_roots(roots: object) -> Polynomial:
    """The monic polynomial with these roots, by Scheuermann's table.

    >>> [int(coefficient) for coefficient in from_roots([1, -2, 3])]
    [1, -2, -5, 6]
    """
    entries = read_sequence(roots, "the roots")
    check_degree(len(entries))
    return tuple(map(to_fraction, vieta.monic_coefficients(map(read_number, entries), fmpq(1))))


def sturm_chain(f: object, g: object = None) -> tuple[Polynomial, ...]:
    """f, g (by default f') and the negated remainders, unscaled. The last member is their gcd.

    >>> sturm_chain("x^2 - 2")[2]
    (Fraction(2, 1),)
    """
    first = read_polynomial(f)
    second = first.derivative() if g is None else read_polynomial(g)
    return tuple(map(to_polynomial, sturm.remainder_chain(first, second, primitive=False)))


def fourier_sequence(f: object) -> tuple[Polynomial, ...]:
    """f and all its derivatives other than 0.

    >>> len(fourier_sequence("x^3 - 2x - 4"))
    4
    """
    return tuple(map(to_polynomial, fourier.fourier_sequence(read_polynomial(f))))


def signs(polynomials: object, x: object, side: str | None = None) -> tuple[int, ...]:
    """The sign of each polynomial at x, which may be infinite, or just to its "left" or "right".

    >>> signs(fourier_sequence("x^3 - 2x - 4"), 0), signs(fourier_sequence("x^3 - 2x - 4"), 0, "left")
    ((-1, -1, 0, 1), (-1, -1, -1, 1))
    """
    direction = 0 if side is None else 1 if is_second(side, "side", "left", "right") else -1
    return signs_at(
        map(read_polynomial, read_sequence(polynomials, "the polynomials")), read_point(x), direction
    )


def sign_changes(numbers: object) -> int:
    """The changes of sign in a sequence, zeros skipped.

    >>> sign_changes([1, 0, -2, -4])
    1
    """
    return count_changes(map(read_number, read_sequence(numbers, "the numbers")))


def characteristic(f: object, g: object, a: object = "-inf", b: object = "inf") -> Fraction:
    """Cauchy's index of g/f from a to b: the roots of f at which fg turns positive, less the reverse.

    Common factors are cancelled first, and a root of f at an end counts one half.

    >>> characteristic([1, -8, 19, -12], [1, -9, 27, -26], 0, 5)
    Fraction(-1, 1)
    """
    return to_fraction(
        sturm.cauchy_index(read_polynomial(g), read_polynomial(f), read_point(a), read_point(b))
    )


def sturm_count(f: object, interval: object = None) -> int:
    """The number of distinct roots in a closed interval, by default the whole line.

    >>> sturm_count("(x - 1)^2 (x - 2)(x - 3)", (1, 4))
    3
    """
    return sturm.SturmChain(read_polynomial(f)).count(read_span(interval))


def fourier_bound(f: object, interval: object = None) -> int:
    """The number of roots in an open interval, with multiplicity, is this or less by an even number.

    >>> fourier_bound("x^3 - 2x - 4", ("-inf", 0))
    2
    """
    return fourier.fourier_bound(read_polynomial(f), read_span(interval))


def descartes_bounds(f: object) -> tuple[int, int]:
    """Fourier's bounds for the negative roots and for the positive ones, which the coefficients show.

    >>> descartes_bounds("x^5 - 10x^3 + 6x + 1")
    (3, 2)
    """
    return fourier.descartes_bounds(read_polynomial(f))


def rolle_bound(f: object, interval: object = None) -> int:
    """At most this many distinct roots lie in a closed interval: one more than f' has inside it.

    >>> rolle_bound("x^3 + 3x - 1")
    1
    """
    return fourier.rolle_bound(read_polynomial(f), read_span(interval))


def isolate(f: object, interval: object = None, parts: int = 2) -> tuple[Bounds, ...]:
    """An interval for each distinct root, by Sturm's count and cuts into `parts`: halves, tenths or others.

    A root that is a cut point comes as an interval of that point alone.

    >>> [tuple(map(str, bounds)) for bounds in isolate("x^3 - 2x")]
    [('-3/2', '-3/4'), ('0', '0'), ('3/4', '3/2')]
    """
    found = sturm_search.isolate_roots(
        read_polynomial(f), read_span(interval), read_whole(parts, "parts", 2, 1000)
    )
    return tuple(map(to_bounds, found))


def subdivide(f: object, interval: object, rounds: int, parts: int = 2) -> tuple[Bounds, ...]:
    """The piece kept in each round around the interval's one distinct root, which may be multiple.

    >>> subdivide("x^3 + 3x - 1", (0, 1), 2, parts=10)[-1]
    (Fraction(8, 25), Fraction(33, 100))
    """
    pieces = sturm_search.narrow_root(
        read_polynomial(f),
        read_interval(interval),
        read_whole(parts, "parts", 2, 1000),
        read_whole(rounds, "rounds"),
    )
    return tuple(map(to_bounds, pieces))


def root_decimals(f: object, interval: object, decimals: int) -> Fraction:
    """The interval's one distinct root, cut off after `decimals` places.

    >>> float(root_decimals("x^3 + 3x - 1", (0, 1), 6))
    0.322185
    """
    places = read_whole(decimals, "decimals")
    return to_fraction(sturm_search.truncated_root(read_polynomial(f), read_interval(interval), places))


def real_imaginary_parts(f: object) -> tuple[str, str]:
    """P and Q with f(x + iy) = P + iQ, as text.

    >>> real_imaginary_parts("z^2 - i")
    ('x^2 - y^2', '2*x*y - 1')
    """
    real, imaginary = read_gaussian(f).parts()
    return str(real), str(imaginary)


def cauchy_count(f: object, rectangle: object) -> RectangleCount[Fraction, Polynomial]:
    """The complex roots in a rectangle, given by the intervals of the real and the imaginary part.

    >>> counted = cauchy_count("z^3 - 2z - 4", [(-2, 3), (-2, 2)])
    >>> [int(side.index) for side in counted.sides], counted.inside, counted.on_boundary
    ([2, 1, 2, 1], 3, 0)
    """
    counted = cauchy.count_in_rectangle(read_gaussian(f), *read_box(rectangle))
    return cast("RectangleCount[Fraction, Polynomial]", to_public(counted))
