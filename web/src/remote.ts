// A function that runs in a worker. WebAssembly cannot be interrupted, so to cancel a call, or to
// end one that overstays, the worker is ended and the next call starts another.
import { Failure } from "./failure";

type Reply<Out> = { value: Out } | { error: string };

/** In the worker: answers each call, on the port that came with it. */
export function serve(answer: (request: never) => Promise<unknown>): void {
  self.onmessage = ({ data, ports: [port] }) => {
    answer(data as never).then(
      (value) => port?.postMessage({ value }),
      (error: unknown) => port?.postMessage({ error: String(error) }),
    );
  };
}

export class Remote<In, Out> {
  private worker: Worker | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly script: string) {}

  /** Calls take turns, so that ending the worker affects only one. */
  call(request: In, seconds: number, signal?: AbortSignal): Promise<Out> {
    const result = this.turn.then(() => this.send(request, seconds, signal));
    this.turn = result.catch(() => undefined);
    return result;
  }

  private send(request: In, seconds: number, signal?: AbortSignal): Promise<Out> {
    signal?.throwIfAborted();
    const worker = (this.worker ??= new Worker(this.script));
    const { port1, port2 } = new MessageChannel();
    return new Promise((resolve, reject) => {
      const finish = () => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", cancel);
        port1.close();
      };
      const stop = (kind: Failure["kind"], message: string) => {
        finish();
        worker.terminate();
        this.worker = undefined;
        reject(new Failure({ kind, message }));
      };
      const cancel = () => stop("limit", "cancelled");
      const timer = setTimeout(() => stop("limit", "the time limit was reached"), seconds * 1000);
      signal?.addEventListener("abort", cancel);
      worker.onerror = () => stop("internal", `${this.script} could not be loaded`);
      port1.onmessage = ({ data }: MessageEvent<Reply<Out>>) => {
        if ("error" in data) return stop("internal", data.error);
        finish();
        resolve(data.value);
      };
      worker.postMessage(request, [port2]);
    });
  }
}
