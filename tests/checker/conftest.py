"""No test of the checker sees values that another has left in a cache."""

import pytest

from verified_roots.checker.analytic import arb, elementary, series, special

CACHED = [
    function
    for module in (arb, elementary, series, special)
    for function in vars(module).values()
    if hasattr(function, "cache_clear")
]


@pytest.fixture(autouse=True)
def empty_caches():
    """A cached value would hide a mutant, or a part that a test has replaced."""
    for function in CACHED:
        function.cache_clear()
    yield
    for function in CACHED:
        function.cache_clear()
