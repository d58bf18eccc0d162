(* The tables of Table.v as arrays of pages, which are made when first needed and changed in place.
   That is right as long as a table is not used after it has been changed; if one is, the program
   stops with no verdict. *)

type 'a cells = { default : 'a; mutable pages : 'a array array; mutable latest : int }
type 'a t = { cells : 'a cells; version : int }

let page_size = 256
let filled default = { cells = { default; pages = [||]; latest = 0 }; version = 0 }

let[@inline] current table =
  if table.version = table.cells.latest then table.cells else failwith "an old table was used"

let get table i =
  let cells = current table and page = i / page_size in
  if page < Array.length cells.pages && Array.length cells.pages.(page) > 0 then
    cells.pages.(page).(i mod page_size)
  else cells.default

let set table i item =
  let cells = current table and page = i / page_size in
  if page >= Array.length cells.pages then
    cells.pages <- Array.append cells.pages (Array.make (page + 1) [||]);
  if Array.length cells.pages.(page) = 0 then
    cells.pages.(page) <- Array.make page_size cells.default;
  cells.pages.(page).(i mod page_size) <- item;
  cells.latest <- cells.latest + 1;
  { cells; version = cells.latest }
