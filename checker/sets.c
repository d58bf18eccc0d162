/* Sets of terms: tidying, parts, successors, merges, and stepping through a word.
 *
 * Sets are never sorted. `tidy` leaves a fresh mark on exactly the members of its result, and the
 * caller compares other sets with that one by looking at their marks. */
#include "state.h"

bool set_accepts(const Checker *c, const Term *members, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (NODE(c, members[i]).accepts)
            return true;
    return false;
}

uint32_t tidy(Checker *c, Term *members, uint32_t count) {
    Node *nodes = c->nodes.items;
    uint64_t mark = ++c->mark;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        Term member = members[i];
        if (nodes[member].merged_into != NONE)
            member = nodes[member].merged_into;
        members[kept] = member;
        kept += member != NOTHING && nodes[member].mark != mark;
        nodes[member].mark = mark;
    }
    nodes[NOTHING].mark = 0;
    if (nodes[ALL].mark != mark || kept == 0)
        return kept;
    members[0] = ALL;
    nodes[ALL].mark = ++c->mark;
    return 1;
}

/* Whether all of these are in the set that was tidied last. */
bool are_marked(const Checker *c, const Term *members, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        TRY(NODE(c, members[i]).mark == c->mark);
    return true;
}

/* Appends parts(t). The end of the set doubles as the list of terms still to be opened. */
bool add_parts(Checker *c, Numbers *set, Term term) {
    uint32_t kept = set->count;
    uint64_t opened = ++c->mark;
    TRY(PUSH(c, *set, term));
    for (uint32_t i = kept; i < set->count; i++) {
        Node *node = &NODE(c, set->items[i]);
        if (node->kind != K_OR && node->kind != K_AUTOMATON && node->kind != K_REVERSE) {
            set->items[kept++] = set->items[i];
        } else if (node->mark != opened) {
            node->mark = opened;
            TRY(spend(c, node->parts.count));
            TRY(append_numbers(c, set, PARTS(c, set->items[i]), node->parts.count));
        }
    }
    set->count = kept;
    return true;
}

void clear_successors(const Checker *c, Numbers *successors) {
    for (uint32_t letter = 0; letter < c->letters; letter++)
        successors[letter].count = 0;
}

/* Appends D of the members on each letter to that letter's set, untidied. */
bool add_successors(Checker *c, Numbers *successors, const Term *members, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        TRY(NODE(c, members[i]).edges.start != NONE || find_edges(c, members[i]));
        Span span = NODE(c, members[i]).edges;
        for (uint32_t j = 0; j < span.count; j++) {
            Edge edge = c->edges.items[span.start + j];
            for (uint32_t letter = edge.low; letter <= edge.high; letter++)
                TRY(PUSH(c, successors[letter], edge.target));
        }
        c->work += span.count;
    }
    return spend(c, count + c->letters);
}

static bool check_merge(Checker *c, Term term) {
    Term pair[2] = {term, NODE(c, term).merged_into};
    REQUIRE(c, NODE(c, pair[0]).accepts == NODE(c, pair[1]).accepts,
            "merges, rule 1: only one of the two terms accepts");
    for (int side = 0; side < 2; side++) {
        clear_successors(c, c->successors[side]);
        TRY(add_successors(c, c->successors[side], &pair[side], 1));
    }
    for (uint32_t letter = 0; letter < c->letters; letter++) {
        Numbers one = c->successors[0][letter], other = c->successors[1][letter];
        one.count = tidy(c, one.items, one.count);
        other.count = tidy(c, other.items, other.count);
        c->letter_checked = letter;
        REQUIRE(c, one.count == other.count && are_marked(c, one.items, one.count),
                "merges, rule 2: the two terms have different successors");
    }
    c->letter_checked = NONE;
    return true;
}

bool check_merges(Checker *c) {
    for (Term term, into; take_proof_line(c, "merge");) {
        TRY(read_term(c, &term) && read_term(c, &into));
        EXPECT(c, NODE(c, term).merged_into == NONE, "a term is merged twice");
        TRY(PUSH(c, c->merges, (Merge){term, c->line}));
        NODE(c, term).merged_into = into;
    }
    size_t line = c->line;
    for (uint32_t i = 0; i < c->merges.count; i++) {
        c->line = c->merges.items[i].line;
        TRY(spend(c, 1) && check_merge(c, c->merges.items[i].term));
    }
    c->line = line;
    return spend(c, 1);
}

void forget_merges(Checker *c) {
    while (c->merges.count > 0)
        NODE(c, c->merges.items[--c->merges.count].term).merged_into = NONE;
}

bool has_word(Checker *c, Term term, const Numbers *word) {
    Numbers *set = &c->scratch[0], *next = &c->scratch[1];
    set->count = 0;
    TRY(PUSH(c, *set, term));
    for (uint32_t i = 0; i < word->count && set->count > 0; i++) {
        uint32_t letter = letter_of(c, word->items[i]);
        TRY(letter != NONE);
        next->count = 0;
        for (uint32_t j = 0; j < set->count; j++) {
            Term found = word_derivatives(c, set->items[j], letter);
            TRY(spend(c, 1 + NODE(c, found).parts.count));
            TRY(append_numbers(c, next, PARTS(c, found), NODE(c, found).parts.count));
        }
        next->count = tidy(c, next->items, next->count);
        Numbers *spare = set;
        set = next;
        next = spare;
    }
    return set_accepts(c, set->items, set->count);
}
