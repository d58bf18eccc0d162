// Compare: how two patterns relate. Three questions settle it, one for each region of the diagram.
// A fourth is about what they match and capture.
import { askBehaviour, type Behaviour, showBehaviour } from "./behaviour";
import { type Certificate, certificateBar, certify, meanwhile } from "./certificate";
import { button, download, element, find } from "./dom";
import type { Editor } from "./editor";
import { ask } from "./engine";
import type { Question } from "./library";
import { notice, View } from "./view";
import { showWord } from "./words";

interface Answer {
  witness?: string;
  shortest?: boolean;
}

interface Claim {
  /** Also names the file of its certificate. */
  name: string;
  question: Question;
  certificate?: Certificate;
}

type Region = Claim & Answer & { title: string };

interface Relation {
  diagram: string;
  title: string;
  detail: string;
  /** The question whose certificate states the title. */
  proof: "equiv" | "only-left" | "only-right" | "both";
}

function relationOf(onlyLeft: boolean, both: boolean, onlyRight: boolean): Relation {
  const relation = (diagram: string, title: string, detail: string, proof: Relation["proof"]) => ({
    diagram,
    title,
    detail,
    proof,
  });
  if (!onlyLeft && !onlyRight) {
    const detail = both ? "They match exactly the same words." : "Neither matches any word at all.";
    return relation("equal", "Equal", detail, "equiv");
  }
  if (!onlyLeft || !onlyRight) {
    const [inner, outer] = onlyLeft ? (["right", "left"] as const) : (["left", "right"] as const);
    const detail = both
      ? `The ${outer} pattern matches every word that the ${inner} one does, and more.`
      : `The ${inner} pattern matches no word at all.`;
    const title = `${onlyLeft ? "Right" : "Left"} is inside ${outer}`;
    return relation(`${inner}-inside`, title, detail, `only-${inner}`);
  }
  return both
    ? relation(
        "overlapping",
        "Overlapping",
        "They share words, and each has words of its own.",
        "both",
      )
    : relation("disjoint", "Disjoint", "No word matches both.", "both");
}

function showRegion({ name, title, witness, shortest, certificate }: Region): HTMLElement {
  const heading = element("header", "", element("h3", "", title));
  if (certificate instanceof Blob) {
    const link = button("link", "certificate", () => download(`${name}.proof`, certificate));
    link.setAttribute("aria-label", `Download the certificate for “${title}”`);
    heading.append(link);
  }
  const example = element("p", "example", witness === undefined ? "none" : showWord(witness));
  if (shortest === false) example.append(element("small", "", " perhaps not the shortest"));
  return element(
    "section",
    `region ${name}${witness === undefined ? " vacant" : ""}`,
    heading,
    example,
  );
}

export class Compare extends View {
  private readonly left = this.editor("left");
  private readonly right = this.editor("right");
  /** The command's -X stays on for later operands, so its two switches move together. */
  private readonly switches = [
    ...this.form.querySelectorAll<HTMLInputElement>("[data-name=boolean]"),
  ];

  constructor(name: string) {
    super(name);
    for (const each of this.switches) each.oninput = () => this.setSwitches(each.checked);
  }

  private setSwitches(checked: boolean): void {
    for (const each of this.switches) each.checked = checked;
  }

  protected async update(signal: AbortSignal): Promise<void> {
    this.setSwitches(this.switches.some((each) => each.checked));
    const readable = [await this.left.check(signal), await this.right.check(signal)];
    if (readable.includes(false))
      return this.showNotice(
        notice("quiet", "Nothing to compare yet", "Correct the marked pattern."),
      );

    const about = (name: string, ...editors: Editor[]): Question => ({
      name,
      args: editors.flatMap((editor) => editor.operand),
    });
    const { left, right } = this;
    const regions: Region[] = [];
    const warnings = new Set<string>();
    for (const region of [
      { name: "only-left", title: "Only left", question: about("subset", left, right) },
      { name: "both", title: "Both", question: about("overlap", left, right) },
      { name: "only-right", title: "Only right", question: about("subset", right, left) },
    ]) {
      const reply = await ask<Answer>(region.question, signal);
      regions.push({ ...region, ...reply.json });
      for (const warning of reply.warnings) warnings.add(warning);
    }
    for (const warning of [...left.warnings, ...right.warnings]) warnings.delete(warning);

    const has = (index: number) => regions[index]?.witness !== undefined;
    const relation = relationOf(has(0), has(1), has(2));
    const main: Claim = regions.find(({ name }) => name === relation.proof) ?? {
      name: "equiv",
      question: about("equiv", left, right),
    };
    const certifyAll = async () => {
      for (const claim of new Set([main, ...regions])) {
        claim.certificate = await certify(claim.question, signal);
        if (!(claim.certificate instanceof Blob)) return claim.certificate;
      }
      return main.certificate;
    };
    const show = (certificate?: Certificate, behaviour?: Behaviour) =>
      this.show(relation, regions, [...warnings], certificate, behaviour);
    const certificate = await meanwhile(certifyAll(), show);
    const comparing = askBehaviour(about("diff", left, right), signal);
    show(certificate, await meanwhile(comparing, () => show(certificate)));
  }

  private show(
    relation: Relation,
    regions: Region[],
    warnings: string[],
    proof?: Certificate,
    behaviour?: Behaviour,
  ) {
    const diagram = element("div", `diagram ${relation.diagram}`);
    diagram.append(find(document, "#diagram", HTMLTemplateElement).content.cloneNode(true));
    const words = element(
      "div",
      "",
      element("h2", "", relation.title),
      element("p", "", relation.detail),
      ...warnings.map((warning) => element("p", "message warning", warning)),
    );
    this.result.replaceChildren(
      element("div", "verdict", diagram, words),
      element("div", "regions", ...regions.map(showRegion)),
      certificateBar(
        proof,
        `${relation.proof}.proof`,
        "The checker accepted the certificate of each answer.",
      ),
      showBehaviour(behaviour),
    );
  }
}
