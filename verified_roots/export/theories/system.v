(* All solutions of n equations in a box. *)

Module System.
Import Terms Undefined Contraction FunctionalExtensionality.
Local Open Scope R_scope.

Definition equation (fs : list term) k := nth k fs (int 0).
Definition solves fs x := Forall (fun t => vanishes t x) fs.

Lemma solves_each fs x k : solves fs x -> vanishes (equation fs k) x.
Proof.
  intros S. unfold equation. destruct (nth_in_or_default k fs (int 0)) as [H | ->]; [| easy].
  exact (proj1 (Forall_forall _ _) S _ H).
Qed.

Lemma solves_all fs x : solves fs x <-> fold_right (fun t rest => vanishes t x /\ rest) True fs.
Proof. apply Forall_fold_right. Qed.

Lemma solves_zero n fs x : solves fs x -> zero n (equation fs) x.
Proof. intros S k _. now apply solves_each. Qed.

(* Boxes, and points as lists. *)

Definition box := list (number * number).
Definition side (B : box) i := nth i B (Int 0, Int 0).
Definition within n (B : nat -> number * number) (x : point) :=
  forall i, (i < n)%nat -> real (fst (B i)) <= x i <= real (snd (B i)).
Definition reals (B : box) := map (fun s => (real (fst s), real (snd s))) B.
Definition contained : list (R * R) -> list R -> Prop := Forall2 (fun side x => fst side <= x <= snd side).
Definition coordinate (xs : list R) : point := fun i => nth i xs 0.

Lemma contained_within B : forall xs, contained (reals B) xs <-> length xs = length B /\ within (length B) (side B) (coordinate xs).
Proof.
  induction B as [| s B IH]; intros xs; split.
  - intros H. now inversion H.
  - destruct xs; [constructor | easy].
  - intros H. inversion_clear H as [| ? x ? ys X T]. apply IH in T as [L W].
    split; [simpl; lia |]. intros [| i] K; [easy | apply W; simpl in K; lia].
  - destruct xs; [easy |]. intros [[= L] W]. constructor; [apply (W O); simpl; lia |].
    apply IH. split; [easy |]. intros i K. apply (W (S i)). simpl. lia.
Qed.

Lemma coordinate_flat xs : flat (length xs) (coordinate xs).
Proof. intros i. apply nth_overflow. Qed.

Fixpoint apart (A B : box) :=
  match A, B with
  | (a, b) :: A, (c, d) :: B => if at_most c b then if at_most a d then apart A B else true else true
  | _, _ => false
  end.
Fixpoint all_apart Bs := match Bs with [] => true | B :: Bs => forallb (apart B) Bs && all_apart Bs end.

Lemma apart_correct A : forall B, apart A B = true -> forall xs, ~ (contained (reals A) xs /\ contained (reals B) xs).
Proof.
  induction A as [| [a b] A IH]; intros [| [c d] B]; try easy. cbn [apart]. intros H xs [P Q].
  inversion P; subst. inversion Q; subst. generalize (at_most_spec c b) (at_most_spec a d). cbn [fst snd] in *.
  destruct (at_most c b), (at_most a d); try lra. intros. eapply IH; eauto.
Qed.

Theorem pairwise_disjoint Bs : all_apart Bs = true ->
  ForallOrdPairs (fun a b => forall xs, ~ (contained a xs /\ contained b xs)) (map reals Bs).
Proof.
  induction Bs as [| A Bs IH]; [constructor |]. intros [H R]%andb_prop. constructor; [| auto].
  apply Forall_map, Forall_forall. intros B K. now apply apart_correct, (proj1 (forallb_forall _ _) H).
Qed.

(* A tree of cuts shows that each solution in a box lies in one of some balls. *)

Inductive tree :=
  | Near (ball : nat)
  | Off (bits : positive) (equation : nat)
  | Tilted (bits : positive) (row : list number)
  | Cut (axis : nat) (left : tree) (point : number) (right : tree).

