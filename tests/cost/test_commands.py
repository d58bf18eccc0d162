"""cost, on cases whose answers are known."""

import unittest

from command import CommandTest


class Cost(CommandTest):
    def expect_degrees(self, cases, *options):
        for pattern, degree in cases.items():
            with self.subTest(pattern):
                report = self.json(int(degree != 1), "cost", "--no-fix", *options, "-e", pattern)
                self.assertEqual(report.get("degree", report["growth"]), degree)

    def test_priority_decides(self):
        self.expect_degrees({"(a+)+": 1, "(a+)+$": "exponential", "a.*a": 1, "a.*b": 2,
                             "(?s).*|(a|a)*b": 1, "(a|a)*b|(?s).*": "exponential",
                             r"^\d*\d*\d*$": 3, r"\d*\d*\d*$": 4})

    def test_the_search_counts(self):
        self.expect_degrees({r"\s+$": 2, r"^\s+$": 1, r"(?m)^\s+x": 2, r"\G\s+$": 1})
        self.expect_degrees({r"\s+$": 1, "a*a*b": 2}, "--start")
        self.expect_degrees({"a*a*": 2, "(a*)*": "exponential"}, "--full")

    def test_look_around_and_atomic_groups_count(self):
        self.expect_degrees({"(?=a*b)": 2, "^(?:(?=a*$)a)*": 2, "(?<!a)a+b": 1, r"\b\w+:": 1,
                             "^(?>a+)+b": 1, "a++b": 2, "^(?>(a+)+b)": "exponential"})

    def test_each_dialect_has_its_rule_for_empty_rounds(self):
        self.expect_degrees({"^(?:a(?:|)?)*b": "exponential"}, "-d", "python")
        self.expect_degrees({"^(?:a(?:|)?)*b": 1}, "-d", "js")

    def test_large_counts(self):
        self.expect_degrees({"a.{0,200}b.*c": 2, r".{0,200}\s+$": 2, r"a.{0,200}b\d+": 1,
                             "^(a{1,1000})+$": "exponential", "^(a{1,1000}b)+$": 1,
                             "(a{1,1000}){1,1000}": 1, r"\w{1,1000}@\w+\w+$": 2}, "--no-warnings")

    def test_a_demand_that_takes_many_pumps_to_show(self):
        self.expect_degrees({r"\d{1,1000}\d{1,1000}\d+x": 2, r"\d{50}|\d+x": 1}, "--no-warnings")

    def test_a_large_count_that_is_linear_only_by_priority(self):
        self.expect_degrees({r"\d\w{31,}": 1}, "--no-warnings")

    def test_half_of_a_character_stays_in_the_family(self):
        report = self.json(1, "cost", "-d", "javascript", r"\ud83d+$")
        self.assertEqual(report["parts"][0]["pump"], "\ud83d")

    def test_more_than_64_letters(self):
        words = "|".join(chr(0x4E00 + i) + "x" for i in range(150))
        self.expect_degrees({f"^(?:{words})*$": 1, f"^(?:{words}|\u4e90x)*$": "exponential"})

    def test_the_alphabet_limits_the_texts(self):
        self.expect_degrees({"a+$": 1}, "--alphabet", "a")

    def test_the_family_and_the_rivals(self):
        report = self.json(1, "cost", r"^é\d+\d*$")
        self.assertEqual((report["parts"], report["suffix"]), ([{"prefix": "é", "pump": "0"}], "a"))
        self.assertEqual((report["rivals"], report["search_competes"]), ([[2, 5], [5, 8]], False))
        self.assertGreaterEqual(len(report["samples"]), 3)

    def test_an_engine_that_does_not_backtrack(self):
        self.assertEqual(self.json(0, "cost", "-d", "re2", "(a*)*$"),
                         {"growth": "linear", "degree": 1, "engine_is_linear": True})

    def test_unknown_and_refused(self):
        self.assertEqual(self.json(3, "cost", "--budget=100", "a*b")["growth"], "unknown")
        self.assertIn("POSIX", self.expect(2, "cost", "-d", "ere", "a*b").err)
        self.assertIn("one pattern", self.expect(2, "cost", "-f", self.file("a.txt", "a\nb\n")).err)

    def test_a_heavy_linear_pattern_is_warned_of(self):
        for pattern in [r"\w{0,500}@", "^x(a|a){30}$"]:
            self.assertEqual(self.json(0, "cost", pattern)["warnings"][0]["code"], "slow-linear")
        self.assertNotIn("warnings", self.json(0, "cost", r"^\w{0,500}@"))

    def test_fixes(self):
        for dialect, pattern, fix, keeps in [
                ("pcre", r"^\d*\d*x", r"^\d*x", "all"),
                ("pcre", r"^(\w+\s?)*$", r"^(\w++\s?)*$", "all"),
                ("js", r"^(\w+\s?)*$", r"^(\w+(?!\w)\s?)*$", "all"),
                ("pcre", r"\s+$", r"(?:\G|(?<!\s))\s+$", "all"),
                ("python", r"\s+$", r"(?<!\s)\s+$", "first-match"),
                ("python", r"\s+$|\d+x", r"(?<!\s)\s+$|(?<!\d)\d+x", "first-match"),
                ("pcre", "<[^>]*>", "<[^<>]*>", "accepting")]:
            report = self.json(1, "cost", "-d", dialect, pattern)
            self.assertEqual((report["fix"], report["fix_keeps"], report["fix_degree"]),
                             (fix, keeps, 1))

    def test_a_fix_is_read_with_the_same_flags(self):
        report = self.json(1, "cost", "--source", "/^a* A* b/ix")
        self.assertEqual((report["pattern"], report["fix"].replace(" ", "")), ("^a* A* b", "^A*b"))


if __name__ == "__main__":
    unittest.main()
