(** Actions, which read the certificate, add to the store and may fail; and a logic for them.

    [spec m P] says that if [m] succeeds, its result has [P]. Each program's [spec] is an instance,
    so that the tactic [step] can find it. Nothing is proved about failure or termination. *)
From Coq Require Ascii String.
From Reprove Require Export Store.
Export Ascii.AsciiSyntax String.StringSyntax.
Notation string := String.string.
Delimit Scope string_scope with string.
Bind Scope string_scope with String.string.

(** The text, with a line break for every offset from [input_length] on, and two offsets into it. *)
Record input := { byte_at : nat -> Ascii.ascii; input_length : nat; cursor : nat; line : nat }.

Inductive verdict := Wrong | Unreadable | Limit.
Record failure := { kind : verdict; reason : string; blamed : nat; at_letter : option nat }.
Inductive result (X : Type) := Done (x : X) (i : input) (s : store) | Failed (f : failure).
Arguments Done {X}.
Arguments Failed {X}.

Record action (X : Type) := {
  run : input -> store -> result X;
  only_adds : forall i s x i' s' meaning,
      run i s = Done x i' s' -> agrees meaning s' -> agrees meaning s
}.
Arguments run {X}.
Arguments only_adds {X} _ {_ _ _ _ _ _}.

Class spec `{world} {X} (m : action X) (P : X -> Prop) : Prop := {
  spec_run : forall i s x i' s',
      run m i s = Done x i' s' -> agrees den s' -> is_right s -> is_right s' /\ P x
}.
#[global] Hint Mode spec - - - + ! - : typeclass_instances.

(** The search must not compare programs by running them. It may unfold the names of types. *)
#[global] Hint Constants Opaque : typeclass_instances.
#[global] Hint Transparent Basics.flip Basics.impl Relation_Definitions.relation
  id operand range word text matcher letter_count letters : typeclass_instances.

Definition ret {X} (x : X) : action X.
Proof. refine {| run i s := Done x i s |}. now inversion 1. Defined.

Definition fail {X} (kind : verdict) (reason : string) : action X.
Proof. now refine {| run i _ := Failed (Build_failure kind reason (line i) None) |}. Defined.

Definition bind {X Y} (m : action X) (f : X -> action Y) : action Y.
Proof.
  refine {| run i s := match run m i s with
                       | Done x i s => run (f x) i s
                       | Failed e => Failed e
                       end |}.
  intros i s. destruct (run m i s) eqn:E; [|easy]. eauto using only_adds.
Defined.

Definition on_failure {X} (change : failure -> failure) (m : action X) : action X.
Proof.
  refine {| run i s := match run m i s with Failed e => Failed (change e) | done => done end |}.
  intros i s. destruct (run m i s) eqn:E; [|easy]. intros ? ? ? ? [= -> -> ->].
  apply (only_adds m E).
Defined.

Inductive scanned (X : Type) := Scanned (x : X) (i : input) | Malformed (reason : string).
Arguments Scanned {X}.
Arguments Malformed {X}.

Definition scan {X} (f : input -> scanned X) : action X.
Proof.
  refine {| run i s := match f i with
                       | Scanned x i => Done x i s
                       | Malformed reason => Failed (Build_failure Unreadable reason (line i) None)
                       end |}.
  intros i s. destruct (f i); now inversion 1.
Defined.

Definition inspect {X} (f : store -> X) : action X.
Proof. refine {| run i s := Done (f s) i s |}. now inversion 1. Defined.

Definition add_node (hash : nat) (n : node) : action id.
Proof.
  refine {| run i s := Done (count s) i
                         {| nodes := set (nodes s) (count s) n; count := S (count s);
                            by_hash := push (by_hash s) hash (count s); results := results s;
                            definitions := definitions s; defined := defined s |} |}.
  intros i s ? ? ? meaning [= _ _ <-] H j small. rewrite <- H; simpl; [|lia].
  rewrite get_set. destruct (Nat.eqb_spec j (count s)); [lia | easy].
Defined.

Definition add_result (hash : nat) (j : job) (r : list id) : action unit.
Proof.
  refine {| run i s := Done tt i
                         {| nodes := nodes s; count := count s; by_hash := by_hash s;
                            results := push (results s) hash (j, r);
                            definitions := definitions s; defined := defined s |} |}.
  now intros ? ? ? ? ? ? [= _ _ <-].
Defined.

Definition define (o : operand) : action unit.
Proof.
  refine {| run i s := Done tt i
                         {| nodes := nodes s; count := count s; by_hash := by_hash s;
                            results := results s; defined := S (defined s);
                            definitions := set (definitions s) (defined s) (Some o) |} |}.
  now intros ? ? ? ? ? ? [= _ _ <-].
Defined.

Notation "x <- m ;; f" := (bind m (fun x => f)) (at level 61, m at next level, right associativity).
Notation "m ;; f" := (bind m (fun _ : unit => f)) (at level 61, right associativity).

Section Rules.
Context `{world}.

