"""SMT-LIB files, one process each, against z3 and cvc5."""

import problems
from harness import Bench, seconds

SECONDS_ALLOWED = 3


def run(bench: Bench) -> None:
    if not bench.data:
        return
    bench.heading("SMT-LIB")
    files = [
        (bench.data / "smt" / row[0], row[1])
        for row in problems.corpus_rows(bench, "smt/expected.tsv")
    ]
    ours = [bench.run([bench.reprove, "solve", path], runs=1) for path, _ in files]
    for (path, expected), done in zip(files, ours):
        bench.agree(path.name, done.output.split("\n")[0], expected)
    slowest = max(done.cpu for done in ours)
    bench.line(
        f"the slowest of all {len(files)} files", seconds(slowest), "", "", "under 1 s", slowest < 1
    )

    for peer, goal in ("z3", 20), ("cvc5", 0):
        solved = []
        for (path, expected), done in zip(files, ours):
            theirs = bench.run([peer, path], runs=1, allowed=SECONDS_ALLOWED)
            if (answer := theirs.output.split("\n")[0]) in ("sat", "unsat"):
                bench.agree(f"{peer} on {path.name}", expected, answer)
                solved.append((done.cpu, theirs.cpu))
        our_total, their_total = map(sum, zip(*solved))
        bench.line(
            f"the {len(solved)} files that {peer} solves in {SECONDS_ALLOWED} s, in total",
            seconds(our_total),
            f"{peer} {seconds(their_total)}",
            f"{their_total / our_total:.1f}×",
            f"{goal}×" if goal else "",
            their_total >= goal * our_total,
        )
        if lost := [(mine, other) for mine, other in solved if mine > other]:
            bench.line(
                f"the {len(lost)} of them where {peer} is faster",
                seconds(sum(mine for mine, _ in lost)),
                f"{peer} {seconds(sum(other for _, other in lost))}",
                "",
            )
