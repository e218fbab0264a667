"""The rule `parametric`: certificates that miss one hypothesis each, with the complaint that names it."""

import pytest

from tests.checker.algebraic import assert_refused
from tests.checker.pruning.writer import REFUTE, prune
from tests.checker.test_parameters import (
    EXPANDED,
    PLAIN,
    WIDE,
    A,
    cell,
    certificate,
    corner,
    form,
    no_root,
    one_root,
    system,
)
from tests.checker.test_subdivision import cut, step

UNIT, ORIGIN = ["-1", "1"], ["0", "0"]
BY_CASES = {**PLAIN, "equation": 0, "cases": {"of": "x - a", "at": "0"}}


def fixed_at_zero(equations, enclosure=ORIGIN, box=UNIT, multiplicity=None):
    n = len(equations)
    witness = {"box": [box] * n, "at": "0", "sides": [PLAIN, PLAIN]}
    return certificate(equations, {"a": A}, [UNIT] * n, [([enclosure] * n, multiplicity, witness)])


def over_the_plane(document):
    problem = document["problem"]
    return document | {"problem": problem | {"field": "complex", "domain": problem["domain"] * 2}}


def alone_in_the_plane(equations):
    box, within = [["-inf", "inf"]] * 2, [UNIT] * 2
    witness = {"box": box, "cells": [cell(within, box, matrix=[["1", "0"], ["0", "1"]])]}
    return certificate(equations, {"a": A}, box, [(within, 1, witness)])


FALSE = {
    "an unbounded slope beside the diagonal": (
        alone_in_the_plane(["x - y^3/9", "y - x/9"]),
        "one root at most",
    ),
    "a polynomial's root at the upper end": (
        no_root("x^2 - 6*x + 8 + a", A, WIDE, EXPANDED),
        "no strict sign is shown",
    ),
    "a corner's sign taken outside the region": (
        no_root("1.5 - x^2 + x^4/100 - a", A, UNIT, corner(1, "20", PLAIN)),
        "the point is not strictly inside the region",
    ),
    "a corner's sign carried across a pole": (
        no_root(
            "1/x + 4 - 2*x^2 - a",
            A,
            ["-2", "0.9"],
            corner(1, "0.5", step("split", at="0"), PLAIN, PLAIN, PLAIN),
        ),
        "not shown to be analytic inside the region",
    ),
    "a corner's sign carried to an end that is a jump": (
        no_root("a - 2*floor(x)", A, ["0.5", "1"], corner(1, "0.75", PLAIN)),
        "an end of the region may be a root",
    ),
    "a complex root that the real line misses": (
        over_the_plane(no_root("x^2 + a", A, ["-2", "2"], PLAIN)),
        "the parametric rule is for the real field",
    ),
    "a line of solutions, with negative scales": (
        system(
            ["x + 2*y", "2*x + 4*y"], [ORIGIN] * 2, matrix=[["-1", "0"], ["0", "-1"]], scales=["-1", "-1"]
        ),
        "the scales must be positive",
    ),
    "a pruning for some of the parameters": (
        no_root("x - a", A, ["1.5", "3"], prune(REFUTE, 1, parameters=[["1", "1.1"]])),
        "the box does not contain the parameters",
    ),
    "a second root in the enclosure, outside the box": (
        one_root("x^2 - a", A, ["-2", "2"], ["0.5", "3"], cells=[cell([A], [["0.5", "3"]])]),
        "the box does not contain the enclosure",
    ),
    "a pole for a root, with the cell's box elsewhere": (
        one_root("(x^2 + 1)/(x - a)", A, WIDE, WIDE, cells=[cell([WIDE], [["20", "21"]], steps=[BY_CASES])]),
        "the box does not contain the place of the root",
    ),
    "a fixed root in a system": (fixed_at_zero(["a*x", "y^2 + 1"]), "for one unknown"),
    "a fixed double root called simple": (fixed_at_zero(["a*x^2"], multiplicity=1), "no multiplicity"),
    "a fixed root outside the enclosure": (fixed_at_zero(["a*x"], ["0.5", "1"]), "not in the enclosure"),
}
MALFORMED = {
    "a fixed root at the end of its box": (fixed_at_zero(["a*x"], box=["0", "1"]), "strictly inside the box"),
    "a corner in a system": (
        certificate(["x - a", "y"], {"a": A}, [["3", "4"]] * 2, steps=[corner(1, "3.5", PLAIN)]),
        "the step is for one unknown",
    ),
    "a corner without a sign": (
        no_root("x - a", A, ["3", "4"], corner(0, "3.5", PLAIN)),
        "a sign of 1 or -1",
    ),
    "a step too many": (no_root("x + a", A, WIDE, PLAIN, PLAIN), "no region is left"),
    "a cut outside the region": (
        no_root("x + a", A, WIDE, cut("4"), PLAIN, PLAIN),
        "the cut is not strictly inside",
    ),
    "a form without a multiplier": (
        no_root("x + a", A, WIDE, PLAIN, forms=[form("0", ("0", 1))]),
        "a form needs",
    ),
    "a form without a factor": (no_root("x + a", A, WIDE, PLAIN, forms=[form("1")]), "a form needs"),
    "steps that nothing needs": (
        certificate(
            ["x - a"], {"a": A}, [WIDE], [([A], 1, {"box": [WIDE], "cells": [cell([A], [WIDE])]})], [PLAIN]
        )
        | {"complete": False},
        "not exhaustive has no steps",
    ),
}


@pytest.mark.parametrize("name", FALSE)
def test_false_statements(name):
    assert_refused(*FALSE[name])


@pytest.mark.parametrize("name", MALFORMED)
def test_faulty_proofs(name):
    assert_refused(*MALFORMED[name])
