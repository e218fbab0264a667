"""Text from programs and from LaTeX means what it means there."""

import math

import mpmath
import numpy as np
import pytest
import sympy

import verified_roots as vr
from tests.problem.helpers import text, texts
from verified_roots.errors import InputError, LimitError
from verified_roots.problem.constants import enclose_constant
from verified_roots.problem.scalars import constant_expression

SAME = {
    "np.log(x) - math.e*np.pi + math.tau": "log(x) - e*pi + 2*pi",
    "mp.mpf('0.1')*x - sp.Rational(1,3) + Fraction(\"-2/7\")": "0.1*x - 1/3 + (-2/7)",
    "pow(x, 3) - np.power(2, x) + Math.pow(x, 2)*Math.PI": "x^3 - 2^x + x^2*pi",
    "std::exp(-x) - std::pow(x, 2) + M_PI;": "exp(-x) - x^2 + pi",
    "M_PI^2 - 2": "M_PI^2 - 2",
    "math.log(x, 10) = sp.E": "log(x)/log(10) = e",
    "sp.Eq(x**2, 2)": "x^2 = 2",
    "scipy.special.jv(1, x) - special.j0(x)": "besselj(1, x) - besselj(0, x)",
    "norm.cdf(x, scale=3, loc=2) - stats.norm.pdf(x, scale=2)": "norm.cdf(x, 2, 3) - norm.pdf(x, 0, 2)",
    "x.^2.*2.^x - 1./x./(x + 1).^3": "x^2*2^x - 1/x/(x + 1)^3",
    "25_500*x - 1_000.000_1 + 1_000e3": "25500*x - 1000.0001 + 1000000",
    "lambda x: x**2 - 2  # a = 1; b": "x^2 - 2",
    "fun = @(t) t.^2 - 2; % a comment": "t^2 - 2",
    "const f = (x) => x*x - 2; // a comment": "x*x - 2",
    "f <- function(x) { x^2 - 2 }": "x^2 - 2",
    "f := x -> x^2 - 2;": "x^2 - 2",
    "f[x_] := Sin[x] - x/2": "sin(x) - x/2",
    "func(x) := x /* half */ - 2": "x - 2",
    "@(x) .5*x ...\n - 1": "0.5*x - 1",
    "x**2 \\\n - 2": "x^2 - 2",
    "return x*x - 2;": "x*x - 2",
    "a = 2; f = lambda x: x - a": "x - 2",
    "import numpy as np\na = 2  # m\nnp.cos(x) - a*x": "cos(x) - 2*x",
    "def f(x):\n    d = x + 1\n    d = (d\n  + 2)\n    return -d*d": "-(x+1+2)*(x+1+2)",
    r"E - 0.5\sin E = 1": "E - 0.5*sin(E) = 1",
    r"\sin 2x\cos\pi x + \ln|x| - \tan^2 x \cdot x": "sin(2x)*cos(pi*x) + log(|x|) - tan(x)^2*x",
    r"\[ \mathrm{e}^{-x} = \operatorname{erf}\frac{x}{2}. \]": "e^(-x) = erf(x/2)",
    r"\begin{equation} \frac12 x_{1} &= \sqrt[3]{x_1} \label{eq:a} \\ \end{equation}": "0.5*x_1 = cbrt(x_1)",
    r"\log_{10} \theta_0 + \log_2(\theta_{0})\;": "log(theta_0)/log(10) + log(theta_0)/log(2)",
    r"\Bigl(\frac1x\Bigr)\quad - \sqrt2 + \sqrt[4]{x} - \left\{x\right\}": "1/x - sqrt(2) + x^(1/4) - x",
    r"\log_2x + \mathrm e^x": "log(x)/log(2) + e^x",
    r"T_{\text{max}}^2 = 1.5\times 10^{-3}": "T_max^2 = 0.0015",
    "sum(x^k/k!, k, 1, 3)": "x^1/1 + x^2/2 + x^3/6",
    "sum(x^k, k=1..2) + sum(k=1, 2, k*x)": "x^1 + x^2 + (1*x + 2*x)",
    "Product(x - i, (i, 1, 2))*Sum[x^j, {j, 2, 2}]": "(x - 1)*(x - 2)*x^2",
    "np.sum([x**k for k in range(2)]) - math.prod(k for k in range(2, 2 + 3))": "x^0 + x^1 - 24",
    r"\sum_{i=1}^2 \sum_{j=i}^{2} \frac{j}{x^i} - 1": "1/x^1 + 2/x^1 + 2/x^2 - 1",
    "sum(besselj(n, x), n, 0, 1) = sum(x, n, 1, 0) + product(x, n, 1, 0)": "besselj(0,x) + besselj(1,x) = 1",
    "sum(sum + 1) = 6": "sum*(sum + 1) = 6",
    "pow(pow + 1) = 6": "pow*(pow + 1) = 6",
}


@pytest.mark.parametrize(("pasted", "plain"), SAME.items())
def test_pasted_text_means_the_same_as_plain_text(pasted, plain):
    assert text(pasted) == text(plain)


@pytest.mark.parametrize(
    "code",
    [
        "np.arctan2(-1, -2) + np.hypot(-1, -2) + np.arcsinh(2)*np.float_power(2, 0.5)",
        "math.log(7, 3) - math.fabs(-2) + math.lgamma(-0.5)",
        "mpmath.root(5, 3) + mpmath.mpf('1e-2')*mpmath.e",
        "sympy.log(7, 3) + sympy.Rational('2/3') + sympy.S(1)/3",
        "np.sinc(0.3) + 2*mpmath.sinc(0.3) + mpmath.gammainc(2, 3)",
        "sum(math.sin(k)/k for k in range(1, 9))",
    ],
)
def test_code_has_the_value_that_python_gives_it(code):
    expected = eval(code, {"np": np, "math": math, "mpmath": mpmath, "sympy": sympy})
    assert float(enclose_constant(constant_expression(code), 20).midpoint) == pytest.approx(float(expected))


