"""reprove batch."""

import json
import socket
import subprocess
import unittest

from command import BUILD, CommandTest


def lines_of(questions):
    return "".join(json.dumps(question) + "\n" for question in questions).encode()


class Batch(CommandTest):
    def answers(self, text, *options):
        done = self.expect(0, "batch", *options, stdin=text)
        self.assertEqual(done.err, "")
        return [json.loads(line) for line in done.stdout.split(b"\n")[:-1]]

    def test_a_line_gets_what_the_command_prints(self):
        questions = [
            ["equiv", "a|b", "-d", "math", "a"],
            ["compile", "--stats", "a*b"],
            ["compile", "ab"],
            ["match", "é\u2028", "é\u2028"],
            ["empty", "("],
            ["empty", "-q", "a"],
        ]
        for question, answer in zip(questions, self.answers(lines_of(questions)), strict=True):
            alone = subprocess.run(
                [
                    BUILD / "reprove",
                    "--json",
                    *(part for part in question if part != "-q"),
                ],
                capture_output=True,
            )
            self.assertEqual(answer, json.loads(alone.stdout))

    def test_a_bad_line_does_not_stop_it(self):
        bad = [
            b"[",
            b"{}",
            b'["empty", 1]',
            b"[]",
            b'["batch"]',
            b'["--help"]',
            b'["empty", "\xff"]',
            b'["empty", "-f", "-"]',
            b'["empty", "-f", "a\\u0000b"]',
            b'["empty\\u0000", "a"]',
            b'["solve", "/dev/null\\u0000"]',
            b'["empty", "a", "--proof", "-"]',
        ]
        answers = self.answers(b"\n".join([*bad, b'["match", "a\\u0000b", "a\\u0000b"]']))
        self.assertEqual(["error" in answer for answer in answers], [True] * len(bad) + [False])
        self.assertEqual(answers[-3]["error"]["kind"], "usage")
        self.assertEqual(answers[-1], {"answer": True})

    def test_input_as_people_save_it(self):
        text = '["match", "é😀", "é😀"]\n\n ["empty", "ж"]'
        expected = [{"answer": True}, {"answer": False, "witness": "ж", "shortest": True}]
        for encoding in "utf-8", "utf-16-le", "utf-16-be":
            for mark in "", "\ufeff":
                for line_end in "\n", "\r\n", "\r":
                    saved = (mark + text.replace("\n", line_end)).encode(encoding)
                    self.assertEqual(self.answers(saved), expected, saved)
        long = ["match", "😀*", "😀" * 50_000]
        saved = json.dumps(long, ensure_ascii=False).encode("utf-16")
        self.assertEqual(self.answers(saved), [{"answer": True}])
        (answer,) = self.answers('["empty", "é"]'.encode("latin-1"))
        self.assertIn("not valid UTF-8", answer["error"]["message"])

    def test_its_alphabet_is_the_default_of_each_line(self):
        for option in "--bytes", "--alphabet=a":
            answers = self.answers(lines_of([["empty", r"[^\x00-\xff]"]]), option)
            self.assertEqual(answers, [{"answer": True}])

    def test_a_mark_that_comes_in_pieces(self):
        for encoding in "utf-8-sig", "utf-16", "utf-16-le":
            # A packet socket gives one piece to each read.
            ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
            with ours, theirs:
                for byte in '["match","a","a"]'.encode(encoding):
                    ours.send(bytes([byte]))
                ours.shutdown(socket.SHUT_WR)
                printed = subprocess.check_output([BUILD / "reprove", "batch"], stdin=theirs)
            self.assertEqual(json.loads(printed), {"answer": True})

    def test_a_line_counts_against_the_memory_limit(self):
        self.assertIn("limit", self.expect(3, "batch", "--max-memory=1M", stdin=b"[" * 2**21).err)

    def test_warnings_name_their_question(self):
        path = str(self.file("parity.txt", "@NFA-explicit\n"))
        questions = lines_of([["empty", "a"], ["empty", "-f", path]])
        self.assertRegex(
            self.expect(0, "batch", "-j2", stdin=questions).err, r"^question 2:\n.*warning: .*Mata"
        )
        self.assertEqual(self.expect(0, "batch", "-q", stdin=questions).err, "")

    def test_limits_are_for_each_line(self):
        huge = ["compile", "--stats", "[ab]*a[ab]{14}"]
        answers = self.answers(lines_of([huge, [*huge, "--max-memory=1G"]]), "--max-memory=200K")
        self.assertEqual((answers[0]["error"]["kind"], answers[1]["states"]), ("limit", 32768))

    def test_threads_give_the_same_output(self):
        questions = [["compile", "--stats", "[ab]*a[ab]{16}"]]
        questions += [["subset", f"a{{{i % 50}}}", f"(a{{{i % 7 + 1}}})*"] for i in range(6000)]
        self.assertEqual(
            self.answers(lines_of(questions), "-j3"), self.answers(lines_of(questions))
        )

    def test_each_answer_comes_before_the_next_question(self):
        for threads in "-j1", "-j2":
            with subprocess.Popen(
                [BUILD / "reprove", "batch", threads],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                bufsize=0,
            ) as process:
                for word in "a", "b", "a":
                    process.stdin.write(lines_of([["match", "a", word]]))
                    self.assertEqual(json.loads(process.stdout.readline()), {"answer": word == "a"})


if __name__ == "__main__":
    unittest.main()
