"""Audits: real lists, how the cost grows with their length, threads, and flex's own warning."""

import json
import random
import re
from pathlib import Path

from harness import Bench, Run, seconds


def audit(bench: Bench, path: Path, *options: str, runs: int = 3) -> Run:
    return bench.run([bench.reprove, "audit", "--json", *options, "-f", path], runs, allowed=60)


def with_status(done: Run, status: str) -> list[int]:
    return [rule["index"] for rule in json.loads(done.output)["rules"] if rule["status"] == status]


def cost(done: Run) -> str:
    return f"{seconds(done.cpu)}, {done.memory:.0f} MiB"


def made_up_list() -> list[str]:
    rng = random.Random(1)

    def word() -> str:
        return "".join(rng.choices("abcdefghijklmnopqrstuvwxyz", k=rng.randint(4, 9)))

    return [rf"\b({word()}|{word()}).{{0,200}}{word()}/(\d+)\.(\d+)" for _ in range(600)]


def ten_times(patterns: list[str]) -> list[str]:
    """Each copy has its letters rotated, so that its rules are new but of the same shape."""
    def rotate(match: re.Match[str], by: int) -> str:
        text = match[0]
        if len(text) > 1:
            return text
        first = ord("a" if text.islower() else "A")
        return chr(first + (ord(text) - first + by) % 26)

    kept_or_letter = re.compile(r"\\.|\(\?i\)|\[(?:\\.|[^]])*]|[A-Za-z]")
    return [kept_or_letter.sub(lambda match: rotate(match, by), pattern)
            for by in range(10) for pattern in patterns]


def real_lists(bench: Bench, folder: Path) -> None:
    runs = [audit(bench, folder / f"{name}.txt", "--search", "-d", "python")
            for name in ("user_agent", "os", "device")]
    bench.agree("uap: unknown rules", [with_status(done, "unknown") for done in runs], [[], [], []])
    bench.agree("uap: dead rules", [with_status(done, "dead") for done in runs[:2]], [[432], [26]])
    total = sum(done.cpu for done in runs)
    bench.line("the three uap lists", f"{seconds(total)}, {max(r.memory for r in runs):.0f} MiB",
               "", "", "under 10 s", total < 10)


def growth(bench: Bench, name: str, patterns: list[str]) -> None:
    options = ["--search", "-d", "python"]
    short = audit(bench, bench.write("short.txt", "\n".join(patterns)), *options)
    path = bench.write("long.txt", "\n".join(ten_times(patterns)))
    one, two = audit(bench, path, *options), audit(bench, path, *options, "-j2")
    bench.agree(f"{name}: unknown rules", with_status(one, "unknown"), [])
    bench.agree(f"{name}: the first tenth", json.loads(one.output)["rules"][:len(patterns)],
                json.loads(short.output)["rules"])
    bench.agree(f"{name}: two threads", two.output, one.output)
    ratio = one.memory / short.memory
    bench.line(f"{name}, ten times as long", cost(one), f"{len(patterns)} rules {cost(short)}",
               f"{ratio:.1f}× the memory", "at most 10×", ratio <= 10)
    ratio = one.wall / two.wall
    bench.line("the same with -j 2, wall time", seconds(two.wall), f"-j 1 {seconds(one.wall)}",
               f"{ratio:.2f}×", "1.7×", ratio >= 1.7)


def overlaps(bench: Bench, path: Path) -> None:
    options = ["--search", "-d", "python", "--overlaps"]
    one, two = audit(bench, path, *options), audit(bench, path, *options, "-j2")
    bench.agree("overlaps: two threads", two.output, one.output)
    ratio = one.wall / two.wall
    bench.line(f"{path.name} with --overlaps, -j 2, wall time", seconds(two.wall),
               f"-j 1 {seconds(one.wall)}", f"{ratio:.2f}×", "1.7×", ratio >= 1.7)


def against_flex(bench: Bench) -> None:
    rng = random.Random(2)
    words = ["".join(rng.choices("abcdefgh", k=rng.randint(3, 8))) for _ in range(2000)]
    rules = [*words, "[a-z]+", "[0-9]+", "late", r".|\n"]
    path = bench.write("words.l", "%%\n" + "".join(f"{rule} ;\n" for rule in rules))
    ours = audit(bench, path)
    flex = bench.run(["sh", "-c", f"exec flex -o scanner.c {path.name} 2>&1"], 3)
    warned = re.findall(r":(\d+): warning, rule cannot be matched", flex.output)
    bench.agree("flex", with_status(ours, "dead"), [int(line) - 1 for line in warned])
    bench.compare(f"a flex file of {len(rules)} rules", ours, "flex (writing its scanner)", flex)


def run(bench: Bench) -> None:
    bench.heading("Audits")
    if bench.data:
        real_lists(bench, bench.data / "uap")
        lines = (bench.data / "uap/device.txt").read_text(encoding="utf-8").split("\n")
        growth(bench, "uap's device list", [line for line in lines if line])
        overlaps(bench, bench.data / "uap/device.txt")
    else:
        growth(bench, "a made-up list", made_up_list())
    against_flex(bench)
