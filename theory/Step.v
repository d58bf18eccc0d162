(** S, N, W and D as programs. StepLemma.v has the reasons; here they are only put together. *)
From Reprove Require Export Terms.

Definition states_of (automaton : id) (ps : list nat) : action (list id) :=
  map_each (fun p => plain (SState automaton p)) ps.

(** Every choice of one item from each list. *)
Fixpoint choices (sets : list (list id)) : list (list id) :=
  match sets with
  | [] => [[]]
  | set :: sets => let rest := choices sets in flat_map (fun t => map (cons t) rest) set
  end.

Definition yield (k g : id) (x : id) : action id :=
  guard <- make_look true g ;; rest <- make_cat x k ;; make_cat guard rest.

Section OneLevel.
Context {L : letter_count} (in_word : bool) (a : nat).

(** The recursive calls. *)
Variables (shift nullity : id -> action id) (walk : id -> id -> id -> action (list id)).

Definition walk_once (t k g : id) : action (list id) :=
  cached (JWalk in_word a t k g) (fun _ => ds <- walk t k g ;; ret (sort_set ds)).

Definition derive_by (t : id) : action (list id) := walk_once t EMPTY_WORD ALL.

Definition derive_union (t : id) : action id := ds <- derive_by t ;; make_junction true ds.

Definition shift_shape (t : id) (s : shape) : action id :=
  match s with
  | SCat r s => r' <- shift r ;; s' <- shift s ;; make_cat r' s'
  | SRep r m n => r' <- shift r ;; make_rep r' m n
  | SJunction is_or ts => ts' <- map_each shift ts ;; make_junction is_or ts'
  | SNot r => r' <- shift r ;; make_not r'
  | SLook true r => r' <- shift r ;; make_look true r'
  | SLook false r => r' <- derive_union r ;; make_look false r'
  | _ => impossible
  end.

Definition shift_level (t : id) : action id :=
  n <- look t ;;
  if has_behind n then cached_term (JShift in_word a t) (fun _ => shift_shape t (shape_of n))
  else ret t.

Definition nullity_shape (s : shape) : action id :=
  match s with
  | SCat r s =>
      r' <- nullity r ;; if r' =? NOTHING then ret NOTHING else s' <- nullity s ;; make_and r' s'
  | SRep r m n => confirm (is_ordered m n) ;; if m =? 0 then ret ALL else nullity r
  | SJunction is_or ts => ts' <- map_each nullity ts ;; make_junction is_or ts'
  | SNot r => r' <- nullity r ;; make_not r'
  | SLook true r => derive_union r
  | SLook false r => nullity r
  | _ => impossible
  end.

Definition nullity_level (t : id) : action id :=
  n <- look t ;;
  if has_look_around n then cached_term (JNullity in_word a t) (fun _ => nullity_shape (shape_of n))
  else ret (if is_accepting n then ALL else NOTHING).

(** What the table yields, for the kinds of term that W does not enter. *)
Definition yielded (s : shape) : action (list id) :=
  match s with
  | SNothing | SEmptyWord | SLook _ _ => ret []
  | SLetters class => ret (if existsb (fun r => within r a) class then [EMPTY_WORD] else [])
  | SState owner p =>
      n <- look owner ;;
      match tree n with Automaton A => states_of owner (targets A p a) | _ => impossible end
  | SJunction false ts =>
      if in_word then ds <- map_each derive_union ts ;; d <- make_junction false ds ;; ret [d]
      else sets <- map_each derive_by ts ;;
           if existsb is_nil sets then ret [] else map_each (make_junction false) (choices sets)
  | SNot r => d <- derive_union r ;; d' <- make_not d ;; ret [d']
  | _ => impossible
  end.

Definition walk_all (ts : list id) (k g : id) : action (list id) :=
  sets <- map_each (fun t => walk t k g) ts ;; ret (concat sets).

Definition walk_cat (r s k g : id) : action (list id) :=
  s' <- shift s ;; k' <- make_cat s' k ;; inside <- walk r k' g ;;
  skips <- nullity r ;; g' <- make_and g skips ;; beyond <- walk s k g' ;;
  ret (inside ++ beyond).

