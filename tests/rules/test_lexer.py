"""audit --lexer. Random lists are judged at every position of every short text, and certified."""

import itertools
import json
import random
import re
import unittest

from command import CommandTest, rounds, run

LONGEST = 4
TEXTS = ["".join(text) for length in range(LONGEST + 1)
         for text in itertools.product("ab\n", repeat=length)]
PLACES = [(text, at) for text in TEXTS for at in range(len(text) + 1)]
SYMBOLS = ["a", "b", r"\n", "[ab]", "[^a]", "."]
ANCHORS = ["^", "$", r"\A", r"\Z", r"\b", r"\B", "(?m:^)", "(?m:$)"]


def assertion(rng, depth):
    if depth == 0 or rng.random() < 0.4:
        return rng.choice(ANCHORS)
    if rng.random() < 0.4:
        return f"(?{rng.choice('=!')}{pattern(rng, depth - 1)})"
    # Python wants a look-behind of one length.
    parts = [rng.choice(SYMBOLS) if rng.random() < 0.7 else assertion(rng, depth - 1)
             for _ in range(rng.randint(0, 3))]
    return f"(?<{rng.choice('=!')}{''.join(parts)})"


def pattern(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(SYMBOLS)
    left, right, look = pattern(rng, depth - 1), pattern(rng, depth - 1), assertion(rng, depth)
    return rng.choice([left + right, look + left, look + left, left + look, f"(?:{left}|{right})",
                       f"(?:{left})*{right}", f"(?:{left})??{look}", f"(?:{left}){{1,2}}"])


def python_rule(rng):
    """A pattern, and whether it matches in a text at a position."""
    written = pattern(rng, rng.randint(1, 3))
    if rng.random() < 0.03:
        written = rng.choice([rf"({written})\1", f"(?:{written})++a"])
    return written, re.compile(written).match


def expression(rng, depth):
    """A pattern with &, ~ and look-behind of any length, and a function for its spans in a text."""
    if depth == 0:
        symbol = rng.choice(SYMBOLS)
        return symbol, lambda text: {(i, i + 1) for i, c in enumerate(text) if re.match(symbol, c)}
    left, first = expression(rng, depth - 1)
    right, second = expression(rng, rng.randrange(depth))

    def join(before, after):
        return {(i, k) for i, j in before for middle, k in after if j == middle}

    def empty(text):
        return {(i, i) for i in range(len(text) + 1)}

    def star(text):
        spans, step = empty(text), first(text)
        for _ in text:
            spans |= join(spans, step)
        return spans

    def every(text):
        return set(itertools.combinations_with_replacement(range(len(text) + 1), 2))

    def behind(text):
        return join({(j, j) for _, j in first(text)}, second(text))

    return rng.choice([
        *[(f"(?<={left}){right}", behind)] * 2,
        (f"{right}(?={left})", lambda text: join(second(text), {(i, i) for i, _ in first(text)})),
        (f"{left}{right}", lambda text: join(first(text), second(text))),
        (f"(?:{left}|)", lambda text: first(text) | empty(text)),
        (f"(?:{left}&{right})", lambda text: first(text) & second(text)),
        (f"(?:~(?:{left}))", lambda text: every(text) - first(text)),
        (f"(?:{left})*", star)])


def boolean_rule(rng):
    written, spans = expression(rng, rng.randint(1, 4))
    return written, lambda text, at: any(start == at for start, _ in spans(text))


class Lexer(CommandTest):
    def audit(self, patterns, *options):
        path = self.file("rules.txt", "".join(f"{written}\n" for written in patterns))
        return json.loads(run("audit", "--lexer", "--json", *options, "-f", path).out)

    def verdicts(self, patterns, *options):
        rules = self.audit(patterns, "--verify", *options)["rules"]
        return [(rule["witness"], rule["position"]) if rule["status"] == "live"
                else rule.get("covered_by", "unknown") for rule in rules]

    def test_the_first_match_wins_however_short(self):
        self.assertEqual(self.verdicts([r"\d+", "0x[0-9a-f]+", "^#.*", "#"], "-d", "python"),
                         [("0", 0), [1], ("#", 0), ("a#", 1)])

    def test_an_empty_match_wins(self):
        self.assertEqual(self.verdicts(["a*", "b"]), [("", 0), [1]])

    def test_the_text_before_has_no_bound(self):
        self.assertEqual(self.verdicts(["(?<!a{40})b", "b", "(?<=^x*)b"], "-d", "js"),
                         [("b", 0), ("a" * 40 + "b", 40), [1]])

    def test_the_search_starts_at_the_position(self):
        rules = [r"\Aa", r"\Ga", "a", r"b\G", r"(?<=\Gc)d", r"c(?<=\Gc)", "c", r"(?!\G)e"]
        self.assertEqual(self.verdicts(rules),
                         [("a", 0), ("aa", 1), [2], [], [], ("c", 0), [6], []])
        self.assertEqual([warning["code"] for warning in self.audit(rules)["warnings"]],
                         ["search-start"])

    def test_a_position_counts_symbols(self):
        self.assertEqual(self.verdicts(["(?<=é)a"]), [("éa", 1)])
        self.assertEqual(self.verdicts(["(?<=é)a"], "--bytes"), [("\xc3\xa9a", 2)])

    def test_a_list_that_brings_its_alphabet_keeps_it(self):
        result = self.audit(["a", "b", "ab"], "-d", "math", "--uncovered", "--verify")
        self.assertEqual([rule["status"] for rule in result["rules"]], ["live", "live", "dead"])
        self.assertEqual(result["uncovered"], [])

    def test_a_refused_rule_covers_nothing(self):
        self.assertEqual(self.verdicts([r"(a+)\1", "aa", "b", "bb"]),
                         ["unknown", "unknown", ("b", 0), [3]])

    def test_each_example_is_printed_with_its_position(self):
        path = self.file("r.txt", "(?<=x)a\n^.|a\n")
        lines = run("audit", "--lexer", "--overlaps", "--uncovered", "-j2", "-f", path).out
        self.assertIn('"xa" reaches it at position 1\n', lines)
        self.assertIn('"xa" matches both at position 1\n', lines)
        self.assertIn('no rule matches "\\n" at position 0\n', lines)

    def test_other_kinds_of_rules_are_refused(self):
        scanner, plain = self.file("r.rules", "A a\n"), self.file("r.txt", "a\n")
        self.assertIn("longest match", self.expect(2, "audit", "--lexer", "-f", scanner).err)
        searching = self.expect(2, "audit", "--lexer", "--search", "-f", plain)
        self.assertIn("do not apply", searching.err)

    def test_a_certificate_is_about_one_kind_of_audit(self):
        path, proof = self.file("r.txt", "a\nab\n"), self.folder / "proof"
        self.expect(1, "audit", "--lexer", "-f", path, "--proof", proof)
        self.expect(0, "check", proof, "audit", "--lexer", "-f", path)
        self.expect(1, "check", proof, "audit", "-f", path)

    def judge(self, rules, *options):
        patterns = [written for written, _ in rules]
        result = self.audit(patterns, r"--alphabet=ab\n", "--verify", "--overlaps", "--uncovered",
                            *options)
        self.assertEqual(len(result["rules"]), len(rules))

        def matching(text, at):
            return {index for index, (_, matches) in enumerate(rules, 1) if matches(text, at)}

        def matching_witness(entry):
            return matching(entry["witness"], entry["position"])

        table = {place: matching(*place) for place in PLACES}
        refused = {index for index, written in enumerate(patterns, 1)
                   if r"\1" in written or "++" in written}
        for rule in result["rules"]:
            index = rule["index"]
            if rule["status"] == "live":
                self.assertEqual(min(matching_witness(rule)), index)
                wins = [text for (text, _), found in table.items() if found and min(found) == index]
                if rule.get("shortest", True):
                    self.assertTrue(all(len(text) >= len(rule["witness"]) for text in wins))
            elif rule["status"] == "dead":
                cover = set(rule["covered_by"])
                self.assertLessEqual(cover, set(range(1, index)) - refused)
                self.assertTrue(all(found & cover for found in table.values() if index in found))
            else:
                self.assertLessEqual(min(refused), index)
        if refused:
            return
        overlaps = {tuple(entry["rules"]): entry for entry in result["overlaps"]}
        for pair in itertools.combinations(range(1, len(rules) + 1), 2):
            if pair in overlaps:
                self.assertLessEqual(set(pair), matching_witness(overlaps[pair]))
            else:
                self.assertFalse(any(set(pair) <= found for found in table.values()))
        for gap in result["uncovered"]:
            self.assertLess(gap["position"], len(gap["witness"]))
            self.assertEqual(matching_witness(gap), set())
        if not result["uncovered"]:
            self.assertTrue(all(found for (text, at), found in table.items() if at < len(text)))

    def test_against_python(self):
        for seed in range(rounds(150)):
            rng = random.Random(seed)
            with self.subTest(seed=seed):
                self.judge([python_rule(rng) for _ in range(rng.randint(2, 7))], "-d", "python")

    def test_against_the_definition(self):
        for seed in range(rounds(30)):
            rng = random.Random(seed)
            with self.subTest(seed=seed):
                self.judge([boolean_rule(rng) for _ in range(rng.randint(2, 4))],
                           "-d", "js", "--boolean")


if __name__ == "__main__":
    unittest.main()
