"""The client programs in examples/ keep compiling and keep their answers."""

import unittest

from command import CommandTest


class Examples(CommandTest):
    def output(self, status, name, *arguments):
        return self.expect(status, *arguments, program=f"examples/{name}").out

    def test_route_linter(self):
        self.assertEqual(self.output(0, "route_linter", r"/users/\d+", "/users/new"), "")
        self.assertEqual(self.output(1, "route_linter", "/about", "/users/[^/]+", "/[^/]+/new"),
                         'routes 2 and 3 both take "/users/new"\n')
        self.assertEqual(self.output(2, "route_linter", r"/(\w+)/\1"),
                         "route 1, offset 7: a back-reference to a group with an unbounded "
                         "repeat is not supported\n")

    def test_grader(self):
        self.assertEqual(self.output(0, "grader", "(0 + 1(01*0)*1)*"), "correct\n")
        self.assertEqual(self.output(1, "grader", "(0 + 11)*"), 'wrong: it rejects "1001"\n')
        self.assertEqual(self.output(1, "grader", "(0 + 1)*"), 'wrong: it accepts "1"\n')

    def test_matcher(self):
        self.assertEqual(self.output(0, "matcher", r"\w+&~(if|else)", "if", "iffy", "else", "x"),
                         "iffy\nx\n")

    def test_verified(self):
        self.assertRegex(self.output(0, "verified", "a+", "a*"), r"(?s)^included\n.*verified")
        self.assertRegex(self.output(1, "verified", "a*", "a+"), r"(?s)^not included\n.*verified")

    def test_ask(self):
        self.assertEqual(self.output(1, "ask", r"\d+"),
                         '{"answer": false, "witness": "٠", "witness_in": "left", '
                         '"shortest": true}\n')
        self.assertEqual(self.output(0, "ask", "[0-9]+"), '{"answer": true}\n')


if __name__ == "__main__":
    unittest.main()