(** Remembering these walks keeps nested stars from taking quadratic time. *)
Definition walk_body (r : id) (least : nat) (n : option nat) (k g : id) : action (list id) :=
  r' <- shift r ;; rest <- make_rep r' least (one_less n) ;; k' <- make_cat rest k ;;
  walk_once r k' g.

Definition walk_rep (r : id) (m : nat) (n : option nat) (k g : id) : action (list id) :=
  confirm (is_ordered m n) ;;
  if is_bound n 0 then ret []
  else if m <=? 1 then walk_body r 0 n k g
  else skips <- nullity r ;; g' <- make_and g skips ;; skipping <- walk_body r 0 n k g' ;;
       if skips =? ALL then ret skipping
       else direct <- walk_body r (m - 1) n k g ;; ret (direct ++ skipping).

Definition walk_leaf (s : shape) (k g : id) : action (list id) :=
  xs <- yielded s ;; ds <- map_each (yield k g) xs ;; ret (without NOTHING ds).

Definition walk_level (t k g : id) : action (list id) :=
  if (k =? NOTHING) || (g =? NOTHING) then ret []
  else n <- look t ;;
       match shape_of n with
       | SJunction true ts => walk_all ts k g
       | SAutomaton A _ => ts <- states_of t (initial A) ;; walk_all ts k g
       | SCat r s => walk_cat r s k g
       | SRep r m n => walk_rep r m n k g
       | leaf => walk_leaf leaf k g
       end.

End OneLevel.

Section Knot.
Context {L : letter_count} (in_word : bool) (a : nat).

Fixpoint shift (fuel : nat) (t : id) : action id :=
  match fuel with
  | 0 => impossible
  | S fuel => shift_level in_word a (shift fuel) (walk fuel) t
  end
with nullity (fuel : nat) (t : id) : action id :=
  match fuel with
  | 0 => impossible
  | S fuel => nullity_level in_word a (nullity fuel) (walk fuel) t
  end
with walk (fuel : nat) (t k g : id) : action (list id) :=
  match fuel with
  | 0 => impossible
  | S fuel => walk_level in_word a (shift fuel) (nullity fuel) (walk fuel) t k g
  end.

(** Most terms of a word list start with a class that lacks most letters. Seeing that at once
    keeps their empty results out of the table. *)
Definition is_blocked (t : id) : action bool :=
  n <- look t ;;
  match shape_of n with
  | SCat r _ =>
      first <- look r ;;
      match shape_of first with
      | SLetters class => ret (negb (existsb (fun r => within r a) class))
      | _ => ret false
      end
  | _ => ret false
  end.

Definition derive (t : id) : action (list id) :=
  blocked <- is_blocked t ;;
  if blocked then ret [] else derive_by in_word a (fun t => walk plenty t) t.

End Knot.

