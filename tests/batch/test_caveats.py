"""What a summary says beside a row's roots."""

import csv

from verified_roots.cli.program import main


def summary(folder, table, *flags):
    (folder / "table.csv").write_text(table)
    main(["batch", str(folder / "table.csv"), "--out", str(folder / "out"), "--digits", "4", *flags])
    return list(csv.DictReader((folder / "out" / "summary.csv").read_text().splitlines()))


def test_a_root_from_a_guess_keeps_the_caveat_of_the_edge(tmp_path):
    (row,) = summary(tmp_path, "n\n1\n", "--equation", "sin(n*x)", "--in", "[1, pi]", "--near", "3")
    assert "from the guess" in row["message"]
    assert "may lie just outside" in row["message"]


def test_a_coordinate_never_stands_under_another_heading(tmp_path):
    given = 'b,near\n1,"8,2"\n', "--equation", "a = 8; x^3 = a*b"
    (row,) = summary(tmp_path, *given, "--near", "1,1")
    assert (row["a"], row["x"]) == ("8", "2")
    (row,) = summary(tmp_path, *given)  # now the table has the one unknown x
    assert (row["x"], row["status"]) == ("", "error")
    assert "the unknowns a, x" in row["message"]
