"""SymPy's expressions, equations and polynomials, walked without recursion or evaluation."""

from functools import reduce

import sympy
from sympy.core.function import AppliedUndef

from ...arithmetic.foreign import real_value
from ...errors import InputError
from ...functions.libraries import library_formula
from ...symbolic.calls import call_with
from ...symbolic.combining import combine, total
from ...symbolic.expression import Expression, Graph, Op
from ...symbolic.formulas import build_formula
from ..messages import printable
from ..parameters.scope import current_scope
from .sympy_sums import Terms

_TOTALS = sympy.Sum, sympy.Product
_CONSTANTS = {sympy.pi: Op.PI, sympy.E: Op.E, sympy.I: Op.I}


def univariate_coefficients(item: sympy.Basic) -> tuple[list[object], tuple[str]] | None:
    """The coefficients and the unknown of a Poly in one symbol with rational coefficients."""
    if (
        item.is_Poly
        and item.is_univariate
        and item.gen.is_Symbol
        and (item.domain.is_ZZ or item.domain.is_QQ)
    ):
        return item.all_coeffs(), (item.gen.name,)
    return None


def sympy_expression(item: sympy.Basic) -> Expression:
    if item.is_Poly:
        if item.domain.is_FiniteField:
            raise InputError("a polynomial over a finite field has no real or complex roots")
        item = item.as_expr()
    elif isinstance(item, sympy.Lambda):
        item = item.expr
    graph = Graph()
    symbols: dict[str, sympy.Basic] = {}
    # Keyed by identity, since SymPy's hash recurses. Holding each part keeps its identity its own.
    done: dict[int, tuple[sympy.Basic, int]] = {}
    waiting, terms = [item], Terms(sympy_expression)
    while waiting:
        part = waiting[-1]
        arguments = terms.of(part) if isinstance(part, _TOTALS) else _arguments(part)
        missing = [argument for argument in arguments if id(argument) not in done]
        if missing:
            _check_supported(part)
            waiting.extend(missing)
            continue
        waiting.pop()
        if part.is_Symbol and symbols.setdefault(part.name, part) != part:
            raise InputError(f"two different SymPy symbols are both named {printable(part.name)}")
        done[id(part)] = (
            part,
            _convert(graph, part, [done[id(argument)][1] for argument in arguments], part is item),
        )
    return graph.extract(done[id(item)][1])


def _arguments(part: sympy.Basic) -> tuple[sympy.Basic, ...]:
    if isinstance(part, sympy.hyper):
        above, below, x = part.args
        return *above.args, *below.args, x
    return tuple(part.args)


def _check_supported(part: sympy.Basic) -> None:
    if isinstance(part, _TOTALS):
        return
    if not (part.is_Add or part.is_Mul or part.is_Pow or isinstance(part, sympy.Eq | sympy.Min | sympy.Max)):
        _formula(part)


def _formula(part: sympy.Basic) -> str:
    if isinstance(part, sympy.hyper):
        formula = library_formula("mpmath", f"hyp{len(part.ap)}f{len(part.bq)}", len(_arguments(part)))
    elif type(part).__module__ == "sympy.codegen.cfunctions":
        formula = library_formula("math", type(part).__name__.lower(), len(part.args))
    else:
        formula = library_formula("sympy", type(part).__name__, len(part.args))
    if formula is None or isinstance(part, AppliedUndef):
        raise _unsupported(part)
    return formula


def _unsupported(part: sympy.Basic) -> InputError:
    if part in (sympy.true, sympy.false):
        return InputError(f"SymPy has already reduced the equation to {part}, so it has no unknown")
    return InputError(f"SymPy's {printable(type(part).__name__)} is not supported in this form")


def _convert(graph: Graph, part: sympy.Basic, operands: list[int], outermost: bool) -> int:
    if not operands:
        return _atom(graph, part)
    if part.is_Add:
        # SymPy keeps the constant term first.
        return total(graph, reversed(operands))
    if isinstance(part, sympy.Sum):
        return total(graph, operands)
    if part.is_Mul or isinstance(part, sympy.Product):
        factors = sorted(operands, key=lambda factor: _is_reciprocal(graph, factor))
        return reduce(lambda left, right: _multiply(graph, left, right), factors)
    if part.is_Pow:
        if part.exp.is_Rational and (abs(part.exp.p), part.exp.q) == (1, 2):
            root = graph.call("sqrt", operands[0])
            return root if part.exp.p == 1 else graph.pow(root, graph.number(-1))
        return graph.pow(*operands)
    if isinstance(part, sympy.Eq) and outermost:
        return operands[0] if graph[operands[1]].integer == 0 else combine(graph, Op.SUB, *operands)
    if isinstance(part, sympy.Min | sympy.Max):
        return call_with(graph, type(part).__name__.lower(), operands)
    return build_formula(graph, _formula(part), operands)


def _is_reciprocal(graph: Graph, index: int) -> bool:
    return graph[index].op is Op.POW and graph[graph[index].operands[1]].integer == -1


def _multiply(graph: Graph, left: int, right: int) -> int:
    """The product, with a*b^(-1) written a/b."""
    if _is_reciprocal(graph, right):
        return combine(graph, Op.DIV, left, graph[right].operands[0])
    return combine(graph, Op.MUL, left, right)


def _atom(graph: Graph, part: sympy.Basic) -> int:
    if part.is_Symbol:
        scope = current_scope()
        return graph.include(scope[part.name]) if part.name in scope else graph.variable(part.name)
    if part in _CONSTANTS:
        return graph.constant(_CONSTANTS[part])
    value = real_value(part) if part.is_Rational or part.is_Float else None
    if value is None:
        raise _unsupported(part)
    return graph.number(value)
