"""The top of a script: the only part that a reader has to check."""

from collections.abc import Sequence

from ..arithmetic.interval import Interval, Span
from .claim import Claim
from .lowering import is_real_power
from .syntax import column, comment, conditions, formulas, listing, literal

_POWER = "Definition power (a b : R) : R := if Rlt_dec 0 a then Rpower a b else 0.\n"
_CUBE_ROOT = "Definition cbrt (a : R) : R := power a (1/3) - power (- a) (1/3).\n"

_SIMPLE_ROOTS = """\
  (* The enclosures are in ascending order, and disjoint. *)
  Sorted (fun a b => snd a < fst b) enclosures /\\
  (* On each the function is defined, and has exactly one root, which is simple. *)
  (forall low high, In (low, high) enclosures ->
     (forall x, low <= x <= high -> defined x) /\\
     (exists! x, low <= x <= high /\\ root x) /\\
     (forall x, low <= x <= high -> root x -> exists slope, derivable_pt_lim f x slope /\\ slope <> 0))"""

_MULTIPLICITY = """\
Definition multiplicity (x : R) (m : nat) : Prop :=
  exists g, continuity_pt g x /\\ g x <> 0 /\\ forall y, f y = (y - x) ^ m * g y.
"""

_MULTIPLE_ROOTS = """\
  (* The enclosures are in ascending order, and disjoint. *)
  Sorted (fun a b => snd a < fst b) (map fst enclosures) /\\
  (* On each the function is defined, and has exactly one root, whose multiplicity is m. *)
  (forall low high m, In (low, high, m) enclosures ->
     (forall x, low <= x <= high -> defined x) /\\
     (exists! x, low <= x <= high /\\ root x) /\\
     (forall x, low <= x <= high -> root x -> multiplicity x m))"""

_DEFINED_THROUGHOUT = """\
  (* The function is defined on the whole domain. *)
  (forall x, domain x -> defined x)"""

_NO_OTHER_ROOT = """\
  (* Every root in the domain lies in an enclosure. *)
  (forall x, domain x -> root x -> exists {names}, In ({entry}) enclosures /\\ low <= x <= high)"""

_SOLUTIONS = """\
  (* The enclosures are disjoint. *)
  ForallOrdPairs (fun a b => forall p, ~ (inside a p /\\ inside b p)) enclosures /\\
  (* Each holds exactly one solution, which is simple. *)
  (forall box, In box enclosures ->
     (exists! p, inside box p /\\ solution p) /\\ (forall p, inside box p -> solution p -> simple p))"""

_NO_OTHER_SOLUTION = """\
  (* Every solution in the domain lies in an enclosure. *)
  (forall p, inside domain p -> solution p -> exists box, In box enclosures /\\ inside box p)"""

_AND = " /\\ "


def equation_statement(claim: Claim, defined_throughout: bool) -> str:
    (function,), is_multiple = claim.functions, claim.has_multiple_roots
    entries = [
        f"({_ends(side)}{f', {m}%nat' * is_multiple})"
        for (side,), m in zip(claim.enclosures, claim.multiplicities, strict=True)
    ]
    domain = f"Definition domain (x : R) : Prop := {_membership(claim.domain[0])}.\n" * claim.complete
    definitions = f"""\
Definition f (x : R) : R := {formulas(claim.graph, function)[function]}.
(* Coq gives 1/0, sqrt (-1) and ln 0 a value, so a root must also meet these conditions. *)
Definition defined (x : R) : Prop := {_defined(claim)}.
Definition root (x : R) : Prop := defined x /\\ f x = 0.
{_MULTIPLICITY * is_multiple}{domain}
Definition enclosures : list (R * R{" * nat" * is_multiple}) := {column(entries)}.
"""
    names = ["low", "high", *["m"] * is_multiple]
    no_other = _NO_OTHER_ROOT.format(names=" ".join(names), entry=", ".join(names))
    clauses = [*[_DEFINED_THROUGHOUT] * defined_throughout, no_other] * claim.complete
    return _statement(
        claim, "root", definitions, [_MULTIPLE_ROOTS if is_multiple else _SIMPLE_ROOTS, *clauses]
    )


