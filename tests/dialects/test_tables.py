"""Compares the Unicode tables with the real engines on every character, without any parser.

Each engine is asked for the members of each class, and whether it knows each of many spellings.
"""

import os
import re
import unittest
from contextlib import ExitStack
from functools import cache
from itertools import product
from pathlib import Path

import judges
from ucd import BARE_NAMES, LISTED, rows, value_names

BUILD = Path(os.environ["REPROVE_BUILD"])
ALPHABET = judges.HERE.parent.parent / "src/alphabet"
SURROGATES = range(0xD800, 0xE000)
EVERY_CHARACTER = "".join(chr(code) for code in range(0x110000) if code not in SURROGATES)
POSIX = """alnum alpha ascii blank cntrl digit graph lower print punct space upper word
    xdigit""".split()
EMOJI = """Basic_Emoji Emoji_Keycap_Sequence RGI_Emoji_Modifier_Sequence RGI_Emoji_Flag_Sequence
    RGI_Emoji_Tag_Sequence RGI_Emoji_ZWJ_Sequence RGI_Emoji""".split()


def read_constants():
    """The values of the enums in unicode.h."""
    text = re.sub(r"/\*.*?\*/", "", (ALPHABET / "unicode.h").read_text("utf-8"), flags=re.S)
    return {name: int(value or number) for body in re.findall(r"enum[ \w]*\{(.*?)\}", text, re.S)
            for number, (name, value) in enumerate(re.findall(r"(\w+)(?: = (\d+))?", body))}


C = read_constants()

# Debian's data is of Unicode 15, so later names come from the comments in the tables.
OUR_NAMES = re.findall(r"/\* (.+) \*/ \{.*PROPERTY_(\w+)",
                       (ALPHABET / "unicode_tables.c").read_text("utf-8"))


def names_of(kinds, *others):
    return sorted({name for name, kind in OUR_NAMES if kind in kinds.split()}.union(*others))


BARE = names_of("CATEGORY SCRIPT BINARY POSIX", BARE_NAMES)
CATEGORIES = names_of("CATEGORY", value_names("gc"))
SCRIPTS = names_of("SCRIPT", value_names("sc"))
BLOCKS = names_of("BLOCK OLD_BLOCK", value_names("blk"), [row[1] for row in rows("Blocks.txt")])
AGES = names_of("AGE", value_names("age"), ["17.0"])
BREAKS = sorted({*value_names("GCB"), *value_names("WB"), *value_names("SB")})


def prefixed(prefixes, names):
    return [prefix + name for prefix in prefixes.split() for name in names]


def respelled(names):
    """Every name, and some in other spellings."""
    changes = [str.lower, str.upper, lambda name: re.sub("[ _-]", "", name),
               lambda name: name.replace(" ", ""), lambda name: re.sub("[ -]", "_", name),
               lambda name: name.replace("_", "-"), "_".join, " {}".format, "{}é".format,
               "{}\t".format, "Is{}".format]
    return list(dict.fromkeys(names + [change(name) for change in changes for name in names[::11]]))


def as_offsets(ranges):
    """From ranges of code points to the spans that they have in EVERY_CHARACTER."""
    spans = []
    for first, last in ranges:
        start, end = (code if code < SURROGATES.start else max(code - 0x800, SURROGATES.start)
                      for code in (first, last + 1))
        if start < end:
            spans.append((spans.pop()[0] if spans and spans[-1][1] == start else start, end))
    return spans


def members(spans, word):
    return {symbol for start, end in spans for symbol in word[start:end]}


def characters(ranges):
    return {chr(code) for first, last in ranges for code in range(first, last + 1)}


