"""Write an archive of sample pickles, with what each says, by whichever version of the package is imported.

    python freeze.py ARCHIVE.zip [later]

An archive in `tests/data` is never written again: a new format gets a new one.
"""

import json
import pickle
import sys
import tempfile
import zipfile
from itertools import count
from pathlib import Path
from unittest.mock import patch

import verified_roots as vr

DIGITS = 70
CUT_SHORT = {"timeout": "at the first root"}
PROBLEMS = {
    "real": (["x^3 - 2x - 5"], {}),
    "real, rational and multiple": (["(3x - 1)^2 (x^2 - 2)^3 x"], {"digits": 5}),
    "real, coefficients in an interval": ([[1, 0, -10, 0, 1]], {"domain": (0, "pi"), "digits": 60}),
    "real, sparse": (["x^60 - 2(10x - 1)^2"], {"digits": 10}),
    "real, none": (["x^2 + 1"], {}),
    "rational function": (["(x^2 - 2)(x^2 - 3)/(x^2 - 2) + 0/(x - 1)"], {}),
    "complex": (["z^5 - z - 1"], {"complex": True}),
    "complex, radicals": (["(z^8 - 3)(z^2 + 1)^2"], {"complex": True, "digits": 8}),
    "complex, in a rectangle": ([[1, 1j, 0, -2]], {"complex": True, "domain": [(0, 2), (-1, 1)]}),
    "complex, none": (["z^2 + 1"], {"complex": True, "domain": [(1, 2), (1, 2)]}),
    "elimination": (["x^3 - y^3 - 2x^2 + 4xy", "xy^2 + x^2 = y^2"], {}),
    "elimination, singular": (["(x^2 - 2)^2 + (y^2 - 3)^3", "y^2 - 3"], {}),
    "elimination, a rational coordinate": (["x^2 + y^2 = 3", "x = 1"], {"digits": 3}),
    "elimination, close": (["(x^2 - 2)(x^2 - 2 - 1e-40)", "y^2 = 1000x"], {"digits": 2}),
    "elimination, common factor": (["(x^2 + y^2 + 1)(x^2 - 2)", "(x^2 + y^2 + 1)(y - x)"], {}),
    "elimination, common curve": (["(x + 5)(x^2 - 2)", "(x + 5)(y - x)"], {"domain": [(0, 2), (0, 2)]}),
    "subdivision": (["cos(x) = x"], {}),
    "subdivision, few digits": (["tan(x) = x"], {"domain": (-1, 15), "digits": 2}),
    "subdivision, exact on the edges": (["sin(x)"], {"domain": (0, "2pi")}),
    "subdivision, multiple": (["(1 - cos(x)) (exp(x) - 3)^2"], {"domain": (-1, 7)}),
    "subdivision, branch point": (["sqrt(x^2 - 2)"], {}),
    "subdivision, special": (["besselj(0, x)"], {"domain": (0, 6), "digits": 50}),
    "subdivision, tiny": (["log(x) + 1000"], {}),
    "subdivision, two unknowns": (["exp(x) - y", "x^2 + y^2 - 3"], {}),
    "subdivision, a zero coordinate": (
        ["sin(x) + y^2 - 2", "3x + y^2 - 2"],
        {"domain": [(-0.5, 0.5), (0, 2)]},
    ),
    "subdivision, an exact solution": (["sin(x) - y", "x + y"], {"domain": [(-1, 1), (-1, 1)]}),
    "near": (["cos(x) = x"], {"near": 0.7}),
    "near, polynomial": (["x^3 - 3x + 1"], {"near": 0.3}),
    "near, complex": (["z^3 - 2"], {"near": 1j, "complex": True}),
    "near, elimination": (["x^2 + y^2 = 4", "xy = 1"], {"near": (2, 0.5)}),
    "near, two unknowns": (["exp(x) - y", "x^2 + y^2 - 3"], {"near": (0.5, 1.6)}),
    "near, none": (["x^2 + 1"], {"near": 1}),
    "undecided": (["(x^2 - 2) (sin(x)^2 + cos(x)^2 - 1 + (x - 0.3)^2)"], {"domain": (0, 2)}),
    "cut short, subdivision": (["sin(1/x)"], CUT_SHORT | {"domain": (0, 1)}),
    "cut short, two unknowns": (
        ["sin(3x) - y", "x^2 + 9y^2 = 4"],
        CUT_SHORT | {"domain": [(-3, 3), (-3, 3)]},
    ),
    "cut short, real": (["(x^2 - 2)(x^20 - 2(1000x - 1)^2)(x - 7)^2/(x^2 - 3)"], CUT_SHORT),
    "cut short, elimination": (["x^3 - 5x = y", "y^3 - 5y = x + 1"], CUT_SHORT),
    "timed out, complex": (["z^300 - z - 1"], {"complex": True, "timeout": 1e-6}),
    "timed out, elimination": (["x^5 + y^4 = 3x", "x^4 y - y^5 = 1"], {"timeout": 1e-6}),
}
# Kinds of problem that version 0.1.0 did not take.
LATER_PROBLEMS = {
    "three unknowns": (["x + y + z = 6", "x^2 + y^2 + z^2 = 15", "xyz = 5"], {}),
    "three unknowns, near": (["exp(x) = y", "y^2 = z", "x + z = 3"], {"near": (0.5, 1.6, 2.5)}),
    "pruned": (["sin(x) = 0.3"], {"domain": (0, 400), "digits": 10}),
    "singular": (["cos(x) = y", "y = 1"], {"domain": (-2, 2)}),
    "further functions": (["besselj(1/3, x) = 0.1*floor(x)"], {"domain": (1, 4)}),
    "named parameters": (["E - e*sin(E) = M"], {"let": {"e": "0.5", "M": 1}}),
    "uncertain parameters": (["x^3 - 3x = a"], {"let": {"a": ("0.999", "1.001")}}),
    "uncertain, undecided": (["(x^2 - a)(x - 5)"], {"let": {"a": (-1, 1)}}),
    "complex function": (["z + 1 + 2exp(-z)"], {"complex": True, "domain": [(-6, 2), (-10, 10)]}),
    "complex, irrational": (["z^3 + sqrt(2)*z + 1"], {"complex": True}),
    "counted cluster": (["x^2 - 2*sqrt(2)*x + 2"], {}),
}
SOURCES = {
    "system.txt": "x^2 + y^2 = 4\nx*y = 1\n",
    "complex.pol": "Degree=2;Monomial;Complex;Integer;\n1 1\n0 0\n1 0\n",
}


