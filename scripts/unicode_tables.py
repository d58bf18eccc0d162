"""Writes src/alphabet/unicode_tables.c from the Unicode 15.0 data files.

    python3 scripts/unicode_tables.py /usr/share/unicode > src/alphabet/unicode_tables.c

Every set is stored for Unicode 15.0, followed by its difference from 14.0. The older version is
recovered by dropping what DerivedAge says is new and undoing the changes listed below. A set of
code points is an int here, with one bit for each.
"""

import re
import sys
import textwrap
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

CODE_POINTS = 0x110000
EVERYTHING = (1 << CODE_POINTS) - 1

# Characters older than 15.0 that gained a property in it.
GAINED_IN_15 = {
    "Alphabetic": "0C04 0F82..0F83 11080..11081",
    "Lowercase": "10FC A7F2..A7F4 AB69",
    "Cased": "10FC A7F2..A7F4 AB69",
}
# Unassigned code points have these too, so a character's age says nothing about them.
SET_IN_ADVANCE = {"Extended_Pictographic"}
# Before it was set aside for Arabic, its default bidi class was R.
BLOCK_NEW_IN_15 = "10EC0..10EFF"

BINARY_FILES = ["PropList.txt", "DerivedCoreProperties.txt", "emoji/emoji-data.txt",
                "extracted/DerivedBinaryProperties.txt", "DerivedNormalizationProps.txt"]
BINARY_IN_BOTH = """AHex Alpha Bidi_C Cased CI CWCF CWCM CWL CWT CWU Dash Dep DI Dia EBase
    EComp EMod Emoji EPres Ext ExtPict Gr_Base Gr_Ext Hex IDC Ideo IDS IDSB IDST Join_C LOE Lower
    Math NChar Pat_Syn Pat_WS QMark Radical RI SD STerm Term UIdeo Upper VS WSpace XIDC
    XIDS""".split()
BINARY_KNOWN_TO = {**dict.fromkeys(BINARY_IN_BOTH, "PCRE|JS"),
                   "Gr_Link": "PCRE", "PCM": "PCRE", "Bidi_M": "JS", "CWKCF": "JS"}

# Pairs that Python's re matches without case, though no simple mapping joins them.
PYTHON_EXTRA_PAIRS = [(0x69, 0x130), (0x69, 0x131), (0x390, 0x1FD3), (0x3B0, 0x1FE3),
                      (0xFB05, 0xFB06)]


def points(text: str) -> int:
    """The set written as in the data files, such as "0041..005A 005F"."""
    members = 0
    for item in text.split():
        first, _, last = item.partition("..")
        members |= ((2 << int(last or first, 16) - int(first, 16)) - 1) << int(first, 16)
    return members


def union(sets: Iterable[int]) -> int:
    members = 0
    for other in sets:
        members |= other
    return members


class Database:
    """The data files, as of version 15.0 or 14.0."""

    def __init__(self, folder: Path, version: int) -> None:
        self.folder = folder
        self.is_old = version == 14
        ages = self.values("DerivedAge.txt")
        if max(float(age) for age in ages) != 15.0:
            sys.exit(f"{folder} does not hold Unicode 15.0")
        self.too_new = ages["15.0"] if self.is_old else 0
        self.category = self.partition("extracted/DerivedGeneralCategory.txt", "Cn")
        for major in "CLMNPSZ":
            self.category[major] = union(
                members for name, members in self.category.items() if name[0] == major)
        self.category["LC"] = self.categories("Lu Ll Lt")
        self.script = self.partition("Scripts.txt", "Unknown")
        self.binary = {name: self.as_of_version(name, members)
                       for file in BINARY_FILES for name, members in self.values(file).items()}

    def rows(self, file: str) -> Iterator[list[str]]:
        for line in (self.folder / file).read_text(encoding="utf-8").splitlines():
            if data := line.partition("#")[0].strip():
                yield [field.strip() for field in data.split(";")]

    def values(self, file: str) -> dict[str, int]:
        sets: dict[str, int] = defaultdict(int)
        for row in self.rows(file):
            if len(row) == 2:
                sets[row[1]] |= points(row[0])
        return sets

    def partition(self, file: str, default: str) -> dict[str, int]:
        sets = {name: members & ~self.too_new for name, members in self.values(file).items()}
        sets[default] = sets.get(default, 0) | EVERYTHING & ~union(sets.values())
        return sets

    def as_of_version(self, name: str, members: int) -> int:
        if not self.is_old or name in SET_IN_ADVANCE:
            return members
        return members & ~self.too_new & ~points(GAINED_IN_15.get(name, ""))

    def categories(self, names: str) -> int:
        return union(self.category[name] for name in names.split())

    def aliases(self, of: str) -> Iterator[list[str]]:
        return (row[1:] for row in self.rows("PropertyValueAliases.txt") if row[0] == of)

    def mapping(self, column: int) -> dict[int, int]:
        return {int(row[0], 16): int(row[column], 16)
                for row in self.rows("UnicodeData.txt") if row[column]}


