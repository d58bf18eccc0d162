// Node.js as a judge. For the dialect `javascript` it takes the flags as they are given.
//
// For `js` it adds the u flag, unless the pattern needs the legacy grammar. That changes how astral
// characters and case are handled, so the judge then gives up on the words where it could matter.
"use strict";

const { serve, splitsPair } = require("./judge_loop.js");

const prefersUnicode = process.argv[2] === "js";
const hasAstral = (text) => /[\u{10000}-\u{10ffff}]/u.test(text);

function parse(source, flags) {
  try {
    if (prefersUnicode) return new RegExp(source, flags.replace("u", "") + "u");
  } catch (error) {
    if (flags.includes("u")) throw error;
  }
  return new RegExp(source, flags);
}

function isComparable(source, flags, word) {
  if (hasAstral(source + word) || /\\([pPu]\{|ud[89ab])/i.test(source)) return false;
  return !flags.includes("i") || /^[\0-\x7f]*$/.test(source + word) && !/\\u/.test(source);
}

// V8 also tries the place between the halves of an astral character, where \B holds. With the u or
// v flag the standard does not.
function execute(pattern, word, from, isUnicode) {
  pattern.lastIndex = from;
  const match = pattern.exec(word);
  if (!match) return "0";
  if (isUnicode && splitsPair(word, match.index)) return execute(pattern, word, match.index + 1, true);
  return match.indices;
}

serve((source, givenFlags, extent) => {
  let flags;
  try {
    flags = parse(source, givenFlags).flags;
  } catch (error) {
    throw new Error(error.message.split(": ").pop());
  }
  const isUnicode = /[uv]/.test(flags);
  const pattern = new RegExp(extent === "whole" ? `(?:${source})(?![\\s\\S])` : source,
                             [...new Set(flags + (extent === "anywhere" ? "dg" : "dy"))].join(""));
  return (word, from) => {
    if (prefersUnicode && !isUnicode && !isComparable(source, flags, word)) return "?";
    return execute(pattern, word, from, isUnicode);
  };
});
