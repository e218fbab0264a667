"""Subresultants and the rule elimination. Each forgery has a false statement."""

import random
from fractions import Fraction
from itertools import product

import pytest
from flint import fmpz_mat, fmpz_poly

from tests.checker.algebraic import (
    LINE,
    assert_accepted,
    assert_refused,
    bracket,
    certificate,
    factor,
    root,
    texts,
)
from verified_roots.checker import check
from verified_roots.checker.algebraic.counting import Bracket
from verified_roots.checker.algebraic.elimination import _Fibre, _range_of_t
from verified_roots.checker.algebraic.factors import Factor
from verified_roots.checker.algebraic.fast import interpolation
from verified_roots.checker.algebraic.fast.horner import Evaluator
from verified_roots.checker.algebraic.subresultants import subresultants
from verified_roots.checker.core.boxes import ABOVE_ALL, BELOW_ALL
from verified_roots.checker.core.errors import Rejected
from verified_roots.checker.core.polynomials import Polynomial
from verified_roots.checker.core.reader import Value


def polynomial(row):
    return Polynomial(dict(enumerate(row)))


def by_determinants(p, q, k):
    m, n = len(p) - 1, len(q) - 1
    rows = [[0] * s + a[::-1] + [0] * (c - 1 - s) for a, c in [(p, n - k), (q, m - k)] for s in range(c)]
    return [fmpz_mat([[*row[: len(rows) - 1], row[-1 - j]] for row in rows]).det() for j in range(k + 1)]


def test_the_chain_agrees_with_determinants():
    rng, defective = random.Random(6), 0

    def draw(degree):
        return fmpz_poly([rng.choice([0, 0, 0, 1, -2, 3]) for _ in range(degree)] + [rng.choice([1, -2, 3])])

    for _ in range(1200):
        shared = draw(rng.choice([0, 0, 1, 2]))
        pair = ([int(c) for c in (shared * draw(rng.randint(1, 8))).coeffs()] for _ in range(2))
        q, p = sorted(pair, key=len)
        chain = dict(interpolation._INTEGERS.of(p, q))
        for k in range(len(q) - 1):
            expected = fmpz_poly(by_determinants(p, q, k))
            assert fmpz_poly(chain.get(k, [])) == expected
            defective += 0 <= expected.degree() < k
    assert defective > 100


@pytest.mark.parametrize("method", [subresultants, interpolation.interpolated, interpolation.subresultants])
def test_subresultants_agree_with_determinants_far_from_the_samples(method):
    rng, t = random.Random(7), 10**6 + 3

    def draw(degree, excess):
        lower = [[rng.choice([0, 1, -3]) for _ in range(degree - j + excess + 1)] for j in range(degree)]
        return [*lower, [rng.choice([1, -2])]]

    for _ in range(60):
        g, f = sorted((draw(rng.randint(1, 5), rng.randrange(3)) for _ in range(2)), key=len)
        at_t = [[fmpz_poly(c)(t) for c in h] for h in (f, g)]
        for k, result in method(*(list(map(polynomial, h)) for h in (f, g)), range(len(g) - 1)).items():
            expected = by_determinants(*at_t, k)
            assert [fmpz_poly(c.row())(t) for c in result] in (expected, [-c for c in expected])


def test_enclosures_are_valid_and_as_tight_as_promised():
    rng = random.Random(8)
    for _ in range(200):
        a = [rng.choice([0, rng.randint(-99, 99)]) << rng.choice([0, 200]) for _ in range(rng.randrange(8))]
        u = Fraction(rng.randint(-50, 50), rng.choice([7, 2**100]))
        r = Fraction(rng.randrange(3), rng.choice([3, 2**150]))
        low, high = Evaluator(polynomial(a)).enclose(u - r, u + r)
        values = [sum(c * x**j for j, c in enumerate(a)) for x in (u, u - r, u + r)]
        slack = 4 * r * sum(j * abs(c) * (abs(u) + r) ** (j - 1) for j, c in enumerate(a) if j)
        assert values[0] - slack <= low <= min(values) <= max(values) <= high <= values[0] + slack


