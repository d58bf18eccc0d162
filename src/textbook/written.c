/* The operand's tree is copied whole, and any change is a new node on top of the copy. */
#include "textbook/written.h"

#include "automaton/operations.h"
#include "base/utf8.h"

#include <string.h>

static bool copy_tree(const Tree *from, Tree *tree) {
    for (uint32_t set = 0, id; set < rp_sets_count(&from->sets); set++)
        TRY(rp_sets_add(tree->pool, &tree->sets, rp_sets_get(&from->sets, set), &id));
    TRY(RESERVE(tree->pool, tree->nodes, from->nodes.count));
    memcpy(tree->nodes.items, from->nodes.items, from->nodes.count * sizeof(Node));
    tree->nodes.count = from->nodes.count;
    return rp_numbers_append(tree->pool, &tree->children, from->children.items,
                             from->children.count);
}

static bool spell_words(const rp_language *list, Tree *tree, uint32_t *root) {
    Numbers words = {0};
    Numbers symbols = {0};
    for (size_t at = 0; at < list->words.count;) {
        uint32_t symbol = (unsigned char)list->words.items[at];
        at += list->bytes ? 1
                          : rp_utf8_decode(list->words.items + at, list->words.count - at, &symbol);
        if (symbol == '\n') {
            TRY(PUSH(tree->pool, words, rp_tree_node(tree, NODE_SEQUENCE, SPAN_OF(symbols))));
            symbols.count = 0;
        } else {
            rp_range range = {symbol, symbol};
            TRY(PUSH(tree->pool, symbols, rp_tree_class(tree, (RangeSet){&range, 1})));
        }
        TRY(rp_tick(tree->pool->context, 8));
    }
    *root = rp_tree_node(tree, NODE_UNION, SPAN_OF(words));
    return true;
}

/* Is it an anchor that holds when there is no input on this side? */
static bool holds_at_edge(const Tree *tree, uint32_t node, NodeKind side) {
    if (tree->nodes.items[node].kind != side)
        return false;
    Node body = tree->nodes.items[rp_first_child(tree, node)];
    return body.kind == NODE_REPEAT ? body.min == 0 : body.kind == NODE_SEQUENCE && body.count == 0;
}

static uint32_t without_anchors(Tree *tree, uint32_t branch, Numbers *scratch) {
    Span parts = tree->nodes.items[branch].kind == NODE_SEQUENCE ? rp_tree_children(tree, branch)
                                                                 : (Span){&branch, 1};
    uint32_t first = 0;
    uint32_t end = parts.count;
    while (first < end && holds_at_edge(tree, parts.items[first], NODE_BEHIND))
        first++;
    while (first < end && holds_at_edge(tree, parts.items[end - 1], NODE_AHEAD))
        end--;
    if (end - first == parts.count)
        return branch;
    if (end - first == 1)
        return parts.items[first];
    scratch->count = 0;
    if (!rp_numbers_append(tree->pool, scratch, parts.items + first, end - first))
        return NONE;
    return rp_tree_node(tree, NODE_SEQUENCE, SPAN_OF(*scratch));
}

static uint32_t full_match(Tree *tree, uint32_t root) {
    Numbers scratch = {0};
    Numbers branches = {0};
    if (tree->nodes.items[root].kind != NODE_UNION)
        return without_anchors(tree, root, &scratch);
    for (uint32_t i = 0; i < tree->nodes.items[root].count; i++) {
        uint32_t branch = without_anchors(tree, rp_tree_children(tree, root).items[i], &scratch);
        if (!PUSH(tree->pool, branches, branch))
            return NONE;
    }
    return rp_tree_node(tree, NODE_UNION, SPAN_OF(branches));
}

static bool survey(Written *written) {
    const Tree *tree = &written->tree;
    bool *used;
    TRY(NEW_ZEROED(tree->pool, used, tree->nodes.count));
    used[written->root] = true;
    for (uint32_t node = written->root + 1; node-- > 0;) {
        NodeKind kind = tree->nodes.items[node].kind;
        Span children = rp_tree_children(tree, node);
        for (uint32_t i = 0; used[node] && i < children.count; i++)
            used[children.items[i]] = true;
        written->is_boolean |= used[node] && (kind == NODE_INTERSECTION || kind == NODE_COMPLEMENT);
        written->looks |= used[node] && (kind == NODE_AHEAD || kind == NODE_BEHIND);
    }
    rp_deallocate(tree->pool, used);
    TRY(NEW(tree->pool, written->labels, rp_sets_count(&tree->sets)));
    for (uint32_t set = 0; set < rp_sets_count(&tree->sets); set++) {
        written->labels[set] =
            rp_label_of_symbols(&written->question->letters, rp_sets_get(&tree->sets, set));
        TRY(rp_tick(tree->pool->context, 32));
    }
    return !rp_failed(tree->pool->context);
}

