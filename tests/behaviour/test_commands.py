"""find and diff, on cases whose answers are known."""

import random
import unittest
from collections import Counter

from command import CommandTest, rounds
from samples import WORDS, Sampler, ask, spell


class Find(CommandTest):
    def groups(self, *arguments):
        return self.json(0, "find", *arguments)["groups"]

    def test_a_lazy_group(self):
        self.assertEqual(self.groups("(a+?)(a*)", "aaa"), [[0, 3], [0, 1], [1, 3]])

    def test_each_dialect_has_its_rule_for_rounds(self):
        for dialect, empty_round, cleared in [("pcre", [1, 1], [0, 1]), ("python", [1, 1], [0, 1]),
                                              ("js", [0, 1], None)]:
            self.assertEqual(self.groups("-d", dialect, "(a|)*", "a")[1], empty_round)
            self.assertEqual(self.groups("-d", dialect, "(?:(a)|b)*", "ab")[1], cleared)

    def test_the_direction_of_a_look_behind(self):
        self.assertEqual(self.groups("(?<=(.){2})", "ab")[1], [1, 2])
        self.assertEqual(self.groups("-d", "js", "(?<=(.){2})", "ab")[1], [0, 1])
        self.assertEqual(self.groups("-d", "js", r"(?<=(\d+)(\d+))$", "1053"),
                         [[4, 4], [0, 1], [1, 4]])

    def test_modes_and_offsets(self):
        self.assertEqual(self.groups("a|ab", "cab"), [[1, 2]])
        self.assertEqual(self.groups("--full", "a|ab", "ab"), [[0, 2]])
        self.assertEqual(self.json(1, "find", "--full", "a|ab", "cab"), {"answer": False})
        self.assertEqual(self.groups("--offset", "2", "(?<=é)é", "éééé"), [[2, 3]])
        self.assertEqual(self.groups("--bytes", "b", "éb"), [[2, 3]])
        self.assertIn("beyond the end", self.expect(2, "find", "--offset", "2", "a", "a").err)

    def test_half_a_character(self):
        found = self.json(0, "find", "-d", "javascript", "(.)(.)", "😀")
        self.assertEqual(found["groups"], [[0, 1], [0, 0.5], [0.5, 1]])
        self.assertEqual([warning["code"] for warning in found["warnings"]], ["splits-character"])
        self.assertEqual(self.groups("-d", "javascript", "--offset", "1", "b", "😀b"), [[1, 2]])

    def test_names(self):
        self.assertEqual(self.json(0, "find", "(a)(?<last>b)?", "a"),
                         {"answer": True, "groups": [[0, 1], [0, 1], None],
                          "names": [None, None, "last"]})

    def test_patterns_that_make_engines_backtrack(self):
        text = "a" * 100000
        self.expect(1, "find", "(a*)*b|(?=(a|aa)+$)c|(?<=a+b)", text)
        self.assertEqual(self.groups("(?:(?=(a*))a)*", text), [[0, 100000], [99999, 100000]])

    def test_what_is_not_modelled_is_named(self):
        for name, *arguments in [
                ("leftmost longest", "-d", "ere", "a|ab"), ("textbook", "-d", "math", "ab"),
                ("& or ~", "-X", "a&a"), ("can match nothing", "-d", "re2", "(a|)*"),
                ("halves", "-d", "java", r"\B"),
                ("varying length", "(?<=(a+))b"), ("a list", "-f", self.file("list.txt", "a\n"))]:
            error = self.json(2, "find", *arguments, "a")["error"]
            self.assertEqual(error["kind"], "unsupported")
            self.assertIn(name, error["message"])
        self.assertEqual(self.groups("-d", "java", r"^\s*$|\b", "a"), [[0, 0]])
        self.assertEqual(self.groups("-d", "literal", "a+", "aa+"), [[1, 3]])
        self.assertIn("too large", self.expect(3, "find", "((a{999}){999}){999}", "a").err)


