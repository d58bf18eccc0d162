// What the views share: a form whose controls are the whole state, and a result that is
// worked out again, with the last attempt cancelled, whenever a control changes.
import { element, find, part } from "./dom";
import { Editor } from "./editor";
import { SECONDS } from "./engine";
import { isLimit } from "./failure";

const TYPING_PAUSE_MS = 60;

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

function isChoice(control: Control): control is HTMLInputElement {
  return control.type === "checkbox" || control.type === "radio";
}

export function notice(className: string, title: string, ...paragraphs: string[]): HTMLElement {
  const rest = paragraphs.map((text) => element("p", "", text));
  return element("div", `notice ${className}`, element("h2", "", title), ...rest);
}

export function sentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1) + ".";
}

export function explain(error: unknown): HTMLElement {
  const message = sentence(error instanceof Error ? error.message : String(error));
  if (!isLimit(error)) return notice("error", "No answer", message);
  const advice = `The page gives a question ${SECONDS} seconds. The reprove command can go much further.`;
  return notice("warning", "No answer within the limits", message, advice);
}

export abstract class View {
  readonly form: HTMLFormElement;
  protected readonly result: HTMLElement;
  private readonly editors: Editor[] = [];
  private attempt = new AbortController();

  constructor(readonly name: string) {
    this.form = find(document, `#${name}-view`, HTMLFormElement);
    this.result = part(this.form, ".result");
    this.form.onsubmit = (event) => event.preventDefault();
    this.form.oninput = () => this.refresh(TYPING_PAUSE_MS);
  }

  /** Shows the result, unless the signal is aborted first. */
  protected abstract update(signal: AbortSignal): Promise<void>;

  protected editor(name: string): Editor {
    const editor = new Editor(part(this.form, `.field.${name}`));
    this.editors.push(editor);
    return editor;
  }

  protected value(name: string): string {
    return (this.form.elements.namedItem(name) as Control | RadioNodeList).value;
  }

  /** Puts a notice where the result would be. */
  protected showNotice(shown: HTMLElement): void {
    this.result.replaceChildren(shown);
  }

  private get controls(): Control[] {
    return [...this.form.querySelectorAll<Control>("[name]")];
  }

  get address(): string {
    const state = new URLSearchParams();
    for (const control of this.controls)
      if (isChoice(control) ? control.checked : control.value)
        state.set(control.name, control.value);
    return `#${this.name}?${state.toString()}`;
  }

  /** With no state, the view opens on its first example. */
  restore(query: string): void {
    const example = find(this.form, ".examples a", HTMLAnchorElement).hash.replace(/^.*?\?/, "");
    const state = new URLSearchParams(query || example);
    this.form.reset();
    for (const control of this.controls) {
      const value = state.get(control.name);
      if (value === null) continue;
      if (isChoice(control)) {
        control.checked ||= control.value === value;
        continue;
      }
      // A dialect that the page does not know is for the engine to refuse, not to be replaced.
      if (
        control instanceof HTMLSelectElement &&
        ![...control.options].some((o) => o.value === value)
      )
        control.add(new Option(value));
      control.value = value;
    }
  }

  cancel(): void {
    this.attempt.abort();
  }

  refresh(delay = 0): void {
    this.cancel();
    const { signal } = (this.attempt = new AbortController());
    for (const editor of this.editors) editor.mirror();
    this.result.setAttribute("aria-busy", "true");
    setTimeout(() => void this.run(signal), delay);
  }

  private async run(signal: AbortSignal): Promise<void> {
    try {
      signal.throwIfAborted();
      await this.update(signal);
    } catch (error) {
      if (!signal.aborted) this.showNotice(explain(error));
    }
    if (!signal.aborted) this.result.setAttribute("aria-busy", "false");
  }
}
