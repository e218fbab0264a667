"""batch --equation: parameters from the columns, and roots beside them."""

import csv
import io
import math
import os
from functools import partial
from pathlib import Path

import pytest

from tests.cli.support import run
from tests.support import assert_accepted
from tests.workers.tasks import misbehaving_row
from verified_roots.batch.value_table import Shared, read_value_table
from verified_roots.batch.workers import run_isolated
from verified_roots.errors import InputError

KEPLER = "E - e*sin(E) = M"


def table(content, *flags):
    Path("t.csv").write_text(content, encoding="utf-8")
    code, out, err = run("batch", "t.csv", *flags)
    text = Path("out/summary.csv").read_text(encoding="utf-8") if "--out" in flags else out
    return code, list(csv.DictReader(io.StringIO(text))), out + err


def read(content, equation=KEPLER, let=()):
    Path("t.csv").write_text(content, encoding="utf-8")
    return read_value_table("t.csv", Shared([equation], None, None, let, 30, False))


def test_columns_are_kept_and_roots_are_numbers():
    lines = [f"=orbit {k},0.{k},{2 - k}.5,-x" for k in range(1, 10)]
    code, rows, _ = table("\n".join(["body,e,M,status", *lines]), "--equation", KEPLER)
    assert code == 0 and os.listdir() == ["t.csv"]
    assert list(rows[0]) == ["body", "e", "M", "status", "E", "status_", "roots", "undecided", "message"]
    assert [(row["body"], row["status"]) for row in rows] == [(f"'=orbit {k}", "'-x") for k in range(1, 10)]
    for row in rows:
        root, e, mean = (float(row[name]) for name in "EeM")
        assert root - e * math.sin(root) == pytest.approx(mean, abs=1e-13)


def test_a_run_is_resumed_and_a_changed_row_is_solved_again():
    flags = "--equation", "x^2 = a*b", "--let", "b=4", "--out", "out", "--jobs", 2
    assert table("name,a\np,?\n", *flags)[0] == 2
    code, first, _ = table("name,a\np,1\nq,-1\n", *flags)
    assert code == 0 and [(row["x_1"], row["x_2"]) for row in first] == [("-2", "2"), ("", "")]
    code, second, said = table("name,a\np,1\nq,9\n", *flags)
    assert "1 skipped" in said and second[0] == first[0] and second[1]["x_2"] == "6"
    assert_accepted(Path("out", second[1]["certificate"]))


def test_domains_and_guesses_come_from_flags_and_columns():
    content = 'a,lo,domain,near,digits\n4,0,,,\n4,0,"[-3,0]",,\n2,-5,,-1,3\n'
    code, rows, _ = table(content, "--equation", "x^2 = a", "--in", "[lo, 9]")
    assert code == 0 and [row["x"] for row in rows] == ["2", "-2", "-1.41"]


def test_an_uncertain_value_gives_the_ends_of_the_root():
    _, (measured, exact), _ = table('a\n"[1, 8]"\n27\n', "--equation", "x^3 = a")
    assert 0.9 < float(measured["x_lower"]) <= 1 and 2 <= float(measured["x_upper"]) < 2.1
    assert (exact["x"], exact["x_lower"], exact["status"]) == ("3", "", "proved")


def test_a_system_and_complex_roots():
    _, (row,), _ = table("s,d\n5,7\n", "--equation", "x + y = s", "--equation", "x - y = d")
    assert (row["x"], row["y"]) == ("6", "-1")
    _, (row,), _ = table("c\n4\n", "--equation", "z^2 + c", "--complex")
    assert [row[name] for name in ("z_re_1", "z_im_1", "z_re_2", "z_im_2")] == ["0", "-2", "0", "2"]


@pytest.mark.parametrize(
    "content",
    [
        "e,M\n0.5,-1\n",
        "\ufeffOrbits for e and M\n\nM;note;e\r\n-1;a, b;0.5\r\n;;\r\n",
        "# e M\n 0.5   -1\n",
        ",e,M,\n0,0.5,-1,\n",
        "e,M\n0.5,-1,\n",
        "e\tM\tsin\ti\n0.5\t-1\tno\t1\n",
        '{"e": 0.5, "M": -1, "tags": ["a"]}\n',
    ],
)
def test_ways_to_write_a_table(content):
    (row,) = read(content).rows
    assert row.arguments["defaults"] == {"e": "0.5", "M": "-1"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("e;M\n0,5;1", "has a comma"),
        ("e;M\n0.5;1.234\n0,5;1", "may be thousands"),
        ("e,M\n0,5,1", "more cells"),
        ("e,M,note\n0,5,1,", "more cells"),
        ("e,M\n,1", "is empty"),
        *((f"e,M\n0.5,{cell}", "own format") for cell in ("2024-01-02", "1/2/2024", "10-20", "(5)")),
        *((f"e,M\n0.5,{cell}", "not a number") for cell in ("5%", "1 000", "NA", "5M", "nan")),
    ],
)
def test_a_doubtful_cell_costs_its_row(content, cause):
    assert cause in read(content).rows[0].fault


@pytest.mark.parametrize(
    ("content", "let", "cause"),
    [
        ("0.5,1\n", (), "no header"),
        ("e,M\n", (), "no row"),
        ("e,m\n0.5,1", (), "too many unknowns"),
        ("e,M,E\n0.5,1,2", (), "no unknown"),
        ("e,M,M\n0.5,1,2", (), "given twice"),
        ("e,M\n0.5,1", ["e=0.1"], "also given a value"),
        ("E,m\n0.5,1", (), "not named e"),
        ("e (1),M\n0.5,1", (), "not named e"),
    ],
)
def test_a_table_that_does_not_suit_the_equation(content, let, cause):
    with pytest.raises(InputError, match=cause):
        read(content, let=let)


def test_labels_in_a_guessed_code_page_draw_a_warning():
    Path("t.csv").write_bytes("name,M,e\nМарс,1.5,0.25".encode("cp1251"))
    code, _, err = run("batch", "t.csv", "--equation", KEPLER)
    assert code == 0 and "read as Windows-1252" in err
    assert not read("name,M,e\nМарс,1.5,0.25").warnings


def test_a_missing_column_e_draws_a_warning():
    assert "Euler" in read("ecc,M\n0.5,1").warnings[0]
    assert "did you mean 'domain'" in read("e,M,domian\n0.5,1,").warnings[0]
    assert not read("a\n1", "e^x = a").warnings


def test_a_death_in_a_group_costs_only_its_own_row():
    equations = ["die" if k == 9 else f"x = {k}" for k in range(20)]
    tasks = {k: partial(misbehaving_row, {"equations": [text]}) for k, text in enumerate(equations)}
    results = dict(run_isolated(tasks, 1, None, alike=True))
    assert "exit code 7" in str(results.pop(9))
    assert {k: result[0].values for k, result in results.items()} == {
        k: f"[{k}]" for k in range(20) if k != 9
    }


def test_an_ordinary_row_may_order_its_unknowns():
    _, (row,), _ = table("equations,variables\nx = 1; y = 2,y x\n", "--out", "out")
    assert row["values"] == "[(2, 1)]"