class Tables(unittest.TestCase):
    dialect = ""

    def setUp(self):
        stack = ExitStack()
        self.addCleanup(stack.close)
        self.tables = stack.enter_context(
            judges.Judge([str(BUILD / "tests/dialects/show_tables")], "", False))
        # One keeps the long word, which takes a while to send.
        self.engine, self.scanner = (
            stack.enter_context(judges.real_engine(BUILD, self.dialect)) for _ in range(2))
        self.scanner.patience = None
        self.scanner.set_words([EVERY_CHARACTER])
        self.faults = []

    def tearDown(self):
        self.assertFalse(self.faults, f"{len(self.faults)} faults:\n" + "\n".join(self.faults[:25]))

    def show(self, command, *numbers, name=""):
        fields = [str(C.get(number, number)) for number in (*numbers, 0, 0, 0)[:3]]
        text = self.tables.request(command, *fields, name).text
        return [tuple(map(int, item.split("-"))) for item in text.split()]

    def property(self, engine, name, *modes):
        return self.show("property", engine, *modes, name=name)

    def find(self, engine, kinds, name, following=0):
        """Like the others here, it gives a list of (set, version), whose union is meant."""
        found = (self.show("find", engine, f"PROPERTY_{kind}", name=name) for kind in kinds.split())
        return [(number + following, version) for number, version in next(filter(None, found), [])]

    def ranges(self, sets):
        merged = []
        for first, last in sorted(item for one in sets for item in self.show("set", *one)):
            if merged and first <= merged[-1][1] + 1:
                first, last = merged[-1][0], max(last, merged.pop()[1])
            merged.append((first, last))
        return merged

    def note_difference(self, what, ours, theirs):
        if ours != theirs:
            listed = (" ".join(f"{ord(one):X}" for one in sorted(some)[:8]) + f" ({len(some)})"
                      for some in (ours - theirs, theirs - ours))
            self.faults.append("{}: only ours {}; only theirs {}".format(what, *listed))

    def scan(self, pattern, flags):
        return [span for [span] in self.scanner.ask("every", f"{pattern}+", flags).matches()]

    def check_class(self, pattern, sets, flags=""):
        ours, theirs = as_offsets(self.ranges(sets)), self.scan(pattern, flags)
        if ours != theirs:
            self.note_difference(f"{pattern} {flags}", members(ours, EVERY_CHARACTER),
                                 members(theirs, EVERY_CHARACTER))

    def check_names(self, names, lookup, flags=""):
        """The first name of a set is tried on every character, and the others on a few members."""
        ranges = cache(self.ranges)
        seen = set()
        for name in names:
            pattern, sets = f"\\p{{{name}}}", tuple(lookup(name))
            edges = [(code, code in ends) for ends in ranges(sets)[:2] + ranges(sets)[-2:]
                     for code in (ends[0] - 1, *ends, ends[1] + 1)
                     if 0 <= code < 0x110000 and code not in SURROGATES]
            self.engine.set_words(chr(code) for code, _ in edges)
            reply = self.engine.ask("full", pattern, flags)
            if (reply.kind == "ok") != bool(sets):
                self.faults.append(f"{pattern!r}: only {'we know' if sets else 'it knows'} this")
            elif sets and (key := tuple(ranges(sets))) not in seen:
                seen.add(key)
                self.check_class(pattern, sets, flags)
            elif sets and reply.text != "".join("01"[is_member] for _, is_member in edges):
                self.faults.append(f"{pattern!r} {flags}: it is another set")
        print(f"{self.dialect}: {len(names)} names, {len(seen)} sets")
        self.assertGreater(len(seen), 20)

    def check_fixed(self, version, classes, flags=""):
        for pattern, name in classes.items():
            self.check_class(pattern, [(f"SET_{name}", version)], flags)

    def check_posix(self, engine, flags=""):
        for name in POSIX:
            self.check_class(f"[[:{name}:]]", self.find(engine, "POSIX", name), flags)

    def check_cases(self, rule, flags, form="{}", limit=0x10FFFF,
                    adjust=lambda _, variants: variants):
        """`rule` is a command of show_tables and its first number."""
        ranges = self.ranges(self.find("IN_JAVASCRIPT", "BINARY", "CWCM"))
        cased = sorted(letter for letter in characters(ranges) if ord(letter) <= limit)
        word = " ".join(cased)
        self.engine.set_words([word])
        for letter in cased:
            found = self.engine.ask("every", form.format(letter), flags).matches()
            ours = characters(self.show(*rule, ord(letter), ord(letter)))
            theirs = members((span for [span] in found), word)
            self.note_difference(f"{form.format(letter)} {flags}", adjust(letter, ours), theirs)
        # No other character is a variant of any of these.
        listed = "".join(f"{chr(first)}-{chr(last)}" for first, last in ranges if last <= limit)
        theirs = members(self.scan(f"[{listed}]", flags), EVERY_CHARACTER)
        self.note_difference("all with case", set(cased), theirs)

    def check_graphemes(self, version, control="GRAPHEME_CONTROL", extends_flags=True):
        """Tries each character before and after one of each class, as Unicode's annex 29 has it."""
        def of(*names):
            return characters(self.ranges((f"SET_{name}", version) for name in names))

        def grapheme(names):
            return of(*prefixed("GRAPHEME_", names.split()))

        tried = sorted({*LISTED, *EVERY_CHARACTER[::97], *of("PICTOGRAPHIC"), "\u0378", "\u0379",
                        *grapheme("CONTROL EXTEND LV LVT")})
        flags = grapheme("REGIONAL_INDICATOR")
        alone = of(control) | set("\r\n") | (set() if extends_flags else flags)
        after_any, before_any = grapheme("EXTEND SPACINGMARK") | {"\u200d"}, grapheme("PREPEND")
        for form, joined in [
                ("{}\u0301", set(tried) - alone), ("a{}", after_any), ("{}a", before_any),
                ("\u1100{}", after_any | grapheme("L V LV LVT")),
                ("{}\u1100", before_any | grapheme("L")),
                ("{}\u1161", before_any | grapheme("L V LV")),
                ("{}\u11a8", before_any | grapheme("V T LV LVT")),
                ("\U0001f1e6{}", flags | (after_any if extends_flags else set())),
                ("😀\u200d{}", after_any | of("PICTOGRAPHIC"))]:
            self.engine.set_words(map(form.format, tried))
            verdicts = self.engine.ask("full", r"\X").text
            self.note_difference(f"\\X on {form!a}", joined & set(tried),
                                 {one for one, verdict in zip(tried, verdicts) if verdict == "1"})


