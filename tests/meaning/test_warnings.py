"""Each kind of misreading gets its warning, and its innocent neighbours get none."""

import json
import re
import shlex
import unittest

from command import PROJECT, CommandTest, run

# A command line, under the code that it must get. Those under None must get no warning.
COMMANDS = {
    "pasted": r"""
        empty --search '/^\d+$/'
        empty --search '#^a+#iu'
        empty --search '~\s+~'
        empty --search '{^\w+$}x'
        empty --search "'/a+/i'"
        empty --search '"\\d+"'
        empty --search '`[a-z]+`'
        empty --search '%r{a/b}'
        empty --search 'qr/a+/'
        empty --search -d js '/[a-z/]+/g,'
        empty -d js /abc/
        empty -d python "r'.*x'"
        empty -d python "re.compile(r'a')"
        empty -d re2 'R"(a+)"'
    """,
    "matches-nothing": r"""
        equiv 'a^b' 'b$c'
        equiv 'a^b' c
        subset '^(?=.*\d)' x
        overlap 'a\bb' '.*'
        overlap --alphabet ab c+ '.*'
        match 'a$b' ab
    """,
    "search-differs": r"""
        equiv 'foo$' '^foo$'
        subset 'ab' '\bab\b'
        overlap '^/api' '/v2$'
        empty '(?<=a)b'
        match '^foo' foobar
    """,
    "only-with-u": r"""
        equiv -d js -i '\w' --no-ignore-case '\w'
        subset -d js -i k --no-ignore-case '[kK]'
        empty -d js --search '\ud83d[\ude00-\ude4f]'
        match -d js '[\ud800-\udbff][\udc00-\udfff]' 😀
        match -d js '^..$' 😀
        match -d js '\p{L}' é
    """,
    "other-engine": r"""
        empty '[a-z&&[^b]]'
        empty '[\w&&\D]'
        empty -d python '[a-z-[aeiou]]+'
        empty -d js '[[a-c][x-z]]'
        empty -d js '[[:digit:]_]'
        empty -d python '[^[:space:]]'
        empty -d ere '[:alpha:]+'
        empty '0x\h+'
        empty '\<word\>'
        empty -d ere 'a\{2,3\}'
    """,
    "plain-braces": r"""
        empty 'a{1, 3}'
        empty -d python 'a{ 2 }'
        empty -d js 'a{,3}'
    """,
    "route-template": r"""
        empty /users/:id/posts
        empty '/items/{item_id}'
        empty '/files/{path:path}'
        empty 'articles/<int:year>/'
        empty '<slug>/edit'
    """,
    "placeholder": "empty '%{WORD:verb} x'",
    "textbook-notation": r"""
        compile '(0+1)*1'
        empty 'a + b'
        empty 'a(b|ε)'
        equiv a+b b+a
    """,
    "math-symbol": r"""
        empty -d math 'aUb'
        empty -d math 'go U stop'
        empty -d math '(a+e)b'
        empty -d math 'a+φ'
        empty -d math 'a+Ø'
        empty -d math '(a+!)b'
        empty -d math 'a.b'
        empty -d math '(a,b)*'
    """,
    "other-symbols": r"""
        equiv -d math '(0+1)*' '(0+l)*'
        subset -d math 'aB' 'a*b*'
    """,
    "engine-fault": "empty -d ere -i '[A-z]'",
    "string-escape": r"""
        empty --source -d js '"\d+"'
        empty --source -d python "'\bword'"
    """,
    "php-bytes": "empty --source \"'/é+/'\"",
    "php-delimiter": "empty --source '\"[a-z]\"'",
    "near-dialect": "empty -d perl a",
    None: r"""
        empty '"[^"]*"'
        empty '".*?"'
        empty '/\*.*?\*/'
        empty '/users/[^/]+'
        empty /api/ms
        empty '#[0-9a-f]{6}'
        empty -d literal '"a"'
        equiv --full '^foo' '^foo$'
        equiv --search '^foo' '^(?:foo)'
        equiv 'a+' 'aa*'
        equiv '^a+$' '^aa*$'
        equiv 'a^b' '[^\s\S]'
        equiv -d math 'a∅' ∅
        empty 'a^b'
        match 'foo' foobar
        match '^foo' bar
        equiv -d js --flags u -i '\w' --no-ignore-case '\w'
        equiv -d js -i 'ab' --no-ignore-case '[aA][bB]'
        match -d js '.+' 😀
        empty '[[:alpha:]]'
        empty '[^[\]]+'
        empty '\[[^[x]*]'
        empty '[ -[]'
        empty '\h*x'
        empty 'https?://x'
        empty '</\w+>'
        empty '\{\w+\}'
        empty '(a+)+b'
        equiv a+b 'aa*b'
        empty 'λόγος'
        empty -d math '.*a..'
        empty -d math 'a+b+c+d+e'
        empty -d math 'Up+Down'
        equiv -d math --alphabet ab 'a*' '(a+b)*'
        equiv -d math 'a*b*' '(a+b)*'
    """,
}

