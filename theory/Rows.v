(** Proofs by rows. The rows are closed under successors, so by induction on the word each row's
    state has the right output after every word. *)
From Reprove Require Export Dfa.

(** A state, and a set for each rule. *)
Definition row : Type := nat * list (list id).
Record rows := { row_at : table row; row_count : nat }.

Fixpoint first_accepting (sets : list (list id)) : action nat :=
  match sets with
  | [] => ret 0
  | set :: sets =>
      here <- set_accepts set ;;
      if here then ret 1 else i <- first_accepting sets ;; ret (if i =? 0 then 0 else S i)
  end.

(** Only chooses between two messages: whether the sets agree as far as [found] has members. *)
Fixpoint starts_alike (found named : list (list id)) : bool :=
  match found, named with
  | set :: rest, set' :: named =>
      if same_numbers set set' then starts_alike rest named else forallb is_nil found
  | _, _ => true
  end.

Section Programs.
Context {L : letter_count}.

Definition read_targets : action (list (range * nat)) :=
  read <- while has_field (fun read =>
    r <- read_letters ;; target <- read_number ;;
    expect (fst r =? fst read) "a row skips or repeats a letter" ;;
    ret (S (snd r), (r, target) :: snd read)) (0, []) ;;
  expect (fst read =? letters) "a row lacks the last letter" ;; ret (rev' (snd read)).

Section Checking.
Variables (A : automaton) (ms : merges).

Definition check_edge (from : row) (a target : nat) (rs : rows) : action rows :=
  expect (target <=? row_count rs) "rows must count up in order of first use" ;;
  sets <- map_each (successor ms a) (snd from) ;;
  if target =? row_count rs
  then ret {| row_at := set (row_at rs) target (next A (fst from) a, sets); row_count := S target |}
  else let named := get (row_at rs) target in
       require (fst named =? next A (fst from) a) "rows, rule 2: the row named has another state" ;;
       if same_list same_numbers sets (snd named) then ret rs
       else fail Wrong (if starts_alike sets (snd named)
                        then "rows, rule 2: the row named has a set too many"
                        else "rows, rule 2: the row named has another set").

Definition check_row (i : nat) (rs : rows) : action rows :=
  expect (i <? row_count rs) "rows, rule 3: the line has no row" ;;
  let from := get (row_at rs) i in
  targets <- read_targets ;; rule <- first_accepting (snd from) ;;
  require (output A (fst from) =? rule)
    "rows, rule 1: the state's output is not the first rule that accepts" ;;
  count_up (fun a rs => on_letter a (check_edge from a (lookup 0 targets a) rs)) 0 letters rs.

End Checking.

(** Starts after the `by rows` line. *)
Definition check_rows (rules : list id) (dfa : id) : action automaton :=
  A <- check_dfa dfa ;; ms <- check_merges tt ;; sets <- map_each (parts_of plenty) rules ;;
  let first := {| row_at := filled (0, map (tidy ms) sets); row_count := 1 |} in
  last <- while (take_proof_line "row")
            (fun now => rs <- check_row A ms (fst now) (snd now) ;; ret (S (fst now), rs))
            (0, first) ;;
  need (take_proof_line "qed") "expected `qed` after the rows" ;;
  require (fst last =? row_count (snd last)) "rows, rule 3: a row has no line" ;; ret A.

End Programs.

Section Proofs.
Context `{W : world}.

Instance first_accepting_spec sets :
  spec (first_accepting sets) (is_first (fun set => has set []) sets).
Proof.
  induction sets; simpl; steps; [easy | |]; apply is_first_cons; [tauto|].
  destruct i; simpl; rewrite <- Hhere; easy.
Qed.

Instance read_targets_spec : harmless read_targets.
Proof. unfold read_targets. skip_loop. now steps. Qed.

Definition is_row (rs : rows) (r : row) : Prop :=
  exists i, i < row_count rs /\ get (row_at rs) i = r.

Definition extends (rs rs' : rows) : Prop :=
  forall i, i < row_count rs -> i < row_count rs' /\ get (row_at rs') i = get (row_at rs) i.

Lemma extends_trans rs rs' rs'' : extends rs rs' -> extends rs' rs'' -> extends rs rs''.
Proof. intros H H' i [[? E]%H' E']%H. split; congruence. Qed.

Lemma extends_is_row rs rs' r : extends rs rs' -> is_row rs r -> is_row rs' r.
Proof. intros H (i & ?%H & <-). now exists i. Qed.

Section Checking.
Variables (A : automaton) (ms : merges).

Definition has_edge (rs : rows) (from : row) (a : nat) : Prop :=
  exists sets, Forall2 (steps_to ms a) (snd from) sets /\ is_row rs (next A (fst from) a, sets).

Definition is_closed (rs : rows) (r : row) : Prop :=
  is_first (fun set => has set []) (snd r) (output A (fst r)) /\
  forall a, a < letters -> has_edge rs r a.

Lemma extends_has_edge rs rs' r a : extends rs rs' -> has_edge rs r a -> has_edge rs' r a.
Proof. intros ? (sets & ? & ?). exists sets. eauto using extends_is_row. Qed.

Instance check_edge_spec from a target rs :
  spec (check_edge A ms from a target rs) (fun rs' => extends rs rs' /\ has_edge rs' from a).
Proof.
  unfold check_edge. steps; reflect_tests; (split; [|exists sets; split; [easy | exists target]]).
  - intros i ?. simpl. rewrite get_set. destruct (Nat.eqb_spec i target); [|split]; easy || lia.
  - simpl. rewrite get_set, Nat.eqb_refl. auto.
  - easy.
  - apply (same_list_true _ same_numbers_true) in E0 as ->. rewrite <- H0.
    split; [lia | apply surjective_pairing].
Qed.

Lemma check_row_spec i rs :
  spec (check_row A ms i rs)
    (fun rs' => i < row_count rs /\ extends rs rs' /\ is_closed rs' (get (row_at rs) i)).
Proof.
  unfold check_row. do 4 step. reflect_tests. subst. set (from := get _ i) in *. eapply spec_weaken.
  - apply (spec_count_up (fun n rs' => extends rs rs' /\ forall a, a < n -> has_edge rs' from a));
      [now split|].
    intros n rs' _ [? below]. apply spec_on_failure. step. destruct Hr.
    split; [eapply extends_trans; eauto|]. intros a ?. destruct (Nat.eq_dec a n) as [->|]; [easy|].
    eapply extends_has_edge, below; [easy | lia].
  - now intros ? [].
Qed.

Lemma closed_rows_are_right rs :
  (forall v, keeps ms v) -> (forall r, is_row rs r -> is_closed rs r) ->
  forall v r, is_row rs r -> is_first (fun set => has set v) (snd r) (output A (runs A (fst r) v)).
Proof.
  intros keep closed. induction v as [|x v IH]; intros r [here edge]%closed; [easy|].
  destruct (edge _ (letter_bound x)) as (sets & stepped & H%IH).
  revert H. apply (is_first_related _ _ stepped). auto.
Qed.

End Checking.

#[global] Instance check_rows_spec rules dfa :
  spec (check_rows rules dfa)
    (fun A => is_complete A /\ den dfa = Automaton A /\
              forall v, is_first (fun t => ⟦t⟧ [] v []) rules (output A (runs A 0 v))).
Proof.
  unfold check_rows. do 3 step.
  step_loop (fun now : nat * rows =>
               is_row (snd now) (0, map (tidy ms) sets) /\ fst now <= row_count (snd now) /\
               forall i, i < fst now -> is_closed A ms (snd now) (get (row_at (snd now)) i)).
  - simpl. split; [exists 0; auto | split; [lia | easy]].
  - intros [n rs] (? & _ & closed). simpl in *. eapply spec_bind; [apply check_row_spec|].
    intros rs' (small & more & ?). step. simpl.
    split; [eauto using extends_is_row | split; [now apply more|]]. intros i ?.
    destruct (more i) as [_ ->]; [lia|]. destruct (Nat.eq_dec i n) as [->|]; [easy|].
    destruct (closed i); [lia|]. split; eauto using extends_has_edge.
  - intros [n rs] (first & _ & closed). steps. simpl in *. reflect_tests. subst.
    do 2 (split; [easy|]). intros v.
    apply (is_first_related _ (fun set => has set v) Hsets); [intros ? ? E; apply E|].
    apply (is_first_related _ (fun set => has set v) (related_map (tidy ms) sets)).
    { intros ? ? ->. now apply has_tidy. }
    apply (closed_rows_are_right A ms rs Hms) with (2 := first). intros r (i & ? & <-). auto.
Qed.

End Proofs.
