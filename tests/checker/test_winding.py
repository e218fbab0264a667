"""Forgeries of the rule `winding` and of counts, and the checker's complex arithmetic against mpmath."""

import copy
import json
import random
from fractions import Fraction
from functools import cache

import mpmath
import pytest

import verified_roots as vr
from verified_roots.checker import check
from verified_roots.checker.analytic.plane.discs import Disc, NoBound
from verified_roots.checker.analytic.plane.expressions import Plane
from verified_roots.checker.analytic.plane.germs import Germs
from verified_roots.checker.analytic.plane.sheets import lowered
from verified_roots.checker.analytic.plane.symmetry import Symmetry
from verified_roots.checker.analytic.plane.taylor import Taylor
from verified_roots.checker.core.reader import Value
from verified_roots.checker.core.statement import read_statement

BOX = [["-2", "2"], ["-2", "2"]]
CUTS = [f"{k}/8" for k in range(-16, 17)]


def claim(equation, steps, roots=(), witnesses=(), others=(), frame=BOX):
    return {
        "format": "verified-roots/2",
        "problem": {"variables": ["z"], "equations": [equation], "field": "complex", "domain": BOX},
        "roots": list(roots),
        "complete": True,
        "undecided": [],
        "proof": {
            "rule": "winding",
            "roots": list(witnesses),
            "others": list(others),
            "steps": [{"rule": "frame", "box": frame}, *steps],
        },
    }


def contour(*zeros, **sides):
    return {
        "rule": "winding",
        "order": 3,
        "zeros": list(zeros),
        **dict.fromkeys(("bottom", "right", "top", "left"), CUTS),
        **sides,
    }


def point(x, multiplicity=1):
    return {"lower": [x, "0"], "upper": [x, "0"], "multiplicity": multiplicity}


def assert_rejected(document, reason):
    verdict = check(document)
    assert verdict.readable and not verdict
    assert reason in verdict.reason


@cache
def _solved(equation):
    return vr.solve(equation, complex=True, domain=BOX, digits=10).certificate.to_dict()


def honest(equation):
    assert check(_solved(equation))
    return copy.deepcopy(_solved(equation))


def test_claims_of_this_shape_are_accepted():
    assert check(claim("exp(z) - 9", [contour()]))
    assert check(claim("1/(z + 1) - 1", [contour(0)], [point("0")], [{"at": ["0", "0"]}]))


@pytest.mark.parametrize(
    ("equation", "reason"),
    [
        ("1/(z + 1) - 1", "holds 1 zeros, and 0"),  # the function itself winds 0 times
        ("coth(z)", "holds 2 zeros, and 0"),  # at the poles of tanh
        ("tan(z/2 + 1/2) - i/2", "holds 1 zeros, and 0"),
        ("gamma(z - 1)*gamma(z + 9)/gamma(z + 9) + 4", "zeros, and 0"),
        ("exp(1/(100*z)) - 2", "not shown to be analytic"),
        ("sqrt(z) + 9", "not shown to be analytic"),  # the cut crosses the contour
        ("log((z - 1)/(z + 1)) - 2", "not shown to be analytic"),  # the cut lies inside it
        ("exp(z) - exp(2)", "no zero on the side"),
    ],
)
def test_a_contour_hides_nothing(equation, reason):
    assert_rejected(claim(equation, [contour()]), reason)


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ([contour(top=CUTS[:-1])], "does not join its corners"),
        ([contour(left=CUTS[3:])], "does not join its corners"),
        ([contour(top=["-2", "5", "2"])], "do not ascend"),
        ([], "left over"),
        ([contour(), contour()], "left over"),
        ([{"rule": "cut", "axis": 0, "at": "1"}, {"rule": "range"}], "left over"),
        ([{"rule": "cut", "axis": 0, "at": "3"}, contour(), {"rule": "outside"}], "not inside"),
        ([{"rule": "outside"}], "meets the domain"),
        ([{"rule": "elsewhere"}], "may meet the sheet"),
        ([{"rule": "undecided", "index": 0}], "out of range"),
    ],
)
def test_the_steps_leave_no_gap(steps, reason):
    assert_rejected(claim("exp(z) - 9", steps), reason)


