"""The theorems rest on no axiom, and say what the documentation says they do."""
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from running import BUILD, ROOT

THEOREMS = re.findall(r"^Theorem (\w+)", "".join(
    path.read_text() for path in (ROOT / "theory").glob("*.v")), re.MULTILINE)
IMPORTS = "From Reprove Require Import Checker Textbook.\n"
CLOSED = "Closed under the global context\n"


def coq(script):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Test.v").write_text(IMPORTS + script)
        done = subprocess.run(["coqc", "-Q", BUILD / "theory", "Reprove", "Test.v"], cwd=folder,
                              capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


class Assumptions(unittest.TestCase):
    def test_what_was_built_is_the_source(self):
        for path in [*(ROOT / "theory").glob("*.v"), *(ROOT / "theory/glue").glob("*.ml")]:
            self.assertEqual(path.read_text(), (BUILD / "theory" / path.name).read_text())

    def test_no_theorem_has_assumptions(self):
        self.assertLessEqual({"check_is_sound", "language_is_the_usual_one"}, set(THEOREMS))
        printed = coq("".join(f"Print Assumptions {name}.\n" for name in THEOREMS))
        self.assertEqual(printed, CLOSED * len(THEOREMS))

    def test_an_unfinished_proof_would_be_seen(self):
        self.assertNotIn(CLOSED, coq("Lemma gap : False. Admitted. Print Assumptions gap."))

    def test_the_documented_statements_are_the_proved_ones(self):
        page = (ROOT / "docs/proofs.md").read_text()
        statements = re.findall(r"^    Theorem (\w+) :(.*?)\.$", page, re.MULTILINE | re.DOTALL)
        self.assertEqual(len(statements), 2)
        coq("".join(f"Check (@{name} : {statement}).\n" for name, statement in statements))
