"""Ranges hold the values at their members, and keep open ends open."""

import itertools
import operator
import random
from fractions import Fraction

import pytest

from tests.checker.oracle import ball, enclose, reference, samples, values
from verified_roots.checker.analytic.elementary import integer_power_range, power_range
from verified_roots.checker.analytic.evaluation import Context, Evaluation, Status
from verified_roots.checker.analytic.functions import FUNCTIONS
from verified_roots.checker.analytic.intervals import Range, binary_end, closed, hull, point
from verified_roots.checker.core.expression import Graph

GRID = [
    Fraction(text) for text in ("-1000", "-2", "-1.5", "-1", "-.001", "0", ".001", ".5", "1", "2", "1000")
]
ENDS = [None, -2, 0, 1, None]


def interval(text):
    low, high = (None if "inf" in end else Fraction(end) for end in text[1:-1].split(","))
    x = closed(low, high)
    return Range(x.interior.low if text[0] == "(" else x.low, x.interior.high if text[-1] == ")" else x.high)


def all_ranges():
    spans = [closed(low, high) for low, high in itertools.combinations(ENDS, 2)]
    ends = [(a.low, b.high) for x in spans for a in (x, x.interior) for b in (x, x.interior)]
    return [*(Range(*pair) for pair in sorted(set(ends))), *map(point, (-2, 0, 1))]


def members(x):
    return [t for t in GRID if x.holds(t)]


def evaluate(text, x):
    graph = Graph(["x"])
    node = graph.parse(text)
    return Evaluation(Context(graph), (interval(x),), 64)[node]


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_arithmetic_holds_every_result(operation):
    for x, y in itertools.product(all_ranges(), repeat=2):
        result = operation(x, y)
        for a, b in itertools.product(members(x), members(y)):
            assert (operation is operator.truediv and b == 0) or result.holds(operation(a, b)), (x, y)


def test_powers_hold_every_result():
    for x in all_ranges():
        for n in range(-3, 4):
            result = integer_power_range(x, n, 64)
            assert all(result.holds(a**n) for a in members(x) if a or n >= 0), (x, n)
        for y in all_ranges():
            result = power_range(x, y, 64)
            for a, b in itertools.product(members(x), members(y)):
                if a > 0 and b.denominator > 1:
                    assert not (enclose(lambda a=a, b=b: ball(a) ** ball(b), 99) & result).empty, (x, y)
                elif (a > 0 or (a == 0 and b > 0)) and abs(b) < 1000:
                    assert result.holds(a**b), (x, y)


def test_rounding_goes_outward_and_keeps_signs():
    rng = random.Random(1)
    for _ in range(300):
        x = Fraction(rng.randint(-(10**50), 10**50), 3 ** rng.randint(0, 400))
        rounded = point(x).rounded(30)
        assert rounded.holds(x) and rounded.sign == point(x).sign and rounded.width * 2**30 <= abs(x)
    for x in (Fraction(2) ** (2**21), -(Fraction(2) ** -(2**21))):
        assert point(x).rounded(30).holds(x) and point(x).rounded(30).sign == point(x).sign


@pytest.mark.parametrize("name", [name for name, f in FUNCTIONS.items() if not f.trusted and name != "sign"])
def test_function_ranges_hold_their_values_and_little_else(name):
    rng = random.Random(name)
    for _ in range(40):
        scale = rng.choice([1, 1, 8])
        low, high = sorted(Fraction(n * scale, 16) for n in rng.sample(range(-24, 25), 2))
        x = closed(low, high) & FUNCTIONS[name].domain
        if x.empty or x.is_point:
            continue
        ours, true = values(name, x), [reference(name, t, 200) for t in samples(x, 48) if t or name != "cbrt"]
        assert all(not (ours & value).empty for value in true), x
        assert not ours.bounded or ours.width <= hull(true).width * Fraction(11, 10), x


