"""What sets ruby and oniguruma apart, in cases that need no engine.

The expected answers are model-labelled. With REPROVE_DIALECTS="ruby oniguruma", the engines must
give them too.
"""

import json
import os
import subprocess
import unittest
from pathlib import Path

import judges

BUILD = Path(os.environ["REPROVE_BUILD"])
RUBY, ONIGURUMA = ("ruby",), ("oniguruma",)
BOTH = RUBY + ONIGURUMA

# A pattern, the words that it matches in full, and some that it does not.
MATCHES = [
    (BOTH, r"\h{2}", "0f A9", "g0 0"),
    (BOTH, r"(/[[[:alnum:]]_.-]*)+", "/a /é./-", "a /]"),
    (BOTH, r"[a-z&&[^aeiou]&&b-f]", "b f", "a e g &"),
    (BOTH, r"[]a-c-e]", "] b - e", "d"),
    (BOTH, r"a(?i)b|c", "aB aC", "c Ab"),
    (BOTH, r"a{2}?b{1,2}+", "b aabbbbb", "ab"),
    (BOTH, r"a{,2}b{,}", "b{,} aab{,}", "b"),
    (BOTH, r"a*+a|b", "b", "aa"),
    (BOTH, r"(?x) a + [ b] # c", "aab", "a c"),
    (BOTH, r"\xC3\xA9\303\251\u00E9\cJ?", "ééé", "Ã©éé"),
    (BOTH, r"(?<q>['\"])a\k<q>\g<q>", "'a'\"", "'a\"'"),
    (BOTH, r"(a)?(?(1)b|c)", "ab c", "ac b"),
    (BOTH, r"(?i)class", "CLASS claß clasſ", "clas claßs"),
    (BOTH, r"(?i)Straße", "strasse ﬆraẞe", "strase"),
    (BOTH, r"(?i)ss+", "sss", "ß"),
    (BOTH, r"(?i)[ßx]", "ss ẞ X", "s"),
    (BOTH, "(?i)\u0390ﬅ", "\u1fd3ﬆ", "ιﬆ"),
    (BOTH, r"a\Kb(a|){2}", "ab aba", "b"),
    (BOTH, r"(?:\1b|(a))+", "aab", "b"),
    (BOTH, r"\X\X", "e\u0301a", "e\u0301"),
    (RUBY, r"\w\d[[:alpha:]]", "a1é", "é1a a٣a"),
    (RUBY, r"(?u)\w(?a)[[:alpha:]]", "éa", "éé"),
    (RUBY, r"\u{61 62}+", "abb", "abab"),
    (RUBY, r"(?~ab)b", "aab bb", "abb"),
    (RUBY, r"(?i)sss", "ßs sß", "ßß"),
    (RUBY, r"(?i)office", "oﬀice ofﬁce oﬃce", "oﬁce"),
    (RUBY, r"(?i)f{6,7}", "ﬀfﬀf fffffff", "ﬀﬀﬀﬀ"),
    (RUBY, r"(?i)[xé][é]", "XÉ éé", "Éé"),
    (RUBY, r"(?i)[\w][a-z]", "k\u212a", "\u212ak"),
    (RUBY, r"(?i)[\S]\p{^Any}?", "ss", "sx"),
    (RUBY, r"(?i)[\S]", "s ſs", "ss"),
    (RUBY, r"(?i)\p{Lu}", "a", "1"),
    (ONIGURUMA, r"\w[\w](?W)\w", "²éa", "²²a aaé"),
    (ONIGURUMA, r"\x{61 62}[\x{63-65}]\N\O", "abdxx", "ab-xx"),
    (ONIGURUMA, r"_?(?<=\b|_)a", "a _a", "b"),
    (ONIGURUMA, r"a{2,1}a", "aaa", "aa"),
    (ONIGURUMA, r"(?~ab)b", "bb", "aab abb"),
    (ONIGURUMA, r"(a)(?<n>b)\1", "aba", "abb"),
    (ONIGURUMA, r"(a)?(?(1)b|c|d)", "ab c d", "ad"),
    (ONIGURUMA, r"(?i)sss", "ßs", "sß"),
    (ONIGURUMA, r"(?i)office", "oﬃce", "oﬀice ofﬁce"),
    (ONIGURUMA, r"(?i).+(?<=ss)", "ſS", "ß"),
    (ONIGURUMA, r"(?i)\p{Lu}[\p{Lu}]", "Aa", "aA"),
    (ONIGURUMA, r"[a\x7f-\xff]", "a", "é"),
]

ERRORS = [
    (BOTH, r"(?s). (?P<n>a) [] [\w-a] [[:foo:]] \p{Foo} \xE9 \1 \k<n>(?<n>a)  a{100001 (?#"),
    (BOTH, r"(?<=(?=a)) (?<=a\z) (?<!(a)) (?<n>a)(?<n>b)\g<n> (?<1>a)"),
    (RUBY, r"\x{41} \ud800 (?#\u) a{2,1} (a)(?<n>b)\1 (?<=a*+) (a)(?<=\1) (?(a)b) (?W)"),
    (ONIGURUMA, r"\u{41} ^* (?:a|\b)+ (?<=(?<!a)) (?a) \x{200000}"),
]

