/* From operands to terms.
 *
 * A tree is lowered in one pass upwards. A sequence, union or intersection whose only parent is of
 * the same kind gets no term of its own, but is spliced into that parent; otherwise deep nesting
 * would take quadratic time. */
#include "automaton/operations.h"
#include "question/question.h"

typedef enum Use { UNUSED, SPLICED, WHOLE } Use;

typedef struct Lowering {
    Pool pool;
    Question *question;
    const Tree *tree;
    uint8_t *uses;
    Term *terms;
    uint32_t *classes; /* the term of each set, once met */
    Numbers stack, operands;
} Lowering;

static void mark_uses(const Lowering *lowering, uint32_t count) {
    const Node *nodes = lowering->tree->nodes.items;
    for (uint32_t node = count; node-- > 0;) {
        if (lowering->uses[node] == UNUSED)
            continue;
        NodeKind kind = nodes[node].kind;
        bool splices = kind == NODE_SEQUENCE || kind == NODE_UNION || kind == NODE_INTERSECTION;
        Span children = rp_tree_children(lowering->tree, node);
        for (uint32_t i = 0; i < children.count; i++) {
            uint8_t *use = &lowering->uses[children.items[i]];
            *use = *use == UNUSED && splices && nodes[children.items[i]].kind == kind ? SPLICED
                                                                                      : WHOLE;
        }
    }
}

/* Leaves the terms of a node's children in `operands`, last first. */
static bool gather_operands(Lowering *lowering, uint32_t node) {
    Pool *pool = &lowering->pool;
    Numbers *stack = &lowering->stack;
    lowering->operands.count = 0;
    TRY(PUSH(pool, *stack, node));
    while (stack->count > 0) {
        uint32_t next = POP(*stack);
        if (next != node && lowering->uses[next] == WHOLE) {
            TRY(PUSH(pool, lowering->operands, lowering->terms[next]));
            continue;
        }
        Span children = rp_tree_children(lowering->tree, next);
        TRY(rp_numbers_append(pool, stack, children.items, children.count));
    }
    return true;
}

static bool is_loose(uint32_t min, uint32_t max) {
    return min <= 1 && (max == 1 || max == NO_MAXIMUM);
}

/* Of ?, * and + piled on each other, one is enough; stepping the pile would take quadratic time. */
static Term lower_repeat(Terms *terms, Term body, uint32_t min, uint32_t max) {
    TermData inner = rp_term(terms, body);
    if (inner.kind == TERM_REPEAT && is_loose(min, max) && is_loose(inner.right, inner.max))
        return rp_term_repeat(terms, inner.left, min & inner.right, max | inner.max);
    return rp_term_repeat(terms, body, min, max);
}

static Term lower_node(Lowering *lowering, uint32_t number) {
    Terms *terms = &lowering->question->terms;
    Node node = lowering->tree->nodes.items[number];
    if (node.kind == NODE_CLASS) {
        Term *known = &lowering->classes[node.first];
        if (*known == NONE)
            *known = rp_term_class(
                terms, rp_label_of_symbols(&lowering->question->letters,
                                           rp_sets_get(&lowering->tree->sets, node.first)));
        return *known;
    }
    if (!gather_operands(lowering, number))
        return NOTHING;
    Span operands = SPAN_OF(lowering->operands);
    Term term = EPSILON;
    switch (node.kind) {
    case NODE_SEQUENCE:
        for (uint32_t i = 0; i < operands.count; i++)
            term = rp_term_cat(terms, operands.items[i], term);
        return term;
    case NODE_UNION:
        return rp_term_list(terms, TERM_OR, operands);
    case NODE_INTERSECTION:
        return rp_term_list(terms, TERM_AND, operands);
    case NODE_COMPLEMENT:
        return rp_term_not(terms, operands.items[0]);
    case NODE_REPEAT:
        return lower_repeat(terms, operands.items[0], node.min, node.max);
    case NODE_AHEAD:
        return rp_term_look(terms, TERM_AHEAD, operands.items[0]);
    case NODE_BEHIND:
        return rp_term_look(terms, TERM_BEHIND, operands.items[0]);
    default:
        return rp_term_class(terms, terms->labels->all);
    }
}

