(** The lines that define things: the alphabet, and terms. Each term number gets a term in the store
    and the term as it was written, which is the one that claims mention. *)
From Reprove Require Export Mirror Reader Step.

(** The ranges so far, latest first; how many letters they use; and the first code above them. *)
Record partition := { parts : list (range * nat); used : nat; first_free : nat }.

Definition read_symbols (p : partition) : action partition :=
  r <- read_range ;; a <- read_number ;;
  expect (first_free p <=? fst r) "the ranges of symbols must ascend" ;;
  expect (a <=? used p) "letters must count up in order of first use" ;;
  ret {| parts := (r, a) :: parts p; used := if a =? used p then S a else used p;
         first_free := S (snd r) |}.

(** [names] gives, for some codes, where their text is in the certificate. *)
Record header := { is_bytes : bool; symbols : partition; names : list (nat * (nat * nat)) }.

Definition read_header : action header :=
  need (take_line "reprove-certificate") "this is not a reprove certificate" ;;
  need (take_field "1") "only version 1 of the format is known" ;;
  more <- has_field ;; expect (negb more) "the line goes on; lines must end in LF or CRLF" ;;
  need (take_line "alphabet") "expected `alphabet`" ;;
  bytes <- take_field "bytes" ;;
  need (if bytes then ret true else take_field "unicode") "expected `unicode` or `bytes`" ;;
  symbols <- while (take_line "symbols") read_symbols
               {| parts := []; used := 0; first_free := 0 |} ;;
  names <- many (take_line "name") (code <- read_number ;; name <- read_name ;; ret (code, name)) ;;
  ret {| is_bytes := bytes; symbols := symbols; names := names |}.

Section Terms.
Context {L : letter_count}.

Definition read_term : action operand :=
  number <- read_number ;; found <- inspect (fun s => get (definitions s) number) ;;
  match found with Some o => ret o | None => fail Unreadable "there is no such term yet" end.

Definition define_as (s : shape) (written : term) : action unit :=
  t <- plain s ;; define (t, written).

Definition read_class : action unit :=
  backwards <- while has_field (fun class =>
    r <- read_letters ;;
    expect (match class with [] => true | last :: _ => S (snd last) <? fst r end)
      "the ranges of a class must ascend and not touch" ;;
    ret (r :: class)) [] ;;
  let class := rev' backwards in define_as (SLetters class) (Letters class).

Definition read_cat : action unit :=
  r <- read_term ;; s <- read_term ;; define_as (SCat (fst r) (fst s)) (Cat (snd r) (snd s)).

Definition read_bound : action (option nat) :=
  unbounded <- take_field "*" ;; if unbounded then ret None else n <- read_number ;; ret (Some n).

Definition read_rep : action unit :=
  r <- read_term ;; m <- read_number ;; n <- read_bound ;;
  expect (is_ordered m n) "a repeat's counts run backwards" ;;
  define_as (SRep (fst r) m n) (Rep (snd r) m n).

Definition read_junction (is_or : bool) : action unit :=
  os <- many has_field read_term ;;
  define_as (SJunction is_or (sort_set (map fst os)))
    (if is_or then Or (map snd os) else And (map snd os)).

Definition read_not : action unit := r <- read_term ;; define_as (SNot (fst r)) (Not (snd r)).

Definition read_look (is_ahead : bool) : action unit :=
  r <- read_term ;;
  define_as (SLook is_ahead (fst r)) (if is_ahead then Ahead (snd r) else Behind (snd r)).

Definition read_state (size : nat) : action nat :=
  p <- read_number ;; expect (p <? size) "the automaton has no such state" ;; ret p.

Definition read_state_line (size : nat) : action (nat * list (range * nat)) :=
  need (take_line "state") "expected `state`" ;; output <- read_number ;;
  edges <- many has_field (r <- read_letters ;; q <- read_state size ;; ret (r, q)) ;;
  ret (output, edges).

Definition define_stored (t : id) : action unit := n <- look t ;; define (t, tree n).

Definition define_automaton (t : id) (size : nat) : action unit :=
  define_stored t ;; each_below size (fun p => state <- plain (SState t p) ;; define_stored state).

Definition read_automaton : action unit :=
  size <- read_number ;; initial <- many has_field (read_state size) ;;
  states <- count_up (fun p states => state <- read_state_line size ;; ret (set states p state))
              0 size (filled (0, [])) ;;
  t <- plain (SAutomaton {| size := size; initial := initial; output p := fst (get states p);
                            edges p := snd (get states p) |} false) ;;
  define_automaton t size.

Definition read_reverse : action unit :=
  o <- read_term ;; n <- look (fst o) ;;
  match shape_of n with
  | SAutomaton A false => t <- make_reverse (fst o) ;; define_automaton t (size A)
  | _ => fail Unreadable "only an `automaton` can be reversed"
  end.

(** Reads the line with the first reader whose keyword it has, and says whether there was one. *)
Fixpoint dispatch (readers : list (string * action unit)) : action bool :=
  match readers with
  | [] => ret false
  | (keyword, reader) :: others =>
      taken <- take_field keyword ;; if taken then reader ;; ret true else dispatch others
  end.

Definition term_readers : list (string * action unit) :=
  [("class", read_class); ("cat", read_cat); ("rep", read_rep); ("or", read_junction true);
   ("and", read_junction false); ("not", read_not); ("ahead", read_look true);
   ("behind", read_look false); ("automaton", read_automaton); ("reverse", read_reverse)]%string.

