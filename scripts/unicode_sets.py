"""The sets that unicode_tables.py writes, and the names by which each engine knows them.

tests/dialects/test_tables.py checks both against the engines.
"""

import re
from collections.abc import Callable, Iterable
from functools import partial

from unicode_data import EVERYTHING, Database, points, set_of, union

Recipe = Callable[[Database], int]

VERSION_OF = {"PCRE": 14, "JS": 15, "RE2": 15, "PCRE_10_46": 16, "JAVASCRIPT": 17, "JAVA": 13,
              "RUBY": 13, "ONIGURUMA": 14, "GO": 15, "RUST": 16}
PCRES = "PCRE PCRE_10_46"
ECMA = "JS JAVASCRIPT"
ONIGS = "RUBY ONIGURUMA"

COMMON_BINARY = """AHex Alpha Bidi_C Cased CI CWCF CWCM CWL CWT CWU Dash Dep DI Dia EBase
    EComp EMod Emoji EPres Ext ExtPict Gr_Base Gr_Ext Hex IDC Ideo IDS IDSB IDST Join_C LOE Lower
    Math NChar Pat_Syn Pat_WS QMark Radical RI SD STerm Term UIdeo Upper VS WSpace XIDC XIDS"""
BINARY_KNOWN_TO = {name: engines for names, engines in [
    (COMMON_BINARY, f"{PCRES} {ECMA} {ONIGS} RUST"),
    ("Gr_Link PCM", f"{PCRES} {ONIGS} RUST"),
    ("Hyphen OAlpha ODI OGr_Ext OIDC OIDS OLower OMath OUpper", f"{ONIGS} RUST"),
    ("IDSU ID_Compat_Math_Continue ID_Compat_Math_Start MCM", "PCRE_10_46 RUST"),
    ("Bidi_M", f"{ECMA} RUST"),
    ("CWKCF", ECMA),
] for name in names.split()}

# Java still has the first names of these blocks, and so has no identifier from the present one.
JAVA_RENAMED_BLOCKS = {
    "Greek and Coptic": ["Greek"],
    "Cyrillic Supplement":
        ["Cyrillic Supplementary", "CyrillicSupplementary", "Cyrillic_Supplementary"],
    "Combining Diacritical Marks for Symbols":
        ["Combining Marks for Symbols", "CombiningMarksForSymbols", "Combining_Marks_For_Symbols"],
}

ASCII_CLASSES = {"Alnum": "30..39 41..5A 61..7A", "Alpha": "41..5A 61..7A", "Blank": "09 20",
                 "Cntrl": "00..1F 7F", "Digit": "30..39", "Graph": "21..7E", "Lower": "61..7A",
                 "Print": "20..7E", "Punct": "21..2F 3A..40 5B..60 7B..7E", "Space": "09..0D 20",
                 "Upper": "41..5A", "XDigit": "30..39 41..46 61..66", "ASCII": "00..7F"}
ASCII = {name: points(text) for name, text in ASCII_CLASSES.items()}

GRAPHEME_CLASSES = "Control Extend SpacingMark Prepend L V T LV LVT Regional_Indicator".split()


def word(data: Database) -> int:
    """Without the joiners, which Unicode's own definition has."""
    return data.binary["Alphabetic"] | data.categories("M Nd Pc")


def graph(data: Database) -> int:
    return EVERYTHING & ~data.binary["White_Space"] & ~data.categories("Cc Cs Cn")


def fixed_sets(data: Database) -> dict[str, int]:
    """By their names in unicode.h, and in its order."""
    no_break = points("00A0 2007 202F")
    hidden = data.categories("C M Z") | data.binary["Default_Ignorable_Code_Point"]
    alnum = data.binary["Alphabetic"] | data.category["Nd"]
    space = points("09..0D") | data.category["Z"] & ~no_break
    printing = EVERYTHING & ~data.categories("Cc Cn Cs Zl Zp")
    unknown = data.category["Cn"] & ~data.binary["Extended_Pictographic"]
    return {
        "VISIBLE": EVERYTHING & ~hidden | points("20"),
        "LETTER": data.categories("L"),
        "DIGIT": data.categories("Nd"),
        "PYTHON_WORD": data.categories("L N") | points("5F"),
        "PYTHON_SPACE": data.categories("Z") | points("09..0D 1C..1F 85"),
        "JS_SPACE": data.categories("Z") | points("09..0D FEFF"),
        "JS_NAME_START": data.binary["ID_Start"] | points("24 5F"),
        "JS_NAME_PART": data.binary["ID_Continue"] | points("24 200C..200D"),
        "PYTHON_NAME_START": data.binary["XID_Start"] | points("5F"),
        "PYTHON_NAME_PART": data.binary["XID_Continue"],
        "RE2_NAME": data.categories("L Nl Mn Mc Nd Pc"),
        "GLIBC_ALNUM": alnum,
        "GLIBC_ALPHA": alnum & ~points("30..39"),
        "GLIBC_BLANK": points("09") | data.category["Zs"] & ~no_break,
        "GLIBC_CNTRL": data.categories("Cc Zl Zp"),
        "GLIBC_GRAPH": printing & ~space,
        "GLIBC_LOWER": data.binary["Lowercase"] | set_of(data.upper),
        "GLIBC_PRINT": printing,
        "GLIBC_PUNCT": printing & ~space & ~alnum,
        "GLIBC_SPACE": space,
        "GLIBC_UPPER": data.binary["Uppercase"] | set_of(data.lower),
        "WORD": word(data) | data.binary["Join_Control"],
        "WHITE_SPACE": data.binary["White_Space"],
        "ONIG_WORD": word(data) | points("B2..B3 B9 BC..BE"),
        "PICTOGRAPHIC": data.binary["Extended_Pictographic"],
        **{f"GRAPHEME_{name.upper()}": data.breaks["Grapheme"][name] for name in GRAPHEME_CLASSES},
        "JAVA_GRAPHEME_CONTROL": data.breaks["Grapheme"]["Control"] | unknown & ~points("0378"),
    }


