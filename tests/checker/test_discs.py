"""The rule discs. Each forgery has a false statement."""

import random
from fractions import Fraction

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused, certificate, factor, root, texts
from verified_roots.checker import check
from verified_roots.checker.algebraic.discs import _RootTests
from verified_roots.checker.core.polynomials import IMAGINARY, Polynomial


def discs(equation, factors, roots, others=(), field="complex", multiplicity=1, **statement):
    """Each of the roots and others is (factor, real interval, imaginary interval), and perhaps a centre."""

    def witness(index, _re, _im, centre=None):
        return {"factor": index} | ({"centre": texts(centre)} if centre else {})

    proof = {
        "rule": "discs",
        "factors": factors,
        "roots": [witness(*entry) for entry in roots],
        "others": [witness(*entry) | {"box": texts(entry[1:3])} for entry in others],
    }
    enclosures = [root(*entry[1:3], multiplicity=multiplicity) for entry in roots]
    return certificate([equation], enclosures, proof, "z", field, **statement)


def near(x, y, index=0, room=0.01):
    return index, (round(x - room, 9), round(x + room, 9)), (round(y - room, 9), round(y + room, 9)), (x, y)


def point(x, y):
    return 0, (x, x), (y, y)


UNIT, CYCLOTOMIC, Z = factor(1, 0, 1), factor(1, 1, 1), factor(1, 0)
ROOT_OF_I = factor(1, 0, 0, imaginary=["0", "0", "-1"])
THIRDS = [near(-0.5, -0.866), near(-0.5, 0.866)]
UPPER = [(-9, 9), (0, 9)]

HONEST = {
    "constant": discs("1 + i", [], []),
    "points": discs("z^2+1", [UNIT], [point(0, -1), point(0, 1)]),
    "points off the axes": discs("4*z^2-4*z+5", [factor(4, -4, 5)], [point("1/2", -1), point("1/2", 1)]),
    "real segments": discs("z^2-2", [factor(1, 0, -2)], [(0, (-2, -1), (0, 0)), (0, (1, 2), (0, 0))]),
    "vertical": discs("z^2+z+1", [CYCLOTOMIC], [(0, (-0.5, -0.5), (-1, 0)), (0, (-0.5, -0.5), (0.5, 1))]),
    "horizontal": discs(
        "(z-i/3)^2-2",
        [factor(9, 0, -19, imaginary=["0", "-6", "0"])],
        [(0, (-2, -1), ("1/3", "1/3")), (0, (1, 2), ("1/3", "1/3"))],
    ),
    "discs": discs("z^2+z+1", [CYCLOTOMIC], THIRDS),
    "centre on the edge": discs("z", [Z], [(0, (0, 1), (0, 1), (0, 0))]),
    "gaussian": discs(
        "(z^2-i)^2/(2+i)",
        [ROOT_OF_I | {"power": 2}],
        [near(-0.707, -0.707), near(0.707, 0.707)],
        multiplicity=2,
    ),
    "other outside": discs("z^2+z+1", [CYCLOTOMIC], THIRDS[1:], THIRDS[:1], domain=UPPER),
    "other undecided": discs("z^2+z+1", [CYCLOTOMIC], THIRDS[:1], THIRDS[1:], undecided=[UPPER]),
    "one root": discs("z^2+z+1", [CYCLOTOMIC], THIRDS[:1], THIRDS[1:], complete=False),
}

