"""PCRE2's settings, and what sets the versions of pcre and python apart.

The expected answers are model-labelled. The engine of each of judges.chosen_dialects() must give
them too, unless it is older than the syntax.
"""

import unittest

import judges
from command import BUILD, CommandTest

OLD, NEW = ("pcre",), ("pcre@10.46",)
PCRE = OLD + NEW
PY_OLD, PY_NEW = ("python",), ("python@3.14",)
FLAG = "\U0001f1e6"

# Flags, a pattern, the words in which a search finds it, and some in which it does not.
SEARCHES = [
    (PCRE, "", r"(*UCP)^\w+$", ["żółw"], ["a-b"]),
    (PCRE, "u", r"^\d\s\b[[:upper:]]", ["\u0663\u2003É"], ["1 é"]),
    (PCRE, "", r"(*UTF)(*LIMIT_MATCH=5000)(*NO_JIT)^\w$", ["a"], ["é"]),
    (PCRE, "A", "a|b", ["bc"], ["ca"]),
    (PCRE, "D", "a$", ["a"], ["a\n"]),
    (PCRE, "mD", "a$", ["a\nb"], ["ab"]),
    (PCRE, "SX", "a", ["a"], ["b"]),
    (PCRE, "", "(*CR)^a.$", ["a\n", "ab\r"], ["a\r", "ab\n"]),
    (PCRE, "", "(*CRLF)^a.$", ["a\r", "a\n\r\n"], ["a\r\n", "ab\n"]),
    (PCRE, "m", "(*ANYCRLF)^b$", ["a\rb\r\nc"], ["a\vb"]),
    (PCRE, "", r"(*ANY)a\Z", ["a\r\n", "a\u2028"], ["a\n\r"]),
    (PCRE, "x", "(*CR)a#\n\rb", ["ab"], ["a"]),
    (PCRE, "", r"(*CRLF)\sb", ["\nb"], ["\r\nb"]),
    (PCRE, "", r"(*CRLF)\sb|\n\n", ["\r\nb"], ["b"]),
    (PCRE, "", r"(*BSR_ANYCRLF)a\R", ["a\r"], ["a\v"]),
    (PCRE, "", r"a(*FAIL)|b(*:m)\Kc", ["bc"], ["a", "c"]),
    (PCRE, "", r"^\X$", ["e\u0301", "\r\n", "\u1100\u1161", FLAG * 2], ["ab", FLAG + "\u0301"]),
    (PCRE, "", r"^\X\x{301}", ["\n\u0301"], ["e\u0301"]),
    (OLD, "", r"^\X$", ["😀😀"], []),
    (NEW, "", r"^\X$", ["😀\u200d😀"], ["😀😀"]),
    (OLD, "", "^a{1, 2}b{,1}$", ["a{1, 2}b{,1}"], ["aa"]),
    (NEW, "", "^a{1, 2}b{,1}$", ["aa", "ab"], ["a{1, 2}b{,1}"]),
    (OLD, "i", r"\p{Lu}", ["A"], ["a"]),
    (NEW, "i", r"\p{Lu}", ["A", "a"], ["1"]),
    (OLD, "u", r"\w|[[:xdigit:]]|\x", ["\0"], ["\u0301"]),
    (NEW, "u", r"\w", ["\u0301", "\U00010d50"], ["-"]),
    (OLD, "", r"[\W[:digit:]]", ["é"], ["中"]),
    (NEW, "", r"[\W[:digit:]]", ["é", "中"], ["a"]),
    (PY_OLD, "", r"\B", [" "], [""]),
    (PY_NEW, "", r"\B", [" ", ""], ["a"]),
    (PY_OLD, "", r"\w", ["é"], ["\U00010d50"]),
    (PY_NEW, "", r"\w", ["é", "\U00010d50"], ["-"]),
    (PY_NEW, "i", "[\U00010400_]", ["\U00010400", "\U00010428"], ["a"]),
]

