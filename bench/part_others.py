"""Minimal DFAs against the peers that are slower than foma, at a size that they can finish."""

import dataclasses
import re
import sys
from pathlib import Path

import brics
import problems
from harness import Bench, Run

N = 13


def openfst(bench: Bench, arcs: list[tuple[int, int, int]], final: list[int]) -> tuple[Run, int]:
    """Compiling the text form and counting the states are not timed."""
    text = bench.write(
        "fst.txt",
        "".join(
            [*(f"{p} {q} {symbol}\n" for p, q, symbol in arcs), *(f"{state}\n" for state in final)]
        ),
    )
    bench.run(["fstcompile", "--acceptor", text, "in.fst"], runs=1)
    done = bench.run(["sh", "-c", "fstdeterminize in.fst | fstminimize - out.fst"], runs=3)
    return done, int(
        re.findall(r"# of states +(\d+)", bench.run(["fstinfo", "out.fst"], runs=1).output)[0]
    )


def trie(words: list[str]) -> tuple[list[tuple[int, int, int]], list[int]]:
    nodes = {"": 0}
    arcs = []
    for prefix in (word[:end] for word in words for end in range(1, len(word) + 1)):
        if prefix not in nodes:
            nodes[prefix] = len(nodes)
            arcs.append((nodes[prefix[:-1]], nodes[prefix], ord(prefix[-1])))
    return arcs, [nodes[word] for word in words]


def run(bench: Bench) -> None:
    bench.heading("Other peers")
    problem = problems.nth_from_last(N)
    pattern = str(problem.question[-1])
    ours = bench.run([bench.reprove, *problem.question])
    results = [
        (
            "OpenFst",
            *openfst(
                bench,
                [
                    (0, 0, 1),
                    (0, 0, 2),
                    (0, 1, 1),
                    *((state, state + 1, symbol) for state in range(1, N + 1) for symbol in (1, 2)),
                ],
                [N + 1],
            ),
        )
    ]
    done = bench.run(
        [sys.executable, Path(__file__).with_name("libfa.py"), pattern], runs=1, allowed=60
    )
    states, used = done.output.split()
    results.append(("libfa", dataclasses.replace(done, cpu=float(used)), int(states)))
    done, answers = brics.run(bench, [["states", pattern]], 60)
    results.append(("dk.brics", done, int(answers[0])))
    for peer, theirs, count in results:
        bench.agree(f"{peer} on {pattern}", int(ours.output.split()[0]), count)
        bench.compare(problem.name, ours, peer, theirs)

    problem = problems.word_list()
    ours = bench.run([bench.reprove, *problem.question])
    theirs, count = openfst(bench, *trie(problems.WORDS.read_text(encoding="utf-8").split()))
    bench.agree("OpenFst on the words", int(ours.output.split()[0]), count)
    bench.compare(problem.name, ours, "OpenFst, from a trie,", theirs)