@pytest.mark.parametrize(
    ("text", "x", "expected", "status"),
    [
        ("1/x", "[1,inf)", "(0,1]", Status.ANALYTIC),
        ("1/x", "[0,2]", "[1/2,inf)", Status.UNKNOWN),
        ("1/x", "[-1,1]", "(-inf,inf)", Status.UNKNOWN),
        ("x^2", "(-3,2]", "[0,9)", Status.ANALYTIC),
        ("x^(-2)", "[-1,1]", "[1,inf)", Status.UNKNOWN),
        ("sqrt(x)", "[0,4/9)", "[0,2/3)", Status.DEFINED),
        ("sqrt(x)", "[-1,0]", "[0,0]", Status.UNKNOWN),
        ("cbrt(x)", "[-8,27)", "[-2,3)", Status.DEFINED),
        ("abs(x)", "[-3,0)", "(0,3]", Status.ANALYTIC),
        ("abs(x)", "[-3,0]", "[0,3]", Status.DEFINED),
        ("exp(x)", "(-inf,0)", "(0,1)", Status.ANALYTIC),
        ("log(x)", "[0,1)", "(-inf,0)", Status.UNKNOWN),
        ("tanh(x)", "(-inf,inf)", "(-1,1)", Status.ANALYTIC),
        ("atanh(x)", "[0,1]", "[0,inf)", Status.UNKNOWN),
        ("cosh(x)", "(0,inf)", "(1,inf)", Status.ANALYTIC),
        ("acosh(x)", "[1,inf)", "[0,inf)", Status.DEFINED),
        ("sin(x)", "(0,3]", "(0,1]", Status.ANALYTIC),
        ("cos(x)", "(0,4]", "[-1,1)", Status.ANALYTIC),
        ("x^x", "(2,3]", "(4,27]", Status.ANALYTIC),
        ("x^x", "[0,1]", "[0,1]", Status.UNKNOWN),
        ("x^(3/2)", "[0,4]", "[0,8]", Status.DEFINED),
        ("sin(x)", "[1,inf)", "[-1,1]", Status.ANALYTIC),
        ("cos(x)", "(-inf,-1]", "[-1,1]", Status.ANALYTIC),
        ("1^x", "(-inf,inf)", "[1,1]", Status.ANALYTIC),
        ("(3/2)^x", "[1,inf)", "[3/2,inf)", Status.ANALYTIC),
        ("(1/2)^x", "[1,inf)", "(0,1/2]", Status.ANALYTIC),
        ("x^(-1/2)", "(0,1]", "[1,inf)", Status.ANALYTIC),
        ("2^x", "(-inf,3)", "(0,8)", Status.ANALYTIC),
        ("x + sqrt(0)", "[0,1]", "[0,1]", Status.ANALYTIC),
        ("0*log(x)", "[-1,1]", "[0,0]", Status.UNKNOWN),
    ],
)
def test_exact_ends_and_statuses(text, x, expected, status):
    assert evaluate(text, x)[:2] == (interval(expected), status)


@pytest.mark.parametrize(
    "text",
    ["log(x)", "sqrt(x - 1)", "1/(0*x)", "x^x", "asin(x - 2)", "lambertw(x - 1)", "gamma(0*x)", "zeta(x^0)"],
)
def test_what_is_defined_nowhere_has_an_empty_range(text):
    result = evaluate(text, "[-1,0)")
    assert result.range.empty and result.status == Status.UNKNOWN


def test_a_long_end_that_rounding_does_not_move_stays_closed():
    for x in (Fraction(2**200), Fraction(-3, 2**200)):
        assert point(x).rounded(30) == point(x)


@pytest.mark.parametrize(
    "exponent", [-(2**21), -5, 0, 2**21, *(end + k for end in (-(2**20), 2**20) for k in range(-3, 1))]
)
def test_binary_ends_are_open_and_lie_outward(exponent):
    for mantissa in (-3, 0, 3):
        x = Range(binary_end(mantissa, exponent, -1), binary_end(mantissa, exponent, 1))
        assert x == x.interior and x.closure.holds(mantissa * Fraction(2) ** exponent)


def test_the_arc_tangent_nears_a_right_angle():
    far = reference("atan", Fraction(10**30), 200)
    assert (
        hull([-far, far]) <= values("atan", closed(None, None)) <= closed(-1, 1) * point(Fraction("1.5708"))
    )
