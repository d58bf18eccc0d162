"""Asks `empty --search` of real patterns, each in its own dialect.

At least 98% must be answered, and 95% of each file; at most 1% may get a warning. The real engine
must match every witness, and must reject every pattern that reprove calls malformed. The engines
are those that `./dev test dialects` installs.
"""

import json
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from support import Corpus

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tests/dialects"))
import judges  # noqa: E402

LEAST_ANSWERED = 0.98
LEAST_OF_A_FILE = 0.95
MOST_WARNED = 0.01


class Written(NamedTuple):
    dialect: str
    as_bytes: bool
    flags: str
    pattern: str

    def question(self) -> list[str]:
        return ["empty", *["--bytes"] * self.as_bytes, "-d", self.dialect, "--search",
                "--flags", self.flags, "-e", self.pattern]


def patterns_of(file: Path) -> Iterator[Written]:
    """A row has one pattern, or the two sides of a rewrite, or none."""
    for row in map(json.loads, file.read_bytes().splitlines()):
        for key, flags in ("pattern", "flags"), ("old", "old_flags"), ("new", "new_flags"):
            if key in row:
                yield Written(row["dialect"], row.get("bytes", False), row[flags], row[key])


def confirm(corpus: Corpus, engine: judges.Judge, written: Written, reply: Any) -> None:
    if re.search("[\ud800-\udfff]", written.pattern):
        corpus.expect("error" in reply, f"half of a character is read, in {written!a:.300}")
    elif "witness" in reply:
        engine.set_words([reply["witness"]])
        verdict = engine.ask("search", written.pattern, written.flags)
        corpus.expect(verdict == ("ok", "1"),
                      f"{written!s:.300}: {reply}: the engine says {verdict}")
    elif reply.get("error", {}).get("kind") not in ("unsupported", "limit"):
        kind = engine.ask("search", written.pattern, written.flags).kind
        corpus.expect(kind == reply.get("error", {}).get("kind", "ok"),
                      f"{written!s:.300}: {reply}: the engine says {kind}")


def confirm_all(corpus: Corpus, replies: dict[Written, Any]) -> None:
    by_engine = defaultdict(list)
    for written in replies:
        by_engine[written.dialect, written.as_bytes].append(written)
    for (dialect, as_bytes), patterns in by_engine.items():
        with judges.real_engine(corpus.build, dialect, as_bytes) as engine:
            for written in patterns:
                confirm(corpus, engine, written, replies[written])


def tally(replies: list[Any]) -> Counter[str]:
    return Counter(all=len(replies), answered=sum("answer" in reply for reply in replies),
                   warned=sum("warnings" in reply for reply in replies))


def describe(counts: Counter[str]) -> str:
    return (f"{counts['answered']} of {counts['all']} answered"
            f" ({counts['answered'] / counts['all']:.2%}), {counts['warned']} with a warning")


def main() -> None:
    corpus = Corpus("wild")
    files = {file.stem: patterns for file in sorted((corpus.data / "wild").glob("*.jsonl"))
             if (patterns := list(patterns_of(file)))}
    distinct = list(dict.fromkeys(written for patterns in files.values() for written in patterns))
    replies = dict(zip(distinct, corpus.batch(map(Written.question, distinct)), strict=True))
    confirm_all(corpus, replies)
    total: Counter[str] = Counter()
    for name, patterns in files.items():
        counts = tally([replies[written] for written in patterns])
        total += counts
        print(f"wild: {name}: {describe(counts)}")
        corpus.expect(counts["answered"] >= LEAST_OF_A_FILE * counts["all"], f"too few of {name}")
    corpus.expect(total["answered"] >= LEAST_ANSWERED * total["all"], "too few are answered")
    corpus.expect(total["warned"] <= MOST_WARNED * total["all"], "too many get a warning")
    corpus.finish(describe(total))


if __name__ == "__main__":
    main()
