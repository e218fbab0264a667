"""The report for a terminal, and the table for a notebook."""

import re
from math import isqrt
from xml.etree import ElementTree

import pytest

import verified_roots as vr
from verified_roots.results.report import table


def test_the_whole_report():
    assert str(vr.solve("(3x - 1)^2 (x^2 - 2)", domain=(0, 2), digits=12)).splitlines() == [
        "(3*x - 1)^2*(x^2 - 2) = 0",
        "for x in [0, 2]",
        "",
        "  1  x = 0.33333 33333 33  (multiplicity 2; exactly 1/3)",
        "  2  x = 1.41421 35623 7",
        "",
        "Proved: there are exactly 2 distinct real roots in the domain.",
        "Values are correctly rounded to 12 significant digits.",
    ]


def test_long_values_are_wrapped_and_lose_no_digit():
    block = str(vr.solve("x^2 = 2", domain=(0, 2), digits=500)).split("\n\n")[1]
    assert max(map(len, block.splitlines())) <= 100
    assert re.sub(r"\D", "", block.partition("=")[2]) == str((isqrt(2 * 10**1000) + 5) // 10)


def test_roots_that_round_alike_get_more_digits():
    text = str(vr.solve("(x^2 - 2)(x^2 - 2 - 10^-40)", domain=(0, 2), digits=5))
    first, second = re.findall(r"x = ([\d. ]+)", text)
    assert first != second and "5 significant digits" not in text


@pytest.mark.parametrize(
    ("equations", "options", "said"),
    [
        (["x^2 + 1"], {}, "Proved: there is no real root."),
        (["x^2 + 1"], {"complex": True}, "exactly 2 distinct complex roots."),
        (["x = 1", "y = 2"], {}, "x = 1\n     y = 2\n"),
        (["x^2 = 2"], {"near": 1}, "Nothing is claimed about others."),
        (["sin(x)"], {"domain": "[1, pi]"}, "may lie just outside"),
        (["sin(1/x)"], {"domain": (0, 1), "timeout": 0.05}, "Undecided: x in [0, "),
    ],
)
def test_it_says_what_was_proved_and_no_more(equations, options, said):
    text = str(vr.solve(*equations, **options))
    assert said in text
    assert not options.keys() & {"near", "domain"} or "exactly" not in text.split("\n\n")[-1]


def parsed(solution):
    return ElementTree.fromstring(solution._repr_html_().replace("<br>", "<br/>"))


def test_the_table_has_a_row_for_each_root():
    rows = parsed(vr.solve("x^2 = 4", "(y - 3)^2")).iter("tr")
    assert [["".join(cell.itertext()) for cell in row] for row in rows] == [
        ["", "x", "y", "multiplicity", "notes"],
        ["0", "-2", "3", "2", "exact"],
        ["1", "2", "3", "2", "exact"],
    ]


def test_text_in_the_table_stays_text(monkeypatch):
    long_equation = parsed(vr.solve(f"x = {'7' * 3000}"))
    assert re.search("<[\\d,]+ characters left out>", "".join(long_equation.itertext()))
    monkeypatch.setattr(table, "problem_lines", lambda _: ["<script>&"])
    assert parsed(vr.solve("x")).find("p/code").text == "<script>&"
