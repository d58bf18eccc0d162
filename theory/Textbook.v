(** Without look-around, [M] is the usual definition of a regular expression's language.

    [denotes] is the inductive definition of any textbook. Complement cannot be given by such rules,
    so the second half states the usual set equations, which cover the remaining operators too. *)
From Reprove Require Import Matching.

Fixpoint is_classical (t : term) : bool :=
  match t with
  | Nothing | EmptyWord | Letters _ => true
  | Cat r s => is_classical r && is_classical s
  | Rep r _ _ => is_classical r
  | Or ts | And ts => forallb is_classical ts
  | _ => false
  end.

Section Textbook.
Context {sigma : alphabet}.

Inductive denotes : term -> word -> Prop :=
| denotes_empty_word : denotes EmptyWord []
| denotes_letter class r x : In r class -> within r (letter x) = true -> denotes (Letters class) [x]
| denotes_cat r s y z : denotes r y -> denotes s z -> denotes (Cat r s) (y ++ z)
| denotes_rep r m n vs :
    m <= length vs -> at_most (length vs) n -> (forall v, In v vs -> denotes r v) ->
    denotes (Rep r m n) (concat vs)
| denotes_or ts t v : In t ts -> denotes t v -> denotes (Or ts) v
| denotes_and ts v : (forall t, In t ts -> denotes t v) -> denotes (And ts) v.

Definition has_no_look_around (t : term) : Prop := looks true t = false.

Theorem context_is_irrelevant t u v w : has_no_look_around t -> M t u v w <-> language t v.
Proof. intros H. apply (ignores_context true); auto. Qed.

Theorem language_cat r s v :
  has_no_look_around r -> has_no_look_around s ->
  language (Cat r s) v <-> exists y z, v = y ++ z /\ language r y /\ language s z.
Proof.
  intros Hr Hs. split; intros (y & z & ? & Hy & Hz); exists y, z;
    (repeat split; [easy | revert Hy | revert Hz]); apply (ignores_context true); auto.
Qed.

Theorem language_rep r m n v :
  has_no_look_around r ->
  language (Rep r m n) v <->
  exists vs, v = concat vs /\ m <= length vs /\ at_most (length vs) n /\ Forall (language r) vs.
Proof.
  intros Hr. assert (pieces : forall k u v, power (M r) k u v [] <->
                       exists vs, v = concat vs /\ length vs = k /\ Forall (language r) vs).
  { clear v. induction k as [|k IH]; intros u v; split.
    - exists []. easy.
    - now intros ([|] & ? & ? & _).
    - intros (y & z & -> & ?%context_is_irrelevant & (vs & -> & <- & ?)%IH); [|easy].
      exists (y :: vs). auto.
    - intros ([|y vs] & -> & [= <-] & [? ?]%Forall_cons_iff). exists y, (concat vs).
      rewrite IH, context_is_irrelevant; eauto 7. }
  unfold language at 1. simpl. setoid_rewrite pieces. split.
  - intros (k & ? & ? & vs & ? & <- & ?). eauto.
  - intros (vs & ? & ? & ? & ?). eauto 8.
Qed.

Theorem language_or ts v : language (Or ts) v <-> exists t, In t ts /\ language t v.
Proof. apply M_or. Qed.

Theorem language_and ts v : language (And ts) v <-> forall t, In t ts -> language t v.
Proof. apply M_and. Qed.

Theorem language_not r v : language (Not r) v <-> ~ language r v.
Proof. reflexivity. Qed.

Lemma classical_subterm t r : is_classical t = true -> In r (subterms t) -> is_classical r = true.
Proof.
  destruct t; simpl; rewrite ?andb_true_iff, ?forallb_forall; intuition (subst; auto; easy).
Qed.

Lemma classical_has_no_look_around t : is_classical t = true -> has_no_look_around t.
Proof.
  induction t as [t IH] using subterm_ind. intros H.
  pose proof (fun r Hr => IH r Hr (classical_subterm _ _ H Hr)) as parts.
  unfold has_no_look_around in *. destruct t; simpl in *; rewrite ?parts; auto; try easy;
    apply not_true_is_false; intros (r & ?%parts & ?)%existsb_exists; congruence.
Qed.

Theorem language_is_the_usual_one t :
  is_classical t = true -> forall v, language t v <-> denotes t v.
Proof.
  induction t as [t IH] using subterm_ind. intros H v.
  pose proof (fun r Hr => IH r Hr (classical_subterm _ _ H Hr)) as parts.
  pose proof (fun r Hr => classical_has_no_look_around r (classical_subterm _ _ H Hr)) as plain.
  clear IH. destruct t; try discriminate; simpl in parts, plain.
  - split; inversion 1.
  - split; inversion 1; constructor.
  - split; [intros (x & r & -> & ? & ?); econstructor; eauto | inversion 1; now exists x, r].
  - rewrite language_cat by auto. split.
    + intros (y & z & -> & ? & ?). constructor; apply parts; auto.
    + inversion 1. exists y, z. rewrite !parts; auto.
  - rewrite language_rep by auto. setoid_rewrite Forall_forall. split.
    + intros (vs & -> & ? & ? & ?). constructor; auto. intros. apply parts; auto.
    + inversion 1. exists vs. repeat split; auto. intros. apply parts; auto.
  - rewrite language_or. split.
    + intros (t & ? & ?). apply denotes_or with t; [|apply parts]; auto.
    + inversion 1. exists t. rewrite parts; auto.
  - rewrite language_and. split; [constructor | inversion 1]; intros; apply parts; auto.
Qed.

End Textbook.
