"""The unknowns as one NumPy array, for functions that were written for scipy.optimize.fsolve."""

from collections.abc import Callable, Sequence
from functools import partial
from types import FunctionType
from typing import Any

import numpy

from .tracing import Traced, array_functions, check_array_function

_MAKERS = ("empty", "full", "ones", "zeros")


class Vector(numpy.ndarray):
    """An array of traced values and numbers. On a plain array of objects, numpy.exp fails at a number."""

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if "out" in options:
            options["out"] = tuple(map(_plain, options["out"]))
        return _kept(array_functions.apply(ufunc, method, [*map(_plain, inputs)], options))

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        check_array_function(function.__name__, self.flat)
        return _kept(super().__array_function__(function, (Vector,), arguments, options))


def _plain(value: object) -> object:
    return value.view(numpy.ndarray) if isinstance(value, Vector) else value


def _kept(value: object) -> object:
    return value.view(Vector) if type(value) is numpy.ndarray and value.dtype == object else value


def as_vector(values: Sequence[Traced]) -> Vector:
    vector = numpy.empty(len(values), object)
    vector[:] = values
    return vector.view(Vector)


def _make(name: str, *arguments: Any, **options: Any) -> object:
    array = getattr(numpy, name)(*arguments, **options)
    return _kept(array.astype(object)) if array.dtype == float else array


class _NumPyWithObjects:
    def __getattr__(self, name: str) -> object:
        return partial(_make, name) if name in _MAKERS else getattr(numpy, name)


def with_object_arrays(function: Callable[..., object]) -> Callable[..., object] | None:
    """A copy of the function, and of its module, in which numpy.zeros(n) can hold traced values."""
    if not isinstance(function, FunctionType):
        return None
    scope: dict[str, Any] = {}

    def rebound(value: object) -> Any:
        if isinstance(value, FunctionType) and value.__globals__ is function.__globals__:
            copy = FunctionType(value.__code__, scope, value.__name__, value.__defaults__, value.__closure__)
            copy.__kwdefaults__ = value.__kwdefaults__
            return copy
        for name in _MAKERS:
            if value is getattr(numpy, name):
                return partial(_make, name)
        return _NumPyWithObjects() if value is numpy else value

    scope.update({name: rebound(value) for name, value in list(function.__globals__.items())})
    copy: Callable[..., object] = rebound(function)
    return copy
