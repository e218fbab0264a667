(* Terms that are not defined everywhere. *)

Module Undefined.
Import Terms.
Local Open Scope R_scope.

(* Where a term is defined, it is the quotient of two terms with no division outside functions. *)

Fixpoint fraction t : term * term :=
  let both (op : term -> term -> term -> term -> term * term) a b :=
    let (n, d) := fraction a in let (m, e) := fraction b in op n d m e in
  match t with
  | Neg a => let (n, d) := fraction a in (Neg n, d)
  | Add a b => both (fun n d m e => (Add (times n e) (times m d), times d e)) a b
  | Sub a b => both (fun n d m e => (Sub (times n e) (times m d), times d e)) a b
  | Mul a b => both (fun n d m e => (times n m, times d e)) a b
  | Div a b => both (fun n d m e => (times n e, times d m)) a b
  | Pow a k => let (n, d) := fraction a in (Pow n k, if is 1 d then d else Pow d k)
  | _ => (t, int 1)
  end.
Definition numerator t := fst (fraction t).
Definition denominator t := snd (fraction t).

Lemma fraction_correct t x : meaningful t x ->
  value (denominator t) x <> 0 /\ value (numerator t) x = value t x * value (denominator t) x.
Proof.
  unfold numerator, denominator.
  induction t; cbn [fraction regular]; intros H; try (split; cbn [fst snd value int real]; lra).
  2-5: destruct (fraction t1), (fraction t2), IHt1 as [A B], IHt2 as [C D]; try apply H;
    cbn [fst snd value] in *; rewrite !times_value, ?B, ?D;
    (split; [repeat apply Rmult_integral_contrapositive_currified; tauto | field; tauto]).
  all: destruct (fraction t) as [m d], (IHt H) as [A B]; cbn [fst snd value] in *; rewrite B.
  - split; [easy | ring].
  - rewrite Rpow_mult_distr. destruct (is 1 d) eqn:E; [| split; [now apply pow_nonzero | easy]].
    split; [easy |]. now rewrite (is_value _ _ x E), pow1.
Qed.

Definition vanishes t x := meaningful t x /\ value t x = 0.

(* The quotient s/d is t in lowest terms. This is left to algebra. *)
Definition clears t s d := forall x,
  (meaningful t x -> meaningful s x) /\ value (numerator t) x * value d x = value s x * value (denominator t) x.

Lemma clears_correct t s d : clears t s d -> forall x, vanishes t x -> vanishes s x.
Proof.
  intros C x [M Z]. destruct (C x) as [A E], (fraction_correct t x M) as [N F]. split; [auto |].
  apply Rmult_eq_reg_r with (2 := N). rewrite <- E, F, Z. ring.
Qed.

(* Intervals whose union holds the values of a term at the points where it is defined. *)

Definition among (Ys : list I.type) y := exists Y, In Y Ys /\ holds Y y.

Lemma among_one Y y : holds Y y -> among [Y] y.
Proof. exists Y. simpl. auto. Qed.

Lemma among_either As Bs y : among As y \/ among Bs y -> among (As ++ Bs) y.
Proof. intros [(Y & H & C) | (Y & H & C)]; exists Y; auto using in_or_app. Qed.

Lemma among_each g As a y : among As a -> (forall A, holds A a -> among (g A) y) -> among (flat_map g As) y.
Proof. intros (A & H & C) G. destruct (G A C) as (Y & K & D). exists Y. rewrite in_flat_map. eauto. Qed.

Lemma among_map g As a y : among As a -> (forall A, holds A a -> holds (g A) y) -> among (map g As) y.
Proof. intros (A & H & C) G. exists (g A). auto using in_map. Qed.

Definition top (A : I.type) :=
  match A with Float.Ibnd _ u => if F.real u then Float.Ibnd u u else I.nai | _ => I.nai end.

Lemma top_correct A a : holds A a -> exists u, a <= u /\ holds (top A) u.
Proof.
  destruct A as [| l u]; [exists a; split; [lra | easy] |]. unfold top. rewrite F.real_correct.
  destruct (F.toX u) as [| r] eqn:E; [exists a; split; [lra | easy] |].
  cbn. rewrite E. intros [_ H]. exists r. lra.
