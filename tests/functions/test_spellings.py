"""The names of functions: beside unknowns, in other libraries, in Python, and in the manual."""

import math
import pickle
import re
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import scipy.special
import scipy.stats
import sympy
from flint import fmpq

import verified_roots as vr
from tests.support import PROJECT, solved
from verified_roots.functions import FUNCTIONS
from verified_roots.functions.libraries import LIBRARIES, library_formula
from verified_roots.problem.constants import enclose_constant
from verified_roots.problem.text.parser import parse_equations
from verified_roots.symbolic.expression import Graph
from verified_roots.symbolic.formulas import build_formula
from verified_roots.symbolic.printing import to_text


@pytest.mark.parametrize(
    ("texts", "meant"),
    [
        (["beta^3 = 8"], "beta^3 - 8"),
        (["beta(beta + 1) = 6"], "beta*(beta + 1) - 6"),
        (["beta(beta, 2)"], "beta(beta, 2)"),
        (["si + li", "s + l + i"], "s*i + l*i"),
        (["si(s + i)", "s - i"], "s*i*(s + i)"),
        (["ei(i + 1) + ei"], "e*i*(i + 1) + e*i"),
        (["Rgamma(r) + xgamma(x)"], "rgamma(r) + x*gamma(x)"),
        (["floor^2 - max"], "floor^2 - max"),
        (["signal + cifra"], "signal + cifra"),
        (["Si(x) + xfloor(x)"], "si(x) + x*floor(x)"),
        (["lambertw(-1, x) + lambertw(x, 0)"], "lambertwm1(x) + lambertw(x)"),
        (["besselj(0.5, x) + hyp1f1(1/3, -2.5, x)"], "besselj(0.5, x) + hyp1f1(1/3, -2.5, x)"),
        (["legendre(2, x)"], "1.5*x^2 - 0.5"),
        (["hermite(0, 1/x)"], "(1/x)^0"),
    ],
)
def test_what_a_text_means(texts, meant):
    assert to_text(parse_equations(texts)[0]) == meant


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("gammainc(2, x)", "lowergamma"),
        ("betainc(1, 2, x)", "betareg"),
        ("sinc(x)", "sphericaljn"),
        ("Li(x)", "offset"),
        ("ei(i + 1)", "write Ei for the function"),
        ("rgamma(r)", "write Rgamma for the function"),
        ("besselk(x, 1)", "rational constant"),
        ("besselj(sqrt(2), x)", "rational constant"),
        ("gammap(-1, x)", "s must be positive"),
        ("hyp2f1(1, 1, -2, x)", "c must not be"),
        ("legendre(1/2, x)", "must be an integer"),
        ("legendre(5000, x)", "limit"),
        ("lambertw(x, 1)", "two real branches"),
        ("x = round(2.5)", "tie"),
        ("atan2(x)", "two arguments"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(vr.InputError, match=cause):
        vr.solve(text)


_MODULES = {
    "math": math,
    "numpy": np,
    "scipy.special": scipy.special,
    "scipy.stats.norm": scipy.stats.norm,
    "mpmath": mpmath,
    "sympy": sympy,
}
_TRIALS = {
    1: [["3/10"], ["17/10"], ["-3/10"], ["4"]],
    2: [["3", "7/10"], ["3/10", "7/10"], ["-3/10", "-1"]],
    3: [["3", "3/2", "7/10"], ["3/10", "3/2", "7/10"]],
    4: [["3", "3/2", "1/5", "7/10"]],
}


def _number(library, value):
    if library == "sympy":
        return sympy.Rational(value)
    return int(value) if value.denominator == 1 and library != "numpy" else float(value)


@pytest.mark.parametrize(
    ("library", "name"), [(library, name) for library in LIBRARIES for name in LIBRARIES[library]]
)
def test_a_library_means_what_the_table_says(library, name):
    function = getattr(_MODULES[library], name, None)
    if function is None and library == "math":
        pytest.skip("a later Python has it")
    for count, trials in _TRIALS.items():
        formula, compared = library_formula(library, name, count), 0
        for trial in trials if formula else ():
            if "/" in trial[0] and (library, name) in (
                ("scipy.special", "yn"),
                ("scipy.special", "kn"),
                ("scipy.special", "expn"),
                ("math", "factorial"),
            ):
                continue  # these are for integers
            graph = Graph()
            try:
                ours = enclose_constant(
                    graph.extract(
                        build_formula(graph, formula, [graph.number(fmpq(text)) for text in trial])
                    ),
                    15,
                )
            except vr.InputError:
                continue
            theirs = function(*(_number(library, Fraction(text)) for text in trial))
            theirs = theirs.rewrite(sympy.erfinv) if (library, name) == ("sympy", "erfcinv") else theirs
            assert float(ours.midpoint) == pytest.approx(complex(theirs), rel=1e-9, abs=1e-14), trial
            compared += 1
        assert compared or not formula


X = sympy.Symbol("x")


@pytest.mark.parametrize(
    ("source", "text"),
    [
        (
            lambda x: scipy.special.gammainc(2.5, x) - scipy.special.kv(0.5, x),
            "gammap(2.5, x) - besselk(0.5, x)",
        ),
        (lambda x: np.maximum(x, 1) - np.floor(x) * scipy.special.ndtr(x), "max(x, 1) - floor(x)*ncdf(x)"),
        (
            lambda x: vr.hyp1f1(0.5, 2, x) + vr.atan2(x, 2) + vr.besselj(n=1, x=x),
            "hyp1f1(0.5, 2, x) + atan2(x, 2) + besselj(1, x)",
        ),
        (lambda x: math.floor(x) + math.ceil(x) + round(x) - 0.5, "floor(x) + ceil(x) + round(x) - 0.5"),
        (sympy.Max(X, 1), "max(1, x)"),
        (sympy.hyper([sympy.Rational(1, 3)], [2], X), "hyp1f1(1/3, 2, x)"),
        (sympy.jn(2, X), "sphericaljn(2, x)"),
        (sympy.LambertW(X, -1), "lambertwm1(x)"),
    ],
)
def test_python_objects(source, text):
    assert f'"{text}"' in vr.solve(source, domain=(1.25, 1.375), digits=5).certificate.to_json()


def test_a_pickle_keeps_a_function_apart_from_a_product_of_the_same_letters():
    (root,) = solved(lambda r: vr.rgamma(r) - 0.5, domain=(2.5, 4), digits=6)
    (other,) = solved(lambda r: vr.rgamma(r) - 0.4, domain=(2.5, 4), digits=6)
    refined = pickle.loads(pickle.dumps(other)).refine(25)
    assert str(root) == "3" and abs(mpmath.rgamma(float(refined)) - 0.4) < 1e-14


def test_the_manual_lists_every_function_with_its_arguments():
    page = (PROJECT / "docs" / "functions.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (`.*?) \|", page.split("## Functions")[1].split("\n## ")[0], re.MULTILINE)
    listed = {call for row in rows for call in re.findall(r"`([a-z]\w+(?:\(.*?\))?)`", row)}
    assert listed == {
        name if len(function.arguments) == 1 else f"{name}({', '.join(function.arguments)})"
        for name, function in FUNCTIONS.items()
    }
