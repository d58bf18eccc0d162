"""`scan` and `lex` as their users meet them."""

import unittest

from command import CommandTest, run

WORDS = "%skip SPACE\nIF if\nWORD \\pL+\nNUMBER \\d+\nNUMBER \\d+\\.\\d+\nSPACE [ \\n]+\n"
STRINGS = '%x S\nWORD [a-z]+\nQUOTE->S "\n<S>TEXT [^"]+\n<S>QUOTE->INITIAL "\n'


class Scan(CommandTest):
    def scan(self, status, rules, text, *options, name="r.rules"):
        return self.expect(status, "scan", "-f", self.file(name, rules), self.file("in", text),
                           *options)

    def test_longest_match_then_earliest_rule(self):
        self.assertEqual(self.scan(0, WORDS, "if iffé 1.5\n").out,
                         "IF\t0\t2\nWORD\t3\t8\nNUMBER\t9\t12\n")
        self.assertEqual(self.scan(0, WORDS, "if ", "--all").out, "IF\t0\t2\nSPACE\t2\t3\n")
        self.assertEqual(self.scan(0, WORDS, "").out, "")

    def test_counts(self):
        self.assertEqual(self.scan(0, WORDS, "1 2.5 x", "-c").out,
                         "IF\t0\nWORD\t1\nNUMBER\t2\nSPACE\t2\n")

    def test_the_rest_is_reported_with_its_place(self):
        done = self.scan(1, WORDS, "a\néé 1.\x1b\nb")
        self.assertEqual(done.out, "WORD\t0\t1\nWORD\t2\t6\nNUMBER\t7\t8\n")
        self.assertIn('in:2:5: no rule matches at byte 8: ".\\x1B"\n', done.err)
        self.assertEqual(self.scan(1, WORDS, "?", "-q").err, "")

    def test_no_token_is_empty(self):
        self.assertEqual(self.scan(1, "A a*\n", "aab").out, "A\t0\t2\n")
        self.assertEqual(self.scan(1, "A a*(?=b)\n", "aab").out, "A\t0\t2\n")

    def test_json(self):
        rules = self.file("r.rules", WORDS)
        self.assertEqual(self.json(1, "scan", "-f", rules, stdin=b"a\n?"),
                         {"tokens": [{"name": "WORD", "start": 0, "end": 1}], "answer": False,
                          "rest": {"offset": 2, "line": 2, "column": 1}})
        self.assertEqual(self.json(0, "scan", "-c", "-f", rules, stdin=b"if"),
                         {"counts": {"IF": 1, "WORD": 0, "NUMBER": 0, "SPACE": 0}, "answer": True})
        self.assertEqual(self.json(2, "scan", "-f", rules, self.folder)["error"]["kind"], "io")

    def test_a_pipe_longer_than_the_memory_limit(self):
        done = self.expect(1, "scan", "-c", "--max-memory", "2M", "-f",
                           self.file("r.rules", "W [a-zé]+\nS \\s\n"),
                           stdin="abé cd\n".encode() * 500_000 + "é ?".encode())
        self.assertEqual(done.out, "W\t1000001\nS\t1000001\n")
        self.assertIn("<stdin>:500001:3: ", done.err)

    def test_limits(self):
        self.scan(3, "A a+\n", "a" * 3_000_000, "--max-memory", "1M")
        self.scan(3, "A [ab]*a[ab]{30}\n", "a", "--max-memory", "4M")

    def test_a_byte_order_mark_is_no_token(self):
        for options in [], ["--verify"]:
            done = self.scan(0, "A é+", "éé".encode("utf-8-sig"), *options)
            self.assertEqual((done.out, done.err), ("A\t3\t7\n", ""))
            done = self.scan(0, "A é+", "éé".encode("utf-16"), *options)
            self.assertEqual(done.out, "A\t0\t4\n")
            self.assertIn("offsets are those of the same text in UTF-8", done.err)
        self.assertIn("byte-order", self.scan(1, "%bytes\nA a", "a".encode("utf-8-sig")).err)

    def test_the_cause_is_named_for_input_as_people_save_it(self):
        for text, cause in [("a b".encode("utf-16-le"), "UTF-16"),
                            (b"a\r\nb", "CRLF"), (b"caf\xe9 au lait", "byte 3 is not valid UTF-8")]:
            self.assertIn(cause, self.scan(1, WORDS, text).err)
        self.assertIn("byte 4 is not valid", self.scan(1, 'S "[^"]*"\n', b'"caf\xe9 noir"').err)
        self.assertEqual(self.scan(0, "A .\n", b"\xe9\0", "--bytes").out, "A\t0\t1\nA\t1\t2\n")

    def test_flex_files(self):
        rules = "%x S\n%%\n^a ;\na$ ;\n[a-z]+/[ ]*\\( ;\n.|\\n ;\n<S>.+ ;\n"
        self.assertEqual(self.scan(0, rules, "aa\nf (", name="r.l").out,
                         "1\t0\t1\n2\t1\t2\n4\t2\t3\n3\t3\t4\n4\t4\t5\n4\t5\t6\n")
        self.assertEqual(self.scan(0, rules, "aa", "--mode", "S", name="r.l").out, "5\t0\t2\n")
        self.assertIn("no mode called", self.scan(2, rules, "", "--mode", "T", name="r.l").err)
        self.assertIn("REJECT", self.scan(0, "%%\na REJECT;\n", "a", name="r.l").err)

    def test_look_around_must_stay_inside_the_token(self):
        for pattern, side in [("if\\b", "after"), ("\\bif", "before"), ("^a", "before"),
                              ("a$", "after"), ("(?!ab)a+", "after"), ("a(?<!ba)", "before"),
                              ("(?=..x)a", "after"), ("(?<=b)a|c", "before")]:
            self.assertRegex(self.scan(2, f"x\n{pattern}\n", "a", name="list").err,
                             f"list:2: error: rule 2: .* {side} the token")
        inside = '/\\*(?:(?!\\*/).)*\\*/\n".*(?<!\\\\)"\na\\b-\n'
        self.assertEqual(self.scan(0, inside, '/**/a-"\\""/***/', "--verify", name="list").out,
                         "1\t0\t4\n3\t4\t6\n2\t6\t10\n1\t10\t15\n")

    def test_tokens_with_references_and_atomic_groups(self):
        rules = "TEXT (['`]).*\\1\nPAIR (?>a|b)c\nOTHER .\n"
        self.assertEqual(self.scan(0, rules, "'`x'bc`").out,
                         "TEXT\t0\t4\nPAIR\t4\t6\nOTHER\t6\t7\n")

    def test_refusals(self):
        for rules, cause in [("A a\nB (a+)\\1\n", "back-reference"),
                             ("A a\nB a*+a?\n", "possessive"),
                             ("A a\nB (?>a|ab)c\n", "atomic"),
                             ("%define D a++\nB {D}b\n", "possessive"),
                             ("A a\nB ([ab])\\1(?=c)\n", "reference"),
                             ("A a\nB a+(?=a*b)\n", "trailing context")]:
            path = self.file("r.rules", rules)
            for command in ("scan", "lex"):
                self.assertRegex(self.expect(2, command, "-f", path).err,
                                 f"r.rules:2: error: rule B: .*{cause}")
        self.assertIn("search", self.expect(2, "scan", "--search", "-e", "a").err)