REFUSED = {
    "self.a*x": "unknown prefix 'self'",
    "np.foo(x)": "unknown function 'np.foo'",
    "np.log(x, 10)": "not known with 2",
    "np.E*x": "unknown constant",
    "sp.jn(1, x)": "sympy.jn or scipy.special.jn",
    "np.sin x": "needs parentheses",
    "mp.log(x, b=2)": "keywords",
    "log(x, 10)": "math.log",
    "x.^2.^3": "from the left",
    "x(1).^2 - x(2)": "write x1",
    "1 + x + ...\n + x^9": "every term",
    "x // 2": "floor",
    "x % 2": "remainder",
    "1_0*x": "groups of three",
    "lambda x, a=2: x - a": "no defaults",
    "lambda e: e^2 - 2*e*x": "unknowns",
    "def f(x):\n  if x: return 1\n  return x": "only assign",
    **dict.fromkeys(
        (
            r"\sin x^2",
            r"\sin^23x",
            r"\sin x/2",
            r"\sin x (x + 1)",
            r"\ln 2 x",
            r"\sin 2 \cdot x",
            r"\sin x \, e^x",
        ),
        "needs parentheses",
    ),
    r"\sqrt[5]{x}": "may be negative",
    r"1 + x + \cdots": "every term",
    r"x \approx 2": "write =",
    "x!! = 2": "ambiguous",
    "2^x! = 2": "ambiguous",
    "x != 2": "only equations",
    "sum(x^k, k, 1, x)": "must be integers",
    "sum(x^k, k, 1, 2.5)": "must be integers",
    "sum(x^k, k, 5, 1)": "reversed",
    "sum(x^k, 1, 5)": "needs an index",
    "sum(x^k for k in range(1, 9, 2))": "needs an index",
    r"\sum_{k=1}^{3} x^k + k": "outside",
    r"\sum_{k=1}^{\infty} x^k": "finite",
}


@pytest.mark.parametrize(("pasted", "advice"), REFUSED.items())
def test_what_is_ambiguous_is_refused_with_advice(pasted, advice):
    with pytest.raises(InputError, match=advice):
        text(pasted)


def test_an_argument_is_one_name():
    assert text("f = lambda xy: xy**2 - 2") == "xy^2 - 2"


@pytest.mark.parametrize(
    ("pasted", "plain"),
    [
        ("lambda x, y: [x + y, pow(x, 2) - 1]", ["x + y", "x^2 - 1"]),
        ("a = 2\nf = lambda x, y: (x + a*y), (x - 1)", ["x + 2*y", "x - 1"]),
        ("F = @(x) [x(1).^2 - x(2); ...\n x(2) - 4];", ["x1^2 - x2", "x2 - 4"]),
        ("def f(p):\n  t, r = p\n  return np.array([t*r - 1,\n    t - 2])", ["p0*p1 - 1", "p0 - 2"]),
    ],
)
def test_a_function_that_returns_a_list_is_a_system(pasted, plain):
    assert texts(pasted) == plain


def test_arguments_out_of_order_draw_a_warning():
    with pytest.warns(UserWarning, match="ordered by name"):
        texts("lambda y, x: [x + y, x - 1]")


def test_entries_of_an_argument_are_unknowns():
    assert texts("lambda v: v[0] + v[1]", "lambda v: v[0] - 1") == ["v0 + v1", "v0 - 1"]


def test_bounds_and_indexed_names_may_be_parameters():
    let = {"n": 2, "c_1": 5, "c_2": 7}
    assert text(r"\sum_{k=1}^{n} c_k x^k", let=let) == "5*x^1 + 7*x^2"
    assert text("sum(a*exp(k*x), k, 1, n)", let={"n": 2, "a": "0.5"}) == "0.5*exp(1*x) + 0.5*exp(2*x)"
    assert text("x + sum(a, k, 1, n)", let={"n": 0, "a": 3}) == "x + 0"


def test_sums_and_products_of_sympy():
    x, j, k, n = sympy.symbols("x j k n")
    nested = sympy.Sum(x**j, (j, 1, k), (k, 1, n))
    assert [float(root) for root in vr.solve(nested - 3, let={"n": 2})] == [-3, 1]
    assert [float(root) for root in vr.solve(sympy.Product(x - k, (k, 1, 3)))] == [1, 2, 3]
    with pytest.raises(InputError, match="must be integers"):
        vr.solve(sympy.Sum(x**k, (k, 1, sympy.oo)))


@pytest.mark.parametrize(
    "huge",
    [
        "sum(x^k, k, 1, 10^100)",
        "sum(sum(x*j*k, j, 1, 1000), k, 1, 1000)",
        sympy.Sum(sympy.Symbol("x"), (sympy.Symbol("k"), 1, 10**30)),
    ],
)
def test_a_sum_is_refused_before_it_is_written_out(huge):
    with pytest.raises(LimitError, match="written out"):
        text(huge)


def test_a_function_in_a_file(tmp_path):
    path = tmp_path / "f.py"
    path.write_text("import math\n\ndef residual(x):\n    y = x + 1  # shifted\n    return math.exp(y) - 2\n")
    assert text(vr.read_file(path), domain="[0, np.inf]") == "exp(x + 1) - 2"