@pytest.mark.parametrize("shear", [-3, -1, 0, 1, 2])
def test_the_range_of_t_is_that_of_the_corners(shear):
    far = 10**6
    spans = list(product([-far, -7, 2], [5, far]))

    def end(x):
        return BELOW_ALL if x < -100 else ABOVE_ALL if x > 100 else Fraction(x)

    for xs, ys in product(spans, repeat=2):
        ts = [x + shear * y for x in xs for y in ys]
        assert _range_of_t((tuple(map(end, xs)), tuple(map(end, ys))), shear) == (end(min(ts)), end(max(ts)))


def fibre(p, shear=0):
    """Over the roots of t^2 - 2."""
    return _Fibre(Factor(Value({}), polynomial([-2, 0, 1]), 1, False), list(map(polynomial, p)), shear)


def image(p, low, high, shear=0):
    over = fibre(p, shear)
    return over.image(Bracket("it", (Fraction(low), Fraction(high)), over.factor))


@pytest.mark.parametrize("k", [2, 3, 4])
def test_the_subresultant_must_be_a_power_of_a_linear_polynomial(k):
    power = [[int(c)] for c in (fmpz_poly([-5, 3]) ** k).coeffs()]
    assert image(power, 1, 1)[1] == (Fraction(5, 3), Fraction(5, 3))
    for j in range(k - 1):
        with pytest.raises(Rejected, match="not a power"):
            fibre([[c + (i == j)] for i, (c,) in enumerate(power)])


@pytest.mark.parametrize("shear", [-2, -1, 0, 1, 2])
@pytest.mark.parametrize("slope", [-9, 0, 9])
def test_the_image_holds_the_point_over_each_t(shear, slope):
    xs, ys = image([[-1, -slope], [1]], 1, 2, shear)
    for t in (1, 2):
        y = 1 + slope * t
        assert xs[0] <= t - shear * y <= xs[1] and ys[0] <= y <= ys[1]


@pytest.mark.parametrize("a", [[-3, 2], [3, -2]])
def test_a_must_have_no_zero_inside_the_bracket(a):
    with pytest.raises(Rejected, match="A may be 0"):
        image([[1], a], 1, 2)


def system(equations, factors, roots, others=(), shear=0, pieces=(LINE,), common=None, **statement):
    """Each of the roots is an enclosure with its bracket."""
    proof = {
        "rule": "elimination",
        "shear": shear,
        "factors": factors,
        "roots": [witness for _, witness in roots],
        "others": list(others),
        "pieces": texts(pieces),
    } | ({"common": common} if common else {})
    return certificate(equations, [enclosure for enclosure, _ in roots], proof, "xy", **statement)


def nearest(h, cofactors, factors, pieces, to=(0, 0), shear=0):
    proof = {"to": texts(to), "shear": shear, "factors": factors, "pieces": texts(pieces)}
    return [{"factor": h, "cofactors": cofactors, "nearest": proof}]


DIAGONAL, TWO = ["x^2+y^2-4", "y-x"], factor(1, 0, -2, fibre=1)
LEFT = root((-2, -1), (-2, -1)), bracket("-1.42", "-1.41")
RIGHT = root((1, 2), (1, 2)), bracket("1.41", "1.42")
ORIGIN, T = (root((0, 0), (0, 0)), bracket(0, 0)), factor(1, 0, fibre=1)
HALVES = [("-inf", 0), (0, "inf")]
AXIS = ["x^2+y^2-2", "y"]
FOURFOLD = root((0, 0), (0, 0), multiplicity=4), bracket(0, 0)
# About (0, 1) the second polynomial is a multiple of x, and with t = x + y the resultant is t^2 + 1.
NO_ZERO = nearest("x^2+y^2+1", ["y-x", "y"], [factor(1, 0, 1)], HALVES, to=(0, 1), shear=1)
WITH_COMMON = ["(x^2+y^2+1)*(y-x)", "(x^2+y^2+1)*y"]
WITH_CIRCLE = ["(x^2+y^2-1)*(y-x)", "(x^2+y^2-1)*y"]
CIRCLE_STEPS = [{"factor": "x^2+y^2-1", "cofactors": ["y-x", "y"], "steps": [{"rule": "no-root"}]}]

