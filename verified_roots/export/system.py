"""The script for a system: a contraction about each solution, and a tree of cuts for the rest of the box."""

from itertools import islice, product
from typing import NamedTuple

from flint import fmpq

from ..arithmetic.convert import dyadic
from ..arithmetic.interval import Interval
from ..arithmetic.ranges import ONE, ZERO
from ..errors import InputError
from .balls import Ball, Equations, Vector, matrix_text, vector_text
from .claim import Claim
from .forecast import Forecast
from .identities import FIELD, SAME_CONDITIONS, UNFOLD, identity_tactic
from .quotients import Quotients, cleared
from .reductions import Reduction, reductions
from .refusal import refusal, roughly
from .script import Script
from .statement import system_statement
from .sweeps import Box, Sweep
from .syntax import column, listing, term

_MOST_STARTS = 30

_ENCLOSURES_ONLY = """\
Theorem roots : statement.
Proof. exact (conj disjoint one_each). Qed.
"""

_ALL_SOLUTIONS = """\
Definition region : box := ltac:(let l := eval unfold domain in domain in let l := read_pairs l in exact l).
Definition cuts : tree := {tree}.

Lemma covered : leaves_none fs cleared region witnesses cuts = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem roots : statement.
Proof.
  split; [exact disjoint | split; [exact one_each |]].
  exact (none_is_missing fs cleared follows solution same_solutions
    boxes witnesses region cuts isolated exact_solutions covered).
Qed.
"""


class _Witness(NamedTuple):
    wide: Ball
    text: str
    steps: list[str] | None
    """None if no identity is needed."""


def system_script(claim: Claim) -> Script:
    graph, functions = claim.graph, claim.functions
    domain = [Interval(s.lower, s.upper) for s in claim.domain if s.lower is not None and s.upper is not None]
    if claim.complete and len(domain) < len(functions):
        raise refusal("the domain of a system must be a bounded box")
    for box, m in zip(claim.enclosures, claim.multiplicities, strict=True):
        if m > 1:
            raise refusal(
                f"the solution near {_place(box)} has multiplicity {m}, "
                "and a system's solutions must be simple"
            )
    statement = system_statement(claim)
    equations, quotients = Equations(Forecast(graph), functions), Quotients(graph, functions)
    lowest = {
        top: (quotients.node(parts[0]), quotients.node(parts[1]))
        for top in functions
        if (parts := cleared(quotients, top))
    }
    sweep = Sweep(equations, [numerator for numerator, _ in lowest.values()])
    witnesses = [_witness(claim, equations, sweep, box) for box in claim.enclosures]
    exact = [witness.steps for witness in witnesses if witness.steps is not None]
    identity, algebra = identity_tactic(
        graph, functions if exact else [], (step for steps in exact for step in steps)
    )
    clearings = "".join(
        f"""
  apply Forall_cons; [apply (clears_correct (equation fs {functions.index(top)}) _
    {term(graph, denominator)});
    [intros y; {UNFOLD}; split; [tauto | {FIELD}] | now apply solves_each] |]."""
        for top, (_, denominator) in lowest.items()
    )
    data = f"""\
(* This system. *)

Import Terms Undefined Contraction System.
Open Scope R_scope.

Definition fs : list term := {column(term(graph, top) for top in functions)}.
Definition cleared : list term := {column(term(graph, numerator) for numerator, _ in lowest.values())}.

Lemma follows x : solves fs x -> solves cleared x.
Proof.
  intros H.{clearings}
  apply Forall_nil.
Qed.

{_translations(len(functions))}
Definition boxes := ltac:(let l := eval unfold enclosures in enclosures in let l := read_boxes l in exact l).
Definition witnesses : list witness := {column(witness.text for witness in witnesses)}.

Lemma isolated : all_isolate fs cleared boxes witnesses = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma exact_solutions : identities fs witnesses.
Proof. {UNFOLD}. repeat first [exact I | apply conj | intros y]; {identity}. Qed.

Definition disjoint := pairwise_disjoint boxes ltac:(vm_cast_no_check (eq_refl true)).
Definition one_each :=
  each_holds_one fs cleared follows solution simple same_solutions same_jacobian
    boxes witnesses isolated exact_solutions.

"""
    balls = [witness.wide for witness in witnesses]
    ending = _ALL_SOLUTIONS.format(tree=sweep.tree(domain, balls)) if claim.complete else _ENCLOSURES_ONLY
    return Script(statement, ["terms", "undefined", "contraction", "system", *algebra], data + ending)


