"""A short differential run in the complex plane, and proof that its judge can say no."""

from fractions import Fraction

import pytest

from tests.trust.plane import compare_in_plane, falsehood


@pytest.mark.parametrize("seed", range(2, 5))
def test_answers_agree_with_mpmath(seed):
    assert compare_in_plane(seed).startswith("true")


def test_the_judge_sees_a_missing_and_a_false_root():
    def root(x):
        return [(Fraction(x), Fraction(x)), (Fraction(0), Fraction(0))], 1

    domain = [(-2, 2), (-1, 1)]
    assert falsehood("z**2 - 1", domain, [root(-1), root(1)], []) is None
    assert "left out" in falsehood("z**2 - 1", domain, [root(1)], [])
    assert "no root" in falsehood("z**2 - 1", domain, [root(-1), root(0), root(1)], [])
    assert "not in its enclosure" in falsehood("z**2 - 1", domain, [root(-1), root("1.000000001")], [])
