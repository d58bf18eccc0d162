"""uap: audits of three real lists in which the first match wins, judged by Python's re."""

import re
import time
from typing import Any

from support import Corpus

# The dead rules, each with its cover, where they are known from elsewhere.
KNOWN_DEAD = {"user_agent": {432: [280]}, "os": {26: [20]}}


def judge(corpus: Corpus, name: str, rules: list[Any]) -> None:
    lines = (corpus.data / f"uap/{name}.txt").read_text(encoding="utf-8").split("\n")
    patterns = [re.compile(line) for line in lines if line]
    corpus.expect(len(rules) == len(patterns), f"{name}: {len(rules)} rules are reported")

    def winner(word: str) -> int:
        return next((i for i, pattern in enumerate(patterns, 1) if pattern.search(word)), 0)

    for rule in rules:
        corpus.expect(rule["status"] == "dead" or rule["status"] == "live"
                      and winner(rule["witness"]) == rule["index"], f"{name}: {rule}")
    dead = {rule["index"]: rule["covered_by"] for rule in rules if rule["status"] == "dead"}
    corpus.expect(dead == KNOWN_DEAD.get(name, dead), f"{name}: the dead rules are {dead}")
    agents = (corpus.data / "uap/agents.txt").read_text(encoding="utf-8").split("\n")
    for index, cover in dead.items():
        for agent in filter(patterns[index - 1].search, agents):
            corpus.expect(any(patterns[i - 1].search(agent) for i in cover),
                          f"{name}: {agent!r} escapes the cover of rule {index}")


def main() -> None:
    corpus = Corpus("audit")
    count = 0
    seconds = 0.0
    for name in "user_agent", "os", "device":
        question = ["audit", "--search", "-d", "python", "-f", str(corpus.data / f"uap/{name}.txt")]
        start = time.monotonic()
        result = corpus.ask(question)
        seconds += time.monotonic() - start
        judge(corpus, name, result.get("rules", []))
        count += len(result.get("rules", []))
        corpus.expect(corpus.ask([*question, "-j2"]) == result, f"{name}: -j 2 differs")
        corpus.expect(corpus.certify(question) == result, f"{name}: --proof differs")
    corpus.finish(f"{count} rules audited in {seconds:.2f} s, confirmed, certified and checked")


if __name__ == "__main__":
    main()
