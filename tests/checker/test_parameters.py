"""Forgeries of the rule `parametric`, each beside the true certificate that it is made from."""

import json

import pytest

import verified_roots as vr
from verified_roots.checker import check

ROOT = {"rule": "root", "index": 0}


def certificate(equations, parameters, domain, roots=(), steps=(), forms=()):
    """Each root is an enclosure, a multiplicity and a witness."""
    variables = ["x", "y"][: len(equations)]
    problem = {"variables": variables, "equations": equations, "field": "real", "domain": domain}
    return {
        "format": "verified-roots/2",
        "problem": {**problem, "parameters": parameters},
        "roots": [
            {"lower": [low for low, _ in box], "upper": [high for _, high in box], "multiplicity": m}
            for box, m, _ in roots
        ],
        "complete": bool(steps),
        "undecided": [],
        "proof": {
            "rule": "parametric",
            "forms": [*forms],
            "roots": [w for *_, w in roots],
            "steps": [*steps],
        },
    }


def cell(within, box, **keys):
    return {"rule": "cell", "within": within, "box": box, "matrix": [["1"]], "steps": [ROOT], **keys}


def one_root(equation, a, enclosure, box, multiplicity=1, forms=(), cells=None, **keys):
    witness = {"box": [box], "cells": cells or [cell([enclosure], [box], **keys)]}
    roots = [([enclosure], multiplicity, witness)]
    return certificate([equation], {"a": a}, [["-inf", "inf"]], roots, forms=forms)


def no_root(equation, a, domain, *steps, forms=()):
    return certificate([equation], {"a": a}, [domain], steps=steps, forms=forms)


def form(multiplier, *factors):
    return {"multipliers": [multiplier], "factors": [{"of": g, "power": m} for g, m in factors]}


def halves(first, second, axis=1):
    return [{"rule": "cut", "axis": axis, "at": "1.5"}, first, second]


def system(equations, within, matrix=(("1", "0"), ("0", "1")), **keys):
    box = [["-9", "9"], ["-9", "9"]]
    witness = {"box": box, "cells": [cell(within, box, matrix=matrix, order=1, **keys)]}
    return certificate(equations, {"a": ["1", "2"]}, box, [(within, 1, witness)])


def corner(sign, at, *steps):
    return {
        "rule": "corner",
        "sign": sign,
        "at": at,
        "proof": {"rule": "subdivision", "roots": [], "steps": [*steps]},
    }


def fixed(equation, a, at):
    witness = {"box": [["-1", "1"]], "at": at, "sides": [PLAIN, PLAIN]}
    return certificate([equation], {"a": a}, [WIDE], [([[at, at]], None, witness)])


LOW, HIGH = cell([["1", "1.5"]], [["0", "3"]]), cell([["1.5", "2"]], [["0", "3"]])
A, WIDE = ["1", "2"], ["0", "3"]
PLAIN, BY_FORM = {"rule": "no-root"}, {"rule": "no-root", "form": 0}
SLOPES, EXPANDED = {**PLAIN, "order": 1, "slopes": True}, {**PLAIN, "polynomial": 0}
DOUBLE = {"forms": [form("1", ("x - a", 2))], "form": 0, "factor": 0}

