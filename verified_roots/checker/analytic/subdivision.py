"""The subdivision rule: a witness for each enclosure, and steps that leave no other root."""

from fractions import Fraction

from ..core.errors import require
from ..core.meter import charge
from ..core.reader import MAX_INTEGER_DIGITS, Value
from ..core.statement import Enclosure, Statement
from . import costs
from .attempts import in_attempts
from .evaluation import Evaluation, Region
from .intervals import ONE, UNIT, ZERO, Range, point
from .matrices import dot, near_inverse
from .precision import ConditionProver, StatementContext, inside, region_of
from .steps import MAX_ORDER, Accounted, Task, admits_pruning, read_constant, settle

_ABOVE_EVERY_MULTIPLICITY = 10**MAX_INTEGER_DIGITS


def check_subdivision(statement: Statement, proof: Value) -> frozenset[str]:
    """Reject the certificate unless the proof proves it. Returns the functions for which Arb was trusted."""
    proof.with_keys(["rule", "roots", "steps"])
    claims = bool(statement.roots) or statement.exhaustive
    require(not (statement.graph.is_complex and claims), "the subdivision rule is for the real field")
    return in_attempts(lambda: _check_proof(statement, proof))


def _check_proof(statement: Statement, proof: Value) -> frozenset[str]:
    context = StatementContext(statement)
    witnesses = zip(statement.roots, statement.witnesses(proof), strict=True)
    boxes = [_check_witness(context, *pair) for pair in witnesses]
    if statement.exhaustive:
        accounted = Accounted(boxes, [region_of(extent) for extent in statement.undecided])
        settle(context, Task(region_of(statement.domain), statement.equations), proof["steps"], accounted)
    else:
        proof["steps"].require(
            not proof["steps"].entries(), "a statement that is not exhaustive has no steps"
        )
    return frozenset(context.trusted)


def check_no_zero(statement: Statement, node: int, steps: Value) -> frozenset[str]:
    """Reject the certificate unless the steps show that the node has no zero in the domain.

    Returns the functions for which Arb was trusted.
    """

    def check() -> frozenset[str]:
        context = StatementContext(statement)
        settle(context, Task(region_of(statement.domain), (node,)), steps, Accounted())
        return frozenset(context.trusted)

    return in_attempts(check)


def _check_witness(context: StatementContext, root: Enclosure, witness: Value) -> Region:
    if admits_pruning(context) and "curve" in witness:
        from .singular import check_singular_solution  # loaded only by the proofs that need it

        return check_singular_solution(context, root, witness)
    if admits_pruning(context) and "centre" in witness:
        from .pruning.regular import shows_regular_root  # loaded only by the proofs that need it

        return shows_regular_root(context, root, witness) or _check_solution(context, root, witness)
    return (_check_root if context.statement.dimension == 1 else _check_solution)(context, root, witness)


def _read_box(
    context: StatementContext, root: Enclosure, witness: Value
) -> tuple[Region, Region, ConditionProver]:
    enclosure, box = region_of(root.box), region_of(witness["box"].box(len(root.box)))
    witness.require(inside(enclosure, box), "the box does not contain the enclosure")
    return enclosure, box, ConditionProver(context, enclosure + box, context.hint(witness))


def _check_root(context: StatementContext, root: Enclosure, witness: Value) -> Region:
    """Conclusion: the returned box holds one root; it lies in the enclosure, with the stated multiplicity."""
    witness.with_keys(["box", "steps"], ["at" if "at" in witness else "zero_of", "multiplier", "as", "bits"])
    enclosure, box, prover = _read_box(context, root, witness)
    (f,) = context.statement.equations
    g, h = (context.expression(witness[key]) if key in witness else f for key in ("zero_of", "as"))
    u = context.expression(witness.get("multiplier", "1"))
    at = read_constant(context, witness["at"]) if "at" in witness else None

    def at_root(bits: int) -> Evaluation:
        return (
            Evaluation(context, enclosure, bits, g) if at is None else Evaluation.exact(context, [at], bits)
        )

    def is_enclosed(there: Evaluation) -> bool:
        return at is not None and there.defined(at) and inside(there.region, enclosure)

    def is_root(there: Evaluation) -> bool:
        return all(map(there.has_value, (f, u, h))) and there.excludes_zero(u) and there[h].range == ZERO

    def has_multiplicity(there: Evaluation) -> bool:
        return there.analytic(f, u, h) and _order(there, h) == root.multiplicity

    if at is None:
        witness.require(prover.evaluates(enclosure, lambda on: on.defined(g)), "not defined on the enclosure")
        witness.require(
            prover.shows(lambda bits: _changes_sign(context, g, enclosure[0], bits)),
            "no change of sign is shown between the ends of the enclosure",
        )
    product = f if context.graph.constant(u) == 1 else context.graph.mul(f, u)
    witness.require(context.identical(product, h), "the expressions are not identical")
    for applies, test, complaint in (
        (at is not None, is_enclosed, "the point is not shown to lie in the enclosure"),
        (True, is_root, "the equation is not shown to be defined and zero"),
        (root.multiplicity is not None, has_multiplicity, "the multiplicity is not shown"),
    ):
        witness.require(not applies or any(test(at_root(bits)) for bits in prover.precisions), complaint)
    accounted = Accounted(zero_of=(g, enclosure[0])) if at is None else Accounted(at=at)
    settle(context, Task(box, (f,)), witness["steps"], accounted, context.hint(witness))
    return box


