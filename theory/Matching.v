(** Facts about [M] alone: its operators respect equivalence, it is decidable, and a term without
    look-around ignores its context. *)
From Coq Require Export Lia Morphisms Setoid.
From Coq Require Import Decidable.
From Reprove Require Export Specification.

Definition subterms (t : term) : list term :=
  match t with
  | Cat r s => [r; s]
  | Rep r _ _ | Not r | Ahead r | Behind r => [r]
  | Or ts | And ts => ts
  | _ => []
  end.

Lemma subterm_ind (P : term -> Prop) :
  (forall t, (forall r, In r (subterms t) -> P r) -> P t) -> forall t, P t.
Proof.
  intros step. fix IH 1. intros t. apply step, Forall_forall.
  destruct t; simpl; try (repeat constructor; apply IH);
    induction ts; constructor; solve [apply IH | assumption].
Qed.

Definition is_final (A : automaton) (q : nat) : bool := (q <? size A) && negb (output A q =? 0).

Lemma is_final_true A q : is_final A q = true <-> q < size A /\ output A q <> 0.
Proof. unfold is_final. now rewrite andb_true_iff, negb_true_iff, Nat.ltb_lt, Nat.eqb_neq. Qed.

Lemma within_true r n : within r n = true <-> fst r <= n <= snd r.
Proof. unfold within. now rewrite andb_true_iff, !Nat.leb_le. Qed.

Definition targets (A : automaton) (p a : nat) : list nat :=
  if p <? size A
  then map snd (filter (fun e => within (fst e) a && (snd e <? size A)) (edges A p))
  else [].

Fixpoint accepts (t : term) : bool :=
  match t with
  | Nothing | Letters _ => false
  | EmptyWord => true
  | Cat r s => accepts r && accepts s
  | Rep r m n => (m =? 0) || accepts r && match n with Some n => m <=? n | None => true end
  | Or ts => existsb accepts ts
  | And ts => forallb accepts ts
  | Not r => negb (accepts r)
  | Ahead r | Behind r => accepts r
  | Automaton A => existsb (is_final A) (initial A)
  | State A p => is_final A p
  end.

(** Whether [t] has a [Behind] in it or, with [ahead_too], an [Ahead]. *)
Fixpoint looks (ahead_too : bool) (t : term) : bool :=
  match t with
  | Cat r s => looks ahead_too r || looks ahead_too s
  | Rep r _ _ | Not r => looks ahead_too r
  | Or ts | And ts => existsb (looks ahead_too) ts
  | Ahead r => ahead_too || looks ahead_too r
  | Behind _ => true
  | _ => false
  end.

Lemma looks_subterm b t r : looks b t = false -> In r (subterms t) -> looks b r = false.
Proof.
  intros H Hr. apply not_true_is_false. intros Hl. apply not_true_iff_false in H. apply H.
  destruct t; simpl in *; rewrite ?orb_true_iff, ?existsb_exists; intuition (subst; eauto).
Qed.

Section Matching.
Context {sigma : alphabet}.

Definition same (R S : matcher) : Prop := forall u v w, R u v w <-> S u v w.
Infix "==" := same (at level 70).

#[global] Instance same_equivalence : Equivalence same.
Proof. split; unfold same; intros ?; [easy | now symmetry | etransitivity; eauto]. Qed.

Definition repeats (R : matcher) (m : nat) (n : option nat) : matcher :=
  fun u v w => exists k, m <= k /\ at_most k n /\ power R k u v w.
Definition ahead (R : matcher) : matcher := fun u v w => v = [] /\ R u w [].
Definition behind (R : matcher) : matcher := fun u v w => v = [] /\ R [] u w.

#[global] Instance sequence_proper : Proper (same ==> same ==> same) sequence.
Proof.
  intros R R' HR S S' HS u v w. unfold sequence, same in *.
  setoid_rewrite HR. now setoid_rewrite HS.
Qed.

Lemma power_same R R' k : R == R' -> power R k == power R' k.
Proof. intros H. induction k; simpl; [reflexivity | now apply sequence_proper]. Qed.

#[global] Instance repeats_proper : Proper (same ==> eq ==> eq ==> same) repeats.
Proof.
  intros R R' H m _ <- n _ <- u v w.
  split; intros (k & ? & ? & ?); exists k; repeat split; auto; now apply (power_same _ _ k H).
Qed.

#[global] Instance ahead_proper : Proper (same ==> same) ahead.
Proof. intros R R' H u v w. unfold ahead. now rewrite (H u w []). Qed.

#[global] Instance behind_proper : Proper (same ==> same) behind.
Proof. intros R R' H u v w. unfold behind. now rewrite (H [] u w). Qed.

Lemma M_or ts u v w : M (Or ts) u v w <-> exists t, In t ts /\ M t u v w.
Proof.
  rewrite <- Exists_exists. induction ts; [now rewrite Exists_nil|].
  now rewrite Exists_cons, <- IHts.
Qed.

Lemma M_and ts u v w : M (And ts) u v w <-> forall t, In t ts -> M t u v w.
Proof.
  rewrite <- Forall_forall. induction ts; [now split|]. now rewrite Forall_cons_iff, <- IHts.
