"""The patterns of pairs.tsv, through `regex`, `words` and the textbook routes."""

import statistics

from support import Corpus

MOST_STATES = 300


def check_pattern(corpus: Corpus, operand: list[str], growth: list[float]) -> None:
    size = corpus.ask(["compile", "--stats", *operand])
    written = corpus.ask(["regex", "--verify", *operand])
    corpus.expect("pattern" in written, f"regex {operand}: {written}")
    for word in corpus.ask(["words", "--sample", "-n", "1", *operand]).get("words", []):
        if "\0" not in word:
            tree = corpus.ask(["match", "--tree", *operand, "--", word]).get("tree") or {}
            corpus.expect(tree.get("end") == len(word), f"match --tree {operand} {word!r}")
    if size.get("states", MOST_STATES) >= MOST_STATES:
        return
    for via in "thompson", "direct", "pointed", "derivatives":
        found = corpus.ask(["compile", "--stats", "--via", via, *operand])
        corpus.expect(found == size or found.get("error", {}).get("kind") == "unsupported",
                      f"--via {via} {operand}: {found}")
    dfa = str(corpus.proof.with_name("dfa.json"))
    corpus.ask(["compile", *operand, "-o", dfa])
    back = corpus.ask(["regex", "--verify", "-f", dfa])
    corpus.expect("pattern" in back, f"regex of the minimal DFA of {operand}: {back}")
    growth.append(len(back.get("pattern", "")) / max(1, len(operand[-1])))


def main() -> None:
    corpus = Corpus("theory")
    patterns = sorted({row[2] for row in corpus.rows("pairs.tsv") if row[1] == "full"})
    growth: list[float] = []
    for pattern in patterns:
        check_pattern(corpus, ["-e", pattern], growth)
    corpus.finish(f"{len(patterns)} patterns; from its minimal DFA, a pattern comes back at "
                  f"{statistics.median(growth):.2f} times its length in the median, and "
                  f"{sum(ratio <= 1 for ratio in growth)} of {len(growth)} no longer")


if __name__ == "__main__":
    main()
