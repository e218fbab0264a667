"""Conditions of witnesses and steps. Each forgery fails just one, and most would prove a false statement."""

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.test_singular import claim
from tests.checker.test_subdivision import (
    COMPLEX_PROBLEM,
    DOTTIE,
    FIRST,
    LINE,
    MONOTONE,
    NO_ROOT,
    UNIT,
    alone,
    certificate,
    exact,
    only_zero,
    root,
    solution,
    step,
)
from verified_roots.checker import check

HIDDEN_ZERO = "(sin(1)^2 + cos(1)^2 - 1)"  # no range and no normal form shows it
SPLIT = [step("split", at="0"), NO_ROOT, NO_ROOT, NO_ROOT]
ORIGIN = ["0", "0"]


def later(document):
    return document | {"format": "verified-roots/2"}


def on_box(equations, box, steps):
    document = later(certificate(equations, steps=steps))
    document["problem"]["domain"] = box
    return document


def at_zero(equation, steps, multiplicity=None, **keys):
    return later(alone(equation, exact("0", ("-1/2", "1/2"), steps, multiplicity=multiplicity, **keys)))


def by_factor(equation, multiplicity, g="x", ends=UNIT):
    steps = [step("factors", factors=[g]), MONOTONE]
    return alone(equation, root(*ends, ends, steps, multiplicity, zero_of=g))


def on_curve(equations, m, **keys):
    witness = {"box": [UNIT, UNIT], "axis": 0, "curve": ["x", "0"], "at": "0", "vanishing": m, **keys}
    return later(alone(equations, ({"lower": ORIGIN, "upper": ORIGIN, "multiplicity": None}, witness)))


def combined(equations, weights, result, domain=UNIT, **keys):
    """The combination, which must then exclude 0."""
    return later(certificate(equations, domain, [step("combine", result, weights=weights, **keys), NO_ROOT]))


FORGERIES = {
    "real root in the complex field": (
        alone("x", DOTTIE)
        | {
            "problem": COMPLEX_PROBLEM,
            "roots": [{"lower": ORIGIN, "upper": ORIGIN, "multiplicity": 1}],
        },
        "for the real field",
    ),
    "point that holds a variable": (
        alone("x", root("0", "0", UNIT, [only_zero("0", 1)], at="0*x")),
        "not a constant",
    ),
    "undefined point": (
        alone("x", root("0", "0", UNIT, [only_zero("0", 1)], at=f"0/{HIDDEN_ZERO}")),
        "lie in the enclosure",
    ),
    "undefined equation": (at_zero(f"x + 0/{HIDDEN_ZERO}", []), "defined and zero"),
    "zero of the multiplier": (
        at_zero("x + 1", [NO_ROOT], multiplier="x", as_="x*(x + 1)"),
        "defined and zero",
    ),
    "change of sign by a jump": (
        later(alone("floor(x) + 1/2", root("-1/2", "1/2", ("-1/2", "1/2"), SPLIT, None))),
        "not defined on the enclosure",
    ),
    "second root taken for the first": (
        at_zero(
            "x*(4*x - 1)", [step("factors", factors=["x", "4*x - 1"]), only_zero("0", 1), only_zero("1/4", 1)]
        ),
        "not accounted for",
    ),
    "second root on a jump": (
        later(alone("x - floor(x/2 + 1/2)", root("-1/2", "1/2", ("-1/2", "1")))),
        "may jump",
    ),
    "order of a factor that is not zero": (by_factor("x*(2*x - x + 2)", 2), "multiplicity"),
    "order by Taylor's formula with no exact point": (by_factor("sin(x)", 1), "multiplicity"),
    "order of a Bessel function away from 0": (
        by_factor("besselj(1, x)*besselj(1, 2*x - x)", 1, "besselj(1, x)", ("3.83", "3.84")),
        "multiplicity",
    ),
    "order of a power of a Bessel function": (at_zero("besselj(2, x)^2", [], 2), "multiplicity"),
    "order beyond a value that is not shown to be 0": (
        at_zero(f"x*(x + {HIDDEN_ZERO} + exp(-5000))", [], 2),
        "multiplicity",
    ),
    "box with one flat side": (
        alone(["x", "y"], solution(ORIGIN, ORIGIN, [UNIT, ["0", "0"]], ORIGIN)),
        "length 0",
    ),
    "half-line with no midpoint": (
        on_box(["abs(x - 3/2) - 1", "y"], [["2", "inf"], UNIT], [step("no-root", order=1)]),
        "no midpoint",
    ),
    "half-line that cannot be halved": (
        on_box(["abs(x - 3/2) - 1"], [["2", "inf"]], [NO_ROOT]),
        "does not exclude 0",
    ),
    "strip that cannot be halved": (
        on_box(["abs(x - 3/2) - 1", "y"], [["2", "inf"], UNIT], [NO_ROOT]),
        "does not exclude 0",
    ),
    "centre that lies outside a half": (
        certificate("x^2 - 1", ("0", "3"), [step("no-root", order=1, centre=["0"])]),
        "does not exclude 0",
    ),
    "parts in a system": (certificate(["x + 2", "y"], UNIT, [step("no-root", parts=[])]), "one unknown"),
    "series in a system": (
        later(certificate(["x", "y"], ("2", "inf"), [step("no-root", series={"at": "inf", "terms": 1})])),
        "one unknown",
    ),
    "division by the operand of a Bessel function of negative order": (
        combined(["besselj(-1, x)", "x"], ["0", "1/x"], "1"),
        "may be undefined",
    ),
    "division by the operand of a divisor": (
        combined(["1/besselj(1, x)", "x"], ["0", "1/x"], "1"),
        "may be undefined",
    ),
    "root of a Bessel function taken for that of a power": (
        combined(["sqrt(besselj(1, x)) - 1/2", "sqrt(x) - 1"], ["1", "-1"], "1/2", ("0", "2"), radicals=True),
        "not identical",
    ),
    "cube root taken for a square root": (
        combined(["x^(1/3) - 4", "sqrt(x) - 8"], ["1", "-1"], "4", ("1", "99"), radicals=True),
        "not identical",
    ),
}


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_is_rejected(name):
    assert_refused(*FORGERIES[name])