Qed.

Lemma in_targets A p x q : In q (targets A p (letter x)) <-> moves A p x q.
Proof.
  unfold targets, moves. destruct (Nat.ltb_spec p (size A)); [|simpl; lia].
  rewrite in_map_iff. setoid_rewrite filter_In. split.
  - intros ([r q'] & <- & ? & [? ?%Nat.ltb_lt]%andb_prop). eauto 6.
  - intros (_ & ?%Nat.ltb_lt & r & ? & ?). exists (r, q). auto using andb_true_intro.
Qed.

Lemma leads_nil A p : leads_to_acceptance A p [] <-> is_final A p = true.
Proof. rewrite is_final_true. split; [now intros (q & -> & ?) | now exists p]. Qed.

Lemma leads_cons A p x v :
  leads_to_acceptance A p (x :: v) <->
  exists q, In q (targets A p (letter x)) /\ leads_to_acceptance A q v.
Proof. setoid_rewrite in_targets. unfold leads_to_acceptance. simpl. firstorder. Qed.

(** * Sequences and powers *)

Lemma sequence_nil R S u w : sequence R S u [] w <-> R u [] w /\ S u [] w.
Proof.
  split.
  - intros (y & z & [-> ->]%eq_sym%app_eq_nil & H). now rewrite app_nil_r in H.
  - exists [], []. now rewrite (app_nil_r u).
Qed.

Lemma sequence_empty_l R : sequence (M EmptyWord) R == R.
Proof.
  intros u v w. split.
  - intros (y & z & -> & -> & H). now rewrite app_nil_r in H.
  - exists [], v. now rewrite app_nil_r.
Qed.

Lemma sequence_empty_r R : sequence R (M EmptyWord) == R.
Proof.
  intros u v w. split.
  - intros (y & z & -> & H & ->). now rewrite app_nil_r.
  - exists v, []. now rewrite app_nil_r.
Qed.

Lemma sequence_assoc R S T : sequence (sequence R S) T == sequence R (sequence S T).
Proof.
  intros u v w. split.
  - intros (y & c & -> & (a & b & -> & ? & ?) & ?). exists a, (b ++ c).
    rewrite <- !app_assoc. repeat split; auto. exists b, c. now rewrite <- app_assoc.
  - intros (a & z & -> & Ha & (b & c & -> & ? & Hc)). exists (a ++ b), c.
    rewrite <- app_assoc in *. repeat split; auto. now exists a, b.
Qed.

Lemma power_nil R k u w : power R k u [] w <-> k = 0 \/ R u [] w.
Proof. induction k; simpl; [tauto|]. rewrite sequence_nil, IHk. intuition discriminate. Qed.

Lemma at_most_le j k n : at_most k n -> j <= k -> at_most j n.
Proof. destruct n; simpl; lia. Qed.

Lemma repeats_nil R m n u w : repeats R m n u [] w <-> m = 0 \/ R u [] w /\ at_most m n.
Proof.
  unfold repeats. setoid_rewrite power_nil. split.
  - intros (k & ? & ? & [-> | ?]); [lia | eauto using at_most_le].
  - intros [-> | []]; exists m || exists 0; repeat split; auto. destruct n; simpl; lia.
Qed.

Lemma accepts_true t : accepts t = true <-> M t [] [] [].
Proof.
  induction t as [t IH] using subterm_ind.
  destruct t; rewrite ?M_or, ?M_and; simpl in *; try easy.
  - split; [easy | now intros (? & ? & ? & _)].
  - rewrite andb_true_iff, sequence_nil, !IH by auto. easy.
  - fold (repeats (M t) least most [] [] []).
    rewrite repeats_nil, orb_true_iff, andb_true_iff, Nat.eqb_eq, IH by auto.
    destruct most; simpl; rewrite ?Nat.leb_le; tauto.
  - rewrite existsb_exists. split; intros (t & ? & ?); exists t; split; auto; now apply IH.
  - rewrite forallb_forall. split; intros H t ?; apply IH; auto.
  - rewrite negb_true_iff, <- not_true_iff_false, IH by auto. easy.
  - rewrite IH by auto. easy.
  - rewrite IH by auto. easy.
  - rewrite existsb_exists. now setoid_rewrite leads_nil.
  - now rewrite leads_nil.
Qed.

(** * Decidability, which lets a double complement cancel without an axiom *)

Lemma dec_iff (P Q : Prop) : (P <-> Q) -> decidable Q -> decidable P.
Proof. unfold decidable. tauto. Qed.

Lemma dec_in {X} (P : X -> Prop) l :
  (forall x, In x l -> decidable (P x)) -> decidable (exists x, In x l /\ P x).
Proof.
  induction l as [|a l IH]; simpl; intros H; [right; now intros []|].
  destruct (H a); [auto | left; eauto |]. destruct IH as [(x & ? & ?) | no]; [auto | left; eauto |].
  right. intros (x & [-> | ?] & ?); eauto.
Qed.

Lemma dec_split (v : word) : forall P : word -> word -> Prop,
  (forall y z, decidable (P y z)) -> decidable (exists y z, v = y ++ z /\ P y z).
Proof.
  intros P H. eapply dec_iff, (dec_in (fun i => P (firstn i v) (skipn i v)) (seq 0 (S (length v))));
    [|auto]. split.
  - intros (y & z & -> & ?). exists (length y).
    rewrite in_seq, app_length, firstn_app, skipn_app, Nat.sub_diag, firstn_all, skipn_all.
    simpl. rewrite app_nil_r. split; [lia | easy].
  - intros (i & _ & ?). exists (firstn i v), (skipn i v). now rewrite firstn_skipn.
Qed.

Lemma dec_nil (v : word) : decidable (v = []).
Proof. destruct v; [now left | now right]. Qed.

(** More matches than symbols include an empty one, which can be dropped. *)
Lemma power_drop R k : forall u v w, length v <= k -> power R (S k) u v w -> power R k u v w.
Proof.
  induction k as [|k IH]; intros u v w short; [destruct v; simpl in *; [easy | lia]|].
  intros ([|x y] & z & -> & ? & H); [now rewrite app_nil_r in H|].
  exists (x :: y), z. repeat split; auto. apply IH; auto.
  rewrite app_length in short. simpl in short. lia.
Qed.

Lemma dec_repeats R m n u v w :
  (forall u v w, decidable (R u v w)) -> decidable (repeats R m n u v w).
Proof.
  intros H.
  eapply dec_iff, (dec_in (fun k => at_most k n /\ power R k u v w) (seq m (S (length v)))).
  - setoid_rewrite in_seq. split; [|intros (k & [] & ?); now exists k].
    intros (k & low & high & Hk). induction k as [|k IH]; [exists 0; intuition lia|].
    destruct (le_lt_dec (S k) (m + length v)); [exists (S k); intuition lia|].
    apply IH; [lia | eauto using at_most_le | apply power_drop; [lia | easy]].
  - intros k _. apply dec_and; [destruct n; simpl; unfold decidable; lia|].
    revert u v w. induction k; intros; [apply dec_nil | apply dec_split; auto using dec_and].
Qed.

Lemma dec_leads A v : forall p, decidable (leads_to_acceptance A p v).
Proof.
  induction v; intros p; eapply dec_iff; [apply leads_nil | | apply leads_cons | now apply dec_in].
  destruct (is_final A p); [now left | now right].
Qed.

Lemma M_dec t : forall u v w, decidable (M t u v w).
Proof.
  induction t as [t IH] using subterm_ind. intros u v w. destruct t; simpl in IH.
  - now right.
  - apply dec_nil.
  - destruct v as [|x [|]]; try (right; now intros (? & ? & ? & _)).
    destruct (existsb (fun r => within r (letter x)) class) eqn:E.
    + apply existsb_exists in E as (r & ?). left. now exists x, r.
    + right. intros (? & r & [= <-] & ?). apply not_true_iff_false in E.
      apply E, existsb_exists. eauto.
  - apply dec_split. auto 6 using dec_and.
  - apply dec_repeats. auto.
  - eapply dec_iff, dec_in; [apply M_or | simpl; auto].
  - induction ts; simpl in *; [now left | apply dec_and; auto].
  - apply dec_not. auto.
  - apply dec_and; auto using dec_nil.
  - apply dec_and; auto using dec_nil.
  - apply dec_in. auto using dec_leads.
  - apply dec_leads.
Qed.

(** * Context *)

(** Without [Behind], what comes before is irrelevant; without [Ahead] too, so is what follows. *)
Lemma ignores_context ahead_too t :
  looks ahead_too t = false ->
  forall u u' v w w', ahead_too = true \/ w = w' -> M t u v w <-> M t u' v w'.
Proof.
  induction t as [t IH] using subterm_ind. intros plain.
  pose proof (fun r H => IH r H (looks_subterm _ _ _ plain H)) as parts. clear IH.
  set (blind (R : matcher) :=
         forall u u' v w w', ahead_too = true \/ w = w' -> R u v w <-> R u' v w').
  assert (seq : forall R S, blind R -> blind S -> blind (sequence R S)).
  { intros R S HR HS u u' v w w' H. split; intros (y & z & ? & Hy & Hz); exists y, z;
      (repeat split; [easy | revert Hy; apply HR | revert Hz; apply HS]); intuition congruence. }
  change (forall r, In r (subterms t) -> blind (M r)) in parts.
  intros u u' v w w' H. destruct t; rewrite ?M_or, ?M_and; simpl in *; try easy.
  - apply seq; auto.
  - assert (all : forall k, blind (power (M t) k)) by (induction k; [easy | apply seq; auto]).
    now setoid_rewrite (fun k => all k u u' v w w' H).
  - split; intros (t & Ht & Hm); exists t; split; auto; now apply (parts t Ht u u' v w w').
  - split; intros Hm t Ht; apply (parts t Ht u u' v w w'); auto.
  - now rewrite (parts t (or_introl eq_refl) u u' v w w').
  - destruct H as [-> | <-]; [easy|]. rewrite (parts t (or_introl eq_refl) u u' w [] []); tauto.
Qed.

End Matching.

Infix "==" := same (at level 70).