class Diff(CommandTest):
    def alike(self, *arguments):
        self.assertEqual(self.json(0, "diff", *arguments), {"answer": True})

    def test_the_order_of_branches(self):
        self.assertEqual(self.json(1, "diff", "a|ab", "ab|a"),
                         {"answer": False, "differs": "match", "witness": "ab", "left": [[0, 1]],
                          "right": [[0, 2]]})
        self.alike("--full", "a|ab", "ab|a")

    def test_the_same_match_with_other_groups(self):
        pair = [r"(\d+)(\d)", r"(\d)(\d+)"]
        self.assertEqual(self.json(1, "diff", *pair)["differs"], "groups")
        self.alike("--no-groups", *pair)

    def test_rewrites_that_change_nothing(self):
        self.alike('"(.*?)"', r'"([^"\n]*)"')
        self.alike("(a){1,2}", "a?(a)")
        self.alike("(?=(a+))a", "(?=(aa*))a")
        self.alike("-d", "js", "a(?<=(a))", "(a)")

    def test_across_dialects(self):
        self.assertEqual(self.json(1, "diff", "(?:(a)|b)+", "-d", "js", "(?:(a)|b)+"),
                         {"answer": False, "differs": "groups", "witness": "ab",
                          "left": [[0, 2], [0, 1]], "right": [[0, 2], None]})
        digits = ["-d", "python", r"\d+", "-d", "js", r"\d+"]
        self.assertEqual(self.json(1, "diff", *digits)["witness"], "٠")
        self.alike("--alphabet", r"[\x00-\x7f]", *digits)

    def test_units_against_characters(self):
        def both(pattern):
            return ["-d", "javascript", pattern, "-d", "js", pattern]

        found = self.json(1, "diff", *both("a."))
        self.assertEqual((found["left"], found["right"]), ([[0, 1.5]], [[0, 2]]))
        self.alike("--alphabet", r"[\x00-\x{ffff}]", *both("a."))
        self.alike(*both("a(.*)b"))
        self.alike("-d", "javascript", r"(\ud83d[\ude00-\ude02])", "-d", "js", "([😀-😂])")
        found = self.json(1, "diff", "-d", "javascript", r"\ude01", "-d", "js", "[]")
        self.assertEqual(found["left"], [[0.5, 1]])

    def test_a_difference_from_a_later_offset(self):
        found = self.json(1, "diff", "^a", r"\Ga")
        self.assertEqual((found["start"], found["left"], found["right"]), (1, None, [[1, 2]]))
        self.alike("--full", "^a", r"\Ga")

    def test_groups_that_were_added_dropped_or_renamed(self):
        def changes(status, *pair):
            return [list(change.values())
                    for change in self.json(status, "diff", *pair)["group_changes"]]

        self.assertEqual(changes(0, "(?<a>x)", "(?<b>x)"), [[1, "renamed", "a", "b"]])
        self.assertEqual(changes(1, "(x)(?<n>y)", "(x)y"), [[2, "dropped", "n", None]])
        self.assertEqual(changes(1, "x", "(x)"), [[1, "added", None, None]])
        self.alike("--no-groups", "x", "(x)")

    def test_large_counts(self):
        self.assertEqual(len(self.json(1, "diff", ".{0,200}x", ".{0,199}x")["witness"]), 201)
        self.alike('"(.{0,200}?)"', r'"([^"\n]{0,200})"')
        self.alike(".*a.{30}", ".*a.{29}(?:a|.)")

    def test_several_large_counts(self):
        self.alike("(.{0,200})a(.{0,200})(?:x|y)", "(.{0,200})a(.{0,200})[xy]")
        self.alike("(?:x|y)(.{0,200})a(.{0,200})b", "[xy](.{0,200})a(.{0,200})b")
        found = self.json(1, "diff", "a.{0,200}b.{0,200}c", "a.{0,200}b.{0,199}c")
        self.assertEqual((len(found["witness"]), found["right"]), (203, None))

    def test_a_witness_on_which_engines_crawl(self):
        found = self.json(1, "diff", "^(?:a|a){60}b|a{60}", "^(?:a|a){60}b|a{61}")
        self.assertEqual(found["witness"], "a" * 60)

    def test_equiv_warns_if_the_matches_differ(self):
        def warns(*arguments):
            return "use diff" in self.expect(0, "equiv", *arguments).err

        self.assertTrue(warns("--search", "<.+>", "<.+?>"))
        self.assertFalse(warns("<.+>", "<.+?>"))
        self.assertFalse(warns("--search", "(a)+", "a(a*)"))
        self.assertFalse(warns("--search", "-d", "ere", "a|ab", "ab|a"))


