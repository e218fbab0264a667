import mpmath
import pytest

from verified_roots.checker.analytic.plane.discs import Disc


@pytest.fixture(autouse=True)
def _working_precision():
    with mpmath.workprec(100):
        yield


@pytest.fixture
def uncut(monkeypatch):
    """Discs keep all their bits, so that the slack of cutting them hides no other error bound."""

    def keep(self, x, y, r, e, bits):
        self.x, self.y, self.r, self.e, self.bits = x, y, r, e, bits

    monkeypatch.setattr(Disc, "__init__", keep)
