// Node.js as a judge. judge.h describes the protocol.
//
// A pattern that needs the legacy grammar is compiled without the u flag. That changes how astral
// characters and case are handled, so the judge gives up on the words where it could matter.
"use strict";

const decode = (field) => Buffer.from(field, "hex").toString();
const hasAstral = (text) => /[\u{10000}-\u{10ffff}]/u.test(text);

function compile(source, flags) {
  try {
    return new RegExp(source, flags.replace("u", "") + "u");
  } catch (error) {
    if (flags.includes("u")) throw error;
    return new RegExp(source, flags);
  }
}

function isComparable(source, flags, word) {
  if (hasAstral(source + word) || /\\([pPu]\{|ud[89ab])/i.test(source)) return false;
  return !flags.includes("i") || /^[\0-\x7f]*$/.test(source + word) && !/\\u/.test(source);
}

// V8 would also try the place between the halves of an astral character, where \B holds.
function search(anywhere, sticky, word) {
  if (!hasAstral(word)) return word.search(anywhere) >= 0;
  let at = 0;
  for (const character of [...word, ""]) {
    sticky.lastIndex = at;
    if (sticky.test(word)) return true;
    at += character.length;
  }
  return false;
}

function answer(command, flags, source, words) {
  let pattern;
  try {
    pattern = compile(source, flags);
  } catch (error) {
    return `syntax\t${error.message.split(": ").pop()}`;
  }
  const sticky = new RegExp(command === "full" ? `(?:${source})(?![^])` : source,
                            pattern.flags + "y");
  const verdicts = words.map((word) => {
    if (!pattern.unicode && !isComparable(source, flags, word)) return "?";
    sticky.lastIndex = 0;
    return Number(command === "full" ? sticky.test(word) : search(pattern, sticky, word));
  });
  return `ok\t${verdicts.join("")}`;
}

let words = [];
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const [command, ...fields] = line.split("\t");
  if (command === "words") words = fields.map(decode);
  console.log(command === "words" ? "ok\t" : answer(command, fields[0], decode(fields[1]), words));
});
