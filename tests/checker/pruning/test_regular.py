"""The witness of a regular root by the program, and the step `root` with a box of its own."""

from fractions import Fraction

import mpmath
import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.checker.pruning.support import exact, function_of
from tests.checker.pruning.writer import certificate, regular, texts

SMALL = Fraction(1, 1000)


def listing(equations, centre, radius, reach=SMALL):
    return certificate(equations, [("-inf", "inf")] * len(centre), [], [regular(centre, radius, reach)])


@pytest.mark.parametrize(
    ("equations", "start", "digits"),
    [
        (["cos(x) - x"], [0.7], 30),
        (["exp(x) - 3*x^2 + sqrt(x) - 1"], [0.9], 1000),
        (["besselj(0, x)"], [2.4], 40),
        (["atan(x) + x^x - pi/2"], [0.9], 30),
        (["10^20*(x^2 + y^2 - 4)", "(x*y - 1)/10^9"], [1.9, 0.5], 30),
        (["y - sin(z)", "x/z - 2", "x + y + z - 2"], [1, 0.5, 0.5], 100),
    ],
)
def test_the_enclosure_must_hold_the_root(no_fallback, equations, start, digits):
    with mpmath.workdps(digits + 20):
        root = list(map(exact, mpmath.findroot(list(map(function_of, equations)), start, verify=False)))
    radius = Fraction(1, 10**digits)
    for axis in range(len(root)):
        for offset, is_true in (
            (radius * 9 / 10, True),
            (radius * 1001 / 1000, False),
            (-radius * 1001 / 1000, False),
        ):
            document = listing(equations, [c + offset * (k == axis) for k, c in enumerate(root)], radius)
            assert_accepted(document) if is_true else assert_refused(document, "does not show")


def test_a_banded_system(no_fallback):
    """x_k = k/7 solves these equations."""
    n, names = 60, ["0", *(f"x{k}" for k in range(60)), "61/7"]
    equations = [f"{names[k]} - 2*x{k} + {names[k + 2]} + (sin(x{k} - {k + 1}/7))^3" for k in range(n)]
    centre, radius = [Fraction(k + 1, 7) for k in range(n)], Fraction(1, 10**50)
    assert_accepted(listing(equations, centre, radius))
    centre[30] += 2 * radius
    assert_refused(listing(equations, centre, radius), "does not show")


@pytest.mark.parametrize(
    ("equations", "reach"),
    [
        (["x*(x - 1)"], 1),
        (["x^3"], 1),
        (["sin(x)"], 4),
        (["x + y", "x + y"], 1),
        (["x - y^2", "y - x^2"], 1),
        (["x + log(x - 1) - log(x - 1)"], SMALL),
        (["x + 0*log(x)"], SMALL),
        (["x + 0/x"], SMALL),
        (["x + 0*log(-1)"], SMALL),
        (["x + 0*(x - 1)^x"], SMALL),
        (["x + abs(x)/9"], SMALL),
        (["x + sqrt(x)^2 - sqrt(x)^2"], SMALL),
    ],
)
def test_two_roots_a_singular_root_and_an_undefined_instruction(equations, reach):
    assert_refused(listing(equations, [Fraction(0)] * len(equations), SMALL / 2, reach), "shown")


def test_the_rest_of_the_witness_is_checked():
    def changed(root=None, **keys):
        document = listing(["x"], [Fraction(0)], SMALL / 2)
        document["roots"][0] |= root or {}
        document["proof"]["roots"][0] |= keys
        return document

    assert_accepted(changed(places=200))
    assert_accepted(changed({"lower": ["0"], "upper": ["0"]}))
    assert_refused(changed({"multiplicity": 2}), "multiplicity")
    assert_refused(changed({"lower": ["0.0001"]}), "centre")
    assert_refused(changed(box=[["0", "1"]]), "does not contain")
    assert_refused(changed() | {"format": "verified-roots/1"}, "centre", exit_code=2)


def between(equation, domain, box):
    step = {"rule": "root", "index": 0, "box": texts([box])}
    return certificate([equation], [domain], [step], [regular([Fraction(0)], SMALL / 2, SMALL)])


def test_a_root_step_with_its_own_box():
    assert_accepted(between("sin(x)", (-1, 1), (-1, 1)))
    assert_refused(between("sin(x)", (-1, 4), (-1, 1)), "does not lie in the box")
    assert_refused(between("sin(x)", (-1, 4), (-1, 4)), "no contraction")
    assert_refused(between("tan(x)", (-1, 4), (-1, 4)), "analytic")
    assert_refused(between("sin(x)", (-1, 1), (-1, 1)) | {"format": "verified-roots/1"}, "", exit_code=2)


def test_the_own_box_must_be_solid():
    document = between("sin(x)", (0, 0), (0, 0))
    document["roots"][0] |= {"lower": ["0"], "upper": ["0"]}
    assert_refused(document, "a side of length 0")


def test_the_own_box_must_hold_the_listed_root():
    document = between("sin(x)", (0, 4), (2, 4))
    document["proof"]["steps"][:0] = [{"rule": "cut", "at": "2"}, {"rule": "undecided", "index": 0}]
    document |= {"complete": False, "undecided": [{"lower": ["0"], "upper": ["2"], "reason": ""}]}
    assert_refused(document, "does not contain the enclosure")


def test_the_nodes_serve_where_the_program_fails():
    """In scaled integers the slope of this equation underflows."""
    assert_accepted(between("sin(x)*exp(-200)", (-1, 1), (-1, 1)))
