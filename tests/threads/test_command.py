"""Everything that -j can run side by side gives what one thread gives."""

import json
import unittest

from command import PROJECT, CommandTest


class Threads(CommandTest):
    def assert_alike(self, status, *arguments, **options):
        alone, shared = (self.expect(status, *arguments, j, **options) for j in ("-j1", "-j4"))
        self.assertEqual((shared.out, shared.err), (alone.out, alone.err))
        return alone.out

    def test_audit(self):
        lines = [f"{a}[a-{b}]{{{n}}}x?" for n in range(1, 5) for a in "ab." for b in "zdb"]
        path = self.file("list.txt", "\n".join([*lines, r"(a+)\1"] * 2))
        self.assert_alike(1, "audit", "-f", path, "--overlaps", "--uncovered", "--verify")
        self.assert_alike(0, "audit", "-f", PROJECT / "bench/scan/c.rules", "--json")

    def test_batch(self):
        rules = self.file("a.rules", "A a+ # b\nB \\s\n")
        text = self.file("text", "aa # b\n")
        script = self.file("a.smt2", "(declare-const x String) (check-sat)")
        questions = [
            ["equiv", "--verify", r"\w+\b", "-d", "python", r"\w+"],
            ["compile", "[ab]*a[ab]{12}", "--stats"],
            ["compile", "a*b", "-o", self.folder / "out.jff", "--proof", self.folder / "proof"],
            ["words", "--sample", "--length", "30", "[ab]*", "--seed", "1"],
            ["audit", "-j2", "-f", rules],
            ["scan", "-f", rules, text],
            ["grep", "a", text],
            ["solve", script],
            ["regex", "-X", "~a"],
        ]
        lines = "".join(json.dumps(list(map(str, question))) + "\n" for question in questions)
        self.assertNotIn('"error"', self.assert_alike(0, "batch", stdin=lines.encode() * 8))


if __name__ == "__main__":
    unittest.main()
