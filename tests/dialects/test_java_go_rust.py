"""What is particular to java, go and rust, case by case.

The expected answers are model-labelled. They need no engine, but each is also put to the real one
if REPROVE_DIALECTS names it. So are printed patterns, and Java's loops and references.
"""

import json
import os
import random
import subprocess
import unittest
from pathlib import Path

import judges
import test_regular

BUILD = Path(os.environ["REPROVE_BUILD"])
ENGINES = [name for name in ("java", "go", "rust") if name in judges.chosen_dialects()]

# A pattern, words that it matches in full, and words that it does not.
MATCHES = {
    "java": [
        ("[a-z&&[^aeiou]]", "bz", "a&"),
        ("[^a[b]]", "c", "ab"),
        ("[a-f&&[a]d-f&&e]", "ae", "df"),
        ("[&&a][]a][a-[b]]", ["a]-", "aab"], ["&]-"]),
        (r"[\v-\r]", "\v\f", "\n\x85"),
        ("(?i)é|k", "éK", "É\u212a"),
        ("(?iu)é|k|[h-j]", "É\u212aı", "e"),
        ("(?iu)ß|[ß]|aß?|ßb?", ["ß", "aß", "ßb"], ["ẞ", "aẞ", "ẞb"]),
        ("(?iu)ßa|bßc?", ["ẞa", "bẞ"], ["ssa"]),
        (r"\w(?U)\w", ["aé"], ["éa"]),
        (".", "\v\f", "\n\r\x85\u2028"),
        ("(?d).", "\r\x85", "\n"),
        ("(?s)a\r?$.*", ["a", "a\r\n", "a\u2029", "a\r\r"], ["a\n\n", "ab"]),
        ("a\r$\n|b\r(?m)^\n|^", [], ["a\r\n", "b\r\n", ""]),
        (r"(?s).+\b", ["é", "a\u0301"], ["_\u0301", "𐐨\u0301", "-"]),
        (r"\R\n|a\R?\n|b(?:\R)+\n", ["\r\n", "a\r\n\n", "b\n\n"], ["a\r\n", "b\r\n"]),
        (r"\X", ["e\u0301", "\r\n", "😀\u0903\u200d😀"], ["😀😀", "\u0600😀\u200d😀"]),
        ("(?x) a {1 ,2} [b #]\n c] \\x 4 1", ["aacA"], ["a A", "a#A"]),
        (r"[\Qa-c\E]\Q.\E+(?\Qi\E)k", ["-..K"], ["b.k", "axk"]),
        (r"\0101\0400\cJ\uD83D\uDE00", ["A 0\n😀"], []),
        ("a{2}{3}", ["aa"], ["aaaaaa"]),
        (r"(a)\11|b\2", ["aa1"], ["b", "b\2"]),
        ("(?:a|ab){2}+", ["aa"], ["aba"]),
        (r".(?<=\pL)", "é", "𐐨"),
        (r".(?<=\pL)|😀", "é𐐨", "-"),
        (".+(?<=[^a].)", ["😀b"], ["b😀"]),
        (".+(?<=a.*)", ["a😀"], ["😀"]),
    ],
    "go": [
        (r"(?<n>\p{greek})\p{Uppercase Letter}\p{ASCII}", ["αAa"], ["aAa", "αAé"]),
        (r"(?i)\p{LC}", "aA", "\u0345"),
        (r"(?i)\p{Lu}", "aA\u0345", "1"),
        ("((a{600}){0}){2}b{01}", ["b{01}"], ["b"]),
    ],
    "rust": [
        (r"(?x) \d ", "٣", " "),
        (r"(?-u)\w\b(?u).", ["aé"], ["éa", "ab"]),
        ("[a-f--b~~a-c&&[^d]]", "bef", "acd"),
        ("(?i)[a-z--k]", "aS\u017f", "kK\u212a"),
        ("[--a][]b][[:foo:]]", ["-]:", "abo"], ["0]:"]),
        (r"\p{sc!=Greek}\u{e9}\U0001F600", ["aé😀"], ["αé😀"]),
        (r".\<.\b{end}.\b{start-half}", ["-é-"], ["aé-", "-éa"]),
        ("(?mR)a$\r\n^.|\r$\n|\r^\n", ["a\r\nb"], ["a\r\n\r", "\r\n"]),
        ("a{ 2 }{2}|b++b", ["aaaa", "bb"], ["aa"]),
    ],
}

