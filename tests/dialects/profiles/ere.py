"""POSIX extended expressions, as glibc has them."""

import re

from grammars import ANY_ESCAPE, GREEDY, LETTERS, ODD_COUNTS, POSIX, Grammar, items
from profiles import Profile, Trial, case_trial
from ucd import CASED, characters

ERE = Grammar(
    atoms=LETTERS + items(r"\w \W \s \S \b \B \< \> \` \' \. \\ \{ } ] İ 𐐀"),
    members=POSIX + items(r"ſ ı İ ς µ 😀 𐐨 \ \w [.a.] [.-.] [=a=] [.].] A-z _-~ !-- a-Z"),
    openers=["("],
    quantifiers=GREEDY + items("{,2} {,} *? +* {1}{2}"),
    flags=["", "", "", "i", "n", "in"],
    oddities=ANY_ESCAPE + ODD_COUNTS + items("(?:a) {32768} [:word:] [.ab.] [=é=] [: :] [. à-ÿ"))


def is_known(case, wrong_words):
    if "n" not in case.flags and re.search(r"[$^]", case.pattern):
        if wrong_words and all("\n" in word for word in wrong_words):
            return True
    return re.search(r"(\^|\$|\\[bB<>`']).*\)[*?]*[+{]|\{[\d,]*\\[,0]", case.pattern, re.S)


def unicode_trials():
    patterns = [f"[{name}]" for name in POSIX] + [r"\w", r"\S", r".\b", "."]
    return [Trial(patterns, characters()), Trial(patterns, characters(), "i"), case_trial(CASED)]


PROFILES = [Profile("ere", ERE, is_known, unicode_trials, has_bytes=True)]
