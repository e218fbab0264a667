"""No object of a certificate may have a key that the specification does not define."""

import json

import pytest

from tests.checker import test_descartes, test_discs, test_elimination, test_subdivision
from tests.checker.algebraic import assert_refused
from tests.checker.test_reader import places

CERTIFICATES = {
    "descartes": test_descartes.HONEST["undecided other"],
    "discs": test_discs.HONEST["other outside"],
    "nearest": test_elimination.HONEST["nearest"],
    "steps": test_elimination.HONEST["steps"],
    "one unknown": test_subdivision.HONEST["whole line"],
    "two unknowns": test_subdivision.HONEST["system"],
}


@pytest.mark.parametrize("name", CERTIFICATES)
def test_an_unknown_key_is_unreadable_anywhere(name):
    document = json.loads(json.dumps(CERTIFICATES[name]))
    for parent, key in list(places(document)):
        if isinstance(parent[key], dict):
            parent[key]["note"] = ""
            assert_refused(document, "'note' is not defined here", exit_code=2)
            del parent[key]["note"]
