"""Ruby and Oniguruma."""

import re
from itertools import product

from grammars import (ANY_ESCAPE, LAZY, LETTERS, LOOKS, ODD_COUNTS, ODD_NUMBERS, PERL_POSIX,
                      SHORTHANDS, WIDE_MEMBERS, Grammar, items, words_for)
from profiles import Profile, Trial, case_trial
from ucd import CASED, characters

SETS = SHORTHANDS + items(r"\h \H \p{Lu} \p{^Ll} \P{^Nd} \p{Greek} \P{Alpha} \p{ASCII} \p{Word}")
SYMBOLS = items(r"\n \r \t \f \v \a \e \0 \012 \x41 \x73 \xc3\xa9 \303\237 \u00e9 \u0073 \cJ \C-j"
                r" \. \\ \] \- \_ \é")
ATOMS = LETTERS + SETS + SYMBOLS + items(r"""\A \z \Z \G \b \B \R \K (?i) (?-i) (?m) (?x) (?#c)
    ss st ffi""")
MEMBERS = WIDE_MEMBERS + SETS + SYMBOLS + PERL_POSIX + items(r"""&& && [ab] [^a] [^\W] [a-c&&b-z] ß
    \b""")
OPENERS = LOOKS + items("( ( ( ( (?: (?: (?: (?> (?<n> (?'m' (?i: (?-i: (?mx-i: (?~")
QUANTIFIERS = LAZY + items("*+ ++ ?+ {1} {,2} {2}? {1,2}+ +*")
ODDITIES = ANY_ESCAPE + ODD_COUNTS + ODD_NUMBERS + items(r"""(?) (?-) (?i-) (?s) (?a) (?u) (?d)
    (?-a) (?W) (?D) (?S) (?P) (?y{g}) (?P<n>a) (?<>a) (?<1>a) (?<a-b>a) (?<é>a) (?# \k<n> \k<1>
    \k'-1' \k<+1> \k<n+0> \k<0> \g<n> \g<1> \g<-1> \g<+1> \g<0> (?(1)a|b) (?(1)a) (?(1)) (?(<n>)a|b)
    (?(1)a|b|k) (?(a)b) (?~|a|b) (*FAIL) \M-a \M-\C-a \c? \c\n \u12 \ud800 \u{110000} \x{110000}
    \x{200000} \xc3 \xff \p{Foo} \p{L \pL [:foo:] [:alphas:] [: :] [] {100001} \10""")

RUBY_SYMBOLS = items(r"\u{e9} \u{10400}") + [r"\u{61 17f}"]
RUBY = Grammar(ATOMS + RUBY_SYMBOLS + items("(?a) (?u)"), MEMBERS + RUBY_SYMBOLS, OPENERS,
               QUANTIFIERS, ["", "", "", "i", "i", "m", "x", "imx"], ODDITIES)

ONIGURUMA_SYMBOLS = items(r"\x{e9} \o{141} \x{10400}") + [r"\x{61 17f}"]
ONIGURUMA = Grammar(ATOMS + ONIGURUMA_SYMBOLS + items(r"\N \O (?W) (?P)"),
                    MEMBERS + ONIGURUMA_SYMBOLS + items(r"\x{61-63} \x7f-\xff b-\x{7fffffff}"),
                    OPENERS, QUANTIFIERS, [flags + "G" for flags in RUBY.flags], ODDITIES)


def words_with_ligatures(rng, pattern, last):
    """Those in ASCII come first, since Ruby compiles a pattern anew for the first that is not."""
    words = words_for(rng, pattern, last) + items("ss ſs ẞ st ﬆ aß ßa sß ßs ffi ﬀi fﬁ ﬃ ²")
    return sorted(words, key=lambda word: not word.isascii())


def changes_length(word):
    return any(len(symbol.casefold().encode()) != len(symbol.encode()) for symbol in word)


def is_known(case, wrong_words):
    if case.dialect == "oniguruma":
        # The judge adds a ) for a full match, and then these are no longer at the end.
        return case.pattern.endswith((r"\x", r"\u"))
    ignores_case = "i" in case.flags or re.search(r"\(\?\w*i", case.pattern)
    return ignores_case and wrong_words and (all(map(changes_length, wrong_words))
                                             or re.search("[µμ]", case.pattern))


def unicode_trials(flags):
    names = items("Lu Ll Lt L Alpha Upper Lower Word ASCII Latin Greek Any")
    sets = SHORTHANDS + PERL_POSIX + [f"\\{letter}{{{name}}}" for letter in "pP" for name in names]
    classes = [f"[{caret}{name}]" for name in sets for caret in ("", "^")]
    outside = [name for name in sets if name[0] == "\\"]
    options = items("(?W) (?D) (?S) (?P)" if flags else "(?a) (?u)")
    foldings = sorted({symbol.casefold() for symbol in CASED if len(symbol.casefold()) > 1})
    words = sorted([*CASED, *foldings, *map(str.upper, foldings)],
                   key=lambda word: not word.isascii())
    # An alternative that matches nothing, but has no greatest length, keeps Ruby from guessing one.
    letters = [f"{pattern}|.*(?!)" for pattern in case_trial(CASED).patterns
               if len(pattern.casefold()) != 3]
    narrowed = [option + name for option in options for name in outside + classes[::2]]
    return [Trial(classes + outside + letters, words, flags + "i"),
            Trial(narrowed, characters(), flags), cluster_trial(flags)]


def cluster_trial(flags):
    kinds = "\r\n\x01a\u0301\u0903\u200d\u0600\u1100\u1161\u11a8가각🇦😀"
    words = ["".join(word) for length in range(4) for word in product(kinds, repeat=length)]
    words += ["".join(word) for word in product("\u0301\u200d\u0600🇦😀", repeat=5)]
    return Trial(items(r"\X \X\X .\X \X. \X{3} .\y.* ..\Y.* \y \Y"), words, flags + "m")


PROFILES = [
    Profile("ruby", RUBY, is_known, lambda: unicode_trials(""),
            own_limits="invalid pattern in look-behind", words_for=words_with_ligatures),
    Profile("oniguruma", ONIGURUMA, is_known, lambda: unicode_trials("G"),
            own_limits="undefined error code", words_for=words_with_ligatures)]
