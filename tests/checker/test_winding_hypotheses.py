"""The rule `winding`, and counts: certificates that miss one hypothesis each, with its complaint."""

import pytest

from tests.checker.algebraic import assert_refused
from tests.checker.test_subdivision import certificate, cut, step
from tests.checker.test_winding import claim, contour, point

RANGE, SIDES = step("range"), step("sides", guard=0)
WIDER = [["-4", "4"]] * 2
AROUND_WIDER = contour(0, **{side: ["-4", "0", "4"] for side in ("bottom", "right", "top", "left")})
SMALL = {"lower": ["-0.1", "-0.1"], "upper": ["0.1", "0.1"], "multiplicity": 1}
HUGE = "exp(exp(exp(99)))"


def unframed(equation, *steps, roots=(), witnesses=()):
    document = claim(equation, [], roots, witnesses)
    document["proof"]["steps"] = list(steps)
    return document


def listing(equation, root, **witness):
    return unframed(equation, roots=[root], witnesses=[witness]) | {"complete": False}


def with_undecided(document, lower, upper, **keys):
    region = {"lower": lower, "upper": upper, "reason": "", **keys}
    return document | {"format": "verified-roots/2", "complete": False, "undecided": [region]}


def with_parameter(document, low, high):
    return document | {"problem": document["problem"] | {"parameters": {"a": [low, high]}}}


FALSE = {
    **{
        f"a fixed point for {text}": (
            with_parameter(listing(text, point("0"), at=["0", "0"]), "-1", "1"),
            "the order of a factor",
        )
        for text in ("z + a", "a + z")
    },
    "a range across a special function's cut": (claim("ci(z - 9) - ci(i - 9)", [RANGE]), "a factor may be 0"),
    "a constant on both sides of a cut": (
        with_parameter(claim("z - 2*i - sqrt(-1 + i*a)", [RANGE]), "-0.01", "0.01"),
        "not told from a branch cut",
    ),
    "a step of Newton's method that leaves the disc": (
        listing("exp(z) - 2", SMALL, centre=["0", "0"]),
        "no contraction is shown",
    ),
    "completeness without steps": (unframed("z"), "only an exhaustive statement has steps, and it must"),
    "a constant factor that is 0": (claim("sin(pi)*(z - 9)", [RANGE]), "constant factor is not told from 0"),
    "a constant factor that is undefined": (
        listing("z*(1 + exp(1/sin(pi)))", point("0"), at=["0", "0"]),
        "constant factor is not told from 0",
    ),
    "a polynomial of degree 0 that is 0": (
        unframed("z^0 - 1", step("degree", zeros=[])),
        "the constant is not told from 0",
    ),
    "a root beside the undecided region": (
        with_undecided(claim("z - 1", [step("undecided", index=0)]), ["-2", "-2"], ["0", "2"]),
        "does not lie in the undecided region",
    ),
    "a root away from the branch point": (
        claim("sqrt(z) - 1", [step("germ", base=0)]),
        "a factor may be 0 where the base is not",
    ),
    "a point at which the base is not 0": (
        claim("sqrt(z)", [step("germ", base=0, at=["3", "0"])], frame=WIDER),
        "the base is not shown to vanish at a point of the box",
    ),
    "a zero of the base outside the box": (
        claim("sqrt(z*(z - 99))", [step("germ", base=0, at=["99", "0"])]),
        "the base is not shown to vanish at a point of the box",
    ),
    "a cluster that is not there": (
        claim(
            "z - 1", [AROUND_WIDER], others=[{"centre": ["3", "0"], "radius": "1/8", "count": 1}], frame=WIDER
        ),
        "the number of zeros in the disc is not shown",
    ),
    "a negative radius, whose box meets nothing": (
        claim("z - 1", [contour(0)], others=[{"centre": ["1", "0"], "radius": "-9", "count": 1}]),
        "the radius is not positive",
    ),
    "two factors that vanish in the enclosure": (
        listing("z*(z - 1/100)", SMALL, centre=["0", "0"]),
        "not exactly one factor",
    ),
    "a point that moves with a parameter": (
        with_parameter(listing("z - a", SMALL, at=["a", "0"]), "0", "1"),
        "a coordinate is no real constant",
    ),
}

MALFORMED = {
    "a range across a cut, by the bound for Lambert's function": (
        claim("ci(z - 9) - 99", [RANGE]),
        "a factor may be 0",
    ),
    "a step after the degree": (
        unframed("z", step("degree", zeros=[0]), RANGE, roots=[point("0")], witnesses=[{"at": ["0", "0"]}]),
        "a step is left over",
    ),
    "a cut below the box": (claim("z - 9", [cut("-3"), RANGE, RANGE]), "the cut is not inside the box"),
    "a side without cuts": (claim("z - 9", [contour(top=[])]), "does not join its corners"),
    "a zero of another sheet": (
        claim(
            "sqrt(z - 4) - 2*i",
            [SIDES, contour(0), contour(0)],
            [point("0", None)],
            [{"at": ["0", "0"], "sheet": [[0, "above"]]}],
        ),
        "a zero belongs to another sheet",
    ),
    "a cut that has no continuation": (
        listing("lambertw(z)", point("1"), at=["1", "0"], sheet=[[0, "above"]] * 2),
        "not continued across this cut",
    ),
    "a drift of negative radius": (
        listing("z", SMALL, drift=["0", "0"], radius="-1"),
        "the disc does not hold the enclosure",
    ),
    "an imaginary coordinate": (listing("z", SMALL, at=["i", "0"]), "a coordinate is no real constant"),
    "an undefined coordinate": (
        listing("z", SMALL, at=["0*sqrt(sin(pi) - 1e-9000)", "0"]),
        "the point is not defined",
    ),
    "an unbounded real part": (listing("z", SMALL, at=[HUGE, "0"]), "the point is not defined"),
    "an unbounded imaginary part": (listing("z", SMALL, at=["0", HUGE]), "the point is not defined"),
    "a count in a system": (
        with_undecided(certificate(["x", "y"], ("-1", "1")), ["-1", "-1"], ["1", "1"], count=1),
        "only an equation in one unknown has counts",
    ),
    "a count in an unbounded region": (
        with_undecided(unframed("z"), ["-2", "-inf"], ["2", "inf"], count=1),
        "a region with a count is bounded",
    ),
}


@pytest.mark.parametrize("name", FALSE)
def test_false_statements(name):
    assert_refused(*FALSE[name])


@pytest.mark.parametrize("name", MALFORMED)
def test_faulty_proofs(name):
    assert_refused(*MALFORMED[name])


@pytest.mark.parametrize(
    "equation",
    [
        "exp(1/z) - 10^99",
        "z^(1/100)*log(z) + 30",
        "sqrt(-log(z)) - 5",
        "log(-log(z)) - 20",
        "(2*z)^(-1/3) - 1000",
    ],
)
def test_a_germ_hides_no_root_near_its_base(equation):
    """Each has a real root between 0 and 1/64."""
    box = [["-1/64", "1/64"]] * 2
    document = claim(equation, [step("germ", base=0)], frame=box)
    document["problem"]["domain"] = box
    assert_refused(document, "a factor may be 0 where the base is not")
