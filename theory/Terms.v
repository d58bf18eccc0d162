(** Storing each term once, remembering results, and the constructors of the format's "Stepping"
    section, each of which means what its plain term does. *)
From Coq Require Import Decidable.
From Reprove Require Export Action.

Definition prime : nat := 2 ^ 20 - 3.
Definition mix (hash x : nat) : nat := (hash * 127 + x) mod prime.

Definition hash_shape (s : shape) : nat :=
  match s with
  | SLetters class => fold_left (fun hash r => mix (mix hash (fst r)) (snd r)) class 1
  | SCat r s => mix (r * 251) s
  | SRep r m n => mix (mix (r * 7) m * 3) (match n with Some n => n | None => 0 end)
  | SJunction _ ts => fold_left mix ts 2
  | SNot r | SLook _ r => mix 3 r
  | SState a p => mix a p
  | _ => 0
  end.

Definition hash_job (j : job) : nat :=
  match j with
  | JWalk _ a t k g => mix (g + 61 * (k - 1)) (13 * t + 251 * a)
  | JShift _ a t | JNullity _ a t => mix a t
  | JParts t | JMirror t | JReverse t => mix 0 t
  end.

Definition same_range (r r' : range) : bool := (fst r =? fst r') && (snd r =? snd r').

Definition is_bound (n : option nat) (k : nat) : bool :=
  match n with Some n => n =? k | None => false end.

Definition is_unbounded (n : option nat) : bool := match n with Some _ => false | None => true end.

(** No two automata are the same term. *)
Definition same_shape (one other : shape) : bool :=
  match one, other with
  | SLetters c, SLetters c' => same_list same_range c c'
  | SCat r s, SCat r' s' | SState r s, SState r' s' => (r =? r') && (s =? s')
  | SRep r m n, SRep r' m' n' =>
      (r =? r') && (m =? m') && match n' with Some k => is_bound n k | None => is_unbounded n end
  | SJunction b ts, SJunction b' ts' => eqb b b' && same_numbers ts ts'
  | SNot r, SNot r' => r =? r'
  | SLook b r, SLook b' r' => eqb b b' && (r =? r')
  | _, _ => false
  end.

Definition same_job (one other : job) : bool :=
  match one, other with
  | JShift b a t, JShift b' a' t' | JNullity b a t, JNullity b' a' t' =>
      (t =? t') && (a =? a') && eqb b b'
  | JWalk b a t k g, JWalk b' a' t' k' g' =>
      (t =? t') && (a =? a') && (k =? k') && (g =? g') && eqb b b'
  | JParts t, JParts t' | JMirror t, JMirror t' | JReverse t, JReverse t' => t =? t'
  | _, _ => false
  end.

(** Turns the tests that have succeeded into propositions. *)
Ltac reflect_tests :=
  repeat match goal with
         | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
         | H : _ || _ = false |- _ => apply orb_false_elim in H as [? ?]
         | H : negb _ = true |- _ => apply negb_true_iff in H
         | H : negb _ = false |- _ => apply negb_false_iff in H
         | H : (_ =? _) = true |- _ => apply Nat.eqb_eq in H
         | H : (_ =? _) = false |- _ => apply Nat.eqb_neq in H
         | H : (_ <? _) = true |- _ => apply Nat.ltb_lt in H
         | H : (_ <? _) = false |- _ => apply Nat.ltb_ge in H
         | H : (_ <=? _) = true |- _ => apply Nat.leb_le in H
         | H : (_ <=? _) = false |- _ => apply Nat.leb_gt in H
         | H : eqb _ _ = true |- _ => apply eqb_prop in H
         | H : same_numbers _ _ = true |- _ => apply same_numbers_true in H
         | H : is_bound ?n _ = true |- _ => destruct n; [simpl in H | discriminate H]
         | H : is_unbounded ?n = true |- _ => destruct n; [discriminate H | clear H]
         end.

Lemma same_shape_true one other : same_shape one other = true -> one = other.
Proof.
  destruct one, other; try discriminate; simpl; intros H; try destruct most0; reflect_tests;
    try congruence.
  f_equal. revert H. apply same_list_true. unfold same_range. intros [] [] ?. reflect_tests. auto.
Qed.

Lemma same_job_true one other : same_job one other = true -> one = other.
Proof. destruct one, other; try discriminate; simpl; intros; reflect_tests; congruence. Qed.

Definition children (s : shape) : list id :=
  match s with
  | SCat r s => [r; s]
  | SRep r _ _ | SNot r | SLook _ r | SState r _ => [r]
  | SJunction _ ts => ts
  | _ => []
  end.