class Catalogue:
    """The sets of one version in a fixed order, and the ways to ask for them."""

    def __init__(self, data: Database) -> None:
        self.sets: list[int] = []
        self.names: list[str] = []
        self.add_fixed_sets(data)
        self.fixed_count = len(self.sets)
        self.add_categories(data)
        self.add_scripts(data)
        self.add_binary(data)
        self.add_bidi(data)

    def add(self, kind: str, members: int, known_to: dict[str, str]) -> None:
        for name, engines in known_to.items():
            mask = " | ".join("IN_" + engine for engine in engines.split("|"))
            self.names.append(f'{{"{name}", PROPERTY_{kind}, {mask}, {len(self.sets)}}},')
        self.sets.append(members)

    def add_fixed_sets(self, data: Database) -> None:
        """In the order of the enum in unicode.h."""
        def keys(mapping: dict[int, int]) -> int:
            return union(1 << key for key in mapping)

        no_break = points("00A0 2007 202F")
        hidden = data.categories("C M Z") | data.binary["Default_Ignorable_Code_Point"]
        alnum = data.binary["Alphabetic"] | data.category["Nd"]
        space = points("09..0D") | data.category["Z"] & ~no_break
        printing = EVERYTHING & ~data.categories("Cc Cn Cs Zl Zp")
        self.sets += [
            EVERYTHING & ~hidden | points("20"),
            data.categories("L"),
            data.categories("Nd"),
            data.categories("L N") | points("5F"),
            data.categories("Z") | points("09..0D 1C..1F 85"),
            data.categories("Z") | points("09..0D FEFF"),
            data.binary["ID_Start"] | points("24 5F"),
            data.binary["ID_Continue"] | points("24 200C..200D"),
            data.binary["XID_Start"] | points("5F"),
            data.binary["XID_Continue"],
            data.categories("L Nl Mn Mc Nd Pc"),
            alnum,
            alnum & ~points("30..39"),
            points("09") | data.category["Zs"] & ~no_break,
            data.categories("Cc Zl Zp"),
            printing & ~space,
            data.binary["Lowercase"] | keys(data.mapping(12)),
            printing,
            printing & ~space & ~alnum,
            space,
            data.binary["Uppercase"] | keys(data.mapping(13)),
        ]

    def add_categories(self, data: Database) -> None:
        for short, *others in data.aliases("gc"):
            known_to = {short: "PCRE|JS" if short in ("Cn", "LC") else "PCRE|JS|RE2"}
            if short == "LC":
                known_to["L&"] = "PCRE"
            if short == "C":
                self.add("CATEGORY", data.categories("Cc Cf Co Cs"), {short: "RE2"})
                known_to[short] = "PCRE|JS"
            self.add("CATEGORY", data.category[short], known_to | dict.fromkeys(others, "JS"))

    def add_scripts(self, data: Database) -> None:
        """Each script is followed by its Script_Extensions set."""
        extended = data.values("ScriptExtensions.txt")
        listed = union(extended.values())
        for short, name, *others in data.aliases("sc"):
            if name not in data.script:
                continue
            members = data.script[name]
            known_to = dict.fromkeys([short, *others], "PCRE|JS") | {name: "PCRE|JS|RE2"}
            if name == "Unknown":
                known_to = dict.fromkeys(known_to, "PCRE|JS")
            if members == 0:
                known_to = dict.fromkeys(known_to, "JS") | {name: "JS|RE2"}
            self.add("SCRIPT", members, known_to)
            shared = union(them for names, them in extended.items() if short in names.split())
            self.sets.append(members & ~listed | shared & ~data.too_new)

    def add_binary(self, data: Database) -> None:
        for names in data.rows("PropertyAliases.txt"):
            if engines := BINARY_KNOWN_TO.get(names[0]):
                self.add("BINARY", data.binary[names[1]], dict.fromkeys(names, engines))
        # PCRE2 counts as mirrored only the characters that have another as their mirror image.
        paired = union(points(row[0]) for row in data.rows("BidiMirroring.txt"))
        self.add("BINARY", paired, {"Bidi_M": "PCRE", "Bidi_Mirrored": "PCRE"})
        space = data.category["Z"] | points("09..0D 85 180E")
        universal = points("24 40 60 A0..D7FF E000..10FFFF")
        self.add("BINARY", EVERYTHING, {"Any": "PCRE|JS|RE2"})
        self.add("BINARY", points("00..7F"), {"ASCII": "PCRE|JS"})
        self.add("BINARY", EVERYTHING & ~data.category["Cn"], {"Assigned": "JS"})
        self.add("BINARY", data.categories("L N"), {"Xan": "PCRE"})
        self.add("BINARY", space, {"Xps": "PCRE", "Xsp": "PCRE"})
        self.add("BINARY", universal, {"Xuc": "PCRE"})
        self.add("BINARY", data.categories("L N") | points("5F"), {"Xwd": "PCRE"})

    def add_bidi(self, data: Database) -> None:
        """A code point that is not listed takes the class of the last @missing line over it."""
        file = "extracted/DerivedBidiClass.txt"
        short_names = {name: short for short, name in data.aliases("bc")}
        classes = {name: members & ~data.too_new for name, members in data.values(file).items()}
        unlisted = EVERYTHING & ~union(classes.values())
        text = (data.folder / file).read_text(encoding="utf-8")
        for block, name in reversed(re.findall(r"^# @missing: (\S+); (\w+)", text, re.MULTILINE)):
            if data.is_old and block == BLOCK_NEW_IN_15:
                name = "Right_To_Left"
            classes[short_names[name]] |= unlisted & points(block)
            unlisted &= ~points(block)
        for name, members in sorted(classes.items()):
            self.add("BIDI", members, {name: "PCRE"})


