"""An equation that is read once, and serves for any rational values of its parameters."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

from flint import fmpq

from ..arithmetic.interval import Interval
from ..errors import InputError
from ..symbolic.expansion import is_algebraic
from ..symbolic.expression import Expression, Node, Op
from ..symbolic.printing import to_text
from .model import Equation, Parameter
from .parameters.scope import current_scope, new_scope
from .parameters.uncertain import substituted, uncertain_number
from .validation import check_operations

_LONGEST_TEXT = 10_000
_LONGEST_VALUE = 1024  # bits
_MARK = fmpq(-1, 2**89 - 1)

#: Reads a text in the current scope, given the declared unknowns.
Reader = Callable[[str, tuple[str, ...]], tuple[tuple[Equation, ...], tuple[Parameter, ...]]]
#: Each name with its value, or with None if it is to stay open.
_Names = tuple[tuple[str, Expression | None], ...]


@dataclass(frozen=True)
class Template:
    """An expression, not a rational function, in one unknown and in parameters.

    No parameter is part of a constant exponent, where an integer would change the power's domain. So for any
    values the expression is defined where the equation with those values put in is, and equals it.
    """

    text: str
    unknown: str
    parameters: tuple[str, ...]
    expression: Expression = field(compare=False)
    #: Whether some values make a constant divisor or base that is refused.
    needs_checks: bool = field(compare=False)


class TemplateEquation(Equation):
    """A template with values. They are put in only when the expression or its text is asked for."""

    __slots__ = ("template", "values")

    def __init__(self, template: Template, values: tuple[fmpq, ...]) -> None:
        super().__init__(Expression(), (template.unknown,))
        self.template, self.values = template, values

    @property
    def expression(self) -> Expression:
        if not self._expression:
            numbers = (Expression([Node(Op.NUMBER, (), value)]) for value in self.values)
            values = dict(zip(self.template.parameters, numbers, strict=True))
            self._expression = substituted(self.template.expression, values.get)
        return self._expression

    def __reduce__(self) -> tuple[object, ...]:
        return TemplateEquation, (self.template, self.values)


@dataclass(frozen=True)
class _Reading:
    """`sources` are the names of the template's parameters in the scope."""

    template: Template | None
    sources: tuple[str, ...] = ()
    used: frozenset[str] = frozenset()
    #: The names that must have their values before the text can be a template.
    fixed: frozenset[str] = frozenset()


def from_template(text: str, declared: tuple[str, ...], read: Reader) -> TemplateEquation | None:
    """The real equation that the text is in the current scope, if a template serves for it."""
    scope = current_scope()
    # With 0 put in, an equation is often of another kind.
    numbers = {
        name: number
        for name, value in scope.defined.items()
        if isinstance(number := value[-1].value, fmpq) and number and number.height_bits() <= _LONGEST_VALUE
    }
    if len(text) > _LONGEST_TEXT or any(
        scope.defined[name].variables for name in scope if name not in numbers
    ):
        return None
    while numbers:
        names = tuple([(name, None if name in numbers else value) for name, value in scope.defined.items()])
        reading = _read(text, declared, names, read)
        if reading is not None and reading.template is not None:
            equation = TemplateEquation(reading.template, tuple([numbers[name] for name in reading.sources]))
            scope.used |= reading.used
            if reading.template.needs_checks:
                check_operations(equation.expression, complex=False)
            return equation
        # An order, or a bound of a sum, cannot be read without its value.
        fixed = (
            {name for name, number in numbers.items() if number.q == 1} if reading is None else reading.fixed
        )
        if not fixed:
            break
        numbers = {name: number for name, number in numbers.items() if name not in fixed}
    return None


@lru_cache(maxsize=256)
def _read(text: str, declared: tuple[str, ...], names: _Names, read: Reader) -> _Reading | None:
    """None if the text is refused. An open name is read as an uncertain parameter that tells its place."""
    with new_scope() as scope:
        for place, (name, value) in enumerate(names):
            scope.defined[name] = value or uncertain_number(Interval(_MARK, fmpq(place)))
        try:
            (equation,), parameters = read(text, declared)
        except InputError:
            return None
    open_places = {
        Interval(_MARK, fmpq(place)): name for place, (name, value) in enumerate(names) if not value
    }
    sources = {name: open_places.get(interval, "") for name, interval in parameters}
    expression, (unknown,) = equation.expression, equation.variables
    # The text may have uncertain numbers of its own.
    if not all(sources.values()) or sorted(sources.values()) != sorted(scope.used & {*open_places.values()}):
        return _Reading(None)
    held: list[frozenset[str]] = []  # the variables in each node
    for node in expression:
        own = [node.name] if node.op is Op.VARIABLE else []
        held.append(frozenset(own).union(*(held[k] for k in node.operands)))

    def parameters_alone(op: Op, operand: int) -> set[str]:
        found = (held[node.operands[operand]] for node in expression if node.op is op)
        return {sources[name] for variables in found if unknown not in variables for name in variables}

    if in_exponents := parameters_alone(Op.POW, 1):
        return _Reading(None, fixed=frozenset(in_exponents))
    if is_algebraic(expression, quotients=True):
        return _Reading(None)
    needs_checks = bool(parameters_alone(Op.DIV, 1) or parameters_alone(Op.POW, 0))
    template = Template(to_text(expression), unknown, tuple(sources), expression, needs_checks)
    return _Reading(template, tuple(sources.values()), frozenset(scope.used))
