(** What a certificate's claims mean. The soundness theorem, in Checker.v, mentions nothing but
    this file and the checker itself, so this is the file to compare with a textbook. *)
From Coq Require Export Arith Bool List.
Export ListNotations.

(** * Syntax *)

Definition range : Type := nat * nat.
Definition within (r : range) (n : nat) : bool := (fst r <=? n) && (n <=? snd r).

(** The states are the numbers below [size]. An edge is a range of letters and a target. *)
Record automaton := {
  size : nat;
  initial : list nat;
  output : nat -> nat;
  edges : nat -> list (range * nat)
}.

Inductive term :=
| Nothing
| EmptyWord
| Letters (class : list range)
| Cat (r s : term)
| Rep (r : term) (least : nat) (most : option nat)
| Or (ts : list term)
| And (ts : list term)
| Not (r : term)
| Ahead (r : term)
| Behind (r : term)
| Automaton (A : automaton)
| State (A : automaton) (p : nat).

(** A text is any list of symbol codes, in the alphabet or not. *)
Definition text := list nat.

(** A scanner's mode: its rules, and for each the mode to go on in. [source] is only printed. *)
Record mode := { source : nat; rules_of : list term; next_modes : list nat }.

Inductive question :=
| Match (t : term) (s : text)
| Empty (t : term)
| Subset (l r : term)
| Equiv (l r : term)
| Overlap (l r : term)
| Describe (t : term)
| Minimise (t : term)
| Audit (rules : list term)
| Lex (rules : list term)
| Scan (s : text) (modes : list mode).

Inductive finding := Live (rule : nat) (s : text) | Dead (rule : nat) (earlier : list nat).

Inductive answer :=
| Yes
| No
| InLeft (s : text)
| InRight (s : text)
| InBoth (s : text)
| Term (r : term)
| Findings (fs : list finding)
| Tokens (ts : list (nat * nat)).

(** * Words *)

(** An alphabet sorts ranges of codes into letters. Terms speak of letters. *)
Class alphabet := { ranges : list (range * nat) }.

Definition letter_of {sigma : alphabet} (code : nat) : option nat :=
  option_map snd (find (fun r => within (fst r) code) ranges).

Section Meaning.
Context {sigma : alphabet}.

Record symbol := { code : nat; letter : nat; listed : letter_of code = Some letter }.
Definition word := list symbol.

(** * Matching *)

Definition moves (A : automaton) (p : nat) (x : symbol) (q : nat) : Prop :=
  p < size A /\ q < size A /\ exists r, In (r, q) (edges A p) /\ within r (letter x) = true.

Fixpoint path (A : automaton) (p : nat) (v : word) (q : nat) : Prop :=
  match v with
  | [] => p = q
  | x :: v => exists p', moves A p x p' /\ path A p' v q
  end.

Definition leads_to_acceptance (A : automaton) (p : nat) (v : word) : Prop :=
  exists q, path A p v q /\ q < size A /\ output A q <> 0.

(** [R u v w]: [v] is matched, with [u] before it and [w] after it. *)
Definition matcher := word -> word -> word -> Prop.

Definition sequence (R S : matcher) : matcher :=
  fun u v w => exists y z, v = y ++ z /\ R u y (z ++ w) /\ S (u ++ y) z w.

Fixpoint power (R : matcher) (k : nat) : matcher :=
  match k with
  | 0 => fun _ v _ => v = []
  | S k => sequence R (power R k)
  end.

Definition at_most (k : nat) (bound : option nat) : Prop :=
  match bound with Some n => k <= n | None => True end.

Fixpoint M (t : term) (u v w : word) : Prop :=
  match t with
  | Nothing => False
  | EmptyWord => v = []
  | Letters class => exists x r, v = [x] /\ In r class /\ within r (letter x) = true
  | Cat r s => sequence (M r) (M s) u v w
  | Rep r m n => exists k, m <= k /\ at_most k n /\ power (M r) k u v w
  | Or ts => fold_right or False (map (fun r => M r u v w) ts)
  | And ts => fold_right and True (map (fun r => M r u v w) ts)
  | Not r => ~ M r u v w
  | Ahead r => v = [] /\ M r u w []
  | Behind r => v = [] /\ M r [] u w
  | Automaton A => exists p, In p (initial A) /\ leads_to_acceptance A p v
  | State A p => leads_to_acceptance A p v
  end.

Definition language (t : term) (v : word) : Prop := M t [] v [].

(** * Claims *)

Definition member (s : text) (t : term) : Prop := exists v, map code v = s /\ language t v.
Definition included (l r : term) : Prop := forall v, language l v -> language r v.
Definition equivalent (l r : term) : Prop := forall v, language l v <-> language r v.

Definition is_dfa (A : automaton) : Prop :=
  initial A = [0] /\ 0 < size A /\ forall p x, p < size A -> exists! q, moves A p x q.

(** Any complete DFA for [t], over the symbols and with states [0] to [m - 1], has [n <= m]. *)
Definition needs_states (t : term) (n : nat) : Prop :=
  forall (m : nat) (next : nat -> symbol -> nat) (final : nat -> Prop),
    0 < m -> (forall p x, p < m -> next p x < m) ->
    (forall v, final (fold_left next v 0) <-> language t v) -> n <= m.

(** Rule [i], counted from 1, is the first with the property; 0 says that none has it. *)
Definition is_first {X} (P : X -> Prop) (rules : list X) (i : nat) : Prop :=
  match i with
  | 0 => forall t, In t rules -> ~ P t
  | S j => (exists t, nth_error rules j = Some t /\ P t) /\
           forall t, In t (firstn j rules) -> ~ P t
  end.

Definition is_lexer (A : automaton) (rules : list term) : Prop :=
  is_dfa A /\ forall v q, path A 0 v q -> is_first (fun t => language t v) rules (output A q).

(** No rule has [s] followed by one or more symbols from the start of [rest]. *)
Definition is_longest (rules : list term) (s rest : text) : Prop :=
  forall y z, rest = y ++ z -> y <> [] -> is_first (member (s ++ y)) rules 0.

(** In mode [i], at position [start] and with [rest] to go, the (end, rule) of each token. *)
Inductive tokenises (modes : list mode) : nat -> nat -> text -> list (nat * nat) -> Prop :=
| no_token i m start rest :
    nth_error modes i = Some m -> is_longest (rules_of m) [] rest -> tokenises modes i start rest []
| token i m start s rest j i' ts :
    nth_error modes i = Some m -> s <> [] ->
    is_first (member s) (rules_of m) (S j) -> is_longest (rules_of m) s rest ->
    nth_error (next_modes m) j = Some i' -> tokenises modes i' (start + length s) rest ts ->
    tokenises modes i start (s ++ rest) ((start + length s, S j) :: ts).

Definition is_found (rules : list term) (f : finding) : Prop :=
  let rule i := nth (i - 1) rules Nothing in
  match f with
  | Live i s => 0 < i /\ is_first (member s) rules i
  | Dead i js => (forall j, In j js -> 0 < j < i) /\ included (rule i) (Or (map rule js))
  end.

Definition holds (q : question) (a : answer) : Prop :=
  match q, a with
  | Match t s, Yes => member s t
  | Match t s, No => ~ member s t
  | Empty t, Yes => included t Nothing
  | Empty t, InLeft s => member s t
  | Subset l r, Yes => included l r
  | Subset l r, InLeft s => member s l /\ ~ member s r
  | Equiv l r, Yes => equivalent l r
  | Equiv l r, InLeft s => member s l /\ ~ member s r
  | Equiv l r, InRight s => member s r /\ ~ member s l
  | Overlap l r, InBoth s => member s l /\ member s r
  | Overlap l r, No => forall v, language l v -> ~ language r v
  | Describe t, Term r => equivalent t r
  | Minimise t, Term (Automaton A) =>
      equivalent t (Automaton A) /\ is_dfa A /\ needs_states t (size A)
  | Audit rules, Findings fs => forall f, In f fs -> is_found rules f
  | Lex rules, Term (Automaton A) => is_lexer A rules
  | Scan s modes, Tokens ts => tokenises modes 0 0 s ts
  | _, _ => False
  end.

End Meaning.
