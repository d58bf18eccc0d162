/* From a language to the text of a plain pattern.
 *
 * Neither the algebra nor the printer is trusted. The text is parsed again in its dialect, and that
 * is what is compared with the operand: always for a moment, and to the end if a proof is wanted.
 */
#include "api/theory.h"
#include "decide/certify.h"
#include "decide/decide.h"
#include "syntax/parse.h"
#include "to_pattern/term_tree.h"
#include "to_pattern/to_pattern.h"

#include <string.h>

enum { LONGEST_PATTERN = 1 << 24, CHECKING_BUDGET = 1 << 24 };

typedef struct Rewriter {
    Question question;
    rp_regex_options how;
    /* The shortest text so far, and what it was parsed as. */
    bool has_text;
    Text text;
    Tree tree;
    uint32_t root;
} Rewriter;

static bool print_and_parse(Rewriter *r, PatternPrinter printer, uint32_t node) {
    Pool *pool = &r->question.pool;
    rp_syntax syntax = {.dialect = r->how.dialect, .bytes = r->question.bytes};
    Text text = {0};
    Tree tree = {.pool = pool};
    uint32_t root;
    TRY(rp_print_pattern(&printer, node, LONGEST_PATTERN, &text));
    if (r->has_text && text.count >= r->text.count)
        return true;
    TRY(rp_parse_pattern(&tree, (String){text.items, text.count}, 0, &syntax, &root));
    r->has_text = true;
    r->text = text;
    r->tree = tree;
    r->root = root;
    return true;
}

/* Keeps the text of a node if it is the shortest. Some dialects allow only small counts. */
static bool offer(Rewriter *r, const Tree *tree, uint32_t node) {
    rp_context *context = r->question.pool.context;
    PatternPrinter printer = {&r->question.pool,
                              tree,
                              r->how.dialect,
                              r->question.bytes,
                              .spells_counts = r->how.dialect == RP_DIALECT_LITERAL,
                              .has_names = r->question.names.ends.count > 0};
    if (print_and_parse(r, printer, node))
        return true;
    TRY(rp_status_of(context) == RP_ERROR_SYNTAX);
    rp_recover(context);
    printer.spells_counts = true;
    if (print_and_parse(r, printer, node))
        return true;
    TRY(rp_status_of(context) == RP_ERROR_SYNTAX);
    char why[200] = "";
    memcpy(why, context->report.message, sizeof why - 1);
    rp_recover(context);
    return rp_fail(context, RP_ERROR_UNSUPPORTED, "this dialect cannot write the pattern: %s", why);
}

static bool find_text(Rewriter *r, const rp_language *language, const rp_options *options,
                      Term term) {
    Question *question = &r->question;
    rp_context *context = question->pool.context;
    Algebra algebra = {.question = question};
    bool is_plain = false;
    if (language->kind == LANGUAGE_PATTERN && !r->how.kleene) {
        Written written;
        TRY(rp_written(question, language, &written));
        is_plain = rp_is_plain(&written);
        TRY(!is_plain || rp_lower_nodes(question, &written.tree, (Span){&written.root, 1}, &term));
        /* As it was written, it is right only over all symbols. */
        if (is_plain && !options->alphabet && !language->brings_alphabet &&
            !offer(r, &written.tree, written.root)) {
            TRY(rp_status_of(context) == RP_ERROR_UNSUPPORTED);
            rp_recover(context);
        }
    }
    Term found;
    Nfa dfa;
    if (r->how.kleene)
        TRY(rp_fast_automaton(question, language, RP_TO_MIN, &dfa) &&
            rp_kleene(&algebra, &dfa, LONGEST_PATTERN, &found));
    else
        TRY((language->kind != LANGUAGE_WORDS || rp_lower(question, language, false, &term)) &&
            rp_best_pattern(&algebra, term, is_plain, LONGEST_PATTERN, &found));
    if (found == NONE)
        return rp_fail(context, RP_ERROR_LIMIT,
                       "every pattern that was found is longer than %d bytes", LONGEST_PATTERN);
    TermTree converter = {question, .tree.pool = &question->pool};
    uint32_t node;
    return rp_term_node(&converter, found, &node) && offer(r, &converter.tree, node);
}

static bool is_wrong(Question *question) {
    return rp_fail(question->pool.context, RP_ERROR_INTERNAL,
                   "the pattern that was found is not equivalent to the operand");
}

/* The question's letters know nothing of the single symbols in (a+b), which is how some dialects
 * must write a class. So a union of classes is made one class again. */
static bool join_classes(Tree *tree, uint32_t node, Ranges *joined) {
    Span children = rp_tree_children(tree, node);
    joined->count = 0;
    for (uint32_t i = 0; i < children.count; i++) {
        if (tree->nodes.items[children.items[i]].kind != NODE_CLASS)
            return true;
        TRY(rp_ranges_add_set(tree->pool, joined, rp_tree_symbols(tree, children.items[i])));
    }
    tree->nodes.items[node] = (Node){.kind = NODE_CLASS};
    return rp_sets_add(tree->pool, &tree->sets, rp_ranges_normalise(joined),
                       &tree->nodes.items[node].first);
}

