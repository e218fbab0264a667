"""Honest proofs by the subdivision rule, and forged proofs of false statements."""

import mpmath
import pytest

from verified_roots.checker import check

NO_ROOT, MONOTONE, POINT = {"rule": "no-root"}, {"rule": "monotone"}, {"rule": "point"}
LINE = ("-inf", "inf")


def step(rule, as_=None, **keys):
    return {"rule": rule, **keys, **({} if as_ is None else {"as": as_})}


def cut(at, axis=0):
    return step("cut", at=at, axis=axis)


def tail(end):
    return step("no-root", order=1, centre=[end])


def root(low, high, box, steps=(MONOTONE,), multiplicity=1, as_=None, **keys):
    witness = {"box": [list(box)], "steps": list(steps), **keys, **({} if as_ is None else {"as": as_})}
    return {"lower": [low], "upper": [high], "multiplicity": multiplicity}, witness


def exact(at, box, steps, **keys):
    return root(at, at, box, steps, at=at, **keys)


def solution(lower, upper, box, centre, multiplicity=1):
    return {"lower": lower, "upper": upper, "multiplicity": multiplicity}, {"box": box, "centre": centre}


def certificate(equations, domain=LINE, steps=None, roots=(), undecided=()):
    """The statement claims completeness, up to the undecided regions, if there are steps."""
    equations = [equations] if isinstance(equations, str) else equations
    count = len(equations)
    return {
        "format": "verified-roots/1",
        "problem": {
            "variables": ["x", "y"][:count],
            "equations": equations,
            "field": "real",
            "domain": [list(domain)] * count,
        },
        "roots": [statement for statement, _ in roots],
        "complete": steps is not None and not undecided,
        "undecided": [{"lower": [low], "upper": [high], "reason": ""} for low, high in undecided],
        "proof": {"rule": "subdivision", "roots": [witness for _, witness in roots], "steps": steps or []},
    }


def alone(equations, one_root):
    return certificate(equations, roots=[one_root])


def only_zero(at, vanishing, **keys):
    return step("only-zero", at=at, vanishing=vanishing, **keys)


FIRST, UNIT = step("root", index=0), ("-1", "1")
DOTTIE = root("0.739", "0.74", ("0", "1"))
CIRCLE = ["x^2 + y^2 - 2", "x - y"]
NEAR_ONE = [["0.9", "1.1"]] * 2
COMPLEX_PROBLEM = {"variables": ["x"], "equations": ["x^2 + 1"], "field": "complex", "domain": [LINE, LINE]}
SPLIT_AT_ZERO = [step("split", at="0"), NO_ROOT, POINT, NO_ROOT]

