"""Checks the dialects on real patterns, against the real engines.

    python3 scripts/corpus/dialects.py DATA_DIR BUILD_DIR

BUILD_DIR must have the tests built. Exits with 1 after any mismatch.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tests/dialects"))
import judges  # noqa: E402


def lines(file: Path, encoding: str = "utf-8") -> list[str]:
    return [line for line in file.read_bytes().decode(encoding).split("\n") if line]


def with_flags(pattern: str, dialect: str) -> tuple[str, str]:
    """js has no inline flags, so it takes the (?i) of the uap lists as a flag."""
    if dialect == "js" and pattern.startswith("(?i)"):
        return pattern.removeprefix("(?i)"), "i"
    return pattern, ""


def check_members(build: Path, dialect: str, patterns: list[str], name: str) -> Iterator[str]:
    """Every pattern must load, and the engine must match the shortest word that reprove finds."""
    with judges.reprove(build, dialect) as ours, judges.real_engine(build, dialect) as theirs:
        for written in patterns:
            pattern, flags = with_flags(written, dialect)
            # Some patterns match nothing in full, such as one that ends in a look-ahead.
            mode = "full"
            example = ours.ask("example", pattern, flags)
            if example.kind == "empty":
                mode = "search"
                example = ours.ask("example", rf"[\s\S]*(?:{pattern})[\s\S]*", flags)
            if example.kind != "ok":
                yield f"{dialect} {written}: {example.kind} {example.text}"
            else:
                word = bytes.fromhex(example.text).decode()
                theirs.set_words([word])
                if theirs.ask(mode, pattern, flags).text != "1":
                    yield f"{dialect} {written}: the engine does not match {word!r}"
    print(f"{name}: {len(patterns)} patterns as {dialect}, and a member of each")


def check_agents(build: Path, dialect: str, patterns: list[str],
                 agents: list[str]) -> Iterator[str]:
    matches = 0
    with judges.reprove(build, dialect) as ours, judges.real_engine(build, dialect) as theirs:
        ours.set_words(agents)
        theirs.set_words(agents)
        for written in patterns:
            pattern, flags = with_flags(written, dialect)
            our, their = ours.ask("search", pattern, flags), theirs.ask("search", pattern, flags)
            matches += our.text.count("1")
            if our.kind != "ok" or their.kind != "ok":
                yield f"{dialect} {written}: reprove says {our.kind}, and the engine {their.kind}"
            elif wrong := judges.differences(agents, our.text, their.text):
                yield f"{dialect} {written}: the engine differs on {wrong[0]!r}"
    print(f"uap: {len(patterns)} rules as {dialect} on {len(agents)} agents, {matches} matches")


def fowler_cases(file: Path) -> Iterator[tuple[str, str, str, str]]:
    """The flags, pattern, subject and expected result of each ERE line of a testregex file."""
    pattern = ""
    for line in lines(file, "latin-1"):
        fields = re.split("\t+", line)
        if len(fields) < 4 or line.startswith(("#", "NOTE")):
            continue
        modes = re.sub("^:.*:", "", fields[0])
        pattern = pattern if fields[1] == "SAME" else fields[1]
        texts = [pattern, "" if fields[2] == "NULL" else fields[2]]
        if "$" in modes:
            texts = [text.encode("latin-1").decode("unicode_escape") for text in texts]
        # Lines that were rewritten for other engines may use their syntax.
        if "E" in modes and "(?" not in pattern:
            yield "".join(flag for flag in "in" if flag in modes), texts[0], texts[1], fields[3]


def check_fowler(build: Path, folder: Path) -> Iterator[str]:
    cases = [case for file in sorted(folder.glob("*.dat")) for case in fowler_cases(file)]
    with judges.reprove(build, "ere", as_bytes=True) as ours:
        for flags, pattern, subject, result in cases:
            ours.set_words([subject])
            reply = ours.ask("search", pattern, flags)
            expected = "1" if result.startswith("(") else "0" if result == "NOMATCH" else "syntax"
            if expected != (reply.text if reply.kind == "ok" else reply.kind):
                yield f"ere {pattern!r} on {subject!r}: expected {result}, got {reply}"
    print(f"fowler: {len(cases)} ERE lines")
    if not cases:
        yield f"there are no cases in {folder}"


def mismatches(data: Path, build: Path) -> Iterator[str]:
    yield from check_members(build, "js", lines(data / "schema/patterns.txt"), "schema")
    rules = [rule for name in ("user_agent", "os", "device")
             for rule in lines(data / f"uap/{name}.txt")]
    for dialect in "python", "js", "pcre":
        yield from check_members(build, dialect, rules, "uap")
        yield from check_agents(build, dialect, rules, lines(data / "uap/agents.txt"))
    yield from check_fowler(build, data / "fowler")


def main(data: Path, build: Path) -> int:
    status = 0
    for mismatch in mismatches(data, build):
        print("MISMATCH", mismatch)
        status = 1
    return status


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
