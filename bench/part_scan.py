"""Cutting the system's C headers into tokens, beside re2c and flex."""

import subprocess
from pathlib import Path

from harness import Bench, Command, Run, seconds

RULES = Path(__file__).with_name("scan")
SIZE = 64 << 20
ROUNDS = 5


def gather_headers(bench: Bench) -> Path:
    """The headers in order of name, over again if there are too few."""
    text = bytearray()
    paths = sorted(path for path in Path("/usr/include").rglob("*.h") if path.is_file())
    if not paths:
        raise SystemExit("there are no headers in /usr/include")
    while len(text) < SIZE:
        for path in paths:
            if len(text) < SIZE:
                text += path.read_bytes().replace(b"\0", b" ")
    result = bench.scratch / "headers"
    result.write_bytes(text)
    return result


def build(bench: Bench, name: str, generator: Command, *flags: str) -> Path:
    source = bench.scratch / f"{name}.c"
    subprocess.run([generator[0], generator[1], "-o", source, *generator[2:]], check=True)
    subprocess.run(["gcc", "-O2", *flags, "-I", RULES, "-o", source.with_suffix(""), source],
                   check=True)
    return source.with_suffix("")


def best_in_turns(bench: Bench, commands: dict[str, Command]) -> dict[str, Run]:
    """Taking turns gives each program the same share of the machine's bad moments."""
    rounds = [{name: bench.run(command, runs=1) for name, command in commands.items()}
              for _ in range(ROUNDS)]
    return {name: min((runs[name] for runs in rounds), key=lambda run: run.cpu)
            for name in commands}


def open_comments(bench: Bench, ours: dict[str, Command], re2c: Path) -> None:
    """Each `/*` starts a comment that is never closed."""
    sizes = (40_000, 1_000_000, 10_000_000)
    small, medium, large = (bench.write(f"open{size}", "/* " * size) for size in sizes)
    theirs = bench.run([re2c, small], runs=1)
    for name, command in ours.items():
        runs = [bench.run([*command, path], runs=3) for path in (small, medium, large)]
        bench.agree(name, runs[0].output, theirs.output)
        for size, run in zip(sizes, runs):
            bench.agree(name, f"OPERATOR\t{2 * size}\n" in run.output, True)
        bench.compare(f"{name}, 120 KB of `/* `", runs[0], "re2c", theirs)
        growth = runs[2].cpu / runs[1].cpu
        bench.line(f"{name}, 30 MB of `/* `", seconds(runs[2].cpu),
                   f"3 MB: {seconds(runs[1].cpu)}", f"{growth:.1f} times as long", "under 20",
                   growth < 20)  # linear is 10 and quadratic 100


def run(bench: Bench) -> None:
    text = gather_headers(bench)
    lex: Command = [bench.reprove, "lex", "--main", "-f", RULES / "c.rules"]
    scan: Command = [bench.reprove, "scan", "--count", "-f", RULES / "c.rules"]
    programs = {
        "lex": build(bench, "ours", lex),
        "portable": build(bench, "plain", lex, "-DPLAIN_PORTABLE"),
        "re2c": build(bench, "re2c", ["re2c", "-i", RULES / "c.re"]),
        "re2c -b": build(bench, "bitmaps", ["re2c", "-b", RULES / "c.re"]),
        "re2c -g": build(bench, "gotos", ["re2c", "-g", RULES / "c.re"]),
        "flex": build(bench, "flex", ["flex", "-Cf", RULES / "c.l"]),
    }
    commands: dict[str, Command] = {name: [path, text] for name, path in programs.items()}
    runs = best_in_turns(bench, {**commands, "scan": [*scan, text]})
    for name, result in runs.items():
        bench.agree(f"tokens by {name}", (result.status, result.output), (0, runs["flex"].output))
    re2c = min((name for name in runs if name.startswith("re2c")), key=lambda name: runs[name].cpu)

    bench.heading("Scanning")
    work = "64 MiB of C headers"
    bench.compare(f"generated scanner, {work}", runs["lex"], re2c, runs[re2c], 1.2)
    bench.compare(f"generated scanner, {work}", runs["lex"], "flex -Cf", runs["flex"], 2.5)
    bench.compare(f"the same without SSE2, {work}", runs["portable"], re2c, runs[re2c])
    bench.compare(f"`scan --count`, {work}", runs["scan"], "flex -Cf", runs["flex"], 1)
    open_comments(bench, {"generated scanner": [programs["lex"]], "`scan --count`": scan},
                  programs[re2c])