HONEST = {
    "whole line": certificate(
        "cos(x) - x", LINE, [cut("0"), tail("0"), cut("1"), FIRST, tail("1")], [DOTTIE]
    ),
    "pole": certificate("1/x", LINE, [step("split", at="0"), NO_ROOT, NO_ROOT, NO_ROOT]),
    "cleared pole": certificate(
        "tan(x) - x", ("1.5", "1.6"), [step("rewrite", "sin(x) - x*cos(x)", multiplier="cos(x)"), NO_ROOT]
    ),
    "undefined part": certificate("log(x) - 5", ("-10", "10"), [NO_ROOT]),
    "removable point": certificate(
        "sin(x)/x", UNIT, [step("factors", factors=["sin(x)"]), only_zero("0", 1)]
    ),
    "no factor": certificate("pi*exp(x)/sin(x)", LINE, [step("factors", factors=[])]),
    "triple root": alone("sin(x) - x", exact("0", UNIT, [only_zero("0", 3)], multiplicity=3)),
    "double root at pi": alone(
        "1 + cos(x)", root("3.14", "3.15", ("3", "4"), [only_zero("pi", 2)], 2, at="pi")
    ),
    "squared factor": alone(
        "(cos(x) - x)^2*exp(x)",
        root(
            "0.739",
            "0.74",
            ("0", "1"),
            [step("factors", factors=["cos(x) - x"]), MONOTONE],
            2,
            zero_of="cos(x) - x",
        ),
    ),
    "rewritten root": alone(
        "x^2 - 2*pi*x + pi^2",
        root(
            "3",
            "4",
            ("0", "5"),
            [step("rewrite", "(x - pi)^2"), step("factors", factors=["x - pi"]), MONOTONE],
            2,
            "(x - pi)^2",
            zero_of="x - pi",
        ),
    ),
    "branch point": alone("sqrt(x)", exact("0", UNIT, SPLIT_AT_ZERO, multiplicity=None)),
    "edge of asin": alone(
        "asin(x) - pi/2",
        exact("1", ("0", "2"), [step("split", at="1"), tail("1"), POINT, NO_ROOT], multiplicity=None),
    ),
    "rewritten subject": certificate(
        "exp(x) - x*exp(x) + 1", ("-inf", "0"), [step("rewrite", "exp(x)*(1 - x) + 1"), NO_ROOT]
    ),
    "tail with as": certificate(
        "x^2 - x*log(x)", ("1", "inf"), [step("no-root", "2 - 1/x", order=2, centre=["1"])]
    ),
    "bisected leaf": certificate("x^2 - 2*x + 1.001", ("0", "2"), [NO_ROOT]),
    "tiny scale": alone("log(1 + x) - 1e-400", root("0.9999e-400", "1.0001e-400", ("0", "1"))),
    "raised precision": certificate("exp(x + 1e-900) - exp(x)", ("1", "1"), [step("no-root", bits=3100)]),
    "undecided": certificate(
        "sin(1/x)", ("0", "1"), [cut("1/2"), step("undecided", index=0), NO_ROOT], undecided=[("0", "0.5")]
    ),
    "zeta by its pole": certificate(
        "zeta(x) - 2", ("1", "2"), [cut("1.5"), NO_ROOT, FIRST], [root("1.7286", "1.7287", ("1.5", "2"))]
    ),
    "bessel": alone("besselj(0, x)", root("2.4048", "2.4049", ("1", "3.5"))),
    "zero of order 30": alone(
        "besselj(30, x)", exact("0", ("-1/4", "9/32"), [only_zero("0", 30)], multiplicity=30)
    ),
    "system": alone(CIRCLE, solution(["0.999"] * 2, ["1.001"] * 2, NEAR_ONE, ["1.0001", "1"])),
    "exact solution": alone(
        ["sin(pi*x) + y - 1", "x - y"], solution(["1", "1"], ["1", "1"], NEAR_ONE, ["1", "1"])
    ),
    "weights": certificate(["exp(x) + sin(y)/4", "sin(y) - 9"], LINE, [step("no-root", weights=["4", "-1"])]),
    "substitution": certificate(
        ["y - exp(x)", "y + x^2"], LINE, [step("substitute"), step("no-root", weights=["0", "1"])]
    ),
    "mean value in two": certificate(["x*y - x*y + 1/8", "y"], ("0", "1"), [step("no-root", order=2)]),
}

