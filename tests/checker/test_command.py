"""The verdict and the command line."""

import json
import os
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import verified_roots
from tests.checker.algebraic import assert_accepted, assert_refused, cubic, descartes, factor, root
from verified_roots.checker import check, command
from verified_roots.checker.core.meter import metered
from verified_roots.cli.program import main

CHECKOUT = Path(verified_roots.__file__).parent.parent
COMMAND = [sys.executable, "-S", "-m", "verified_roots.checker"]


@pytest.fixture
def good(tmp_path):
    path = tmp_path / "good.json"
    path.write_text(json.dumps(cubic()))
    return path


def test_every_kind_of_source_gives_the_same_verdict(good):
    verdict = assert_accepted(cubic())
    assert verdict == check(good) == check(str(good)) == check(good.read_bytes())
    assert pickle.loads(pickle.dumps(verdict)) == verdict
    assert str(verdict).splitlines() == [
        "accepted",
        "Equation: x^3 - 2*x - 5 = 0",
        "Domain: x in [-inf, inf]",
        "The domain holds exactly 1 real root.",
        "Each enclosure holds exactly one root:",
        "  x in [2.09455, 2.09456] (multiplicity 1)",
    ]


def test_bad_sources_are_unreadable(tmp_path):
    loop = {}
    loop["format"] = loop
    for source in (None, 0, [], tmp_path, tmp_path / "absent", "nul\0", loop, {"format": 10**5000}):
        assert check(source).exit_code == 2


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ({"domain": [("1.5", 9)]}, "the root may lie outside the domain"),
        ({"complete": False}, "Nothing is claimed about other roots"),
        ({"undecided": [[("-inf", 0)]]}, "Undecided: x in [-inf, 0]"),
    ],
)
def test_weaker_statements_are_worded_as_such(statement, words):
    document = descartes("x^2-2", [root((1, 2))], [factor(1, 0, -2)], [(0, "inf")], **statement)
    text = assert_accepted(document).statement
    assert words in text
    assert "domain holds exactly" not in text


def test_running_out_of_memory_is_no_acceptance(monkeypatch):
    def exhausted(_):
        raise MemoryError

    monkeypatch.setattr("verified_roots.checker.core.verdict.check_statement", exhausted)
    assert_refused(cubic(), "more memory", exit_code=2)


def test_a_file_above_the_limit_is_not_cut_down_to_it(good, monkeypatch):
    for module in ("reader", "verdict"):
        monkeypatch.setattr(f"verified_roots.checker.core.{module}.MAX_FILE_BYTES", 1 << 20)
    good.write_bytes(good.read_bytes().ljust(1 << 20))
    assert_accepted(good)
    good.write_bytes(good.read_bytes() + b" ")
    assert_refused(good, "the file is larger", exit_code=2)


def test_long_numbers_show_what_is_left_out():
    document = descartes("3*x-1", [root(("0." + "3" * 100, "0." + "3" * 99 + "4"))], [factor(3, -1)])
    assert f"0.{'3' * 24}<68 digits>33333334]" in assert_accepted(document).statement


def test_different_numbers_are_never_printed_alike():
    """The ends of each enclosure, and those of the two, differ only in the middle of their digits."""
    ends = [f"0.{'1' * 50}{digit}{'1' * 50}" for digit in "1346"]
    roots = [Fraction(f"0.{'1' * 50}{digit}") for digit in "25"]
    factors = [factor(x.denominator, -x.numerator) for x in roots]
    document = descartes(
        f"(x - {roots[0]})*(x - {roots[1]})", [root(ends[:2]), root(ends[2:])], factors, owners=[0, 1]
    )
    assert all(end in assert_accepted(document).statement for end in ends)


def test_the_whole_problem_is_shown():
    long = "1" * 500
    equation = f"x^2 - 2{' ' * 600}+ 3{' + 0*x' * 200} + 0*{long}"
    document = descartes(equation, [], [factor(1, 0, 1)], [(0, "inf")], domain=[(0, long)])
    assert assert_accepted(document).statement.splitlines()[:2] == [
        f"Equation: x^2 - 2 + 3{' + 0*x' * 200} + 0*{long} = 0",
        f"Domain: x in [0, {long}]",
    ]


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ({}, "The domain holds 1 to 2 distinct real roots: 1 enclosure overlaps its edge"),
        ({"complete": False}, "Of the enclosed roots, the domain holds 1 to 2: "),
        ({"undecided": [[(0, 0)]]}, "Incomplete: of the enclosed roots, the domain holds 1 to 2: "),
    ],
)
def test_the_headline_does_not_count_a_root_that_may_lie_outside(statement, words):
    roots = [root((-2, -1)), root((1, 2))]
    document = descartes("x^2-2", roots, [factor(1, 0, -2)], domain=[(-9, "1.2")], **statement)
    assert assert_accepted(document).statement.splitlines()[2].startswith(words)


