"""An exponent that is an integer gives a negative base a power, however it is written."""

import pytest
import sympy

import verified_roots as vr
from tests.support import assert_accepted


@pytest.mark.parametrize(
    ("text", "exponent", "domain", "hidden"),
    [
        ("x^a = 4", "[1.9, 2.1]", (-5, 5), -2),
        ("(x - 3)^(2a) = 4", "[0.9, 1.1]", (0, 9), 1),
        ("x^a + x = 1", "[0, 0.5]", (0, 5), 0),
    ],
)
def test_a_root_at_the_integer_alone_lies_in_an_undecided_region(text, exponent, domain, hidden):
    solution = vr.solve(text, let={"a": exponent}, domain=domain)
    assert any(region.lower <= hidden <= region.upper for region in solution.undecided)
    assert_accepted(solution.certificate)


@pytest.mark.parametrize(("exponent", "domain"), [("[1.9, 2.1]", (0, 5)), ("[2.1, 2.2]", (-5, 5))])
def test_nothing_is_undecided_without_a_negative_base_or_without_an_integer(exponent, domain):
    solution = vr.solve("x^a = 4", let={"a": exponent}, domain=domain)
    assert solution.complete and len(solution) == 1


X, M = sympy.symbols("x m")


@pytest.mark.parametrize(
    "equation",
    [
        *(f"x^{two} = 4" for two in ("abs(m)", "sqrt(-2m)", "floor(1/2 - m)", "max(m, 2)", "log2(m^2)")),
        "x^(3 + (-1)^floor(m/2)) = 4",
        X ** sympy.Abs(M) - 4,
        lambda x, m: x ** abs(m) - 4,
    ],
)
def test_an_exponent_that_evaluates_to_an_integer_is_one(equation):
    solution = vr.solve(equation, let={"m": -2})
    assert solution.complete and [float(root) for root in solution] == [-2, 2]


def test_zero_to_an_exponent_that_evaluates_to_zero_is_one():
    assert [str(root) for root in vr.solve("z^(sqrt(4) - 2) + z = 1", complex=True)] == ["0"]


@pytest.mark.parametrize(
    ("text", "let", "hidden"),
    [
        ("x^(log(4)/log(2)) = 4", None, -2),
        ("x^(sqrt(2)^2) + exp(x) = a + exp(-2)", {"a": 4}, -2),
        ("(x - 3)^floor(x) = 1/4", None, 2.5),
        ("x^ceil(x) = 1/4", None, -2),
    ],
)
def test_a_root_at_an_integer_that_is_not_shown_is_undecided(text, let, hidden):
    solution = vr.solve(text, let=let, domain=(hidden - 0.25, hidden + 0.25), digits=5)
    assert any(region.lower <= hidden <= region.upper for region in solution.undecided)
    assert_accepted(solution.certificate)


def test_only_the_side_of_a_system_with_a_negative_base_is_undecided():
    solution = vr.solve("x^(sqrt(2)^2) = y", "y = 4", domain=(-5, 5), digits=5)
    assert [(region.lower, region.upper) for region in solution.undecided] == [((-5, -5), (0, 5))]
    assert_accepted(solution.certificate)


@pytest.mark.parametrize("text", ["x^pi = 2", "(x^2 - x + 1)^floor(x) = 2"])
def test_a_base_that_is_positive_or_an_exponent_that_is_no_integer_leaves_nothing_undecided(text):
    assert vr.solve(text, domain=(-1, 1.75), digits=5).complete
