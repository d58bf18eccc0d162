"""Checks that each folder includes only from those that it may. See docs/architecture.md."""

import re
import sys
from pathlib import Path

# A folder of src/ may use those of earlier rows, but not the others of its own row.
LAYERS = [
    ["base"],
    ["alphabet"],
    ["automaton"],
    ["term"],
    ["syntax"],
    ["language"],
    ["question"],
    ["format"],
    ["rules"],
    ["compile"],
    ["proof"],
    ["decide"],
    ["to_pattern", "behaviour"],
    ["textbook", "words", "cost", "port"],
    ["match"],
    ["doubt", "audit", "grep", "scan", "smt"],
    ["lint"],
    ["api"],
]
DEPTH = {folder: depth for depth, row in enumerate(LAYERS) for folder in row}


def may_include(parts: tuple[str, ...], header: str) -> bool:
    first = header.split("/")[0]
    if first in ("..", "src"):
        return False
    if parts[0] != "src":
        return first not in DEPTH and (parts[0], header) != ("checker", "reprove.h")
    return first not in DEPTH or first == parts[1] or DEPTH[first] < DEPTH[parts[1]]


def main() -> None:
    root = Path(__file__).resolve().parents[1]
    faults = [f"src/{path.name} has no place in LAYERS"
              for path in root.glob("src/*") if path.name not in DEPTH]
    if faults:
        sys.exit("\n".join(faults))
    for folder in ("src", "report", "cli", "checker"):
        for path in sorted(root.glob(f"{folder}/**/*.[ch]")):
            name = path.relative_to(root)
            for header in re.findall(r'^#include ["<](.*)[">]', path.read_text("utf-8"), re.M):
                if not may_include(name.parts, header):
                    faults.append(f"{name} must not include {header}")
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
