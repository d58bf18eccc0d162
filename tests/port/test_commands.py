"""port, and regex as something to paste, on cases whose answers are known."""

import re
import unittest

from command import CommandTest

PASSWORD = r"^(?=.*\d)(?=.*[a-z])(?=.*[A-Z])(?!.*\s).{8,64}$"


def codes(reply):
    return [warning["code"] for warning in reply.get("warnings", [])]


class Port(CommandTest):
    def port(self, status, source, target, pattern, *options):
        return self.json(status, "port", "--to-dialect", target, "-d", source, *options, "-e",
                         pattern)

    def test_only_what_must_change_does(self):
        for source, target, old, old_flags, new, new_flags in [
                ("pcre", "python", r"(a|b\.)*?[^x-z]{2,}$", "", r"(a|b\.)*?[^x-z]{2,}$", ""),
                ("pcre", "python", r"(?<n>a)\k<n>\z", "", r"(?P<n>a)(?P=n)\Z", ""),
                ("pcre", "python", "a  b # c|d\n | e", "x", "a  b # c|d\n | e", "x"),
                ("pcre", "python", r"\Qa.\E(?i)b|c", "", r"a\.(?i:b)|[cC]", ""),
                ("pcre", "python", "(?<=a|bc)(?<!d|ef)", "",
                 "(?:(?<=a)|(?<=bc))(?:(?<!d)(?<!ef))", ""),
                ("pcre", "re2", "(?U)a+b+?c{2500}", "", "(?U)a+b+?c{1000}c{1000}c{500}", ""),
                ("pcre", "re2", "^a.", "is", "(?is)^a.", ""),
                ("pcre", "javascript", r"\d++x", "", r"\d+x", ""),
                ("pcre", "javascript", "a*+[ab]", "", "a*(?!a)[ab]", ""),
                ("pcre", "javascript", "(?i)ab$", "", r"ab(?=\n?$)", "i"),
                ("javascript", "python", r"\b\w+\d$", "i", r"\b\w+\d\Z", "ai"),
                ("javascript", "python", "[[a]", "", r"[\[a]", ""),
                ("javascript", "python", "a{,2}", "", r"a\{,2}", ""),
                ("javascript", "python", r"(a)?b\1", "", r"(a)?b(?(1)\1)", ""),
                ("javascript", "python", r"\ud83d[\ude00-\ude02]", "",
                 r"[\U0001F600-\U0001F602]", ""),
                ("python", "javascript", r"\bif\b", "",
                 r"(?<![\w\p{L}\p{N}])if(?![\w\p{L}\p{N}])", "u"),
                ("python", "javascript", r"\"[^\"]", "", '"[^"]', "u"),
                ("python", "javascript", "a(b*)?", "", "a(?:(b*)|)", ""),
                ("python", "javascript", r"a\w", "i", r"[aA][\w\p{L}\p{N}]", "u"),
                ("python", "js", "a", "", "a", "u")]:
            with self.subTest(old):
                reply = self.port(0, source, target, old, "--flags", old_flags)
                self.assertEqual((reply["pattern"], reply["flags"], reply["checked"]),
                                 (new, new_flags, True))

    def test_each_change_has_its_place_and_reason(self):
        self.assertEqual(self.port(0, "python", "javascript", "é.")["changes"], [
            {"before": "", "after": "u",
             "reason": "with these flags, javascript needs the fewest changes"},
            {"offset": 2, "length": 1, "before": ".", "after": r"[^\n]",
             "reason": r'in javascript this does not match "\r"'}])

    def test_an_alphabet_spares_changes(self):
        reply = self.port(0, "python", "javascript", r"\b\w+\s.", "--alphabet", r"[ -~\n]")
        self.assertEqual((reply["pattern"], reply["changes"]), (r"\b\w+\s.", []))

    def test_differences_that_are_only_warnings(self):
        self.assertEqual(codes(self.port(0, "python", "javascript", r"\d")), ["unicode-version"])
        self.assertEqual(codes(self.port(0, "javascript", "python", "a[^b]c")),
                         ["splits-character"])
        self.assertEqual(codes(self.port(0, "javascript", "python", "a[^b]*b")), [])
        self.port(2, "python", "javascript", r"\d", "--strict")

    def test_half_of_a_character_that_is_singled_out_is_no_mere_warning(self):
        for pattern in "😀+", "[😀😁]":
            self.assertIn("half", self.port(1, "javascript", "python", pattern)["reason"])

    def test_a_route_is_one_change(self):
        reply = self.port(0, "starlette", "python", "/u/{id}")
        self.assertEqual([change["before"] for change in reply["changes"]], ["/u/{id}"])
        self.assertEqual(re.search(reply["pattern"], "/u/7")["id"], "7")

    def test_what_cannot_be_checked_is_not_claimed(self):
        reply = self.port(0, "pcre", "python", r"(\w+) \1")
        self.assertEqual((reply["checked"], codes(reply)), (False, ["not-checked"]))

    def test_the_rest_is_compared_beside_a_reference(self):
        reply = self.port(1, "python", "ruby", r"(ab)*(?<!x+)\1.a.")
        self.assertIn("look-behind", reply["reason"])

    def test_groups_that_cannot_be_kept(self):
        reply = self.port(1, "python", "javascript", "x(?:(a)|b)+")
        self.assertEqual((reply["offset"], reply["witness"], reply["offer"]["keeps"]),
                         (1, "xab", "match"))
        self.assertNotIn("pattern", reply)

    def test_a_reference_to_a_group_that_may_be_unset(self):
        self.assertIn("unset", self.port(1, "python", "javascript", r"(a+)?b\1")["reason"])

    def test_look_behind_that_the_engine_rejects(self):
        self.assertIn("look-behind", self.port(1, "javascript", "python", "(?<=a+b)c")["reason"])
        self.port(1, "javascript", "pcre", "(?<=ab?)c")
        self.port(1, "javascript", "python", "(?<=😀|ab)c")
        self.port(0, "javascript", "pcre@10.46", "(?<=ab?)c")

    def test_a_pattern_that_is_too_large_for_the_engine(self):
        self.assertIn("too large", self.port(1, "python", "pcre", "(?:[ab]c){3000}")["reason"])

    def test_a_rule_of_several_look_aheads(self):
        offer = self.port(1, "pcre", "re2", PASSWORD)["offer"]
        patterns = [ported["pattern"] for ported in offer["patterns"]]
        self.assertEqual(len(patterns), 5)
        self.assertLess(max(map(len, patterns)), 20)
        for text in ["Passw0rd", "Passw0r", "passw0rd", "PASSW0RD", "Password", "Pass w0rd"]:
            self.assertEqual(all(re.search(pattern, text) for pattern in patterns),
                             text == "Passw0rd", text)

    def test_bad_questions(self):
        for arguments, message in [(["a"], "--to-dialect"),
                                   (["--to-dialect", "math", "a"], "not the dialect of a regex"),
                                   (["--to-dialect", "js", "--bytes", "a"], "over bytes"),
                                   (["--to-dialect", "js", "-f", "a.txt"], "one pattern"),
                                   (["--to-dialect", "js", "(a"], "(a")]:
            self.assertIn(message, self.expect(2, "port", *arguments).err)


