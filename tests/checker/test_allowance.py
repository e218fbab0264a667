"""Honest certificates that are dear for their length fit the default allowance."""

from tests.checker.algebraic import descartes, factor
from tests.checker.test_subdivision import NO_ROOT, UNIT, certificate, step
from verified_roots.checker import check
from verified_roots.checker.core import verdict


def test_a_product_of_high_powers_that_cancels():
    equation = "(x + 1)^10000*(x - 1)^10000 - (x^2 - 1)^10000 + x^2 + {}"
    assert check(descartes(equation.format(2), [], [factor(1, 0, 2)], [("-inf", "0"), ("0", "inf")]))
    assert check(descartes(equation.format(3), [], [factor(1, 0, 2)], [])).exit_code == 1


def test_the_allowance_grows_with_the_equation_times_the_proof(monkeypatch):
    """Each of 20 pieces evaluates 50 sines. The other parts of the allowance only pay for reading."""
    monkeypatch.setattr(verdict, "BASE_WORK", 10**7)
    monkeypatch.setattr(verdict, "WORK_PER_CHARACTER", 0)
    equation = "60 + " + " + ".join(f"sin({k}*x)/{k}" for k in range(1, 51))
    steps = [entry for k in range(1, 20) for entry in (step("cut", axis=0, at=f"{k}/20"), NO_ROOT)]
    document = certificate(equation, UNIT, [*steps, NO_ROOT])
    assert check(document)
    monkeypatch.setattr(verdict, "WORK_PER_PAIR", 0)
    assert "more work" in check(document).reason
