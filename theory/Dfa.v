(** Checking that an automaton is a DFA, and running it as a function. *)
From Reprove Require Export Sets.

(** The target of the first range that reaches [a]. *)
Fixpoint lookup (default : nat) (es : list (range * nat)) (a : nat) : nat :=
  match es with
  | [] => default
  | (r, q) :: es => if a <=? snd r then q else lookup default es a
  end.

Definition next (A : automaton) (p a : nat) : nat := lookup p (edges A p) a.

Definition is_dead (A : automaton) (p : nat) : bool :=
  (output A p =? 0) && forallb (fun e => snd e =? p) (edges A p).

Section Programs.
Context {L : letter_count}.

Fixpoint check_edges (size first : nat) (es : list (range * nat)) : action unit :=
  match es with
  | [] => require (first =? letters) "DFA: a state lacks the last letter"
  | (r, q) :: es =>
      require (fst r =? first) "DFA: a state skips or repeats a letter" ;;
      confirm ((fst r <=? snd r) && (q <? size)) ;; check_edges size (S (snd r)) es
  end.

Definition check_complete (A : automaton) : action unit :=
  require (same_numbers (initial A) [0]) "DFA: state 0 is not the one initial state" ;;
  confirm (0 <? size A) ;; each_below (size A) (fun p => check_edges (size A) 0 (edges A p)).

Definition check_dfa (t : id) : action automaton :=
  n <- look t ;;
  match shape_of n with
  | SAutomaton A false => check_complete A ;; ret A
  | _ => fail Unreadable "DFA: the answer is not an `automaton`"
  end.

End Programs.

Section Proofs.
Context `{W : world}.

Definition runs (A : automaton) (p : nat) (v : word) : nat :=
  fold_left (fun p x => next A p (letter x)) v p.

Definition is_complete (A : automaton) : Prop :=
  initial A = [0] /\ 0 < size A /\
  forall p x q, p < size A -> moves A p x q <-> q = next A p (letter x).

Definition tiles (size first : nat) (es : list (range * nat)) : Prop :=
  (forall r q, In (r, q) es -> first <= fst r /\ q < size) /\
  forall default a q, first <= a < letters ->
    (exists r, In (r, q) es /\ within r a = true) <-> q = lookup default es a.

Instance check_edges_spec size es : forall first,
  spec (check_edges size first es) (fun _ => tiles size first es).
Proof.
  induction es as [|[range target] es IH]; intros first; simpl; steps; reflect_tests.
  - split; [easy | lia].
  - destruct Hr as [above rest]. split; [intros ? ? [[= <- <-] | ?%above]; lia|].
    intros default a q ?. simpl. destruct (Nat.leb_spec a (snd range)).
    + split; [intros (? & [[= _ <-] | ?%above] & ?%within_true); lia|].
      intros ->. exists range. rewrite within_true. split; [auto | lia].
    + rewrite <- rest by lia. split; [|intros (? & ? & ?); eauto].
      intros (r' & [[= <- _]|] & inside); [apply within_true in inside; lia | eauto].
Qed.

#[global] Instance check_complete_spec A : spec (check_complete A) (fun _ => is_complete A).
Proof.
  unfold check_complete. steps. reflect_tests. do 2 (split; [easy|]). intros p x q small.
  destruct (Hr p small) as [bounded tiled]. pose proof (letter_bound x). unfold next.
  rewrite <- tiled by lia. split; [now intros (_ & _ & ?)|].
  intros (r' & edge & ?). repeat split; eauto. now apply bounded in edge.
Qed.

#[global] Instance check_dfa_spec t :
  spec (check_dfa t) (fun A => den t = Automaton A /\ is_complete A).
Proof. unfold check_dfa. step. destruct Hn as [-> _]. now steps. Qed.

Section Complete.
Context {A : automaton} (complete : is_complete A).

Lemma next_bound p x : p < size A -> next A p (letter x) < size A.
Proof. intros H. destruct complete as (_ & _ & E). now apply (E p x _ H). Qed.

Lemma runs_bound v : forall p, p < size A -> runs A p v < size A.
Proof. induction v; simpl; auto using next_bound. Qed.

Lemma path_runs v : forall p q, p < size A -> path A p v q <-> q = runs A p v.
Proof.
  destruct complete as (_ & _ & E). induction v as [|x v IH]; intros p q H; simpl; [easy|].
  rewrite <- IH by now apply next_bound. split; [now intros (? & ->%E & ?)|].
  eexists. split; [now apply E | easy].
Qed.

Lemma complete_is_dfa : is_dfa A.
Proof.
  destruct complete as (? & ? & E). do 2 (split; [easy|]). intros p x ?.
  exists (next A p (letter x)). split; [now apply E | now intros ? ->%E].
Qed.

Lemma language_runs v : language (Automaton A) v <-> output A (runs A 0 v) <> 0.
Proof.
  destruct complete as (E & ? & _). unfold language. simpl. rewrite E. split.
  - now intros (? & [<-|[]] & q & ->%path_runs & _ & ?).
  - exists 0. split; [now left|]. exists (runs A 0 v). rewrite path_runs; auto using runs_bound.
Qed.

End Complete.

Lemma dead_stays A p a : is_dead A p = true -> output A p = 0 /\ next A p a = p.
Proof.
  unfold is_dead, next. intros. reflect_tests. split; [easy|].
  induction (edges A p) as [|[r q] es]; simpl in *; [easy|]. reflect_tests.
  destruct (a <=? _); auto.
Qed.

Lemma is_first_cons {X} (P : X -> Prop) t rules i :
  is_first P (t :: rules) i <->
  match i with 1 => P t | _ => ~ P t /\ is_first P rules (i - 1) end.
Proof.
  destruct i as [|[|j]]; simpl.
  - intuition (subst; eauto).
  - split; [now intros [(? & [= ->] & ?) _] | eauto].
  - intuition (subst; eauto).
Qed.

Lemma is_first_related {X Y} {R : X -> Y -> Prop} {l l'} (P : X -> Prop) (Q : Y -> Prop) :
  Forall2 R l l' -> (forall a b, R a b -> (Q b <-> P a)) ->
  forall i, is_first Q l' i <-> is_first P l i.
Proof.
  intros related agree. induction related as [|a b l l' H%agree _ IH]; intros i.
  - destruct i as [|[|]]; [easy | |]; split; now intros [(? & ? & _) _].
  - rewrite !is_first_cons. destruct i as [|[|]]; now rewrite ?IH, H.
Qed.

Lemma is_first_iff {X} (P Q : X -> Prop) l i :
  (forall a, Q a <-> P a) -> is_first Q l i <-> is_first P l i.
Proof.
  intros H. rewrite <- (map_id l) at 1. apply (is_first_related _ _ (related_map _ l)).
  now intros ? ? ->.
Qed.

End Proofs.
