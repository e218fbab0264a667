(* The method. This part is the same in every script, and Coq checks it like the rest. *)

From Coq Require Import Bool QArith Qreals Lra Lia.
From Bignums Require Import BigZ.
From Interval Require Xreal Interval Specific_bigint Specific_ops Float_full.

Module Method.
Import Xreal Interval.Interval.Interval.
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

(* Terms in one unknown: their values, where they are defined or smooth, and their derivatives. *)

Inductive term :=
  | X | Pi | Num (a : number) | Poly (coefficients : list Z)
  | Neg (a : term) | Add (a b : term) | Sub (a b : term) | Mul (a b : term) | Div (a b : term)
  | Pow (a : term) (n : nat)
  | Sqrt (a : term) | Exp (a : term) | Log (a : term) | Sin (a : term) | Cos (a : term) | Atan (a : term).

Fixpoint horner cs x := match cs with [] => 0 | c :: rest => IZR c + x * horner rest x end.

Fixpoint value t x :=
  match t with
  | X => x | Pi => PI | Num a => real a | Poly cs => horner cs x
  | Neg a => - value a x | Add a b => value a x + value b x | Sub a b => value a x - value b x
  | Mul a b => value a x * value b x | Div a b => value a x / value b x | Pow a n => value a x ^ n
  | Sqrt a => sqrt (value a x) | Exp a => exp (value a x) | Log a => ln (value a x)
  | Sin a => sin (value a x) | Cos a => cos (value a x) | Atan a => atan (value a x)
  end.

Fixpoint regular (strict : bool) t x : Prop :=
  match t with
  | X | Pi | Num _ | Poly _ => True
  | Neg a | Pow a _ | Exp a | Sin a | Cos a | Atan a => regular strict a x
  | Add a b | Sub a b | Mul a b => regular strict a x /\ regular strict b x
  | Div a b => regular strict a x /\ regular strict b x /\ value b x <> 0
  | Sqrt a => regular strict a x /\ if strict then 0 < value a x else 0 <= value a x
  | Log a => regular strict a x /\ 0 < value a x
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
Proof. destruct t as [| |[]| | | | | | | | | | | | |]; try easy. intros H. apply Z.eqb_eq in H. now subst. Qed.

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

Fixpoint slope t :=
  match t with
  | X => int 1 | Pi | Num _ | Pow _ O => int 0 | Poly cs => Poly (weighted 1 (tl cs))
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
  end.

Fixpoint derivative n t := match n with O => t | S k => derivative k (slope t) end.

Lemma slope_smooth t x : smooth t x -> smooth (slope t) x.
Proof.
  induction t; try destruct n; cbn [slope regular]; intros H;
    repeat first [apply plus_smooth | apply minus_smooth | apply times_smooth | apply over_smooth];
    simpl; intuition try nra.
  generalize (sqrt_lt_R0 (value t x)). lra.
Qed.

Lemma derivative_smooth n : forall t x, smooth t x -> smooth (derivative n t) x.
Proof. induction n; simpl; auto using slope_smooth. Qed.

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

Lemma slope_correct t x : smooth t x -> derivable_pt_lim (value t) x (value (slope t) x).
Proof.
  induction t; cbn [regular]; intros H; eapply same_limit.
  1: apply derivable_pt_lim_id. 2, 4: apply derivable_pt_lim_const. 4: apply horner_slope.
  5: apply (derivable_pt_lim_opp (value t)), IHt, H.
  6: apply (derivable_pt_lim_plus (value t1) (value t2)); [apply IHt1 | apply IHt2]; apply H.
  7: apply (derivable_pt_lim_minus (value t1) (value t2)); [apply IHt1 | apply IHt2]; apply H.
  8: apply (derivable_pt_lim_mult (value t1) (value t2)); [apply IHt1 | apply IHt2]; apply H.
  9: apply (derivable_pt_lim_div (value t1) (value t2)); [apply IHt1 | apply IHt2 |]; apply H.
  10: apply (derivable_pt_lim_comp (value t) (fun y => y ^ n)); [apply IHt, H | apply derivable_pt_lim_pow].
  11: apply (derivable_pt_lim_comp (value t) sqrt); [apply IHt, H | apply derivable_pt_lim_sqrt, H].
  12: apply (derivable_pt_lim_comp (value t) exp); [apply IHt, H | apply derivable_pt_lim_exp].
  13: apply (derivable_pt_lim_comp (value t) ln); [apply IHt, H | apply derivable_pt_lim_ln, H].
  14: apply (derivable_pt_lim_comp (value t) sin); [apply IHt, H | apply derivable_pt_lim_sin].
  15: apply (derivable_pt_lim_comp (value t) cos); [apply IHt, H | apply derivable_pt_lim_cos].
  16: apply (derivable_pt_lim_comp (value t) atan); [apply IHt, H | apply derivable_pt_lim_atan].
  all: try destruct n; cbn [slope];
    repeat first [rewrite plus_value | rewrite minus_value | rewrite times_value | rewrite over_value];
    cbn [value int real pred]; try rewrite <- INR_IZR_INZ; try (unfold Rdiv; simpl; ring).
  - unfold Rsqr. field. apply H.
  - field. generalize (sqrt_lt_R0 (value t x)). lra.
