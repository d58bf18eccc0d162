"""reprove audit: its output, limits, certificates, threads and shards."""

import itertools
import json
import os
import pty
import shlex
import shutil
import subprocess
import unittest

from command import BUILD, CommandTest, run

# The second is covered by the first, but every way to show that takes millions of steps.
HARD = ["[ab]*a[ab]{24}c[ab]{24}a[ab]*|[ab]*b[ab]{24}c[ab]*|[ab]*c[ab]{24}b[ab]*",
        "[ab]{30}c[ab]{30}"]
MIXED = [f"{a}.{{0,{n}}}{b}" for n in (3, 1) for a in "abc" for b in ("x", "[xy]", r"\b")]


class Audit(CommandTest):
    def rules(self, patterns):
        return self.file("rules.txt", "".join(f"{pattern}\n" for pattern in patterns))

    def statuses(self, status, patterns, *options):
        result = self.json(status, "audit", *options, "-f", self.rules(patterns))
        return [rule["status"] for rule in result["rules"]]

    def test_json_and_text(self):
        path = self.rules(["a", "", "b", "[ab]", r"[^\s\S]"])
        self.assertEqual(self.json(1, "audit", "-f", path), {"rules": [
            {"index": 1, "line": 1, "status": "live", "witness": "a"},
            {"index": 2, "line": 3, "status": "live", "witness": "b"},
            {"index": 3, "line": 4, "status": "dead", "covered_by": [1, 2]},
            {"index": 4, "line": 5, "status": "dead", "covered_by": []}]})
        self.assertEqual(
            self.expect(1, "audit", "--problems", "--overlaps", "--uncovered", "-f", "-",
                        stdin=b"a\n\nb\n[ab]\n").out,
            "<stdin>:4: warning: rule 3 is dead: covered by rule 1 (line 1) and rule 2 (line 3)\n"
            '<stdin>:4: note: rule 3 overlaps rule 1 (line 1): "a" matches both\n'
            '<stdin>:4: note: rule 3 overlaps rule 2 (line 3): "b" matches both\n'
            '<stdin>:4: warning: no rule matches ""\n')
        self.assertEqual(self.expect(1, "audit", "-q", "-f", path).out, "")
        self.assertEqual(self.json(0, "audit", "-j2", "-f", self.rules([]))["rules"], [])

    def test_a_scanner_is_told_of_empty_tokens_and_gaps(self):
        result = self.json(1, "audit", "--verify", "-f", self.file("a.rules", "A a+\nB a*\nC [^x]"))
        self.assertEqual(result["rules"][1], {"index": 2, "line": 2, "name": "B", "status": "dead",
                                              "covered_by": [1], "matches_empty": True})
        self.assertEqual(result["uncovered"], [{"mode": "INITIAL", "witness": "x"}])

    def test_the_alphabet_is_that_of_the_whole_list(self):
        self.assertEqual(self.statuses(1, ["a", ".", "b"], "--verify", "-d", "math"),
                         ["live", "live", "dead"])
        self.assertEqual(self.statuses(1, ["a", "b", "."], "--verify", "--alphabet=ab")[2], "dead")

    def test_nothing_is_claimed_that_depends_on_an_unsupported_rule(self):
        patterns = ["x", r"(a+)\1", "aa", "x", "b", "a|c", "ab|ccc"]
        self.assertEqual(self.statuses(1, patterns, "--verify"),
                         ["live", "unknown", "unknown", "dead", "live", "live", "live"])
        for first in r"(a+)(?!\1).", r"(a+)~\1", r"(a(?1)?)", r"~((?>~a))", "a{2000000}":
            self.assertEqual(self.statuses(3 if "{" in first else 2, [first, "ab"], "-X"),
                             ["unknown", "unknown"])
        self.assertEqual(self.json(2, "audit", "-f", self.rules(["a", "("]))["error"]["line"], 2)

    def test_the_rest_go_on_after_a_limit(self):
        self.assertEqual(self.statuses(3, [*HARD, "d"], "--budget=20000", "--verify"),
                         ["live", "unknown", "live"])
        self.assertEqual(self.statuses(3, ["a", "b"], "--timeout=1e-9"), ["unknown", "unknown"])
        for threads in "1", "2":
            statuses = self.statuses(3, ["a", "b{900000}", "d"], "--max-memory=4M", "-j", threads)
            self.assertEqual(statuses, ["live", "unknown", "live"])

    def test_a_large_cover_is_irredundant(self):
        words = ["".join(word) for word in itertools.product("abcdefghij", repeat=3)]
        path = self.rules([*words, "j..", "z", "[a-j]{3}"])
        result = self.json(1, "audit", "--verify", "-f", path)
        self.assertEqual(result["rules"][-1]["covered_by"], list(range(1, 1001)))
        self.assertNotIn("irredundant", result["rules"][-1])

    def test_a_word_that_overflows_the_cache_of_states(self):
        self.assertEqual(self.statuses(1, [".*a.{2500}", "a{3000}", "a{2400}b"]),
                         ["live", "dead", "live"])

    def test_a_long_search_list_gets_easy_examples_of_overlap(self):
        patterns = [r"ab", r"bc", r"\bx\b", r"^y", r"^z", r"w$", r"\b\B"]
        for budget, first in ("1000000000", "abc"), ("1000000", "abbc"):
            pairs = self.json(1, "audit", "--search", "--overlaps", "--budget", budget,
                              "-f", self.rules(patterns))["overlaps"]
            self.assertEqual((pairs[0]["witness"], pairs[0].get("shortest", True)),
                             (first, first == "abc"))
            self.assertEqual(len(pairs), 14)
            for pair in pairs:
                for index in pair["rules"]:
                    self.assertRegex(pair["witness"], patterns[index - 1])

    def test_certificates_are_about_their_question(self):
        proof = self.folder / "proof"
        path = self.rules(MIXED)
        self.expect(1, "audit", "--search", "-f", path, "--proof", proof)
        claims = self.expect(0, proof, program="reprove-check").out
        self.assertEqual(claims.count("verified: rule"), len(MIXED))
        self.expect(0, "check", proof, "audit", "--search", "-f", path)
        self.expect(1, "check", proof, "audit", "-f", path)
        self.expect(1, "check", proof, "audit", "--search", "-f", self.rules(MIXED[::-1]))

    def test_threads_change_nothing(self):
        path = self.rules([*MIXED, *HARD, r"(a+)\1"])
        outputs = set()
        for threads in "1", "2", "7":
            done = self.expect(1, "audit", "--overlaps", "--budget=20000", "-j", threads,
                               "-f", path, "--proof", self.folder / "proof")
            outputs.add((done.out, (self.folder / "proof").read_bytes()))
        self.assertEqual(len(outputs), 1)

    def test_shards_make_up_the_whole(self):
        path = self.rules(MIXED)
        parts = [json.loads(run("audit", "--json", "--verify", f"--shard={i}/4", "-f", path).out)
                 for i in range(1, 5)]
        self.assertEqual(sorted((rule for part in parts for rule in part["rules"]),
                                key=lambda rule: rule["index"]),
                         self.json(1, "audit", "-f", path)["rules"])
        for shard in "0/2", "3/2", "1", "1/", "/2", "1/0", "-1/2", "1/2x":
            self.assertIn("I/N", self.expect(2, "audit", "--shard", shard, "-f", path).err)

    @unittest.skipUnless(shutil.which("parallel"), "GNU parallel is not installed")
    def test_the_recipe_for_gnu_parallel(self):
        self.file("a.l", "%x X\n%%\n<*>a ;\n[ab]* ;\n<X>. ;\nb ;\n<X>c ;\n")
        program = shlex.quote(str(BUILD / "reprove"))
        recipe = (f"parallel {program} audit --overlaps --shard {{}}/3 -f a.l ::: 1 2 3"
                  " | sort -s -t: -k2,2n")
        merged = subprocess.run(recipe, shell=True, cwd=self.folder, capture_output=True, text=True,
                                env={**os.environ, "HOME": str(self.folder)}, check=True).stdout
        self.assertEqual(merged, self.expect(1, "audit", "--overlaps", "-f", "a.l",
                                             cwd=self.folder).out)

    def test_progress_shows_on_a_terminal_until_the_time_limit(self):
        path = self.rules([f"<{i}>.{{0,20}}y" for i in range(3000)])
        screen, terminal = pty.openpty()
        done = subprocess.run([BUILD / "reprove", "audit", "--search", "--overlaps",
                               "--problems", "--timeout=1.6", "-f", path],
                              stdout=subprocess.PIPE, stderr=terminal, text=True, check=False)
        os.close(terminal)
        shown = os.read(screen, 4096).decode()
        os.close(screen)
        self.assertRegex(shown, r"auditing rule \d+ of 3000")
        self.assertEqual(done.returncode, 3)
        self.assertIn("rule 3000 may overlap other rules: the time limit was reached", done.stdout)


if __name__ == "__main__":
    unittest.main()
