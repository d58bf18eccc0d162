// Cost: how the steps of a backtracking search grow, with the texts that show it and a fix.
import { type Child, element } from "./dom";
import { ask } from "./engine";
import { plot, type Sample } from "./plot";
import { notice, sentence, View } from "./view";
import { showWord, visiblePattern } from "./words";

interface Slow {
  growth: "polynomial" | "exponential";
  degree?: number;
  parts: { prefix: string; pump: string }[];
  suffix: string;
  samples: Sample[];
  pattern: string;
  rivals: [number, number][];
  search_competes: boolean;
  fix?: string;
  fix_keeps: keyof typeof PROMISES;
  fix_degree: number;
}

type Report =
  | Slow
  | { growth: "linear"; engine_is_linear?: boolean }
  | { growth: "unknown"; reason: string };

const PROMISES = {
  all: "It has the same matches and groups.",
  "first-match": "It is the same only for the first match in a text.",
  accepting: "It is the same only in whether a text has a match.",
};

function nameOf(degree: number | undefined): string {
  if (degree === undefined) return "Exponential";
  return ["Linear", "Quadratic", "Cubic"][degree - 1] ?? `Polynomial, of degree ${degree}`;
}

function showRivals({ pattern, rivals }: Slow): HTMLElement {
  const characters = Array.from(pattern, (character, at) => {
    const competes = rivals.some(([start, end]) => start <= at && at < end);
    return element(competes ? "u" : "span", "", ...visiblePattern(character));
  });
  return element("code", "", ...characters);
}

function showFamily({ parts, suffix }: Slow): Child[] {
  const once = (word: string) => (word ? [showWord(word), " "] : []);
  const pumped = parts.flatMap(({ prefix, pump }) => [
    ...once(prefix),
    showWord(pump),
    element("sup", "", "n"),
    " ",
  ]);
  return [...pumped, ...once(suffix)];
}

function fact(title: string, shown: Child[], remark: string): HTMLElement[] {
  return [element("dt", "", title), element("dd", "", ...shown, element("p", "", remark))];
}

function showEvidence(report: Slow): HTMLElement {
  const { fix, samples } = report;
  const cause = report.search_competes
    ? "The underlined part reads the same text again from each start of the search."
    : "The underlined part can read the same text in many ways.";
  const steps = samples.slice(-3).map((s) => `${s.steps.toLocaleString("en")} at n = ${s.pumps}`);
  const facts = [
    ...fact("Cause", [showRivals(report)], cause),
    ...fact("Slow texts", showFamily(report), `Steps: ${steps.join(", ")}.`),
  ];
  if (fix !== undefined) {
    const promise = `${nameOf(report.fix_degree)}. ${PROMISES[report.fix_keeps]}`;
    facts.push(...fact("Fix", [element("code", "fix", ...visiblePattern(fix))], promise));
  }
  return element("div", "evidence", element("dl", "", ...facts), plot(samples));
}

function verdict(tone: string, title: string, detail: string, warnings: string[]): HTMLElement {
  const notes = warnings.map((warning) => element("p", "message warning", warning));
  const words = element("div", "", element("h2", tone, title), element("p", "", detail), ...notes);
  return element("div", "verdict", words);
}

export class Cost extends View {
  private readonly pattern = this.editor("costly");

  protected async update(signal: AbortSignal): Promise<void> {
    if (!(await this.pattern.check(signal)))
      return this.showNotice(notice("quiet", "No cost yet", "Correct the marked pattern."));
    const reply = await ask<Report>({ name: "cost", args: this.pattern.operand }, signal);
    const report = reply.json;
    const warnings = reply.warnings.filter((warning) => !this.pattern.warnings.includes(warning));
    if (report.growth === "unknown")
      return this.showNotice(notice("warning", "Unknown", sentence(report.reason)));
    if (report.growth === "linear") {
      const detail = report.engine_is_linear
        ? "This dialect’s engine does not backtrack."
        : "On every text, the steps are at most in proportion to its length.";
      return this.showNotice(verdict("quick", "Linear", detail, warnings));
    }
    const detail = "So it is for a plain backtracking engine. A real one may hide some cases.";
    this.result.replaceChildren(
      verdict("slow", nameOf(report.degree), detail, warnings),
      showEvidence(report),
    );
  }
}
