"""Running the built programs from tests."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["REPROVE_BUILD"])
PROJECT = Path(__file__).resolve().parents[2]


def rounds(usual):
    """How many rounds a random test takes: `usual`, times $REPROVE_ROUNDS if that is set."""
    return max(1, int(usual * float(os.environ.get("REPROVE_ROUNDS", 1))))


def run(*arguments, program="reprove", stdin=b"", **options):
    """The finished process, with `out` and `err` as text."""
    done = subprocess.run(
        [BUILD / program, *arguments],
        input=stdin,
        capture_output=True,
        timeout=300,
        check=False,
        **options,
    )
    done.out = done.stdout.decode(errors="replace")
    done.err = done.stderr.decode(errors="replace")
    return done


class CommandTest(unittest.TestCase):
    """Each test has an empty folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, contents):
        path = self.folder / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def expect(self, status, *arguments, **options):
        done = run(*arguments, **options)
        self.assertEqual(
            done.returncode, status, f"{str(arguments)[:300]}\n{done.out[:300]}{done.err[:1000]}"
        )
        return done

    def json(self, status, *arguments, **options):
        return json.loads(self.expect(status, "--json", *arguments, **options).out)
