"""cost.jsonl and wild/: the degrees of real patterns, and how many of the slow ones get a fix."""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any, Iterable

from support import Corpus

sys.path.append(str(Path(__file__).resolve().parents[2] / "tests" / "cost"))
from steps import bears_out  # type: ignore # noqa: E402

SHARE_UNKNOWN = 0.02
SHARE_TO_FIX = 0.5
ONE_FIX_IN = 10  # slow patterns is looked for, since all of them take minutes


def read(paths: Iterable[Path]) -> list[Any]:
    lines = (line for path in paths for line in path.read_text("utf-8").split("\n") if line)
    return [row for row in map(json.loads, lines) if "pattern" in row]


def ask(corpus: Corpus, rows: list[Any], *options: str) -> list[Any]:
    lines = [json.dumps(["cost", "--no-warnings", "-d", row.get("dialect", "javascript"), "--flags",
                         row["flags"], *options, "-e", row["pattern"]]) + "\n" for row in rows]
    done = subprocess.run([corpus.build / "reprove", "batch"], input="".join(lines).encode(),
                          capture_output=True, check=False)
    reports = [json.loads(line) for line in done.stdout.splitlines()]
    corpus.expect(len(reports) == len(rows), "batch stopped early")
    for row, report in zip(rows, reports):
        if report.get("error", {}).get("kind") == "internal":
            corpus.expect(False, f"{row['pattern']}: {report}")
    return reports


def tally(corpus: Corpus, reports: list[Any]) -> str:
    counts = Counter(report.get("growth", "refused") for report in reports)
    corpus.expect(counts["unknown"] + counts["refused"] <= SHARE_UNKNOWN * len(reports),
                  f"too few verdicts: {counts}")
    return ", ".join(f"{count} {growth}" for growth, count in counts.most_common())


def check_degrees(corpus: Corpus) -> str:
    """The file's degree is a lower bound, so PCRE2 has the last word on each family."""
    rows = read([corpus.data / "cost.jsonl"])
    reports = ask(corpus, rows, "--no-fix")
    for row, report in zip(rows, reports):
        pattern = ("(?i)" if "i" in row["flags"] else "") + row["pattern"]
        corpus.expect(report.get("degree", row["degree"]) >= row["degree"] and
                      ("suffix" not in report or bears_out(corpus.build, pattern, report, "J")),
                      f"{pattern}: {report}")
    return tally(corpus, reports)


def check_wild(corpus: Corpus) -> str:
    rows = read(sorted((corpus.data / "wild").glob("*.jsonl")))
    reports = ask(corpus, rows, "--no-fix")
    slow = [row for row, report in zip(rows, reports) if "suffix" in report][::ONE_FIX_IN]
    labels = Counter(report.get("fix_keeps", "no fix") for report in ask(corpus, slow))
    corpus.expect(labels["no fix"] <= (1 - SHARE_TO_FIX) * len(slow), f"too few fixes: {labels}")
    shares = ", ".join(f"{count / len(slow):.0%} {label}" for label, count in labels.most_common())
    return f"{tally(corpus, reports)}; of {len(slow)} slow ones, {shares}"


def main() -> None:
    corpus = Corpus("cost")
    corpus.finish(f"{check_degrees(corpus)}; in the wild, {check_wild(corpus)}")


if __name__ == "__main__":
    main()
