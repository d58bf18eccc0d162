"""Runs the engines' own tests. None may be wrong, and three quarters of each file must be answered.

The tests of PCRE2 10.46 are run as pcre@10.46. As plain pcre, they may be wrong only where the real
10.42 is wrong too.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from support import Corpus

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tests/dialects"))
import judges  # noqa: E402

LEAST_ANSWERED = 0.75
# Nearly every case takes under a millisecond, and a few would use up any time limit.
SECONDS_FOR_EACH = 0.5


def as_10_46(arguments: list[str]) -> list[str]:
    at = arguments.index("-d") + 1
    return [*arguments[:at], "pcre@10.46", *arguments[at + 1:]]


def run(corpus: Corpus, questions: list[list[str]]) -> list[Any]:
    options = ["--no-warnings", f"--timeout={SECONDS_FOR_EACH}"]
    return corpus.batch([command, *options, *rest] for command, *rest in questions)


def check_file(corpus: Corpus, name: str, cases: list[Any], replies: list[Any]) -> None:
    """Every pattern is well formed, so a syntax error is as wrong as a wrong answer."""
    kinds: Counter[str] = Counter()
    for case, reply in zip(cases, replies, strict=True):
        kind = reply["error"]["kind"] if "error" in reply else "answered"
        kinds[kind] += 1
        corpus.expect(kind in ("unsupported", "limit") or reply.get("answer") is case["expect"],
                      f"{name}: {case}: {reply}")
    corpus.expect(kinds["answered"] >= LEAST_ANSWERED * len(cases), f"{name}: only {dict(kinds)}")
    print(f"suites: {name}: {kinds['answered']} of {len(cases)} answered"
          f" ({kinds['answered'] / len(cases):.1%})")


def ask_10_42(corpus: Corpus, arguments: list[str]) -> str:
    """The verdict, or "syntax". A word that is not text comes as a pattern of \\xHH, for subset."""
    flags = arguments[arguments.index("--flags") + 1] if "--flags" in arguments else ""
    if arguments[0] == "match":
        pattern, word = arguments[-3], arguments[-1]
    else:
        pattern = arguments[-1]
        word = bytes.fromhex(re.sub(r"\\x", "", arguments[arguments.index("-e") + 1])).decode("l1")
    with judges.real_engine(corpus.build, "pcre", "--bytes" in arguments) as engine:
        engine.set_words([word])
        reply = engine.ask("search", pattern, flags)
    return reply.text if reply.kind == "ok" else reply.kind


def check_as_10_42(corpus: Corpus, name: str, cases: list[Any]) -> None:
    differing = 0
    for case, reply in zip(cases, run(corpus, [case["args"] for case in cases]), strict=True):
        kind = reply["error"]["kind"] if "error" in reply else None
        if kind in ("unsupported", "limit") or reply.get("answer") is case["expect"]:
            continue
        differing += 1
        ours = kind or str(int(reply["answer"]))
        corpus.expect(ask_10_42(corpus, case["args"]) == ours, f"{name} as pcre: {case}: {reply}")
    print(f"suites: {name}: as plain pcre, {differing} cases differ")


def main() -> None:
    corpus = Corpus("suites")
    files = sorted((corpus.data / "suites").glob("*.jsonl"))
    for file in files:
        cases = [json.loads(line) for line in file.read_bytes().splitlines()]
        questions = [case["args"] for case in cases]
        if "10.46" in file.name:
            questions = [as_10_46(question) for question in questions]
            check_as_10_42(corpus, file.stem, cases)
        check_file(corpus, file.stem, cases, run(corpus, questions))
    corpus.finish(f"{len(files)} files")


if __name__ == "__main__":
    main()
