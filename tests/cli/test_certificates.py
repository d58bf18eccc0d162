"""--proof, --verify and `reprove check`."""

import unittest

from command import CommandTest


class Certificates(CommandTest):
    def certify(self, status, *question):
        path = self.folder / "proof"
        self.expect(status, *question, "--proof", path)
        return path

    def test_every_command_for_yes_and_no(self):
        nfa = self.file("n.mata", "@NFA-explicit\n%Initial p\n%Final q\np a p\np b p\np b q\n")
        questions = [
            (0, "match", "-X", "~(a&b)", "x"),
            (1, "match", "-f", nfa, "ba"),
            (0, "equiv", "-f", nfa, "[ab]*(?<=b)"),
            (1, "equiv", "a", "b"),
            (0, "subset", "a", "a|b"),
            (1, "subset", "a|b", "a"),
            (0, "overlap", "-f", nfa, ".."),
            (1, "overlap", "a", "b"),
            (0, "empty", "a(?<!a)"),
            (1, "empty", "a"),
            (0, "compile", "-f", nfa),
            (0, "compile", "--to", "dfa", "a*b"),
            (0, "compile", "--to", "min", "a*b"),
        ]
        for i, (status, *question) in enumerate(questions):
            with self.subTest(question):
                proof = self.certify(status, *question)
                first = proof.read_bytes()
                self.assertEqual(self.certify(status, *question).read_bytes(), first)
                self.assertIn("verified", self.expect(0, proof, program="reprove-check").out)
                self.assertTrue(self.json(0, "check", proof)["answer"])
                self.expect(0, "check", proof, *question)
                other = self.json(1, "check", proof, *questions[i - 1][1:])
                self.assertIn("another question", other["reason"])

    def test_the_question_includes_its_options(self):
        proof = self.certify(0, "subset", "ab", "a.")
        for question in (
            ["--search", "ab", "a."],
            ["-i", "ab", "a."],
            ["--bytes", "ab", "a."],
            ["--alphabet", "ab", "ab", "a."],
            ["a.", "ab"],
        ):
            self.expect(1, "check", proof, "subset", *question)

    def test_bad_certificates(self):
        text = self.certify(1, "equiv", "a", "b").read_text()
        self.expect(1, "check", self.file("forged", text.replace("answer left", "answer right")))
        self.assertEqual(
            self.json(2, "check", self.file("cut", text[:-1]))["error"]["kind"], "syntax"
        )
        self.assertEqual(self.json(2, "check", self.folder / "none")["error"]["kind"], "io")
        self.expect(
            3, "check", "--max-memory", "300K", self.certify(0, "compile", "[ab]*a[ab]{11}")
        )

    def test_a_certificate_can_be_piped(self):
        self.expect(
            0,
            "-",
            program="reprove-check",
            stdin=self.expect(0, "equiv", "a+", "aa*", "--proof", "-").stdout,
        )

    def test_a_wrong_engine_gives_no_answer(self):
        path = self.folder / "proof"
        done = self.expect(
            2, "subset", "a*", "a", "--verify", "--proof", path, program="tests/reprove-faulty"
        )
        self.assertEqual(done.out, "")
        self.assertIn("REJECTED", done.err)
        self.assertFalse(path.exists())

    def test_half_a_million_states_within_the_default_memory(self):
        self.assertEqual(
            self.json(0, "compile", "--stats", "--verify", "(a|b)*a(a|b){18}")["states"], 524_288
        )


if __name__ == "__main__":
    unittest.main()
