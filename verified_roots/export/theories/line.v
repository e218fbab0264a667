(* The roots of one equation. *)

Module Line.
Import Terms.
Local Open Scope R_scope.

Definition line := set (fun _ => 0) O.
Definition along (Y : I.type) i := if Nat.eqb i O then Y else I.whole.
Notation slope := (partial O).
Notation value t x := (Terms.value t (line x)).
Notation regular strict t x := (Terms.regular strict t (line x)).
Notation smooth t x := (regular true t x).
Notation meaningful t x := (regular false t x).
Notation range p t Y := (Terms.range p t (along Y)).
Notation smooth_on p t Y := (Terms.smooth_on p t (along Y)).

Lemma along_correct Y y : holds Y y -> encloses (along Y) (line y).
Proof. intros H [| i]; [exact H | apply I.whole_correct]. Qed.

Lemma range_correct p t Y y : holds Y y -> holds (range p t Y) (value t y).
Proof. intros H. now apply range_correct, along_correct. Qed.

Lemma smooth_on_correct p t Y y : smooth_on p t Y = true -> holds Y y -> smooth t y.
Proof. intros S H%along_correct. exact (smooth_on_correct _ _ _ _ S H). Qed.

Lemma slope_correct t x : smooth t x -> derivable_pt_lim (fun y => value t y) x (value (slope t) x).
Proof. apply partial_correct. Qed.

Lemma mean_value t c x : (forall y, c <= y <= x \/ x <= y <= c -> smooth t y) -> x <> c ->
  exists y, (c < y < x \/ x < y < c) /\ value t x = value t c + value (slope t) y * (x - c).
Proof. apply mean_value. Qed.

Fixpoint derivative n t := match n with O => t | S k => derivative k (slope t) end.

Lemma derivative_smooth n : forall t x, smooth t x -> smooth (derivative n t) x.
Proof. induction n; simpl; auto using partial_smooth. Qed.