ERRORS = {
    "java": r"""a{ a{,2} a** (?i)* [&&] [a-\d] [\b] \0 \E \y \u12 (?P<n>a) (?<a_>a) (?#c)
        \k<n>(?<n>a) (?<n>a)(?<n>b) \p{Greek} \b{g""",
    "go": r"\C \1 (?=a) (?<=a) (?<é>a) \p{Old_Italic} \p{SignWriting} a{1001} (a{600}){2}",
    "rust": r"""a{ a{,2} (?i)* (?) (?ii) (?i-) \1 \0 \e \Z \Qa (?=a) [\d-z] [\b] \x{d800} \b{foo}
        (?<n>a)(?<n>b) (?-u). (?-u)\W (?-u)[^a] (?-u)\xe9 (?-u)[é] (?-u)\pL""",
}

# The engine accepts these. Each has a piece of the reason for refusing it.
REFUSALS = {
    "java": [("[a-cx&&]", "nothing after it"), ("[a&&[b]&c]", "a single &"),
             ("(?x)[a& b]", "loses a &"), (r"\N{DIGIT ONE}", "name"), (r"\b{g}", "earlier match"),
             ("(?c)a", "canonical"), (r"\p{\QL\E}", "quoting"), (r"\uDE00a", "surrogate"),
             ("(?:^|a){2}", "empty round"), ("(?<=a*b*)", "how long"), ("(?<=a.{0,3})", "UTF-16"),
             (r"(?:([ab]))*\1", "failed try"), (r"(?=(b))x|\1", "failed try"),
             (r"(?i)(😀)a\1", "without case")],
    "go": [(r"^\x{d800}$", "surrogate")],
    "rust": [(r"[^\x{D7FF}\x{E000}]", "join the two")],
}

PRINTED = [r"[&~\-^\]\[]+|[!-&]{2,3}", r"[^\n]*\s\w?", r"\p{L}[^\d\x{e9}]", r"(?:a{2}){3}|<#> \{|",
           r"[\s\S]\x{85}?|[^\s\S]", r"[+--]\x00|[😀-😎]"]


def run(*arguments):
    result = subprocess.run([BUILD / "reprove", arguments[0], "--json", *arguments[1:]],
                            capture_output=True, check=False)
    return json.loads(result.stdout)


def all_judges(dialect, as_bytes=False):
    for start in [judges.reprove] + [judges.real_engine] * (dialect in ENGINES):
        with start(BUILD, dialect, as_bytes) as judge:
            yield judge


