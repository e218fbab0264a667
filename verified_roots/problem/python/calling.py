"""Call a function on traced unknowns, given one by one or as a vector, and collect what it returns."""

import dis
import inspect
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain, takewhile

from ...arithmetic.foreign import without_float_warnings
from ...errors import InputError
from ...limits import check_unknowns
from ...symbolic.expression import Expression, Node, Op
from ..messages import printable
from ..sources import Setting
from ..text.names import usable_name
from .arguments import with_values
from .comparison import differs_on_numbers
from .recording import USE_OURS, Recording, recorded
from .tracing import Equality, Traced, check_always_defined, lift

Function = Callable[..., object]
Trace = tuple[list[Expression], tuple[str, ...]]

_FAILURES = (TypeError, ValueError, AttributeError, NotImplementedError, IndexError, OverflowError)
_NEEDS_SIZE = (
    "the function takes a vector, whose length is not known: give near=, variables=, "
    "or a domain with an interval for each unknown"
)


class _NotScalarError(InputError):
    """The function fails on its only argument, which may be meant as a vector."""


def trace(function: Function, declared: tuple[str, ...], setting: Setting) -> Trace:
    """The expressions that the function returns, and the names of the unknowns in their order."""
    function = with_values(function)
    names, starred = _parameters(function)
    size = len(declared) or setting.size
    if len(declared) == len(names):
        names = _matched(declared, names) or declared
    several = setting.alone and size > 1 and len(names) == 1
    if not several:
        try:
            return _trace(function, names, Recording(setting.complex)), names
        except _NotScalarError as error:
            if not size:
                raise InputError(str(error)) from error.__cause__
    check_unknowns(size)
    stem = names[0] + "_" * names[0][-1].isdigit()
    numbered = tuple(f"{stem}{index}" for index in range(size))
    given = declared or setting.names or numbered
    names = _matched(given, numbered) or _matched(given, _unpacked_names(function)) or given
    if starred:
        return _trace(function, names, Recording(setting.complex)), names
    return _trace_vector(function, names, setting.complex), names


def _matched(given: tuple[str, ...], own: tuple[str, ...]) -> tuple[str, ...]:
    """The given names in the function's order, if they are its own names; else none."""
    spelt = {usable_name(name, given): name for name in given}
    usable = [usable_name(name, own) for name in own]
    return tuple(spelt[name] for name in usable) if sorted(usable) == sorted(spelt) else ()


def _unpacked_names(function: Function) -> tuple[str, ...]:
    """The x and y of the first `x, y = v`, where v is an argument of the function."""
    while isinstance(function := inspect.unwrap(function), partial):
        function = function.func
    if (code := getattr(function, "__code__", None)) is None:
        return ()
    steps = list(dis.get_instructions(code))
    for place, step in enumerate(steps):
        if (
            step.opname == "UNPACK_SEQUENCE"
            and steps[place - 1].argval in code.co_varnames[: code.co_argcount]
        ):
            stores = takewhile(lambda store: store.opname.startswith("STORE_"), steps[place + 1 :])
            # From Python 3.13 on, one instruction may name two variables.
            groups = (store.argval if isinstance(store.argval, tuple) else [store.argval] for store in stores)
            return tuple(chain.from_iterable(groups))[: step.argval]
    return ()


def _trace_vector(function: Function, names: tuple[str, ...], complex: bool) -> list[Expression]:
    try:
        from .vector import with_object_arrays
    except ImportError:
        return _trace(lambda *values: function(list(values)), names, Recording(complex, vector=True))
    try:
        return _trace(partial(_on_vector, function), names, Recording(complex, vector=True))
    except InputError:
        if (copy := with_object_arrays(function)) is None:
            raise
    return _trace(partial(_on_vector, copy), names, Recording(complex, vector=True))


def _on_vector(function: Function, *values: Traced) -> object:
    import numpy

    from .vector import as_vector

    return function(as_vector(values) if isinstance(values[0], Traced) else numpy.array(values))


def _trace(function: Function, names: tuple[str, ...], recording: Recording) -> list[Expression]:
    unknowns = [Traced(Node(Op.VARIABLE, (), name)) for name in names]
    try:
        with recorded(recording):
            result = function(*unknowns)
    except InputError:
        raise
    except _FAILURES as error:
        raise recording.refusal or _failure(error, len(names), recording) from error
    recording.raise_refusal()
    expressions = _expressions(result)
    # No method of a traced value hears of these two.
    used = _names_used(function)
    recording.type_tested |= "type" in used
    if "nan_to_num" in used and recording.in_array:
        check_always_defined(expressions)
    if recording.is_doubtful:
        _compare(function, unknowns, expressions, names, recording)
    return expressions


def _names_used(function: Function) -> tuple[str, ...]:
    """The global names and the attributes in the function's own code."""
    if isinstance(function, partial):
        function = function.args[0] if function.func is _on_vector else function.func
    function = inspect.unwrap(function)
    return function.__code__.co_names if inspect.isfunction(function) else ()


def _failure(error: Exception, count: int, recording: Recording) -> InputError:
    cause = printable(str(error)[:120])
    if isinstance(error, OverflowError):
        return InputError(
            f"a number overflows a float ({cause}): for a huge c, write c**x as vr.exp(x * vr.log(c))"
        )
    if recording.vector:
        return InputError(f"the function cannot be traced on a vector of {count:,} ({cause}): {USE_OURS}")
    signs = ("subscriptable", "iterable", "len()", "'shape'", "'size'", "'copy'", "matmul", "index", "0-d")
    kind = _NotScalarError if count == 1 else InputError
    if count == 1 and any(sign in cause for sign in signs):
        return kind(f"{_NEEDS_SIZE} ({cause})")
    return kind(f"the function cannot be traced ({cause}): take one argument per unknown, and {USE_OURS}")


def _compare(
    function: Function,
    unknowns: Sequence[Traced],
    expressions: list[Expression],
    names: tuple[str, ...],
    recording: Recording,
) -> None:
    def call(point: Sequence[object]) -> list[Expression]:
        with recorded(Recording(recording.complex, recording.vector)):
            return _expressions(function(*point))

    with without_float_warnings():
        # A function that changes from call to call cannot be compared with itself.
        if differs_on_numbers(call, expressions, names, recording) and call(unknowns) == expressions:
            raise InputError(
                "the function gives other values on numbers than when it is traced: write it without tests "
                "of its argument's type, and without real parts, imaginary parts or norms of complex arrays"
            )


def _expressions(result: object) -> list[Expression]:
    """One for each entry, however the lists and arrays are nested."""
    if getattr(result, "ndim", None) == 0 and hasattr(result, "flat"):
        result = result.flat[0]
    elif hasattr(result, "tolist"):
        result = result.tolist()
    if isinstance(result, list | tuple):
        return [expression for entry in result for expression in _expressions(entry)]
    value = result.difference if isinstance(result, Equality) else lift(result)
    if value is None:
        raise InputError(
            f"the function must return an expression in its arguments, not {type(result).__name__}"
        )
    return [value.expression()]


def _parameters(function: Function) -> tuple[tuple[str, ...], bool]:
    """The positional parameters that have no default, or one unknown; and whether there is only *args."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return ("x",), False
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    names = [p.name for p in positional if p.default is p.empty] or [p.name for p in positional[:1]] or ["x"]
    check_unknowns(len(names), "arguments")
    starred = not positional and any(p.kind is p.VAR_POSITIONAL for p in parameters)
    return tuple(usable_name(name, names) for name in names), starred
