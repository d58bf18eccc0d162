"""Rules as people keep them: in YAML, JSON and CSV, in several files, and with mistakes in them."""

import csv
import io
import json
import random
import unittest

from command import CommandTest, rounds

YAML = """\
browsers:
  - regex: 'fire(fox)?'
    flag: i
  - name: second
    regex: "Fire\\\\w*"
  - regex: FIREFOX  # a comment
systems:
  - &first {regex: fire}
  - <<: *first
"""
CSV = 'name,pattern,flag\nfirst,"a{1,2}",i\nquote,"""\n"\nlast,A,\n'


class Keyed(CommandTest):
    def audit(self, status, name, contents, *options):
        return self.json(status, "audit", *options, "-f", self.file(name, contents))

    def verdicts(self, *arguments):
        return [(rule["line"], rule["status"]) for rule in self.audit(1, *arguments)["rules"]]

    def refused(self, name, contents, cause, line, *options):
        error = self.audit(2, name, contents, *options)["error"]
        self.assertIn(cause, error["message"])
        self.assertEqual(error.get("line"), line)

    def test_each_sequence_is_a_list_of_its_own(self):
        rules = self.audit(1, "a.yaml", YAML, "--key", "regex", "--flags-key", "flag", "--verify")
        self.assertEqual(
            [(rule["line"], rule["status"], rule["list"]) for rule in rules["rules"]],
            [(2, "live", "browsers"), (5, "live", "browsers"), (6, "dead", "browsers"),
             (8, "live", "systems"), (8, "dead", "systems")])

    def test_which_patterns_are_in_one_list(self):
        document = {"routes": [{"if": {"p": "a"}, "else": {"p": "a"}, "more": [{"p": "a"}]},
                               {"if": {"p": "a"}}],
                    "p": ["a", "a"], "properties": {"p": {"type": "string"}}}
        rules = self.audit(1, "a.json", json.dumps(document), "--key", "p")["rules"]
        self.assertEqual(
            sorted((rule["list"], rule["status"]) for rule in rules),
            [("p", "dead"), ("p", "live"), ("routes[0].more", "live"), ("routes[].else", "live"),
             ("routes[].if", "dead"), ("routes[].if", "live")])

    def test_lines(self):
        self.assertEqual(self.verdicts("a.json", '[\n"a|b",\n\n"b"]'), [(2, "live"), (4, "dead")])
        self.assertEqual(self.verdicts("a.jsonl", '{"p": "a"}\n{"p": "a"}\n', "--key", "p"),
                         [(1, "live"), (2, "dead")])
        self.assertEqual(self.verdicts("a.txt", "- a\n- a\n", "--input-format", "yaml"),
                         [(1, "live"), (2, "dead")])
        self.assertEqual(self.verdicts("a.csv", CSV, "--key", "pattern", "--flags-key", "flag"),
                         [(2, "live"), (3, "live"), (5, "dead")])

    def test_however_it_is_saved(self):
        for name, text, key in [("a.yaml", YAML, "regex"), ("a.csv", CSV, "pattern"),
                                ("a.json", '[{"p": "é"},\n{"p": "\\u00e9"}]', "p")]:
            options = ["--key", key] + ["--flags-key", "flag"] * (name != "a.json")
            clean = self.audit(1, name, text, *options)
            for saved in (text.encode("utf-8-sig"), text.encode("utf-16"), text.rstrip("\n"),
                          text.replace("\n", "\r\n"), text.replace("\n", "\r")):
                self.assertEqual(self.audit(1, name, saved, *options), clean, saved)

    def test_csv_as_spreadsheets_and_people_write_it(self):
        for text, line in [("n;Pattern\n1;a{1,2}\n2;aa\n", 3), ("n\tpattern\n1\ta+\n2\taa\n", 3),
                           ("sep=;\nMy rules;\n\nn;pattern\n1;a+\n;\n\n2;aa\n", 8),
                           ('n, pattern\n1, "a{1,2}"\n2, aa\n', 3), ("pattern,,\na+,,\naa\n", 3)]:
            self.assertEqual(self.verdicts("a.csv", text, "--key", "pattern")[1:], [(line, "dead")])

    def test_any_text_comes_through(self):
        rng = random.Random(1)
        pieces = [*"a ,;\t\"'#:-\\é😀", "\n", "null", "{x}"]
        words = sorted({"".join(rng.choices(pieces, k=rng.randint(1, 5)))
                        for _ in range(rounds(200))})
        table = io.StringIO()
        csv.writer(table).writerows([["n", "p"], *enumerate(words)])
        items = [{"p": word} for word in words]
        for name, text in [("a.csv", table.getvalue()), ("a.json", json.dumps(items)),
                           ("a.yaml", json.dumps(items, ensure_ascii=False, indent=1))]:
            rules = self.audit(0, name, text, "-d", "literal", "--key", "p")["rules"]
            self.assertEqual([rule["witness"] for rule in rules], words)

    def test_half_a_character_does_not_hide_the_file(self):
        patterns = ["[\ud800-\udbff]\\\udc00", "\U0001f400|\U00010000", "\U00010000", "\\\\ud800"]
        result = self.audit(1, "a.json", json.dumps(patterns), "-d", "javascript")
        self.assertEqual([rule.get("witness") for rule in result["rules"]][1:],
                         [None, None, "\\ud800"])
        self.assertEqual([warning["code"] for warning in result["warnings"]], ["half-character"])

    def test_as_one_language(self):
        self.expect(0, "equiv", "--key", "p", "-f", self.file("a.yml", "- p: a\n- p: b\n"), "[ab]")
        self.expect(0, "equiv", "-f", self.file("a.json", ' ["a", "b"]'), "[ab]")

    def test_errors_name_their_cause(self):
        self.refused("a.yaml", YAML, "these have text: regex, flag, name", None, "--key", "re")
        self.refused("a.yaml", "- p: a\n- p: [a-z]+\n", "not valid YAML", 2, "--key", "p")
        self.refused("a.yaml", "- p: *a\n", "in quotes", 1, "--key", "p")
        self.refused("a.yaml", "- p: a\n  f: q\n", "no flag 'q'", 1,
                     "--key", "p", "--flags-key", "f")
        self.refused("a.yaml", "[" * 9999, "nested", 1, "--key", "p")
        self.refused("a.json", "[" * 9999, "nested", 1)
        self.refused("a.json", '[\n"a"\n"b"]', "comma", 3)
        self.refused("a.json", '[\n"\\d"]', "not valid JSON", 2)
        self.refused("a.json", '["a", {"p": "b"}]', "--key", None)
        self.refused("a.csv", "n,p\n1,a{1,2}\n", "more cells", 2, "--key", "p")
        self.refused("a.csv", 'n,p\n1,"a\n2,b\n', "quotes", 2, "--key", "p")
        self.refused("a.csv", "n,p\n", "the first line is: n,p", None, "--key", "q")
        self.refused("a.txt", "a\n", "--input-format", None, "--key", "p")

    def test_aliases_cannot_blow_up(self):
        text = "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))
        self.assertIn("too large", self.audit(2, "a.yaml", text, "--key", "p")["error"]["message"])


