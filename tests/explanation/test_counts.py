"""The sections that count and locate roots, against the texts and against SymPy."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest
import sympy

from tests.explanation.reading import Account, expression, interval

X = sympy.Symbol("x")
QUINTIC = "x^5 - 10x^3 + 6x + 1"


def test_root_bound():
    account = Account("x^3 - x^2 - 3x - 9", method="bound")
    assert account.rows("k", "ck", "3|ck/c0|", "k-th root") == [
        ["1", "-1", "3", "3"],
        ["2", "-3", "9", "3"],
        ["3", "-9", "27", "3"],
    ]
    assert "So R = 3, and every root, real or complex, has a modulus below 4." in account.prose


def test_irrational_root_bound():
    account = Account("x^3 - 100x", method="bound")
    assert account.column("k-th root") == ["~17.3205"]
    assert "R lies in [17.32, 17.33]" in account.prose


def test_the_sturm_chain_of_the_essay():
    account = Account(QUINTIC, domain=(-1, 1), method="sturm")
    assert account.column("polynomial")[1:] == [
        "5*x^4 - 30*x^2 + 6",
        "20*x^3 - 24*x - 5",
        "96*x^2 - 5*x - 24",
        "43651*x + 10920",
        "1",
    ]
    assert account.rows("x", "f1", "f2", "f3", "f4", "f5", "f6", "changes")[-1] == ["1", *"---+++", "1"]
    assert "So the domain holds 3 distinct roots." in account.prose


def test_a_multiple_root_on_the_lower_end():
    account = Account("(x - 1)^2 (x - 2)(x - 3)", domain=(1, 4), method="sturm")
    assert "which adds 1. So the domain holds 3 distinct roots." in account.prose


def _sign(polynomial, point):
    if "inf" in point:
        point = point.replace("inf", "1000000")
    return "0+-"[sympy.sign(polynomial.subs(X, sympy.Rational(point)))]


@pytest.mark.parametrize("seed", range(8))
def test_sign_tables(seed):
    choose = random.Random(seed)
    f = sympy.Poly([1, *(choose.randint(-9, 9) for _ in range(choose.randint(2, 4)))], X)
    f *= sympy.Poly(X - choose.randint(-2, 2)) ** choose.randint(1, 2)
    account, roots = Account([int(c) for c in f.all_coeffs()], digits=5), set(f.real_roots())
    chain = {label: expression(text) for label, text in account.rows("member", "polynomial")}
    derivatives = {
        "f" + "'" * k if k < 4 else f"f^({k})": f.as_expr().diff(X, k) for k in range(f.degree() + 1)
    }
    for sequence in chain, derivatives:
        for point, *signs in account.rows("x", *sequence):
            assert signs == [_sign(member, point) for member in sequence.values()]
    rows = account.rows("x", "roots since the row above")
    for (a, _), (b, count) in pairwise(rows):
        lower, upper = (sympy.sympify(end.replace("inf", "oo"), rational=True) for end in (a, b))
        assert int(count) == sum(bool(lower < root <= upper) for root in roots) == 1


def test_multiplicities():
    account = Account("(x - 1)^2 (x^2 - 2)^3 (3x + 1)", digits=5)
    assert account.rows("multiplicity", "the roots of") == [
        ["1", "3*x + 1"],
        ["2", "x - 1"],
        ["3", "x^2 - 2"],
    ]
    assert "Root 2: -1/3" in account.headings
    # f/T = (x - 1)(x^2 - 2)(3x + 1) has the slope -4 at 1.
    assert "f'/T = -8 and (f/T)' = -4. Their quotient is the multiplicity, 2." in account.prose


def test_descartes():
    account = Account(QUINTIC, method="descartes")
    assert "positive roots is 2 or 0, and that of negative roots is 3 or 1." in account.prose
    assert account.rows("from", "to", "roots found") == [["-inf", "0", "3"], ["0", "inf", "2"]]


def test_rolle():
    rows = Account("x^3 - 3x + 5", method="rolle").rows("function", "at most", "exactly")
    assert rows == [["f", "3", "1"], ["f'", "2", "2"], ["f''", "1", "1"], ["f'''", "0", "0"]]


def test_tenths_give_the_decimals_of_shafarevich_s_cubic():
    pieces = Account("x^3 + 3x - 1", method="subdivision").column("piece")
    assert pieces[1:] == ["[0, 1]", "[0.3, 0.4]", "[0.32, 0.33]", "[0.322, 0.323]"]


def test_tenths_stop_at_a_root_and_find_an_even_one():
    pieces = Account("(4x - 1)^2", domain=(0, 3), method="subdivision").column("piece")
    assert interval(pieces[-1]) == (Fraction(1, 4), Fraction(1, 4))


def test_the_essay_s_rectangle():
    account = Account("z^3 - 2z - 4", complex=True, domain=[(-2, 3), (-2, 2)], method="cauchy")
    assert account.column("index") == ["2", "1", "2", "1"]
    assert account.column("f(x + iy) there")[:2] == ["P = x^3 - 14*x - 4", "Q = -6*x^2 + 12"]
    assert "there are 3 roots inside, and none on the boundary" in account.prose


def test_roots_on_a_corner_and_on_the_real_axis():
    account = Account("(z^2 - 2)(z^2 + 1) z", complex=True, domain=[(0, 2), (0, 2)], method="cauchy")
    assert account.column("roots on it") == ["1", "0", "0", "1"]
    assert "there is no root inside, and 3 on the boundary" in account.prose


def test_the_resultant_of_a_circle_and_a_hyperbola():
    account = Account("x^2 + y^2 = 4", "x*y = 1", digits=5)
    t = expression(account.prose.partition("Put t = ")[2].partition(",")[0])
    factors = sympy.prod(expression(text) ** int(power) for text, power in account.rows("factor", "power"))
    ideal = sympy.groebner([expression("x^2 + y^2 - 4"), expression("x*y - 1")], *sympy.symbols("x y"))
    assert sympy.degree(factors) == 4
    assert ideal.contains(sympy.expand(factors.subs("t", t)))


def test_the_parts_of_a_search_cover_the_domain_and_their_bounds_hold():
    rows = Account("sin(x) = x/3", domain=(-9, 9), method="subdivision").tables("x", "what it holds")[0]
    parts = [interval(part) for part, _ in rows]
    assert [part[0] for part in parts] + [9] == [-9] + [part[1] for part in parts]
    ranges = [(interval(part), why.partition("f lies in ")[2]) for part, why in rows if "f lies in" in why]
    assert ranges
    for (a, b), text in ranges:
        lower, upper = interval(text)
        assert all(lower <= sympy.sin(x) - x / 3 <= upper for x in map(sympy.Rational, (a, (a + b) / 2, b)))
