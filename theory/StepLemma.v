(** The step lemma: why each line of the format's tables for S, N and W is right. It speaks of
    matchers, so it does not depend on how terms are stored or simplified. *)
From Reprove Require Export Matching.

Definition one_less (n : option nat) : option nat := option_map (fun n => n - 1) n.

Section StepLemma.
Context {sigma : alphabet} (x : symbol).

(** * S: the matcher once [x] has been passed *)

Definition past (R : matcher) : matcher := fun u => R (x :: u).

Lemma past_sequence R S : past (sequence R S) == sequence (past R) (past S).
Proof. easy. Qed.

Lemma past_power R k : past (power R k) == power (past R) k.
Proof. induction k; simpl; [easy | now rewrite past_sequence, IHk]. Qed.

Lemma past_repeats R m n : past (repeats R m n) == repeats (past R) m n.
Proof.
  intros u v w.
  split; intros (k & ? & ? & ?); exists k; repeat split; auto; now apply (past_power R k).
Qed.

(** * W: [G] holds of the rest of the input, [T] matches [x] and more, and [K] follows *)

Definition walked (T K G : matcher) (v w : word) : Prop :=
  G [] (v ++ w) [] /\ exists y z, v = y ++ z /\ T [] (x :: y) (z ++ w) /\ K y z w.

Lemma walked_start T v w : walked T (M EmptyWord) (M (Not Nothing)) v w <-> T [] (x :: v) w.
Proof.
  split.
  - intros (_ & y & z & -> & H & ->). now rewrite app_nil_r.
  - split; [easy|]. exists v, []. now rewrite app_nil_r.
Qed.

Lemma walked_yield (D T K G : matcher) v w :
  (forall v w, D [] v w <-> T [] (x :: v) w) ->
  sequence (ahead G) (sequence D K) [] v w <-> walked T K G v w.
Proof.
  intros HD. split.
  - intros (? & ? & -> & [-> ?] & y & z & ? & ?%HD & ?). split; eauto.
  - intros (? & y & z & ? & ?%HD & ?). exists [], v. repeat split; auto. now exists y, z.
Qed.

Lemma walked_sequence_first R S K G v w :
  walked R (sequence (past S) K) G v w <->
  G [] (v ++ w) [] /\ exists a b z,
      v = (a ++ b) ++ z /\ R [] (x :: a) (b ++ z ++ w) /\ S (x :: a) b (z ++ w) /\ K (a ++ b) z w.
Proof.
  apply and_iff_compat_l. split.
  - intros (a & ? & -> & H & b & z & -> & ?). exists a, b, z. now rewrite <- app_assoc in *.
  - intros (a & b & z & -> & ? & ?). exists a, (b ++ z). rewrite <- !app_assoc.
    repeat split; auto. now exists b, z.
Qed.

Lemma sequence_first R S v w :
  sequence R S [] (x :: v) w <->
  (exists a b, v = a ++ b /\ R [] (x :: a) (b ++ w) /\ S (x :: a) b w) \/
  R [] [] (x :: v ++ w) /\ S [] (x :: v) w.
Proof.
  split.
  - intros ([|? a] & b & E & ?); simpl in E; [subst; auto | injection E as <- ->; eauto].
  - intros [(a & b & -> & ?) | ?]; [now exists (x :: a), b | now exists [], (x :: v)].
Qed.