HONEST = {
    "two points": system(DIAGONAL, [TWO], [LEFT, RIGHT]),
    "negative shear": system(
        DIAGONAL,
        [factor(1, 0, -8, fibre=1)],
        [(LEFT[0], bracket("2.82", "2.83")), (RIGHT[0], bracket("-2.83", "-2.82"))],
        shear=-3,
    ),
    "fixed y": system(AXIS, [TWO], [(root((-2, -1), (0, 0)), LEFT[1]), (root((1, 2), (0, 0)), RIGHT[1])]),
    "fixed x": system(
        ["x^2+y^2-2", "x"],
        [TWO],
        [(root((0, 0), (-2, -1)), LEFT[1]), (root((0, 0), (1, 2)), RIGHT[1])],
        shear=1,
    ),
    "subresultant": system(
        ["y^2+y-x", "y^2-y"], [factor(1, -2, 0, fibre=1)], [ORIGIN, (root((2, 2), (1, 1)), bracket(2, 2))]
    ),
    "singular": system(["y^2-x^2", "y^2+x^2"], [factor(1, 0, power=4, fibre=2)], [FOURFOLD]),
    "constant": system(["3", "y"], [], []),
    "no real solution": system(["x^2+y^2+1", "y"], [factor(1, 0, 1)], [], pieces=HALVES),
    "other outside": system(DIAGONAL, [TWO], [RIGHT], [LEFT[1]], domain=[LINE, (0, 9)]),
    "other undecided": system(DIAGONAL, [TWO], [RIGHT], [LEFT[1]], undecided=[[(-2, -1), (-2, -1)]]),
    "half plane": system(DIAGONAL, [TWO], [RIGHT], pieces=HALVES[1:], domain=[(0, "inf"), LINE]),
    "nearest": system(WITH_COMMON, [T], [ORIGIN], common=NO_ZERO),
    "steps": system(WITH_CIRCLE, [T], [ORIGIN], common=CIRCLE_STEPS, domain=[(0, "1/2")] * 2),
}

FORGED = {
    "leading coefficient": system(["x*y-1", "x*y-2"], [T], [ORIGIN]),
    "is 0 or not constant": system(["0", "y"], [], []),
    "the resultant is not": system(["x^2+y^2-5", "y-x-1"], [TWO], [LEFT, RIGHT]),
    "constant other than 0": system(["y", "2*y"], [], []),
    "Descartes' bound": system(DIAGONAL, [TWO], [RIGHT]),
    "do not cover the domain": system(DIAGONAL, [TWO], [RIGHT], pieces=HALVES[1:]),
    "the pieces do not cover the": system(
        ["x^2+y^2-2", "x"], [TWO], [], shear=-1, pieces=[(-1, 0)], domain=[(0, 0), (0, 2)]
    ),
    "do not cover it": system(
        DIAGONAL, [TWO], [(root((-2, 2), (-2, 2)), RIGHT[1])], pieces=HALVES[1:], complete=False
    ),
    # Over x = 0 lie (0, i) and (0, -i), whose mean is real.
    "power of a linear": system(
        ["y^2+1+x", "y^2+1"],
        [factor(1, 0, power=2, fibre=2)],
        [(root((0, 0), (0, 0), multiplicity=2), ORIGIN[1])],
    ),
    "A may be 0": system(
        ["y^2+1+x*y", "y^2+1"],
        [factor(1, 0, power=2, fibre=1)],
        [(root((0, 0), (0, 0), multiplicity=2), ORIGIN[1])],
    ),
    "not in the enclosure": system(DIAGONAL, [TWO], [LEFT, (root((1, 2), (2, 3)), RIGHT[1])]),
    "roots[1]: the image": system(DIAGONAL, [TWO], [LEFT, (root((2, 3), (1, 2)), RIGHT[1])]),
    "a fixed coordinate": system(DIAGONAL, [TWO], [LEFT, (root((1, 2), ("1.414", "1.414")), RIGHT[1])]),
    "roots[1]: a fixed": system(DIAGONAL, [TWO], [LEFT, (root(("1.414", "1.414"), (1, 2)), RIGHT[1])]),
    "meets an enclosure": system(
        DIAGONAL, [TWO], [(root((-2, 2), (-2, 2)), RIGHT[1])], [LEFT[1]], complete=False
    ),
    "leaves this solution out": system(DIAGONAL, [TWO], [RIGHT], [LEFT[1]]),
    "multiplicity": system(["y^2-x^2", "y^2+x^2"], [factor(1, 0, power=4, fibre=2)], [ORIGIN]),
    "fibre is out of range": system(["y-1", "y-1-x"], [factor(1, 0, fibre=0)], [ORIGIN]),
    "needs a fibre": system(["y-1", "y-1-x"], [factor(1, 0)], [ORIGIN]),
    "polynomials only": system(["y-x", "y^2/y"], [T], [ORIGIN]),
    "times a cofactor": system(WITH_CIRCLE, [T], [ORIGIN], common=NO_ZERO),
    "must lie in the domain": system(
        WITH_CIRCLE, [T], [(root((-2, 2), (-2, 2)), ORIGIN[1])], common=CIRCLE_STEPS, domain=[(0, "1/2")] * 2
    ),
    "common[0].steps": system(WITH_CIRCLE, [T], [ORIGIN], common=CIRCLE_STEPS),
    "nearest.pieces[0]": system(
        WITH_CIRCLE,
        [T],
        [ORIGIN],
        common=nearest("x^2+y^2-1", ["y-x", "y"], [factor(1, 0, -1)], HALVES, (0, 1), 1),
    ),
    "the whole line": system(
        WITH_CIRCLE,
        [T],
        [ORIGIN],
        common=nearest("x^2+y^2-1", ["y-x", "y"], [factor(1, 0, -1)], [], (0, 1), 1),
    ),
    "in y is 0": system(WITH_CIRCLE, [T], [ORIGIN], common=nearest("x^2+y^2-1", ["y-x", "y"], [], [LINE])),
}


