"""One case for each kind of fault that has been reported against other tools.

The expected answers are model-labelled, and were confirmed with the real engines.
"""

import json
import os
import subprocess
import unittest
from pathlib import Path

REPROVE = Path(os.environ["REPROVE_BUILD"]) / "reprove"
CASES = Path(__file__).with_name("reported.jsonl")
ONE_OPERAND = ("states", "empty")


class Reported(unittest.TestCase):
    def test_every_case(self) -> None:
        for case in map(json.loads, CASES.read_text(encoding="utf-8").splitlines()):
            with self.subTest(case["kind"]):
                counts_states = case["op"] == "states"
                command = ["compile", "--stats"] if counts_states else [case["op"]]
                operands = [case["left"], case["right"]][:1 if case["op"] in ONE_OPERAND else 2]
                result = subprocess.run(
                    [REPROVE, *command, "--json", "-d", case["dialect"], "--", *operands],
                    stdout=subprocess.PIPE, check=False)
                answer = json.loads(result.stdout)
                self.assertEqual(answer.get("states" if counts_states else "answer"),
                                 case["expect"], answer)


if __name__ == "__main__":
    unittest.main()
