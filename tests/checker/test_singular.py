"""The witness of a singular solution."""

import pytest

from tests.checker.test_subdivision import DOTTIE, certificate, solution, step
from verified_roots.checker import check


def claim(equations, curve, m, radius="1", at="0", point=("0", "0"), multiplicity=None, box=None):
    root = {"lower": list(point), "upper": list(point), "multiplicity": multiplicity or m}
    box = box or [[f"-{radius}", radius]] * 2
    witness = {"box": box, "axis": 0, "curve": curve, "at": at, "vanishing": m}
    return certificate(equations, roots=[(root, witness)]) | {"format": "verified-roots/2"}


def test_a_tangency_is_accepted_in_format_2_only():
    document = claim(["cos(x) - y", "y - 1"], ["x", "1"], 2, point=("0", "1"), box=[["-1", "1"], ["0", "2"]])
    assert check(document)
    assert check(document | {"format": "verified-roots/1"}).exit_code == 2


CUBIC = ["y - sin(x)", "y - x"]
FORGERIES = {
    "order too low": (claim(CUBIC, ["x", "x"], 2), "no other solution"),
    "order too high": (claim(CUBIC, ["x", "x"], 5, "0.1"), "vanish to that order"),
    "another multiplicity": (claim(CUBIC, ["x", "x"], 3, multiplicity=1), "multiplicity"),
    "near miss": (claim(["y - x^2 - 1e-60", "y"], ["x", "0"], 2), "vanish to that order"),
    "another point": (claim(CUBIC, ["x", "x"], 3, point=("0", "0.5")), "lie in the enclosure"),
    "undefined point": (claim(CUBIC, ["x", "x"], 3, at="0*log(-1)"), "lie in the enclosure"),
    "point outside": (claim(CUBIC, ["x", "x"], 3, box=[["0.1", "1"]] * 2), "does not contain"),
    "slow parameter": (claim(["x", "y"], ["x^2", "0"], 2), "not a graph"),
    "surface": (claim(["x^2", "y"], ["x", "y"], 2), "not a graph"),
    "second solution along": (claim(["y - x^2*(2*x - 1)", "y"], ["x", "0"], 2), "no other solution"),
    "second solution across": (claim(["x^2", "y*(2*y - 1)"], ["x", "0"], 2), "no other solution"),
    "rank lost twice": (claim(["x^2", "y^2"], ["x", "0"], 2), "no other solution"),
    "kink": (claim(["x^2", "y*(1 - abs(4*y - 1))"], ["x", "0"], 2), "no other solution"),
    "jump": (claim(["x^2", "y - floor(y + 1/2)"], ["x", "0"], 2), "no other solution"),
    "curve that jumps": (claim(["x^2", "y"], ["x", "floor(x + 1/2)"], 2), "no other solution"),
    # (1, 0) is a solution too.
    "curve leaves the box": (
        claim(
            ["x^2 + (y - 4*x^2)*(1 - y)/4", "y*(y - 4*x^2)"], ["x", "4*x^2"], 2, box=[["-1", "1"], ["0", "0"]]
        ),
        "no other solution",
    ),
}


@pytest.mark.parametrize("name", FORGERIES)
def test_forgeries(name):
    document, complaint = FORGERIES[name]
    assert complaint in check(document).reason


def pair(f, g, listed=("0", "1e-9"), radius="1", box_radius="1"):
    """The claim that the listed points of the x-axis are all solutions."""
    roots = [
        solution([x, "0"], [x, "0"], [[near, far], ["-1e-14", "1e-14"]], [x, "0"])
        for x, near, far in (("0", "-1e-11", "1e-11"), ("1e-9", "0.99e-9", "1.01e-9"))
        if x in listed
    ]
    steps = [step("pair", box=[[f"-{box_radius}", box_radius]] * 2, axis=0, equation=0)]
    return certificate([f, g], [f"-{radius}", radius], steps, roots) | {"format": "verified-roots/2"}


TWO = "x*(x - 1e-9)"


def test_two_close_solutions_are_all_in_format_2_only():
    assert check(pair(f"{TWO} + y", "y"))
    assert check(pair(f"{TWO} + y", "y") | {"format": "verified-roots/1"}).exit_code == 2


@pytest.mark.parametrize(
    ("document", "complaint"),
    [
        (pair(TWO, "y", listed=("0",)), "two enclosures"),
        (pair(f"{TWO}*(1 - 2*x)", "y"), "no third"),
        (pair(TWO, "y*(1 - 2*y)"), "no third"),
        (pair(TWO, "y - floor(y + 1/2)"), "no third"),
        (pair(f"{TWO} - 100*y^2", f"y - {TWO}/4"), "no third"),
        (pair(f"{TWO}*(1 - abs(4*x - 1)/2)", "y"), "no third"),
        (pair(f"{TWO}*(1 - 2*x)", "y", box_radius="0.01"), "does not lie in the box"),
        (pair(f"{TWO}*(1 + 2e10*x)", "y", radius="1e-10", box_radius="1e-10", listed=()), "solutions"),
    ],
)
def test_forged_pairs(document, complaint):
    assert complaint in check(document).reason


def test_a_pair_is_for_systems():
    steps = [step("pair", box=[["0", "1"]], axis=0, equation=0)]
    document = certificate("cos(x) - x", ("0", "1"), steps, [DOTTIE]) | {"format": "verified-roots/2"}
    assert "needs a system's solutions" in check(document).reason
