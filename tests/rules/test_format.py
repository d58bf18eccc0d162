"""The .rules format."""

import unittest

from command import CommandTest

SAMPLE = """# A comment
%define DIGIT [0-9]
%skip SPACE
%x STRING
%s LOUD

NUMBER         {DIGIT}+
SPACE          [ ]
QUOTE->STRING  "
<STRING>{
    TEXT            [^"]+
    <LOUD>BANG      !
    QUOTE->INITIAL  "
}
<*>REST  (?s).
"""


class RulesFormat(CommandTest):
    def means(self, text, pattern, *options):
        self.expect(0, "equiv", *options, "-f", self.file("a.rules", text), "-X", "-e", pattern)

    def test_the_comment_of_c(self):
        self.means(r"COMMENT  /\*~((?s).*\*/.*)\*/", r"/\*([^*]|\*+[^*/])*\*+/")

    def test_a_pattern_is_the_rest_of_the_line(self):
        self.means("ARROW ->\nA\t a b \t\n  # no\nHASH #x\nB b\\ \nC c\\\\ \n", r"->|a b|#x|b |c\\")
        self.assertIn("line of its own",
                      self.expect(0, "audit", "-f", self.file("a.rules", "A a  # b\n")).err)

    def test_definitions_are_atoms_in_every_dialect(self):
        for dialect in "pcre", "python", "js", "re2", "ere", "math":
            text = "%define AB a|b\n%define C-2 {AB}c\nR {C-2}*~{AB}"
            self.means(f"%dialect {dialect}\n{text}", "([ab]c)*~[ab]")

    def test_braces_that_are_not_definitions(self):
        self.means(r"R \p{Lu}[{x}]\{x}a{2}\x{41}\Q{x}\E", r"\p{Lu}[{x}]\{x\}aaA\{x\}")

    def test_dialects_and_flags_apply_to_what_follows(self):
        self.means("%define L k\n%flags i\nA a{L}\n%flags\nB b\n%dialect literal\nC &&{L}.~\n",
                   r"[aA]k|b|\&\&\{L\}\.\~")
        self.expect(0, "equiv", "-f", self.file("b.rules", "%bytes\nA é"), "--bytes", r"\xC3\xA9")
        self.assertIn("own flags", self.expect(0, "audit", "-f", self.file(
            "a.rules", "%define L k\nA (?i){L}\n")).err)

    def test_modes(self):
        rules = self.json(1, "audit", "--verify", "-f",
                          self.file("a.rules", SAMPLE + "<STRING>LATE x\n"))["rules"]
        self.assertEqual(
            [(rule["name"], rule["line"],
              [(mode["mode"][0], mode["status"]) for mode in rule["modes"]]) for rule in rules[2:]],
            [("QUOTE", 9, [("I", "live"), ("L", "live")]), ("TEXT", 11, [("S", "live")]),
             ("BANG", 12, [("S", "dead"), ("L", "live")]), ("QUOTE", 13, [("S", "live")]),
             ("REST", 15, [("I", "live"), ("S", "dead"), ("L", "live")]),
             ("LATE", 16, [("S", "dead")])])

    def test_context(self):
        path = self.file("a.rules", "A ^a\nB a\nC ^a\nD b(?=c)\nE bc\nF ^x|y\nG x$\nH \\bx\n")
        self.assertEqual([rule["status"] for rule in self.json(1, "audit", "-f", path)["rules"]],
                         ["live", "live", "dead", "live", "dead", "unknown", "unknown", "unknown"])
        self.expect(0, "audit", "--verify", "-f", self.file("b.rules", "A a*(?=b)\nB b\n"))
        self.expect(1, "audit", "--verify", "-f", self.file("b.l", "%%\na*/b ;\nb ;\n"))
        searched = self.json(1, "audit", "--search", "-f", path)["rules"]
        self.assertEqual([rule["status"] for rule in searched[5:]], ["live", "live", "live"])

    def test_files_as_they_are_saved(self):
        for name, text in ("a.rules", SAMPLE), ("a.l", "D a\n%x X\n%%\n{D}$ ;\n<X>{\nb\n}\n"):
            clean = self.json(0, "audit", "-f", self.file(name, text))
            for saved in (text.replace("\n", "\r\n").encode("utf-8-sig"), text.encode("utf-16"),
                          text.replace("\n", "\r"), text.rstrip("\n")):
                self.assertEqual(self.json(0, "audit", "-f", self.file(name, saved)), clean)

    def test_errors_have_their_place(self):
        for text, line, offset, words in [
                ("A a\nNAME  a(b\n", 2, 7, "never closed"), ("A\n", 1, 1, "pattern"),
                ("[a-z]+\n", 1, 0, "name of a rule"), ("A {B}\n", 1, 2, "%define"),
                ("%define A a\n%define A b\n", 2, 8, "already"),
                ("%skip B\nA a\n", 1, 6, "no rule"),
                ("%skip INITIAL\n", 1, 6, "no rule"), ("A->M a\n", 1, 3, "%x"),
                ("%x M M\n", 1, 5, "already"), ("A a\n%s M\n", 2, 0, "before the rules"),
                ("}\n", 1, 0, "no scope"), ("%%\n", 1, 0, "flex"), ("%flags q\n", 1, 0, "no flag"),
                ("%dialect cobol\n", 1, 9, "dialects"), ("A a\n%bytes\n", 2, 0, "before"),
                ("AND &&\n", 1, 4, "intersection"), ("é\u202e a\n", 1, 2, "blank"),
                ("A\x9b a\n", 1, 1, "blank")]:
            error = self.json(2, "audit", "-f", self.file("a.rules", text))["error"]
            self.assertEqual((error["kind"], error["line"], error["offset"]),
                             ("syntax", line, offset), text)
            self.assertIn(words, error["message"])


if __name__ == "__main__":
    unittest.main()
