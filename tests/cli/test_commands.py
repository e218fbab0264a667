"""Each command's output and exit code."""

import errno
import json
import os
import re
import sys
from pathlib import Path

import pytest

import verified_roots as vr
from tests.cli.support import run
from tests.support import PROJECT, assert_accepted, exact

COMMANDS = ["solve", "check", "count", "explain", "batch", "export"]


def answer(*words):
    code, out, err = run("solve", *words, "--json")
    assert (code, err) == (0, "")
    return json.loads(out)


def values(*words):
    return [root["value"] for root in answer(*words)["roots"]]


def test_json_has_the_promised_keys_and_encloses_the_root():
    found = answer("x^3 - 2x - 5", "--digits", 5)
    (root,) = found["roots"]
    assert (found["variables"], found["complete"], found["undecided"]) == (["x"], True, [])
    assert (root["value"], root["multiplicity"]) == (["2.0946"], 1)
    low, high = exact(root["lower"][0]), exact(root["upper"][0])
    assert low**3 - 2 * low - 5 < 0 < high**3 - 2 * high - 5


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["-x^2+4"], [["-2"], ["2"]]),
        (["-x"], [["0"]]),
        (["--", "-t"], [["0"]]),
        (["x^2 = 4", "--in", "-3,0"], [["-2"]]),
        (["--in=[-inf,0]", "x^2 = 4"], [["-2"]]),
        (["x^2 = 4", "--near", "-1.5"], [["-2"]]),
        (["x^2 = 4", "--in", "y=[0,5]", "y^2 = 9", "--in", "x=[-5,0]"], [["-2", "3"]]),
        (["x^2 = 4", "y^2 = 9", "--near", "1.9,-3.1"], [["2", "-3"]]),
        (["--complex", "z^2 + 4"], [["0", "-2"], ["0", "2"]]),
        (["cos(x) = x", "--digits=6"], [["0.739085"]]),
        (["x^2 + 1"], []),
    ],
)
def test_arguments_in_any_order_and_with_minus_signs(words, expected):
    code, out, _ = run("solve", "--json", *words)
    assert (code, [root["value"] for root in json.loads(out)["roots"]]) == (0, expected)


def test_a_file_of_coefficients_in_either_order():
    Path("p.txt").write_text("2\n-1\n")
    assert values("--file", "p.txt") == [["0.5"]]
    assert values("--file", "p.txt", "--ascending") == [["2"]]


def test_an_undecided_answer_is_printed_and_certified():
    code, out, _ = run("solve", "sin(1/x)", "--in", "[0,1]", "--timeout", 0.1, "--json", "--certificate", "c")
    found = json.loads(out)
    assert (code, found["complete"]) == (3, False)
    assert exact(found["undecided"][0]["lower"][0]) == 0
    assert_accepted("c")


def test_check_gives_the_worst_code_and_a_verdict_on_each_file():
    assert run("solve", "x^2 = 2", "--certificate", "good.json").code == 0
    Path("false.json").write_text(Path("good.json").read_text().replace("x^2 - 2", "x^2 - 3"))
    assert run("check", "good.json").code == 0
    assert run("check", "false.json", "good.json").code == 1
    code, out, _ = run("check", "missing.json", "false.json", "good.json")
    assert code == 2
    assert re.findall(r"^\w+\.json: (\w+)", out, re.MULTILINE) == ["unreadable", "rejected", "accepted"]


def test_count():
    found = json.loads(run("count", "(x - 1)^2 (x^2 + 1)(x + 5)", "--json").out)
    assert (found["distinct"], found["with_multiplicity"]) == (2, 3)
    assert "4 distinct complex roots, 4 with" in run("count", "--complex", "z^4 - 1").out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "a command is needed"),
        (["x^2 - 2"], "is not a command"),
        (["solve"], "give an equation"),
        (["solve", "x^2", "-", "2"], "in quotes"),
        (["solve", "x +* 2"], "^"),
        (["solve", "x = x"], "infinitely many"),
        (["solve", "x", "--digit", "5"], "did you mean --digits?"),
        (["solve", "x", "--digits"], "needs a value"),
        (["solve", "x", "--digits", "0"], "1 or more"),
        (["solve", "x", "--digits", "9" * 5000], "limit"),
        (["solve", "x", "--digits", "5", "--digits", "6"], "twice"),
        (["solve", "x", "--timeout", "nan"], "seconds"),
        (["solve", "x", "--in", "[2,1]"], "reversed"),
        (["solve", "x", "--ascending"], "--file"),
        (["solve", "x", "--file", "p"], "not both"),
        (["solve", "--file", "p"], "cannot be read"),
        (["solve", "x", "--certificate", "no/c.json"], "there is no directory no"),
        (["solve", "x", "--certificate", "."], "is a directory"),
        (["solve", "x", "--certificate", "-"], "name of a file"),
        (["solve", "x", "--plot", "p.bmp"], ".svg or .png"),
        (["solve", "x", "--plot", "p.svg", "--certificate", "./p.svg"], "the same file"),
        (["solve", "x\x1b[2J"], "?"),
        (["count", "x", "y"], "one equation"),
        (["batch", "p.csv"], "--out"),
        (["check"], "FILE"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(words, cause):
    code, out, err = run(*words)
    assert (code, out, os.listdir()) == (2, "", [])
    assert err.count("verified-roots: error:") == 1 and cause in err and "\x1b" not in err


def test_the_certificate_does_not_replace_the_input():
    Path("p.txt").write_text("x = 1")
    assert run("solve", "--file", "p.txt", "--certificate", "p.txt").code == 2
    assert Path("p.txt").read_text() == "x = 1"


@pytest.mark.parametrize(
    ("accident", "code"), [(KeyboardInterrupt(), 130), (OSError(errno.ENOSPC, "No space left"), 2)]
)
def test_an_accident_while_writing_leaves_the_old_file(accident, code, monkeypatch):
    def fail(_):
        raise accident

    Path("c.json").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    done = run("solve", "x = 7", "--certificate", "c.json")
    assert (done.code, os.listdir(), Path("c.json").read_text()) == (code, ["c.json"], "old")
    assert ("x = 7" in done.out) == ("c.json: No space left" in done.err) == (code == 2)


@pytest.mark.parametrize(("name", "start"), [("p.svg", b"<?xml"), ("p.PNG", b"\x89PNG")])
def test_plot_writes_the_kind_that_the_name_says(name, start):
    assert run("solve", "x^2 = 2", "--plot", name).code == 0
    assert Path(name).read_bytes().startswith(start)


def test_plot_without_matplotlib_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    monkeypatch.delitem(sys.modules, "verified_roots.results.plot", raising=False)
    code, out, err = run("solve", "x", "--plot", "p.svg")
    assert (code, out) == (2, "") and "pip install matplotlib" in err


def test_version_and_overview():
    assert run("--version") == (0, f"verified-roots {vr.__version__}\n", "")
    assert re.findall(r"^  ([a-z]+)  ", run("--help").out, re.MULTILINE) == COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example_and_the_manual_has_every_flag(command):
    code, out, _ = run(command, "--help")
    assert code == 0 and f"\n  verified-roots {command} " in out
    manual = (PROJECT / "docs" / "command-line.md").read_text(encoding="utf-8")
    assert not [flag for flag in re.findall(r"--[a-z]+", out) if f"`{flag}" not in manual]
