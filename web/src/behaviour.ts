// The last question of Compare: do the two patterns also match and capture the same?
import { type Child, element } from "./dom";
import { ask } from "./engine";
import { Failure } from "./failure";
import type { Question } from "./library";
import { sentence } from "./view";
import { showWord, visible } from "./words";

type Span = [number, number];
type Groups = (Span | null)[] | null;

interface Difference {
  answer: boolean;
  differs?: keyof typeof HOW;
  witness?: string;
  start?: number;
  left?: Groups;
  right?: Groups;
  group_changes?: { group: number; change: string }[];
}

export type Behaviour = Difference | Failure;

const HOW = {
  accepts: "Only one of them matches",
  match: "The matches differ",
  groups: "The match is the same, but the groups differ",
};

/** A refusal or a limit leaves the rest of the comparison standing. */
export async function askBehaviour(question: Question, signal: AbortSignal): Promise<Behaviour> {
  try {
    return (await ask<Difference>(question, signal)).json;
  } catch (error) {
    if (error instanceof Failure && error.kind !== "internal" && !signal.aborted) return error;
    throw error;
  }
}

function showSpan(text: string, span: Span | null | undefined, absent: string): Child[] {
  if (!span) return [element("span", "absent", absent)];
  const characters = Array.from(text);
  const piece = (from: number, to?: number) => visible(characters.slice(from, to).join(""));
  const [start, end] = [Math.floor(span[0]), Math.ceil(span[1])];
  const taken = element("span", "taken", ...piece(start, end));
  return [
    element("code", "", ...piece(0, start), taken, ...piece(end)),
    element("small", "", ` ${span[0]}–${span[1]}`),
  ];
}

function showGroups({ witness = "", left, right }: Difference): HTMLElement {
  const cell = (tag: "td" | "th", ...children: Child[]) => element(tag, "", ...children);
  const rows = [element("tr", "", ...["Part", "Left", "Right"].map((text) => cell("th", text)))];
  const count = left && right ? Math.max(left.length, right.length) : 1;
  for (let group = 0; group < count; group++) {
    const spans = [left?.[group], right?.[group]];
    if (!spans.some(Boolean)) continue;
    const differs = String(spans[0]) !== String(spans[1]);
    const name = (group ? `group ${group}` : "match") + (differs ? " ≠" : "");
    const cells = spans.map((span) => cell("td", ...showSpan(witness, span, group ? "unset" : "none")));
    rows.push(element("tr", differs ? "differs" : "", cell("th", name), ...cells));
  }
  return element("table", "", ...rows);
}

function describe(behaviour: Behaviour): HTMLElement[] {
  if (behaviour instanceof Failure)
    return [element("p", "absent", `Not compared. ${sentence(behaviour.message)}`)];
  const { differs, witness = "", start, group_changes: changes = [] } = behaviour;
  const notes = changes.map(({ group, change }) => element("p", "", `Group ${group} was ${change}.`));
  if (!differs)
    return [element("p", "", "They give the same match and groups in every text."), ...notes];
  const from = start ? `, searching from offset ${start}` : "";
  const summary = element("p", "", `${HOW[differs]} in `, showWord(witness), `${from}.`);
  return [summary, showGroups(behaviour), ...notes];
}

/** `behaviour` is undefined while it is being worked out. */
export function showBehaviour(behaviour?: Behaviour): HTMLElement {
  const body = behaviour ? describe(behaviour) : [element("p", "absent", "Comparing…")];
  return element("section", "behaviour", element("h3", "", "Matches and groups"), ...body);
}
