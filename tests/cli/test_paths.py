"""No slip with a path loses a file or quietly asks another question."""

import json
import os
import subprocess
import unittest

from command import BUILD, CommandTest, run

RULES = "A a\n"


class Paths(CommandTest):
    def refused(self, cause, *arguments, **options):
        before = {path.name: path.read_bytes() for path in self.folder.iterdir()}
        self.assertIn(cause, self.expect(2, *arguments, cwd=self.folder, **options).err)
        self.assertEqual({path.name: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_a_path_without_its_option(self):
        self.file("r.rules", RULES)
        for command in "audit", "scan", "lex":
            self.refused("with -f", command, "r.rules")
        self.refused("takes no -f", "solve", "-f", "r.rules")
        self.assertIn("put -f before it", run("empty", "r.rules", cwd=self.folder).err)
        for arguments in ["-e", "r.rules"], ["s.rules"]:
            self.assertEqual(run("empty", *arguments, cwd=self.folder).err, "")

    def test_an_output_is_not_an_input(self):
        self.file("r.rules", RULES)
        self.file("text.txt", "a")
        self.refused("is an input", "lex", "-f", "r.rules", "-o", "./r.rules")
        self.refused("is an input", "audit", "-f", "r.rules", "--proof", "r.rules")
        self.refused("is an input", "scan", "-f", "r.rules", "text.txt", "--proof", "text.txt")
        self.refused("is an input", "compile", "-f", "text.txt", "-o", "text.txt")
        path = self.file("a.mata", "@NFA-explicit\n%Initial p\n%Final p q\np a q\nq a p\n")
        self.expect(0, "compile", "-f", path, "-o", path)
        self.assertEqual(self.json(0, "compile", "--stats", "--to=enfa", "-f", path)["states"], 1)

    def test_two_outputs_need_two_files(self):
        self.file("r.rules", RULES)
        self.refused("two results", "lex", "-f", "r.rules", "-o", "k.c", "--header", "./k.c")
        self.refused("two results", "lex", "-f", "r.rules", "-o", "k.c", "--proof", "k.h")
        self.refused("two results", "compile", "a", "-o", "k.dot", "--proof", "k.dot")
        self.expect(0, "compile", "a", "--format=dot", "-o", os.devnull, "--proof", os.devnull)

    def test_a_header_written_by_hand_is_kept(self):
        self.file("r.rules", RULES)
        for _ in range(2):
            self.expect(0, "lex", "-f", "r.rules", "-o", "parser.c", cwd=self.folder)
        self.file("parser.h", "int parse(void);\n")
        self.refused("--header", "lex", "-f", "r.rules", "-o", "parser.c")

    def test_no_output_is_replaced_unless_all_succeed(self):
        for name in "r.rules", "k.c", "k.proof":
            self.file(name, RULES)
        proof = ["--proof", "k.proof"]
        self.refused("class", "compile", "a.", "-o", "k.att", *proof)
        self.refused("cannot write", "compile", "a", "-o", "absent/k.dot", *proof)
        self.refused("cannot write", "lex", "-fr.rules", "-ok.c", "--header=/dev/full", *proof)
        with open("/dev/full", "wb") as full:
            done = subprocess.run(
                [BUILD / "reprove", "equiv", "a", "a", *proof],
                stdout=full,
                stderr=subprocess.PIPE,
                cwd=self.folder,
            )
        self.assertEqual((done.returncode, (self.folder / "k.proof").read_text()), (2, RULES))

    def test_a_line_of_batch_cannot_write_among_the_answers(self):
        done = self.expect(0, "batch", stdin=b'["compile", "a", "--format=dot", "-o/dev/stdout"]')
        self.assertEqual(json.loads(done.out)["error"]["kind"], "usage")

    def test_the_time_limit_covers_waiting_for_input(self):
        reading, writing = os.pipe()
        self.addCleanup(os.close, reading)
        self.addCleanup(os.close, writing)
        rules = self.file("r.rules", RULES)
        for arguments in ["empty", "-f", "-"], ["scan", "-f", rules], ["check", "-"]:
            done = subprocess.run(
                [BUILD / "reprove", *arguments, "--timeout=0.05"],
                stdin=reading,
                capture_output=True,
                timeout=120,
            )
            self.assertEqual(done.returncode, 3)

    def test_the_checker_shows_a_path_as_text(self):
        self.assertNotIn("\x1b", self.expect(2, "a\x1b[31m", program="reprove-check").err)


if __name__ == "__main__":
    unittest.main()
