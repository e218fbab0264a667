"""The account of a proof by subdivision, read from the steps of its certificate."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..arithmetic.decimals import Rounding
from ..arithmetic.interval import Span
from ..arithmetic.ranges import Range
from ..bounds.natural import Evaluation
from ..checker.core.reader import Value
from ..problem.text.parser import parse_equations
from ..symbolic.calculus import Calculus
from ..symbolic.expression import Expression
from ..wording import counted_or_no
from . import notation
from .case import Case, is_exact, witness_number
from .newton import NewtonAccount
from .page import abridged
from .steps import expression_stepper

_LONGEST_SUBJECT = 28


@dataclass(frozen=True)
class _Task:
    """A part of the domain. Each subject is f, g, the text of what stands in for it, or None if unknown."""

    region: tuple[Range, ...]
    subjects: tuple[str | None, ...]
    #: Another task has the same region and another factor, which may vanish there.
    is_factor: bool = False

    def on(self, axis: int, side: Range) -> "_Task":
        return replace(self, region=(*self.region[:axis], side, *self.region[axis + 1 :]))

    def about(self, index: int, subject: str | None) -> "_Task":
        return replace(self, subjects=(*self.subjects[:index], subject, *self.subjects[index + 1 :]))


def _following(task: _Task, step: Value) -> list[_Task] | None:
    """The tasks that a step leaves, or None if it settles its own."""
    rule, equation = step["rule"].text(), step.get("equation", 0).integer()
    if rule in ("cut", "split"):
        axis, at, is_open = step.get("axis", 0).integer(), witness_number(step["at"]), rule == "split"
        side = task.region[axis]
        parts = [Range(side.low, at, side.low_open, is_open)] * (side.low < at) + [Range.point(at)] * is_open
        parts += [Range(at, side.high, is_open, side.high_open)] * (side.high > at)
        return [task.on(axis, part) for part in parts]
    if rule in ("rewrite", "combine"):
        return [task.about(equation, step["as"].text())]
    if rule == "factors":
        factors = step["factors"].entries()
        task = replace(task, is_factor=task.is_factor or len(factors) > 1)
        return [task.about(equation, factor.text()) for factor in factors]
    return [task.about(1 - equation, None)] if rule == "substitute" else None


def _leaves(first: _Task, steps: Value) -> Iterator[tuple[_Task, Value]]:
    stack = [first]
    for step in steps.entries():
        task = stack.pop()
        if (following := _following(task, step)) is None:
            yield task, step
        else:
            stack += reversed(following)


def _range_text(side: Range, exact: bool) -> str:
    span = side.span
    lower, upper = (
        notation.point(end, infinite) if exact or end is None else notation.bound(end, rounding, 3)
        for end, infinite, rounding in ((span.lower, "-inf", Rounding.DOWN), (span.upper, "inf", Rounding.UP))
    )
    opening = "(" if side.low_open or span.lower is None else "["
    return f"{opening}{lower}, {upper}{')' if side.high_open or span.upper is None else ']'}"


def _expression(case: Case, subject: str) -> Expression:
    named = dict(zip("fg", case.problem.equations, strict=False))
    if subject.endswith("()"):
        return named[subject[0]].expression
    return parse_equations([subject], case.problem.variables, strict=True)[0]


def _name(subject: str | None) -> str:
    return abridged(subject.removesuffix("()"), _LONGEST_SUBJECT) if subject else "the other equation"


def _exclusion_text(case: Case, task: _Task, step: Value) -> str:
    weights = [*map(witness_number, step.get("weights", ["1", "0"]).entries())]
    used = [subject for subject, weight in zip(task.subjects, weights, strict=False) if weight]
    if len(used) > 1:
        return "a combination of both equations is never 0"
    (subject,) = used
    if subject is None:
        return "one equation, put into the other, never gives 0"
    graph = Calculus(case.problem.variables)
    index = graph.load(_expression(case, subject))
    values = Evaluation(graph, task.region, max(step.get("bits", 0).integer(), 128)).range(index)
    if values is None:
        return f"{_name(subject)} is undefined"
    if values.sign:
        return f"{_name(subject)} lies in {_range_text(values, False)}"
    if "cases" in step:
        return f"{_name(subject)} is not 0 for any sign of a part"
    if "series" in step:
        return f"its series keeps {_name(subject)} from 0"
    return f"bounds of {'its parts' if 'parts' in step else 'derivatives'} keep {_name(subject)} from 0"


def _reason(case: Case, task: _Task, step: Value) -> str:
    rule, subject = step["rule"].text(), _name(task.subjects[0])
    if rule == "no-root":
        return f"no {case.noun}{' from one factor' * task.is_factor}: {_exclusion_text(case, task, step)}"
    if rule == "root":
        return f"no {case.noun} other than {case.noun} {step['index'].integer() + 1}"
    if rule == "only-zero":
        order = step["vanishing"].integer()
        which = "its derivative" + f" of order {order}" * (order > 1)
        return f"{subject} is 0 only at {abridged(step['at'].text(), 20)}: {which} is never 0"
    return {
        "point": "one point, evaluated exactly",
        "monotone": f"one zero at most: {subject} is monotone",
        "beside": f"{subject} is not 0 on either side of one point",
        "pair": "no solution other than two that are listed",
        "undecided": "undecided",
    }[rule]


def _show_leaves(case: Case, region: tuple[Range, ...], steps: Value, most: int) -> None:
    # No expression ends in "()", so that these names cannot be taken for one.
    leaves = list(_leaves(_Task(region, ("f()", "g()")[: len(region)]), steps))
    if not leaves:
        return

    def row(leaf: tuple[_Task, Value]) -> list[str]:
        return [*(_range_text(side, True) for side in leaf[0].region), _reason(case, *leaf)]

    case.page.table_of([*case.coordinates, "what it holds"], leaves, row, "<" * (len(region) + 1), most)
    if len(leaves) > most:
        case.page.say(f"There are {counted_or_no(len(leaves), 'part')} in all.")


def show_search(case: Case) -> None:
    """Nothing, if the proof is about single roots only."""
    if case.proof["steps"].entries():
        case.page.heading("Subdivision")
        case.page.say(
            "The domain is cut into parts until interval arithmetic settles each. Where an expression is "
            "named instead of an equation, it is a factor or another form of that equation"
            f"{', or a combination of both' * (len(case.problem.equations) > 1)}."
        )
        rules = {step["rule"].text() for step in case.proof["steps"].entries()}
        if rules & {"eliminate", "charts"}:
            case.page.say(
                "First the solutions are confined to a box: by polynomials in one unknown that follow from "
                "the equations, or by the terms that outweigh the others far out. Its parts are not listed."
            )
        elif "prune" in rules:
            case.page.say(
                "Here the parts are too many to list. Most are narrowed or ruled out by propagating the "
                "equations' ranges and by linear Taylor models, and a small box is left about each root."
            )
        else:
            _show_leaves(case, tuple(map(Range.of_span, case.problem.domain)), case.proof["steps"], 24)
    elif case.method:
        case.page.say("The domain is not searched.")


def explain_search(case: Case) -> None:
    """One equation that is no rational function."""
    case.require_method(
        ["subdivision", "newton"], "this equation, which is no polynomial with rational coefficients"
    )
    page = case.page
    if case.wants("subdivision"):
        show_search(case)
    newton = NewtonAccount(case, "f")
    for place, root in case.worked_roots():
        witness = case.proof["roots"].entries()[place]
        subject = witness.get("zero_of", "f()").text()
        is_exactly = "at" in witness or is_exact(root)
        if is_exactly:
            at = witness["at"].text() if "at" in witness else str(root.lower)
            page.say(f"This root is exactly {abridged(at, 200)}: put in, it gives f = 0.")
        elif subject != "f()":
            page.say(
                f"Let p = {abridged(subject, 200)}. It changes sign across the enclosure, so it has a zero "
                "there, and that is a root of f."
            )
        else:
            page.say("f is continuous and changes sign across the enclosure, so a root lies in it.")
        if (order := root.multiplicity or 1) > 1:
            page.say(
                f"Its multiplicity is {order}: {notation.derivative('f', order)} is the first derivative "
                "that is not 0 there."
            )
        if case.wants("subdivision"):
            box = Span(*map(witness_number, witness["box"].entries()[0].entries()))
            if "steps" in witness:
                page.say(f"It is the only root in {notation.span(box)}:")
                _show_leaves(case, (Range.of_span(box),), witness["steps"], 12)
            else:
                page.say(f"It is the only root in {notation.span(box)}, where f' is never 0.")
        if case.wants("newton") and not is_exactly:
            newton.label = "f" if subject == "f()" else "p"
            newton.trace_and_show(root, expression_stepper([_expression(case, subject)], case.problem))