FORGED = {
    "not 0 at the point": discs("z", [Z], [point(0, 1)]),
    "roots[0]: the factor is not 0": discs("z", [Z], [point(1, 0)]),
    "neither real nor imaginary": discs("z", [Z], [(0, (-1, 1), (1, 1))]),
    "opposite signs": discs("z", [Z], [(0, (1, 2), (0, 0))]),
    "a centre belongs": discs("z", [Z], [(0, (1, 2), (1, 2))]),
    "does not lie in the box": discs("z", [Z], [(0, (1, 2), (1, 2), (0, 0))]),
    "roots[0]: the disc": discs("z", [Z], [(0, (1, 2), (1, 2), (1, 1))]),
    # Newton's step from 10 is 5.05 long, and the nearest root is 9 away.
    "others[0]: the disc": discs(
        "z^2-1", [factor(1, 0, -1)], [point(-1, 0)], [near(10, 0, room=8)], domain=[(-1, 1), (0, 0)]
    ),
    # The conjugate of a good centre, with less room, and for a factor that is not real.
    "roots[1]: the disc": discs("z^2+z+1", [CYCLOTOMIC], [THIRDS[0], near(-0.5, 0.866, room=1e-6)]),
    "proof.roots[1]": discs("z^2-i", [ROOT_OF_I], [near(-0.707, -0.707), near(-0.707, 0.707)]),
    # A centre with the imaginary part of a good centre's conjugate, and another real part.
    "roots[1]: the disc about": discs("z^2+2*z+2", [factor(1, 2, 2)], [near(-1, 1), near(5, -1)]),
    "the disc about": discs("z^2+1", [UNIT], [near(0, 0), point(0, 1)]),
    "product of the factors": discs("z-i", [Z], [point(0, 0)]),
    "constant other than 0": discs("(1+i^2)*z", [Z], [point(0, 0)]),
    "divides by 0": discs("z*(1/(1+i^2))^0", [Z], [point(0, 0)]),
    "polynomials only": discs("z^2/z", [Z], [point(0, 0)]),
    "number of boxes": discs("z^2+1", [UNIT], [point(0, 1)]),
    "not disjoint": discs("z^2+1", [UNIT], [point(0, -1)], [point(0, -1)], undecided=[[(0, 0), (-1, -1)]]),
    "multiplicity": discs("z", [Z], [point(0, 0)], multiplicity=2),
    "leaves this root out": discs("z^2+1", [UNIT], [point(0, -1)], [point(0, 1)]),
    "one imaginary part": discs("z", [factor(1, 0, imaginary=["0"])], [point(0, 1)]),
    "leading coefficient": discs("i*z", [factor(0, 0, 0, imaginary=["0", "1", "0"])], [point(0, 1)]),
    "complex field only": discs("z", [Z], [], field="real"),
}


@pytest.mark.parametrize("name", HONEST)
def test_honest(name):
    assert_accepted(HONEST[name])


@pytest.mark.parametrize("reason", FORGED)
def test_forged(reason):
    assert_refused(FORGED[reason], reason)


def test_a_centre_at_a_double_root_ends_in_a_rejection():
    document = discs("(3*z-1)^2", [factor(9, -6, 1)], [(0, (0, 1), (-1, 1), ("1/3", 0)), point(5, 0)])
    assert_refused(document, "roots[1]: the factor is not 0")


@pytest.mark.parametrize("segment", [(0, 1), (0, 2), (-1, 1)])
def test_a_root_at_an_end_of_a_segment_is_no_change_of_sign(segment):
    document = discs("z^2-z", [factor(1, -1, 0)], [(0, segment, (0, 0)), point(5, 0)])
    assert_refused(document, "opposite signs")


def value(real, imaginary, x, y):
    re = im = 0
    for a, b in zip(reversed(real), reversed(imaginary), strict=True):
        re, im = re * x - im * y + a, re * y + im * x + b
    return re, im


@pytest.mark.parametrize("axis", [0, 1])
def test_the_parts_along_a_line_are_those_of_the_factor(axis):
    rng = random.Random(axis)
    for _ in range(40):
        size, fixed = rng.randint(1, 6), Fraction(rng.randint(-9, 9), rng.choice([1, 2, 7]))
        real, imaginary = ([rng.choice([0, rng.randint(-99, 99)]) for _ in range(size)] + [c] for c in (1, 2))
        f = Polynomial(dict(enumerate(real)) | dict(enumerate(imaginary, IMAGINARY)))
        parts = [part.polynomial for part in _RootTests(f).along(axis, fixed)]
        for t in (-2, 1, 5):
            true = value(real, imaginary, *((t, fixed) if axis else (fixed, t)))
            ours = [sum(c * t**j for j, c in part.items()) for part in parts]
            assert ours == [fixed.denominator**size * part for part in true]


@pytest.mark.parametrize(("undecided", "exit_code"), [(("-inf", "inf"), 0), ((0, "inf"), 1)])
def test_subdivision_serves_the_complex_field_only_where_nothing_is_claimed(undecided, exit_code):
    """A search for complex roots that ran out of time leaves this proof."""
    proof = {"rule": "subdivision", "roots": [], "steps": []}
    document = certificate(["z^3000-z-1"], [], proof, "z", "complex", undecided=[[undecided] * 2])
    assert check(document).exit_code == exit_code


def test_the_verdict_counts_complex_roots():
    assert "The domain holds exactly 2 distinct complex roots." in assert_accepted(HONEST["points"]).statement
