"""Python's re as a judge. judge.h describes the protocol."""

import re
import sys
import warnings
from typing import Any

FLAGS = {"a": re.ASCII, "i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "u": re.UNICODE,
         "x": re.VERBOSE}
AS_BYTES = len(sys.argv) > 2


def decode(field: str) -> Any:
    return bytes.fromhex(field) if AS_BYTES else bytes.fromhex(field).decode()


def answer(command: str, letters: str, pattern: Any, words: list[Any]) -> str:
    try:
        compiled = re.compile(pattern, sum(FLAGS[letter] for letter in letters))
    except (re.error, ValueError, OverflowError) as error:
        return f"syntax\t{error!a}"
    if command == "full":
        found = [compiled.fullmatch(word) is not None for word in words]
    elif re.search(r"\(\?\w*[au][-\w]*:", ascii(pattern)):
        # search() skips ahead by a class that ignores these groups' flags, and so misses matches.
        found = [any(compiled.match(word, at) for at in range(len(word) + 1)) for word in words]
    else:
        found = [compiled.search(word) is not None for word in words]
    return "ok\t" + "".join("01"[verdict] for verdict in found)


def main() -> None:
    warnings.simplefilter("ignore")
    words = []
    for line in sys.stdin:
        command, *fields = line.rstrip("\n").split("\t")
        if command == "words":
            words = [decode(field) for field in fields]
            print("ok\t", flush=True)
        else:
            print(answer(command, fields[0], decode(fields[1]), words), flush=True)


if __name__ == "__main__":
    main()
