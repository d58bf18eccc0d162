/* Partial derivatives on all letters at once: the function W of docs/certificate-format.md.
 *
 * A frame carries down what must follow the subterm, so each derivative is made once, at the class
 * that reads the letter, and not again at each level above it. It also carries the letters that it
 * speaks of and the condition that look-aheads passed on the way have put on the rest. */
#include "term/step.h"

static bool yield(Terms *terms, WalkFrame frame, uint32_t label, Term derivative) {
    label = rp_label_intersection(terms->labels, label, frame.label);
    if (label == NONE)
        return true;
    Term target = rp_term_cat(terms, derivative, frame.rest);
    if (frame.guard != ANYTHING)
        target = rp_term_cat(terms, rp_term_look(terms, TERM_AHEAD, frame.guard), target);
    return target == NOTHING || PUSH(terms->pool, terms->found, (Edge){label, target});
}

static bool descend(Terms *terms, WalkFrame frame) {
    return frame.label == NONE || frame.rest == NOTHING || frame.guard == NOTHING ||
           PUSH(terms->pool, terms->frames, frame);
}

/* Frames are taken last first, so the right part is pushed before the left. */
static bool walk_cat(Terms *terms, WalkFrame frame, TermData cat) {
    Edge one;
    EdgeSpan cases = rp_nullable_cases(terms, cat.left, &one);
    for (uint32_t i = 0; i < cases.count; i++) {
        uint32_t label = rp_label_intersection(terms->labels, frame.label, cases.items[i].label);
        if (label != NONE && cases.items[i].target != NOTHING) {
            Term guard = rp_term_both(terms, frame.guard, cases.items[i].target);
            TRY(descend(terms, (WalkFrame){cat.right, frame.rest, guard, label}));
        }
    }
    cases = rp_shifted_cases(terms, cat.right, &one);
    for (uint32_t i = 0; i < cases.count; i++) {
        uint32_t label = rp_label_intersection(terms->labels, frame.label, cases.items[i].label);
        if (label != NONE) {
            Term rest = rp_term_cat(terms, cases.items[i].target, frame.rest);
            TRY(descend(terms, (WalkFrame){cat.left, rest, frame.guard, label}));
        }
    }
    return true;
}

/* `frame.term` is the body, and the letters are such that it shifts to `shifted`. */
static bool enter_repeat(Terms *terms, WalkFrame frame, Term shifted, uint32_t min, uint32_t max) {
    Term again = rp_term_repeat(terms, shifted, min, max == NO_MAXIMUM ? max : max - 1);
    frame.rest = rp_term_cat(terms, again, frame.rest);
    return descend(terms, frame);
}

static bool walk_repeat(Terms *terms, WalkFrame frame, TermData repeat) {
    Edge one_shift;
    Edge one_nullable;
    EdgeSpan shifts = rp_shifted_cases(terms, repeat.left, &one_shift);
    EdgeSpan nullables = rp_nullable_cases(terms, repeat.left, &one_nullable);
    uint32_t min = repeat.right;
    for (uint32_t i = 0; i < shifts.count; i++) {
        Term shifted = shifts.items[i].target;
        WalkFrame body = {repeat.left, frame.rest, frame.guard,
                          rp_label_intersection(terms->labels, frame.label, shifts.items[i].label)};
        if (body.label != NONE && min <= 1)
            TRY(enter_repeat(terms, body, shifted, 0, repeat.max));
        for (uint32_t j = 0; body.label != NONE && min > 1 && j < nullables.count; j++) {
            /* Where the body can match nothing, the rounds still owed can all be spent here. */
            Term nullable = nullables.items[j].target;
            WalkFrame part = body;
            part.label = rp_label_intersection(terms->labels, body.label, nullables.items[j].label);
            if (part.label != NONE && nullable != ANYTHING)
                TRY(enter_repeat(terms, part, shifted, min - 1, repeat.max));
            if (part.label != NONE && nullable != NOTHING) {
                part.guard = rp_term_both(terms, frame.guard, nullable);
                TRY(enter_repeat(terms, part, shifted, 0, repeat.max));
            }
        }
    }
    return true;
}

static bool walk_state(Terms *terms, WalkFrame frame, TermData state) {
    TermAutomaton automaton = terms->automata.items[state.left];
    EdgeSpan edges = rp_nfa_edges(automaton.nfa, state.right);
    Term first_state = frame.term - state.right;
    for (uint32_t i = 0; i < edges.count; i++) {
        Edge edge = edges.items[i];
        TRY(yield(terms, frame, automaton.labels ? automaton.labels[edge.label] : edge.label,
                  first_state + edge.target));
    }
    return rp_tick(terms->pool->context, 4 * (uint64_t)edges.count);
}

static bool descend_to_each(Terms *terms, WalkFrame frame, Span members, Term offset) {
    for (uint32_t i = members.count; i-- > 0;) {
        frame.term = members.items[i] + offset;
        TRY(descend(terms, frame));
    }
    return true;
}

