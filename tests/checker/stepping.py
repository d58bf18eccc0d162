"""The format's "Stepping" section, transcribed for the tests' prover.

A term is a tuple that starts with its kind. The parts of `or` and `and` are sorted, so equal tuples
are the same term.
"""
import functools
import itertools
from collections import namedtuple

NOTHING, EMPTY_WORD = ("nothing",), ("empty word",)
ALL = ("not", NOTHING)
UNBOUNDED = float("inf")

# `states` has an (output, ((letter, target), ...)) for each state.
Machine = namedtuple("Machine", "name initial states")


def plain(kind, members):
    return (kind, *sorted(set(members), key=repr))


def subterms(term):
    if term[0] in ("cat", "or", "and", "not", "ahead", "behind"):
        return term[1:]
    return term[1:2] if term[0] == "rep" else ()


def cat(first, second):
    if NOTHING in (first, second):
        return NOTHING
    if EMPTY_WORD in (first, second):
        return second if first == EMPTY_WORD else first
    return ("cat", first, second)


def junction(kind, members):
    neutral, absorbing = (NOTHING, ALL) if kind == "or" else (ALL, NOTHING)
    flat = {x for t in members for x in (t[1:] if t[0] == kind else [t])} - {neutral}
    if absorbing in flat:
        return absorbing
    return plain(kind, flat) if len(flat) > 1 else next(iter(flat), neutral)


def negate(term):
    return term[1] if term[0] == "not" else ("not", term)


def look(kind, term):
    return {NOTHING: NOTHING, ALL: EMPTY_WORD}.get(term, (kind, term))


@functools.cache
def machine_of(term):
    """The Machine of an `automaton` or `reverse` term."""
    machine = term[1]
    if term[0] == "automaton":
        return machine
    numbered = list(enumerate(machine.states))
    turned = tuple((int(q in machine.initial),
                    tuple((a, p) for p, (_, edges) in numbered for a, t in edges if t == q))
                   for q, _ in numbered)
    return Machine(machine.name, tuple(q for q, (output, _) in numbered if output), turned)


def parts(term):
    if term[0] in ("automaton", "reverse"):
        return {("state", term, q) for q in machine_of(term).initial}
    return set().union(*map(parts, term[1:])) if term[0] == "or" else {term}


def accepts(term):
    kind = term[0]
    if kind == "state":
        return machine_of(term[1]).states[term[2]][0] != 0
    if kind in ("automaton", "reverse"):
        return any(map(accepts, parts(term)))
    if kind in ("cat", "and", "empty word"):
        return all(map(accepts, term[1:]))
    return (kind == "rep" and term[2] == 0) or any(map(accepts, subterms(term))) != (kind == "not")


def occurs(kinds, term):
    return term[0] in kinds or any(occurs(kinds, part) for part in subterms(term))


class Stepper:
    def __init__(self, letters):
        self.letters = range(letters)
        self.derivatives = functools.cache(self.derivatives)

    def rep(self, body, least, most):
        if most == 0 or body == EMPTY_WORD:
            return EMPTY_WORD
        if body == NOTHING:
            return NOTHING if least else EMPTY_WORD
        if least == most == 1:
            return body
        if (body, least, most) == (("class", *self.letters), 0, UNBOUNDED):
            return ALL
        return ("rep", body, least, most)

    def rebuild(self, kind, new, term):
        if kind in ("or", "and"):
            return junction(kind, new)
        if kind == "rep":
            return self.rep(*new, *term[2:])
        if kind in ("ahead", "behind"):
            return look(kind, *new)
        return cat(*new) if kind == "cat" else negate(*new) if kind == "not" else term

    def mirror(self, term):
        if term[0] == "automaton":
            return ("reverse", term[1])
        kind = {"ahead": "behind", "behind": "ahead"}.get(term[0], term[0])
        return self.rebuild(kind, [self.mirror(part) for part in reversed(subterms(term))], term)

    def shift(self, term, a):
        if not occurs(["behind"], term):
            return term
        if term[0] == "behind":
            return look("behind", junction("or", self.derivatives(term[1], a)))
        return self.rebuild(term[0], [self.shift(part, a) for part in subterms(term)], term)

    def nullity(self, term, a):
        kind = term[0]
        if kind == "ahead":
            return junction("or", self.derivatives(term[1], a))
        inner = [self.nullity(part, a) for part in subterms(term)]
        if kind in ("cat", "and", "or", "not"):
            return self.rebuild("and" if kind == "cat" else kind, inner, term)
        if kind == "behind" or (kind == "rep" and term[2] > 0):
            return inner[0]
        return ALL if accepts(term) else NOTHING

    def derivatives(self, term, a):
        return set(self.walk(term, EMPTY_WORD, ALL, a)) - {NOTHING}

    def walk(self, term, then, guard, a):
        kind, found = term[0], []
        if kind in ("or", "automaton", "reverse"):
            for member in term[1:] if kind == "or" else parts(term):
                yield from self.walk(member, then, guard, a)
        elif kind == "cat":
            _, first, second = term
            yield from self.walk(first, cat(self.shift(second, a), then), guard, a)
            yield from self.walk(second, then, junction("and", [guard, self.nullity(first, a)]), a)
        elif kind == "rep" and term[3] > 0:
            _, body, least, most = term
            shifted, skips = self.shift(body, a), self.nullity(body, a)
            if not (least > 1 and skips == ALL):
                rest = self.rep(shifted, max(least - 1, 0), most - 1)
                yield from self.walk(body, cat(rest, then), guard, a)
            if least > 1:
                rest = self.rep(shifted, 0, most - 1)
                yield from self.walk(body, cat(rest, then), junction("and", [guard, skips]), a)
        elif kind == "class" and a in term[1:]:
            found = [EMPTY_WORD]
        elif kind == "state":
            edges = machine_of(term[1]).states[term[2]][1]
            found = [("state", term[1], target) for letter, target in edges if letter == a]
        elif kind == "and":
            choices = itertools.product(*(self.derivatives(part, a) for part in term[1:]))
            found = [junction("and", choice) for choice in choices]
        elif kind == "not":
            found = [negate(junction("or", self.derivatives(term[1], a)))]
        for x in found:
            yield cat(look("ahead", guard), cat(x, then))