Qed.

Section AtPrecision.
Variable p : I.precision.

(* A function on the positive part of A. `edge` takes its value at the top, and adds those towards 0. *)
Definition positive_part (g edge : I.type -> I.type) A :=
  if positive_on A then [g A] else if nonnegative_on (I.neg A) then [] else [edge (g (top A))].

Lemma positive_part_correct g edge (h : R -> R) A a : 0 < a -> holds A a ->
  (forall U u, holds U u -> holds (g U) (h u)) -> (forall U u, a <= u -> holds U (h u) -> holds (edge U) (h a)) ->
  among (positive_part g edge A) (h a).
Proof.
  intros P H G E. unfold positive_part. destruct positive_on; [auto using among_one |].
  destruct nonnegative_on eqn:N; [apply (nonnegative_correct _ (- a)) in N; [lra | now apply J.neg_correct] |].
  destruct (top_correct A a H) as (u & L & U). eauto using among_one.
Qed.

Definition logarithms := positive_part (I.ln p) I.lower_extent.
Definition reciprocals := positive_part (I.inv p) I.upper_extent.
Definition inverses A := reciprocals A ++ map I.neg (reciprocals (I.neg A)).
Definition powers A B := map (fun L => I.exp p (I.mul p B L)) (logarithms A).
Definition zeros A := if nonzero_on A then [] else [I.fromZ p 0].

Lemma logarithms_correct A a : 0 < a -> holds A a -> among (logarithms A) (ln a).
Proof.
  intros P H. apply positive_part_correct; [easy | easy | apply J.ln_correct |]. intros U u L C.
  apply (I.lower_extent_correct _ _ _ C). destruct L as [L | ->]; [now apply Rlt_le, ln_increasing | lra].
Qed.

Lemma reciprocals_correct A a : 0 < a -> holds A a -> among (reciprocals A) (/ a).
Proof.
  intros P H. apply positive_part_correct; [easy | easy | apply J.inv_correct |]. intros U u L C.
  now apply (I.upper_extent_correct _ _ _ C), Rinv_le_contravar.
Qed.

Lemma inverses_correct A a : a <> 0 -> holds A a -> among (inverses A) (/ a).
Proof.
  intros N H. apply among_either. destruct (Rdichotomy _ _ N); [right | left; now apply reciprocals_correct].
  replace (/ a) with (- / - a) by now field.
  apply among_map with (/ - a); [apply reciprocals_correct; [lra |] | intros]; now apply J.neg_correct.
Qed.

Lemma powers_correct A B a b : 0 < a -> holds A a -> holds B b -> among (powers A B) (power a b).
Proof.
  intros P HA HB. unfold power. destruct Rlt_dec; [| easy].
  apply among_map with (ln a); [now apply logarithms_correct |]. intros L HL.
  now apply (I.exp_correct p _ (Xreal _)), J.mul_correct.
Qed.

Lemma zeros_correct A : holds A 0 -> among (zeros A) 0.
Proof.
  intros H. unfold zeros. destruct nonzero_on eqn:N; [now destruct (nonzero_correct _ _ N H) |].
  apply among_one, I.fromZ_correct.
Qed.

Definition pairs (op : I.type -> I.type -> I.type) As Bs := flat_map (fun A => map (op A) Bs) As.

Fixpoint ranges t Y :=
  match t with
  | Var _ | Pi | Num _ | Poly _ => [range p t Y]
  | Neg a => map I.neg (ranges a Y)
  | Add a b => pairs (I.add p) (ranges a Y) (ranges b Y) | Sub a b => pairs (I.sub p) (ranges a Y) (ranges b Y)
  | Mul a b => pairs (I.mul p) (ranges a Y) (ranges b Y)
  | Div a b => pairs (I.mul p) (ranges a Y) (flat_map inverses (ranges b Y))
  | Pow a n => map (fun A => range p (Pow (Var O) n) (fun _ => A)) (ranges a Y)
  | Sqrt a => flat_map (fun A => if negative_on A then [] else [I.sqrt p A]) (ranges a Y)
  | Exp a => map (I.exp p) (ranges a Y) | Log a => flat_map logarithms (ranges a Y)
  | Sin a => map (I.sin p) (ranges a Y) | Cos a => map (I.cos p) (ranges a Y) | Atan a => map (I.atan p) (ranges a Y)
  | Power a b => let Bs := ranges b Y in flat_map (fun A => zeros A ++ flat_map (powers A) Bs) (ranges a Y)
  | Cbrt a => flat_map (fun A => zeros A ++ powers A (third p) ++ map I.neg (powers (I.neg A) (third p))) (ranges a Y)
  end.