REFUSED = [
    (BOTH, r"(?<n>a)\k<n+0> (?~a$) (?i)ss{1} (^|a){2}"),
    (ONIGURUMA, r"(?<!b|(?<!a*)) \1(a) (\1) (a)(?(1)b) (?<=\bb?)"),
    (RUBY, r"(?i)sß (?i)(?<=ss) (?i)(?:s){2} (?~a*) (a)(?(1)(?:b|c)) (a(b|)+)+ (?:(a|)b?){5}"),
    (ONIGURUMA, r"(?~|a|b) (*FAIL) \R+ a*\R [^\x80-\xff] (?i)s(?:s) (?:ab){1}? (?<=a++) (?(a)b)"),
]

WARNINGS = [
    (BOTH, r"a{1,2}+ a{2}? a(?i)b|c [+-[a]]", ["other-engine"]),
    (BOTH, r"\Qa (?i)[\Aa]", ["plain-escape"]),
    (BOTH, r"\h+ (?i)a|b a{1,2}? [a&&[a]] [&a&&[&]] [[:alpha:]]", []),
    (RUBY, r"(?i)[xé]", ["engine-fault"]),
    (ONIGURUMA, r"[a\x80-\xff]", ["other-engine"]),
]


def each(table):
    for dialects, patterns, *rest in table:
        for dialect in dialects:
            for pattern in patterns.split():
                yield dialect, pattern, *rest


def run(*arguments):
    result = subprocess.run([BUILD / "reprove", *arguments, "--json"], capture_output=True,
                            check=False)
    return json.loads(result.stdout)


class Onig(unittest.TestCase):
    def setUp(self):
        self.judges = {dialect: [self.enterContext(judges.reprove(BUILD, dialect))]
                       for dialect in BOTH}
        for dialect in set(BOTH) & set(judges.chosen_dialects()):
            self.judges[dialect].append(self.enterContext(judges.real_engine(BUILD, dialect)))

    def ask(self, dialect, pattern, word=""):
        for judge in self.judges[dialect]:
            judge.set_words([word])
            yield judge.ask("full", pattern, "G" if dialect == "oniguruma" else "")

    def test_matches(self):
        for dialects, pattern, matched, unmatched in MATCHES:
            for dialect in dialects:
                for word in f"{matched} {unmatched}".split():
                    expected = ("ok", "1" if word in matched.split() else "0")
                    for reply in self.ask(dialect, pattern, word):
                        with self.subTest(dialect, pattern=pattern, word=word):
                            self.assertEqual(reply, expected)

    def test_errors(self):
        for dialect, pattern in each(ERRORS):
            with self.subTest(dialect, pattern=pattern):
                self.assertEqual({reply.kind for reply in self.ask(dialect, pattern)}, {"syntax"})

    def test_refusals(self):
        for dialect, pattern in each(REFUSED):
            with self.subTest(dialect, pattern=pattern):
                ours, *theirs = (reply.kind for reply in self.ask(dialect, pattern))
                self.assertEqual(ours, "unsupported")
                self.assertNotIn("syntax", theirs)

    def test_warnings(self):
        for dialect, pattern, codes in each(WARNINGS):
            with self.subTest(dialect, pattern=pattern):
                answer = run("empty", "--search", "-d", dialect, pattern)
                self.assertEqual([one["code"] for one in answer.get("warnings", [])], codes)

    def test_named_groups_turn_off_plain_ones_in_ruby_alone(self):
        self.assertEqual(run("find", "-d", "rb", "(a)(?<n>b)", "ab")["groups"], [[0, 2], [1, 2]])
        self.assertEqual(run("find", "-d", "textmate", "(a)(?<n>b)", "ab")["groups"],
                         [[0, 2], [0, 1], [1, 2]])

    def test_the_end_pattern_of_a_grammar_is_explained(self):
        for pattern in r"^\s*\2$", r"\1(#*)":
            self.assertIn("begin pattern", next(self.ask("oniguruma", pattern)).text)

    def test_find_refuses_what_it_cannot_follow(self):
        for pattern, name in (r"a\Kb", r"\K"), ("(?~b)", "(?~"):
            self.assertIn(name, run("find", "-d", "ruby", pattern, "ab")["error"]["message"])

    def test_the_longest_run_of_ligatures(self):
        for word, verdict in ("ﬀ" * 16, "1"), ("f" + "ﬀ" * 15 + "F", "1"), ("ﬀ" * 15 + "f", "0"):
            self.assertEqual(next(self.ask("ruby", "(?i)" + "f" * 32, word)).text, verdict)
        self.assertEqual(next(self.ask("ruby", "(?i)" + "f" * 33)).kind, "unsupported")

    def test_printed_patterns(self):
        words = [*"a&é²\x80\xa0 ", "\u2028", "\U000e0001"]
        for dialect in BOTH:
            for source in r"\w", r"[\w]", r"\W", r"[\x{80}\x{a0}&\x{2028}\x{e0001}]", r"[\w²]|\s":
                printed = run("regex", "-d", "onig", "--to-dialect", dialect, source)["pattern"]
                for word in words:
                    with self.subTest(dialect, source=source, word=word):
                        self.assertEqual({reply.text for reply in self.ask(dialect, printed, word)},
                                         {next(self.ask("oniguruma", source, word)).text})


if __name__ == "__main__":
    unittest.main()
