"""Runs reprove beside its peers, checks the answers, and prints tables in Markdown.

Each file named part_NAME.py is one part, with a function `run(bench)`.
"""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path

from harness import Bench


def main() -> None:
    parts = sorted(path.stem[len("part_"):] for path in Path(__file__).parent.glob("part_*.py"))
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(parts))
    parser.add_argument("--build", type=Path, required=True, help="where the programs are")
    parser.add_argument("--data", type=Path, help="the corpus; rows that need it are left out "
                        "if it is missing")
    parser.add_argument("-v", "--verbose", action="store_true", help="a row for each problem")
    options = parser.parse_args()
    for part in set(options.parts) - set(parts):
        parser.error(f"no part is called {part}")
    data = options.data.resolve() if options.data and options.data.is_dir() else None
    if data is None:
        print("There is no corpus, so the rows that need one are left out.")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build.resolve(), data, Path(scratch), options.verbose)
        for part in options.parts or parts:
            importlib.import_module(f"part_{part}").run(bench)
    print(f"\n{bench.wrong} wrong answers; {len(bench.missed)} goals missed")
    sys.exit(1 if bench.wrong else 0)


if __name__ == "__main__":
    main()
