"""The script for one equation: with simple roots, with multiple ones, or with poles and undefined parts."""

from contextlib import suppress
from dataclasses import replace
from functools import partial, reduce
from operator import mul

from flint import fmpq, fmpq_mpoly

from ..errors import InputError
from ..symbolic.expansion import is_algebraic
from .claim import Claim
from .covers import Search, cover_text
from .gaps import Gaps
from .identities import FIELD, SAME_CONDITIONS, UNFOLD, identity_tactic
from .quotients import Quotients, cleared
from .script import Script
from .statement import equation_statement
from .subjects import Formula, Polynomial, Subject
from .syntax import column, conditions, listing, number, term
from .witnesses import Exactly, find_witness

_ALWAYS_EXPANDED_DEGREE = 20
_WORK, _TRIAL_WORK = 3_000_000, 100_000

_ONE_EACH = """\
Lemma sorted : Sorted (fun a b => snd a < fst b) ({pairs}).
Proof. apply (in_order witnesses). vm_cast_no_check (eq_refl true). Qed.

Lemma one_each {names} : In ({entry}) enclosures ->
  (forall x, low <= x <= high -> defined x) /\\ (exists! x, low <= x <= high /\\ root x) /\\
  (forall x, low <= x <= high -> root x -> {conclusion}).
Proof.
  intros H. pose proof (each_holds_one t witnesses isolated exact_roots low high _ {ranked}) as O.
  destruct (just_one f defined t low high _ same_roots same_conditions O) as [D E].
  repeat apply conj; [easy .. |].
  intros x X [_ Z]. pose proof (proj1 (same_roots x) Z) as V.
  exact ({order}).
Qed.
"""

_SIMPLE = _ONE_EACH.format(
    pairs="enclosures",
    names="low high",
    entry="low, high",
    conclusion="exists d, derivable_pt_lim f x d /\\ d <> 0",
    ranked="(in_map (fun e => (e, 1%nat)) _ _ H)",
    order="simple_zero f t x same_value (its_zero _ _ _ _ _ O X V)",
)
_MULTIPLE = partial(
    _ONE_EACH.format,
    pairs="map fst enclosures",
    names="low high m",
    entry="low, high, m",
    conclusion="multiplicity x m",
)
_BY_DERIVATIVES = _MULTIPLE(ranked="H", order="zero_order f t m x same_value (its_zero _ _ _ _ _ O X V) V")
_BY_FACTORS = _MULTIPLE(
    ranked="(in_map (fun e => (fst e, 1%nat)) _ _ H)",
    order="orders f t factors factored squarefree smooth_factors witnesses isolated exact_roots _ _ counted "
    "low high m H x X Z",
)

_ENCLOSURES_ONLY = """\
Theorem roots : statement.
Proof. exact (conj sorted one_each). Qed.
"""

_IN_DOMAIN = """\
Lemma in_domain x : domain x -> inside left_end right_end x.
Proof. intros H; split; first [exact I | exact H | exact (proj1 H) | exact (proj2 H)]. Qed.
"""

_DEFINED_THROUGHOUT = """\
Lemma covered : leaves_none t left_end right_end witnesses gaps = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem roots : statement.
Proof.
  pose proof (fun x H => none_is_missing t _ _ isolated exact_roots _ _ covered x (in_domain x H)) as N.
  split; [exact sorted | split; [exact one_each | split]].
  - intros x H. exact (same_conditions x (proj1 (N x H))).
  - intros x H [_ Z%same_roots]. exact ({listed}(proj2 (N x H) Z)).
Qed.
"""

_DEFINED_IN_PART = f"""\
Lemma covered : leaves_no_root t s left_end right_end witnesses gaps = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma all_conditions x : defined x -> meaningful t x.
Proof. {UNFOLD}. {SAME_CONDITIONS}. Qed.

Theorem roots : statement.
Proof.
  split; [exact sorted | split; [exact one_each |]]. intros x H [D%all_conditions Z%same_roots].
  pose proof (no_root_is_missing t s follows _ _ isolated exact_roots _ _ covered x (in_domain x H)) as N.
  exact ({{listed}}(N (conj D Z))).
Qed.
"""


