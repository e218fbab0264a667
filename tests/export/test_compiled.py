"""Coq accepts real exports, and rejects them once their statement is false."""

import re

import verified_roots as vr
from tests.export.support import assert_rests_on_standard_axioms, exported

SQUARE = [(-3, 3), (-3, 3)]


def edited(script, old, new):
    assert old in script
    return script.replace(old, new)


def failed_proof(coqc, script):
    """The name of the lemma that Coq rejects."""
    result = coqc(script)
    assert result.returncode == 1
    line = int(re.search(r"line (\d+), characters [\d-]+:\nError", result.stderr)[1])
    return re.findall(r"^(?:Lemma|Theorem) (\w+)", "\n".join(script.splitlines()[:line]), re.MULTILINE)[-1]


EXAMPLES = {
    "whole_line_and_a_greek_name": ("(3α + 2)(α - 0.5)(α^3 - 2α - 5)", {}),
    "roots_on_both_ends": ("(3x + 1)(x - 2)(x^2 - 2)", {"domain": ("-1/3", 2)}),
    "no_roots": ("x^4 - x + 1", {}),
    "a_high_power": ("(x + 1)^300 - 3", {}),
    "many_digits": ("cos(x) = x", {"domain": (0, 1), "digits": 100}),
    "functions": ("sqrt(x) + tan(x) + atan(x) + log(x + 1) = exp(-x)*pi", {"domain": (0, 1.5)}),
    "rewritten_and_defined_to_the_ends": ("sqrt(1 - x^2) = cosh(x)*2^x/3", {"domain": (-1, 1)}),
    "special_values": ("sin(pi*x) * (exp(x) - 3)", {"domain": (0, 2)}),
    "poles_and_a_triple_root": ("tan(x) = x", {"domain": (0, 5), "digits": 10}),
    "undefined_parts": ("cbrt(x) + x^(1/3) + log(x/8) = 4", {"domain": (-9, 9)}),
    "a_hole_and_poles_and_no_root": ("(3x - 1)^2/(3x - 1)/(x^2 - 2)", {}),
    "multiple_roots": ("(x - 1)^3 * (x^2 - 2)^2 * (3x + 1)", {}),
    "an_exact_solution": ("exp(x) = y; x^2 + y^2 = 1", {"domain": SQUARE}),
    "a_pole_and_a_corner": ("sin(a) = 0; b = 1/(a - 1)", {"domain": [(0, 4), (-1, 1)]}),
    "one_rational_coordinate": ("x^2 + y^2 + z^2 = 4; 3x = 1; y*z = x", {"domain": [(0, 2)] * 3}),
    "one_solution_near_a_guess": ("x^2 + y^2 = 4; exp(x) = y", {"near": [1, 2]}),
}


def test_an_export_of_each_kind_compiles(quick_coqc):
    """They share one run of Coq, which takes longer to load its libraries than to check one."""
    scripts = {name: exported(equations, **options) for name, (equations, options) in EXAMPLES.items()}
    scripts["a_root_alone"] = vr.to_coq(vr.solve("(x - 1)^2 * (x^2 - 2)")[0].certificate)
    result = quick_coqc("".join(f"Module {name}.\n{text}End {name}.\n" for name, text in scripts.items()))
    accepted = result.stdout.count("roots : statement")
    assert list(scripts)[accepted:] == [], result.stderr[-1000:]
    assert result.returncode == 0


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
