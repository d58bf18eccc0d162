(* Coq's natural numbers as machine integers. Sums and products stop at 2^61, which leaves the
   successor function more room than it can ever use. *)

let largest = 1 lsl 61
let[@inline] add a b = if a > largest - b then failwith "a number grew too large" else a + b

let[@inline] mul a b =
  if a lor b >= 1 lsl 30 && b > 0 && a > largest / b then failwith "a number grew too large"
  else a * b

let[@inline] sub a b = if a > b then a - b else 0
let[@inline] div a b = if b = 0 then 0 else a / b
let[@inline] modulo a b = if b = 0 then a else a mod b
let[@inline] min (a : int) b = if a < b then a else b
let[@inline] max (a : int) b = if a < b then b else a
let[@inline] eqb (a : int) b = a = b
let[@inline] leb (a : int) b = a <= b
let[@inline] ltb (a : int) b = a < b
