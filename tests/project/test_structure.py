"""Imports point one way, and the checker stands alone."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

import verified_roots as vr
from tests.support import PROJECT

PACKAGE = PROJECT / "verified_roots"
LAYERS = [
    "checker",
    "errors",
    "wording",
    "limits",
    "arithmetic",
    "functions",
    "symbolic",
    "problem",
    "bounds",
    "newton",
    "solvers",
    "classical",
    "results",
    "workers",
    "api",
    "methods",
    "explanation",
    "export",
    "batch",
    "migration",
    "__init__",
    "cli",
    "__main__",
]
MODULES = sorted(path.relative_to(PACKAGE).as_posix() for path in PACKAGE.rglob("*.py"))
CHECKER = [module for module in MODULES if module.startswith("checker/")]


def tree(module):
    return ast.parse((PACKAGE / module).read_text(encoding="utf-8"))


def imports(module):
    """Each imported name, as the list of its dotted parts."""
    package = ["verified_roots", *module.split("/")[:-1]]
    for node in ast.walk(tree(module)):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else []
            origin = base + (node.module.split(".") if node.module else [])
            yield from ([*origin, alias.name] for alias in node.names)


def layers_imported(module):
    names = {parts[1] for parts in imports(module) if parts[0] == "verified_roots" and len(parts) > 1}
    return {"__init__" if name == "__version__" else name for name in names}


def test_imports_point_one_way():
    upward = [
        (module, layer)
        for module in MODULES
        for layer in layers_imported(module)
        if LAYERS.index(layer) > LAYERS.index(module.split("/")[0].removesuffix(".py"))
    ]
    assert not upward


def file_of(parts):
    """The file that an imported name comes from."""
    paths = ("/".join(parts[1:end]) for end in range(len(parts), 0, -1))
    names = (name for path in paths for name in (f"{path}.py", f"{path}/__init__.py".lstrip("/")))
    return next(name for name in names if name in MODULES)


def test_no_circle_of_imports_among_files():
    """Imports inside functions, and those for type checkers, count like any other."""
    graph = {m: {file_of(parts) for parts in imports(m) if parts[0] == "verified_roots"} for m in MODULES}
    assert set(TopologicalSorter(graph).static_order()) == set(MODULES)


def test_no_solver_leans_on_the_checker():
    below = LAYERS[1 : LAYERS.index("api")]
    assert not [m for m in MODULES if m.split("/")[0] in below and "checker" in layers_imported(m)]


@pytest.mark.parametrize("module", CHECKER)
def test_the_checker_imports_only_itself_and_the_standard_library(module):
    outside = {parts[0] for parts in imports(module) if parts[:2] != ["verified_roots", "checker"]}
    asks_arb = module in ("checker/analytic/arb.py", "checker/analytic/further/values.py")
    assert outside - sys.stdlib_module_names == ({"flint"} if asks_arb else set())


@pytest.mark.parametrize("module", CHECKER)
def test_the_checker_has_no_float_no_eval_and_no_assert(module):
    for node in ast.walk(tree(module)):
        assert not isinstance(node, ast.Assert), node.lineno
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float | complex)), node.lineno
        assert not (isinstance(node, ast.Name) and node.id in ("float", "eval", "exec")), node.lineno


@pytest.mark.parametrize("equations", [["x^3 - 2x - 5"], ["cos(x) = x"], ["x^2 + y^2 = 4", "xy = 2"]])
def test_the_checker_runs_with_nothing_installed(equations, tmp_path):
    vr.solve(*equations).certificate.save(tmp_path / "proof.json")
    command = [sys.executable, "-S", "-m", "verified_roots.checker", tmp_path / "proof.json"]
    run = subprocess.run(command, cwd=PROJECT, capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr) == (0, "")
    assert "accepted" in run.stdout
