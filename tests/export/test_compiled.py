"""Coq accepts real exports, and rejects them once their statement is false."""

import re

import pytest

import verified_roots as vr
from tests.export.support import assert_rests_on_standard_axioms, exported

SQUARE = [(-3, 3), (-3, 3)]


def edited(script, old, new):
    assert old in script
    return script.replace(old, new)


def assert_compiles(coqc, script):
    result = coqc(script)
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
        pytest.param("tan(x) = x", {"domain": (0, 5), "digits": 10}, id="poles and a triple root"),
        pytest.param("cbrt(x) + x^(1/3) + log(x/8) = 4", {"domain": (-9, 9)}, id="undefined parts"),
        pytest.param("(3x - 1)^2/(3x - 1)/(x^2 - 2)", {}, id="a hole, poles and no root"),
        pytest.param("(x - 1)^3 * (x^2 - 2)^2 * (3x + 1)", {}, id="multiple roots"),
        pytest.param("exp(x) = y; x^2 + y^2 = 1", {"domain": SQUARE}, id="a system with an exact solution"),
        pytest.param("sin(a) = 0; b = 1/(a - 1)", {"domain": [(0, 4), (-1, 1)]}, id="a pole, and a corner"),
        pytest.param(
            "x^2 + y^2 + z^2 = 4; 3x = 1; y*z = x",
            {"domain": [(0, 2)] * 3},
            id="one rational coordinate of 3",
        ),
    ],
)
def test_an_export_compiles(quick_coqc, equation, options):
    assert_compiles(quick_coqc, exported(equation, **options))


def test_a_root_is_exported_alone(quick_coqc):
    assert_compiles(quick_coqc, vr.to_coq(vr.solve("(x - 1)^2 * (x^2 - 2)")[0].certificate))


def test_a_script_compiles_as_it_is_and_rests_on_standard_axioms(coqc):
    assert_rests_on_standard_axioms(coqc(exported("exp(x) = y; x^2 + y^2 = 4", domain=SQUARE, digits=10)))


def test_a_moved_enclosure_fails(quick_coqc):
    script = exported("cos(x) = x", domain=(0, 1), digits=10)  # the root is 0.739085133215...
    assert failed_proof(quick_coqc, edited(script, "0.739085133", "0.739085134")) == "isolated"


def test_a_moved_enclosure_of_a_system_fails(quick_coqc):
    script = exported("x^2 + y^2 = 4; x = y", domain=SQUARE, digits=10)  # x is 1.414213562373...
    assert failed_proof(quick_coqc, edited(script, "1.414213562", "1.414213563")) == "isolated"


def test_a_missing_root_fails(quick_coqc):
    script = edited(exported("x^2 - 2", domain=(-1, 2)), "-1 <= x <= 2", "-2 <= x <= 2")
    assert failed_proof(quick_coqc, edited(script, "Some (Int (-1))", "Some (Int (-2))")) == "covered"


def test_a_missing_root_beyond_a_pole_fails(quick_coqc):
    script = edited(exported("1/x = x", domain=(0, 2)), "0 <= x <= 2", "-2 <= x <= 2")
    script = edited(script, "Some (Int (0))", "Some (Int (-2))")
    assert failed_proof(quick_coqc, script) == "covered"


def test_a_dropped_solution_fails(quick_coqc):
    script = exported("x^2 + y^2 = 4; x = y", domain=SQUARE, digits=10)
    script, boxes = re.subn(r";\n  \[\(1\.414[^]]*\]", "", script)
    script, witnesses = re.subn(r";\n  Solution\n.*?\]\]\.\n", "].\n", script, flags=re.DOTALL)
    assert (boxes, witnesses) == (1, 1)
    assert failed_proof(quick_coqc, script) == "covered"


def test_another_multiplicity_fails(quick_coqc):
    assert (
        failed_proof(quick_coqc, edited(exported("(x - 1)^3"), "(1, 1, 3%nat)", "(1, 1, 2%nat)")) == "counted"
    )


def test_another_function_fails(quick_coqc):
    script = edited(exported("x^2 - 2"), ":= x ^ 2 - 2.", ":= x ^ 2 - 3.")
    assert failed_proof(quick_coqc, script) == "same_value"
