"""Turn a Python function into an expression, by calling it once on values that record each operation."""

from __future__ import annotations

import inspect
import operator
import sys
from collections.abc import Callable
from typing import NoReturn

from ...arithmetic.foreign import complex_value
from ...errors import InputError
from ...functions import FUNCTIONS
from ...limits import check_unknowns
from ...symbolic.combining import combine, complex_number
from ...symbolic.expression import Expression, Graph, Node, Op
from ...symbolic.printing import to_text
from ..constants import enclose_constant
from ..messages import printable
from ..text.names import FUNCTION_NAMES, usable_name

_USE_OURS = "write vr.sin, vr.sqrt, vr.pi and so on, not those of math, mpmath or SymPy"
_NO_BRANCHES = (
    "the function compares or branches on its argument, so it is not one expression: "
    "write it with abs(), or solve each piece on its own domain"
)


def _operator(op: Op, reflected: bool = False) -> Callable[[Traced, object], Traced]:
    def apply(self: Traced, other: object) -> Traced:
        operand = _lift(other)
        if operand is None:
            return NotImplemented  # type: ignore[no-any-return]
        return Traced(Node(op), (operand, self) if reflected else (self, operand))

    return apply


def _refusal(message: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise InputError(message)

    return refuse


class Traced:
    """An exact constant such as 2*pi, or a value that depends on the unknowns."""

    __slots__ = ("_node", "_operands")

    def __init__(self, node: Node, operands: tuple[Traced, ...] = ()) -> None:
        self._node, self._operands = node, operands

    __add__, __radd__ = _operator(Op.ADD), _operator(Op.ADD, reflected=True)
    __sub__, __rsub__ = _operator(Op.SUB), _operator(Op.SUB, reflected=True)
    __mul__, __rmul__ = _operator(Op.MUL), _operator(Op.MUL, reflected=True)
    __truediv__, __rtruediv__ = _operator(Op.DIV), _operator(Op.DIV, reflected=True)
    __pow__, __rpow__ = _operator(Op.POW), _operator(Op.POW, reflected=True)
    __xor__ = __rxor__ = _refusal("in Python a power is written x**2, not x^2")
    __bool__ = __lt__ = __le__ = __gt__ = __ge__ = _refusal(_NO_BRANCHES)
    __mod__ = __rmod__ = __floordiv__ = __rfloordiv__ = __round__ = __floor__ = __ceil__ = __int__ = _refusal(
        "rounding and remainders are not continuous: solve each piece on its own domain"
    )

    def __eq__(self, other: object) -> _Equality:  # type: ignore[override]
        operand = _lift(other)
        return NotImplemented if operand is None else _Equality(self - operand)

    def __neg__(self) -> Traced:
        return Traced(Node(Op.NEG), (self,))

    def __pos__(self) -> Traced:
        return self

    def __abs__(self) -> Traced:
        return _call("abs", self)

    def __float__(self) -> float:
        expression = self.expression()
        if expression.variables:
            raise InputError(f"the function turns its argument into a float: {_USE_OURS}")
        value = enclose_constant(expression, 25).midpoint
        return int(value.p) / int(value.q)

    def __repr__(self) -> str:
        return to_text(self.expression())

    def __getattr__(self, name: str) -> Callable[[], Traced]:
        # On an array of objects, numpy.sin calls each entry's method `sin`.
        if name not in FUNCTION_NAMES:
            raise AttributeError(f"a traced value has no attribute {name!r}")
        return lambda: _call(FUNCTION_NAMES[name], self)

    def __array_ufunc__(self, ufunc: object, method: str, *inputs: object, **options: object) -> object:
        name = getattr(ufunc, "__name__", "")
        if method != "__call__" or options or not (name in _UFUNCS or name in FUNCTION_NAMES):
            raise InputError(
                f"the array function {name} cannot be traced: write it with vr.sin, abs and so on"
            )
        function = _UFUNCS.get(name) or traced_function(name)
        numpy = sys.modules["numpy"]
        if not any(getattr(value, "ndim", 0) for value in inputs):
            return function(
                *[_operand(value[()] if isinstance(value, numpy.ndarray) else value) for value in inputs]
            )
        arrays = [numpy.array(value, dtype=object) for value in inputs]
        return numpy.frompyfunc(lambda *values: function(*map(_operand, values)), len(inputs), 1)(*arrays)

    def expression(self) -> Expression:
        graph = Graph()
        indices: dict[int, int] = {}
        waiting = [self]
        while waiting:
            value = waiting[-1]
            missing = [operand for operand in value._operands if id(operand) not in indices]
            if missing:
                waiting.extend(reversed(missing))
                continue
            operands = tuple(indices[id(operand)] for operand in waiting.pop()._operands)
            node = value._node
            indices[id(value)] = (
                combine(graph, node.op, *operands) if len(operands) == 2 else graph.copy(node, operands)
            )
        return graph.extract(indices[id(self)])


class _Equality:
    """The result of `==`: a function may return it, but not branch on it."""

    def __init__(self, difference: Traced) -> None:
        self.difference = difference

    __bool__ = _refusal(_NO_BRANCHES)


pi = Traced(Node(Op.PI))
e = Traced(Node(Op.E))


def _lift(value: object) -> Traced | None:
    if isinstance(value, Traced):
        return value
    parts = complex_value(value)
    if parts is None:
        return None
    if not parts[1]:
        return Traced(Node(Op.NUMBER, (), parts[0]))
    graph = Graph()
    return _from_expression(graph.extract(complex_number(graph, *parts)))


def _from_expression(expression: Expression) -> Traced:
    values: list[Traced] = []
    for node in expression:
        values.append(Traced(node, tuple(values[index] for index in node.operands)))
    return values[-1]


def _operand(value: object) -> Traced:
    operand = _lift(value)
    if operand is None:
        raise InputError(f"expected a number or an expression in the unknowns, not {type(value).__name__}")
    return operand


def _call(name: str, argument: object, order: object = 0) -> Traced:
    graph = Graph()
    integer = graph.order_of(name, graph.include(_operand(order).expression()))
    return Traced(Node(Op.CALL, (), name, integer), (_operand(argument),))


def traced_function(name: str) -> Callable[..., Traced]:
    """The function behind `vr.<name>`, for a name or an alias in FUNCTIONS.

    >>> traced_function("ln")(2) / 3
    log(2)/3
    """
    key = FUNCTION_NAMES[name]

    def plain(x: object) -> Traced:
        return _call(key, x)

    def with_order(n: object, x: object) -> Traced:
        return _call(key, x, n)

    function: Callable[..., Traced] = with_order if FUNCTIONS[key].takes_order else plain
    function.__name__ = function.__qualname__ = name
    function.__module__ = __name__.partition(".")[0]
    function.__doc__ = (
        f"The exact {key} of a number, or of an unknown inside a function that is being solved."
    )
    return function


# NumPy's and SciPy's array functions, where the name is not one of ours.
_UFUNCS: dict[str, Callable[..., object]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "negative": operator.neg,
    "positive": operator.pos,
    "equal": operator.eq,
    **dict.fromkeys(("divide", "true_divide"), operator.truediv),
    **dict.fromkeys(("power", "float_power"), operator.pow),
    **dict.fromkeys(("absolute", "fabs"), abs),
    "square": lambda x: x**2,
    "reciprocal": lambda x: 1 / x,
    "exp2": lambda x: 2**x,
    "expm1": lambda x: _call("exp", x) - 1,
    "log1p": lambda x: _call("log", 1 + x),
    "hypot": lambda x, y: _call("sqrt", x**2 + y**2),
    "j0": lambda x: _call("besselj", x, 0),
    "j1": lambda x: _call("besselj", x, 1),
    "y0": lambda x: _call("bessely", x, 0),
    "y1": lambda x: _call("bessely", x, 1),
    "jv": traced_function("besselj"),
    "yv": traced_function("bessely"),
    "yn": traced_function("bessely"),
}


def trace(
    function: Callable[..., object], declared: tuple[str, ...]
) -> tuple[list[Expression], tuple[str, ...]]:
    """The expressions that the function returns, and the names of its arguments in their order."""
    names = _parameters(function)
    if len(declared) == len(names) and set(declared) != set(names):
        names = declared
    try:
        result = function(*[Traced(Node(Op.VARIABLE, (), name)) for name in names])
    except InputError:
        raise
    except (TypeError, ValueError, AttributeError, NotImplementedError) as error:
        raise InputError(
            f"the function cannot be traced ({printable(str(error)[:120])}): "
            f"take one argument per unknown, and {_USE_OURS}"
        ) from error
    if hasattr(result, "tolist"):
        result = result.tolist()
    results = result if isinstance(result, list | tuple) else [result]
    return [_returned(value).expression() for value in results], names


def _returned(value: object) -> Traced:
    result = value.difference if isinstance(value, _Equality) else _lift(value)
    if result is None:
        raise InputError(
            f"the function must return an expression in its arguments, not {type(value).__name__}"
        )
    return result


def _parameters(function: Callable[..., object]) -> tuple[str, ...]:
    """The positional parameters that have no default; failing that, one unknown."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return ("x",)
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    names = [p.name for p in positional if p.default is p.empty] or [p.name for p in positional[:1]] or ["x"]
    check_unknowns(len(names), "arguments")
    return tuple(usable_name(name, names) for name in names)
