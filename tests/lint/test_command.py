"""The rules, the files and the outputs of lint."""

import ast
import json
import os
import re
import shlex
import unittest
from pathlib import Path

from command import PROJECT, CommandTest

SARIF_CLASSES = Path("/usr/lib/python3/dist-packages/sarif_om")
needs_libraries = unittest.skipIf(os.environ.get("REPROVE_LIBC_ONLY") == "1", "needs libraries")


class LintTest(CommandTest):
    def lint(self, status, *arguments):
        return self.json(status, "lint", *arguments, cwd=self.folder)

    def places(self, *arguments):
        return [(x["code"], x["line"]) for x in self.lint(1, *arguments)["findings"]]


class Rules(LintTest):
    def test_each_cause_has_one_finding_at_its_place(self):
        for pattern, code, part in [
            ("a^b", "matches-nothing", "^"),
            (r"^(?:a|b)\b(?:c|d)$", "matches-nothing", r"\b"),
            ("a++a", "matches-nothing", "a++a"),
            (r"(a)\1^b", "matches-nothing", r"(a)\1^b"),
            ("é|éb", "dead-alternative", "éb"),
            (r"\w+|foo|bar", "dead-alternative", "foo"),
            ("x|x(?:a|a)", "dead-alternative", "x(?:a|a)"),
            ("(?>a|ab)c", "dead-alternative", "ab"),
            ("(?!a|ab).", "dead-alternative", "ab"),
            ("(?!b)(?:a|b)", "dead-alternative", "b"),
            ("foo|a^b", "false-assertion", "^"),
            ("(?:x$y)?z", "false-assertion", "$"),
            (r"x(?:^|\A|y)", "false-assertion", "^"),
            ("^(a+)+$", "slow-pattern", "(a+)+"),
            ("a(b", "malformed", "("),
        ]:
            [finding] = self.lint(1, "--verify", "-e", pattern)["findings"]
            found = finding["code"], pattern[finding["offset"]:][:finding["length"]]
            self.assertEqual(found, (code, part), pattern)
            self.assertEqual(finding["column"], finding["offset"] + 1)

    def test_what_is_sound_or_deliberate_is_left_alone(self):
        for arguments in [
            ["(a|ab)c"], ["--full", "a|ab"], ["(?!)"], [r"x[^\s\S]|y"], ["(?:a(?!))?b"],
            ["(?<=a)b"], [r"(?<=a)\Gb"], [r"(?!\G)a|b"], [r"^(?:(a)|a)(?(1)b|c)"],
            ["(?:a|ab){2}+c"], [r"(?>ab|a.)(?<!b)"], ["(a|a){0}b"], ["--lexer", "(?<=a)b"],
            ["--lexer", r"\s+$"], ["-d", "re2", "(a+)+b"], ["-d", "ere", "a|ab"],
            ["-d", "python", r"[\ud800-\udbff](?![\udc00-\udfff])|x"],
            ["-d", "javascript", r"[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udbff]"],
            ["-d", "javascript", "--flags", "y", "(?<=a)(?=.b)(?!b).."],
        ]:
            self.assertEqual(self.lint(0, *arguments)["findings"], [], arguments)

    def test_the_evidence_is_data(self):
        [finding] = self.lint(1, r"(?<=x)(?:\d+|12)")["findings"]
        self.assertEqual((finding["witness"], finding["start"], finding["winner"]),
                         ("x12", 1, {"offset": 9, "length": 3}))
        [finding] = self.lint(1, "^(a+)+$")["findings"]
        self.assertEqual(finding["cost"], self.json(1, "cost", "^(a+)+$"))

    def test_what_is_not_checked_is_counted(self):
        self.file("p.txt", "a(?R)?b\n(a|b)*a(a|b){9}$|c\n")
        report = self.lint(0, "--budget", "10", "-f", "p.txt")
        self.assertEqual(report["summary"], {"patterns": 2, "undecided": 1, "unsupported": 1})
        self.assertEqual([x["cause"] for x in report["unchecked"]], ["unsupported", "undecided"])

    def test_rules_can_be_chosen(self):
        self.file("p.txt", "a^b\na|a\n")
        self.assertEqual(self.places("--select", "dead-alternative", "-f", "p.txt"),
                         [("dead-alternative", 2)])
        self.assertEqual(self.places("--ignore", "matches-nothing,dead-alternative", "-f", "p.txt"),
                         [("false-assertion", 1)])
        for wrong in [["--select", "slow"], ["--select", "dead-rule"], ["--proof", "x"]]:
            self.lint(2, *wrong, "-f", "p.txt")


