"""On random rules and texts, everything that scans gives the tokens of `chop`.

Set REPROVE_SEED for other cases, and REPROVE_ROUNDS for more of them.
"""

import os
import random
import unittest
from dataclasses import dataclass
from pathlib import Path

import model
from command import run
from compiling import STRICT, CompilingTest

SEED = int(os.environ.get("REPROVE_SEED", "1"))
SCALE = max(1, int(float(os.environ.get("REPROVE_ROUNDS", 1))))
HERE = Path(__file__).resolve().parent
BYTE_ALPHABETS = ["abc\n", "aA0\n\0", "a\x7f\x80\xff\n"]
ALPHABETS = ["abc\n", "a\x7f\x80\u07ff\n", "a\u0800\ud7ff\ue000\n", "é\uffff\U00010000\U0010ffff\n"]


@dataclass
class Case:
    name: str
    rules: list
    modes: int
    path: Path
    texts: list
    expected: list  # the lines for each text

    @property
    def lines(self):
        return [line for lines in self.expected for line in lines]


class RandomScanners(CompilingTest):
    def cases(self, label, count, for_flex=False, context=True):
        for number in range(count * SCALE):
            rng = random.Random(f"{label} {SEED} {number}")
            over_bytes = for_flex or rng.random() < 0.3
            encoding = "latin-1" if over_bytes else "utf-8"
            alphabet = rng.choice(BYTE_ALPHABETS if over_bytes else ALPHABETS)
            rules, modes = model.random_rules(rng, alphabet, not for_flex, context)
            name = f"case{number}"
            texts = [model.random_text(rng, alphabet) for _ in range(6)]
            yield Case(name, rules, modes,
                       self.file(f"{name}.rules", model.as_rules_file(rules, modes, over_bytes)),
                       [self.file(f"{name}.{i}", t.encode(encoding)) for i, t in enumerate(texts)],
                       [model.expected_lines(rules, text, encoding) for text in texts])

    def compare(self, cases, output, trim=lambda line: line):
        for case, lines in zip(cases, output.split("--\n"), strict=True):
            self.assertEqual(lines.splitlines(), [trim(line) for line in case.lines],
                             case.path.read_text())

    def main_for(self, cases):
        calls = ['puts("--");' * (case is not cases[0])
                 + "".join(f'run_{case.name}("{text.name}");' for text in case.texts)
                 for case in cases]
        return "int main(void) {\n" + "\n".join(calls) + "\nreturn 0;\n}\n"

    def test_in_any_chunks(self):
        for case in self.cases("chunks", 80):
            self.compare([case], self.expect(0, case.path, *case.texts,
                                             program="scan_in_chunks").out)

    def test_the_command_and_its_certificates(self):
        for case in self.cases("proofs", 30, context=False):
            self.expect(0, "lex", "-f", case.path, "--verify")
            for text, lines in zip(case.texts[:3], case.expected):
                done = run("scan", "-f", case.path, text, "--verify")
                _, offset, line, column = lines[-1].split()
                is_stuck = int(offset) < text.stat().st_size
                self.assertEqual(done.returncode, is_stuck, done.err + case.path.read_text())
                self.assertEqual(done.out.replace("\t", " ").splitlines(), lines[:-1])
                self.assertEqual(f":{line}:{column}: no rule matches" in done.err, is_stuck)

    def test_generated_scanners(self):
        cases = list(self.cases("generated", 20))
        source = '#include "guarded.h"\n'
        for case in cases:
            self.expect(0, "lex", "-f", case.path, "-o", self.folder / f"{case.name}.c")
            source += f'#include "{case.name}.c"\nDEFINE_RUN({case.name})\n'
        self.file("all.c", source + self.main_for(cases))
        for flags in ([], [f"-D{case.name.upper()}_PORTABLE" for case in cases]):
            self.tool("cc", "-std=c99", "-D_DEFAULT_SOURCE", *STRICT, *flags, "-I", HERE, "all.c")
            self.compare(cases, self.tool("./a.out"))

    def test_flex_agrees(self):
        cases = list(self.cases("flex", 12, for_flex=True))
        source = "#include <stdio.h>\n"
        for case in cases:
            self.file(f"{case.name}.l", model.as_flex_file(case.rules, case.modes, case.name))
            self.tool("flex", "-o", f"{case.name}.c", f"{case.name}.l")
            source += f"void run_{case.name}(const char *path);\n"
            self.compare([case], self.expect(0, case.path, *case.texts,
                                             program="scan_in_chunks").out)
        self.file("main.c", source + self.main_for(cases))
        self.tool("cc", "main.c", *(f"{case.name}.c" for case in cases))
        self.compare(cases, self.tool("./a.out"),
                     lambda line: line.rsplit(" ", 2)[0] if line.startswith("rest") else line)


if __name__ == "__main__":
    unittest.main()
