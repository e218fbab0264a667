"""Polynomials with known roots: bounds hold the true range, counts are exact, and no step loses a root."""

from fractions import Fraction
from math import prod

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from verified_roots import methods
from verified_roots.errors import InputError

seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)


def fractions(low, high):
    return st.builds(
        lambda p, q: Fraction(p * q // 12, q),
        st.integers(12 * low, 12 * high),
        st.sampled_from([1, 2, 3, 12]),
    )


def intervals(low, high):
    return st.tuples(fractions(low, high), fractions(low, high)).map(sorted)


def value(poly, x):
    return sum(coefficient * x**power for power, coefficient in enumerate(reversed(poly)))


def samples(interval):
    a, b = interval
    return [a + (b - a) * k / 8 for k in range(9)]


def holds(bounds, point):
    return bounds is not None and bounds[0] <= point <= bounds[1]


@st.composite
def with_known_roots(draw, low=-4):
    """A polynomial and all its real roots, some of them repeated. It may have a pair of others."""
    roots = draw(st.lists(fractions(low, 4), max_size=5))
    roots += roots[: draw(st.integers(0, 2))]
    leading = draw(st.sampled_from([1, -3]))
    poly = [leading * coefficient for coefficient in methods.from_roots(roots)]
    if draw(st.booleans()):
        poly = [
            a - 2 * b + 2 * c for a, b, c in zip([*poly, 0, 0], [0, *poly, 0], [0, 0, *poly], strict=True)
        ]
    return poly, roots


polynomials = st.lists(fractions(-9, 9), min_size=1, max_size=8)


@seeded
@given(st.lists(fractions(-9, 9), max_size=6), fractions(-9, 9))
def test_from_roots_is_the_product(roots, x):
    assert value(methods.from_roots(roots), x) == prod(x - root for root in roots)


@seeded
@given(polynomials, intervals(-3, 3))
def test_ranges_hold_the_values(poly, interval):
    for method in methods.horner_range, methods.nested_range, methods.split_range:
        bounds = method(poly, interval)
        assert all(holds(bounds, value(poly, x)) for x in samples(interval))


@seeded
@given(polynomials, intervals(0, 3), st.integers(0, 9))
def test_bounding_polynomials_bound(poly, interval, degree):
    below, above = (methods.bounding_polynomial(poly, interval, side, degree) for side in ("lower", "upper"))
    assert max(len(below), len(above)) <= degree + 1
    assert all(value(below, x) <= value(poly, x) <= value(above, x) for x in samples(interval))


@seeded
@given(
    st.dictionaries(st.tuples(*[st.integers(0, 3)] * 3), fractions(-5, 5), max_size=6),
    st.tuples(*[intervals(-2, 2)] * 3),
    st.tuples(*[st.integers(0, 8)] * 3),
)
def test_split_holds_the_values_in_three_variables(terms, box, places):
    point = [samples(side)[place] for side, place in zip(box, places, strict=True)]
    true = sum(coefficient * prod(map(pow, point, powers)) for powers, coefficient in terms.items())
    assert holds(methods.split_range(terms, *box), true)


@seeded
@given(with_known_roots(), intervals(-4, 4))
def test_counts(known, interval):
    (poly, roots), (a, b) = known, interval
    distinct = {root for root in roots if a <= root <= b}
    assert methods.sturm_count(poly, interval) == len(distinct) <= methods.rolle_bound(poly, interval)
    assert methods.fourier_bound(poly, interval) - sum(a < root < b for root in roots) in range(0, 20, 2)
    negative, positive = methods.descartes_bounds(poly)
    assert negative - sum(root < 0 for root in roots) in (0, 2)
    assert positive - sum(root > 0 for root in roots) in (0, 2, 4, 6)
    assert all(abs(root) <= methods.root_bound(poly, 1).enclosure[1] for root in roots)
    assert all(methods.multiplicity(poly, root) == roots.count(root) for root in roots)
    assert not methods.tail_test(poly, abs(a)) or all(root < abs(a) for root in roots)


@seeded
@given(with_known_roots(), intervals(-4, 4), st.sampled_from([2, 10]))
def test_searches_find_each_root_once(known, interval, parts):
    poly, roots = known
    inside = sorted({root for root in roots if holds(interval, root)})
    search = methods.farago_search(poly, interval, decimals=6)
    assert not search.undecided
    for found in methods.isolate(poly, interval, parts), search.enclosures:
        assert [[root for root in inside if holds(bounds, root)] for bounds in found] == [
            [root] for root in inside
        ]
    for bounds, root in zip(search.enclosures, inside, strict=True):
        assert methods.root_decimals(poly, bounds, 7) == Fraction(int(root * 10**7), 10**7)


@seeded
@given(with_known_roots(), st.integers(0, 5))
def test_a_tiny_budget_gives_a_weaker_answer_but_no_false_one(known, steps):
    poly, roots = known
    search = methods.farago_search(poly, (-5, 5), decimals=1, steps=steps)
    assert all(any(holds(bounds, root) for bounds in search.enclosures + search.undecided) for root in roots)
    assert all(sum(holds(bounds, root) for root in set(roots)) == 1 for bounds in search.enclosures)


@seeded
@given(with_known_roots(low=0), intervals(0, 4), st.sampled_from(["left", "right"]), st.booleans())
def test_no_step_of_farago_loses_a_root(known, interval, side, fixed):
    poly, roots = known
    inside = {root for root in roots if holds(interval, root)}
    approach = methods.approach(poly, interval, side, steps=6, decimals=3, fixed=fixed)
    assert set(approach.roots) <= inside
    assert all(root in approach.roots or holds(approach.remaining, root) for root in inside)
    assume(not inside & set(interval))
    steps = [methods.one_sided_step(poly, interval, side, degree=degree, decimals=2) for degree in (0, 1)]
    for step in *steps, methods.two_sided_step(poly, interval, decimals=2):
        assert all(holds(step.remaining, root) for root in inside)
        for x in samples(interval):
            assert value(step.below or poly, x) <= value(poly, x) <= value(step.above or poly, x)


@seeded
@given(
    with_known_roots(), st.integers(0, 30), st.integers(1, 30), st.sampled_from(["h", "width"]), st.booleans()
)
def test_no_newton_step_loses_the_root(known, below, above, rule, recompute):
    poly, roots = known
    assume(roots)
    root = roots[-1]
    interval = root - Fraction(below, 100), root + Fraction(above, 100)
    assume([other for other in roots if holds(interval, other)] == [root])
    steps = methods.newton_steps(poly, interval, 4, rule=rule, recompute=recompute)
    assert all(holds(step.enclosure, root) for step in steps)
    assert all(holds(step.error, root - step.start - step.h) for step in steps)
    narrow = steps[0].interval
    assert holds(methods.interval_newton(poly, narrow), root)
    try:
        (lower, upper), width = methods.fourier_step(poly, narrow)
    except InputError:
        second = (*methods.fourier_sequence(poly), (0,))[2]
        assert not any(second) or methods.sturm_count(second, narrow)
    else:
        assert lower <= root <= upper <= lower + width


@seeded
@given(st.tuples(*[fractions(-2, 2)] * 8), st.tuples(*[st.integers(0, 9)] * 4), st.booleans(), st.booleans())
def test_no_system_step_loses_the_solution(numbers, margins, expanded, recompute):
    x, y, *c = (f"({number})" for number in numbers)
    u, v = f"(x - {x})", f"(y - {y})"
    f = f"9{u} + {c[0]}{v} + {c[1]}{u}{v} + {c[2]}{u}^2"
    g = f"9{v} + {c[3]}{u} + {c[4]}{v}^2 + {c[5]}{u}^2{v}"
    box = [
        (z - Fraction(a, 300), z + Fraction(b, 300))
        for z, a, b in zip(numbers, margins[:2], margins[2:], strict=False)
    ]
    for step in methods.system_steps(f, g, box, 3, expanded=expanded, recompute=recompute):
        assert all(map(holds, step.enclosure, numbers))
