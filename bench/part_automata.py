"""Minimisation, equivalence and inclusion, against foma."""

from typing import Callable, Iterator, Optional

import foma
import problems
from harness import Bench, Run, geometric_mean, seconds
from problems import Problem


def ask(bench: Bench, problem: Problem) -> Run:
    return bench.run([bench.reprove, *problem.question], runs=15)


def agree(bench: Bench, problem: Problem, ours: Run, theirs: Run) -> None:
    if ours.status not in (0, 1):
        bench.agree(problem.name, f"exit status {ours.status}", "an answer")
    elif theirs.stopped:
        return
    elif problem.question[0] == "compile":
        bench.agree(problem.name, int(ours.output.split()[0]), foma.states(theirs))
    else:
        bench.agree(problem.name, ours.status == 0, foma.says_true(theirs))


def row(bench: Bench, problem: Problem, theirs: Run, goal: float) -> Run:
    ours = ask(bench, problem)
    agree(bench, problem, ours, theirs)
    bench.compare(problem.name, ours, "foma", theirs, goal)
    return ours


def families(bench: Bench) -> None:
    theirs = foma.run(bench, "regex [a|b]* a [a|b]^18;", "print size")
    ours = row(bench, problems.nth_from_last(18), theirs, 6)
    bench.line(
        "the same, memory",
        f"{ours.memory:.0f} MiB",
        f"foma {theirs.memory:.0f} MiB",
        f"{theirs.memory / ours.memory:.2f}×",
        "1×",
        ours.memory <= theirs.memory,
    )
    row(
        bench,
        problems.word_list(),
        foma.run(bench, f"read text {problems.WORDS}", "print size"),
        10,
    )
    sums = f"[{foma.spelt_out(101)} | {foma.spelt_out(103)}]*"
    row(
        bench,
        problems.bezout(bench, 101, 103, 10200),
        foma.equivalence(bench, f"{foma.spelt_out(10200)} a* | {sums}", sums),
        3,
    )
    shorter = " | ".join(foma.spelt_out(k) for k in range(1, 1000))
    row(
        bench,
        problems.remainders(bench, 1000),
        foma.equivalence(bench, f"[0 | {shorter}] [{foma.spelt_out(1000)}]*", "a*"),
        70,
    )


def foma_inclusion(bench: Bench, problem: Problem) -> Run:
    left, right = problem.files
    return foma.run(
        bench,
        foma.read(bench, left, "left"),
        "define L;",
        foma.read(bench, right, "right"),
        "define R;",
        "regex L - R;",
        "test null",
    )


def foma_minimisation(bench: Bench, problem: Problem) -> Run:
    return foma.run(
        bench,
        foma.read(bench, problem.files[0], "nfa"),
        "determinize net",
        "minimize net",
        "print size",
    )


def measure_all(
    bench: Bench, some: Iterator[Problem], peer: Callable[[Bench, Problem], Run]
) -> list[tuple[Run, Run]]:
    results = []
    for problem in some:
        ours, theirs = ask(bench, problem), peer(bench, problem)
        agree(bench, problem, ours, theirs)
        if bench.verbose or theirs.cpu < ours.cpu:
            bench.compare(problem.name, ours, "foma", theirs)
        results.append((ours, theirs))
    return results


def summarise(
    bench: Bench, work: str, results: list[tuple[Run, Run]], goal: Optional[float]
) -> None:
    ours = geometric_mean(run.cpu for run, _ in results)
    theirs = geometric_mean(run.cpu for _, run in results)
    slowest = max(run.cpu for run, _ in results)
    stopped = sum(run.stopped for _, run in results)
    bench.line(
        f"{len(results)} {work}, geometric mean",
        f"{seconds(ours)}; slowest {seconds(slowest)}",
        f"foma {seconds(theirs)}; {stopped} stopped",
        f"{theirs / ours:.2f}×",
        f"{goal:g}×, none over 1 s" if goal else "",
        not goal or (theirs / ours >= goal and slowest <= 1),
    )


def run(bench: Bench) -> None:
    bench.heading("Automata")
    families(bench)
    if bench.data:
        summarise(
            bench,
            "NFA inclusions",
            measure_all(bench, problems.inclusions(bench), foma_inclusion),
            3,
        )
        results = measure_all(bench, problems.minimisations(bench), foma_minimisation)
        summarise(bench, "NFA minimisations", results, None)
        summarise(
            bench,
            "of them that take foma 20 ms or more",
            [pair for pair in results if pair[1].cpu >= 0.02],
            3,
        )
