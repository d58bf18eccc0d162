"""OpenJDK's java.util.regex."""

import itertools
import re

import grammars
from grammars import (ANY_ESCAPE, CONTROLS, LAZY, LETTERS, LOOKS, ODD_COUNTS, ODD_NUMBERS,
                      SHORTHANDS, WIDE_MEMBERS, Grammar, items)
from profiles import Profile, Trial, case_trial
from ucd import CASED, characters

SETS = SHORTHANDS + items(r"""\h \H \V \pL \PL \p{Lu} \P{Ll} \p{IsGreek} \p{InBasicLatin} \p{Lower}
    \p{Punct} \p{javaUpperCase} \p{sc=Latn}""")
SYMBOLS = CONTROLS + items(r"""\a \e \cJ \012 \0101 \x{e9} \u017f \uD83D\uDE00 \uDE00 \x{10428}
    \Qa.\E \Q]-\E \Q1\E \Q\E \& \# # ß ß ẞ""")
JAVA = Grammar(
    atoms=LETTERS + SETS + SYMBOLS + items(r"""\A \z \Z \G \b \b \B \R \R \X $ ^ (?i) (?-i) (?iu)
        (?m) (?s) (?d) (?x) (?U) (?-u) ] } 𐐀"""),
    members=WIDE_MEMBERS + SETS + SYMBOLS + items(r"""&&a-k &&\w &&[^a] &&[^b] &&[a-c][k]
        &&[a]b & [a-c] [^a] [^k&&a-z] []a] [:alpha:] \v- Þ-ß 𐐀"""),
    openers=LOOKS + items("( ( ( (?: (?: (?: (?<n> (?<m1> (?i: (?-i: (?iu: (?x: (?md-s: (?U:"),
    quantifiers=LAZY + ["{1}{2}", "* ?"],
    flags=["", "", "", "i", "iu", "iu", "m", "s", "x", "x", "U", "iU", "d", "md"],
    oddities=ANY_ESCAPE + ODD_COUNTS + ODD_NUMBERS + items(r"""(?) (?-) (?i-) (?--i) (?c) (?-c)
        (?<1>a) (?<a_>a) (?P<n>a) (?#c) (?>a|ab) \k<n> \k<z> \1 \2 \11 \x{d800} \x{110000} \u12 \0
        \0400 \p{L \p{^L} \p{} \b{g} \b{g \b{2} \N{ \Q \Q \E && &&& [&&a] [a&&] (?\Qi\E)""")
    + ["\\x 4 1", "\\p { L}", "( ?i)", "(? :a)", "(?< =a)", "(?<a b>)", "{1 ,2 }", "{ 1}", "#c\n",
       "#c\r", "#c\x85", "#\\Q\n", "[a& &b]", "[a& b]", "[a- ]", "[ ^a]"])

MARKS = ["\u0301", "\U000101fd"]
IN_WORDS = ["a", "é", "_", " ", "𐐨", *MARKS]
IN_CLUSTERS = "a\r\n\0\u0301\u200d\u0903\u0600\u1100\u1160\u11a8가각🇦😀\u0378\u0379\U0001fc00"


def words_for(rng, pattern, last):
    extra = ["ẞ", "aẞ", "ẞa", "ẞẞ", "a\r", "a\x85", "\r\na", "\r\n\r\n", "𐐨a", "a😀a", "a\u0301"]
    return grammars.words_for(rng, pattern, last) + extra


def is_known(case, wrong_words):
    """A search can start between the halves of a UTF-16 pair, if an assertion holds there."""
    return (wrong_words and all(max(word, default="") > "\uffff" for word in wrong_words)
            and re.search(r"\\B|\(\?<?[=!]", case.pattern))


def all_words(letters, longest):
    return ["".join(word) for length in range(longest + 1)
            for word in itertools.product(letters, repeat=length)]


def unicode_trials():
    sets = SHORTHANDS + items(r"\h \v . a\b.* .\b")
    edges = [f"(?s).{{{count}}}{anchor}.*" for count in range(5)
             for anchor in items(r"\b \B (?U)\b $ \Z (?m)$ (?m)^ (?d)$ (?md)^ (?md)$")]
    behind = [f"(?s).*(?<={body})" for body in items(r""". \pL \PL [^a] a. .a \pL{2} ^|[^a] a.*
        \x{10428} 𐐨 \pL\pL|𐐨 [\uDC00-\uDFFF] a\pL* [^a]? é{1,2}""")]
    clustered = all_words(IN_CLUSTERS, 3) + all_words("😀🇦\u200d\u0903\u0301", 5)
    return [Trial(sets, characters()), Trial(sets, characters(), "iU"),
            case_trial(CASED), case_trial(CASED, "iu"),
            Trial([one * 2 for one in "ßẞſıİµÿ"], all_words("ßẞsiİµÿŸ", 2), "iu"),
            Trial(edges + behind, all_words(IN_WORDS, 4) + all_words("a\r\n\x85", 4)),
            Trial([r"\X", r"\X\X", r"(?s).\X"], clustered)]


PROFILES = [Profile("java", JAVA, is_known, unicode_trials, words_for=words_for,
                    own_limits="obvious maximum length")]
