(** Longest-match tokens, checked by running certified DFAs. As in checker/tokens.c, the modes,
    states and positions from which nothing is accepted are remembered, to keep the time linear. *)
From Coq Require Eqdep_dec.
From Reprove Require Export Dfa.

(** For each position, pairs of a mode and the state reached by the symbol there. *)
Definition barren := table (list (nat * nat)).

Record progress := {
  in_mode : nat;
  position : nat;
  remaining : text;
  found : list (nat * nat); (* the latest first *)
  seen : barren
}.

Section Programs.
Context {sigma : alphabet} {L : letter_count}.

(** [None] after a symbol outside the alphabet. *)
Definition advance (A : automaton) (state : option nat) (code : nat) : option nat :=
  match state, letter_of code with Some p, Some a => Some (next A p a) | _, _ => None end.

Definition output_of (A : automaton) (state : option nat) : nat :=
  match state with Some p => output A p | None => 0 end.

(** [None] if the DFA accepts after one or more symbols of [rest]. *)
Fixpoint run_on (A : automaton) (i : nat) (state : option nat) (at_ : nat) (rest : text)
    (known : barren) : option barren :=
  match rest with
  | [] => Some known
  | code :: rest =>
      match advance A state code with
      | None => Some known
      | Some q =>
          if is_dead A q || existsb (same_range (i, q)) (get known at_) then Some known
          else if output A q =? 0
          then option_map (fun known => push known at_ (i, q))
                 (run_on A i (Some q) (S at_) rest known)
          else None
      end
  end.

Variable lexers : list (mode * automaton).

Definition check_token (total : nat) (now : progress) : action progress :=
  match nth_error lexers (in_mode now) with
  | None => impossible
  | Some (m, A) =>
      stop <- read_number ;; rule <- read_number ;;
      expect (stop <=? total) "the token ends after the word" ;;
      match (if rule =? 0 then None else nth_error (next_modes m) (rule - 1)) with
      | None => fail Unreadable "the mode has no such rule"
      | Some following =>
          require (position now <? stop) "tokens: the token is empty" ;;
          let rest := skipn (stop - position now) (remaining now) in
          let state :=
            fold_left (advance A) (firstn (stop - position now) (remaining now)) (Some 0) in
          require (output_of A state =? rule) "tokens: the rule is not the first to match" ;;
          match run_on A (in_mode now) state stop rest (seen now) with
          | None => fail Wrong "tokens: there is a longer match"
          | Some known => ret (Build_progress following stop rest ((stop, rule) :: found now) known)
          end
      end
  end.

