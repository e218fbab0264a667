"""A short run of random forgeries. `forge` fails on one that is accepted and false."""

from collections import Counter

import pytest

import verified_roots as vr
from tests.trust.forgery import forge
from tests.trust.problems import KINDS


@pytest.mark.parametrize("kind", range(len(KINDS)), ids=[kind.__name__ for kind in KINDS])
def test_what_is_accepted_is_true(kind):
    outcomes = sum((forge(seed, 40) for seed in range(100 + kind, 130, len(KINDS))), Counter())
    assert outcomes["rejected"] >= 10


def test_a_checker_that_ignores_the_proof_is_caught(monkeypatch):
    honest_check = vr.check
    accepted = honest_check(vr.solve("x^2 = 2").certificate)

    def lenient(document):
        verdict = honest_check(document)
        return accepted if verdict.readable else verdict

    monkeypatch.setattr(vr, "check", lenient)
    with pytest.raises(AssertionError, match=r"holds \d+ roots|lost|multiplicity \d"):
        forge(100, 100)
