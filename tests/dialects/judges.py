"""Starts judges and talks to them. judge.h describes the protocol."""

import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent


class Reply(NamedTuple):
    kind: str
    text: str  # verdicts, or a message


class Judge:
    """In byte mode, each character of a pattern or word stands for one byte."""

    def __init__(self, command: list[str], dialect: str, as_bytes: bool) -> None:
        self.encoding = "latin-1" if as_bytes else "utf-8"
        self.process = subprocess.Popen(
            [*command, dialect, *["bytes"] * as_bytes], stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, encoding="utf-8", errors="replace")

    def __enter__(self) -> "Judge":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.communicate()
        if self.process.returncode != 0:
            raise RuntimeError(f"{self.process.args!r} exited with {self.process.returncode}")

    def request(self, *fields: str) -> Reply:
        assert self.process.stdin and self.process.stdout
        print(*fields, sep="\t", file=self.process.stdin, flush=True)
        kind, tab, text = self.process.stdout.readline().rstrip("\n").partition("\t")
        if not tab:
            raise RuntimeError(f"{self.process.args!r} gave no answer to {fields[:3]}")
        return Reply(kind, text)

    def set_words(self, words: Iterable[str]) -> None:
        self.request("\t".join(["words", *(word.encode(self.encoding).hex() for word in words)]))

    def ask(self, command: str, pattern: str, flags: str = "") -> Reply:
        return self.request(command, flags, pattern.encode(self.encoding).hex())


def reprove(build: Path, dialect: str, as_bytes: bool = False) -> Judge:
    return Judge([str(build / "tests/dialects/judge_reprove")], dialect, as_bytes)


def real_engine(build: Path, dialect: str, as_bytes: bool = False) -> Judge:
    scripts = {"python": [sys.executable, "-B", str(HERE / "judge_python.py")],
               "js": ["node", str(HERE / "judge_js.js")]}
    command = scripts.get(dialect, [str(build / f"tests/dialects/judge_{dialect}")])
    return Judge(command, dialect, as_bytes)


def differences(words: list[str], ours: str, theirs: str) -> list[str]:
    """The words on which two lists of verdicts differ, leaving out those the engine gave up on."""
    if ours == theirs:
        return []
    return [word for word, our, their in zip(words, ours, theirs, strict=True)
            if their not in (our, "?")]