# Each statement is false, and the key names the complaint of the one condition that stands in its way.
FORGED = [
    (
        "not defined on the enclosure",
        alone(
            "tan(x)", root("1.5", "1.6", ("1.5", "1.6"), [step("factors", factors=["sin(x)"]), NO_ROOT], None)
        ),
    ),
    ("no change of sign", alone("cos(x) - x", root("0.74", "0.75", ("0", "1")))),
    ("does not contain the enclosure", alone("sin(x)", root("-1", "7", UNIT))),
    (
        "does not contain the enclosure",
        alone("sin(x)", root("-1", "7", ("-1", "7"), [cut("1"), MONOTONE, MONOTONE], None)),
    ),
    ("bound does not exclude", alone("sin(x)", root("-1", "7", ("-1", "7"), multiplicity=None))),
    ("defined and zero", alone("x*log(x)", exact("0", ("-1", "1/2"), SPLIT_AT_ZERO, multiplicity=None))),
    ("defined and zero", alone("x^2/x", exact("0", UNIT, SPLIT_AT_ZERO, multiplicity=None, as_="x"))),
    ("defined and zero", alone("x^x + 1", exact("-1", ("-2", "0"), [NO_ROOT], multiplicity=None))),
    (
        "defined and zero",
        alone("exp(x)", exact("0", UNIT, [NO_ROOT], multiplicity=None, multiplier="x", as_="x*exp(x)")),
    ),
    ("defined and zero", alone("exp(x)", root("-1", "1", UNIT, [NO_ROOT], None, zero_of="x"))),
    ("not identical", alone("exp(x)", exact("0", UNIT, [NO_ROOT], as_="x"))),
    ("lie in the enclosure", alone("sin(x)", root("1", "2", ("1", "2"), [NO_ROOT], at="pi"))),
    ("not a constant", alone("exp(x)", root("1", "2", ("1", "2"), [NO_ROOT], at="x"))),
    ("multiplicity", alone("sin(x) - x", exact("0", UNIT, [only_zero("0", 3)], multiplicity=2))),
    (
        "multiplicity",
        alone("x^3", root("-1", "1", UNIT, [step("factors", factors=["x"]), only_zero("0", 1)])),
    ),
    ("multiplicity", alone("x*(1 + abs(x)^0*sqrt(x)^0)", exact("0", UNIT, SPLIT_AT_ZERO))),
    (
        "not the zero_of",
        alone(
            "x*(x - 1/2)",
            root(
                "-0.1",
                "0.1",
                UNIT,
                [step("factors", factors=["x", "x - 1/2"]), MONOTONE, MONOTONE],
                zero_of="x",
            ),
        ),
    ),
    ("not the zero_of", certificate("x", UNIT, [MONOTONE])),
    ("analytic", certificate("x - 1/x", ("-2", "2"), [FIRST], [root("0.9", "1.1", ("-2", "2"))])),
    (
        "analytic",
        certificate("x - 1/x", ("-2", "2"), [FIRST], [exact("1", ("-2", "2"), [only_zero("1", 1)])]),
    ),
    ("vanish to that order", certificate("x^2 - x", UNIT, [FIRST], [exact("0", UNIT, [only_zero("0", 2)])])),
    (
        "bound does not exclude",
        certificate("x^2 - x", UNIT, [FIRST], [exact("0", UNIT, [only_zero("0", 1)])]),
    ),
    (
        "lie in the region",
        certificate("sin(x)/x", ("3", "4"), [step("factors", factors=["sin(x)"]), only_zero("0", 1)]),
    ),
    ("not accounted for", certificate("sin(x)", UNIT, [only_zero("0", 1)])),
    ("not accounted for", certificate("x", UNIT, SPLIT_AT_ZERO)),
    ("not one point", certificate("x", UNIT, [POINT])),
    ("bound does not exclude", certificate("x", UNIT, [cut("0"), NO_ROOT, NO_ROOT])),
    ("bound does not exclude", certificate("1/x + 2", ("-1", "1"), [tail("1")])),
    ("bound does not exclude", certificate("x*log(x) + 1/4", ("0", "1/4"), [tail("0")])),
    ("bound does not exclude", certificate("x", UNIT, [step("no-root", weights=["0"])])),
    ("bound does not exclude", certificate("x", UNIT, [step("no-root", "x + 0*log(-1)")])),
    ("centre is not in", certificate("x^2 - 2", ("1", "2"), [tail("-9")])),
    ("no midpoint", certificate("x", LINE, [step("no-root", order=1)])),
    ("not identical", certificate("x", UNIT, [step("no-root", "1")])),
    ("not identical", certificate("x", UNIT, [step("rewrite", "1"), NO_ROOT])),
    ("not identical", certificate("sqrt(x^2) + x", ("-2", "-1"), [step("rewrite", "2*x"), NO_ROOT])),
    ("not identical", certificate("x", UNIT, [step("rewrite", "0/(x - x)"), NO_ROOT])),
    ("may be undefined", certificate("x", UNIT, [step("rewrite", "1", multiplier="1/x"), NO_ROOT])),
    ("may be undefined", certificate("x", UNIT, [step("rewrite", "x + 0*log(-1)"), NO_ROOT])),
    ("no factor is", certificate("x*(x + 5)", UNIT, [step("factors", factors=["x + 5"]), NO_ROOT])),
    ("no factor is", certificate("x/(x + 5)", UNIT, [step("factors", factors=["x + 5"]), NO_ROOT])),
    ("no factor is", certificate("x^(1/2)", UNIT, [step("factors", factors=[])])),
    ("no factor is", certificate("0*exp(x)", UNIT, [step("factors", factors=[])])),
    ("steps end before", certificate("x - 1/2", UNIT, [cut("0"), NO_ROOT])),
    ("steps end before", certificate("x", UNIT, [])),
    ("does not lie in the box", certificate("sin(x)", ("-1", "4"), [FIRST], [root("-0.1", "0.1", UNIT)])),
    ("does not lie in that", certificate("x", UNIT, [step("undecided", index=0)], undecided=[("0.5", "1")])),
    ("out of range", alone("sin(x)", root("-1", "7", ("-1", "7"), [FIRST], None))),
    ("is for the real field", certificate("x^2 + 1", LINE, [NO_ROOT]) | {"problem": COMPLEX_PROBLEM}),
    ("is for the real field", certificate("x^2 + 1", LINE, []) | {"problem": COMPLEX_PROBLEM}),
    ("steps end before", certificate("x", UNIT, [], undecided=[("-1", "-1/2"), ("1/2", "1")])),
    ("bound does not exclude", certificate("0^x", ("0", "1"), [NO_ROOT])),
    ("bound does not exclude", certificate("cos(x) - 1", ("6", "7"), [NO_ROOT])),
    ("bound does not exclude", certificate("lambertw(x) + 1", ("-1", "0"), [NO_ROOT])),
    ("bound does not exclude", certificate("besselj(1, x) - 0.58", ("0", "2.2"), [NO_ROOT])),
    ("bound does not exclude", certificate("abs(x) - x/2", UNIT, [tail("1")])),
    ("bound does not exclude", certificate("exp(x)/exp(x) - 1", ("1e7", "inf"), [NO_ROOT])),
    ("defined and zero", alone("0^x - 1", exact("0", UNIT, SPLIT_AT_ZERO, multiplicity=None))),
    ("defined and zero", alone("1/tan(x)", root("1", "2", ("1", "2"), [NO_ROOT], None, at="pi/2"))),
    ("defined and zero", alone("x^(1/3) + 1", exact("-1", ("-2", "0"), [NO_ROOT], multiplicity=None))),
    ("defined and zero", alone("1/gamma(x)", exact("0", UNIT, SPLIT_AT_ZERO, multiplicity=None))),
    ("multiplicity", alone("x*abs(x)", exact("0", UNIT, SPLIT_AT_ZERO, multiplicity=2))),
    ("not a variable minus", certificate(["y + x", "y - x"], UNIT, [step("substitute"), NO_ROOT])),
    ("for one unknown", certificate(["x", "y"], UNIT, [POINT])),
    ("multiplicity 1", alone(CIRCLE, solution(["1", "1"], ["1", "1"], NEAR_ONE, ["1", "1"], 2))),
    ("no contraction", alone(CIRCLE, solution(["1.01"] * 2, ["1.02"] * 2, NEAR_ONE, ["1.01", "1.01"]))),
    ("no contraction", alone(CIRCLE, solution(["-2"] * 2, ["3"] * 2, [["-2", "3"]] * 2, ["1", "1"]))),
    ("no contraction", alone(["x - y", "y - x"], solution(["1"] * 2, ["1"] * 2, NEAR_ONE, ["1", "1"]))),
    ("centre is not in", alone(CIRCLE, solution(["1.01"] * 2, ["1.01"] * 2, NEAR_ONE, ["1", "1"]))),
    (
        "analytic",
        alone(["x - 1 + 0*log(x - 1)", "y - 1"], solution(["1"] * 2, ["1"] * 2, NEAR_ONE, ["1", "1"])),
    ),
    ("length 0", alone(CIRCLE, solution(["1", "2"], ["1", "2"], [["1", "1"], ["2", "2"]], ["1", "2"]))),
]

