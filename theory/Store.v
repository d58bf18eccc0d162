(** The store of terms, and what it means for it to be right.

    The checker handles terms by their numbers in the store, and the store only grows. So the proofs
    fix in advance one function [den] from numbers to terms, the one that the final store will
    have. What is known about a number then never has to be carried from one store to the next. *)
From Reprove Require Export Lists StepLemma Table.

Definition id := nat.
Notation NOTHING := 0 (only parsing).
Notation EMPTY_WORD := 1 (only parsing).
Notation ALL := 2 (only parsing).

(** One level of a term. *)
Inductive shape :=
| SNothing
| SEmptyWord
| SLetters (class : list range)
| SCat (r s : id)
| SRep (r : id) (least : nat) (most : option nat)
| SJunction (is_or : bool) (ts : list id)
| SNot (r : id)
| SLook (is_ahead : bool) (r : id)
| SAutomaton (A : automaton) (is_reverse : bool)
| SState (automaton : id) (p : nat).

Definition build (part : id -> term) (s : shape) : term :=
  match s with
  | SNothing => Nothing
  | SEmptyWord => EmptyWord
  | SLetters class => Letters class
  | SCat r s => Cat (part r) (part s)
  | SRep r m n => Rep (part r) m n
  | SJunction is_or ts => if is_or then Or (map part ts) else And (map part ts)
  | SNot r => Not (part r)
  | SLook is_ahead r => if is_ahead then Ahead (part r) else Behind (part r)
  | SAutomaton A _ => Automaton A
  | SState a p => match part a with Automaton A => State A p | _ => Nothing end
  end.

Record node := {
  shape_of : shape;
  tree : term;
  is_accepting : bool;
  has_look_around : bool;
  has_behind : bool
}.

(** What the table of results can hold. [in_word] is whether [and] is left unexpanded. *)
Inductive job :=
| JShift (in_word : bool) (a : nat) (t : id)
| JNullity (in_word : bool) (a : nat) (t : id)
| JWalk (in_word : bool) (a : nat) (t k g : id)
| JParts (t : id)
| JMirror (t : id)
| JReverse (t : id).

(** A term of the certificate: its number in the store, and the term as it was written. *)
Definition operand : Type := id * term.

Record store := {
  nodes : table node;
  count : nat;
  by_hash : table (list id); (* only suggests where to look, so nothing is proved about it *)
  results : table (list (job * list id));
  definitions : table (option operand);
  defined : nat
}.

(** How many letters there are. The programs need only this; [world] is for the proofs. *)
Class letter_count := letters : nat.

Class world {sigma : alphabet} {L : letter_count} := {
  den : id -> term;
  den_nothing : den NOTHING = Nothing;
  den_empty_word : den EMPTY_WORD = EmptyWord;
  den_all : den ALL = Not Nothing;
  letter_bound : forall x, letter x < letters;
  letter_used : forall a, a < letters -> exists x, letter x = a
}.

Notation "⟦ t ⟧" := (M (den t)).

Definition agrees (meaning : id -> term) (s : store) : Prop :=
  forall i, i < count s -> tree (get (nodes s) i) = meaning i.

Definition describes (meaning : id -> term) (t : term) (n : node) : Prop :=
  t = build meaning (shape_of n) /\ tree n = t /\ is_accepting n = accepts t /\
  has_look_around n = looks true t /\ has_behind n = looks false t.

