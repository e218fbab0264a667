"""Every worked number of the source texts, recomputed by the product."""

from decimal import Decimal
from fractions import Fraction

import pytest

import verified_roots as vr
from tests.methods import runs
from tests.methods.data import CUBIC, DATA, EXAMPLES, SYSTEM, SYSTEM_BOX, decimals, exact, shared_decimals
from tests.methods.recompute import KINDS
from verified_roots import methods

COMPUTABLE = [name for name, entry in EXAMPLES.items() if entry["kind"] in KINDS]
TRUE_ROOTS = {entry["id"]: entry for entry in DATA["true_roots"]}
CUBIC_ROOT = Fraction(TRUE_ROOTS["essay-newton"]["roots"][0]["re"])
SYSTEM_ROOT = [Fraction(DATA["system_real_solutions"][3][name]) for name in "xy"]


@pytest.mark.parametrize("name", COMPUTABLE)
def test_example(name):
    entry = EXAMPLES[name]
    assert exact(KINDS[entry["kind"]](**exact(entry["input"]))) == exact(entry["computed"])


def test_only_a_figure_and_a_quotation_have_nothing_to_compute():
    assert set(DATA["kinds"]) - set(KINDS) == {"characteristic_from_counts", "restated_polynomial"}
    assert set(EXAMPLES) - set(COMPUTABLE) == {"sh-figure-3", "sh-cubic-restated-zh"}


@pytest.mark.parametrize("name", runs.RUNS)
def test_convergence(name):
    boxes, run = runs.enclosures(name), exact(runs.RUNS[name])
    assert [decimals(*box) for box in boxes] == run["decimals"]
    assert [shared_decimals(*box) for box in boxes] == run["shared_decimals"]
    slack = Fraction(1, 10**60)
    for box in boxes:
        root = SYSTEM_ROOT if len(box) == 2 else [CUBIC_ROOT]
        assert all(
            lower - slack <= true <= upper + slack for (lower, upper), true in zip(box, root, strict=True)
        )


def test_default_rounding_keeps_the_tripling():
    steps = methods.newton_steps(CUBIC, (2, "2.1"), 5)
    assert [decimals(step.enclosure) for step in steps][:4] == [3, 9, 27, 83]
    assert decimals(steps[4].enclosure) >= 249


def test_the_essay_s_enclosure_of_the_cubic_s_root():
    step = methods.newton_step(CUBIC, ("2.09454", "2.09456"), bounds=("-0.56299", "-0.56297"))
    lower, upper = (end * 10**15 for end in step.enclosure)
    assert 2094551481542324 < lower < 2094551481542325
    assert 2094551481542326 < upper < 2094551481542328


def test_the_essay_s_enclosure_of_the_system_s_solution():
    box = ("0.77355", "0.77359"), ("1.62566", "1.62571")
    (step,) = methods.system_steps(*SYSTEM, box, 1, bounds=runs.PRINTED_A_TO_F)
    printed = exact([("0.7735717763", "0.7735717767"), ("1.6256810249", "1.6256810253")])
    assert step.exists
    for (lower, upper), (low, high), true in zip(step.enclosure, printed, SYSTEM_ROOT, strict=True):
        assert low <= lower < true < upper <= high


def test_products_of_bounds_are_tighter_than_the_expanded_form_on_the_essay_s_box():
    expanded, products = (
        sum(methods.system_bounds(*SYSTEM, SYSTEM_BOX, expanded=way), ()) for way in (True, False)
    )
    assert all(a < c < d < b for (a, b), (c, d) in zip(expanded, products, strict=True))


def _matches(root, expected, multiplicity):
    """Whether the enclosure meets the true coordinates, which are rounded to 60 decimals."""
    ends = (end if isinstance(end, tuple) else (end,) for end in (root.lower, root.upper))
    half = Fraction(1, 2 * 10**60)
    inside = all(
        a - half <= Fraction(Decimal(x)) <= b + half for a, b, x in zip(*ends, expected, strict=True)
    )
    return inside and root.multiplicity == int(multiplicity)


def _assert_roots(solution, expected):
    assert solution.complete
    assert len(solution) == len(expected)
    for coordinates, multiplicity in expected:
        assert sum(_matches(root, coordinates, multiplicity) for root in solution) == 1


@pytest.mark.parametrize("name", TRUE_ROOTS)
def test_true_roots(name):
    poly, roots = TRUE_ROOTS[name]["poly"], TRUE_ROOTS[name]["roots"]
    real = [([root["re"]], root["multiplicity"]) for root in roots if root["im"] == "0"]
    _assert_roots(vr.solve(poly, digits=70), real)
    everything = [([root["re"], root["im"]], root["multiplicity"]) for root in roots]
    _assert_roots(vr.solve(poly, digits=70, complex=True), everything)


def test_true_solutions_of_the_system():
    expected = [([root["x"], root["y"]], root["multiplicity"]) for root in DATA["system_real_solutions"]]
    _assert_roots(vr.solve(*SYSTEM, digits=70), expected)
