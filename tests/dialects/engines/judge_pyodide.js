// Runs judge_python.py in Pyodide, which is CPython compiled to 32-bit WebAssembly. It differs from
// a 64-bit CPython in the largest count of a repetition, which is 2^31 - 2.
"use strict";

const fs = require("fs");
const path = require("path");

// Node.js makes its own pipes non-blocking, and Pyodide would then poll ten times a second.
const input = fs.openSync("/dev/stdin", "r");
const output = fs.openSync("/dev/stdout", "w");

require("pyodide").loadPyodide().then((python) => {
  python.setStdin({ read: (buffer) => fs.readSync(input, buffer) });
  python.setStdout({ write: (buffer) => fs.writeSync(output, buffer) });
  python.mountNodeFS("/judges", path.dirname(__dirname));
  python.runPython(`
import runpy, sys
sys.dont_write_bytecode = True
sys.path.insert(0, "/judges")
sys.argv = ${JSON.stringify(process.argv.slice(1))}
runpy.run_module("judge_python", run_name="__main__")
`);
});