class Files(LintTest):
    def test_a_file_is_never_taken_for_a_pattern(self):
        self.file("p", "a^b\n")
        self.assertIn("put -f", self.lint(2, "p")["error"]["message"])

    def test_a_missing_file_hides_no_finding(self):
        self.file("p.txt", "a^b\n")
        report = self.lint(2, "-f", "none.txt", "p.txt")
        self.assertEqual((len(report["errors"]), len(report["findings"])), (1, 1))

    def test_ordered_lists(self):
        self.file("p.txt", "b\n\nab\n(?!)\na^b\n(\nb\n")
        own = [("matches-nothing", 5), ("malformed", 6)]
        self.assertEqual(self.places("-f", "p.txt"), own)
        self.assertEqual(self.places("--verify", "--ordered", "-f", "p.txt"),
                         [("dead-rule", 3), *own, ("dead-rule", 7)])
        self.assertEqual(self.places("--lexer", "-f", "p.txt"), [*own, ("dead-rule", 7)])

    def test_a_scanner_takes_the_longest_match(self):
        self.file("s.rules", "# words\nword a|ab|(c+)+d\nsame ab\nnone a[^\\x00-\\x{10ffff}]\n")
        self.file("s.l", "%%\n[a-z]+ {\n  x();\n}\nif y();\n(a z();\n")
        self.assertEqual(self.places("-f", "s.rules", "s.l"),
                         [("matches-nothing", 4), ("malformed", 6)])
        report = self.lint(1, "--ordered", "--select", "dead-rule", "-f", "s.rules", "s.l")
        self.assertEqual([(x["line"], x["covered_by_lines"]) for x in report["findings"]],
                         [(3, [2]), (5, [2])])
        self.assertEqual(report["summary"]["patterns"], 6)

    @needs_libraries
    def test_keys_and_their_flags(self):
        self.file("p.yaml", "- {re: a|A}\n- {re: a|A, flags: i}\n- {re: a, flags: '?'}\n")
        self.assertEqual(self.places("--key", "re", "--flags-key", "flags", "-f", "p.yaml"),
                         [("dead-alternative", 2), ("malformed", 3)])

    def test_columns_and_controls(self):
        self.file("p.txt", "  /é\x1b|é\x1bb/i # comment\n")
        out = self.expect(1, "lint", "--comments", "--source", "-f", "p.txt", cwd=self.folder).out
        self.assertTrue(out.startswith("p.txt:1:7: warning: "), out)
        self.assertNotIn("\x1b", out)

    def test_batch(self):
        done = self.expect(0, "batch", stdin=b'["lint", "-d", "python", "-e", "a|a"]\n')
        self.assertEqual(json.loads(done.out)["findings"][0]["offset"], 2)

    def test_the_hooks_run(self):
        self.file("p.txt", "a^b\n")
        hooks = (PROJECT / ".pre-commit-hooks.yaml").read_text()
        commands = re.findall(r"entry: reprove (.*)\n  args: \[(.*)\]", hooks)
        self.assertEqual(len(commands), 2)
        for entry, arguments in commands:
            self.expect(1, *shlex.split(entry), *arguments.split(", "), "p.txt", cwd=self.folder)


