"""RE2, and Go's regexp."""

import re
from dataclasses import replace

from grammars import (ANY_ESCAPE, CONTROLS, LAZY, LETTERS, LOOKS, ODD_COUNTS, ODD_NUMBERS,
                      PERL_POSIX, POSIX, SHORTHANDS, WIDE_MEMBERS, Grammar, items)
from profiles import Profile, Trial, case_trial
from ucd import BARE_NAMES, CASED, characters, properties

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


GO_SETS = items(r"\p{greek} \p{Uppercase_Letter} \p{LC} \P{ASCII} \p{Assigned} \p{Cn} \p{C}")
GO = replace(RE2, atoms=RE2.atoms + GO_SETS, members=RE2.members + GO_SETS,
             openers=RE2.openers + items("(?<n> (?<1_>"),
             oddities=RE2.oddities + items(r"\p{Old_Italic} (?<é>a) (?<>a) (a{501}){0} {1000}"))


def is_known(case, wrong_words):
    if not wrong_words:
        return "(?<" in case.pattern  # Later releases take (?<name>..).
    return re.search(r"(?=.*\|).*(\(\?\w*-?i|\[([aA]+|[bB]+)\])", case.pattern, re.S)


def unicode_trials():
    patterns = properties("", BARE_NAMES) + SHORTHANDS + [f"[{name}]" for name in POSIX]
    return [Trial(patterns, characters()), case_trial(CASED)]


def go_trials():
    patterns = properties("", BARE_NAMES) + SHORTHANDS + [f"[{name}]" for name in PERL_POSIX]
    return [Trial(patterns, CASED, "i"), case_trial(CASED)]


PROFILES = [Profile("re2", RE2, is_known, unicode_trials, has_bytes=True,
                    own_limits="pattern too large"),
            Profile("go", GO, unicode_trials=go_trials, own_limits="expression too large")]
