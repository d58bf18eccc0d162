// Prints the dialects of a reprove.wasm as JSON. The page is built with them, so that it can show
// its controls before the engine has loaded.
import { readFileSync } from "node:fs";
import { dialectNames } from "../src/library";

void WebAssembly.compile(readFileSync(process.argv[2] ?? ""))
  .then(dialectNames)
  .then((names) => console.log(JSON.stringify(names)));
