"""The javascript dialect, without its engine. The tables follow the standard, and are
model-labelled. Reading UTF-16 units is judged by another dialect, on text in which every unit has
been replaced by a character of its own.
"""

import random
import re
import unittest
from dataclasses import replace

import judges
from command import BUILD, CommandTest, rounds, run
from profiles.javascript import PAIRED, UNITS

JAVASCRIPT = ("-d", "javascript")

# Flags, a pattern, words that it matches in full, and words that it does not.
MATCHES = [
    ("", "..", "😀 ab", "😀😀 a😀"),
    ("", ".", "a", "😀"),
    ("u", ".", "a 😀", "ab"),
    ("", r"\ud83d[\ude00-\ude4f]", "😀 🙏", "🙐 \U0001fa00"),
    ("", r"[\uD800-\uDBFF][\uDC00-\uDFFF]", "😀 \U0010ffff", "\uffff"),
    ("", r".(?<=\ud83d)\B(?!\ude01).", "😀", "😁 \U0001fa00"),
    ("", "😀+", "😀", "😀😀"),
    ("", "[😀]{2}", "😀", "😀😀 😁"),
    ("", r"\p{L}\u{2}", "p{L}uu", "a\2"),
    ("i", "[a-z]", "K s", "\u212a ſ"),
    ("iu", "[a-z]", "K \u212a ſ", "é"),
    ("i", "𐐀", "𐐀", "𐐨"),
    ("", "(?i:get)/(?s:.)x", "GeT/ax", "get/aX"),
    ("i", "(?-i:a+?|b|c)|[d]", "a b D", "A B"),
    ("u", r"(?i:x)|\w", "X k", "ſ"),
    ("", r"(?:(?<n>a)|(?<n>b))\k<n>", "aa bb", "ab a"),
    ("v", r"[\w--\d]", "a _", "1"),
    ("v", r"[[a-z]&&[^aeiou]&&\p{ASCII}]", "b", "a B"),
    ("v", r"[\q{ab|cd|e}--\q{cd}]", "ab e", "cd a"),
    ("v", r"a[\q{}b]", "a ab", "abb"),
    ("iv", r"[\q{AB|c}&&\q{ab|C}]", "aB c C", "a"),
    ("iu", r"\P{Lu}", "a A 1", ""),
    ("iv", r"\P{Lu}", "1", "a A"),
    ("v", r"\p{RGI_Emoji}", "😀 🇫🇷 👍🏽", "🇫 a"),
    ("v", r"[\p{RGI_Emoji}--\p{RGI_Emoji_Flag_Sequence}]", "😀", "🇫🇷"),
]
MALFORMED = {
    "": r"""(?i)a (?-:a) (?ii:a) (?i-i:a) (?u:a) [😀-😁] (?<n>a)(?<n>b) (?<n>a|(?<n>b))
        (?:(?<n>a)|b)(?<n>c) (?<n>a)|(?<n>b)(?<n>c)""",
    "u": r"\p{RGI_Emoji} [\q{a}] \_",
    "v": r"""[(] [a-] [a!!b] [a&&&b] [a&&] [ab--c] [a--bc] [a-c--b] [a--b-c] [a&&b--c] [\w-a] [[a]
        [^\q{ab}] [^[\q{}--\q{}]] \P{RGI_Emoji} [\q{\d}] \q{a} \_""",
}


def with_units_apart(text):
    """Moves each surrogate, even one in an escape, to the private characters after them."""
    text = re.sub(r"\\u(d[89a-f]..)", lambda found: f"\\u{int(found[1], 16) + 0x800:x}", text)
    encoded = text.encode("utf-16-be")
    units = (int.from_bytes(encoded[at:at + 2], "big") for at in range(0, len(encoded), 2))
    return "".join(chr(unit + 0x800 * (0xD800 <= unit < 0xE000)) for unit in units)


class Tables(unittest.TestCase):
    def test_matches(self):
        with judges.reprove(BUILD, "javascript") as judge:
            for flags, pattern, accepted, rejected in MATCHES:
                judge.set_words(accepted.split() + rejected.split())
                verdicts = "1" * len(accepted.split()) + "0" * len(rejected.split())
                self.assertEqual(judge.ask("full", pattern, flags), ("ok", verdicts), pattern)

    def test_malformed(self):
        with judges.reprove(BUILD, "javascript") as judge:
            for flags, patterns in MALFORMED.items():
                for pattern in patterns.split():
                    self.assertEqual(judge.ask("full", pattern, flags).kind, "syntax", pattern)


