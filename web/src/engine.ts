// Asking reprove: the same options and the same JSON as on the command line.
import { Failure } from "./failure";
import type { Argument, Question, Result } from "./library";
import { Remote } from "./remote";

export const SECONDS = 5;
const MEMORY = "256M";
/** The engine stops itself and says why. The worker is ended only if it has not, this much later. */
const GRACE_SECONDS = 3;
const MOST_SHOWN_OF_A_CODE = 5;

const remote = new Remote<[WebAssembly.Module, Question], Result>("engine-worker.js");
let compiled: Promise<WebAssembly.Module> | undefined;

async function load(): Promise<WebAssembly.Module> {
  try {
    // Not compileStreaming, which needs the server to know the type of a .wasm file.
    return await WebAssembly.compile(await (await fetch("reprove.wasm")).arrayBuffer());
  } catch {
    compiled = undefined;
    const message = "reprove.wasm could not be loaded; the page must be served over HTTP";
    throw new Failure({ kind: "internal", message });
  }
}

export interface Reply<T> {
  json: T;
  file: Blob;
  warnings: string[];
}

interface Notices {
  error?: Failure["details"];
  warnings?: { code: string; message: string; line?: number }[];
}

export function withArguments(question: Question, ...more: Argument[]): Question {
  return { ...question, args: [...question.args, ...more] };
}

/** Throws the question's error as a Failure. */
export async function ask<T>(question: Question, signal?: AbortSignal): Promise<Reply<T>> {
  const module = await (compiled ??= load());
  const limited = withArguments(question, ["timeout", String(SECONDS)], ["max-memory", MEMORY]);
  const result = await remote.call([module, limited], SECONDS + GRACE_SECONDS, signal);
  signal?.throwIfAborted();
  const json = JSON.parse(result.json) as T & Notices;
  if (json.error) throw new Failure(json.error);
  return { json, file: result.file, warnings: describe(json.warnings ?? []) };
}

/** A long list of rules may give thousands of warnings, so only the first of each code are shown. */
function describe(warnings: NonNullable<Notices["warnings"]>): string[] {
  const counts = new Map<string, number>();
  const lines = warnings.flatMap(({ code, message, line }) => {
    const count = (counts.get(code) ?? 0) + 1;
    counts.set(code, count);
    return count > MOST_SHOWN_OF_A_CODE ? [] : [line ? `line ${line}: ${message}` : message];
  });
  const more = warnings.length - lines.length;
  return more ? [...lines, `and ${more} more like these`] : lines;
}