# The name of a file, its contents and further options, under the code that its audit must get.
FILES = {
    "not-a-list": [
        ("a.txt", "rules:\n  - regex: a\n  - regex: b\n"),
        ("a.txt", "- a+\n- b+\n"),
        ("a.yml", "first: a\n"),
        ("a.txt", "name;pattern\nid;x+\n"),
        ("a.csv", "a+\nb+\n"),
        ("a.txt", '["a+", "b+"]\n'),
        ("a.txt", "D [0-9]\n%%\nx ;\n"),
        ("a.txt", "[main]\nfirst = a+\nsecond = b+\n"),
        ("a.txt", "RewriteRule ^a$ /b\n"),
    ],
    "comment": [
        ("a.txt", "# people\na\n"),
        ("a.txt", "#people\na\n"),
        ("a.txt", "// people\na\n"),
        ("a.txt", "a+  # one or more\n"),
    ],
    "stray-blank": [
        ("a.txt", "a \nb\n"),
        ("a.txt", "a\n\tb\n"),
        ("a.txt", "a\n \nb\n"),
        ("a.txt", "a\u00a0\n"),
        ("a.yaml", "- regex: |\n    a+\n", "--key", "regex"),
    ],
    "title": [
        ("a.txt", "Pattern\na+\n"),
        ("a.txt", "Routes of the shop\n/a/b+\n"),
        ("a.txt", "routes in use\n\n/a\n"),
        ("a.txt", "Shop\n====\n/a\n"),
    ],
    "pasted": [("a.txt", '"a+",\n"b+",\n'), ("a.txt", "x\n/^a/\n")],
    "search-differs": [
        ("a.txt", "^/api/\n^/api/v2/\n"),
        ("a.txt", "\\.png$\n/img/a\\.png$\n"),
        ("a.json", '["^a", "^ab"]'),
    ],
    "lazy-in-scanner": [("a.rules", 'STRING ".*?"\n'), ("a.rules", "%define D <.+?>\nA {D}\n")],
    "boolean-operator": [
        ("a.rules", "A x=1&y=2\n"),
        ("a.rules", "A \\w+=\\d+&id\n"),
        ("a.rules", "A /~\\w+\n"),
    ],
    "unordered": [("a.json", '{"a": {"p": "x"}, "b": {"p": "x"}}', "--key", "p")],
    "no-flags": [("a.json", '[{"p": "x"}]', "--key", "p", "--flags-key", "f")],
    "not-a-pattern": [("a.json", '[{"p": "x"}, {"p": null}]', "--key", "p")],
    None: [
        ("a.txt", "#[0-9a-f]{6}\n#fff\n"),
        ("a.txt", "/users/\n/about/\n"),
        ("a.txt", "Firefox\nChrome\n"),
        ("a.txt", "Host: .*\nAccept: .*\n"),
        ("a.txt", "a\\ \n[ ]b\n"),
        ("a.txt", "# people\n a  # one\n", "--comments"),
        ("a.txt", "^/api/\n^/api/v2/\n", "--full"),
        ("a.txt", "^/api/v2/\n^/api/\n"),
        ("a.txt", "a\nab\n"),
        ("a.csv", "a+\nb+\n", "--input-format", "list"),
        ("a.rules", "NAME [a-z]+&~(if|else)\nSHORT [a-z]+&.{1,3}\nAND \\&\\&\n"),
        ("a.rules", 'STRING ".*?"\n', "--search"),
    ],
}


class Warnings(CommandTest):
    def codes(self, *arguments):
        reply = json.loads(run("--json", *arguments, cwd=self.folder).out)
        self.assertNotIn("error", reply)
        return {warning["code"] for warning in reply.get("warnings", [])}

    def check(self, code, *arguments):
        with self.subTest(code=code, arguments=arguments):
            if code:
                self.assertIn(code, self.codes(*arguments))
            else:
                self.assertEqual(self.codes(*arguments), set())

    def test_commands(self):
        for code, lines in COMMANDS.items():
            for line in lines.strip().splitlines():
                self.check(code, *shlex.split(line))

    def test_files(self):
        for code, files in FILES.items():
            for name, contents, *options in files:
                with self.subTest(contents=contents):
                    self.check(code, "audit", *options, "-f", self.file(name, contents))

    def test_actions_that_change_the_tokens(self):
        text = self.file("in.txt", "a")
        for action, code in [
            ("BEGIN S;", "actions-not-run"),
            ("{ if (x)\n yyless (0); }", "actions-not-run"),
            ("|\nb unput('c');", "actions-not-run"),
            ('{ input = 1; puts("BEGIN"); /* yymore() */ }', None),
        ]:
            rules = self.file("a.l", f"%s S\n%%\na {action}\n")
            self.check(code, "scan", "-c", "-f", rules, text)

    def test_the_witness_of_a_search_is_true(self):
        reply = self.json(0, "subset", "ab", r"\bab\b")
        word = json.loads(re.search('".*"', reply["warnings"][0]["message"])[0])
        self.assertTrue(re.search("ab", word) and not re.search(r"\bab\b", word))

    def test_a_hard_second_question_is_given_up(self):
        hard = "(?<=a[ab]{40})(?<=b[ab]{39})(?<!a[ab]{20}b[ab]{19})(?<!a[ab]{20}a[ab]{19})"
        self.assertEqual(self.json(0, "empty", hard), {"answer": True})

    def test_the_manual_lists_every_code(self):
        in_source = set()
        for folder in "src", "report", "cli":
            for path in (PROJECT / folder).rglob("*.c"):
                calls = r"(?:rp_warn|rp_warn_at|WARN_SINCE|DOUBT|rp_job_warn)\(\s*[^,;]+,\s*"
                in_source |= set(re.findall(calls + r'"([a-z0-9-]+)"', path.read_text("utf-8")))
        manual = (PROJECT / "docs/warnings.md").read_text("utf-8")
        self.assertGreater(len(in_source), 30)
        self.assertEqual(in_source - set(re.findall(r"^\| `([a-z0-9-]+)`", manual, re.M)), set())


if __name__ == "__main__":
    unittest.main()
