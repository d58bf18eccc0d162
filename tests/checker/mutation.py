"""Seeded damage to certificates. Most changes keep the syntax, so that they reach the rules."""
import random

SYNONYMS = [["or", "and", "cat"], ["not", "ahead", "behind", "reverse"],
            ["yes", "no", "left", "right"], ["subset", "equiv", "overlap"], ["live", "dead"],
            ["empty", "match", "describe", "minimise", "lex", "audit"], ["*", "1", "2"],
            ["claims", "mirrored claims", "rows"], ["mirrored", ""]]
ODDITIES = ["4294967294", "4294967295", "2147483648", "1000000", "-", "0-4294967294", "\0", "\xe9"]


def change_field(chance, field):
    choices = [word for words in SYNONYMS if field in words for word in words]
    if field.isascii() and field.isdigit():
        number = int(field)
        choices = [number + 1, abs(number - 1), chance.randint(0, number), f"0-{number}"]
    elif "-" in field:
        choices = field.split("-")
    return str(chance.choice(choices if choices and chance.random() < 0.95 else ODDITIES))


def mutate(chance, certificate):
    lines = [line.split(" ") for line in certificate.split("\n")]
    for _ in range(chance.choice([1, 1, 1, 2, 3])):
        at, other = chance.randrange(2, len(lines) - 1), chance.randrange(len(lines))
        line, action = lines[at], chance.randrange(12)
        field = chance.randrange(len(line))
        if action == 0:
            del lines[at]
        elif action == 1:
            lines.insert(at, list(chance.choice([line, lines[other]])))
        elif action == 2:
            lines[at], lines[at + 1] = lines[at + 1], line
        elif action == 3 and field > 0:
            del line[field]
        elif action == 4:
            line.append(change_field(chance, line[-1]))
        else:
            line[field] = change_field(chance, line[field])
    return "\n".join(" ".join(line) for line in lines)


def mutants(certificates, each):
    chance = random.Random(1)
    return [mutate(chance, certificate) for certificate in certificates for _ in range(each)]
