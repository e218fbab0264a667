(* Terms, their derivatives and their ranges. Modules do not depend on the problem, and Coq checks them like the rest. *)

From Coq Require Import Bool QArith Qreals Lra Lia.
From Bignums Require Import BigZ.
From Interval Require Xreal Interval Specific_bigint Specific_ops Float_full.

Module Terms.
Export Xreal Interval.Interval.Interval.
Module F := Specific_ops.SpecificFloat Specific_bigint.BigIntRadix2.
Module I := Float_full.FloatIntervalFull F.
Module J := IntervalExt I.
Local Open Scope R_scope.

(* Rational numbers, in the three ways in which a statement writes them. *)

Inductive number := Int (n : Z) | Dec (n : Z) (d : positive) | Frac (n : Z) (d : positive).

Definition real a :=
  match a with Int n => IZR n | Dec n d => Q2R (n # d) | Frac n d => IZR n / IZR (Zpos d) end.
Definition exact a : Q := match a with Int n => n # 1 | Dec n d | Frac n d => n # d end.

Lemma real_exact a : real a = Q2R (exact a).
Proof. destruct a; try reflexivity. unfold Q2R; simpl; field. Qed.

Definition cross a b := (BigZ.of_Z (Qnum (exact a)) * BigZ.of_Z (Zpos (Qden (exact b))))%bigZ.
Definition at_most a b := BigZ.leb (cross a b) (cross b a).

Lemma at_most_spec a b : if at_most a b then real a <= real b else real b < real a.
Proof.
  unfold at_most, cross. rewrite BigZ.spec_leb, !BigZ.spec_mul, !BigZ.spec_of_Z, !real_exact.
  case Z.leb_spec; [apply Qle_Rle | apply Qlt_Rlt].
Qed.

Lemma at_most_true a b : at_most a b = true -> real a <= real b.
Proof. intros H. generalize (at_most_spec a b). now rewrite H. Qed.

(* A statement's numbers are taken from it, because Coq is slow to read long ones. *)

Ltac read_number r :=
  lazymatch r with
  | Q2R (?n # ?d) => constr:(Dec n d)
  | IZR ?n / IZR (Zpos ?d) => constr:(Frac n d)
  | IZR ?n => constr:(Int n)
  end.

Ltac read_pairs l :=
  lazymatch l with
  | nil => constr:(@nil (number * number))
  | (?a, ?b) :: ?l => let a := read_number a in let b := read_number b in let l := read_pairs l in constr:((a, b) :: l)
  end.

(* Terms: their values, where they are defined or smooth, and their derivatives. *)

Definition power a b := if Rlt_dec 0 a then Rpower a b else 0.
Definition cbrt a := power a (1/3) - power (- a) (1/3).

Inductive term :=
  | Var (i : nat) | Pi | Num (a : number) | Poly (coefficients : list Z)
  | Neg (a : term) | Add (a b : term) | Sub (a b : term) | Mul (a b : term) | Div (a b : term)
  | Pow (a : term) (n : nat)
  | Sqrt (a : term) | Exp (a : term) | Log (a : term) | Sin (a : term) | Cos (a : term) | Atan (a : term)
  | Power (a b : term) | Cbrt (a : term).

Definition point := nat -> R.
Definition set (v : point) j s : point := fun i => if Nat.eqb i j then s else v i.

Fixpoint horner cs x := match cs with [] => 0 | c :: rest => IZR c + x * horner rest x end.

Fixpoint value t (x : point) :=
  match t with
  | Var i => x i | Pi => PI | Num a => real a | Poly cs => horner cs (x O)
  | Neg a => - value a x | Add a b => value a x + value b x | Sub a b => value a x - value b x
  | Mul a b => value a x * value b x | Div a b => value a x / value b x | Pow a n => value a x ^ n
  | Sqrt a => sqrt (value a x) | Exp a => exp (value a x) | Log a => ln (value a x)
  | Sin a => sin (value a x) | Cos a => cos (value a x) | Atan a => atan (value a x)
  | Power a b => power (value a x) (value b x) | Cbrt a => cbrt (value a x)
  end.

Fixpoint regular (strict : bool) t x : Prop :=
  match t with
  | Var _ | Pi | Num _ | Poly _ => True
  | Neg a | Pow a _ | Exp a | Sin a | Cos a | Atan a => regular strict a x
  | Add a b | Sub a b | Mul a b => regular strict a x /\ regular strict b x
  | Div a b => regular strict a x /\ regular strict b x /\ value b x <> 0
  | Sqrt a => regular strict a x /\ if strict then 0 < value a x else 0 <= value a x
  | Log a => regular strict a x /\ 0 < value a x
  | Power a b => regular strict a x /\ regular strict b x /\
      if strict then 0 < value a x else 0 < value a x \/ value a x = 0 /\ 0 < value b x
  | Cbrt a => regular strict a x /\ if strict then value a x <> 0 else True
  end.
Notation smooth := (regular true).
Notation meaningful := (regular false).

Lemma smooth_meaningful t x : smooth t x -> meaningful t x.
Proof. induction t; simpl; intuition lra. Qed.

Definition int n := Num (Int n).
Definition is n t := match t with Num (Int m) => Z.eqb m n | _ => false end.
Definition plus a b := if is 0 a then b else if is 0 b then a else Add a b.
Definition minus a b := if is 0 b then a else if is 0 a then Neg b else Sub a b.
Definition times a b :=
  if is 0 a then a else if is 0 b then b else if is 1 a then b else if is 1 b then a else Mul a b.
Definition over a b := if is 0 a then a else Div a b.

Lemma is_value n t x : is n t = true -> value t x = IZR n.
Proof. destruct t; try easy. destruct a; try easy. intros H. apply Z.eqb_eq in H. now subst. Qed.

Ltac by_cases x :=
  unfold plus, minus, times, over;
  repeat match goal with |- context [is ?n ?t] =>
    let H := fresh in destruct (is n t) eqn:H; [apply (is_value n t x) in H | clear H] end;
  simpl; try tauto; repeat match goal with H : value _ _ = _ |- _ => rewrite H end; unfold Rdiv; ring.

Lemma plus_value a b x : value (plus a b) x = value a x + value b x. Proof. by_cases x. Qed.
Lemma minus_value a b x : value (minus a b) x = value a x - value b x. Proof. by_cases x. Qed.
Lemma times_value a b x : value (times a b) x = value a x * value b x. Proof. by_cases x. Qed.
Lemma over_value a b x : value (over a b) x = value a x / value b x. Proof. by_cases x. Qed.
Lemma plus_smooth a b x : smooth a x -> smooth b x -> smooth (plus a b) x. Proof. by_cases x. Qed.
Lemma minus_smooth a b x : smooth a x -> smooth b x -> smooth (minus a b) x. Proof. by_cases x. Qed.
Lemma times_smooth a b x : smooth a x -> smooth b x -> smooth (times a b) x. Proof. by_cases x. Qed.
Lemma over_smooth a b x : smooth a x -> smooth b x -> value b x <> 0 -> smooth (over a b) x.
Proof. by_cases x. Qed.

Fixpoint weighted (k : Z) cs :=
  match cs with [] => [] | c :: rest => (k * c)%Z :: weighted (k + 1)%Z rest end.

Fixpoint partial j t :=
  let slope := partial j in
  match t with
  | Var i => int (if Nat.eqb i j then 1 else 0) | Pi | Num _ | Pow _ O => int 0
  | Poly cs => match j with O => Poly (weighted 1 (tl cs)) | _ => int 0 end
  | Neg a => minus (int 0) (slope a)
  | Add a b => plus (slope a) (slope b)
  | Sub a b => minus (slope a) (slope b)
  | Mul a b => plus (times (slope a) b) (times a (slope b))
  | Div a b => over (minus (slope a) (times t (slope b))) b
  | Pow a (S n) => times (times (int (Z.of_nat (S n))) (Pow a n)) (slope a)
  | Sqrt a => times (Div (Num (Frac 1 2)) t) (slope a)
  | Exp a => times t (slope a)
  | Log a => times (Div (int 1) a) (slope a)
  | Sin a => times (Cos a) (slope a)
  | Cos a => times (Neg (Sin a)) (slope a)
  | Atan a => times (Div (int 1) (Add (int 1) (Pow a 2))) (slope a)
  | Power a b => times t (plus (times (slope b) (Log a)) (over (times b (slope a)) a))
  | Cbrt a => times (Div t (Mul (int 3) a)) (slope a)
  end.

Lemma partial_smooth j t x : smooth t x -> smooth (partial j t) x.
Proof.
  induction t; try destruct n; [| | | now destruct j | ..]; cbn [partial regular]; intros H;
    repeat first [apply plus_smooth | apply minus_smooth | apply times_smooth | apply over_smooth];
    simpl; intuition try nra.
  generalize (sqrt_lt_R0 (value t x)). lra.
Qed.

Lemma same_limit g x l m : derivable_pt_lim g x l -> l = m -> derivable_pt_lim g x m.
Proof. now intros H <-. Qed.

Lemma weighted_next cs x : forall k, horner (weighted (k + 1) cs) x = horner (weighted k cs) x + horner cs x.
Proof. induction cs; intros k; simpl; [| rewrite IHcs, !mult_IZR, plus_IZR]; ring. Qed.

Lemma horner_slope cs x : derivable_pt_lim (horner cs) x (horner (weighted 1 (tl cs)) x).
Proof.
  induction cs as [| c cs IH]; [apply derivable_pt_lim_const |]. eapply same_limit.
  - apply (derivable_pt_lim_plus (fun _ => IZR c) (fun x => x * horner cs x)); [apply derivable_pt_lim_const |].
    apply (derivable_pt_lim_mult id (horner cs)); [apply derivable_pt_lim_id | exact IH].
  - unfold id. destruct cs; cbn [tl weighted horner]; [| rewrite weighted_next, mult_IZR]; ring.
Qed.

Lemma locally_positive u s l : derivable_pt_lim u s l -> 0 < u s ->
  exists a b, a < s < b /\ forall z, a < z < b -> 0 < u z.
Proof.
  intros D P. destruct (derivable_continuous_pt u s (exist _ l D) _ P) as (d & Hd & H).
  exists (s - d), (s + d). split; [lra |]. intros z Z. destruct (Req_dec s z) as [<- | N]; [easy |].
  assert (A : Rabs (u z - u s) < u s) by (apply H; repeat split; [easy | apply Rabs_def1; lra]).
  apply Rabs_def2 in A. lra.
Qed.

Lemma power_slope u w s du dw : derivable_pt_lim u s du -> derivable_pt_lim w s dw -> u s <> 0 ->
  derivable_pt_lim (fun z => power (u z) (w z)) s (power (u s) (w s) * (dw * ln (u s) + w s * du / u s)).
Proof.
  intros U W N. unfold power. destruct (Rlt_dec 0 (u s)) as [P | P].
  - destruct (locally_positive u s du U P) as (a & b & B & H).
    apply (derivable_pt_lim_locally_ext (fun z => exp (w z * ln (u z))) _ s a b _ B).
    { intros z Z%H. now destruct Rlt_dec. }
    eapply same_limit.
    + apply (derivable_pt_lim_comp (fun z => w z * ln (u z)) exp); [| apply derivable_pt_lim_exp].
      apply (derivable_pt_lim_mult w (fun z => ln (u z))); [exact W |].
      apply (derivable_pt_lim_comp u ln); [exact U | now apply derivable_pt_lim_ln].
    + unfold Rpower. now field.
  - destruct (locally_positive _ s _ (derivable_pt_lim_opp u s du U)) as (a & b & B & H); unfold opp_fct in *; [lra |].
    apply (derivable_pt_lim_locally_ext (fun _ => 0) _ s a b _ B).
    + intros z Z%H. destruct Rlt_dec; lra.
    + rewrite Rmult_0_l. apply derivable_pt_lim_const.
Qed.

Lemma cbrt_slope a : a <> 0 -> derivable_pt_lim cbrt a (cbrt a / (3 * a)).
Proof.
  intros N. eapply same_limit.
  - apply (derivable_pt_lim_minus (fun z => power z (1/3)) (fun z => power (- z) (1/3)));
      [apply (power_slope id (fun _ => 1/3)) | apply (power_slope (opp_fct id) (fun _ => 1/3))];
      try apply derivable_pt_lim_opp; try apply derivable_pt_lim_id; try apply derivable_pt_lim_const;
      unfold opp_fct, id; lra.
  - unfold cbrt, opp_fct, id. now field.
Qed.

Lemma partial_correct v j t s : smooth t (set v j s) ->
  derivable_pt_lim (fun z => value t (set v j z)) s (value (partial j t) (set v j s)).
Proof.
  pose (f t z := value t (set v j z)).
  induction t; cbn [regular]; intros H.
  { unfold set. simpl. destruct Nat.eqb; [apply derivable_pt_lim_id | apply derivable_pt_lim_const]. }
  1, 2: apply derivable_pt_lim_const.
  { destruct j; [apply horner_slope | apply (derivable_pt_lim_const (horner coefficients (v O)))]. }
  all: eapply same_limit.
  1: apply (derivable_pt_lim_opp (f t)), IHt, H.
  2: apply (derivable_pt_lim_plus (f t1) (f t2)); [apply IHt1 | apply IHt2]; apply H.
  3: apply (derivable_pt_lim_minus (f t1) (f t2)); [apply IHt1 | apply IHt2]; apply H.
  4: apply (derivable_pt_lim_mult (f t1) (f t2)); [apply IHt1 | apply IHt2]; apply H.
  5: apply (derivable_pt_lim_div (f t1) (f t2)); [apply IHt1 | apply IHt2 |]; apply H.
  6: apply (derivable_pt_lim_comp (f t) (fun y => y ^ n)); [apply IHt, H | apply derivable_pt_lim_pow].
  7: apply (derivable_pt_lim_comp (f t) sqrt); [apply IHt, H | apply derivable_pt_lim_sqrt, H].
  8: apply (derivable_pt_lim_comp (f t) exp); [apply IHt, H | apply derivable_pt_lim_exp].
  9: apply (derivable_pt_lim_comp (f t) ln); [apply IHt, H | apply derivable_pt_lim_ln, H].
  10: apply (derivable_pt_lim_comp (f t) sin); [apply IHt, H | apply derivable_pt_lim_sin].
  11: apply (derivable_pt_lim_comp (f t) cos); [apply IHt, H | apply derivable_pt_lim_cos].
  12: apply (derivable_pt_lim_comp (f t) atan); [apply IHt, H | apply derivable_pt_lim_atan].
  13: apply (power_slope (f t1) (f t2)); [apply IHt1, H | apply IHt2, H | apply Rgt_not_eq, H].
  14: apply (derivable_pt_lim_comp (f t) cbrt); [apply IHt, H | apply cbrt_slope, H].
  all: unfold f; try destruct n; cbn [partial];
    repeat first [rewrite plus_value | rewrite minus_value | rewrite times_value | rewrite over_value];
    cbn [value int real pred]; try rewrite <- INR_IZR_INZ; try (unfold Rdiv; simpl; ring).
  - unfold Rsqr. field. apply H.
  - field. generalize (sqrt_lt_R0 (value t (set v j s))). lra.
Qed.

Lemma mean_value v j t c x : (forall y, c <= y <= x \/ x <= y <= c -> smooth t (set v j y)) -> x <> c ->
  exists y, (c < y < x \/ x < y < c) /\
    value t (set v j x) = value t (set v j c) + value (partial j t) (set v j y) * (x - c).
Proof.
  intros H N. destruct (Rdichotomy _ _ N) as [L | L];
    destruct (MVT_cor2 (fun z => value t (set v j z)) (fun z => value (partial j t) (set v j z)) _ _ L)
      as (y & E & B); auto using partial_correct; exists y; lra.
Qed.

(* Interval arithmetic, from the Interval library. *)

Notation holds Y y := (contains (I.convert Y) (Xreal y)).
Definition positive_on Y := match I.sign_strict Y with Xgt => true | _ => false end.
Definition negative_on Y := match I.sign_strict Y with Xlt => true | _ => false end.
Definition nonzero_on Y := positive_on Y || negative_on Y.
Definition nonnegative_on Y := match I.sign_large Y with Xgt | Xeq => true | _ => false end.

Lemma positive_correct Y y : positive_on Y = true -> holds Y y -> 0 < y.
Proof.
  unfold positive_on. generalize (I.sign_strict_correct Y). destruct (I.sign_strict Y); try easy.
  intros H _ C. apply (H _ C).
Qed.

Lemma negative_correct Y y : negative_on Y = true -> holds Y y -> y < 0.
Proof.
  unfold negative_on. generalize (I.sign_strict_correct Y). destruct (I.sign_strict Y); try easy.
  intros H _ C. apply (H _ C).
Qed.

Lemma nonzero_correct Y y : nonzero_on Y = true -> holds Y y -> y <> 0.
Proof.
  intros [H | H]%orb_prop C; [apply Rgt_not_eq, (positive_correct Y) | apply Rlt_not_eq, (negative_correct Y)]; easy.
Qed.

Lemma nonnegative_correct Y y : nonnegative_on Y = true -> holds Y y -> 0 <= y.
Proof.
  unfold nonnegative_on. generalize (I.sign_large_correct Y). destruct (I.sign_large Y); try easy; intros H _ C.
  - injection (H _ C). lra.
  - apply (H _ C).
Qed.

(* A missing end is infinite. *)
Definition inside a b x :=
  match a with Some a => real a <= x | None => True end /\ match b with Some b => x <= real b | None => True end.

Definition encloses (Y : nat -> I.type) (x : point) := forall i, holds (Y i) (x i).

Section AtPrecision.
Variable p : I.precision.

Definition around a :=
  match a with Int n => I.fromZ p n | Dec n d | Frac n d => I.div p (I.fromZ p n) (I.fromZ p (Zpos d)) end.

Lemma around_correct a : holds (around a) (real a).
Proof. destruct a; [| apply J.div_correct ..]; apply I.fromZ_correct. Qed.

Definition span a b :=
  I.meet (match a with Some a => I.upper_extent (around a) | None => I.whole end)
         (match b with Some b => I.lower_extent (around b) | None => I.whole end).

Lemma span_correct a b x : inside a b x -> holds (span a b) x.
Proof.
  intros [A B]. apply I.meet_correct.
  - destruct a; [exact (I.upper_extent_correct _ _ _ (around_correct _) A) | apply I.whole_correct].
  - destruct b; [exact (I.lower_extent_correct _ _ _ (around_correct _) B) | apply I.whole_correct].
Qed.

Definition raised A B := I.exp p (I.mul p B (I.ln p A)).
Definition third := around (Frac 1 3).

Lemma raised_correct A B a b : 0 < a -> holds A a -> holds B b -> holds (raised A B) (power a b).
Proof.
  intros P HA HB. unfold power. destruct Rlt_dec; [| easy].
  apply (I.exp_correct p _ (Xreal _)), J.mul_correct; [| apply J.ln_correct]; easy.
Qed.

Lemma power_zero a b : a <= 0 -> power a b = 0.
Proof. unfold power. destruct Rlt_dec; lra. Qed.

Fixpoint range t (Y : nat -> I.type) :=
  match t with
  | Var i => Y i | Pi => I.pi p | Num a => around a
  | Poly cs => fold_right (fun c rest => I.add p (I.fromZ p c) (I.mul p (Y O) rest)) (I.fromZ p 0) cs
  | Neg a => I.neg (range a Y)
  | Add a b => I.add p (range a Y) (range b Y) | Sub a b => I.sub p (range a Y) (range b Y)
  | Mul a b => I.mul p (range a Y) (range b Y) | Div a b => I.div p (range a Y) (range b Y)
  | Pow a O => I.fromZ p 1 | Pow a n => I.power_int p (range a Y) (Z.of_nat n)
  | Sqrt a => I.sqrt p (range a Y) | Exp a => I.exp p (range a Y) | Log a => I.ln p (range a Y)
  | Sin a => I.sin p (range a Y) | Cos a => I.cos p (range a Y) | Atan a => I.atan p (range a Y)
  | Power a b => let A := range a Y in if positive_on A then raised A (range b Y) else I.nai
  | Cbrt a => let A := range a Y in
      if positive_on A then raised A third else if negative_on A then I.neg (raised (I.neg A) third) else I.nai
  end.

Lemma range_correct t Y y : encloses Y y -> holds (range t Y) (value t y).
Proof.
  intros H. induction t; cbn [range value].
  - apply H.
  - apply I.pi_correct.
  - apply around_correct.
  - induction coefficients; [| apply J.add_correct; [| now apply J.mul_correct]]; apply I.fromZ_correct.
  - now apply J.neg_correct.
  - now apply J.add_correct.
  - now apply J.sub_correct.
  - now apply J.mul_correct.
  - now apply J.div_correct.
  - destruct n; [apply I.fromZ_correct | rewrite pow_powerRZ; now apply J.power_int_correct].
  - now apply J.sqrt_correct.
  - exact (I.exp_correct p _ _ IHt).
  - now apply J.ln_correct.
  - exact (I.sin_correct p _ _ IHt).
  - exact (I.cos_correct p _ _ IHt).
  - exact (I.atan_correct p _ _ IHt).
  - destruct positive_on eqn:P; [| easy]. eauto using raised_correct, positive_correct.
  - unfold cbrt. destruct positive_on eqn:P; [| destruct negative_on eqn:N; [| easy]].
    + apply (positive_correct _ _ P) in IHt as S. rewrite (power_zero (- _)), Rminus_0_r by lra.
      apply raised_correct, (around_correct (Frac 1 3)); easy.
    + apply (negative_correct _ _ N) in IHt as S. rewrite power_zero, Rminus_0_l by lra.
      apply J.neg_correct, raised_correct, (around_correct (Frac 1 3)); [lra | now apply J.neg_correct].
Qed.

(* `edge` is a second way to show that the argument of a square root is not negative. *)
Fixpoint regular_on (strict : bool) (edge : term -> bool) t Y :=
  let below a := regular_on strict edge a Y in
  match t with
  | Var _ | Pi | Num _ | Poly _ => true
  | Neg a | Pow a _ | Exp a | Sin a | Cos a | Atan a => below a
  | Add a b | Sub a b | Mul a b => below a && below b
  | Div a b => below a && below b && nonzero_on (range b Y)
  | Sqrt a => below a && if strict then positive_on (range a Y) else if nonnegative_on (range a Y) then true else edge a
  | Log a => below a && positive_on (range a Y)
  | Power a b => below a && below b && positive_on (range a Y)
  | Cbrt a => below a && nonzero_on (range a Y)
  end.

Lemma regular_on_correct strict edge t Y y : encloses Y y -> (forall a, edge a = true -> 0 <= value a y) ->
  regular_on strict edge t Y = true -> regular strict t y.
Proof.
  intros H E. pose proof (fun a => range_correct a Y y H) as R.
  induction t; cbn [regular_on regular]; rewrite ?andb_true_iff; try tauto.
  - intros [[A B] N]. eauto 6 using nonzero_correct.
  - intros [A N]. split; [auto |]. destruct strict; [eauto using positive_correct |].
    destruct (nonnegative_on (range t Y)) eqn:G; eauto using nonnegative_correct.
  - intros [A N]. eauto using positive_correct.
  - intros [[A B] N]. destruct strict; eauto 7 using positive_correct.
  - intros [A N]. destruct strict; eauto using nonzero_correct.
Qed.

Definition smooth_on := regular_on true (fun _ => false).

Lemma smooth_on_correct t Y y : smooth_on t Y = true -> encloses Y y -> smooth t y.
Proof. intros S H. now apply (regular_on_correct true (fun _ => false) t Y). Qed.

End AtPrecision.

End Terms.
