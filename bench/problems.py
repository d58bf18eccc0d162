"""The problems about automata, each as reprove is asked it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from harness import Bench, Command

WORDS = Path("/usr/share/dict/american-english")


@dataclass
class Problem:
    name: str
    question: Command
    files: list[Path]


def nth_from_last(n: int) -> Problem:
    pattern = f"(a|b)*a(a|b){{{n}}}"
    return Problem(f"minimal DFA of `{pattern}`", ["compile", "--stats", pattern], [])


def word_list() -> Problem:
    return Problem(
        "minimal DFA of the `wamerican` words", ["compile", "--stats", "-f", WORDS], [WORDS]
    )


def in_math(bench: Bench, name: str, left: str, right: str) -> Problem:
    files = [bench.write(f"{name[0]}-{side}.txt", text) for side, text in enumerate([left, right])]
    return Problem(
        f"Asperti's {name}", ["equiv", "-d", "math", "-f", files[0], "-f", files[1]], files
    )


def bezout(bench: Bench, a: int, b: int, c: int) -> Problem:
    sums = f"(a^{a} + a^{b})*"
    return in_math(bench, f"A({a},{b},{c})", f"a^{c} a* + {sums}", sums)


def remainders(bench: Bench, n: int) -> Problem:
    shorter = "+".join("a" * k for k in range(1, n))
    return in_math(bench, f"B({n})", f"(ε+{shorter})(a^{n})*", "a*")


def corpus_rows(bench: Bench, table: str) -> Iterator[list[str]]:
    if bench.data:
        lines = (bench.data / table).read_text(encoding="utf-8").split("\n")[1:]
        yield from (line.split("\t") for line in lines if line)


def nfa_problems(bench: Bench, table: str, command: list[str], operands: int) -> Iterator[Problem]:
    for row in corpus_rows(bench, f"nfa/{table}"):
        assert bench.data
        files = [bench.data / "nfa" / name for name in row[:operands]]
        yield Problem(
            " in ".join(file.stem for file in files)[:60],
            [*command, *(part for file in files for part in ("-f", str(file)))],
            files,
        )


def inclusions(bench: Bench) -> Iterator[Problem]:
    return nfa_problems(bench, "inclusion.tsv", ["subset"], 2)


def minimisations(bench: Bench) -> Iterator[Problem]:
    return nfa_problems(bench, "minimal.tsv", ["compile", "--stats"], 1)
