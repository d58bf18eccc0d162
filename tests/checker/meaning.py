"""What a certificate claims, judged the slow and obvious way.

This reads the statement and the answers, skips the proofs, and evaluates M straight from its
definition on every short word. It knows nothing of derivatives.
"""
import functools
import itertools

OUTSIDE = -1  # the letter of a symbol that is not in the alphabet


def bounds(field):
    low, _, high = field.partition("-")
    return int(low), int(high or low)


def letters_in(field):
    low, high = bounds(field)
    return range(low, high + 1)


def numbers(fields):
    return [int(field) for field in fields]


class Automaton:
    def __init__(self, initial, outputs, edges):
        self.initial, self.outputs, self.edges = initial, outputs, edges

    def reverse(self):
        states = range(len(self.outputs))
        return Automaton([q for q in states if self.outputs[q]],
                         [int(q in self.initial) for q in states],
                         [(q, a, p) for p, a, q in self.edges])

    def run(self, states, word):
        for letter in word:
            states = {q for p, a, q in self.edges if p in states and a == letter}
        return states

    def output(self, word, start=0):
        return max((self.outputs[q] for q in self.run({start}, word)), default=0)

    def is_dfa(self, letters):
        wanted = list(itertools.product(range(len(self.outputs)), range(letters)))
        return self.initial == [0] and [(p, a) for p, a, _ in self.edges] == wanted

    def is_minimal(self, letters):
        size = len(self.outputs)
        target = {(p, a): q for p, a, q in self.edges}
        reached, colour = {0}, [bool(output) for output in self.outputs]
        for _ in range(size):
            reached |= {target[p, a] for p in reached for a in range(letters)}
            seen = [(colour[p], *(colour[target[p, a]] for a in range(letters)))
                    for p in range(size)]
            colour = [seen.index(view) for view in seen]
        return len(reached) == len(set(colour)) == size