Section Facts.
Context `{world}.

Definition any (ts : list id) : matcher := fun u v w => exists t, In t ts /\ ⟦t⟧ u v w.
Definition every (ts : list id) : matcher := fun u v w => forall t, In t ts -> ⟦t⟧ u v w.
Definition joined (is_or : bool) (ts : list id) : matcher := if is_or then any ts else every ts.

(** The properties of S, N, W and D on letter [a]. *)
Definition shifts (a : nat) (t s : id) : Prop := forall x, letter x = a -> ⟦s⟧ == past x ⟦t⟧.
Definition nulls (a : nat) (t n : id) : Prop :=
  forall x, letter x = a -> forall w, ⟦n⟧ [] w [] <-> ⟦t⟧ [] [] (x :: w).
Definition walks (a : nat) (t k g : id) (ds : list id) : Prop :=
  forall x, letter x = a -> forall v w, any ds [] v w <-> walked x ⟦t⟧ ⟦k⟧ ⟦g⟧ v w.
Definition derives (a : nat) (t : id) (ds : list id) : Prop :=
  forall x, letter x = a -> forall v w, any ds [] v w <-> ⟦t⟧ [] (x :: v) w.

Definition is_result (j : job) (r : list id) : Prop :=
  match j with
  | JShift _ a t => shifts a t (hd NOTHING r)
  | JNullity _ a t => nulls a t (hd NOTHING r)
  | JWalk _ a t k g => walks a t k g r
  | JParts t => any r == ⟦t⟧
  | JMirror t | JReverse t => ⟦hd NOTHING r⟧ == mirrored ⟦t⟧
  end.

Definition means (o : operand) : Prop := ⟦fst o⟧ == M (snd o).

Definition is_right (s : store) : Prop :=
  (forall i, i < count s -> describes den (den i) (get (nodes s) i)) /\
  (forall i j r, In (j, r) (get (results s) i) -> is_result j r) /\
  (forall i o, get (definitions s) i = Some o -> means o).

Lemma any_nil u v w : any [] u v w <-> False.
Proof. split; [now intros (? & [] & _) | easy]. Qed.

Lemma any_cons t ts u v w : any (t :: ts) u v w <-> ⟦t⟧ u v w \/ any ts u v w.
Proof. unfold any. now rewrite <- !Exists_exists, Exists_cons. Qed.

Lemma any_one t u v w : any [t] u v w <-> ⟦t⟧ u v w.
Proof. rewrite any_cons, any_nil. tauto. Qed.

Lemma any_app ts ts' u v w : any (ts ++ ts') u v w <-> any ts u v w \/ any ts' u v w.
Proof. unfold any. now rewrite <- !Exists_exists, Exists_app. Qed.

Lemma any_concat tss u v w : any (concat tss) u v w <-> exists ts, In ts tss /\ any ts u v w.
Proof. unfold any. setoid_rewrite in_concat. firstorder. Qed.

Lemma any_sort ts u v w : any (sort_set ts) u v w <-> any ts u v w.
Proof. unfold any. now setoid_rewrite in_sort_set. Qed.

Lemma any_incl ts ts' u v w : incl ts ts' -> any ts u v w -> any ts' u v w.
Proof. intros ? (t & ? & ?). exists t. auto. Qed.

Lemma any_without_nothing ts u v w : any (without NOTHING ts) u v w <-> any ts u v w.
Proof.
  unfold any. setoid_rewrite in_without. split; intros (t & ? & Ht); exists t; intuition.
  subst. now rewrite den_nothing in Ht.
Qed.

Lemma every_cons t ts u v w : every (t :: ts) u v w <-> ⟦t⟧ u v w /\ every ts u v w.
Proof. unfold every. now rewrite <- !Forall_forall, Forall_cons_iff. Qed.

Lemma M_junction is_or ts : M (build den (SJunction is_or ts)) == joined is_or ts.
Proof.
  intros u v w. destruct is_or; cbn [build joined]; rewrite ?M_or, ?M_and;
    [apply (related_some (related_map den ts)) | apply (related_all (related_map den ts))];
    now intros ? ? ->.
Qed.

Lemma joined_sort is_or ts : joined is_or (sort_set ts) == joined is_or ts.
Proof. intros u v w. destruct is_or; simpl; unfold any, every; now setoid_rewrite in_sort_set. Qed.

Lemma joined_related {R ts ts'} is_or u v w u' v' w' :
  Forall2 R ts ts' -> (forall t t', R t t' -> (⟦t'⟧ u' v' w' <-> ⟦t⟧ u v w)) ->
  joined is_or ts' u' v' w' <-> joined is_or ts u v w.
Proof. intros HR. destruct is_or; [apply (related_some HR) | apply (related_all HR)]. Qed.

End Facts.
