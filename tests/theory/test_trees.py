"""Parse trees of seeded random patterns, checked against the inductive rules of membership.

A pattern is a tuple: its rule, then its parts. A repeat has its two counts after its body."""

import functools
import itertools
import random
import unittest

from command import CommandTest, rounds

LEAVES = [("symbol", "a"), ("symbol", "b"), ("symbol", "ab"), ("empty",)]
COUNTS = [(0, None), (0, None), (1, None), (0, 1), (2, 3), (2, None), (0, 0)]


def random_pattern(rng, depth, is_plain):
    rules = ["sequence", "union", "repeat"] * 2
    rules += [] if is_plain else ["intersection", "complement", "look-around"]
    rule = rng.choice(rules)
    if depth == 0 or rng.random() < 0.1:
        return rng.choice(LEAVES)
    parts = [random_pattern(rng, depth - 1, is_plain) for _ in range(rng.choice([2, 2, 3]))]
    if rule == "repeat":
        return (rule, parts[0], *rng.choice(COUNTS))
    return (rule, parts[0]) if rule in ("complement", "look-around") else (rule, *parts)


def spell(pattern):
    rule, *parts = pattern
    if rule in ("symbol", "empty"):
        return f"[{parts[0]}]" if parts else "()"
    if rule == "repeat":
        return f"({spell(parts[0])}){{{parts[1]},{'' if parts[2] is None else parts[2]}}}"
    if rule in ("complement", "look-around"):
        return f"{'~(' if rule == 'complement' else '(?='}{spell(parts[0])})"
    between = {"sequence": "", "union": "|", "intersection": "&"}[rule]
    return between.join(f"({spell(part)})" for part in parts)


@functools.cache
def ends(pattern, word, start):
    """Where a match that starts here can end."""
    def after(part, starts):
        return set().union(*(ends(part, word, at) for at in starts))

    rule, *parts = pattern
    if rule == "symbol":
        return {start + 1} if start < len(word) and word[start] in parts[0] else set()
    if rule in ("sequence", "empty"):
        return functools.reduce(lambda starts, part: after(part, starts), parts, {start})
    if rule == "repeat":
        rounds = [{start}]
        for _ in range(len(word) + 2 if parts[2] is None else parts[2]):
            rounds.append(after(parts[0], rounds[-1]))
        return set().union(*rounds[parts[1]:])
    found = [ends(part, word, start) for part in parts]
    if rule == "complement":
        return set(range(start, len(word) + 1)) - found[0]
    if rule == "look-around":
        return {start} if found[0] else set()
    return set.union(*found) if rule == "union" else set.intersection(*found)


class Trees(CommandTest):
    def validate(self, pattern, node, word, start, end):
        rule, *parts = pattern
        children = node["children"]
        self.assertEqual((node["rule"], node["start"], node["end"]), (rule, start, end))
        if rule in ("symbol", "empty", "complement", "look-around"):
            self.assertTrue(end in ends(pattern, word, start) and not children)
            return
        if rule == "repeat":
            self.assertTrue(parts[1] <= len(children)
                            and (parts[2] is None or len(children) <= parts[2]))
            parts = [parts[0]] * len(children)
        elif rule == "union":
            parts = [parts[node["branch"]]]
        self.assertEqual(len(parts), len(children))
        at = start
        for part, child in zip(parts, children):
            span = (start, end) if rule in ("union", "intersection") else (at, child["end"])
            self.validate(part, child, word, *span)
            at = child["end"]
        self.assertEqual(at, end)

    def test_random_trees_follow_the_rules(self):
        rng = random.Random(4)
        words = ["".join(word) for length in range(6)
                 for word in itertools.product("ab", repeat=length)]
        members = 0
        for turn in range(rounds(200)):
            pattern = random_pattern(rng, 3, turn % 2 == 0)
            matching = [word for word in words if len(word) in ends(pattern, word, 0)]
            word = rng.choice(matching if matching and turn % 3 else words)
            found = self.json(int(word not in matching), "match", "--tree", "--alphabet", "ab",
                              "-X", spell(pattern), word)
            if found["answer"]:
                self.validate(pattern, found["tree"], word, 0, len(word))
                members += 1
            elif found["prefix"] is not None and found["prefix"] != word:
                further = word[:len(found["prefix"]) + 1]
                self.assertTrue(word.startswith(found["prefix"]))
                self.assertFalse(any(member.startswith(further) for member in matching))
            ends.cache_clear()
        self.assertGreater(members, rounds(200) / 2)

    def test_a_long_word_and_a_pattern_that_makes_engines_backtrack(self):
        word = "a" * 30000
        tree = self.json(0, "match", "--tree", "^(?:(a*)*b|(a|aa)*)$", word)["tree"]
        self.assertEqual((tree["branch"], len(tree["children"][0]["children"])), (1, len(word)))

    def test_how_far_a_word_gets(self):
        for pattern, word, prefix, following, could_end in [
                (r"\d+(\.\d+)?", "12x", "12", r"[\d.]", True), ("abc", "ab", "ab", "c", False),
                ("a", "aa", "a", None, True), ("a(b(?!)|c)", "ab", "a", "c", False),
                ("(?!)", "a", None, None, False)]:
            self.assertEqual(self.json(1, "match", "--tree", pattern, word),
                             {"answer": False, "prefix": prefix, "next": following,
                              "could_end": could_end})

    def test_text_shows_what_is_hard_to_see(self):
        self.assertEqual(self.expect(0, "match", "--tree", "\\n.é", "\n\u200bé").out.split("\n"),
                         ["match", r'  \n.é  "\n\u{200B}é"', r'    \n  "\n"', r'    .   "\u{200B}"',
                          '    é   "é"', ""])


if __name__ == "__main__":
    unittest.main()
