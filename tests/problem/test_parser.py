import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.problem.helpers import text, texts
from verified_roots.errors import InputError
from verified_roots.problem.build import build_problem

READINGS = {
    "x^3 - 2x - 5": "x^3 - 2*x - 5",
    "x³ − 2x − 5 = 0": "x^3 - 2*x - 5",
    "-2x**3 + x/3 - .5": "-2*x^3 + x/3 - 0.5",
    "x^{3} == .5E1": "x^3 - 5",
    "f(x) = x·x\u00a0×\u202f2": "x*x*2",
    "P(t) = t - 1 = 0": "t - 1",
    "x(x-1)(x+1)": "x*(x - 1)*(x + 1)",
    "-x^2": "-x^2",
    "x - 2^3^2": "x - 512",
    "x^-1 - 2": "x^(-1) - 2",
    "x^-2*x": "x^(-2)*x",
    "1/-x*x": "1/(-x)*x",
    "x^1/2": "x^1/2",
    "x²³ + x⁻¹": "x^23 + x^(-1)",
    "2e3x": "2000*x",
    "2e−3x": "0.002*x",
    "2e-x": "2*e - x",
    "2e^x - 2e": "2*e^x - 2*e",
    "xe^x - 1": "x*e^x - 1",
    "e^x(x-1)": "e^x*(x - 1)",
    "e^-x sin(x)": "e^(-x)*sin(x)",
    "eˣ = 2": "e^x - 2",
    "xsin(x) + Ln(x)cos(x)": "x*sin(x) + log(x)*cos(x)",
    "sin(2πx) + sin(pix)": "sin(2*pi*x) + sin(pi*x)",
    "sin^2(x) + cos²(x)": "sin(x)^2 + cos(x)^2",
    "√x + √(x+1) + √2*x + ∛x": "sqrt(x) + sqrt(x + 1) + sqrt(2)*x + cbrt(x)",
    "2|x| - ||x|-1|": "2*abs(x) - abs(abs(x) - 1)",
    "½x - 1": "0.5*x - 1",
    "2θ - θ²": "2*θ - θ^2",
    "𝑥₁^2 - 2": "x1^2 - 2",
    "theta(theta - 1)": "theta*(theta - 1)",
    "2rate - cos(rate)": "2*rate - cos(rate)",
    "xx^2 - 2": "xx^2 - 2",
    "cost^2 - 2": "cost^2 - 2",
    "gamma^2 - 2": "gamma^2 - 2",
    "Gamma(X) - 2": "gamma(X) - 2",
    "E - 0.5sin(E) = 1": "E - 0.5*sin(E) - 1",
    "besselj(-1, 2x) - bessely(1+1,x)": "besselj(-1, 2*x) - bessely(2, x)",
    r"$\frac{1}{2}x^{2} - \sin\left(\pi x\right) \cdot \sqrt{x}$": "0.5*x^2 - sin(pi*x)*sqrt(x)",
    "x/x + 0*log(x)": "x/x + 0*log(x)",
    "0^0*x + (-1)^(10^100 + 1)": "1*x + (-1)",
}


@pytest.mark.parametrize(("typed", "strict"), READINGS.items())
def test_text_means_what_it_looks_like(typed, strict):
    assert text(typed) == strict


@pytest.mark.parametrize(
    ("typed", "strict"),
    [
        (("xy = 1", "x = 2"), ["x*y - 1", "x - 2"]),
        (("4xy^2", "x^2y - 1"), ["4*x*y^2", "x^2*y - 1"]),
        (("ab = 1", "a + b = 3"), ["a*b - 1", "a + b - 3"]),
        (("x1x2", "x1 - x2"), ["x1*x2", "x1 - x2"]),
        (("f(x,y) = x(y+1)", "g(x, y) = x - y"), ["x*(y + 1)", "x - y"]),
        (("V*I = 2", "V = I"), ["V*I - 2", "V - I"]),
    ],
)
def test_words_of_a_system_are_read_together(typed, strict):
    assert texts(*typed) == strict


