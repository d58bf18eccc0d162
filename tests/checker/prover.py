"""A small, slow writer of true certificates for random questions of every kind.

It follows only the format's page, and uses every rule there: merges, mirrored claims, citing a
smaller claim, rows that share a state, and term lines wherever they are first needed.
"""
import itertools
import random

from stepping import (ALL, EMPTY_WORD, NOTHING, UNBOUNDED, Machine, Stepper, accepts, junction,
                      machine_of, negate, occurs, parts, plain, subterms)

KINDS = "match empty subset equiv overlap describe minimise audit lex scan".split()
LARGEST_PROOF = 60


class TooLarge(Exception):
    pass


def in_order(terms):
    return sorted(terms, key=repr)


def runs(values):
    """(range, value) for each stretch of equal values."""
    for value, group in itertools.groupby(enumerate(values), key=lambda pair: pair[1]):
        letters = [letter for letter, _ in group]
        yield f"{letters[0]}-{letters[-1]}" if letters[1:] else str(letters[0]), value


def place_in(items, item):
    if item not in items:
        if len(items) == LARGEST_PROOF:
            raise TooLarge
        items.append(item)
    return items.index(item)


def refine(colours, view):
    """Splits colours until states of one colour have one view; colours count up from state 0."""
    for _ in colours:
        seen = []
        colours = [place_in(seen, (colour, view(state, colours)))
                   for state, colour in enumerate(colours)]
    return colours


def symbols(word):
    return [ord("a") + letter for letter in word]


