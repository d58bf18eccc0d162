"""wild/prismjs.jsonl ported to Python, and wild/pygments.jsonl to JavaScript.

The real engines must give the same match and groups for each source and its port, on lines of this
project's own files and on some with other scripts and line breaks. It takes a seeded sample of the
distinct patterns; REPROVE_SAMPLE=0 takes them all. REPROVE_ENGINES is as for tests/dialects.
"""

import json
import os
import random
import statistics
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from support import Corpus

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/dialects"))
import judges  # noqa: E402

SHARE_TO_PORT = 0.95
MOST_GROWTH = 1.5
SAMPLE = int(os.environ.get("REPROVE_SAMPLE", "600"))
UNUSUAL_LINES = ["naïve café = 'İstanbul' # ١٢٣\r\nELSE\u2028if\n",
                 "变量_1 := \"значение\";\x85x\x1c\n",
                 "ſet\xa0\u212a(0x1F, 1.5e-3)\ufeff<a href=\"é\">\n\n", ""]


def real_text() -> list[str]:
    rng = random.Random(1)
    texts = list(UNUSUAL_LINES)
    for files in ("src/base/*.c", "scripts/*.py", "scripts/*.sh", "docs/*.md", "web/**/*.ts",
                  "theory/**/*.v", "web/*.html", "cmake/*"):
        lines = [line for path in sorted(ROOT.glob(files))[:8]
                 if path.is_file() and "node_modules" not in path.parts
                 for line in path.read_text("utf-8").splitlines(keepends=True)
                 if max(line) <= "\uffff"]
        starts = rng.sample(range(len(lines)), min(len(lines), 5))
        texts += ["".join(lines[start:start + 3])[:200] for start in starts]
    return texts


def distinct_patterns(path: Path) -> list[tuple[str, str]]:
    rows = map(json.loads, path.read_text("utf-8").split("\n")[:-1])
    patterns = sorted({(row["pattern"], row["flags"]) for row in rows})
    return random.Random(1).sample(patterns, SAMPLE) if SAMPLE else patterns


def port_all(corpus: Corpus, patterns: list[tuple[str, str]], source: str,
             target: str) -> list[Any]:
    questions = "".join(json.dumps(["port", "--to-dialect", target, "-d", source, "--flags", flags,
                                    "-e", pattern]) + "\n" for pattern, flags in patterns)
    done = subprocess.run([corpus.build / "reprove", "batch", "-q", "--timeout=10"],
                          input=questions.encode(), capture_output=True, check=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def check(corpus: Corpus, name: str, source: str, target: str) -> str:
    patterns = distinct_patterns(corpus.data / f"wild/{name}.jsonl")
    replies = port_all(corpus, patterns, source, target)
    ported = [(old, reply) for old, reply in zip(patterns, replies, strict=True)
              if reply.get("answer")]
    matching = 0
    with (judges.real_engine(corpus.build, source) as old_engine,
          judges.real_engine(corpus.build, target) as new_engine):
        for engine in (old_engine, new_engine):
            engine.set_words(real_text())
        for (pattern, flags), reply in ported:
            old = old_engine.ask("find", pattern, flags)
            new = new_engine.ask("find", reply["pattern"], reply["flags"])
            matching += "-" in old.text
            corpus.expect(old == new or "?" in old.text + new.text and new.kind == "ok",
                          f"{pattern!r:.200} became {reply['pattern']!r:.200}: {new!r:.80}")
    growth = statistics.median(len(reply["pattern"]) / max(len(old[0]), 1) for old, reply in ported)
    lengths = (statistics.median(len(old[0]) for old, _ in ported),
               statistics.median(len(reply["pattern"]) for _, reply in ported))
    checked = sum(reply["checked"] for _, reply in ported)
    failures = Counter(reply.get("reason") or reply["error"]["message"] for reply in replies
                       if not reply.get("answer"))
    corpus.expect(len(ported) >= SHARE_TO_PORT * len(patterns), f"{name}: {failures}")
    corpus.expect(growth <= MOST_GROWTH, f"{name}: the median pattern grew {growth:.2f} times")
    return (f"{len(ported)} of {len(patterns)} from {name} ported, {checked} checked, {matching} "
            f"found in the text; median growth {growth:.2f}, median length {lengths[0]:g} to "
            f"{lengths[1]:g}; not ported: {dict(failures.most_common(4))}")


def main() -> None:
    corpus = Corpus("port")
    corpus.finish("\n".join([check(corpus, "prismjs", "javascript", "python"),
                             check(corpus, "pygments", "python", "javascript")]))


if __name__ == "__main__":
    main()
