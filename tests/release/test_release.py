"""What a release promised still holds. Each folder here is one release, and is never edited.

    reprove.h      its declarations, from interface.py
    symbols.txt    what its shared library exported
    options.txt    each command, and the options in its --help
    answers.jsonl  commands, run in that folder, with their exit status and the JSON they must give
    other files    what those commands read: certificates, JSON automata and .rules files
"""

import json
import re
import subprocess
import unittest
from pathlib import Path

from command import BUILD, PROJECT, CommandTest, run
from interface import broken, declarations, padding_checks

RELEASES = sorted(path.parent for path in Path(__file__).resolve().parent.glob("*/reprove.h"))
HEADER = (PROJECT / "include/reprove.h").read_text()


def options_of(command):
    text = run(command, "--help").out
    shown = re.findall(r"^  (?:(-\w), | {4})(--[a-z-]+)( [A-Z]+\b)?", text, re.M)
    return {name + "=" * bool(value) for *names, value in shown for name in names if name}


def kept_part(given, promised):
    """`given` without the fields that were added after `promised`. A promise of "..." is for any
    text."""
    if isinstance(given, dict) and isinstance(promised, dict):
        return {key: kept_part(given[key], promised[key]) for key in promised if key in given}
    if isinstance(given, list) and isinstance(promised, list) and len(given) == len(promised):
        return [kept_part(*pair) for pair in zip(given, promised)]
    return promised if promised == "..." and isinstance(given, str) else given


class Releases(CommandTest):
    def setUp(self):
        super().setUp()
        self.assertTrue(RELEASES)

    def keeps(self, release, header):
        released = declarations((release / "reprove.h").read_text())
        current = declarations(header)
        source = "\n".join([header, *padding_checks(released, current)])
        compiled = subprocess.run(
            ["cc", "-fsyntax-only", "-x", "c", "-"], input=source.encode(), capture_output=True
        )
        return broken(released, current) + [compiled.stderr] * compiled.returncode

    def test_the_header(self):
        for release in RELEASES:
            self.assertEqual(self.keeps(release, HEADER), [])

    def test_what_counts_as_a_break(self):
        for old, new, is_break in [
            ("RP_ERROR_IO = 4", "RP_ERROR_IO = 14", True),
            ("} rp_dialect;", ", RP_DIALECT_NEW = 99 } rp_dialect;", False),
            ("uint32_t rp_rules_count", "size_t rp_rules_count", True),
            ("0x110000u", "0x120000u", True),
            ("} rp_answer;", "int more; } rp_answer;", False),
            ("bool holds;", "int more; bool holds;", True),
            ("} rp_token;", "int more; } rp_token;", True),
            ("} rp_syntax;", "void *more; } rp_syntax;", False),
            ("} rp_syntax;", "bool more; } rp_syntax;", True),
        ]:
            released = "\n".join(declarations(HEADER))
            self.file("reprove.h", released)
            self.assertEqual(bool(self.keeps(self.folder, HEADER.replace(old, new))), is_break, new)

    def test_the_exported_symbols(self):
        listing = subprocess.check_output(["nm", "-Dj", "--defined-only", BUILD / "libreprove.so"])
        for release in RELEASES:
            promised = set((release / "symbols.txt").read_bytes().split())
            self.assertEqual(promised - set(listing.split()), set())

    def test_the_options(self):
        for release in RELEASES:
            for line in (release / "options.txt").read_text().splitlines():
                command, *options = line.split()
                self.assertEqual(set(options) - options_of(command), set(), command)

    def test_the_answers_and_stored_files(self):
        for release in RELEASES:
            for line in (release / "answers.jsonl").read_text().splitlines():
                arguments, status, promised = json.loads(line)
                with self.subTest(release=release.name, arguments=arguments):
                    given = self.json(status, *arguments, cwd=release)
                    self.assertEqual(kept_part(given, promised), promised)
            for proof in release.glob("*.proof"):
                self.expect(0, proof, program="reprove-check")


if __name__ == "__main__":
    unittest.main()
