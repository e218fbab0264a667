import os
import shutil
import subprocess

import pytest

from tests.export.support import THEORIES
from verified_roots.export.script import theory

PREAMBLE = """\
From Coq Require Import Reals List Sorted.
Import ListNotations.
Open Scope R_scope.
"""


def _compile(script, directory, name="Script.v"):
    (directory / name).write_text(script, encoding="utf-8")
    return subprocess.run(["coqc", name], cwd=directory, capture_output=True, encoding="utf-8", check=False)


@pytest.fixture(scope="session")
def coqc(tmp_path_factory):
    """Compile a script. Without Coq the test is skipped, or fails if REQUIRE_COQ is set."""
    give_up = pytest.fail if "REQUIRE_COQ" in os.environ else pytest.skip
    if not shutil.which("coqc"):
        give_up("coqc is not installed")
    if _compile("From Interval Require Xreal.", tmp_path_factory.mktemp("coq")).returncode:
        give_up("Coq's Interval library is not installed")
    return lambda script: _compile(script, tmp_path_factory.mktemp("coq"))


@pytest.fixture(scope="session")
def quick_coqc(coqc, tmp_path_factory):
    """Compile a script against theories that are compiled once, and without its list of axioms.

    Lines keep their numbers.
    """
    directory = tmp_path_factory.mktemp("theories")
    result = _compile(PREAMBLE + "".join(map(theory, THEORIES)), directory, "Theories.v")
    assert result.returncode == 0, result.stderr

    def compile_script(script):
        for name in THEORIES:
            imports = "Import Algebra." if name == "algebra" else ""
            loading = (
                f"From Coq Require Import Bool QArith Qreals Lra Lia. Require Import Theories. {imports}"
            )
            script = script.replace(theory(name), loading + "\n" * theory(name).count("\n"))
        return _compile(script.replace("Print Assumptions roots.", "Check (roots : statement)."), directory)

    return compile_script
