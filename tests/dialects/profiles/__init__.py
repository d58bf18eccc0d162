"""What the tests need to know of each dialect.

Every module in this folder has a list named PROFILES, so a new dialect adds a file and edits none.
"""

import importlib
import pkgutil
import random
from collections.abc import Callable
from typing import NamedTuple

import grammars
import judges
from ucd import CASED, sample


class Case(NamedTuple):
    dialect: str
    pattern: str
    flags: str
    words: list[str]


class Trial(NamedTuple):
    """Patterns that reprove and the engine must accept alike, and match in full alike."""

    patterns: list[str]
    words: list[str]
    flags: str = ""
    may_differ: float = 0  # on this share of the words, none of them ASCII


class Profile(NamedTuple):
    dialect: str
    # It needs only `flags` and `pattern(rng)`, and `for_bytes()` if the dialect has bytes.
    grammar: grammars.Grammar
    # May reprove differ from the engine here, as docs/patterns.md describes? It is given the words
    # that differ, or none if only one of them accepts the pattern. Such a rule catches too much, so
    # it is consulted only after a difference, and may excuse only a few.
    is_known: Callable[[Case, list[str]], object] = lambda case, wrong_words: False
    unicode_trials: Callable[[], list[Trial]] = list
    has_bytes: bool = False
    # Matches the engine's messages for limits that reprove does not have, such as look-behind of
    # varying length and patterns that compile too large.
    own_limits: str = "(?!)"
    words_for: Callable[[random.Random, str, str], list[str]] = grammars.words_for


def case_trial(letters: list[str], flags: str = "i") -> Trial:
    chosen = sample(letters, 60) + list("iIkKsSßµıİΐθιт")
    return Trial(chosen + [f"[{first}-{chr(ord(first) + 2)}]" for first in chosen], CASED, flags)


def chosen_profiles() -> list[Profile]:
    modules = [importlib.import_module(f"{__name__}.{module.name}")
               for module in pkgutil.iter_modules(__path__)]
    profiles = {profile.dialect: profile for module in modules for profile in module.PROFILES}
    if untested := [name for name in judges.chosen_dialects() if name not in profiles]:
        print("no profile, and so no test:", *untested)
    return [profiles[name] for name in judges.chosen_dialects() if name in profiles]
