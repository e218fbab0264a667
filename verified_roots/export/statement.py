"""The top of a script: the only part that a reader has to check."""

from ..arithmetic.interval import Span
from .claim import Claim
from .syntax import comment, conditions, formulas, literal

_EACH_HOLDS_ONE = """\
  (* The enclosures are in ascending order, and disjoint. *)
  Sorted (fun a b => snd a < fst b) enclosures /\\
  (* On each the function is defined, and has exactly one root, which is simple. *)
  (forall low high, In (low, high) enclosures ->
     (forall x, low <= x <= high -> defined x) /\\
     (exists! x, low <= x <= high /\\ root x) /\\
     (forall x, low <= x <= high -> root x -> exists slope, derivable_pt_lim f x slope /\\ slope <> 0))"""

_NONE_IS_MISSING = """ /\\
  (* The function is defined on the whole domain. *)
  (forall x, domain x -> defined x) /\\
  (* Every root in the domain lies in an enclosure. *)
  (forall x, domain x -> root x -> exists low high, In (low, high) enclosures /\\ low <= x <= high)"""


def statement_text(claim: Claim) -> str:
    """Definitions that end in `statement`. The user's text appears in the first comment only."""
    notes = [f"Real roots of  {comment(claim.equation)} = 0"]
    if claim.variable != "x":
        notes.append(f"The unknown  {comment(claim.variable)}  is called x below.")
    if not claim.complete:
        notes.append("Like the certificate, this claims the enclosures only: there may be other roots.")
    notes.append("Written by verified-roots for Coq 8.16 with Interval 4.6. Check it with coqc.")
    defined = " /\\ ".join(conditions(claim.graph, claim.function)) or "True"
    pairs = ";".join(f"\n  ({literal(each.lower)}, {literal(each.upper)})" for each in claim.enclosures)
    domain = f"Definition domain (x : R) : Prop := {_membership(claim.domain)}.\n" * claim.complete
    header = "\n   ".join(notes)
    return f"""\
(* {header} *)

From Coq Require Import Reals List Sorted.
Import ListNotations.
Open Scope R_scope.

Definition f (x : R) : R := {formulas(claim.graph, claim.function)[claim.function]}.
(* Coq gives 1/0, sqrt (-1) and ln 0 a value, so a root must also meet these conditions. *)
Definition defined (x : R) : Prop := {defined}.
Definition root (x : R) : Prop := defined x /\\ f x = 0.
{domain}
Definition enclosures : list (R * R) := [{pairs}].

Definition statement : Prop :=
{_EACH_HOLDS_ONE}{_NONE_IS_MISSING * claim.complete}.

(* The rest is the proof. It ends in `Theorem roots : statement`. *)
"""


def _membership(domain: Span) -> str:
    low = "" if domain.lower is None else f"{literal(domain.lower)} <= "
    high = "" if domain.upper is None else f" <= {literal(domain.upper)}"
    return f"{low}x{high}" if low or high else "True"