class Audits(CommandTest):
    def test_several_files_are_each_a_list(self):
        first, second = self.file("a.txt", "a\nb\n"), self.file("b.rules", "A a\nB a\n")
        for arguments in ["-f", first, "-f", second], ["-f", first, second, "-j", "2", "--verify"]:
            rules = self.json(1, "audit", *arguments)["rules"]
            self.assertEqual([(rule["file"], rule["index"], rule["status"]) for rule in rules],
                             [(str(first), 1, "live"), (str(first), 2, "live"),
                              (str(second), 1, "live"), (str(second), 2, "dead")])
        self.expect(2, "audit", "-f", first, second, "--proof", self.folder / "a.proof")

    def test_a_bad_file_does_not_hide_the_others(self):
        reply = self.json(2, "audit", "-f", self.folder / "none.txt", self.file("b.txt", "a\na\n"))
        self.assertEqual(reply["error"]["kind"], "io")
        self.assertEqual([rule["status"] for rule in reply["rules"]], ["live", "dead"])

    def test_a_malformed_rule_does_not_hide_the_others(self):
        for name, text, line in [("a.txt", "a\n(b\na\n[c\n", 2),
                                 ("a.rules", "A a\nB (b\nC a\nD [c\n", 2),
                                 ("a.l", "%%\na ;\n(b {\n x; }\na ;\n[c ;\n", 3)]:
            path = self.file(name, text)
            reply = self.json(2, "audit", "--verify", "-f", path)
            self.assertEqual((reply["error"]["kind"], reply["error"]["line"]), ("syntax", line))
            self.assertEqual(len(reply["errors"]), 2)
            self.assertEqual([rule["status"] for rule in reply["rules"]],
                             ["live", "unknown", "dead", "unknown"])
            done = self.expect(2, "audit", "--problems", "-f", path)
            self.assertEqual((done.out.count("is dead"), done.err.count("error:")), (1, 2))
            self.expect(2, "audit", "-f", path, "--proof", self.folder / "a.proof")
            self.assertFalse((self.folder / "a.proof").exists())

    def test_problems_leaves_out_notes(self):
        rules = self.file("a.l", "%x S\n%%\n<S>a ;\n<*>a ;\n<*>.|\\n ;\nb ;\n")
        self.assertIn("note: rule 2 is dead in <S>", self.expect(1, "audit", "-f", rules).out)
        lines = self.expect(1, "audit", "--problems", "-f", rules).out.splitlines()
        self.assertEqual([line.split(": ")[1:3] for line in lines],
                         [["warning", "rule 4 is dead in <INITIAL>"]])


if __name__ == "__main__":
    unittest.main()
