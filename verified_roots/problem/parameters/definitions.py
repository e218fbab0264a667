"""Give names their values: from `let`, and from the assignments that come before the equations."""

import re
import unicodedata
import warnings
from collections.abc import Collection, Mapping, Sequence

from ...arithmetic.foreign import DECIMAL, decimal_value
from ...arithmetic.interval import Interval
from ...errors import InputError, LimitError
from ...symbolic.expression import Expression, Graph, Node, Op
from ...symbolic.printing import to_text
from ..messages import listed, quoted
from ..scalars import constant_expression, open_expression
from ..text.code import plain_code
from .notation import interval_between, read_texts
from .scope import Scope, new_scope
from .uncertain import described, is_uncertain, uncertain_number, unknowns_of

_ASSIGNMENT = re.compile(r"\s*\\?([^\W\d]\w*)\s*:?=(?!=)([^=]*)")
_NEXT_DEFINITION = re.compile(r"[;\n]|,(?=\s*[^\W\d]\w*\s*=)")
_PAIR = re.compile(r"\s*\(([^(),]+),([^(),]+)\)\s*")
_LONGEST_SHOWN = 200


def read_let(let: object) -> dict[str, object]:
    """The values by name, from a mapping, from text such as "a=1; b=2", or from a list of such texts."""
    if let is None:
        return {}
    texts = [let] if isinstance(let, str) else let
    pairs: list[tuple[object, object]] = []
    if isinstance(let, Mapping):
        pairs += let.items()
    elif isinstance(texts, list | tuple) and all(isinstance(text, str) for text in texts):
        for part in filter(str.strip, (part for text in texts for part in _NEXT_DEFINITION.split(text))):
            if not (match := _ASSIGNMENT.fullmatch(part)):
                raise InputError(
                    f"{quoted(part.strip())} gives no name a value: write NAME=VALUE, as in a=0.5"
                )
            pairs.append((match[1], match[2]))
    else:
        raise InputError('let must give values by name, as in let={"a": "0.5"}')
    values: dict[str, object] = {}
    for key, value in pairs:
        _add(values, str(key), value)
    return values


def _add(values: dict[str, object], name: str, value: object) -> None:
    name = _spelling(name)
    if not name.isidentifier():
        raise InputError(f"{quoted(name)} cannot name a parameter: use letters, digits and underscores")
    if name in values:
        raise InputError(f"{quoted(name)} is given a value twice")
    values[name] = value


def _spelling(name: str) -> str:
    """The name as the parser reads it."""
    name = unicodedata.normalize("NFKC", name.strip())
    return "pi" if name == "π" else name


def take_assignments(
    given: Sequence[object],
    values: dict[str, object],
    defaults: Collection[str],
    unknowns: Collection[str],
    size: int,
    from_file: bool,
) -> list[object]:
    """The equations among the statements. The assignments before them are added to `values`.

    `unknowns` and `size` are the names and the number of unknowns, as far as other arguments show them.
    Separate arguments are equations if they can be, and so are the statements of a file that has just two.
    """
    statements = [part for item in given for part in _statements(item)]
    leading: dict[int, tuple[str, str]] = {}
    for place, statement in enumerate(statements):
        if not (isinstance(statement, str) and (match := _ASSIGNMENT.fullmatch(statement))):
            break
        leading[place] = _spelling(match[1]), match[2]
    if len(statements) < 2 or not leading or size == len(statements):
        return statements
    known = {*values, *defaults}
    separate = len(statements) == len(given) and (not from_file or len(statements) == 2)
    is_unused = separate and any(str(statements).count(name) == 1 for name, _ in leading.values())
    if is_unused or (separate and _is_system(statements, known)):
        return statements
    assigned = _assignments({k: pair for k, pair in leading.items() if pair[0] not in unknowns}, known)
    if len(assigned) == len(statements):
        if _is_system(statements, known):
            return statements
        assigned.remove(len(statements) - 1)
    elif len(statements) - len(assigned) > 1 and _is_system(statements, known):
        # In a system, x = 1 and x1 = 1 are equations like the others.
        assigned = {k for k in assigned if not re.fullmatch(r"[xyz]_?[0-9]*", leading[k][0])}
    for place in sorted(assigned):
        _add(values, *leading[place])
    return [statement for place, statement in enumerate(statements) if place not in assigned]


def _statements(item: object) -> list[object]:
    """Semicolons separate statements, and so does the end of a line that is a whole assignment."""
    item = plain_code(item) if isinstance(item, str) else item
    if not isinstance(item, str) or not (";" in item or "\n" in item):
        return [item]
    statements: list[object] = []
    for part in filter(str.strip, re.split(r"(?<!\\);", item)):
        lines = [line for line in part.split("\n") if line.strip()]
        start = 0
        while start + 1 < len(lines) and _is_whole_assignment(lines[start], lines[start + 1]):
            start += 1
        rest = lines[start:]
        separate = start and all("=" in line for line in rest)
        statements += lines if separate else [*lines[:start], "\n".join(rest)] if start else [part]
    return statements or [item]


def _is_whole_assignment(line: str, following: str) -> bool:
    continues = line.rstrip()[-1] in "=+-−*/^(" or line.count("(") != line.count(")")
    continued = following.lstrip()[0] in "+-−*/^" and "=" not in following
    return bool(_ASSIGNMENT.fullmatch(line)) and not continues and not continued