Definition is_ordered (m : nat) (n : option nat) : bool :=
  match n with Some n => m <=? n | None => true end.

Lemma is_ordered_true m n : is_ordered m n = true -> at_most m n.
Proof. destruct n; [apply Nat.leb_le | easy]. Qed.

(** The node for a shape, from the nodes of its children. *)
Definition node_for (part : id -> node) (s : shape) : node :=
  let t := build (fun i => tree (part i)) s in
  let accepting i := is_accepting (part i) in
  let inherited flag :=
    match s with SState _ _ => false | _ => existsb (fun i => flag (part i)) (children s) end in
  {| shape_of := s;
     tree := t;
     is_accepting := match s with
                     | SCat r s => accepting r && accepting s
                     | SRep r m n => (m =? 0) || accepting r && is_ordered m n
                     | SJunction true ts => existsb accepting ts
                     | SJunction false ts => forallb accepting ts
                     | SNot r => negb (accepting r)
                     | SLook _ r => accepting r
                     | _ => accepts t
                     end;
     has_look_around := match s with SLook _ _ => true | _ => inherited has_look_around end;
     has_behind := match s with SLook false _ => true | _ => inherited has_behind end |}.

Lemma node_for_describes meaning part s :
  (forall i, In i (children s) -> describes meaning (meaning i) (part i)) ->
  describes meaning (build meaning s) (node_for part s).
Proof.
  rewrite <- Forall_forall. intros H. split; [easy|].
  destruct s as [| | | | |[]| |[]| |]; simpl in *;
    repeat (rewrite Forall_cons_iff in H; destruct H as [(_ & -> & ? & ? & ?) H]);
    rewrite ?orb_false_r;
    try (repeat split; unfold is_ordered; congruence).
  1, 2: induction H as [|? ? (_ & ? & ? & ? & ?) _ (E & ? & ? & ?)]; [easy|];
    injection E as E; simpl; repeat split; congruence.
  now destruct (meaning automaton).
Qed.

Definition look (t : id) : action node :=
  n <- inspect (fun s => if t <? count s then Some (get (nodes s) t) else None) ;;
  match n with Some n => ret n | None => impossible end.

Definition plain (sh : shape) : action id :=
  let hash := hash_shape sh in
  found <- inspect (fun s =>
    let is_it i := (i <? count s) && same_shape (shape_of (get (nodes s) i)) sh in
    match find is_it (get (by_hash s) hash) with
    | Some i => Some (inl i)
    | None => if forallb (fun i => i <? count s) (children sh)
              then Some (inr (node_for (get (nodes s)) sh)) else None
    end) ;;
  match found with
  | Some (inl i) => ret i
  | Some (inr n) => add_node hash n
  | None => impossible
  end.

