"""Putting problems to foma, in the forms that it handles best."""

import re
from pathlib import Path

from harness import Bench, Command, Run


def run(bench: Bench, *commands: str) -> Run:
    arguments: Command = ["foma", "-q", *(part for text in commands for part in ("-e", text)), "-s"]
    return bench.run(arguments)


def states(done: Run) -> int:
    return int(re.findall(r"(\d+) states?", done.output)[-1])


def says_true(done: Run) -> bool:
    return str(re.findall(r"^(\d) \(1 = TRUE", done.output, re.M)[-1]) == "1"


def equivalence(bench: Bench, left: str, right: str) -> Run:
    sources = [
        bench.write(f"{side}.fo", f"regex {text};\n") for side, text in enumerate([left, right])
    ]
    return run(bench, *(f"source {source}" for source in sources), "test equivalent")


def spelt_out(count: int) -> str:
    """foma's own power operator is far slower than this."""
    return "{" + "a" * count + "}"


def att_text(mata: Path) -> str:
    """The automaton in AT&T form, which has the one initial state 0 and numbers for symbols."""
    initial: list[str] = []
    final: list[str] = []
    arcs: list[list[str]] = []
    for fields in (line.split() for line in mata.read_text().splitlines()):
        if fields[:1] == ["%Initial"]:
            initial += fields[1:]
        elif fields[:1] == ["%Final"]:
            final += fields[1:]
        elif len(fields) == 3:
            arcs.append(fields)
    start = initial[0]
    if len(initial) > 1:
        start = ""
        arcs += [[start, symbol, target] for source, symbol, target in arcs if source in initial]
        final += [start] if set(initial) & set(final) else []
    numbers = {start: 0}
    rows = sorted(
        {
            (
                numbers.setdefault(source, len(numbers)),
                numbers.setdefault(target, len(numbers)),
                f"s{symbol}",
            )
            for source, symbol, target in arcs
        }
    )
    return "".join(
        [
            *(f"{source}\t{target}\t{symbol}\t{symbol}\n" for source, target, symbol in rows),
            *(f"{numbers[state]}\n" for state in final if state in numbers),
        ]
    )


def read(bench: Bench, mata: Path, name: str) -> str:
    """The command that reads the automaton. Converting it is not timed."""
    return f"read att {bench.write(name + '.att', att_text(mata))}"
