"""What the report says of places where the equations are undefined."""

import math
import re
from fractions import Fraction

import pytest

import verified_roots as vr
from verified_roots.results.report.undefined import undefined_lines

NOWHERE = "So the equation is defined nowhere"


@pytest.mark.parametrize(
    ("equations", "domain", "lines"),
    [
        (
            "sqrt(x - 5) + log(x) = 2",
            (1, 3),
            ["sqrt(x - 5) is undefined on the whole domain.", f"{NOWHERE} in the domain."],
        ),
        (
            "x^(1/3) = -2",
            None,
            [
                "x^(1/3) is undefined for x in (-inf, 0).",
                "For the real cube root of a negative number, write cbrt(x).",
            ],
        ),
        (
            "(x - 1)^(2/3) = 4",
            (-9, 10),
            [
                "(x - 1)^(2/3) is undefined for x in [-9, 1).",
                "For the real cube root of a negative number, write cbrt(x - 1)^2.",
            ],
        ),
        (
            "sqrt(x - 1) + log(1 - x)",
            None,
            [
                "sqrt(x - 1) is undefined for x in (-inf, 1).",
                "log(1 - x) is undefined for x in [1, inf).",
                f"{NOWHERE}.",
            ],
        ),
        (
            "sqrt(x - 1) + sqrt(1 - x) = 1",
            (0, 2),
            ["sqrt(x - 1) is undefined for x in [0, 1).", "sqrt(1 - x) is undefined for x in (1, 2]."],
        ),
        ("log10(3x - 1)", (0, 1), ["log10(3*x - 1) is undefined for x in [0, 1/3]."]),
        ("sqrt(x^2 - 2) = 1", None, ["sqrt(x^2 - 2) is undefined for x in [-1.41421, 1.41421]."]),
        ("bessely(0, x)", (-1, 1), ["bessely(0, x) is undefined for x in [-1, 0]."]),
        ("(x - 1)^2/(x - 1)", None, ["(x - 1)^2/(x - 1) is undefined for x = 1."]),
        (["asin(y) = x", "x = 1"], (0, 3), ["asin(y) is undefined for y in (1, 3]."]),
        ("1/x = 2", None, []),
        ("sqrt(x^2 + 1) + cbrt(x) = 9", (-1, 1), []),
    ],
)
def test_only_what_is_true_is_said(equations, domain, lines):
    solution = vr.solve(equations, domain=domain)
    assert undefined_lines(solution._problem, solution) == lines
    assert all(line in str(solution) and line in solution._repr_html_() for line in lines)


def test_a_search_that_is_cut_short_says_so_and_stays_inside_the_gaps():
    solution = vr.solve("sqrt(sin(x)) = 1/2", domain=(0, 100))
    (line,) = undefined_lines(solution._problem, solution)
    parts = re.findall(r"x in [\[(]([\d./]+), ([\d./]+)", line)
    assert "at least" in line and len(parts) == 4
    for k, (low, high) in enumerate(parts):
        assert (2 * k + 1) * math.pi < Fraction(low) < Fraction(high) < (2 * k + 2) * math.pi
