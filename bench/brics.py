"""Putting problems to dk.brics.automaton.

It has no anchors, so they are resolved here, untimed: a pattern becomes a union of branches, each
of which is or is not anchored at either end.
"""

import dataclasses
import importlib
import subprocess
from pathlib import Path
from typing import Any, Optional

from harness import Bench, Run

JAR = "/usr/share/java/automaton.jar"
PARSER: Any = importlib.import_module("re._parser")
CLASSES = {
    "DIGIT": [(48, 57)],
    "SPACE": [(9, 13), (32, 32)],
    "WORD": [(48, 57), (65, 90), (95, 95), (97, 122)],
}
ANYTHING = ".*"

Branch = tuple[bool, str, bool]


class Untranslatable(Exception):
    pass


def complement(ranges: list[tuple[int, int]]) -> list[tuple[int, int]]:
    gaps, start = [], 0
    for first, last in [*sorted(ranges), (0x10000, 0x10000)]:
        if first > start:
            gaps.append((start, first - 1))
        start = max(start, last + 1)
    return gaps


def ranges_of(kind: str, value: Any) -> list[tuple[int, int]]:
    if kind in ("LITERAL", "NOT_LITERAL"):
        return [(value, value)] if kind == "LITERAL" else complement([(value, value)])
    if kind == "RANGE":
        return [value]
    if kind == "ANY":
        return complement([(10, 10)])
    if kind == "CATEGORY":
        ranges = CLASSES[str(value).split("_")[-1]]
        return complement(ranges) if "NOT" in str(value) else ranges
    if kind != "IN":
        raise Untranslatable
    ranges = [
        part for name, item in value if str(name) != "NEGATE" for part in ranges_of(str(name), item)
    ]
    return complement(ranges) if str(value[0][0]) == "NEGATE" else ranges


def unanchored(branches: list[Branch]) -> Optional[str]:
    if any(start or end for start, _, end in branches):
        return None
    return "(" + "|".join(text or "()" for _, text, _ in branches) + ")"


def branches_of_item(kind: str, value: Any) -> list[Branch]:
    if kind == "AT" and str(value) in ("AT_BEGINNING", "AT_END"):
        return [(str(value) == "AT_BEGINNING", "", str(value) == "AT_END")]
    if kind == "SUBPATTERN" and not value[1]:
        return branches_of(value[3])
    if kind == "BRANCH":
        return [branch for sequence in value[1] for branch in branches_of(sequence)]
    if kind in ("MAX_REPEAT", "MIN_REPEAT"):
        least, most, body = value
        text = unanchored(branches_of(body))
        if text is None:
            raise Untranslatable
        bounds = f"{{{least},{'' if most == PARSER.MAXREPEAT else most}}}"
        return [(False, text + {"{0,}": "*", "{1,}": "+", "{0,1}": "?"}.get(bounds, bounds), False)]
    ranges = "".join(f"\\{chr(first)}-\\{chr(last)}" for first, last in ranges_of(kind, value))
    return [(False, f"\\{chr(value)}" if kind == "LITERAL" else f"[{ranges}]", False)]


def branches_of(sequence: Any) -> list[Branch]:
    branches: list[Branch] = [(False, "", False)]
    for kind, value in sequence:
        choices = branches_of_item(str(kind), value)
        if len(choices) > 1 and (joined := unanchored(choices)):
            choices = [(False, joined, False)]
        if any(
            (text and anchored) or (ended and more)
            for _, text, ended in branches
            for anchored, more, _ in choices
        ):
            raise Untranslatable
        branches = [
            (start or anchored, text + more, ended or ends)
            for start, text, ended in branches
            for anchored, more, ends in choices
        ]
    return branches


def translate(pattern: str, search: bool) -> str:
    tree = PARSER.parse(pattern)
    if tree.state.flags & PARSER.SRE_FLAG_IGNORECASE:
        raise Untranslatable
    return "|".join(
        ("" if start else ANYTHING) + text + ("\\\n?" if end else ANYTHING)
        if search
        else text or "()"
        for start, text, end in branches_of(tree)
    )


def run(bench: Bench, questions: list[list[str]], allowed: int) -> tuple[Run, list[str]]:
    """By the better of its two routes. The time is what the JVM says that the work took."""
    subprocess.run(
        ["javac", "-cp", JAR, "-d", bench.scratch, Path(__file__).with_name("Brics.java")],
        check=True,
    )
    results = []
    for minimises in "true", "false":
        lines = ["\u2409".join([question[0], minimises, *question[1:]]) for question in questions]
        path = bench.write(
            "brics.txt",
            "".join(line.replace("\n", "\u2424").replace("\r", "\u240d") + "\n" for line in lines),
        )
        done = bench.run(
            ["java", "-Xss64m", "-cp", f"{JAR}:{bench.scratch}", "Brics", path],
            runs=1,
            allowed=allowed,
        )
        *answers, used = done.output.split() if done.status == 0 else [str(done.cpu)]
        results.append((dataclasses.replace(done, cpu=float(used)), answers))
    return min(results, key=lambda result: (result[0].status != 0, result[0].cpu))
