(** The whole checker, and its soundness theorem, [check_is_sound], at the end. *)
From Reprove Require Export Answers.

Section Programs.
Context {sigma : alphabet} {L : letter_count}.

Fixpoint read_form (forms : list (string * form)) : action form :=
  match forms with
  | [] => fail Unreadable "there is no such kind of question"
  | (keyword, f) :: others =>
      taken <- take_field keyword ;; if taken then ret f else read_form others
  end.

Definition forms : list (string * form) :=
  [("match", FMatch); ("empty", FEmpty); ("subset", FSubset); ("equiv", FEquiv);
   ("overlap", FOverlap); ("describe", FDescribe); ("minimise", FMinimise); ("audit", FAudit);
   ("lex", FLex); ("scan", FScan)]%string.

Definition read_operands (f : form) : action (list operand) :=
  match f with
  | FScan => ret []
  | FAudit | FLex => many has_field read_term
  | FSubset | FEquiv | FOverlap => l <- read_term ;; r <- read_term ;; ret [l; r]
  | _ => t <- read_term ;; ret [t]
  end.

(** A mode, and its line. *)
Definition read_mode (earlier : list posed) : action (nat * list nat * nat) :=
  q <- read_number ;; following <- read_numbers ;; line <- this_line ;;
  match nth_error earlier q with
  | None => fail Unreadable "there is no such question yet"
  | Some {| form_of := FLex; operands := rules |} =>
      expect (length following =? length rules) "a mode needs one NEXT for each rule" ;;
      ret (q, following, line)
  | _ => fail Unreadable "a mode needs a `lex` question"
  end.

Definition read_modes (earlier : list posed) : action (list (nat * list nat)) :=
  modes <- many (take_line "mode") (read_mode earlier) ;;
  expect (negb (is_nil modes)) "expected `mode`" ;;
  let highest := list_max (flat_map (fun m => snd (fst m)) modes) in
  match find (fun m => mem highest (snd (fst m))) modes with
  | Some (_, line) => on_line line (expect (highest <? length modes) "there is no such mode") ;;
                      ret (map fst modes)
  | None => ret (map fst modes)
  end.

