"""Ports seeded random patterns among the dialects, and has the real engines run both.

It takes each pair of judges.chosen_dialects(). REPROVE_SEED and REPROVE_ROUNDS choose other
patterns, and more.
"""

import contextlib
import itertools
import json
import os
import random
import unittest
from collections import Counter

import judges
from command import BUILD, rounds, run
from samples import WORDS, Sampler, spell

SEED = os.environ.get("REPROVE_SEED", "1")
NO_FIRST_MATCH = ("ere", "express", "starlette", "django")

# What the dialects spell or read differently. Those that a dialect lacks are passed over.
TOKENS = r"""\w \W \d \D \s \S \b \B . ^ $ \A \z \Z [\w-] [^\s-] [^\W\d] [\d\-x] [a-k] []a] [^] [[a]
    [[:alpha:]] \pL \p{Lu} \h \v \e \0 \x41 \xe9 \u00e9 \x{e9} é k s i I { } ] \- \" \# {,2} {2} +
    *? ? ++ | (?i) (?s) (?m) (?i:k) (?-i:s) (?s:.) (?<n>a) (?P<n_1>b) \k<n> (?P=n_1) (a|b) \1
    \Qa.\E (?#c) (?<=a|bc) (?<!\s) (?=\d) \R 1 a b""".split() + [" ", "#a\n"]
TEXTS = ["", *"aAbkKsSiIéÉ1٣_-.\"#{}[] \t\n\r\v\0\x1b\x1c\x85\xa0\u2028\ufeffſ\u212aıİ😀"]


def ask(questions):
    lines = "".join(json.dumps(question) + "\n" for question in questions)
    done = run("batch", "-q", "--timeout", "60", stdin=lines.encode())
    return [json.loads(line) for line in done.out.split("\n")[:-1]]


def cases(rng, dialect):
    sampler = Sampler(rng, dialect, deepest=2)
    for _ in range(rounds(25)):
        yield spell(sampler.pattern()), ""
        yield ("".join(rng.choices(TOKENS, k=rng.randint(1, 4))),
               rng.choice(["", "", "", "i", "i", "m", "s", "x", "im"]))


class Engines(unittest.TestCase):
    def run_in(self, engine, ported, words):
        engine.set_words(words)
        found = engine.ask("find", ported["pattern"], ported["flags"])
        self.assertEqual(found.kind, "ok", (ported, found))
        return found.matches()

    def check(self, old_engine, new_engine, case, reply, words):
        """Returns what kind of reply it was."""
        if "error" in reply:
            self.assertIn(reply["error"]["kind"], ("syntax", "unsupported", "usage"))
            return "refused"
        if any(warning["code"] == "splits-character" for warning in reply.get("warnings", [])):
            words = [word for word in words if "😀" not in word]
        if old_engine.ask("find", *case).kind != "ok":
            return "refused"
        source = {"pattern": case[0], "flags": case[1]}
        old = self.run_in(old_engine, source, words)
        offer = reply.get("offer", {"keeps": "all", "patterns": [reply] * reply["answer"]})
        new = [self.run_in(new_engine, ported, words) for ported in offer["patterns"]]
        for word, before, *after in zip(words, old, *new):
            if not after or "?" in (before, *after) or reply.get("checked") is False:
                continue
            if offer["keeps"] == "accepting":
                self.assertEqual(bool(before), all(after), word)
            elif offer["keeps"] == "match":
                self.assertEqual(before and before[0], after[0] and after[0][0], word)
            else:
                self.assertEqual(before, after[0], word)
        if "witness" in reply:
            witness = [reply["witness"]]
            old_engine.set_words(witness)
            new_engine.set_words(witness)
            nearest = reply["nearest"]
            self.assertTrue(any(
                old_engine.ask("find", *case, offset) !=
                new_engine.ask("find", nearest["pattern"], nearest["flags"], offset)
                for offset in range(len(witness[0]) + 1)))
        return offer["keeps"] if new else "nothing"

    def test_both_engines_agree(self):
        names = [name for name in judges.chosen_dialects()
                 if name not in NO_FIRST_MATCH and run("empty", "-d", name, "a").returncode == 1]
        outcomes = Counter()
        with contextlib.ExitStack() as stack:
            engines = {name: stack.enter_context(judges.real_engine(BUILD, name)) for name in names}
            for source, target in itertools.permutations(names, 2):
                rng = random.Random(f"{SEED} {source} {target}")
                words = [*rng.sample(WORDS, 60), *TEXTS,
                         *("".join(rng.choices(TEXTS, k=3)) for _ in range(60))]
                asked = list(cases(rng, source))
                replies = ask(["port", "--to-dialect", target, "-d", source, "--flags", flags,
                               "-e", pattern] for pattern, flags in asked)
                for case, reply in zip(asked, replies, strict=True):
                    # Rust does not count the last groups if they are repeated no times.
                    if "rust" in (source, target) and "){0}" in case[0]:
                        continue
                    with self.subTest(f"{source} to {target}: {case} gave {reply!s:.400}"):
                        outcomes[self.check(engines[source], engines[target], case, reply,
                                            words)] += 1
        print(dict(outcomes))
        self.assertGreater(outcomes["all"], outcomes.total() / 3)


if __name__ == "__main__":
    unittest.main()
