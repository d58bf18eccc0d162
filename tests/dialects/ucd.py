"""Names and characters from Debian's unicode-data, to try on the engines.

Tests take a sample of the characters, or all of them if REPROVE_EXHAUSTIVE is set.
"""

import os
import random
from collections.abc import Iterable, Iterator
from pathlib import Path

EXHAUSTIVE = "REPROVE_EXHAUSTIVE" in os.environ
DATA = Path("/usr/share/unicode")


def rows(file: str) -> Iterator[list[str]]:
    for line in (DATA / file).read_text(encoding="utf-8").splitlines():
        if data := line.partition("#")[0].strip():
            yield [field.strip() for field in data.split(";")]


def value_names(of: str) -> list[str]:
    return [name for row in rows("PropertyValueAliases.txt") if row[0] == of for name in row[1:]]


def sample(population: list[str], count: int) -> list[str]:
    return population if EXHAUSTIVE else random.Random(1).sample(population, count)


LISTED = [chr(int(row[0], 16)) for row in rows("UnicodeData.txt") if row[2] != "Cs"]
CASED = [symbol for symbol in LISTED if symbol.lower() != symbol or symbol.upper() != symbol]
PROPERTY_NAMES = [name for row in rows("PropertyAliases.txt") for name in row]
BARE_NAMES = sorted({*PROPERTY_NAMES, *value_names("gc"), *value_names("sc"),
                     *"Any ASCII Assigned L& Xan Xps Xsp Xuc Xwd".split()})


def characters() -> list[str]:
    if EXHAUSTIVE:
        return [chr(code) for code in range(0x110000) if not 0xD800 <= code <= 0xDFFF]
    changed_in_15 = "\u0c04\u10fc\U00010ec0\U00011f04"
    return [*map(chr, range(0x100)), *sample(LISTED, 600), *changed_in_15, "\U0010ffff"]


def properties(prefix: str, names: Iterable[str]) -> list[str]:
    return [f"\\p{{{prefix}{name}}}" for name in names]
