"""References and atomic groups in commands other than `match`, with their certificates."""

import unittest

from command import CommandTest


class Commands(CommandTest):
    def test_equivalences(self):
        for arguments in [
            ["(?(DEFINE)(?<h>[0-9a-f]{2}))(?&h)(?::(?&h)){2}", "[0-9a-f]{2}(?::[0-9a-f]{2}){2}"],
            [r"\d\d([-/])\d\d\1\d\d", r"\d\d(?:-\d\d-|/\d\d/)\d\d"],
            ["-d", "python", r" ?[a-z]++|\d++", r" ?[a-z]+|\d+"],
            ["-d", "ere", r"(a|ab)c*\1", "ac*a|abc*ab"],
            [r"(<)?a(?(1)>)", "<a>|a"],
            ["(?>(?:a|ab)*)c", "a*c"],
            ["(?:a|b?|c)*+d", "[ab]*d"],
            ["-X", r"(a|b)(.*&~\1)", "a(.*&~a)|b(.*&~b)"],
        ]:
            self.assertTrue(self.json(0, "equiv", "--verify", *arguments)["answer"])

    def test_a_possessive_repeat_that_eats_what_follows(self):
        self.assertTrue(self.json(0, "empty", "--verify", "a*+a")["answer"])

    def test_an_audit(self):
        rules = self.file("rules.txt", "(['`]).*\\1\n'a'\n'a`\n\\d++\\d\n")
        result = self.json(1, "audit", "--verify", "-f", rules)
        statuses = [rule["status"] for rule in result["rules"]]
        self.assertEqual(statuses, ["live", "dead", "live", "dead"])

    def test_a_refused_token_still_has_a_bound(self):
        rules = self.file("r.rules", "A a++\nB b\nC aa\n")
        statuses = [rule["status"] for rule in self.json(2, "audit", "-f", rules)["rules"]]
        self.assertEqual(statuses, ["unknown", "live", "unknown"])

    def test_grep(self):
        text = self.file("text", "'a'\n'a`\n12 3\n123\n")
        self.assertEqual(self.expect(0, "grep", r"(['`])a\1|^\d++ ?\d", text).out, "'a'\n12 3\n")


if __name__ == "__main__":
    unittest.main()
