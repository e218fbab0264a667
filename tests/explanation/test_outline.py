"""Which sections each kind of problem gets, what is refused, and the command."""

import subprocess
import sys

import pytest
from flint import ctx

import verified_roots as vr
from tests.explanation.reading import Account
from tests.support import PROJECT

HEADINGS = {
    "bound": "Root bound",
    "multiplicity": "Multiple roots",
    "descartes": "Descartes' rule of signs",
    "fourier": "Fourier's rule",
    "rolle": "Rolle's theorem",
    "sturm": "Sturm's theorem",
    "subdivision": "Subdivision",
    "newton": "Root 1: 2.09455148154",
}


@pytest.mark.parametrize("method", HEADINGS)
def test_a_method_stands_alone(method):
    assert Account("x^3 - 2x - 5", method=method).headings == ["Problem", "Answer", HEADINGS[method]]


@pytest.mark.parametrize(
    ("equations", "options", "heading", "sentence"),
    [
        (["x^2 + 1"], {}, "Sturm's theorem", "So the domain holds no root."),
        (["(x^2 - 1)/(x - 1)"], {}, "The polynomial", "f(x) = x + 1"),
        (["1/x"], {}, "The polynomial", "A constant other than 0 has no root."),
        (["x^1000 - 3"], {}, "Descartes' rule of signs", "exactly 2 distinct real roots"),
        (["x^2 - 2e400"], {"method": "subdivision"}, "Subdivision", "[1.414e200, 1.415e200]"),
        (["x^2 - 2e-400"], {}, "Root 2: 1.41421356237e-200", "[1.4e-200, 1.5e-200]"),
        (["x^20 - 2(1000x - 1)^2"], {"digits": 8}, "Other roots", "differ only beyond the digits shown"),
        (["x^2 - 2"], {"near": 1}, "Root 1: 1.41421356237", "Nothing is claimed about others."),
        (["sin(x)"], {"domain": (1, "pi")}, "Subdivision", "perhaps just outside: root 1"),
        (["tan(x) = x"], {"domain": (0, 1)}, "Root 1: 0", "f''' is the first derivative that is not 0"),
        (["sqrt(x - pi) + x - pi"], {}, "Root 1: 3.14159265359", "not 0 on either side of one point"),
        (["a = 1", "b = 2"], {"variables": ["b", "a"]}, "Answer", "(2, 1)"),
        (["z^400 - 2"], {"complex": True, "digits": 5}, "No root is missing", "it has 400 roots"),
        (["x^2 = y", "y = 0"], {}, "Elimination", "It is singular"),
        (["x^2 + y^2 = -1", "x = y"], {}, "Elimination", "The domain holds no real solution."),
    ],
)
def test_kinds_of_problem(equations, options, heading, sentence):
    account = Account(*equations, **options)
    assert heading in account.headings
    assert sentence in account.prose
    assert max(map(len, account.text.splitlines())) <= 100


@pytest.mark.parametrize(
    ("equations", "options", "message"),
    [
        (["x^2 - 2"], {"method": "secant"}, "must be one of bound, "),
        (["x^2 - 2"], {"method": ["sturm"]}, "must be one of bound, "),
        (["x^2 - 2"], {"method": "cauchy"}, "does not apply to real roots"),
        (["z^2 - i"], {"method": "sturm", "complex": True}, "choose from cauchy, newton"),
        (["cos(x) = x"], {"method": "sturm"}, "choose from subdivision, newton"),
        (["x^2 = 2", "y = x"], {"method": "subdivision"}, "solved by elimination"),
        (["x^1000 - 3"], {"method": "sturm"}, "limit on size"),
        (["z^400 - 2"], {"method": "cauchy", "complex": True, "digits": 3}, "limit on size"),
        (["x - x"], {}, "infinitely many"),
    ],
)
def test_refusals(equations, options, message):
    with pytest.raises(vr.InputError, match=message):
        vr.explain(*equations, **options)


def test_the_caller_s_precision_neither_matters_nor_changes():
    usual = vr.explain("x^15 - x - 1")
    with ctx.workprec(9):
        assert vr.explain("x^15 - x - 1") == usual
        assert ctx.prec == 9


def run(*arguments):
    command = [sys.executable, "-m", "verified_roots", "explain", *arguments]
    return subprocess.run(command, cwd=PROJECT, capture_output=True, text=True, check=False)


def test_the_command_prints_the_explanation():
    done = run("x^3 - 2x - 5", "--in", "[2,2.1]", "--method", "newton", "--digits", "9")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == vr.explain("x^3 - 2x - 5", domain=(2, "2.1"), method="newton", digits=9) + "\n"


def test_the_command_refuses_in_one_line():
    done = run("cos(x) = x", "--method", "sturm")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
