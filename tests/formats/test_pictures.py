"""Pictures: Graphviz reads them, and awkward labels stay text."""

import json
import os
import re
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from command import CommandTest, run
from samples import json_automaton, needs_libraries

AWKWARD = ['say "hi"', "back\\slash\\", "\\N\\l", "<b>x</b>", "100% a_b", "&amp; #35;", "{a}$^~",
           "\\input{x}", "`a`|*b*", "é→中", "]]>--"]


def has_tikz():
    return shutil.which("pdflatex") and subprocess.run(["kpsewhich", "tikz.sty"],
                                                       capture_output=True).stdout


@needs_libraries
class Labels(CommandTest):
    def written(self, kind, labels=AWKWARD, names=True):
        """A chain whose states, and perhaps symbols, have these labels."""
        states = [{"id": i, "label": label, "initial": i == 0, "final": True}
                  for i, label in enumerate(labels)]
        edges = [{"from": i, "to": (i + 1) % len(labels), "names": [label if names else "a"]}
                 for i, label in enumerate(labels)]
        path = self.file("in.json", json_automaton(states, edges))
        return self.expect(0, "compile", "-f", path, "--to", "enfa", "--format", kind).out

    def test_svg(self):
        texts = ElementTree.fromstring(self.written("svg")).iterfind(".//{*}text")
        self.assertCountEqual([text.text for text in texts], AWKWARD * 2)

    def test_json(self):
        text = self.written("json")
        self.assertNotIn("<", text)
        self.assertCountEqual([state["label"] for state in json.loads(text)["states"]], AWKWARD)

    def test_jflap(self):
        states = ElementTree.fromstring(self.written("jff", names=False)).findall(".//state")
        self.assertCountEqual([state.findtext("label", state.get("name")) for state in states],
                              AWKWARD)
        self.assertEqual(len({(state.findtext("x"), state.findtext("y")) for state in states}),
                         len(states))

    def test_mermaid(self):
        quoted = re.findall('"([^"]*)"', self.written("mermaid"))
        self.assertFalse(set("".join(quoted)) & set("<>`*_|&\\"))
        plain = [re.sub(r"#(\d+);", lambda code: chr(int(code[1])), text) for text in quoted]
        self.assertCountEqual(plain, AWKWARD * 2 + [" "])

    def test_table(self):
        table = self.written("table")
        for label in AWKWARD:
            self.assertEqual(table.count(label), 2)

    def test_tikz(self):
        picture = self.written("tikz")
        self.assertIn(r"{100\%\ a\_b}", picture)
        self.assertIn(r"{\textbackslash{}input\{x\}}", picture)

    @unittest.skipUnless(has_tikz(), "needs texlive-pictures")
    def test_tikz_compiles(self):
        self.file("slide.tex", "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"
                  + self.written("tikz") + "\\end{document}\n")
        done = subprocess.run(["pdflatex", "-halt-on-error", "slide.tex"], cwd=self.folder,
                              capture_output=True, stdin=subprocess.DEVNULL, timeout=120)
        self.assertEqual(done.returncode, 0, done.stdout[-500:])

    def test_no_file_holds_a_raw_control_character(self):
        pattern = r"[\t\r\x7f-\x{a0}]"
        for kind in "jff", "mata", "att", "json":
            path = self.folder / f"controls.{kind}"
            self.expect(0, "compile", pattern, "-o", path)
            self.assertNotRegex(path.read_bytes().decode(), "[\r\x7f-\x9f]")
            self.expect(0, "equiv", "-f", path, pattern)

    def test_control_characters_are_shown(self):
        for kind in "table", "dot", "svg", "tikz", "mermaid", "json":
            self.assertFalse(set(self.written(kind, ["a\x1b[2J\0", "b\rc"])) & set("\x1b\0\r"))


class Graphviz(CommandTest):
    def test_extension_picks_the_format(self):
        for name, start in [("a b.PNG", b"\x89PNG"), ("$x;.svg", b"<?xml"), ("a.gv", b"digraph"),
                            ("a.tex", b"% Needs"), ("a.mmd", b"flowchart")]:
            for pattern in "(?!)", r"(a|b)*\p{L}[\p{Lu}1]":
                self.expect(0, "compile", pattern, "-o", self.folder / name)
                self.assertTrue((self.folder / name).read_bytes().startswith(start))

    def test_parallel_edges_merge(self):
        path = self.file("in.att", "0 1 a\n0 1 b\n0 1 c\n0 1 d\n1\n")
        for target in "enfa", "nfa", "min":
            self.assertIn('"[a-d]"', self.expect(0, "compile", "-f", path, "--to", target,
                                                 "--format", "dot").out)

    def with_dot(self, script, *options):
        if script:
            self.file("dot", f"#!/bin/sh\n{script}\n").chmod(0o755)
        old = self.file("old.svg", "kept")
        done = run("compile", "a", "-o", old, *options,
                   env={**os.environ, "PATH": str(self.folder)})
        self.assertEqual(old.read_text(), "kept")
        return done.returncode, done.err

    def test_failures(self):
        for script, options, status, cause in [
                (None, [], 2, "package graphviz"),
                ("echo half; echo no fonts >&2; exit 1", [], 2, "no fonts"),
                ("exec /bin/sleep 100", ["--timeout=0.2"], 3, "time limit")]:
            found, message = self.with_dot(script, *options)
            self.assertEqual(found, status)
            self.assertIn(cause, message)

    def test_too_large_to_draw(self):
        self.assertIn("sfdp", self.expect(2, "compile", "[ab]*a[ab]{11}", "--format", "svg").err)
        self.assertIn("TeX", self.expect(2, "compile", "a{200}", "--format", "tikz").err)


if __name__ == "__main__":
    unittest.main()
