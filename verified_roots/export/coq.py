"""A certificate as a Coq script: the statement, the method, and the data that the method checks."""

from contextlib import suppress
from importlib.resources import files

from flint import fmpq, fmpq_poly

from ..arithmetic.interval import Span
from ..arithmetic.precision import WorkingPrecision
from ..errors import InputError
from ..symbolic.expansion import is_algebraic
from ..symbolic.expression import Op
from .claim import Claim, Source, read_claim
from .covers import Piece, Search
from .refusal import refusal
from .statement import statement_text
from .subjects import Formula, Polynomial, Subject, tree_size
from .syntax import conditions, number, quotient
from .witnesses import Exactly, Witness, find_witness

_LARGEST_EQUATION = 20_000
_HIGHEST_EXPANDED_DEGREE = 1000
_ALWAYS_EXPANDED_DEGREE = 20
_WORK, _TRIAL_WORK = 3_000_000, 100_000

_UNFOLD = "cbv -[IZR Rplus Rminus Rmult Rdiv Ropp Rinv Rle Rlt pow PI sqrt exp ln sin cos atan]"

_EACH_HOLDS_ONE = """\
Lemma sorted : Sorted (fun a b => snd a < fst b) enclosures.
Proof. apply (in_order witnesses). vm_cast_no_check (eq_refl true). Qed.

Lemma one_each low high : In (low, high) enclosures ->
  (forall x, low <= x <= high -> defined x) /\\ (exists! x, low <= x <= high /\\ root x) /\\
  (forall x, low <= x <= high -> root x -> exists d, derivable_pt_lim f x d /\\ d <> 0).
Proof.
  intros H.
  destruct (each_holds_one t witnesses isolated exact_roots low high H) as (M & x & I & Z & S & N & U).
  pose proof (fun y J => same_conditions y (M y J)) as D. rewrite <- same_value in Z.
  split; [exact D | split].
  - exists x. split; [exact (conj I (conj (D x I) Z)) |].
    intros y (J & _ & E). symmetry. apply U; [exact J | now rewrite <- same_value].
  - intros y J [_ E]. rewrite same_value in E. rewrite (U y J E). exact (simple_zero f t x same_value S N).
Qed.
"""

_THEOREM_OF_ENCLOSURES = """\
Theorem roots : statement.
Proof. exact (conj sorted one_each). Qed.
"""

_THEOREM_OF_ALL_ROOTS = """\
Lemma covered : leaves_none t left_end right_end witnesses gaps = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem roots : statement.
Proof.
  assert (D : forall x, domain x -> inside left_end right_end x)
    by (intros x H; split; first [exact I | exact H | exact (proj1 H) | exact (proj2 H)]).
  pose proof (fun x H => none_is_missing t _ _ isolated exact_roots _ _ covered x (D x H)) as N.
  split; [exact sorted | split; [exact one_each | split]].
  - intros x H. exact (same_conditions x (proj1 (N x H))).
  - intros x H [_ Z]. rewrite same_value in Z. exact (proj2 (N x H) Z).
Qed.
"""


def to_coq(source: Source) -> str:
    """A self-contained Coq script that proves a certificate's claim about simple real roots of one equation.

    The source is whatever `check` takes. Only the statement is used: the script has a proof of its own.

    Raises:
        InputError: the certificate is not accepted, or its claim is not covered. The message names the cause.
    """
    claim = read_claim(source)
    if tree_size(claim.graph, claim.function) > _LARGEST_EQUATION:
        raise refusal(f"the equation has more than {_LARGEST_EQUATION:,} operations")
    statement = statement_text(claim)  # first, for it refuses numbers that are too long
    with WorkingPrecision():
        proof = _proof_in_best_form(claim)
    return "\n".join([statement, _resource("method.v"), proof, "Print Assumptions roots.\n"])


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _proof_in_best_form(claim: Claim) -> str:
    written, expanded = Formula(claim.graph, claim.function), _expanded(claim)
    if expanded is None:
        return _proof(claim, written, _WORK)
    if expanded.degree() > _ALWAYS_EXPANDED_DEGREE:
        with suppress(InputError):  # expanding a long product or a high power can ruin its bounds
            return _proof(claim, written, _TRIAL_WORK)
    return _proof(claim, Polynomial(expanded), _WORK)


