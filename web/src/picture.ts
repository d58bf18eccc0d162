// The drawing of an automaton, with some of its states lit.
import { element, find } from "./dom";
import { SECONDS } from "./engine";
import { Remote } from "./remote";

/** A picture shrinks to fit, but no further than this; then it scrolls. */
const LEAST_SCALE = 0.8;
const MOST_SCALE = 1.6;
/** The first layout also waits for Graphviz to be fetched. */
const FETCH_SECONDS = 20;

const graphviz = new Remote<string, string>("graphviz-worker.js");
let isFetched = false;

export class Picture {
  readonly root: SVGSVGElement;
  readonly frame = element("div", "picture");

  private constructor(
    readonly dot: string,
    readonly svg: string,
  ) {
    // Graphviz escapes the labels, and the page's security policy would not run a script anyway.
    this.root = find(new DOMParser().parseFromString(svg, "image/svg+xml"), "svg", SVGSVGElement);
    const { width } = this.root.viewBox.baseVal;
    this.root.style.minWidth = `${width * LEAST_SCALE}px`;
    this.root.style.maxWidth = `${width * MOST_SCALE}px`;
    for (const node of this.root.querySelectorAll<SVGElement>(".node")) {
      node.dataset.state = node.querySelector("title")?.textContent ?? "";
      node.classList.toggle("final", node.querySelectorAll("ellipse, path, polygon").length > 1);
    }
    for (const title of this.root.querySelectorAll("title")) title.remove();
    this.frame.tabIndex = 0;
    this.frame.setAttribute("role", "img");
    this.frame.append(this.root);
  }

  static async draw(dot: string, signal: AbortSignal): Promise<Picture> {
    const svg = await graphviz.call(dot, isFetched ? SECONDS : FETCH_SECONDS, signal);
    isFetched = true;
    return new Picture(dot, svg);
  }

  light(states: number[]): void {
    for (const node of this.root.querySelectorAll<SVGElement>(".node"))
      node.classList.toggle("lit", states.includes(Number(node.dataset.state)));
    const lit = this.root.querySelector(".lit")?.getBoundingClientRect();
    const frame = this.frame.getBoundingClientRect();
    if (!lit) return;
    if (lit.left < frame.left || lit.right > frame.right)
      this.frame.scrollLeft += (lit.left + lit.right - frame.left - frame.right) / 2;
    if (lit.top < frame.top || lit.bottom > frame.bottom)
      this.frame.scrollTop += (lit.top + lit.bottom - frame.top - frame.bottom) / 2;
  }
}