class Certificate:
    def __init__(self, text, longest=4):
        self.symbols, self.questions, self.answers = [], [], []
        self.terms = [("or",), ("empty word",), ("not", 0)]
        self.matches = functools.cache(self.matches)
        self.repeats = functools.cache(self.repeats)
        lines = (line.split() for line in text.split("\n") if line.split())
        for keyword, *fields in lines:
            self.read_line(keyword, fields, lines)
        self.letters = len({letter for _, _, letter in self.symbols})
        self.words = [word for length in range(longest + 1)
                      for word in itertools.product(range(self.letters), repeat=length)]

    def read_line(self, keyword, fields, lines):
        if keyword == "symbols":
            self.symbols.append((*bounds(fields[0]), int(fields[1])))
        elif keyword == "class":
            self.terms.append((keyword, {a for field in fields for a in letters_in(field)}))
        elif keyword in ("cat", "rep", "or", "and", "not", "ahead", "behind"):
            self.terms.append((keyword, *(None if f == "*" else int(f) for f in fields)))
        elif keyword == "automaton":
            states = [next(lines)[1:] for _ in range(int(fields[0]))]
            edges = [(p, a, int(q)) for p, state in enumerate(states)
                     for field, q in zip(state[1::2], state[2::2]) for a in letters_in(field)]
            self.define(Automaton(numbers(fields[1:]), [int(s[0]) for s in states], edges))
        elif keyword == "reverse":
            self.define(self.terms[int(fields[0])][1].reverse())
        elif keyword in ("question", "answer"):
            entries = self.questions if keyword == "question" else self.answers
            entries.append((fields[0], numbers(fields[1:]), []))
        elif keyword in ("mode", "token"):
            (self.questions if keyword == "mode" else self.answers)[-1][2].append(numbers(fields))

    def define(self, automaton):
        self.terms.append(("automaton", automaton, automaton.initial))
        self.terms += [("automaton", automaton, [q]) for q in range(len(automaton.outputs))]

    def matches(self, term, word, i, j):
        """M(term, word[:i], word[i:j], word[j:])"""
        kind, *parts = self.terms[term]
        if kind == "class":
            return j == i + 1 and word[i] in parts[0]
        if kind == "cat":
            return any(self.matches(parts[0], word, i, k) and self.matches(parts[1], word, k, j)
                       for k in range(i, j + 1))
        if kind == "rep":
            # More matches than letters include an empty one, which can be dropped or repeated.
            body, least, most = parts
            enough = j - i + 1
            counts = range(min(least, enough), min(enough if most is None else most, enough) + 1)
            return any(self.repeats(body, count, word, i, j) for count in counts)
        if kind in ("or", "and"):
            return (any if kind == "or" else all)(self.matches(p, word, i, j) for p in parts)
        if kind == "not":
            return not self.matches(parts[0], word, i, j)
        if kind == "ahead":
            return i == j and self.matches(parts[0], word, j, len(word))
        if kind == "behind":
            return i == j and self.matches(parts[0], word, 0, i)
        if kind == "automaton":
            return any(parts[0].outputs[q] for q in parts[0].run(parts[1], word[i:j]))
        return i == j

    def repeats(self, body, count, word, i, j):
        if count == 0:
            return i == j
        return any(self.matches(body, word, i, k) and self.repeats(body, count - 1, word, k, j)
                   for k in range(i, j + 1))

    def spell(self, symbols):
        return tuple(next((a for low, high, a in self.symbols if low <= s <= high), OUTSIDE)
                     for s in symbols)

    def has(self, term, word):
        return OUTSIDE not in word and self.matches(term, word, 0, len(word))

    def first_rule(self, rules, word):
        return next((i + 1 for i, rule in enumerate(rules) if self.has(rule, word)), 0)

    def language(self, term):
        return {word for word in self.words if self.has(term, word)}

    def tokens(self, word, modes):
        found, start, mode = [], 0, modes[0]
        while True:
            rules = self.questions[mode[0]][1]
            ends = [end for end in range(start + 1, len(word) + 1)
                    if self.first_rule(rules, word[start:end])]
            if not ends:
                return found
            rule = self.first_rule(rules, word[start:ends[-1]])
            found.append([ends[-1], rule])
            start, mode = ends[-1], modes[mode[rule]]

    def dfa(self, term):
        kind, *parts = self.terms[term]
        return parts[0] if kind == "automaton" and parts[0].is_dfa(self.letters) else None

    def holds(self, question, answer):
        (asked, terms, modes), (said, fields, tokens) = question, answer
        if asked == "match":
            return self.has(terms[0], self.spell(terms[1:])) == (said == "yes")
        if asked == "scan":
            return tokens == self.tokens(self.spell(terms), modes)
        if said == "live":
            return self.first_rule(terms, self.spell(fields[1:])) == fields[0]
        if said == "dead":
            covered = set().union(*(self.language(terms[j - 1]) for j in fields[1:]))
            return (all(j < fields[0] for j in fields[1:])
                    and self.language(terms[fields[0] - 1]) <= covered)
        if asked == "lex":
            dfa = self.dfa(fields[0])
            return dfa and all(dfa.output(w) == self.first_rule(terms, w) for w in self.words)
        if said == "term":
            dfa = self.dfa(fields[0])
            return (self.language(terms[0]) == self.language(fields[0])
                    and (asked == "describe" or dfa and dfa.is_minimal(self.letters)))
        left, right = terms if len(terms) == 2 else (terms[0], 0)
        if asked == "overlap" and said == "no":
            return not self.language(left) & self.language(right)
        if asked != "overlap" and said == "yes":
            return (self.language(left) == self.language(right) if asked == "equiv"
                    else self.language(left) <= self.language(right))
        word = self.spell(fields)
        return ((self.has(left, word), self.has(right, word))
                == (said != "right", said in ("right", "yes")))

    def is_true(self):
        """False if some claim is refuted by the short words."""
        answers = iter(self.answers)
        for question in self.questions:
            if question[0] == "audit":
                own = list(itertools.takewhile(lambda answer: answer[0] != "done", answers))
            else:
                own = [next(answers)]
            if not all(self.holds(question, answer) for answer in own):
                return False
        return True
