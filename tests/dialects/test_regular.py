"""Compares atomic groups, references, conditionals and calls with the real engines.

The patterns are random, over few letters, and are tried on all short words. REPROVE_SEED and
REPROVE_ROUNDS choose other patterns, and more.
"""

import itertools
import os
import random
import re
import sys
import unittest
from collections import Counter
from pathlib import Path

import judges
from ucd import CASED

BUILD = Path(os.environ["REPROVE_BUILD"])
SEED = os.environ.get("REPROVE_SEED", "1")
ROUNDS = int(400 * float(os.environ.get("REPROVE_ROUNDS", 1)))

PCRE_ATOMIC = ["atomic", "possessive", "possessive group", "possessive capture", "condition"]
# Python's re can raise SystemError on a capture under a possessive quantifier. Before 3.11.5, it
# also lost its place when a round of any group there failed.
PYTHON_ATOMIC = ["atomic", "possessive", *["possessive group"] * (sys.version_info >= (3, 11, 5))]
FEATURES = {
    "pcre": ["reference", "test", "call", "reset", *PCRE_ATOMIC],
    "python": ["reference", "test", *PYTHON_ATOMIC],
    "js": ["reference"],
}
ENGINE_LIMITS = "not fixed length|fixed-width"


def words_over(letters, longest):
    return ["".join(word) for length in range(longest + 1)
            for word in itertools.product(letters, repeat=length)]


class Writer:
    """Draws patterns. Most references are to a group that is closed and has few words, since others
    are refused."""

    def __init__(self, rng, features, letters):
        self.rng, self.features, self.letters = rng, features, letters
        self.groups, self.small_groups = 0, []

    def has(self, feature, chance):
        return feature in self.features and self.rng.random() < chance

    def may_refer(self):
        return self.small_groups or (self.groups and self.rng.random() < 0.1)

    def some_group(self):
        if self.small_groups and self.rng.random() < 0.95:
            return self.rng.choice(self.small_groups)
        return self.rng.randint(1, self.groups + 1)

    def capture(self, depth):
        self.groups += 1
        number, body = self.groups, self.branches(depth)
        if not re.search(r"[*+]|,}", body):
            self.small_groups.append(number)
        return f"({body})"

    def leaf(self):
        if self.may_refer() and self.has("reference", 0.2):
            return f"\\{self.some_group()}"
        if self.may_refer() and self.has("call", 0.06):
            return f"(?{self.some_group()})"
        if self.rng.random() < 0.05:
            return self.rng.choice(["(?:^)", "(?:$)", r"(?:\b)", "(?:)"])
        return self.rng.choice([*self.letters, *self.letters, f"[{self.letters[:2]}]"])

    def look_behind(self):
        self.groups += 1
        self.small_groups.append(self.groups)
        first, second, third = self.rng.choices([*self.letters, "."], k=3)
        return f"(?:(?<=(?:({first.replace('.', '[ab]')})|{second}){third}))"

    def branch_reset(self):
        self.groups += 1
        self.small_groups.append(self.groups)
        return f"(?|({self.leaf()}){self.leaf()}|{self.leaf()}({self.leaf()}))"

    def atom(self, depth):
        rng = self.rng
        if depth == 0 or rng.random() < 0.45:
            return self.leaf()
        if self.has("reference", 0.35):
            return self.capture(depth - 1)
        if self.may_refer() and self.has("test", 0.2):
            return f"(?({self.some_group()}){self.sequence(depth - 1)}|{self.sequence(0)})"
        if self.has("condition", 0.08):
            return f"(?(?={self.leaf()}){self.sequence(depth - 1)}|{self.sequence(depth - 1)})"
        if self.has("reference", 0.08):
            return self.look_behind()
        if self.has("reset", 0.05):
            return self.branch_reset()
        if self.has("call", 0.05):
            return f"(?(DEFINE){self.capture(depth - 1)})"
        if rng.random() < 0.2:
            return f"(?:(?{rng.choice('==!')}{self.branches(depth - 1)}))"
        return f"(?{'>' if self.has('atomic', 0.3) else ':'}{self.branches(depth - 1)})"

    def factor(self, depth):
        if self.rng.random() < 0.6:
            return self.atom(depth)
        groups_before, atom = self.groups, self.atom(depth)
        kind = "possessive group" if "(" in atom else "possessive"
        kind = kind if self.groups == groups_before else "possessive capture"
        greed = "+" if self.has(kind, 0.25) else self.rng.choice(["", "", "?"])
        counts = self.rng.choice(["*", "*", "+", "{2,}", "?", "?", "?", "{2}", "{0,2}", "{1,3}"])
        return atom + counts + greed

    def sequence(self, depth):
        return "".join(self.factor(depth) for _ in range(self.rng.choice([0, 1, 1, 1, 2, 2, 3])))

    def branches(self, depth):
        return "|".join(self.sequence(depth) for _ in range(self.rng.choice([1, 1, 2, 2, 3])))

    def pattern(self):
        """The engines take seconds over some of the long ones."""
        return next(text for text in iter(self.any_pattern, None) if len(text) < 100)

    def any_pattern(self):
        self.groups, self.small_groups = 0, []
        if "reference" not in self.features:
            return f"(?>{self.branches(2)}){self.sequence(1)}"
        text = self.factor(2)
        while not self.small_groups:
            text += self.factor(2)
        text += f"{self.sequence(2)}\\{self.some_group()}"
        # Only in an atomic group does the order of the rewritten pattern's choices show.
        return f"(?>{text}){self.sequence(0)}" if self.has("atomic", 0.25) else text


