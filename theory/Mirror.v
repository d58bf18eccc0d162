(** Reversed automata, and the mirror image of a term. *)
From Reprove Require Export Terms.

Definition reversed (A : automaton) : automaton :=
  let states := seq 0 (size A) in
  let was_initial := group (map (fun p => (p, tt)) (initial A)) in
  let turned p := map (fun e => (snd e, (fst e, p))) (edges A p) in
  {| size := size A;
     initial := filter (is_final A) states;
     output p := length (get was_initial p);
     edges := get (group (flat_map turned states)) |}.

Definition make_reverse (t : id) : action id :=
  cached_term (JReverse t) (fun _ =>
    n <- look t ;;
    match tree n with Automaton A => plain (SAutomaton (reversed A) true) | _ => impossible end).

Fixpoint mirror {L : letter_count} (fuel : nat) (t : id) : action id :=
  match fuel with
  | 0 => impossible
  | S fuel => cached_term (JMirror t) (fun _ =>
      n <- look t ;;
      match shape_of n with
      | SNothing | SEmptyWord | SLetters _ => ret t
      | SCat r s => r' <- mirror fuel r ;; s' <- mirror fuel s ;; make_cat s' r'
      | SRep r m n => r' <- mirror fuel r ;; make_rep r' m n
      | SJunction is_or ts => ts' <- map_each (mirror fuel) ts ;; make_junction is_or ts'
      | SNot r => r' <- mirror fuel r ;; make_not r'
      | SLook is_ahead r => r' <- mirror fuel r ;; make_look (negb is_ahead) r'
      | SAutomaton _ false => make_reverse t
      | _ => fail Wrong "a state or a `reverse` has no mirror image"
      end)
  end.

Section Proofs.
Context `{W : world}.

Lemma reversed_moves A p x q : moves (reversed A) q x p <-> moves A p x q.
Proof.
  unfold moves. simpl. setoid_rewrite in_group. setoid_rewrite in_flat_map.
  setoid_rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (? & ? & r & (p' & _ & [? ?] & [= <- <- <-] & ?) & ?). eauto 6.
  - intros (? & ? & r & ? & ?). repeat split; auto. exists r. split; [|easy].
    exists p. split; [lia | now exists (r, q)].
Qed.

Lemma path_snoc A v x : forall p q,
  path A p (v ++ [x]) q <-> exists q', path A p v q' /\ moves A q' x q.
Proof.
  induction v; intros p q; simpl.
  - split; [intros (? & ? & <-) | intros (? & <- & ?)]; eauto.
  - setoid_rewrite IHv. split; [intros (? & ? & ? & ? & ?) | intros (? & (? & ? & ?) & ?)]; eauto.
Qed.

Lemma reversed_path A v : forall p q, path (reversed A) q v p <-> path A p (rev v) q.
Proof.
  induction v; intros p q; simpl; [easy|]. rewrite path_snoc.
  split; intros (q' & ? & ?); exists q'; split; solve [now apply IHv | now apply reversed_moves].
Qed.

Theorem reversed_is_mirrored A : M (Automaton (reversed A)) == mirrored (M (Automaton A)).
Proof.
  assert (outputs : forall p, output (reversed A) p <> 0 <-> In p (initial A)).
  { intros p. transitivity (In (p, tt) (map (fun p => (p, tt)) (initial A))).
    - rewrite <- in_group. simpl. destruct (get _ p) as [|[]]; simpl; intuition discriminate.
    - rewrite in_map_iff. split; [now intros (? & [= ->] & ?) | eauto]. }
  intros u v w. split.
  - intros (q & [_ ?%is_final_true]%filter_In & p & ?%reversed_path & _ & ?%outputs).
    exists p. split; [easy | now exists q].
  - intros (p & ?%outputs & q & way & final). exists q. split.
    + apply filter_In. rewrite in_seq, is_final_true. lia.
    + exists p. rewrite reversed_path. repeat split; auto.
      destruct (rev v); [now rewrite way | now destruct way as (? & [] & _)].
Qed.

#[global] Instance make_reverse_spec t : spec (make_reverse t) (fun r => ⟦r⟧ == mirrored ⟦t⟧).
Proof.
  apply spec_cached_term; [easy|]. steps; try easy. destruct Hn as (_ & <- & _).
  rewrite Hr, E. apply reversed_is_mirrored.
Qed.

#[global] Instance mirror_spec fuel : forall t, spec (mirror fuel t) (fun r => ⟦r⟧ == mirrored ⟦t⟧).
Proof.
  induction fuel; intros t; simpl; [now step|]. apply spec_cached_term; [easy|].
  step. destruct Hn as [Ht _]. steps; auto; rewrite Ht.
  - easy.
  - intros u v w. symmetry. apply rev_nil.
  - intros u v w. split; intros (x & r & H & ?); exists x, r; (split; [|easy]); [now subst|].
    now rewrite <- (rev_involutive v), H.
  - rewrite Hr, Hr', Hs'. symmetry. apply mirrored_sequence.
  - rewrite Hr, Hr'. symmetry. apply mirrored_repeats.
  - intros u v w. unfold mirrored. rewrite (Hr u v w), (M_junction _ _ _ _ _).
    apply (joined_related _ _ _ _ _ _ _ Hts'). intros ? ? H. apply H.
  - intros u v w. now rewrite Hr, (Hr' u v w).
  - rewrite Hr. intros u v w. destruct is_ahead; unfold mirrored, ahead, behind; simpl;
      rewrite (Hr' _ _ _); apply and_iff_compat_r; symmetry; apply rev_nil.
Qed.

End Proofs.
