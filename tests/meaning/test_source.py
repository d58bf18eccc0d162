"""--source and --start. Python and Node.js say what their own literals stand for."""

import ast
import json
import random
import re
import subprocess
import unittest
import warnings

from command import CommandTest, rounds, run

PIECES = r"""a b é 😀 \\ \\d \\. \n \t \x41 \xe9 \101 \0 \u00e9 \q
             \- \/ \' \" a+ [a-c] (x|y)""".split()


def bodies(seed, more):
    rng = random.Random(seed)
    for _ in range(rounds(300)):
        yield rng, "".join(rng.choices(PIECES + more, k=rng.randint(1, 5)))


class Source(CommandTest):
    def agree(self, dialect, cases):
        """Each case is a literal, its pattern and its flags. Both must get the same reply."""
        lines = []
        for literal, pattern, flags in cases:
            lines.append(["compile", "-d", dialect, "--source", "-e", literal])
            lines.append(["compile", "-d", dialect, "--flags", flags, "-e", pattern])
        text = "".join(json.dumps([*line, "--format", "json"]) + "\n" for line in lines)
        done = run("batch", "--no-warnings", stdin=text.encode())
        replies = [json.loads(line) for line in done.out.splitlines()]
        self.assertEqual(len(replies), len(lines))
        for case, ours, plain in zip(cases, replies[::2], replies[1::2]):
            self.assertEqual(ours.get("error", {}).get("kind"), plain.get("error", {}).get("kind"),
                             (case, ours))
            self.assertEqual({**ours, "error": 0}, {**plain, "error": 0}, case)
        self.assertGreater(sum("error" not in reply for reply in replies), len(replies) / 2)

    def test_python(self):
        warnings.simplefilter("ignore")
        cases = []
        for rng, body in bodies(1, [r"\U0001F600", r"\a", "\\\n"]):
            quote = rng.choice(["'", '"', "'''", '"""'])
            literal = rng.choice(["", "r", "R", "u"]) + quote + body + quote
            literal += rng.choice(["", "", " r'\\d'"])
            cases.append((literal, ast.literal_eval(literal), ""))
        self.agree("python", cases)

    def test_javascript(self):
        literals = []
        for rng, body in bodies(2, [r"\u{1F600}", r"\ud83d\ude00", "[/]"]):
            literals.append(rng.choice([f'"{body}"', f"'{body}' + 'x'", f"/{body}/",
                                        f"/{body}/gi"]))
        script = """const read = (text) => { const value = (0, eval)(text);
            return typeof value == "string" ? [value, ""] : [value.source, value.flags]; };
            console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0)).map(read)));"""
        values = json.loads(subprocess.check_output(["node", "-e", script],
                                                    input=json.dumps(literals).encode()))
        self.agree("js", [(literal, *value) for literal, value in zip(literals, values)])

    def test_other_languages(self):
        for dialect, cases in {
            "pcre": [(r"'#a\#b#i'", r"a\#b", "i"), (r'"/\\d\$\x41\d/"', r"\d$A\d", ""),
                     (r"'/it\'s\\\\/' . ''", r"it's\\", ""), ("'{a{2}}x'", "a{2}", "x"),
                     ("/a/s;", "a", "s"), ("qr(a(b))i", "a(b)", "i"), (r'"\\d+"', r"\d+", "")],
            "re2": [(r'R"(\d")"', r'\d"', ""), (r'"\\d" "\303\251"', r"\dé", ""),
                    (r"`\d`", r"\d", "")],
            "ere": [(r"'a\.b'", r"a\.b", ""), (r"/a\/b/", "a/b", "")],
            "go": [(r"`\d`", r"\d", ""), (r'"\\d\u00e9" + `\.`', r"\dé\.", "")],
            "java": [(r'"\\d+" + "\\s\s"', r"\d+\s ", ""), (r'"\ud83d\ude00"', "😀", "")],
            "ruby": [(r"/a\/\h/i", r"a/\h", "i"), ("%r{a/b{2}}x", "a/b{2}", "x")],
            "rust": [(r'r"\d"', r"\d", ""), ('r#""a""#', '"a"', ""), (r'"\u{e9}\\."', r"é\.", "")],
        }.items():
            with self.subTest(dialect):
                self.agree(dialect, cases)

    def test_errors_name_their_cause(self):
        for dialect, literal, cause in [
            ("python", r"\d+", "takes a literal"), ("python", "re.compile('a')", "no code"),
            ("python", "f'{x}'", "puts values"), ("python", "b'a'", "--bytes"),
            ("python", "'a", "never closed"), ("python", "'a' +", "takes a literal"),
            ("js", "`a${b}`", "puts a value"), ("js", "/a/q", "no flag 'q'"),
            ("pcre", '"/$name/"', "puts a value"), ("re2", r'"\d"', r"write \\d"),
        ]:
            reply = self.json(2, "empty", "--source", "-d", dialect, literal)
            self.assertIn(cause, reply["error"]["message"], literal)

    def test_a_fault_is_placed_in_the_literal(self):
        error = self.json(2, "empty", "--source", "-d", "js", "/ab)/i")["error"]
        self.assertEqual(error["offset"], 3)

    def test_in_a_list_and_switched_off(self):
        rules = self.file("a.txt", "  /a/i,\n\n  /A/,\n")
        reply = self.json(1, "audit", "--source", "-d", "js", "-f", rules)
        self.assertEqual([rule["status"] for rule in reply["rules"]], ["live", "dead"])
        self.expect(0, "equiv", "--source", "/a/", "--no-source", "a")
        self.expect(0, "equiv", "--bytes", "-d", "python", "--source", r"b'\xe9'", r"rb'\xe9'")


class Start(CommandTest):
    PATTERNS = ["ab", "a*", r"a\b", "b$", "(?<!a)b|a(?=b)", "^a|b"]
    WORDS = ["", "a", "b", "ab", "ba", "a b", "abb", "b\n", "cab"]

    def test_against_python(self):
        lines = self.file("lines.txt", "".join(word.strip() + "\n" for word in self.WORDS))
        for pattern in self.PATTERNS:
            for word in self.WORDS:
                self.expect(int(not re.match(pattern, word)), "match", "--start", pattern, word)
            for options in [], ["-x"]:
                self.assertEqual(run("grep", *options, "--start", pattern, lines).out.splitlines(),
                                 [word.strip() for word in self.WORDS if re.match(pattern, word)])

    def test_every_kind_of_operand(self):
        self.expect(0, "compile", "ab|c", "-o", self.folder / "a.json")
        self.file("words.txt", "ab\nc\n")
        self.file("list.txt", "a[b]\nc\n")
        self.file("a.rules", "A ab\nC c\n")
        for name in "a.json", "words.txt", "list.txt", "a.rules":
            operand = ["--start", "-f", self.folder / name]
            self.expect(0, "equiv", "--verify", *operand, "--full", "(?s)(ab|c).*")
            for via in [], ["--via", "thompson"]:
                self.expect(0, "compile", *via, *operand, "-o", self.folder / "b.json")
                self.expect(0, "equiv", "--alphabet", "abc", "-f", self.folder / "b.json",
                            "(ab|c).*")

    def test_an_audit(self):
        rules = self.file("a.txt", "/api\n/api/v2\n/x/api\n")
        reply = self.json(1, "audit", "--verify", "--start", "-f", rules)
        self.assertEqual([rule["status"] for rule in reply["rules"]], ["live", "dead", "live"])
        self.expect(2, "scan", "--start", "-f", self.file("a.rules", "A a\n"), rules)


if __name__ == "__main__":
    unittest.main()
