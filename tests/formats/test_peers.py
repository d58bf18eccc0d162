"""foma, HFST and OpenFst read what reprove writes, and reprove reads what they write."""

import random
import subprocess
import unittest

from command import CommandTest
from samples import SEED

SYMBOLS = ["a", "b", "0", "1", "2", "é", " ", ":", "ε"]
ALPHABETS = [SYMBOLS, SYMBOLS[:-1], "012", "01"]


def both_spellings(seeded, alphabet, depth=4):
    """A random expression, for reprove and for foma and HFST."""
    if depth == 0:
        symbol = seeded.choice(alphabet)
        return symbol, f'"{symbol}"'
    (a, foma_a), (b, foma_b) = (both_spellings(seeded, alphabet, depth - 1) for _ in range(2))
    return seeded.choice([(f"(?:{a}|{b})", f"[{foma_a} | {foma_b}]"), (a + b, f"{foma_a} {foma_b}"),
                          (f"(?:{a})*{b}", f"[{foma_a}]* {foma_b}"), (f"(?:{a})?", f"({foma_a})")])


class Peers(CommandTest):
    def tool(self, *command, stdin=b""):
        return subprocess.run(command, input=stdin, cwd=self.folder, capture_output=True,
                              check=True, timeout=60).stdout

    def foma(self, *script):
        return self.tool("foma", "-q", *(part for line in script for part in ("-e", line)), "-s")

    def cases(self, alphabets=ALPHABETS):
        seeded = random.Random(SEED)
        for pattern, foma in (both_spellings(seeded, alphabet) for alphabet in alphabets * 3):
            self.expect(0, "compile", "-e", pattern, "--to", seeded.choice(["enfa", "nfa", "min"]),
                        "-o", self.folder / "ours.att")
            yield pattern, foma

    def test_foma(self):
        for pattern, foma in self.cases():
            ours = self.folder / "ours.att"
            ours.write_bytes(ours.read_bytes().replace(b"@_SPACE_@", b" "))
            # foma can crash if it subtracts an automaton that still has ε arcs.
            said = self.foma("read att ours.att", "determinize net", "define Ours;",
                             f"regex [Ours - [{foma}]] | [[{foma}] - Ours];", "test null")
            self.assertIn(b"1 (1 = TRUE", said, pattern)
            self.foma(f"regex {foma};", "write att theirs.att")
            self.expect(0, "equiv", "-e", pattern, "-f", self.folder / "theirs.att")

    def test_foma_without_symbols(self):
        """foma crashes if it combines such a file, even its own, so it only counts the words."""
        for pattern, paths in ("", b" 1 path"), ("(?!)", b" 0 paths"):
            self.expect(0, "compile", "-e", pattern, "-o", self.folder / "ours.att")
            self.assertIn(paths, self.foma("read att ours.att", "print size"))

    def hfst_has(self, expression):
        """Whether HFST finds that ours.att is this expression."""
        self.file("theirs.hfst", self.tool("hfst-regexp2fst", stdin=f"{expression}\n".encode()))
        self.tool("hfst-txt2fst", "ours.att", "-o", "ours.hfst")
        return subprocess.run(["hfst-compare", "-q", "ours.hfst", "theirs.hfst"], cwd=self.folder,
                              timeout=60).returncode == 0

    def test_hfst(self):
        for pattern, expression in self.cases():
            self.assertTrue(self.hfst_has(expression), pattern)
            theirs = self.file("theirs.att", self.tool("hfst-fst2txt", "theirs.hfst"))
            self.assertEqual(self.expect(0, "equiv", "-e", pattern, "-f", theirs).err, "")
            self.assertFalse(self.hfst_has(f"[{expression}] x"), pattern)

    def test_hfst_on_the_smallest_languages_and_blanks(self):
        for pattern, expression in ("", "0"), ("(?!)", "a - a"), (r"\t: ", r'"\t" ":" " "'):
            self.expect(0, "compile", "-e", pattern, "-o", self.folder / "ours.att")
            self.assertTrue(self.hfst_has(expression), pattern)
            theirs = self.file("theirs.att", self.tool("hfst-fst2txt", "theirs.hfst"))
            self.expect(0, "equiv", "-e", pattern, "-f", theirs)

    def test_a_space_is_written_with_a_warning_for_foma(self):
        self.assertIn("for foma", self.expect(0, "compile", "a b", "--format=att").err)

    def test_openfst(self):
        names = [symbol.replace(" ", "@_SPACE_@") for symbol in SYMBOLS]
        for name, epsilon in ("in", "@0@"), ("out", "<eps>"):
            self.file(name, "".join(f"{symbol}\t{number}\n"
                                    for number, symbol in enumerate([epsilon, *names])))
        tabs = "--fst_field_separator=\t"
        # In OpenFst's layouts, symbols that are all digits look like its numbers for symbols.
        for pattern, _ in self.cases([SYMBOLS, SYMBOLS[:-1]]):
            fst = self.tool("fstcompile", tabs, "--isymbols=in", "--osymbols=in", "ours.att")
            without_epsilon = self.tool("fstrmepsilon", stdin=fst)
            for machine, layout in (fst, "--acceptor"), (without_epsilon, tabs):
                text = self.tool("fstprint", tabs, layout, "--isymbols=out", "--osymbols=out",
                                 stdin=machine)
                self.expect(0, "equiv", "-e", pattern, "-f", self.file("theirs.att", text))


if __name__ == "__main__":
    unittest.main()
