"""pairs.tsv: questions about real patterns, with their answers and shortest witness lengths."""

from support import Corpus


def main() -> None:
    corpus = Corpus("pairs")
    rows = list(corpus.rows("pairs.tsv"))
    for command, mode, left, right, expected, length, _ in rows:
        question = [command, f"--{mode}", "-e", left, "-e", right]
        for answer in corpus.ask(question), corpus.certify(question, both_checkers=True):
            found = str(len(answer["witness"])) if "witness" in answer else "-"
            corpus.expect(answer.get("answer") is (expected == "yes") and found == length
                          and answer.get("shortest", True), f"{question}: {answer}")
    corpus.finish(f"{len(rows)} questions answered, certified and checked")


if __name__ == "__main__":
    main()