def equation_script(claim: Claim) -> Script:
    """The theorem says that the function is defined on the whole domain, if that can be shown."""
    plain = replace(claim, functions=claim.plain_functions)
    with suppress(InputError):  # the derivatives may still serve, or else will give the reason
        if claim.has_multiple_roots and (script := _factored(plain)):
            return script
    try:
        return _defined_throughout(plain)
    except InputError:
        if not conditions(claim.graph, plain.functions[0]):
            raise
    return _defined_in_part(claim)


def _defined_throughout(claim: Claim) -> Script:
    statement = equation_statement(claim, True)  # first, for it refuses numbers that are too long
    graph, (function,) = claim.graph, claim.functions
    quotients = Quotients(graph, [function])
    is_polynomial = is_algebraic(graph.expression(function)) and not conditions(graph, function)
    parts = quotients.of(function) if is_polynomial else None
    expanded = quotients.univariate(parts[0] / parts[1]) if parts else None

    def script(subject: Subject, budget: int, same_value: str) -> Script:
        roots = _Roots(claim, Search(subject, claim.resolution, budget))
        return roots.script(statement, [], [_one_each(claim, same_value), roots.rest()])

    if expanded is None:
        return script(Formula(graph, function), _WORK, "reflexivity")
    if expanded.degree() > _ALWAYS_EXPANDED_DEGREE:
        with suppress(InputError):  # expanding a long product or a high power can ruin its bounds
            return script(Formula(graph, function), _TRIAL_WORK, "reflexivity")
    return script(Polynomial(expanded), _WORK, f"{UNFOLD}. field")


def _defined_in_part(claim: Claim) -> Script:
    statement = equation_statement(claim, False)
    graph, (function,) = claim.graph, claim.functions
    roots = _Roots(claim, Search(Formula(graph, function), claim.resolution, _WORK))
    one_each = _one_each(claim, "reflexivity")
    if not claim.complete:
        return roots.script(statement, [], [one_each, _ENCLOSURES_ONLY])
    quotients = Quotients(graph, [function])
    written = numerator = function, roots.search
    follows = "easy"
    if lowest := cleared(quotients, function):
        numerator = quotients.node(lowest[0]), _search(claim, quotients, lowest[0])
        follows = f"""apply (clears_correct t s {term(graph, quotients.node(lowest[1]))}). intros x.
  {UNFOLD}. split; [tauto | {FIELD}]"""
    gaps = Gaps(graph, written, numerator)
    data = f"""\
Definition s : term := {numerator[1].subject.term()}.

Lemma follows : forall x, vanishes t x -> vanishes s x.
Proof. {follows}. Qed.

Definition gaps : list gap := {column(gaps.between(*ends) for ends in roots.gaps())}.
"""
    return roots.script(statement, ["undefined", "poles"], [one_each, data, roots.ending(_DEFINED_IN_PART)])


def _factored(claim: Claim) -> Script | None:
    """The roots of f are the simple roots of the product of its squarefree factors, if that holds."""
    statement = equation_statement(claim, True)
    graph, (function,) = claim.graph, claim.functions
    quotients = Quotients(graph, [function])
    factors = _squarefree_factors(quotients, function)
    if not set(claim.multiplicities) <= set(factors):
        return None
    radical = reduce(mul, factors.values())
    node = quotients.node(radical)
    if not set(conditions(graph, function)) <= set(conditions(graph, node)):
        return None
    simple = replace(claim, functions=[node], multiplicities=[1] * len(claim.enclosures))
    roots = _Roots(claim, _search(claim, quotients, radical), simple)
    searches = {power: _search(claim, quotients, factor) for power, factor in factors.items()}
    places = []
    for (side,), m in zip(claim.enclosures, claim.multiplicities, strict=True):
        covers = (search.between(side.lower, side.upper) for power, search in searches.items() if power != m)
        places.append(f"({list(factors).index(m)}%nat, {listing(map(cover_text, covers))})")
    entries = (f"({search.subject.term()}, {power - 1}%nat)" for power, search in searches.items())
    data = f"""\
Definition factors : list (term * nat) := {column(entries)}.
Definition places : list (nat * list cover) := {column(places)}.

Lemma factored x : f x = value (product factors) x.
Proof. {UNFOLD}. {FIELD}. Qed.

Lemma squarefree x : value t x = value (bases factors) x.
Proof. {UNFOLD}. {FIELD}. Qed.

Lemma smooth_factors x : smooth t x -> smooth (bases factors) x.
Proof. {UNFOLD}. tauto. Qed.

Lemma counted : attributed factors witnesses (map snd enclosures) places = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Definition same_roots := Multiple.same_roots f t factors factored squarefree.
"""
    return roots.script(statement, [], [data, _BY_FACTORS, roots.rest()])


