"""Small files of each format, and random patterns."""

import json
import os
import unittest
from xml.sax.saxutils import escape

SEED = int(os.environ.get("REPROVE_SEED", "1"))
HAS_LIBRARIES = os.environ.get("REPROVE_LIBC_ONLY") != "1"
needs_libraries = unittest.skipUnless(HAS_LIBRARIES, "built without Expat and Jansson")


def random_pattern(random, atoms, depth=4):
    if depth == 0 or random.random() < 0.15:
        return random.choice(atoms)
    left, right = (random_pattern(random, atoms, depth - 1) for _ in range(2))
    return random.choice([f"(?:{left}|{right})", left + right, left + right, f"(?:{left})*",
                          f"(?:{left})?{right}"])


def jflap(*transitions, states=((0, "<initial/>"), (1, "<final/>"))):
    """Its first state is on line 3."""
    return "\n".join([
        '<?xml version="1.0" encoding="UTF-8"?>', "<structure><type>fa</type><automaton>",
        *(f'<state id="{key}" name="s{key}">{marks}</state>' for key, marks in states),
        *(f"<transition><from>{source}</from><to>{target}</to><read>{escape(label)}</read>"
          "</transition>" for source, label, target in transitions),
        "</automaton></structure>\n"])


def jflap_expression(text):
    return f"<structure><type>re</type>\n<expression>{escape(text)}</expression></structure>"


def json_automaton(states, transitions, **more):
    return json.dumps({"format": "reprove-automaton", "version": 1, "states": states,
                       "transitions": transitions, **more}, indent=1)