def test_the_frame_holds_the_domain():
    assert_rejected(claim("z - 1", [{"rule": "range"}], frame=[["-2", "0"], ["-2", "2"]]), "frame")


def test_a_zero_is_counted_once_and_only_inside():
    at = [{"at": ["1", "0"]}]
    assert_rejected(claim("z^2 - 1", [contour(0, 0)], [point("1")], at), "may be the same")
    outside = [{"at": ["3", "0"], "radius": "1/8"}]
    assert_rejected(claim("(z - 1)*(z - 3)", [contour(0)], others=outside), "outside the box")
    for other in ({"at": ["1", "0"]}, {"centre": ["1", "0"]}, {"centre": ["1", "0"], "count": 1}):
        assert_rejected(claim("z - 1", [contour(0)], others=[other | {"radius": "1/8"}]), "does not list")


@pytest.mark.parametrize(
    ("equation", "root", "witness", "reason"),
    [
        ("sin(z)/z", point("0"), {"at": ["0", "0"]}, "not shown to be defined"),
        ("sin(z) - z", point("0", 2), {"at": ["0", "0"]}, "multiplicity"),
        ("sin(z) - z + 1e-9000", point("0", 3), {"at": ["0", "0"]}, "no factor vanishes"),
        ("sqrt(z) - z", point("0"), {"at": ["0", "0"]}, "multiplicity"),
        ("sqrt(z) - 1", point("0", None), {"at": ["0", "0"]}, "no factor is shown to vanish"),
        ("z*(z - 1/3)", point("0"), {"at": ["1", "0"]}, "order of a factor"),
        ("sqrt(z) + i", point("-1", None), {"at": ["-1", "0"], "sheet": [[0, "below"]]}, "side of a cut"),
        ("sqrt(z) - i", point("-1"), {"at": ["-1", "0"], "sheet": [[0, "above"]]}, "multiplicity"),
        ("sqrt(z) + 1", point("1", None), {"at": ["1", "0"], "sheet": [[0, "above"]]}, "side of a cut"),
        ("abs(z)", point("0", None), {"at": ["0", "0"]}, "not defined for complex"),
        (
            "exp(z) - 2 - i/10^9",
            {"lower": ["0.69", "0"], "upper": ["0.70", "0"], "multiplicity": 1},
            {"centre": ["0.693", "0"]},
            "lie in the enclosure",
        ),
        (
            "z^2 - 1/100",
            {"lower": ["-1", "-1"], "upper": ["1", "1"], "multiplicity": 1},
            {"centre": ["0.1", "0"]},
            "derivative",
        ),
    ],
)
def test_false_roots(equation, root, witness, reason):
    document = claim(equation, [], [root], [witness]) | {"complete": False}
    document["proof"]["steps"] = []
    assert_rejected(document, reason)


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("z^3 + sin(z)/2", (-1, 1)),
        ("exp(i*z)", (1, 0)),
        ("exp(i*z) - exp(-i*z)", (1, -1)),
        ("z + i", (-1, 0)),
        ("cos(z + 1)/(z - i)/(z + i)", (0, 1)),
        ("sqrt(z) + i*z", (0, 0)),
        ("(i*z)^(-3)*i", (-1, 1)),
        ("z + 1 + i", (0, 0)),
    ],
)
def test_kinds_for_the_imaginary_and_the_real_axis(text, kinds):
    statement = read_statement(Value(claim(text, [])))
    symmetry = Symmetry(Plane(statement))
    assert tuple(symmetry.kind(statement.equations[0], axis) for axis in (0, 1)) == kinds


def test_no_side_of_a_cut_is_passed_over():
    steps = [{"rule": "sides", "guard": 0}, {"rule": "elsewhere"}, contour()]
    assert_rejected(claim("sqrt(z - 4) - 2*i", steps), "may meet the sheet")
    steps[1] = contour()
    assert_rejected(claim("sqrt(z - 4) + 2*i", steps), "holds 1 zeros")


