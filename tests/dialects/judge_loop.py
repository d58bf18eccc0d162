"""The loop of a judge that runs in Python. judge.h describes the protocol."""

import re
import sys
import warnings
from collections.abc import Callable, Iterator
from typing import Any

Spans = list[tuple[int, int]]
Matcher = Callable[[Any, int], Spans | None]  # of a word and an offset
Compiler = Callable[[Any, str, str], Matcher]  # of a pattern, its flags and an extent

EXTENTS = {"full": "whole", "start": "start", "find-at": "start"}
AS_BYTES = len(sys.argv) > 2


class Rejected(Exception):
    """The engine does not accept the pattern."""


def spans_of(match: re.Match[Any] | None) -> Spans | None:
    return None if match is None else list(match.regs)


def decode(field: str) -> Any:
    return bytes.fromhex(field) if AS_BYTES else bytes.fromhex(field).decode()


def describe(spans: Spans | None) -> str:
    return ",".join("-" if start < 0 else f"{start}-{end}" for start, end in spans or []) or "0"


def every_match(match: Matcher, word: Any) -> Iterator[str]:
    start, end = -1, 0
    while start < end and (spans := match(word, end)):
        start, end = spans[0]
        yield describe(spans[:1])


def answer(compiler: Compiler, words: list[Any], command: str, fields: list[str]) -> str:
    try:
        match = compiler(decode(fields[1]), fields[0], EXTENTS.get(command, "anywhere"))
    except Rejected as error:
        return f"syntax\t{error.args[0]!a}"
    if command == "every":
        return "ok\t" + " ".join(every_match(match, words[0]))
    if command in ("find", "find-at"):
        offset = int(fields[2])
        return "ok\t" + " ".join(
            describe(match(word, offset) if offset <= len(word) else None) for word in words)
    return "ok\t" + "".join("1" if match(word, 0) else "0" for word in words)


def serve(compiler: Compiler) -> None:
    warnings.simplefilter("ignore")
    words = []
    for line in sys.stdin:
        command, *fields = line.rstrip("\n").split("\t")
        if command == "words":
            words = [decode(field) for field in fields]
            print("ok\t", flush=True)
        else:
            print(answer(compiler, words, command, fields), flush=True)
