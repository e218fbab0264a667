"""The rule `parametric`: one root in each enclosure for each value of the parameters, and no other."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from ..core.errors import require
from ..core.meter import charge
from ..core.reader import Value
from ..core.statement import Enclosure, Statement
from . import costs
from .attempts import in_attempts
from .case_analysis import excludes_zero_by_cases
from .evaluation import Evaluation, Region, Status
from .intervals import Range, point
from .parameters.signs import SIGN_KEYS, Signs, Terms, combination, derivative, negated, range_of
from .precision import ConditionProver, StatementContext, inside, region_of, with_side

MAX_POWER = 10**6
_ONE = Fraction(1)
_Prune = Callable[[Region, Value], list[Region]]


class _Form(NamedTuple):
    """The sum of the multipliers times the equations is identical to the product of the factors' powers."""

    multipliers: list[int]
    factors: list[int]
    powers: list[int]


def check_parametric(statement: Statement, proof: Value) -> frozenset[str]:
    """Reject the certificate unless the proof proves it. Returns the functions for which Arb was trusted."""
    proof.with_keys(["rule", "forms", "roots", "steps"])
    require(not statement.graph.is_complex, "the parametric rule is for the real field")
    return in_attempts(lambda: _Check(statement, proof).run())


def _leaves(
    region: Region, steps: Value, rules: Sequence[str], first_axis: int = 0, prune: _Prune | None = None
) -> Iterator[tuple[Region, Value]]:
    """The steps other than cuts and prunings, with regions that cover the given one."""
    stack = [region]
    for step in steps.entries():
        charge(costs.RANGE_OPERATION + costs.VISIT * len(region))
        rule = step["rule"].choice(("cut", *rules))
        step.require(bool(stack), "no region is left for this step")
        top = stack.pop()
        if prune and rule == "prune":
            stack += reversed(prune(top, step))
            continue
        if rule != "cut":
            yield top, step
            continue
        axis, at = step.with_keys(["rule", "axis", "at"])["axis"].index(len(top)), step["at"].number()
        step.require(axis >= first_axis, "cells are cut along the parameters only")
        step.require(top[axis].interior.holds(at), "the cut is not strictly inside the region")
        stack += [with_side(top, axis, side) for side in reversed(top[axis].cut(at))]
    steps.require(not stack, "the steps end before the whole region is covered")


