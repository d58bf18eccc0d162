"""Compares each dialect with its real engine on random patterns: the same ones must be accepted,
and match the same words, in full and anywhere.

REPROVE_SEED and REPROVE_ROUNDS choose other patterns, and more.
"""

import os
import random
import re
import unittest
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import judges
from grammars import GRAMMARS, words_for

BUILD = Path(os.environ["REPROVE_BUILD"])
SEED = os.environ.get("REPROVE_SEED", "1")
ROUNDS = int(600 * float(os.environ.get("REPROVE_ROUNDS", 1)))

# Engines reject look-behind of varying length, and what compiles too large. reprove does not.
OWN_LIMITS = re.compile(
    "not fixed length|fixed-width|number too big in|(expression is|pattern) too large")

# The patterns on which reprove may differ from an engine, as docs/patterns.md describes. These
# catch too much, so they are consulted only after a difference, and may excuse only a few.
KNOWN_DIFFERENCES = {
    "pcre": r"\|.*(\^|\\[AG]).*\)\{0\}",
    "js": r"\\[pPu]\{|\\ud8|[\U00010000-\U0010ffff]",
    "re2": r"(?=.*\|).*(\(\?\w*-?i|\[([aA]+|[bB]+)\])",
    "ere": r"(\^|\$|\\[bB<>`']).*\)[*?]*[+{]|\{[\d,]*\\[,0]",
}


class Case(NamedTuple):
    dialect: str
    pattern: str
    flags: str
    words: list[str]


def is_known(case: Case, wrong_words: list[str]) -> bool:
    if case.dialect == "js" and (wrong_words or "u" in case.flags):
        return False
    if case.dialect == "ere" and "n" not in case.flags and re.search(r"[$^]", case.pattern):
        if wrong_words and all("\n" in word for word in wrong_words):
            return True
    return re.search(KNOWN_DIFFERENCES.get(case.dialect, "(?!)"), case.pattern, re.S) is not None


def compare(ours: judges.Judge, theirs: judges.Judge, case: Case) -> str:
    """Says how the two agreed, or, starting with "wrong", how they did not."""
    ours.set_words(case.words)
    theirs.set_words(case.words)
    for mode in "full", "search":
        our, their = (judge.ask(mode, case.pattern, case.flags) for judge in (ours, theirs))
        if our.kind in ("unsupported", "limit") or OWN_LIMITS.search(their.text):
            return "not compared"
        if our.kind != their.kind:
            if is_known(case, []):
                return "known difference"
            return f"wrong: reprove says {our.kind} {our.text:.60}, the engine {their.text:.60}"
        if our.kind != "ok":
            return "rejected"
        if wrong := judges.differences(case.words, our.text, their.text):
            if is_known(case, wrong):
                return "known difference"
            verdict = our.text[case.words.index(wrong[0])]
            return f"wrong: in {mode} mode reprove says {verdict} for {wrong[0]!r}"
    return "matched"


class RandomPatterns(unittest.TestCase):
    def check(self, dialect: str, as_bytes: bool = False) -> None:
        rng = random.Random(f"{SEED} {dialect} {as_bytes}")
        grammar = GRAMMARS[dialect].for_bytes() if as_bytes else GRAMMARS[dialect]
        outcomes: Counter[str] = Counter()
        faults = []
        with (judges.reprove(BUILD, dialect, as_bytes) as ours,
              judges.real_engine(BUILD, dialect, as_bytes) as theirs):
            for _ in range(ROUNDS // 3 if as_bytes else ROUNDS):
                pattern, flags = grammar.pattern(rng), rng.choice(grammar.flags)
                words = words_for(rng, pattern, "\xff" if as_bytes else "\U0010ffff")
                outcome = compare(ours, theirs, Case(dialect, pattern, flags, words))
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

    def test_pcre(self) -> None:
        self.check("pcre")

    def test_pcre_bytes(self) -> None:
        self.check("pcre", as_bytes=True)

    def test_python(self) -> None:
        self.check("python")

    def test_python_bytes(self) -> None:
        self.check("python", as_bytes=True)

    def test_js(self) -> None:
        self.check("js")

    def test_re2(self) -> None:
        self.check("re2")

    def test_re2_bytes(self) -> None:
        self.check("re2", as_bytes=True)

    def test_ere(self) -> None:
        self.check("ere")

    def test_ere_bytes(self) -> None:
        self.check("ere", as_bytes=True)


if __name__ == "__main__":
    unittest.main()
