// Showing a word so that every character of it can be seen.
import { type Child, counted, element } from "./dom";

const UNSEEN = /([\p{C}\p{Z}\p{M}\p{Default_Ignorable_Code_Point}\u2800])/u;
const NAMES: Record<string, string> = { " ": "␣", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const MOST_SHOWN = 400;
const LONG = 20;

function badge(character: string): HTMLElement {
  const code = "U+" + (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const made = element("span", "unseen", NAMES[character] ?? code);
  made.title = code;
  return made;
}

export function visible(text: string): Child[] {
  return text.split(UNSEEN).map((piece, i) => (i % 2 ? badge(piece) : piece));
}

/** In a pattern a space stays a space. */
export function visiblePattern(text: string): Child[] {
  return text.split(UNSEEN).map((piece, i) => (i % 2 && piece !== " " ? badge(piece) : piece));
}

export function showWord(word: string): HTMLElement {
  if (word === "") return element("span", "empty-word", "the empty word");
  const characters = Array.from(word);
  const shown = element("code", "word", ...visible(characters.slice(0, MOST_SHOWN).join("")));
  if (characters.length <= LONG) return shown;
  const cut = characters.length > MOST_SHOWN ? "… " : " ";
  return element(
    "span",
    "",
    shown,
    cut,
    element("small", "", counted(characters.length, "character")),
  );
}
