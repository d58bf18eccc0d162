"""Deep and long input works on a small stack, and a limit reached is exit 3."""

import resource
import unittest

from command import CommandTest

DEPTH = 10_000


def small_stack():
    resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, 256 << 10))


class Limits(CommandTest):
    def ask(self, status, command, *patterns, options=("--verify",)):
        files = [
            part
            for i, pattern in enumerate(patterns)
            for part in ("-f", self.file(f"{i}.txt", pattern))
        ]
        return self.json(status, command, "-X", *options, *files, preexec_fn=small_stack)

    def test_deep_nesting(self):
        for pattern, same in [
            ("(" * DEPTH + "a" + ")" * DEPTH, "a"),
            ("(" * DEPTH + "a" + ")*" * DEPTH, "a*"),
            ("(" * DEPTH + "a" + ")+" * DEPTH, "a+"),
            ("(" * DEPTH + "a" + "b)" * DEPTH, f"ab{{{DEPTH}}}"),
            ("(a" * DEPTH + ")?" * DEPTH, f"a{{0,{DEPTH}}}"),
            ("(a|" * DEPTH + "b" + ")" * DEPTH, "[ab]"),
            ("~(" * (DEPTH // 2) + "a" + "|b)" * (DEPTH // 2), "a"),
            ("(?=" * DEPTH + "a" + ")" * DEPTH + ".", "a"),
            ("." + "(?<=" * DEPTH + "a" + ")" * DEPTH, "a"),
        ]:
            with self.subTest(pattern[:8] + "..." + pattern[-8:]):
                self.ask(0, "equiv", pattern, same)
        error = self.ask(3, "empty", "(" * (DEPTH + 1) + ")" * (DEPTH + 1))["error"]
        self.assertIn("10000", error["message"].replace(",", ""))

    def test_large_counts(self):
        self.assertEqual(
            self.ask(1, "equiv", "a{1000000}", "a{500000}a{500000}|a{999999}b")["witness"],
            "a" * 999_999 + "b",
        )
        self.ask(0, "subset", "a{1000000}", "(aa)*", options=())
        self.assertEqual(
            self.ask(0, "compile", "a{0,1000000}", options=["--stats"])["states"], 1_000_001
        )
        self.ask(3, "empty", "a{1000001}")

    def test_a_long_pattern_that_ends_in_look_behind(self):
        self.ask(0, "equiv", "ab" * 50_000 + r"\b", "(ab){50000}")

    def test_limits_reached(self):
        hard = "~(.*a.{60}b.*)&~(.*c.{61}d.*)&.{70}(?<!e.{64})"
        for limit in ["--timeout", "0.05"], ["--max-memory", "2M"]:
            self.assertEqual(self.ask(3, "compile", hard, options=limit)["error"]["kind"], "limit")
            self.ask(3, "empty", "((a{1000}){1000}){1000}", options=limit)
        self.assertEqual(
            self.json(3, "empty", "--max-memory", "1M", "-f", "/dev/zero")["error"]["kind"], "limit"
        )

    def test_memory_that_runs_out_while_merging_is_a_limit(self):
        for kibibytes in range(6000, 8000, 300):
            error = self.json(3, "empty", "--search", "a{65535}b", f"--max-memory={kibibytes}K")
            self.assertEqual(error["error"]["kind"], "limit")

    def test_a_longer_witness_is_given_when_the_shortest_is_out_of_reach(self):
        answer = self.ask(
            1,
            "empty",
            "&".join(f"(.*{letter}.*)" for letter in "abcdefghijklmnopqrstuvwx"),
            options=["--max-memory", "40M"],
        )
        self.assertEqual(set(answer["witness"]), set("abcdefghijklmnopqrstuvwx"))
        self.assertFalse(answer["shortest"])


if __name__ == "__main__":
    unittest.main()
