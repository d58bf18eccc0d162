"""nfa/: inclusion and minimisation problems on automata from model checkers and solvers."""

from support import Corpus


def main() -> None:
    corpus = Corpus("nfa")
    folder = corpus.data / "nfa"
    problems = [(["subset", "-f", str(folder / row[0]), "-f", str(folder / row[1])],
                 "answer", int(row[2] == "yes")) for row in corpus.rows("nfa/inclusion.tsv")]
    problems += [(["compile", "--stats", "-f", str(folder / row[0])], "states", int(row[1]))
                 for row in corpus.rows("nfa/minimal.tsv")]
    for question, field, expected in problems:
        for answer in corpus.ask(question), corpus.certify(question):
            corpus.expect(answer.get(field) == expected, f"{question}: {answer}")
    corpus.finish(f"{len(problems)} problems answered, certified and checked")


if __name__ == "__main__":
    main()
