// A text box that can underline a place. Behind the box lies a copy of its text, in transparent
// ink: the copy carries the underline, and gives the box its height.
import { element, find, part } from "./dom";
import { ask } from "./engine";
import { Failure } from "./failure";
import type { Argument } from "./library";

/** The engine's dialects, with the default first. `web/run` puts them in. */
declare const DIALECTS: string[];

/** The place of an error, from UTF-8 bytes to the UTF-16 units of a string. */
function placeOf(text: string, { offset, length = 0, line }: Failure["details"]): [number, number] {
  const lines = text.split("\n");
  const start = lines.slice(0, (line ?? 1) - 1).reduce((sum, each) => sum + each.length + 1, 0);
  if (offset === undefined) return [start, start + (lines[(line ?? 1) - 1]?.length ?? 0)];
  // The engine drops a file's byte order mark before it counts.
  const from = line === 1 && text.startsWith("\uFEFF") ? 1 : start;
  const bytes = new TextEncoder().encode(text.slice(from));
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const units = (count: number) => from + decoder.decode(bytes.subarray(0, count)).length;
  return [units(offset), units(offset + length)];
}

export class Editor {
  private readonly box: HTMLTextAreaElement;
  private readonly copy = element("div", "copy");
  private readonly message = element("p", "message");
  /** Those that stand under the box. */
  warnings: string[] = [];

  constructor(private readonly root: HTMLElement) {
    this.box = find(root, "textarea", HTMLTextAreaElement);
    this.box.spellcheck = false;
    this.box.autocapitalize = this.box.autocomplete = "off";
    this.box.setAttribute("autocorrect", "off");
    this.copy.setAttribute("aria-hidden", "true");
    this.message.id = `${this.box.id}-message`;
    this.message.setAttribute("aria-live", "polite");
    this.box.setAttribute("aria-describedby", this.message.id);
    this.box.before(this.copy);
    part(root, ".editor").after(this.message);
    if (this.box.rows === 1)
      this.box.onkeydown = (event) => {
        if (event.key === "Enter" && !event.shiftKey && !event.isComposing) event.preventDefault();
      };
    const syntax = find(document, "#syntax", HTMLTemplateElement).content.cloneNode(true);
    root.querySelector(".syntax")?.append(syntax);
    root.querySelector("[data-name=dialect]")?.append(...DIALECTS.map((name) => new Option(name)));
    for (const control of root.querySelectorAll<HTMLInputElement>("[data-name]"))
      control.name = `${this.box.name}-${control.dataset.name ?? ""}`;
  }

  /** Throws if the text cannot be passed on as it is. */
  get text(): string {
    const text = this.box.value;
    const at = text.search(/[\0\p{Surrogate}]/u);
    if (at < 0) return text;
    const message = "the page cannot pass on a NUL or half a surrogate pair; write an escape";
    const offset = new TextEncoder().encode(text.slice(0, at)).length;
    throw new Failure({ kind: "syntax", message, offset, length: text[at] === "\0" ? 1 : 3 });
  }

  /** How to read the text, as options of the command. */
  get syntax(): Argument[] {
    const control = (name: string) => find(this.root, `[data-name=${name}]`, HTMLInputElement);
    // Case goes among the flags, which the next operand's replace; -i would stay on for it.
    const flags = new Set(
      control("flags").value.replace(/[\s\0]/g, "") + (control("i").checked ? "i" : ""),
    );
    return [
      ["dialect", find(this.root, "[data-name=dialect]", HTMLSelectElement).value],
      [control("search").checked ? "search" : "full"],
      [control("boolean").checked ? "boolean" : "no-boolean"],
      ["flags", [...flags].join("")],
    ];
  }

  get operand(): Argument[] {
    return [...this.syntax, ["pattern", this.text]];
  }

  /** Follows the text, and drops any underline, which belonged to the text before. */
  mirror(): void {
    this.copy.replaceChildren(
      ...this.box.value.split("\n").map((line) => element("div", "", line)),
    );
  }

  accept(warnings: string[] = []): void {
    this.warnings = warnings;
    this.box.removeAttribute("aria-invalid");
    this.message.className = "message warning";
    this.message.textContent = warnings.join("\n");
  }

  /** Shows an error that is this text's fault. Throws any other again. */
  reject(error: unknown): void {
    if (!(error instanceof Failure) || ["limit", "internal"].includes(error.kind)) throw error;
    const { line, offset } = error.details;
    this.box.setAttribute("aria-invalid", "true");
    this.message.className = "message error";
    this.message.textContent = (line ? `line ${line}: ` : "") + error.message;
    if (line !== undefined || offset !== undefined)
      this.underline(...placeOf(this.box.value, error.details));
  }

  /** Reads the pattern on its own, so that an error is known to be this one's. */
  async check(signal: AbortSignal): Promise<boolean> {
    try {
      this.accept((await ask({ name: "match", args: [...this.operand, ""] }, signal)).warnings);
      return true;
    } catch (error) {
      this.reject(error);
      return false;
    }
  }

  /** Selects a line, counted from 1. */
  select(line: number): void {
    this.box.focus();
    this.box.setSelectionRange(...placeOf(this.box.value, { kind: "usage", message: "", line }));
    this.copy.children[line - 1]?.scrollIntoView({ block: "nearest" });
  }

  markLine(line: number, className: string): void {
    this.copy.children[line - 1]?.classList.add(className);
  }

  private underline(start: number, end: number): void {
    for (const line of this.copy.children) {
      const text = line.textContent;
      if (start <= text.length && (start >= 0 || end > 0)) {
        const from = Math.max(start, 0);
        const mark = element("mark", "", text.slice(from, end));
        line.replaceChildren(text.slice(0, from), mark, text.slice(end));
      }
      start -= text.length + 1;
      end -= text.length + 1;
    }
  }
}
