(* The contraction theorem in n unknowns, for the map x - C f(x) and a weighted maximum norm. *)

From Coq Require FunctionalExtensionality.

Module Contraction.
Import Terms FunctionalExtensionality.
Local Open Scope R_scope.

Lemma below_all_halves z e : (forall k, Rabs z <= e * (/ 2) ^ k) -> z = 0.
Proof.
  intros H. destruct (Req_dec z 0) as [| N%Rabs_pos_lt]; [easy |]. pose proof (H O) as E. simpl in E.
  destruct (pow_lt_1_zero (/ 2) ltac:(rewrite Rabs_pos_eq; lra) (Rabs z / e)) as [k K]; [apply Rdiv_lt_0_compat; lra |].
  specialize (K k (le_n k)). specialize (H k). rewrite Rabs_pos_eq in K by (apply pow_le; lra).
  apply (Rmult_lt_compat_l e) in K; [| lra]. replace (e * (Rabs z / e)) with (Rabs z) in K by (field; lra). lra.
Qed.

Ltac absolute := unfold Rabs in *; repeat destruct Rcase_abs; lra.

Lemma limit (a e : nat -> R) : (forall k m, Rabs (a (k + m)%nat - a k) <= e k) ->
  {l | forall k, Rabs (l - a k) <= e k}.
Proof.
  intros H. assert (B : forall j k, a j - e j <= a k + e k).
  { intros j k. generalize (H j k) (H k j). rewrite (Nat.add_comm k j). absolute. }
  destruct (completeness (fun z => exists j, z = a j - e j)) as (l & U & L).
  - exists (a O + e O). intros z [j ->]. apply B.
  - now exists (a O - e O), O.
  - exists l. intros k. assert (a k - e k <= l) by (apply U; eauto).
    assert (l <= a k + e k) by (apply L; intros z [j ->]; apply B). absolute.
Qed.

Definition near (r : point) d (x y : point) := forall i, Rabs (x i - y i) <= d * r i.

(* Banach: a map that halves distances on a ball, and moves its centre by half the radius at most, has a fixed point. *)
Theorem fixed_point g r c : (forall i, 0 <= r i) -> near r (1 / 2) (g c) c ->
  (forall x y d, near r 1 x c -> near r 1 y c -> 0 < d -> near r d x y -> near r (d / 2) (g x) (g y)) ->
  exists x, near r 1 x c /\ forall i, g x i = x i.
Proof.
  intros P C H. pose (u k := Nat.iter k g c). assert (Q : forall k, 0 < (/ 2) ^ k) by (intros; apply pow_lt; lra).
  assert (C0 : near r 1 c c) by (intros i; specialize (P i); absolute).
  assert (B : forall k, near r 1 (u k) c).
  { induction k; [easy |]. intros i. generalize (H _ _ 1 IHk C0 Rlt_0_1 IHk i) (C i). simpl. absolute. }
  assert (K : forall k m, near r ((/ 2) ^ k) (u (k + m)%nat) (u k)).
  { induction k; intros m; [apply B |]. intros i. generalize (H _ _ _ (B _) (B _) (Q k) (IHk m) i). simpl. lra. }
  pose (L i := limit (fun k => u k i) (fun k => (/ 2) ^ k * r i) (fun k m => K k m i)).
  assert (exists x, forall k, near r ((/ 2) ^ k) x (u k)) as [x X]
    by (exists (fun i => proj1_sig (L i)); intros k i; apply (proj2_sig (L i))).
  exists x. split; [apply (X O) |]. intros i. apply Rminus_diag_uniq, below_all_halves with (r i). intros k.
  generalize (H _ _ _ (X O) (B k) (Q k) (X k) i) (X (S k) i). simpl. absolute.
Qed.

Lemma collapse n (r z : point) : (forall i, (i < n)%nat -> 0 < r i) ->
  (forall d, 0 < d -> (forall i, (i < n)%nat -> Rabs (z i) <= d * r i) -> forall i, (i < n)%nat -> Rabs (z i) <= d / 2 * r i) ->
  forall i, (i < n)%nat -> z i = 0.