UNREADABLE = [
    ("than is allowed", certificate("sin(x)", UNIT, [step("no-root", bits=10**9)])),
    ("at most 200", certificate("x", UNIT, [step("no-root", order=201)])),
    ("at most 4", certificate(["x", "y"], UNIT, [step("no-root", order=5)])),
    ("not defined here", certificate("1", UNIT, [step("no-root", index=0)])),
    ("not defined here", alone("x", exact("0", UNIT, [MONOTONE], zero_of="x"))),
    ("unknown function", certificate("x", UNIT, [step("rewrite", "sign(x)")])),
]


@pytest.mark.parametrize("name", HONEST)
def test_honest_proofs_are_accepted(name):
    verdict = check(HONEST[name])
    assert verdict, verdict.reason


@pytest.mark.parametrize(("complaint", "forged"), FORGED, ids=[complaint for complaint, _ in FORGED])
def test_forged_proofs_are_rejected(complaint, forged):
    verdict = check(forged)
    assert verdict.exit_code == 1 and complaint in verdict.reason


@pytest.mark.parametrize(("complaint", "absurd"), UNREADABLE, ids=[complaint for complaint, _ in UNREADABLE])
def test_absurd_proofs_are_unreadable(complaint, absurd):
    verdict = check(absurd)
    assert verdict.exit_code == 2 and complaint in verdict.reason


def test_the_verdict_names_what_arb_was_trusted_for():
    assert check(HONEST["bessel"]).trusted == {"besselj"}
    assert check(HONEST["whole line"]).trusted == set()


@pytest.mark.parametrize("shift", [-1, 0, 1])
def test_the_thousandth_digit_counts(shift):
    with mpmath.workdps(1020):
        digits = int(mpmath.findroot(lambda x: mpmath.cos(x) - x, 0.7) * 10**1000) + shift
    claim = alone("cos(x) - x", root(f"0.{digits}", f"0.{digits + 1}", ("0", "1")))
    assert bool(check(claim)) == (shift == 0)


def test_the_reciprocal_of_gamma_is_a_factorials_only_at_integers():
    def value_at(x):
        root_there = exact(x, (x, x), [POINT], multiplicity=None)
        return check(alone("rgamma(x) - 1/2", root_there) | {"format": "verified-roots/2"})

    assert value_at("3")
    assert "not shown to be defined and zero" in value_at("3/2").reason
