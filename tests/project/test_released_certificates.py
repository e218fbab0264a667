"""A certificate that a release has written stays accepted for ever.

tests/data/format-1.jsonl holds such certificates, one on each line, with every rule and key that the solver
writes. Lines may be added to it, and none may be changed or removed.
"""

import json

import pytest

from tests.support import PROJECT, assert_accepted

RELEASED = (PROJECT / "tests" / "data" / "format-1.jsonl").read_bytes().splitlines()


@pytest.mark.parametrize("line", RELEASED, ids=lambda line: json.loads(line)["problem"]["equations"][0][:30])
def test_it_is_still_accepted(line):
    assert_accepted(line)
