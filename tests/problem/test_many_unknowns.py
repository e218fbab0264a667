import numpy as np
import pytest
from flint import fmpq

from tests.problem.helpers import texts
from verified_roots.arithmetic.interval import Span
from verified_roots.errors import InputError, LimitError
from verified_roots.explanation import explain
from verified_roots.problem.build import build_problem

THREE = ["x+y+z = 6", "x^2+y^2+z^2 = 14", "xyz = 6"]


def chain(count):
    return [f"x{k}^2 - x{k % count + 1} = {k}" for k in range(1, count + 1)]


def test_three_equations_apart_or_in_a_list():
    assert texts(*THREE) == texts(THREE) == ["x + y + z - 6", "x^2 + y^2 + z^2 - 14", "x*y*z - 6"]
    assert texts("f(x, y, z) = x + y", "g(x, y, z) = y", "z") == ["x + y", "y", "z"]


def test_numbers_in_names_are_in_numeric_order_from_three_unknowns_on():
    assert build_problem(["x10", "x2", "x1_b", "x1_a"]).variables == ("x1_a", "x1_b", "x2", "x10")
    assert build_problem(["x10", "x2"]).variables == ("x10", "x2")


def test_explain_names_its_own_limit():
    with pytest.raises(InputError, match="one equation or two"):
        explain(*THREE)


def test_the_limit():
    problem = build_problem([chain(1000)], domain=(0, 1), near=np.zeros(1000))
    assert problem.variables == tuple(f"x{k}" for k in range(1, 1001))
    assert (problem.domain, problem.near) == ((Span(fmpq(0), fmpq(1)),) * 1000, (0,) * 1000)
    with pytest.raises(LimitError, match="1,000 unknowns"):
        build_problem([chain(1001)])


def test_one_interval_serves_the_unknowns_that_have_none_by_name():
    wide, narrow = Span(fmpq(0), fmpq(4)), Span(fmpq(1), fmpq(2))
    assert build_problem(THREE, domain=["[0,4]", "y=[1,2]"]).domain == (wide, narrow, wide)
    assert build_problem(["x", "y"], domain="[0,4]").domain == (wide, wide)


@pytest.mark.parametrize(
    ("equations", "options", "cause"),
    [
        (THREE, {"domain": [(0, 1), (0, 1)]}, "3 intervals"),
        (THREE, {"near": "1,2"}, "3 numbers"),
        (["x", "y", "x + y"], {}, "3 equations need 3 unknowns"),
        (["c", "d", "d + e"], {}, "Euler"),
        (["z^2 + 1"], {"complex": True, "domain": (0, 1)}, "two intervals"),
    ],
)
def test_counts_that_do_not_match(equations, options, cause):
    with pytest.raises(InputError, match=cause):
        build_problem(equations, **options)
