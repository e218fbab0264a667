import pytest

from verified_roots.checker.core.meter import MEGABYTE, SECOND, Meter, metered


@pytest.fixture(autouse=True)
def limited_work():
    """A loop that misses its end fails its test, rather than stalling the suite."""
    with metered(Meter(SECOND // 5, 16 * MEGABYTE)):
        yield
