"""The rule `winding`: complex zeros of a function, each with a witness, and counted around rectangles."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from ..core.boxes import Box, contains, find_overlap, meets
from ..core.errors import Rejected, require
from ..core.meter import charge
from ..core.reader import Value
from ..core.statement import Statement
from . import costs
from .attempts import in_attempts
from .plane.contour import Walk
from .plane.discs import Disc, NoBound
from .plane.sheets import Sheet
from .plane.witnesses import Witnesses, Zeros, disc_around, precisions

MAX_HALVINGS = 10
_KEYS = {
    "cut": (("axis", "at"), ()),
    "sides": (("guard",), ("bits",)),
    "outside": ((), ()),
    "undecided": (("index",), ()),
    "elsewhere": ((), ("bits",)),
    "range": ((), ("bits",)),
    "germ": (("base",), ("at", "bits")),
    "winding": (("bottom", "right", "top", "left", "order", "zeros"), ("bits",)),
}
Task = tuple[Box, Sheet]


def check_winding(statement: Statement, proof: Value) -> frozenset[str]:
    """Reject the certificate unless the proof proves it. Returns the functions for which Arb was trusted."""
    proof.with_keys(["rule", "roots", "others", "steps"])
    require(statement.graph.is_complex, "the winding rule is for the complex field")
    return in_attempts(lambda: _Check(statement, proof).run())


def _halves(box: Box, axis: int, at: Fraction) -> tuple[Box, Box]:
    (low, high), other = box[axis], box[1 - axis]
    return (
        (((low, at), other), ((at, high), other)) if axis == 0 else ((other, (low, at)), (other, (at, high)))
    )


def _holds_on(box: Box, step: Value, test: Callable[[Disc], bool]) -> bool:
    """Whether the test passes on discs that cover the box."""

    def covered(part: Box, bits: int, halvings: int) -> bool:
        charge(costs.RANGE_OPERATION)
        if test(disc_around(part, bits)):
            return True
        (a, b), (c, d) = part
        halves = _halves(part, 0, (a + b) / 2) if b - a > d - c else _halves(part, 1, (c + d) / 2)
        return halvings > 0 and all(covered(half, bits, halvings - 1) for half in halves)

    return any(covered(box, bits, MAX_HALVINGS) for bits in precisions(step))


class _Check:
    def __init__(self, statement: Statement, proof: Value) -> None:
        self.statement, self.proof, self.witnesses = statement, proof, Witnesses(statement)
        self.plane, self.taylor = self.witnesses.plane, self.witnesses.taylor
        self.zeros: list[Zeros] = []

    def run(self) -> frozenset[str]:
        statement, proof = self.statement, self.proof
        steps, others = proof["steps"].entries(), proof["others"].entries()
        self.zeros += map(self.witnesses.check, statement.witnesses(proof), statement.roots)
        self.zeros += (self.witnesses.check(witness, None) for witness in others)
        proof["steps"].require(
            statement.exhaustive == bool(steps), "only an exhaustive statement has steps, and it must"
        )
        if steps and steps[0]["rule"].choice(["degree", "frame"]) == "degree":
            proof["steps"].require(len(steps) == 1, "a step is left over")
            self._by_degree(steps[0].with_keys(["rule", "zeros"]))
        elif steps:
            frame = steps[0].with_keys(["rule", "box"])["box"].box(2)
            steps[0].require(contains(frame, statement.domain), "the frame does not hold the domain")
            tasks = [(frame, self.witnesses.principal)]
            for step in steps[1:]:
                step.require(bool(tasks), "a step is left over")
                tasks += reversed(self._apply(step, *tasks.pop()))
            proof["steps"].require(not tasks, "a part of the frame is left over")
        return frozenset(self.plane.trusted)

    def _accounted(self, step: Value, sheet: Sheet, box: Box | None) -> int:
        """How many different zeros of the sheet's product the step names, with multiplicity."""
        named = [self.zeros[entry.index(len(self.zeros))] for entry in step["zeros"].entries()]
        step.require(all(zeros.sheet is sheet for zeros in named), "a zero belongs to another sheet")
        step.require(
            box is None or all(contains(box, zeros.box) for zeros in named), "a zero may lie outside the box"
        )
        step.require(find_overlap([zeros.box for zeros in named]) is None, "two of the zeros may be the same")
        return sum(zeros.order for zeros in named)

    def _by_degree(self, step: Value) -> None:
        """A witness shows an isolated zero, so the polynomial is not 0; nor is an empty product."""
        sheet = self.witnesses.principal
        degree = self.plane.degree(sheet.product)
        step.require(degree is not None, "the equation is no polynomial")
        step.require(self._accounted(step, sheet, None) == degree, "the zeros do not account for the degree")
        step.require(bool(degree) or sheet.excludes_zero(Disc.of(256, 0)), "the constant is not told from 0")

    def _apply(self, step: Value, box: Box, sheet: Sheet) -> list[Task]:
        """What is left of the task to account for every root that is in the box and on the sheet."""
        charge(costs.RANGE_OPERATION)
        rule, statement, value = step["rule"].choice(_KEYS), self.statement, self.taylor.value
        step.with_keys(("rule", *_KEYS[rule][0]), _KEYS[rule][1])
        if rule == "cut":
            axis, at = step["axis"].index(2), step["at"].number()
            step.require(box[axis][0] < at < box[axis][1], "the cut is not inside the box")
            return [(half, sheet) for half in _halves(box, axis, at)]
        if rule == "sides":
            above, below = (sheet.side(step["guard"], is_above) for is_above in (True, False))
            guard, _ = above.turns[-1]
            is_clear = _holds_on(box, step, lambda z: (u := value(guard, z)) is not None and (-u).is_off_cut)
            step.require(
                is_clear, "the guard is not shown to keep from the numbers that are real and at least 0"
            )
            return [(box, above), (box, below)]
        if rule == "outside":
            step.require(not meets(box, statement.domain), "the box meets the domain")
        elif rule == "undecided":
            region = statement.undecided[step["index"].index(len(statement.undecided))]
            common = tuple(
                (max(a, c), min(b, d)) for (a, b), (c, d) in zip(box, statement.domain, strict=True)
            )
            step.require(contains(region, common), "the box does not lie in the undecided region")
        elif rule == "elsewhere":
            step.require(_holds_on(box, step, lambda z: self._is_off(sheet, z)), "the box may meet the sheet")
        elif rule == "range":
            step.require(_holds_on(box, step, sheet.excludes_zero), "a factor may be 0")
        elif rule == "germ":
            self._near_base(step, box, sheet)
        else:
            is_analytic = _holds_on(box, step, lambda z: self.taylor.is_analytic(sheet.product, z))
            step.require(is_analytic, "the function is not shown to be analytic on the box")
            count = Walk(self.taylor, sheet.product, step, [*precisions(step)]).winding(box)
            named = self._accounted(step, sheet, box)
            step.require(named == count, f"the box holds {count} zeros, and {named} are accounted for")
        return []

    def _is_off(self, sheet: Sheet, z: Disc) -> bool:
        values = ((self.taylor.value(guard, z), is_above) for guard, is_above in sheet.turns)
        return any(u is not None and (-u.y if is_above else u.y) > u.r for u, is_above in values)

    def _near_base(self, step: Value, box: Box, sheet: Sheet) -> None:
        base = sheet.hazards[step["base"].index(len(sheet.hazards))]
        quotients = self._only_zero_of(base, step, box, sheet) if "at" in step else {}

        def is_clear(z: Disc) -> bool:
            known = {node: disc.with_bits(z.bits) for node, disc in quotients.items()}
            return (
                sheet.excludes_zero(z, base) or sheet.excludes_zero(z) or sheet.excludes_zero(z, base, known)
            )

        step.require(_holds_on(box, step, is_clear), "a factor may be 0 where the base is not")
        if "at" not in step and not sheet.divisors.issuperset(self.plane.vanishing(base)):
            is_shown = _holds_on(box, step, lambda z: sheet.excludes_zero(z, None, {base: z.whole(0)}))
            step.require(is_shown, "a factor may be 0 where the base is")

    def _only_zero_of(self, base: int, step: Value, box: Box, sheet: Sheet) -> dict[int, Disc]:
        """Returns the quotients by the base of the nodes that vanish with it: those of mean derivatives."""
        at, statement = step["at"].point(2), self.statement
        place, point = (
            tuple((c, c) for c in at),
            self.witnesses.exact_point(*map(self.plane.graph.number, at)),
        )
        step.require(
            contains(box, place) and point.vanishes(base),
            "the base is not shown to vanish at a point of the box",
        )
        nodes = (self.plane.graph[node] for node in self.plane.plan(sheet.function))
        step.require(
            any(contains(root.box, place) for root in statement.roots)
            or not meets(place, statement.domain)
            or any(map(point.vanishes, sheet.divisors))
            or any(op == "pow" and all(map(point.vanishes, operands)) for op, operands, _ in nodes),  # 0^0
            "the point may be a root that the statement does not list",
        )
        for bits in precisions(step):
            with suppress(NoBound):
                z, quotients = disc_around(box, bits), {}
                inverse = self.taylor.series(base, z, 2)[1].inverse()
                for node in filter(self.plane.varies, self.plane.plan(sheet.product)):
                    is_sum = self.plane.graph[node].op in ("variable", "add", "sub")
                    if (is_sum or self.plane.entry(node)) and point.vanishes(node):
                        with suppress(NoBound):
                            if (slope := self.taylor.series(node, z, 2)[1]).excludes_zero or is_sum:
                                quotients[node] = slope * inverse
                return quotients
        raise Rejected(f"{step.path}: the base is not shown to be one-to-one")