class Baseline(LintTest):
    def setUp(self):
        super().setUp()
        self.file("p.txt", "é|é\na^b\n")
        self.lint(0, "--write-baseline", "old", "-f", "./p.txt")
        self.old = (self.folder / "old").read_text("utf-8")

    def test_its_format(self):
        self.assertEqual(self.old, 'reprove-baseline 1\n["p.txt", "dead-alternative", "é|é", "é"]\n'
                                   '["p.txt", "matches-nothing", "a^b", "^"]\n')

    def test_lines_may_move_but_a_copy_is_new(self):
        self.file("p.txt", "x\na^b\ny\na^b\n")
        report = self.lint(1, "--baseline", "old", "-f", "p.txt")
        self.assertEqual([x["line"] for x in report["findings"]], [4])
        self.assertEqual((report["summary"]["in_baseline"], report["summary"]["stale"]), (1, 1))

    def test_as_editors_save_it(self):
        for saved in [self.old.replace("\n", " \r\n").encode("utf-8-sig"),
                      self.old.encode("utf-16"), "# why\n\n" + self.old.rstrip()]:
            self.file("old", saved)
            self.lint(0, "--baseline", "old", "-f", "p.txt")

    def test_faults_have_their_line(self):
        for saved, line in [(self.old + "<<<<<<< HEAD\n", 4), (self.old.replace("1", "2"), 1),
                            (self.old.encode("latin-1"), 2), ("a\n", 1), ("", None)]:
            self.file("old", saved)
            self.assertEqual(self.lint(2, "--baseline", "old", "-f", "p.txt")["error"].get("line"),
                             line)

    def test_a_failure_loses_nothing(self):
        self.lint(2, "--write-baseline", "old", "-f", "none.txt", "/dev/null")
        self.lint(2, "--write-baseline", "p.txt", "-f", "p.txt")
        self.assertEqual((self.folder / "old").read_text("utf-8"), self.old)
        self.assertEqual(sorted(os.listdir(self.folder)), ["old", "p.txt"])


class Sarif(LintTest):
    """Debian has no copy of the schema, but it has classes that were generated from it."""

    CLASSES = {"runs": "run", "driver": "tool_component", "rules": "reporting_descriptor",
               "shortDescription": "multiformat_message_string", "invocations": "invocation",
               "toolExecutionNotifications": "notification", "results": "result",
               "locations": "location", "physicalLocation": "physical_location",
               "artifactLocation": "artifact_location"}

    def check_properties(self, value, name):
        if isinstance(value, list):
            for item in value:
                self.check_properties(item, name)
        elif isinstance(value, dict):
            source = (SARIF_CLASSES / f"_{self.CLASSES.get(name, name)}.py").read_text()
            fields = [{x.arg: x.value for x in call.keywords}
                      for call in ast.walk(ast.parse(source))
                      if isinstance(call, ast.Call) and call.keywords]
            is_required = {x["metadata"].values[0].value: "default" not in x for x in fields}
            self.assertLessEqual(value.keys(), is_required.keys(), name)
            self.assertLessEqual({key for key in is_required if is_required[key]}, value.keys())
            for key, member in value.items():
                self.check_properties(member, key)

    def log(self):
        self.file("a b#é.txt", "é{1}|é\n(\na(?R)?b\n[a](b)|ab\n")
        return json.loads(self.expect(2, "lint", "--format", "sarif", "-f", "a b#é.txt", "none",
                                      cwd=self.folder).out)

    @unittest.skipUnless(SARIF_CLASSES.exists(), "needs python3-sarif-python-om")
    def test_its_properties_are_those_of_the_schema(self):
        self.check_properties(self.log(), "sarif_log")

    def test_text_stays_text(self):
        [run] = self.log()["runs"]
        first, _, last = run["results"]
        self.assertIn("`é{{1}}`", first["message"]["text"])
        self.assertIn(r"`[a\](b)`", last["message"]["text"])
        self.assertEqual(first["locations"][0]["physicalLocation"], {
            "artifactLocation": {"uri": "a%20b%23%C3%A9.txt"},
            "region": {"startLine": 1, "startColumn": 6, "endColumn": 7}})
        self.assertEqual(run["tool"]["driver"]["rules"][first["ruleIndex"]]["id"], first["ruleId"])
        self.assertFalse(run["invocations"][0]["executionSuccessful"])


if __name__ == "__main__":
    unittest.main()