# The same, in syntax that only the later engine has, and that the bare name takes too.
LATER_SYNTAX = [
    (PCRE, "", r"(?[ \d + [a-f] & ![ae] - [5] ])", ["1", "b"], ["a", "5"]),
    (PCRE, "", r"(?[ !([a-c] ^ [b-d]) & [:lower:] ])", ["b", "e"], ["a", "d", "1"]),
    (PCRE, "i", r"(?[ \p{Lu} & \p{Ll} ])", ["a", "A"], ["1"]),
    (PCRE, "i", "(?r)[k]|ſ", ["K", "ſ"], ["\u212a", "s"]),
    (PCRE, "u", r"(?aD)^\d\w", ["1\u0663"], ["\u06631"]),
    (PCRE, "", r"\x{ 41 }[\k]", ["Ak"], ["A"]),
    (PCRE, "", rf"(?<{'n' * 128}>[ab])\k{{ {'n' * 128} }}", ["bb"], ["ab"]),
    (PY_OLD + PY_NEW, "", r"a\z", ["a"], ["a\n"]),
]

REJECTED = [(PCRE, "a(*UCP)"), (PCRE, "(?u)a"), (PCRE, r"(?=a\K)"), (PCRE, r"\K+"),
            (PCRE, "(*LIMIT_MATCH=)"), (PCRE, "(?[a])"), (PCRE, r"(?[\w\d])"), (NEW, r"\x"),
            (NEW, "{,1}"), (PY_NEW, "(?t)a")]


class Versions(CommandTest):
    def check(self, cases, judged):
        for dialect in PCRE + PY_OLD + PY_NEW:
            for make in [judges.reprove, *[judges.real_engine] * (dialect in judged)]:
                with make(BUILD, dialect) as judge:
                    for dialects, flags, pattern, good, bad in cases:
                        if dialect in dialects:
                            judge.set_words(good + bad)
                            self.assertEqual(judge.ask("search", pattern, flags).text,
                                             "1" * len(good) + "0" * len(bad), (dialect, pattern))

    def test_searches(self):
        self.check(SEARCHES, judges.chosen_dialects())

    def test_later_syntax(self):
        self.check(LATER_SYNTAX, set(judges.chosen_dialects()) & {*NEW, *PY_NEW})

    def test_rejections(self):
        for dialects, pattern in REJECTED:
            for dialect in dialects:
                error = self.json(2, "empty", "-d", dialect, pattern)["error"]
                self.assertEqual(error["kind"], "syntax", pattern)

    def test_characters_cannot_go_with_bytes(self):
        self.assertIn("bytes", self.expect(2, "empty", "--bytes", "--flags", "u", "a").err)
        self.assertIn("bytes", self.expect(2, "empty", "--bytes", "(*UTF)a").err)

    def test_the_start_of_a_match_is_not_modelled(self):
        self.expect(0, "equiv", "--verify", "--search", r"a\Kb", "ab")
        rules = self.file("a.rules", "A a\\Kb\n")
        for arguments in (["find", r"a\Kb", "ab"], ["diff", r"([ab])\K\1", "aa"],
                          ["scan", "-f", rules, rules]):
            self.assertIn(r"\K", self.expect(2, *arguments).err)

    def test_port_writes_no_syntax_that_the_older_engine_rejects(self):
        for dialects, flags, pattern, *_ in LATER_SYNTAX:
            old, new = dialects
            if old in judges.chosen_dialects() and "\\k{" not in pattern:
                ported = self.json(0, "port", "--to-dialect", old, "-d", new, "--flags", flags,
                                   "--alphabet", "[ -~]", pattern)
                with judges.real_engine(BUILD, old) as engine:
                    reply = engine.ask("search", ported["pattern"], ported["flags"])
                self.assertEqual(reply.kind, "ok", ported)

    def test_an_unknown_version_names_the_known_ones(self):
        message = self.expect(2, "empty", "-d", "python@3.12", "a").err
        self.assertRegex(message, r"Python 3\.11.*python@3\.14")


if __name__ == "__main__":
    unittest.main()
