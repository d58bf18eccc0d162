// The WebAssembly build against the native command, and both against the recorded answers.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { type Argument, askLibrary } from "../src/library";

const { SITE = "", DATA = "", NATIVE = "" } = process.env;

for (const options of [[], ["verify"]]) {
  void test(`reprove.wasm gives the native answers on pairs.tsv ${options.join()}`, async (t) => {
    const module = await WebAssembly.compile(readFileSync(join(SITE, "reprove.wasm")));
    const rows = readFileSync(join(DATA, "pairs.tsv"), "utf8")
      .split("\n")
      .filter((line) => line && !line.startsWith("#"))
      .map((line) => {
        const [command = "", mode = "", left = "", right = "", expected] = line.split("\t");
        const flags = [...options, mode];
        const args = [command, ...flags.map((flag) => `--${flag}`), "-e", left, "-e", right];
        const named = flags.map((flag): Argument => [flag]);
        named.push(["pattern", left], ["pattern", right]);
        return { args, question: { name: command, args: named }, expected };
      });
    const input = rows.map(({ args }) => JSON.stringify(args) + "\n").join("");
    const native = execFileSync(NATIVE, ["batch"], { input, encoding: "utf8" }).split("\n");
    assert(rows.length > 0);
    for (const [i, { args, question, expected }] of rows.entries()) {
      const { json, status } = await askLibrary(module, question);
      assert.deepEqual([args, json, status], [args, native[i], expected === "yes" ? 0 : 1]);
    }
    t.diagnostic(`${rows.length} questions`);
  });
}
