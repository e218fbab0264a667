import os
import shutil
import subprocess

import pytest


def _compile(script, directory):
    (directory / "Script.v").write_text(script, encoding="utf-8")
    return subprocess.run(
        ["coqc", "Script.v"], cwd=directory, capture_output=True, encoding="utf-8", check=False
    )


@pytest.fixture(scope="session")
def coqc(tmp_path_factory):
    """Compile a script. Without Coq the test is skipped, or fails if REQUIRE_COQ is set."""
    give_up = pytest.fail if "REQUIRE_COQ" in os.environ else pytest.skip
    if not shutil.which("coqc"):
        give_up("coqc is not installed")
    if _compile("From Interval Require Xreal.", tmp_path_factory.mktemp("coq")).returncode:
        give_up("Coq's Interval library is not installed")
    return lambda script: _compile(script, tmp_path_factory.mktemp("coq"))
