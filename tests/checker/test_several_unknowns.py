"""The subdivision rule in three unknowns and more."""

import pytest

from tests.checker.test_subdivision import NO_ROOT, UNIT, certificate, cut, solution, step
from verified_roots.checker import check


def system(equations, *arguments, **keys):
    document = certificate(equations, *arguments, **keys) | {"format": "verified-roots/2"}
    document["problem"]["variables"] = [f"x{i}" for i in range(len(equations))]
    return document


def cyclic(n, low, high):
    """Its solution is (1, ..., 1). The claim is that the last coordinate lies between low and high."""
    equations = [f"x{i}^3 + exp(x{(i + 1) % n} - 1) - 2" for i in range(n)]
    lower, upper, centre = (
        [rest] * (n - 1) + [last] for rest, last in (("0.9", low), ("1.1", high), ("1", low))
    )
    return system(equations, roots=[solution(lower, upper, [["0.9", "1.1"]] * n, centre)])


@pytest.mark.parametrize("n", [3, 12])
def test_a_witness_must_enclose_the_solution(n):
    assert check(cyclic(n, "1", "1"))
    assert "no contraction" in check(cyclic(n, "1.01", "1.02")).reason


def test_format_1_has_two_unknowns_at_most():
    assert check(cyclic(3, "1", "1") | {"format": "verified-roots/1"}).exit_code == 2


@pytest.mark.parametrize("index", [1, 2])
def test_substitution_reaches_every_other_subject(index):
    def proof(subject):
        equations = ["x0 - 1", "x1", "x2"]
        equations[index] = subject
        return system(equations, UNIT, [step("substitute"), step("no-root", weights=weights)])

    weights = [str(int(i == index)) for i in range(3)]
    assert check(proof("x0 + 1"))
    assert check(proof("x0^2 - 1")).exit_code == 1


def test_a_bound_counts_the_last_unknown():
    steps = [cut("0", axis=2), step("no-root", order=2), NO_ROOT]
    assert check(system(["x0 + x1 + x2 - 4", "x1", "x2"], UNIT, steps))
    assert check(system(["x0/9 + x1/9 + x2 + 0.9", "x0", "x1"], UNIT, steps)).exit_code == 1
    assert "at most 4" in check(system(["1", "x1", "x2"], UNIT, [step("no-root", order=5)])).reason