Lemma pairs_correct op As Bs a b y : among As a -> among Bs b ->
  (forall A B, holds A a -> holds B b -> holds (op A B) y) -> among (pairs op As Bs) y.
Proof. intros HA HB H. apply (among_each _ _ _ _ HA). intros A C. apply (among_map _ _ _ _ HB). auto. Qed.

Lemma ranges_correct t Y y : encloses Y y -> meaningful t y -> among (ranges t Y) (value t y).
Proof.
  intros H. induction t; cbn [ranges regular]; intros M; try now apply among_one, range_correct.
  all: try specialize (IHt ltac:(apply M)); try specialize (IHt1 ltac:(apply M)); try specialize (IHt2 ltac:(apply M)).
  all: cbn [value]; try (apply (among_map _ _ _ _ IHt); intros A C); try (apply (among_each _ _ _ _ IHt); intros A C).
  - now apply J.neg_correct.
  - apply (pairs_correct _ _ _ _ _ _ IHt1 IHt2). intros. now apply J.add_correct.
  - apply (pairs_correct _ _ _ _ _ _ IHt1 IHt2). intros. now apply J.sub_correct.
  - apply (pairs_correct _ _ _ _ _ _ IHt1 IHt2). intros. now apply J.mul_correct.
  - apply (pairs_correct _ _ _ _ (/ value t2 y) _ IHt1); [| intros; now apply J.mul_correct].
    apply (among_each _ _ _ _ IHt2). intros. now apply inverses_correct.
  - exact (range_correct p (Pow (Var O) n) (fun _ => A) (fun _ => value t y) (fun _ => C)).
  - destruct negative_on eqn:N; [generalize (negative_correct _ _ N C); lra | now apply among_one, J.sqrt_correct].
  - exact (I.exp_correct p _ _ C).
  - now apply logarithms_correct.
  - exact (I.sin_correct p _ _ C).
  - exact (I.cos_correct p _ _ C).
  - exact (I.atan_correct p _ _ C).
  - apply (among_each _ _ _ _ IHt1). intros A C. apply among_either. destruct M as (_ & _ & [P | [Z _]]).
    + right. apply (among_each _ _ _ _ IHt2). intros. now apply powers_correct.
    + left. rewrite Z in *. rewrite power_zero by lra. now apply zeros_correct.
  - pose proof (around_correct p (Frac 1 3)) as T. unfold cbrt. apply among_either.
    destruct (Rtotal_order (value t y) 0) as [S | [S | S]].
    + right. apply among_either. right. rewrite power_zero, Rminus_0_l by lra.
      eapply among_map; [| intros; apply J.neg_correct; eassumption].
      apply powers_correct; [lra | now apply J.neg_correct | easy].
    + left. rewrite S in *. rewrite !power_zero, Rminus_0_r by lra. now apply zeros_correct.
    + right. apply among_either. left. rewrite (power_zero (- _)), Rminus_0_r by lra. now apply powers_correct.
Qed.

Definition never_zero t Y := forallb nonzero_on (ranges t Y).

Theorem never_zero_correct t Y y : never_zero t Y = true -> encloses Y y -> ~ vanishes t y.
Proof.
  intros N H [M Z]. destruct (ranges_correct t Y y H M) as (A & K & C).
  exact (nonzero_correct _ _ (proj1 (forallb_forall _ _) N A K) C Z).
Qed.

End AtPrecision.

End Undefined.