Proof.
  intros P H. assert (exists d, 0 < d /\ forall i, (i < n)%nat -> Rabs (z i) <= d * r i) as (d & D & B).
  { clear H. induction n; [exists 1; split; [lra | easy] |]. destruct IHn as (d & D & B); [auto |].
    assert (E : Rabs (z n) = Rabs (z n) / r n * r n) by (field; apply Rgt_not_eq, P; auto).
    pose proof (Rmax_l d (Rabs (z n) / r n)). pose proof (Rmax_r d (Rabs (z n) / r n)).
    exists (Rmax d (Rabs (z n) / r n)). split; [lra |]. intros i L. specialize (P i L).
    assert (i = n \/ i < n)%nat as [-> | K%B] by lia; nra. }
  intros i L. apply below_all_halves with (d * r i). intros k. revert i L.
  induction k; intros i L; simpl; [generalize (B i L); lra |].
  refine (Rle_trans _ _ _ (H (d * (/ 2) ^ k) _ _ i L) _); [| intros j K%IHk | ]; try lra.
  apply Rmult_lt_0_compat, pow_lt; lra.
Qed.

(* Sums and tables over the first n indices. *)

Fixpoint sum n (a : nat -> R) := match n with O => 0 | S k => sum k a + a k end.
Fixpoint all n (test : nat -> bool) := match n with O => true | S k => all k test && test k end.
Definition table n (A : nat -> I.type) := let l := map A (seq 0 n) in fun i => nth i l I.whole.
Definition entry l i := nth i l (Int 0).
Definition vector n l : point := fun i => if (i <? n)%nat then real (entry l i) else 0.
Definition flat n (x : point) := forall i, (n <= i)%nat -> x i = 0.

Lemma all_correct n test : all n test = true -> forall i, (i < n)%nat -> test i = true.
Proof.
  induction n; [easy |]. intros [A B]%andb_prop i L. assert (i = n \/ i < n)%nat as [-> |] by lia; auto.
Qed.

Lemma sum_same n a b : (forall i, (i < n)%nat -> a i = b i) -> sum n a = sum n b.
Proof. induction n; simpl; intros H; [| rewrite IHn, H]; auto. Qed.

Lemma sum_zero n a : (forall i, (i < n)%nat -> a i = 0) -> sum n a = 0.
Proof. induction n; simpl; intros H; [| rewrite IHn, H]; auto. ring. Qed.

Lemma sum_linear n a b c : sum n (fun i => a i + c * b i) = sum n a + c * sum n b.
Proof. induction n; simpl; lra. Qed.

Lemma listed_entry {T} (A : nat -> T) n d i : nth i (map A (seq 0 n)) d = if (i <? n)%nat then A i else d.
Proof.
  case Nat.ltb_spec; intros L; [| apply nth_overflow; now rewrite map_length, seq_length].
  rewrite (nth_indep _ d (A O)), map_nth, seq_nth; [easy .. | now rewrite map_length, seq_length].
Qed.

Lemma table_correct n A x : (forall i, (i < n)%nat -> holds (A i) (x i)) -> encloses (table n A) x.
Proof. intros H i. unfold table. rewrite listed_entry. case Nat.ltb_spec; auto using I.whole_correct. Qed.

Lemma vector_entry n l i : (i < n)%nat -> vector n l i = real (entry l i).
Proof. unfold vector. now intros ->%Nat.ltb_lt. Qed.

Lemma vector_flat n l : flat n (vector n l).
Proof. unfold vector. now intros i ->%Nat.ltb_ge. Qed.

(* A linear combination of terms, and the map whose fixed points are their common zeros. *)

Fixpoint mix n row (f : nat -> term) :=
  match n with
  | O => int 0
  | S k => let a := Num (entry row k) in if is 0 a then mix k row f else Add (mix k row f) (Mul a (f k))
  end.
