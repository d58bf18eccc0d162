"""What the corpus checks share. Each is run as `python3 CHECK.py DATA_DIR BUILD_DIR`."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Iterable, Iterator, Sequence

SECONDS_ALLOWED = 10


class Corpus:
    """Runs the programs, and counts what was checked and what went wrong."""

    def __init__(self, name: str) -> None:
        if len(sys.argv) != 3:
            sys.exit(f"usage: {sys.argv[0]} DATA_DIR BUILD_DIR")
        self.name = name
        self.data = Path(sys.argv[1])
        self.build = Path(sys.argv[2])
        self.folder = tempfile.TemporaryDirectory()
        self.proof = Path(self.folder.name) / "proof"
        self.checks = 0
        self.failures = 0
        self.slowest = 0.0

    def rows(self, table: str) -> Iterator[list[str]]:
        """The rows of a tab-separated file, after its heading."""
        lines = (self.data / table).read_text(encoding="utf-8").split("\n")[1:]
        return (line.split("\t") for line in lines if line)

    def expect(self, holds: bool, what: str) -> None:
        self.checks += 1
        if not holds:
            self.failures += 1
            print(f"{self.name}: FAILED: {what}")

    def ask(self, arguments: Sequence[str]) -> Any:
        """The JSON answer, which is an error object if the time allowed is not enough."""
        command = [str(self.build / "reprove"), "--json", f"--timeout={SECONDS_ALLOWED}"]
        start = time.monotonic()
        done = subprocess.run([*command, *arguments], capture_output=True, check=False)
        self.slowest = max(self.slowest, time.monotonic() - start)
        return json.loads(done.stdout or '{"error": "no output"}')

    def batch(self, questions: Iterable[Sequence[str]]) -> list[Any]:
        """The JSON answers to many questions, from one process."""
        lines = "".join(json.dumps(question) + "\n" for question in questions)
        command = [str(self.build / "reprove"), "batch", "-q", f"--timeout={SECONDS_ALLOWED}"]
        done = subprocess.run(command, input=lines.encode(), stdout=subprocess.PIPE, check=True)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def certify(self, arguments: Sequence[str], both_checkers: bool = False) -> Any:
        """Answers again with a certificate, and has it checked alone and against the question."""
        slowest = self.slowest
        self.proof.unlink(missing_ok=True)
        answer = self.ask([*arguments, "--proof", str(self.proof)])
        checked = self.run_checker("reprove-check")
        self.expect(checked[0] == 0, f"the certificate of {arguments}: {checked}")
        about = self.ask(["check", str(self.proof), *arguments])
        self.expect(about.get("answer") is True, f"check {arguments}: {about}")
        if both_checkers and (self.build / "reprove-check-coq").exists():
            proved = self.run_checker("reprove-check-coq")
            self.expect(proved == checked, f"the checkers differ on {arguments}: {proved}")
        self.slowest = slowest
        return answer

    def run_checker(self, program: str) -> tuple[int, bytes]:
        done = subprocess.run([self.build / program, self.proof], capture_output=True, check=False)
        return done.returncode, done.stdout

    def finish(self, summary: str) -> None:
        timing = f"; the slowest answer took {self.slowest:.2f} s" if self.slowest else ""
        print(f"{self.name}: {summary}{timing}")
        print(f"{self.name}: {self.checks - self.failures} passed, {self.failures} failed")
        sys.exit(1 if self.failures or not self.checks else 0)
