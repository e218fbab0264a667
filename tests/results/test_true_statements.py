"""Statements that no certificate guards."""

import re
from fractions import Fraction

import pytest
from flint import fmpq

import verified_roots as vr
from verified_roots.arithmetic.interval import Span
from verified_roots.results.report.numbers import region_text
from verified_roots.results.summary import summarise_undecided
from verified_roots.solvers.answer import UndecidedRegion


def test_a_claim_for_every_value_is_not_widened():
    low, high = "0.12345678901234567", "0.98765432109876543"
    shown = re.search(r"for every a in \[(.*), (.*)\]", str(vr.solve("x = a", let={"a": (low, high)})))
    assert Fraction(low) <= Fraction(shown[1]) < Fraction(shown[2]) <= Fraction(high)


def test_a_narrow_claim_is_not_widened():
    assert "for every a in [1 ± 1.2e-50]" in str(vr.solve("x = a", let={"a": "1±1.23e-50"}))


@pytest.mark.parametrize(
    ("domain", "shown"),
    [
        ("[sin(pi), 100 - exp(-9000)]", "[~0, ~100]"),
        ("[-sqrt(2)^2, pi]", "[~-2, 3.14159265358979...]"),
        ("[-pi, 1 + 1e-70]", "[-3.14159265358979..., 1.00000000000000...]"),
    ],
)
def test_an_end_has_only_digits_that_are_known(domain, shown):
    assert f"for x in {shown}" in str(vr.solve("2x = 1", domain=domain))


def test_lengthened_fractions_are_not_said_to_have_the_digits_asked_for():
    assert str(vr.solve("(3x - 1)(3x - 1 - 3e-40)")).endswith("Values are correctly rounded.")


def test_a_region_with_a_count_is_hardly_widened():
    low, width = Fraction(1, 3), Fraction(1, 10**80)
    box = (Span(fmpq(1, 3), fmpq(1, 3) + fmpq(1, 10**80)),)
    (entry,) = summarise_undecided([UndecidedRegion(box, "", 2)], 5)
    for ends in (region_text(low, low + width, True)[1:-1].split(", "), entry["lower"] + entry["upper"]):
        lower, upper = map(Fraction, ends)
        assert lower <= low < low + width <= upper < lower + width * Fraction(101, 100)


@pytest.mark.parametrize(("sign", "nearest"), [("+", 1 + 2**-52), ("-", 1.0)])
@pytest.mark.parametrize("equation", ["x^2 = (1 + 2^-53)^2 {} 1e-170", "x = 1 + 2^-53 {} exp(-400x)"])
def test_the_float_beside_a_tie_is_the_nearest(equation, sign, nearest):
    (root,) = vr.solve(equation.format(sign), domain=(0.5, 2))
    assert float(root) == nearest


def test_a_tie_that_cannot_be_proved_gives_either_float():
    (root,) = vr.solve("exp(x) = exp(1) * exp(2^-53)", domain=(0.5, 2))
    assert float(root) in (1.0, 1 + 2**-52)


def test_an_uncertain_root_off_the_axis_is_no_float():
    (root,) = vr.solve("z = 1 + a*i", complex=True, let={"a": "[-0.1, 0.5]"})
    with pytest.raises(TypeError, match="not real"):
        float(root)


def test_what_holds_for_one_value_is_not_said_of_all():
    (region,) = vr.solve("x = a", let={"a": (1, 2)}, domain=(0, 1.5), near=1).undecided  # a = 1 has a root
    assert region.reason.startswith("for one value of the parameters, no root")
