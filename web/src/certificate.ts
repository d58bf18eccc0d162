// Having the checker go over an answer, and saying what came of it.
import { button, download, element } from "./dom";
import { ask, withArguments } from "./engine";
import { type Failure, isLimit } from "./failure";
import type { Question } from "./library";
import { sentence } from "./view";

/** A certificate that the checker accepted, or the limit that was reached in making or checking it. */
export type Certificate = Blob | Failure;

/** If the checker rejects the certificate this throws, and the answer must not be shown. */
export async function certify(question: Question, signal: AbortSignal): Promise<Certificate> {
  try {
    return (await ask(withArguments(question, ["verify"], ["proof", "proof"]), signal)).file;
  } catch (error) {
    if (isLimit(error) && !signal.aborted) return error;
    throw error;
  }
}

/** Shows an answer before its certificate only if that is slow to come, so that nothing flickers. */
export async function meanwhile<T>(work: Promise<T>, show: () => void): Promise<T> {
  const timer = setTimeout(show, 250);
  return work.finally(() => clearTimeout(timer));
}

/** `certificate` is undefined while the checker is still at work. */
export function certificateBar(
  certificate: Certificate | undefined,
  name: string,
  accepted: string,
) {
  const bar = (state: string, text: string) =>
    element("div", `certificate ${state}`, element("p", "", text));
  if (!certificate) return bar("pending", "Checking the certificate…");
  if (!(certificate instanceof Blob))
    return bar("unchecked", `Not checked. ${sentence(certificate.message)}`);
  const made = bar("accepted", accepted);
  made.append(button("", "Download certificate", () => download(name, certificate)));
  return made;
}
