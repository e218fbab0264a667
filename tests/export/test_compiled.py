"""Coq accepts real exports, and rejects them once their statement is false."""

import re

import pytest

import verified_roots as vr

# The standard library's axioms for the real numbers and for machine integers.
STANDARD = {"ClassicalDedekindReals", "Classical_Prop", "FunctionalExtensionality", "PrimInt63", "Uint63"}
LISTING = "Print Assumptions roots.\n"  # this takes as long as the proof


def exported(equation, **options):
    return vr.to_coq(vr.solve(equation, **options).certificate)


def edited(script, old, new):
    assert old in script
    return script.replace(old, new)


def assert_compiles(coqc, script):
    result = coqc(edited(script, LISTING, "Check (roots : statement).\n"))
    assert result.returncode == 0, result.stderr


def failed_proof(coqc, script):
    """The name of the lemma that Coq rejects."""
    result = coqc(script)
    assert result.returncode == 1
    line = int(re.search(r"line (\d+), characters [\d-]+:\nError", result.stderr)[1])
    return re.findall(r"^(?:Lemma|Theorem) (\w+)", "\n".join(script.splitlines()[:line]), re.MULTILINE)[-1]


@pytest.mark.parametrize(
    ("equation", "options"),
    [
        pytest.param("(3α + 2)(α - 0.5)(α^3 - 2α - 5)", {}, id="whole line, rational roots, a Greek name"),
        pytest.param("(3x + 1)(x - 2)(x^2 - 2)", {"domain": ("-1/3", 2)}, id="roots on both ends"),
        pytest.param("x^4 - x + 1", {}, id="no roots"),
        pytest.param("(x + 1)^300 - 3", {}, id="a high power"),
        pytest.param("cos(x) = x", {"domain": (0, 1), "digits": 100}, id="100 digits"),
        pytest.param(
            "sqrt(x) + tan(x) + atan(x) + log(x + 1) = exp(-x)*pi", {"domain": (0, 1.5)}, id="functions"
        ),
        pytest.param(
            "sqrt(1 - x^2) = cosh(x)*2^x/3", {"domain": (-1, 1)}, id="rewritten, defined to the ends"
        ),
    ],
)
def test_an_export_compiles(coqc, equation, options):
    assert_compiles(coqc, exported(equation, **options))


def test_a_simple_root_is_exported_alone_beside_a_double_one(coqc):
    assert_compiles(coqc, vr.to_coq(vr.solve("(x - 1)^2 * (x^2 - 2)")[0].certificate))


def test_the_theorem_rests_on_standard_axioms_only(coqc):
    result = coqc(exported("sin(pi*x) * (exp(x) - 3)", domain=(0, 2)))  # its exact roots bring in all lemmas
    assert result.returncode == 0, result.stderr
    heading, *axioms = re.findall(r"^\S+", result.stdout, re.MULTILINE)
    assert heading == "Axioms:"
    assert axioms and {name.split(".")[0] for name in axioms} <= STANDARD


def test_a_moved_enclosure_fails(coqc):
    script = exported("cos(x) = x", domain=(0, 1), digits=10)  # the root is 0.739085133215...
    assert failed_proof(coqc, edited(script, "0.739085133", "0.739085134")) == "isolated"


def test_a_missing_root_fails(coqc):
    script = edited(exported("x^2 - 2", domain=(-1, 2)), "-1 <= x <= 2", "-2 <= x <= 2")
    assert failed_proof(coqc, edited(script, "Some (Int (-1))", "Some (Int (-2))")) == "covered"


def test_another_function_fails(coqc):
    script = edited(exported("x^2 - 2"), ":= x ^ 2 - 2.", ":= x ^ 2 - 3.")
    assert failed_proof(coqc, script) == "same_value"
