"""cost on random patterns, with PCRE2's steps and Python's matches as the judges."""

import itertools
import json
import random
import re
import unittest
from collections import Counter

from command import BUILD, rounds, run
from steps import MOST_STEPS, bears_out, count_steps, degree_of

ATOMS = ["a", "a", "a", "b", "b", "c", ".", "[ab]", "[^a]", r"\w", r"\s"]
ASSERTIONS = ["^", "$", "$", r"\b", r"\B", "(?<=a)", "(?<!b)", "(?<!ab)", "(?m:^)"]
SIGNS = ["*", "*", "+", "+", "?", "*?", "+?", "*+", "++", "{2}", "{0,2}", "{2,}"]
GROUPS = ["(?:", "(?:", "(?:", "(", "(", "(?>", "(?=", "(?!"]


def words(letters, longest):
    return ["".join(word) for length in range(longest + 1)
            for word in itertools.product(letters, repeat=length)]


def random_pattern(rng, depth=2):
    def item():
        if rng.random() < 0.15:
            return rng.choice(ASSERTIONS)
        if depth == 0 or rng.random() < 0.7:
            return rng.choice(ATOMS) + rng.choice(SIGNS + [""] * 10)
        opener = rng.choice(GROUPS)
        sign = "" if opener in ("(?=", "(?!") else rng.choice(SIGNS + [""] * 4)
        return f"{opener}{random_pattern(rng, depth - 1)}){sign}"

    return "|".join("".join(item() for _ in range(rng.randint(1, 2 + depth)))
                    for _ in range(rng.choice([1, 1, 1, 2])))


def reports(seed, count, *options):
    rng = random.Random(seed)
    patterns = [random_pattern(rng) for _ in range(count)]
    lines = "".join(json.dumps(["cost", "--no-warnings", *options, "-e", pattern]) + "\n"
                    for pattern in patterns)
    return zip(patterns, map(json.loads, run("batch", stdin=lines.encode()).out.splitlines()))


class Random(unittest.TestCase):
    def check_no_pump_is_worse(self, pattern, degree):
        families = list(itertools.product(words("ab", 1), words("ab ", 2)[1:], ["", "c", "\n!"]))
        steps = count_steps(BUILD, pattern, [prefix + pump * n + suffix
                                             for prefix, pump, suffix in families
                                             for n in (12, 24, 48)])
        for i, family in enumerate(families):
            small, middle, large = steps[3 * i:3 * i + 3]
            if middle > small and large <= MOST_STEPS:
                self.assertLess(degree_of(small, middle, large), degree + 0.7, (pattern, family))
            self.assertLessEqual(middle, MOST_STEPS, (pattern, family))

    def test_pcre2_bears_out_each_verdict(self):
        seen = Counter()
        for pattern, report in reports(1, rounds(250), "--no-fix"):
            seen[report["growth"]] += 1
            if "suffix" in report:
                self.assertTrue(bears_out(BUILD, pattern, report), (pattern, report))
            if report.get("degree") in (1, 2):
                self.check_no_pump_is_worse(pattern, report["degree"])
        self.assertLessEqual(seen.pop("unknown", 0), rounds(250) / 50)
        self.assertEqual(set(seen), {"linear", "polynomial", "exponential"})

    def test_each_fix_keeps_its_promise_in_python(self):
        def found(regex, text, offset):
            match = regex.search(text, offset)
            return match and match.regs

        seen = Counter()
        for pattern, report in reports(2, rounds(150), "-d", "python", "--budget=3000000"):
            if "fix" not in report:
                continue
            keeps = report["fix_keeps"]
            seen[keeps] += 1
            old, new = re.compile(pattern), re.compile(report["fix"])
            for text in words("abc \n", 4):
                for offset in range(len(text) + 1 if keeps == "all" else 1):
                    before, after = found(old, text, offset), found(new, text, offset)
                    if keeps == "accepting":
                        before, after = bool(before), bool(after)
                    self.assertEqual(before, after, (pattern, report["fix"], text, offset))
            self.assertLess(report["fix_degree"], report.get("degree", 1000))
            if report["fix_degree"] == 1:
                self.check_no_pump_is_worse(report["fix"], 1)
        self.assertEqual(set(seen), {"all", "first-match", "accepting"})


if __name__ == "__main__":
    unittest.main()