Qed.

Lemma mean_value t c x : (forall y, c <= y <= x \/ x <= y <= c -> smooth t y) -> x <> c ->
  exists y, (c < y < x \/ x < y < c) /\ value t x = value t c + value (slope t) y * (x - c).
Proof.
  intros H N. destruct (Rdichotomy _ _ N) as [L | L];
    destruct (MVT_cor2 (value t) (value (slope t)) _ _ L) as (y & E & B); auto using slope_correct;
    exists y; lra.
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

Fixpoint range t Y :=
  match t with
  | X => Y | Pi => I.pi p | Num a => around a
  | Poly cs => fold_right (fun c rest => I.add p (I.fromZ p c) (I.mul p Y rest)) (I.fromZ p 0) cs
  | Neg a => I.neg (range a Y)
  | Add a b => I.add p (range a Y) (range b Y) | Sub a b => I.sub p (range a Y) (range b Y)
  | Mul a b => I.mul p (range a Y) (range b Y) | Div a b => I.div p (range a Y) (range b Y)
  | Pow a O => I.fromZ p 1 | Pow a n => I.power_int p (range a Y) (Z.of_nat n)
  | Sqrt a => I.sqrt p (range a Y) | Exp a => I.exp p (range a Y) | Log a => I.ln p (range a Y)
  | Sin a => I.sin p (range a Y) | Cos a => I.cos p (range a Y) | Atan a => I.atan p (range a Y)
  end.

Lemma range_correct t Y y : holds Y y -> holds (range t Y) (value t y).
Proof.
  intros H. induction t; cbn [range value].
  - exact H.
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
Qed.

(* The mean value form about a point of C, nested k times. *)
Fixpoint bound k t C Y :=
  match k with O => range t Y | S k => I.add p (range t C) (I.mul p (bound k (slope t) C Y) (I.sub p Y C)) end.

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
  apply J.mul_correct; [auto using slope_smooth | now apply J.sub_correct].
Qed.

(* `edge` is a second way to show that the argument of a square root is not negative. *)
Fixpoint regular_on (strict : bool) (edge : term -> bool) t Y :=
  let below a := regular_on strict edge a Y in
  match t with
  | X | Pi | Num _ | Poly _ => true
  | Neg a | Pow a _ | Exp a | Sin a | Cos a | Atan a => below a
  | Add a b | Sub a b | Mul a b => below a && below b
  | Div a b => below a && below b && nonzero_on (range b Y)
  | Sqrt a => below a && if strict then positive_on (range a Y) else if nonnegative_on (range a Y) then true else edge a
  | Log a => below a && positive_on (range a Y)
  end.

Lemma regular_on_correct strict edge t Y y : holds Y y -> (forall a, edge a = true -> 0 <= value a y) ->
  regular_on strict edge t Y = true -> regular strict t y.
Proof.
  intros H E. pose proof (fun a => range_correct a Y y H) as R.
  induction t; cbn [regular_on regular]; rewrite ?andb_true_iff; try tauto.
  - intros [[A B] N]. eauto 6 using nonzero_correct.
  - intros [A N]. split; [auto |]. destruct strict; [eauto using positive_correct |].
    destruct (nonnegative_on (range t Y)) eqn:G; eauto using nonnegative_correct.
  - intros [A N]. eauto using positive_correct.
Qed.

Definition smooth_on := regular_on true (fun _ => false).

Lemma smooth_on_correct t Y y : smooth_on t Y = true -> holds Y y -> smooth t y.
Proof. intros S H. now apply (regular_on_correct true (fun _ => false) t Y). Qed.

