// Asking reprove: the same arguments and the same JSON as on the command line.
import { Failure } from "./failure";
import { Remote } from "./remote";
import type { Request, Result } from "./wasi";

export const SECONDS = 5;
const MEMORY = "256M";
/** The engine stops itself and says why. The worker is ended only if it has not, this much later. */
const GRACE_SECONDS = 3;

const remote = new Remote<Request, Result>("engine-worker.js");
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

/** Throws the command's error as a Failure. */
export async function ask<T>(args: string[], signal?: AbortSignal, input = ""): Promise<Reply<T>> {
  const module = await (compiled ??= load());
  const common = ["--json", `--timeout=${SECONDS}`, `--max-memory=${MEMORY}`];
  const { out, err, file } = await remote.call(
    { module, input, args: [...args.slice(0, 1), ...common, ...args.slice(1)] },
    SECONDS + GRACE_SECONDS,
    signal,
  );
  signal?.throwIfAborted();
  const json = JSON.parse(out) as T & { error?: Failure["details"] };
  if (json.error) throw new Failure(json.error);
  const warnings = [...err.matchAll(/^(?:<stdin>(?::(\d+))?: )?warning: (.*)$/gm)].map(
    ([, line, message = ""]) => (line ? `line ${line}: ${message}` : message),
  );
  return { json, file, warnings };
}
