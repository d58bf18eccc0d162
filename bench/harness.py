"""Running programs side by side and printing what they cost."""

import math
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable, Optional, Sequence, Union

Command = Sequence[Union[str, Path]]

SECONDS_ALLOWED = 10


@dataclass
class Run:
    """The best of several runs of a whole process."""

    cpu: float
    wall: float
    memory: float  # peak, in MiB
    status: int
    output: str

    @property
    def stopped(self) -> bool:
        """It ran out of time or crashed. Its time is then only a lower bound."""
        return self.status < 0


def geometric_mean(values: Iterable[float]) -> float:
    logarithms = [math.log(value) for value in values]
    return math.exp(sum(logarithms) / len(logarithms))


def seconds(value: float) -> str:
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.2f} s"


class Bench:
    def __init__(self, build: Path, data: Optional[Path], scratch: Path, verbose: bool) -> None:
        self.build = build
        self.data = data  # the corpus, if there is one
        self.scratch = scratch
        self.verbose = verbose
        self.reprove = build / "reprove"
        self.wrong = 0
        self.missed: list[str] = []
        self.launcher = scratch / "measure"
        subprocess.run(["cc", "-O2", "-o", self.launcher, Path(__file__).with_name("measure.c")],
                       check=True)

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text, encoding="utf-8")
        return path

    def run(self, command: Command, runs: int = 9, stdin: Optional[Path] = None,
            allowed: int = SECONDS_ALLOWED) -> Run:
        program = shutil.which(command[0])
        if program is None:
            raise SystemExit(f"{command[0]} is not installed")
        output = self.scratch / "output"
        with open(stdin or os.devnull, "rb") as source:
            figures = subprocess.run(
                [self.launcher, str(runs), str(allowed), output, program, *command[1:]],
                stdin=source, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=True,
                cwd=self.scratch).stdout.split()
        return Run(float(figures[0]), float(figures[1]), int(figures[2]) / 1024, int(figures[3]),
                   output.read_text(encoding="utf-8", errors="replace"))

    def agree(self, work: str, ours: object, theirs: object) -> None:
        """Checks an answer. A disagreement fails the whole benchmark."""
        if ours != theirs:
            self.wrong += 1
            print(f"WRONG: {work}: {str(ours)[:200]} against {str(theirs)[:200]}")

    def heading(self, title: str) -> None:
        print(f"\n## {title}\n\n| Work | reprove | Compared with | Ratio | Goal |")
        print("| --- | --- | --- | --- | --- |", flush=True)

    def line(self, work: str, ours: str, theirs: str, ratio: str, goal: str = "",
             met: bool = True) -> None:
        if not met:
            self.missed.append(work)
        cells = [work.replace("|", "\\|"), ours, theirs, ratio, goal + ("" if met else ", MISSED")]
        print("| " + " | ".join(cells) + " |", flush=True)

    def compare(self, work: str, ours: Run, peer: str, theirs: Run,
                goal: Optional[float] = None) -> float:
        """Prints a row, and returns how many times faster reprove is."""
        ratio = theirs.cpu / ours.cpu
        over = "over " if theirs.stopped else ""
        self.line(work, f"{seconds(ours.cpu)}, {ours.memory:.0f} MiB",
                  f"{peer} {over}{seconds(theirs.cpu)}, {theirs.memory:.0f} MiB",
                  f"{over}{ratio:.2f}×", f"{goal:g}×" if goal else "", not goal or ratio >= goal)
        return ratio
