"""foma and OpenFst read what reprove writes, and reprove reads what they write."""

import random
import subprocess
import unittest

from command import CommandTest
from samples import SEED

SYMBOLS = ["a", "b", "0", "1", "é", " "]


def both_spellings(seeded, depth=4):
    """A random expression, for reprove and for foma."""
    if depth == 0:
        symbol = seeded.choice(SYMBOLS)
        return symbol, f'"{symbol}"'
    (a, foma_a), (b, foma_b) = (both_spellings(seeded, depth - 1) for _ in range(2))
    return seeded.choice([(f"(?:{a}|{b})", f"[{foma_a} | {foma_b}]"), (a + b, f"{foma_a} {foma_b}"),
                          (f"(?:{a})*{b}", f"[{foma_a}]* {foma_b}"), (f"(?:{a})?", f"({foma_a})")])


class Peers(CommandTest):
    def tool(self, *command, stdin=b""):
        return subprocess.run(command, input=stdin, cwd=self.folder, capture_output=True,
                              check=True, timeout=60).stdout

    def foma(self, *script):
        return self.tool("foma", "-q", *(part for line in script for part in ("-e", line)), "-s")

    def cases(self):
        seeded = random.Random(SEED)
        for pattern, foma in (both_spellings(seeded) for _ in range(8)):
            self.expect(0, "compile", "-e", pattern, "--to", seeded.choice(["enfa", "nfa", "min"]),
                        "-o", self.folder / "ours.att")
            yield pattern, foma

    def test_foma(self):
        for pattern, foma in self.cases():
            said = self.foma("read att ours.att", "define Ours;",
                             f"regex [Ours - [{foma}]] | [[{foma}] - Ours];", "test null")
            self.assertIn(b"1 (1 = TRUE", said, pattern)
            self.foma(f"regex {foma};", "write att theirs.att")
            self.expect(0, "equiv", "-e", pattern, "-f", self.folder / "theirs.att")

    def test_foma_without_symbols(self):
        """foma crashes if it combines such a file, even its own, so it only counts the words."""
        for pattern, paths in ("", b" 1 path"), ("(?!)", b" 0 paths"):
            self.expect(0, "compile", "-e", pattern, "-o", self.folder / "ours.att")
            self.assertIn(paths, self.foma("read att ours.att", "print size"))

    def test_openfst(self):
        for name, epsilon in ("in", "@0@"), ("out", "<eps>"):
            self.file(name, "".join(f"{symbol}\t{number}\n"
                                    for number, symbol in enumerate([epsilon, *SYMBOLS])))
        tabs = "--fst_field_separator=\t"
        for pattern, _ in self.cases():
            fst = self.tool("fstcompile", tabs, "--isymbols=in", "--osymbols=in", "ours.att")
            without_epsilon = self.tool("fstrmepsilon", stdin=fst)
            for machine, layout in (fst, "--acceptor"), (without_epsilon, tabs):
                text = self.tool("fstprint", tabs, layout, "--isymbols=out", "--osymbols=out",
                                 stdin=machine)
                self.expect(0, "equiv", "-e", pattern, "-f", self.file("theirs.att", text))


if __name__ == "__main__":
    unittest.main()
