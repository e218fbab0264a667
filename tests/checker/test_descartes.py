"""The counting argument and the rule descartes. Each forgery has a false statement."""

from math import isqrt

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused, bracket, cubic, descartes, factor, root

TWO, X, POLE = factor(1, 0, -2), factor(1, 0), factor(1, -1, power=-1, undefined=True)
PAIR = [root((-2, -1)), root((1, 2))]
HALVES = [("-inf", 0), (0, "inf")]
ZERO, ONE = root((0, 0)), root((1, 1))
HOLE = factor(1, 0, power=0, undefined=True)
THREE = factor(1, -6, 11, -6)  # (x - 1)(x - 2)(x - 3)

HONEST = {
    "cubic": cubic(),
    "constant": descartes("3", [], []),
    "no root": descartes("x^2 + 1", [], [factor(1, 0, 1)], HALVES),
    "root at an end": descartes("x^3 + x", [ZERO], [factor(1, 0, 1, 0)], [("-inf", 0), (0, 0), (0, "inf")]),
    "root inside a piece": descartes(
        "x^3 - x^2 + x - 1", [ONE], [factor(1, -1, 1, -1)], [(0, 2)], domain=[(0, 2)]
    ),
    "double": descartes("(x^2-2)^2/3", [r | {"multiplicity": 2} for r in PAIR], [factor(-2, 0, 4, power=2)]),
    "pole": descartes("1 + 1/(x-1)", [ZERO], [X, POLE], others=[bracket(1, 1, 1)]),
    "hole": descartes("x/x", [], [HOLE], others=[bracket(0, 0)]),
    "high powers": descartes(
        "(x^2-2*x+1)^(10^9)*(x-1)/x^5000",
        [root((1, 1), multiplicity=2 * 10**9 + 1)],
        [factor(1, -1, power=2 * 10**9 + 1), HOLE | {"power": -5000}],
        others=[bracket(0, 0, 1)],
    ),
    "poles in one factor": descartes(
        "1/(x-1) - 1/(x+1)",
        [],
        [factor(1, 0, -1, power=-1, undefined=True)],
        others=[bracket(1, 1), bracket(-1, -1)],
    ),
    "outside": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)], domain=[(0, 5)]),
    "one root": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)], complete=False),
    "undecided other": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)], undecided=[[(-2, -1)]]),
    "undecided half": descartes("x^2-2", PAIR[1:], [TWO], HALVES[1:], undecided=[HALVES[:1]]),
    "sparse with no root": descartes(
        "x^20000-x+1", [], [factor(1, *[0] * 19_998, -1, 1)], [("-inf", 0), (0, 1), (1, "inf")]
    ),
    "sparse": descartes("x^20000-2", PAIR, [factor(1, *[0] * 19_999, -2)], HALVES),
}

