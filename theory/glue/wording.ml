(* Puts the claims that the verified checker returns into words, the same ones as checker/print.c
   and checker/answers.c use. *)
open Verified

let longest = 1000
let deepest = 200
let first_name = 0x110000

exception Cut_off

type level = In_or | In_and | In_cat | In_rep | Atom

type printer = {
  out : Buffer.t;
  mutable cut_off : int;
  ascending : (range * int) list;
  name_of : int -> string option;
}

let say p format =
  Printf.ksprintf
    (fun text ->
      Buffer.add_string p.out text;
      if Buffer.length p.out > p.cut_off then raise Cut_off)
    format

let item p print =
  p.cut_off <- Buffer.length p.out + longest;
  (try print ()
   with Cut_off ->
     Buffer.truncate p.out p.cut_off;
     Buffer.add_string p.out "... (cut off)");
  p.cut_off <- max_int

let symbol p special code =
  if code >= first_name then
    match p.name_of code with
    | Some name -> say p "<%s>" (String.concat "%3E" (String.split_on_char '>' name))
    | None -> say p "<symbol %d>" code
  else if code < Char.code ' ' || code > Char.code '~' then say p "\\x{%x}" code
  else say p "%s%c" (if String.contains special (Char.chr code) then "\\" else "") (Char.chr code)

let ranges_where p wanted = List.map fst (List.filter (fun (_, a) -> wanted a) p.ascending)
let width = List.fold_left (fun sum (low, high) -> sum + high - low + 1) 0

let rec ranges p = function
  | [] -> ()
  | (low, high) :: (next, last) :: rest when next = high + 1 -> ranges p ((low, last) :: rest)
  | (low, high) :: rest ->
      symbol p "\\[]^-<" low;
      if high > low + 1 then say p "-";
      if high > low then symbol p "\\[]^-<" high;
      ranges p rest

let letters p members =
  let has a = List.exists (fun r -> within r a) members in
  let inside = ranges_where p has and outside = ranges_where p (fun a -> not (has a)) in
  if width inside = 1 then symbol p "\\[](){}|&~*+?.^$<" (fst (List.hd inside))
  else begin
    let negated = width inside > 128 && width inside > width outside in
    say p (if negated then "[^" else "[");
    ranges p (if negated then outside else inside);
    say p "]"
  end

let counts = function
  | 0, None -> "*"
  | 1, None -> "+"
  | 0, Some 1 -> "?"
  | m, None -> Printf.sprintf "{%d,}" m
  | m, Some n -> if m = n then Printf.sprintf "{%d}" m else Printf.sprintf "{%d,%d}" m n

let rec factors t () = match t with Cat (r, s) -> Seq.Cons (r, factors s) | _ -> Seq.return t ()

let rec term p depth context t =
  let compound level before inner between parts after =
    say p "%s%s" (if level < context then "(" else "") before;
    let part separator r = say p "%s" separator; term p (depth + 1) inner r; between in
    ignore (Seq.fold_left part "" parts);
    say p "%s%s" after (if level < context then ")" else "")
  in
  match t with
  | _ when depth > deepest -> say p "<too deep to show>"
  | Nothing | Or [] -> say p "[]"
  | EmptyWord -> say p "()"
  | Not Nothing | And [] -> say p (if context = Atom then "([^]*)" else "[^]*")
  | Letters members -> letters p members
  | Cat _ -> compound In_cat "" In_cat "" (factors t) ""
  | Rep (r, m, n) -> compound In_rep "" Atom "" (Seq.return r) (counts (m, n))
  | Or ts -> compound In_or "" In_or "|" (List.to_seq ts) ""
  | And ts -> compound In_and "" In_and "&" (List.to_seq ts) ""
  | Not r -> compound In_rep "~" Atom "" (Seq.return r) ""
  | Ahead r -> compound Atom "(?=" In_cat "" (Seq.return r) "\\z)"
  | Behind r -> compound Atom "(?<=\\A" In_cat "" (Seq.return r) ")"
  | Automaton a -> say p "<%d-state automaton>" a.size
  | State (a, q) -> say p "<state %d of a %d-state automaton>" q a.size

