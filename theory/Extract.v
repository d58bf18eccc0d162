(** Extraction to OCaml. Every directive here is trusted: numbers become machine integers
    (glue/natural.ml), tables become arrays (glue/table.ml), and bytes become characters. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlString.
From Reprove Require Import Checker.

Extract Inductive nat => "int" ["0" "Stdlib.succ"]
  "(fun zero successor n -> if n = 0 then zero () else successor (n - 1))".

(** The standard library has each operation under two names. *)
Extract Inlined Constant Init.Nat.add => "Natural.add".
Extract Inlined Constant Nat.add => "Natural.add".
Extract Inlined Constant Init.Nat.sub => "Natural.sub".
Extract Inlined Constant Nat.sub => "Natural.sub".
Extract Inlined Constant Init.Nat.mul => "Natural.mul".
Extract Inlined Constant Nat.mul => "Natural.mul".
Extract Inlined Constant Init.Nat.min => "Natural.min".
Extract Inlined Constant Init.Nat.max => "Natural.max".
Extract Inlined Constant Nat.div => "Natural.div".
Extract Inlined Constant Nat.modulo => "Natural.modulo".
Extract Inlined Constant Nat.eqb => "Natural.eqb".
Extract Inlined Constant Nat.leb => "Natural.leb".
Extract Inlined Constant Nat.ltb => "Natural.ltb".
Extract Inlined Constant Ascii.nat_of_ascii => "Char.code".

Extract Inductive table => "Table.t" ["(assert false)"] "(assert false)".
Extract Inlined Constant filled => "Table.filled".
Extract Inlined Constant get => "Table.get".
Extract Inlined Constant set => "Table.set".

Extraction Inline ret bind scan inspect require expect fst snd.

Extraction "verified.ml" check is_dead.