Definition step n (C : list (list number)) f i := Sub (Var i) (mix n (nth i C []) f).
Definition zero n (f : nat -> term) x := forall k, (k < n)%nat -> value (f k) x = 0.

Lemma mix_value n row f x : value (mix n row f) x = sum n (fun k => real (entry row k) * value (f k) x).
Proof.
  induction n; [easy |]. cbn [mix sum]. destruct is eqn:E; cbn [value]; rewrite IHn; [| easy].
  apply (is_value _ _ x) in E. simpl in E. rewrite E. ring.
Qed.

Lemma mix_zero n row f x : zero n f x -> value (mix n row f) x = 0.
Proof. intros Z. rewrite mix_value. apply sum_zero. intros k ->%Z. ring. Qed.

Lemma step_fixed n C f x i : zero n f x -> value (step n C f i) x = x i.
Proof. intros Z. cbn [step value]. rewrite mix_zero by easy. ring. Qed.

Definition towards n (u : point) t x := sum n (fun j => value (partial j t) x * u j).

Lemma step_towards n C f x u i : (i < n)%nat -> (forall k, (k < n)%nat -> towards n u (f k) x = 0) ->
  towards n u (step n C f i) x = u i.
Proof.
  intros L Z. assert (M : forall row m, (m <= n)%nat -> towards n u (mix m row f) x = 0).
  { intros row. induction m; intros K; [apply sum_zero; intros; simpl; ring |].
    cbn [mix]. destruct is; [apply IHm; lia |]. unfold towards in *.
    erewrite sum_same, (sum_linear n _ _ (real (entry row m))), IHm, (Z m); [ring | lia .. |].
    intros j _. cbn [partial]. rewrite !plus_value, !times_value. simpl. ring. }
  assert (V : forall m, towards m u (Var i) x = if (i <? m)%nat then u i else 0).
  { unfold towards. induction m; [easy |]. cbn [sum]. rewrite IHm. cbn [partial int value real].
    destruct (Nat.ltb_spec i m), (Nat.ltb_spec i (S m)), (Nat.eqb_spec i m); subst; try lia; ring. }
  unfold towards in *. erewrite sum_same, (sum_linear n _ _ (-1)), V, (M (nth i C []) n); [| easy |].
  - apply Nat.ltb_lt in L as ->. ring.
  - intros j _. cbn [step partial]. rewrite minus_value. ring.
Qed.

Section AtPrecision.
Variable p : I.precision.

Definition scaled d A z := exists w, holds A w /\ z = d * w.
Fixpoint spread n t Y (D : nat -> I.type) :=
  match n with O => I.fromZ p 0 | S k => I.add p (spread k t Y D) (I.mul p (range p (partial k t) Y) (D k)) end.

Lemma scaled_zero d : scaled d (I.fromZ p 0) 0.
Proof. exists 0. split; [apply I.fromZ_correct | ring]. Qed.

Lemma scaled_step d A B D a b z : scaled d A a -> holds B b -> scaled d D z -> scaled d (I.add p A (I.mul p B D)) (a + b * z).
Proof.
  intros (v & V & ->) H (w & W & ->). exists (v + b * w). split; [| ring].
  apply J.add_correct; [| apply J.mul_correct]; easy.
Qed.

Lemma spread_towards t Y D d x u n : encloses Y x -> (forall j, (j < n)%nat -> scaled d (D j) (u j)) ->
  scaled d (spread n t Y D) (towards n u t x).
Proof. intros X. induction n; intros H; [apply scaled_zero | apply scaled_step; auto using range_correct]. Qed.

(* The mean value theorem, one coordinate at a time. *)
Lemma spread_correct t Y D d x : (forall z, encloses Y z -> smooth t z) -> encloses Y x ->
  forall n y, encloses Y y -> (forall j, (n <= j)%nat -> y j = x j) ->
  (forall j, (j < n)%nat -> scaled d (D j) (y j - x j)) -> scaled d (spread n t Y D) (value t y - value t x).
