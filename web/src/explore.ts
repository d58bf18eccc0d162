// Explore: one pattern's automaton at each stage of a construction, and a word run through it.
import { counted, download, element, find, part } from "./dom";
import { ask, withArguments } from "./engine";
import { Failure, isLimit } from "./failure";
import type { Question } from "./library";
import { Picture } from "./picture";
import { type Step, Stepper, type Trace } from "./stepper";
import { explain, notice, sentence, View } from "./view";

interface Size {
  states: number;
  transitions: number;
}

interface Stage extends Size {
  title: string;
  text: string;
  run: Step[];
}

interface Plan {
  question: Question;
  size: Size;
  note: string;
}

const STAGES: Record<string, string[] | undefined> = {
  thompson: ["enfa", "nfa", "dfa", "min"],
  direct: ["nfa", "dfa", "min"],
  pointed: ["dfa", "min"],
  derivatives: ["dfa", "min"],
};
const MOST_DRAWN: Size = { states: 100, transitions: 300 };
const MOST_STEPS = 200;
const TOO_LARGE =
  "Too large to draw here. You can still download it as DOT, and step through a word.";

function isSmall({ states, transitions }: Size): boolean {
  return states <= MOST_DRAWN.states && transitions <= MOST_DRAWN.transitions;
}

/** A run that is always in one state is shown by that state's label, not as a set. */
function describe(run: Step[]): Trace {
  if (run.some(({ states = [] }) => states.length > 1))
    return { title: "Current states", steps: run };
  const steps = run.map((step) => ({
    ...step,
    expression: step.expression.replace(/^\{(.+)\}$/s, "$1"),
  }));
  return { title: "Current state", steps };
}

/** An error's message, without its advice about the command line. */
function causeOf(error: Failure): string {
  return error.message.replace(/;.*--via.*/, "");
}

function sizeOf({ states, transitions }: Size): string {
  return `${counted(states, "state")}, ${counted(transitions, "transition")}`;
}

export class Explore extends View {
  private readonly pattern = this.editor("pattern");
  private readonly word = this.editor("subject");
  private readonly canvas = part(this.form, ".canvas");
  private readonly caption = part(this.form, ".caption");
  private readonly saveSvg = find(this.form, ".save-svg", HTMLButtonElement);
  private readonly saveDot = find(this.form, ".save-dot", HTMLButtonElement);
  private readonly stepper = new Stepper(part(this.form, ".stepper"), (index) =>
    this.picture?.light(this.statesAt[index] ?? []),
  );
  private picture: Picture | undefined;
  private statesAt: number[][] = [];

  constructor(name: string) {
    super(name);
    part(this.form, ".field.subject").oninput = () => this.stepper.goToEnd();
  }

  protected override showNotice(shown: HTMLElement): void {
    this.canvas.replaceChildren(shown);
    this.caption.textContent = "";
    this.saveSvg.disabled = this.saveDot.disabled = true;
    this.picture = undefined;
    this.stepper.load([]);
  }

  protected async update(signal: AbortSignal): Promise<void> {
    this.offerStages();
    if (!(await this.pattern.check(signal)))
      return this.showNotice(notice("quiet", "Nothing to draw yet", "Correct the marked pattern."));
    const word = this.readWord();
    const traces: Trace[] = [];
    try {
      const run = await this.draw(word ?? "", signal);
      this.statesAt = run?.map((step) => step.states ?? []) ?? [];
      if (run) traces.push(describe(run));
    } catch (error) {
      if (signal.aborted || !(error instanceof Failure)) throw error;
      this.showNotice(explain(error));
    }
    if (word === undefined) return this.stepper.load([]);
    traces.push(await this.trace("Derivative", "derivatives", word, signal));
    traces.push(await this.trace("Pointed expression", "pointed", word, signal));
    this.stepper.load(traces);
  }

  /** Offers only the stages that the construction goes through. */
  private offerStages(): void {
    const offered = STAGES[this.value("via")] ?? ["min"];
    const chosen = offered.includes(this.value("to")) ? this.value("to") : offered[0];
    for (const radio of this.form.querySelectorAll<HTMLInputElement>("[name=to]")) {
      radio.disabled = !offered.includes(radio.value);
      radio.checked = radio.value === chosen;
    }
  }

  private readWord(): string | undefined {
    try {
      if (Array.from(this.word.text).length > MOST_STEPS)
        throw new Failure({
          kind: "usage",
          message: `the page steps through at most ${MOST_STEPS} characters`,
        });
      this.word.accept();
      return this.word.text;
    } catch (error) {
      this.word.reject(error);
      return undefined;
    }
  }

  /** The chosen construction, or the engine's own if that one cannot express the pattern. */
  private async plan(signal: AbortSignal): Promise<Plan> {
    const compile: Question = {
      name: "compile",
      args: [["to", this.value("to")], ...this.pattern.operand],
    };
    const measure = async (question: Question, note: string) => {
      const { json } = await ask<Size>(withArguments(question, ["stats"]), signal);
      return { question, note, size: json };
    };
    try {
      return await measure(withArguments(compile, ["via", this.value("via")]), "");
    } catch (error) {
      if (!(error instanceof Failure) || error.kind !== "unsupported") throw error;
      return measure(compile, sentence(`${causeOf(error)}, so another is shown`));
    }
  }

  /** Returns the run of the word, if there is a picture to show it in. */
  private async draw(word: string, signal: AbortSignal): Promise<Step[] | undefined> {
    const { question, note, size } = await this.plan(signal);
    const name = this.value("to");
    let stage: Stage | undefined;
    let picture: Picture | undefined;
    try {
      if (isSmall(size)) {
        const steps = withArguments(question, ["steps"], ["format", "dot"], ["word", word]);
        stage = (await ask<{ stages: Stage[] }>(steps, signal)).json.stages.at(-1);
      }
      if (stage && isSmall(stage))
        picture =
          stage.text === this.picture?.dot ? this.picture : await Picture.draw(stage.text, signal);
    } catch (error) {
      if (!isLimit(error)) throw error;
    }
    signal.throwIfAborted();

    if (picture && stage) this.showPicture(picture, stage, name);
    else this.showNotice(notice("quiet", sizeOf(stage ?? size), TOO_LARGE));
    if (note) this.caption.append(element("span", "message warning", note));
    const writeDot = async () => (await ask(withArguments(question, ["output", "a.dot"]))).file;
    const saveDot = async () => download(`${name}.dot`, stage?.text ?? (await writeDot()));
    this.saveDot.disabled = false;
    this.saveDot.onclick = () =>
      saveDot().catch((error: unknown) => this.showNotice(explain(error)));
    return picture && stage?.run;
  }

  private showPicture(picture: Picture, stage: Stage, name: string): void {
    if (picture !== this.picture) this.canvas.replaceChildren(picture.frame);
    this.picture = picture;
    picture.frame.setAttribute("aria-label", `An automaton with ${sizeOf(stage)}`);
    this.caption.replaceChildren(element("b", "", sizeOf(stage)), stage.title);
    this.saveSvg.disabled = false;
    this.saveSvg.onclick = () => download(`${name}.svg`, picture.svg);
  }

  private async trace(
    title: string,
    via: string,
    word: string,
    signal: AbortSignal,
  ): Promise<Trace> {
    try {
      const derive: Question = { name: "derive", args: [["via", via], ...this.pattern.operand, word] };
      return { title, steps: (await ask<{ steps: Step[] }>(derive, signal)).json.steps };
    } catch (error) {
      if (signal.aborted || !(error instanceof Failure)) throw error;
      return { title, steps: causeOf(error) };
    }
  }
}
