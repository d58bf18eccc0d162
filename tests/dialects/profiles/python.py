"""The re module of Python 3.11 and 3.14."""

from dataclasses import replace

from grammars import (ANY_ESCAPE, CONTROLS, LAZY, LETTERS, LOOKS, ODD_COUNTS, ODD_NUMBERS,
                      SHORTHANDS, WIDE_MEMBERS, Grammar, items)
from profiles import Profile, Trial, case_trial
from ucd import CASED, characters, sample

PYTHON_SYMBOLS = CONTROLS + items(r"\a \0 \012 \101 \u017f \U00010428 \ud800 𐐀")
PYTHON = Grammar(
    atoms=LETTERS + SHORTHANDS + PYTHON_SYMBOLS + items(r"\A \Z \b \B \b \B (?#c) (?#\)) # İ"),
    members=WIDE_MEMBERS + SHORTHANDS + PYTHON_SYMBOLS + items(r"\b \1 [:alpha:] && \0-\U0010ffff"),
    openers=LOOKS + items("( ( ( (?: (?: (?P<n> (?P<é1> (?i: (?-i: (?a: (?u: (?x: (?ms-x: (?ai:"),
    quantifiers=LAZY + ["{,2}", "{,}"],
    flags=["", "", "", "i", "i", "m", "s", "x", "a", "ai", "imsu"],
    oddities=ANY_ESCAPE + ODD_COUNTS + ODD_NUMBERS + items(r"""(?i) (?x) (?a) (?u) (?s)(?m) (?L) (?)
        (?-i) (?i-i:a) (?-:a) (?au:a) (?-a:a) (?P=n) (?P<1>a) (?<n>a) (?>a) (?(1)a|b) (?(n)a)
        (?(0)a) \U00110000 \u12 \N{BULLET} \N{ (?# (?t)"""))
LATER = replace(PYTHON, atoms=PYTHON.atoms + [r"\z"])


def takes_later_syntax(case, wrong_words):
    return not wrong_words and r"\z" in case.pattern


def unicode_trials():
    astral = [letter for letter in CASED if letter > "\uffff"]
    wide = [f"[{first}-\U00010401]" for first in sample(CASED[:1500], 20) + ["ɏ"]]
    return [Trial(SHORTHANDS + ["."], characters()),
            Trial(SHORTHANDS + [r"[^\Wk]", r"[\da]"], characters(), "i"),
            case_trial([letter for letter in CASED if letter <= "\uffff"]),
            Trial(sample(astral, 20), CASED, "i"),
            Trial(wide, CASED, "i")]


def later_trials():
    astral = sample([letter for letter in CASED if letter > "\uffff"], 20)
    wide = [f"[{first}-\U00010401]" for first in "aZ\xe0\u017f\U00010400"]
    return unicode_trials() + [Trial([f"[{letter}_]" for letter in astral], CASED, "i"),
                               Trial(wide, CASED, "ai")]


PROFILES = [Profile("python", PYTHON, takes_later_syntax, unicode_trials, True, "fixed-width"),
            Profile("python@3.14", LATER, unicode_trials=later_trials, has_bytes=True,
                    own_limits="fixed-width")]
