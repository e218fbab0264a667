"""From the arguments of a call to a `Problem`."""

import numbers
from collections.abc import Iterable, Mapping, Sequence

from flint import fmpq_poly, fmpz, fmpz_poly

from ..arithmetic.interval import Span
from ..errors import InputError, LimitError
from ..limits import MAX_DIGITS, check_unknowns
from ..symbolic.expression import Expression
from .coefficients import Coefficients, from_flint, from_list
from .domain import domain_shape, guess_size, read_domain, read_near
from .exponents import with_integer_exponents
from .messages import quoted
from .model import Equation, Parameter, PolynomialEquation, Problem
from .parameters.definitions import check_used, define, exact_values, hold_places, read_let, take_assignments
from .parameters.notation import read_texts, warn_of_plus_minus
from .parameters.scope import current_scope, new_scope
from .parameters.uncertain import name_parameters
from .scalars import is_constant
from .sources import FileProblem, Setting, Source
from .template import from_template
from .text.lookalikes import warn_of_two_logarithms
from .text.names import check_variable_name, usable_name
from .validation import NEEDS_COMPLEX, check_operations, choose_variables

# So many entries tell a list of equations from one of coefficients.
_SAMPLE = 10

# Under a timeout, irrational ends and guesses get no more digits, since no clock can stop their evaluation.
_TIMED_DIGITS = 1000


def build_problem(
    equations: Sequence[object],
    *,
    domain: object = None,
    digits: int = 30,
    complex: bool = False,
    near: object = None,
    variables: Sequence[str] | None = None,
    let: object = None,
    defaults: Mapping[str, object] | None = None,
    timed: bool = False,
) -> Problem:
    """The problem that these arguments of `solve` describe, or an InputError that says what is wrong.

    `defaults` are values, as in `let`, that need not be used and that give way to any other.

    >>> problem = build_problem(["x³ = 2x + 5"], domain="[2, 2.1]")
    >>> problem.equations[0].text, problem.domain
    ('x^3 - (2*x + 5)', (Span(lower=2, upper=21/10),))
    """
    digits = check_digits(digits)
    from_file = False
    if len(equations) == 1 and isinstance(file := equations[0], FileProblem):
        equations, complex = file.equations, complex or file.complex
        variables = file.variables if variables is None else variables
        from_file = True
    complex = bool(complex)
    declared = _declared(variables, complex)
    values = read_let(let)
    from_let, defaults = set(values), defaults or {}
    if twice := from_let.intersection(declared):
        raise InputError(f"{quoted(min(twice))} has a value, and cannot be among the variables")
    size, named = (0, ()) if complex else domain_shape(domain)
    with new_scope() as scope:
        hold_places(scope, [*values, *defaults])
        equations = _unpacked(equations)
    shown = len(declared) or size or (0 if near is None or complex else guess_size(near))
    equations = take_assignments(equations, values, defaults, {*declared, *named}, shown, from_file)
    _check_count(len(equations), complex)
    if len(equations) > 1:
        size = len(equations)
    elif near is not None and not complex:
        size = guess_size(near)
    setting = Setting(len(equations) == 1, complex, size, named if len(named) == size else ())
    end_digits = min(digits, _TIMED_DIGITS) if timed else digits
    with new_scope() as scope:
        define(scope, {**defaults, **values}, complex, end_digits)
        prepared = None
        if scope and not complex and len(equations) == 1 and isinstance(text := equations[0], str):
            prepared = from_template(text, declared, _read_real_text)
        built, parameters = ((prepared,), ()) if prepared else _build_equations(equations, declared, setting)
        names = built[0].variables
        coordinates = ("re", "im") if complex else names
        whole = (Span(),) * len(coordinates)
        outer, inner = (
            (whole, whole) if domain is None else read_domain(domain, coordinates, end_digits, complex)
        )
        start = None if near is None else read_near(near, len(coordinates), complex, end_digits)
    check_used(scope, values, from_let)
    given = domain is not None and not (isinstance(domain, list | tuple | dict) and not domain)
    return Problem(names, built, complex, outer, inner, start, digits, given, parameters, exact_values(scope))


def check_digits(digits: object) -> int:
    if isinstance(digits, bool) or not isinstance(digits, int | fmpz | numbers.Integral) or int(digits) < 1:
        raise InputError("digits must be a whole number, 1 or more")
    if int(digits) > MAX_DIGITS:
        raise LimitError(f"the digits asked for pass the limit of {MAX_DIGITS:,}")
    return int(digits)