Lemma spec_ret {X} (x : X) (P : X -> Prop) : P x -> spec (ret x) P.
Proof. split. now intros ? ? ? ? ? [= <- _ <-]. Qed.

Lemma spec_fail {X} kind reason (P : X -> Prop) : spec (fail kind reason) P.
Proof. now split. Qed.

Lemma spec_bind {X Y} (m : action X) (f : X -> action Y) P Q :
  spec m P -> (forall x, P x -> spec (f x) Q) -> spec (bind m f) Q.
Proof.
  intros [Hm] Hf. split. intros i s y i' s'. simpl. destruct (run m i s) eqn:E; [|easy].
  intros E' agree right. destruct (Hm _ _ _ _ _ E (only_adds _ E' agree) right) as [? [Hy]%Hf].
  eauto.
Qed.

Lemma spec_weaken {X} (m : action X) (P Q : X -> Prop) :
  spec m P -> (forall x, P x -> Q x) -> spec m Q.
Proof. intros [Hm] ?. split. intros. edestruct Hm; eauto. Qed.

Lemma spec_on_failure {X} change (m : action X) P : spec m P -> spec (on_failure change m) P.
Proof.
  intros [Hm]. split. intros i s x i' s'. simpl. destruct (run m i s) eqn:E; [|easy].
  intros [= -> -> ->]. eauto.
Qed.

#[global] Instance scan_spec {X} (f : input -> scanned X) : spec (scan f) (fun _ => True).
Proof. split. intros i ? ? ? ?. simpl. destruct (f i); [now intros [= _ _ <-] | easy]. Qed.

Lemma spec_inspect {X} (f : store -> X) (P : X -> Prop) :
  (forall s, is_right s -> P (f s)) -> spec (inspect f) P.
Proof. split. intros ? ? ? ? ? [= <- _ <-]. auto. Qed.

Lemma spec_add_node hash t n : describes den t n -> spec (add_node hash n) (fun i => den i = t).
Proof.
  intros Hn. split. intros ? s ? ? ? [= <- _ <-] agree [old ?].
  assert (E : den (count s) = t).
  { rewrite <- agree; simpl; [|lia]. rewrite get_set, Nat.eqb_refl. apply Hn. }
  split; [split|]; try easy. simpl. intros j ?. rewrite get_set.
  destruct (Nat.eqb_spec j (count s)) as [->|]; [now rewrite E | apply old; lia].
Qed.

Lemma spec_add_result hash j r : is_result j r -> spec (add_result hash j r) (fun _ => True).
Proof.
  split. intros ? s ? ? ? [= _ _ <-] _ (? & ? & ?). split; [split; [|split]|]; try easy.
  simpl. intros ? ? ? [[_ [= <- <-]]|]%in_push; eauto.
Qed.

Lemma spec_define o : means o -> spec (define o) (fun _ => True).
Proof.
  split. intros ? s ? ? ? [= _ _ <-] _ (? & ? & ?). split; [split; [|split]|]; try easy.
  simpl. intros j ?. rewrite get_set. destruct (j =? _); [now intros [= <-] | eauto].
Qed.

End Rules.

#[global] Opaque ret fail bind on_failure scan inspect add_node add_result define.

(** Takes the first action of a goal [spec m P], naming its result as the program does. *)
Ltac step :=
  lazymatch goal with
  | |- spec (ret _) _ => apply spec_ret
  | |- spec (fail _ _) _ => apply spec_fail
  | |- spec (bind _ (fun x => _)) _ =>
      eapply spec_bind; [typeclasses eauto|]; cbv beta;
      lazymatch goal with
      | |- unit -> True -> _ => intros _ _
      | |- unit -> _ => intros _ ?
      | |- forall _, True -> _ => let x := fresh x in intros x _
      | |- _ => let x := fresh x in let Hx := fresh "H" x in intros x Hx
      end
  | |- spec (let _ := _ in _) _ => cbv zeta
  | |- spec (match ?x with _ => _ end) _ =>
      tryif is_var x then destruct x else let E := fresh "E" in destruct x eqn:E
  | |- spec _ _ =>
      eapply spec_weaken; [typeclasses eauto|]; cbv beta;
      let r := fresh "r" in let Hr := fresh "Hr" in intros r Hr
  end.
Ltac steps := repeat step.

(** As in the C checker: [require] guards against false claims, and [expect] against bad syntax. *)
Definition require (ok : bool) (reason : string) : action unit :=
  if ok then ret tt else fail Wrong reason.
Definition expect (ok : bool) (reason : string) : action unit :=
  if ok then ret tt else fail Unreadable reason.

(** For what cannot happen, where testing is shorter than proving. *)
Definition impossible {X} : action X := fail Limit "the checker contradicts itself".
Definition confirm (ok : bool) : action unit := if ok then ret tt else impossible.

