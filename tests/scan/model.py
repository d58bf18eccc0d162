"""Random rule sets, and what they mean, worked out slowly and without automata.

A pattern is a tuple: ("in", characters), ("out", characters), ("cat", r, s), ("or", r, s),
("and", r, s), ("not", r), ("star", r) or ("maybe", r).
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Optional

MODES = ["INITIAL", "OTHER", "THIRD"]


@dataclass
class Rule:
    name: str
    head: tuple
    trail: Optional[tuple]
    at_line_start: bool
    modes: list
    next_mode: Optional[int]
    skip: bool


def random_pattern(rng, alphabet, depth, boolean):
    if depth == 0 or rng.random() < 0.15:
        return (rng.choice(["in", "in", "in", "out"]),
                "".join(rng.sample(alphabet, rng.choice([1, 1, 2, 3]))))
    kind = rng.choice(["cat"] * 4 + ["or", "star", "star", "maybe"] + ["and", "not"] * boolean)
    parts = 2 if kind in ("cat", "or", "and") else 1
    return (kind, *(random_pattern(rng, alphabet, depth - 1, boolean) for _ in range(parts)))


def random_trail(rng, alphabet, head):
    """Of a fixed length; or of any, but starting with a character that the head is kept from."""
    if rng.random() < 0.5:
        one = random_pattern(rng, alphabet, 0, False)
        return head, rng.choice([one, ("cat", one, random_pattern(rng, alphabet, 0, False))])
    first = rng.choice(alphabet)
    others = ("in", "".join(rng.sample([c for c in alphabet if c != first], 2)))
    rest = random_pattern(rng, alphabet, 2, False)
    if rng.random() < 0.5:
        return ("cat", others, ("star", others)), ("cat", ("in", first), rest)
    return others, ("cat", ("star", ("out", first)), ("in", first))


def random_rules(rng, alphabet, boolean, context):
    """`boolean` is for what flex cannot read; `context` for what cannot be certified."""
    modes = rng.choice([1, 1, 2, 3])
    rules = []
    for number in range(rng.randint(1, 6)):
        head, trail = random_pattern(rng, alphabet, rng.randint(1, 4), boolean), None
        if rng.random() < 0.4:  # this may read far before it fails
            last = rng.choice(alphabet)
            head = ("cat", random_pattern(rng, alphabet, 1, False),
                    ("cat", ("star", rng.choice([("out", last), head])), ("in", last)))
        if context and rng.random() < 0.3:
            # flex would give empty tokens.
            head = head if boolean else ("cat", random_pattern(rng, alphabet, 0, False), head)
            head, trail = random_trail(rng, alphabet, head)
        rules.append(Rule(f"R{number}", head, trail, context and rng.random() < 0.2,
                          sorted(rng.sample(range(modes), rng.randint(1, modes))),
                          rng.choice([None, None, rng.randrange(modes)]), rng.random() < 0.15))
    if rng.random() < 0.85:
        rules.append(Rule("ANY", ("out", ""), None, False, list(range(modes)), None, False))
    return rules, modes


def random_text(rng, alphabet):
    """Long stretches over few characters, which make for long loops and long failures."""
    pieces = []
    for _ in range(rng.randint(0, 4)):
        some = rng.sample(alphabet, rng.choice([1, 2, 2, len(alphabet)]))
        pieces += rng.choices(some, k=rng.choice([1, 3, 20, 60]))
    return "".join(pieces)


def spell(pattern, flex):
    kind, *parts = pattern
    if kind in ("in", "out"):
        escape = "\\x{:02x}" if flex else "\\x{{{:x}}}"
        members = "".join(escape.format(ord(c)) for c in parts[0])
        if not members:
            return "(.|\\n)"
        return f"[{'^' * (kind == 'out')}{members}]"
    forms = {"cat": "({}{})", "or": "({}|{})", "and": "({}&{})", "not": "(~{})", "star": "({}*)",
             "maybe": "({}?)"}
    return forms[kind].format(*(spell(part, flex) for part in parts))


def as_rules_file(rules, modes, over_bytes):
    lines = ["%bytes"] * over_bytes + [f"%x {name}" for name in MODES[1:modes]]
    for rule in rules:
        going = "" if rule.next_mode is None else "->" + MODES[rule.next_mode]
        trail = f"(?={spell(rule.trail, False)})" if rule.trail else ""
        lines.append(f"<{','.join(MODES[m] for m in rule.modes)}>{rule.name}{going} "
                     f"{'^' * rule.at_line_start}{spell(rule.head, False)}{trail}")
        lines += [f"%skip {rule.name}"] * rule.skip
    return "\n".join(lines) + "\n"


def as_flex_file(rules, modes, prefix):
    """With a function like those of guarded.h, which leaves out the line and column."""
    lines = [f'%option noyywrap nounput noinput 8bit prefix="{prefix}"', "%{",
             "static int at;", "%}", *(f"%x {name}" for name in MODES[1:modes]), "%%"]
    for rule in rules:
        trail = "/" + spell(rule.trail, True) if rule.trail else ""
        action = "" if rule.skip else f'printf("{rule.name} %d %d\\n", at, at + yyleng);'
        going = "" if rule.next_mode is None else f"BEGIN({MODES[rule.next_mode]});"
        lines.append(f"<{','.join(MODES[m] for m in rule.modes)}>{'^' * rule.at_line_start}"
                     f"{spell(rule.head, True)}{trail} {{ {action} at += yyleng; {going} }}")
    lines += ["<*>.|\\n return 0;", "%%", f"void run_{prefix}(const char *path) {{",
              '    FILE *file = fopen(path, "rb");', "    at = 0; yyin = file; yylex();",
              '    printf("rest %d\\n", at); yylex_destroy(); fclose(file);', "}"]
    return "\n".join(lines) + "\n"


def matcher(text):
    """ends(pattern, start): where the matches from `start` end, as the bits of a number."""
    def ends_from(pattern, starts):
        found = 0
        while starts:
            lowest = starts & -starts
            found |= ends(pattern, lowest.bit_length() - 1)
            starts ^= lowest
        return found

    @lru_cache(maxsize=None)
    def ends(pattern, start):
        kind, first = pattern[:2]
        if kind in ("in", "out"):
            return (start < len(text) and (text[start] in first) == (kind == "in")) << start + 1
        own, here = ends(first, start), 1 << start
        if kind == "cat":
            return ends_from(pattern[2], own)
        if kind in ("or", "and"):
            other = ends(pattern[2], start)
            return own | other if kind == "or" else own & other
        if kind == "not":
            return (2 << len(text)) - here & ~own
        if kind == "maybe":
            return here | own
        reached, new = here, own & ~here
        while new:
            reached |= new
            new = ends_from(first, new) & ~reached
        return reached

    return ends


def split_longest(rules, mode, text, start, ends):
    """The rule and end of the longest non-empty token; ties go to the earlier rule."""
    best = (start, None, start)
    for rule in rules:
        if mode not in rule.modes or (rule.at_line_start and text[:start][-1:] not in ("", "\n")):
            continue
        heads = ends(rule.head, start)
        for end in range(heads.bit_length() - 1, start, -1):
            if heads >> end & 1:
                whole = ends(rule.trail, end).bit_length() - 1 if rule.trail else end
                best = (whole, rule, end) if whole > best[0] else best
    return best[1:]


def chop(split, state):
    """Nipkow's chop: split off a piece; if it is empty, stop with the rest, and otherwise go on."""
    piece, after = split(state)
    if piece is None:
        return [], state
    pieces, rest = chop(split, after)
    return [piece] + pieces, rest


def expected_lines(rules, text, encoding):
    ends = matcher(text)

    def split(state):
        mode, start = state
        rule, end = split_longest(rules, mode, text, start, ends)
        if rule is None:
            return None, state
        return (rule, start, end), (mode if rule.next_mode is None else rule.next_mode, end)

    def offset(position):
        return len(text[:position].encode(encoding))

    tokens, (_, rest) = chop(split, (0, 0))
    before = text[:rest].split("\n")
    return [*(f"{rule.name} {offset(start)} {offset(end)}"
              for rule, start, end in tokens if not rule.skip),
            f"rest {offset(rest)} {len(before)} {len(before[-1]) + 1}"]
