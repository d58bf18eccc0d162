"""PCRE2 10.42."""

import itertools
import re

from grammars import (ANY_ESCAPE, CONTROLS, LAZY, LETTERS, LOOKS, ODD_COUNTS, ODD_NUMBERS,
                      PERL_POSIX, POSIX, SHORTHANDS, WIDE_MEMBERS, Grammar, items)
from profiles import Profile, Trial, case_trial
from ucd import BARE_NAMES, CASED, characters, properties, value_names

PCRE_SETS = SHORTHANDS + items(r"""\h \H \v \V \pL \PL \p{Lu} \p{^Ll} \P{Nd} \p{Greek} \p{L&}
    \p{Any} \P{Any} \p{Xsp} \p{Xwd} \p{sc=Latn} \p{bc:L} \p{Upper}""")
PCRE_SYMBOLS = CONTROLS + items(r"\e \cJ \012 \o{101} \x{e9} \Qa.\E \Q]-\E \Q\E \E")
PCRE = Grammar(
    atoms=LETTERS + PCRE_SETS + PCRE_SYMBOLS + items(r"""\A \z \Z \b \B \G \R \R \N \X
        [[:<:]] [[:>:]] (?i) (?-i) (?m) (?s) (?x) (?xx) (?^) (?n) (?J) (?U) (?#c) # 𐐀"""),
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


def is_known(case, _wrong_words):
    return re.search(r"\|.*(\^|\\[AG]).*\)\{0\}", case.pattern, re.S)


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
    return [Trial(patterns, characters()), case_trial(CASED), cluster_trial()]


PROFILES = [Profile("pcre", PCRE, is_known, unicode_trials, has_bytes=True,
                    own_limits="not fixed length|number too big in|expression is too large")]
