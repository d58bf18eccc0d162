// Calls rp_ask in reprove.wasm. Each call has a fresh instance, so nothing carries over and its
// memory is given back.

/** An option without its dashes, and its value if it takes one; or a plain argument. */
export type Argument = [option: string, value?: string] | string;

export interface Question {
  name: string;
  args: Argument[];
  /** The contents of the files that the arguments name. */
  files?: Record<string, string>;
}

export interface Result {
  /** The command's exit status. */
  status: number;
  json: string;
  /** What was written to the file that an argument names, such as a certificate. */
  file: Blob;
}

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  allocate(size: number): number;
  dialect_name(dialect: number): number;
  ask(name: number, args: number, argCount: number, files: number, fileCount: number): number;
}

const MOST_FILE_BYTES = 64 << 20;
const [SUCCESS, BAD_DESCRIPTOR] = [0, 8];

async function instantiate(module: WebAssembly.Module) {
  const json: BlobPart[] = [];
  const file: BlobPart[] = [];
  let room = MOST_FILE_BYTES;
  // Growing the memory detaches its buffer, so a view is never kept.
  const bytes = (at: number, length?: number) => new Uint8Array(wasm.memory.buffer, at, length);
  const host = {
    write_json: (_user: number, at: number, length: number) =>
      json.push(bytes(at, length).slice()) > 0,
    write_file: (_user: number, _name: number, at: number, length: number) =>
      (room -= length) >= 0 && file.push(bytes(at, length).slice()) > 0,
  };
  // The library needs only the clock. The C library's formatting links in the rest.
  const wasi_snapshot_preview1 = {
    clock_time_get(_clock: number, _precision: bigint, at: number) {
      const now = BigInt(Math.round(performance.now() * 1e6));
      new DataView(wasm.memory.buffer).setBigUint64(at, now, true);
      return SUCCESS;
    },
    fd_write: () => BAD_DESCRIPTOR,
    fd_seek: () => BAD_DESCRIPTOR,
    fd_close: () => BAD_DESCRIPTOR,
  };
  const instance = await WebAssembly.instantiate(module, { host, wasi_snapshot_preview1 });
  const wasm = instance.exports as unknown as Exports;
  wasm._initialize();
  return { wasm, bytes, json, file, isFull: () => room < 0 };
}

export async function dialectNames(module: WebAssembly.Module): Promise<string[]> {
  const { wasm, bytes } = await instantiate(module);
  const names: string[] = [];
  for (let at; (at = wasm.dialect_name(names.length)); )
    names.push(new TextDecoder().decode(bytes(at, bytes(at).indexOf(0))));
  return names;
}

export async function askLibrary(
  module: WebAssembly.Module,
  { name, args, files = {} }: Question,
): Promise<Result> {
  const { wasm, bytes, json, file, isFull } = await instantiate(module);
  const store = (data: Uint8Array) => {
    const at = wasm.allocate(data.length + 1);
    if (!at) throw new Error("the question does not fit in memory");
    bytes(at).set(data);
    bytes(at)[data.length] = 0;
    return at;
  };
  const storeText = (text?: string): [at: number, length: number] => {
    const data = new TextEncoder().encode(text);
    return [text === undefined ? 0 : store(data), data.length];
  };
  // An rp_argument and an rp_file are each a name, some text and its length.
  const storePairs = (pairs: [string | undefined, string?][]): [at: number, count: number] => {
    const words = pairs.flatMap(([key, text]) => [storeText(key)[0], ...storeText(text)]);
    return [store(new Uint8Array(Uint32Array.from(words).buffer)), pairs.length];
  };
  const status = wasm.ask(
    storeText(name)[0],
    ...storePairs(args.map((each) => (typeof each === "string" ? [undefined, each] : each))),
    ...storePairs(Object.entries(files)),
  );
  if (isFull()) {
    const error = { kind: "limit", message: "the result is too large for the page" };
    return { status: 3, json: JSON.stringify({ error }), file: new Blob() };
  }
  return { status, json: await new Blob(json).text(), file: new Blob(file) };
}
