(* Special values, for roots that are exact. *)

From Interval Require Tactic.

Module Algebra.
Import Interval.Tactic.
Local Open Scope R_scope.

Ltac algebra := field; repeat split; first [lra | interval | interval with (i_prec 1000)].

Lemma at_equal (g : R -> R) a b v : g b = v -> a = b -> g a = v.
Proof. congruence. Qed.

Ltac use fact :=
  match type of fact with ?g ?b = ?v =>
    match goal with |- context [g ?a] => rewrite (at_equal g a b v fact) by algebra end
  end.

(* Write two equal arguments of a function in the same way. *)
Ltac merge g :=
  match goal with |- context [g ?a] =>
    match goal with |- context [g ?b] =>
      assert_fails constr_eq a b; progress rewrite (at_equal g a b (g b) eq_refl) by algebra
    end
  end.
Ltac merge_calls := first [merge sqrt | merge exp | merge ln | merge sin | merge cos | merge atan].

Lemma atan_minus_1 : atan (-1) = - (PI / 4).
Proof. now rewrite <- atan_1, <- atan_opp. Qed.

Ltac use_square_root a v := use (sqrt_lem_1 a v ltac:(lra) ltac:(lra) ltac:(lra)).

Lemma power_value a b base (p n q : nat) v : a = base -> b * INR q = INR p - INR n ->
  0 < base -> 0 < v -> 0 < INR q -> base ^ p = v ^ q * base ^ n -> exp (b * ln a) = v.
Proof.
  intros -> E B V Q H. apply (f_equal ln) in H. rewrite ln_mult, !ln_pow in H by auto using pow_lt.
  rewrite <- (exp_ln v V). f_equal. apply Rmult_eq_reg_r with (INR q); [| lra].
  replace (b * ln base * INR q) with (b * INR q * ln base) by ring. rewrite E. lra.
Qed.

(* Take the case of `power` that applies. *)
Ltac use_sign :=
  match goal with |- context [Rlt_dec 0 ?a] =>
    first [destruct (Rlt_dec 0 a); [exfalso; lra |] | destruct (Rlt_dec 0 a); [| exfalso; lra]]
  end.

Ltac use_power base p n q v :=
  match goal with |- context [exp (?b * ln ?a)] =>
    rewrite (power_value a b base p n q v) by (rewrite ?INR_IZR_INZ; simpl Z.of_nat; first [algebra | lra])
  end.

Lemma sin_turns x n : sin (x + IZR n * PI) = (if Z.even n then 1 else -1) * sin x.
Proof.
  induction n using Z.peano_ind.
  - simpl. now rewrite Rmult_0_l, Rplus_0_r, Rmult_1_l.
  - rewrite Z.even_succ, <- Z.negb_even, succ_IZR.
    replace (x + (IZR n + 1) * PI) with (x + IZR n * PI + PI) by ring. rewrite neg_sin. destruct Z.even; simpl; lra.
  - rewrite Z.even_pred, <- Z.negb_even, <- Z.sub_1_r, minus_IZR.
    replace (x + IZR n * PI) with (x + (IZR n - 1) * PI + PI) in IHn by ring. rewrite neg_sin in IHn.
    destruct Z.even; simpl; lra.
Qed.

Definition sine k :=
  (if Z.even (k / 6) then 1 else -1) *
  match (k mod 6)%Z with 0%Z => 0 | 1%Z | 5%Z => 1 / 2 | 3%Z => 1 | r => sin (IZR r * PI / 6) end.

Lemma sin_sixths k : sin (IZR k * PI / 6) = sine k.
Proof.
  replace (IZR k * PI / 6) with (IZR (k mod 6) * PI / 6 + IZR (k / 6) * PI)
    by (rewrite (Z.div_mod k 6) at 3 by easy; rewrite plus_IZR, mult_IZR; field).
  rewrite sin_turns. unfold sine. f_equal.
  assert (k mod 6 = 0 \/ k mod 6 = 1 \/ k mod 6 = 2 \/ k mod 6 = 3 \/ k mod 6 = 4 \/ k mod 6 = 5)%Z
    as [-> | [-> | [-> | [-> | [-> | ->]]]]] by (generalize (Z.mod_pos_bound k 6); lia); try easy.
  - apply (at_equal sin _ _ _ sin_0). field.
  - apply (at_equal sin _ _ _ sin_PI6). field.
  - apply (at_equal sin _ _ _ sin_PI2). field.
  - rewrite <- sin_PI_x. apply (at_equal sin _ _ _ sin_PI6). field.
Qed.

Lemma cos_sixths k : cos (IZR k * PI / 6) = sine (k + 3).
Proof. rewrite cos_sin, <- sin_sixths, plus_IZR. f_equal. field. Qed.

Ltac use_angle table k := use (table k); cbv -[IZR Rplus Rminus Rmult Rdiv Ropp Rinv pow PI sqrt exp ln sin cos atan].

End Algebra.
Import Algebra.
