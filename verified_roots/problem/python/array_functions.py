"""The array functions of NumPy and SciPy, on operands of which some are traced."""

import operator
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ...errors import InputError
from ...functions.libraries import library_formula
from ...symbolic.expression import Graph
from ...symbolic.formulas import build_formula
from ..library_calls import check_library_call
from .frames import unrounded_base
from .recording import refuse

# NumPy's array functions that are operators.
_OPERATORS: dict[str, Callable[..., object]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "negative": operator.neg,
    "positive": operator.pos,
    "equal": operator.eq,
    **dict.fromkeys(("divide", "true_divide"), operator.truediv),
    **dict.fromkeys(("power", "float_power"), operator.pow),
    **dict.fromkeys(("absolute", "fabs"), abs),
    "conjugate": lambda x: x.conjugate(),
}


@dataclass(frozen=True)
class ArrayFunctions:
    #: A number or a traced value, as a traced value.
    operand: Callable[[object], Any]
    #: The traced value of what a function builds in a graph from some arguments.
    built: Callable[[Callable[[Graph, list[int]], int], Sequence[object]], object]

    def apply(self, ufunc: Any, method: str, inputs: Sequence[Any], options: dict[str, Any]) -> object:
        """The answer to `__array_ufunc__`."""
        name = getattr(ufunc, "__name__", "")
        (target,) = options.get("out", (None,))[:1]
        if target is not None and target.dtype != object:
            refuse(
                "an array of floats cannot hold the unknowns: write a = a + b, or make it with dtype=object"
            )
        if name == "matmul" or (
            method in ("reduce", "accumulate", "outer") and name in ("add", "subtract", "multiply")
        ):
            return getattr(ufunc, method)(*map(self._objects, inputs), **options)
        function = self._function(name, len(inputs))
        if method != "__call__" or options.keys() - {"out"} or function is None:
            refuse(f"the array function {name} cannot be traced: write it with vr.sin, abs and so on")
        if name == "power" and isinstance(inputs[0], float):
            inputs = [unrounded_base(inputs[0]), inputs[1]]
        result = self.entrywise(function, inputs)
        if target is None:
            return result
        target[...] = result
        return target

    def entrywise(self, function: Callable[..., object], inputs: Sequence[object]) -> object:
        """The function of the exact values of the entries."""
        numpy = sys.modules["numpy"]
        if not any(isinstance(value, list | tuple) or getattr(value, "ndim", 0) for value in inputs):
            return function(
                *[self.operand(value[()] if isinstance(value, numpy.ndarray) else value) for value in inputs]
            )
        return numpy.frompyfunc(function, len(inputs), 1)(*map(self._objects, inputs))

    def _function(self, name: str, count: int) -> Callable[..., object] | None:
        """SciPy gives some of its array functions a private name."""
        if name in _OPERATORS:
            return _OPERATORS[name]
        public = name.removeprefix("_").removeprefix("riemann_")
        for library, known in (("numpy", name), ("scipy.special", public)):
            if formula := library_formula(library, known, count):
                return partial(self._library_call, f"{library}.{known}", formula)
        return None

    def _library_call(self, function: str, formula: str, *arguments: object) -> object:
        try:
            check_library_call(function, (self.operand(argument).expression() for argument in arguments))
        except InputError as error:
            refuse(error)
        return self.built(lambda graph, nodes: build_formula(graph, formula, nodes), arguments)

    def _objects(self, value: object) -> object:
        """An array of traced values. A cast to objects would widen a float32, and change how it prints."""
        numpy = sys.modules["numpy"]
        array = numpy.asarray(value, dtype=object if isinstance(value, list | tuple) else None)
        return numpy.array([self.operand(entry) for entry in array.flat], dtype=object).reshape(array.shape)
