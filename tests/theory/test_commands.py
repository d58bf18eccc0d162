"""The commands as people and scripts use them: their options, refusals and certificates."""

import collections
import re
import unittest

from command import CommandTest

ROUTES = ["thompson", "direct", "pointed", "derivatives"]
NAMED = "@NFA-explicit\n%Alphabet-auto\n%Initial p\n%Final p\np go q\nq stop p\n"


class Refusing(CommandTest):
    def refused(self, kind, *arguments, status=2):
        error = self.json(status, *arguments)["error"]
        self.assertEqual(error["kind"], kind, error)
        return error["message"]


class Routes(Refusing):
    def test_a_route_says_which_route_can(self):
        for via in ROUTES[:3]:
            self.assertIn("--via derivatives",
                          self.refused("unsupported", "compile", "--via", via, "-X", "a&b"))
        for via in ROUTES:
            self.assertIn("leave out --via",
                          self.refused("unsupported", "compile", "--via", via, r"a\b."))
            self.assertEqual(self.json(0, "compile", "--via", via, "--stats", "^ab$")["states"], 3)
        self.assertIn("--via", self.refused("unsupported", "compile", "--via", "pointed", "-f",
                                            self.file("a.mata", NAMED)))

    def test_steps_find_a_route_by_themselves(self):
        for operand, kinds in [(["a*"], "enfa nfa dfa min"), (["-X", "~a"], "dfa min"),
                               ([r"\ba"], "nfa dfa min"),
                               (["-f", self.file("a.mata", NAMED)], "nfa dfa min"),
                               (["-f", self.file("a.txt", "one\ntwo\n")], "enfa nfa dfa min"),
                               (["--search", "-f", self.folder / "a.mata"], "enfa nfa dfa min")]:
            stages = self.json(0, "compile", "--steps", "--verify", *operand)["stages"]
            self.assertEqual(" ".join(stage["kind"] for stage in stages), kinds)

    def test_certificates_are_about_their_question(self):
        proof = self.folder / "proof"
        questions = [["compile", "--via", via, "--to", to] for via in ROUTES
                     for to in ("enfa", "nfa", "dfa", "min")]
        for question in questions + [["compile", "--steps"], ["regex"],
                                     ["regex", "--via", "kleene"],
                                     ["regex", "--to-dialect", "math"]]:
            self.expect(0, *question, "(a|[b-d])*ab+", "--proof", proof)
            self.expect(0, "check", proof, *question, "(a|[b-d])*ab+")
            self.expect(1, "check", proof, *question, "(a|[b-d])*ab*")

    def test_json_is_one_line_whatever_the_format(self):
        self.assertEqual(self.expect(0, "compile", "--json", "ab").out.count("\n"), 1)
        self.assertEqual(len(self.json(0, "compile", "ab")["states"]), 3)
        self.assertIn("digraph", self.json(0, "compile", "--format", "dot", "ab")["text"])
        stage = self.json(0, "compile", "--steps", "--format", "dot", "--word", "a",
                          "a|ab")["stages"][1]
        self.assertIn("digraph", stage["text"])
        self.assertEqual([step["states"] for step in stage["run"]], [[0], [2, 4]])

    def test_large_tables_are_left_out(self):
        self.assertNotIn("separations", self.json(0, "classes", "a{600}"))
        self.assertNotIn("separations",
                         self.json(0, "compile", "--steps", "--via", "derivatives", "a{600}"))

    def test_limits(self):
        self.refused("limit", "compile", "--via", "thompson", "((a{1000}){1000}){1000}", status=3)
        self.refused("limit", "compile", "--via", "pointed", "--max-memory", "1M", ".*a.{30}",
                     status=3)

    def test_deep_patterns(self):
        deep = "(a" * 3000 + ")?" * 3000
        for command in ["regex", deep], ["match", "--tree", deep, "aaa"], ["derive", deep, "aa"]:
            self.expect(0, *command)


