"""The manual's examples, compiled as a user would. These run only by `pytest tests/export/full_size.py`."""

import pytest

from tests.export.support import assert_rests_on_standard_axioms, exported


@pytest.mark.parametrize(
    ("equations", "options"),
    [
        ("x^3 - y^3 - 2x^2 + 4xy; xy^2 + x^2 = y^2", {"domain": [(0.5, 1), (1, 2)], "digits": 100}),
        ("exp(x) = y; x^2 + y^2 = 4", {"domain": [(-3, 3)] * 2}),
        ("x^2 + y^2 + z^2 = 4; xy = z; exp(x) = y + z", {"domain": [(-3, 3)] * 3}),
        ("tan(x) = x", {"domain": (1, 10)}),
        ("tan(x) = x", {"domain": (0, 10)}),
        ("x - 2 = log(x)", {"domain": (-10, 10)}),
        ("(x - 1)^3 * (x^2 - 2)^2", {}),
        ("sin(pi*x) * (exp(x) - 3)", {"domain": (0, 2)}),
    ],
)
def test_it_compiles_and_rests_on_standard_axioms(coqc, equations, options):
    assert_rests_on_standard_axioms(coqc(exported(equations, **options)))