class JavaScript(Tables):
    dialect = "javascript"

    def lookup(self, written):
        key, _, name = written.rpartition("=")
        kinds = {"": "CATEGORY BINARY", "gc": "CATEGORY"}.get(key, "SCRIPT")
        return self.find("IN_JAVASCRIPT", kinds, name, following=key == "scx")

    def test_sets(self):
        names = respelled(BARE) + prefixed("gc=", CATEGORIES) + prefixed("sc= scx=", SCRIPTS)
        self.check_names(names, self.lookup, "u")
        self.check_fixed("UNICODE_17", {r"\s": "JS_SPACE"}, "u")

    def test_cases(self):
        self.check_cases(("cases", "CASE_FOLD_17"), "iu")
        self.check_cases(("cases", "CASE_JS_LEGACY"), "i", limit=0xFFFF)

    def test_strings(self):
        """The engine cannot list its strings, so it is also shown many that are nearly ours."""
        strings = {name: {"".join(map(chr, codes)) for codes in self.show("emoji", name=name)}
                   for name in EMOJI}
        known = strings["RGI_Emoji"]
        tried = {text[:end] + last for text in known for end in range(len(text) + 1)
                 for last in ("", "\ufe0f", "\U0001f3fb")}
        tried |= {*LISTED, *map("".join, product(map(chr, range(0x1F1E6, 0x1F200)), repeat=2))}
        words = sorted(tried)
        self.engine.set_words(words)
        for name, ours in strings.items():
            verdicts = self.engine.ask("full", f"\\p{{{name}}}", "v").text
            self.assertEqual(ours, {word for word, one in zip(words, verdicts) if one == "1"})


class Pcre(Tables):
    dialect, name, version, rule = "pcre@10.46", "IN_PCRE_10_46", "UNICODE_16", "CASE_FOLD_16"

    def lookup(self, written):
        key, _, name = written.rpartition("=")
        if key:
            return self.find(self.name, "SCRIPT" if key == "sc" else "BIDI", name)
        return (self.find(self.name, "SCRIPT", name) + self.find(self.name, "SCRIPT", name, 1)
                or self.find(self.name, "CATEGORY BINARY", name))

    def test_sets(self):
        names = BARE + prefixed("sc=", SCRIPTS) + prefixed("bc=", value_names("bc"))
        self.check_names(names, self.lookup)
        self.check_posix(self.name, "u")

    def test_cases(self):
        self.check_cases(("cases", self.rule), "i")

    def test_graphemes(self):
        # In PCRE2, nothing but another regional indicator may follow one.
        self.check_graphemes(self.version, extends_flags=False)


class DebianPcre(Pcre):
    dialect, name, version, rule = "pcre", "IN_PCRE", "UNICODE_14", "CASE_FOLD"


class Python(Tables):
    dialect = "python@3.14"

    def test_sets_and_cases(self):
        self.check_fixed("UNICODE_16",
                         {r"\w": "PYTHON_WORD", r"\s": "PYTHON_SPACE", r"\d": "DIGIT"})
        self.check_cases(("cases", "CASE_PYTHON_16"), "i")


