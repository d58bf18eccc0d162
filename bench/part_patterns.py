"""Questions about patterns: real pairs against dk.brics, and the cost of asking at all."""

import json

import brics
import problems
from harness import Bench, seconds


def pairs(bench: Bench) -> None:
    ours, theirs = [], []
    rows = list(problems.corpus_rows(bench, "pairs.tsv"))
    for command, mode, left, right, *_ in rows:
        try:
            theirs.append(
                [command, *(brics.translate(side, mode == "search") for side in (left, right))]
            )
        except brics.Untranslatable:
            continue
        ours.append(json.dumps([command, f"--{mode}", "-e", left, "-e", right]) + "\n")
    batch = bench.run([bench.reprove, "batch"], stdin=bench.write("pairs.jsonl", "".join(ours)))
    peer, answers = brics.run(bench, theirs, 60)
    bench.agree(
        "the pairs",
        ["yes" if json.loads(line)["answer"] else "no" for line in batch.output.split("\n")[:-1]],
        answers,
    )
    bench.compare(
        f"{len(ours)} of the {len(rows)} pattern pairs, through `batch`",
        batch,
        "dk.brics",
        peer,
        20,
    )

    many = bench.write("many.jsonl", "".join(ours * 40))
    one, two = (
        bench.run([bench.reprove, "batch", f"-j{threads}"], stdin=many) for threads in (1, 2)
    )
    bench.agree("batch -j 2", two.output, one.output)
    bench.line(
        "the same 40 times over, `-j 2`, wall time",
        seconds(two.wall),
        f"`-j 1` {seconds(one.wall)}",
        f"{one.wall / two.wall:.2f}×",
        "1.7×",
        one.wall >= 1.7 * two.wall,
    )


def run(bench: Bench) -> None:
    bench.heading("Patterns")
    ours = bench.run([bench.reprove, "equiv", "(a|b)*", "(a*b*)*"], runs=300)
    nothing = bench.run(["true"], runs=300)
    bench.agree("a trivial question", ours.output, "equivalent\n")
    bench.line(
        "a trivial question",
        seconds(ours.cpu),
        f"`true` {seconds(nothing.cpu)}",
        f"{ours.cpu / nothing.cpu:.2f}× the time",
        "under 2×",
        ours.cpu < 2 * nothing.cpu,
    )
    if bench.data:
        pairs(bench)
