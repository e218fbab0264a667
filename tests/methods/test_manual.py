"""The page on the methods keeps up with the functions and with the data."""

import inspect
import re

from tests.methods.data import DATA, EXAMPLES
from tests.support import PROJECT
from verified_roots import methods

PAGE = (PROJECT / "docs" / "methods.md").read_text(encoding="utf-8")


def first_cells(text):
    """The names in the first column of the tables."""
    return set(re.findall(r"`(.*?)`", " ".join(re.findall(r"^\|(.*?)\|", text, re.MULTILINE))))


def test_every_function_is_stated():
    assert {name for name in methods.__all__ if inspect.isfunction(getattr(methods, name))} <= first_cells(
        PAGE
    )


def test_every_wrong_value_is_listed_under_its_kind():
    tables = PAGE.partition("### False as bounds")[2].split("### Other misprints")
    for status, table in zip(("unsound", "misprint"), tables, strict=True):
        assert first_cells(table) == {name for name, entry in EXAMPLES.items() if entry["status"] == status}


def test_the_convergence_table_has_the_measured_decimals():
    shown = re.findall(r"(?<=\| )\d+(?:, \d+){4}(?= \|)", PAGE.partition("## Printed")[0])
    assert len(shown) == 8
    assert set(shown) <= {", ".join(run["decimals"]) for run in DATA["convergence"]}