static bool walk_frame(Terms *terms, WalkFrame frame) {
    TermData data = rp_term(terms, frame.term);
    switch ((TermKind)data.kind) {
    case TERM_CLASS:
        return yield(terms, frame, data.left, EPSILON);
    case TERM_CAT:
        return walk_cat(terms, frame, data);
    case TERM_REPEAT:
        return walk_repeat(terms, frame, data);
    case TERM_OR:
        return descend_to_each(terms, frame, rp_lists_get(&terms->lists, data.left), 0);
    case TERM_AUTOMATON:
        return descend_to_each(terms, frame, SPAN_OF(terms->automata.items[data.left].nfa->initial),
                               frame.term + 1);
    case TERM_STATE:
        return walk_state(terms, frame, data);
    case TERM_AND:
    case TERM_NOT:
        if (frame.term == ANYTHING)
            return yield(terms, frame, frame.label, ANYTHING);
        for (uint32_t i = 0; i < data.row.count; i++) {
            Edge edge = rp_slice(terms, data.row).items[i];
            TRY(yield(terms, frame, edge.label, edge.target));
        }
        return rp_tick(terms->pool->context, 8 * (uint64_t)data.row.count);
    case TERM_NOTHING:
    case TERM_EPSILON:
    case TERM_AHEAD:
    case TERM_BEHIND:
        break; /* these read no letter */
    }
    return true;
}

static bool walk(Terms *terms, Term term) {
    terms->frames.count = 0;
    for (WalkFrame frame = {term, EPSILON, ANYTHING, terms->labels->all};;
         frame = POP(terms->frames)) {
        TRY(walk_frame(terms, frame) && rp_tick(terms->pool->context, 12));
        if (terms->frames.count == 0)
            return true;
    }
}

/* Every choice of one edge from each member whose labels meet, counted off like an odometer. */
static bool find_product(Terms *terms, uint32_t list) {
    uint32_t width = rp_lists_get(&terms->lists, list).count;
    terms->choices.count = terms->parts.count = 0;
    TRY(RESERVE(terms->pool, terms->choices, 2 * (uint64_t)width + 2));
    TRY(RESERVE(terms->pool, terms->parts, width));
    uint32_t *next_edge = terms->choices.items;
    uint32_t *label_so_far = next_edge + width + 1;
    next_edge[0] = 0;
    label_so_far[0] = terms->labels->all;
    for (uint32_t depth = 0;;) {
        TRY(rp_tick(terms->pool->context, 4));
        Term member = rp_lists_get(&terms->lists, list).items[depth];
        EdgeSpan edges = rp_slice(terms, rp_term(terms, member).row);
        if (next_edge[depth] == edges.count) {
            if (depth-- == 0)
                return true;
            continue;
        }
        Edge edge = edges.items[next_edge[depth]++];
        uint32_t label = rp_label_intersection(terms->labels, label_so_far[depth], edge.label);
        if (label == NONE)
            continue;
        terms->parts.items[depth] = edge.target;
        if (depth + 1 < width) {
            label_so_far[++depth] = label;
            next_edge[depth] = 0;
            continue;
        }
        Term target = rp_term_list(terms, TERM_AND, (Span){terms->parts.items, width});
        TRY(PUSH(terms->pool, terms->found, (Edge){label, target}));
    }
}

static bool find_whole_intersection(Terms *terms, uint32_t list) {
    terms->collected.count = 0;
    for (uint32_t i = 0; i < rp_lists_get(&terms->lists, list).count; i++) {
        TRY(rp_find_unions(terms, rp_term(terms, rp_lists_get(&terms->lists, list).items[i]).row));
        TRY(rp_edges_append(terms->pool, &terms->collected,
                            (EdgeSpan){terms->found.items, terms->found.count}));
    }
    return rp_find_combinations(terms, TERM_AND);
}

bool rp_find_edges(Terms *terms, Term term) {
    TermData data = rp_term(terms, term);
    Edges *found = &terms->found;
    found->count = 0;
    if (term == ANYTHING || (data.kind != TERM_AND && data.kind != TERM_NOT))
        return walk(terms, term);
    if (data.kind == TERM_AND && !terms->whole_intersections)
        return find_product(terms, data.left);

    TRY(data.kind == TERM_AND ? find_whole_intersection(terms, data.left)
                              : rp_find_unions(terms, rp_term(terms, data.left).row));
    uint32_t kept = 0;
    for (uint32_t i = 0; i < found->count; i++) {
        Edge edge = found->items[i];
        edge.target = data.kind == TERM_NOT ? rp_term_not(terms, edge.target) : edge.target;
        if (edge.target != NOTHING)
            found->items[kept++] = edge;
    }
    found->count = kept;
    return true;
}
