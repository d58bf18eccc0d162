"""Every kind of file gives the clean file's answer, however it was saved and whatever its name."""

import unittest

from command import CommandTest, run
from samples import needs_libraries


def written(*arguments):
    return run(*arguments).out


def ways_to_save(text):
    yield "byte-order mark", text.encode("utf-8-sig")
    yield "UTF-16", text.encode("utf-16")
    yield "UTF-16, big-endian", ("\ufeff" + text).encode("utf-16-be")
    yield "UTF-16 with CRLF", text.replace("\n", "\r\n").encode("utf-16")
    yield "CRLF", text.replace("\n", "\r\n").encode()
    yield "no final newline", text.rstrip("\n").encode()
    yield "empty lines", (text.replace("\n", "\n\n") + "\n").encode()


class Saving(CommandTest):
    def assert_robust(self, extension, text, *command):
        clean = self.expect(0, *command, self.file(f"clean.{extension}", text))
        self.assertEqual(clean.err, "")
        (self.folder / "Mes données").mkdir()
        for way, contents in ways_to_save(text):
            with self.subTest(way):
                path = self.file(f"Mes données/é 1.{extension.upper()}", contents)
                done = self.expect(0, *command, path)
                self.assertEqual((done.out, done.err), (clean.out, ""))

    def assert_names_bad_line(self, extension, text, *command):
        line = text[: text.index("é")].count("\n") + 1
        done = self.expect(2, *command, self.file(f"old.{extension}", text.encode("latin-1")))
        self.assertRegex(done.err, rf"old\.{extension}:{line}: error: .*not valid UTF-8; convert")

    def check(self, extension, text, *command):
        command = command or ["equiv", "a|é+", "-f"]
        self.assert_robust(extension, text, *command)
        self.assert_names_bad_line(extension, text, *command)

    def check_automaton(self, extension):
        self.check(extension, written("compile", "a|é+", "--format", extension))

    def test_list(self):
        self.check("txt", "a\né+\n")

    def test_rules(self):
        self.check("rules", "# two rules\nA a\nE é+\n")

    def test_flex(self):
        self.assert_robust("l", "%%\na ;\n(é)+ ;\n", "equiv", "--bytes", "a|(é)+", "-f")

    def test_mata(self):
        self.check_automaton("mata")

    def test_att(self):
        self.check_automaton("att")

    @needs_libraries
    def test_jflap(self):
        self.check_automaton("jff")

    @needs_libraries
    def test_json(self):
        self.check_automaton("json")

    def test_smt(self):
        self.assert_robust("smt2", "; é\n(declare-const x String)\n(check-sat)\n", "solve")

    def test_certificate(self):
        proof = written("equiv", "é+", "éé*", "--proof", "-")
        self.assert_robust("proof", proof, "check")
        done = self.expect(2, "check", self.file("old.proof", proof.replace("\n", "\r")))
        self.assertIn("must end in LF or CRLF", done.err)

    def test_another_kind_of_file_is_not_taken_for_a_list_in_silence(self):
        kinds = {name: written("compile", "a", "--format", name) for name in ("jff", "mata")}
        kinds.update(flex="%option noyywrap\n%%\na ;\n", rules="%skip A\nA a\n")
        for name, text in kinds.items():
            for command in "empty", "audit":
                done = run(command, "-d", "literal", "-f", self.file("list.txt", text))
                self.assertIn(f"--input-format {name}", done.err)

    def test_a_witness_shows_the_spaces_that_decide(self):
        for text, shown in ("a \n", '"a "'), ("a\u00a0\n", r'"a\u{A0}"'), ("a\t\n", r'"a\t"'):
            self.assertIn(shown, self.expect(1, "subset", "-f", self.file("a.txt", text), "a").out)


if __name__ == "__main__":
    unittest.main()
