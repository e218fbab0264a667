"""`count` on closed intervals and rectangles."""

from fractions import Fraction

import pytest
from flint import fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

import verified_roots as vr
from verified_roots.api import counting
from verified_roots.errors import InfiniteSolutionsError, InputError

grid = st.integers(-4, 4).map(lambda k: Fraction(k, 2))
spans = st.tuples(grid, grid).map(sorted) | st.tuples(st.none(), grid) | st.tuples(grid, st.none())


def counts(*arguments, **options):
    counted = vr.count(*arguments, **options)
    return counted.distinct, counted.with_multiplicity


def within(span, x):
    return (span[0] is None or span[0] <= x) and (span[1] is None or x <= span[1])


@pytest.mark.parametrize(
    ("chain_bits", "side_bits"), [(10**9, 10**9), (-1, 10**9), (-1, -1)], ids=["chains", "isolation", "discs"]
)
@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(
    st.lists(st.tuples(grid, grid), min_size=1, max_size=4), st.integers(0, 2), st.booleans(), spans, spans
)
def test_roots_on_edges_and_corners(chain_bits, side_bits, roots, repeats, conjugates, x, y):
    roots = roots + roots[:repeats] * repeats
    roots += [(a, -b) for a, b in roots if conjugates]
    text = "(2 + i)" * (repeats == 1) + "".join(f"(z - ({a}) - ({b})*i)" for a, b in roots)
    inside = [root for root in roots if within(x, root[0]) and within(y, root[1])]
    on_line = [a for a, _ in roots if within(x, a)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(counting, "_CHAIN_BITS", chain_bits)
        patch.setattr(counting, "_SIDE_BITS", side_bits)
        assert counts(text, domain=[x, y], complex=True) == (len(set(inside)), len(inside))
        real = "(x^2 + 1)" + "".join(f"(x - ({a}))" for a, _ in roots)
        assert counts(real, domain=x) == (len(set(on_line)), len(on_line))


@pytest.mark.parametrize(
    ("equation", "domain", "expected"),
    [
        ("x^5 - 10x^3 + 6x + 1", "[-1,1]", (3, 3)),
        ("(x^2 - 2)^3 x", None, (3, 7)),
        ("x^2 - 2", ("1.4142135623730950488016887242096980785696718753769", 2), (1, 1)),
        ("x^2 - 10", (0, "pi"), (0, 0)),
        ("x^2 - 9", ("e", "pi"), (1, 1)),
        ("x - 3", ("pi", "pi"), (0, 0)),
        ("x - 3.14159265358979323846264338327950288419716939937510582097494459", ("pi", 4), (0, 0)),
        ("(x^2 - 1)(x - 1)/(x - 1)", None, (1, 1)),
        ("1/x", None, (0, 0)),
        ([7], None, (0, 0)),
    ],
)
def test_real(equation, domain, expected):
    assert counts(equation, domain=domain) == expected


@pytest.mark.parametrize(
    ("equation", "domain", "expected"),
    [
        ("(z^2 - i)^2 (z + 1)", None, (3, 5)),
        ("z^2 - 2", [(-2, 2), (0, 1)], (2, 2)),
        ("z^2 + 2", [(0, 0), (0, "inf")], (1, 1)),
        ("z^2 - 2i", [(1, 1), (1, 1)], (1, 1)),
        ("z^2 + 9", [(-1, 1), (0, "pi")], (1, 1)),
        ("z^200 - 1", [(0, 1), (0, 1)], (51, 51)),
        ("(z^1200 - 1)^2", [(0, 1), (0, 1)], (301, 602)),
        ("z^600 - 1", [("1/2", 1), (0, 1)], (101, 101)),
        ("z^40 - 3", [(0, "1e9999"), (0, "1e9999")], (11, 11)),
        ([3], [(0, 1), (0, 1)], (0, 0)),
    ],
)
def test_complex(equation, domain, expected):
    assert counts(equation, domain=domain, complex=True) == expected


def test_high_degree():
    # The roots are cos((2k - 1)π/400), and those for k <= 67 are at least 1/2.
    assert counts(fmpz_poly.chebyshev_t(200), domain=("1/2", 1)) == (67, 67)
    assert counts("(x^500 - 2)^2", domain=(0, 2)) == (1, 2)


@pytest.mark.parametrize("complex", [False, True])
def test_zero_polynomial(complex):
    with pytest.raises(InfiniteSolutionsError):
        vr.count("x - x", complex=complex)


@pytest.mark.parametrize(
    ("equation", "domain", "message"),
    [
        ("x^2 - 2", (0, "sqrt(2)"), "irrational end"),
        ("sin(x)", (0, 1), "polynomial"),
        ("x - pi", None, "rational coefficients"),
        (["x - y", "x + y"], None, "one equation"),
    ],
)
def test_refusals(equation, domain, message):
    with pytest.raises(InputError, match=message):
        vr.count(equation, domain=domain)
