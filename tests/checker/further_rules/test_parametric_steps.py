"""The rule `parametric`: forms, cells, corners and prunings, each true beside a forgery."""

import copy

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.pruning.writer import OPEN, REFUTE, prune
from tests.checker.test_parameters import (
    BY_FORM,
    PLAIN,
    ROOT,
    WIDE,
    A,
    cell,
    certificate,
    corner,
    form,
    no_root,
    one_root,
)
from tests.checker.test_subdivision import certificate as exact_certificate
from tests.checker.test_subdivision import step
from verified_roots.checker import check

LINE, NEAR, ORIGIN = ["-inf", "inf"], ["-1", "1"], ["0", "0"]
IDENTITY = [["1", "0"], ["0", "1"]]
ZERO = {"box": [["0", "1"]], "at": "0", "steps": [step("only-zero", at="0", vanishing=1)]}
BESIDE_ZERO = corner(1, "0.5") | {"proof": {"rule": "subdivision", "roots": [ZERO], "steps": [ROOT]}}


def in_the_plane(equations, box, **keys):
    """The claim that the box holds one root, at the origin."""
    witness = {"box": [box] * 2, "cells": [cell([ORIGIN] * 2, [box] * 2, matrix=IDENTITY, **keys)]}
    return certificate(equations, {"a": A}, [box] * 2, [([ORIGIN] * 2, 1, witness)])


def fixed_at_zero(equation, above):
    witness = {"box": [NEAR], "at": "0", "sides": [PLAIN, above]}
    return certificate([equation], {"a": A}, [NEAR], [([ORIGIN], None, witness)])


def by_factor(equation, *factors, multiplicity=1):
    return one_root(equation, A, A, WIDE, multiplicity, forms=[form("1", *factors)], form=0, factor=0)


def pruned(equation, *steps):
    return no_root(equation, A, ["3", "4"], prune(*steps[0], parameters=[A]), *steps[1:])


PAIRS = {
    "each factor of a form needs a sign": (
        *(
            no_root(f"(x + a)*(x {s} 1)", A, WIDE, BY_FORM, forms=[form("1", ("x + a", 1), (f"x {s} 1", 1))])
            for s in "+-"
        ),
        "no strict sign",
    ),
    "a form need only be defined": (
        *(
            no_root(
                "x + a", A, [low, "3"], BY_FORM, forms=[form("1 + sqrt(x)", ("x + a", 1), ("1 + sqrt(x)", 1))]
            )
            for low in ("0", "-3")
        ),
        "the form may be undefined",
    ),
    "another factor with a root in the cell's box": (
        *(by_factor(f"(x - a)*(x - {c})", ("x - a", 1), (f"x - {c}", 1)) for c in ("4", "2.5")),
        "another factor may be 0",
    ),
    "a jump for a root": (
        one_root("x + floor(x) - 2.3 - a/10", A, ["1.1", "1.9"], ["1.1", "1.9"]),
        one_root("x + floor(x) - 1.3 - a/10", A, ["0.5", "1.9"], ["0.5", "1.9"]),
        "not shown to be analytic",
    ),
    "a kink has no multiplicity": (
        *(one_root(f"3*x + abs(a*x + {c}) - {c}", A, ORIGIN, NEAR) for c in ("3", "0")),
        "not shown to be analytic",
    ),
    "a diagonal that dominates only in part": (
        *(in_the_plane([f"x {s} a*x^3", "y"], ["-2", "2"]) for s in "+-"),
        "one root at most",
    ),
    "a diagonal without a lower bound": (
        *(in_the_plane([f"x {s} a*x^3", "y"], LINE) for s in "+-"),
        "one root at most",
    ),
    "a negative scale among positive ones": (
        in_the_plane(["x", "y"], NEAR, scales=["1", "2"]),
        in_the_plane(["x + y", "-x - y"], NEAR, scales=["2", "-1"]),
        "the scales must be positive",
    ),
    "the corner of a positive equation": (
        *(no_root(f"(x - 5)^2 + a - {c}", A, ["1", "inf"], corner(1, "9", PLAIN)) for c in ("0.5", "1.5")),
        "does not exclude 0",
    ),
    "the corner of a negative equation": (
        *(no_root(f"{c} - (x - 5)^2 - a", A, ["1", "inf"], corner(-1, "9", PLAIN)) for c in ("0.5", "1.5")),
        "does not exclude 0",
    ),
    "a corner's proof reaches to the left": (
        *(no_root(f"(x + 5)^2 {s} a", A, LINE, corner(1, "9", PLAIN)) for s in "+-"),
        "does not exclude 0",
    ),
    "a corner beside a fixed root": (
        fixed_at_zero("a*x", BESIDE_ZERO),
        fixed_at_zero("x*(a - 0.8*(x + abs(x)))", corner(1, "0.1", PLAIN)),
        "an end of the region may be a root",
    ),
    "a pruning that refutes": (pruned("x - a", (REFUTE, 1)), pruned("x - 2*a", (REFUTE, 1)), ""),
    "a pruning that leaves a task": (
        pruned("x - a", (OPEN,), PLAIN),
        pruned("x - 2*a", (OPEN,), PLAIN),
        "no strict sign",
    ),
}


