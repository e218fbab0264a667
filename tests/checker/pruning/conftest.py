import pytest

from verified_roots.checker.analytic import subdivision


@pytest.fixture
def no_fallback(monkeypatch):
    """A witness stands or falls by the test in the program."""

    def refuse(context, root, witness):
        witness.require(False, "the program does not show it")

    monkeypatch.setattr(subdivision, "_check_solution", refuse)
