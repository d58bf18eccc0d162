(* reprove-check-coq: reads a file, runs the verified checker on it, and prints the outcome. The
   options and exit statuses are those of reprove-check. *)

let usage = {|usage: reprove-check-coq [OPTIONS] FILE

Checks a certificate as reprove-check does, with a checker that is proved sound in Coq.
FILE may be - for standard input.

  --max-memory SIZE   such as 500M; the default is 2G
  --timeout SECONDS   the default is no limit
  --help, --version

Exit status: 0 valid, 1 wrong, 2 unreadable or bad usage, 3 a limit was reached.
|}

let wrong, unreadable, limit = (1, 2, 3)

let stop status format =
  Printf.ksprintf (fun text -> prerr_endline ("reprove-check-coq: " ^ text); exit status) format

let succeed text = print_string text; flush stdout; exit 0

let read_all channel =
  let buffer = Buffer.create 65536 in
  (try while true do Buffer.add_channel buffer channel 65536 done with End_of_file -> ());
  Buffer.contents buffer

(* Drops a byte-order mark and narrows UTF-16, whose other characters become DEL. *)
let decode text =
  let starts prefix = String.starts_with ~prefix text in
  let narrow start low =
    String.init ((String.length text - start) / 2) (fun i ->
        if text.[start + (2 * i) + 1 - low] = '\000' then text.[start + (2 * i) + low] else '\127')
  in
  if starts "\xff\xfe" then narrow 2 0
  else if starts "r\000" then narrow 0 0
  else if starts "\xfe\xff" then narrow 2 1
  else if starts "\000r" then narrow 0 1
  else if starts "\xef\xbb\xbf" then String.sub text 3 (String.length text - 3)
  else text

(* A timer looks at the heap and the clock. *)
let watch max_memory timeout =
  let start = Unix.gettimeofday () and period = 0.02 in
  let look _ =
    let heap = Gc.quick_stat () in
    if float ((heap.heap_words + heap.stack_size) * Sys.word_size / 8) > max_memory then
      raise Out_of_memory;
    if timeout > 0. && Unix.gettimeofday () -. start > timeout then
      failwith "the time limit was reached"
  in
  Sys.set_signal Sys.sigvtalrm (Signal_handle look);
  ignore (Unix.setitimer ITIMER_VIRTUAL { it_interval = period; it_value = period })

let check path =
  let text = decode (read_all (if path = "-" then stdin else open_in_bin path)) in
  let length = String.length text in
  let outcome = Verified.check (fun i -> if i < length then text.[i] else '\n') length in
  Sys.set_signal Sys.sigvtalrm Signal_ignore;
  match outcome with
  | Valid (header, claims) -> succeed (Wording.claims text header claims)
  | Invalid { kind; reason; blamed; at_letter } ->
      let count line byte = if byte = '\n' then line + 1 else line in
      stop
        (match kind with Wrong -> wrong | Unreadable -> unreadable | Limit -> limit)
        "%s: line %d: %s%s" path
        (String.fold_left count 1 (String.sub text 0 blamed))
        (String.of_seq (List.to_seq reason))
        (Option.fold ~none:"" ~some:(Printf.sprintf " (on letter %d)") at_letter)

let size_of text =
  let last = String.length text - 1 in
  match if last < 0 then None else String.index_opt "KMGT" (Char.uppercase_ascii text.[last]) with
  | None -> float_of_string_opt text
  | Some power ->
      float_of_string_opt (String.sub text 0 last)
      |> Option.map (fun n -> ldexp n (10 * (power + 1)))

let rec run max_memory timeout paths = function
  | ("--help" | "-h") :: _ -> succeed usage
  | "--version" :: _ -> succeed ("reprove-check-coq " ^ Version.number ^ "\n")
  | "--max-memory" :: size :: rest -> (
      match size_of size with
      | Some bytes when bytes >= 1. -> run bytes timeout paths rest
      | _ -> stop unreadable "--max-memory: expected a size such as 500M")
  | "--timeout" :: seconds :: rest -> (
      match float_of_string_opt seconds with
      | Some seconds when seconds >= 0. -> run max_memory seconds paths rest
      | _ -> stop unreadable "--timeout: expected a number of seconds")
  | "--" :: rest -> run max_memory timeout (rest @ paths) []
  | option :: rest when String.length option > 1 && option.[0] = '-' -> (
      match String.split_on_char '=' option with
      | [ name; value ] -> run max_memory timeout paths (name :: value :: rest)
      | _ -> stop unreadable "%s: unknown or incomplete option; try --help" option)
  | path :: rest -> run max_memory timeout (path :: paths) rest
  | [] -> (
      match paths with
      | [ path ] -> watch max_memory timeout; check path
      | _ -> prerr_string usage; exit unreadable)

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  try run (ldexp 1. 31) 0. [] (List.tl (Array.to_list Sys.argv)) with
  | Sys_error problem -> stop unreadable "%s" problem
  | Failure problem -> stop limit "%s" problem
  | Out_of_memory | Stack_overflow -> stop limit "the memory limit was reached"
