"""What another notation means otherwise is read as it is meant there, or refused."""

import warnings
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import verified_roots as vr
from tests.problem.helpers import text, texts
from verified_roots.batch.value_table import Shared, read_value_table
from verified_roots.problem.build import build_problem
from verified_roots.results.report.undefined import undefined_lines


@pytest.mark.parametrize(
    ("equation", "cause"),
    [
        ("x = 0.(3)", "repeating"),
        ("x = 6.674(15)e-11", "uncertainty"),
        ("x = 1.5×10−3", "lost its place"),
        ("x = 1.5 · 10-3", "lost its place"),
        ("x = 1.5 e-3", "may be an exponent"),
        ("x = 2 e+03", "may be an exponent"),
        ("e⁻ˣ² = 0.5", "power within a power"),
        ("x = 2 ³√x", "index of a root"),
        ("k = 2; e^-k(t - 1) = 0.1", "product after"),
        ("x(1)^2 - 4", "entry of a vector"),
        ("lambda x: np.exp(x)[0] - 2", "can be indexed"),
        ("def f(x):\n c = [1, 2]\n return sum(c[k - 1]*x**k for k in range(1, 3))", "can be indexed"),
        ("v = 5; np.hypot(vx, 3) = v", "v_x for a name"),
        ("from scipy.constants import pi, e\nx*e - pi", "elementary charge"),
        ("LOG(A1) = 2", "base 10"),
        ("LOG(x) + LN(x) = 2", "base 10"),
        ("ATAN2($A1, 2) = 1", "x first"),
        ("B2*BESSELJ(2.5, 1) = 1", "x first"),
        (r"\sin 2\sqrt{x} = 0.5", "needs parentheses"),
        (r"\cos \pi|x| = x", "needs parentheses"),
        (r"\log_2 3\sqrt[4]{x} = 2", "needs parentheses"),
        ("a = 1.234(5); x^2 = a", "uncertainty"),
        ("a = [-2 -1]; x^2 = a", "two numbers"),
        (["1", "5 -2", "5"], "two numbers"),
    ],
)
def test_what_another_notation_means_otherwise_is_refused(equation, cause):
    with pytest.raises(vr.InputError, match=cause):
        build_problem([equation])


@pytest.mark.parametrize(
    ("equation", "cause"),
    [("si(s) = 1", "write Si"), ("R = 2; Re(z) = R", "not analytic"), ("m = 2; Im(z) = m", "not analytic")],
)
def test_a_function_is_no_product_with_a_constant(equation, cause):
    with pytest.raises(vr.InputError, match=cause):
        build_problem([equation], complex=True)


@pytest.mark.parametrize(
    ("equation", "meant"),
    [
        (r"\prod_{k=1}^2 (x-k) / \prod_{k=1}^2 (x+k)", "(x - 1)*(x - 2)/((x + 1)*(x + 2))"),
        (r"\prod_{i=1}^2 (x-i) \cdot \sum_{j=1}^2 \sin(x+j)", "(x - 1)*(x - 2)*(sin(x + 1) + sin(x + 2))"),
        (r"\prod_{i=1}^2 x \prod_{j=3}^3 (x+i) \prod_{k=4}^4 (x+k)", "x*(x + 1)*x*(x + 2)*(x + 4)"),
        (r"\prod_{i=1}^2 (x-i) \prod_{j=3}^3 (x-j) \prod_{k=4}^4 (x-k)", "(x - 1)*(x - 2)*(x - 3)*(x - 4)"),
        (r"\lfloor x \rceil + \lceil \lfloor x \rfloor / 3 \rceil", "round(x) + ceil(floor(x)/3)"),
        (r"|x \sin 2| + \sin x \sqrt{x}", "abs(x*sin(2)) + sin(x)*sqrt(x)"),
        ("f = 2; fabs(x) = f", "abs(x) - 2"),
        ("a = 2; c = 3; f = 5; fac(x + 1) = fac", "30*(x + 1) - 30"),
        ("LOG(A1)/LOG(2) - 3", "log(A1)/log(2) - 3"),
        ("LOG(T1) + ATAN2(T1, 2.)", "log(T1) + atan2(T1, 2)"),
        ("LOG(A1) - A1**2", "log(A1) - A1^2"),
        ("x = 2.5(4) + 2×10 - 3", "x - 27"),
        ("e = 0.5; x = 1.5 e-3", "x + 2.25"),
        ("2³√x + e^-x(x + 1)", "8*sqrt(x) + exp(-x)*(x + 1)"),
        ("k = 2; x^k(x - 1)", "x^2*(x - 1)"),
        ("@(x) x(1)^2 - 4", "x1^2 - 4"),
        ("a = 2; np.exp(ax) - x", "exp(2*x) - x"),
        ("from scipy.constants import e, pi\nx - 2e-3*pi", "x - 0.002*pi"),
    ],
)
def test_what_has_one_plain_meaning_is_read(equation, meant):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        read = text(equation)
    names = {
        name: getattr(np, name) for name in ("exp", "log", "sqrt", "sin", "round", "ceil", "floor", "e", "pi")
    }
    names |= {"atan2": np.arctan2, **dict.fromkeys(("x", "x1", "A1", "T1"), 6.7)}
    assert eval(read.replace("^", "**"), names) == pytest.approx(eval(meant.replace("^", "**"), names))


