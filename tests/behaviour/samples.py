"""Random patterns that are about priority and groups, and small changes to them.

A pattern is a tree of lists, whose leaves are its text. They use few letters, so that branches
compete, and they are not always well formed: those that an engine rejects are passed over.
"""

import itertools
import json

from command import run

LETTERS = ["a", "a", "a", "b", "b", "[ab]", ".", "[^a]", ""]
ANCHORS = ["^", "$", r"\b", r"\B"]
UNREPEATED = ["", *ANCHORS, r"\z", r"\Z", r"\A", r"\G"]
COUNTS = ["*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,2}", "{2,}", "{2,3}", "{0}"]
PLAIN = ["(", "(", "(", "(?:"]
LOOKS = ["(?=", "(?=", "(?!", "(?<=", "(?<!"]

# What each family of dialects has beyond the above: atoms, openers, and signs after a count.
EXTRAS = {
    "pcre": ([r"\z", r"\G", r"\R", "(?m:^)", "(?m:$)", r"\1", "(?1)", "(?(1)a|b)"],
             [*LOOKS, "(?>", "(?>", "(?|", "(?(?=a)", "(?(?!(b))"], ["+"]),
    "python": ([r"\Z", "(?m:^)", "(?m:$)", r"\1", "(?(1)a|b)"], [*LOOKS, "(?>", "(?>"], ["+"]),
    "js": (["😀", r"\1"], LOOKS, []),
    "javascript": (["😀", r"\ud83d", r"[\ude00-\ude01]"], LOOKS, []),
    "java": ([r"\z", r"\G"], [*LOOKS, "(?>", "(?>"], ["+"]),
    "ruby": ([r"\z", r"\A"], [*LOOKS, "(?>", "(?>"], ["+"]),
    "oniguruma": ([r"\z", r"\A", r"\G"], [*LOOKS, "(?>", "(?>"], ["+"]),
}


def words(letters, longest):
    return ["".join(word) for length in range(longest + 1)
            for word in itertools.product(letters, repeat=length)]


WORDS = sorted({*words("ab", 5), *words("ab-\n", 3), *words("a😀", 3), "a\r\n", "\r\nb"},
               key=lambda word: (len(word), word))


def ask(questions):
    lines = "".join(json.dumps(question) + "\n" for question in questions)
    done = run("batch", "-q", "--timeout", "60", stdin=lines.encode())
    return [json.loads(line) for line in done.out.split("\n")[:-1]]


def spell(tree):
    return tree if isinstance(tree, str) else "".join(map(spell, tree))


class Sampler:
    def __init__(self, rng, dialect, deepest=3):
        self.rng = rng
        self.depths = [1, 2, 2, deepest]
        atoms, openers, signs = EXTRAS.get(dialect.partition("@")[0], ([], [], []))
        self.rare = ANCHORS + atoms
        self.openers = PLAIN * 2 + openers
        self.signs = ["", "", "", "?", "?", *signs]

    def factor(self, depth):
        rng = self.rng
        if depth > 0 and rng.random() < 0.55:
            atom = [rng.choice(self.openers), self.union(depth - 1), ")"]
        else:
            atom = rng.choice(self.rare if rng.random() < 0.12 else LETTERS)
        if atom in UNREPEATED or atom[0] in LOOKS or rng.random() < 0.5:
            return [atom]
        return [atom, rng.choice(COUNTS), rng.choice(self.signs)]

    def union(self, depth):
        branches = [[self.factor(depth) for _ in range(self.rng.choice([1, 1, 2, 2, 3]))]
                    for _ in range(self.rng.choice([1, 1, 1, 2, 2]))]
        return branches if len(branches) == 1 else [branches[0], "|", branches[1]]

    def pattern(self):
        return self.union(self.rng.choice(self.depths))

    def changed(self, tree):
        """The tree with one small change, which often makes no difference."""
        rng = self.rng
        if isinstance(tree, str):
            kinds = [self.signs, COUNTS, self.openers, LETTERS]
            return rng.choice(next((kind for kind in kinds if tree in kind), [tree]))
        if "|" in tree and rng.random() < 0.3:
            return tree[::-1]
        at = rng.randrange(len(tree))
        return [*tree[:at], self.changed(tree[at]), *tree[at + 1:]]

    def pairs(self, tries):
        trees = [self.pattern() for _ in range(tries)]
        pairs = [(spell(tree), spell(self.changed(tree))) for tree in trees]
        return [pair for pair in pairs if pair[0] != pair[1]]
