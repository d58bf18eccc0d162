"""Counting the matching lines of system C headers, against ripgrep."""

from pathlib import Path

from harness import Bench, geometric_mean

SIZE = 64 << 20

# Each means the same to both programs, given that ripgrep's \w, \s and \b are kept to ASCII.
PATTERNS = [
    ["pthread_mutex"],
    ["define"],
    ["-i", "deprecated"],
    ["malloc|calloc|realloc|free"],
    [r"^#\s*include\s*<"],
    [r"[A-Z]+_[A-Z]+_[0-9]+"],
    [r"\w+\s+\w+\s*\(\w+\)"],
    [r"[a-q][^u-z]{13}x"],
    [r"0x[0-9a-fA-F]{8}\b"],
    [r"\bunsigned (long|short)\b.*;$"],
    ["-v", r"^\s*$"],
    [r"[a-z]{20}"],
]


def headers(bench: Bench) -> Path:
    """The ASCII headers of this machine, repeated if there are too few."""
    text = bytearray()
    for header in sorted(Path("/usr/include").rglob("*.h")):
        if len(text) < SIZE and header.is_file():
            contents = header.read_bytes()
            text += contents if contents.isascii() and b"\0" not in contents else b""
    path = bench.scratch / "grep-headers.txt"
    path.write_bytes((text * (SIZE // len(text) + 1))[:SIZE])
    return path


def run(bench: Bench) -> None:
    bench.heading("Counting lines in 64 MiB of C headers")
    path = headers(bench)
    ratios = []
    for arguments in PATTERNS:
        work = f"`grep -c {' '.join(arguments)}`"
        ours = bench.run([bench.reprove, "grep", "-c", *arguments, path], runs=5)
        theirs = min((bench.run(["rg", "--no-config", "--no-unicode", way, "-c", *arguments, path],
                                runs=5) for way in ("--mmap", "--no-mmap")),
                     key=lambda result: result.cpu)
        bench.agree(work, ours.output.strip(), theirs.output.strip() or "0")
        ratios.append(bench.compare(work, ours, "ripgrep", theirs))
    mean = geometric_mean(ratios)
    bench.line(f"geometric mean of the {len(ratios)} searches", "", "ripgrep", f"{mean:.2f}×", "1×",
               mean >= 1)
