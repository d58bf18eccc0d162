"""Warnings as data, --strict and --no-warnings."""

import json
import os
import unittest

from command import CommandTest

WARY = "tests/reprove-wary"


def codes(answer):
    return [warning["code"] for warning in answer.get("warnings", [])]


class Warnings(CommandTest):
    def setUp(self):
        super().setUp()
        self.file("a.rules", "A a+\nB b # c\n")
        self.file("plain.rules", "A [^z]\n")
        self.file("crlf.txt", "ab\r\n")
        self.file("latin.txt", b"\xe9a\n")
        self.file("utf16.txt", "a".encode("utf-16"))

    def expect(self, status, *arguments, **options):
        return super().expect(status, *arguments, cwd=self.folder, **options)

    def test_every_command_can_list_refuse_or_skip_them(self):
        for status, code, arguments in [
            (1, "comment", ["empty", "-f", "a.rules"]),
            (0, "comment", ["compile", "-f", "a.rules"]),
            (0, "comment", ["compile", "--steps", "-f", "a.rules"]),
            (0, "comment", ["words", "-f", "a.rules"]),
            (0, "comment", ["audit", "-j2", "--verify", "-f", "a.rules"]),
            (0, "comment", ["lex", "-f", "a.rules", "-o", "a.c"]),
            (1, "outside-alphabet", ["match", "--tree", "--alphabet=a", "a", "b"]),
            (1, "file-as-pattern", ["empty", "a.rules"]),
            (1, "text-line-ends", ["grep", "b$", "crlf.txt"]),
            (0, "text-encoding", ["grep", "a", "latin.txt"]),
            (0, "text-encoding", ["scan", "-f", "plain.rules", "utf16.txt"]),
        ]:
            with self.subTest(arguments):
                answer = self.json(status, *arguments)
                self.assertEqual(codes(answer), [code])
                message = answer.pop("warnings")[0]["message"]
                self.assertEqual(self.expect(status, *arguments).err.count(message), 1)

                done = self.expect(status, "--json", "--strict", "--no-warnings", *arguments)
                self.assertEqual((json.loads(done.out), done.err), (answer, ""))

                done = self.expect(2, "--no-warnings", "--strict", *arguments)
                self.assertEqual(done.out, "")
                self.assertIn(f"error: {message}", done.err)
                self.expect(2, "-q", "--strict", *arguments)
                refusal = self.json(2, "--strict", *arguments)
                self.assertEqual(list(refusal), ["error", "warnings"])
                self.assertEqual(refusal["error"], {"kind": "usage", **refusal["warnings"][0]})

    def test_a_warning_has_its_place(self):
        (warning,) = self.json(1, "equiv", "a", "-f", "a.rules")["warnings"]
        place = [warning[key] for key in ("operand", "file", "line")]
        self.assertEqual(place, [2, "a.rules", 2])
        self.assertIn("#", "B b # c"[warning["offset"]:][:warning["length"]])

    def test_an_error_keeps_the_warnings_before_it(self):
        self.assertEqual(codes(self.json(2, "equiv", "-f", "a.rules", "(")), ["comment"])

    def test_an_automaton_with_warnings_can_be_read_again(self):
        self.file("a.json", self.expect(0, "compile", "--json", "-f", "a.rules").out)
        self.expect(0, "equiv", "-f", "a.json", "-f", "a.rules")

    def test_strict_replaces_no_file(self):
        old = self.file("old.txt", "old")
        before = os.listdir(self.folder)
        self.expect(2, "compile", "--strict", "-f", "a.rules", "-o", old)
        self.expect(2, "regex", "--strict", "--to-dialect=ere", r"a\n", "--proof", old)
        self.expect(2, "equiv", "--strict", "a", "a", "--proof", old, program=WARY)
        self.assertEqual((old.read_text(), os.listdir(self.folder)), ("old", before))
        self.expect(0, "compile", "--strict", "a", "-o", old)

    def test_the_terminal_gets_a_few_and_a_count(self):
        self.file("many.rules", "A a # b\n" * 3000)
        done = self.expect(1, "empty", "--json", "-f", "many.rules")
        lines = [warning["line"] for warning in json.loads(done.out)["warnings"]]
        self.assertEqual(lines, list(range(1, 3001)))
        self.assertEqual(done.err.count("warning: "), 6)
        self.assertIn("2995 more of this kind (comment)", done.err)

    def test_those_beyond_the_memory_are_counted(self):
        self.file("many.rules", "A a # b\n" * 3000)
        answer = self.json(1, "empty", "--max-memory=3M", "-f", "many.rules")
        self.assertEqual(len(answer["warnings"]) + answer["more_warnings"], 3000)

    def test_batch_passes_the_options_on(self):
        question = ["empty", "-f", "a.rules"]
        lines = [question, [*question, "--strict"], [*question, "--no-warnings"]]
        text = "".join(json.dumps(line) + "\n" for line in lines).encode()
        warned, refused, silent = (False, ["comment"]), (True, ["comment"]), (False, [])
        for options, first in ([], warned), (["--strict"], refused), (["--no-warnings"], silent):
            printed = self.expect(0, "batch", *options, stdin=text).out
            answers = map(json.loads, printed.splitlines())
            self.assertEqual(
                [("error" in answer, codes(answer)) for answer in answers], [first, refused, silent]
            )

    def test_a_warning_from_the_question_itself_comes_once(self):
        (warning,) = self.json(1, "equiv", "a", "xyz", program=WARY)["warnings"]
        self.assertEqual((warning["operand"], warning["offset"]), (2, 1))
        (warning,) = self.json(1, "equiv", "a", "b", program=WARY)["warnings"]
        self.assertNotIn("operand", warning)

    def test_no_warnings_tells_the_engine_not_to_look(self):
        """If nobody listens, the wary engine calls any two patterns equivalent."""
        self.expect(0, "equiv", "--no-warnings", "a", "b", program=WARY)


if __name__ == "__main__":
    unittest.main()