class Cases(unittest.TestCase):
    def check_matches(self, judge, cases):
        for pattern, matched, unmatched in cases:
            with self.subTest(pattern, judge=judge.command):
                judge.set_words([*matched, *unmatched])
                self.assertEqual(judge.ask("full", pattern),
                                 ("ok", "1" * len(matched) + "0" * len(unmatched)))

    def test_matches(self):
        for dialect, cases in MATCHES.items():
            for judge in all_judges(dialect):
                self.check_matches(judge, cases)

    def test_rust_over_bytes(self):
        acute = "é".encode().decode("latin-1")
        for judge in all_judges("rust", as_bytes=True):
            self.check_matches(judge, [(acute + r"+\x{e9}", [acute * 3], [acute + "\xe9"]),
                                       (r"(?i)\xe9\W.", ["\xe9\xe9\xff"], ["\xc9\xe9\xff"])])
            for pattern in "\xe9", f"[{acute}]", r"\pL":
                self.assertEqual(judge.ask("full", pattern).kind, "syntax", pattern)

    def test_errors(self):
        for dialect, patterns in ERRORS.items():
            for judge in all_judges(dialect):
                for pattern in patterns.split():
                    with self.subTest(pattern, judge=judge.command):
                        self.assertEqual(judge.ask("full", pattern).kind, "syntax")

    def test_refusals(self):
        for dialect, cases in REFUSALS.items():
            for number, judge in enumerate(all_judges(dialect)):
                for pattern, reason in cases:
                    with self.subTest(pattern, judge=judge.command):
                        reply = judge.ask("full", pattern)
                        self.assertEqual(reply.kind, ["unsupported", "ok"][number])
                        self.assertIn(reason if number == 0 else "", reply.text)

    def test_a_narrowed_class_stays_apart_from_the_others(self):
        for judge in all_judges("java"):
            self.check_matches(judge, [(r".(?<=[b\x{10000}])a", ["ba"], ["bb", "aa"])])

    def test_a_look_behind_that_java_cannot_measure(self):
        self.assertEqual(run("empty", "-d", "java", "(?<=(?:a|bc){2})")["error"]["kind"],
                         "unsupported")

    def test_warnings(self):
        for dialect, pattern, codes in [("java", "a{2}{3}", ["engine-fault"]),
                                        ("java", r"a|\1", ["other-engine"]),
                                        ("java", r"[\p{Punct}&&[^-]]", []),
                                        ("rust", "a*+", ["other-engine"]),
                                        ("rust", r"[\W&&[^-]]", [])]:
            with self.subTest(pattern):
                warnings = run("empty", "-d", dialect, pattern).get("warnings", [])
                self.assertEqual([warning["code"] for warning in warnings], codes)

    def test_names_of_groups_in_re2(self):
        for dialect in "re2", "golang":
            self.assertTrue(run("equiv", "-d", dialect, r"(?<id>\d+)", r"(?P<id>\d+)")["answer"])

    def test_printed_patterns(self):
        words = test_regular.words_over("&~-^][a,é\n\r\x85\0😀 ", 3) + ["aaaaaa", "<#> {"]
        with judges.reprove(BUILD, "pcre") as original:
            original.set_words(words)
            for dialect in MATCHES:
                for judge in all_judges(dialect):
                    judge.set_words(words)
                    for pattern in PRINTED:
                        printed = run("regex", "--to-dialect", dialect, pattern)["pattern"]
                        with self.subTest(printed, judge=judge.command):
                            self.assertEqual(judge.ask("full", printed),
                                             original.ask("full", pattern))

    def test_printing_rust_over_bytes(self):
        """So many ranges would be written with properties, if there were any."""
        scattered = "[" + "".join(f"\\x{byte:02X}" for byte in range(0, 256, 2)) + "]"
        printed = run("regex", "--bytes", "--to-dialect", "rust", scattered)["pattern"]
        for judge in all_judges("rust", as_bytes=True):
            self.check_matches(judge, [(printed, "\0b\xfe", "a\xff")])


class LoopsInJava(unittest.TestCase):
    def test_against_the_engine(self):
        atomic = ["atomic", "possessive", "possessive group", "possessive capture"]
        words = test_regular.words_over("ab", 6)
        with judges.reprove(BUILD, "java") as ours, judges.real_engine(BUILD, "java") as theirs:
            ours.set_words(words)
            theirs.set_words(words)
            for features in atomic, ["reference", *atomic]:
                writer = test_regular.Writer(random.Random(test_regular.SEED), features, "ab")
                outcomes = [(test_regular.compare(ours, theirs, words, pattern, ""), pattern)
                            for pattern in (writer.pattern() for _ in range(test_regular.ROUNDS))]
                wrong = [one for one in outcomes if one[0].startswith("wrong")]
                self.assertEqual(sorted(wrong, key=lambda one: len(one[1]))[:10], [])
                self.assertGreater(sum(one[0] == "matched" for one in outcomes), len(outcomes) / 4)


if "java" not in ENGINES:
    del LoopsInJava  # `./dev test dialects` runs it, so it is not skipped.

if __name__ == "__main__":
    unittest.main()