def _translations(n: int) -> str:
    """Lemmas that the statement's definitions are those of system.v."""
    places = range(n)
    point = "".join(f"[| x{j} " for j in places) + "[| ? ?]" + "]" * n
    entries = ", ".join(f"(a {k} {j})%nat" for k in places for j in places)
    derivatives = "".join(
        f"\n  split; [exact (D {k}%nat {j}%nat eq_refl) |]." for k in places for j in places
    )
    direction = [f"u{j}" for j in places]
    return f"""\
Lemma same_solutions p : length p = length fs -> solution p <-> solves fs (coordinate p).
Proof.
  destruct p as {point}; try discriminate. intros _. rewrite solves_all.
  {UNFOLD}. split; {SAME_CONDITIONS}.
Qed.

Lemma same_jacobian p : length p = length fs -> nondegenerate fs (coordinate p) -> simple p.
Proof.
  destruct p as {point}; try discriminate. intros _ (a & D & K). exists {entries}.{derivatives}
  intros {" ".join(direction)}. specialize (K (coordinate {listing(direction)})).
  cbv [fs length every sum coordinate nth] in K. rewrite !Rplus_0_l in K. clear D. tauto.
Qed.
"""


def _place(box: Box) -> str:
    return roughly(*(side.midpoint for side in box))


def _witness(claim: Claim, equations: Equations, sweep: Sweep, box: Box) -> _Witness:
    bits = 2 * claim.resolution + 256
    solution, pins = _solution(equations, box, bits)
    sizes = [
        2 * (side.upper - side.lower)
        if side.lower is not None and side.upper is not None and side.lower < side.upper
        else abs(x) + 1
        for side, x in zip(claim.domain, solution, strict=True)
    ]
    if not (wide := equations.ball(solution, sizes, bits)):
        raise _not_simple(box)
    rooms = [
        radius if axis in pins else min(radius, x - side.lower, side.upper - x)
        for axis, (x, side, radius) in enumerate(zip(solution, box, wide.radii, strict=True))
    ]
    for source in reductions(equations, pins, solution, bits) if pins else [Reduction(equations, "Same", [])]:
        ball = source.equations.ball(solution, sizes, bits) if pins else wide
        if found := ball and source.equations.narrowed(ball, solution, rooms):
            tiny, fine = found
            fields = [wide, sweep.tree(box, [wide]), source.text, max(fine, wide.bits + 64), tiny]
            fields += [matrix_text(tiny.jacobian), vector_text(tiny.weights)]
            return _Witness(
                wide, "\n    ".join(map(str, ["Solution", *fields])), source.steps if pins else None
            )
    if pins:
        raise refusal(
            f"no identity known here shows the exact coordinates of the solution near {_place(box)}"
        )
    raise _not_simple(box)


def _solution(equations: Equations, box: Box, bits: int) -> tuple[Vector, dict[int, fmpq]]:
    """The solution in an enclosure, nearly, and those of its coordinates that seem to be ends of a side."""
    starts = product(*(dict.fromkeys([side.midpoint, side.lower, side.upper]) for side in box))
    for start in islice(starts, _MOST_STARTS):
        if point := equations.newton(list(start), bits):
            error = max(ONE, *map(abs, point)) * dyadic(1, -bits)
            ends = ((axis, end) for axis, side in enumerate(box) for end in (side.lower, side.upper))
            pins = {axis: end for axis, end in ends if abs(point[axis] - end) <= error}
            point = [pins.get(axis, x if abs(x) > error else ZERO) for axis, x in enumerate(point)]
            if all(side.lower <= x <= side.upper for x, side in zip(point, box, strict=True)):
                return point, pins
    raise _not_simple(box)


def _not_simple(box: Box) -> InputError:
    return refusal(
        f"the solution near {_place(box)} is not shown to be a simple solution of smooth equations"
    )
