"""An uncertain exponent that passes through an integer gives a negative base a power there."""

import pytest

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
