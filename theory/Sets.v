(** Sets of terms: tidying, parts, successors, merges, and stepping through a word. *)
From Reprove Require Export Definitions.

Definition merges := table (option id).
Definition merged (ms : merges) (t : id) : id := match get ms t with Some r => r | None => t end.

Definition tidy_unmerged (set : list id) : list id :=
  if mem ALL set then [ALL] else sort_set (without NOTHING set).
Definition tidy (ms : merges) (set : list id) : list id := tidy_unmerged (map (merged ms) set).

Fixpoint set_accepts (set : list id) : action bool :=
  match set with
  | [] => ret false
  | t :: set => n <- look t ;; if is_accepting n then ret true else set_accepts set
  end.

Fixpoint parts_of (fuel : nat) (t : id) : action (list id) :=
  match fuel with
  | 0 => impossible
  | S fuel =>
      n <- look t ;;
      match shape_of n with
      | SAutomaton A _ => states_of t (initial A)
      | SJunction true ts =>
          cached (JParts t) (fun _ =>
            sets <- map_each (parts_of fuel) ts ;; ret (sort_set (concat sets)))
      | _ => ret [t]
      end
  end.

Section Programs.
Context {sigma : alphabet} {L : letter_count}.

Definition derive_set (in_word : bool) (a : nat) (set : list id) : action (list id) :=
  sets <- map_each (derive in_word a) set ;; ret (concat sets).

Definition successor (ms : merges) (a : nat) (set : list id) : action (list id) :=
  ds <- derive_set false a set ;; ret (tidy ms ds).

Definition check_merge (ms : merges) (t r : id) : action unit :=
  one <- set_accepts [t] ;; other <- set_accepts [r] ;;
  require (eqb one other) "merges, rule 1: only one of the two terms accepts" ;;
  each_below letters (fun a => on_letter a (
    one <- successor ms a [t] ;; other <- successor ms a [r] ;;
    require (same_numbers one other) "merges, rule 2: the two terms have different successors")).

(** The table, and the same merges as a list with their lines. *)
Definition read_merge (so_far : merges * list (id * id * nat)) :=
  t <- read_term ;; r <- read_term ;; line <- this_line ;;
  expect (is_unbounded (get (fst so_far) (fst t))) "a term is merged twice" ;;
  ret (set (fst so_far) (fst t) (Some (fst r)), (fst t, fst r, line) :: snd so_far).

Definition check_merges (_ : unit) : action merges :=
  read <- while (take_proof_line "merge") read_merge (filled None, []) ;;
  each (fun m => on_line (snd m) (check_merge (fst read) (fst (fst m)) (snd (fst m))))
    (rev' (snd read)) ;;
  ret (fst read).

Fixpoint has_text (set : list id) (s : text) : action bool :=
  match s with
  | [] => set_accepts set
  | code :: s =>
      match letter_of code with
      | Some a => ds <- derive_set true a set ;; has_text (tidy_unmerged ds) s
      | None => ret false
      end
  end.

Definition matches (o : operand) (s : text) : action bool := has_text [fst o] s.

End Programs.

Notation has set v := (any set [] v []).

Lemma in_rev' {X} (x : X) l : In x (rev' l) <-> In x l.
Proof. unfold rev'. now rewrite <- rev_alt, <- in_rev. Qed.