let pattern p name t = say p "%s = " name; item p (fun () -> term p 0 In_or t); say p "\n"
let word p s = item p (fun () -> say p "\""; List.iter (symbol p "\\\"<") s; say p "\"")
let numbers p list = item p (fun () -> List.iter (say p " %d") list)

let question p = function
  | Match (t, _) | Empty t | Describe t | Minimise t -> pattern p "A" t
  | Subset (l, r) | Equiv (l, r) | Overlap (l, r) -> pattern p "A" l; pattern p "B" r
  | Audit rules | Lex rules ->
      List.iteri (fun i -> pattern p (Printf.sprintf "rule %d" (i + 1))) rules
  | Scan (s, modes) ->
      say p "text = ";
      word p s;
      modes |> List.iteri (fun i m ->
          say p "\nmode %d = the rules of question %d, going on in modes" i m.source;
          numbers p m.next_modes);
      say p "\n"

let finding p f =
  (match f with
   | Live (i, s) -> say p "verified: rule %d is the first to have " i; word p s
   | Dead (i, []) -> say p "verified: rule %d has no word" i
   | Dead (i, js) ->
       say p "verified: rule %d has no word outside these earlier rules:" i;
       numbers p js);
  say p "\n"

let answer p q a =
  let conclude = say p "verified: %s\n" in
  let of_word s claim = say p "verified: "; word p s; say p " %s\n" claim in
  (match a with Term r -> pattern p "B" r | _ -> ());
  match (q, a) with
  | Match (_, s), Yes | Empty _, InLeft s -> of_word s "is in A"
  | Match (_, s), No -> of_word s "is not in A"
  | Empty _, Yes -> conclude "no word is in A"
  | Subset _, Yes -> conclude "every word in A is in B"
  | Equiv _, Yes | Describe _, Term _ -> conclude "A and B have the same words"
  | (Subset _ | Equiv _), InLeft s -> of_word s "is in A and not in B"
  | Equiv _, InRight s -> of_word s "is in B and not in A"
  | Overlap _, InBoth s -> of_word s "is in both A and B"
  | Overlap _, No -> conclude "no word is in both A and B"
  | Minimise _, Term (Automaton dfa) ->
      conclude "A and B have the same words";
      say p "verified: B is a minimal DFA; states: %d, %s of them dead\n" dfa.size
        (if List.exists (is_dead dfa) (List.init dfa.size Fun.id) then "one" else "none")
  | Lex _, Term _ -> conclude "B is a DFA whose output is the first rule that has the word"
  | Audit _, Findings fs -> List.iter (finding p) fs
  | Scan _, Tokens ts ->
      say p "verified: the longest-match tokens number %d and cover %d of the symbols\nends:"
        (List.length ts) (List.fold_left (fun _ (stop, _) -> stop) 0 ts);
      numbers p (List.map fst ts);
      say p "\nrules:";
      numbers p (List.map snd ts);
      say p "\n"
  | _ -> assert false (* no other pair holds *)

let claims certificate header verified =
  let names = Hashtbl.of_seq (List.to_seq header.names) in
  let name_of code =
    Hashtbl.find_opt names code
    |> Option.map (fun (start, count) -> String.sub certificate start count)
  in
  let ascending = List.rev header.symbols.parts in
  let p = { out = Buffer.create 256; cut_off = max_int; ascending; name_of } in
  say p (if header.is_bytes then "alphabet of bytes = " else "alphabet = ");
  item p (fun () -> say p "["; ranges p (List.map fst p.ascending); say p "]");
  say p "\n";
  verified |> List.iteri (fun i (q, a) ->
      if List.compare_length_with verified 1 > 0 then say p "question %d:\n" i;
      question p q;
      answer p q a);
  Buffer.contents p.out
