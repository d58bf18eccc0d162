"""Answers, witnesses and alphabets, as the command gives them."""

import unittest

from command import CommandTest

ENDS_IN_UP = "@NFA-explicit\n%Initial p\n%Final q\np up p\np down p\np up q\n"


def bezout(a, b, c):
    """Asperti's A(a, b, c): every length from c on is a sum of a's and b's."""
    return f"0^{c} 0* + (0^{a} + 0^{b})*", f"(0^{a} + 0^{b})*"


def remainders(n):
    """Asperti's B(n)."""
    return "(ε+" + "+".join("a" * k for k in range(1, n)) + f")(a^{n})*", "a*"


class Questions(CommandTest):
    def witness(self, *arguments):
        return self.json(0 if arguments[0] == "overlap" else 1, *arguments, "--verify")["witness"]

    def test_json_objects(self):
        self.assertEqual(
            self.json(1, "equiv", "ab|c", "c"),
            {"answer": False, "witness": "ab", "witness_in": "left", "shortest": True},
        )
        self.assertEqual(self.json(1, "equiv", "c", "ab|c")["witness_in"], "right")
        self.assertEqual(
            self.json(0, "overlap", "a*", "b*"), {"answer": True, "witness": "", "shortest": True}
        )
        self.assertEqual(self.json(0, "subset", "a", "."), {"answer": True})
        self.assertEqual(self.json(1, "match", "a", "b"), {"answer": False})
        self.assertEqual(
            self.json(0, "compile", "--stats", "(a|b)*abb"), {"states": 4, "transitions": 8}
        )

    def test_figure_4_of_asperti(self):
        for a, b, c, holds in [
            (3, 5, 8, True),
            (4, 5, 11, False),
            (4, 5, 12, True),
            (5, 6, 19, False),
            (5, 6, 20, True),
            (5, 7, 23, False),
            (5, 7, 24, True),
        ]:
            answer = self.json(
                0 if holds else 1, "equiv", "--verify", "-d", "math", *bezout(a, b, c)
            )
            self.assertEqual(answer.get("witness"), None if holds else "0" * c)
        for n in range(6, 19, 2):
            self.expect(0, "equiv", "--verify", "-d", "math", *remainders(n))

    def test_families_that_defeat_one_algorithm(self):
        """A megabyte or so leaves no room for a search that blows up."""
        small = "--verify", "--max-memory", "16M"
        self.expect(0, "equiv", *small, "(a|b)*a(a|b){100}", "(a*b*)*a(a|b){100}")
        self.expect(0, "equiv", *small, "(a|b){100}a(a|b)*", "(a|b){100}a(a*b*)*")
        self.expect(0, "subset", *small, "--search", "a.{0,150}b.{0,150}c", "a.{0,200}b.{0,200}c")
        self.expect(0, "equiv", "--verify", "-d", "math", *bezout(101, 103, 10200))
        self.expect(0, "equiv", *small, "-d", "math", *remainders(300))
        self.assertEqual(len(self.witness("empty", "-X", ".*a.{300}&.*b.{200}&.*c.{100}")), 301)

    def test_witnesses_are_readable(self):
        self.assertEqual(self.witness("empty", "[^a-z]"), "0")
        self.assertEqual(self.witness("empty", r"a\x01|bc"), "bc")
        self.assertEqual(self.witness("empty", r"[\x00-\x1f]."), "\na")
        self.assertEqual(self.witness("empty", r"[^\x00-\x7f]"), "¡")
        self.assertIn(r'"a\u{A0}\x1B\"\n"', self.expect(1, "empty", 'a\xa0\\e"\\n').out)

    def test_options_apply_to_the_operands_after_them(self):
        self.assertEqual(self.witness("equiv", "k", "-i", "k"), "K")
        self.expect(0, "equiv", "--search", "a", "--full", "--flags", "s", ".*a.*")
        self.expect(0, "equiv", "-d", "literal", "a+", "-d", "pcre", r"a\+")
        self.expect(0, "equiv", "a&b", "-X", r"a\&b")
        self.expect(0, "match", "-e", "-a", "--", "-a")

    def test_alphabets(self):
        self.expect(0, "equiv", "-d", "math", "~(a*)", "(a+b)*b(a+b)*")
        self.assertEqual(
            self.witness("equiv", "--alphabet", "a-c", "-d", "math", "~(a*)", "(a+b)*b(a+b)*"), "c"
        )
        self.expect(0, "equiv", "--alphabet", "[01]", ".*", "(0|1)*")
        self.expect(0, "empty", "--verify", r"[^\x{0}-\x{d7ff}\x{e000}-\x{10ffff}]")
        self.expect(0, "match", "--verify", "--bytes", "..", "é")
        self.expect(1, "match", "--verify", "..", "é")
        self.assertEqual(self.witness("empty", "--bytes", r"\xfe"), "\xfe")
        self.expect(0, "equiv", "--verify", "-d", "math", "~∅", "ε")
        outside = self.expect(1, "match", "--verify", "-d", "math", "~a", "b")
        self.assertIn("not in the alphabet", outside.err)

    def test_named_symbols(self):
        left = self.file("left.mata", ENDS_IN_UP)
        right = self.file("right.mata", "@NFA-explicit\n%Initial 0\n%Final 0\n0 x 0\n0 up 0\n")
        self.assertEqual(self.witness("subset", "-f", left, "-f", right), "down up")
        self.expect(0, "match", "--verify", "-f", left, "down down up")
        self.expect(1, "match", "--verify", "-f", left, "sideways up")
        bits = self.file("bits.mata", "@NFA-explicit\n%Initial p\n%Final q\np 0 p\np 1 q\n")
        self.expect(0, "equiv", "--verify", "-f", bits, "0*1")
        self.expect(0, "match", "-f", bits, "001")
        self.expect(0, "match", "-f", bits, "0 0 1")

    def test_a_list_is_its_union(self):
        for lines, pattern in [("cat\n\ndog \n", "cat|dog "), ("ca+t\n\n dog", "ca+t| dog")]:
            self.expect(0, "equiv", "-f", "-", pattern, stdin=lines.encode())
            self.expect(0, "equiv", "--verify", "--search", "-f", self.file("list", lines), pattern)


if __name__ == "__main__":
    unittest.main()
