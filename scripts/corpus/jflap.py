"""jflap/: files as JFLAP 4 to 8 saved them, against a simulator that works as JFLAP's does."""

import itertools
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from support import Corpus

REFUSED = {"pushdown.jff": "pushdown", "v7-no-initial.jff": "no initial state",
           "v7-no-states.jff": "no initial state"}
LONGEST = 6


def accepted_words(path: Path) -> tuple[set[str], str]:
    """The words up to the longest length, and the alphabet."""
    root = ElementTree.parse(path).getroot()
    if root.get("type"):
        initial, final = ({key.text for key in root.iterfind(f".//*[@type='{part}']/state/id")}
                          for part in ("start_state", "final_states"))
        edges = [(edge.findtext("from/id"), edge.findtext("input", ""), edge.findtext("to/id"))
                 for edge in root.iter("fsa_trans")]
    else:
        initial, final = ({state.get("id") for state in root.iterfind(f".//state[{mark}]")}
                          for mark in ("initial", "final"))
        edges = [(edge.findtext("from"), edge.findtext("read", ""), edge.findtext("to"))
                 for edge in root.iter("transition")]
    seen = frontier = {(state, "") for state in initial}
    while frontier:
        frontier = {(target, word + label) for state, word in frontier
                    for source, label, target in edges
                    if source == state and len(word + label) <= LONGEST} - seen
        seen = seen | frontier
    return ({word for state, word in seen if state in final},
            "".join(sorted({symbol for _, label, _ in edges for symbol in label})))


def check_words(corpus: Corpus, path: Path) -> None:
    expected, alphabet = accepted_words(path)
    words = ["".join(word) for length in range(LONGEST + 1)
             for word in itertools.product(alphabet, repeat=length)]
    found = subprocess.run([corpus.build / "reprove", "grep", "-x", "-f", path], check=False,
                           input="\n".join(words) + "\n", capture_output=True, text=True).stdout
    corpus.expect(set(found.splitlines()) == expected, f"the words of {path.name}")


def main() -> None:
    corpus = Corpus("jflap")
    paths = sorted((corpus.data / "jflap").iterdir())
    for path in paths:
        operand = ["-f", str(path)]
        if path.name in REFUSED:
            error = corpus.ask(["empty", *operand]).get("error", {})
            corpus.expect(REFUSED[path.name] in error.get("message", "") and "line" in error,
                          f"{path.name}: {error}")
            continue
        if path.name == "expression.jff":
            corpus.expect(corpus.ask(["equiv", *operand, "q|a|b*|cd"]).get("answer"), path.name)
        else:
            check_words(corpus, path)
        for extension in "jff", "mata", "att", "json":
            copy = f"{corpus.folder.name}/copy.{extension}"
            corpus.ask(["compile", *operand, "--to", "enfa", "-o", copy])
            answer = corpus.certify(["equiv", *operand, "-f", copy])
            corpus.expect(answer.get("answer"), f"{path.name} as {extension}: {answer}")
    corpus.finish(f"{len(paths)} files read or refused, simulated and written in four formats")


if __name__ == "__main__":
    main()
