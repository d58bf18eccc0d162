"""Python's re judges the findings about random patterns, on every short text."""

import itertools
import json
import random
import re
import unittest

from command import CommandTest, rounds

TEXTS = ["".join(text) for length in range(6) for text in itertools.product("ab ", repeat=length)]
ATOMS = ["a", "a", "b", "b", "ab", "[ab]", ".", " "]
ASSERTIONS = ["^", r"\Z", r"\b", "(?<=a)", "(?<!b)", "(?<=a|b|[ab])"]
REPEATS = ["?", "*", "+", "??", "+?", "{2}", "{1,2}", "?+", "++"]


def random_pattern(rng, depth=2):
    def factor():
        kind = rng.random()
        if kind < 0.12:
            return rng.choice(ASSERTIONS)
        if kind < 0.2 and depth:
            return rng.choice(["(?=", "(?!"]) + random_pattern(rng, depth - 1) + ")"
        opener = "(?:"
        body = rng.choice(ATOMS)
        if kind < 0.45 and depth:
            opener, body = rng.choice(["(?:", "(?:", "(?>"]), random_pattern(rng, depth - 1)
        elif kind > 0.65:
            return body
        return opener + body + ")" + rng.choice(REPEATS + [""] * 4)

    return "|".join(
        "".join(factor() for _ in range(rng.choice([1, 1, 1, 2, 2, 3])))
        for _ in range(rng.choice([1, 2, 2, 3]))
    )


def outcomes(pattern, mode):
    compiled = re.compile(pattern)
    attempt = compiled.fullmatch if mode == "--full" else compiled.match
    matches = (attempt(text, start) for text in TEXTS
               for start in range(len(text) + 1 if mode == "--search" else 1))
    return [match and match.span() for match in matches]


def around(pattern, part):
    start, end = part["offset"], part["offset"] + part["length"]
    return pattern[:start], pattern[start:end], pattern[end:]


class Random(CommandTest):
    def findings(self, patterns, mode):
        path = self.file("patterns.txt", "".join(pattern + "\n" for pattern in patterns))
        report = self.json(1, "lint", "--verify", "--ignore", "slow-pattern", "-d", "python", mode,
                           "-f", path)
        self.assertNotIn("unchecked", report)
        return report["findings"]

    def check_witness(self, finding, mode):
        """The alternative could match, and the winner does. An inner scope has its own text."""
        pattern, text, start = finding["pattern"], finding["witness"], finding["start"]
        if re.search(r"\(\?[=!>]|\(\?<=a\||[?+]\+", pattern):
            return 0
        end = r"\Z" if mode == "--full" else ""
        before, part, after = around(pattern, finding)
        forced = re.compile(f"(?:{before}{part}(){after})(?(1)|(?!)){end}")
        self.assertTrue(forced.match(text, start), finding)
        if "winner" in finding:
            before, part, after = around(pattern, finding["winner"])
            marked = re.compile(f"(?:{before}{part}(){after}){end}")
            self.assertIsNotNone(marked.match(text, start).group(1), finding)
        return 1

    def test_no_short_text_refutes_a_finding(self):
        rng = random.Random(1)
        seen = set()
        witnesses = 0
        for mode in ["--search", "--start", "--full"]:
            patterns = [random_pattern(rng) for _ in range(rounds(150))]
            for finding in self.findings(patterns, mode):
                pattern = patterns[finding["line"] - 1]
                before, part, after = around(pattern, finding)
                changed = f"{before}(?!){part}{after}"
                if finding["code"] == "matches-nothing":
                    changed = "(?!)"
                self.assertTrue(outcomes(pattern, mode) == outcomes(changed, mode), (mode, finding))
                witnesses += "witness" in finding and self.check_witness(finding, mode)
                seen.add(finding["code"])
        self.assertEqual(seen, {"matches-nothing", "dead-alternative", "false-assertion"})
        self.assertGreater(witnesses, rounds(10))

    def test_every_word_that_never_wins_is_found(self):
        """In these patterns, a text of five symbols is enough for any word that can win."""
        rng = random.Random(2)
        cases = [(rng.sample(["a", "b", "ab", "ba", "[ab]", "a.", "bb"], 2),
                  rng.choice(["", "^", "a?", "b*"]), rng.choice(["", "b", r"\b", "a?", r"\Z"]))
                 for _ in range(rounds(100))]
        patterns = [f"{before}(?:{'|'.join(words)}){after}" for words, before, after in cases]
        found = {finding["line"] for finding in self.findings(patterns, "--search")}
        for line, (words, before, after) in enumerate(cases, 1):
            marked = re.compile(f"{before}(?:({words[0]})|({words[1]})){after}")
            matches = (marked.match(text, start) for text in TEXTS for start in range(len(text)))
            winners = {match.lastindex for match in matches if match}
            self.assertEqual(len(winners) < 2, line in found, marked.pattern)

    def test_threads_change_nothing(self):
        rng = random.Random(3)
        path = self.file("p.txt", "".join(random_pattern(rng) + "\n" for _ in range(200)))
        reports = [self.expect(1, "lint", "--json", "--budget=20000", "-j", count, "-f", path).out
                   for count in "14"]
        self.assertEqual(reports[0], reports[1])
        self.assertGreater(json.loads(reports[0])["summary"]["undecided"], 0)


if __name__ == "__main__":
    unittest.main()