class Java(Tables):
    dialect = "java"

    def test_sets(self):
        names = BARE + prefixed("Is", BARE) + prefixed("In blk=", BLOCKS)
        names += prefixed("sc= Script=", SCRIPTS) + prefixed("gc= general_category=", BARE)
        names += [re.sub("[ -]", "_", name) for name in prefixed("In", BLOCKS)]
        names += [name.replace(" ", "") for name in prefixed("In", BLOCKS)]
        self.check_names(respelled(names), lambda name: self.property("IN_JAVA", name))
        classes = names_of("CATEGORY BINARY POSIX")
        for flags in "i", "U", "iU":
            modes = int("U" in flags), int("i" in flags)
            self.check_names(classes + prefixed("Is gc=", classes) + POSIX,
                             lambda name: self.property("IN_JAVA", name, *modes), flags)
        self.check_fixed("UNICODE_13", {r"\w": "WORD", r"\s": "WHITE_SPACE", r"\d": "DIGIT"}, "U")

    def test_cases(self):
        # The rule is that of a run of literals. Alone, ß has no variant.
        self.check_cases(("cases", "CASE_JAVA"), "iu",
                         adjust=lambda letter, variants: {"ß"} if letter == "ß" else variants)
        self.check_cases(("java-range", 0), "iu", "[{0}-{0}]")

    def test_graphemes(self):
        self.check_graphemes("UNICODE_13", control="JAVA_GRAPHEME_CONTROL")


class Ruby(Tables):
    dialect, name, version, rule = "ruby", "IN_RUBY", "UNICODE_13", "CASE_FOLD_13"

    def test_sets(self):
        names = BARE + prefixed("In_", BLOCKS) + prefixed("Age=", AGES)
        names += prefixed("Grapheme_Cluster_Break= GCB=", BREAKS) + ["sc=Latn", "gc=L"]
        self.check_names(respelled(names), lambda name: self.property(self.name, name))
        self.check_posix(self.name)
        self.check_fixed(self.version, {r"(?u:\w)": "ONIG_WORD"} if self.dialect == "ruby" else {
            r"\w": "ONIG_WORD", r"\s": "WHITE_SPACE", r"\d": "DIGIT"})

    def test_cases(self):
        def with_same_folding(letter, variants):
            return variants | {one for one in "\u0390\u1fd3\u03b0\u1fe3ﬅﬆ"
                               if one.casefold() == letter.casefold()}

        # Without the look-behind, Ruby finds µ in the last byte of other characters.
        self.check_cases(("cases", self.rule), "i", "(?<![^ ]){}", adjust=with_same_folding)

    def test_long_foldings(self):
        foldings = {chr(symbol): "".join(map(chr, folded))
                    for symbol, *folded in self.show("long-foldings")}
        self.assertEqual(foldings,
                         {one: one.casefold() for one in LISTED if len(one.casefold()) > 1})
        for symbol, folded in foldings.items():
            self.engine.set_words([folded])
            self.assertEqual(self.engine.ask("full", symbol, "i").text, "1", symbol)

    def test_graphemes(self):
        self.check_graphemes(self.version)


class Oniguruma(Ruby):
    dialect, name, version, rule = "oniguruma", "IN_ONIGURUMA", "UNICODE_14", "CASE_FOLD"


class Go(Tables):
    dialect = "go"

    def test_sets(self):
        self.check_names(respelled(BARE + ["sc=Latin"]), lambda name: self.property("IN_GO", name))

    def test_cases(self):
        self.check_cases(("cases", "CASE_FOLD"), "i")


class Rust(Tables):
    dialect = "rust"

    def test_sets(self):
        names = BARE + prefixed("gc= General_Category:", BARE[::9] + CATEGORIES)
        names += prefixed("sc= scx=", SCRIPTS) + prefixed("age=", AGES) + ["isc", "Alpha=Yes"]
        names += prefixed("gcb= wb= sb= Word_Break= Sentence_Break= Grapheme_Cluster_Break=",
                          BREAKS)
        names += ["Script=isGreek", "Script_Extensions:Han", "blk=Arabic"]
        self.check_names(respelled(names), lambda name: self.property("IN_RUST", name))
        self.check_fixed("UNICODE_16", {r"\w": "WORD", r"\s": "WHITE_SPACE", r"\d": "DIGIT"})

    def test_cases(self):
        self.check_cases(("cases", "CASE_FOLD_16"), "i")


def load_tests(_loader, suite, _pattern):
    """Debian's PCRE2 goes with the later one, for its classes under UCP and its \\X."""
    chosen = judges.chosen_dialects()
    chosen += ("pcre",) * ("pcre@10.46" in chosen)
    return unittest.TestSuite(test for tests in suite for test in tests if test.dialect in chosen)


if __name__ == "__main__":
    unittest.main()
