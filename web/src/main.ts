// The page: which view is open, and the address, which holds that view's state after the `#` so
// that it never reaches a server.
import { Audit } from "./audit";
import { Compare } from "./compare";
import { Cost } from "./cost";
import { find, part } from "./dom";
import { Explore } from "./explore";
import type { View } from "./view";

/** Some browsers refuse to change the address more than a few times a second. */
const SAVE_PAUSE_MS = 350;

const views = [
  new Compare("compare"),
  new Explore("explore"),
  new Cost("cost"),
  new Audit("audit"),
] as const;
let current: View = views[0];
let knownHash = "";
let saving: ReturnType<typeof setTimeout> | undefined;

function tabOf(view: View): HTMLAnchorElement {
  return find(document, `nav [href^="#${view.name}"]`, HTMLAnchorElement);
}

function save(): void {
  clearTimeout(saving);
  saving = undefined;
  // The visitor may have just gone elsewhere, with the event that says so still to come.
  if (location.hash !== knownHash) return;
  history.replaceState(null, "", current.address);
  knownHash = location.hash;
}

function changed(): void {
  tabOf(current).href = current.address;
  saving ??= setTimeout(save, SAVE_PAUSE_MS);
}

function open(): void {
  knownHash = location.hash;
  const [, name, query = ""] = /^#(\w+)(?:\?(.*))?$/s.exec(location.hash) ?? [];
  clearTimeout(saving);
  saving = undefined;
  current.cancel();
  const named = views.find((view) => view.name === name);
  current = named ?? views[0];
  for (const view of views) {
    view.form.hidden = view !== current;
    tabOf(view).setAttribute("aria-current", view === current ? "page" : "false");
  }
  current.restore(named ? query : "");
  tabOf(current).href = current.address;
  current.refresh();
}

async function share(label: HTMLElement): Promise<void> {
  save();
  try {
    await navigator.clipboard.writeText(location.href);
    label.textContent = "Copied";
  } catch {
    label.textContent = "Copy the address";
  }
  setTimeout(() => (label.textContent = "Copy link"), 2000);
}

// A link to another state leaves this one in the history, complete to the last keystroke.
document.addEventListener("click", ({ target }) => {
  if (saving !== undefined && target instanceof HTMLAnchorElement) save();
});
document.addEventListener("input", changed);
document.addEventListener("change", changed);
window.addEventListener("hashchange", open);
part(document, "#share").onclick = () => void share(part(document, "#share"));
open();