def _squarefree_factors(quotients: Quotients, function: int) -> dict[int, fmpq_mpoly]:
    """By their exponents. There are none if the function is no polynomial in its atoms."""
    parts = quotients.of(function)
    if not parts or not parts[1].is_constant():
        return {}
    scale, powers = (parts[0] / parts[1]).factor_squarefree()
    factors = {1: parts[0].context().constant(scale)}
    for factor, power in powers:
        factors[int(power)] = factor * factors.get(int(power), 1)
    return factors


def _search(claim: Claim, quotients: Quotients, polynomial: fmpq_mpoly) -> Search:
    expanded = quotients.univariate(polynomial)
    subject = Formula(claim.graph, quotients.node(polynomial)) if expanded is None else Polynomial(expanded)
    return Search(subject, claim.resolution, _WORK)


def _one_each(claim: Claim, same_value: str) -> str:
    """The claim about each enclosure, where t is the function itself."""
    return f"""\
Lemma same_value x : f x = value t x.
Proof. {same_value}. Qed.

Lemma same_roots x : f x = 0 <-> value t x = 0.
Proof. now rewrite same_value. Qed.

{_BY_DERIVATIVES if claim.has_multiple_roots else _SIMPLE}"""


class _Roots:
    """The term t has one root in each enclosure. `of_term` is that claim, where t is not the function."""

    def __init__(self, claim: Claim, search: Search, of_term: Claim | None = None) -> None:
        self.claim, self.search = claim, search
        self.witnesses = [find_witness(of_term or claim, search, k) for k in range(len(claim.enclosures))]

    def gaps(self) -> list[tuple[fmpq | None, fmpq | None]]:
        starts = [self.claim.domain[0].lower, *(witness.stretch.upper for witness in self.witnesses)]
        stops = [*(witness.stretch.lower for witness in self.witnesses), self.claim.domain[0].upper]
        return list(zip(starts, stops, strict=True))

    def ending(self, theorem: str) -> str:
        listed = "with_multiplicity enclosures x " * self.claim.has_multiple_roots
        ends = self.claim.domain[0].lower, self.claim.domain[0].upper
        left, right = ("None" if end is None else f"Some {number(end)}" for end in ends)
        return f"""\
Definition left_end : option number := {left}.
Definition right_end : option number := {right}.

{_IN_DOMAIN}
{theorem.format(listed=listed)}"""

    def rest(self) -> str:
        """The end of the proof, for a function that is defined on the whole domain."""
        if not self.claim.complete:
            return _ENCLOSURES_ONLY
        gaps = column(cover_text(self.search.between(*ends)) for ends in self.gaps())
        return f"Definition gaps : list cover := {gaps}.\n{self.ending(_DEFINED_THROUGHOUT)}"

    def script(self, statement: str, theories: list[str], rest: list[str]) -> Script:
        exact = [witness.reason for witness in self.witnesses if isinstance(witness.reason, Exactly)]
        steps = [step for reason in exact for step in reason.steps]
        identity, algebra = identity_tactic(self.claim.graph, self.claim.functions if exact else [], steps)
        pairs = "map fst enclosures" if self.claim.has_multiple_roots else "enclosures"
        theories = ["terms", "line", *theories, *["multiple"] * self.claim.has_multiple_roots]
        data = f"""\
(* This equation. *)

Import {" ".join(name.capitalize() for name in theories)}.
Open Scope R_scope.

Definition t : term := {self.search.subject.term()}.

Lemma same_conditions x : meaningful t x -> defined x.
Proof. {UNFOLD}. tauto. Qed.

Definition ends :=
  ltac:(let l := eval cbv [enclosures map fst] in ({pairs}) in let l := read_pairs l in exact l).
Definition witnesses := attach ends {column(map(str, self.witnesses))}.

Lemma isolated : forallb (isolates t) witnesses = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma exact_roots : identities t witnesses.
Proof. {UNFOLD}. repeat apply conj; try exact I; {identity}. Qed.
"""
        return Script(statement, theories + algebra, "\n".join([data, *rest]))
