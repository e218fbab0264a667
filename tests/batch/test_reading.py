"""Batch files, however they were saved."""

from pathlib import Path

import pytest

import verified_roots as vr
from verified_roots.batch.file_names import certificate_names
from verified_roots.batch.rows import read_rows

CLEAN = 'name,equations,domain,digits\nFaragó,x² = 2,"[0, 2]",12\nb,x = y; y = 1,,\n'
OTHERS = {"complex": False, "near": None}
EXPECTED = [
    ("Faragó", {"equations": ["x² = 2"], "domain": "[0, 2]", "digits": 12} | OTHERS),
    ("b", {"equations": ["x = y", "y = 1"], "domain": None, "digits": 7} | OTHERS),
]


def read(content):
    Path("p").write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_rows("p", 7)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        CLEAN.replace("\n", "\r\n\r\n"),
        CLEAN.replace("name,equations", " Name , EQUATION"),
        f"Equations\nof the week\n\n{CLEAN},,,\n# the end, at last\n",
        f"```csv\n{CLEAN}```",
        CLEAN.replace("\nb", "\nname,equations,domain,digits\nb"),
        CLEAN.replace('"[0, 2]",12', ' "[0, 2]" , 12.0').replace(",,", ""),
        CLEAN.replace("x = y; y = 1", '"x = y\ny = 1"'),
        'sep=;\nname;equations;domain;digits\nFaragó;x² = 2;[0, 2];12,0\nb;"x = y; y = 1";;',
        "\tdigits\tdomain\tequations\tname\n0\t12\t[0, 2]\tx² = 2\tFaragó\n1\t\t\tx = y; y = 1\tb",
        '{"Name": "Faragó", "equations": "x² = 2", "domain": "[0, 2]", "digits": 12}\n\n'
        '{"name": "b", "equation": "x = y; y = 1", "digits": null}',
    ],
)
def test_every_form_gives_the_same_rows(content):
    assert [(row.name, row.arguments) for row in read(content)[0]] == EXPECTED


def test_numbers_in_json_stay_exact_and_cells_may_be_long():
    (row,), _ = read('{"equations": [1e400, -0.10000000000000000001]}')
    assert row.arguments["equations"] == [["1e400", "-0.10000000000000000001"]]
    (row,), _ = read(f"equations\nx = {'7' * 200_000}")
    assert len(row.arguments["equations"][0]) == 200_004


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("a,x,[0,1]", "cut short"),
        ("a,x,,5,6", "more cells than headings"),
        ('a,x,"[0,1],5', "quotation mark"),
        ("a,,,5", "no equation"),
        ("a,x,,1.000", "whole number"),
        ('a,"[1, -0,5]"', "ambiguous"),
        ('{"equations": "x"', "not JSON"),
        ('{"equations": "x", "equations": "y"}', "twice"),
        ('{"equations": "x", "Equation": "y"}', "twice"),
        ('{"equations": "x", "domian": [0, 1]}', "did you mean 'domain'"),
        ('{"equations": "x", "complex": "maybe"}', "true or false"),
        ('{"equations": {"x": 1}}', "must be text"),
        ('{"equations": "x", "name": []}', "must be text"),
        pytest.param('{"equations": ' + "[" * 100_000, "nested", id="deep"),
    ],
)
def test_a_bad_row_names_its_cause_and_spares_the_next(bad, cause):
    jsonl = bad.startswith("{")
    first = "" if jsonl else "name,equations,domain,digits"
    last = '{"equations": "x - 1"}' if jsonl else 'b,x - 1,"[0,1]"'
    (row, after), _ = read(f"{first}\n{bad}\n{last}")
    assert row.line == 2 and cause in row.fault
    assert (after.line, after.arguments["equations"]) == (3, ["x - 1"])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no problem"),
        ("name,equations\n", "no problem"),
        ("a,x - 1\n", "no header"),
        ("equations,equation\nx,y", "twice"),
        ('[{"equations": "x"}]', "not JSON Lines"),
        (b"PK\x03\x04", "not text"),
    ],
)
def test_a_bad_file_is_refused(content, cause):
    with pytest.raises(vr.InputError, match=cause):
        read(content)


def test_nothing_is_dropped_or_guessed_in_silence():
    (row, greek), warnings = read("name,equations,lower\n#1,x,0\né,α - 1\n".encode("cp1253", "replace"))
    assert row.name == "#1" and "UTF-8" in greek.fault and "'lower'" in warnings[0]


def test_file_names_are_plain_and_distinct():
    names = ["../up", "/etc/x", "C:\\x", "..", "", "-rf", "NUL", "con.txt", "a\0\ud800", "é" * 300, "é" * 301]
    files = certificate_names(names)
    assert files[:9] == [
        f"{stem}.json" for stem in ("up", "etc_x", "C_x", "row", "row-2", "rf", "_NUL", "_con.txt", "a")
    ]
    assert len(set(files)) == len(names) and max(len(file.encode()) for file in files) < 143
    assert certificate_names(["é", "e\u0301", "É"]) == ["é.json", "é-2.json", "É-3.json"]
