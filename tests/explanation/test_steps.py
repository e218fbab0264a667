"""Faragó's and Newton's steps, against the texts and against mpmath."""

import re
from fractions import Fraction

import mpmath
import pytest

from tests.explanation.reading import Account, bounds_hold, expression, interval

FARAGO = "x^5 - 6x^4 - 7x^3 + 60x^2 - x + 10"


def true_root(function, guess):
    with mpmath.workdps(400):
        root = mpmath.findroot(function, guess)
        parts = root if isinstance(root, mpmath.matrix) else [root.real, root.imag]
        return [Fraction(mpmath.nstr(part, 390)) for part in parts]


def test_newton_s_cubic():
    account = Account("x^3 - 2x - 5", domain=(2, "2.1"), digits=200)
    assert account.rows("lower sum", "upper sum") == [["3", "3"], ["6", "6.3"], ["10", "11.23"]]
    assert "[10, 11.23] of f' and [12, 12.6] of f''" in account.prose
    # N = -600/1123 = -0.534283170...
    assert account.rows("a", "h", "M", "N")[0] == ["2", "0.1", "-0.63", "-0.53428317"]
    decimals = [int(cell) for cell in account.column("decimals") if cell]
    assert decimals[:4] == [3, 9, 27, 83]
    assert decimals[4] >= 249


def test_the_essay_s_system():
    box = [("0.77", "0.78"), ("1.62", "1.63")]
    account = Account("x^3 - y^3 - 2x^2 + 4xy", "xy^2 + x^2 = y^2", domain=box)
    # h = 6294157/1750177700 and k = 230354441/40254087100.
    assert account.rows("h", "k")[0] == ["~0.0035963", "~0.00572251"]
    printed = [(-33, -24), (-88, -69), (-20, -11), (-28, -20), (-4, 2), (-131, -106)]
    shown = map(interval, account.rows("A", "B", "C")[0] + account.rows("D", "E", "F")[0])
    for (lower, upper), (low, high) in zip(shown, printed, strict=True):
        assert low <= 100 * lower < low + 1
        assert high - 1 < 100 * upper <= high
    assert [cell for cell in account.column("decimals") if cell] == ["5", "14", "41"]


@pytest.mark.parametrize(
    ("equations", "options", "function", "guess"),
    [
        (["x^3 - 2x - 5"], {}, lambda x: x**3 - 2 * x - 5, 2),
        (["(x^3 + 2)^2"], {}, lambda x: x**3 + 2, -1.3),
        (["(x^3 - 2)/(x - 1.25)"], {}, lambda x: x**3 - 2, 1.3),
        (["x^301 - x - 1"], {}, lambda x: x**301 - x - 1, (1.002, 1.0025)),
        (["x^2 - 2"], {"near": -1}, lambda x: x**2 - 2, -1.4),
        (["cos(x) = x"], {}, lambda x: mpmath.cos(x) - x, 0.7),
        (["tan(x) = x"], {"domain": (4, 5)}, lambda x: mpmath.tan(x) - x, (4.49, 4.5)),
        (["z^5 - z - i"], {"complex": True, "near": (1, 0.2)}, lambda z: z**5 - z - 1j, 1.05 + 0.2j),
        (
            ["x^2 + y^2 = 4", "x*y = 1"],
            {"domain": [(1, 2), (0, 1)]},
            lambda x, y: (x * x + y * y - 4, x * y - 1),
            (1.9, 0.5),
        ),
        (["exp(x) = y", "x + y = 3"], {}, lambda x, y: (mpmath.exp(x) - y, x + y - 3), (0.8, 2.2)),
    ],
)
def test_every_enclosure_holds_the_root_and_the_digits_are_reached(equations, options, function, guess):
    account, (first, second) = Account(*equations, digits=25, **options), true_root(function, guess)
    true = {"x": first, "y": second, "re z": first, "im z": second}
    assert bounds_hold(account.column("enclosure"), true)
    digits = [int(cell) for cell in account.column("digits") if cell]
    assert digits == sorted(digits)
    assert digits[-1] >= 25


def test_m_and_n_of_a_function_hold_the_true_quotient():
    (root, _), account = true_root(lambda x: mpmath.cos(x) - x, 0.7), Account("cos(x) = x")
    quotient = -mpmath.cos(float(root)) / (2 * mpmath.sin(float(root)) + 2)
    assert all(float(m) <= quotient <= float(n) for m, n in account.rows("M", "N"))


def test_karl_s_table_at_a_rational_root():
    rows = Account("2x^3 - 11x^2 + 13x - 4", domain=(3, 5)).rows("coefficient", "product", "sum")
    assert rows == [["2", "0", "2"], ["-11", "8", "-3"], ["13", "-12", "1"], ["-4", "4", "0"]]


def test_farago_s_own_example():
    account = Account(FARAGO, domain=(4, "4.1"), method="farago")
    # The new ends are 48068/11867 and 23057339/5682785; the parabolas vanish at 4.05415566 and 4.05429317.
    left, _, _, right, *both = account.column("what is left")[:6]
    assert (left, right) == ("x >= 4.05056", "x <= 4.05741")
    assert both == ["x >= 4.0541556", "x <= 4.0542932"]
    assert "f(x) >= -118.67*x + 480.68" in account.prose


@pytest.mark.parametrize(
    ("text", "domain", "guess"),
    [
        ("x^5 - 6*x^4 - 7*x^3 + 60*x^2 - x + 10", (4, "4.1"), 4.05),
        ("x^5 - 6*x^4 - 7*x^3 + 60*x^2 - x + 10", (-4, 0), -3),
        ("x^3 + 100*x + 1", (-1, 1), 0),
        ("x^3 + 100*x - 1", (-1, 1), 0),
    ],
)
def test_farago_s_steps_keep_the_root_and_his_curves_bound_f(text, domain, guess):
    account, f = Account(text, domain=domain, method="farago"), expression(text)
    root, _ = true_root(lambda x: mpmath.polyval([int(c) for c in f.as_poly().all_coeffs()], x), guess)
    assert bounds_hold(account.column("what is left"), {"x": root})
    a, b = interval(re.search(r"So on (\[.*?\])", account.prose)[1])
    assert a < root < b
    curves = re.findall(r"^  f\(x\) ([<>])= ([^~\n]*)$", account.text, re.MULTILINE)
    assert curves
    for relation, curve in curves:
        gaps = [(f - expression(curve)).subs("x", a + (b - a) * k / 4) for k in range(5)]
        assert min(gaps) >= 0 if relation == ">" else max(gaps) <= 0


def test_farago_s_steps_pass_rational_roots():
    account = Account("(3x - 1)(x^2 - 2)", method="farago")
    assert "the exact roots are divided out: 1/3." in account.prose
    assert set(account.column("result")) == {"no root"}
