"""A certificate that a release has written stays accepted for ever.

tests/data/format-1.jsonl and format-2.jsonl hold such certificates, one on each line, with the rules and keys
that the solver writes. Lines may be added, and none may be changed or removed.
"""

import json

import pytest

from tests.support import PROJECT, assert_accepted

FILES = [PROJECT / "tests" / "data" / f"format-{number}.jsonl" for number in (1, 2)]
RELEASED = [line for file in FILES for line in file.read_bytes().splitlines()]


@pytest.mark.parametrize("line", RELEASED, ids=lambda line: json.loads(line)["problem"]["equations"][0][:30])
def test_it_is_still_accepted(line):
    assert_accepted(line)