(* The value of a term at a rational point, where it is plainly rational. *)
Fixpoint rational t (q : Q) : option Q :=
  let both (op : Q -> Q -> option Q) a b :=
    match rational a q, rational b q with Some u, Some v => op u v | _, _ => None end in
  let special a (from to : Z) :=
    match rational a q with Some u => if Qeq_bool u (from # 1) then Some (to # 1) else None | None => None end in
  match t with
  | Var O => Some q | Num a => Some (exact a)
  | Poly cs => Some (fold_right (fun c rest => (c # 1) + q * rest)%Q 0%Q cs)
  | Neg a => option_map Qopp (rational a q)
  | Add a b => both (fun u v => Some (u + v)%Q) a b | Sub a b => both (fun u v => Some (u - v)%Q) a b
  | Mul a b => both (fun u v => Some (u * v)%Q) a b
  | Div a b => both (fun u v => if Qeq_bool v 0 then None else Some (u / v)%Q) a b
  | Pow a n => option_map (fun u => Nat.iter n (Qmult u) 1%Q) (rational a q)
  | Exp a | Cos a => special a 0%Z 1%Z | Sin a | Atan a => special a 0%Z 0%Z
  | Log a => special a 1%Z 0%Z | Sqrt a => special a 1%Z 1%Z
  | _ => None
  end.

Lemma whole_number n : Q2R (n # 1) = IZR n.
Proof. symmetry. apply (real_exact (Int n)). Qed.

Lemma rational_correct t q : forall u, rational t q = Some u -> value t (Q2R q) = Q2R u.
Proof.
  induction t; cbn [rational Terms.value]; try destruct i; try easy; intros u;
    repeat match goal with H : forall u, ?r = Some u -> _ |- _ => destruct r; [rewrite (H _ eq_refl); clear H | easy] end;
    try (destruct Qeq_bool eqn:N; try easy; [first [apply Qeq_bool_neq in N | rewrite (Qeq_eqR _ _ (Qeq_bool_eq _ _ N))]]);
    intros [= <-]; rewrite ?Q2R_opp, ?Q2R_plus, ?Q2R_minus, ?Q2R_mult, ?Q2R_div, ?whole_number;
    auto using real_exact, exp_0, cos_0, sin_0, atan_0, ln_1, sqrt_1.
  - induction coefficients; simpl; [| rewrite Q2R_plus, Q2R_mult, IHcoefficients]; now rewrite whole_number.
  - induction n; simpl; [now rewrite whole_number | now rewrite Q2R_mult, IHn].
Qed.

Definition zero_at t a :=
  match a with
  | Some a => match rational t (exact a) with Some u => Qeq_bool u 0 | None => false end
  | None => false
  end.

Lemma zero_at_correct t a : zero_at t a = true -> exists c, a = Some c /\ value t (real c) = 0.
Proof.
  destruct a as [c |]; [simpl | easy]. destruct rational eqn:E; [| easy]. intros Z%Qeq_bool_eq%Qeq_eqR.
  exists c. rewrite real_exact, (rational_correct _ _ _ E), Z. split; [easy | apply Rmult_0_l].
Qed.

Section AtPrecision.
Variable p : I.precision.

(* The mean value form about a point of C, nested k times. *)
Fixpoint bound k t C Y :=
  match k with O => range p t Y | S k => I.add p (range p t C) (I.mul p (bound k (slope t) C Y) (I.sub p Y C)) end.

Lemma bound_correct C Y c : holds C c -> holds Y c ->
  forall k t y, (forall z, holds Y z -> smooth t z) -> holds Y y -> holds (bound k t C Y) (value t y).
Proof.
  intros HC HY. induction k; intros t y S H; [now apply range_correct |].
  assert (B : forall z, c <= z <= y \/ y <= z <= c -> holds Y z).
  { intros z [Z | Z]; [apply (contains_connected _ c y) | apply (contains_connected _ y c)]; easy. }
  assert (exists z, holds Y z /\ value t y = value t c + value (slope t) z * (y - c)) as (z & Z & ->).
  { destruct (Req_dec y c) as [-> | N]; [exists c; split; [easy | ring] |].
    destruct (mean_value t c y) as (z & Z & E); auto. exists z. split; [apply B; lra | easy]. }
  apply J.add_correct; [now apply range_correct |].
  apply J.mul_correct; [auto using partial_smooth | now apply J.sub_correct].
Qed.

(* The term is 0 at one end of the piece and grows from there, which rounding would hide. *)
Definition rises a b t :=
  let Y := span p a b in
  smooth_on p t Y && (zero_at t a && positive_on (range p (slope t) Y) || zero_at t b && negative_on (range p (slope t) Y)).

Lemma rises_correct a b x t : inside a b x -> rises a b t = true -> 0 <= value t x.
Proof.
  intros H [S [[Z G]%andb_prop | [Z G]%andb_prop]%orb_prop]%andb_prop;
    destruct (zero_at_correct _ _ Z) as (c & E & V); (destruct (Req_dec x (real c)) as [-> | N]; [lra |]);
    assert (B : forall y, real c <= y <= x \/ x <= y <= real c -> holds (span p a b) y)
      by (intros y Hy; apply span_correct; unfold inside in *; destruct a, b; try easy; injection E as ->; lra);
    destruct (mean_value t (real c) x) as (y & Hy & ->); eauto using smooth_on_correct;
    [apply (positive_correct _ (value (slope t) y)) in G | apply (negative_correct _ (value (slope t) y)) in G];
    try (apply range_correct, B; lra); subst; destruct H; nra.
Qed.

End AtPrecision.

(* A cover shows that the n-th derivative of a term has no zero between two ends. *)

Inductive cover :=
  | Void | Plain (bits : positive) | Form (bits : positive) (order : nat) (centre : number)
  | Cut (left : cover) (point : number) (right : cover).

Fixpoint covers n t a b proof :=
  match proof with
  | Void => match a, b with Some a, Some b => negb (at_most a b) | _, _ => false end
  | Plain bits =>
      let p := F.PtoP bits in let Y := span p a b in
      regular_on p (negb (Nat.eqb n 0)) (rises p a b) t (along Y) && nonzero_on (range p (derivative n t) Y)
  | Form bits k c =>
      let p := F.PtoP bits in let Y := span p a b in let C := around p c in
      smooth_on p t Y && I.subset C Y && nonzero_on (bound p k (derivative n t) C Y)
  | Cut l c r => covers n t a (Some c) l && covers n t (Some c) b r
  end.

Lemma covers_correct n t x proof : forall a b, covers n t a b proof = true -> inside a b x ->
  regular (negb (Nat.eqb n 0)) t x /\ value (derivative n t) x <> 0.
Proof.
  induction proof as [| bits | bits k c | l IHl c r IHr]; cbn [covers]; intros a b H I.
  - destruct a as [a |], b as [b |]; try easy. generalize (at_most_spec a b).
    destruct at_most, I; [easy | lra].
  - apply andb_prop in H as [R N]. pose proof (span_correct (F.PtoP bits) _ _ _ I) as Y. split.
    + exact (regular_on_correct _ _ _ _ _ _ (along_correct _ _ Y) (fun t => rises_correct _ _ _ _ t I) R).
    + now apply (nonzero_correct _ _ N), range_correct.
  - apply andb_prop in H as [[S C]%andb_prop N]. pose proof (span_correct (F.PtoP bits) _ _ _ I) as Y. split.
    + destruct n; [apply smooth_meaningful |]; exact (smooth_on_correct _ _ _ _ S Y).
    + apply (nonzero_correct _ _ N), bound_correct with (real c); [apply around_correct | | | exact Y].
      * exact (I.subset_correct _ _ _ (around_correct _ _) C).
      * intros z Z. apply derivative_smooth, (smooth_on_correct _ _ _ _ S Z).
  - apply andb_prop in H as [L R]. destruct I as [A B].
    destruct (Rle_or_lt x (real c)) as [C | C%Rlt_le]; [apply (IHl _ _ L) | apply (IHr _ _ R)]; now split.
Qed.

(* The first n derivatives, from the term itself on, are 0. *)

Fixpoint vanishing n t x := match n with O => True | S k => value t x = 0 /\ vanishing k (slope t) x end.
Fixpoint flat n t c := match n with O => true | S k => zero_at t (Some c) && flat k (slope t) c end.

Lemma zero_there t c : zero_at t (Some c) = true -> value t (real c) = 0.
Proof. now intros (d & [= <-] & Z)%zero_at_correct. Qed.

Lemma flat_correct c n : forall t, flat n t c = true -> vanishing n t (real c).
Proof. induction n; [easy |]. intros t [Z%zero_there L]%andb_prop. split; auto. Qed.

(* Rolle: with n zeros at c, and none of the n-th derivative, there is no room for another. *)
Lemma no_other_zero a b c n : inside a b c -> forall t, vanishing n t c ->
  (forall y, inside a b y -> smooth t y /\ value (derivative n t) y <> 0) ->
  forall x, inside a b x -> x <> c -> value t x <> 0.
Proof.
  intros C. induction n; intros t L H x X N; [now apply H |]. destruct L as [Z L].
  assert (B : forall y, c <= y <= x \/ x <= y <= c -> inside a b y)
    by (unfold inside in *; destruct a, b; intros; repeat split; lra).
  destruct (mean_value t c x) as (y & Y & ->); [intros; now apply H, B | easy |].
  rewrite Z, Rplus_0_l. apply Rmult_integral_contrapositive_currified; [| lra].
  apply (IHn _ L); [| apply B; lra | lra]. intros z [S D]%H. auto using partial_smooth.
Qed.

(* One root. It lies between `first` and `last`, and the derivative of its `rank` has no zero from `start` to `stop`. *)

Inductive existence := Signs (bits : positive) | Exactly | Flat (excess : nat).

Record witness := Root {
  low : number; high : number; first : number; last : number; reason : existence;
  start : number; stop : number; steep : cover; before : cover; after : cover }.

(* What is left to algebra. *)
Definition identity t w := match reason w with Exactly => value t (real (first w)) = 0 | _ => True end.
Definition rank w := S (match reason w with Flat k => k | _ => O end).

Definition isolates t w :=
  at_most (low w) (first w) && at_most (first w) (last w) && at_most (last w) (high w)
  && negb (at_most (first w) (start w)) && negb (at_most (stop w) (last w))
  && covers (rank w) t (Some (start w)) (Some (stop w)) (steep w)
  && covers 0 t (Some (low w)) (Some (start w)) (before w) && covers 0 t (Some (stop w)) (Some (high w)) (after w)
  && match reason w with
     | Signs bits => let p := F.PtoP bits in
         negative_on (I.mul p (range p t (around p (first w))) (range p t (around p (last w))))
     | Exactly => true
     | Flat k => flat (S k) t (first w)
     end.

Lemma sign_change t a b : a <= b -> (forall x, a <= x <= b -> smooth t x) -> value t a * value t b < 0 ->
  exists x, a <= x <= b /\ value t x = 0.
Proof.
  intros L S N. assert (A : a < b) by (destruct L as [| ->]; [easy | nra]).
  assert (C : forall x, a <= x <= b -> continuity_pt (fun y => value t y) x).
  { intros x H. apply derivable_continuous_pt. eexists. now apply slope_correct, S. }
  destruct (Rlt_or_le (value t a) 0).
  - destruct (Ranalysis5.IVT_interv (fun y => value t y) a b) as [x Z]; eauto; nra.
  - assert (0 < value t a) by (destruct H as [| E]; [easy | rewrite <- E in N; lra]).
    destruct (Ranalysis5.IVT_interv (fun x => - value t x) a b) as [x Z]; try nra; [| exists x; lra].
    intros x B. now apply (continuity_pt_opp (fun y => value t y)), C.
Qed.

Definition zero_of t m x := vanishing m t x /\ value (derivative m t) x <> 0 /\
  exists a b, a < x < b /\ forall y, a <= y <= b -> smooth t y.

Definition one_root t l h m := (forall y, l <= y <= h -> meaningful t y) /\
  exists x, l <= x <= h /\ value t x = 0 /\ zero_of t m x /\ forall y, l <= y <= h -> value t y = 0 -> y = x.

Lemma beyond a b : negb (at_most a b) = true -> real b < real a.
Proof. generalize (at_most_spec a b). now destruct at_most. Qed.

Lemma isolates_correct t w : isolates t w = true -> identity t w ->
  one_root t (real (low w)) (real (high w)) (rank w) /\
  forall x, real (start w) <= x <= real (stop w) ->
    meaningful t x /\ (value t x = 0 -> real (low w) <= x <= real (high w)).
Proof.
  unfold isolates. rewrite !andb_true_iff. intros [[[[[[[[A B] C] D] E] S] L] R] G] V.
  apply at_most_true in A, B, C. apply beyond in D, E.
  assert (H : forall x, real (start w) <= x <= real (stop w) -> smooth t x /\ value (derivative (rank w) t) x <> 0)
    by exact (fun x => covers_correct (rank w) t x _ _ _ S).
  assert (exists c, real (first w) <= c <= real (last w) /\ vanishing (rank w) t c) as (c & I & W).
  { unfold identity, rank in *. destruct (reason w); [| exists (real (first w)); split; [lra | try easy] ..].
    - destruct (sign_change t _ _ B) as (c & ? & ?); [intros; apply H; lra | | now exists c].
      apply (negative_correct _ _ G), J.mul_correct; apply range_correct, around_correct.
    - now apply flat_correct. }
  assert (U : forall x, real (start w) <= x <= real (stop w) -> value t x = 0 -> x = c).
  { intros x X Z. destruct (Req_dec x c) as [| N]; [easy |].
    now destruct (no_other_zero (Some (start w)) (Some (stop w)) c _ ltac:(split; lra) t W H x X N). }
  assert (K : forall y, real (low w) <= y <= real (high w) ->
    real (start w) <= y <= real (stop w) \/ meaningful t y /\ value t y <> 0).
  { intros y Y. destruct (Rle_or_lt y (real (start w))); [right; now apply (covers_correct 0 t y _ _ _ L) |].
    destruct (Rle_or_lt (real (stop w)) y); [right; now apply (covers_correct 0 t y _ _ _ R) | left; lra]. }
  split; [split |].
  - intros y [Y | Y]%K; [now apply smooth_meaningful, H | easy].
  - exists c. split; [lra | split; [apply W | split]].
    + split; [easy | split; [apply H; lra |]]. exists (real (start w)), (real (stop w)). split; [lra | apply H].
    + intros y [Y | Y]%K Z; [now apply U | easy].
  - intros x X. split; [now apply smooth_meaningful, H |]. intros Z. rewrite (U x X Z). lra.
Qed.

Lemma just_one (f : R -> R) (defined : R -> Prop) t l h m :
  (forall x, f x = 0 <-> value t x = 0) -> (forall x, meaningful t x -> defined x) -> one_root t l h m ->
  (forall x, l <= x <= h -> defined x) /\ exists! x, l <= x <= h /\ defined x /\ f x = 0.
Proof.
  intros E D (M & x & X & Z%E & _ & U). split; [auto |]. exists x. split; [auto |].
  intros y (Y & _ & V%E). symmetry. now apply U.
Qed.

Lemma its_zero t l h m x : one_root t l h m -> l <= x <= h -> value t x = 0 -> zero_of t m x.
Proof. intros (_ & c & _ & _ & H & U) X Z. now rewrite (U x X Z). Qed.

Lemma zero_smooth t m x : zero_of t m x -> smooth t x.
Proof. intros (_ & _ & a & b & X & S). apply S. lra. Qed.

Lemma simple_zero g t x : (forall y, g y = value t y) -> zero_of t 1 x -> exists d, derivable_pt_lim g x d /\ d <> 0.
Proof.
  intros E Z. exists (value (slope t) x). split; [| apply Z].
  apply (derivable_pt_lim_ext (fun y => value t y)); [intros y; now rewrite E | exact (slope_correct _ _ (zero_smooth _ _ _ Z))].
Qed.

Definition attach (ends : list (number * number)) (ws : list (number -> number -> witness)) :=
  map (fun '(l, h, w) => w l h) (combine ends ws).

(* All roots. *)

Definition listed := map (fun w => (real (low w), real (high w))).
Definition identities t := fold_right (fun w rest => identity t w /\ rest) True.

Fixpoint ascending ws :=
  match ws with v :: (w :: _) as rest => negb (at_most (low w) (high v)) && ascending rest | _ => true end.

Theorem in_order ws : ascending ws = true -> Sorted (fun a b => snd a < fst b) (listed ws).
Proof.
  induction ws as [| v [| w ws] IH]; [repeat constructor .. |]. intros [A B]%andb_prop.
  constructor; [now apply IH | constructor]. generalize (at_most_spec (low w) (high v)). now destruct at_most.
Qed.

Lemma all_isolated t ws : forallb (isolates t) ws = true -> identities t ws ->
  forall w, In w ws -> isolates t w = true /\ identity t w.
Proof. induction ws; [easy |]. intros [A B]%andb_prop [C D] w [<- | I]; auto. Qed.

Definition ranked := map (fun w => (real (low w), real (high w), rank w)).

Theorem each_holds_one t ws : forallb (isolates t) ws = true -> identities t ws ->
  forall l h m, In (l, h, m) (ranked ws) -> one_root t l h m.
Proof.
  intros A B l h m (w & [= <- <- <-] & I)%in_map_iff. now apply isolates_correct; apply (all_isolated t ws).
Qed.

Fixpoint leaves_none t a b ws gaps :=
  match ws, gaps with
  | [], [gap] => covers 0 t a b gap
  | w :: ws, gap :: gaps => covers 0 t a (Some (start w)) gap && leaves_none t (Some (stop w)) b ws gaps
  | _, _ => false
  end.

Theorem none_is_missing t b ws : forallb (isolates t) ws = true -> identities t ws ->
  forall a gaps, leaves_none t a b ws gaps = true -> forall x, inside a b x ->
  meaningful t x /\ (value t x = 0 -> exists l h, In (l, h) (listed ws) /\ l <= x <= h).
Proof.
  induction ws as [| w ws IH]; intros A B a [| gap gaps] H x I; try easy.
  - destruct gaps; [| easy]. now destruct (covers_correct 0 t x gap a b H I).
  - apply andb_prop in A as [A1 A2], H as [G H]. destruct B as [B1 B2], I as [I1 I2].
    destruct (Rle_or_lt x (real (start w))) as [L | L]; [now destruct (covers_correct 0 t x gap _ _ G) |].
    destruct (Rle_or_lt (real (stop w)) x) as [R | R].
    + destruct (IH A2 B2 _ _ H x) as [M E]; [easy |]. split; [easy |].
      intros (l & h & K & Z)%E. exists l, h. split; [now right | easy].
    + destruct (proj2 (isolates_correct t w A1 B1) x) as [M E]; [lra |]. split; [easy |].
      intros Z%E. exists (real (low w)), (real (high w)). split; [now left | easy].
Qed.

End Line.