(** [earlier] has the latest first. *)
Definition read_question (earlier : list posed) : action (list posed) :=
  f <- read_form forms ;; os <- read_operands f ;;
  match f with
  | FMatch => s <- read_numbers ;; ret (Build_posed f os s [] :: earlier)
  | FScan => s <- read_numbers ;; modes <- read_modes (rev' earlier) ;;
             ret (Build_posed f os s modes :: earlier)
  | _ => ret (Build_posed f os [] [] :: earlier)
  end.

Fixpoint check_answers (qs : list posed) (earlier : list verified) : action (list verified) :=
  match qs with
  | [] => ret (rev' earlier)
  | q :: qs => c <- check_answer earlier q ;; check_answers qs (c :: earlier)
  end.

Definition check_body : action (list verified) :=
  define_stored NOTHING ;; define_stored EMPTY_WORD ;; define_stored ALL ;; read_term_lines ;;
  qs <- while (take_line "question") read_question [] ;;
  expect (negb (is_nil qs)) "expected a term or `question`" ;;
  need (take_line "answers") "expected `answers`" ;;
  claims <- check_answers (rev' qs) [] ;;
  need (take_proof_line "end") "expected `end`" ;; start_line ;;
  more <- has_field ;; expect (negb more) "there is text after `end`" ;; ret claims.

End Programs.

Definition given (s : shape) : node :=
  node_for (fun _ => Build_node SNothing Nothing false false false) s.

(** A function, so that each run gets arrays of its own. *)
Definition new_store (_ : unit) : store :=
  {| nodes := set (set (filled (given SNothing)) EMPTY_WORD (given SEmptyWord))
                ALL (given (SNot NOTHING));
     count := 3;
     by_hash := push (filled []) (hash_shape (SNot NOTHING)) ALL;
     results := filled [];
     definitions := filled None;
     defined := 0 |}.

Inductive outcome := Valid (h : header) (claims : list verified) | Invalid (f : failure).

Definition alphabet_of (h : header) : alphabet := {| ranges := parts (symbols h) |}.

(** [byte_at] gives the certificate's [length] bytes, and then line breaks. *)
Definition check (byte_at : nat -> Ascii.ascii) (length : nat) : outcome :=
  match run read_header (next_line (Build_input byte_at length 0 0)) (new_store tt) with
  | Failed f => Invalid f
  | Done h rest _ =>
      match run (@check_body (alphabet_of h) (used (symbols h))) rest (new_store tt) with
      | Failed f => Invalid f
      | Done claims _ _ => Valid h claims
      end
  end.

Section Proofs.
Context `{W : world}.

Instance read_form_spec forms : harmless (read_form forms).
Proof. induction forms as [|[]]; simpl; now steps. Qed.

Instance read_operands_spec f : spec (read_operands f) (Forall means).
Proof. unfold read_operands. steps; auto. Qed.

Instance read_mode_spec earlier : harmless (read_mode earlier).
Proof. unfold read_mode. now steps. Qed.

Instance read_modes_spec earlier : harmless (read_modes earlier).
Proof. unfold read_modes. now steps. Qed.

Definition are_posed (qs : list posed) : Prop := forall q, In q qs -> Forall means (operands q).
Definition are_true (claims : list verified) : Prop := forall c, In c claims -> is_true_claim c.

Lemma check_answers_spec qs : forall earlier,
  are_posed qs -> are_true earlier -> spec (check_answers qs earlier) are_true.
Proof.
  unfold are_posed, are_true. induction qs as [|q qs IH]; intros earlier posed true; simpl in *.
  - step. intros c. rewrite in_rev'. auto.
  - eapply spec_bind; [apply check_answer_spec; auto|]. intros. apply IH; auto.
    intros ? [<-|]; auto.
Qed.

Lemma check_body_spec : spec check_body are_true.
Proof.
  pose proof define_stored_spec. unfold check_body. do 4 step. step_loop are_posed; [easy | |].
  - intros qs ?. unfold read_question. steps; intros ? [<-|]; auto.
  - intros qs posed. do 2 step.
    eapply spec_bind; [apply check_answers_spec; [|easy] | intros; now steps].
    intros q. rewrite in_rev'. auto.
Qed.

End Proofs.

(** A finished run supplies the [world] that the proofs assumed: [den] is its last store. *)
Lemma spec_is_met {X} (m : action X) (P : X -> Prop) p i x i' s' :
  is_partition p -> (forall W : @world {| ranges := parts p |} (used p), @spec _ _ W _ m P) ->
  run m i (new_store tt) = Done x i' s' -> P x.
Proof.
  intros [bounded onto] specified finished. set (meaning := fun t => tree (get (nodes s') t)).
  assert (last : agrees meaning s') by easy. pose proof (only_adds m finished last) as first.
  assert (meaning NOTHING = Nothing /\ meaning EMPTY_WORD = EmptyWord /\ meaning ALL = Not Nothing)
    as (E0 & E1 & E2) by (rewrite <- !first by (simpl; lia); easy).
  set (sigma := {| ranges := parts p |}) in *.
  assert (bound : forall s, letter s < used p) by (intros s; apply (bounded _ _ (listed s))).
  assert (taken : forall a, a < used p -> exists s, letter s = a).
  { intros a (c & _ & H)%onto. now exists (Build_symbol c a H). }
  destruct (specified (Build_world _ _ meaning E0 E1 E2 bound taken)) as [sound].
  apply (sound _ _ _ _ _ finished last). split; [|easy]. simpl.
  intros [|[|[|]]] ?; [| | |lia]; rewrite !get_set, ?get_filled; unfold describes; simpl;
    now rewrite ?E0, ?E1, ?E2.
Qed.

(** Whatever the bytes: if the checker says valid, every claim that it returns is true. *)
Theorem check_is_sound byte_at length h claims :
  check byte_at length = Valid h claims ->
  forall q a, In (q, a) claims -> @holds (alphabet_of h) q a.
Proof.
  unfold check. destruct (run read_header _ _) as [h' rest ?|] eqn:header; [|easy].
  destruct (run check_body _ _) eqn:body; intros [= -> ->] q a.
  assert (partition : is_partition (symbols h)).
  { revert header.
    apply (spec_is_met _ (fun h => is_partition (symbols h)) (Build_partition [] 0 0));
      [now split | intros; apply read_header_spec]. }
  apply (spec_is_met _ (@are_true (alphabet_of h)) _ _ _ _ _ partition (@check_body_spec _ _) body).
Qed.
