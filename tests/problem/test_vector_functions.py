from fractions import Fraction

import numpy as np
import pytest
import sympy

import verified_roots as vr
from tests.problem.helpers import texts
from verified_roots.problem.build import build_problem

SIZE = 200
STEP = Fraction(1, SIZE + 1)


def circle(v):
    return [v[0] ** 2 + v[1] ** 2 - 4, v[0] * v[1] - 1]


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({"near": (0.5, 2)}, ("v0", "v1")),
        ({"near": np.array([1 / 3, 2])}, ("v0", "v1")),
        ({"domain": [(0, 1), (0, 3)]}, ("v0", "v1")),
        ({"domain": {"b": (0, 1), "a": (0, 3)}}, ("b", "a")),
        ({"variables": "y x", "domain": (0, 3)}, ("y", "x")),
    ],
)
def test_the_length_comes_from_the_other_arguments(options, names):
    assert build_problem([circle], **options).variables == names
    assert texts(circle, **options)[1] == "{}*{} - 1".format(*names)


def test_other_shapes():
    assert texts(lambda v: [v[0] ** 2 - 2], near=[1]) == ["v0^2 - 2"]
    assert texts(lambda v: v[0] - 1, lambda v: v[1] * v[0]) == ["v0 - 1", "v1*v0"]
    assert texts(lambda *v: [v[0], v[1] - 1], near=(0, 1)) == ["x0", "x1 - 1"]
    assert texts(lambda v: [v @ v, np.prod(v)], near=(0, 1)) == ["v0*v0 + v1*v1", "v0*v1"]
    assert texts(lambda v: Fraction(1, 3) ** v - vr.sin(v), near=(0, 1))[1] == "(1/3)^v1 - sin(v1)"
    assert texts(lambda v: 0 * np.log(v) + v, near=(0, 1))[0] == "0*log(v0) + v0"


def padded(u):
    full = np.concatenate(([0.0], u, [0.0]))
    return full[:-2] - 2 * full[1:-1] + full[2:] + STEP**2 * np.exp(full)[1:-1]


def with_matrix(u):
    n = len(u)
    return (np.eye(n, k=1) + np.eye(n, k=-1) - 2 * np.eye(n)) @ u + STEP**2 * np.exp(u)


def in_place(u):
    residual = np.zeros_like(u)
    residual[1:] += u[:-1]
    residual[:-1] += u[1:]
    residual -= 2 * u - STEP**2 * np.exp(u)
    return residual


def in_a_loop(u):
    full, residual = np.zeros(u.size + 2), np.empty(len(u))
    full[1:-1] = u
    for k in range(len(u)):
        residual[k] = full[k] - 2 * full[k + 1] + full[k + 2] + STEP**2 * np.exp(u[k])
    return residual


def by_differences(u):
    return np.diff(np.pad(u, 1), 2) + STEP**2 * vr.exp(u)


@pytest.mark.parametrize("function", [padded, with_matrix, in_place, lambda u: in_a_loop(u), by_differences])
def test_bratu(function):
    equations = texts(function, near=np.zeros(SIZE))
    assert len(equations) == SIZE
    assert sympy.sympify(equations[0]) == sympy.sympify("-2*u0 + u1 + exp(u0)/40401")
    assert sympy.sympify(equations[99]) == sympy.sympify("u98 - 2*u99 + u100 + exp(u99)/40401")
    assert len(equations[99]) < 80


@pytest.mark.parametrize(
    ("function", "options", "cause"),
    [
        (circle, {}, "length is not known"),
        (circle, {"near": (1, 2, 3)}, "too many unknowns"),
        (lambda v: [v[0], v[2]], {"near": (1, 2)}, "vector of 2"),
        (lambda v: np.heaviside(v, 0), {"near": (1, 2)}, "heaviside"),
        (lambda v: np.where(v == 0, 1, v), {"near": (1, 2)}, "branches"),
        (lambda v: v.astype(float), {"near": (1, 2)}, "float"),
    ],
)
def test_refusals(function, options, cause):
    with pytest.raises(vr.InputError, match=cause):
        build_problem([function], **options)
