"""A proof loads its own rule only, and the published count of the lines that it rests on is true."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import verified_roots as vr
from tests.support import PROJECT

CHECKER = PROJECT / "verified_roots" / "checker"
SCRIPT = """
import sys
from verified_roots.checker.command import main
code = main()
print(*(m.__file__ for name, m in sys.modules.items() if ".checker" in name), sep="\\n", file=sys.stderr)
sys.exit(code)
"""
PAGE = (PROJECT / "docs" / "certificate.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| `(\w+)`(.*) \| (`.*`) \| ([\d,]+) \| ([\d,]+) \|$", PAGE, re.MULTILINE)


def count(path):
    """The lines of code, and all lines."""
    text = path.read_text(encoding="utf-8")
    lines = text.splitlines()
    code = {number for number, line in enumerate(lines, 1) if line.strip() and line.strip()[0] != "#"}
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            code -= set(range(node.lineno, node.end_lineno + 1))
    return len(code), len(lines)


def test_the_table_has_the_algebraic_rules():
    assert {row[0] for row in ROWS} >= {"descartes", "discs", "elimination"}


@pytest.mark.parametrize(("rule", "note", "example", "code", "lines"), ROWS)
def test_the_lines_that_are_loaded(rule, note, example, code, lines, tmp_path):
    certificate = vr.solve(*re.findall("`(.*?)`", example), complex=rule == "discs").certificate
    assert certificate.to_dict()["proof"]["rule"] == rule
    certificate.save(tmp_path / "proof.json")
    command = [sys.executable, "-S", "-c", SCRIPT, tmp_path / "proof.json"]
    run = subprocess.run(command, cwd=PROJECT, capture_output=True, text=True, check=True)
    paths = [Path(line).resolve() for line in run.stderr.splitlines()]
    names = {path.relative_to(CHECKER.resolve()).as_posix() for path in paths}

    algebraic = {"descartes", "discs", "elimination"}
    assert {name for name in algebraic if f"algebraic/{name}.py" in names} == {rule} & algebraic
    assert not any(name.startswith("analytic" if rule in algebraic else "algebraic") for name in names)
    if rule == "descartes":
        assert any("fast" in name for name in names) == ("fast" in note)
    published = [int(figure.replace(",", "")) for figure in (code, lines)]
    assert published == pytest.approx(
        [sum(column) for column in zip(*map(count, paths), strict=True)], rel=0.1
    )
