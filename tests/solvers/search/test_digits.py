"""Guesses, more digits, and the steps that give them."""

import pickle
from fractions import Fraction

import pytest

import verified_roots as vr
from tests.solvers.search.oracle import as_function, assert_encloses, mp, polished, to_mpf
from tests.support import assert_accepted, solved
from verified_roots.newton import many_equations, one_equation

SYSTEM = ("exp(x) - y", "x^2 + y^2 - 4")


@pytest.mark.parametrize(
    ("text", "guess", "expected"),
    [
        ("cos(x) - x", 0.7, polished("cos(x) - x", 0.74)),
        ("tan(x) - x", 4.7, polished("tan(x) - x", 4.49)),
        ("sin(x)", 1.5, 0),  # Newton's method leaps to -4 pi from here
        ("sin(x)", 10**6, 318310 * mp.pi),
        ("sin(x) - x", 0.1, 0),
        ("log(x) - 1", -5, +mp.e),
        ("sqrt(x)", 1, 0),
    ],
)
def test_the_root_near_a_guess(text, guess, expected):
    solution = vr.solve(text, near=guess)
    (root,) = solution
    assert_encloses(root, expected)
    assert not solution.complete and not solution.undecided
    assert_accepted(solution.certificate)


def test_the_solution_of_a_system_near_a_guess():
    (root,) = vr.solve(*SYSTEM, near=(1, 2))
    assert_encloses(root, tuple(mp.findroot(list(map(as_function, SYSTEM)), (0.64, 1.9))))
    assert_accepted(root.certificate)


def test_a_guess_with_no_root_proves_nothing():
    solution = vr.solve("exp(x)", near=0)
    assert not solution and "no root" in solution.undecided[0].reason


@pytest.mark.parametrize(
    ("text", "domain", "expected"),
    [
        ("exp(x) - 3", None, lambda: mp.log(3)),
        ("sin(x) - 1", (0, 3), lambda: mp.pi / 2),
        ("sqrt(2 - x^2)", (0, 3), lambda: mp.sqrt(2)),
        ("(x*exp(x) - 1)^2", None, lambda: mp.lambertw(1)),
        ("3^x - 9", None, lambda: 2),
    ],
)
def test_an_unpickled_root_is_refined_to_a_thousand_digits(text, domain, expected):
    solution = solved(text, domain=domain, digits=5)
    copy = pickle.loads(pickle.dumps(solution))
    assert copy.certificate.to_json() == solution.certificate.to_json()
    root = copy[0].refine(1000)
    with mp.workdps(1100):
        assert to_mpf(root.lower) <= expected() <= to_mpf(root.upper)
    assert root.upper - root.lower <= Fraction(1, 10**999)
    assert_accepted(root.certificate)


def test_an_unpickled_solution_of_a_system_is_refined():
    root = pickle.loads(pickle.dumps(solved("exp(x) - y", "y^2 - 3")))[0].refine(1000)
    with mp.workdps(1100):
        for lower, value, upper in zip(root.lower, (mp.log(3) / 2, mp.sqrt(3)), root.upper, strict=True):
            assert to_mpf(lower) < value < to_mpf(upper) and upper - lower <= Fraction(1, 10**999)
    assert_accepted(root.certificate)


@pytest.mark.parametrize(("module", "equations"), [(one_equation, ("cos(x) - x",)), (many_equations, SYSTEM)])
def test_the_digits_come_from_corrected_steps_that_triple_them(monkeypatch, module, equations):
    root = vr.solve(*equations)[0]
    corrected_step, bits = module.corrected_step, []

    def recorded(*arguments):
        region = corrected_step(*arguments)
        bits.append((region[0] if isinstance(region, tuple) else region).rel_accuracy_bits())
        return region

    monkeypatch.setattr(module, "corrected_step", recorded)
    root.refine(10_000)
    # From 30 digits, doubling would take nine steps to 10,000 digits, which are 33,220 bits.
    assert len(bits) <= 6 and bits[-1] > 33_220
    assert bits[-1] > 2.9 * bits[-2] > 2.9**2 * bits[-3]