def _expanded(claim: Claim) -> fmpq_poly | None:
    """The function, if it is a polynomial without conditions and of a modest degree."""
    graph = claim.graph
    if not is_algebraic(graph.expression(claim.function)) or conditions(graph, claim.function):
        return None
    parts: dict[int, fmpq_poly] = {}
    for index in graph.plan(claim.function):
        op, operands, value, _ = graph[index]
        if not operands:
            parts[index] = fmpq_poly([value] if isinstance(value, fmpq) else [0, 1])
            continue
        a, b = parts[operands[0]], parts[operands[-1]]
        if op is Op.POW:
            if a.degree() * b[0] > _HIGHEST_EXPANDED_DEGREE:
                return None
            parts[index] = a ** int(b[0].p)
        elif op in (Op.MUL, Op.DIV):
            parts[index] = a * b if op is Op.MUL else a / b[0]
        else:
            parts[index] = -a if op is Op.NEG else a + b if op is Op.ADD else a - b
        if parts[index].degree() > _HIGHEST_EXPANDED_DEGREE:
            return None
    return parts[claim.function]


def _proof(claim: Claim, subject: Subject, budget: int) -> str:
    spans = [claim.domain, *(Span(each.lower, each.upper) for each in claim.enclosures)]
    lengths = [end.height_bits() for span in spans for end in (span.lower, span.upper) if end]
    search = Search(subject, max([claim.graph.height_bits(claim.function), *lengths]), budget)
    witnesses = [find_witness(claim, search, index) for index in range(len(claim.enclosures))]
    is_rational = is_algebraic(claim.graph.expression(claim.function), quotients=True)
    exact = [witness.reason for witness in witnesses if isinstance(witness.reason, Exactly)]
    steps = " | ".join([*dict.fromkeys(step for reason in exact for step in reason.steps), "merge_calls"])
    needs_algebra = bool(exact) and not is_rational
    identity = f"repeat first [{steps}]; algebra" if needs_algebra else "field; repeat split; lra"
    same_value = f"{_UNFOLD}. field" if isinstance(subject, Polynomial) else "reflexivity"
    data = f"""\
(* This equation. *)

Import Method.
Open Scope R_scope.

Definition t : term := {subject.term()}.

Lemma same_value x : f x = value t x.
Proof. {same_value}. Qed.

Lemma same_conditions x : meaningful t x -> defined x.
Proof. {_UNFOLD}. tauto. Qed.

Definition ends := ltac:(let l := eval unfold enclosures in enclosures in let l := read_pairs l in exact l).
Definition witnesses := attach ends {_list([_witness(witness) for witness in witnesses])}.

Lemma isolated : forallb (isolates t) witnesses = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma exact_roots : identities t witnesses.
Proof. {_UNFOLD}. repeat apply conj; try exact I; {identity}. Qed.
"""
    ending = (
        _gaps(claim, search, witnesses) + _THEOREM_OF_ALL_ROOTS if claim.complete else _THEOREM_OF_ENCLOSURES
    )
    return "\n".join([*[_resource("algebra.v")] * needs_algebra, data, _EACH_HOLDS_ONE, ending])


def _gaps(claim: Claim, search: Search, witnesses: list[Witness]) -> str:
    low, high = claim.domain.lower, claim.domain.upper
    starts = [low, *(witness.stretch.upper for witness in witnesses)]
    stops = [*(witness.stretch.lower for witness in witnesses), high]
    gaps = [_cover(search.between(*ends)) for ends in zip(starts, stops, strict=True)]
    left, right = ("None" if end is None else f"Some {number(end)}" for end in (low, high))
    return f"""\
Definition left_end : option number := {left}.
Definition right_end : option number := {right}.
Definition gaps : list cover := {_list(gaps)}.

"""


def _list(items: list[str]) -> str:
    return "[" + ";".join(f"\n  {item}" for item in items) + "]"


def _witness(witness: Witness) -> str:
    reason, bracket = witness.reason, witness.bracket
    names = {witness.enclosure.lower: "low", witness.enclosure.upper: "high"}
    fields = [
        *(names.get(end) or quotient(end) for end in (bracket.lower, bracket.upper)),
        "Exactly" if isinstance(reason, Exactly) else f"(Signs {reason.bits})",
        *map(quotient, (witness.stretch.lower, witness.stretch.upper)),
        *map(_cover, ([witness.steep], witness.before, witness.after)),
    ]
    return f"fun low high => Root low high {' '.join(fields)}"


def _cover(pieces: list[Piece]) -> str:
    """A balanced tree, which Coq reads whatever its size."""
    if not pieces:
        return "Void"
    half = len(pieces) // 2
    piece = pieces[half]
    if half and piece.span.lower is not None:
        return f"(Cut {_cover(pieces[:half])} {quotient(piece.span.lower)}\n    {_cover(pieces[half:])})"
    return (
        f"(Form {piece.bits} {piece.order} {quotient(piece.centre)})"
        if piece.order
        else f"(Plain {piece.bits})"
    )
