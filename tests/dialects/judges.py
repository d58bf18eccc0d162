"""Starts judges and talks to them. judge.h describes the protocol."""

import os
import select
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent

DEBIAN = ("pcre", "python", "js", "re2", "ere")
# engines/install provides these.
INSTALLED = ("javascript", "java", "ruby", "oniguruma", "go", "rust", "pcre@10.46", "python@3.14",
             "express", "starlette", "django")

# The seconds that an engine has for one request. Most take milliseconds, and a scan of every
# character takes a few tenths, so this leaves room for a busy machine.
PATIENCE = 10.0

Span = tuple[float, float]  # whole numbers, unless one falls between the halves of a UTF-16 pair
Match = list[Span | None] | None | str  # the spans of the groups from 0, no match, or "?"


class Reply(NamedTuple):
    kind: str
    text: str  # verdicts, matches, or a message

    def matches(self) -> list[Match]:
        """What `find`, `find-at` or `every` found."""
        assert self.kind == "ok", self
        return [read_match(field) for field in self.text.split()]


def read_span(text: str) -> Span | None:
    if text == "-":
        return None
    start, end = (float(offset) if "." in offset else int(offset) for offset in text.split("-"))
    return start, end


def read_match(text: str) -> Match:
    if "-" in text:
        return [read_span(span) for span in text.split(",")]
    return None if text == "0" else text


class Judge:
    """In byte mode, each character of a pattern or word stands for one byte.

    A judge that outlasts its patience is started again, and has given up on every word.
    """

    def __init__(self, command: list[str], dialect: str, as_bytes: bool,
                 patience: float | None = None) -> None:
        self.command = [*command, dialect, *["bytes"] * as_bytes]
        self.encoding = "latin-1" if as_bytes else "utf-8"
        self.patience = patience
        self.words: list[str] = []  # in hexadecimal
        self.start()

    def start(self) -> None:
        self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        encoding="utf-8", errors="replace")
        self.request("words", *self.words)

    def __enter__(self) -> "Judge":
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        if kind is not None:
            self.process.kill()
        self.process.communicate()
        if kind is None and self.process.returncode != 0:
            raise RuntimeError(f"{self.command} exited with {self.process.returncode}")

    def request(self, *fields: str, patience: float | None = None) -> Reply:
        assert self.process.stdin and self.process.stdout
        print("\t".join(fields), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline() if patience is None else self.read_within(patience)
        kind, tab, text = line.rstrip("\n").partition("\t")
        if not tab or not line.endswith("\n"):
            raise RuntimeError(f"{self.command} gave no answer to {str(fields):.300}")
        return Reply(kind, text)

    def read_within(self, seconds: float) -> str:
        """Nothing is buffered between answers, so this can read the pipe itself."""
        assert self.process.stdout
        pieces: list[bytes] = []
        while not pieces or pieces[-1][-1:] not in (b"\n", b""):
            if not select.select([self.process.stdout], [], [], seconds)[0]:
                raise TimeoutError
            pieces.append(os.read(self.process.stdout.fileno(), 1 << 16))
        return b"".join(pieces).decode(errors="replace")

    def set_words(self, words: Iterable[str]) -> None:
        self.words = [word.encode(self.encoding).hex() for word in words]
        self.request("words", *self.words)

    def ask(self, command: str, pattern: str, flags: str = "", offset: int = 0) -> Reply:
        has_offset = command in ("find", "find-at")
        try:
            return self.request(command, flags, pattern.encode(self.encoding).hex(),
                                *[str(offset)] * has_offset, patience=self.patience)
        except TimeoutError:
            self.process.kill()
            self.process.communicate()
            self.start()
            return Reply("ok", (" " * has_offset).join("?" * len(self.words)))


def reprove(build: Path, dialect: str, as_bytes: bool = False) -> Judge:
    return Judge([str(build / "tests/dialects/judge_reprove")], dialect, as_bytes)


def installed_command(folder: Path, dialect: str) -> list[str]:
    if not (folder / "pcre.made").exists():
        raise RuntimeError(f"{dialect} needs its engine: run {HERE}/engines/install {folder}")
    node = ["env", f"NODE_PATH={folder}/node_modules", f"{folder}/node"]
    routes = ["env", f"PYTHONPATH={folder}/python:{HERE}", sys.executable, "-B",
              f"{HERE}/engines/judge_routes.py"]
    return {
        "javascript": [*node, f"{HERE}/judge_js.js"],
        "express": [*node, f"{HERE}/engines/judge_express.js"],
        "python@3.14": [*node, f"{HERE}/engines/judge_pyodide.js"],
        "java": [f"{folder}/java", "-XX:+UseSerialGC", "-cp", str(folder), "Judge"],
        "ruby": ["ruby", "--disable-gems", f"{HERE}/engines/judge_ruby.rb"],
        "starlette": routes,
        "django": routes,
    }.get(dialect, [f"{folder}/judge_{dialect}"])


def real_engine(build: Path, dialect: str, as_bytes: bool = False) -> Judge:
    if dialect in INSTALLED:
        folder = Path(os.environ.get("REPROVE_ENGINES", build / "engines"))
        command = installed_command(folder.resolve(), dialect)
    else:
        scripts = {"python": [sys.executable, "-B", str(HERE / "judge_python.py")],
                   "js": ["node", str(HERE / "judge_js.js")]}
        command = scripts.get(dialect, [str(build / f"tests/dialects/judge_{dialect}")])
    return Judge(command, dialect, as_bytes, PATIENCE)


def chosen_dialects() -> tuple[str, ...]:
    """Those in REPROVE_DIALECTS, which may also be `installed`. Without it, Debian's."""
    names = tuple(os.environ.get("REPROVE_DIALECTS", "").split())
    if names == ("installed",):
        return INSTALLED
    if unknown := set(names) - {*DEBIAN, *INSTALLED}:
        raise SystemExit(f"there is no judge for {', '.join(sorted(unknown))}")
    return names or DEBIAN


def differences(words: list[str], ours: str, theirs: str) -> list[str]:
    """The words on which two lists of verdicts differ, leaving out those the engine gave up on."""
    if ours == theirs:
        return []
    return [word for word, our, their in zip(words, ours, theirs, strict=True)
            if their not in (our, "?")]
