"""Small changes to the checker's source, each of a kind that can weaken a bound or a hypothesis."""

import ast
import copy
from collections import Counter
from dataclasses import dataclass

# These can stop a check or word its verdict, and have no say in what is accepted.
ONLY_STOP = {"charge", "reserve", "hold", "credit", "pay_for_series", "pay_for_power"}
ASSIGNMENTS = (ast.Assign, ast.AnnAssign, ast.AugAssign)
WORDING = (ast.Raise, ast.JoinedStr)
RELATIONS = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}
OPPOSITES = [
    ("min", "max"),
    ("all", "any"),
    ("floor", "ceil"),
    ("low", "high"),
    ("lows", "highs"),
    ("least", "most"),
    ("below", "above"),
    ("lower", "upper"),
    ("abs_lower", "abs_upper"),
]
OPPOSITE = dict(OPPOSITES) | {second: first for first, second in OPPOSITES}


@dataclass
class Mutant:
    file: str
    owner: str  # the function, method or constant that is changed
    body: list[ast.stmt]  # the module's
    definition: ast.stmt  # the statement of the module that holds it
    statement: ast.stmt  # the innermost one
    node: ast.AST
    replacement: ast.AST
    at_import: bool  # outside any function's body
    name: str = ""  # stays the same when other lines move

    def __str__(self):
        return f"{self.file}:{self.node.lineno}: {self.owner}: {self.change}"

    @property
    def change(self):
        return f"{ast.unparse(self.node).splitlines()[0]}  ->  {ast.unparse(self.replacement)}"

    @property
    def derived(self):
        """The later assignments of the module that use the definition, as its tables do."""
        names, found = set(owner_of(self.definition).split(",")), []
        for later in self.body[self.body.index(self.definition) + 1 :]:
            used = {node.id for node in ast.walk(later) if isinstance(node, ast.Name)}
            if isinstance(later, ASSIGNMENTS) and names & used:
                names.update(owner_of(later).split(","))
                found.append(later)
        return found

    def changed_definition(self):
        """A copy of the definition with the change made."""
        placed = ast.copy_location(copy.copy(self.replacement), self.node)
        return copy.deepcopy(self.definition, {id(self.node): placed})


def mutants_of(file, source):
    found, repeats, body = [], Counter(), ast.parse(source).body

    def visit(node, definition, statement, owner, at_import):
        if isinstance(node, WORDING) or _called(node) in ONLY_STOP:
            return
        statement = node if isinstance(node, ast.stmt) else statement
        if isinstance(node, ast.FunctionDef) and at_import:
            owner = node.name if node is definition else f"{owner}.{node.name}"
        if not at_import or isinstance(definition, ASSIGNMENTS):
            for old, new in _changes(node):
                mutant = Mutant(file, owner, body, definition, statement, old, new, at_import)
                name = f"{file}: {owner}: {mutant.change}"
                repeats[name] += 1
                mutant.name = f"{name} #{repeats[name]}"
                found.append(mutant)
        for field, value in ast.iter_fields(node):
            enters = field == "body" and isinstance(node, ast.FunctionDef | ast.Lambda)
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST) and field not in ("annotation", "returns"):
                    visit(child, definition, statement, owner, at_import and not enters)

    for definition in body:
        visit(definition, definition, definition, owner_of(definition), True)
    return found


def owner_of(definition):
    """The names that a statement of a module defines."""
    if isinstance(definition, ast.FunctionDef | ast.ClassDef):
        return definition.name
    names = (node for node in ast.walk(definition) if isinstance(node, ast.Name))
    return ",".join(node.id for node in names if isinstance(node.ctx, ast.Store))


def _called(node):
    return getattr(node.func, "id", getattr(node.func, "attr", None)) if isinstance(node, ast.Call) else None


def _with(node, **fields):
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _changes(node):
    """Pairs of a node, which is this one or its child, and what replaces it."""
    match node:
        case ast.If(test=test) | ast.IfExp(test=test):
            yield from ((test, ast.Constant(truth)) for truth in (False, True))
        case ast.comprehension(ifs=tests):
            yield from ((test, ast.Constant(True)) for test in tests)
        case ast.BoolOp(values=values):
            for i in range(len(values)):
                rest = values[:i] + values[i + 1 :]
                yield node, _with(node, values=rest) if len(rest) > 1 else rest[0]
        case ast.Compare(left=left, ops=ops, comparators=rights):
            for i, op in enumerate(ops):
                if type(op) in RELATIONS:
                    yield node, _with(node, ops=[*ops[:i], RELATIONS[type(op)](), *ops[i + 1 :]])
            if len(ops) > 1:
                yield node, ast.Compare(left, ops[:-1], rights[:-1])
                yield node, ast.Compare(rights[0], ops[1:], rights[1:])
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() | ast.Mult() as op, right=right):
            yield node, left
            if not isinstance(op, ast.Sub):
                yield node, right
            if not isinstance(op, ast.Mult):
                yield node, _with(node, op=ast.Sub() if isinstance(op, ast.Add) else ast.Add())
        case ast.BinOp(left=left, op=ast.Div()):
            yield node, left
        case ast.UnaryOp(op=ast.USub(), operand=ast.BinOp(left=ast.UnaryOp(op=ast.USub()) as left) as inner):
            yield node, _with(inner, left=left.operand)  # a ceiling becomes a floor
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            yield node, operand
        case ast.Constant(value=bool(truth)):
            yield node, ast.Constant(not truth)
        case ast.Constant(value=int(number)):
            yield node, ast.Constant(number // 2 if number else 1)
        case ast.Name(id=name, ctx=ast.Load()) if name in OPPOSITE:
            yield node, _with(node, id=OPPOSITE[name])
        case ast.Attribute(attr=name, ctx=ast.Load()) if name in OPPOSITE:
            yield node, _with(node, attr=OPPOSITE[name])
        case ast.Call(args=[argument]) if _called(node) == "abs":
            yield node, argument
        case ast.Call(args=[first, second]) if _called(node) in ("min", "max"):
            yield from ((node, first), (node, second))
        case ast.Expr(value=ast.Call() as call) if _called(call) not in ONLY_STOP:
            yield node, ast.Pass()
        case ast.AugAssign():
            yield node, ast.Pass()