def encode(members: int) -> list[int]:
    """See Note [Set encoding] in unicode_tables.h."""
    edges = bin(members ^ members << 1)[:1:-1]
    encoded = []
    previous = -1
    for edge in re.finditer("1", edges):
        gap, previous = edge.start() - previous, edge.start()
        while gap >= 0x80:
            encoded.append(gap & 0x7F | 0x80)
            gap >>= 7
        encoded.append(gap)
    return encoded + [0]


def case_runs(pairs: Iterable[tuple[int, int]]) -> list[str]:
    """Links each group of case variants into a cycle, and joins neighbours with the same link."""
    groups: dict[int, frozenset[int]] = {}
    for pair in pairs:
        group = frozenset(pair).union(*(groups.get(symbol, ()) for symbol in pair))
        groups.update(dict.fromkeys(group, group))
    runs: list[list[int]] = []
    for symbol, group in sorted(groups.items()):
        assert len(group) <= 4, "MOST_CASE_VARIANTS is too small"
        following = min((other for other in group if other > symbol), default=min(group))
        shift = 0 if len(group) == 2 and abs(following - symbol) == 1 else following - symbol
        if runs and runs[-1][1:] == [symbol - 1, shift]:
            runs[-1][1] = symbol
        else:
            runs.append([symbol, symbol, shift])
    return [f"{{{first},{last},{shift}}}," for first, last, shift in runs]


def array(declaration: str, items: Iterable[object], form: Callable[[object], str] = str) -> str:
    body = textwrap.fill(" ".join(map(form, items)), 96)
    return f"const {declaration} = {{\n{textwrap.indent(body, '    ')}\n}};\n"


def numbers(declaration: str, items: list[int]) -> str:
    return array(declaration, items, "{},".format)


def main(folder: Path) -> None:
    data = Database(folder, 15)
    new, old = Catalogue(data), Catalogue(Database(folder, 14))
    encoded: list[int] = []
    starts: dict[tuple[int, int], int] = {}
    for members, before in zip(new.sets, old.sets, strict=True):
        if (members, before) not in starts:
            starts[members, before] = len(encoded)
            encoded += encode(members) + encode(members ^ before)

    folds = [(int(row[0], 16), int(row[2], 16))
             for row in data.rows("CaseFolding.txt") if row[1] in ("C", "S")]
    rules = [case_runs([(upper, upper + 32) for upper in range(0x41, 0x5B)]), case_runs(folds),
             case_runs(folds + PYTHON_EXTRA_PAIRS), case_runs(data.mapping(12).items())]

    print("/* Generated by scripts/unicode_tables.py from the Unicode Character Database 15.0,")
    print(" * (c) 2022 Unicode, Inc., under https://www.unicode.org/license.txt. Do not edit. */")
    print('#include "alphabet/unicode_tables.h"\n')
    print(f'_Static_assert(FIXED_SET_COUNT == {new.fixed_count}, "the script is out of step");\n')
    print("/* clang-format off */")
    # The older catalogue knows which scripts are too new for PCRE2.
    print("const Property rp_unicode_properties[] = {", *old.names, sep="\n    ", end="\n};\n")
    print(f"const uint32_t rp_unicode_property_count = {len(old.names)};\n")
    print(numbers("uint32_t rp_unicode_set_starts[]",
                  [starts[pair] for pair in zip(new.sets, old.sets)]))
    print(numbers("uint8_t rp_unicode_set_bytes[]", encoded))
    print(numbers("uint16_t rp_unicode_case_starts[]",
                  [sum(map(len, rules[:count])) for count in range(len(rules) + 1)]))
    print(array("CaseRun rp_unicode_case_runs[]", [run for runs in rules for run in runs]), end="")
    print("/* clang-format on */")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
