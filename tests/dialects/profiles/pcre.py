"""PCRE2 10.42 and 10.46."""

import itertools
import re
from dataclasses import dataclass, replace

from grammars import (ANY_ESCAPE, CONTROLS, LAZY, LETTERS, LOOKS, ODD_COUNTS, ODD_NUMBERS,
                      PERL_POSIX, POSIX, SHORTHANDS, WIDE_MEMBERS, Grammar, items, words_for)
from profiles import Profile, Trial, case_trial
from ucd import BARE_NAMES, CASED, characters, properties, value_names

SETTINGS = items("""UCP UCP UCP UCP UTF CR LF NUL CRLF CRLF ANY ANYCRLF BSR_ANYCRLF BSR_UNICODE
    NO_JIT NO_START_OPT NO_AUTO_POSSESS LIMIT_HEAP=9000 LIMIT_MATCH=900000""")


@dataclass(frozen=True)
class PcreGrammar(Grammar):
    settings: tuple[str, ...] = tuple(SETTINGS)
    extended_share: float = 0  # of the classes

    def for_bytes(self):
        return replace(super().for_bytes(),
                       settings=tuple(name for name in self.settings if name != "UTF"))

    def expression(self, rng, depth):
        def operand():
            if depth and rng.random() < 0.25:
                return f"({self.expression(rng, depth - 1)})"
            return rng.choice([Grammar.bracket(self, rng), rng.choice(PCRE_SETS + PERL_POSIX),
                               rng.choice(PCRE_SETS + CONTROLS)])

        operands = [rng.choice(["", "", " ", "!", "!! ", "\\E"]) + operand()
                    for _ in range(rng.randint(1, 4))]
        signs = ["&", " & ", *"+|-^"]
        return operands[0] + "".join(rng.choice(signs) + one for one in operands[1:])

    def bracket(self, rng):
        if rng.random() < self.extended_share:
            return f"(?[{self.expression(rng, 2)}])"
        return super().bracket(rng)

    def pattern(self, rng):
        settings = rng.sample(self.settings, rng.choice([0, 0, 0, 1, 1, 2]))
        return "".join(f"(*{name})" for name in settings) + super().pattern(rng)


PCRE_SETS = SHORTHANDS + items(r"""\h \H \v \V \pL \PL \p{Lu} \p{^Ll} \P{Nd} \p{Greek} \p{L&}
    \p{Any} \P{Any} \p{Xsp} \p{Xwd} \p{sc=Latn} \p{bc:L} \p{Upper}""")
PCRE_SYMBOLS = CONTROLS + items(r"\e \cJ \012 \o{101} \x{e9} \Qa.\E \Q]-\E \Q\E \E")
PCRE = PcreGrammar(
    atoms=LETTERS + PCRE_SETS + PCRE_SYMBOLS + items(r"""\A \z \Z \b \B \G \R \R \N \X
        [[:<:]] [[:>:]] (?i) (?-i) (?m) (?s) (?x) (?xx) (?^) (?n) (?J) (?U) (?#c) # 𐐀"""),
    members=WIDE_MEMBERS + PCRE_SETS + PCRE_SYMBOLS + PERL_POSIX + [r"\b", "\t", "𐐀"],
    openers=LOOKS + items("""( ( ( (?: (?: (?| (?<n> (?'m' (?P<n> (?<é> (?i: (?-i: (?^s: (?x: (?m:
        (?xx-s: (?* (?<* (*pla: (*nlb: (*negative_lookahead: (*napla: (*naplb: (?(?=a) (?(?!b|$)
        (?(?<=a) (?(*nlb:a) (?(?#c)(?=.)"""),
    quantifiers=LAZY,
    flags=["", "", "", "i", "i", "m", "s", "x", "xx", "ims", "J", "nU", "u", "iu", "A", "D", "mD",
           "SX"],
    oddities=ANY_ESCAPE + ODD_COUNTS + ODD_NUMBERS + items(r"""\x{d800} \x{110000} \x{17f} \N{U+41}
        \N{2} \N{a} \o{8} \p{ \p{Foo} \p{l_u} \p{scx:L} \g1 \g{-1} \g<0> \g{n} \k<n> \k{m} (?1)
        (?R) (?-1) (?+1) (?&n) (?P=n) (?P>n) (?>a) (*F) (*FOO) (*sr:a) (?C1) (?(1)a) (?(<n>)a|b)
        (?(R)a) (?(DEFINE)a) (?) (?-) (?i-i) (?^-i) (?xxx) (?<1>a) [:alpha:] [.a.] [=a=]
        [:foo:] \Q \K \K (*FAIL) (*F:a) (*:a) (*MARK) (*UCP) (?u) (?A) \800000000"""))
