/* Reversing automata and running DFAs. State q of automaton A is the term A + 1 + q. */
#include "state.h"

static const Edge *edges_of(const Checker *c, Term state) {
    return c->edges.items + NODE(c, state).edges.start;
}

/* A counting sort by target. The reversed copy of a state is `offset` terms after it. */
static bool reverse_edges(Checker *c, Term automaton, uint32_t offset) {
    Term first = automaton + 1, last = automaton + NODE(c, automaton).size;
    for (Term state = first; state <= last; state++)
        for (uint32_t i = 0; i < NODE(c, state).edges.count; i++)
            NODE(c, edges_of(c, state)[i].target + offset).edges.count++;
    for (Term state = first; state <= last; state++) {
        Span *edges = &NODE(c, state + offset).edges;
        TRY(RESERVE(c, c->edges, edges->count));
        edges->start = c->edges.count;
        c->edges.count += edges->count;
        edges->count = 0;
    }
    for (Term state = first; state <= last; state++) {
        for (uint32_t i = 0; i < NODE(c, state).edges.count; i++) {
            Edge edge = edges_of(c, state)[i];
            Span *edges = &NODE(c, edge.target + offset).edges;
            edge.target = state + offset;
            c->edges.items[edges->start + edges->count++] = edge;
        }
    }
    return true;
}

static bool add_reverse(Checker *c, Term automaton) {
    Node original = NODE(c, automaton);
    Term reverse = c->nodes.count;
    uint32_t offset = reverse - automaton;
    TRY(add_node(c, (Node){.kind = K_REVERSE,
                           .accepts = original.accepts,
                           .size = original.size,
                           .edges.start = NONE,
                           .parts.start = c->parts.count}));
    for (Term state = automaton + 1; state <= automaton + original.size; state++) {
        TRY(add_node(c, (Node){.kind = K_STATE}));
        if (NODE(c, state).accepts) {
            TRY(PUSH(c, c->parts, state + offset));
            NODE(c, reverse).parts.count++;
        }
    }
    for (uint32_t i = 0; i < original.parts.count; i++) {
        Node *state = &NODE(c, PARTS(c, automaton)[i] + offset);
        state->accepts = true;
        state->output = 1;
    }
    return reverse_edges(c, automaton, offset) &&
           remember(c, (Memo){.job = J_REVERSE, .first = automaton, .value = reverse});
}

Term make_reverse(Checker *c, Term automaton) {
    const Memo *known = recall(c, J_REVERSE, automaton, 0);
    if (known)
        return known->value;
    Term reverse = c->nodes.count;
    return add_reverse(c, automaton) ? reverse : NOTHING;
}

bool check_is_dfa(Checker *c, Term term) {
    Node dfa = NODE(c, term);
    EXPECT(c, dfa.kind == K_AUTOMATON, "DFA: the answer is not an `automaton`");
    REQUIRE(c, dfa.parts.count == 1 && PARTS(c, term)[0] == term + 1,
            "DFA: state 0 is not the one initial state");
    for (Term state = term + 1; state <= term + dfa.size; state++) {
        uint32_t letter = 0;
        for (uint32_t i = 0; i < NODE(c, state).edges.count; i++) {
            REQUIRE(c, edges_of(c, state)[i].low == letter,
                    "DFA: a state skips or repeats a letter");
            letter = edges_of(c, state)[i].high + 1;
        }
        REQUIRE(c, letter == c->letters, "DFA: a state lacks the last letter");
        TRY(spend(c, 1 + NODE(c, state).edges.count));
    }
    return true;
}

Term dfa_successor(const Checker *c, Term state, uint32_t letter) {
    const Edge *edge = edges_of(c, state);
    for (uint32_t count = NODE(c, state).edges.count; count > 1; count -= count / 2)
        if (edge[count / 2].low <= letter)
            edge += count / 2;
    return edge->target;
}

/* Whether it does not accept and cannot be left. */
bool is_dead_state(const Checker *c, Term state) {
    TRY(!NODE(c, state).accepts);
    for (uint32_t i = 0; i < NODE(c, state).edges.count; i++)
        TRY(edges_of(c, state)[i].target == state);
    return true;
}