class Certificates(CommandTest):
    def test_a_certificate_is_about_its_rules_text_and_mode(self):
        rules, proof = self.file("r.rules", STRINGS), self.folder / "proof"
        text = self.file("in", b'a b"c"d\xff')
        question = ["scan", "--mode", "S", "-f", rules, text]
        self.assertEqual(self.expect(1, *question, "--proof", proof).out,
                         self.expect(1, *question).out)
        self.assertIn("tokens number 5", self.expect(0, "check", proof, *question).out)
        self.expect(1, "check", proof, "scan", "-f", rules, text)
        self.expect(1, "check", proof, *question[:-1], self.file("other", b'a b"c"d\xfe'))
        forged = self.file("forged", proof.read_text().replace("token 3 1", "token 2 1\ntoken 3 1"))
        self.assertIn("longer match", self.expect(1, "check", forged).out)

    def test_lex(self):
        rules, proof = self.file("r.rules", STRINGS + "HASH ^#\n"), self.folder / "proof"
        self.expect(0, "lex", "-f", rules, "-o", self.folder / "a.c", "--proof", proof)
        self.expect(0, "check", proof, "lex", "-f", rules, "-o", self.folder / "b.c")
        self.assertFalse((self.folder / "b.c").exists())
        self.expect(1, "check", proof, "lex", "-f", self.file("s.rules", STRINGS))

    def test_rules_and_modes_that_match_nothing(self):
        rules = self.file("r.rules", "%x EMPTY\nNEVER a&b\nA->EMPTY a\n")
        self.assertEqual(self.expect(1, "scan", "-f", rules, "--verify", stdin=b"aa").out,
                         "A\t0\t1\n")

    def test_what_cannot_be_certified_is_refused(self):
        proof = self.folder / "proof"
        for command, rules, cause in [("scan", "A a(?=b)\n", "trailing context"),
                                      ("lex", "A a(?=b)\n", "trailing context"),
                                      ("scan", "A ^a\n", "start of a line")]:
            done = self.expect(2, command, "-f", self.file("r.rules", rules), "--proof", proof)
            self.assertIn(cause, done.err)
            self.assertFalse(proof.exists())


class Lex(CommandTest):
    def test_files_and_prefixes(self):
        rules = self.file("r.rules", WORDS)
        for name, prefix in [("my-words.yy", "my_words"), ('1 "é"', "lexer")]:
            source, header = self.folder / f"{name}.c", self.folder / f"{name}.h"
            self.assertEqual(self.json(0, "lex", "-f", rules, "-o", source),
                             {"source": str(source), "header": str(header)})
            self.assertIn(f"int {prefix}_next(", header.read_text())
            self.assertTrue(source.read_text().startswith(header.read_text()))
        self.assertIn("X_RULE_IF = 1", self.expect(0, "lex", "-f", rules, "--prefix", "x").out)
        self.expect(2, "lex", "-f", rules, "--prefix", "x;y")
        self.expect(2, "lex", "-f", rules, "--json")

    def test_a_failure_leaves_old_files(self):
        old = self.file("old.c", "old")
        self.expect(2, "lex", "-f", self.file("r.rules", "A (a+)\\1\n"), "-o", old)
        self.expect(2, "lex", "-f", self.file("r.rules", WORDS), "-o", old, "--header",
                    self.folder / "missing" / "old.h")
        self.assertEqual(old.read_text(), "old")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["old.c", "r.rules"])

    def test_the_same_rules_give_the_same_file(self):
        first, second = (run("lex", "-f", self.file(f"{n}.rules", WORDS)).out for n in "ab")
        self.assertTrue(first and first == second)


if __name__ == "__main__":
    unittest.main()