Section Proofs.
Context `{W : world}.

Definition keeps (ms : merges) (v : word) : Prop := forall t, ⟦merged ms t⟧ [] v [] <-> ⟦t⟧ [] v [].

Definition steps_to (ms : merges) (a : nat) (set set' : list id) : Prop :=
  forall x v, letter x = a -> keeps ms v -> has set' v <-> has set (x :: v).

Lemma has_all set v : mem ALL set = true -> has set v.
Proof. intros ?%mem_true. exists ALL. now constants. Qed.

Lemma has_tidy_unmerged set v : has (tidy_unmerged set) v <-> has set v.
Proof.
  unfold tidy_unmerged. destruct (mem ALL set) eqn:E; [split; auto using has_all|].
  now rewrite any_sort, any_without_nothing.
Qed.

Lemma has_tidy ms set v : keeps ms v -> has (tidy ms set) v <-> has set v.
Proof.
  intros H. unfold tidy. rewrite has_tidy_unmerged.
  apply (related_some (related_map _ set)). intros ? ? ->. apply H.
Qed.

#[global] Instance set_accepts_spec set : spec (set_accepts set) (fun b => b = true <-> has set []).
Proof.
  induction set; simpl; steps; [now rewrite any_nil | |];
    destruct Hn as (_ & _ & Hn & _); rewrite any_cons, <- accepts_true, <- Hn, E; intuition.
Qed.

#[global] Instance parts_of_spec fuel :
  forall t, spec (parts_of fuel t) (fun set => any set == ⟦t⟧).
Proof.
  induction fuel; intros t; simpl; [now step|]. step. destruct Hn as [Ht _].
  steps; try apply (joined_one true).
  - apply (spec_cached (JParts t)). steps. simpl. rewrite Ht, M_junction.
    etransitivity; [apply (joined_sort true) | now apply (joined_concat true)].
  - intros u v w. rewrite Ht. apply (any_states _ _ _ _ _ _ _ Ht Hr).
Qed.

Instance derive_set_spec in_word a set :
  spec (derive_set in_word a set)
    (fun ds => forall x v, letter x = a -> has ds v <-> has set (x :: v)).
Proof.
  unfold derive_set. steps. intros x v ?. rewrite any_concat. apply (related_some Hsets). auto.
Qed.

#[global] Instance successor_spec ms a set : spec (successor ms a set) (steps_to ms a set).
Proof. unfold successor. steps. intros x v ? ?. rewrite has_tidy; auto. Qed.

Definition is_fair_merge (ms : merges) (t r : id) : Prop :=
  (has [r] [] <-> has [t] []) /\ forall x v, keeps ms v -> has [r] (x :: v) <-> has [t] (x :: v).

Instance check_merge_spec ms t r : spec (check_merge ms t r) (fun _ => is_fair_merge ms t r).
Proof.
  unfold check_merge. do 3 step. eapply spec_weaken.
  - apply (each_below_spec _ _
             (fun a => exists set, steps_to ms a [t] set /\ steps_to ms a [r] set)).
    intros a. apply spec_on_failure. steps. reflect_tests. subst. eauto.
  - intros [] alike. reflect_tests. subst. split; [tauto|]. intros x v ?.
    destruct (alike _ (letter_bound x)) as (set & Ht & Hr). now rewrite <- (Ht x v), <- (Hr x v).
Qed.

#[global] Instance check_merges_spec u : spec (check_merges u) (fun ms => forall v, keeps ms v).
Proof.
  step_loop (fun read : merges * list (id * id * nat) =>
               forall t r, get (fst read) t = Some r -> exists line, In (t, r, line) (snd read)).
  - easy.
  - intros read listed. unfold read_merge. steps. intros t' r'. simpl. rewrite get_set.
    destruct (Nat.eqb_spec t' (fst t)) as [->|]; [intros [= <-] | intros []%listed]; eauto.
  - intros [ms list] listed. simpl in *. steps. intros v.
    induction v; intros t; unfold merged; (destruct (get ms t) as [r|] eqn:E; [|easy]);
      apply listed in E as (line & E%in_rev'%H); rewrite <- !any_one; now apply E.
Qed.

Lemma has_text_spec s : forall set,
  spec (has_text set s) (fun b => b = true <-> exists v, map code v = s /\ has set v).
Proof.
  induction s as [|c s IH]; intros set; simpl; steps.
  - rewrite Hr. split; [now exists [] | now intros (v & ->%map_eq_nil & ?)].
  - rewrite Hr. split.
    + intros (v & <- & H). exists (Build_symbol c n E :: v). split; [easy|].
      rewrite has_tidy_unmerged in H. now apply Hds.
    + intros ([|x v] & [= <- <-] & ?). exists v. split; [easy|].
      rewrite has_tidy_unmerged, (Hds x); [easy|]. rewrite (listed x) in E. congruence.
  - split; [easy|]. intros ([|x v] & [= <- <-] & ?). now rewrite (listed x) in E.
Qed.

#[global] Instance matches_spec o s :
  spec (matches o s) (fun b => means o -> (b = true <-> member s (snd o))).
Proof.
  eapply spec_weaken; [apply has_text_spec|]. intros b Hb Ho. rewrite Hb.
  split; intros (v & ? & H); exists v; rewrite any_one in *; split; auto; now apply Ho.
Qed.

End Proofs.
