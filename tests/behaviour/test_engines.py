"""Compares find and diff with the real engines, on seeded random patterns.

It tests each of judges.chosen_dialects() that reprove has and that is a dialect of patterns.
REPROVE_SEED and REPROVE_ROUNDS choose other patterns, and more.
"""

import os
import random
import unittest
from collections import Counter

import judges
from command import BUILD, rounds, run
from samples import WORDS, Sampler, ask, spell

SEED = os.environ.get("REPROVE_SEED", "1")
NO_FIRST_MATCH = ("ere", "express", "starlette", "django")
REFUSED = ("syntax", "unsupported")


def dialects():
    return [name for name in judges.chosen_dialects()
            if name not in NO_FIRST_MATCH and run("empty", "-d", name, "a").returncode == 1]


def as_match(groups):
    """diff counts a group that a pattern lacks as unset, and Rust drops one that cannot be set."""
    while groups and groups[-1] is None:
        groups = groups[:-1]
    return groups and [span and tuple(span) for span in groups]


class Engines(unittest.TestCase):
    def is_refused(self, reply):
        if "error" in reply:
            self.assertIn(reply["error"]["kind"], REFUSED, reply)
        return "error" in reply

    def check_find(self, dialect, engine):
        rng = random.Random(f"{SEED} find {dialect}")
        sampler = Sampler(rng, dialect)
        cases = [(spell(sampler.pattern()), rng.choice([0, 0, 1]), rng.sample(WORDS[1:], 16))
                 for _ in range(rounds(250))]
        replies = iter(ask(["find", "-d", dialect, "--offset", str(offset), "--", pattern, word]
                           for pattern, offset, words in cases for word in words))
        compared = 0
        for pattern, offset, words in cases:
            ours = [next(replies) for _ in words]
            if self.is_refused(ours[0]):
                continue
            engine.set_words(words)
            theirs = engine.ask("find", pattern, offset=offset)
            if theirs.kind != "ok":
                continue
            compared += 1
            for word, our, their in zip(words, ours, theirs.matches(), strict=True):
                if their != "?":
                    self.assertEqual(as_match(our.get("groups")), as_match(their),
                                     (pattern, word, offset))
        self.assertGreater(compared, len(cases) / 4)

    def check_verdict(self, engine, pair, reply):
        """The engine sees the difference at the witness, and none in a shorter word."""
        witness = reply.get("witness")
        shorter = [word for word in WORDS if witness is None or len(word) < len(witness)]
        engine.set_words(shorter)
        for offset in range(3):
            replies = [engine.ask("find", pattern, offset=offset) for pattern in pair]
            if any(found.kind != "ok" for found in replies):
                return "rejected"
            for word, *both in zip(shorter, *(found.matches() for found in replies)):
                if "?" not in both:
                    self.assertEqual(*map(as_match, both), (pair, word, offset, reply))
        if witness is None:
            return "alike"
        engine.set_words([witness])
        seen = [as_match(engine.ask("find", pattern, offset=reply.get("start", 0)).matches()[0])
                for pattern in pair]
        self.assertEqual(seen, [as_match(reply["left"]), as_match(reply["right"])], (pair, reply))
        self.assertNotEqual(*seen)
        return reply["differs"]

    def check_diff(self, dialect, engine):
        rng = random.Random(f"{SEED} diff {dialect}")
        pairs = Sampler(rng, dialect, deepest=2).pairs(rounds(400))
        replies = ask(["diff", "-d", dialect, "--", *pair] for pair in pairs)
        verdicts = Counter(self.check_verdict(engine, pair, reply)
                           for pair, reply in zip(pairs, replies, strict=True)
                           if not self.is_refused(reply))
        print(dialect, dict(verdicts))
        self.assertGreaterEqual(set(verdicts), {"alike", "accepts", "match", "groups"})

    def for_each_dialect(self, check):
        for dialect in dialects():
            with self.subTest(dialect), judges.real_engine(BUILD, dialect) as engine:
                check(dialect, engine)

    def test_find_gives_the_engines_groups(self):
        self.for_each_dialect(self.check_find)

    def test_the_engines_bear_out_diff(self):
        self.for_each_dialect(self.check_diff)


if __name__ == "__main__":
    unittest.main()
