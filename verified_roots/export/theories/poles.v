(* All roots of one equation, on a domain with poles and undefined parts. *)

Module Poles.
Import Terms Undefined Line.
Local Open Scope R_scope.

Fixpoint divides_by_zero t c :=
  match t with
  | Var _ | Pi | Num _ | Poly _ => false
  | Neg a | Pow a _ | Sqrt a | Exp a | Log a | Sin a | Cos a | Atan a | Cbrt a => divides_by_zero a c
  | Add a b | Sub a b | Mul a b | Power a b => divides_by_zero a c || divides_by_zero b c
  | Div a b => divides_by_zero a c || divides_by_zero b c || zero_at b (Some c)
  end.

Lemma divides_by_zero_correct t c : divides_by_zero t c = true -> ~ meaningful t (real c).
Proof.
  induction t; cbn [divides_by_zero Terms.regular]; rewrite ?orb_true_iff; try easy; try tauto.
  generalize (zero_there t2 c). tauto.
Qed.

(* A gap has no root of t. It may look at s instead, which is t cleared of its denominators. *)

Inductive gap :=
  | Regular (cleared : bool) (proof : cover) | Partly (cleared : bool) (bits : positive)
  | Hole (centre : number) (order : nat) (proof : cover) | Split (left : gap) (point : number) (right : gap).

Definition ordered a b := match a, b with Some a, Some b => at_most a b | _, _ => true end.

Fixpoint excludes t s a b proof :=
  match proof with
  | Regular cleared proof => covers 0 (if cleared then s else t) a b proof
  | Partly cleared bits => let p := F.PtoP bits in never_zero p (if cleared then s else t) (along (span p a b))
  | Hole c n proof =>
      ordered a (Some c) && ordered (Some c) b && divides_by_zero t c && flat (S n) s c && covers (S n) s a b proof
  | Split l c r => excludes t s a (Some c) l && excludes t s (Some c) b r
  end.

Section Cleared.
Variables t s : term.
Variable follows : forall x, vanishes t x -> vanishes s x.

Lemma excludes_correct x proof : forall a b, excludes t s a b proof = true -> inside a b x -> ~ vanishes t (line x).
Proof.
  induction proof as [k proof | k bits | c n proof | l IHl c r IHr]; cbn [excludes]; intros a b H X V;
    pose proof (follows _ V) as W.
  - apply (covers_correct _ _ x) in H as [_ []]; [| easy]. destruct k; [apply W | apply V].
  - apply (never_zero_correct _ _ _ (line x) H); [now apply along_correct, span_correct | now destruct k].
  - apply andb_prop in H as [[[[A B]%andb_prop D]%andb_prop L]%andb_prop C].
    apply flat_correct in L. apply (no_other_zero a b (real c) (S n)) with s x; try easy; [| | | apply W].
    + split; [destruct a | destruct b]; auto using at_most_true.
    + exact (fun y => covers_correct _ _ y _ _ _ C).
    + intros ->. apply (divides_by_zero_correct _ _ D), V.
  - apply andb_prop in H as [L R]. destruct X as [A B].
    destruct (Rle_or_lt x (real c)) as [C | C%Rlt_le]; [exact (IHl _ _ L (conj A C) V) | exact (IHr _ _ R (conj C B) V)].
Qed.

Fixpoint leaves_no_root a b ws gaps :=
  match ws, gaps with
  | [], [gap] => excludes t s a b gap
  | w :: ws, gap :: gaps => excludes t s a (Some (start w)) gap && leaves_no_root (Some (stop w)) b ws gaps
  | _, _ => false
  end.

Theorem no_root_is_missing b ws : forallb (isolates t) ws = true -> identities t ws ->
  forall a gaps, leaves_no_root a b ws gaps = true -> forall x, inside a b x -> vanishes t (line x) ->
  exists l h, In (l, h) (listed ws) /\ l <= x <= h.
Proof.
  induction ws as [| w ws IH]; intros A B a [| gap gaps] H x X V; try easy.
  - destruct gaps; [| easy]. now destruct (excludes_correct x gap a b H X).
  - apply andb_prop in A as [A1 A2], H as [G H]. destruct B as [B1 B2], X as [X1 X2].
    destruct (Rle_or_lt x (real (start w))) as [L | L]; [now destruct (excludes_correct x gap _ _ G) |].
    destruct (Rle_or_lt (real (stop w)) x) as [R | R].
    + destruct (IH A2 B2 _ _ H x) as (l & h & K & Z); [easy .. |]. exists l, h. split; [now right | easy].
    + destruct (proj2 (isolates_correct t w A1 B1) x) as [M E]; [lra |].
      exists (real (low w)), (real (high w)). split; [now left | apply E, V].
Qed.

End Cleared.

End Poles.