def test_log_beside_ln_draws_a_warning_if_its_base_matters():
    with pytest.warns(UserWarning, match="write log10"):
        assert text(r"\log x + \ln x") == "log(x) + log(x)"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        text("log(x)/log(2) + ln(x) + log10(x) + np.log(x) + log_2(x)")


@pytest.mark.parametrize(
    "equation", ["x = (1.50+/-0.10)e-03", "a = (1.5 +- .1)E−3; x = 1a", "x + (-15±1)e-4"]
)
def test_an_exponent_after_an_uncertain_number_is_a_power_of_ten(equation):
    (parameter,) = build_problem([equation]).parameters
    ends = sorted(abs(Fraction(str(end))) for end in (parameter.interval.lower, parameter.interval.upper))
    assert ends == [Fraction("0.0014"), Fraction("0.0016")]


def test_a_function_keeps_its_own_names_in_any_order():
    def unpacking(v):
        x, y = v
        return [x - 1, y - 2]

    assert texts(unpacking, domain={"y": (0, 3), "x": (0, 1)}) == ["x - 1", "y - 2"]
    assert texts(unpacking, variables=["y", "x"]) == ["x - 1", "y - 2"]
    assert texts(unpacking, variables=["q", "p"]) == ["q - 1", "p - 2"]
    assert texts(lambda y, i: [y - 1, i - 2], variables=["i", "y"]) == ["y - 1", "i_ - 2"]
    (root,) = vr.solve(lambda v: [v[0] ** 2 - 1, v[1] ** 2 - 4], domain={"v1": (0, 3), "v0": (-3, 0)})
    assert [float(value) for value in root.value] == [-1, 2]


def read(tmp_path, content, **options):
    (tmp_path / "p.txt").write_text(content)
    return vr.read_file(tmp_path / "p.txt", **options)


def test_a_complex_array_is_read_as_numpy_prints_it(tmp_path):
    array = np.array([1, 2.5 - 1j, -3 + 2.25j])
    assert " +0." in str(array)
    assert text(read(tmp_path, str(array))) == text(array, complex=True)
    assert text(read(tmp_path, "[1 -2j 3]")) == text([1, -2j, 3], complex=True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1,0 -3,5 -2,25", "two numbers"),
        ("1.0 0.25-100 -2.0", "Fortran"),
        ("Coefficients in ascending order:\n1 2 3", "--ascending"),
        ("# constant term first\n1\n2\n3", "--ascending"),
    ],
)
def test_a_row_that_means_other_coefficients_is_refused(tmp_path, content, cause):
    with pytest.raises(vr.InputError, match=cause):
        read(tmp_path, content)


def test_words_on_the_order_are_no_fault_if_they_agree(tmp_path):
    assert text(read(tmp_path, "# ascending order\n1 2 3", ascending=True)) == "3*x^2 + 2*x + 1"
    assert text(read(tmp_path, "# roots in ascending order: 1, 2\n1 -3 2")) == "x^2 - 3*x + 2"


def test_a_column_that_hides_the_imaginary_unit_draws_a_warning(tmp_path):
    (tmp_path / "t.csv").write_text("i,a\n1,5\n2,7\n")
    table = read_value_table(str(tmp_path / "t.csv"), Shared(["z^2 = a*i"], None, None, (), 30, True))
    assert table.warnings == ["i has the values of its column, and is not the imaginary unit"]


@pytest.mark.parametrize(("lower", "is_said"), [(-2.25, True), (-1.5, False)])
def test_the_report_says_where_beta_has_only_a_limit(lower, is_said):
    assert mpmath.beta(-2, 2) == 0.5
    solution = vr.solve("beta(x, 2) = 1/2", domain=(lower, 2), digits=5)
    said = "beta(x, 2) is taken as undefined where x is -2, -3, ..., although it has a limit there."
    assert undefined_lines(solution._problem, solution) == [said] * is_said