def unofficial_sets(data: Database) -> dict[str, int]:
    """Rust counts these as general categories, and the others as binary properties."""
    return {"Any": EVERYTHING, "ASCII": ASCII["ASCII"],
            "Assigned": EVERYTHING & ~data.category["Cn"]}


def onig_classes(data: Database) -> dict[str, int]:
    return {
        "Alnum": data.binary["Alphabetic"] | data.category["Nd"],
        "Alpha": data.binary["Alphabetic"],
        "ASCII": ASCII["ASCII"],
        "Blank": data.category["Zs"] | points("09"),
        "Cntrl": data.category["Cc"],
        "Digit": data.category["Nd"],
        "Graph": graph(data),
        "Lower": data.binary["Lowercase"],
        "Print": graph(data) | data.category["Zs"],
        "Space": data.binary["White_Space"],
        "Upper": data.binary["Uppercase"],
        "Word": word(data),
        "XDigit": ASCII["XDigit"],
    }


def pcre_classes(data: Database) -> dict[str, int]:
    """The POSIX classes under UCP, apart from those that the two versions disagree on."""
    visible = data.categories("L M N P S Cf") & ~points("061C 180E 2066..2069")
    return {
        "alnum": data.categories("L N"),
        "alpha": data.category["L"],
        "ascii": ASCII["ASCII"],
        "blank": data.category["Zs"] | points("09 180E"),
        "cntrl": data.category["Cc"],
        "digit": data.category["Nd"],
        "graph": visible,
        "lower": data.category["Ll"],
        "print": visible | data.category["Zs"] | points("180E"),
        "punct": data.category["P"] | ASCII["Punct"],
        "space": pcre_space(data),
        "upper": data.category["Lu"],
    }


def pcre_space(data: Database) -> int:
    return data.category["Z"] | points("09..0D 85 180E")


def java_names(data: Database) -> dict[str, int]:
    """What Java knows without a prefix, beside the general categories."""
    ignorable = data.category["Cf"] | points("00..08 0E..1B 7F..9F")
    return ASCII | {
        "LD": data.categories("L Nd"),
        "L1": points("00..FF"),
        "all": EVERYTHING,
        "javaLowerCase": data.binary["Lowercase"],
        "javaUpperCase": data.binary["Uppercase"],
        "javaTitleCase": data.category["Lt"],
        "javaAlphabetic": data.binary["Alphabetic"],
        "javaIdeographic": data.binary["Ideographic"],
        "javaDigit": data.category["Nd"],
        "javaDefined": EVERYTHING & ~data.category["Cn"],
        "javaLetter": data.category["L"],
        "javaLetterOrDigit": data.categories("L Nd"),
        "javaJavaIdentifierStart": data.categories("L Nl Sc Pc"),
        "javaJavaIdentifierPart": data.categories("L Nl Sc Pc Nd Mc Mn") | ignorable,
        "javaUnicodeIdentifierStart": data.binary["ID_Start"] | points("2E2F"),
        "javaUnicodeIdentifierPart": data.binary["ID_Continue"] | points("2E2F") | ignorable,
        "javaIdentifierIgnorable": ignorable,
        "javaSpaceChar": data.category["Z"],
        "javaWhitespace": data.category["Z"] & ~points("A0 2007 202F") | points("09..0D 1C..1F"),
        "javaISOControl": data.category["Cc"],
        "javaMirrored": data.binary["Bidi_Mirrored"],
    }