class Prover(Stepper):
    def __init__(self, seed):
        self.random = random.Random(seed)
        super().__init__(self.random.choice([1, 2, 2, 2, 2, 2, 3, 3, 3, 5]))
        self.lines = ["reprove-certificate 1", "alphabet unicode"]
        self.lines += [f"symbols {ord('a') + a} {a}" for a in self.letters]
        self.numbers, self.merged = {NOTHING: 0, EMPTY_WORD: 1, ALL: 2}, {}
        self.names = itertools.count()

    def write(self, *fields):
        self.lines.append(" ".join(map(str, fields)))

    def number(self, term):
        if term not in self.numbers:
            self.define(term)
        return self.numbers[term]

    def define(self, term):
        kind = term[0]
        if kind == "state":
            self.number(term[1])
            return
        if kind == "automaton":
            self.write(kind, len(term[1].states), *term[1].initial)
            for output, edges in term[1].states:
                self.write("state", output, *itertools.chain(*edges))
        elif kind == "reverse":
            self.write(kind, self.number(("automaton", term[1])))
        elif kind == "class":
            self.write(kind, *(r for r, inside in runs(a in term for a in self.letters) if inside))
        else:
            counts = [term[2], "*" if term[3] == UNBOUNDED else term[3]] if kind == "rep" else []
            self.write(kind, *map(self.number, subterms(term)), *counts)
        self.numbers[term] = len(self.numbers)
        if kind in ("automaton", "reverse"):
            for q in range(len(machine_of(term).states)):
                self.numbers["state", term, q] = len(self.numbers)

    def random_word(self, longest):
        return self.random.choices(self.letters, k=self.random.randint(0, longest))

    def random_automaton(self):
        states = range(self.random.randint(1, 3))
        rows = tuple((self.random.randint(0, 1),
                      tuple(edge for edge in itertools.product(self.letters, states)
                            if self.random.random() < 0.4)) for _ in states)
        initial = tuple(q for q in states if self.random.random() < 0.6)
        term = (self.random.choice(["automaton"] * 3 + ["reverse"]),
                Machine(next(self.names), initial, rows))
        return ("state", term, self.random.choice(states)) if self.random.random() < 0.2 else term

    def random_term(self, depth=4):
        """Any plain term, whether or not a constructor would build it."""
        choose = self.random.choice
        kind = choose("class cat cat cat rep rep or or and not ahead behind".split())
        if depth == 0 or kind == "class":
            if self.random.random() < 0.25:
                return choose([NOTHING, EMPTY_WORD, ALL, ALL, self.random_automaton()])
            return ("class", *sorted(set(self.random_word(2) + [choose(self.letters)])))
        inner = [self.random_term(depth - 1) for _ in range(3)]
        if kind in ("or", "and"):
            return plain(kind, inner[:choose([0, 1, 2, 2, 2, 2, 2, 3])])
        if kind == "rep":
            least = choose([0, 0, 0, 1, 2, 3])
            return (kind, inner[0], least, least + choose([0, 1, 2, UNBOUNDED, UNBOUNDED]))
        return (kind, *inner[:2 if kind == "cat" else 1])

    def tidy(self, terms):
        terms = frozenset(self.merged.get(term, term) for term in terms) - {NOTHING}
        return frozenset([ALL]) if ALL in terms else terms

    def successor(self, terms, a):
        return self.tidy(d for term in terms for d in self.derivatives(term, a))

    def has(self, term, word):
        terms = {term}
        for a in word:
            terms = self.successor(terms, a)
        return any(map(accepts, terms))

    def first_rule(self, rules, word):
        return next((i + 1 for i, rule in enumerate(rules) if self.has(rule, word)), 0)

    def explore(self, rules):
        """The subset construction: the rows, their targets, their outputs and a word for each."""
        rows, targets, words = [tuple(self.tidy(parts(rule)) for rule in rules)], [], {0: []}
        for number, row in enumerate(rows):
            targets.append([place_in(rows, tuple(self.successor(terms, a) for terms in row))
                            for a in self.letters])
            for a, target in enumerate(targets[-1]):
                words.setdefault(target, words[number] + [a])
        return targets, [self.first_rule(rules, word) for word in words.values()], words

    def witness(self, inside, outside):
        _, outputs, words = self.explore([outside, inside])
        return words[outputs.index(2)] if 2 in outputs else None

    def write_merges(self, roots):
        """Sometimes merges bisimilar terms, and those that lead nowhere into the empty one."""
        if self.random.random() < 0.6:
            return
        terms, edges = [NOTHING] + in_order(set(roots) - {NOTHING}), []
        for term in terms:
            edges.append([[place_in(terms, d) for d in in_order(self.derivatives(term, a))]
                          for a in self.letters])
        colours = refine([(accepts(term), term == ALL) for term in terms],
                         lambda state, colours: [{colours[d] for d in targets} - {colours[0]}
                                                 for targets in edges[state]])
        self.merged = {term: terms[colours.index(colour)] for term, colour in zip(terms, colours)
                       if terms[colours.index(colour)] != term}
        for term, into in self.merged.items():
            self.write("merge", self.number(term), self.number(into))

    def finish_proof(self):
        self.merged = {}
        self.write("qed")

    def split_goal(self, goal):
        members = goal[1:] if goal[0] == "and" else [goal]
        return (parts(junction("and", [t for t in members if t[0] != "not"])),
                set().union(*(parts(t[1]) for t in members if t[0] == "not")))

    def prove_inclusions(self, *inclusions):
        goals = [junction("and", [left, negate(right)]) for left, right in inclusions]
        mirrored = (self.random.random() < 0.3
                    and not any(occurs(["state", "reverse"], goal) for goal in goals))
        self.write("by", "mirrored claims" if mirrored else "claims")
        pairs = [self.split_goal(self.mirror(goal) if mirrored else goal) for goal in goals]
        self.write_merges(term for pair in pairs for terms in pair for term in terms)
        claims, sets, singly = [], [], self.random.random() < 0.5

        def cover(included, including):
            left = [] if ALL in including else in_order(included - including)
            groups = [frozenset([t]) for t in left] if singly or not left else [frozenset(left)]
            return [place_in(claims, next((c for c in claims if c[0] >= p and c[1] <= including),
                                          (p, including))) for p in groups]

        starts = [cover(*map(self.tidy, pair)) for pair in pairs]
        hints = [[cover(self.successor(p, a), self.successor(n, a)) for a in self.letters]
                 for p, n in claims]
        sides = [[place_in(sets, side) for side in claim] for claim in claims]
        for terms in sets:
            self.write("set", *map(self.number, in_order(terms)))
        for side, cited in zip(sides, hints):
            self.write("claim", *side)
            for letters, numbers in runs(cited):
                if numbers:
                    self.write("next", letters, *numbers)
        for numbers in starts:
            self.write("start", *numbers)
        self.finish_proof()

    def answer_with_dfa(self, rules, may_use_claims):
        targets, outputs, _ = self.explore(rules)
        colours = refine(outputs, lambda row, colours: [colours[t] for t in targets[row]])
        first_rows = [colours.index(colour) for colour in range(max(colours) + 1)]
        states = tuple((outputs[row], tuple(enumerate(colours[t] for t in targets[row])))
                       for row in first_rows)
        dfa = ("automaton", Machine(next(self.names), (0,), states))
        self.write("answer term", self.number(dfa))
        if may_use_claims and self.random.random() < 0.3:
            self.prove_inclusions((rules[0], dfa), (dfa, rules[0]))
            return states
        self.write("by rows")
        self.write_merges(term for rule in rules for term in parts(rule))
        for row in self.explore(rules)[0]:
            self.write("row", *itertools.chain(*runs(row)))
        self.finish_proof()
        return states

    def prove_order(self, states):
        """Splits blocks by the side of a gap that their successors are on, oldest gap first."""
        blocks, new_ranks = [(0, list(range(len(states))))], itertools.count(1)

        def split(goes_right):
            for rank, block in blocks:
                left, right = ([q for q in block if goes_right(q) == side] for side in (0, 1))
                yield rank, left or right
                if left and right:
                    yield next(new_ranks), right

        blocks = list(split(lambda q: states[q][0] != 0))
        for gap, a in itertools.product(range(1, len(states)), self.letters):
            after = itertools.dropwhile(lambda block: block[0] != gap, blocks)
            beyond = {q for _, block in after for q in block}
            blocks = list(split(lambda q: states[q][1][a][1] in beyond))
        self.write("by order")
        for rank, (state,) in blocks:
            self.write("place", state, rank)
        self.finish_proof()

    def answer_inclusions(self, if_true, *cases):
        """Each case is an inclusion and the answer to give if it fails."""
        for inside, outside, if_false in cases:
            word = self.witness(inside, outside)
            if word is not None:
                self.write("answer", if_false, *symbols(word))
                return
        self.write("answer", if_true)
        self.prove_inclusions(*(case[:2] for case in cases))

    def answer_audit(self, rules):
        _, outputs, words = self.explore(rules)
        for i, rule in enumerate(rules, 1):
            if i in outputs:
                self.write("answer live", i, *symbols(words[outputs.index(i)]))
            else:
                self.write("answer dead", i, *range(1, i))
                self.prove_inclusions((rule, junction("or", rules[:i - 1])))
        self.write("answer done")

    def ask_scan(self):
        lexers = [[self.random_term(2) for _ in range(3)] for _ in range(2)]
        following = [self.random.choices([0, 1], k=3) for _ in lexers]
        word = self.random_word(8) + self.random.choice([[], [], [7, 0]])
        for numbers in [list(map(self.number, rules)) for rules in lexers]:
            self.write("question lex", *numbers)
        self.write("question scan", *symbols(word))
        for question, modes in enumerate(following):
            self.write("mode", question, *modes)
        self.write("answers")
        for rules in lexers:
            self.answer_with_dfa(rules, False)
        self.write("answer tokens")
        start, mode, end = 0, 0, len(word)
        while end > start:
            rule = 7 not in word[start:end] and self.first_rule(lexers[mode], word[start:end])
            if rule:
                self.write("token", end, rule)
                start, mode, end = end, following[mode][rule - 1], len(word)
            else:
                end -= 1
        self.write("qed")

    def ask(self, kind):
        left, other, word = self.random_term(), self.random_term(3), self.random_word(6)
        # Unrelated terms seldom include one another.
        right = self.random.choice([
            other, plain("or", [left, other]), ("rep", left, 1, 2), plain("and", [left, other]),
            plain("or", [plain("and", [left, x]) for x in (other, ("not", other))])])
        terms = ([left, right] if kind in ("subset", "equiv", "overlap")
                 else [other, left, right] if kind in ("audit", "lex") else [left])
        self.write("question", kind, *map(self.number, terms), *symbols(word) * (kind == "match"))
        self.write("answers")
        if kind == "match":
            self.write("answer", "yes" if self.has(left, word) else "no")
        elif kind in ("empty", "subset"):
            self.answer_inclusions("yes", (left, right if kind == "subset" else NOTHING, "no"))
        elif kind == "equiv":
            self.answer_inclusions("yes", (left, right, "left"), (right, left, "right"))
        elif kind == "overlap":
            self.answer_inclusions("no", (junction("and", terms), NOTHING, "yes"))
        elif kind == "audit":
            self.answer_audit(terms)
        else:
            states = self.answer_with_dfa(terms, kind != "lex")
            if kind == "minimise":
                self.prove_order(states)


def good_certificates(count):
    """The same ones on every run, the kinds of question taking turns."""
    found, seeds = [], itertools.count()
    while len(found) < count:
        prover, kind = Prover(next(seeds)), KINDS[len(found) % len(KINDS)]
        try:
            prover.ask_scan() if kind == "scan" else prover.ask(kind)
        except TooLarge:
            continue
        found.append("\n".join(prover.lines + ["end"]))
    return found