Proof.
  intros Sm X. induction n; intros y Hy E H.
  { replace y with x by (extensionality j; symmetry; apply E; lia). rewrite Rminus_diag_eq by easy. apply scaled_zero. }
  assert (B : forall s, x n <= s <= y n \/ y n <= s <= x n -> encloses Y (set y n s)).
  { intros s K i. unfold set. case Nat.eqb_spec; [intros -> | easy].
    destruct K; [apply (contains_connected _ (x n) (y n)) | apply (contains_connected _ (y n) (x n))]; easy. }
  assert (exists z, encloses Y z /\ value t (set y n (y n)) = value t (set y n (x n)) + value (partial n t) z * (y n - x n))
    as (z & Z & V).
  { destruct (Req_dec (y n) (x n)) as [-> | N]; [exists x; split; [easy | ring] |].
    destruct (mean_value y n t (x n) (y n)) as (s & K & V); auto. exists (set y n s). split; [apply B; lra | easy]. }
  replace (set y n (y n)) with y in V by (extensionality j; unfold set; now destruct (Nat.eqb_spec j n); subst).
  replace (value t y - value t x) with (value t (set y n (x n)) - value t x + value (partial n t) z * (y n - x n)) by lra.
  apply scaled_step; auto using range_correct. apply IHn; [apply B; lra | ..];
    intros j L; unfold set; destruct (Nat.eqb_spec j n); subst; try lia; [easy | apply E; lia | auto].
Qed.

Definition symmetric a := let A := around p a in I.meet (I.upper_extent (I.neg A)) (I.lower_extent A).

Lemma symmetric_correct a z : Rabs z <= real a -> holds (symmetric a) z.
Proof.
  intros H. pose proof (around_correct p a) as A. apply I.meet_correct.
  - apply (I.upper_extent_correct _ _ _ (J.neg_correct _ _ A)). absolute.
  - apply (I.lower_extent_correct _ _ _ A). absolute.
Qed.

Lemma symmetric_scaled a d z : 0 < d -> Rabs z <= d * real a -> scaled d (symmetric a) z.
Proof.
  intros D H. assert (E : z = d * (z / d)) by (field; lra). exists (z / d). split; [| easy].
  apply symmetric_correct. rewrite E, Rabs_mult, (Rabs_pos_eq d) in H; nra.
Qed.

(* The values of A, times k, are smaller than a in size. *)
Definition smaller k A a := positive_on (I.sub p (around p a) (I.mul p (I.fromZ p k) (I.abs A))).

Lemma smaller_correct k A a z : smaller k A a = true -> holds A z -> IZR k * Rabs z < real a.
Proof.
  intros S H. apply Rminus_gt_0_lt, (positive_correct _ _ S), J.sub_correct; [apply around_correct |].
  apply J.mul_correct; [apply I.fromZ_correct | now apply J.abs_correct].
Qed.

Lemma smaller_scaled A a d z : smaller 2 A a = true -> 0 < d -> scaled d A z -> Rabs z <= d / 2 * real a.
Proof. intros S D (w & W%(smaller_correct _ _ _ _ S) & ->). rewrite Rabs_mult, (Rabs_pos_eq d); nra. Qed.

(* On the box Y, the map g halves distances, which are measured in the weights r. *)
Definition halves n g r Y :=
  let D := table n (fun j => symmetric (entry r j)) in
  all n (fun i => positive_on (around p (entry r i)) && smooth_on p (g i) Y && smaller 2 (spread n (g i) Y D) (entry r i)).

Section Halving.
Variables (n : nat) (g : nat -> term) (r : list number) (Y : nat -> I.type).
Variable checked : halves n g r Y = true.
Notation small d z := (forall i, (i < n)%nat -> Rabs (z i) <= d * real (entry r i)).

Lemma weights_positive i : (i < n)%nat -> 0 < real (entry r i).
Proof.
  intros [[P _]%andb_prop _]%(all_correct _ _ checked)%andb_prop. exact (positive_correct _ _ P (around_correct _ _)).
