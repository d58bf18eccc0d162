// The loop of a judge that runs in Node.js. judge.h describes the protocol.
"use strict";

const decode = (field) => Buffer.from(field, "hex").toString();

function splitsPair(word, unit) {
  return unit > 0 && word.codePointAt(unit - 1) > 0xffff;
}

// Gives a function from offsets in UTF-16 units to offsets in code points. It remembers its place.
function counterFor(word) {
  let unit = 0;
  let symbols = 0;
  const width = () => (splitsPair(word, unit) || splitsPair(word, unit + 1) ? 0.5 : 1);
  return (target) => {
    for (; unit < target; unit++) symbols += width();
    while (unit > target) {
      unit--;
      symbols -= width();
    }
    return symbols;
  };
}

function format(spans, count) {
  return spans.map((span) => (span ? `${count(span[0])}-${count(span[1])}` : "-")).join(",");
}

function firstMatch(match, word, offset) {
  const symbols = [...word];
  const spans = offset > symbols.length ? "0" : match(word, symbols.slice(0, offset).join("").length);
  return Array.isArray(spans) ? format(spans, counterFor(word)) : spans;
}

function everyMatch(match, word) {
  const count = counterFor(word);
  const found = [];
  for (let spans = match(word, 0); spans !== "0"; spans = match(word, spans[0][1])) {
    found.push(spans === "?" ? spans : format([spans[0]], count));
    if (spans === "?" || spans[0][0] === spans[0][1]) break;
  }
  return found;
}

function answer(compile, words, [command, flags, source, offset]) {
  let match;
  try {
    const extent = { full: "whole", start: "start", "find-at": "start" }[command] ?? "anywhere";
    match = compile(decode(source), flags, extent);
  } catch (error) {
    return `syntax\t${JSON.stringify(error.message).slice(1, -1)}`;
  }
  if (command === "every") return `ok\t${everyMatch(match, words[0]).join(" ")}`;
  if (offset) return `ok\t${words.map((word) => firstMatch(match, word, +offset)).join(" ")}`;
  const verdicts = words.map((word) => match(word, 0));
  return `ok\t${verdicts.map((spans) => (Array.isArray(spans) ? "1" : spans)).join("")}`;
}

// `compile(source, flags, extent)` throws, or gives a function of a word and an offset. That gives
// "0", "?" or the spans of the groups. All of these offsets are in UTF-16 units.
function serve(compile) {
  let words = [];
  require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
    const fields = line.split("\t");
    if (fields[0] === "words") words = fields.slice(1).map(decode);
    console.log(fields[0] === "words" ? "ok\t" : answer(compile, words, fields));
  });
}

module.exports = { serve, splitsPair };