(* The equations whose contraction gives a solution. Where coordinates are rational, they pin those,
   and each of the problem's numerators is then a combination of them. *)
Inductive source := Same | Reduced (pins : list (option number)) (rest : list term) (cofactors : list (list term)).

Record witness := Solution {
  wide : ball; own : tree; from : source; fine : positive; tiny : ball; jacobian : list (list number); weights : list number }.

Fixpoint every n (P : nat -> Prop) := match n with O => True | S k => every k P /\ P k end.

Lemma every_correct n P : every n P <-> forall i, (i < n)%nat -> P i.
Proof.
  induction n; simpl; [easy |]. rewrite IHn. split; [| auto].
  intros [A B] i L. assert (i = n \/ i < n)%nat as [-> |] by lia; auto.
Qed.

Section Equations.
Variables fs cleared : list term.
Variable follows : forall x, solves fs x -> solves cleared x.
Let n := length fs.
Let f := equation fs.

Definition spans p (B : nat -> number * number) := table n (fun i => span p (Some (fst (B i))) (Some (snd (B i)))).
Definition middle (s : number * number) := Div (Add (Num (fst s)) (Num (snd s))) (int 2).
Definition changed (B : nat -> number * number) j s i := if Nat.eqb i j then s else B i.

Lemma spans_correct p B x : within n B x -> encloses (spans p B) x.
Proof. intros W. apply table_correct. intros i L. now apply span_correct, W. Qed.

(* The mean value form of a term about the middle of the box. *)
Definition tilted p t B :=
  let Y := spans p B in let C := table n (fun i => range p (middle (B i)) Y) in
  smooth_on p t Y && nonzero_on (I.add p (range p t C) (spread p n t Y (fun i => I.sub p (Y i) (C i)))).

Lemma tilted_correct p t B x : tilted p t B = true -> within n B x -> flat n x -> value t x <> 0.
Proof.
  intros [S N]%andb_prop W Fx. pose (c i := if (i <? n)%nat then value (middle (B i)) x else 0).
  pose proof (spans_correct p B x W) as X. set (Y := spans p B) in *. set (C := table n _) in N.
  assert (HC : encloses C c).
  { apply table_correct. intros i L. unfold c. apply Nat.ltb_lt in L as ->. now apply range_correct. }
  destruct (spread_correct p t Y (fun i => I.sub p (Y i) (C i)) 1 c) with n x as (w & Hw & E); eauto using smooth_on_correct.
  - apply spans_correct. intros i L. specialize (W i L). unfold c. apply Nat.ltb_lt in L as ->. simpl. lra.
  - intros j L. rewrite (Fx j L). unfold c. now apply Nat.ltb_ge in L as ->.
  - intros j _. exists (x j - c j). split; [now apply J.sub_correct | ring].
  - replace (value t x) with (value t c + w) by lra.
    apply (nonzero_correct _ _ N), J.add_correct; [now apply range_correct | easy].
Qed.

Fixpoint sweeps balls B proof :=
  match proof with
  | Near k => match nth_error balls k with Some b => let p := F.PtoP (bits b) in fits p n (spans p B) b | None => false end
  | Off bits k => let p := F.PtoP bits in never_zero p (equation (fs ++ cleared) k) (spans p B)
  | Tilted bits row => tilted (F.PtoP bits) (mix n row f) B
  | Cut j l c r => sweeps balls (changed B j (fst (B j), c)) l && sweeps balls (changed B j (c, snd (B j))) r
  end.

Lemma sweeps_correct balls x proof : flat n x -> solves fs x ->
  forall B, sweeps balls B proof = true -> within n B x -> exists b, In b balls /\ in_ball n b x.
Proof.
  intros Fx S. induction proof as [k | bits k | bits row | j l IHl c r IHr]; cbn [sweeps]; intros B H W.
  - destruct nth_error as [b |] eqn:E; [| easy]. eauto 6 using nth_error_In, fits_correct, spans_correct.
  - destruct (never_zero_correct _ _ _ x H (spans_correct _ _ _ W)). apply solves_each, Forall_app. split; [| apply follows]; easy.
  - destruct (tilted_correct _ _ _ x H W Fx). now apply mix_zero, solves_zero.
  - apply andb_prop in H as [L R]. destruct (Rle_or_lt (x j) (real c)); [apply (IHl _ L) | apply (IHr _ R)];
      intros i K%W; unfold changed; destruct (Nat.eqb_spec i j); subst; simpl; lra.
Qed.

Definition pin s i := match s with Same => None | Reduced pins _ _ => if (i <? n)%nat then nth i pins None else None end.
Definition pinned s (x : point) i := match pin s i with Some c => real c | None => x i end.
Definition reduced s i :=
  match pin s i, s with Some c, _ => Sub (Var i) (Num c) | _, Same => f i | _, Reduced _ rest _ => equation rest i end.

(* What is left to algebra. *)
Definition identity w :=
  match from w with
  | Same => True
  | Reduced _ _ q as s => forall y, let x := pinned s y in every n (fun k =>
      value (numerator (f k)) x = sum n (fun j => value (equation (nth k q []) j) x * value (reduced s j) x))
  end.

Definition isolates (B : box) w :=
  let p := F.PtoP (fine w) in let T := hull p n (tiny w) in
  Nat.eqb (length B) n && contracts n f (wide w) && sweeps [wide w] (side B) (own w)
  && attracts p n (reduced (from w)) (tiny w) (jacobian w) (weights w) && fits p n T (wide w)
  && all n (fun i => let (l, h) := side B i in
       match pin (from w) i with
       | Some c => at_most l c && at_most c h
       | None => positive_on (I.sub p (T i) (around p l)) && positive_on (I.sub p (around p h) (T i))
       end).

Lemma isolates_correct B w : isolates B w = true -> identity w -> length B = n /\ exists x,
  within n (side B) x /\ solves fs x /\ in_ball n (wide w) x /\ contracts n f (wide w) = true /\
  forall y, flat n y -> solves fs y -> within n (side B) y \/ in_ball n (wide w) y -> y = x.
Proof.
  unfold isolates. rewrite !andb_true_iff. intros [[[[[L%Nat.eqb_eq C] O] (x & X & Z)%at_least_one] Fi] E] Id.
  split; [easy |]. exists x. pose proof (hull_correct (F.PtoP (fine w)) _ _ _ X) as T.
  pose proof (fits_correct _ _ _ _ _ Fi T (in_ball_flat _ _ _ X)) as W.
  assert (M : forall k, (k < n)%nat -> meaningful (f k) x) by (intros; now apply smooth_meaningful, (nonsingular _ _ _ _ C W)).
  assert (P : forall i c, (i < n)%nat -> pin (from w) i = Some c -> x i = real c).
  { intros i c K%Z G. unfold reduced in K. rewrite G in K. simpl in K. lra. }
  assert (V : zero n f x).
  { unfold identity in Id. destruct (from w) as [| pins rest q] eqn:G; [exact Z |].
    specialize (Id x). replace (pinned _ x) with x in Id.
    - intros k K. destruct (fraction_correct _ _ (M k K)) as [N Q]. apply Rmult_eq_reg_r with (2 := N).
      rewrite <- Q, (proj1 (every_correct _ _) Id k K), Rmult_0_l. apply sum_zero. intros j ->%Z. ring.
    - extensionality i. unfold pinned. destruct pin eqn:Q; [| easy]. apply (P i); [| easy].
      unfold pin in Q. now destruct (Nat.ltb_spec i n). }
  split; [| split; [| split; [easy | split; [easy |]]]].
  - intros i K. apply (all_correct _ _ E) in K as G. destruct (side B i) as [l h]. cbn [fst snd].
    destruct (pin (from w) i) eqn:Q; apply andb_prop in G as [G1 G2].
    + rewrite (P _ _ K Q). auto using at_most_true.
    + split; apply Rlt_le, Rminus_gt_0_lt; [apply (positive_correct _ _ G1) | apply (positive_correct _ _ G2)];
        apply J.sub_correct; auto using around_correct.
  - apply Forall_forall. intros t (k & K & <-)%(In_nth _ _ (int 0)). split; [now apply M | now apply V].
  - intros y Fy S K. apply (at_most_one _ _ _ _ _ C); auto; [| now apply solves_zero].
    destruct K as [K | K]; [| easy]. now destruct (sweeps_correct _ y _ Fy S _ O K) as (b & [<- | []] & K').
Qed.

(* The Jacobian exists, and sends no direction but 0 to 0. *)
Definition nondegenerate (x : point) := exists a : nat -> nat -> R,
  (forall k j, (k <? n)%nat = true -> derivable_pt_lim (fun s => value (f k) (set x j s)) (x j) (a k j)) /\
  forall u, every n (fun k => sum n (fun j => a k j * u j) = 0) -> every n (fun j => u j = 0).

Lemma contracts_nondegenerate b x : contracts n f b = true -> in_ball n b x -> nondegenerate x.
Proof.
  intros C X. destruct (nonsingular _ _ _ _ C X) as [S N]. exists (fun k j => value (partial j (f k)) x). split.
  - intros k j K%Nat.ltb_lt.
    assert (E : set x j (x j) = x) by (extensionality i; unfold set; now destruct (Nat.eqb_spec i j); subst).
    generalize (partial_correct x j (f k) (x j)). rewrite E. auto.
  - intros u. rewrite !every_correct. apply N.
Qed.

(* The statement's own terms. *)

Variables solution regular : list R -> Prop.
Variable same_solutions : forall xs, length xs = n -> solution xs <-> solves fs (coordinate xs).
Variable same_regular : forall xs, length xs = n -> nondegenerate (coordinate xs) -> regular xs.

Definition identities := fold_right (fun w rest => identity w /\ rest) True.
Fixpoint all_isolate Bs ws :=
  match Bs, ws with [], [] => true | B :: Bs, w :: ws => isolates B w && all_isolate Bs ws | _, _ => false end.

Lemma paired Bs : forall ws, all_isolate Bs ws = true -> identities ws ->
  (forall B, In B Bs -> exists w, isolates B w = true /\ identity w) /\
  (forall w, In w ws -> exists B, In B Bs /\ isolates B w = true /\ identity w).
Proof.
  induction Bs as [| A Bs IH]; intros [| v ws]; try easy. intros [H R]%andb_prop [Id Ids].
  destruct (IH ws R Ids) as [P Q]. split; [intros B [<- | K]; eauto |].
  intros w [<- | (B & K & G)%Q]; [exists A | exists B]; simpl; auto.
Qed.

Theorem each_holds_one Bs ws : all_isolate Bs ws = true -> identities ws -> forall E, In E (map reals Bs) ->
  (exists! xs, contained E xs /\ solution xs) /\ (forall xs, contained E xs -> solution xs -> regular xs).
Proof.
  intros H Ids E (B & <- & (w & K & Id)%(proj1 (paired _ _ H Ids)))%in_map_iff.
  destruct (isolates_correct B w K Id) as (L & x & W & S & X & C & U).
  assert (A : forall ys, contained (reals B) ys -> solution ys -> length ys = n /\ coordinate ys = x).
  { intros ys [M V]%contained_within Z. rewrite L in *. split; [easy |].
    apply U; [rewrite <- M; apply coordinate_flat | now apply same_solutions | now left]. }
  assert (exists xs, length xs = n /\ coordinate xs = x) as (xs & M & <-).
  { exists (map x (seq 0 n)). rewrite map_length, seq_length. split; [easy |]. extensionality i.
    unfold coordinate. rewrite listed_entry. case Nat.ltb_spec; [easy |]. symmetry. now apply (in_ball_flat _ _ _ X). }
  split.
  - exists xs. split; [split; [apply contained_within; now rewrite L | now apply same_solutions] |].
    intros ys [V Z]. destruct (A ys V Z) as [N G]. apply (nth_ext _ _ 0 0); [lia |]. intros i _. symmetry. exact (equal_f G i).
  - intros ys V Z. destruct (A ys V Z) as [N G]. apply (same_regular _ N). rewrite G. exact (contracts_nondegenerate _ _ C X).
Qed.

Definition leaves_none D ws proof := Nat.eqb (length D) n && sweeps (map wide ws) (side D) proof.

Theorem none_is_missing Bs ws D proof : all_isolate Bs ws = true -> identities ws -> leaves_none D ws proof = true ->
  forall xs, contained (reals D) xs -> solution xs -> exists E, In E (map reals Bs) /\ contained E xs.
Proof.
  intros H Ids [L%Nat.eqb_eq T]%andb_prop xs [M W]%contained_within Z. rewrite L in *. apply (same_solutions _ M) in Z.
  pose proof (coordinate_flat xs) as Fx. rewrite M in Fx.
  destruct (sweeps_correct _ _ _ Fx Z _ T W) as (b & (w & <- & K)%in_map_iff & X).
  destruct (proj2 (paired _ _ H Ids) w K) as (B & G & Is & Id).
  destruct (isolates_correct B w Is Id) as (N & x & V & _ & _ & _ & U).
  exists (reals B). split; [now apply in_map |]. apply contained_within. rewrite N, (U (coordinate xs)); auto.
Qed.

End Equations.

Ltac read_boxes l :=
  lazymatch l with
  | nil => constr:(@nil box)
  | ?b :: ?l => let b := read_pairs b in let l := read_boxes l in constr:(@cons box b l)
  end.

End System.
