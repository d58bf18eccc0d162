(** The format's table of questions and answers. Each checker here returns a question and an answer
    of Specification.v, and is proved to return only pairs that hold. *)
From Reprove Require Export Claims Order Rows Tokens.

Inductive form :=
  FMatch | FEmpty | FSubset | FEquiv | FOverlap | FDescribe | FMinimise | FAudit | FLex | FScan.

(** A question as read. A mode is a question's number and the modes to go on in. *)
Record posed := {
  form_of : form;
  operands : list operand;
  text_of : text;
  modes_of : list (nat * list nat)
}.

Definition verified : Type := question * answer.

Section Programs.
Context {sigma : alphabet} {L : letter_count}.

Definition take_by : action unit := need (take_proof_line "by") "expected `by`".
Definition take_answer_line : action unit := need (take_proof_line "answer") "expected `answer`".

Definition check_inclusion (l r : id) : action unit := take_by ;; check_claims [(l, r)].
Definition check_both_ways (l r : operand) : action unit :=
  check_claims [(fst l, fst r); (fst r, fst l)].

Definition require_in (o : operand) (s : text) (reason : string) : action unit :=
  b <- matches o s ;; require b reason.
Definition require_out (o : operand) (s : text) (reason : string) : action unit :=
  b <- matches o s ;; require (negb b) reason.

Definition check_match (t : operand) (s : text) : action answer :=
  yes <- take_field "yes" ;;
  if yes then require_in t s "match: the word is not in the term" ;; ret Yes
  else need (take_field "no") "match: expected `yes` or `no`" ;;
       require_out t s "match: the word is in the term" ;; ret No.

Definition check_empty (t : operand) : action answer :=
  yes <- take_field "yes" ;;
  if yes then check_inclusion (fst t) NOTHING ;; ret Yes
  else need (take_field "no") "empty: expected `yes` or `no`" ;; s <- read_numbers ;;
       require_in t s "empty: the witness is not in the term" ;; ret (InLeft s).

Definition check_difference (inside outside : operand) : action text :=
  s <- read_numbers ;; require_in inside s "the witness is not on the side that should have it" ;;
  require_out outside s "the witness is on both sides" ;; ret s.

Definition check_subset (l r : operand) : action answer :=
  yes <- take_field "yes" ;;
  if yes then check_inclusion (fst l) (fst r) ;; ret Yes
  else need (take_field "no") "subset: expected `yes` or `no`" ;;
       s <- check_difference l r ;; ret (InLeft s).

Definition check_equiv (l r : operand) : action answer :=
  yes <- take_field "yes" ;;
  if yes then take_by ;; check_both_ways l r ;; ret Yes
  else in_left <- take_field "left" ;;
       if in_left then s <- check_difference l r ;; ret (InLeft s)
       else need (take_field "right") "equiv: expected `yes`, `left` or `right`" ;;
            s <- check_difference r l ;; ret (InRight s).

Definition check_overlap (l r : operand) : action answer :=
  no <- take_field "no" ;;
  if no then both <- make_and (fst l) (fst r) ;; check_inclusion both NOTHING ;; ret No
  else need (take_field "yes") "overlap: expected `yes` or `no`" ;; s <- read_numbers ;;
       require_in l s "overlap: the witness is not in the first term" ;;
       require_in r s "overlap: the witness is not in the second term" ;; ret (InBoth s).

Definition read_answer_term : action operand :=
  need (take_field "term") "expected `term`" ;; r <- read_term ;; take_by ;; ret r.

Definition check_description (t : operand) : action operand :=
  r <- read_answer_term ;; by_rows <- take_field "rows" ;;
  if by_rows then A <- check_rows [fst t] (fst r) ;; ret r else check_both_ways t r ;; ret r.

Definition check_describe (t : operand) : action answer :=
  r <- check_description t ;; ret (Term (snd r)).

Definition check_minimise (t : operand) : action answer :=
  r <- check_description t ;; take_by ;; need (take_field "order") "expected a proof by order" ;;
  A <- check_dfa (fst r) ;; check_order A ;; ret (Term (Automaton A)).

Definition check_lex (rules : list operand) : action answer :=
  r <- read_answer_term ;; need (take_field "rows") "expected a proof by rows" ;;
  A <- check_rows (map fst rules) (fst r) ;; ret (Term (Automaton A)).

Section Audit.
Variable rules : list operand.

Definition rule (i : nat) : operand := nth (i - 1) rules (NOTHING, Nothing).

Definition read_rule : action nat :=
  i <- read_number ;; expect ((0 <? i) && (i <=? length rules)) "there is no such rule" ;; ret i.

Definition check_live : action finding :=
  i <- read_rule ;; s <- read_numbers ;;
  require_in (rule i) s "audit: the word is not in the rule" ;;
  each (fun o => require_out o s "audit: an earlier rule has the word") (firstn (i - 1) rules) ;;
  ret (Live i s).

Definition read_earlier (i : nat) : action nat :=
  j <- read_rule ;; require (j <? i) "audit: a covering rule is not an earlier one" ;; ret j.

Definition check_dead : action finding :=
  i <- read_rule ;; js <- many has_field (read_earlier i) ;;
  covering <- make_junction true (map fst (map rule js)) ;;
  check_inclusion (fst (rule i)) covering ;; ret (Dead i js).

Definition check_finding : action finding :=
  live <- take_field "live" ;;
  if live then f <- check_live ;; take_answer_line ;; ret f
  else need (take_field "dead") "audit: expected `live`, `dead` or `done`" ;;
       f <- check_dead ;; take_answer_line ;; ret f.

Definition not_done : action bool := done <- take_field "done" ;; ret (negb done).

Definition check_audit : action answer := fs <- many not_done check_finding ;; ret (Findings fs).

End Audit.

Definition find_lexer (earlier : list verified) (m : nat * list nat) : action (mode * automaton) :=
  match nth_error earlier (fst m) with
  | Some (Lex rules, Term (Automaton A)) =>
      check_complete A ;; ret ({| source := fst m; rules_of := rules; next_modes := snd m |}, A)
  | _ => impossible
  end.

Definition check_scan (earlier : list verified) (q : posed) : action verified :=
  need (take_field "tokens") "expected `tokens`" ;;
  lexers <- map_each (find_lexer earlier) (modes_of q) ;; ts <- check_tokens lexers (text_of q) ;;
  ret (Scan (text_of q) (map fst lexers), Tokens ts).

Definition answering (q : question) (check : action answer) : action verified :=
  a <- check ;; ret (q, a).

(** [earlier] has the latest first. *)
Definition check_answer (earlier : list verified) (q : posed) : action verified :=
  take_answer_line ;;
  match form_of q, operands q with
  | FMatch, [t] => answering (Match (snd t) (text_of q)) (check_match t (text_of q))
  | FEmpty, [t] => answering (Empty (snd t)) (check_empty t)
  | FSubset, [l; r] => answering (Subset (snd l) (snd r)) (check_subset l r)
  | FEquiv, [l; r] => answering (Equiv (snd l) (snd r)) (check_equiv l r)
  | FOverlap, [l; r] => answering (Overlap (snd l) (snd r)) (check_overlap l r)
  | FDescribe, [t] => answering (Describe (snd t)) (check_describe t)
  | FMinimise, [t] => answering (Minimise (snd t)) (check_minimise t)
  | FAudit, rules => answering (Audit (map snd rules)) (check_audit rules)
  | FLex, rules => answering (Lex (map snd rules)) (check_lex rules)
  | FScan, _ => check_scan (rev' earlier) q
  | _, _ => impossible
  end.

End Programs.

Section Proofs.
Context `{W : world}.

Definition is_true_claim (c : verified) : Prop := holds (fst c) (snd c).

Lemma means_language o v : means o -> language (snd o) v <-> ⟦fst o⟧ [] v [].
Proof. intros H. symmetry. apply H. Qed.

Instance take_by_spec : harmless take_by := need_spec _ _ _.
Instance take_answer_line_spec : harmless take_answer_line := need_spec _ _ _.

Instance check_inclusion_spec l r :
  spec (check_inclusion l r) (fun _ => forall v, ⟦l⟧ [] v [] -> ⟦r⟧ [] v []).
Proof. unfold check_inclusion. steps. apply (Hr (l, r)). now left. Qed.

Instance check_both_ways_spec l r :
  spec (check_both_ways l r) (fun _ => means l -> means r -> equivalent (snd l) (snd r)).
Proof.
  unfold check_both_ways. step. intros ? ? v. rewrite !means_language by easy.
  split; apply (Hr (_, _)); simpl; auto.
Qed.

Instance require_in_spec o s reason :
  spec (require_in o s reason) (fun _ => means o -> member s (snd o)).
Proof. unfold require_in. steps. tauto. Qed.

Instance require_out_spec o s reason :
  spec (require_out o s reason) (fun _ => means o -> ~ member s (snd o)).
Proof. unfold require_out. steps. reflect_tests. subst. now intros <-%Hb. Qed.

Instance check_difference_spec l r :
  spec (check_difference l r)
    (fun s => means l -> means r -> member s (snd l) /\ ~ member s (snd r)).
Proof. unfold check_difference. steps. auto. Qed.

Instance read_answer_term_spec : spec read_answer_term means.
Proof. unfold read_answer_term. now steps. Qed.

Lemma check_match_spec t s : means t -> spec (check_match t s) (holds (Match (snd t) s)).
Proof. intros. unfold check_match. steps; simpl; auto. Qed.

Lemma check_empty_spec t : means t -> spec (check_empty t) (holds (Empty (snd t))).
Proof.
  intros Ht. unfold check_empty. steps; simpl; auto. intros v Hv%Ht%H. now constants.
Qed.

Lemma check_subset_spec l r :
  means l -> means r -> spec (check_subset l r) (holds (Subset (snd l) (snd r))).
Proof.
  intros. unfold check_subset. steps; simpl; auto. intros v. rewrite !means_language; auto.
Qed.

Lemma check_equiv_spec l r :
  means l -> means r -> spec (check_equiv l r) (holds (Equiv (snd l) (snd r))).
Proof. intros. unfold check_equiv. steps; simpl; auto. Qed.

Lemma check_overlap_spec l r :
  means l -> means r -> spec (check_overlap l r) (holds (Overlap (snd l) (snd r))).
Proof.
  intros Hl Hr. unfold check_overlap. steps; simpl; auto. intros v ?%Hl ?%Hr.
  constants. now apply (H v), Hboth.
Qed.

Instance check_description_spec t :
  spec (check_description t) (fun r => means r /\ (means t -> equivalent (snd t) (snd r))).
Proof.
  unfold check_description. steps; (split; [easy|]); auto. destruct HA as (complete & E & first).
  intros Ht v. rewrite !means_language, E by easy. fold (language (Automaton A) v).
  specialize (first v). rewrite is_first_cons in first. rewrite (language_runs complete).
  destruct (output _ _) as [|[|[|]]]; try easy; now destruct first as [_ [(? & ? & _) _]].
Qed.

Lemma check_describe_spec t : means t -> spec (check_describe t) (holds (Describe (snd t))).
Proof. intros. unfold check_describe. steps. simpl. tauto. Qed.

Lemma check_minimise_spec t : means t -> spec (check_minimise t) (holds (Minimise (snd t))).
Proof.
  intros Ht. unfold check_minimise. do 4 step. destruct Hr as [Hr same], HA as [E complete].
  eapply spec_bind; [apply (check_order_spec A complete)|]. intros ? minimal. step.
  assert (alike : equivalent (snd t) (Automaton A)).
  { intros v. now rewrite (same Ht v), means_language, E. }
  split; [easy | split; [now apply complete_is_dfa|]].
  intros m next final ? ? other. apply (minimal m next final); auto. intros v. now rewrite other.
Qed.

Lemma check_lex_spec rules :
  Forall means rules -> spec (check_lex rules) (holds (Lex (map snd rules))).
Proof.
  intros related%means_related. unfold check_lex. steps. destruct HA as (complete & _ & first).
  split; [now apply complete_is_dfa|]. intros v q ->%(path_runs complete); [|apply complete].
  generalize (first v). apply (is_first_related _ _ related). intros ? ? E. symmetry. apply E.
Qed.

Section Audit.
Variables (rules : list operand).
Hypothesis all_mean : Forall means rules.

Lemma rule_means i : means (rule rules i).
Proof.
  unfold rule. destruct (nth_in_or_default (i - 1) rules (NOTHING, Nothing)) as [| ->].
  - now apply (proj1 (Forall_forall _ _) all_mean).
  - unfold means. simpl. now constants.
Qed.

Lemma rule_written i : nth (i - 1) (map snd rules) Nothing = snd (rule rules i).
Proof. apply (map_nth snd rules (NOTHING, Nothing)). Qed.

Instance read_rule_spec : spec (read_rule rules) (fun i => 0 < i <= length rules).
Proof. unfold read_rule. steps. now reflect_tests. Qed.

Instance read_earlier_spec i : spec (read_earlier rules i) (fun j => 0 < j < i).
Proof. unfold read_earlier. steps. now reflect_tests. Qed.

Instance check_live_spec : spec (check_live rules) (is_found (map snd rules)).
Proof.
  unfold check_live. steps. split; [easy|]. specialize (H (rule_means i)).
  rewrite <- rule_written in H. destruct i as [|j]; [lia|]. replace (S j - 1) with j in * by lia.
  split.
  - eexists. split; [apply nth_error_nth'; rewrite map_length; apply Hi | eassumption].
  - rewrite firstn_map. intros t (o & <- & early)%in_map_iff. apply (H0 o early).
    apply (proj1 (Forall_forall _ _) all_mean). rewrite <- (firstn_skipn j). auto with datatypes.
Qed.

Instance check_dead_spec : spec (check_dead rules) (is_found (map snd rules)).
Proof.
  unfold check_dead. steps. split; [now apply Forall_forall|]. intros v.
  rewrite (map_ext _ _ rule_written), rule_written, <- (map_map (rule rules) snd).
  intros Hv%rule_means%H%Hcovering. apply (junction_means true); [|easy].
  apply Forall_forall. intros ? (j & <- & _)%in_map_iff. apply rule_means.
Qed.

Lemma check_audit_spec : spec (check_audit rules) (holds (Audit (map snd rules))).
Proof.
  assert (harmless not_done) by (unfold not_done; now steps).
  assert (spec (check_finding rules) (is_found (map snd rules)))
    by (unfold check_finding; now steps).
  unfold check_audit. steps. simpl. now rewrite <- Forall_forall.
Qed.

End Audit.

Lemma check_scan_spec earlier q :
  (forall c, In c earlier -> is_true_claim c) -> spec (check_scan earlier q) is_true_claim.
Proof.
  intros hold. assert (forall m, spec (find_lexer earlier m) is_lexer_for).
  { intros m. unfold find_lexer. steps; try easy. apply nth_error_In, hold in E as [_ lexer].
    intros v. apply lexer, path_runs; [easy | apply H | easy]. }
  unfold check_scan. do 2 step. eapply spec_bind; [apply check_tokens_spec | intros; now step].
  clear - Hlexers. induction Hlexers; auto.
Qed.

Lemma check_answer_spec earlier q :
  (forall c, In c earlier -> is_true_claim c) -> Forall means (operands q) ->
  spec (check_answer earlier q) is_true_claim.
Proof.
  intros hold mean.
  assert (answers : forall q check, spec check (holds q) -> spec (answering q check) is_true_claim).
  { intros. unfold answering. now steps. }
  unfold check_answer. step. destruct (form_of q).
  1-7: destruct mean as [|? ? ? [|? ? ? []]];
    try (eapply spec_weaken; [apply impossible_spec | easy]).
  all: auto using check_match_spec, check_empty_spec, check_subset_spec, check_equiv_spec,
      check_overlap_spec, check_describe_spec, check_minimise_spec, check_audit_spec,
      check_lex_spec.
  apply check_scan_spec. intros c. rewrite in_rev'. auto.
Qed.

End Proofs.