class Regex(Refusing):
    def regex(self, *arguments):
        return self.json(0, "regex", *arguments)["pattern"]

    def test_a_minimal_dfa_comes_back_no_longer(self):
        path = self.folder / "dfa.json"
        for pattern in ["(ab)*", r"[0-9]+(\.[0-9]+)?", "(a|b)*abb", "(0|1(01*0)*1)*", "a*b*c*",
                        "a{1000}", r'"([^"\\]|\\.)*"', r"[a-z]+@[a-z]+\.(com|org)",
                        "[ab]*a[ab]{8}", "(abc)+|d", r"-?(0|[1-9]\d*)(\.\d+)?([eE][+\-]?\d+)?"]:
            self.expect(0, "compile", "-e", pattern, "-o", path)
            self.assertLessEqual(len(self.regex("--verify", "-f", path)), len(pattern), pattern)

    def test_a_plain_pattern_needs_no_dfa(self):
        self.assertEqual(self.regex("--max-memory", "64M", "^.*a.{100}b.*c.{100}$"),
                         ".*a.{100}b.*c.{100}")

    def test_python_reads_what_is_written_for_it(self):
        words = ["", "a", "ab", "-", "--", "a-b", "]", "^", "\\", "\n", "é", "😀", "{2}", "&", "a.b",
                 "axb"]
        for pattern in [r"(?!.*--)[a-z-]+", r"[\]^\\-]|\{2\}|&", r"\n|é|😀|", r"a\.b", r"(?s)(?!a).",
                        "(?!)"]:
            written = self.regex("--to-dialect", "python", pattern)
            for word in words:
                self.assertEqual(bool(re.fullmatch(written, word)),
                                 bool(re.fullmatch(pattern, word)), written)

    def test_every_dialect(self):
        for dialect in "pcre", "python", "js", "re2", "ere", "math", "literal":
            patterns = [r"a\+\(\$\.\n€~", "", "(a{40}){40}"]
            if dialect != "literal":
                patterns += [r"[\]^\\-]{2,}x?", "(?!)", r"(?=a)[a-c]{2,4}", r"[\s\S]*"]
            for pattern in patterns:
                self.expect(0, "equiv", "-e", pattern, "-d", dialect, "-e",
                            self.regex("--verify", "--to-dialect", dialect, pattern))

    def test_what_a_dialect_cannot_write(self):
        self.assertIn("one word",
                      self.refused("unsupported", "regex", "--to-dialect", "literal", "ab*"))
        self.assertIn("--alphabet",
                      self.refused("unsupported", "regex", "--to-dialect", "math", "[^a]"))
        self.assertIn("name",
                      self.refused("unsupported", "regex", "-f", self.file("a.mata", NAMED)))


class Words(Refusing):
    def test_order(self):
        self.assertEqual(self.json(0, "words", "-n", "6", "[a-c0]b?"),
                         {"words": ["0", "a", "b", "c", "0b", "ab"]})
        self.assertEqual(self.json(0, "words", "--length", "2", "a*|b*")["words"], ["aa", "bb"])
        self.assertEqual(self.json(0, "words", "--length", "3", "(aa)*")["words"], [])
        self.assertEqual(self.json(0, "words", "-n", "1", "[ab]*a[ab]{50}")["words"], ["a" * 51])
        self.assertEqual(self.json(0, "words", "-n", "2", "-f",
                                   self.file("a.mata", NAMED))["words"], ["", "go stop"])

    def test_counts(self):
        for arguments, count in [(["[a-z]{30}"], 26 ** 30), (["a*"], "infinite"), (["(?!)"], 0),
                                 ([""], 1), (["--length", "300", "(?s).*"], 0x10F800 ** 300),
                                 (["[01]{0,64}"], 2 ** 65 - 1),
                                 (["--length", "9", r"\d*"], 10 ** 9),
                                 (["--length", "9", "a|ab"], 0)]:
            self.assertEqual(self.json(0, "words", "--count", *arguments), {"count": str(count)})

    def test_samples_are_uniform_and_seeded(self):
        for arguments, size in [(["a|b[a-d]?|cccc"], 7), (["--length", "3", "a*|b[a-c]*"], 10)]:
            drawn = self.json(0, "words", "--sample", "-n", str(1000 * size), *arguments)["words"]
            counts = collections.Counter(drawn)
            self.assertEqual(len(counts), size)
            self.assertTrue(all(850 < count < 1150 for count in counts.values()), counts)
        samples = [self.json(0, "words", "--sample", "--seed", seed, "[a-z]{40}") for seed in "112"]
        self.assertTrue(samples[0] == samples[1] != samples[2])

    def test_a_sample_of_an_infinite_language_says_what_it_is(self):
        self.assertIn("up to 17 symbols", self.expect(0, "words", "--sample", "a+").err)

    def test_usage(self):
        self.refused("usage", "words", "--count", "--sample", "a")
        self.refused("usage", "words", "--seed", "1", "a")
        self.refused("limit", "words", "-n", "100000000000", "--timeout", "0.05", "[ab]*", status=3)


class Pumping(Refusing):
    def test_nothing_to_pump(self):
        self.assertIn("not match", self.json(1, "pump", "a*", "b")["reason"])
        self.assertEqual(self.json(1, "pump", "abc", "abc")["pumping_length"], 4)

    def test_families(self):
        for pattern, family, witness in [("x(ab)*cd*y", "x (ab)^n c d^{n} y", "xabcy"),
                                         (r"\(*\)*", r"\(ⁿ \)ⁿ", "("),
                                         ("a*ba*", "a^k b a^k", "ab"), ("a*", "a^nb^n", "a")]:
            self.assertEqual(self.json(0, "refute", pattern, family)["witness"], witness)
        self.assertEqual(self.json(0, "refute", "-f", self.file("a.mata", NAMED), "go^n stop^n"),
                         {"witness": "go go stop stop", "witness_in": "right"})

    def test_bad_families(self):
        for family in ["", "a^n", "a^n b^m", "a^n b^n c^n", "(a^n) b^n", "a^n (b", "^n a^n",
                       "a^2 b^n", "a* b^n c^n"]:
            self.refused("syntax", "refute", "a", family)
        for family in "a^n a^n", "(ab)^n a (ba)^n", "ε^n a^n":
            self.assertIn("regular", self.refused("usage", "refute", "a", family))


if __name__ == "__main__":
    unittest.main()
