"""Today's pickles: what they hold, what they cost, and that a loaded root stays the same root."""

import copy
import pickle
import pickletools
from dataclasses import fields, replace
from fractions import Fraction

import pytest
from flint import arb, fmpq

import verified_roots as vr
from tests.support import assert_accepted
from verified_roots.arithmetic.interval import Span
from verified_roots.arithmetic.precision import WorkingPrecision
from verified_roots.problem.build import build_problem
from verified_roots.results.pickling import stored_problem, stored_region
from verified_roots.solvers import stored
from verified_roots.solvers.answer import Answer, UndecidedRegion


def reloaded(value, protocol=None):
    return pickle.loads(pickle.dumps(value, protocol))


@pytest.fixture
def solved_again(monkeypatch):
    """The problems that loaded roots have solved."""
    problems, solve = [], stored.solve_problem
    monkeypatch.setattr(stored, "solve_problem", lambda *both: problems.append(both[0]) or solve(*both))
    return problems


def test_a_pickle_names_only_public_classes():
    content = pickle.dumps(vr.solve("exp(x) = y", "x^2 + y^2 = 3"), 2)
    names = {name for code, name, _ in pickletools.genops(content) if code.name == "GLOBAL"}
    assert names == {"verified_roots Solution", "verified_roots Root", "verified_roots Certificate"}


def test_every_field_is_stored():
    """A field that one of these gains must be added to the pickles, or a loaded result would lack it."""
    problem, region = build_problem(["x"]), UndecidedRegion((Span(),), "")
    assert set(stored_problem(problem)) == {field.name for field in fields(problem)}
    assert set(stored_region(region)) == {field.name for field in fields(region)}
    assert {field.name for field in fields(Answer)} == {"roots", "undecided", "proof", "partial"}


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_long_numbers_in_every_protocol(protocol):
    solution = vr.solve("(x^2 - 2)(3x - 1)", digits=6000, domain=(0, "pi"))
    with WorkingPrecision(2):
        loaded = reloaded(solution, protocol)
    assert loaded[1].to_arb().rel_accuracy_bits() > 19_900
    assert loaded == solution and loaded.certificate == solution.certificate
    assert loaded[1].to_arb().contains(solution[1].to_arb()) and loaded[1].to_mpf() == solution[1].to_mpf()


def test_a_list_of_roots_grows_linearly():
    def size(degree):
        return len(pickle.dumps(list(vr.solve([1, *range(degree, 0, -1)], complex=True))))

    assert size(100) < 4.5 * size(25)


@pytest.mark.parametrize("digits", [3, 30, 100])
def test_reading_a_loaded_solution_solves_nothing(digits, solved_again):
    solution = vr.solve("cos(x) = x/3", digits=digits)
    loaded = reloaded(solution)
    for view in (
        str,
        repr,
        vr.Solution.to_dict,
        lambda s: s.certificate,
        lambda s: [*map(float, s), *map(repr, s)],
    ):
        assert view(loaded) == view(solution)
    assert not solved_again


def test_one_root_is_solved_where_it_lies_and_many_together(solved_again):
    roots = reloaded(list(vr.solve("sin(x) = 1/3", domain=(0, 60))))
    assert roots[0].refine(60).refine(200).to_arb().sin().overlaps(arb(1) / 3)
    (confined,) = solved_again
    assert confined.domain[0].bounded().width < fmpq(1, 1000)
    assert all(root.lower < root.refine(60).lower < root.upper for root in roots)
    assert len(roots) == 20 and len(solved_again) <= 4


@pytest.mark.parametrize("complex_roots", [False, True])
def test_close_roots_are_not_mistaken_for_each_other(complex_roots):
    solution = vr.solve("(x^2 - 2)(x^2 - 2 - 1e-90)(x^2 - 2 + 1e-90)", digits=2, complex=complex_roots)
    values = [reloaded(root).refine(120).value for root in solution]
    assert values == [root.refine(120).value for root in solution] and len(set(values)) == 6


def test_a_loaded_root_has_the_same_certificate():
    root = vr.solve("x^2 + y^2 = 4", "xy = 1")[2]
    assert reloaded(root).certificate == root.certificate
    assert_accepted(reloaded(root).refine(300).certificate)


def test_a_root_outside_the_stored_region_is_never_taken():
    """The answer near 0 is not exhaustive, and its one root is not the stored one."""
    root = reloaded(vr.solve("(x^2 - 2)(x^2 - 2 - 1e-90)", digits=2, domain=(0, 2))[1])._isolated
    with WorkingPrecision():
        assert root.among(stored.Solved(replace(root.origin.problem, near=(fmpq(0),)))) is None


def test_a_later_version_is_refused():
    state = vr.solve("x")[0].__getstate__()
    with pytest.raises(vr.InputError, match="later version"):
        object.__new__(vr.Root).__setstate__(state | {"version": 2})


def test_a_copy_keeps_the_solver_s_work(solved_again):
    root = copy.deepcopy(vr.solve("x^2 = 2"))[1].refine(100)
    assert root.lower**2 < Fraction(2) < root.upper**2 and not solved_again
