"""Compares every Unicode property, named class and case pair with the real engines.

Each is tried on a sample of the characters, or on all of them if REPROVE_EXHAUSTIVE is set. The
names come from Debian's unicode-data, and include many that no engine knows.
"""

import os
import random
import unittest
from collections.abc import Iterable, Iterator
from pathlib import Path

import judges
from grammars import POSIX, SHORTHANDS

BUILD = Path(os.environ["REPROVE_BUILD"])
EXHAUSTIVE = "REPROVE_EXHAUSTIVE" in os.environ
DATA = Path("/usr/share/unicode")


def rows(file: str) -> Iterator[list[str]]:
    for line in (DATA / file).read_text(encoding="utf-8").splitlines():
        if data := line.partition("#")[0].strip():
            yield [field.strip() for field in data.split(";")]


def value_names(of: str) -> list[str]:
    return [name for row in rows("PropertyValueAliases.txt") if row[0] == of for name in row[1:]]


def sample(population: list[str], count: int) -> list[str]:
    return population if EXHAUSTIVE else random.Random(1).sample(population, count)


LISTED = [chr(int(row[0], 16)) for row in rows("UnicodeData.txt") if row[2] != "Cs"]
CASED = [symbol for symbol in LISTED if symbol.lower() != symbol or symbol.upper() != symbol]
PROPERTY_NAMES = [name for row in rows("PropertyAliases.txt") for name in row]
BARE_NAMES = sorted({*PROPERTY_NAMES, *value_names("gc"), *value_names("sc"),
                     *"Any ASCII Assigned L& Xan Xps Xsp Xuc Xwd".split()})


def characters() -> list[str]:
    if EXHAUSTIVE:
        return [chr(code) for code in range(0x110000) if not 0xD800 <= code <= 0xDFFF]
    changed_in_15 = "\u0c04\u10fc\U00010ec0\U00011f04"
    return [*map(chr, range(0x100)), *sample(LISTED, 600), *changed_in_15, "\U0010ffff"]


def properties(prefix: str, names: Iterable[str]) -> list[str]:
    return [f"\\p{{{prefix}{name}}}" for name in names]


class Unicode(unittest.TestCase):
    def check(self, dialect: str, patterns: list[str], words: list[str], flags: str = "") -> None:
        faults = []
        differing: set[str] = set()
        accepted = 0
        with judges.reprove(BUILD, dialect) as ours, judges.real_engine(BUILD, dialect) as theirs:
            ours.set_words(words)
            theirs.set_words(words)
            for pattern in patterns:
                our, their = ours.ask("full", pattern, flags), theirs.ask("full", pattern, flags)
                self.assertEqual(our.kind, their.kind, pattern)
                if our.kind != "ok":
                    continue
                accepted += 1
                if wrong := judges.differences(words, our.text, their.text):
                    differing.update(wrong)
                    faults.append(f"{pattern}: " + " ".join(f"{ord(one):X}" for one in wrong[:12]))
        # Node.js may have a later Unicode than ours, in which some characters have been revised.
        allowed = len(words) * 0.04 if dialect == "js" else 0
        print(f"{dialect}: {accepted} sets, on {len(words)} characters; {len(differing)} differ")
        self.assertLessEqual(len(differing), allowed, "\n".join(faults))
        self.assertFalse([word for word in differing if word.isascii()], "\n".join(faults))
        self.assertGreater(accepted, len(patterns) / 5)

    def check_cases(self, dialect: str, letters: list[str]) -> None:
        chosen = sample(letters, 60) + list("iIkKsSßµıİΐθιт")
        ranges = [f"[{first}-{chr(ord(first) + 2)}]" for first in chosen]
        self.check(dialect, chosen + ranges, CASED, "i")

    def test_pcre(self) -> None:
        patterns = properties("", BARE_NAMES) + properties("bc=", value_names("bc"))
        patterns += properties("sc=", value_names("sc")) + properties("S_c x:", value_names("sc"))
        patterns += SHORTHANDS + [r"\h", r"\v", r"\N"] + [f"[{name}]" for name in POSIX]
        self.check("pcre", patterns, characters())
        self.check_cases("pcre", CASED)

    def test_python(self) -> None:
        self.check("python", SHORTHANDS + ["."], characters())
        self.check("python", SHORTHANDS + [r"[^\Wk]", r"[\da]"], characters(), "i")
        self.check_cases("python", [letter for letter in CASED if letter <= "\uffff"])
        astral = [letter for letter in CASED if letter > "\uffff"]
        self.check("python", sample(astral, 20), CASED, "i")
        wide = [f"[{first}-\U00010401]" for first in sample(CASED[:1500], 20) + ["ɏ"]]
        self.check("python", wide, CASED, "i")

    def test_js(self) -> None:
        patterns = properties("", BARE_NAMES) + properties("gc=", value_names("gc"))
        patterns += properties("Script=", value_names("sc")) + properties("scx=", value_names("sc"))
        assigned = LISTED[:0x100] + sample(LISTED[0x100:], 600)
        self.check("js", patterns + SHORTHANDS + ["."], assigned, "u")
        self.check_cases("js", CASED)

    def test_re2(self) -> None:
        patterns = properties("", BARE_NAMES) + SHORTHANDS + [f"[{name}]" for name in POSIX]
        self.check("re2", patterns, characters())
        self.check_cases("re2", CASED)

    def test_ere(self) -> None:
        patterns = [f"[{name}]" for name in POSIX] + [r"\w", r"\S", r".\b", "."]
        self.check("ere", patterns, characters())
        self.check("ere", patterns, characters(), "i")
        self.check_cases("ere", CASED)


if __name__ == "__main__":
    unittest.main()
