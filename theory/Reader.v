(** Lines, fields and numbers, read as checker/reader.c reads them. Soundness asks almost nothing
    of this file, since the theorem is about the claims that come out, whatever went in. *)
From Reprove Require Export Terms.
Import Ascii(ascii, nat_of_ascii).

Definition is_line_break (b : ascii) : bool := Ascii.eqb b "010".
Definition is_space (b : ascii) : bool := Ascii.eqb b " " || Ascii.eqb b "013".
Definition ends_field (b : ascii) : bool := is_space b || is_line_break b.

Definition digit_zero : nat := nat_of_ascii "0".
Definition ten : nat := 10.
Definition too_large : nat := 2 ^ 32 - 1.
#[global] Opaque too_large.

Fixpoint skip (fuel : nat) (test : nat -> bool) (offset : nat) : nat :=
  match fuel with
  | S fuel => if test offset then skip fuel test (S offset) else offset
  | 0 => offset
  end.

Definition next_field (i : input) (offset : nat) : input :=
  {| byte_at := byte_at i; input_length := input_length i; line := line i;
     cursor := skip plenty (fun k => is_space (byte_at i k)) offset |}.

Definition next_line (i : input) : input :=
  let start :=
    skip plenty (fun k => (k <? input_length i) && ends_field (byte_at i k)) (cursor i) in
  {| byte_at := byte_at i; input_length := input_length i; cursor := start; line := start |}.

Definition at_field (i : input) : bool := negb (is_line_break (byte_at i (cursor i))).

Definition has_field : action bool := scan (fun i => Scanned (at_field i) i).
Definition this_line : action nat := scan (fun i => Scanned (line i) i).

(** Moves on to the next line, unless nothing of this one has been read. *)
Definition start_line : action unit :=
  scan (fun i => if cursor i =? line i then Scanned tt i
                 else if at_field i then Malformed "the line has too many fields"
                 else Scanned tt (next_line i)).

Fixpoint match_field (i : input) (keyword : string) (offset : nat) : scanned bool :=
  match keyword with
  | String.EmptyString =>
      if ends_field (byte_at i offset) then Scanned true (next_field i offset) else Scanned false i
  | String.String b rest =>
      if Ascii.eqb (byte_at i offset) b then match_field i rest (S offset) else Scanned false i
  end.

Definition take_field (keyword : string) : action bool :=
  scan (fun i => match_field i keyword (cursor i)).

Definition take_line (keyword : string) : action bool := start_line ;; take_field keyword.

Definition need (take : action bool) (reason : string) : action unit :=
  taken <- take ;; expect taken reason.

Fixpoint digits (fuel : nat) (i : input) (offset value : nat) : nat * nat :=
  let b := nat_of_ascii (byte_at i offset) in
  match fuel with
  | S fuel => if (digit_zero <=? b) && (b <? digit_zero + ten) && (value <? too_large)
              then digits fuel i (S offset) (value * ten + (b - digit_zero)) else (offset, value)
  | 0 => (offset, value)
  end.

Definition with_number {X} (i : input) (start : nat) (k : nat -> nat -> scanned X) : scanned X :=
  let (offset, value) := digits plenty i start 0 in
  if offset =? start then Malformed "expected a number"
  else if value <? too_large then k offset value else Malformed "a number is too large".

Definition end_number {X} (i : input) (offset : nat) (x : X) : scanned X :=
  if ends_field (byte_at i offset) then Scanned x (next_field i offset)
  else Malformed "a number runs into other text".

Definition read_number : action nat :=
  scan (fun i => with_number i (cursor i) (fun offset value => end_number i offset value)).

Definition read_numbers : action (list nat) := many has_field read_number.

Definition read_range : action range :=
  r <- scan (fun i => with_number i (cursor i) (fun offset low =>
         if Ascii.eqb (byte_at i offset) "-"
         then with_number i (S offset) (fun offset high => end_number i offset (low, high))
         else end_number i offset (low, low))) ;;
  expect (fst r <=? snd r) "a range runs backwards" ;; ret r.

Definition read_letters {L : letter_count} : action range :=
  r <- read_range ;; expect (snd r <? letters) "there is no such letter" ;; ret r.

(** A field of printable ASCII, as its first offset and its length. *)
Definition read_name : action (nat * nat) :=
  scan (fun i =>
    let printable k := within (nat_of_ascii "!", nat_of_ascii "~") (nat_of_ascii (byte_at i k)) in
    let past := skip plenty printable (cursor i) in
    if ends_field (byte_at i past) then Scanned (cursor i, past - cursor i) (next_field i past)
    else Malformed "a name must be printable ASCII").

Notation harmless m := (spec m (fun _ => True)).

Section Proofs.
Context `{W : world}.

#[global] Instance has_field_spec : harmless has_field := scan_spec _.
#[global] Instance this_line_spec : harmless this_line := scan_spec _.
#[global] Instance start_line_spec : harmless start_line := scan_spec _.
#[global] Instance take_field_spec keyword : harmless (take_field keyword) := scan_spec _.
#[global] Instance read_number_spec : harmless read_number := scan_spec _.
#[global] Instance read_name_spec : harmless read_name := scan_spec _.

#[global] Instance take_line_spec keyword : harmless (take_line keyword).
Proof. unfold take_line. now steps. Qed.

#[global] Instance need_spec take reason : harmless take -> harmless (need take reason).
Proof. intros. unfold need. now steps. Qed.

#[global] Instance read_numbers_spec : harmless read_numbers.
Proof. unfold read_numbers. now steps. Qed.

#[global] Instance read_range_spec : spec read_range (fun r => fst r <= snd r).
Proof. unfold read_range. steps. now reflect_tests. Qed.

#[global] Instance read_letters_spec {L' : letter_count} : harmless (@read_letters L').
Proof. unfold read_letters. now steps. Qed.

(** For loops that keep no invariant. It is not an instance, so that it never hides one. *)
Lemma while_harmless {X} test body (x : X) :
  harmless test -> (forall x, harmless (body x)) -> harmless (while test body x).
Proof. intros. now apply spec_while. Qed.

End Proofs.

(** Takes a first action that is a loop, given its invariant. Leaves: the invariant holds at the
    start; the body keeps it; and the rest of the program. *)
Ltac step_loop invariant :=
  eapply spec_bind; [apply (spec_while invariant); [typeclasses eauto | |]|].

Ltac skip_loop :=
  eapply spec_bind; [apply while_harmless; [typeclasses eauto | intros; now steps] | intros ? _].