Definition check_tokens (s : text) : action (list (nat * nat)) :=
  last <- while (take_proof_line "token") (check_token (length s))
            (Build_progress 0 0 s [] (filled [])) ;;
  need (take_proof_line "qed") "expected `qed` after the tokens" ;;
  match nth_error lexers (in_mode last) with
  | None => impossible
  | Some (_, A) =>
      match run_on A (in_mode last) (Some 0) (position last) (remaining last) (seen last) with
      | None => fail Wrong "tokens: another token follows the last"
      | Some _ => ret (rev' (found last))
      end
  end.

End Programs.

Lemma skipn_add {X} n m : forall l : list X, skipn m (skipn n l) = skipn (n + m) l.
Proof. induction n; intros [|]; simpl; auto using skipn_nil. Qed.

Section Proofs.
Context `{W : world}.

Lemma advance_none A s : fold_left (advance A) s None = None.
Proof. induction s; auto. Qed.

Lemma advance_word A v : forall p, fold_left (advance A) (map code v) (Some p) = Some (runs A p v).
Proof. induction v as [|x v IH]; intros p; simpl; [easy|]. now rewrite (listed x), IH. Qed.

Lemma advance_some A s :
  forall p q, fold_left (advance A) s (Some p) = Some q -> exists v, map code v = s.
Proof.
  induction s as [|c s IH]; intros p q; simpl; [now exists []|].
  destruct (letter_of c) as [a|] eqn:E; [|now rewrite advance_none].
  intros [v <-]%IH. now exists (Build_symbol c a E :: v).
Qed.

Lemma same_codes v : forall v', map code v = map code v' -> v = v'.
Proof.
  induction v as [|[c a H] v IH]; intros [|[c' a' H'] v']; try easy. intros [= <- <-%IH].
  assert (a = a') as <- by congruence. do 2 f_equal. apply Eqdep_dec.UIP_dec.
  repeat decide equality.
Qed.

Definition is_lexer_for (l : mode * automaton) : Prop :=
  forall v, is_first (fun t => language t v) (rules_of (fst l)) (output (snd l) (runs (snd l) 0 v)).

Lemma lexer_on_text m A s :
  is_lexer_for (m, A) ->
  is_first (member s) (rules_of m) (output_of A (fold_left (advance A) s (Some 0))).
Proof.
  intros lexer. destruct (fold_left _ _ _) eqn:E.
  - destruct (advance_some _ _ _ _ E) as [v <-]. rewrite advance_word in E. injection E as <-.
    generalize (lexer v). apply is_first_iff. intros t.
    split; [now intros (v' & ->%same_codes & ?) | now exists v].
  - intros t _ (v & <- & _). now rewrite advance_word in E.
Qed.

Definition is_barren (A : automaton) (state : option nat) (rest : text) : Prop :=
  forall y z, rest = y ++ z -> output_of A (fold_left (advance A) y state) = 0.

Lemma barren_is_longest m A s rest :
  is_lexer_for (m, A) ->
  match rest with
  | [] => True
  | c :: rest => is_barren A (advance A (fold_left (advance A) s (Some 0)) c) rest
  end -> is_longest (rules_of m) s rest.
Proof.
  intros lexer H [|c y] z -> ?; [easy|]. rewrite <- (H y z eq_refl).
  generalize (lexer_on_text m A (s ++ c :: y) lexer). now rewrite fold_left_app.
Qed.

Lemma dead_is_barren A p rest : is_dead A p = true -> is_barren A (Some p) rest.
Proof.
  intros dead y _ _. induction y as [|c y IH]; simpl; [now apply (dead_stays A p 0)|].
  destruct (letter_of c) as [a|];
    [now destruct (dead_stays A p a dead) as [_ ->] | now rewrite advance_none].
Qed.

Variables (lexers : list (mode * automaton)) (whole : text).
Hypothesis certified : Forall is_lexer_for lexers.

Definition is_known (known : barren) : Prop :=
  forall at_ i q m A, In (i, q) (get known at_) -> nth_error lexers i = Some (m, A) ->
                      is_barren A (Some q) (skipn (S at_) whole).

Lemma run_on_is_right i m A known :
  nth_error lexers i = Some (m, A) -> is_known known ->
  forall rest state at_ known', skipn at_ whole = rest ->
  run_on A i state at_ rest known = Some known' ->
    is_known known' /\
    match rest with [] => True | c :: rest => is_barren A (advance A state c) rest end.
Proof.
  intros lexer right. induction rest as [|c rest IH]; intros state at_ known' here; cbn [run_on];
    [now intros [= <-]|].
  assert (later : skipn (S at_) whole = rest) by now rewrite <- Nat.add_1_r, <- skipn_add, here.
  destruct (advance A state c) as [q|].
  2: { intros [= <-]. split; [easy|]. intros y _ _. now rewrite advance_none. }
  destruct (_ || _) eqn:stops.
  { intros [= <-]. split; [easy|]. apply orb_prop in stops as [|([i' q'] & ? & E)%existsb_exists].
    - now apply dead_is_barren.
    - unfold same_range in E. simpl in E. reflect_tests. subst. eauto. }
  destruct (Nat.eqb_spec (output A q) 0); [|easy].
  destruct (run_on _ _ _ _ _ _) eqn:E; intros [= <-]. destruct (IH _ _ _ later E) as [? beyond].
  assert (is_barren A (Some q) rest) by (intros [|c' y] z ->; [easy | now apply (beyond y z)]).
  split; [|easy]. intros ? ? ? ? ? [[-> [= <- <-]]|]%in_push ?; [|eauto].
  rewrite later. now replace A0 with A by congruence.
Qed.

Definition is_on_track (now : progress) : Prop :=
  skipn (position now) whole = remaining now /\ is_known (seen now) /\
  forall ts, tokenises (map fst lexers) (in_mode now) (position now) (remaining now) ts ->
             tokenises (map fst lexers) 0 0 whole (rev_append (found now) ts).

Lemma lexer_at i m A :
  nth_error lexers i = Some (m, A) -> nth_error (map fst lexers) i = Some m /\ is_lexer_for (m, A).
Proof.
  intros H. split; [apply (map_nth_error fst _ _ H) | eapply Forall_forall, nth_error_In; eauto].
Qed.

Lemma check_token_spec now :
  is_on_track now -> spec (check_token lexers (length whole) now) is_on_track.
Proof.
  intros (here & known & finish). unfold check_token. steps; [|easy]. reflect_tests.
  destruct rule as [|j]; [easy|]. simpl in E0. rewrite Nat.sub_0_r in E0.
  destruct (lexer_at _ _ _ E) as [? lexer]. set (count := stop - position now) in *.
  assert (there : skipn stop whole = skipn count (remaining now)).
  { rewrite <- here, skipn_add. f_equal. lia. }
  assert (ends : position now + length (firstn count (remaining now)) = stop).
  { rewrite firstn_length, <- here, skipn_length. lia. }
  destruct (run_on_is_right _ _ _ _ E known _ _ _ _ there E1) as [? longest].
  do 2 (split; [easy|]). simpl. intros ts rest. apply finish.
  rewrite <- (firstn_skipn count (remaining now)), <- ends at 1. eapply token; eauto.
  - intros empty. rewrite empty in ends. simpl in ends. lia.
  - rewrite <- H1. now apply lexer_on_text.
  - eapply barren_is_longest; eauto.
  - now rewrite ends.
Qed.

Lemma check_tokens_spec : spec (check_tokens lexers whole) (tokenises (map fst lexers) 0 0 whole).
Proof.
  step_loop is_on_track; [easy | apply check_token_spec|].
  intros last (here & known & finish). steps; [|easy]. destruct (lexer_at _ _ _ E).
  eapply finish, no_token, barren_is_longest; eauto. eapply run_on_is_right; eauto.
Qed.

End Proofs.