def _declared(variables: object, complex: bool) -> tuple[str, ...]:
    if variables is None:
        return ()
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    names = tuple(map(str, variables)) if isinstance(variables, Iterable) else (str(variables),)
    check_unknowns(len(names))
    for name in names:
        check_variable_name(name, complex)
    if len(set(names)) < len(names):
        raise InputError("the variables must have different names")
    return names


def _unpacked(given: Sequence[object]) -> Sequence[object]:
    """The equations, also if they come together as one argument."""
    if len(given) != 1 or isinstance(inner := given[0], str | Expression | fmpz_poly | fmpq_poly):
        return given
    if not isinstance(inner, list | tuple):
        from .python.ecosystem import listed_equations

        inner = listed_equations(inner) or ()
    return inner if _are_equations(inner) else given


def _build_equations(
    given: Sequence[object], declared: tuple[str, ...], setting: Setting
) -> tuple[tuple[Equation, ...], tuple[Parameter, ...]]:
    complex = setting.complex
    sources: list[Source] = []
    order = declared
    for item in given:
        found, names = _sources(item, order, setting)
        sources += found
        if not order and len(names) >= len(given):
            order = names
    _check_count(len(sources), complex)
    if isinstance(polynomial := sources[0], Coefficients) and len(sources) == 1:
        return (_polynomial_equation(polynomial, order, complex),), ()
    if any(isinstance(source, Coefficients) for source in sources):
        raise InputError(
            "a list of coefficients is a whole problem, and cannot be one of several equations; "
            "if it is the domain, write domain=(a, b)"
        )
    texts = [source for source in sources if isinstance(source, str)]
    for text in texts:
        warn_of_plus_minus(text)
    parsed = iter(read_texts(texts, order, complex))
    for text in texts:
        warn_of_two_logarithms(text)
    expressions = [source if isinstance(source, Expression) else next(parsed) for source in sources]
    try:
        variables = choose_variables(expressions, order, complex)
    except InputError as error:
        scope = current_scope()
        unused = [name for name in scope if name not in scope.used]
        note = f"; no equation uses {quoted(unused[0])}, which has a value" if unused else ""
        raise type(error)(f"{error}{note}") from None
    expressions = [*map(with_integer_exponents, expressions)]
    for expression in expressions:
        check_operations(expression, complex)
    if "i" in variables:
        # A certificate keeps the name i for the imaginary unit.
        name = usable_name("i", variables)
        variables = tuple(name if variable == "i" else variable for variable in variables)
        expressions = [expression.renamed("i", name) for expression in expressions]
    expressions, parameters = name_parameters(expressions, variables)
    return tuple([Equation(expression, variables) for expression in expressions]), parameters


def _read_real_text(
    text: str, declared: tuple[str, ...]
) -> tuple[tuple[Equation, ...], tuple[Parameter, ...]]:
    return _build_equations([text], declared, Setting(True, False, 0, ()))


def _check_count(count: int, complex: bool) -> None:
    if not count:
        raise InputError("give one equation, or n equations in n unknowns")
    check_unknowns(count, "equations")
    if complex and count > 1:
        raise InputError("complex roots are found for one equation, not for a system")


def _are_equations(items: Sequence[object]) -> bool:
    """Whether a list holds equations rather than coefficients."""
    return bool(items) and not any(map(is_constant, items[:_SAMPLE]))


def _sources(
    item: object, declared: tuple[str, ...], setting: Setting
) -> tuple[Sequence[Source], tuple[str, ...]]:
    """The equations in one argument, and the order of the unknowns if it fixes one."""
    if isinstance(item, str | Expression):
        return [item], ()
    if isinstance(item, list | tuple):
        return [from_list(item, declared)], ()
    if isinstance(item, fmpz_poly | fmpq_poly):
        return [from_flint(item)], ()
    from .python.ecosystem import foreign_sources

    return foreign_sources(item, declared, setting)


def _polynomial_equation(polynomial: Coefficients, declared: tuple[str, ...], complex: bool) -> Equation:
    if len(declared) > 1:
        raise InputError("a list of coefficients has one unknown, but several variables are named")
    if polynomial.imaginary and not complex:
        raise InputError(NEEDS_COMPLEX)
    variable = declared[0] if declared else "z" if complex else "x"
    check_variable_name(variable, complex)
    return PolynomialEquation(*polynomial, usable_name(variable, ()))
