// Stepping through a word: its tape, and what each description of the pattern has become so far.
import { button, type Child, element, find, part } from "./dom";
import { visible, visiblePattern } from "./words";

export interface Step {
  symbol: string | null;
  expression: string;
  accepting: boolean;
  states?: number[];
}

/** One row beside the picture: a step for the start and for each symbol, or why there are none. */
export interface Trace {
  title: string;
  steps: Step[] | string;
}

function withPoints(expression: string): Child[] {
  return expression
    .split(/(•)/)
    .flatMap((piece, i) => (i % 2 ? element("b", "point", piece) : visiblePattern(piece)));
}

export class Stepper {
  private readonly position: HTMLInputElement;
  private readonly tape: HTMLElement;
  private traces: Trace[] = [];
  private run: Step[] = [];

  constructor(
    private readonly root: HTMLElement,
    private readonly onStep: (index: number) => void,
  ) {
    this.position = find(root, "[name=step]", HTMLInputElement);
    this.tape = part(root, ".tape");
    part(root, ".back").onclick = () => this.move(this.index - 1);
    part(root, ".next").onclick = () => this.move(this.index + 1);
    part(root, ".controls").onkeydown = (event) => {
      const { index } = this;
      const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: Infinity }[event.key];
      if (to === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      this.move(to);
    };
  }

  /** With no position given, the whole word has been read. */
  private get index(): number {
    const given = parseInt(this.position.value);
    return Math.max(0, Math.min(isNaN(given) ? Infinity : given, this.run.length - 1));
  }

  goToEnd(): void {
    this.position.value = "";
  }

  load(traces: Trace[]): void {
    this.traces = traces;
    this.run = traces.map(({ steps }) => steps).find((steps) => typeof steps !== "string") ?? [];
    const cells = this.run.map(({ symbol }, i) => {
      const label = symbol === null ? "start" : element("code", "", ...visible(symbol));
      const cell = button(symbol === null ? "start" : "", label, () => this.move(i));
      cell.tabIndex = -1;
      return cell;
    });
    this.tape.replaceChildren(...cells);
    part(this.root, ".controls").hidden = this.run.length === 0;
    this.show();
  }

  private move(to: number): void {
    this.position.value = String(Math.max(0, Math.min(to, this.run.length - 1)));
    this.position.dispatchEvent(new Event("change", { bubbles: true }));
    this.show();
  }

  private show(): void {
    const { index } = this;
    const isLast = index === this.run.length - 1;
    [...this.tape.children].forEach((cell, i) => {
      cell.classList.toggle("read", i < index);
      cell.setAttribute("aria-current", i === index ? "step" : "false");
    });
    // Not `disabled`, which would take the keyboard's focus away at either end.
    part(this.root, ".back").setAttribute("aria-disabled", String(index === 0));
    part(this.root, ".next").setAttribute("aria-disabled", String(isLast));

    const accepting = this.run[index]?.accepting;
    const outcome = part(this.root, ".outcome");
    outcome.className = `outcome status ${isLast ? (accepting ? "yes" : "no") : ""}`;
    const progress = `${index} of ${this.run.length - 1} read`;
    outcome.textContent = isLast ? (accepting ? "match" : "no match") : progress;

    const rows = this.traces.flatMap(({ title, steps }) => [
      element("dt", "", title),
      typeof steps === "string"
        ? element("dd", "absent", steps)
        : element("dd", "", element("code", "", ...withPoints(steps[index]?.expression ?? ""))),
    ]);
    part(this.root, ".traces").replaceChildren(...rows);
    this.onStep(index);
  }
}