REFUSALS = {
    "1/2x": "after '/' is ambiguous",
    "1/(x-1)(x+1)": "after '/' is ambiguous",
    "1/2^2 x": "after '/' is ambiguous",
    "e^2x": r"after '\^' is ambiguous",
    "e^-2x": r"after '\^' is ambiguous",
    "√2x": "root sign is ambiguous",
    "√x^2": "ambiguous",
    "x²^3": "ambiguous",
    "2½x": "mixed number",
    "|2|x|-1|": "ambiguous|missing|closed",
    "|x|x|x|": "bars are ambiguous",
    "12,5x^2": "comma",
    "log(x, 2)": r"log\(x\)/log\(b\)",
    "1 000x": "operator is missing",
    "1_00x": "cannot contain",
    "1.2.3x": "operator is missing",
    "x[1] - 2": "ambiguous",
    "sin x^2": "needs parentheses",
    "gamma x": "needs parentheses",
    "sinx": r"write sin\(x\)",
    "sin2x": r"write sin\(2x\)",
    "xsinx": r"write sin\(x\)",
    "sinhx": r"write sinh\(x\)",
    "sinθ - 1": r"write sin\(θ\)",
    "sin^-1(x)": "ambiguous",
    "x + sin^": "ambiguous",
    "sine(x)": "did you mean sin",
    "sine(x) = x": "did you mean sin",
    "J0(x) = x": r"besselj\(0, x\)",
    "f(x) - 1": "unknown function 'f'",
    "besselj(pi, x)": "must be a rational constant",
    "besselj(x)": "takes an order",
    "(-2)^x": "negative base",
    "(1 - pi)^x": "negative base",
    "x/(2 - 2)": "divides by zero",
    "x^2 + i": "complex=True",
    "xy - 1": "too many unknowns",
    "E^x - 2": "Euler",
    "x + X": "case",
    "2 = 2": "no unknown",
    " ": "empty",
    "x +": "missing at the end",
    "(x": "never closed",
    "x]": "no opening partner",
    "x = 1 = 2": "one '='",
    "x^2 - 2\nx - 1": "between two lines",
    "y(x) = x + xy": "also an unknown",
    "x < 1": "only equations",
    "x - inf": "not a finite",
    "x - ٣": "unexpected character",
    "__import__('os')": "unexpected character",
}


@pytest.mark.parametrize(("typed", "cause"), REFUSALS.items())
def test_unclear_text_is_refused_with_its_cause(typed, cause):
    with pytest.raises(InputError, match=cause):
        text(typed)


def test_a_short_word_beside_its_own_letter_is_ambiguous():
    with pytest.raises(InputError, match=r"a\*b"):
        texts("ab = 1", "a = 2")
    assert texts("ab = 1", "a = 2", variables=["ab", "a"]) == ["ab - 1", "a - 2"]


def test_the_caret_points_at_the_place_in_trimmed_harmless_text():
    with pytest.raises(InputError) as caught:
        text("x + " * 500 + "\n\x1b[2J" + " + x" * 500)
    cause, shown, caret = str(caught.value).split("\n")
    assert "U+001B" in cause
    assert shown.isprintable() and len(shown) < 80
    assert shown[caret.index("^") :].startswith("?[2J")


PIECES = [*"xye12 +-*/^()|,=.{}[]√²½π\\_", "sin", "besselj", "\\frac", "f(x)=", "1e5", "gamma", "ˣ", "ª", "ﬁ"]


@settings(derandomize=True, max_examples=1500, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_any_text_is_refused_cleanly_or_read_as_its_own_printing(typed):
    try:
        problem = build_problem([typed])
    except InputError as error:
        assert str(error).replace("\n", "").isprintable()
    else:
        assert text(problem.equations[0].text, variables=problem.variables) == problem.equations[0].text
