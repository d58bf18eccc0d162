// Building the page. Users' text enters it only as text nodes, never as markup.

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

export function find<T extends Element>(root: ParentNode, selector: string, type: new () => T): T {
  const found = root.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

export function part(root: ParentNode, selector: string): HTMLElement {
  return find(root, selector, HTMLElement);
}

export function button(className: string, label: Child, action: () => void): HTMLButtonElement {
  const made = element("button", className, label);
  made.type = "button";
  made.onclick = action;
  return made;
}

export function download(name: string, contents: Blob | string): void {
  const link = element("a", "");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([contents]));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
