"""What `verified_roots.methods` accepts, returns and refuses."""

import pickle
from decimal import Decimal
from fractions import Fraction

import pytest

from verified_roots import methods
from verified_roots.errors import InputError

SYSTEM = "x^2 + y^2 - 4", "x*y - 1"


@pytest.mark.parametrize("half", [0.5, "0.5", "1/2", Fraction(1, 2), Decimal("0.5")])
def test_numbers_are_read_exactly(half):
    assert methods.horner([half, 0.1], half).sums == (Fraction(1, 2), Fraction(7, 20))


def test_text_keeps_its_scale():
    assert methods.horner("t^2/3 = 0.1", 3).sums == (Fraction(1, 3), 1, Fraction(29, 10))
    assert methods.horner("5", 3).sums == (5,)
    assert methods.split_range("a*b/4", (1, 2), (1, 2)) == (Fraction(1, 4), 1)
    assert methods.real_imaginary_parts("z/(1 + i)") == ("1/2*x + 1/2*y", "-1/2*x + 1/2*y")


@pytest.mark.parametrize(("x", "sign"), [("-inf", -1), ("+inf", 1), (float("inf"), 1), (Decimal("-inf"), -1)])
def test_infinities(x, sign):
    assert methods.signs(["x^3 - 100"], x) == (sign,)


def test_results_are_plain_frozen_values():
    step = methods.newton_step("x^2 - 2", (1, 2))
    assert pickle.loads(pickle.dumps(step)) == step
    assert {step: 1}[step] == 1
    assert type(step.h) is type(step.bounds[0]) is Fraction
    with pytest.raises(AttributeError):
        step.h = 0


def test_a_pole_at_an_end_counts_one_half():
    assert methods.characteristic("x", "1", 0, 1) == Fraction(1, 2)
    assert methods.characteristic("x", "1", 1, -1) == -1


def test_a_step_proves_that_there_is_no_root():
    assert methods.newton_step("x^2 - 2", (2, 3)).enclosure is None
    assert methods.interval_newton("x^2 - 2", (2, 3)) is None
    assert methods.system_steps(*SYSTEM, [(3, 3.1), (1, 1.1)], 3)[-1].enclosure is None


def test_halving_fills_in_while_the_slope_is_not_bounded_away_from_zero():
    lower, upper = methods.newton_steps("x^3 - 2x - 5", (-10, 10), 9)[-1].enclosure
    assert lower**3 - 2 * lower < 5 < upper**3 - 2 * upper
    assert upper - lower < Fraction(1, 10**30)


def test_steps_end_at_an_exact_root_and_where_rounding_allows_no_gain():
    assert [step.enclosure for step in methods.newton_steps("x^2 - 4", (2, 3), 9)] == [(2, 2)]
    *_, last = methods.newton_steps("x^2 - 2", (1.4, 1.5), 99, decimals=5)
    assert last.enclosure == (Fraction("1.41421"), Fraction("1.41422"))


def test_truncation_is_right_next_to_a_change_of_digit():
    assert methods.root_decimals("x^2 = 1 - 1e-40", (0, 3), 5) == Fraction("0.99999")
    assert methods.root_decimals("x^2 - 2", (-3, 0), 3) == Fraction("-1.414")


@pytest.mark.parametrize(
    ("name", "arguments", "options", "message"),
    [
        ("horner", ("sin(x)", 1), {}, "polynomial"),
        ("horner", ("1/x", 1), {}, "polynomial"),
        ("horner", ("x/(1 - 1)", 1), {}, "0|zero"),
        ("signs", (["x"], None), {}, "number"),
        ("horner", ("x*y", 1), {}, "one unknown"),
        ("horner", ([1, "i"], 1), {}, "real coefficients"),
        ("horner", ([1, "pi"], 1), {}, "rational"),
        ("horner", ("x", "pi"), {}, "rational"),
        ("horner", ("x", float("nan")), {}, "finite"),
        ("horner", ("x", None), {}, "number"),
        ("horner", ([], 1), {}, "empty"),
        ("root_bound", ([0],), {}, "other than 0"),
        ("sturm_count", ([0],), {}, "other than 0"),
        ("sturm_count", ("x", (2, 1)), {}, "reversed"),
        ("sturm_count", ("x", (0, "pi")), {}, "rational ends"),
        ("horner_range", ("x", (0, "inf")), {}, "finite ends"),
        ("divide", ("x", [0]), {}, "divisor"),
        ("multiplicity", ("x^2 - 1", 2), {}, "only at a root"),
        ("multiplicity", ("x^2 - 1", [1, 0, -1]), {}, "irreducible"),
        ("subdivide", ("x^2 - 1", (-2, 2), 3), {}, "exactly one"),
        ("isolate", ("x",), {"parts": 1}, "parts"),
        ("interval_horner", ("x", (0, 1), "middle"), {}, "side"),
        ("tail_test", ("x", -1), {}, "0 <= a"),
        ("one_sided_step", ("x", (0, 1)), {}, "is a root"),
        ("one_sided_step", ("x", (1, 2)), {"degree": 2}, "degree"),
        ("two_sided_step", ("x - 1", (0, 1)), {}, "is a root"),
        ("approach", ([0], (0, 1)), {}, "polynomial 0"),
        ("split_range", ("x*y", (0, 1)), {}, "one unknown"),
        ("split_range", ({(1,): 1}, (0, 1), (0, 1)), {}, "2 entries"),
        ("cauchy_count", ([0], [(0, 1), (0, 1)]), {}, "polynomial 0"),
        ("fourier_step", ("x^3 + x", (-1, 1)), {}, "f'' vanishes"),
        ("fourier_step", ("x^2 - 2", (2, 3)), {}, "same sign"),
        ("newton_bounds", ("x^2 - 2", (0, 2)), {}, "contains 0"),
        ("newton_step", ("x^2 - 2", (1, 2), 3), {}, "outside"),
        ("newton_step", ("x^2 - 2", (1, 2)), {"bounds": (-0.4, -0.3)}, "do not contain"),
        ("newton_steps", ("x^2 + 1", (1, 2), 3), {}, "same sign"),
        ("newton_steps", ("x^3", (-1, 2), 3), {}, "multiple root"),
        ("system_bounds", (*SYSTEM, [(-2, 2), (-2, 2)]), {}, "Jacobian"),
        ("system_steps", (*SYSTEM, [(1.9, 2), (0.5, 0.6)], 1, (0, 0)), {}, "outside"),
        (
            "system_steps",
            (*SYSTEM, [(1.9, 2), (0.5, 0.6)], 1),
            {"bounds": [[(0, 0)] * 3] * 2},
            "do not contain",
        ),
    ],
)
def test_refusals(name, arguments, options, message):
    with pytest.raises(InputError, match=message):
        getattr(methods, name)(*arguments, **options)
