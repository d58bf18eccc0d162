"""Rust's regex crate."""

from grammars import (ANY_ESCAPE, CONTROLS, LAZY, LETTERS, LOOKS, ODD_COUNTS, ODD_NUMBERS,
                      PERL_POSIX, SHORTHANDS, WIDE_MEMBERS, Grammar, items)
from profiles import Profile, Trial, case_trial
from ucd import BARE_NAMES, CASED, properties

SETS = SHORTHANDS + items(r"\pL \PN \p{Lu} \p{greek} \p{sc!=Latn} \P{gc!=Ll} \P{Any}")
SYMBOLS = CONTROLS + items(r"\a \x{e9} \u00e9 \u{17f} \U0001F600 \_ \& \~ \# # Ã©") + ["\\ "]
RUST = Grammar(
    atoms=LETTERS + SETS + SYMBOLS + items(r"""\A \z \b \B \< \> \b{start} \b{end} \b{start-half}
        \b{end-half} (?i) (?-i) (?m) (?s) (?x) (?R) (?-u) ] } 𐐀"""),
    members=WIDE_MEMBERS + SETS + SYMBOLS + PERL_POSIX + items("""&& && -- -- ~~ ~~ & ~ [a-c] [^a]
        [^k] [a-z--b] &&[^b] --[a] ~~[a-k] [:foo:] []a] [--a]"""),
    openers=items("( ( ( (?: (?: (?P<n> (?<é.[1]> (?i: (?-i: (?ms-U: (?x: (?-u: (?i-u: (?mR:"),
    quantifiers=LAZY + items("*+ ** {1}{2}") + ["{ 1 , 2 }", "{2} ?", "* ?"],
    flags=["", "", "", "i", "i", "m", "s", "x", "x", "mR", "R", "imsU"],
    oddities=ANY_ESCAPE + ODD_COUNTS + ODD_NUMBERS + LOOKS + items(r"""(?) (?-) (?i-) (?--i) (?ii)
        (?i-i) (?u) (?<1>a) (?P<>a) (?P=n) (?<a٣>) (?<٣>) \x{d800} \x{110000} \u12 \p{L \p{^L} \p{}
        \b{2} \b{foo} \b{-} [: :] [^\p{C}] [^\p{Cn}\p{Co}]""")
    + ["{1, }", "\\x 4 1", "\\p{ L u }", "\\b{ e nd}", "( ?i)", "[a- #]\nb]", "#c\n", "\u2003"])


def unicode_trials():
    patterns = properties("", BARE_NAMES) + SHORTHANDS + [f"[{name}]" for name in PERL_POSIX]
    negated = [f"[^{pattern}]" for pattern in patterns]
    beside_surrogates = ["\ud7ff", "\ue000"]
    return [Trial(patterns, CASED, "i"), Trial(negated, beside_surrogates), case_trial(CASED)]


PROFILES = [Profile("rust", RUST, unicode_trials=unicode_trials, has_bytes=True,
                    own_limits="pattern too large|nested parentheses")]
