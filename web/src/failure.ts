// Why there is no answer: the command's JSON error, which the page also uses for its own.

interface Details {
  kind: "usage" | "syntax" | "unsupported" | "io" | "limit" | "internal";
  message: string;
  /** In bytes of UTF-8, from the start of the line if there is one, else of the pattern. */
  offset?: number;
  length?: number;
  line?: number;
}

export class Failure extends Error {
  readonly kind: Details["kind"];

  constructor(readonly details: Details) {
    super(details.message);
    this.kind = details.kind;
  }
}

export function isLimit(error: unknown): error is Failure {
  return error instanceof Failure && error.kind === "limit";
}
