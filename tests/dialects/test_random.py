"""Compares each dialect with its real engine on random patterns: the same ones must be accepted,
and match the same words, in full and anywhere.

REPROVE_SEED and REPROVE_ROUNDS choose other patterns, and more. profiles/ describes the dialects.
"""

import os
import random
import re
import unittest
from collections import Counter
from pathlib import Path

import judges
from profiles import Case, Profile, chosen_profiles

BUILD = Path(os.environ["REPROVE_BUILD"])
SEED = os.environ.get("REPROVE_SEED", "1")
ROUNDS = int(600 * float(os.environ.get("REPROVE_ROUNDS", 1)))


def compare(ours: judges.Judge, theirs: judges.Judge, profile: Profile, case: Case) -> str:
    """Says how the two agreed, or, starting with "wrong", how they did not."""
    ours.set_words(case.words)
    theirs.set_words(case.words)
    process = theirs.process  # It is replaced if it takes too long.
    for mode in "full", "search":
        our, their = (judge.ask(mode, case.pattern, case.flags) for judge in (ours, theirs))
        if our.kind in ("unsupported", "limit") or re.search(profile.own_limits, their.text):
            return "not compared"
        if our.kind != their.kind:
            if profile.is_known(case, []):
                return "known difference"
            return f"wrong: reprove says {our.kind} {our.text:.60}, the engine {their.text:.60}"
        if our.kind != "ok":
            return "rejected"
        if theirs.process is not process:
            return "not compared"
        if wrong := judges.differences(case.words, our.text, their.text):
            if profile.is_known(case, wrong):
                return "known difference"
            verdict = our.text[case.words.index(wrong[0])]
            return f"wrong: in {mode} mode reprove says {verdict} for {wrong[0]!r}"
    return "matched"


class RandomPatterns(unittest.TestCase):
    def check(self, profile: Profile, as_bytes: bool) -> None:
        dialect = profile.dialect
        rng = random.Random(f"{SEED} {dialect} {as_bytes}")
        grammar = profile.grammar.for_bytes() if as_bytes else profile.grammar
        outcomes: Counter[str] = Counter()
        faults = []
        with (judges.reprove(BUILD, dialect, as_bytes) as ours,
              judges.real_engine(BUILD, dialect, as_bytes) as theirs):
            for _ in range(ROUNDS // 3 if as_bytes else ROUNDS):
                pattern, flags = grammar.pattern(rng), rng.choice(grammar.flags)
                words = profile.words_for(rng, pattern, "\xff" if as_bytes else "\U0010ffff")
                outcome = compare(ours, theirs, profile, Case(dialect, pattern, flags, words))
                outcomes[outcome.partition(":")[0]] += 1
                if outcome.startswith("wrong"):
                    faults.append(f"{pattern!r} with flags {flags!r} is {outcome}")
        print(dialect, "bytes" if as_bytes else "text", dict(outcomes))
        if faults:
            self.fail("\n".join(sorted(faults, key=lambda text: text.index(" with flags"))[:20]))
        self.assertGreater(outcomes["matched"], outcomes.total() * 0.4)
        self.assertGreaterEqual(outcomes["rejected"], int(outcomes.total() * 0.03))
        self.assertLess(outcomes["not compared"], outcomes.total() * 0.1)
        self.assertLess(outcomes["known difference"], outcomes.total() * 0.04)

    def test_each_dialect(self) -> None:
        for profile in chosen_profiles():
            for as_bytes in (False, True) if profile.has_bytes else (False,):
                with self.subTest(profile.dialect, as_bytes=as_bytes):
                    self.check(profile, as_bytes)


if __name__ == "__main__":
    unittest.main()
