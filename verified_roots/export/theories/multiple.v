(* Multiplicities: by the derivatives that vanish, or by a factorisation. *)

Module Multiple.
Import Terms Line.
Local Open Scope R_scope.

Definition order (f : R -> R) x m :=
  exists g, continuity_pt g x /\ g x <> 0 /\ forall y, f y = (y - x) ^ m * g y.

Lemma smooth_continuous t x : smooth t x -> continuity_pt (fun y => value t y) x.
Proof. intros S. apply derivable_continuous_pt. eexists. now apply slope_correct. Qed.

(* Taylor's theorem, where the first terms vanish. *)
Lemma leading_term x m : forall t, zero_of t m x -> exists c, c <> 0 /\ forall e, 0 < e -> exists d, 0 < d /\
  forall y, Rabs (y - x) < d -> Rabs (value t y - c * (y - x) ^ m) <= e * Rabs (y - x) ^ m.
Proof.
  induction m; intros t Z.
  { exists (value t x). split; [apply Z |]. intros e E.
    destruct (smooth_continuous t x (zero_smooth _ _ _ Z) e E) as (d & D & H). exists d. split; [easy |].
    intros y Y. simpl. rewrite !Rmult_1_r.
    destruct (Req_dec x y) as [<- | N]; [rewrite Rminus_diag_eq, Rabs_R0; lra | now apply Rlt_le, H]. }
  destruct Z as ([Z V] & N & a & b & X & Sm). destruct (IHm (slope t)) as (c & C & H).
  { repeat split; try easy. exists a, b. auto using partial_smooth. }
  assert (M : INR (S m) <> 0) by now apply not_0_INR. pose (k := c / INR (S m)).
  assert (K : c = k * INR (S m)) by (unfold k; now field). exists k. split; [nra |].
  intros e P. destruct (H e P) as (d & D & B). exists (Rmin d (Rmin (x - a) (b - x))). split; [repeat apply Rmin_pos; lra |].
  intros y [Y [Ya%Rabs_def2 Yb%Rabs_def2]%Rmin_Rgt]%Rmin_Rgt.
  destruct (MVT_abs (fun z => value t z - k * (z - x) ^ S m) (fun z => value (slope t) z - c * (z - x) ^ m) x y) as (z & E & W).
  - intros z W. apply (derivable_pt_lim_minus (fun z => value t z) (fun z => k * (z - x) ^ S m)).
    + apply slope_correct, Sm. unfold Rmin, Rmax in W. destruct Rle_dec; lra.
    + eapply same_limit.
      * apply (derivable_pt_lim_scal (fun z => (z - x) ^ S m)), (derivable_pt_lim_comp (fun z => z - x) (fun z => z ^ S m));
          [apply (derivable_pt_lim_minus id (fun _ => x)); [apply derivable_pt_lim_id | apply derivable_pt_lim_const] |].
        apply derivable_pt_lim_pow.
      * rewrite K. cbn [pred]. ring.
  - assert (L : Rabs (z - x) <= Rabs (y - x)) by (revert W; unfold Rmin, Rmax, Rabs; destruct Rle_dec, Rcase_abs, Rcase_abs; lra).
    replace (value t x - k * (x - x) ^ S m) with 0 in E by (rewrite Z; simpl; ring). rewrite Rminus_0_r in E. rewrite E.
    replace (e * Rabs (y - x) ^ S m) with (e * Rabs (y - x) ^ m * Rabs (y - x)) by (simpl; ring).
    apply Rmult_le_compat_r; [apply Rabs_pos |]. eapply Rle_trans; [apply B; lra |].
    apply Rmult_le_compat_l; [lra | apply pow_incr; auto using Rabs_pos].
Qed.

Theorem zero_order f t m x : (forall y, f y = value t y) -> zero_of t m x -> value t x = 0 -> order f x m.
Proof.
  intros E Z V. destruct (leading_term x m t Z) as (c & C & H).
  exists (fun y => if Req_EM_T y x then c else f y / (y - x) ^ m). split; [| split; [now destruct Req_EM_T |]].
  - intros e P. destruct (H (e / 2)) as (d & D & B); [lra |]. exists d. split; [easy |]. intros y [[_ N] L%B].
    simpl. unfold R_dist. destruct (Req_EM_T y x); [now subst |]. destruct (Req_EM_T x x); [| easy].
    assert (Q : (y - x) ^ m <> 0) by (apply pow_nonzero; lra).
    replace (value t y - c * (y - x) ^ m) with ((f y / (y - x) ^ m - c) * (y - x) ^ m) in L by (rewrite E; now field).
    rewrite RPow_abs, Rabs_mult in L. apply Rabs_pos_lt in Q. nra.
  - intros y. destruct Req_EM_T as [-> | N]; [| field; apply pow_nonzero; lra].
    destruct m; [now destruct Z as (_ & [] & _) | rewrite E, V; simpl; ring].
Qed.

(* If f is a product of powers, and the product t of their bases has a simple root, then one base vanishes there,
   and its exponent is the multiplicity. A factor (a, k) stands for a to the power k + 1. *)
Definition bases := fold_right (fun (factor : term * nat) rest => Mul (fst factor) rest) (int 1).
Definition product := fold_right (fun factor rest => Mul (Pow (fst factor) (S (snd factor))) rest) (int 1).

Lemma same_zeros fs x : value (product fs) x = 0 <-> value (bases fs) x = 0.
Proof.
  induction fs as [| [a k] fs IH]; [easy |]. cbn [product bases fold_right Terms.value fst snd].
  fold (product fs) (bases fs). split; intros [Z | Z%IH]%Rmult_integral; try (rewrite Z; simpl; ring).
  destruct (Req_dec (value a x) 0) as [-> | N]; [ring | now apply pow_nonzero in Z].
Qed.

Lemma product_smooth fs x : smooth (bases fs) x -> smooth (product fs) x.
Proof. induction fs; simpl; tauto. Qed.

Definition others i (fs : list (term * nat)) := firstn i fs ++ skipn (S i) fs.

Lemma pick fs : forall i a k, nth_error fs i = Some (a, k) -> forall x,
  value (bases fs) x = value a x * value (bases (others i fs)) x /\
  value (product fs) x = value a x ^ S k * value (product (others i fs)) x /\
  (smooth (bases fs) x -> smooth a x /\ smooth (bases (others i fs)) x).
Proof.
  induction fs as [| [b m] fs IH]; intros [| i] a k E x; try easy; [now injection E as -> -> |].
  destruct (IH i a k E x) as (A & B & C). change (others (S i) ((b, m) :: fs)) with ((b, m) :: others i fs).
  cbn [product bases fold_right Terms.value Terms.regular fst snd]. unfold bases, product in *.
  rewrite A, B. split; [ring | split; [ring | tauto]].
Qed.

Section Factored.
Variables (f : R -> R) (t : term) (fs : list (term * nat)).
Variable f_is : forall x, f x = value (product fs) x.
Variable t_is : forall x, value t x = value (bases fs) x.
Variable t_smooth : forall x, smooth t x -> smooth (bases fs) x.

Lemma same_roots x : f x = 0 <-> value t x = 0.
Proof. rewrite f_is, t_is. apply same_zeros. Qed.

Lemma factor_order i a k x : nth_error fs i = Some (a, k) ->
  zero_of t 1 x -> value (bases (others i fs)) x <> 0 -> order f x (S k).
Proof.
  intros E Z O. pose proof (pick fs i a k E) as P. destruct (P x) as (_ & _ & [Sa So]); [eauto using zero_smooth |].
  destruct (zero_order (fun y => value t y) t 1 x) as (q & C & Q & F); [easy | easy | apply Z |].
  pose (rest y := value (bases (others i fs)) y). pose (n := S k).
  assert (A : value a x = 0).
  { apply Rmult_eq_reg_r with (2 := O). rewrite <- (proj1 (P x)), <- t_is, F. ring. }
  pose (u y := if Req_EM_T (rest y) 0 then value a y / (y - x) else q y / rest y).
  assert (R : continuity_pt rest x) by now apply smooth_continuous.
  exists (fun y => u y ^ n * value (product (others i fs)) y). split; [| split].
  - apply (continuity_pt_mult (fun y => u y ^ n)); [| now apply smooth_continuous, product_smooth].
    apply (continuity_pt_comp u (fun z => z ^ n)); [| apply derivable_continuous_pt, derivable_pt_pow].
    destruct (continuous_neq_0 rest x R O) as [[d D] H].
    apply (continuity_pt_locally_ext (fun y => q y / rest y) u d x D); [| now apply (continuity_pt_div q rest)].
    intros y Y%H. rewrite Rplus_minus in Y. unfold u. now destruct Req_EM_T.
  - apply Rmult_integral_contrapositive_currified; [apply pow_nonzero | now rewrite same_zeros].
    unfold u. destruct Req_EM_T; [easy |]. apply Rmult_integral_contrapositive_currified; auto using Rinv_neq_0_compat.
  - intros y. destruct (P y) as (B & G & _). rewrite f_is, G. fold n.
    replace (value a y) with ((y - x) * u y); [rewrite Rpow_mult_distr; ring |].
    destruct (Req_dec y x) as [-> | N]; [rewrite A; ring |]. unfold u. destruct Req_EM_T as [| M]; [field; lra |].
    apply Rmult_eq_reg_r with (2 := M). unfold rest in *. rewrite <- B, <- t_is, F. now field.
Qed.

(* For each enclosure: the place of its factor, and for each other base a cover that shows no zero. *)
Fixpoint none_vanishes (rest : list (term * nat)) a b proofs :=
  match rest, proofs with
  | [], _ => true
  | (c, _) :: rest, proof :: proofs => covers 0 c a b proof && none_vanishes rest a b proofs
  | _, _ => false
  end.

Lemma none_vanishes_correct a b x rest : inside a b x ->
  forall proofs, none_vanishes rest a b proofs = true -> value (bases rest) x <> 0.
Proof.
  intros X. induction rest as [| [c k] rest IH]; [intros; exact R1_neq_R0 |]. intros [| proof proofs]; [easy |].
  intros [A B]%andb_prop. apply Rmult_integral_contrapositive_currified; [| now apply (IH proofs)].
  apply (covers_correct 0 c x _ _ _ A X).
Qed.

Fixpoint attributed ws (ms : list nat) (places : list (nat * list cover)) :=
  match ws, ms, places with
  | [], _, _ => true
  | w :: ws, m :: ms, (i, proofs) :: places =>
      Nat.eqb (rank w) 1 && match nth_error fs i with Some (_, k) => Nat.eqb m (S k) | None => false end
      && none_vanishes (others i fs) (Some (low w)) (Some (high w)) proofs && attributed ws ms places
  | _, _, _ => false
  end.

Theorem orders ws : forallb (isolates t) ws = true -> identities t ws ->
  forall ms places, attributed ws ms places = true ->
  forall l h m, In (l, h, m) (combine (listed ws) ms) -> forall x, l <= x <= h -> f x = 0 -> order f x m.
Proof.
  induction ws as [| w ws IH]; [easy |]. intros [A1 A2]%andb_prop [B1 B2] [| n ms] [| [i proofs] places]; try easy.
  intros [[[W%Nat.eqb_eq E]%andb_prop V]%andb_prop R]%andb_prop l h m [[= <- <- <-] | K]; [| now apply (IH A2 B2 _ _ R)].
  intros x X Z%same_roots. destruct (nth_error fs i) as [[a k] |] eqn:G; [| easy]. apply Nat.eqb_eq in E as ->.
  destruct (isolates_correct t w A1 B1) as [O _]. rewrite W in O.
  apply (factor_order i a k x G (its_zero _ _ _ _ _ O X Z)), (none_vanishes_correct _ _ x _) with (2 := V). exact X.
Qed.

End Factored.

Lemma with_multiplicity (entries : list (R * R * nat)) x :
  (exists l h, In (l, h) (map fst entries) /\ l <= x <= h) -> exists l h m, In (l, h, m) entries /\ l <= x <= h.
Proof. intros (l & h & ([e m] & E & H)%in_map_iff & X). simpl in E. subst. eauto. Qed.

End Multiple.
