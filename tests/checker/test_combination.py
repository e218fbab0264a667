"""The step `combine`."""

import pytest

from tests.checker.test_subdivision import NO_ROOT, certificate, step
from verified_roots.checker import check

S = "(x^2 + y^2)"


def proof(equations, weights, result, radius="0.1", **keys):
    steps = [step("combine", weights=weights, **{"as": result}, **keys), NO_ROOT]
    return certificate(equations, [f"-{radius}", radius], steps) | {"format": "verified-roots/2"}


def test_a_pole_is_ruled_out_in_format_2_only():
    document = proof([f"x/{S} - 1", f"y/{S} - 2"], ["x", "y"], "1 - x - 2*y")
    assert check(document)
    assert check(document | {"format": "verified-roots/1"}).exit_code == 2


@pytest.mark.parametrize("power", [f"{S}^1.5", f"sqrt({S}^3)", f"({S}^(1/2))^3"])
def test_radicals_let_the_radicand_cancel(power):
    arguments = [f"x/{power} - 1", f"y/{power}"], ["x", "y"], f"1/sqrt{S} - x"
    assert check(proof(*arguments, radicals=True))
    assert "not identical" in check(proof(*arguments)).reason


@pytest.mark.parametrize(
    ("equations", "weights", "result", "complaint"),
    [
        (["x", "y"], ["1", "1"], "1 + x + y", "not identical"),
        (["x", "y"], ["0", "0"], "1", "not identical"),
        (["x", "y"], ["1/x", "0"], "1", "may be undefined"),
        (["x", "y"], ["1", "0"], "x + 0*log(-1 - y^2)", "may be undefined"),
        (["x/(x + 1)", "y"], ["(x + 1)/x", "0"], "1", "may be undefined"),
        (["x/x^0", "y"], ["1/x", "0"], "1", "may be undefined"),
        (["x", "y"], ["1"], "x", "one weight per subject"),
        (["sqrt(x^2) + x", "y"], ["1", "0"], "sqrt(x)^2 + x", "not identical"),
    ],
)
def test_forgeries_that_would_lose_a_solution(equations, weights, result, complaint):
    assert complaint in check(proof(equations, weights, result, radicals=True)).reason
