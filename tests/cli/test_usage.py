"""Mistakes get a message that names the cause, and output is never half written."""

import os
import resource
import subprocess
import unittest

from command import BUILD, CommandTest


class Usage(CommandTest):
    def test_usage_errors(self):
        for arguments, message in [
            ([], "no command"),
            (["equv", "a", "a"], "did you mean equiv?"),
            (["equiv", "--serch", "a", "a"], "did you mean --search?"),
            (["equiv", "a"], "too few"),
            (["empty", "a", "b"], "too many"),
            (["empty", "-e", "a", "-e", "b"], "too many"),
            (["equiv", "a", "b", "-i"], "operands after it"),
            (["match", "a", "--search", "a"], "operands after it"),
            (["empty", "-d", "cobol", "a"], "unknown dialect"),
            (["empty", "a", "-d"], "needs a value"),
            (["empty", "--timeout", "soon", "a"], "seconds"),
            (["empty", "--timeout", "nan", "a"], "seconds"),
            (["empty", "--max-memory", "2X", "a"], "size"),
            (["empty", "-j0", "a"], "thread"),
            (["empty", "--stats", "a"], "unknown option"),
            (["empty", "-1"], "put --"),
            (["empty", "--flags", "?", "a"], "flag"),
            (["check"], "too few"),
            (["equiv", "-f", "-", "-f", "-"], "standard input"),
            (["compile", "--to", "nfa", "--complete", "a"], "--complete"),
        ]:
            with self.subTest(arguments):
                done = self.expect(2, *arguments)
                self.assertIn(message, done.err)
                self.assertEqual(done.out, "")
                self.assertEqual(self.json(2, *arguments)["error"]["kind"], "usage")

    def test_errors_show_their_place(self):
        self.assertEqual(
            self.expect(2, "equiv", r"(\w+) \1", "a a").err,
            "error: a back-reference to a group with an unbounded repeat is not supported\n"
            "  (\\w+) \\1\n        ^^\n",
        )
        self.assertTrue(self.expect(2, "empty", "語\x1b)").err.endswith("  語\\x1B)\n        ^\n"))
        error = self.json(2, "empty", "abc)")["error"]
        self.assertEqual((error["kind"], error["offset"]), ("syntax", 3))
        path = self.file("list.txt", "a\n\nb\\C\n")
        self.assertTrue(self.expect(2, "empty", "-f", path).err.startswith(f"{path}:3: error: "))
        error = self.json(2, "empty", "-f", path)["error"]
        self.assertEqual((error["kind"], error["line"]), ("unsupported", 3))
        self.assertEqual(self.json(2, "empty", "-f", self.folder / "none")["error"]["kind"], "io")
        self.assertEqual(self.json(2, "empty", "-f", self.folder)["error"]["kind"], "io")

    def test_a_long_line_is_shown_in_part(self):
        lines = self.expect(2, "empty", "a" * 5000 + ")" + "b" * 5000).err.splitlines()
        self.assertLess(len(lines[1]), 200)
        self.assertEqual(lines[1].index(")"), lines[2].index("^"))

    def test_quiet_and_colour(self):
        self.assertEqual(self.expect(1, "equiv", "-q", "a", "b").out, "")
        self.assertEqual(self.expect(0, "equiv", "a", "a").out, "equivalent\n")
        self.assertIn("\x1b[", self.expect(0, "equiv", "--color", "a", "a").out)
        self.assertNotIn("\x1b[", self.expect(0, "equiv", "--color", "never", "a", "a").out)

    def test_the_word_after_colour_is_its_setting_only_if_it_is_no_operand(self):
        self.assertIn("\x1b[", self.expect(0, "equiv", "--color", "never", "never").out)
        self.assertEqual(self.expect(0, "grep", "--color", "auto", stdin=b"auto\n").out, "auto\n")

    def test_an_unreadable_certificate_has_its_place(self):
        path = self.file("a.proof", "reprove-certificate 1\nalphabet latin")
        error = self.json(2, "check", path)["error"]
        self.assertEqual((error["file"], error["line"]), (str(path), 2))
        self.assertTrue(error["message"].startswith("expected"))

    def test_a_pattern_with_control_characters_gets_a_warning(self):
        done = self.expect(0, "regex", "--to-dialect", "ere", r"a\n")
        self.assertEqual(done.out, "a\n\n")
        self.assertIn("control characters", done.err)

    def test_options_can_be_turned_off_for_a_later_operand(self):
        self.expect(0, "equiv", "-i", "a", "--no-ignore-case", "[aA]")
        self.expect(1, "equiv", "-i", "a", "--no-ignore-case", "a")
        self.expect(0, "equiv", "-X", r"a\&b", "--no-boolean", "a&b")

    def test_a_file_over_bytes_has_its_words_in_bytes(self):
        for name, text in ("a.rules", "%bytes\nA \\xE9"), ("a.l", "%%\n\\xE9 ;\n"):
            self.assertEqual(self.json(1, "empty", "-f", self.file(name, text))["witness"], "\xe9")

    def test_a_file_is_replaced_only_on_success(self):
        path = self.file("old.dot", "old")
        path.chmod(0o640)
        for option in "-o", "--proof":
            self.expect(3, "compile", "--max-memory", "1M", "[ab]*a[ab]{30}", option, path)

        def small_quota():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        done = self.expect(2, "compile", "[ab]*a[ab]{8}", "-o", path, preexec_fn=small_quota)
        self.assertIn("cannot write", done.err)
        self.assertEqual((path.read_text(), os.listdir(self.folder)), ("old", ["old.dot"]))

        link = self.folder / "link.dot"
        link.symlink_to(path)
        self.expect(0, "compile", "a", "-o", link)
        self.assertIn("digraph", path.read_text())
        self.assertEqual(path.stat().st_mode & 0o777, 0o640)

    def test_a_full_disk_is_an_error(self):
        self.expect(2, "equiv", "a", "a", "--proof", "/dev/full")
        for arguments in ["equiv", "a", "a"], ["compile", "[ab]*a[ab]{12}"]:
            with open("/dev/full", "wb") as full:
                done = subprocess.run(
                    [BUILD / "reprove", *arguments], stdout=full, stderr=subprocess.PIPE
                )
            self.assertEqual((done.returncode, done.stderr.count(b"cannot write")), (2, 1))

    def test_a_closed_pipe_is_quiet(self):
        for ignores_the_signal in False, True:
            reading, writing = os.pipe()
            os.close(reading)
            done = subprocess.run(
                [BUILD / "reprove", "compile", "[ab]*a[ab]{12}"],
                stdout=writing,
                stderr=subprocess.PIPE,
                restore_signals=not ignores_the_signal,
            )
            os.close(writing)
            self.assertEqual(done.stderr, b"")


if __name__ == "__main__":
    unittest.main()