class _Check:
    def __init__(self, statement: Statement, proof: Value) -> None:
        self.statement, self.proof, self.context = statement, proof, StatementContext(statement)
        self.n, self.equations = statement.dimension, statement.equations
        self.parameters = region_of(statement.parameters)
        self.forms = [self._read_form(entry) for entry in proof["forms"].entries()]

    def run(self) -> frozenset[str]:
        statement, steps = self.statement, self.proof["steps"]
        boxes = [*map(self._check_witness, statement.roots, statement.witnesses(self.proof))]
        if statement.exhaustive:
            undecided = [region_of(extent) for extent in statement.undecided]
            self._settle(region_of(statement.domain) + self.parameters, steps, boxes, undecided)
        else:
            steps.require(not steps.entries(), "a statement that is not exhaustive has no steps")
        return frozenset(self.context.trusted)

    def _read_form(self, value: Value) -> _Form:
        context, graph = self.context, self.context.graph
        value.with_keys(["multipliers", "factors"])
        entries = [entry.with_keys(["of", "power"]) for entry in value["factors"].entries()]
        form = _Form(
            [context.expression(entry) for entry in value["multipliers"].entries(self.n)],
            [context.expression(entry["of"]) for entry in entries],
            [entry["power"].integer(1, MAX_POWER) for entry in entries],
        )
        terms = [
            graph.mul(f, u)
            for f, u in zip(self.equations, form.multipliers, strict=True)
            if graph.constant(u) != 0
        ]
        value.require(bool(terms and entries), "a form needs a multiplier other than 0, and a factor")
        product = reduce(graph.mul, map(graph.ipow, form.factors, form.powers))
        value.require(
            context.identical(reduce(graph.add, terms), product), "the expressions are not identical"
        )
        return form

    def _read_box(self, value: Value) -> Region:
        return region_of(tuple(entry.span() for entry in value.entries(self.n)))

    def _settle(
        self, whole: Region, steps: Value, boxes: Sequence[Region], undecided: Sequence[Region]
    ) -> None:
        """Conclusion: at each root in the region, the unknowns lie in a box or an undecided region."""
        for region, step in _leaves(
            whole, steps, ("root", "undecided", "no-root", "corner", "prune"), 0, self._prune
        ):
            rule = step["rule"].text()
            if rule == "no-root" and "cases" in step:
                self._check_cases(region, step.with_keys(["rule", "equation", "cases"], ["bits"]))
            elif rule == "no-root":
                self._check_no_root(region, step)
            elif rule == "corner":
                self._check_corner(region, step)
            else:
                listed = boxes if rule == "root" else undecided
                outer = listed[step.with_keys(["rule", "index"])["index"].index(len(listed))]
                step.require(inside(region[: self.n], outer), "the region does not lie in that box")

    def _prune(self, region: Region, step: Value) -> list[Region]:
        """Conclusion: each root in the region lies in a returned region."""
        from .pruning.tree import prune  # loaded only by the proofs that need it

        step.with_keys(["rule", "parameters", "tree"], ["places"])
        parameters, zero = region[self.n :], self.context.graph.number(0)
        wider = region[: self.n] + region_of(step["parameters"].box(len(parameters)))
        step.require(inside(region, wider), "the box does not contain the parameters")
        subjects = self.equations + (zero,) * len(parameters)
        opened = prune(self.context, wider, subjects, step, ConditionProver(self.context, wider, 0))
        return [part[: self.n] + parameters for part in opened]

    def _check_corner(self, region: Region, step: Value) -> None:
        from .parameters.corner import check_corner  # loaded only by the proofs that need it

        check_corner(self.context, region, step)

    def _check_cases(self, region: Region, step: Value) -> None:
        context, cases = self.context, step["cases"].with_keys(["of", "at"])
        f, u, at = (
            self.equations[step["equation"].index(self.n)],
            context.expression(cases["of"]),
            cases["at"].number(),
        )
        step.require(
            ConditionProver(context, region, context.hint(step)).shows(
                lambda bits: excludes_zero_by_cases(Evaluation(context, region, bits), f, u, at)
            ),
            "the range is not shown to exclude 0 in each case",
        )

    def _check_no_root(self, region: Region, step: Value) -> None:
        step.with_keys(["rule"], ["form" if "form" in step else "weights", *SIGN_KEYS])
        signs = Signs(self.context, step)
        subjects: list[Terms] = [[(_ONE, self.equations[0])]]
        if "weights" in step:
            subjects = [combination(step["weights"].point(self.n), self.equations)]
        elif "form" in step:
            form, graph = self.forms[step["form"].index(len(self.forms))], self.context.graph
            old = set(graph.walk(*self.equations))
            new = graph.walk(*form.multipliers, *form.factors, known=old)
            charge(costs.VISIT * (len(old) + len(new)))
            step.require(
                signs.prover(region).evaluates(
                    region, lambda on: all(on[k].own_status >= Status.DEFINED for k in new)
                ),
                "the form may be undefined where the equations are defined",
            )
            subjects = [[(_ONE, factor)] for factor in form.factors]
        step.require(all(signs.nonzero(terms, region) for terms in subjects), "no strict sign is shown")

    def _check_witness(self, root: Enclosure, witness: Value) -> Region:
        """Conclusion: for all parameters the returned box holds one root, as the statement says."""
        box = self._read_box(witness["box"])
        witness.require(inside(region_of(root.box), box), "the box does not contain the enclosure")
        if "at" in witness:
            self._check_fixed(root, box, witness.with_keys(["box", "at", "sides"], ["bits"]))
            return box
        witness.with_keys(["box", "cells"])
        for region, cell in _leaves(box + self.parameters, witness["cells"], ("cell",), self.n):
            self._settle(region, cell["steps"], [self._check_cell(root, region[self.n :], cell)], [])
        return box

    def _check_fixed(self, root: Enclosure, box: Region, witness: Value) -> None:
        """Conclusion: for all parameters the number `at` is the only root in the box."""
        at, f, signs = point(witness["at"].number()), self.equations[0], Signs(self.context, witness)
        witness.require(
            self.n == 1 and root.multiplicity is None, "this is for one unknown and no multiplicity"
        )
        witness.require(inside((at,), region_of(root.box)), "the point is not in the enclosure")
        witness.require(at <= box[0].interior, "the point is not strictly inside the box")

        def require_on(side: Range, test: Callable[[Evaluation], bool], complaint: str) -> None:
            region = (side, *self.parameters)
            witness.require(signs.prover(region).evaluates(region, test), complaint)

        require_on(at, lambda on: on.vanishes(f), "the equation is not shown to be defined and zero")
        sides = Range(box[0].low, at.low.nudged(-1)), Range(at.low.nudged(1), box[0].high)
        for side, step in zip(sides, witness["sides"].entries(2), strict=True):
            if step["rule"].choice(["no-root", "corner"]) == "corner":
                self._check_corner((side, *self.parameters), step)
            else:
                step.with_keys(["rule"])
                require_on(side, lambda on: on.excludes_zero(f), "there may be another root beside the point")

    def _check_cell(self, root: Enclosure, parameters: Region, cell: Value) -> Region:
        """Conclusion: for each of these parameters the returned box holds one root, in the enclosure."""
        n = self.n
        variants = ("scales",) if n > 1 else ("flat", "form", "factor") if "form" in cell else ("flat",)
        cell.with_keys(["rule", "within", "box", "matrix", "steps"], [*variants, *SIGN_KEYS])
        within, box = region_of(cell["within"].box(n)), self._read_box(cell["box"])
        cell.require(inside(within, region_of(root.box)), "the root is not shown to lie in the enclosure")
        cell.require(inside(within, box), "the box does not contain the place of the root")
        signs, region, flat = Signs(self.context, cell), box + parameters, cell.get("flat", False).boolean()
        subjects, others, multiplicity = list(self.equations), [], 1
        if "form" in cell:
            form = self.forms[cell["form"].index(len(self.forms))]
            k = cell["factor"].index(len(form.factors))
            subjects, multiplicity = [form.factors[k]], form.powers[k]
            others = [*form.multipliers, *form.factors[:k], *form.factors[k + 1 :]]
        cell.require(
            root.multiplicity is None or (root.multiplicity == multiplicity and not flat),
            "the multiplicity is not shown",
        )
        cell.require(
            signs.prover(region).evaluates(
                region, lambda on: signs.is_smooth(on, *self.equations, *subjects, *others)
            ),
            "not shown to be analytic",
        )
        cell.require(all(signs.nonzero([(_ONE, node)], region) for node in others), "another factor may be 0")
        rows = [combination(row.point(n), subjects) for row in cell["matrix"].entries(n)]
        for axis, row in enumerate(rows):
            for end, terms in ((within[axis].low, negated(row)), (within[axis].high, row)):
                face = with_side(within, axis, point(end.value)) + parameters
                cell.require(
                    signs.positive(terms, face, strictly=flat), "the signs on the faces are not shown"
                )
        if n == 1:
            unique = signs.positive(derivative(self.context, rows[0], 0), region, strictly=not flat)
        else:
            scales = cell.get("scales", ["1"] * n).point(n)
            cell.require(min(scales) > 0, "the scales must be positive")
            unique = signs.prover(region).evaluates(region, lambda on: self._dominant(on, rows, scales))
        cell.require(unique, "the box is not shown to hold one root at most")
        return box

    def _dominant(self, on: Evaluation, rows: Sequence[Terms], scales: Sequence[Fraction]) -> bool:
        """This may be shown part by part, since the mean value theorem takes each row at one point."""
        for i, row in enumerate(rows):
            entries = [
                range_of(on, derivative(self.context, row, j)) * point(v) for j, v in enumerate(scales)
            ]
            diagonal = entries.pop(i)
            if diagonal.low.infinite or not all(entry.bounded for entry in entries):
                return False
            if diagonal.low.value <= sum(entry.modulus for entry in entries):
                return False
        return True
