"""Values that record each operation, so that calling a function on them gives its expression."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NoReturn

from ...arithmetic.foreign import complex_value, decimal_value, warn_inexact
from ...errors import InputError
from ...functions import FUNCTIONS
from ...symbolic.calls import call_with
from ...symbolic.combining import combine, complex_number
from ...symbolic.expansion import complex_constant, is_algebraic
from ...symbolic.expression import Expression, Graph, Node, Op
from ...symbolic.printing import to_text
from ..constants import enclose_constant
from ..library_calls import may_leave_the_reals
from ..parameters.uncertain import ball_expression
from ..text.names import FUNCTION_NAMES
from .array_functions import ArrayFunctions
from .frames import PACKAGE, package, unrounded_base
from .recording import USE_OURS, current, is_recording, refuse

_NO_BRANCHES = (
    "the function compares or branches on its argument, so it is not one expression: "
    "write it with abs(), or solve each piece on its own domain"
)
_NOT_ANALYTIC = (
    "real parts, imaginary parts and conjugates of complex values cannot be traced: "
    "write the real and the imaginary part as two real equations in x and y"
)
_COMPLEX_TYPE = (
    "a number of complex type, such as 0j, gives a root or a logarithm values that a real problem does not "
    "have: use a real number there, and solve each piece on its own domain, or pass complex=True"
)
# Packages that ask for the type of an operand only to choose an operator.
_DISPATCHERS = (PACKAGE, "fractions", "sympy", "mpmath")


def _operator(op: Op, reflected: bool = False) -> Callable[[Traced, object], Traced]:
    def apply(self: Traced, other: object) -> Traced:
        if op is Op.POW and reflected and isinstance(other, float):
            other = unrounded_base(other)
        operand = self._partner(other)
        if operand is None:
            return NotImplemented  # type: ignore[no-any-return]
        left, right = (operand, self) if reflected else (self, operand)
        if current().vector and (result := _without_padding(op, left, right)) is not None:
            return result
        return Traced(Node(op), (left, right))

    return apply


def _without_padding(op: Op, left: Traced, right: Traced) -> Traced | None:
    """a + 0, 1*a and 0*unknown, of which a product with a sparse matrix is full. No gap is lost."""
    for number, other in ((left, right), (right, left)):
        value = None if number._has_complex_type else number._node.integer
        if (op is Op.ADD and value == 0) or (op is Op.MUL and value == 1):
            return other
        if op is Op.MUL and value == 0 and not other._operands:
            return number
    return None


def _refusal(message: str) -> Callable[..., NoReturn]:
    return lambda *_: refuse(message)


class Traced:
    """An exact constant such as 2*pi, or a value that depends on the unknowns."""

    __slots__ = ("_has_complex_type", "_node", "_operands", "_varies")

    def __init__(self, node: Node, operands: tuple[Traced, ...] = ()) -> None:
        self._node, self._operands = node, operands
        self._varies: bool = node.op is Op.VARIABLE or any(operand._varies for operand in operands)
        #: A number such as 0j is a part of it, so that on floats it would be computed in complex numbers.
        self._has_complex_type: bool = any(operand._has_complex_type for operand in operands)
        if self._has_complex_type and self._varies:
            self._check_real()

    def _check_real(self) -> None:
        op = self._node.op
        may_have_cut = op is Op.CALL or (op is Op.POW and self._operands[1]._node.integer is None)
        if (
            may_have_cut
            and is_recording()
            and not current().complex
            and may_leave_the_reals(self.expression())
        ):
            refuse(_COMPLEX_TYPE)

    __add__, __radd__ = _operator(Op.ADD), _operator(Op.ADD, reflected=True)
    __sub__, __rsub__ = _operator(Op.SUB), _operator(Op.SUB, reflected=True)
    __mul__, __rmul__ = _operator(Op.MUL), _operator(Op.MUL, reflected=True)
    __truediv__, __rtruediv__ = _operator(Op.DIV), _operator(Op.DIV, reflected=True)
    __pow__, __rpow__ = _operator(Op.POW), _operator(Op.POW, reflected=True)
    __xor__ = __rxor__ = _refusal("in Python a power is written x**2, not x^2")
    __bool__ = __lt__ = __le__ = __gt__ = __ge__ = _refusal(_NO_BRANCHES)
    __mod__ = __rmod__ = __floordiv__ = __rfloordiv__ = __int__ = __trunc__ = __divmod__ = __rdivmod__ = (
        _refusal("int(), // and % are not continuous, and are not traced: write them with vr.floor")
    )

    def __floor__(self) -> Traced:
        return _call("floor", self)

    def __ceil__(self) -> Traced:
        return _call("ceil", self)

    def __round__(self, places: int | None = None) -> Traced:
        if places is None:
            return _call("round", self)
        scale = _operand(10) ** places
        return _call("round", self * scale) / scale

    def __eq__(self, other: object) -> Equality:  # type: ignore[override]
        operand = self._partner(other)
        return NotImplemented if operand is None else Equality(self - operand)

    def _partner(self, other: object) -> Traced | None:
        """The other operand of a binary operator."""
        if current().unconverted and type(other).__module__.startswith(("sympy", "mpmath")):
            current().unconverted.discard(id(self))
        return lift(other)

    def __neg__(self) -> Traced:
        return Traced(Node(Op.NEG), (self,))

    def __pos__(self) -> Traced:
        return self

    def __abs__(self) -> Traced:
        return _call("abs", self)

    def __float__(self) -> float:
        expression = self.expression()
        if expression.variables:
            arrays = "; make arrays with numpy.zeros_like(v) or dtype=object" * current().vector
            refuse(f"the function turns its argument into a float: {USE_OURS}{arrays}")
        enclosure = enclose_constant(expression, 25)
        value = int(enclosure.midpoint.p) / int(enclosure.midpoint.q)
        if is_recording() and (enclosure.width or enclosure.lower != decimal_value(repr(value))):
            # Only a call of float() shows that the rounding is meant.
            if "float" not in sys._getframe(1).f_code.co_names:
                refuse(f"the function rounds an exact constant to a float: {USE_OURS}")
            warn_inexact(f"the function rounds an exact constant to the float {value!r}")
        return value

    def _sympy_(self) -> object:
        from sympy import SympifyError

        from .to_sympy import sympy_constant

        expression = self.expression()
        if expression.variables:
            current().unconverted.add(id(self))
            raise SympifyError("an unknown")
        return sympy_constant(expression)

    def _parts(self) -> tuple[Traced, Traced]:
        expression = self.expression()
        if not expression.variables and (parts := complex_constant(expression)):
            return _operand(parts[0]), _operand(parts[1])
        if current().complex or any(node.op is Op.I for node in expression):
            refuse(_NOT_ANALYTIC)
        return self, _operand(0)

    @property
    def real(self) -> Traced:
        return self._parts()[0]

    @property
    def imag(self) -> Traced:
        return self._parts()[1]

    def conjugate(self) -> Traced:
        real, imaginary = self._parts()
        return real if imaginary._node.integer == 0 else real - imaginary * 1j

    def __repr__(self) -> str:
        return to_text(self.expression())

    @property  # type: ignore[misc]
    def __class__(self) -> type[Traced]:
        # isinstance() asks for this before it answers no.
        frame = sys._getframe(1)
        if frame.f_globals.get("__name__") == "mpmath.ctx_iv" and frame.f_code.co_name.startswith("lop_"):
            # An interval raises an error on a foreign operand, but leaves one of its own kind to us.
            return type(frame.f_locals[frame.f_code.co_varnames[0]])
        if package(frame) == "abc" and frame.f_back:
            frame = frame.f_back
        if package(frame) not in _DISPATCHERS:
            current().type_tested = True
        return Traced

    def __getattr__(self, name: str) -> Callable[..., Traced]:
        # On an array of objects, numpy.sin calls each entry's method `sin`.
        if name in FUNCTION_NAMES:
            return partial(_call, FUNCTION_NAMES[name], self)
        # NumPy and mpmath ask for these before they put a value in an array, or give up converting it.
        if name == "__array_struct__":
            current().in_array = True
        elif name == "_mpmath_":
            current().unconverted.add(id(self))
        elif package(sys._getframe(1)) not in (*_DISPATCHERS, "numpy") and not name.startswith("_"):
            current().type_tested = True
        raise AttributeError(f"a traced value has no attribute {name!r}")

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: object, **options: object) -> object:
        return array_functions.apply(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: object, arguments: Any, options: Any) -> object:
        check_array_function(function.__name__, [self])
        return function._implementation(*arguments, **options)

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
            is_operator = len(operands) == 2 and node.op is not Op.CALL
            indices[id(value)] = (
                combine(graph, node.op, *operands) if is_operator else graph.copy(node, operands)
            )
        return graph.extract(indices[id(self)])


class Equality:
    """The result of `==`: a function may return it, but not branch on it."""

    def __init__(self, difference: Traced) -> None:
        self.difference = difference

    __bool__ = _refusal(_NO_BRANCHES)


pi = Traced(Node(Op.PI))
e = Traced(Node(Op.E))


def lift(value: object) -> Traced | None:
    """A traced value, a number or a constant of SymPy, as a traced value."""
    if isinstance(value, Traced):
        return value
    try:
        if ball := ball_expression(value):
            return from_expression(ball)
        parts = complex_value(value)
        if (
            parts is None
            and type(value).__module__.startswith("sympy")
            and getattr(value, "is_number", False)
        ):
            from .from_sympy import sympy_expression

            return from_expression(sympy_expression(value))
    except InputError as error:
        refuse(error)
    if parts is None:
        return None
    if getattr(getattr(value, "real", None), "itemsize", 8) < 8:
        current().narrow_floats = True
    if not parts[1]:
        number = Traced(Node(Op.NUMBER, (), parts[0]))
        number._has_complex_type = isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real)
        return number
    graph = Graph()
    return from_expression(graph.extract(complex_number(graph, *parts)))


def from_expression(expression: Expression, variables: Mapping[str, Traced] | None = None) -> Traced:
    """With the given values in place of `variables`."""
    values: list[Traced] = []
    for node in expression:
        current().imaginary |= node.op is Op.I
        operands = tuple(values[index] for index in node.operands)
        given = variables.get(node.name) if variables and node.op is Op.VARIABLE else None
        values.append(Traced(node, operands) if given is None else given)
    return values[-1]


def _operand(value: object) -> Traced:
    operand = lift(value)
    if operand is None:
        refuse(f"expected a number or an expression in the unknowns, not {type(value).__name__}")
    return operand


def _call(name: str, *arguments: object) -> Traced:
    if len(arguments) == 1 == len(FUNCTIONS[name].arguments):
        return Traced(Node(Op.CALL, (), name), (_operand(arguments[0]),))
    return _built(lambda graph, nodes: call_with(graph, name, nodes), arguments)


def _built(build: Callable[[Graph, list[int]], int], arguments: Sequence[object]) -> Traced:
    """What `build` makes of the arguments. It sees the value of each that is a rational constant."""
    graph, named = Graph(), {str(place): _operand(argument) for place, argument in enumerate(arguments)}
    nodes = [
        graph.variable(name) if operand._varies else graph.include(operand.expression())
        for name, operand in named.items()
    ]
    try:
        return from_expression(graph.extract(build(graph, nodes)), named)
    except InputError as error:
        refuse(error)


def traced_function(name: str) -> Callable[..., Traced]:
    """The function behind `vr.<name>`, for a name or an alias in FUNCTIONS.

    >>> traced_function("ln")(2) / 3
    log(2)/3
    """
    key = FUNCTION_NAMES[name]

    def function(*arguments: object, **named: object) -> Any:
        arguments += tuple(
            named.pop(word) for word in FUNCTIONS[key].arguments[len(arguments) :] if word in named
        )
        if named:
            raise TypeError(f"{name}() got an unexpected keyword argument {next(iter(named))!r}")
        if any(getattr(argument, "ndim", 0) for argument in arguments):
            return array_functions.entrywise(partial(_call, key), arguments)
        return _call(key, *arguments)

    function.__name__ = function.__qualname__ = name
    function.__module__ = __name__.partition(".")[0]
    function.__doc__ = (
        f"The exact {key} of a number, or of an unknown inside a function that is being solved."
    )
    return function


array_functions = ArrayFunctions(_operand, _built)


def check_array_function(name: str, entries: Iterable[object]) -> None:
    """Refuse NumPy's functions that take any object for a real number that is defined."""
    if name in ("iscomplex", "iscomplexobj", "isreal", "isrealobj", "norm", "angle"):
        for entry in entries:
            _operand(entry)._parts()
    elif name == "nan_to_num":
        check_always_defined(_operand(entry).expression() for entry in entries)


def check_always_defined(expressions: Iterable[Expression]) -> None:
    if not all(is_algebraic(expression, imaginary=True) for expression in expressions):
        refuse("nan_to_num gives a value where the expression has none: solve each piece on its own domain")