def compare(ours, theirs, words, pattern, flags):
    for mode in "full", "search":
        our = ours.ask(mode, pattern, flags)
        if our.kind == "unsupported":
            return "refused"
        their = theirs.ask(mode, pattern, flags)
        if re.search(ENGINE_LIMITS, their.text) or our.kind == their.kind == "syntax":
            return "rejected"
        if our.kind != their.kind:
            return f"wrong: reprove says {our.kind} {our.text:.60}, the engine {their.text:.60}"
        if wrong := judges.differences(words, our.text, their.text):
            return f"wrong: in {mode} mode on {wrong[0]!r}"
    return "matched"


class Regular(unittest.TestCase):
    def check(self, dialect, patterns, words, flags="", least_matched=1.0):
        outcomes, faults = Counter(), []
        with judges.reprove(BUILD, dialect) as ours, judges.real_engine(BUILD, dialect) as theirs:
            ours.set_words(words)
            theirs.set_words(words)
            for pattern in patterns:
                outcome = compare(ours, theirs, words, pattern, flags)
                outcomes[outcome.partition(":")[0]] += 1
                if outcome.startswith("wrong") or (least_matched == 1 and outcome != "matched"):
                    faults.append(f"{pattern} is {outcome}")
        print(self.id(), dialect, dict(outcomes))
        if faults:
            self.fail("\n" + "\n".join(sorted(faults, key=len)[:12]))
        self.assertGreaterEqual(outcomes["matched"], outcomes.total() * least_matched)

    def check_random(self, dialect, features, letters, flags, least_matched):
        writer = Writer(random.Random(f"{SEED} {dialect} {flags}"), features, letters)
        words = words_over(letters, 7 if len(letters) == 2 else 5)
        with self.subTest(dialect):
            self.check(dialect, (writer.pattern() for _ in range(ROUNDS)), words, flags,
                       least_matched)

    def test_atomic_parts(self):
        self.check_random("pcre", PCRE_ATOMIC, "ab", "", 1)
        self.check_random("python", PYTHON_ATOMIC, "ab", "", 1)

    def test_references(self):
        for dialect, features in FEATURES.items():
            self.check_random(dialect, features, "ab", "", 0.4)

    def test_references_that_ignore_case(self):
        for dialect, features in FEATURES.items():
            self.check_random(dialect, features, "aAb", "i", 0.4)

    def test_the_case_of_every_letter(self):
        kin = {}
        for letter in CASED:
            kin.setdefault(letter.upper().casefold()[:1], set()).add(letter)
        families = [sorted(family) for family in kin.values() if len(family) > 2]
        letters = "".join(letter for family in families for letter in family if letter <= "\uffff")
        for dialect in FEATURES:
            # These were given a simple case folding in Unicode 15.1, which Node.js may have.
            later = "\u1fd3\u1fe3\ufb05" if dialect == "js" else ""
            words = [a + b for family in families for a in family for b in family
                     if a not in later and b not in later]
            with self.subTest(dialect):
                self.check(dialect, [f"([{letters}])\\1"], words, "i")

    def test_shapes_that_must_be_answered(self):
        everywhere = [r"([ab])(?:c.|(?!\1).)*\1", r"c*([ab]?)c+\1", r"(?:([ab])c*\1|c)+",
                      r"([ab])+\1", r"(?:(a)|b)+\1", r"(?<=([ab]))c*\1", r"(?=(a+b?))\1[ab]",
                      r"(?=(a|ab))\1?c\1", r"(c([ab])\2)\1", r"(a{1,3})b\1", r"(?:c*([ab]))?\1",
                      r"(?=((?:|a|b)*))\1c?", r"(?=((?:a*?|b){0,2}))\1b?"]
        own = {"pcre": [r"(?J)(?:(?<n>a)|(?<n>b))\k<n>", r"(?J)(?<n>a)?(?<n>b)\k<n>",
                        r"(?<Rx>a)?(?(Rx)b|c)", r"(a|ab)(?1)c", r"(([ab])\2)(?1)\2", r"(a|b\1){2}",
                        r"(?:(a)|(?(1)b|c))*", r"(?*(a|ab))\1c", r"([ab])((?i)\1)", r"(a*+)(?1)b"],
               "python": [r"(?:a|ab){2}+", r"(?P<n>a)?(?(n)b|c)"],
               "js": [r"(?:(a)|b\1)+", r"\1(a\1)", r"(?<n>[ab])\k<n>"]}
        for dialect, patterns in own.items():
            with self.subTest(dialect):
                self.check(dialect, everywhere + patterns, words_over("abc", 6))


if __name__ == "__main__":
    unittest.main()
