"""Random patterns for each dialect: mostly well formed, and then sometimes damaged."""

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

PCRE_SETS = SHORTHANDS + items(r"""\h \H \v \V \pL \PL \p{Lu} \p{^Ll} \P{Nd} \p{Greek} \p{L&}
    \p{Any} \P{Any} \p{Xsp} \p{Xwd} \p{sc=Latn} \p{bc:L} \p{Upper}""")
PCRE_SYMBOLS = CONTROLS + items(r"\e \cJ \012 \o{101} \x{e9} \Qa.\E \Q]-\E \Q\E \E")
PCRE = Grammar(
    atoms=LETTERS + PCRE_SETS + PCRE_SYMBOLS + items(r"""\A \z \Z \b \B \G \R \R \N [[:<:]] [[:>:]]
        (?i) (?-i) (?m) (?s) (?x) (?xx) (?^) (?n) (?J) (?U) (?#c) # 𐐀"""),
    members=WIDE_MEMBERS + PCRE_SETS + PCRE_SYMBOLS + PERL_POSIX + [r"\b", "\t", "𐐀"],
    openers=LOOKS + items("""( ( ( (?: (?: (?| (?<n> (?'m' (?P<n> (?<é> (?i: (?-i: (?^s: (?x: (?m:
        (?xx-s: (?* (?<* (*pla: (*nlb: (*negative_lookahead: (*napla: (*naplb: (?(?=a) (?(?!b|$)
        (?(?<=a) (?(*nlb:a) (?(?#c)(?=.)"""),
    quantifiers=LAZY,
    flags=["", "", "", "i", "i", "m", "s", "x", "xx", "ims", "J", "nU"],
    oddities=ANY_ESCAPE + ODD_COUNTS + ODD_NUMBERS + items(r"""\x{d800} \x{110000} \x{17f} \N{U+41}
        \N{2} \N{a} \o{8} \p{ \p{Foo} \p{l_u} \p{scx:L} \g1 \g{-1} \g<0> \g{n} \k<n> \k{m} (?1)
        (?R) (?-1) (?+1) (?&n) (?P=n) (?P>n) (?>a) (*F) (*FOO) (*sr:a) (?C1) (?(1)a) (?(<n>)a|b)
        (?(R)a) (?(DEFINE)a) (?) (?-) (?i-i) (?^-i) (?xxx) (?<1>a) [:alpha:] [.a.] [=a=]
        [:foo:] \Q"""))

PYTHON_SYMBOLS = CONTROLS + items(r"\a \0 \012 \101 \u017f \U00010428 \ud800 𐐀")
PYTHON = Grammar(
    atoms=LETTERS + SHORTHANDS + PYTHON_SYMBOLS + items(r"\A \Z \b \B \b \B (?#c) (?#\)) # İ"),
    members=WIDE_MEMBERS + SHORTHANDS + PYTHON_SYMBOLS + items(r"\b \1 [:alpha:] && \0-\U0010ffff"),
    openers=LOOKS + items("( ( ( (?: (?: (?P<n> (?P<é1> (?i: (?-i: (?a: (?u: (?x: (?ms-x: (?ai:"),
    quantifiers=LAZY + ["{,2}", "{,}"],
    flags=["", "", "", "i", "i", "m", "s", "x", "a", "ai", "imsu"],
    oddities=ANY_ESCAPE + ODD_COUNTS + ODD_NUMBERS + items(r"""(?i) (?x) (?a) (?u) (?s)(?m) (?L) (?)
        (?-i) (?i-i:a) (?-:a) (?au:a) (?-a:a) (?P=n) (?P<1>a) (?<n>a) (?>a) (?(1)a|b) (?(n)a)
        (?(0)a) \U00110000 \u12 \N{BULLET} \N{ (?#"""))

JS_SETS = SHORTHANDS + items(r"\p{L} \p{Lu} \P{Lu} \P{Ll} \p{sc=Greek} \p{Emoji} \P{Any} \P{ASCII}")
JS_SYMBOLS = CONTROLS[:-1] + items(r"\0 \cJ \/ \u017f \u{1F600} \ud83d\ude00 \ud83d 𐐀")
JS = Grammar(
    atoms=LETTERS + JS_SETS + JS_SYMBOLS + items(r"\b \B \b \B [] [^]"),
    members=WIDE_MEMBERS + JS_SETS + JS_SYMBOLS + items(r"\b \- \1 \c1 \c \_"),
    openers=LOOKS + items(r"( ( ( (?: (?: (?<n> (?<$é> (?<\u006e>"),
    quantifiers=LAZY,
    flags=["", "", "", "i", "i", "m", "s", "u", "iu", "gims"],
    oddities=ANY_ESCAPE + ODD_COUNTS + ODD_NUMBERS + items(r"""(?i) (?i:a) (?P<n>a) (?<1>a) (?#c)
        \k<n> \k<z> \u12 \u{110000} \u{} \p{Greek} \p{lu} \p{L \pL"""))

RE2_SETS = SHORTHANDS + items(r"\pL \PL \p{Lu} \p{^Ll} \P{^Nd} \p{Greek} \p{Any} \P{Any}")
RE2_SYMBOLS = CONTROLS + items(r"\a \0 \012 \x{e9} \_ 𐐀")
RE2 = Grammar(
    atoms=LETTERS + RE2_SETS + RE2_SYMBOLS + items(r"\A \z \b \B (?i) (?-i) (?m) (?s) \Qa.\E \Q\E"),
    members=WIDE_MEMBERS + RE2_SETS + RE2_SYMBOLS + PERL_POSIX,
    openers=items("( ( ( (?: (?: (?P<n> (?P<1é> (?i: (?-i: (?ms-U: (?i-i:"),
    quantifiers=LAZY,
    flags=["", "", "", "i", "i", "m", "s", "imsU"],
    oddities=ANY_ESCAPE + ODD_COUNTS + ODD_NUMBERS + LOOKS + items(r"""(?) (?-) (?i-) (?--i) (?<n>a)
        (?P<>a) (?P=n) \x{d800} \x{110000} \x{17f} \p{Cn} \p{L \p^ [:foo:] [: :] {1001} {501} {1,02}
        {1234567890}"""))

ERE = Grammar(
    atoms=LETTERS + items(r"\w \W \s \S \b \B \< \> \` \' \. \\ \{ } ] İ 𐐀"),
    members=POSIX + items(r"ſ ı İ ς µ 😀 𐐨 \ \w [.a.] [.-.] [=a=] [.].] A-z _-~ !-- a-Z"),
    openers=["("],
    quantifiers=GREEDY + items("{,2} {,} *? +* {1}{2}"),
    flags=["", "", "", "i", "n", "in"],
    oddities=ANY_ESCAPE + ODD_COUNTS + items("(?:a) {32768} [:word:] [.ab.] [=é=] [: :] [. à-ÿ"))

GRAMMARS = {"pcre": PCRE, "python": PYTHON, "js": JS, "re2": RE2, "ere": ERE}
