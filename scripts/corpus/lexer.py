"""Pygments: audits of its lexers' lists with --lexer, judged by Python's re."""

import json
import re
import time
import warnings
from collections import defaultdict
from pathlib import Path
from typing import Any

from support import Corpus

# An escape, a class, or else one of the things that a verbose pattern ignores.
VERBOSE_PART = re.compile(r"(\\.|\[\^?]?(?:\\.|[^]\\])*])|#[^\n]*|[ \t\n\r\f\v]", re.S)


def compiled(pattern: str, flags: str) -> re.Pattern[str]:
    return re.compile(pattern, sum(re.RegexFlag[flag] for flag in flags.upper()))


def on_one_line(pattern: str, flags: str) -> str:
    """The same pattern with its flags inside it, and no line break."""
    if compiled(pattern, flags).flags & re.X:
        pattern = VERBOSE_PART.sub(lambda part: part[1] or "", pattern)
    pattern = re.sub(r"\\?\n|(\\.)", lambda part: part[1] or r"\n", pattern)
    return f"(?{flags}){pattern}" if flags else pattern or "(?:)"


def read_lines(path: Path) -> list[Any]:
    return [json.loads(line) for line in path.read_text(encoding="utf-8").split("\n") if line]


def judge(corpus: Corpus, name: str, given: list[Any], rules: list[Any]) -> None:
    """No live witness may reach another rule, and none may escape the cover of a dead one."""
    patterns = [compiled(rule["pattern"], rule["flags"]) for rule in given]
    corpus.expect(len(rules) == len(patterns), f"{name}: {len(rules)} rules are reported")
    dead = [rule for rule in rules if rule["status"] == "dead"]
    for rule in rules:
        if rule["status"] == "unknown":
            corpus.expect(rule["kind"] == "unsupported", f"{name}: {rule}")
        elif rule["status"] == "live":
            matching = [index for index, pattern in enumerate(patterns, 1)
                        if pattern.match(rule["witness"], rule["position"])]
            corpus.expect(matching[:1] == [rule["index"]], f"{name}: {rule}")
            for other in dead:
                if other["index"] in matching:
                    corpus.expect(bool(set(other["covered_by"]) & set(matching)),
                                  f"{name}: the witness of {rule} escapes the cover of {other}")


def main() -> None:
    warnings.simplefilter("ignore", FutureWarning)  # re warns of classes such as [[a]
    corpus = Corpus("lexer")
    lists = defaultdict(list)
    for rule in read_lines(corpus.data / "wild/pygments.jsonl"):
        lists[rule["list"]].append(rule)
    path = Path(corpus.folder.name) / "rules.txt"
    question = ["audit", "--lexer", "-d", "python", "-f", str(path)]
    found: dict[str, set[tuple[str, int]]] = {"live": set(), "dead": set(), "unknown": set()}
    seconds = 0.0
    for name, given in lists.items():
        text = "".join(on_one_line(rule["pattern"], rule["flags"]) + "\n" for rule in given)
        path.write_text(text, encoding="utf-8", errors="backslashreplace")  # for lone surrogates
        start = time.monotonic()
        rules = corpus.ask(question).get("rules", [])
        seconds += time.monotonic() - start
        judge(corpus, name, given, rules)
        for rule in rules:
            found[rule["status"]].add((name, rule["index"]))
        if any(rule["status"] == "dead" for rule in rules):
            certified = corpus.certify(question).get("rules")
            corpus.expect(certified == rules, f"{name}: --proof differs")
    known = read_lines(corpus.data / "wild/pygments-dead.jsonl")
    for rule in known:
        corpus.expect((rule["list"], rule["index"]) in found["dead"], f"not found dead: {rule}")
    counts = ", ".join(f"{len(rules)} {status}" for status, rules in found.items())
    corpus.finish(f"{len(lists)} lists audited in {seconds:.2f} s: {counts}; "
                  f"{len(known)} were known to be dead")


if __name__ == "__main__":
    main()