Definition on_line {X} (line : nat) : action X -> action X :=
  on_failure (fun f => Build_failure (kind f) (reason f) line (at_letter f)).
Definition on_letter {X} (a : nat) : action X -> action X :=
  on_failure (fun f => Build_failure (kind f) (reason f) (blamed f) (Some a)).

(** Fuel for loops and recursion: more steps than any machine can take. *)
Definition plenty : nat := 2 ^ 60.
#[global] Opaque plenty.

Fixpoint each {X} (f : X -> action unit) (l : list X) : action unit :=
  match l with
  | [] => ret tt
  | x :: l => f x ;; each f l
  end.

Fixpoint map_each {X Y} (f : X -> action Y) (l : list X) : action (list Y) :=
  match l with
  | [] => ret []
  | x :: l => y <- f x ;; ys <- map_each f l ;; ret (y :: ys)
  end.

(** Runs [f] on [n] numbers from [i] up. *)
Fixpoint count_up {X} (f : nat -> X -> action X) (i n : nat) (x : X) : action X :=
  match n with
  | 0 => ret x
  | S n => x <- f i x ;; count_up f (S i) n x
  end.

Definition each_below (n : nat) (f : nat -> action unit) : action unit :=
  count_up (fun i _ => f i) 0 n tt.

Fixpoint loop {X} (fuel : nat) (test : action bool) (body : X -> action X) (x : X) : action X :=
  match fuel with
  | 0 => impossible
  | S fuel => more <- test ;; if more then x <- body x ;; loop fuel test body x else ret x
  end.

Definition while {X} (test : action bool) (body : X -> action X) (x : X) : action X :=
  loop plenty test body x.

Definition many {X} (test : action bool) (item : action X) : action (list X) :=
  xs <- while test (fun xs => x <- item ;; ret (x :: xs)) [] ;; ret (rev' xs).

Section Combinators.
Context `{world}.

#[global] Instance require_spec ok reason : spec (require ok reason) (fun _ => ok = true).
Proof. unfold require. now steps. Qed.

#[global] Instance expect_spec ok reason : spec (expect ok reason) (fun _ => ok = true).
Proof. unfold expect. now steps. Qed.

#[global] Instance impossible_spec {X} : spec (@impossible X) (fun _ => False).
Proof. apply spec_fail. Qed.

#[global] Instance confirm_spec ok : spec (confirm ok) (fun _ => ok = true).
Proof. unfold confirm. now steps. Qed.

#[global] Instance on_line_spec {X} line (m : action X) P : spec m P -> spec (on_line line m) P.
Proof. apply spec_on_failure. Qed.

#[global] Instance each_spec {X} f (P : X -> Prop) l :
  (forall x, spec (f x) (fun _ => P x)) -> spec (each f l) (fun _ => forall x, In x l -> P x).
Proof. intros. induction l; simpl; steps; [easy | intros ? [<-|]; auto]. Qed.

#[global] Instance map_each_spec {X Y} (f : X -> action Y) P l :
  (forall x, spec (f x) (P x)) -> spec (map_each f l) (Forall2 P l).
Proof. intros. induction l; simpl; steps; auto. Qed.

Lemma spec_count_up {X} (I : nat -> X -> Prop) f n : forall i x,
  I i x -> (forall j x, j < i + n -> I j x -> spec (f j x) (I (S j))) ->
  spec (count_up f i n x) (I (i + n)).
Proof.
  induction n as [|n IH]; intros i x start keep; simpl; [step; now rewrite Nat.add_0_r|].
  eapply spec_bind; [apply keep; [lia | easy]|]. rewrite <- Nat.add_succ_comm in *. auto.
Qed.

#[global] Instance each_below_spec n f (P : nat -> Prop) :
  (forall i, spec (f i) (fun _ => P i)) -> spec (each_below n f) (fun _ => forall i, i < n -> P i).
Proof.
  intros. apply (spec_count_up (fun n _ => forall i, i < n -> P i) _ n 0); [easy|].
  intros j _ _ below. step. intros i ?.
  destruct (Nat.eq_dec i j) as [->|]; [easy | apply below; lia].
Qed.

Lemma spec_while {X} (I : X -> Prop) test body x :
  spec test
    (fun _ => True) -> I x -> (forall x, I x -> spec (body x) I) -> spec (while test body x) I.
Proof.
  unfold while. intros ? start keep. generalize plenty. intros fuel. revert x start.
  induction fuel; intros; simpl; [now step|]. do 2 step; [eapply spec_bind; eauto | now step].
Qed.

#[global] Instance many_spec {X} test (item : action X) P :
  spec test (fun _ => True) -> spec item P -> spec (many test item) (Forall P).
Proof.
  intros. eapply spec_bind; [apply (spec_while (Forall P)); auto; intros; steps; auto|].
  intros. step. unfold rev'. rewrite <- rev_alt. now apply Forall_rev.
Qed.

End Combinators.

#[global] Opaque require expect impossible confirm on_line each_below while many.