def test_a_limit_is_reported_as_one_and_can_be_raised(good, monkeypatch, capsys):
    monkeypatch.setattr("verified_roots.checker.core.verdict.BASE_WORK", 1000)
    monkeypatch.setattr("verified_roots.checker.core.verdict.WORK_PER_CHARACTER", 0)
    monkeypatch.setattr("verified_roots.checker.core.verdict.WORK_PER_PAIR", 0)
    assert_refused(good, "more work than is allowed. The proof may be right", exit_code=2)
    assert "--allowance 20 " in verified_roots.check(good, allowance=2).reason
    assert verified_roots.check(good, allowance=10**6)
    for run in (command.main, lambda words: main(["check", *words])):
        assert run([str(good)]) == 2
        assert run([str(good), "--allowance", "1000000"]) == 0
        assert run([str(good), "--allowance", "0"]) == 2
        assert "a whole number" in capsys.readouterr().err
    for bad in (0, 1.5, True, "2"):
        with pytest.raises(ValueError, match="allowance"):
            check(good, allowance=bad)


def test_a_check_costs_the_same_whatever_came_before_and_however_it_is_laid_out(monkeypatch):
    meters = []
    monkeypatch.setattr(
        "verified_roots.checker.core.verdict.metered", lambda m: meters.append(m) or metered(m)
    )
    document = descartes("x - 1e-77777", [root(("1e-77778", "1e-77776"))], [factor("1e77777", -1)])
    for source in (document, json.dumps(document, indent=9).encode(), document):
        assert_accepted(source)
    assert len({(meter.work, meter.memory, meter.spent) for meter in meters}) == 1


def test_the_worst_exit_code_wins(good, tmp_path, capsys):
    false, hostile = tmp_path / "false.json", tmp_path / "\x1b[2J.json"
    false.write_text(good.read_text().replace("2.0945", "2.0946"))
    hostile.write_text(json.dumps(cubic() | {"\x1b[2J\u202e\ud800": 1}))
    assert command.main([str(good)]) == 0
    assert command.main([str(false), str(good)]) == 1
    assert command.main([str(hostile), str(false), str(good)]) == 2
    lines = capsys.readouterr().out.split("\n")
    assert all(line.isprintable() for line in lines)
    assert sum(line.endswith("good.json: accepted") for line in lines) == 3


def test_help_usage_and_interrupt(monkeypatch, capsys):
    def interrupt(_, allowance):
        raise KeyboardInterrupt

    assert command.main(["--help"]) == 0
    assert "FILE" in capsys.readouterr().out
    assert command.main([]) == 2
    monkeypatch.setattr(command, "check", interrupt)
    assert command.main(["any.json"]) == 130


def test_it_runs_with_nothing_installed_on_an_ascii_terminal(good):
    good.write_text(json.dumps(descartes("θ", [root((0, 0))], [factor(1, 0)], variables="θ")))
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    result = subprocess.run([*COMMAND, good], cwd=CHECKOUT, env=environment, capture_output=True, timeout=60)
    assert (result.returncode, result.stderr) == (0, b"")
    assert b"\\u03b8 = 0" in result.stdout


def test_a_closed_pipe_is_quiet(good):
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run(
        [*COMMAND, good], cwd=CHECKOUT, stdout=writing, stderr=subprocess.PIPE, timeout=60
    )
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.parametrize(
    ("undecided", "words"),
    [
        (("-inf", "inf"), "Incomplete: nothing is proved, since the whole domain is undecided."),
        ((-2, 2), "Incomplete: any real root in the domain lies in an undecided region."),
    ],
)
def test_a_statement_without_enclosures_does_not_read_as_an_answer(undecided, words):
    pieces = [("-inf", -2), (2, "inf")]
    document = descartes("x^2-2", [], [factor(1, 0, -2)], pieces, undecided=[[undecided]])
    assert words in assert_accepted(document).statement.splitlines()


def test_a_variable_that_looks_like_a_constant_is_spelled_out():
    name = "\N{CYRILLIC SMALL LETTER IE}"
    document = descartes(f"{name} - 3", [root((3, 3))], [factor(1, -3)], variables=name)
    assert "is spelled '\\u0435'" in assert_accepted(document).statement
