"""Audits of random lists, judged by Python's re on every short word, and by the checker."""

import itertools
import json
import random
import re
import unittest

from command import CommandTest, rounds, run

SEEDS = rounds(120)
LONGEST = 5
WORDS = ["".join(word) for length in range(LONGEST + 1)
         for word in itertools.product("ab-", repeat=length)]


def pattern(rng, depth, anchors):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["a", "b", "-", "[ab]", "[^a]", "."] * 2 + anchors)
    left, right = pattern(rng, depth - 1, anchors), pattern(rng, depth - 1, anchors)
    return rng.choice([left + right, left + right, f"(?:{left}|{right})", f"(?:{left})*",
                       f"(?:{left})?", f"(?:{left}){{1,2}}"])


def unsupported(rng):
    left, right = pattern(rng, 1, []), pattern(rng, 1, [])
    group = f"((?:{left})+)"
    atomic = rng.choice([f"(?>{left})", f"(?!(?>{left})a)", f"(?:{left})*+"])
    return rng.choice([rf"{group}\1{right}", rf"{group}(?!\1){right}", rf"{group}(?=\1){right}",
                       rf"{atomic}{right}", rf"{atomic}(a*)\1{right}"])


class RandomLists(CommandTest):
    def judge(self, rule, earlier, has):
        """`has(i, word)` is whether rule i, from 1, has the word."""
        index = rule["index"]

        def escapes(rivals):
            return [word for word in WORDS
                    if has(index, word) and not any(has(i, word) for i in rivals)]

        if rule["status"] == "live":
            word = rule["witness"]
            self.assertTrue(has(index, word) and not any(has(i, word) for i in earlier))
            if rule.get("shortest", True):
                self.assertTrue(all(len(other) >= len(word) for other in escapes(earlier)))
        elif rule["status"] == "dead":
            self.assertLessEqual(set(rule["covered_by"]), set(earlier))
            self.assertEqual(escapes(rule["covered_by"]), [])
        for member in rule.get("covered_by", []):
            rest = [i for i in rule["covered_by"] if i != member]
            if not escapes(rest):
                yield rest  # only a longer word can show that the member is needed

    def check(self, seed):
        rng = random.Random(seed)
        kind = rng.choice(["full", "search", "scanner"])
        anchors = [] if kind == "scanner" else ["^", "$", r"\b", "(?!a)"]
        has_unsupported = seed % 4 == 0
        patterns = [unsupported(rng) if has_unsupported and rng.random() < 0.25
                    else pattern(rng, rng.randint(1, 3), anchors) for _ in range(rng.randint(2, 9))]
        compiled = [re.compile(text) for text in patterns]

        def has(index, word):
            rule = compiled[index - 1]
            match = rule.search if kind == "search" else rule.fullmatch
            return bool(match(word)) and (kind != "scanner" or word != "")

        def audit(texts, *more):
            name, prefix = ("r.rules", "R ") if kind == "scanner" else ("r.txt", "")
            path = self.file(name, "".join(f"{prefix}{text}\n" for text in texts))
            mode = "--search" if kind == "search" else "--full"
            return json.loads(run("audit", "--json", "--alphabet=ab-", mode, "-f", path, *more).out)

        result = audit(patterns, "--verify", "--overlaps", "--uncovered")
        self.assertEqual(len(result["rules"]), len(patterns))
        for rule in result["rules"]:
            self.assertTrue(has_unsupported or rule["status"] != "unknown")
            for rest in self.judge(rule, range(1, rule["index"]), has):
                last = audit([patterns[i - 1] for i in [*rest, rule["index"]]])["rules"][-1]
                self.assertGreater(len(last["witness"]), LONGEST)
        if not has_unsupported:
            self.check_extras(result, len(patterns), has, kind)

    def check_extras(self, result, count, has, kind):
        numbers = range(1, count + 1)
        overlaps = {tuple(pair["rules"]): pair["witness"] for pair in result["overlaps"]}
        for i, j in itertools.combinations(numbers, 2):
            if (i, j) in overlaps:
                self.assertTrue(has(i, overlaps[i, j]) and has(j, overlaps[i, j]))
            else:
                self.assertFalse(any(has(i, word) and has(j, word) for word in WORDS))
        for gap in result["uncovered"]:
            self.assertFalse(any(has(i, gap["witness"]) for i in numbers))
        if not result["uncovered"]:
            for word in "ab-" if kind == "scanner" else WORDS:
                self.assertTrue(any(has(i, word) for i in numbers))

    def test_lists(self):
        for seed in range(SEEDS):
            with self.subTest(seed=seed):
                self.check(seed)

    def test_long_lists(self):
        """Here rules are looked up by runs of their text. One that was wrongly passed over would
        take another's witness."""
        rng = random.Random(1)

        def piece(depth):
            if depth == 0:
                return "".join(rng.choices("abKs1é\u212a\u017f", k=rng.randint(1, 3)))
            left, right = piece(depth - 1), piece(rng.randrange(depth))
            return rng.choice([left + right, f"(?:{left}|{right})", f"(?:{left})?{right}",
                               f"(?i:{left}){right}", f"(?:{left})+", f"{left}(?={right})",
                               f"(?!{left}){right}", rf"{left}[a\d]{right}", f"{left}.{right}"])

        for mode in ["--search", "--full"] * rounds(4):
            patterns = [piece(rng.randint(1, 3)) + piece(0) for _ in range(300)]
            path = self.file("long.txt", "\n".join(patterns))
            result = self.json(1, "audit", "-d", "python", mode, "--verify", "-f", path)["rules"]
            match = re.search if mode == "--search" else re.fullmatch
            live = [rule for rule in result if rule["status"] == "live"]
            self.assertGreater(len(live), 50)
            for rule in live:
                word = rule["witness"]
                first = next(i for i, text in enumerate(patterns, 1) if match(text, word))
                self.assertEqual(first, rule["index"])


if __name__ == "__main__":
    unittest.main()