class Regex(CommandTest):
    def test_a_search_needs_anchors(self):
        question = ["regex", "--to-dialect", "re2", "--search", "^(?!/admin/)"]
        self.assertEqual(codes(self.json(0, *question)), ["not-anchored"])
        reply = self.json(0, *question, "--anchored")
        self.assertEqual(codes(reply), [])
        self.assertFalse(re.search(reply["pattern"], "/admin/x"))
        self.assertTrue(re.search(reply["pattern"], "/users/admin/"))

    def test_each_dialect_has_its_anchors(self):
        for dialect, pattern in [("pcre", r"^(?:a|bc)\z"), ("python", r"^(?:a|bc)\Z"),
                                 ("js", "^(?:a|bc)$"), ("ruby", r"\A(?:a|bc)\z"),
                                 ("ere", "^(a|bc)$")]:
            self.assertEqual(self.json(0, "regex", "--anchored", "--to-dialect", dialect, "a|bc"),
                             {"pattern": pattern})
        self.assertIn("no anchors",
                      self.expect(2, "regex", "--anchored", "--to-dialect", "math", "a").err)

    def test_the_limit_of_the_engine(self):
        for dialect, expected in [("pcre", ["too-large"]), ("python", [])]:
            reply = self.json(0, "regex", "--to-dialect", dialect, "(?:[ab]c){3000}")
            self.assertEqual(codes(reply), expected)


if __name__ == "__main__":
    unittest.main()