def hold_places(scope: Scope, names: Collection[str]) -> None:
    """Let the names stand for a number, to see what else a text holds."""
    if names:
        scope.defined = dict.fromkeys(names, constant_expression(1))


def _is_system(statements: Sequence[object], values: Collection[str]) -> bool:
    """Whether the statements, with exact numbers only, are as many equations as they have unknowns."""
    texts = [statement for statement in statements if isinstance(statement, str)]
    if len(texts) < len(statements):
        return True
    with new_scope() as scope:
        hold_places(scope, values)
        try:
            each = [expression.variables for expression in read_texts(texts)]
        except InputError:
            return False
    found = set().union(*each)
    return all(each) and len(found) == len(each) and "i" not in found and not any(map(is_uncertain, found))


def _assignments(candidates: dict[int, tuple[str, str]], values: Collection[str]) -> set[int]:
    """Those whose right sides hold no unknown."""
    names = {*values, *(name for name, _ in candidates.values())}
    needs = {place: _names_in(name, text, names, True) for place, (name, text) in candidates.items()}
    known, assigned = set(values), set[int]()
    while ready := [k for k, needed in needs.items() if k not in assigned and needed <= known]:
        assigned.update(ready)
        known.update(candidates[place][0] for place in ready)
    return assigned


def _names_in(name: str, value: object, names: Collection[str], complex: bool) -> set[str]:
    """The parameters and unknowns that a value mentions. Its faults are reported when it is read in full."""
    with new_scope() as scope:
        # In `pi = 2*pi` the right side is the constant.
        hold_places(scope, [other for other in names if other != name or name not in ("pi", "e")])
        try:
            return unknowns_of(_value(name, value, complex, 30)) | scope.used
        except InputError:
            return scope.used


def define(scope: Scope, values: Mapping[str, object], complex: bool, digits: int) -> None:
    """Enter the values, each after those that it uses."""
    needs = {
        name: _names_in(name, value, values, complex) & values.keys() if _may_use_names(value) else set()
        for name, value in values.items()
    }
    while needs:
        ready = [name for name, needed in needs.items() if needed <= scope.defined.keys()]
        if not ready:
            raise InputError(
                f"the values go in a circle: those of {listed(list(needs))} cannot be worked out"
            )
        for name in ready:
            del needs[name]
            try:
                value = _value(name, values[name], complex, digits)
                if unknowns := unknowns_of(value):
                    raise InputError(f"it uses {quoted(min(unknowns))}, which has no value")
            except InputError as error:
                kind = LimitError if isinstance(error, LimitError) else InputError
                raise kind(f"the value of {name}: {error}") from None
            scope.defined[name] = value


def _may_use_names(value: object) -> bool:
    if isinstance(value, str):
        return any(map(str.isalpha, value))
    return isinstance(value, list | tuple) or type(value).__module__.startswith("sympy")


def _value(name: str, value: object, complex: bool, digits: int) -> Expression:
    if isinstance(value, str) and DECIMAL.fullmatch(value):
        return Expression([Node(Op.NUMBER, (), decimal_value(value))])
    if isinstance(value, str):
        pair = _PAIR.fullmatch(value)
        value = pair.groups() if pair else re.sub(r"(?<=[0-9.)\s])\+-(?=\s*[0-9.])", "±", value)
    elif getattr(value, "is_Interval", False):
        value = value.args[:2]  # type: ignore[attr-defined]
    if isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1:
        ends = list(value)  # type: ignore[call-overload]
        if len(ends) != 2:
            raise InputError(f"an interval has two ends, not {len(ends):,}")
        lower, upper = map(open_expression, ends)
        return uncertain_number(interval_between(lower, upper, digits + 30), name)
    expression = open_expression(value, complex)
    # A traced value may stand elsewhere too, and keeps its identity.
    interval = None if hasattr(value, "expression") else _as_interval(expression, digits + 30)
    return expression if interval is None else uncertain_number(interval, name)


def _as_interval(expression: Expression, digits: int) -> Interval | None:
    """The values of an unnamed uncertain number, of its negative, or of its sum with a real constant."""
    graph = Graph()
    root = graph[graph.include(expression)]
    last = graph[root.operands[-1]] if root.op in (Op.NEG, Op.ADD) else root
    if last.op is not Op.VARIABLE or not is_uncertain(last.name) or described(last.name).name:
        return None
    interval = described(last.name).interval
    if root.op is not Op.ADD:
        return -interval if root.op is Op.NEG else interval
    centre = graph.extract(root.operands[0])
    if centre.variables or any(node.op is Op.I for node in centre):
        return None
    return interval + interval_between(centre, centre, digits)


def check_used(scope: Scope, names: Collection[str], let: Collection[str]) -> None:
    """An unused name may be a misspelling, which would leave e or pi a constant."""
    unused = [name for name in names if name not in scope.used]
    if stray := [name for name in unused if name in let]:
        raise InputError(f"a value is given for {listed(stray)}, which no equation uses")
    if unused:
        warnings.warn(f"a value is assigned to {listed(unused)}, which no equation uses", stacklevel=2)


def exact_values(scope: Scope) -> tuple[tuple[str, str], ...]:
    """The names whose values are exact, each with its value as text, to be shown."""
    texts = (
        (name, to_text(value))
        for name, value in scope.defined.items()
        if name in scope.used and not value.variables
    )
    return tuple((name, text[:_LONGEST_SHOWN] + "..." * (len(text) > _LONGEST_SHOWN)) for name, text in texts)