@pytest.mark.parametrize("name", PAIRS)
def test_a_forgery_is_refused(name):
    true, forged, reason = PAIRS[name]
    assert_accepted(true)
    assert_refused(forged, reason)


def test_a_factor_to_the_power_zero_gives_no_root():
    forged = by_factor("x^2 + 1", ("x - a", 0), ("x^2 + 1", 1), multiplicity=None)
    assert not check(forged).readable


def test_one_unbounded_entry_beside_the_diagonal_spoils_a_row():
    """With the cube there is another root, where y^2 = 18."""
    box, within = [LINE] * 3, [ORIGIN] * 3
    matrix = [["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]]
    witness = {"box": box, "cells": [cell(within, box, matrix=matrix)]}
    for power, is_true in ((1, True), (3, False)):
        document = certificate([f"x - y^{power}/9", "y - x/2", "a*z"], {"a": A}, box, [(within, 1, witness)])
        document["problem"]["variables"] = ["x", "y", "z"]
        assert bool(check(document)) == is_true


def objects_in(value):
    if isinstance(value, dict):
        yield value
    for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from objects_in(inner)


BRANCH = step("rewrite", "x + 1", branches=[{"of": "x", "sign": "+"}])
WELL_FORMED = [
    by_factor("x - a", ("x - a", 1)),
    no_root("x + a", A, WIDE, corner(1, "1", PLAIN)),
    pruned("x - a", (OPEN,), PLAIN),
    fixed_at_zero("a*x", PLAIN),
    exact_certificate("abs(x) + 1", WIDE, [BRANCH, PLAIN]) | {"format": "verified-roots/2"},
]


@pytest.mark.parametrize("document", WELL_FORMED)
def test_an_unknown_key_anywhere_in_a_proof_is_unreadable(document):
    assert_accepted(document)
    document = copy.deepcopy(document)
    for entry in objects_in(document["proof"]):
        entry["remark"] = "1"
        assert not check(document).readable, entry
        del entry["remark"]


def test_keys_of_another_kind_of_step_are_unreadable():
    cases = {"equation": 0, "cases": {"of": "x", "at": "0"}}
    by_descartes = corner(1, "1", PLAIN)
    by_descartes["proof"]["rule"] = "descartes"
    assert_accepted(no_root("x + a", A, WIDE, PLAIN | cases))
    for document in (
        no_root("x + a", A, WIDE, {"rule": ROOT["rule"], **cases}),
        no_root("x + a", A, WIDE, by_descartes),
        one_root("x - a", A, A, WIDE, factor=0),
    ):
        assert not check(document).readable