def test_a_cut_is_crossed_only_away_from_its_end():
    assert_rejected(claim("sqrt(z) + 9", [{"rule": "sides", "guard": 0}, contour(), contour()]), "guard")


@pytest.mark.parametrize(
    ("equation", "other"),
    [
        ("sqrt(z) + i", "sqrt(z) - i"),
        ("sqrt(z) + 3", "sqrt(z) + z^2*1e-9"),
        ("log(z) - 9", "log(z) + 9"),
        ("sin(sqrt(z))/sqrt(z)", "sin(sqrt(z))"),
        ("z^3 + 11*pi", "z^3 + 11*pi + z^4/10^99"),
    ],
)
def test_a_proof_serves_no_equation_with_another_root(equation, other):
    document = honest(equation)
    document["problem"]["equations"] = [other]
    assert not check(document)


def test_a_root_at_a_branch_point_cannot_be_left_out():
    document = honest("sqrt(z) + 3*z^2/10^9")
    document["roots"], document["proof"]["roots"] = [], []
    assert_rejected(document, "does not list")
    for step in document["proof"]["steps"]:
        if step["rule"] == "germ":
            del step["at"]
    assert_rejected(document, "where the base is")


def test_the_degree_is_accounted_for():
    document = honest("z^3 - pi")
    del document["roots"][-1], document["proof"]["roots"][-1], document["proof"]["steps"][0]["zeros"][-1]
    assert_rejected(document, "degree")
    document["problem"]["equations"] = ["(z^3 - pi)*(2 + sin(z))"]
    assert_rejected(document, "no polynomial")


def test_a_parameter_is_taken_over_its_whole_interval():
    document = vr.solve("z^2 = a", complex=True, let={"a": ("-2.01", "-2")}).certificate.to_dict()
    assert check(document)
    document["problem"]["parameters"]["a"] = ["-2.1", "-2"]
    assert not check(document)


def test_a_power_of_zero_is_undefined_only_if_its_exponent_vanishes_too():
    def about_zero(equation):
        document = claim(equation, [{"rule": "germ", "base": 0, "at": ["0", "0"]}], frame=small)
        return document | {"problem": document["problem"] | {"domain": small}}

    small = [["-1/1000", "1/1000"]] * 2
    assert check(about_zero("z^z - 2"))
    assert_rejected(about_zero("z^(z + 2) + z"), "may be a root")


def test_an_irrational_power_is_no_smaller_than_it_is():
    """The first has a root at 2^(-12/(π - 3)), which is about 3e-26."""
    small = [["-1/1000", "1/1000"]] * 2
    for equation, is_true in (("z^pi/z^3 - 1/4096", False), ("z^pi/z^3 - 1", True)):
        document = claim(equation, [{"rule": "germ", "base": 0}], frame=small)
        assert bool(check(document | {"problem": document["problem"] | {"domain": small}})) == is_true


def _drifting(equation, lower, upper, centre, radius="1/10"):
    """For a and b within 1/100 of 1."""
    root = {"lower": lower, "upper": upper, "multiplicity": 1}
    document = claim(equation, [], [root], [{"drift": centre, "radius": radius}])
    document["problem"]["parameters"] = dict.fromkeys("ab", ("0.99", "1.01"))
    document["proof"]["steps"] = [{"rule": "degree", "zeros": [0]}]
    return json.loads(json.dumps(document))


@pytest.mark.parametrize(
    ("value", "function"),
    [
        ("a/b + i*a^3", lambda a, b: a / b + 1j * a**3),
        ("-(a^b) - i*sin(a*b)", lambda a, b: -(a**b) - 1j * mpmath.sin(a * b)),
        ("(2*a)^b/2 + i*(a*a - b^(-2))", lambda a, b: (2 * a) ** b / 2 + 1j * (a * a - b**-2)),
    ],
)
def test_a_drift_holds_the_root_at_each_corner(value, function):
    """The centre is off the root, so that the sign of the step to it counts."""
    zeros = [complex(function(a, b)) for a in (0.99, 1.01) for b in (0.99, 1.01)]
    parts = [z.real for z in zeros], [z.imag for z in zeros]
    centre = [f"{sum(part) / 4 + 0.004:.6f}" for part in parts]

    def widened(margins):
        lower = [f"{min(part) - m:.6f}" for part, m in zip(parts, margins[:2], strict=True)]
        upper = [f"{max(part) + m:.6f}" for part, m in zip(parts, margins[2:], strict=True)]
        return _drifting(f"(1 + 2*i)*z - (1 + 2*i)*({value})", lower, upper, centre)

    assert check(widened([0.003] * 4))
    for side in range(4):
        assert_rejected(widened([-1e-5 if k == side else 0.003 for k in range(4)]), "not shown to lie in")
    document = widened([0.003] * 4)
    document["roots"][0]["upper"][1] = "1.9"
    assert_rejected(document, "does not hold the enclosure")