Qed.

Lemma small_scaled d z : 0 < d -> small d z ->
  forall j, (j < n)%nat -> scaled d (table n (fun j => symmetric (entry r j)) j) (z j).
Proof.
  intros D H j L. unfold table. rewrite listed_entry, (proj2 (Nat.ltb_lt _ _) L). auto using symmetric_scaled.
Qed.

Lemma halves_distances x y d : encloses Y x -> encloses Y y -> flat n x -> flat n y -> 0 < d ->
  small d (fun i => x i - y i) -> small (d / 2) (fun i => value (g i) x - value (g i) y).
Proof.
  intros X Hy Fx Fy D H i [[_ Sm]%andb_prop S]%(all_correct _ _ checked)%andb_prop.
  apply (smaller_scaled _ _ _ _ S D), spread_correct; eauto using smooth_on_correct.
  - intros j L. now rewrite Fx, Fy.
  - now apply small_scaled.
Qed.

Lemma one_fixed_point x y : encloses Y x -> encloses Y y -> flat n x -> flat n y ->
  (forall i, (i < n)%nat -> value (g i) x = x i /\ value (g i) y = y i) -> x = y.
Proof.
  intros X Hy Fx Fy E. extensionality i. destruct (le_lt_dec n i) as [L | L]; [now rewrite Fx, Fy |].
  apply Rminus_diag_uniq, (collapse n _ (fun i => x i - y i) weights_positive); [| easy].
  intros d D H j K. destruct (E j K) as [<- <-]. now apply halves_distances.
Qed.

Lemma no_fixed_direction x u : encloses Y x -> (forall i, (i < n)%nat -> towards n u (g i) x = u i) ->
  forall i, (i < n)%nat -> u i = 0.
Proof.
  intros X E. apply (collapse n _ u weights_positive). intros d D H i L. rewrite <- (E i L).
  apply (all_correct _ _ checked), andb_prop in L as [_ S].
  apply (smaller_scaled _ _ _ _ S D), spread_towards; [easy | now apply small_scaled].
Qed.

End Halving.
End AtPrecision.

(* A box about a centre, with a matrix that is nearly the inverse of the Jacobian on it. *)

Record ball := Ball { bits : positive; centre : list number; radii : list number; inverse : list (list number) }.

Definition in_ball n b x := near (vector n (radii b)) 1 x (vector n (centre b)).
Definition hull p n b := table n (fun i => I.add p (around p (entry (centre b) i)) (symmetric p (entry (radii b) i))).
Definition fits p n Y b := all n (fun i => smaller p 1 (I.sub p (Y i) (around p (entry (centre b) i))) (entry (radii b) i)).

Lemma in_ball_flat n b x : in_ball n b x -> flat n x.
Proof. intros H i L. specialize (H i). rewrite !vector_flat in H by easy. absolute. Qed.

Lemma hull_correct p n b x : in_ball n b x -> encloses (hull p n b) x.
Proof.
  intros H. apply table_correct. intros i L. specialize (H i). rewrite !vector_entry, Rmult_1_l in H by easy.
  rewrite <- (Rplus_minus (real (entry (centre b) i)) (x i)).
  apply J.add_correct; [apply around_correct | now apply symmetric_correct].
Qed.

Lemma fits_correct p n Y b x : fits p n Y b = true -> encloses Y x -> flat n x -> in_ball n b x.
Proof.
  intros H X Fx i. destruct (le_lt_dec n i) as [L | L]; [rewrite Fx, !vector_flat by easy; absolute |].
  rewrite !vector_entry by easy.
  generalize (smaller_correct _ _ _ _ _ (all_correct _ _ H i L) (J.sub_correct p _ _ _ _ (X i) (around_correct _ _))). lra.
Qed.

Definition contracts n f b :=
  let p := F.PtoP (bits b) in let Y := hull p n b in
  all n (fun k => smooth_on p (f k) Y) && halves p n (step n (inverse b) f) (radii b) Y.

