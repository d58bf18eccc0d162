(** Why the rules for a proof by order make a DFA minimal. No program is in this file. *)
From Reprove Require Export Dfa.

Lemma crossing (P : nat -> Prop) i j :
  (forall k, P k \/ ~ P k) -> i <= j -> P i -> ~ P j -> exists k, i <= k < j /\ P k /\ ~ P (S k).
Proof.
  intros decide. induction 1 as [|j ? IH]; [easy|]. intros Hi Hj.
  destruct (decide j); [exists j; intuition lia|]. destruct IH as (k & ? & ?); auto.
  exists k. intuition lia.
Qed.

Section Minimality.
Context `{W : world} (A : automaton) (complete : is_complete A).

Definition alike (p q : nat) : Prop :=
  forall v, output A (runs A p v) = 0 <-> output A (runs A q v) = 0.

(** Here gap [g] is the one after place [g]. *)
Section Order.
Variables (state_at place_of rank : nat -> nat).

Definition lands (i a : nat) : nat := place_of (next A (state_at i) a).
Definition separates (g i j : nat) : Prop := i <= g < j \/ j <= g < i.

(** Rule 4: on [a], the neighbours at gap [g] cross gap [h] rightwards, and nothing earlier. *)
Definition leads (g a h : nat) : Prop :=
  a < letters /\ lands g a <= h < lands (S g) a /\
  forall b k, b < letters -> separates k (lands g b) (lands (S g) b) ->
              rank h < rank k \/ rank h = rank k /\ a <= b.

Definition rejects (i : nat) : Prop := output A (state_at i) = 0.

Definition is_good_gap (g : nat) : Prop :=
  rejects g /\ ~ rejects (S g) \/
  (rejects g <-> rejects (S g)) /\ exists a h, leads g a h /\ rank h < rank g.

Hypothesis placed : forall p, p < size A -> place_of p < size A /\ state_at (place_of p) = p.
Hypothesis filled : forall i, i < size A -> state_at i < size A.
Hypothesis good : forall g, S g < size A -> is_good_gap g.

Lemma rejects_earlier i j : i <= j -> j < size A -> rejects j -> rejects i.
Proof.
  induction 1 as [|j ? IH]; [easy|]. intros H' ?.
  pose proof (good j H') as []; apply IH; lia || tauto.
Qed.

Lemma gap_tells_apart g : forall i j, i <= g < j -> j < size A -> ~ alike (state_at i) (state_at j).
Proof.
  induction g as [g outer] using (induction_ltof1 _ rank). unfold ltof in outer.
  intros i j ? ? same.
  assert (rule4 : forall k, i <= k < j -> exists a h, leads k a h /\ rank h < rank k).
  { intros k ?. destruct (good k) as [[early late]|[]]; [lia | | easy]. destruct late.
    apply (rejects_earlier _ j); try lia. apply (same []), (rejects_earlier i k); easy || lia. }
  destruct (rule4 g) as (a & h & lead & low); [easy|].
  enough (none : forall r a k h, rank h = r -> r < rank g -> i <= k < j -> ~ leads k a h)
    by now apply (none _ a g h eq_refl).
  clear a h lead low. intros r. induction r as [r by_rank] using lt_wf_ind.
  intros a. induction a as [a by_letter] using lt_wf_ind. intros k h <- low ? (Ha & crosses & _).
  (* The successors of i and j are alike, so the lower gap h is not between them ... *)
  assert (together : ~ separates h (lands i a) (lands j a)).
  { destruct (letter_used a Ha) as [x <-].
    destruct (placed (next A (state_at i) (letter x))) as [? Ei];
      [apply next_bound, filled; easy || lia|].
    destruct (placed (next A (state_at j) (letter x))) as [? Ej];
      [apply next_bound, filled; easy || lia|].
    intros [apart|apart]; apply (outer h low _ _ apart); try easy; unfold lands; rewrite Ei, Ej;
      intros v; [|symmetry]; apply (same (x :: v)). }
  (* ... so some neighbours cross it leftwards, and they lead to something earlier. *)
  assert (exists k', i <= k' < j /\ lands (S k') a <= h < lands k' a) as (k' & between & back).
  { unfold separates in together. destruct (le_lt_dec (lands i a) h).
    - destruct (crossing (fun k => h < lands k a) (S k) j) as (k' & ?); [intros; lia ..|].
      exists k'. lia.
    - destruct (crossing (fun k => h < lands k a) i k) as (k' & ?); [intros; lia ..|]. exists k'.
      lia. }
  destruct (rule4 k' between) as (a' & h' & lead & _). pose proof lead as (_ & forward & first).
  destruct (first a h Ha) as [lower | [equal ?]]; [now right | |].
  - apply (by_rank _ lower a' k' h'); easy || lia.
  - destruct (Nat.eq_dec a' a) as [->|]; [lia|]. apply (by_letter a') with k' h'; easy || lia.
Qed.

Theorem order_tells_apart p q : p < size A -> q < size A -> alike p q -> p = q.
Proof.
  intros [? Ep]%placed [? Eq]%placed same. rewrite <- Ep, <- Eq in same.
  destruct (lt_eq_lt_dec (place_of p) (place_of q)) as [[|]|]; [|congruence|].
  - now destruct (gap_tells_apart (place_of p) (place_of p) (place_of q)).
  - destruct (gap_tells_apart (place_of q) (place_of q) (place_of p)); try easy.
Qed.

End Order.

Definition has_parent (q : nat) : Prop :=
  q = 0 \/ exists p a, p < q /\ a < letters /\ next A p a = q.

Lemma runs_app p v w : runs A p (v ++ w) = runs A (runs A p v) w.
Proof. apply fold_left_app. Qed.

Lemma reachable :
  (forall q, q < size A -> has_parent q) -> forall q, q < size A -> exists v, runs A 0 v = q.
Proof.
  intros parent q. induction q as [q IH] using lt_wf_ind. intros H.
  destruct (parent q H) as [-> | (p & a & ? & [x <-]%letter_used & <-)]; [now exists []|].
  destruct (IH p) as [v <-]; [lia ..|]. exists (v ++ [x]). apply runs_app.
Qed.

(** Words that reach different states here reach different states in any other DFA. *)
Theorem reduced_is_minimal :
  (forall q, q < size A -> has_parent q) ->
  (forall p q, p < size A -> q < size A -> alike p q -> p = q) ->
  needs_states (Automaton A) (size A).
Proof.
  intros parent apart m other final nonempty closed same. pose proof complete as (_ & start & _).
  assert (injective : forall v v',
             fold_left other v 0 = fold_left other v' 0 -> runs A 0 v = runs A 0 v').
  { intros v v' E. apply apart; try now apply runs_bound. intros w. rewrite <- !runs_app.
    pose proof (same (v ++ w)) as one. pose proof (same (v' ++ w)) as two.
    rewrite fold_left_app, (language_runs complete) in one, two. rewrite E, two in one. lia. }
  assert (found : forall n, n <= size A -> exists l, length l = n /\ NoDup l /\
                    forall s, In s l -> exists v, fold_left other v 0 = s /\ runs A 0 v < n).
  { induction n as [|n IH]; intros small; [exists []; now repeat constructor|].
    destruct IH as (l & E & ? & earlier); [lia|]. destruct (reachable parent n small) as [v Hv].
    exists (fold_left other v 0 :: l). repeat split; [simpl; lia | |].
    - constructor; [|easy]. intros (v' & ?%injective & ?)%earlier. lia.
    - intros s [<- | (v' & ? & ?)%earlier]; [exists v | exists v']; split; easy || lia. }
  destruct (found _ (le_n _)) as (l & <- & ? & reached). rewrite <- (seq_length m 0).
  apply NoDup_incl_length; [easy|]. intros s (v & <- & _)%reached. apply in_seq. split; [lia|].
  clear - nonempty closed. simpl. revert nonempty. generalize 0. induction v; simpl; auto.
Qed.

End Minimality.