(* The value of a rational term at a rational point. *)
Fixpoint rational t (q : Q) : option Q :=
  let both (op : Q -> Q -> option Q) a b :=
    match rational a q, rational b q with Some u, Some v => op u v | _, _ => None end in
  match t with
  | X => Some q | Num a => Some (exact a)
  | Neg a => option_map Qopp (rational a q)
  | Add a b => both (fun u v => Some (u + v)%Q) a b | Sub a b => both (fun u v => Some (u - v)%Q) a b
  | Mul a b => both (fun u v => Some (u * v)%Q) a b
  | Div a b => both (fun u v => if Qeq_bool v 0 then None else Some (u / v)%Q) a b
  | Pow a n => option_map (fun u => Nat.iter n (Qmult u) 1%Q) (rational a q)
  | _ => None
  end.

Lemma rational_correct t q : forall u, rational t q = Some u -> value t (Q2R q) = Q2R u.
Proof.
  induction t; cbn [rational value]; try easy; intros u;
    repeat match goal with H : forall u, ?r = Some u -> _ |- _ => destruct r; [rewrite (H _ eq_refl); clear H | easy] end;
    try (destruct Qeq_bool eqn:N; [easy | apply Qeq_bool_neq in N]); intros [= <-];
    rewrite ?Q2R_opp, ?Q2R_plus, ?Q2R_minus, ?Q2R_mult, ?Q2R_div; auto using real_exact.
  induction n; simpl; [unfold Q2R; simpl; field | now rewrite Q2R_mult, IHn].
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

(* The term is 0 at one end of the piece and grows from there, which rounding would hide. *)
Definition rises a b t :=
  let Y := span a b in
  smooth_on t Y && (zero_at t a && positive_on (range (slope t) Y) || zero_at t b && negative_on (range (slope t) Y)).

Lemma rises_correct a b x t : inside a b x -> rises a b t = true -> 0 <= value t x.
Proof.
  intros H [S [[Z G]%andb_prop | [Z G]%andb_prop]%orb_prop]%andb_prop;
    destruct (zero_at_correct _ _ Z) as (c & E & V); (destruct (Req_dec x (real c)) as [-> | N]; [lra |]);
    assert (B : forall y, real c <= y <= x \/ x <= y <= real c -> holds (span a b) y)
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
      regular_on p (negb (Nat.eqb n 0)) (rises p a b) t Y && nonzero_on (range p (derivative n t) Y)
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
    + exact (regular_on_correct _ _ _ _ _ _ Y (fun t => rises_correct _ _ _ _ t I) R).
    + now apply (nonzero_correct _ _ N), range_correct.
  - apply andb_prop in H as [[S C]%andb_prop N]. pose proof (span_correct (F.PtoP bits) _ _ _ I) as Y. split.
    + destruct n; [apply smooth_meaningful |]; exact (smooth_on_correct _ _ _ _ S Y).
    + apply (nonzero_correct _ _ N), bound_correct with (real c); [apply around_correct | | | exact Y].
      * exact (I.subset_correct _ _ _ (around_correct _ _) C).
      * intros z Z. apply derivative_smooth, (smooth_on_correct _ _ _ _ S Z).
  - apply andb_prop in H as [L R]. destruct I as [A B].
    destruct (Rle_or_lt x (real c)) as [C | C%Rlt_le]; [apply (IHl _ _ L) | apply (IHr _ _ R)]; now split.
Qed.

(* One root. It lies between `first` and `last`, and the derivative has no zero from `start` to `stop`. *)

Inductive existence := Signs (bits : positive) | Exactly.

Record witness := Root {
  low : number; high : number; first : number; last : number; reason : existence;
  start : number; stop : number; steep : cover; before : cover; after : cover }.

(* What is left to algebra. *)
Definition identity t w := match reason w with Signs _ => True | Exactly => value t (real (first w)) = 0 end.

Definition isolates t w :=
  at_most (low w) (first w) && at_most (first w) (last w) && at_most (last w) (high w)
  && at_most (start w) (first w) && at_most (last w) (stop w)
  && covers 1 t (Some (start w)) (Some (stop w)) (steep w)
  && covers 0 t (Some (low w)) (Some (start w)) (before w) && covers 0 t (Some (stop w)) (Some (high w)) (after w)
  && match reason w with
     | Signs bits => let p := F.PtoP bits in
         negative_on (I.mul p (range p t (around p (first w))) (range p t (around p (last w))))
     | Exactly => true
     end.

