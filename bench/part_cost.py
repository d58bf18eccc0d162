"""The cost of backtracking, against recheck and scslre, which are installed from npm."""

import json
import shutil
import subprocess
from pathlib import Path
from typing import Any, Optional

from harness import Bench, seconds

GOALS = {"scslre": 1, "recheck": 50}
PEER_SECONDS = 600
PEER_MEGABYTES = 2048


def install(bench: Bench) -> Path:
    source = Path(__file__).with_name("cost")
    folder = bench.build / "bench-cost"
    stamp = folder / "node_modules" / ".installed-from"
    lock = (source / "package-lock.json").read_bytes()
    shutil.copytree(source, folder, dirs_exist_ok=True)
    if not stamp.exists() or stamp.read_bytes() != lock:
        subprocess.run(["npm", "ci", "--ignore-scripts", "--omit=optional", "--no-audit",
                        "--no-fund", "--silent"], cwd=folder, check=True)
        stamp.write_bytes(lock)
    return folder / "peer.cjs"


def score(rows: list[Any], verdicts: list[Optional[bool]]) -> str:
    pairs = [(row["degree"] != 1, verdict) for row, verdict in zip(rows, verdicts)]
    return (f"{pairs.count((False, True))} false alarms, {pairs.count((True, False))} missed, "
            f"{verdicts.count(None)} unknown")


def ask(bench: Bench, rows: list[Any], *options: str) -> tuple[float, list[Any]]:
    lines = [json.dumps(["cost", "-d", "javascript", "--flags", row["flags"], *options, "-e",
                         row["pattern"]]) + "\n" for row in rows]
    done = bench.run([bench.reprove, "batch"], stdin=bench.write("cost.jsonl", "".join(lines)))
    return done.cpu, [json.loads(line) for line in done.output.split("\n")[:-1]]


def run(bench: Bench) -> None:
    if not bench.data:
        return
    table = bench.data / "cost.jsonl"
    rows = [json.loads(line) for line in table.read_text("utf-8").split("\n") if line]
    bench.heading("The cost of backtracking")
    ours, reports = ask(bench, rows, "--no-fix")
    for row, report in zip(rows, reports):
        bench.agree(row["pattern"], report.get("degree", row["degree"]), row["degree"])
    verdicts = [{"linear": False, "polynomial": True, "exponential": True}.get(each.get("growth"))
                for each in reports]
    script = install(bench)
    for peer, goal in GOALS.items():
        done = bench.run(["node", f"--max-old-space-size={PEER_MEGABYTES}", script, peer], runs=1,
                         stdin=table, allowed=PEER_SECONDS)
        if done.status != 0:
            bench.line(f"{len(rows)} patterns", seconds(ours), f"{peer} did not finish", "")
            continue
        *theirs, cpu = map(json.loads, done.output.split())
        bench.line(f"{len(rows)} patterns", f"{seconds(ours)}; {score(rows, verdicts)}",
                   f"{peer} {seconds(cpu)}; {score(rows, theirs)}", f"{cpu / ours:.1f}×",
                   f"{goal}×", cpu >= goal * ours)
    ours, reports = ask(bench, rows)
    bench.line("the same with fixes, which the peers do not prove",
               f"{seconds(ours)}; {sum('fix' in report for report in reports)} fixes", "", "")