PAIRS = {
    "true at the midpoint only": (one_root("x - a", A, A, WIDE), one_root("x - a", A, ["1.4", "1.6"], WIDE)),
    "true at the corners only": (
        one_root("x - a*a", ["-1", "1"], ["-1", "1"], ["-2", "2"], slopes=True),
        one_root("x - a*a", ["-1", "1"], ["0.9", "1.1"], ["-2", "2"], slopes=True),
    ),
    "a cell left out": (
        one_root("x - a", A, A, WIDE, cells=halves(LOW, HIGH)),
        one_root("x - a", A, ["1", "1.5"], WIDE, cells=halves(LOW, HIGH)[:2]),
    ),
    "a cell outside the enclosure": (
        one_root("x - a", A, A, WIDE, cells=halves(LOW, HIGH)),
        one_root("x - a", A, ["1", "1.5"], WIDE, cells=halves(LOW, HIGH)),
    ),
    "cells cut along the unknown": (
        one_root("x - a", A, A, WIDE, cells=halves(*[cell([A], [WIDE])] * 2)),
        one_root("x - a", A, A, WIDE, cells=halves(*[cell([A], [WIDE])] * 2, axis=0)),
    ),
    "a second root in the box": (
        one_root("x^2 - a", A, A, ["0.5", "3"]),
        one_root("x^2 - a", A, A, ["-3", "3"]),
    ),
    "a second root beside the cell's box": (
        one_root("x^2 - a", A, A, A, cells=[cell([A], [A])]),
        one_root("x^2 - a", A, ["-2", "2"], ["-2", "2"], cells=[cell([A], [A])]),
    ),
    "a pole for a root": (
        one_root("1 - a/x", A, A, ["0.5", "3"]),
        one_root("1/(x - a)", A, WIDE, WIDE),
    ),
    "a flat root called simple": (
        one_root("x^3 - a", ["-1", "1"], ["-2", "2"], ["-2", "2"], None, flat=True),
        one_root("x^3 - a", ["-1", "1"], ["-2", "2"], ["-2", "2"], 1, flat=True),
    ),
    "a flat function that vanishes for one value": (
        one_root("a*x", A, ["-1", "1"], ["-2", "2"], None, flat=True),
        one_root("a*x", ["0", "2"], ["-1", "1"], ["-2", "2"], None, flat=True),
    ),
    "the wrong power": (
        one_root("(x - a)^2", A, A, WIDE, 2, **DOUBLE),
        one_root("(x - a)^2", A, A, WIDE, 1, **DOUBLE),
    ),
    "a cofactor that vanishes": tuple(
        one_root("(x - a)*x", A, A, box, forms=[form("1", ("x - a", 1), ("x", 1))], form=0, factor=0)
        for box in (["0.5", "3"], ["-1", "3"])
    ),
    "an identity that needs the parameter's value": (
        no_root("a*x - x + 1", ["1", "2"], WIDE, BY_FORM, forms=[form("1", ("(a - 1)*x + 1", 1))]),
        no_root("a*x - x + 1", ["0", "2"], WIDE, BY_FORM, forms=[form("1", ("1", 1))]),
    ),
    "a form that is undefined at the root": tuple(
        no_root("a*x", A, domain, BY_FORM, forms=[form("1/x", ("a", 1))]) for domain in (A, WIDE)
    ),
    "a root for some values": (
        no_root("x - a", A, ["2.1", "3"], SLOPES),
        no_root("x - a", A, ["1.9", "3"], SLOPES),
    ),
    "a root inside the parameters' box": tuple(
        no_root(f"a*a - 2*a + ({c}) + x", ["0", "2"], A, SLOPES) for c in ("0.1", "-0.1")
    ),
    "a polynomial's root far out": tuple(
        no_root("a*x^2 - x + 1", a, ["-inf", "-1"], EXPANDED) for a in (["0", "1"], ["-1e-9", "1"])
    ),
    "a polynomial's double root": tuple(
        no_root("x^2 - 2*x + a", a, ["1", "3"], EXPANDED) for a in (["1.1", "2"], ["1", "2"])
    ),
    "part of the parameters not searched": (
        no_root("x - a", A, ["3", "4"], *halves(PLAIN, PLAIN)),
        no_root("x - a", A, ["1.9", "4"], *halves(PLAIN, PLAIN)[:2]),
    ),
    "the wrong corner": tuple(
        no_root("x - a", A, [low, "inf"], corner(1, "9", PLAIN)) for low in ("3", "1.5")
    ),
    "a corner of the wrong sign": tuple(
        no_root("x - a", A, ["3", "inf"], corner(sign, "9", PLAIN)) for sign in (1, -1)
    ),
    "a corner with a root inside": tuple(
        no_root(f"(x - 5)^2 + {c} - a", A, ["1", "inf"], corner(1, "9", PLAIN)) for c in ("3", "1.5")
    ),
    "a corner that is not the least": tuple(
        no_root("(x - 5)^2 + a^2 - 0.5", a, ["1", "inf"], corner(1, "9", PLAIN)) for a in (A, ["-1", "1"])
    ),
    "a fixed root that moves": (fixed("a*abs(x)", A, "0"), fixed("abs(x) + a - 1", A, "0")),
    "a fixed root with company": (fixed("a*abs(x)", A, "0"), fixed("a*abs(x)", ["0", "1"], "0")),
    "a fixed root that is undefined": (fixed("sqrt(a*x)", A, "0"), fixed("x*sqrt(a)", ["-1", "1"], "0")),
    "a parameter outside a function's domain": tuple(
        one_root("x - sqrt(a)", a, ["0", "1"], ["-1", "2"]) for a in (["0", "1"], ["-1", "1"])
    ),
    "a jump that a parameter crosses": tuple(
        no_root("x - a + 3*floor(a)", a, ["0.95", "0.96"], SLOPES) for a in (["0.1", "0.9"], ["0.1", "1.9"])
    ),
    "a root beside a moving pole": tuple(
        no_root(f"1/(x - a) - {c}", A, A, {**PLAIN, "equation": 0, "cases": {"of": "x - a", "at": "0"}})
        for c in ("0.5", "2")
    ),
    "a system true at the midpoint only": (
        system(["x - a", "y - x/2"], [A, ["0.5", "1"]]),
        system(["x - a", "y - x/2"], [A, ["0.7", "0.8"]]),
    ),
    "a singular matrix": (
        system(["x - a", "y"], [A, ["0", "0"]]),
        system(["x - a", "y - 5"], [A, ["0", "0"]], matrix=[["1", "0"], ["0", "0"]]),
    ),
    "a line of solutions": (
        system(["x - y/2", "y - x/2"], [["-1", "1"]] * 2),
        system(["x - y", "y - x"], [["-1", "1"]] * 2),
    ),
    "scales that are not positive": (
        system(["x - y/2", "y - x/2"], [["-1", "1"]] * 2, scales=["1", "1"]),
        system(["x - y/2", "y - x/2"], [["-1", "1"]] * 2, scales=["1", "0"]),
    ),
}


