"""Judging a growth by PCRE2's steps."""

import math
import subprocess

MOST_STEPS = 3000000  # count_steps stops just past this


def count_steps(build, pattern, texts, letter="P"):
    lines = [letter + pattern.encode().hex(), *("T" + text.encode().hex() for text in texts)]
    done = subprocess.run([build / "count_steps"], input="\n".join(lines) + "\n", check=True,
                          stdout=subprocess.PIPE, text=True)
    return [int(word) for word in done.stdout.split()]


def text_of(report, n):
    return "".join(part["prefix"] + part["pump"] * n for part in report["parts"]) + report["suffix"]


def degree_of(small, middle, large):
    """The degree that the steps at n, 2n and 4n suggest."""
    return math.log2(max(large - middle, 1) / max(middle - small, 1))


def bears_out(build, pattern, report, letter="P"):
    """Whether PCRE2's steps grow on the report's family as fast as it says."""
    if report["growth"] == "exponential":
        sizes = [report["samples"][-1]["pumps"] + more for more in range(3)]
        small, middle, large = count_steps(build, pattern, [text_of(report, n) for n in sizes],
                                           letter)
        return large > MOST_STEPS or large - middle >= 1.8 * (middle - small) > 0
    steps = []
    for n in (2 ** power for power in range(1, 11)):
        steps += count_steps(build, pattern, [text_of(report, n)], letter)
        if len(steps) >= 3 and degree_of(*steps[-3:]) > report["degree"] - 0.5 and n >= 32:
            return True
        if steps[-1] > MOST_STEPS:
            return len(steps) >= 4 and degree_of(*steps[-4:-1]) > report["degree"] * 0.7
    return False
