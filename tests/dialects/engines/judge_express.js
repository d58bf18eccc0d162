// An application of Express with its default settings, as a judge of route templates. A route
// matches a whole path or nothing, whatever the command. Its groups are its parameters, in order.
// Express answers a parameter that cannot be decoded, such as %zz, with an error; the judge gives up.
"use strict";

const express = require("express");
const { pathToRegexp } = require("path-to-regexp");
const { serve } = require("../judge_loop.js");

// The router does not show where its parameters lie, so its expression is made again. That has an
// alternative for each choice of optional parts, so a parameter may have several groups.
function spansOf(template, path) {
  const { regexp, keys } = pathToRegexp(template === "/" ? template : template.replace(/\/+$/, ""));
  const [whole, ...groups] = new RegExp(regexp, regexp.flags + "d").exec(path).indices;
  const spanOf = (key) => groups.find((span, index) => span && keys[index] === key);
  return [whole, ...[...new Set(keys)].map(spanOf)];
}

serve((template) => {
  const [layer] = express().get(template, () => {}).router.stack;
  return (path, from) => {
    try {
      return from === 0 && layer.match(path) ? spansOf(template, path) : "0";
    } catch (error) {
      if (error instanceof URIError) return "?";
      throw error;
    }
  };
});