@pytest.mark.parametrize("name", HONEST)
def test_honest(name):
    assert_accepted(HONEST[name])


@pytest.mark.parametrize("reason", FORGED)
def test_forged(reason):
    assert_refused(FORGED[reason], reason)


@pytest.mark.parametrize("axis", [0, 1])
def test_a_fixed_coordinate_is_checked_with_its_sign(axis):
    """Modulo the first equation, the second fixes one coordinate at 1/2. The other is sqrt(2)."""
    fixed, free = "xy"[axis], "yx"[axis]
    equations = [f"{free}^2 - 2", f"2*{fixed} - 1 + {free}^2 - 2"]

    def claim(value):
        sides = [(1, 2), (1, 2)]
        sides[axis] = (value, value)
        roots = [(root(*sides), bracket("1.91", "1.92"))]
        return system(equations, [factor(4, -4, -7, fibre=1)], roots, (), 1, [(0, "inf")], complete=False)

    assert_accepted(claim("1/2"))
    assert_refused(claim("-1/2"), "a fixed coordinate")


@pytest.mark.parametrize(("coefficients", "exit_code"), [((1, 1, -1), 0), ((1, 1, -2), 2)])
def test_powers_raise_the_allowance_only_if_they_match_the_resultant(coefficients, exit_code, monkeypatch):
    """With x = y^2 the circle gives x^2 + x - 1, twice. The domain holds neither of its roots."""
    monkeypatch.setattr("verified_roots.checker.core.verdict.BASE_WORK", 10**7)
    monkeypatch.setattr("verified_roots.checker.core.verdict.WORK_PER_CHARACTER", 10**5)
    equations, factors = ["(x^2+y^2-1)^8", "(x-y^2)^8"], [factor(*coefficients, power=128)]
    document = system(equations, factors, [], pieces=[(5, 6)], domain=[(5, 6), LINE])
    assert check(document).exit_code == exit_code


def test_limits():
    assert_refused(system(DIAGONAL, [TWO], [], shear=10**9 + 1), "proof.shear", exit_code=2)
    assert_refused(system(["(x+y+1)^(10^13) - 1", "y"], [], []), "degree", exit_code=2)


def test_a_special_function_in_the_steps_of_a_common_factor_is_named():
    steps = [{"rule": "rewrite", "multiplier": "erf(x+1)", "as": "(x^2+y^2-1)*erf(x+1)"}, {"rule": "no-root"}]
    common = [CIRCLE_STEPS[0] | {"steps": steps}]
    verdict = assert_accepted(system(WITH_CIRCLE, [T], [ORIGIN], common=common, domain=[(0, "1/2")] * 2))
    assert verdict.trusted == {"erf"}
    assert "Arb was trusted for: erf." in verdict.statement
    assert assert_accepted(HONEST["steps"]).trusted == set()
