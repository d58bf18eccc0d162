(** Proofs by order, as a program that establishes what Minimality.v assumes. The tables of parents
    and places are built without proof and then tested. Gap [g] is the one after place [g]. *)
From Reprove Require Export Minimality.

(** [f] on [n] numbers, then the minima of its pairs, and so on up. *)
Fixpoint levels (fuel n : nat) (f : nat -> nat) : list (nat -> nat) :=
  match fuel with
  | 0 => []
  | S fuel =>
      if n =? 0 then []
      else let pairs := tabulate (n / 2) (fun i => min (f (i + i)) (f (S (i + i)))) (filled 0) in
           f :: levels fuel (n / 2) (get pairs)
  end.

(** The least of [bound] and the values from [low] up to just before [high]. *)
Fixpoint lowest (ls : list (nat -> nat)) (low high bound : nat) : nat :=
  match ls with
  | f :: ls => if low <? high
               then lowest ls (S low / 2) (high / 2) (min bound (min (f low) (f (high - 1))))
               else bound
  | [] => bound
  end.

Record place := { state : nat; rank_before : nat; place_line : nat }.
Record places := { place_at : table place; place_number : table (option nat); place_count : nat }.

Section Programs.
Context {L : letter_count} (A : automaton).

(** For each state, the smallest state with an edge to it, and a letter of that edge. *)
Definition parents : table (nat * nat) :=
  fold_left (fun t p => fold_left (fun t e => set t (snd e) (p, fst (fst e))) (edges A p) t)
    (rev' (seq 0 (size A))) (filled (size A, 0)).

Definition check_parent (table : table (nat * nat)) (q : nat) : action unit :=
  if q =? 0 then ret tt
  else let (p, a) := get table q in
       require (p <? q) "order, rule 1: a state has no edge from a smaller one" ;;
       confirm ((a <? letters) && (next A p a =? q)).

Definition read_place (ps : places) : action places :=
  p <- read_number ;; rank <- read_number ;; line <- this_line ;;
  expect (p <? size A) "the DFA has no such state" ;;
  expect (is_unbounded (get (place_number ps) p)) "order, rule 2: a state has two places" ;;
  ret {| place_at := set (place_at ps) (place_count ps) (Build_place p rank line);
         place_number := set (place_number ps) p (Some (place_count ps));
         place_count := S (place_count ps) |}.

Section Gaps.
Variables (state_at place_of rank : nat -> nat) (ranks : list (nat -> nat)).

(** The lowest rank that the letters below [n] lead to, and whether it is crossed rightwards. *)
Fixpoint best (g n : nat) : nat * bool :=
  match n with
  | 0 => (rank g, true)
  | S a =>
      let so_far := best g a in
      let from := place_of (next A (state_at g) a) in
      let to := place_of (next A (state_at (S g)) a) in
      let r := lowest ranks (min from to) (max from to) (fst so_far) in
      if r <? fst so_far then (r, from <? to) else so_far
  end.

Definition check_gap (g : nat) : action unit :=
  let before := output A (state_at g) =? 0 in
  if eqb before (output A (state_at (S g)) =? 0)
  then let found := best g letters in
       require (fst found <? rank g) "order, rule 4: no letter leads to a lower gap" ;;
       require (snd found) "order, rule 4: the lowest gap is crossed leftwards"
  else require before "order, rule 3: an accepting state comes too early".

Definition is_placed (p : nat) : bool :=
  (place_of p <? size A) && (state_at (place_of p) =? p) && (state_at p <? size A).

End Gaps.

(** Starts after the `by order` line. *)
Definition check_order : action unit :=
  each_below (size A) (check_parent parents) ;;
  ps <- while (take_proof_line "place") read_place
          {| place_at := filled (Build_place 0 0 0); place_number := filled None;
             place_count := 0 |} ;;
  need (take_proof_line "qed") "expected `qed` after the places" ;;
  require (place_count ps =? size A) "order, rule 2: a state has no place" ;;
  let state_at i := state (get (place_at ps) i) in
  let place_of p := match get (place_number ps) p with Some i => i | None => 0 end in
  let rank g := rank_before (get (place_at ps) (S g)) in
  let ranks := levels (size A) (size A) rank in
  each_below (size A) (fun p => confirm (is_placed state_at place_of p)) ;;
  each_below (size A - 1) (fun g =>
    on_line (place_line (get (place_at ps) (S g))) (check_gap state_at place_of rank ranks g)).

End Programs.

Lemma halves n : n = n / 2 + n / 2 \/ n = S (n / 2 + n / 2).
Proof. pose proof (Nat.div_mod n 2). pose proof (Nat.mod_upper_bound n 2). lia. Qed.

Lemma lowest_is_least fuel : forall n f low high bound,
  n <= fuel -> high <= n ->
  let r := lowest (levels fuel n f) low high bound in
  r <= bound /\ (forall i, low <= i < high -> r <= f i) /\
  (r = bound \/ exists i, low <= i < high /\ r = f i).
Proof.
  induction fuel as [|fuel IH]; intros n f low high bound ? ?; cbn [levels].
  { simpl. intuition lia. }
  destruct (Nat.eqb_spec n 0); cbn [lowest]; [intuition lia|].
  destruct (Nat.ltb_spec low high); [|intuition lia].
  pose proof (halves n). pose proof (halves high). pose proof (halves (S low)).
  set (pairs := get (tabulate _ _ _)). set (bound' := min bound _).
  assert (pair : forall i, i < high / 2 -> pairs i = min (f (i + i)) (f (S (i + i)))).
  { intros i ?. unfold pairs. rewrite get_tabulate. destruct (Nat.ltb_spec i (n / 2)); lia. }
  destruct (IH (n / 2) pairs (S low / 2) (high / 2) bound') as (below & least & met); [lia ..|].
  set (r := lowest _ _ _ _) in *. split; [lia | split].
  - intros i ?. destruct (Nat.eq_dec i low) as [->|]; [lia|].
    destruct (Nat.eq_dec i (high - 1)) as [->|]; [lia|].
    pose proof (halves i) as half. specialize (least (i / 2)). rewrite pair in least by lia.
    destruct half as [E|E]; rewrite E; lia.
  - destruct met as [E | (i & ? & E)].
    + assert (r = bound \/ r = f low \/ r = f (high - 1)) as [|[|]] by lia;
        [now left | right; exists low | right; exists (high - 1)]; lia.
    + right. rewrite pair in E by lia. assert (r = f (i + i) \/ r = f (S (i + i))) as [|] by lia;
        [exists (i + i) | exists (S (i + i))]; lia.
Qed.

Section Proofs.
Context `{W : world} (A : automaton) (complete : is_complete A).

Instance check_parent_spec table q : spec (check_parent A table q) (fun _ => has_parent A q).
Proof. unfold check_parent, has_parent. steps; reflect_tests; eauto 6. Qed.

Section Gaps.
Variables (state_at place_of rank : nat -> nat).
Hypothesis placed : forall p, p < size A -> is_placed A state_at place_of p = true.

Notation lands := (lands A state_at place_of).
Notation ranks := (levels (size A) (size A) rank).

Lemma lands_bound i a : i < size A -> a < letters -> lands i a < size A.
Proof.
  intros Hi%placed [x <-]%letter_used. unfold is_placed in *. reflect_tests.
  specialize (placed (next A (state_at i) (letter x))). reflect_tests.
  apply (next_bound complete _ x), placed in H0. now reflect_tests.
Qed.

Lemma best_is_first g n : S g < size A -> n <= letters ->
  let (r, rightwards) := best A state_at place_of rank ranks g n in
  exists a, (forall b k, b < n -> separates k (lands g b) (lands (S g) b) ->
                         r < rank k \/ r = rank k /\ a <= b) /\ a <= n /\
            (r < rank g -> rightwards = true ->
             a < n /\ exists h, lands g a <= h < lands (S g) a /\ rank h = r).
Proof.
  intros small. induction n as [|n IH]; intros ?; cbn [best]; [exists 0; intuition lia|].
  fold (lands g n) (lands (S g) n). destruct (best _ _ _ _ _ g n) as [r rightwards]. cbn [fst].
  destruct IH as (a & first & ? & crossed); [lia|].
  pose proof (lands_bound g n). pose proof (lands_bound (S g) n).
  destruct (lowest_is_least (size A) (size A) rank (min (lands g n) (lands (S g) n))
              (max (lands g n) (lands (S g) n)) r) as (_ & least & met); [lia ..|].
  set (r' := lowest _ _ _ _) in *. unfold separates in *.
  destruct (Nat.ltb_spec r' r); [exists n | exists a]; (split; [|split; [lia|]]).
  1, 3: intros b k ? ?; specialize (first b k); specialize (least k);
    destruct (Nat.eq_dec b n) as [->|]; lia.
  - intros _ ?%Nat.ltb_lt. split; [lia|]. destruct met as [|(h & ? & ?)]; [|exists h]; lia.
  - intros low right. destruct (crossed low right). split; [lia | easy].
Qed.

Lemma check_gap_spec g :
  spec (check_gap A state_at place_of rank ranks g)
    (fun _ => S g < size A -> is_good_gap A state_at place_of rank g).
Proof.
  unfold check_gap, is_good_gap, rejects. steps; intros small; rewrite <- !Nat.eqb_eq.
  - right. apply eqb_prop in E as ->. split; [easy|]. reflect_tests.
    pose proof (best_is_first g letters small (le_n _)) as first. destruct (best _ _ _ _ _ _ _).
    destruct first as (a & ? & _ & (? & h & ? & <-)); try easy. now exists a, h.
  - left. rewrite Hr in *. now destruct (output A (state_at (S g)) =? 0).
Qed.

End Gaps.

Lemma check_order_spec : spec (check_order A) (fun _ => needs_states (Automaton A) (size A)).
Proof.
  unfold check_order. step. unfold read_place. skip_loop. do 3 step. rename H1 into placed.
  eapply spec_weaken; [apply each_below_spec; intros; apply on_line_spec, check_gap_spec, placed|].
  intros ? good. apply reduced_is_minimal; try easy.
  eapply order_tells_apart; [easy | | | intros; apply good; lia];
    intros p Hp%placed; unfold is_placed in Hp; now reflect_tests.
Qed.

End Proofs.
