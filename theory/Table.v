(** Tables indexed by numbers. Here a table is a function; in the extracted program it is an array
    (glue/table.ml), so only [filled], [get] and [set] may look inside one. *)
From Coq Require Import Arith Lia List.
Import ListNotations.

Inductive table (X : Type) := Table (contents : nat -> X).
Arguments Table {X}.

Definition filled {X} (default : X) : table X := Table (fun _ => default).
Definition get {X} (t : table X) (i : nat) : X := let (contents) := t in contents i.
Definition set {X} (t : table X) (i : nat) (x : X) : table X :=
  Table (fun j => if j =? i then x else get t j).

Lemma get_filled {X} (default : X) i : get (filled default) i = default.
Proof. reflexivity. Qed.

Lemma get_set {X} (t : table X) i x j : get (set t i x) j = if j =? i then x else get t j.
Proof. reflexivity. Qed.

#[global] Opaque filled get set.

(** Adds an item to the list at [i]. *)
Definition push {X} (t : table (list X)) (i : nat) (x : X) : table (list X) :=
  set t i (x :: get t i).

Lemma in_push {X} t i (x y : X) j : In y (get (push t i x) j) <-> j = i /\ x = y \/ In y (get t j).
Proof. unfold push. rewrite get_set. destruct (Nat.eqb_spec j i) as [->|]; simpl; tauto. Qed.

Definition group {X} (pairs : list (nat * X)) : table (list X) :=
  fold_left (fun t pair => push t (fst pair) (snd pair)) pairs (filled []).

Lemma in_group {X} pairs i (x : X) : In x (get (group pairs) i) <-> In (i, x) pairs.
Proof.
  unfold group. induction pairs as [|[j y] pairs IH] using rev_ind; [easy|].
  rewrite fold_left_app, in_app_iff. simpl. rewrite in_push, IH, pair_equal_spec. intuition.
Qed.

Fixpoint tabulate {X} (n : nat) (f : nat -> X) (t : table X) : table X :=
  match n with
  | 0 => t
  | S n => tabulate n f (set t n (f n))
  end.

Lemma get_tabulate {X} n f : forall (t : table X) i,
  get (tabulate n f t) i = if i <? n then f i else get t i.
Proof.
  induction n as [|n IH]; intros t i; simpl tabulate; [easy|]. rewrite IH, get_set.
  destruct (Nat.ltb_spec i n), (Nat.ltb_spec i (S n)), (Nat.eqb_spec i n); subst; easy || lia.
Qed.

Fixpoint store_from {X} (l : list X) (i : nat) (t : table (option X)) : table (option X) :=
  match l with
  | [] => t
  | x :: l => store_from l (S i) (set t i (Some x))
  end.

Definition table_of {X} (l : list X) : table (option X) := store_from l 0 (filled None).

Lemma get_table_of {X} (l : list X) i : get (table_of l) i = nth_error l i.
Proof.
  enough (H : forall (l done : list X) t, (forall i, get t i = nth_error done i) ->
                get (store_from l (length done) t) i = nth_error (done ++ l) i).
  { apply (H l []). now intros []. }
  clear l. induction l as [|x l IH]; intros done t H; simpl; [now rewrite app_nil_r|].
  specialize (IH (done ++ [x])). rewrite last_length, <- app_assoc in IH. apply IH.
  intros j. rewrite get_set, H. destruct (Nat.eqb_spec j (length done)) as [->|].
  - now rewrite nth_error_app2, Nat.sub_diag.
  - destruct (lt_dec j (length done)); [now rewrite nth_error_app1|].
    rewrite !(proj2 (nth_error_None _ _)); rewrite ?last_length; easy || lia.
Qed.
