"""What a certificate costs: writing and then checking it, against the plain run."""

import problems
from harness import Bench, Run, geometric_mean, seconds
from problems import Problem


def certify(bench: Bench, problem: Problem, checker: str = "reprove-check") -> tuple[Run, Run, int]:
    proof = bench.scratch / "proof"
    writing = bench.run([bench.reprove, *problem.question, "--proof", proof], runs=5, allowed=60)
    checking = bench.run([bench.build / checker, proof], runs=5, allowed=120)
    bench.agree(f"the certificate of {problem.name}", checking.status, 0)
    return writing, checking, proof.stat().st_size


def cost(bench: Bench, problem: Problem, shown: bool) -> float:
    plain = bench.run([bench.reprove, *problem.question], runs=5)
    writing, checking, size = certify(bench, problem)
    bench.agree(problem.name, writing.status, plain.status)
    ratio = (writing.cpu + checking.cpu) / plain.cpu
    if shown:
        bench.line(
            problem.name,
            f"{seconds(writing.cpu)} + {seconds(checking.cpu)}, {size / 1e6:.3g} MB",
            f"plain {seconds(plain.cpu)}",
            f"{ratio:.2f}× the cost",
        )
    return ratio


def growth(bench: Bench, work: str, small: Problem, large: Problem) -> None:
    _, before, size_before = certify(bench, small)
    _, after, size_after = certify(bench, large)
    sizes = size_after / size_before
    times = after.cpu / before.cpu
    bench.line(
        f"checking {work} {sizes:.1f} times as large",
        f"{seconds(after.cpu)}, {after.memory:.0f} MiB",
        f"{seconds(before.cpu)}, {before.memory:.0f} MiB",
        f"{times:.1f}× the time",
        "in step",
        times <= 1.25 * sizes,
    )


def cycle(length: int, command: str) -> Problem:
    """A DFA of `length` states, or as many claims."""
    pattern = f"b*((ab*){{{length}}})*"
    question = (
        ["compile", "--stats", pattern]
        if command == "compile"
        else ["subset", pattern, "(b*ab*a)*b*"]
    )
    return Problem(pattern, question, [])


def run(bench: Bench) -> None:
    bench.heading("Certificates")
    ratios = [
        cost(bench, problem, True)
        for problem in (
            problems.nth_from_last(18),
            problems.word_list(),
            problems.bezout(bench, 101, 103, 10200),
            problems.remainders(bench, 1000),
        )
    ]
    pairs = [
        Problem(row[2], [row[0], f"--{row[1]}", "-e", row[2], "-e", row[3]], [])
        for row in problems.corpus_rows(bench, "pairs.tsv")
    ][::10]
    for work, some in [
        ("NFA inclusions", list(problems.inclusions(bench))),
        ("NFA minimisations", list(problems.minimisations(bench))),
        ("pattern pairs, every tenth", pairs),
    ]:
        part = [cost(bench, problem, bench.verbose) for problem in some]
        ratios += part
        if part:
            bench.line(
                f"{len(part)} {work}, geometric mean",
                "",
                "",
                f"{geometric_mean(part):.2f}× the cost",
            )
    mean = geometric_mean(ratios)
    bench.line(
        f"all {len(ratios)}, geometric mean",
        "",
        "",
        f"{mean:.2f}× the cost",
        "at most 5×",
        mean <= 5,
    )

    growth(bench, "a minimal DFA", cycle(50_000, "compile"), cycle(500_000, "compile"))
    growth(bench, "an inclusion", cycle(50_000, "subset"), cycle(500_000, "subset"))
    if (bench.build / "reprove-check-coq").exists():
        problem = problems.nth_from_last(16)
        ours, proved = certify(bench, problem)[1], certify(bench, problem, "reprove-check-coq")[1]
        bench.line(
            "the verified checker on a DFA of 131,072 states",
            seconds(proved.cpu),
            f"reprove-check {seconds(ours.cpu)}",
            f"{proved.cpu / ours.cpu:.1f}× the time",
            "at most 20×",
            proved.cpu <= 20 * ours.cpu,
        )
