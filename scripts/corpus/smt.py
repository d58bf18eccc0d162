"""smt/: SMT-LIB benchmarks on regular expressions."""

from support import Corpus


def main() -> None:
    corpus = Corpus("smt")
    rows = list(corpus.rows("smt/expected.tsv"))
    for path, expected, *_ in rows:
        question = ["solve", str(corpus.data / "smt" / path)]
        for answer in corpus.ask(question), corpus.certify(question, both_checkers=True):
            corpus.expect(answer.get("answer") == expected, f"{path}: {answer}")
    corpus.finish(f"{len(rows)} files solved, certified and checked")


if __name__ == "__main__":
    main()