class Commands(CommandTest):
    def test_units_in_every_mode(self):
        rng = random.Random(1)
        words = ["".join(rng.choices([*PAIRED, "😀", "a", "a", "b"], k=rng.randint(0, 4)))
                 for _ in range(150)]
        text = self.file("text", "\n".join(words) + "\n")
        apart = self.file("apart", with_units_apart("\n".join(words) + "\n"))
        grammar = replace(UNITS, atoms=UNITS.atoms + ["~.", r"(?:..&\S\ude00)"],
                          openers=UNITS.openers + ["~(", "(?:[^b]+&.*"])
        partly_matched = 0
        for _ in range(rounds(250)):
            pattern = grammar.union(rng, rng.randint(0, 2))
            mode = rng.choice([[], ["-x"], ["--start"], ["--search"]])
            as_list = pattern and "\n" not in pattern and rng.random() < 0.3
            operand = ["-f", self.file("list", f"{pattern}\n[]\n")] if as_list else ["-e", pattern]
            ours = run("grep", "-n", "-X", *JAVASCRIPT, *mode, *operand, text)
            theirs = run("grep", "-n", "-X", "-d", "js", *mode, "-e", with_units_apart(pattern),
                         apart)
            self.assertEqual((ours.returncode, with_units_apart(ours.out)),
                             (theirs.returncode, theirs.out), (pattern, mode, ours.err))
            partly_matched += 0 < ours.out.count("\n") < len(words)
        self.assertGreater(partly_matched, rounds(250) // 4)

    def test_ordinary_patterns_stay_plain(self):
        """Thompson's automaton has the shape of the tree, and cannot express look-around."""
        for pattern in '"[^"]*"', "a😀b|c", "a.+b.*", r"\ud83d\ude00\w{3}":
            automata = [self.expect(0, "compile", "--via", "thompson", "--to", "nfa", "-d", dialect,
                                    pattern).out for dialect in ("javascript", "js")]
            self.assertEqual(*automata)

    def test_counts_of_units(self):
        limited = ("--max-memory", "200M", *JAVASCRIPT)
        self.expect(0, "match", *limited, r"[\s\S]{1,1000}", "😀" * 500)
        self.expect(1, "match", *limited, r"[\s\S]{1,1000}", "😀" * 500 + "a")
        self.expect(0, "equiv", "--verify", *limited, ".{0,200}", ".{0,100}.{0,100}")
        self.expect(0, "equiv", "--verify", *limited, ".{300}", ".{99}.{201}")
        for alphabet in [], ["--alphabet", "abc"]:
            question = ("subset", "--verify", "--search", *alphabet, *limited)
            self.expect(0, *question, "a.{0,199}b", "a.{0,200}b")
            self.expect(1, *question, "a.{0,200}b", "a.{0,199}b")

    def test_sticky(self):
        sticky = (*JAVASCRIPT, "--flags", "y")
        self.expect(0, "equiv", "--search", *sticky, "a|.b", "--flags", "", "^(a|.b)")
        self.expect(1, "grep", *sticky, "a", stdin=b"ba\n")
        self.expect(1, "find", *sticky, "a", "ba")
        self.expect(2, "empty", *JAVASCRIPT, "--flags", "uv", "a")

    def test_longest_string_first(self):
        found = self.json(0, "find", *JAVASCRIPT, "--flags", "v", r"[\q{|a|abc|ab}]", "abcd")
        self.assertEqual(found["groups"], [[0, 3]])

    def test_lexer(self):
        for status, flags, rules in [(1, "", ".\n😀"), (1, "", "\\ude00\n😀"), (0, "", "😀\n\\ud83d"),
                                     (1, "", "\\ud83d\n😀"), (0, "y", "^a\na"),
                                     (0, "y", "^['\"]\n(['\"])a\\1")]:
            self.expect(status, "audit", "--lexer", *JAVASCRIPT, "--flags", flags, "-f",
                        self.file("rules.txt", rules))

    def test_tokens(self):
        rules = self.file("a.rules", "FACE ^😀(?=.)\nTWO ..\n")
        tokens = self.expect(0, "scan", *JAVASCRIPT, "-f", rules, stdin="😀😁".encode()).out
        self.assertEqual(re.findall("FACE|TWO", tokens), ["FACE", "TWO"])

    def test_printing(self):
        for pattern in "😀+", '"[^"]+"', "[a😀-🥰𐐀]{2}", r"\p{Lu}":
            printed = self.json(0, "regex", "--to-dialect", "javascript", pattern)["pattern"]
            self.assertLess(max(printed), "\U00010000")
            self.expect(0, "equiv", pattern, *JAVASCRIPT, printed)

    def test_warnings(self):
        for pattern, code in [(r"\p{L}", "plain-escape"), ("[😀]", "other-engine"),
                              ("😀+", "other-engine")]:
            warnings = self.json(1, "empty", "--search", *JAVASCRIPT, pattern)["warnings"]
            self.assertEqual([warning["code"] for warning in warnings], [code])


if __name__ == "__main__":
    unittest.main()
