"""Command lines that are easily misread, or depend on the dialect or on its order of trying. Each
must get the answer that was meant, or a warning.

In cases.jsonl, `right` is what the JSON must contain. `warning` is "required", or "enough" if one
will do in place of `right`. The cases are model-labelled, and most were confirmed with the engine
or program that defines the answer.
"""

import json
import unittest
from pathlib import Path

from command import CommandTest, run


def contains(given, wanted):
    if isinstance(wanted, dict):
        return all(key in given and contains(given[key], part) for key, part in wanted.items())
    if isinstance(wanted, list):
        return len(given) == len(wanted) and all(map(contains, given, wanted))
    return given == wanted


class Cases(CommandTest):
    def test_each(self):
        lines = Path(__file__).with_name("cases.jsonl").read_text(encoding="utf-8").splitlines()
        for case in map(json.loads, lines):
            with self.subTest(case["kind"]):
                for name, contents in case.get("files", {}).items():
                    self.file(name, contents)
                reply = json.loads(run(*case["args"], "--json", cwd=self.folder).out)
                if case.get("warning") == "required":
                    self.assertIn("warnings", reply)
                if "right" in case and not (case.get("warning") and "warnings" in reply):
                    self.assertTrue(contains(reply, case["right"]), reply)


if __name__ == "__main__":
    unittest.main()