LATER = replace(
    PCRE, extended_share=0.3, settings=(*SETTINGS, "CASELESS_RESTRICT"),
    atoms=PCRE.atoms + items("(?r) (?ir) (?a) (?aD) (?aS) (?aW) (?aP) (?aT) (?-aT) (?-a)"),
    members=PCRE.members + [r"\k", r"\x{ 41 }", r"\p{Lt}", r"\P{Ll}"],
    openers=PCRE.openers + items("(?ri: (?aW: (?-r:"),
    quantifiers=LAZY + ["{,2}", "{ 1, 2 }", "{\t2}", "{1 , }"],
    oddities=PCRE.oddities + items(r"(?aX) (?[ ]) (?[]) (?[a]) (?[\w\d]) ! (*scs:(1)a) \N{,2}")
    + [r"\o{ 101 }", r"\N{ U+41 }", r"\N{U+ 41}", r"\g{ 1 }", r"\k{ n }", r"\k< n>", r"\p{ ^L}",
       "{ , }", "{1 2}", f"(?<{'n' * 128}>a)", f"(?<{'n' * 129}>a)"])

# What 10.42 rejects, but reprove takes from 10.46.
LATER_SYNTAX = r"""\(\?[-^a-zJU]*[ar]|\(\?\[|\[.*\\k|\\[xogkNpP]\{[^}]*[ \t]|-(\\Q|\\E|[ \t])+\]"""


def is_known(case, wrong_words):
    if not wrong_words:
        return case.dialect == "pcre" and re.search(LATER_SYNTAX, case.pattern, re.S)
    if case.dialect == "pcre@10.46" and max("".join(case.words)) <= "\xff":
        if re.search(r"\[.*\\p\{Any\}.*\]", case.pattern, re.S):
            return True
    return re.search(r"\|.*(\^|\\[AG]).*\)\{0\}", case.pattern, re.S)


def words_with_newlines(rng, pattern, last):
    letters = ["a", "\r", "\n", "\r\n", rng.choice("\0\v\x85b")]
    return words_for(rng, pattern, last) + [
        "".join(rng.choices(letters, k=rng.randint(1, 3))) for _ in range(20)]


def cluster_trial():
    """Every short sequence of the classes that \\X tells apart, from the start and from within."""
    classes = "a\r\n\x01\u0301\u200d\u0903\u0600\u1100\u1161\u11a8\uac00\uac01\U0001f1e6😀"
    spans = [(classes, range(5)), ("\u0301\u200d\u0903\U0001f1e6😀", (5, 6))]
    words = ["".join(word) for letters, lengths in spans for length in lengths
             for word in itertools.product(letters, repeat=length)]
    return Trial([r"\X", r"\X\X", r"\X{3}", r"[\s\S]\X", r"\X[\s\S]"], words)


def unicode_trials():
    patterns = properties("", BARE_NAMES) + properties("bc=", value_names("bc"))
    patterns += properties("sc=", value_names("sc")) + properties("S_c x:", value_names("sc"))
    patterns += SHORTHANDS + [r"\h", r"\v", r"\N"] + [f"[{name}]" for name in POSIX]
    under_ucp = SHORTHANDS + [r"\b.", r"[^\W\d]"] + [f"[{name}]" for name in PERL_POSIX]
    return [Trial(patterns, characters()), case_trial(CASED), cluster_trial(),
            Trial(under_ucp, characters(), "u"),
            Trial(under_ucp + properties("", ["Lu", "^Ll", "Lt", "Upper"]), characters(), "iu")]


def later_trials():
    cases = case_trial(CASED)
    return unicode_trials() + [cases._replace(patterns=["(?r)" + one for one in cases.patterns])]


# 10.46 fails inside itself on a pattern that has both a look-behind and an extended class.
LIMITS = ("not fixed length|length of lookbehind|too long in var|number too big in|is too large|"
          "unknown meta code")
PROFILES = [Profile("pcre", PCRE, is_known, unicode_trials, True, LIMITS, words_with_newlines),
            Profile("pcre@10.46", LATER, is_known, later_trials, True, LIMITS, words_with_newlines)]
