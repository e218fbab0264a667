"""The batch command: its directory, resuming, and workers that are lost."""

import csv
import json
import os
import signal
from pathlib import Path

import pytest

from tests.cli.support import ENDLESS, run, run_process, started, wait_until
from tests.support import assert_accepted
from tests.workers.tasks import misbehaving_row
from verified_roots.batch import run as running

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and links")


def write(*rows):
    Path("p.csv").write_text(
        "\n".join(["name,equations,domain,digits,complex,near", *rows]), encoding="utf-8"
    )


def batch(*rows, flags=()):
    write(*rows)
    return run("batch", "p.csv", "--out", "out", *flags)


def column(name):
    with open("out/summary.csv", encoding="utf-8", newline="") as file:
        return [row[name] for row in csv.DictReader(file)]


def equations(file):
    assert_accepted(Path("out", file))
    return json.loads(Path("out", file).read_bytes())["problem"]["equations"]


def test_each_kind_of_problem_and_a_bad_row_between():
    code, out, err = batch(
        "a,x^2 = 2,,5",
        "bad,sine(x)",
        'A,x = y; y^2 = 9,"[0,5]; [0,5]"',
        'a,"[1, 0, 4]",,,TRUE',
        ",cos(x) = x,,,,0.7",
        flags=["--jobs", 2, "--digits", 3],
    )
    assert code == 2 and "5 rows: 4 proved, 1 error" in out and "line 3, 'bad': unknown function" in err
    assert column("values") == ["[-1.4142, 1.4142]", "", "[(3, 3)]", "[-2i, 2i]", "[0.739]"]
    assert column("certificate") == ["a.json", "", "A-2.json", "a-3.json", "row-5.json"]
    assert [equations(file)[0] for file in column("certificate") if file] == [
        "x^2 - 2",
        "x - y",
        "z^2 + 4",
        "cos(x) - x",
    ]


def test_names_stay_inside_the_directory_and_are_no_formulas():
    outside = Path("outside").resolve()
    assert batch("../outside,x", f"{outside},x", "=1+1,x", "@a,x", "-b,x", "c;+2,x").code == 0
    assert sorted(os.listdir()) == ["out", "p.csv"] and len(list(Path("out").glob("*.json"))) == 6
    assert column("name")[2:] == ["'=1+1", "'@a", "'-b", "c;'+2"]


def test_a_name_that_the_locale_cannot_spell():
    write("Faragó,x")
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert run_process("batch", "p.csv", "--out", "out", env=ascii_only).code == 0
    assert column("name") == ["Faragó"] and equations(column("certificate")[0]) == ["x"]


def test_a_rerun_skips_only_what_is_unchanged_and_intact():
    kept = ["same,x - 1", "damaged,x - 2", "deleted,x - 3"]
    batch(*kept, "equation,x - 4", "domain,x^2 - 4", "digits,x^2 - 2", "twin,x - 5", "twin,x - 6", "broken,x")
    before = os.stat("out/same.json")
    Path("out/damaged.json").write_text("{")
    os.remove("out/deleted.json")
    with open("out/.journal", "a") as journal:
        journal.write('\n{"file": "cut sho')
    rows = *kept, "equation,x - 7", 'domain,x^2 - 4,"[0,9]"', "digits,x^2 - 2,,2", "twin,x - 6", "broken,x +"
    assert "(1 skipped" in batch(*rows).out
    assert column("values") == ["[1]", "[2]", "[3]", "[7]", "[2]", "[-1.4, 1.4]", "[6]", ""]
    assert (equations("damaged.json"), equations("twin.json")) == (["x - 2"], ["x - 6"])
    assert os.stat("out/same.json").st_ino == before.st_ino
    assert not os.path.exists("out/broken.json") and equations("broken.json.old") == ["x"]
    summary = Path("out/summary.csv").read_bytes()
    assert "(7 skipped" in batch(*rows).out and Path("out/summary.csv").read_bytes() == summary
    assert "(1 skipped" in batch(*rows, flags=["--digits", 9]).out


@posix
def test_other_files_and_links_are_left_alone():
    os.mkdir("out")
    Path("out/package.json").write_text("mine")
    os.symlink("../elsewhere", "out/link.json")
    assert batch("package,x", "link,x", "fine,x").code == 2
    assert column("status") == ["error", "error", "proved"]
    assert Path("out/package.json").read_text() == "mine" and not os.path.exists("elsewhere")


def test_a_summary_replaces_neither_the_input_nor_a_stranger():
    write("a,x")
    Path("summary.csv").write_text("equations\nx")
    assert "would replace" in run("batch", "summary.csv", "--out", ".").err
    assert "not written by a batch" in run("batch", "p.csv", "--out", ".").err
    assert Path("summary.csv").read_text() == "equations\nx"


def test_a_row_out_of_time_keeps_what_was_proved_and_is_tried_again():
    for _ in range(2):
        code, out, _ = batch('slow,sin(1/x),"[0,1]"', flags=["--timeout", 0.05])
        assert (code, column("status")) == (3, ["timeout"]) and "skipped" not in out
    assert equations("slow.json") == ["sin(1/x)"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_worker_that_dies_or_hangs_costs_only_its_row(jobs, monkeypatch):
    monkeypatch.setattr(running, "solve_row", misbehaving_row)
    code, _, err = batch("a,x", "b,die", "c,hang", "d,x - 1", flags=["--timeout", 1, "--jobs", jobs])
    assert (code, column("status")) == (3, ["proved", "crashed", "timeout", "proved"])
    assert "'b': the worker died (exit code 7)" in err


@posix
@pytest.mark.parametrize("how", ["ctrl-c", "SIGKILL", "SIGTERM", "SIGHUP"])
def test_an_interrupted_batch_ends_quietly_and_goes_on_later(how):
    write("quick,x - 1", f"slow,{ENDLESS}")
    journal = Path("out/.journal")
    with started("batch", "p.csv", "--out", "out") as process:
        wait_until(lambda: journal.exists() and journal.read_bytes())
        if how == "ctrl-c":
            os.killpg(process.pid, signal.SIGINT)
        else:
            process.send_signal(getattr(signal, how))
        # The pipes close only when the workers have gone too.
        assert process.communicate(timeout=60) == (b"", b"")
    assert process.returncode == (130 if how == "ctrl-c" else -getattr(signal, how))
    assert sorted(os.listdir("out")) == [".journal", "quick.json", "summary.csv"]
    assert column("status") == ["pending" if how == "SIGKILL" else "proved", "pending"]
    assert "2 proved (1 skipped" in batch("quick,x - 1", "slow,x - 2").out