def _changes_sign(context: StatementContext, g: int, x: Range, bits: int) -> bool:
    left, right = (Evaluation.at(context, [end.value], bits)[g].range.sign for end in (x.low, x.high))
    return left * right < 0


def _order(there: Evaluation, top: int) -> int | None:
    """The order to which a node that is analytic at the root vanishes there, if that can be shown.

    An order too large to be stated may come out as another such number, which keeps the products short.
    """
    context = there.context
    total, stack = 0, [(top, 1)]
    while stack:
        node, weight = stack.pop()
        weight = min(weight, _ABOVE_EVERY_MULTIPLICITY)
        op, operands, n = context.graph[node]
        charge(costs.VISIT)
        if there.excludes_zero(node):
            continue
        if node == there.zero and there.excludes_zero(context.derivatives.of(node)):
            total += weight
        elif op in ("neg", "div", "mul") or (op == "ipow" and n > 0):
            factors = operands if op == "mul" else operands[:1]
            stack += [(factor, weight * n if op == "ipow" else weight) for factor in factors]
        elif op == "besselj" and n and there.vanishes(operands[0]):
            stack.append((operands[0], weight * abs(n)))
        elif there.forms and (order := _taylor_order(there, node)):
            total += weight * order
        else:
            return None
    return total


def _taylor_order(there: Evaluation, node: int) -> int | None:
    for order in range(1, MAX_ORDER + 1):
        if not there.vanishes(node):
            break
        node = there.context.derivatives.of(node)
        if there.excludes_zero(node):
            return order
    return None


def _check_solution(context: StatementContext, root: Enclosure, witness: Value) -> Region:
    """Conclusion: the returned box holds one root; it lies in the enclosure, and its Jacobian is regular."""
    witness.with_keys(["box", "centre"], ["bits", "places"] if admits_pruning(context) else ["bits"])
    enclosure, box, prover = _read_box(context, root, witness)
    centre, equations = witness["centre"].point(len(box)), context.statement.equations
    witness.require(root.multiplicity in (None, 1), "a regular solution has multiplicity 1")
    witness.require(all(x.width > 0 for x in box), "the box has a side of length 0")
    witness.require(inside(tuple(map(point, centre)), enclosure), "the centre is not in the enclosure")
    witness.require(prover.evaluates(box, lambda on: on.analytic(*equations)), "not shown to be analytic")
    witness.require(
        prover.shows(lambda bits: _contracts(context, box, centre, enclosure, bits)),
        "no contraction of the box is shown with its fixed point in the enclosure",
    )
    return box


def _contracts(
    context: StatementContext, box: Region, centre: tuple[Fraction, ...], enclosure: Region, bits: int
) -> bool:
    """Whether x - Y f(x) contracts on the box, and maps a box in the enclosure into itself."""
    equations, axes = context.statement.equations, range(len(box))
    on_box = Evaluation(context, box, bits)
    at_centre = Evaluation.at(context, centre, bits, exact=all(x.is_point for x in enclosure))
    jacobian = [[on_box[context.derivatives.of(f, j)].range for j in axes] for f in equations]
    residuals = [at_centre[f].range for f in equations]
    if not all(entry.bounded for row in (residuals, *jacobian) for entry in row):
        return False
    charge(2 * len(box) ** 3 * costs.range_operation(2 * bits, bits))
    widths = [x.width for x in box]  # twice the half-widths, which changes neither q nor the box B
    q = eta = Fraction(0)
    for i, row in enumerate(near_inverse([[entry.middle for entry in row] for row in jacobian], bits)):
        defects = [(ONE if i == j else ZERO) - dot(row, [line[j] for line in jacobian]) for j in axes]
        q = max(q, sum(defects[j].modulus * widths[j] for j in axes) / widths[i])
        eta = max(eta, dot(row, residuals).modulus / widths[i])
    return q < 1 and all(
        point(centre[i]) + UNIT * point(widths[i] * eta / (1 - q)) <= enclosure[i] for i in axes
    )