def system_statement(claim: Claim) -> str:
    """Hypothesis: a domain that is claimed is bounded."""
    names = claim.graph.variables
    arguments = " ".join(names)
    functions = "".join(
        f"Definition f{k} ({arguments} : R) : R := {formulas(claim.graph, top)[top]}.\n"
        for k, top in enumerate(claim.functions, 1)
    )
    zeros = _AND.join(f"f{k + 1} {arguments} = 0" for k in range(len(names)))
    domain = f"Definition domain : list (R * R) := {_box(claim.domain)}.\n" if claim.complete else ""
    boxes = [_box(box, "\n   ") for box in claim.enclosures]
    definitions = f"""\
{functions}\
(* Coq gives 1/0, sqrt (-1) and ln 0 a value, so a solution must also meet these conditions. *)
Definition defined ({arguments} : R) : Prop := {_defined(claim)}.

(* A point is a list of coordinates, and a box a list of sides (low, high). *)
Definition solution (p : list R) : Prop :=
  match p with {listing(names)} => defined {arguments} /\\ {zeros} | _ => False end.
Definition inside (box : list (R * R)) (p : list R) : Prop :=
  Forall2 (fun side t => fst side <= t <= snd side) box p.
(* The Jacobian matrix exists, and is not singular. *)
Definition simple (p : list R) : Prop :=
  match p with {listing(names)} => {_regular_jacobian(names)}
  | _ => False end.
{domain}
Definition enclosures : list (list (R * R)) := {column(boxes)}.
"""
    return _statement(claim, "solution", definitions, [_SOLUTIONS, *[_NO_OTHER_SOLUTION] * claim.complete])


def _statement(claim: Claim, noun: str, definitions: str, clauses: list[str]) -> str:
    """Definitions that end in `statement`. The user's text appears in the first comment only."""
    graph = claim.graph
    notes = [f"Real {noun}s of  " + "\n     and  ".join(f"{comment(text)} = 0" for text in claim.equations)]
    for name, ours in zip(claim.names, graph.variables, strict=True):
        if name != ours:
            notes.append(f"The unknown  {comment(name)}  is called {ours} below.")
    if not claim.complete:
        notes.append(f"Like the certificate, this claims the enclosures only: there may be other {noun}s.")
    notes.append("Written by verified-roots for Coq 8.16 with Interval 4.6. Check it with coqc.")
    parts = [index for top in claim.functions for index in graph.plan(top)]
    has_cube_root = any(graph[index].value == "cbrt" for index in parts)
    has_power = has_cube_root or any(is_real_power(graph, index) for index in parts)
    header, conjunction = "\n   ".join(notes), " /\\\n".join(clauses)
    return f"""\
(* {header} *)

From Coq Require Import Reals List Sorted.
Import ListNotations.
Open Scope R_scope.

{_POWER * has_power}{_CUBE_ROOT * has_cube_root}{definitions}
Definition statement : Prop :=
{conjunction}.

(* The rest is the proof. It ends in `Theorem roots : statement`. *)
"""


def _defined(claim: Claim) -> str:
    found = (condition for top in claim.functions for condition in conditions(claim.graph, top))
    return _AND.join(dict.fromkeys(found)) or "True"


def _regular_jacobian(names: Sequence[str]) -> str:
    places = range(1, len(names) + 1)
    entries = " ".join(f"d{k}_{j}" for k in places for j in places)
    lines = [f"exists {entries},"]
    for k in places:
        for j, name in enumerate(names, 1):
            arguments = " ".join("t" if other == name else other for other in names)
            lines.append(f"derivable_pt_lim (fun t => f{k} {arguments}) {name} d{k}_{j} /\\")
    rows = "".join(" + ".join(f"d{k}_{j} * u{j}" for j in places) + " = 0 -> " for k in places)
    lines.append(
        f"forall {' '.join(f'u{j}' for j in places)}, {rows}{_AND.join(f'u{j} = 0' for j in places)}"
    )
    return "\n    ".join(lines)


def _ends(side: Span | Interval) -> str:
    return ", ".join(literal(end) for end in (side.lower, side.upper) if end is not None)


def _box(sides: Sequence[Span | Interval], separator: str = " ") -> str:
    return listing((f"({_ends(side)})" for side in sides), separator)


def _membership(domain: Span) -> str:
    low = "" if domain.lower is None else f"{literal(domain.lower)} <= "
    high = "" if domain.upper is None else f" <= {literal(domain.upper)}"
    return f"{low}x{high}" if low or high else "True"
