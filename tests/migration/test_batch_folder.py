"""A folder that version 0.1.0's `batch` wrote is taken up where it stands."""

import shutil
from pathlib import Path

import verified_roots as vr
from tests.cli.support import run
from tests.support import PROJECT


def test_its_rows_are_not_solved_again(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(PROJECT / "tests" / "data" / "batch-0.1.0", tmp_path / "copy"))
    kept = {path: path.read_bytes() for path in Path("out").iterdir() if path.name != "summary.csv"}
    summary = Path("out/summary.csv").read_text(encoding="utf-8").splitlines()
    assert run("batch", "problems.csv", "--out", "out").code == 0
    # Solving a row would have added a line to the journal.
    assert len(kept) == 5 and all(path.read_bytes() == content for path, content in kept.items())
    assert all(vr.check(path) for path in kept if path.suffix == ".json")
    rows = zip(Path("out/summary.csv").read_text(encoding="utf-8").splitlines(), summary, strict=True)
    assert all(new.startswith(old) for new, old in rows)