Definition read_term_lines : action unit := while (start_line ;; dispatch term_readers) ret tt.

(** Term lines may come first. *)
Definition take_proof_line (keyword : string) : action bool :=
  taken <- take_line keyword ;; if taken then ret true else read_term_lines ;; take_field keyword.

End Terms.

Definition is_partition (p : partition) : Prop :=
  let letter_in := @letter_of {| ranges := parts p |} in
  (forall code a, letter_in code = Some a -> a < used p) /\
  (forall a, a < used p -> exists code, code < first_free p /\ letter_in code = Some a).

Section Proofs.
Context `{W : world}.

Lemma read_symbols_spec p : is_partition p -> spec (read_symbols p) is_partition.
Proof.
  intros [bounded onto]. unfold read_symbols. steps. reflect_tests.
  unfold is_partition, letter_of in *. simpl in *. split.
  - intros code b. destruct (within r code); [intros [= <-] | intros ?%bounded];
      destruct (Nat.eqb_spec a (used p)); lia.
  - intros b Hb. destruct (Nat.eq_dec b a) as [->|].
    + exists (fst r). rewrite (proj2 (within_true r (fst r))) by lia. split; [lia | easy].
    + destruct (onto b) as (code & ? & ?); [destruct (Nat.eqb_spec a (used p)); lia|]. exists code.
      destruct (within r code) eqn:E; [apply within_true in E; lia | split; [lia | easy]].
Qed.

Lemma read_header_spec : spec read_header (fun h => is_partition (symbols h)).
Proof.
  unfold read_header. do 6 step.
  assert (harmless (if bytes then ret true else take_field "unicode")) by now steps. step.
  step_loop is_partition; [now split | apply read_symbols_spec|]. intros.
  eapply spec_bind; [apply (many_spec _ _ (fun _ => True)); now steps | intros; now step].
Qed.

#[global] Instance read_term_spec : spec read_term means.
Proof.
  unfold read_term. step.
  eapply spec_bind with (P := fun found => forall o, found = Some o -> means o).
  - apply spec_inspect. intros s (_ & _ & H). apply H.
  - intros. steps. auto.
Qed.

Lemma define_as_spec s written : M (build den s) == M written -> harmless (define_as s written).
Proof. intros. unfold define_as. step. apply spec_define. unfold means. simpl. now rewrite Ht. Qed.

Lemma means_related os :
  Forall means os -> Forall2 (fun t t' => ⟦t⟧ == M t') (map fst os) (map snd os).
Proof. induction 1; simpl; auto. Qed.

Lemma junction_means is_or os :
  Forall means os ->
  joined is_or (map fst os) == M (if is_or then Or (map snd os) else And (map snd os)).
Proof.
  intros H%means_related u v w. symmetry.
  destruct is_or; [rewrite M_or; apply (related_some H) | rewrite M_and; apply (related_all H)];
    intros ? ? E; symmetry; apply E.
Qed.

Instance read_bound_spec : harmless read_bound.
Proof. unfold read_bound. now steps. Qed.

Instance read_state_spec size : harmless (read_state size).
Proof. unfold read_state. now steps. Qed.

Instance read_state_line_spec size : harmless (read_state_line size).
Proof.
  unfold read_state_line.
  assert (harmless (r <- read_letters ;; q <- read_state size ;; ret (r, q))) by now steps.
  now steps.
Qed.

Instance define_stored_spec t : harmless (define_stored t).
Proof. unfold define_stored. step. destruct Hn as (_ & -> & _). now apply spec_define. Qed.

Instance define_automaton_spec t size : harmless (define_automaton t size).
Proof.
  unfold define_automaton. step.
  eapply spec_weaken; [apply (each_below_spec _ _ (fun _ => True)); intros; now steps | easy].
Qed.

Lemma term_readers_spec : Forall (fun r => harmless (snd r)) term_readers.
Proof.
  assert (junction : forall is_or, harmless (read_junction is_or)).
  { intros. unfold read_junction. step. apply define_as_spec.
    now rewrite M_junction, joined_sort, junction_means. }
  assert (look : forall is_ahead, harmless (read_look is_ahead)).
  { intros. unfold read_look. step. apply define_as_spec.
    destruct is_ahead; [now apply ahead_proper | now apply behind_proper]. }
  repeat apply Forall_cons; try apply Forall_nil; cbn [snd]; auto.
  - unfold read_class. skip_loop. now apply define_as_spec.
  - unfold read_cat. do 2 step. now apply define_as_spec, sequence_proper.
  - unfold read_rep. do 4 step. now apply define_as_spec, repeats_proper.
  - unfold read_not. step. apply define_as_spec. intros u v w. simpl. now rewrite (Hr u v w).
  - unfold read_automaton. do 2 step.
    eapply spec_bind; [apply (spec_count_up (fun _ _ => True)); [easy|]|]; intros; now steps.
  - unfold read_reverse. now steps.
Qed.

#[global] Instance read_term_lines_spec : harmless read_term_lines.
Proof.
  apply while_harmless; [step | intros; now step].
  induction term_readers_spec as [|[]]; simpl in *; now steps.
Qed.

#[global] Instance take_proof_line_spec keyword : harmless (take_proof_line keyword).
Proof. unfold take_proof_line. now steps. Qed.

End Proofs.