class Certificates(CommandTest):
    def test_a_certificate_is_about_its_question(self):
        proof = self.folder / "proof"
        pair = ['"(.*?)"', r'"([^"\n]*)"']
        self.expect(0, "diff", "--proof", proof, *pair)
        self.expect(0, "check", proof, "diff", *pair)
        self.expect(1, "check", proof, "diff", '"(.*)"', pair[1])
        self.expect(1, "check", proof, "diff", "--no-groups", *pair)

    def test_where_there_is_none(self):
        for pair in [("(a)+", "a*(a)"), ("(?=(a))a", "(a)"), (r"\Ga", r"\G[a]"),
                     ("^a", "--start", "a")]:
            self.expect(0, "diff", *pair)
            self.assertIn("no certificate", self.expect(2, "diff", "--verify", *pair).err)
        self.expect(0, "diff", "--verify", "--no-groups", "(a)+", "a*(a)")

    def test_the_marked_words_agree_with_the_comparison(self):
        """A disagreement would be an internal error."""
        rng = random.Random(1)
        modes = ["--search", "--start", "--full"]
        questions = [["diff", "--verify", "-d", dialect, rng.choice(modes),
                      *rng.choice([[], [], ["--no-groups"]]), "--", *pair]
                     for dialect in ("pcre", "python", "js")
                     for pair in Sampler(rng, dialect, deepest=1).pairs(rounds(200))]
        outcomes = Counter()
        for question, reply in zip(questions, ask(questions), strict=True):
            outcome = reply["error"]["kind"] if "error" in reply else reply.get("differs", "alike")
            self.assertNotIn(outcome, ("internal", "limit"), (question, reply))
            outcomes[outcome] += 1
        self.assertGreaterEqual(set(outcomes), {"alike", "accepts", "match", "groups"})


def last_span(node, text):
    """Of the last node with this expression, in a parse tree."""
    spans = [last_span(child, text) for child in node["children"]]
    own = [node["start"], node["end"]] if node["expression"] == text else None
    return next(filter(None, reversed(spans)), own)


class Trees(CommandTest):
    def test_parts_are_shown_as_written(self):
        self.assertEqual(self.expect(0, "match", "--tree", r"(a+?)(\x61*)", "aaa").out.split("\n"),
                         ["match", r'  (a+?)(\x61*)  "aaa"', '    (a+?)       "a"',
                          '      a         "a"', r'    (\x61*)     "aa"', r'      \x61      "a"',
                          r'      \x61      "a"', ""])

    def test_the_tree_takes_the_way_that_find_does(self):
        rng = random.Random(2)
        sampler = Sampler(rng, "re2")
        cases = [(f"(?<g>{spell(sampler.factor(2))})", spell(sampler.factor(2)),
                  spell(sampler.factor(2)), rng.choice(WORDS)) for _ in range(rounds(300))]
        replies = iter(ask([*command, "--search", f"{before}{group}{after}", "--", word]
                           for group, before, after, word in cases
                           for command in (["find"], ["match", "--tree"])))
        compared = 0
        for (group, *_), found, shown in zip(cases, replies, replies):
            if found.get("answer"):
                compared += 1
                self.assertEqual(last_span(shown["tree"], group),
                                 found["groups"][found["names"].index("g")], (group, _))
        self.assertGreater(compared, len(cases) / 4)


if __name__ == "__main__":
    unittest.main()