(** [G'] is [G] and N(R). *)
Definition guards (G' G R : matcher) : Prop :=
  forall w, G' [] w [] <-> G [] w [] /\ R [] [] (x :: w).

Lemma walked_cat R S K G G' v w :
  guards G' G R ->
  walked (sequence R S) K G v w <-> walked R (sequence (past S) K) G v w \/ walked S K G' v w.
Proof.
  intros HG. rewrite walked_sequence_first. unfold walked. rewrite (HG _). split.
  - intros (? & y & z & -> & [(a & b & -> & ? & ?) | []]%sequence_first & ?).
    + left. eauto 8.
    + right. rewrite <- app_assoc in *. eauto 8.
  - intros [(? & a & b & z & -> & ? & ? & ?) | ([? skip] & y & z & -> & ? & ?)]; (split; [easy|]).
    + exists (a ++ b), z. rewrite sequence_first. eauto 9.
    + exists y, z. rewrite sequence_first. rewrite <- app_assoc in skip. auto.
Qed.

(** Some empty matches, then the one that takes [x], then [c] more. *)
Lemma power_first R k v w :
  power R k [] (x :: v) w <->
  exists c a b, v = a ++ b /\ R [] (x :: a) (b ++ w) /\ power R c (x :: a) b w /\
                (k = S c \/ c < k /\ R [] [] (x :: v ++ w)).
Proof.
  induction k as [|k IH]; simpl power at 1.
  - split; [easy | intros (c & a & b & ?); lia].
  - rewrite sequence_first, IH. split.
    + intros [(a & b & ?) | (? & c & a & b & ?)]; [exists k, a, b; tauto|].
      exists c, a, b. intuition (right; split; [lia | easy]).
    + intros (c & a & b & ? & ? & ? & H). destruct (Nat.eq_dec k c) as [-> | ?]; [eauto 6|].
      destruct H as [|[]]; [lia|]. right. split; [easy|]. exists c, a, b.
      repeat split; auto. right. split; [lia | easy].
Qed.

Section Repeats.
Variables (R : matcher) (m : nat) (n : option nat).
Hypotheses (ordered : at_most m n) (positive : at_most 1 n).

Lemma repeats_first v w :
  repeats R m n [] (x :: v) w <->
  exists a b, v = a ++ b /\ R [] (x :: a) (b ++ w) /\
    (repeats R (m - 1) (one_less n) (x :: a) b w \/
     R [] [] (x :: v ++ w) /\ repeats R 0 (one_less n) (x :: a) b w).
Proof.
  unfold repeats. setoid_rewrite power_first. split.
  - intros (k & ? & ? & c & a & b & ? & ? & ? & H). exists a, b. repeat split; auto.
    destruct H as [|[]]; [left | right; split; auto]; exists c;
      destruct n; simpl in *; repeat split; auto; lia.
  - intros (a & b & ? & ? & [(c & ? & ? & ?) | (? & c & _ & ? & ?)]).
    + exists (S c). repeat split; [lia | destruct n; simpl in *; lia | eauto 9].
    + exists (max m (S c)). repeat split; [lia | destruct n; simpl in *; lia |].
      exists c, a, b. repeat split; auto. right. split; [lia | easy].
Qed.

Definition after_first (least : nat) (K : matcher) : matcher :=
  sequence (past (repeats R least (one_less n))) K.

Lemma walked_rep K G G' v w :
  guards G' G R ->
  walked (repeats R m n) K G v w <->
  walked R (after_first (m - 1) K) G v w \/ walked R (after_first 0 K) G' v w.
Proof.
  intros HG. unfold after_first. rewrite !walked_sequence_first, (HG _). split.
  - intros (? & y & z & -> & (a & b & -> & ? & [? | [skip ?]])%repeats_first & ?).
    + left. eauto 8.
    + right. rewrite app_assoc in skip. eauto 9.
  - intros [(? & a & b & z & -> & ? & ? & ?) | ([? skip] & a & b & z & -> & ? & ? & ?)];
      (split; [easy|]); exists (a ++ b), z; rewrite repeats_first.
    + eauto 9.
    + rewrite <- app_assoc in skip. eauto 10.
Qed.

(** When the table leaves out one of the two walks, the other covers it. *)
Lemma walked_rep_weaken (least : nat) K (G G' : matcher) v w :
  (G [] (v ++ w) [] -> G' [] (v ++ w) []) ->
  walked R (after_first least K) G v w -> walked R (after_first 0 K) G' v w.
Proof.
  intros H (? & y & z & ? & ? & a & b & ? & (k & _ & ?) & ?). split; [auto|].
  exists y, z. repeat split; auto. exists a, b. repeat split; auto. exists k. split; [lia | easy].
Qed.

End Repeats.

Lemma walked_same T K K' G v w : K == K' -> walked T K G v w <-> walked T K' G v w.
Proof. unfold walked, same. intros H. now setoid_rewrite H. Qed.

End StepLemma.

(** * The mirror image *)

Section Mirror.
Context {sigma : alphabet}.

Definition mirrored (R : matcher) : matcher := fun u v w => R (rev w) (rev v) (rev u).

Lemma rev_nil (v : word) : rev v = [] <-> v = [].
Proof. split; [|now intros ->]. intros H. now rewrite <- (rev_involutive v), H. Qed.

Lemma mirrored_sequence R S : mirrored (sequence R S) == sequence (mirrored S) (mirrored R).
Proof.
  intros u v w. unfold mirrored. split; intros (y & z & E & ? & ?); exists (rev z), (rev y).
  - rewrite <- rev_app_distr, <- E, !rev_app_distr, !rev_involutive. easy.
  - subst. now rewrite rev_app_distr in *.
Qed.

Lemma power_commutes R k : sequence (power R k) R == sequence R (power R k).
Proof.
  induction k; simpl power.
  - now rewrite (sequence_empty_l R), (sequence_empty_r R).
  - now rewrite sequence_assoc, IHk.
Qed.

Lemma mirrored_repeats R m n : mirrored (repeats R m n) == repeats (mirrored R) m n.
Proof.
  assert (H : forall k, mirrored (power R k) == power (mirrored R) k).
  { induction k; simpl; [intros u v w; apply rev_nil|].
    now rewrite mirrored_sequence, IHk, power_commutes. }
  intros u v w. split; intros (k & ? & ? & ?); exists k; repeat split; auto; now apply (H k).
Qed.

End Mirror.