Section Proofs.
Context `{W : world}.

Lemma any_states owner A ps ts u v w :
  den owner = Automaton A -> Forall2 (fun p t => den t = build den (SState owner p)) ps ts ->
  any ts u v w <-> exists p, In p ps /\ leads_to_acceptance A p v.
Proof. intros E H. apply (related_some H). intros ? ? ->. simpl. now rewrite E. Qed.

#[global] Instance states_of_spec owner ps :
  spec (states_of owner ps) (Forall2 (fun p t => den t = build den (SState owner p)) ps).
Proof. unfold states_of. now step. Qed.

Lemma any_choices sets u v w :
  (exists c, In c (choices sets) /\ every c u v w) <-> forall set, In set sets -> any set u v w.
Proof.
  rewrite <- Forall_forall. induction sets as [|set sets IH]; simpl.
  - split; [easy | exists []; split; [auto | easy]].
  - rewrite Forall_cons_iff, <- IH. setoid_rewrite in_flat_map. setoid_rewrite in_map_iff. split.
    + intros (? & (t & ? & c & <- & ?) & [? ?]%every_cons). split; [now exists t | eauto].
    + intros [(t & ? & ?) (c & ? & ?)]. exists (t :: c). rewrite every_cons. eauto 7.
Qed.

Instance yield_spec k g x :
  spec (yield k g x) (fun d => ⟦d⟧ == sequence (ahead ⟦g⟧) (sequence ⟦x⟧ ⟦k⟧)).
Proof. unfold yield. steps. now rewrite Hr, Hguard, Hrest. Qed.

Section OneLevel.
Context (in_word : bool) (a : nat).
Context (shift nullity : id -> action id) (walk : id -> id -> id -> action (list id)).
Context {shift_spec : forall t, spec (shift t) (shifts a t)}.
Context {nullity_spec : forall t, spec (nullity t) (nulls a t)}.
Context {walk_spec : forall t k g, spec (walk t k g) (walks a t k g)}.

Instance walk_once_spec t k g : spec (walk_once in_word a walk t k g) (walks a t k g).
Proof. apply (spec_cached (JWalk _ _ _ _ _)). steps. intros x ? v w. rewrite any_sort. auto. Qed.

Instance derive_by_spec t : spec (derive_by in_word a walk t) (derives a t).
Proof.
  unfold derive_by. step. intros x ? v w. rewrite (Hr x) by easy. constants. apply walked_start.
Qed.

Instance derive_union_spec t :
  spec (derive_union in_word a walk t)
    (fun d => forall x, letter x = a -> forall v w, ⟦d⟧ [] v w <-> ⟦t⟧ [] (x :: v) w).
Proof. unfold derive_union. steps. intros x ? v w. rewrite (Hr _ v w). now apply Hds. Qed.

Lemma shift_level_spec t : spec (shift_level in_word a shift walk t) (shifts a t).
Proof.
  unfold shift_level. step. destruct Hn as (Ht & _ & _ & _ & ->). step.
  2: { step. intros x _ u v w. apply (ignores_context false); auto. }
  apply spec_cached_term; [easy|]. unfold shift_shape, shifts. rewrite Ht.
  steps; try easy; intros x Hx.
  - now rewrite Hr, (Hr' x Hx), (Hs' x Hx).
  - rewrite Hr, (Hr' x Hx). symmetry. apply past_repeats.
  - intros u v w. unfold past. rewrite (Hr u v w), (M_junction _ _ _ v w).
    apply (joined_related _ _ _ _ _ _ _ Hts'). intros ? ? H. now apply H.
  - intros u v w. now rewrite Hr, (Hr' x Hx u v w).
  - now rewrite Hr, (Hr' x Hx).
  - rewrite Hr. intros u v w. apply and_iff_compat_l. auto.
Qed.

Lemma nullity_level_spec t : spec (nullity_level in_word a nullity walk t) (nulls a t).
Proof.
  unfold nullity_level. step. destruct Hn as (Ht & _ & -> & -> & _). step.
  2: { step. intros x _ w.
       rewrite (ignores_context true _ E [] [] [] _ []), <- accepts_true by auto.
       destruct (accepts _); now constants. }
  apply spec_cached_term; [easy|]. unfold nullity_shape, nulls. rewrite Ht.
  steps; try easy; intros x Hx w; reflect_tests; subst.
  - simpl. rewrite sequence_nil, <- (Hr' x eq_refl). constants. simpl. tauto.
  - simpl. now rewrite sequence_nil, Hr, (Hr' x eq_refl), (Hs' x eq_refl).
  - constants. split; [|easy]. intros _. apply repeats_nil. auto.
  - rewrite (Hr x eq_refl). symmetry. etransitivity; [apply repeats_nil|].
    apply is_ordered_true in H. tauto.
  - rewrite (Hr _ w _), (M_junction _ _ _ _ _).
    apply (joined_related _ _ _ _ _ _ _ Hts'). intros ? ? H. now apply H.
  - now rewrite Hr, (Hr' x eq_refl).
  - rewrite (Hr x eq_refl). simpl. tauto.
  - rewrite (Hr x eq_refl). simpl. tauto.
Qed.

Instance yielded_spec s :
  spec (yielded in_word a walk s)
    (fun xs => forall x, letter x = a -> forall v w,
         any xs [] v w <-> M (build den s) [] (x :: v) w).
Proof.
  pose proof derive_by_spec as by_spec. pose proof derive_union_spec as union_spec.
  unfold yielded. steps; try easy; intros x Hx v w;
    rewrite ?any_nil, ?any_one, ?(M_junction _ _ _ _ _); try easy.
  - transitivity (existsb (fun r => within r a) class = true /\ v = []).
    + destruct (existsb _ _); rewrite ?any_one, ?any_nil; constants; simpl; intuition discriminate.
    + rewrite existsb_exists, <- Hx. split; [intros [(r & ?) ->]; now exists x, r|].
      intros (? & r & [= <- ->] & ?). eauto.
  - rewrite (Hd _ v w). apply (joined_related _ _ _ _ _ _ _ Hds). auto.
  - split; [easy|]. intros H. apply existsb_exists in E as ([|] & empty & ?); [|easy].
    apply (any_nil [] v w). revert empty. generalize (@nil id).
    apply (related_all Hsets (fun t => ⟦t⟧ [] (x :: v) w)); auto.
  - transitivity (exists c, In c (choices sets) /\ every c [] v w).
    + apply (related_some Hr). intros ? ? H. apply H.
    + rewrite any_choices. apply (related_all Hsets). auto.
  - now rewrite Hd', (Hd x Hx).
  - now destruct is_ahead; simpl.
  - destruct Hn as (_ & owner & _). rewrite E in owner. symmetry in owner.
    rewrite (any_states _ _ _ _ _ _ _ owner Hr). simpl. rewrite owner, <- Hx. symmetry.
    apply leads_cons.
Qed.

Definition walks_by (T : matcher) (k g : id) (ds : list id) : Prop :=
  forall x, letter x = a -> forall v w, any ds [] v w <-> walked x T ⟦k⟧ ⟦g⟧ v w.

Instance walk_leaf_spec s k g :
  spec (walk_leaf in_word a walk s k g) (walks_by (M (build den s)) k g).
Proof.
  unfold walk_leaf. steps. intros x Hx v w.
  rewrite any_without_nothing, <- (walked_yield x _ _ _ _ v w (Hxs x Hx)).
  transitivity (exists d, In d xs /\ sequence (ahead ⟦g⟧) (sequence ⟦d⟧ ⟦k⟧) [] v w).
  - apply (related_some Hds). intros ? ? H. apply H.
  - split.
    + intros (d & ? & e & v' & ? & ? & y & z & ? & ? & ?). exists e, v'. do 2 (split; [easy|]).
      exists y, z. repeat split; auto. now exists d.
    + intros (e & v' & ? & ? & y & z & ? & (d & ? & ?) & ?). exists d. split; [easy|].
      exists e, v'. do 2 (split; [easy|]). now exists y, z.
Qed.

Instance walk_all_spec ts k g : spec (walk_all walk ts k g) (walks_by (any ts) k g).
Proof.
  unfold walk_all. steps. intros x Hx v w. rewrite any_concat.
  rewrite (related_some Hsets (fun t => walked x ⟦t⟧ ⟦k⟧ ⟦g⟧ v w)) by auto. split.
  - intros (t & ? & ? & y & z & ? & ? & ?). split; [easy|]. exists y, z. repeat split; auto.
    now exists t.
  - intros (? & y & z & ? & (t & ? & ?) & ?). exists t. repeat split; eauto.
Qed.

Lemma and_guards x g r skips g' :
  letter x = a -> nulls a r skips -> (forall u v w, ⟦g'⟧ u v w <-> ⟦g⟧ u v w /\ ⟦skips⟧ u v w) ->
  guards x ⟦g'⟧ ⟦g⟧ ⟦r⟧.
Proof. intros Hx Hskips Hg w. now rewrite Hg, (Hskips x Hx). Qed.

Instance walk_cat_spec r s k g :
  spec (walk_cat shift nullity walk r s k g) (walks_by (sequence ⟦r⟧ ⟦s⟧) k g).
Proof.
  unfold walk_cat. steps. intros x Hx v w. rewrite (Hs' x Hx) in Hk'.
  rewrite any_app, (Hinside x Hx), (Hbeyond x Hx), (walked_same _ _ _ _ _ _ _ Hk').
  symmetry. eapply walked_cat, and_guards; eauto.
Qed.

Instance walk_body_spec r least n k g :
  spec (walk_body in_word a shift walk r least n k g)
    (fun ds => forall x, letter x = a -> forall v w,
         any ds [] v w <-> walked x ⟦r⟧ (after_first x ⟦r⟧ n least ⟦k⟧) ⟦g⟧ v w).
Proof.
  unfold walk_body. steps. intros x Hx v w. rewrite (Hr x Hx). apply walked_same.
  unfold after_first. now rewrite Hk', Hrest, (Hr' x Hx), past_repeats.
Qed.

Instance walk_rep_spec r m n k g :
  spec (walk_rep in_word a shift nullity walk r m n k g) (walks_by (repeats ⟦r⟧ m n) k g).
Proof.
  unfold walk_rep. step. apply is_ordered_true in H. step.
  { step. reflect_tests. subst. intros x _ v w. rewrite any_nil. split; [easy|].
    intros (_ & y & z & _ & ([|] & _ & ? & ?) & _); simpl in *; [easy | lia]. }
  assert (positive : at_most 1 n) by (destruct n as [[|]|]; simpl; easy || lia).
  steps; intros x Hx v w; reflect_tests.
  - rewrite (Hr x Hx), (walked_rep x _ _ _ H positive _ _
                          (fun _ w _ => ⟦g⟧ [] w [] /\ ⟦r⟧ [] [] (x :: w))) by easy.
    replace (m - 1) with 0 by lia. split; [auto|]. intros [|skip]; [easy|].
    revert skip. apply walked_rep_weaken. tauto.
  - rewrite (Hskipping x Hx), (walked_rep x _ _ _ H positive) by (eapply and_guards; eauto).
    split; [auto|]. intros [direct|]; [|easy]. revert direct. apply walked_rep_weaken.
    rewrite Hg'. subst skips. now constants.
  - rewrite any_app, (Hdirect x Hx), (Hskipping x Hx). symmetry.
    apply walked_rep; auto. eapply and_guards; eauto.
Qed.

Lemma walks_by_same T t k g ds : T == ⟦t⟧ -> walks_by T k g ds -> walks a t k g ds.
Proof. intros E H x Hx v w. rewrite (H x Hx). unfold walked, same in *. now setoid_rewrite E. Qed.

Lemma walk_level_spec t k g : spec (walk_level in_word a shift nullity walk t k g) (walks a t k g).
Proof.
  unfold walk_level. step.
  { step. intros x _ v w. rewrite any_nil. split; [easy|]. intros (? & ? & ? & _ & _ & ?).
    apply orb_prop in E as [|]; reflect_tests; subst; now constants. }
  step. destruct Hn as [Ht _]. steps; revert Hr; apply walks_by_same; rewrite Ht; try easy.
  - now rewrite M_junction.
  - intros u v w. apply (any_states _ _ _ _ _ _ _ Ht Hts).
Qed.

End OneLevel.

Theorem stepping_is_right in_word a fuel :
  (forall t, spec (shift in_word a fuel t) (shifts a t)) /\
  (forall t, spec (nullity in_word a fuel t) (nulls a t)) /\
  (forall t k g, spec (walk in_word a fuel t k g) (walks a t k g)).
Proof.
  induction fuel as [|fuel (? & ? & ?)]; (split; [|split]); intros.
  1-3: eapply spec_weaken; [apply impossible_spec | easy].
  - now apply shift_level_spec.
  - eapply nullity_level_spec; eauto.
  - now apply walk_level_spec.
Qed.

Instance is_blocked_spec a t : spec (is_blocked a t) (fun b => b = true -> derives a t []).
Proof.
  unfold is_blocked. steps; try easy. intros lacks%negb_true_iff%not_true_iff_false x <- v w.
  destruct Hn as [-> _], Hfirst as [Hr _]. rewrite any_nil, E. simpl. rewrite Hr, E0.
  split; [easy|]. intros (? & ? & whole & (? & range & -> & ?) & _). injection whole as <- _.
  apply lacks, existsb_exists. eauto.
Qed.

#[global] Instance derive_spec in_word a t : spec (derive in_word a t) (derives a t).
Proof. unfold derive. do 2 step; [step; auto | apply derive_by_spec, stepping_is_right]. Qed.

End Proofs.