bool rp_written(Question *question, const rp_language *language, Written *written) {
    Tree *tree = &written->tree;
    *written = (Written){
        question, {.pool = &question->pool}, language->root, .is_math = language->brings_alphabet};
    TRY(language->kind == LANGUAGE_WORDS ? spell_words(language, tree, &written->root)
                                         : copy_tree(&language->tree, tree));
    TRY(written->root != NONE);
    if (language->search) {
        uint32_t anything = rp_tree_anything(tree);
        uint32_t parts[] = {anything, written->root, anything};
        written->root = rp_tree_node(tree, NODE_SEQUENCE, (Span){parts, 3});
    } else {
        written->root = full_match(tree, written->root);
    }
    return written->root != NONE && survey(written);
}

PatternPrinter rp_printer_for_people(const Written *written, const Tree *tree) {
    return (PatternPrinter){&written->question->pool, tree,
                            written->is_math ? RP_DIALECT_MATH : RP_DIALECT_PCRE,
                            written->question->bytes, .for_people = true};
}

bool rp_epsilon_label(Question *question, uint32_t *label) {
    Labels *labels = &question->letters.labels;
    return rp_sets_add(labels->pool, &labels->sets, (RangeSet){&(rp_range){0, 0}, 0}, label);
}

/* One new state reads what comes before a match, and another what comes after. */
static bool add_search(Question *question, Labelled *result, Arcs *arcs) {
    Pool *pool = &question->pool;
    Nfa *nfa = &result->machine.nfa;
    uint32_t before = rp_nfa_states(nfa);
    uint32_t after = before + 1;
    uint32_t all = question->letters.labels.all;
    TRY(rp_epsilon_label(question, &result->epsilon));
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        TRY(PUSH(pool, *arcs, (Arc){before, result->epsilon, nfa->initial.items[i]}));
    for (uint32_t state = 0; state < before; state++)
        if (nfa->outputs.items[state])
            TRY(PUSH(pool, *arcs, (Arc){state, result->epsilon, after}));
    if (all != NONE)
        TRY(PUSH(pool, *arcs, (Arc){before, all, before}) &&
            PUSH(pool, *arcs, (Arc){after, all, after}));
    nfa->initial.count = 0;
    return PUSH(pool, nfa->initial, before) && PUSH(pool, nfa->outputs, 0) &&
           PUSH(pool, nfa->outputs, 1);
}

bool rp_written_machine(Question *question, const rp_language *language, Labelled *result) {
    Pool *pool = &question->pool;
    const Machine *machine = &language->machine;
    Nfa *nfa = &result->machine.nfa;
    uint32_t *labels;
    Ranges symbols = {0};
    Arcs arcs = {0};
    result->epsilon = NONE;
    TRY(NEW(pool, labels, rp_sets_count(&machine->labels)));
    for (uint32_t own = 0; own < rp_sets_count(&machine->labels); own++) {
        symbols.count = 0;
        TRY(rp_question_translate(question, machine, rp_sets_get(&machine->labels, own), &symbols));
        TRY(symbols.count > 0 || rp_epsilon_label(question, &result->epsilon));
        labels[own] = symbols.count == 0
                          ? result->epsilon
                          : rp_label_of_symbols(&question->letters, rp_ranges_normalise(&symbols));
    }
    for (uint32_t state = 0; state < rp_nfa_states(&machine->nfa); state++) {
        EdgeSpan edges = rp_nfa_edges(&machine->nfa, state);
        String name = rp_machine_state_label(machine, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            Arc arc = {state, labels[edges.items[i].label], edges.items[i].target};
            TRY(arc.label == NONE || PUSH(pool, arcs, arc));
        }
        TRY(PUSH(pool, nfa->outputs, machine->nfa.outputs.items[state] != 0));
        TRY(!name.text || rp_machine_label_state(pool, &result->machine, name));
        TRY(rp_tick(pool->context, edges.count + 1));
    }
    TRY(rp_numbers_append(pool, &nfa->initial, machine->nfa.initial.items,
                          machine->nfa.initial.count));
    TRY(!language->search || add_search(question, result, &arcs));
    TRY(rp_nfa_set_arcs(pool, nfa, arcs.items, arcs.count) && !rp_failed(pool->context));
    return result->epsilon != NONE || rp_quotient(nfa, &question->letters.labels, NULL);
}
