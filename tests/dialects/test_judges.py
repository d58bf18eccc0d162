"""Checks that the judges themselves keep to the protocol in judge.h."""

import os
import unittest
from pathlib import Path

import judges

BUILD = Path(os.environ["REPROVE_BUILD"])
ROUTES = {"express": "/é/:a/:b", "starlette": "/é/{a}/{b}", "django": "/é/<a>/<b>"}
FLAGS = {"javascript": "u"}
BACKTRACKING = ("javascript", "python@3.14", "ruby")


class Judges(unittest.TestCase):
    def check_patterns(self, judge: judges.Judge, flags: str) -> None:
        def find(command, pattern, offset):
            return judge.ask(command, pattern, flags, offset).matches()

        judge.set_words(["😀ab", "ab", "abab", ""])
        verdicts = [judge.ask(mode, "a|ab", flags).text for mode in ("full", "start", "search")]
        self.assertEqual(verdicts, ["0100", "0110", "1110"])
        self.assertEqual(judge.ask("full", "(", flags).kind, "syntax")
        self.assertEqual(find("find", "(x)?a(b)", 1),
                         [[(1, 3), None, (2, 3)], None, [(2, 4), None, (3, 4)], None])
        self.assertEqual(find("find", "(😀)|(x)", 0), [[(0, 1), (0, 1), None], None, None, None])
        self.assertEqual(find("find-at", "ab", 1), [[(1, 3)], None, None, None])
        self.assertEqual(find("find-at", "ab", 0), [None, [(0, 2)], [(0, 2)], None])
        self.assertEqual(find("find", "x*", 3), [[(3, 3)], None, [(3, 3)], None])
        judge.set_words(["ab"])
        for command in "find", "find-at":
            self.assertEqual(find(command, r"^b|\bb", 1), [None])
            self.assertEqual(find(command, r"\Bb", 1), [[(1, 2)]])
        judge.set_words(["😀aéaa"])
        self.assertEqual(find("every", "(a)+", 0), [[(1, 2)], [(3, 5)]])

    def check_routes(self, judge: judges.Judge, template: str) -> None:
        judge.set_words(["/é/😀/yz", "/é/x", "/x/é/x/y"])
        self.assertEqual(judge.ask("full", template).text, "100")
        self.assertEqual(judge.ask("find", template).matches(),
                         [[(0, 7), (3, 4), (5, 7)], None, None])
        self.assertEqual(judge.ask("full", "/{a:b}<c:d>(").kind, "syntax")

    def check_patience(self, judge: judges.Judge) -> None:
        judge.set_words(["a" * 60 + "b", "b"])
        judge.patience = 0.5
        self.assertEqual(judge.ask("search", r"^(a|aa)+\1$").text, "??")
        judge.patience = judges.PATIENCE
        self.assertEqual(judge.ask("full", "b").text, "01")

    def test_each_judge(self) -> None:
        for dialect in judges.chosen_dialects():
            with self.subTest(dialect), judges.real_engine(BUILD, dialect) as judge:
                if dialect in ROUTES:
                    self.check_routes(judge, ROUTES[dialect])
                else:
                    self.check_patterns(judge, FLAGS.get(dialect, ""))
                if dialect in BACKTRACKING:
                    self.check_patience(judge)


if __name__ == "__main__":
    unittest.main()