def java_classes(data: Database) -> dict[str, int]:
    classes = onig_classes(data)
    del classes["ASCII"], classes["Word"]
    return classes | {"Punct": data.category["P"],
                      "XDigit": data.category["Nd"] | data.binary["Hex_Digit"]}


def java_binary(data: Database) -> dict[str, int]:
    """What may follow Is."""
    standard = """Alphabetic Ideographic Lowercase Uppercase Join_Control Noncharacter_Code_Point
        White_Space"""
    sets = {name: data.binary[name] for name in standard.split()} | {
        "Assigned": EVERYTHING & ~data.category["Cn"],
        "Control": data.category["Cc"],
        "Hex_Digit": java_classes(data)["XDigit"],
        "Letter": data.category["L"],
        "Titlecase": data.category["Lt"],
        "Punctuation": data.category["P"],
        "Word": word(data) | data.binary["Join_Control"],
    }
    return sets | {name.replace("_", ""): members for name, members in sets.items()}


def java_without_case(kind: str, name: str, data: Database) -> int | None:
    """What a class of one case becomes under CASE_INSENSITIVE."""
    if name in ("Lu", "Ll", "Lt"):
        return data.category["LC"]
    if not re.search("lower|upper|title", name, re.IGNORECASE):
        return None
    return ASCII["Alpha"] if kind == "CATEGORY" and name in ASCII else data.binary["Cased"]


