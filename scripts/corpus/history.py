"""wild/history.jsonl: patterns before and after a commit, compared by diff.

find must give what diff says at each witness, and equiv must agree about which texts have a match.
"""

import json
import statistics
import subprocess
import time
from collections import Counter
from typing import Any

from support import Corpus

SECONDS_FOR_EACH = 1
SHARE_TO_SETTLE = 0.95
# The share within a second is reported. What is required must not depend on the machine's speed.
PATIENCE = 4


class Batch:
    """One process for all questions, so that the times are those of the answers."""

    def __init__(self, corpus: Corpus) -> None:
        command = [str(corpus.build / "reprove"), "batch", "-q", f"--timeout={PATIENCE}"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        encoding="utf-8")

    def ask(self, *arguments: str) -> Any:
        assert self.process.stdin and self.process.stdout
        print(json.dumps(arguments), file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())


def check(corpus: Corpus, batch: Batch, operands: list[list[str]], reply: Any) -> None:
    if reply["answer"]:
        words = batch.ask("equiv", *operands[0], *operands[1])
        corpus.expect(words.get("answer") is not False, f"{operands}: alike, but {words}")
        return
    for operand, side in zip(operands, ["left", "right"]):
        found = batch.ask("find", f"--offset={reply.get('start', 0)}", *operand, "--",
                          reply["witness"])
        corpus.expect("error" not in found and found.get("groups") == reply[side],
                      f"{operands}: {reply}, but {found}")


def main() -> None:
    corpus = Corpus("history")
    batch = Batch(corpus)
    outcomes: Counter[str] = Counter()
    seconds = []
    quick = 0
    for line in (corpus.data / "wild/history.jsonl").read_text(encoding="utf-8").splitlines():
        row = json.loads(line)
        dialect = row["dialect"]
        operands = [["-d", dialect, f"--{row['mode']}", "--flags", row[f"{side}_flags"], "-e",
                     row[side]] for side in ("old", "new")]
        start = time.monotonic()
        reply = batch.ask("diff", *operands[0], *operands[1])
        seconds.append(time.monotonic() - start)
        outcomes[reply["error"]["kind"] if "error" in reply else reply.get("differs", "alike")] += 1
        if "error" not in reply:
            quick += seconds[-1] < SECONDS_FOR_EACH
            check(corpus, batch, operands, reply)
    batch.process.communicate()
    settled = sum(outcomes[name] for name in ("alike", "accepts", "match", "groups"))
    corpus.expect(not outcomes["internal"], "the interpreter did not confirm a difference")
    corpus.expect(settled >= SHARE_TO_SETTLE * len(seconds), "too few pairs were settled in time")
    corpus.slowest = max(seconds)
    median = 1000 * statistics.median(seconds)
    corpus.finish(f"{settled} of {len(seconds)} settled {dict(outcomes)}, {quick} within "
                  f"{SECONDS_FOR_EACH} s, with a median of {median:.2f} ms")


if __name__ == "__main__":
    main()
