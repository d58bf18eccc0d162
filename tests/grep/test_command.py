"""reprove grep beside GNU grep, and where it goes further."""

import os
import random
import subprocess
import unittest

from command import BUILD, CommandTest, run

PATTERNS = ["ab", "^a", "b$", "^$", "a.*B", "(ab|ba)+ ", "[^ab ]", "a{3}", "x*", "x", r"\bab\b"]


class Grep(CommandTest):
    def same_as_gnu(self, *arguments, stdin=b""):
        ours = run("grep", *arguments, stdin=stdin, cwd=self.folder)
        theirs = subprocess.run(["grep", "-aP", *arguments], input=stdin, cwd=self.folder,
                                capture_output=True, env={**os.environ, "LC_ALL": "C"})
        self.assertTrue((ours.returncode, ours.stdout) == (theirs.returncode, theirs.stdout),
                        f"{arguments}: {ours.returncode} {ours.stdout[:200]} {ours.err}")
        self.assertEqual("error:" in ours.err, bool(theirs.stderr), arguments)

    def test_options_against_gnu_grep(self):
        seeded = random.Random(int(os.environ.get("REPROVE_SEED", "1")))
        for name, size in ("small", 60), ("large", 300000), ("empty", 0), ("odd name", 900):
            self.file(name, bytes(seeded.choices(b"aaabbB  \r\0\n\n", k=size)))
        for _ in range(120):
            options = [f"-{letter}" for letter in "cvxnilq" if seeded.random() < 0.22]
            options += seeded.choice([[], [], ["-H"], ["-h"]])
            files = seeded.sample(["small", "large", "empty", "odd name", "-", "missing"],
                                  seeded.randrange(4))
            arguments = [seeded.choice(PATTERNS), *files]
            for option in options:
                arguments.insert(seeded.randrange(len(arguments) + 1), option)
            self.same_as_gnu(*arguments, stdin=(self.folder / "large").read_bytes()[:150001])

    def test_long_lines_in_little_memory(self):
        text = b"x" * 3000000 + b"a\n" + b"y" * 2000000 + b"\nba\n" + b"z" * 1500000 + b"a"
        expected = b"".join(b"%d:%s\n" % (number, line)
                            for number, line in enumerate(text.split(b"\n"), 1) if b"a" in line)
        for source in self.file("long", text), "-":
            done = self.expect(0, "grep", "--max-memory=1M", "-n", "a$", source, stdin=text)
            self.assertTrue(done.stdout == expected)

    def lines(self, text, *arguments):
        return run("grep", *arguments, stdin=text).stdout

    def test_invalid_utf8_is_read_as_python_replaces_it(self):
        seeded = random.Random(2)
        pool = b"a\0\x80\x8f\x90\x9f\xa0\xbf\xc1\xc2\xdf\xe0\xe1\xed\xef\xf0\xf1\xf4\xf5\xff"
        lines = [bytes(seeded.choices(pool, k=seeded.randrange(6))) for _ in range(20000)]
        text = b"\n".join(lines) + b"\n"
        for pattern, holds in [("^...$", lambda line: len(line) == 3),
                               (r"^[^\x{FFFD}]*$", lambda line: "\ufffd" not in line),
                               (r"[\x{7d0}-\x{1020}]",
                                lambda line: any("\u07d0" <= c <= "\u1020" for c in line))]:
            self.assertTrue(self.lines(text, pattern) == b"".join(
                line + b"\n" for line in lines if holds(line.decode(errors="replace"))), pattern)
        self.assertEqual(self.lines(b"\xe9\n\xc3\xa9\n", "--bytes", r"\xe9"), b"\xe9\n")

    def test_operands(self):
        text = b"xaby\nAB\nab\nba\nb\n"
        automaton = self.file("ab.att", "0 1 a\n1 2 b\n2\n")
        for arguments, expected in [
                (["-f", automaton], b"xaby\nab\n"), (["-f", automaton, "-xi"], b"AB\nab\n"),
                (["-e", "y", "-d", "literal", "-e", "A"], b"xaby\nAB\n"),
                (["-f", automaton, "-e", "^b$", "-x"], b"ab\nb\n"),
                (["-f", self.file("list", "y\r\nba\r\n")], b"xaby\nba\n"),
                (["-f", self.file("none", "")], b""), (["-Xx", ".*a.*&~(.*b)"], b"xaby\nba\n"),
                (["-d", "math", "b.+a.a"], b"ba\n"), (["--alphabet", "ab", "^.."], b"ab\nba\n")]:
            self.assertEqual(self.lines(text, *arguments), expected, arguments)
        named = self.file("named.att", "0 1 ab\n1\n")
        self.assertIn("named symbols", self.expect(2, "grep", "-f", named).err)

    def test_json(self):
        path = self.file("text", b'no\n"a\xff\n')
        found = self.json(0, "grep", "--no-warnings", "a", path)
        self.assertEqual(found, {"answer": True, "count": 1, "lines": [
            {"file": str(path), "line": 2, "text": '"a\ufffd'}]})
        self.assertEqual(self.json(1, "grep", "--no-warnings", "-c", "x", path),
                         {"answer": False, "count": 0, "files": [{"file": str(path), "count": 0}]})
        self.assertEqual(self.json(2, "grep", "a", path, self.folder)["error"]["kind"], "io")

    def start(self, *arguments):
        process = subprocess.Popen([BUILD / "reprove", "grep", *arguments], bufsize=0,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.DEVNULL)
        self.addCleanup(process.communicate)
        return process

    def test_pipe_that_stays_open(self):
        following = self.start("--timeout=60", "a")
        following.stdin.write(b"b\na\n")
        self.assertEqual(following.stdout.readline(), b"a\n")
        quiet = self.start("-q", "a")
        quiet.stdin.write(b"a\n")
        self.assertEqual(quiet.wait(60), 0)
        self.assertEqual(self.start("--timeout=0.1", "a").wait(60), 3)

    def test_bad_output(self):
        path = self.file("text", "a\n")
        for output, cause in (path, b"also the output"), ("/dev/full", b"cannot write"):
            with open(output, "ab") as stream:
                done = subprocess.run([BUILD / "reprove", "grep", "a", path],
                                      stdout=stream, stderr=subprocess.PIPE, timeout=60)
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)

    def test_a_byte_order_mark_says_how_the_text_is_encoded(self):
        long = "a" + "😀é" * 70_000
        text = f"ab\nb\n{long}\naж"
        for encoding in "utf-8", "utf-16-le", "utf-16-be":
            saved = ("\ufeff" + text).encode(encoding)
            for source in [self.file("text", saved)], []:
                done = self.expect(0, "grep", "-n", "^a", *source, stdin=saved)
                self.assertEqual(done.out, f"1:ab\n3:{long}\n4:aж\n")
            self.expect(1, "grep", "--bytes", "^ab", stdin=saved)
        for broken in b"\x00\xd8", b"\x00\xdc", b"a":
            self.expect(0, "grep", "-x", r"a\x{FFFD}", stdin=b"\xff\xfea\0" + broken)

    def test_another_encoding_gets_a_warning(self):
        late = b"\n" * 200_000 + "é\n".encode("latin-1")
        self.assertRegex(self.expect(1, "grep", "é", stdin=late).err, ":200001: .*UTF-8.*--bytes")
        self.assertIn("UTF-16", self.expect(1, "grep", "ab", stdin="ab".encode("utf-16-be")).err)
        self.assertEqual(self.expect(1, "grep", "é", stdin="語".encode() * 200_000).err, "")

    def test_a_whole_line_stays_within_the_alphabet_of_a_search(self):
        files = self.file("a.txt", "5\n"), self.file("a.att", "0 1 5\n1\n")
        for operand in ["5"], *(["-f", path] for path in files):
            done = self.expect(0, "grep", "-x", "--search", "-dmath", *operand, stdin=b"5a\n55\n")
            self.assertEqual(done.out, "55\n")

    def test_a_rule_keeps_its_anchor(self):
        for name, text in ("a.rules", "A ^foo\n"), ("a.l", "%%\n^foo ;\n"):
            done = self.expect(0, "grep", "-f", self.file(name, text), stdin=b"foo\nxfoo\n")
            self.assertEqual(done.out, "foo\n")

    def test_crlf_gets_a_warning_where_it_hides_a_match(self):
        for status, arguments in (1, ["a$"]), (1, ["-x", "a"]), (0, ["a"]), (0, [r"a\r?$"]):
            done = self.expect(status, "grep", *arguments, stdin=b"a\r\n")
            self.assertEqual("CRLF" in done.err, status == 1)


if __name__ == "__main__":
    unittest.main()
