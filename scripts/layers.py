"""Checks that each folder includes only from those that it may. See docs/architecture.md."""

import re
import sys
from pathlib import Path

LAYERS = [
    "base",
    "alphabet",
    "automaton",
    "term",
    "syntax",
    "question",
    "construct",
    "proof",
    "decide",
    "explain",
    "smt",
    "text",
    "format",
    "api",
]


def main() -> None:
    root = Path(__file__).resolve().parents[1]
    faults = []
    for path in sorted(
        [*root.glob("src/*/*.[ch]"), *root.glob("cli/*.[ch]"), *root.glob("checker/*.[ch]")]
    ):
        folder = path.parent.name
        allowed = LAYERS[: LAYERS.index(folder) + 1] if path.parent.parent.name == "src" else []
        for header in re.findall(r'^#include ["<](.*)[">]', path.read_text(encoding="utf-8"), re.M):
            first = header.split("/")[0]
            if (first in [*LAYERS, "..", "src"] and first not in allowed) or (
                folder == "checker" and header == "reprove.h"
            ):
                faults.append(f"{path.relative_to(root)} must not include {header}")
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