def plain_values():
    """Results that compare by value."""
    quintic, methods = [1, -6, -7, 60, -1, 10], vr.methods
    return {
        "count": vr.count("x^3 - x^2"),
        "undecided": vr.Undecided(0, float("inf"), "a reason"),
        "verdict": vr.Verdict(False, reason="a reason"),
        "horner": methods.interval_horner(quintic, (4, 5), "lower"),
        "step": methods.one_sided_step(quintic, (4, 5)),
        "approach": methods.approach("x^2 - 2", (1, 2), steps=3),
        "search": methods.farago_search(quintic, (-9, 9)),
        "bound": methods.root_bound(quintic),
        "division": methods.divide("x^2 + 1", "x - 2"),
        "cauchy": methods.cauchy_count("z^3 - 2z - 4", [(-2, 3), (-2, 2)]),
        "newton": methods.newton_steps("x^3 - 2x - 5", (2, 2.1), 2),
        "system": methods.system_steps("x^2 + y^2 - 4", "xy - 1", [(1.93, 1.94), (0.51, 0.52)], 1),
    }


def root_facts(root):
    return [str(root.lower), str(root.upper), str(root), root.multiplicity, root.digits, root.overlaps_edge]


def facts(solution):
    return {
        "problem": [list(solution.equations), list(solution.variables), solution.digits, solution.complete],
        "roots": [root_facts(root) for root in solution],
        "undecided": [[str(region.lower), str(region.upper), region.reason] for region in solution.undecided],
    }


def statement(certificate):
    return {key: value for key, value in certificate.to_dict().items() if key != "proof"}


def solve(equations, options):
    if options.get("timeout") != CUT_SHORT["timeout"]:
        return vr.solve(*equations, **options)
    for ticks in range(1, 1000):
        with patch("time.monotonic", count().__next__):
            if solution := vr.solve(*equations, **options | {"timeout": ticks}):
                break
    return solution


def read_file(name, text):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(text, encoding="utf-8")
        return vr.read_file(Path(folder, name))


def freeze(path, problems):
    with zipfile.ZipFile(path, "x", zipfile.ZIP_LZMA) as archive:
        expected = {}
        for name, (equations, options) in problems.items():
            solution = solve(equations, options)
            fresh = pickle.dumps([solution, list(solution)[-1:]])
            expected[name] = facts(solution) | {
                "statement": statement(solution.certificate),
                "refined": [root.refine(DIGITS).value for root in solution],
            }
            used = pickle.dumps([solution, list(solution)[-1:]])
            archive.writestr(f"fresh/{name}", fresh)
            archive.writestr(f"used/{name}", used)
        archive.writestr("expected", json.dumps(expected))
        others = {
            "values": plain_values(),
            "certificate": vr.solve("x^2 - 2").certificate,
            "files": [read_file(name, text) for name, text in SOURCES.items()],
            "many": vr.solve_many(["x^2 = 2", "x = x", "x +", "x^100000"]),
            "warning": vr.InexactFloatWarning("a float"),
        }
        for name, value in others.items():
            archive.writestr(name, pickle.dumps(value))


if __name__ == "__main__":
    freeze(sys.argv[1], LATER_PROBLEMS if sys.argv[2:] == ["later"] else PROBLEMS)