static bool lower_all(Lowering *lowering, Span roots, Term *terms) {
    Pool *pool = &lowering->pool;
    uint32_t count = lowering->tree->nodes.count;
    TRY(NEW_ZEROED(pool, lowering->uses, count) && NEW(pool, lowering->terms, count));
    TRY(NEW_ALL_NONE(pool, lowering->classes, rp_sets_count(&lowering->tree->sets)));
    TRY(RESERVE(pool, lowering->operands, 1));
    for (uint32_t i = 0; i < roots.count; i++)
        lowering->uses[roots.items[i]] = WHOLE;
    mark_uses(lowering, count);
    for (uint32_t node = 0; node < count; node++) {
        if (lowering->uses[node] == WHOLE)
            lowering->terms[node] = lower_node(lowering, node);
        TRY(rp_tick(pool->context, 8));
    }
    for (uint32_t i = 0; i < roots.count; i++)
        terms[i] = lowering->terms[roots.items[i]];
    return true;
}

bool rp_lower_nodes(Question *question, const Tree *tree, Span nodes, Term *terms) {
    Lowering lowering = {.question = question, .tree = tree};
    rp_pool_init(&lowering.pool, question->pool.context);
    bool ok = lower_all(&lowering, nodes, terms);
    rp_pool_release(&lowering.pool);
    return ok;
}

static bool lower_machine(Question *question, const Machine *machine, Term *term) {
    Pool *pool = &question->pool;
    uint32_t *labels;
    Ranges symbols = {0};
    TRY(NEW(pool, labels, rp_sets_count(&machine->labels)));
    for (uint32_t own = 0; own < rp_sets_count(&machine->labels); own++) {
        symbols.count = 0;
        TRY(rp_question_translate(question, machine, rp_sets_get(&machine->labels, own), &symbols));
        labels[own] = rp_label_of_symbols(&question->letters, rp_ranges_normalise(&symbols));
        TRY(rp_tick(pool->context, 8 * (uint64_t)symbols.count));
    }
    TermAutomaton automaton = {.nfa = &machine->nfa, .labels = labels};
    uint32_t epsilon = rp_machine_epsilon(machine);
    if (epsilon != NONE) {
        Nfa *closed;
        TRY(NEW_ZEROED(pool, closed, 1) && rp_remove_epsilon(pool, &machine->nfa, epsilon, closed));
        automaton.nfa = closed;
    }
    *term = rp_term_automaton(&question->terms, automaton);
    return true;
}

static bool lower_word_list(Question *question, const rp_language *list, Term *term) {
    Nfa *dfa;
    TRY(NEW_ZEROED(&question->pool, dfa, 1) && rp_word_list_dfa(question, list, dfa));
    *term = rp_term_automaton(&question->terms, (TermAutomaton){.nfa = dfa});
    return true;
}

Term rp_lower_search(Question *question, Term term) {
    return rp_term_cat(&question->terms, ANYTHING, rp_term_cat(&question->terms, term, ANYTHING));
}

bool rp_lower(Question *question, const rp_language *language, bool as_written, Term *term) {
    if (language->kind == LANGUAGE_PATTERN)
        TRY(rp_lower_nodes(question, &language->tree, (Span){&language->root, 1}, term));
    else if (language->kind == LANGUAGE_MACHINE)
        TRY(lower_machine(question, &language->machine, term));
    else if (as_written)
        TRY(rp_word_list_term(question, language, term));
    else
        TRY(lower_word_list(question, language, term));
    if (language->search)
        *term = rp_lower_search(question, *term);
    return !rp_failed(question->pool.context);
}