class Catalogue:
    """Numbered sets, each in every version, and their names."""

    def __init__(self, versions: list[Database]) -> None:
        self.versions = versions
        self.latest = versions[-1]
        fixed = self.table(fixed_sets)
        self.fixed_names = list(fixed)
        self.sets = list(fixed.values())
        self.names: list[tuple[str, str, list[str], int]] = []  # kind, name, engines, set
        for step in (self.add_categories, self.add_scripts, self.add_binary, self.add_specials,
                     self.add_bidi, self.add_blocks, self.add_ages, self.add_breaks,
                     self.add_posix, self.add_java):
            step()

    def each(self, recipe: Recipe) -> tuple[int, ...]:
        return tuple(map(recipe, self.versions))

    def table(self, recipes: Callable[[Database], dict[str, int]]) -> dict[str, tuple[int, ...]]:
        tables = [recipes(data) for data in self.versions]
        return {name: tuple(table[name] for table in tables) for name in tables[0]}

    def add(self, kind: str, sets: tuple[int, ...], *known: tuple[Iterable[str], str]) -> None:
        """`known` pairs names with engines. An engine does not know a set that is newer than it."""
        present = {data.version for data, members in zip(self.versions, sets) if members}
        engines_of: dict[str, list[str]] = {}
        for names, engines in known:
            for name in dict.fromkeys(names):
                engines_of.setdefault(name, []).extend(
                    engine for engine in engines.split()
                    if VERSION_OF[engine] in present or not present)
        self.names += [(kind, name, engines, len(self.sets))
                       for name, engines in engines_of.items() if engines]
        self.sets.append(sets)

    def add_categories(self) -> None:
        for short, *others in self.latest.aliases("gc"):
            loose = f"{ONIGS} GO" + " RUST" * (short != "Cs")
            re2 = "RE2" * (short not in ("C", "Cn", "LC"))
            self.add("CATEGORY", self.each(lambda data: data.category[short]),
                     ([short], f"{PCRES} {ECMA} {loose} {re2}"),
                     (others, f"{ECMA} {loose}"), (["L&"] * (short == "LC"), PCRES))
        self.add("CATEGORY", self.each(lambda data: data.categories("Cc Cf Co Cs")), (["C"], "RE2"))
        for name, sets in self.table(unofficial_sets).items():
            self.add("CATEGORY", sets, ([name], "RUST"))

    def add_scripts(self) -> None:
        """Each script is followed by its Script_Extensions set."""
        for short, name, *others in self.latest.aliases("sc"):
            if not self.latest.script[name]:
                continue
            is_real = name != "Unknown"
            engines = f"{PCRES} {ECMA} {ONIGS}" + " RUST" * is_real
            # Go drops underscores and inner capitals from the name before it looks for it.
            is_in_go = is_real and name == name.replace("_", "").capitalize()
            self.add("SCRIPT", self.each(lambda data: data.script[name]),
                     ([short, name, *others], engines), ([short, name], "JAVA"),
                     ([name], "RE2 " * is_real + "GO" * is_in_go))
            self.sets.append(self.each(lambda data: data.script_extensions(short, name)))

    def add_binary(self) -> None:
        for row in self.latest.rows("PropertyAliases"):
            names = list(row.values())
            if engines := BINARY_KNOWN_TO.get(names[0]):
                self.add("BINARY", self.each(lambda data: data.binary[names[1]]), (names, engines))

    def add_specials(self) -> None:
        def add(names: str, engines: str, recipe: Recipe) -> None:
            self.add("BINARY", self.each(recipe), (names.split(), engines))

        # PCRE2 counts as mirrored only the characters that have another as their mirror image.
        add("Bidi_M Bidi_Mirrored", PCRES,
            lambda data: points(" ".join(data.rows("BidiMirroring"))))
        add("Any", f"{PCRES} {ECMA} {ONIGS} RE2 GO", lambda _: EVERYTHING)
        add("ASCII", f"{PCRES} {ECMA} GO", lambda _: ASCII["ASCII"])
        add("Assigned", f"{ECMA} {ONIGS} GO", lambda data: EVERYTHING & ~data.category["Cn"])
        add("Xan", PCRES, lambda data: data.categories("L N"))
        add("Xps Xsp", PCRES, pcre_space)
        add("Xuc", PCRES, lambda _: points("24 40 60 A0..D7FF E000..10FFFF"))
        add("Xwd", "PCRE", lambda data: data.categories("L N") | points("5F"))
        add("Xwd", "PCRE_10_46", lambda data: data.categories("L N Mn Pc"))
        add("XPosixPunct", "RUBY", lambda data: data.category["P"] | ASCII["Punct"])
        add("InCB", "PCRE_10_46", lambda data: data.binary["InCB"])
        add("NEWLINE", "ONIGURUMA", lambda _: points("0A"))

    def add_bidi(self) -> None:
        for name in sorted(self.latest.bidi):
            self.add("BIDI", self.each(lambda data: data.bidi[name]), ([name], PCRES))

    def add_blocks(self) -> None:
        for name in list(self.latest.blocks):
            sets = self.each(lambda data: data.blocks[name])
            if not any(members for data, members in zip(self.versions, sets)
                       if data.version <= VERSION_OF["ONIGURUMA"]):
                continue
            is_plain = name != "No_Block" and name not in JAVA_RENAMED_BLOCKS
            self.add("BLOCK", sets, ([name], ONIGS + " JAVA" * is_plain))
            if old_names := JAVA_RENAMED_BLOCKS.get(name):
                self.add("OLD_BLOCK", sets, ([name, name.replace(" ", ""), *old_names], "JAVA"))
        self.add("OLD_BLOCK", self.each(lambda _: 0), (["Surrogates_Area"], "JAVA"))

    def add_ages(self) -> None:
        """An age includes those before it."""
        for age in sorted(self.latest.ages, key=float):
            members = union(them for other, them in self.latest.ages.items()
                            if float(other) <= float(age))
            in_ruby = "RUBY" * (float(age) <= VERSION_OF["RUBY"])
            self.add("AGE", self.each(lambda _: members), ([age], f"RUST {in_ruby}"),
                     (["V" + age.replace(".", "_")], "RUST"))

    def add_breaks(self) -> None:
        for kind, alias in ("Grapheme", "GCB"), ("Word", "WB"), ("Sentence", "SB"):
            for short, name, *others in self.latest.aliases(alias):
                if self.latest.breaks[kind][name]:
                    self.add(f"{kind.upper()}_BREAK",
                             self.each(lambda data: data.breaks[kind][name]),
                             ([short, name, *others], "RUST"), ([name], "RUBY" * (alias == "GCB")))

    def add_posix(self) -> None:
        def add(name: str, engines: str, recipe: Recipe) -> None:
            self.add("POSIX", self.each(recipe), ([name], engines))

        for recipes, engines in (onig_classes, ONIGS), (pcre_classes, PCRES):
            for name, sets in self.table(recipes).items():
                self.add("POSIX", sets, ([name], engines))
        add("Punct", "RUBY", lambda data: data.category["P"] | ASCII["Punct"])
        add("Punct", "ONIGURUMA", lambda data: data.category["P"])
        add("word", "PCRE", lambda data: data.categories("L N") | points("5F"))
        add("word", "PCRE_10_46", lambda data: data.categories("L N Mn Pc"))
        add("xdigit", "PCRE", lambda _: ASCII["XDigit"])
        add("xdigit", "PCRE_10_46", lambda data: data.binary["Hex_Digit"])

    def add_java(self) -> None:
        """Each of these is followed by the set that it means when case is ignored."""
        def categories(data: Database) -> dict[str, int]:
            return data.category | java_names(data)

        for kind, recipes in ("CATEGORY", categories), ("BINARY", java_binary), (
                "POSIX", java_classes):
            for name, sets in self.table(recipes).items():
                self.add(kind, sets, ([name], "JAVA"))
                widened = map(partial(java_without_case, kind, name), self.versions)
                self.sets.append(tuple(wide or same for wide, same in zip(widened, sets)))
