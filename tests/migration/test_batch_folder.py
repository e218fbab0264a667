"""A folder that an earlier `batch` wrote is taken up where it stands."""

import shutil
from pathlib import Path

import pytest

import verified_roots as vr
from tests.cli.support import run
from tests.support import PROJECT


@pytest.mark.parametrize(
    ("folder", "words", "files"),
    [
        ("batch-0.1.0", ["problems.csv"], 5),
        ("batch-table", ["orbits.csv", "--equation", "E - e*sin(E) = M"], 3),
    ],
)
def test_its_rows_are_not_solved_again(folder, words, files, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(PROJECT / "tests" / "data" / folder, tmp_path / "copy"))
    kept = {path: path.read_bytes() for path in Path("out").iterdir() if path.name != "summary.csv"}
    summary = Path("out/summary.csv").read_text(encoding="utf-8").splitlines()
    assert run("batch", *words, "--out", "out").code == 0
    # Solving a row would have added a line to the journal.
    assert len(kept) == files and all(path.read_bytes() == content for path, content in kept.items())
    assert all(vr.check(path) for path in kept if path.suffix == ".json")
    rows = zip(Path("out/summary.csv").read_text(encoding="utf-8").splitlines(), summary, strict=True)
    assert all(new.startswith(old) for new, old in rows)
