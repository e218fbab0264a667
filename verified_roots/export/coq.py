"""A certificate as a Coq script: the statement, the method, and the data that the method checks."""

from importlib.resources import files

from flint import fmpq, fmpq_poly

from ..arithmetic.precision import WorkingPrecision
from ..problem.expansion import is_algebraic
from ..problem.expression import Op
from .claim import Claim, Source, read_claim
from .covers import Piece, Search
from .refusal import refuse
from .statement import statement_text
from .subjects import Formula, Polynomial, Subject, tree_size
from .syntax import conditions, number, quotient
from .witnesses import Exactly, Witness, find_witness

_LARGEST_EQUATION = 20_000
_HIGHEST_EXPANDED_DEGREE = 200

_UNFOLD = "cbv -[IZR Rplus Rminus Rmult Rdiv Ropp Rinv Rle Rlt pow PI sqrt exp ln sin cos atan]"

_EACH_HOLDS_ONE = """\
Lemma one_each low high : In (low, high) enclosures -> exists! x, low <= x <= high /\\ root x.
Proof.
  intros H. destruct (each_holds_one t witnesses isolated exact_roots low high H) as (x & I & M & Z & U).
  exists x. rewrite <- same_value in Z. split; [exact (conj I (conj (same_conditions x M) Z)) |].
  intros y (J & _ & E). symmetry. apply U; [exact J | now rewrite <- same_value].
Qed.
"""

_THEOREM_OF_ENCLOSURES = """\
Theorem roots : statement.
Proof. exact one_each. Qed.
"""

_THEOREM_OF_ALL_ROOTS = """\
Lemma covered : leaves_none t left_end right_end witnesses gaps = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem roots : statement.
Proof.
  assert (D : forall x, domain x -> inside left_end right_end x)
    by (intros x H; split; first [exact I | exact H | exact (proj1 H) | exact (proj2 H)]).
  pose proof (fun x H => none_is_missing t _ _ isolated exact_roots _ _ covered x (D x H)) as N.
  split; [exact one_each | split].
  - intros x H. exact (same_conditions x (proj1 (N x H))).
  - intros x H [_ Z]. rewrite same_value in Z. exact (proj2 (N x H) Z).
Qed.
"""


def to_coq(source: Source) -> str:
    """A self-contained Coq script that proves what a certificate claims about real roots of one equation.

    The source is whatever `check` takes. Only the statement is used: the script has a proof of its own.

    Raises:
        RejectedCertificate: the checker rejects the certificate.
        InputError: it is unreadable, or its claim is not covered. The message names the cause.
    """
    claim = read_claim(source)
    if tree_size(claim.graph, claim.function) > _LARGEST_EQUATION:
        refuse(f"the equation has more than {_LARGEST_EQUATION:,} operations")
    written = Formula(claim.graph, claim.function)
    expanded = _expanded(claim)
    with WorkingPrecision():
        proof = _proof(claim, written if expanded is None else Polynomial(expanded))
    return "\n".join([statement_text(claim), _resource("method.v"), proof, "Print Assumptions roots.\n"])


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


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


def _proof(claim: Claim, subject: Subject) -> str:
    ends = [end for each in (claim.domain, *claim.enclosures) for end in (each.lower, each.upper) if end]
    search = Search(
        subject, max([claim.graph.height_bits(claim.function), *(end.height_bits() for end in ends)])
    )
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

Definition witnesses : list witness := {_list([_witness(witness) for witness in witnesses])}.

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
    reason, enclosure, bracket = witness.reason, witness.enclosure, witness.bracket
    fields = [
        *map(number, (enclosure.lower, enclosure.upper, bracket.lower, bracket.upper)),
        f"(Exactly {reason.order - 1})" if isinstance(reason, Exactly) else f"(Signs {reason.bits})",
        *map(quotient, (witness.stretch.lower, witness.stretch.upper)),
        *map(_cover, ([witness.steep], witness.before, witness.after)),
    ]
    return f"Root {' '.join(fields)}"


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