def test_a_drift_does_not_cross_a_cut():
    """The middle of the parameters is on one side of a jump."""
    document = _drifting("z - sqrt(-1 + i*(a - 0.999))", ["-0.05", "0.95"], ["0.05", "1.05"], ["0", "1"])
    assert not check(document)


@pytest.mark.parametrize("count", [1, 3])
def test_false_counts(count):
    real = vr.solve("x^2 - 2*sqrt(2)*x + 2").certificate.to_dict()
    for document in (real, honest("(exp(z) - 2)*(exp(2*z) - 4)")):
        document["undecided"][0]["count"] = count
        assert_rejected(document, "count is not shown")
    assert not check(real | {"format": "verified-roots/1"}).readable


def test_a_count_needs_an_analytic_function():
    document = claim("z^2/(z - 1/100)", []) | {"complete": False}
    document["undecided"] = [{"lower": ["-2", "-2"], "upper": ["2", "2"], "reason": "", "count": 1}]
    document["proof"]["steps"] = []
    assert_rejected(document, "count is not shown")


FUNCTIONS = {
    **{f"{name}(z)": getattr(mpmath, name) for name in "exp sin cos tan sinh cosh tanh log sqrt".split()},  # noqa: SIM905
    **{f"{name}(z)": getattr(mpmath, name) for name in "asin acos atan asinh acosh atanh".split()},  # noqa: SIM905
    "z^z": lambda z: z**z,
    "(z + i)^(-7)/(z - 1/3)": lambda z: (z + 1j) ** -7 / (z - mpmath.mpf(1) / 3),
}


def _value(disc):
    return mpmath.mpc(disc.x, disc.y) * mpmath.ldexp(1, disc.e), mpmath.ldexp(disc.r, disc.e)


@pytest.mark.parametrize("text", FUNCTIONS)
def test_discs_hold_the_values(text):
    statement = read_statement(Value(claim(text, [])))
    plane, chance, tested = Plane(statement), random.Random(text), 0
    top = lowered(plane, statement.equations[0])
    for _ in range(30):
        scale, bits = Fraction(2) ** chance.choice([-90, -9, -1, 0, 1, 4, 9]), chance.choice([80, 80, 400])
        x, y = (scale * Fraction(chance.randint(-999, 999), 701) for _ in "xy")
        disc = Disc.of(
            bits, x, y, scale * chance.choice([0, Fraction(1, 2**40), Fraction(1, 50), Fraction(1, 2)])
        )
        for enclose in (lambda z: Taylor(plane).series(top, z, 3), lambda z: [Germs(plane, z)[top].disc]):
            try:
                terms = enclose(disc)
            except NoBound:
                continue
            with mpmath.workprec(1500):
                centre, radius = _value(disc)
                z = centre + radius * mpmath.expj(chance.uniform(0, 7))
                h, f = mpmath.ldexp(1, -800 if len(terms) == 1 else -420), FUNCTIONS[text]
                true = [f(z), (f(z + h) - f(z - h)) / (2 * h), (f(z + h) - 2 * f(z) + f(z - h)) / (2 * h * h)]
                for term, value in zip(terms, true, strict=False):
                    middle, reach = _value(term)
                    assert abs(value - middle) <= reach + mpmath.ldexp(abs(f(z)) + abs(value), -560)
            tested += 1
    assert tested > 20
