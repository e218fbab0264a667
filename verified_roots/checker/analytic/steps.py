"""The steps that settle a task: each root in its region at which all its subjects vanish is accounted for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from ..core.expression import Graph
from ..core.meter import charge
from ..core.reader import Value
from . import case_analysis, costs
from .derivatives import raise_gamma, substitute
from .evaluation import Bound, Evaluation, Region, bound_excludes_zero
from .intervals import Range, point
from .precision import ConditionProver, StatementContext, inside, with_side

MAX_ORDER, MAX_ORDER_IN_SEVERAL = 200, 4
MAX_RECURRENCE = 1000
_BOUND = ("order", "centre", "as")
_KEYS = {  # required and optional
    "cut": (("at",), ("axis",)),
    "split": (("at",), ("axis",)),
    "no-root": ((), ("weights", "cases", "parts", *_BOUND)),
    "root": (("index",), ()),
    "undecided": (("index",), ()),
    "rewrite": (("as",), ("equation", "multiplier", "recurrences")),
    "factors": (("factors",), ("equation",)),
    "substitute": ((), ("equation",)),
    "point": ((), ()),
    "only-zero": (("at", "vanishing"), _BOUND),
    "monotone": ((), _BOUND),
    "beside": (("parts",), ("at",)),
}
_KEYS_WITH_PRUNING = _KEYS | {"prune": (("tree",), ("places",)), "root": (("index",), ("box", "places"))}
_KEYS_WITH_PRUNING |= {"combine": (("weights", "as"), ("equation", "radicals"))}
_KEYS_WITH_PRUNING |= {
    "eliminate": (("atoms", "members", "basis", "bounds"), ()),
    "pair": (("box", "axis", "equation"), ()),
    "charts": (("axes", "radius", "charts"), ()),
}

_KEYS_WITH_PRUNING["rewrite"] = (("as",), (*_KEYS["rewrite"][1], "branches"))
_KEYS_WITH_PRUNING |= {rule: ((), (*_KEYS[rule][1], "series")) for rule in ("no-root", "monotone")}


class Task(NamedTuple):
    region: Region
    subjects: tuple[int, ...]

    def with_subject(self, index: int, subject: int) -> "Task":
        return Task(self.region, (*self.subjects[:index], subject, *self.subjects[index + 1 :]))


@dataclass(frozen=True)
class Accounted:
    """The roots that a list of steps need not exclude."""

    boxes: Sequence[Region] = ()  # each is proved to hold one root, which is listed
    undecided: Sequence[Region] = ()
    at: int | None = None  # in a root witness: the root itself,
    zero_of: tuple[int, Range] | None = None  # or a node that is 0 at it, and its enclosure


def admits_pruning(context: StatementContext) -> bool:
    return context.statement.format != "verified-roots/1"


def read_constant(context: StatementContext, value: Value) -> int:
    node, graph = context.expression(value), context.graph
    value.require(all(graph[part].op != "variable" for part in graph.walk(node)), "it is not a constant")
    return node


def settle(context: StatementContext, task: Task, steps: Value, accounted: Accounted, hint: int = 0) -> None:
    """Reject the certificate unless the steps settle the task."""
    stack, keys = [task], _KEYS_WITH_PRUNING if admits_pruning(context) else _KEYS
    for value in steps.entries():
        charge(costs.RANGE_OPERATION * len(task.region))
        rule = value["rule"].choice(keys)
        required, optional = keys[rule]
        value.with_keys(("rule", *required), ("bits", *optional))
        bits = context.hint(value, hint)
        value.require(bool(stack), "no task is left for this step")
        step = _Step(context, stack.pop(), value, accounted, bits)
        stack += reversed(getattr(step, rule.replace("-", "_"))() or [])
    steps.require(not stack, "the steps end before every task is settled")


class _Step:
    """One method per rule. It checks the rule's condition, and returns the new tasks if there are any."""

    def __init__(
        self, context: StatementContext, task: Task, value: Value, accounted: Accounted, hint: int
    ) -> None:
        self.context, self.graph, self.value, self.accounted = context, context.graph, value, accounted
        self.task, self.region, self.require = task, task.region, value.require
        self.prover = ConditionProver(context, task.region, hint)

    def cut(self) -> list[Task]:
        axis, at = self.value.get("axis", 0).index(len(self.region)), self.value["at"].number()
        self.require(self.region[axis].interior.holds(at), "the cut is not strictly inside the region")
        return self._parts(axis, self.region[axis].cut(at))

    def split(self) -> list[Task]:
        axis, at = self.value.get("axis", 0).index(len(self.region)), self.value["at"].number()
        x, middle = self.region[axis], point(at)
        self.require(middle <= x, "the point is not in the region")
        return self._parts(
            axis, (Range(x.low, middle.low.nudged(-1)), middle, Range(middle.low.nudged(1), x.high))
        )

    def no_root(self) -> None:
        graph, subjects = self.graph, self.task.subjects
        total = subjects[0]
        if "weights" in self.value:
            weights = self.value["weights"].entries()
            self.require(len(weights) == len(subjects), "there must be one weight per subject")
            total = graph.number(0)
            for entry, subject in zip(weights, subjects, strict=True):
                if weight := entry.number():
                    term = subject if weight == 1 else graph.mul(graph.number(weight), subject)
                    total = term if graph.constant(total) == 0 else graph.add(total, term)
        if "cases" in self.value:
            self.value.with_keys(("rule", "cases"), ("weights", "bits"))
            cases = self.value["cases"].with_keys(("of", "at"))
            u, at = self.context.expression(cases["of"]), cases["at"].number()
            self._require_no_zero(lambda on: case_analysis.excludes_zero_by_cases(on, total, u, at))
        elif "parts" in self.value:
            self.value.with_keys(("rule", "parts"), ("weights", "bits"))
            self._interval()
            parts = [case_analysis.read_part(self.context, entry) for entry in self.value["parts"].entries()]
            self._require_no_zero(lambda on: case_analysis.excludes_zero_by_parts(on, total, parts))
        else:
            self._require_bound(total, self.region)

    def prune(self) -> list[Task]:
        from .pruning.tree import prune  # loaded only by the proofs that need it

        regions = prune(self.context, self.region, self.task.subjects, self.value, self.prover)
        return [Task(region, self.task.subjects) for region in regions]

    def eliminate(self) -> list[Task]:
        from .unbounded.eliminants import eliminate  # loaded only by the proofs that need it

        return self._narrowed(eliminate(self.context, *self.task, self.value, self.prover))

    def charts(self) -> list[Task]:
        from .unbounded.charts import charts

        def has_no_zero(region: Region, subjects: tuple[int, ...], steps: Value) -> None:
            settle(self.context, Task(region, subjects), steps, Accounted())

        return self._narrowed(charts(self.graph, *self.task, self.value, has_no_zero))

    def root(self) -> None:
        if "box" in self.value:
            from .pruning.regular import require_no_other_root

            root = self.context.statement.roots[self.value["index"].index(len(self.accounted.boxes))]
            require_no_other_root(self.context, self.region, root, self.value, self.prover)
        else:
            self.value.with_keys(("rule", "index"), ("bits",))
            self._require_inside(self.accounted.boxes, "the box of that root")

    def pair(self) -> None:
        from .pairs import require_pair  # loaded only by the proofs that need it

        self.require(
            len(self.region) > 1 and bool(self.accounted.boxes), "the rule needs a system's solutions"
        )
        require_pair(self.context, self.region, self.value, self.prover)

    def undecided(self) -> None:
        self._require_inside(self.accounted.undecided, "that undecided region")

    def rewrite(self) -> list[Task]:
        index, g = self._subject()
        for entry in self.value.get("branches", []).entries():
            from .further.branches import take_branch  # loaded only by the proofs that need it

            g = take_branch(self.prover, self.region, g, entry)
        for entry in self.value.get("recurrences", []).entries():
            n = entry.with_keys(("of", "by"))["by"].integer(1, MAX_RECURRENCE)
            g = raise_gamma(self.graph, g, self.context.expression(entry["of"]), n)
        u, h = (
            self.context.expression(self.value.get("multiplier", "1")),
            self.context.expression(self.value["as"]),
        )
        self.require(self.context.identical(self.graph.mul(g, u), h), "the expressions are not identical")
        self.require(
            self.prover.evaluates(self.region, lambda on: on.inherits(g, u, h)),
            "the rewritten expression may be undefined where the subject is defined",
        )
        return [self.task.with_subject(index, h)]

    def combine(self) -> list[Task]:
        from .combination import combination  # loaded only by the proofs that need it

        h = combination(self.context, self.region, self.task.subjects, self.value, self.prover)
        return [self.task.with_subject(self._subject()[0], h)]

    def factors(self) -> list[Task]:
        index, g = self._subject()
        factors = [self.context.expression(entry) for entry in self.value["factors"].entries()]
        self.require(_needs(self.graph, g, set(factors)), "the subject may be zero where no factor is")
        return [self.task.with_subject(index, factor) for factor in factors]

    def substitute(self) -> list[Task]:
        self.require(len(self.task.subjects) >= 2, "the rule needs two subjects or more")
        index, g = self._subject()
        graph = self.graph
        v, replacement = graph[g].operands if graph[g].op == "sub" else (g, graph.number(0))
        self.require(graph[v].op == "variable", "the subject is not a variable minus an expression")
        subjects = (
            subject if place == index else substitute(graph, subject, graph[v].parameter, replacement)
            for place, subject in enumerate(self.task.subjects)
        )
        return [Task(self.region, tuple(subjects))]

    def point(self) -> None:
        x = self._interval()
        self.require(x.is_point, "the region is not one point")
        self._require_harmless(self.graph.number(x.low.value))

    def only_zero(self) -> None:
        context, g = self.context, self.task.subjects[0]
        m, at = self.value["vanishing"].integer(1, MAX_ORDER), self._harmless_point()
        self._require_analytic(g, self.region)
        *lower, last = context.derivatives.sequence(g, m)
        self.require(
            self.prover.shows(lambda bits: Evaluation.exact(context, [at], bits).vanishes(*lower)),
            "the subject is not shown to vanish to that order",
        )
        self._require_bound(last, self.region)

    def monotone(self) -> None:
        x, g, root = self._interval(), self.task.subjects[0], self.accounted.zero_of
        self.require(root is not None and root[0] == g, "the subject is not the zero_of of a root witness")
        self.require(root is not None and root[1] <= x, "the region does not contain the enclosure")
        self._require_analytic(g, (x.interior,))  # not empty: g has two signs on the enclosure
        self.require(self.prover.evaluates((x,), lambda on: on.steady(g)), "the subject may jump at an end")
        self._require_bound(self.context.derivatives.of(g), (x.interior,))

    def beside(self) -> None:
        x, context, g = self._interval(), self.context, self.task.subjects[0]
        parts = [context.expression(entry) for entry in self.value["parts"].entries()]
        root = None if "at" in self.value else self.accounted.zero_of
        self.require(root is not None or "at" in self.value, "neither the step nor a zero_of names a point")
        self.require(root is None or root[1] <= x, "the region does not contain the enclosure")
        at = [] if root else [self._harmless_point()]

        def there(bits: int) -> Evaluation:
            return (
                Evaluation(context, (root[1],), bits, root[0])
                if root
                else Evaluation.exact(context, at, bits)
            )

        self._require_no_zero(lambda on: case_analysis.excludes_zero_beside(on, there(on.bits), g, parts))

    def _harmless_point(self) -> int:
        """The constant `at`, which must lie in the region and be harmless."""
        x, at = self._interval(), read_constant(self.context, self.value["at"])

        def in_region(bits: int) -> bool:
            there = Evaluation.exact(self.context, [at], bits)
            return there.defined(at) and there[at].range <= x

        self.require(self.prover.shows(in_region), "the point is not shown to lie in the region")
        self._require_harmless(at)
        return at

    def _require_no_zero(self, test: Callable[[Evaluation], bool]) -> None:
        self.require(
            self.prover.shows(lambda bits: test(Evaluation(self.context, self.region, bits))),
            "the range is not shown to exclude 0",
        )

    def _parts(self, axis: int, sides: Sequence[Range]) -> list[Task]:
        return [Task(with_side(self.region, axis, x), self.task.subjects) for x in sides if not x.empty]

    def _narrowed(self, region: Region) -> list[Task]:
        self.require(len(region) > 1, "the rule is for several unknowns")
        return [] if any(x.empty for x in region) else [Task(region, self.task.subjects)]

    def _subject(self) -> tuple[int, int]:
        index = self.value.get("equation", 0).index(len(self.task.subjects))
        return index, self.task.subjects[index]

    def _interval(self) -> Range:
        self.require(len(self.region) == 1, "the rule is for one unknown")
        return self.region[0]

    def _require_inside(self, regions: Sequence[Region], name: str) -> None:
        outer = regions[self.value["index"].index(len(regions))]
        self.require(inside(self.region, outer), f"the region does not lie in {name}")

    def _require_analytic(self, g: int, region: Region) -> None:
        self.require(
            self.prover.evaluates(region, lambda on: on.analytic(g)),
            "the subject is not shown to be analytic",
        )

    def _require_harmless(self, at: int) -> None:
        """Hypothesis: `at` is a defined constant."""
        context, f = self.context, self.context.statement.equations[0]
        self.require(
            (self.accounted.at is not None and context.identical(at, self.accounted.at))
            or self.prover.shows(lambda bits: Evaluation.exact(context, [at], bits).excludes_zero(f)),
            "the point may be a root that is not accounted for",
        )

    def _read_bound(self, g: int, region: Region) -> Bound:
        value, single = self.value, len(region) == 1
        order = value.get("order", 0).integer(0, MAX_ORDER if single else MAX_ORDER_IN_SEVERAL)
        if "centre" in value:
            centre = value["centre"].point(len(region))
            allowed = (region[0].closure,) if single else region
            self.require(inside(tuple(map(point, centre)), allowed), "the centre is not in the region")
        else:
            self.require(order == 0 or all(x.bounded for x in region), "the region has no midpoint")
            centre = tuple(x.middle for x in region) if order else ()
        if "as" not in value:
            return Bound(order, centre, None)
        if not single:
            raise value.malformed("the key 'as' of a bound is for one unknown")
        h, last = self.context.expression(value["as"]), self.context.derivatives.sequence(g, order)[-1]
        self.require(self.context.identical(last, h), "the expression is not identical to that derivative")
        return Bound(order, centre, h)

    def _require_series(self, g: int, region: Region) -> None:
        from .asymptotic.expansion import shows_no_zero  # loaded only by the proofs that need it

        def at_point(at: int) -> None:
            self.require(self.value["rule"].text() == "no-root", "the point is not apart from the region")
            self._require_harmless(at)

        self._interval()
        keys = self.value.with_keys(("rule", "series"), ("weights", "bits"))["series"]
        shown = shows_no_zero(self.prover, g, region[0], keys, partial(read_constant, self.context), at_point)
        self.require(shown, "the series does not exclude 0")

    def _require_bound(self, g: int, region: Region) -> None:
        if "series" in self.value:
            self._require_series(g, region)
            return
        stated = self._read_bound(g, region)
        order = stated.order if stated.rewritten is not None else max(stated.order, 1)

        def excludes_zero(part: Region, bits: int) -> bool:
            bound = (
                stated if part is region else Bound(order, tuple(x.middle for x in part), stated.rewritten)
            )
            return bound_excludes_zero(self.context, g, part, bound, bits)

        self.require(self.prover.shows_on(region, excludes_zero), "the bound does not exclude 0")


def _needs(graph: Graph, top: int, factors: set[int]) -> bool:
    """Whether the node cannot be zero unless one of the factors is defined and zero."""
    needy = set(factors)
    for node in graph.walk(top, known=factors):
        charge(costs.VISIT)
        op, operands, parameter = graph[node]
        exponent = parameter if op == "ipow" else graph.constant(operands[1]) if op == "pow" else None
        if (
            op in ("pi", "exp", "cosh", "erfc")
            or (op, parameter) == ("gamma", 0)
            or graph.constant(node)
            or (exponent is not None and exponent <= 0)
            or (op == "mul" and needy.issuperset(operands))
            or (op in ("neg", "div", "ipow", "pow", "sqrt", "cbrt", "abs", "signum") and operands[0] in needy)
        ):
            needy.add(node)
    return top in needy