FORGED = {
    "not 0 at the point": descartes("x", [ONE], [X]),
    "opposite signs": descartes("x^2-2", [PAIR[0], root((2, 3))], [TWO]),
    "not disjoint": descartes("x^2-2", [root((-2, -1))], [TWO], others=[bracket(-2, -1)], complete=False),
    "lies in no piece": descartes("x^3-6*x^2+11*x-6", [root((0, 4))], [THREE], [(0, "1.5")], complete=False),
    "starts before": descartes("x^2-2", PAIR[1:], [TWO], [(0, "inf"), ("-inf", "inf")]),
    "has no bracket": descartes("x", [], [X], HALVES),
    "multiple root": descartes("x^2", [ZERO], [factor(1, 0, 0)], HALVES),
    "pieces[0]: Descartes": descartes("x^3-6*x^2+11*x-6", [root((0, 4))], [THREE]),
    "pieces[1]: Descartes": descartes("x^2-x", [ZERO], [factor(1, -1, 0)], HALVES),
    "Descartes' bound": descartes("x^2", [ZERO], [X, X], [(-1, 1)], complete=False),
    "product of the factors": descartes("x^2-5", PAIR, [TWO]),
    "constant other than 0": descartes("x-x", [], []),
    "divides by 0": descartes("x*(1/(x-x))^0", [ZERO], [X]),
    "that no undefined factor has": descartes("x^2/x", [ZERO], [X]),
    "a divisor": descartes("x^2*x^(-1)", [ZERO], [X]),
    "that no divisor has": descartes("x", [], [factor(1, 0, undefined=True)], others=[bracket(0, 0)]),
    "has a zero that no undefined": descartes(
        "(x^2-x)^2/(x^2-x)", [ONE], [factor(1, -1), HOLE | {"power": 1}], others=[bracket(0, 0, 1)]
    ),
    "but has a zero": descartes(
        "x^2*(x-1)/x", [], [factor(1, -1, 0, undefined=True)], others=[bracket(0, 0), bracket(1, 1)]
    ),
    "no undefined factor": descartes("x*(1/(1 + 1/x))^0", [ZERO], [X]),
    "times the product": descartes(
        "(x-1)^3000*(x-1)", [root((1, 1), multiplicity=3000)], [factor(1, -1, power=3000)]
    ),
    "marked undefined": descartes("x*x^0", [], [factor(1, 0, undefined=True)], others=[bracket(0, 0)]),
    "equation is undefined": descartes("x^2/x", [ZERO], [factor(1, 0, undefined=True)]),
    "multiplicity": descartes("x^2", [ZERO], [factor(1, 0, power=2)]),
    "power must be": descartes("1", [root((0, 0), multiplicity=None)], [factor(1, 0, power=0)]),
    "leading coefficient": descartes("x", [ZERO], [factor(0, 1, 0)]),
    "degree must be": descartes("x", [], [factor(0)]),
    "must be integers": descartes("x-1", [ONE], [factor(1, "-1/2")]),
    "do not cover": descartes("x^2-2", PAIR[1:], [TWO], [("-inf", -2), (-1, "inf")]),
    "leaves this root out": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)]),
    "others[0]": descartes("x^2-2", PAIR[1:], [TWO], others=[bracket(-2, -1)], undecided=[[("-1.2", 0)]]),
    "one witness per enclosure": descartes("x", [ZERO, ONE], [X], owners=[0]),
    "out of range": descartes("x", [ZERO], [X], owners=[-1]),
    "contains log": descartes("x + 0*log(x)", [ZERO], [X]),
    "one real equation": descartes("x^2+1", [], [factor(1, 0, 1)], HALVES, field="complex"),
}


@pytest.mark.parametrize("name", HONEST)
def test_honest(name):
    assert_accepted(HONEST[name])


@pytest.mark.parametrize("reason", FORGED)
def test_forged(reason):
    assert_refused(FORGED[reason], reason)


@pytest.mark.parametrize("enclosure", [(0, 1), (0, 2), (-1, 1)])
def test_a_root_at_an_end_of_a_bracket_is_no_change_of_sign(enclosure):
    document = descartes("x^2-x", [root(enclosure)], [factor(1, -1, 0)], [enclosure], complete=False)
    assert_refused(document, "opposite signs")


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(
    ("listed", "ends"), [(0, (0, 0)), (1, (-1, 1)), (1, (0, 1)), (3, (-1, 2)), (3, (1, 2))]
)
def test_a_bracket_does_not_use_up_the_bound_of_the_other_half_line(side, listed, ends):
    """The roots are side * listed/2, and -5 side, which the statement leaves out."""
    low, high = sorted(side * end for end in ends)
    pieces = [("-inf", -side), (-side, "inf")] if ends[0] < 0 else HALVES
    factors = [factor(2, -side * listed), factor(1, 5 * side)]
    document = descartes(
        f"(2*x - ({side * listed}))*(x + ({5 * side}))", [root((low, high))], factors, pieces
    )
    assert_refused(document, "Descartes' bound")


def test_the_last_of_4000_digits_counts():
    digits = isqrt(2 * 10**8000)
    for shift, assertion in [(0, assert_accepted), (1, lambda c: assert_refused(c, "opposite signs"))]:
        enclosure = root((f"{digits + shift}e-4000", f"{digits + shift + 1}e-4000"))
        assertion(descartes("x^2-2", [enclosure], [TWO], HALVES[1:], complete=False))


def test_absurd_powers_are_refused():
    assert_refused(descartes("x", [], [factor(1, 0, power=10**90)]), "product of the factors")
    huge = [factor(1, 1, power=10**90), factor(1, 1, power=-(10**90), undefined=True)]
    assert_refused(descartes("1", [], huge), "marked undefined")
