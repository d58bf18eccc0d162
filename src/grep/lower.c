/* From the operands of a search to one term, for the lines that it selects. */
#include "grep/grep.h"

#include "automaton/trie.h"
#include "syntax/parse.h"

/* The letter of a node that is a class of just one, or NONE. `labels` has those of the sets. */
static uint32_t letter_of_node(const Question *question, const Tree *tree, const uint32_t *labels,
                               uint32_t node) {
    const Node *data = &tree->nodes.items[node];
    bool is_letter = data->kind == NODE_CLASS && labels[data->first] < question->letters.count;
    return is_letter ? labels[data->first] : NONE;
}

/* Sorts the members of a union into plain words, as under -i, and the others. */
static bool split_union(Question *question, const Tree *tree, Span members, Trie *trie,
                        Numbers *others) {
    Pool *pool = trie->pool;
    Numbers letters = {0};
    uint32_t *labels;
    TRY(NEW(pool, labels, rp_sets_count(&tree->sets)));
    for (uint32_t set = 0; set < rp_sets_count(&tree->sets); set++)
        labels[set] = rp_label_of_symbols(&question->letters, rp_sets_get(&tree->sets, set));
    for (uint32_t i = 0; i < members.count; i++) {
        const uint32_t *member = &members.items[i];
        Span parts = tree->nodes.items[*member].kind == NODE_SEQUENCE
                         ? rp_tree_children(tree, *member)
                         : (Span){member, 1};
        letters.count = 0;
        for (uint32_t j = 0, letter; j < parts.count; j++)
            if ((letter = letter_of_node(question, tree, labels, parts.items[j])) != NONE)
                TRY(PUSH(pool, letters, letter));
        TRY(letters.count == parts.count ? rp_trie_add(trie, SPAN_OF(letters))
                                         : PUSH(pool, *others, *member));
        TRY(rp_tick(pool->context, parts.count + 1));
    }
    return true;
}

/* Words that share a prefix then share a term, which keeps the sets of terms small. */
static bool lower_long_list(Question *question, const rp_language *list, Pool *scratch,
                            Term *term) {
    Trie trie = {.pool = scratch};
    Numbers others = {0};
    Term *members;
    Nfa *words;
    TRY(split_union(question, &list->tree, rp_tree_children(&list->tree, list->root), &trie,
                    &others));
    TRY(NEW_ZEROED(&question->pool, words, 1) && NEW(scratch, members, others.count + 1U));
    TRY(rp_trie_minimise(&trie, &question->letters.labels, &question->pool, words));
    TRY(rp_lower_nodes(question, &list->tree, SPAN_OF(others), members));
    members[others.count] = rp_term_automaton(&question->terms, (TermAutomaton){.nfa = words});
    *term = rp_term_list(&question->terms, TERM_OR, (Span){members, others.count + 1});
    return true;
}

static bool lower_match(Question *question, const rp_language *language, Pool *scratch,
                        Term *term) {
    enum { LONG_LIST = 32 };
    const Node *root =
        language->kind == LANGUAGE_PATTERN ? &language->tree.nodes.items[language->root] : NULL;
    return root && root->kind == NODE_UNION && root->count >= LONG_LIST && !language->search &&
                   !language->start
               ? lower_long_list(question, language, scratch, term)
               : rp_lower(question, language, false, term);
}

/* The term may be searched for, so one that must match at the start has to say so. */
static bool lower(Question *question, const rp_language *language, Pool *scratch, Term *term) {
    TRY(lower_match(question, language, scratch, term));
    if (language->start)
        *term = rp_term_cat(&question->terms, rp_term_look(&question->terms, TERM_BEHIND, EPSILON),
                            *term);
    return true;
}

static bool refuse_names(Question *question) {
    return question->names.ends.count == 0 ||
           rp_fail(
               question->pool.context, RP_ERROR_UNSUPPORTED,
               "text is made of characters, but this automaton has named symbols, such as '%.60s'",
               rp_names_get(&question->names, 0).text);
}

static bool lower_union(Question *question, Operands languages, Pool *scratch, Term *term) {
    Term *members;
    TRY(NEW(scratch, members, languages.count));
    for (uint32_t i = 0; i < languages.count; i++)
        TRY(lower(question, languages.items[i], scratch, &members[i]));
    *term = rp_term_list(&question->terms, TERM_OR, (Span){members, languages.count});
    return true;
}

/* A narrower alphabet confines the match, but not the line around it. So the question is opened
 * again, with one more operand that has that alphabet as a class but brings none of its own. */
static bool lower_confined(Question *question, Operands languages, bool needs_confining,
                           Pool *scratch, Term *term) {
    rp_language alphabet = {.kind = LANGUAGE_PATTERN, .bytes = question->bytes};
    const rp_language **all;
    uint32_t set;
    TRY(rp_sets_add(scratch, &alphabet.tree.sets, rp_question_alphabet(question), &set));
    TRY(NEW(scratch, all, languages.count + 1U));
    for (uint32_t i = 0; i <= languages.count; i++)
        all[i] = i < languages.count ? languages.items[i] : &alphabet;
    rp_question_close(question);
    TRY(rp_question_open(question, scratch->context, (Operands){all, languages.count + 1},
                         &RP_OPTIONS_INIT));
    TRY(lower_union(question, languages, scratch, term));
    if (!needs_confining)
        return true;
    Terms *terms = &question->terms;
    Term symbol = rp_term_class(
        terms, rp_label_of_symbols(&question->letters, rp_sets_get(&alphabet.tree.sets, set)));
    *term = rp_term_both(terms, *term, rp_term_repeat(terms, symbol, 0, NO_MAXIMUM));
    return true;
}

bool rp_grep_question(Question *question, Operands languages, const rp_options *options,
                      bool whole_line, Term *term) {
    rp_context *context = languages.items[0]->handle.pool.context;
    TRY(rp_question_open(question, context, languages, options) && refuse_names(question));
    bool all_bring_one = true;
    bool needs_confining = options->alphabet;
    for (uint32_t i = 0; i < languages.count; i++) {
        all_bring_one &= languages.items[i]->brings_alphabet;
        needs_confining |=
            languages.items[i]->kind == LANGUAGE_PATTERN || languages.items[i]->search;
    }
    Pool scratch;
    rp_pool_init(&scratch, context);
    bool ok = options->alphabet || all_bring_one
                  ? lower_confined(question, languages, needs_confining, &scratch, term)
                  : lower_union(question, languages, &scratch, term);
    rp_pool_release(&scratch);
    if (ok && !whole_line)
        *term = rp_lower_search(question, *term);
    return !rp_failed(context);
}
