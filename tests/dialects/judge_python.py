"""Python's re as a judge."""

import re
from typing import Any

from judge_loop import Matcher, Rejected, Spans, serve, spans_of

FLAGS = {"a": re.ASCII, "i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL, "u": re.UNICODE,
         "x": re.VERBOSE}


def compile_pattern(pattern: Any, letters: str, extent: str) -> Matcher:
    try:
        compiled = re.compile(pattern, sum(FLAGS[letter] for letter in letters))
    except (re.error, ValueError, OverflowError) as error:
        raise Rejected(error) from error

    def match_anywhere(word: Any, offset: int) -> Spans | None:
        matches = (compiled.match(word, at) for at in range(offset, len(word) + 1))
        return spans_of(next(filter(None, matches), None))

    # search() skips ahead by a class that ignores these groups' flags, and so misses matches.
    if extent == "anywhere" and re.search(r"\(\?\w*[au][-\w]*:", ascii(pattern)):
        return match_anywhere
    run = {"whole": compiled.fullmatch, "start": compiled.match}.get(extent, compiled.search)
    return lambda word, offset: spans_of(run(word, offset))


if __name__ == "__main__":
    serve(compile_pattern)
