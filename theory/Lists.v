(** Lists as sets of numbers. They are kept sorted, but only speed and completeness depend on that,
    so nothing about order is proved. *)
From Coq Require Import Arith Bool List Mergesort Orders Permutation.
Import ListNotations.

Module Ascending <: TotalLeBool.
  Definition t := nat.
  Definition leb := Nat.leb.
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. rewrite !Nat.leb_le. apply Nat.le_ge_cases. Qed.
End Ascending.
Module Sorting := Sort Ascending.

Fixpoint drop_repeats (l : list nat) : list nat :=
  match l with
  | a :: (b :: _) as rest => if a =? b then drop_repeats rest else a :: drop_repeats rest
  | _ => l
  end.

Definition sort_set (l : list nat) : list nat :=
  match l with
  | [] | [_] => l
  | _ => drop_repeats (Sorting.sort l)
  end.

Lemma in_sort_set x l : In x (sort_set l) <-> In x l.
Proof.
  assert (drop : forall l, In x (drop_repeats l) <-> In x l).
  { clear l. induction l as [|a [|b l] IH]; try easy. cbn [drop_repeats] in *.
    destruct (Nat.eqb_spec a b) as [->|]; cbn [In] in *; tauto. }
  destruct l as [|a [|b l]]; try easy. unfold sort_set. rewrite drop.
  split; apply Permutation_in; [symmetry|]; apply Sorting.Permuted_sort.
Qed.

Definition mem (x : nat) (l : list nat) : bool := existsb (Nat.eqb x) l.

Lemma mem_true x l : mem x l = true -> In x l.
Proof. now intros (? & ? & ->%Nat.eqb_eq)%existsb_exists. Qed.

Definition without (x : nat) (l : list nat) : list nat := filter (fun y => negb (y =? x)) l.

Lemma in_without x y l : In y (without x l) <-> In y l /\ y <> x.
Proof. unfold without. now rewrite filter_In, negb_true_iff, Nat.eqb_neq. Qed.

Fixpoint is_subset (small large : list nat) : bool :=
  match small, large with
  | [], _ => true
  | _, [] => false
  | a :: rest, b :: large => is_subset (if a =? b then rest else small) large
  end.

Lemma is_subset_true large : forall small, is_subset small large = true -> incl small large.
Proof.
  induction large as [|b large IH]; intros [|a rest]; try easy. intros H%IH.
  destruct (Nat.eqb_spec a b) as [->|]; auto with datatypes.
Qed.

Section SameList.
Context {X : Type} (eqb : X -> X -> bool).

Fixpoint same_list (l l' : list X) : bool :=
  match l, l' with
  | [], [] => true
  | a :: l, b :: l' => eqb a b && same_list l l'
  | _, _ => false
  end.

Lemma same_list_true :
  (forall a b, eqb a b = true -> a = b) -> forall l l', same_list l l' = true -> l = l'.
Proof. intros H. induction l; intros [|]; try easy. intros [->%H ->%IHl]%andb_prop. easy. Qed.
End SameList.

Definition same_numbers : list nat -> list nat -> bool := same_list Nat.eqb.

Lemma same_numbers_true l l' : same_numbers l l' = true -> l = l'.
Proof. apply same_list_true, Nat.eqb_eq. Qed.

Definition is_nil {X} (l : list X) : bool := match l with [] => true | _ => false end.

Section Related.
Context {X Y : Type} {R : X -> Y -> Prop} {l : list X} {l' : list Y} (related : Forall2 R l l').
Variables (P : X -> Prop) (Q : Y -> Prop).
Hypothesis agree : forall a b, R a b -> (Q b <-> P a).

Lemma related_some : (exists b, In b l' /\ Q b) <-> (exists a, In a l /\ P a).
Proof.
  rewrite <- !Exists_exists. elim related; [|intros a b ? ? H%agree _ IH];
    [now rewrite !Exists_nil | rewrite !Exists_cons; tauto].
Qed.

Lemma related_all : (forall b, In b l' -> Q b) <-> (forall a, In a l -> P a).
Proof.
  rewrite <- !Forall_forall. elim related; [|intros a b ? ? H%agree _ IH];
    [now split | rewrite !Forall_cons_iff; tauto].
Qed.
End Related.

Lemma related_map {X Y} (f : X -> Y) l : Forall2 (fun a b => b = f a) l (map f l).
Proof. induction l; simpl; auto. Qed.