/* Nor do they know the a of (a^), which is how ere writes the empty language: a symbol, and then
 * the start of the input. */
static bool starts_after_a_symbol(const Tree *tree, uint32_t node) {
    const Node *nodes = tree->nodes.items;
    Span parts = rp_tree_children(tree, node);
    TRY(nodes[node].kind == NODE_SEQUENCE && parts.count == 2 &&
        nodes[parts.items[0]].kind == NODE_CLASS && nodes[parts.items[1]].kind == NODE_BEHIND);
    Node before = nodes[rp_first_child(tree, parts.items[1])];
    return before.kind == NODE_SEQUENCE && before.count == 0;
}

/* A class that cut through a letter would be misread when it is lowered. */
static bool check_class(Question *question, RangeSet symbols, Ranges *inside) {
    RangeSet read = {0};
    inside->count = 0;
    TRY(rp_ranges_add_intersection(&question->pool, inside, symbols,
                                   rp_question_alphabet(question)));
    RangeSet meant = rp_ranges_normalise(inside);
    uint32_t label = rp_label_of_symbols(&question->letters, meant);
    TRY(label == NONE || rp_symbols_of_label(&question->letters, label, &read));
    bool is_same =
        read.count == meant.count &&
        (read.count == 0 || !memcmp(read.items, meant.items, read.count * sizeof(rp_range)));
    return rp_tick(question->pool.context, meant.count + 8) && (is_same || is_wrong(question));
}

static bool lower_answer(Question *question, Tree *tree, uint32_t root, Term *answer) {
    Ranges scratch = {0};
    bool *used;
    TRY(NEW_ZEROED(&question->pool, used, tree->nodes.count));
    used[root] = true;
    for (uint32_t node = root + 1; node-- > 0;) {
        if (!used[node])
            continue;
        if (starts_after_a_symbol(tree, node))
            tree->nodes.items[node] = (Node){.kind = NODE_UNION};
        TRY(tree->nodes.items[node].kind != NODE_UNION || join_classes(tree, node, &scratch));
        TRY(tree->nodes.items[node].kind != NODE_CLASS ||
            check_class(question, rp_tree_symbols(tree, node), &scratch));
        Span children = rp_tree_children(tree, node);
        for (uint32_t i = 0; i < children.count; i++)
            used[children.items[i]] = true;
    }
    return rp_lower_nodes(question, tree, (Span){&root, 1}, answer);
}

static bool check_briefly(Question *question, Term term, Term answer) {
    Terms *terms = &question->terms;
    Term goals[2] = {rp_difference(terms, term, answer)};
    goals[1] = rp_difference(terms, answer, term);
    Decision decision;
    bool ok = rp_decide(&decision, question, (Span){goals, 2}, (Effort){CHECKING_BUDGET, true}) &&
              (decision.outcome != WITNESS_FOUND || is_wrong(question));
    rp_decision_close(&decision);
    return ok;
}

static bool rewrite(Rewriter *r, const rp_language *language, const rp_options *options,
                    const rp_writer *writer) {
    Question *question = &r->question;
    Term term;
    Term answer;
    Proof proof;
    Output out;
    TRY(rp_lower(question, language, options->proof, &term));
    if (options->question_only)
        return rp_state_description(&proof, question, term, RP_TO_NFA, options->proof) &&
               rp_output_close(&proof.out);
    TRY(find_text(r, language, options, term) &&
        lower_answer(question, &r->tree, r->root, &answer));
    if (options->proof)
        TRY(rp_state_description(&proof, question, term, RP_TO_NFA, options->proof) &&
            rp_certify_equal(&proof, term, answer) && rp_proof_close(&proof));
    else
        TRY(check_briefly(question, term, answer));
    TRY(rp_output_open(&out, &question->pool, writer));
    if (r->text.count > 0)
        rp_put_string(&out, (String){r->text.items, r->text.count});
    return rp_output_close(&out);
}

rp_status rp_regex(rp_context *context, const rp_language *language, const rp_regex_options *how,
                   const rp_options *options, const rp_writer *pattern) {
    Operands operands = {&language, 1};
    Rewriter rewriter = {0};
    rp_options ours;
    rp_begin(context, "finding a pattern");
    if (!rp_require_operands(context, operands) ||
        !rp_take_question_options(context, &ours, options) ||
        !rp_take_options(context, &rewriter.how, sizeof rewriter.how, how) ||
        !rp_require(context, pattern && pattern->write, "a writer") ||
        !rp_syntax_validate(
            context, &(rp_syntax){.dialect = rewriter.how.dialect, .bytes = language->bytes}))
        return rp_status_of(context);
    if (rp_question_open(&rewriter.question, context, operands, &ours))
        rewrite(&rewriter, language, &ours, pattern);
    rp_question_close(&rewriter.question);
    return rp_status_of(context);
}
