"""The specification's examples are certificates."""

import json
import re

import pytest

from tests.checker.algebraic import assert_accepted, assert_refused
from tests.support import PROJECT
from verified_roots.checker import check

EXAMPLES = [
    block
    for page in sorted(PROJECT.glob("docs/certificate*.md"))
    for block in re.findall(r"^```json\n(.*?)^```$", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)
]
RULES = [json.loads(example)["proof"]["rule"] for example in EXAMPLES]


def test_each_rule_has_an_example():
    assert set(RULES) == {"parametric", "descartes", "discs", "elimination", "subdivision", "winding"}


@pytest.mark.parametrize("example", EXAMPLES, ids=RULES)
def test_examples_are_accepted(example):
    assert "The domain holds exactly 1 " in assert_accepted(example.encode()).statement


@pytest.mark.parametrize("example", EXAMPLES, ids=RULES)
def test_a_proof_fits_no_other_example(example):
    for other in set(EXAMPLES) - {example}:
        assert not check(json.loads(other) | {"proof": json.loads(example)["proof"]})


@pytest.mark.parametrize("rule", ["parametric", "winding"])
def test_a_rule_of_the_second_format_is_unreadable_in_the_first(rule):
    document = json.loads(EXAMPLES[RULES.index("descartes")])
    document |= {"format": "verified-roots/1", "proof": json.loads(EXAMPLES[RULES.index(rule)])["proof"]}
    assert_refused(document, f"found {rule!r}", exit_code=2)
