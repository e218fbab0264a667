"""A short run of random forgeries. `forge` fails on one that is accepted and false."""

import pytest

import verified_roots as vr
from tests.trust import trees
from tests.trust.forgery import forge
from tests.trust.judge import Falsehood
from tests.trust.kinds import KINDS, brief_case
from tests.trust.problems import Case


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_accepted_is_true(kind):
    assert forge(brief_case(kind, 4), 4, attempts=12)["rejected"] >= 1


def test_trees_are_read_as_the_specification_says():
    operations = [[trees.PROPAGATE, 1, 352, 384], [trees.OPEN]]
    assert trees.read_tree("CBgLgMA", 1) == operations
    assert trees.written(operations) == "CBgLgMA"


def test_a_checker_that_ignores_the_trees_is_caught(monkeypatch):
    problem = Case(["sin(x) - 1/3"], {"domain": [("0", "40")], "digits": 6}, prunes_early=True)
    assert forge(problem, 0, attempts=40)["rejected"]
    monkeypatch.setattr("verified_roots.checker.analytic.pruning.tree._Trial.confines", lambda *_: True)
    with pytest.raises(Falsehood, match="lost"):
        forge(problem, 0, attempts=400)


def test_a_checker_that_ignores_the_proof_is_caught(monkeypatch):
    honest_check = vr.check
    accepted = honest_check(vr.solve("x^2 = 2").certificate)

    def lenient(document):
        verdict = honest_check(document)
        return accepted if verdict.readable else verdict

    monkeypatch.setattr(vr, "check", lenient)
    with pytest.raises(Falsehood, match=r"holds \d+ roots|lost|multiplicity \d"):
        forge(brief_case("real", 1), 1, attempts=100)