Fixpoint recall (j : job) (known : list (job * list id)) : option (list id) :=
  match known with
  | [] => None
  | (j', r) :: known => if same_job j' j then Some r else recall j known
  end.

Definition cached (j : job) (compute : unit -> action (list id)) : action (list id) :=
  let hash := hash_job j in
  known <- inspect (fun s => recall j (get (results s) hash)) ;;
  match known with
  | Some r => ret r
  | None => r <- compute tt ;; add_result hash j r ;; ret r
  end.

Definition cached_term (j : job) (compute : unit -> action id) : action id :=
  r <- cached j (fun _ => t <- compute tt ;; ret [t]) ;; ret (hd NOTHING r).

Definition make_cat (r s : id) : action id :=
  if (r =? NOTHING) || (s =? NOTHING) then ret NOTHING
  else if r =? EMPTY_WORD then ret s
  else if s =? EMPTY_WORD then ret r
  else plain (SCat r s).

Definition is_any_letter {L : letter_count} (s : shape) : bool :=
  same_shape s (SLetters [(0, letters - 1)]).

Definition make_rep {L : letter_count} (r : id) (m : nat) (n : option nat) : action id :=
  confirm (is_ordered m n) ;;
  if is_bound n 0 || (r =? EMPTY_WORD) then ret EMPTY_WORD
  else if r =? NOTHING then ret (if m =? 0 then EMPTY_WORD else NOTHING)
  else if (m =? 1) && is_bound n 1 then ret r
  else body <- look r ;;
       if (m =? 0) && is_unbounded n && is_any_letter (shape_of body) then ret ALL
       else plain (SRep r m n).

Definition members (is_or : bool) (t : id) : action (list id) :=
  n <- look t ;;
  ret (match shape_of n with SJunction b ts => if eqb b is_or then ts else [t] | _ => [t] end).

Definition neutral (is_or : bool) : id := if is_or then NOTHING else ALL.

Definition make_junction (is_or : bool) (ts : list id) : action id :=
  nested <- map_each (members is_or) ts ;;
  let flat := concat nested in
  if mem (neutral (negb is_or)) flat then ret (neutral (negb is_or))
  else match sort_set (without (neutral is_or) flat) with
       | [] => ret (neutral is_or)
       | [t] => ret t
       | set => plain (SJunction is_or set)
       end.

Definition make_and (r s : id) : action id := make_junction false [r; s].

Definition make_not (t : id) : action id :=
  n <- look t ;; match shape_of n with SNot r => ret r | _ => plain (SNot t) end.

Definition make_look (is_ahead : bool) (t : id) : action id :=
  if t =? NOTHING then ret NOTHING
  else if t =? ALL then ret EMPTY_WORD
  else plain (SLook is_ahead t).

Ltac constants := rewrite ?den_nothing, ?den_empty_word, ?den_all in *.

Section Proofs.
Context `{W : world}.

#[global] Instance look_spec t : spec (look t) (describes den (den t)).
Proof.
  eapply spec_bind with (P := fun n => forall x, n = Some x -> describes den (den t) x).
  - apply spec_inspect. intros s [H _] n. destruct (Nat.ltb_spec t (count s)); intros [= <-]; auto.
  - intros. steps; now auto.
Qed.

#[global] Instance plain_spec sh : spec (plain sh) (fun t => den t = build den sh).
Proof.
  eapply spec_bind with (P := fun found => match found with
                                           | Some (inl t) => den t = build den sh
                                           | Some (inr n) => describes den (build den sh) n
                                           | None => True
                                           end).
  - apply spec_inspect. intros s [H _]. cbv zeta. destruct (find _ _) eqn:E.
    + apply find_some in E as [_ [?%Nat.ltb_lt <-%same_shape_true]%andb_prop]. now apply H.
    + destruct (forallb _ _) eqn:small; [|easy]. rewrite forallb_forall in small.
      apply node_for_describes. intros i ?%small%Nat.ltb_lt. auto.
  - intros [[|]|] ?; [now step | now apply spec_add_node | now step].
Qed.

Lemma spec_cached j compute :
  spec (compute tt) (is_result j) -> spec (cached j compute) (is_result j).
Proof.
  intros. eapply spec_bind with (P := fun known => forall r, known = Some r -> is_result j r).
  - apply spec_inspect. intros s (_ & right & _) r. specialize (right (hash_job j)).
    induction (get _ _) as [|[j' r'] ? IH]; simpl in *; [easy|].
    destruct (same_job j' j) eqn:E; [apply same_job_true in E as ->; intros [= <-]|]; auto.
  - intros. steps; auto. eapply spec_bind; [now apply spec_add_result | intros; now step].
Qed.

Lemma spec_cached_term j compute (P : id -> Prop) :
  (forall r, is_result j r = P (hd NOTHING r)) ->
  spec (compute tt) P -> spec (cached_term j compute) P.
Proof.
  intros E ?. eapply spec_bind; [apply spec_cached; steps; now rewrite E|].
  intros. step. now rewrite <- E.
Qed.

#[global] Instance make_cat_spec r s : spec (make_cat r s) (fun t => ⟦t⟧ == sequence ⟦r⟧ ⟦s⟧).
Proof.
  unfold make_cat. steps; reflect_tests; subst.
  - intros u v w. apply orb_prop in E as [|]; reflect_tests; subst; constants;
      (split; [easy | now intros (? & ? & _ & ? & ?)]).
  - constants. now rewrite sequence_empty_l.
  - constants. now rewrite sequence_empty_r.
  - now rewrite Hr.
Qed.

Lemma power_of_empty k : power (M EmptyWord) k == M EmptyWord.
Proof. induction k; [easy|]. cbn [power]. now rewrite sequence_empty_l. Qed.

Lemma power_of_any_letter v : forall u w, power (M (Letters [(0, letters - 1)])) (length v) u v w.
Proof.
  induction v as [|x v IH]; [easy|]. exists [x], v. repeat split; [|apply IH].
  exists x, (0, letters - 1). rewrite within_true. pose proof (letter_bound x). simpl.
  intuition lia.
Qed.

#[global] Instance make_rep_spec r m n : spec (make_rep r m n) (fun t => ⟦t⟧ == repeats ⟦r⟧ m n).
Proof.
  unfold make_rep. step. apply is_ordered_true in H. steps; intros u v w.
  - apply orb_prop in E as [|]; reflect_tests; subst; constants; simpl in H.
    + split; [exists 0; now simpl | intros ([|] & _ & ? & ?); simpl in *; [easy | lia]].
    + split; [|now intros (k & _ & _ & ?%power_of_empty)].
      exists m. now rewrite (power_of_empty m u v w).
  - reflect_tests. subst. destruct m; cbn [Nat.eqb]; constants; split; try easy.
    + exists 0. now simpl.
    + now intros ([|] & _ & _ & Hk); [|destruct Hk as (? & ? & ? & [] & _)].
    + intros ([|] & ? & _ & Hk); [lia | now destruct Hk as (? & ? & ? & [] & _)].
  - reflect_tests. subst. rewrite <- (sequence_empty_r ⟦r⟧ u v w). split; [exists 1; now simpl|].
    intros (k & ? & ? & Hk). simpl in *. now replace k with 1 in Hk by lia.
  - apply andb_prop in E2 as [? any%same_shape_true]. reflect_tests. destruct Hbody as [-> _].
    rewrite any. constants. split; [|easy]. exists (length v).
    repeat split; [lia | apply power_of_any_letter].
  - now rewrite Hr.
Qed.

Lemma joined_one is_or t : joined is_or [t] == ⟦t⟧.
Proof.
  intros u v w. destruct is_or; [apply any_one|]. simpl. rewrite every_cons.
  now split; [intros []|].
Qed.

#[global] Instance members_spec is_or t : spec (members is_or t) (fun ts => joined is_or ts == ⟦t⟧).
Proof.
  unfold members. steps. destruct Hn as [Hn _], (shape_of n); try apply joined_one.
  destruct (eqb _ _) eqn:E; [|apply joined_one]. reflect_tests. subst. now rewrite Hn, M_junction.
Qed.

Lemma joined_concat is_or ts tss :
  Forall2 (fun t ts => joined is_or ts == ⟦t⟧) ts tss ->
  joined is_or (concat tss) == joined is_or ts.
Proof.
  intros H u v w. destruct is_or; simpl in *.
  - rewrite any_concat. apply (related_some H). intros ? ? E. apply E.
  - transitivity (forall ts, In ts tss -> every ts u v w).
    + unfold every. setoid_rewrite in_concat. clear. firstorder.
    + apply (related_all H). intros ? ? E. apply E.
Qed.

Lemma joined_without is_or ts : joined is_or (without (neutral is_or) ts) == joined is_or ts.
Proof.
  intros u v w. destruct is_or; [apply any_without_nothing|]. simpl. unfold every.
  setoid_rewrite in_without. split; [|now intros H t []; auto].
  intros H t ?. destruct (Nat.eq_dec t ALL) as [->|]; [now constants | auto].
Qed.

#[global] Instance make_junction_spec is_or ts :
  spec (make_junction is_or ts) (fun t => ⟦t⟧ == joined is_or ts).
Proof.
  unfold make_junction. step. apply joined_concat in Hnested. step.
  - step. rewrite <- Hnested. apply mem_true in E. intros u v w. destruct is_or; simpl in *.
    + split; [now exists ALL | now constants].
    + split; [now constants | auto].
  - rewrite <- joined_without, <- joined_sort in Hnested. steps; rewrite <- Hnested.
    + intros u v w. destruct is_or; simpl; constants; [now rewrite any_nil | easy].
    + now rewrite joined_one.
    + now rewrite Hr, M_junction.
Qed.

#[global] Instance make_and_spec r s :
  spec (make_and r s) (fun t => forall u v w, ⟦t⟧ u v w <-> ⟦r⟧ u v w /\ ⟦s⟧ u v w).
Proof.
  unfold make_and. step. intros u v w. rewrite (Hr u v w), <- (joined_one false s u v w).
  apply every_cons.
Qed.

#[global] Instance make_not_spec t :
  spec (make_not t) (fun r => forall u v w, ⟦r⟧ u v w <-> ~ ⟦t⟧ u v w).
Proof.
  unfold make_not. steps; try now rewrite Hr. destruct Hn as [-> _]. rewrite E. intros u v w.
  symmetry. apply not_not_iff, M_dec.
Qed.

#[global] Instance make_look_spec is_ahead t :
  spec (make_look is_ahead t) (fun r => ⟦r⟧ == if is_ahead then ahead ⟦t⟧ else behind ⟦t⟧).
Proof.
  unfold make_look. steps; reflect_tests; subst; rewrite ?Hr; constants; intros u v w;
    destruct is_ahead; unfold ahead, behind; simpl; tauto.
Qed.

End Proofs.