Theorem at_most_one n f b x y : contracts n f b = true ->
  in_ball n b x -> in_ball n b y -> zero n f x -> zero n f y -> x = y.
Proof.
  intros [_ H]%andb_prop X Y Zx Zy. apply (one_fixed_point _ _ _ _ _ H); eauto using hull_correct, in_ball_flat, step_fixed.
Qed.

Theorem nonsingular n f b x : contracts n f b = true -> in_ball n b x ->
  (forall k, (k < n)%nat -> smooth (f k) x) /\
  forall u, (forall k, (k < n)%nat -> towards n u (f k) x = 0) -> forall i, (i < n)%nat -> u i = 0.
Proof.
  intros [S H]%andb_prop X%(hull_correct (F.PtoP (bits b))). split.
  - intros k L. exact (smooth_on_correct _ _ _ _ (all_correct _ _ S k L) X).
  - intros u Z. apply (no_fixed_direction _ _ _ _ _ H x u X). intros. now apply step_towards.
Qed.

(* The centre is nearly a zero; and the matrix C is injective, for y - D C y is a contraction too. *)
Definition attracts fine n f b D weights :=
  let C := inverse b in let Y := table n (fun i => around fine (entry (centre b) i)) in
  contracts n f b && all n (fun i => smaller fine 2 (range fine (mix n (nth i C []) f) Y) (entry (radii b) i))
  && halves (F.PtoP (bits b)) n (step n D (fun k => mix n (nth k C []) Var)) weights (fun _ => I.whole).

Theorem at_least_one fine n f b D weights : attracts fine n f b D weights = true -> exists x, in_ball n b x /\ zero n f x.
Proof.
  intros [[[_ H]%andb_prop C]%andb_prop K]%andb_prop.
  pose (cut (h : nat -> term) x i := if (i <? n)%nat then value (h i) x else 0).
  assert (E : forall h x i, (i < n)%nat -> cut h x i = value (h i) x) by (unfold cut; now intros h x i ->%Nat.ltb_lt).
  assert (Fl : forall h x, flat n (cut h x)) by (unfold cut; now intros h x i ->%Nat.ltb_ge).
  destruct (fixed_point (cut (step n (inverse b) f)) (vector n (radii b)) (vector n (centre b))) as (x & X & Z).
  - intros i. destruct (le_lt_dec n i) as [L | L]; [rewrite vector_flat by easy; lra |].
    rewrite vector_entry by easy. now apply Rlt_le, (weights_positive _ _ _ _ _ H).
  - intros i. destruct (le_lt_dec n i) as [L | L]; [rewrite Fl, !vector_flat by easy; absolute |].
    rewrite E, (vector_entry n (radii b)) by easy. cbn [step value].
    pose proof (all_correct _ _ C i L) as S. eapply smaller_correct in S; [| apply range_correct with (y := vector n (centre b))].
    + absolute.
    + apply table_correct. intros j M. rewrite vector_entry by easy. apply around_correct.
  - intros x y d X Y P N i. destruct (le_lt_dec n i) as [L | L]; [rewrite !Fl, vector_flat by easy; absolute |].
    rewrite !E, vector_entry by easy.
    apply (halves_distances _ _ _ _ _ H); eauto using hull_correct, (in_ball_flat n b).
    intros j M. rewrite <- (vector_entry n) by easy. apply N.
  - exists x. split; [easy |]. intros k L. rewrite <- E by easy. change 0 with ((fun _ => 0) k). apply equal_f.
    apply (one_fixed_point _ _ _ _ _ K); try easy; try (intros i; apply I.whole_correct).
    intros i _. split; [apply step_fixed | apply (step_fixed _ _ _ (fun _ => 0))]; intros j M; [| now apply mix_zero].
    specialize (Z j). rewrite E in Z by easy. cbn [step value] in Z. rewrite mix_value in *.
    erewrite sum_same; [| intros m Lm; cbn [value]; rewrite E by easy; reflexivity]. lra.
Qed.

End Contraction.
