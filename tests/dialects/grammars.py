"""Random patterns, mostly well formed and sometimes damaged, and the pieces that dialects share."""

import random
import re
from dataclasses import dataclass, replace

# Characters that some dialect treats specially: by case, as space or line break, or as a digit.
UNUSUAL = ("ABkKsSiI019_-]^ \t\n\n\r\v\f\b\x1c\x85\xa0éÉÿµß"
           "\u017f\u212a\u0130\u0131σςΣ\u0663\u2028\u2003\ufeff中😀\U00010400\U00010428")


@dataclass(frozen=True)
class Grammar:
    atoms: list[str]
    members: list[str]  # of a class
    openers: list[str]
    quantifiers: list[str]
    flags: list[str]
    oddities: list[str]  # malformed, unsupported or just rare

    def for_bytes(self) -> "Grammar":
        def narrow(items: list[str]) -> list[str]:
            return [item for item in items if max(item) <= "\xff"]

        return replace(self, atoms=narrow(self.atoms), members=narrow(self.members),
                       openers=narrow(self.openers), oddities=narrow(self.oddities),
                       flags=[flags.replace("u", "") for flags in self.flags])

    def bracket(self, rng: random.Random) -> str:
        members = (rng.choice(rng.choice([self.members, self.members, PLAIN_MEMBERS]))
                   for _ in range(rng.randint(1, 4)))
        return rng.choice(["[", "[", "[^"]) + "".join(members) + "]"

    def atom(self, rng: random.Random, depth: int) -> str:
        roll = rng.random()
        if roll < 0.25 and depth > 0:
            return rng.choice(self.openers) + self.union(rng, depth - 1) + ")"
        if roll < 0.4:
            return self.bracket(rng)
        return rng.choice(self.atoms if roll < 0.75 else "aab")

    def union(self, rng: random.Random, depth: int) -> str:
        return "|".join(
            "".join(self.atom(rng, depth) + rng.choice(self.quantifiers) * (rng.random() < 0.25)
                    for _ in range(rng.choice([0, 1, 1, 1, 1, 2, 2, 2, 3])))
            for _ in range(rng.choice([1, 1, 1, 2, 2, 3])))

    def pattern(self, rng: random.Random) -> str:
        text = self.union(rng, rng.randint(0, 3))
        while rng.random() < 0.3:
            at = rng.randint(0, len(text))
            extra = rng.choice(rng.choice([self.oddities, self.oddities, PUNCTUATION, [""]]))
            text = text[:at] + extra + text[at + (rng.random() < 0.4):]
        return text


def words_for(rng: random.Random, pattern: str, last: str) -> list[str]:
    """Short words over a few characters, so that they often match."""
    unusual = [symbol for symbol in UNUSUAL if symbol <= last]
    written = sorted(set(pattern + "a"))
    words = ["", *unusual, *written]
    for _ in range(12):
        letters = ["a", "b", "\n", *rng.choices(unusual, k=2), *rng.choices(written, k=2)]
        letters = rng.sample(letters, rng.randint(2, 4))
        words += ["".join(rng.choices(letters, k=rng.randint(2, 5))) for _ in range(5)]
    return words + ["\r\n", "a\r\n", "\r\n\n"]


def items(text: str) -> list[str]:
    return re.findall(r"[^ \n]+", text)


PUNCTUATION = list("()[]{}|*+?\\^$.-,:<>=!#&~'/ \n0189")
PLAIN_MEMBERS = items("a b a-c A-Z j-t 0-9 - - ^ ] [ _ . é k S") + [" ", "\n"]
LETTERS = items("A B k K s S i I 1 _ - é É ÿ µ ß ſ ı σ Σ 中 😀 𐐨 . . ^ $") + [" ", "\n"]
WIDE_MEMBERS = items("à-ÿ ſ ı İ ς µ α-ω Ā-ž 😀 𐐨 ÿ-😀")
SHORTHANDS = items(r"\d \D \w \W \s \S")
CONTROLS = items(r"\n \r \t \f \v \x41 \xe9 \. \\ \] \-")
POSIX = [f"[:{name}:]" for name in
         "alnum alpha blank cntrl digit graph lower print punct space upper xdigit".split()]
PERL_POSIX = POSIX + items("[:word:] [:ascii:] [:^alpha:] [:^lower:] [:^space:] [:^ascii:]")
GREEDY = items("* * + + ? ? {2} {0} {1,} {0,2} {2,3}")
LAZY = GREEDY + items("*? +? ?? {1,2}?")
LOOKS = items("(?= (?! (?<= (?<!")
ANY_ESCAPE = ["\\" + chr(code) for code in range(0x20, 0x7F)] + ["\\é"]
ODD_COUNTS = items("{,2} {,} {} {2,1} {1 {1, {a} {01} {1,2,3} {1}{2} ** *?? +* ?+ *+") + ["{1, 2}"]
ODD_NUMBERS = items(r"\00 \07 \08 \12 \18 \101 \377 \400 \777 \81 \1011 \x4 \xg \x{} \x{41")
