"""JavaScript with the u flag, as the system's Node.js has it."""

import re

from grammars import (ANY_ESCAPE, CONTROLS, LAZY, LETTERS, LOOKS, ODD_COUNTS, ODD_NUMBERS,
                      SHORTHANDS, WIDE_MEMBERS, Grammar, items)
from profiles import Profile, Trial, case_trial
from ucd import BARE_NAMES, CASED, LISTED, properties, sample, value_names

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


def is_known(case, wrong_words):
    if wrong_words or "u" in case.flags:
        return False
    return re.search(r"\\[pPu]\{|\\ud8|[\U00010000-\U0010ffff]", case.pattern)


def unicode_trials():
    patterns = properties("", BARE_NAMES) + properties("gc=", value_names("gc"))
    patterns += properties("Script=", value_names("sc")) + properties("scx=", value_names("sc"))
    assigned = LISTED[:0x100] + sample(LISTED[0x100:], 600)
    trials = [Trial(patterns + SHORTHANDS + ["."], assigned, "u"), case_trial(CASED)]
    # Node.js may have a later Unicode than ours, in which some characters have been revised.
    return [trial._replace(may_differ=0.04) for trial in trials]


PROFILES = [Profile("js", JS, is_known, unicode_trials)]
