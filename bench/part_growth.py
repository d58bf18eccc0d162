"""How time and memory grow with the job. Checking's growth is among the certificates."""

from typing import Callable

from harness import Bench, Command, Run, seconds

# Larger tables fall out of the caches, so exactly ten times is not to be had.
ALLOWANCE = 12.5


def best(bench: Bench, question: Command) -> Run:
    """The harness would run a long job only once, and first use of memory can double its time."""
    runs = [bench.run([bench.reprove, *question], runs=2) for _ in range(3)]
    return min(runs, key=lambda done: done.cpu)


def tenfold(
    bench: Bench,
    work: str,
    question: Callable[[int], Command],
    answer: Callable[[int], int],
    size: int,
) -> None:
    small, large = (best(bench, question(n)) for n in (size, 10 * size))
    for done, n in (small, size), (large, 10 * size):
        bench.agree(work, [str(answer(n)) in done.output.split(), done.status], [True, 0])
    time, memory = large.cpu / small.cpu, large.memory / small.memory
    bench.line(
        f"{work}, at ten times the size",
        f"{seconds(large.cpu)}, {large.memory:.0f} MiB",
        f"{seconds(small.cpu)}, {small.memory:.0f} MiB",
        f"{time:.1f}× the time, {memory:.1f}× the memory",
        "in step",
        max(time, memory) <= ALLOWANCE,
    )


def run(bench: Bench) -> None:
    bench.heading("Growth")
    tenfold(
        bench,
        "subset construction from 82,000 states",
        lambda n: ["compile", "--stats", "--to", "dfa", f"([ab]*a[ab]{{11}}c){{{n}}}"],
        lambda n: 4097 * n,
        20,
    )
    tenfold(
        bench,
        "the same from 820,000 states",
        lambda n: ["compile", "--stats", "--to", "dfa", f"([ab]*a[ab]{{11}}c){{{n}}}"],
        lambda n: 4097 * n,
        200,
    )
    tenfold(
        bench,
        "minimisation of a deep DFA from 100,000 states",
        lambda n: ["compile", "--stats", f"b*((ab*){{{n}}})*"],
        lambda n: n,
        100_000,
    )
    rules = bench.write("growth.rules", "WORD [a-z]+\nNUMBER [0-9]+\nBLANK \\s+\n")
    tenfold(
        bench,
        "scanning from 8 MB",
        lambda n: ["scan", "--count", "-f", rules, bench.write("growth.txt", "line 42\n" * n)],
        lambda n: n,
        1_000_000,
    )
    done = bench.run([bench.reprove, "compile", "--stats", "(a|b)*a(a|b){23}"], runs=1, allowed=60)
    bench.agree("the largest DFA", done.output.split()[:1], [str(2**24)])
    bench.line(
        "minimal DFA of `(a|b)*a(a|b){23}`, 16,777,216 states",
        f"{seconds(done.cpu)}, {done.memory:.0f} MiB",
        "",
        "",
        "within 2 GB",
        done.memory <= 2048,
    )
