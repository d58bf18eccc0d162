// Runs reprove.wasm once: the few WASI calls that it makes, over streams held in memory.
// Each run has a fresh instance, so nothing carries over and its memory is given back.

export interface Request {
  module: WebAssembly.Module;
  args: string[];
  input: string;
}

export interface Result {
  status: number;
  out: string;
  err: string;
  /** What the command wrote to the file it was given, such as a certificate. */
  file: Blob;
}

const MOST_OUTPUT_BYTES = 64 << 20;
const [SUCCESS, BAD_DESCRIPTOR, NO_SPACE, CANNOT_SEEK] = [0, 8, 51, 70];
const FDSTAT_SIZE = 24;

class Exit extends Error {
  constructor(readonly status: number) {
    super("exit");
  }
}

export async function runProgram({ module, args, input }: Request): Promise<Result> {
  const encoder = new TextEncoder();
  const argv = ["reprove", ...args].map((text) => encoder.encode(text + "\0"));
  const out: BlobPart[] = [];
  const err: BlobPart[] = [];
  const file: BlobPart[] = [];
  let unread = encoder.encode(input);
  let room = MOST_OUTPUT_BYTES;

  // Growing the memory detaches its buffer, so a view is never kept.
  const memory = () => (instance.exports.memory as WebAssembly.Memory).buffer;
  const view = () => new DataView(memory());
  const bytes = (at: number, length: number) => new Uint8Array(memory(), at, length);
  const store = (at: number, value: number) => {
    view().setUint32(at, value, true);
    return SUCCESS;
  };
  const blocks = (list: number, count: number) =>
    Array.from({ length: count }, (_, i) =>
      bytes(view().getUint32(list + 8 * i, true), view().getUint32(list + 8 * i + 4, true)),
    );

  const calls = {
    args_sizes_get(count: number, size: number) {
      const total = argv.reduce((sum, text) => sum + text.length, 0);
      return store(count, argv.length) | store(size, total);
    },
    args_get(pointers: number, at: number) {
      argv.forEach((text, i) => {
        store(pointers + 4 * i, at);
        bytes(at, text.length).set(text);
        at += text.length;
      });
      return SUCCESS;
    },
    environ_sizes_get: (count: number, size: number) => store(count, 0) | store(size, 0),
    environ_get: () => SUCCESS,
    clock_time_get(_clock: number, _precision: bigint, time: number) {
      view().setBigUint64(time, BigInt(Math.round(performance.now() * 1e6)), true);
      return SUCCESS;
    },
    fd_read(_descriptor: number, list: number, count: number, done: number) {
      const before = unread.length;
      for (const block of blocks(list, count)) {
        block.set(unread.subarray(0, block.length));
        unread = unread.subarray(block.length);
      }
      return store(done, before - unread.length);
    },
    fd_write(descriptor: number, list: number, count: number, done: number) {
      const stream = [out, err, file][descriptor - 1];
      if (!stream) return BAD_DESCRIPTOR;
      const before = room;
      for (const block of blocks(list, count)) {
        room -= block.length;
        if (room < 0 && stream === file) return NO_SPACE;
        stream.push(block.slice());
      }
      return store(done, before - room);
    },
    fd_fdstat_get(_descriptor: number, at: number) {
      bytes(at, FDSTAT_SIZE).fill(0);
      return SUCCESS;
    },
    fd_fdstat_set_flags: () => SUCCESS,
    fd_seek: () => CANNOT_SEEK,
    fd_close: () => SUCCESS,
    proc_exit(status: number) {
      throw new Exit(status);
    },
  };

  const instance = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: calls });
  let status = 0;
  try {
    (instance.exports._start as () => void)();
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
    status = error.status;
  }
  const text = (parts: BlobPart[]) => new Blob(parts).text();
  return { status, out: await text(out), err: await text(err), file: new Blob(file) };
}
