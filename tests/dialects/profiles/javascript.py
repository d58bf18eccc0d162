"""JavaScript with just the flags that it is given, as a current Node.js has it."""

import random
import re
from dataclasses import replace

import grammars
from grammars import LAZY, LOOKS, SHORTHANDS, Grammar, items
from profiles import Profile, Trial, case_trial
from profiles.js import JS
from ucd import CASED

# Two characters share a high unit, and two share a low one.
PAIRED = ["😀", "😁", "\U0001fa00", "\U00010400"]
HALVES = items(r"\ud83d \ude00 \ude01 \ud83e \ud800-\udbff \udc00-\udfff \0-\ud83d \ude01-\uffff")
UNITS = Grammar(
    atoms=PAIRED + items(r""". . . . . \S \W [^] [^a] [^b] \B \b ^ $ \1 \ud83d \ud83d \ude00 \ude01
        [\ud800-\udbff] [\udc00-\udfff] \ud83d[\ude00\ude01] \ud83d(?:\ude00|\ude01a)"""),
    members=HALVES + PAIRED + items(r"\S \w"),
    openers=LOOKS + items("( (?: (?: (?: (?:"),
    quantifiers=LAZY + items("{3} {2,} {3,} {0,3} {1,4} {0,5}"),
    flags=[""],
    oddities=items(r"\😀 [\😀] [😀-😁] [a-😀]"))
GENERAL = replace(
    JS, atoms=JS.atoms + items(r"\k<n> \1"),
    openers=JS.openers + items("(?<n> (?<n> (?i: (?i: (?-i: (?s: (?m: (?ms-i: (?i-:"),
    oddities=JS.oddities + items(r"(?-: (?ii: (?i-i: (?u: (?-i) (?<\u{6e}> (?<𐐀> \p{RGI_Emoji}"))
OPERANDS = items(r"""a b A k K ſ 😀 \w \W \d \p{Lu} \P{Lu} \P{Ll} \& \- \b & ^ \q{a} \q{ab}
    \q{AB|b} \q{} \q{ab|aba|} \q{😀a|k} \p{Emoji_Keycap_Sequence}""")
ODD_IN_SETS = items(r"""- -- && &&& !! ^^ ( / | { [ ] a-z \q \q{ \q{\d} \_ \P{Basic_Emoji}
    \w-a \B""")


def class_set(rng: random.Random, depth: int) -> str:
    operator = rng.choice(["", "", "&&", "--"])
    choices = OPERANDS + items("a-c A-Z j-t") * (2 if operator == "" else 0)
    operands = [class_set(rng, depth - 1) if depth and rng.random() < 0.3 else rng.choice(choices)
                for _ in range(rng.choice([0, 1, 2, 2, 2, 3]))]
    if rng.random() < 0.08:
        operands.insert(rng.randint(0, len(operands)), rng.choice(ODD_IN_SETS))
    return rng.choice(["[", "[", "[", "[^"]) + operator.join(operands) + "]"


class ClassSets(Grammar):
    def bracket(self, rng: random.Random) -> str:
        return class_set(rng, 2)


SETS = ClassSets(atoms=items(r"a b A . ^ $ \b \P{Lu} \p{Emoji_Keycap_Sequence}"), members=[],
                 openers=LOOKS + items("( (?: (?i: (?-i:"), quantifiers=LAZY, flags=["v"],
                 oddities=ODD_IN_SETS)


class Mixture(Grammar):
    """Flags are drawn apart from patterns, so each kind of pattern meets all of them."""

    def pattern(self, rng: random.Random) -> str:
        if rng.random() < 0.15:
            return class_set(rng, 2)
        return rng.choice([GENERAL, GENERAL, UNITS, UNITS, SETS]).pattern(rng)


def words_for(rng: random.Random, pattern: str, last: str) -> list[str]:
    words = grammars.words_for(rng, pattern, last) + PAIRED + items("ab AB Ab aba 😀a 1\ufe0f\u20e3")
    return words + ["".join(rng.choices([*PAIRED, "😀", "a", "a", "b"], k=rng.randint(2, 4)))
                    for _ in range(50)]


def is_known(case, wrong_words):
    """Node.js loses the modifier i among alternatives, and does not fold \\q{a} or \\P{ASCII}."""
    changes_case = re.search(r"\(\?[-ms]*i", case.pattern)
    folds_sets = "v" in case.flags and ("i" in case.flags or changes_case)
    return wrong_words and (changes_case and "|" in case.pattern or folds_sets and re.search(
        r"\\q\{([^}]*\|)?\w[|}]|\\P\{ASCII", case.pattern))


def unicode_trials():
    folded = SHORTHANDS + items(r"\p{Lu} \P{Lu} [^\p{Ll}] [^\P{Ll}] \p{Lt} [^\W]")
    return ([case_trial(CASED, flags) for flags in ("i", "iu", "iv")]
            + [Trial(folded, CASED, flags) for flags in ("i", "iu", "iv")])


FLAGS = ["", "", "", "", "", "i", "i", "m", "s", "y", "dgims",
         "u", "iu", "uy", "v", "v", "v", "iv", "iv"]
PROFILES = [Profile("javascript", Mixture([], [], [], [], FLAGS, []), is_known, unicode_trials,
                    words_for=words_for)]