Lemma only_zero t a b c : a <= c <= b -> value t c = 0 ->
  (forall x, a <= x <= b -> smooth t x /\ value (slope t) x <> 0) ->
  forall x, a <= x <= b -> value t x = 0 -> x = c.
Proof.
  intros C V H x B Z. destruct (Req_dec x c) as [| N]; [easy |].
  destruct (mean_value t c x) as (y & Y & E); [intros; apply H; lra | easy |].
  destruct (H y) as [_ []]; [lra | nra].
Qed.

Lemma sign_change t a b : a <= b -> (forall x, a <= x <= b -> smooth t x) -> value t a * value t b < 0 ->
  exists x, a <= x <= b /\ value t x = 0.
Proof.
  intros L S N. assert (A : a < b) by (destruct L as [| ->]; [easy | nra]).
  assert (C : forall x, a <= x <= b -> continuity_pt (value t) x).
  { intros x H. apply derivable_continuous_pt. eexists. now apply slope_correct, S. }
  destruct (Rlt_or_le (value t a) 0).
  - destruct (Ranalysis5.IVT_interv (value t) a b) as [x Z]; eauto; nra.
  - assert (0 < value t a) by (destruct H as [| E]; [easy | rewrite <- E in N; lra]).
    destruct (Ranalysis5.IVT_interv (fun x => - value t x) a b) as [x Z]; try nra; [| exists x; lra].
    intros x B. now apply (continuity_pt_opp (value t)), C.
Qed.

Definition one_root t l h := (forall y, l <= y <= h -> meaningful t y) /\
  exists x, l <= x <= h /\ value t x = 0 /\ smooth t x /\ value (slope t) x <> 0
  /\ forall y, l <= y <= h -> value t y = 0 -> y = x.

Lemma isolates_correct t w : isolates t w = true -> identity t w ->
  one_root t (real (low w)) (real (high w)) /\
  forall x, real (start w) <= x <= real (stop w) ->
    meaningful t x /\ (value t x = 0 -> real (low w) <= x <= real (high w)).
Proof.
  unfold isolates. rewrite !andb_true_iff. intros [[[[[[[[A B] C] D] E] S] L] R] G] V.
  apply at_most_true in A, B, C, D, E.
  assert (H : forall x, real (start w) <= x <= real (stop w) -> smooth t x /\ value (slope t) x <> 0)
    by exact (fun x => covers_correct 1 t x _ _ _ S).
  assert (exists c, real (first w) <= c <= real (last w) /\ value t c = 0) as (c & I & W).
  { unfold identity in V. destruct (reason w); [| exists (real (first w)); split; [lra | easy]].
    apply (sign_change t _ _ B); [intros; apply H; lra |].
    apply (negative_correct _ _ G), J.mul_correct; apply range_correct, around_correct. }
  assert (U := only_zero t (real (start w)) (real (stop w)) c ltac:(lra) W H).
  assert (K : forall y, real (low w) <= y <= real (high w) ->
    real (start w) <= y <= real (stop w) \/ meaningful t y /\ value t y <> 0).
  { intros y Y. destruct (Rle_or_lt y (real (start w))); [right; now apply (covers_correct 0 t y _ _ _ L) |].
    destruct (Rle_or_lt (real (stop w)) y); [right; now apply (covers_correct 0 t y _ _ _ R) | left; lra]. }
  split; [split |].
  - intros y [Y | Y]%K; [now apply smooth_meaningful, H | easy].
  - exists c. destruct (H c) as [P Q]; [lra |]. repeat apply conj; try easy; try lra.
    intros y [Y | Y]%K Z; [now apply U | easy].
  - intros x X. split; [now apply smooth_meaningful, H |]. intros Z. rewrite (U x X Z). lra.
Qed.

Lemma simple_zero g t x : (forall y, g y = value t y) -> smooth t x -> value (slope t) x <> 0 ->
  exists d, derivable_pt_lim g x d /\ d <> 0.
Proof.
  intros E S N. exists (value (slope t) x). split; [| easy].
  apply (derivable_pt_lim_ext (value t)); [intros y; now rewrite E | now apply slope_correct].
Qed.

(* The witnesses take their enclosures from the statement, because Coq is slow to read long numbers. *)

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

Theorem each_holds_one t ws : forallb (isolates t) ws = true -> identities t ws ->
  forall l h, In (l, h) (listed ws) -> one_root t l h.
Proof.
  intros A B l h (w & [= <- <-] & I)%in_map_iff. now apply isolates_correct; apply (all_isolated t ws).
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

End Method.