@pytest.mark.parametrize("name", PAIRS)
def test_forgeries_are_rejected(name):
    true, forged = map(check, PAIRS[name])
    assert true, true
    assert forged.exit_code == 1, forged


@pytest.mark.parametrize("equations", [["x^2 - 2"], ["cos(x) - x"], ["x^2 - 2", "y - x"], ["z^2 + 1"]])
def test_the_rules_for_exact_problems_are_refused(equations):
    document = json.loads(vr.solve(*equations, complex="z" in equations[0]).certificate.to_json())
    document["problem"]["parameters"] = {"a": ["-1", "1"]}
    document["problem"]["equations"][0] += " + a"
    assert check({**document, "format": "verified-roots/1"}).exit_code == 2
    assert "does not apply" in check({**document, "format": "verified-roots/2"}).reason


@pytest.mark.parametrize("equation", ["x^a - 4", "x^(2*a - 2) - 4", "(-2)^a + 2*x"])
def test_the_verdict_says_that_an_uncertain_exponent_is_no_integer(equation):
    """With the number 2 written for a, -2 would be a root."""
    verdict = check(no_root(equation, ["2", "2"], ["-3", "-1"], PLAIN))
    assert "undefined for a negative base and at 0^0, even where" in verdict.statement


@pytest.mark.parametrize("equation", ["2^a + x^2", "a^x + 1", "a^(a*x) + 1", "x^(1/2) + a"])
def test_other_powers_need_no_such_words(equation):
    verdict = check(no_root(equation, A, ["-3", "-1"], PLAIN))
    assert verdict and "exponent" not in verdict.statement


def test_a_parameter_named_e_is_not_eulers_number():
    assert check(certificate(["x - e"], {"e": A}, [["2.5", "3"]], steps=[PLAIN]))
    assert not check(certificate(["x - e"], {"e": A}, [["0", "2"]], steps=[PLAIN]))


@pytest.mark.parametrize("parameters", [{}, {"x": A}, {"pi": A}, {"a b": A}, {"a": ["0", "inf"]}, [A]])
def test_malformed_parameters(parameters):
    assert check(certificate(["x"], parameters, [A], steps=[PLAIN])).exit_code == 2
