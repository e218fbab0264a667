"""The account names the proof that was given, and claims no more."""

import math
import re

import verified_roots as vr


def account(*equations, **options):
    return " ".join(vr.explain(*equations, digits=5, **options).split())


def test_an_undecided_double_root_is_not_denied():
    text = account("exp(2x) - 4exp(x) + 4", domain=(0, 1))  # log(2) is a root
    assert "Proved: no" not in text
    assert "Incomplete: no real root is proved" in text


def test_a_singular_solution_of_a_search_has_no_resultant():
    text = account("y = sin(x)", "y = x", domain=[(-1, 1), (-1, 1)])
    assert "It is singular" in text
    assert "resultant" not in text


def test_a_close_pair():
    text = account("y = cos(x)", "y = 1 - 1e-40", domain=[(-1, 1), (0, 2)], method="subdivision")
    assert "exactly 2 distinct real solutions" in text
    assert "no solution other than two that are listed" in text


def test_a_tail_that_a_series_excludes():
    assert "its series keeps f from 0" in account("sqrt(x^2 + x) - x = 0.4", domain=(0, "inf"))


def test_a_part_that_holds_a_root_is_not_said_to_hold_none():
    text = account("sin(x) * (exp(x) - 2)", domain=(-1, 2), method="subdivision")
    for low, high in re.findall(r"\[(\S+), (\S+)\] no root:", text):
        assert not any(float(low) <= root <= float(high) for root in (0, math.log(2)))
    assert "no root from one factor: exp(x) - 2 lies in" in text