def rewrite(equation, result, **keys):
    return later(certificate(equation, ("1", "2"), [step("rewrite", result, **keys), NO_ROOT]))


def parts(*entries, **keys):
    return certificate("x", ("1", "2"), [step("no-root", parts=list(entries), **keys)])


def with_places(version):
    statement, witness = solution(ORIGIN, ["1/2", "1/2"], [UNIT, UNIT], ORIGIN)
    return alone(["x", "y"], (statement, witness | {"places": 64})) | {"format": f"verified-roots/{version}"}


MALFORMED = {
    "vanishing 0 on a curve": on_curve(["1", "y"], 0),
    "vanishing 0 at a point": at_zero("x", [only_zero("0", 0)]),
    "recurrence by 0": rewrite("gamma(x)", "gamma(x + 0)", recurrences=[{"of": "x", "by": 0}]),
    "centre on a curve": on_curve(["x^2", "y"], 2, centre=ORIGIN),
    "order beside cases": certificate(
        "x", ("1", "2"), [step("no-root", cases={"of": "x", "at": "0"}, order=1)]
    ),
    "order beside parts": parts(order=1),
    "order beside a slope": parts({"of": "x", "slope": "1", "centre": "1", "order": 1}),
    "centre beside near": parts({"of": "x", "near": "zeta", "centre": "1"}),
    "places with no box": later(certificate("cos(x) - x", ("0", "1"), [FIRST | {"places": 64}], [DOTTIE])),
    "places in the first format": with_places(1),
}


@pytest.mark.parametrize("name", MALFORMED)
def test_a_key_or_a_count_that_the_format_does_not_allow_is_unreadable(name):
    assert check(MALFORMED[name]).exit_code == 2


HONEST = {
    "places in the second format": with_places(2),
    "multiplier in the second format": rewrite("1/x", "1", multiplier="x"),
    "simple root by Taylor's formula": at_zero("sin(x)", [only_zero("0", 1)], 1),
    "order of a first power": by_factor("x^1", 1),
    "order of a power of a Bessel function": at_zero(
        "besselj(1, x)^2", [step("factors", factors=["besselj(1, x)"]), only_zero("0", 1)], 2
    ),
    "bound of a high order": certificate("x + 2", UNIT, [step("no-root", order=5)]),
    "bound about the midpoint": certificate("x*x - x + 1/2", ("1/4", "3/4"), [step("no-root", order=1)]),
    "bound by halves": certificate("x*x - x + 0.26", ("0", "1"), [NO_ROOT]),
    "cases": certificate(
        "abs(tan(x)) - 2", ("1.5", "1.6"), [step("no-root", cases={"of": "cos(x)", "at": "0"})]
    ),
    "part of order 0": certificate(
        "besselj(0, x)/x^0 - 2",
        ("0", "1/2"),
        [step("no-root", parts=[{"of": "x", "near": "besselj", "order": 0}])],
    ),
    "second subject rewritten": certificate(
        ["x", "x - x + 1"], LINE, [step("rewrite", "1", equation=1), step("no-root", weights=["0", "1"])]
    ),
    "division by a factor of a divisor": combined(["1/(x*y)", "x"], ["0", "1/x"], "1"),
    "weight that is defined but not analytic": combined(["1", "x"], ["1 + abs(x)", "0"], "1 + abs(x)"),
    "power of a cube root": combined(
        ["x^(2/3) + 1", "x^(1/3)"], ["1", "-x^(1/3)"], "1", ("0", "1"), radicals=True
    ),
}


@pytest.mark.parametrize("name", HONEST)
def test_an_honest_proof_is_accepted(name):
    assert_accepted(HONEST[name])


def pair(equations, points, axis, equation):
    """The claim that two points are all the solutions in the unit square."""
    roots = [
        solution(at, at, [[f"{c - 0.01:.2f}", f"{c + 0.01:.2f}"] for c in map(float, at)], at)
        for at in points
    ]
    steps = [step("pair", box=[UNIT, UNIT], axis=axis, equation=equation)]
    return later(certificate(equations, UNIT, steps, roots))


def test_a_pair_may_lie_along_any_axis_and_leave_out_any_equation():
    assert_accepted(pair(["x", "y*(2*y - 1) + x"], [ORIGIN, ["0", "0.5"]], 1, 1))


def test_the_curve_of_a_singular_solution_needs_a_bounded_range():
    """Both curves are the x-axis, but the range of the second overflows."""
    assert check(claim(["x^2", "y"], ["x", "exp(9)*sin(pi)"], 2))
    assert "no other solution" in check(claim(["x^2", "y"], ["x", "exp(exp(99))*sin(pi)"], 2)).reason
