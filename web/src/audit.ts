// Audit: which rules of an ordered list can never win.
import { type Certificate, certificateBar, certify, meanwhile } from "./certificate";
import { button, type Child, counted, element, find } from "./dom";
import { ask } from "./engine";
import { Failure } from "./failure";
import type { Argument, Question } from "./library";
import { notice, View } from "./view";
import { showWord, visiblePattern } from "./words";

type Rule = { index: number; line: number } & (
  | { status: "live"; witness: string }
  | { status: "dead"; covered_by: number[] }
  | { status: "unknown"; kind: string; reason: string }
);

interface Report {
  rules: Rule[];
  uncovered?: { mode: string; witness?: string }[];
}

const LONG_LIST = 50;
const MOST_ROWS = 500;
const MOST_COVERS = 30;

function summary({ rules, uncovered = [] }: Report): HTMLElement {
  const count = (status: Rule["status"]) => rules.filter((rule) => rule.status === status).length;
  const [live, dead, unknown] = [count("live"), count("dead"), count("unknown")];
  const title = dead
    ? counted(dead, "dead rule")
    : unknown
      ? "No dead rule found"
      : "Every rule is live";
  const detail = `${counted(rules.length, "rule")}: ${live} live, ${dead} dead`;
  const words = element("div", "", element("h2", "", title));
  words.append(element("p", "", detail, unknown ? `, ${unknown} unknown.` : "."));
  for (const { mode, witness } of uncovered) {
    const place = uncovered.length > 1 ? ` in ${mode}` : "";
    if (witness !== undefined)
      words.append(element("p", "", "No rule matches ", showWord(witness), place));
  }
  return element("div", "verdict", words);
}

export class Audit extends View {
  private readonly list = this.editor("rules");

  protected async update(signal: AbortSignal): Promise<void> {
    const format = this.value("format");
    // A flex file has its own syntax. Only case is left to choose, and the rest is hidden.
    const ignoresCase = find(this.form, "[data-name=i]", HTMLInputElement).checked;
    const syntax: Argument[] =
      format === "flex" ? [[ignoresCase ? "ignore-case" : "no-ignore-case"]] : this.list.syntax;
    const question = (): Question => ({
      name: "audit",
      args: [...syntax, ["input-format", format], ["file", "rules"]],
      files: { rules: this.list.text },
    });
    let report: Report;
    try {
      const { json, warnings } = await ask<Report>(question(), signal);
      report = json;
      this.list.accept(report.rules.length ? warnings : []);
    } catch (error) {
      this.list.reject(error);
      return this.showNotice(notice("quiet", "Nothing to audit yet", "Correct the marked rule."));
    }
    if (report.rules.length === 0)
      return this.showNotice(
        notice("quiet", "Nothing to audit yet", "Paste a list, one pattern a line."),
      );

    const heading = summary(report);
    const table = this.table(report.rules);
    const show = (certificate?: Certificate) => {
      const bar = certificateBar(
        certificate,
        "audit.proof",
        "The checker accepted the certificate.",
      );
      if (table.isConnected) this.result.lastChild?.replaceWith(bar);
      else this.result.replaceChildren(heading, table, bar);
    };
    // A second run might settle other rules than this one did before its time ran out.
    if (report.rules.some((rule) => rule.status === "unknown" && rule.kind === "limit"))
      return show(new Failure({ kind: "limit", message: "the audit reached a limit" }));
    show(await meanwhile(certify(question(), signal), show));
  }

  private lineLink(line: number, label: string): HTMLElement {
    return button("link", label, () => this.list.select(line));
  }

  private reason(rule: Rule, lineOf: Map<number, number>): Child[] {
    if (rule.status === "live") return ["wins on ", showWord(rule.witness)];
    if (rule.status === "unknown") return [rule.reason];
    const lines = rule.covered_by.map((index) => lineOf.get(index) ?? 0);
    if (lines.length === 0) return ["matches nothing"];
    const links = lines
      .slice(0, MOST_COVERS)
      .flatMap((line) => [", ", this.lineLink(line, `line ${line}`)]);
    const more = lines.length > MOST_COVERS ? ` and ${lines.length - MOST_COVERS} more` : "";
    return ["covered by ", ...links.slice(1), more, lines.length > 1 ? " together" : ""];
  }

  private table(rules: Rule[]): HTMLElement {
    const source = this.list.text.split("\n");
    const lineOf = new Map(rules.map(({ index, line }) => [index, line]));
    const row = (rule: Rule) =>
      element(
        "li",
        rule.status,
        element("span", "line", String(rule.line)),
        element("code", "source", ...visiblePattern(source[rule.line - 1] ?? "")),
        element("span", "status", rule.status),
        element("span", "reason", ...this.reason(rule, lineOf)),
      );
    for (const rule of rules) this.list.markLine(rule.line, rule.status);
    // In a long list the problems come first, and rows are made only when they are asked for.
    const problems = rules.filter((rule) => rule.status !== "live");
    const waiting =
      rules.length > LONG_LIST
        ? [...problems, ...rules.filter((r) => r.status === "live")]
        : [...rules];
    const rows = element("ol", "findings");
    const more = button("more", "Show more rules", () => {
      rows.append(...waiting.splice(0, MOST_ROWS).map(row));
      more.hidden = waiting.length === 0;
    });
    more.click();
    return element("div", "", rows, more);
  }
}
