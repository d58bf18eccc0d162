/* Neither the algebra nor the printer is trusted. The text is parsed again in its dialect, and that
 * is what is compared with the operand: always for a moment, and to the end if a proof is wanted.
 */
#include "to_pattern/rewrite.h"

#include "base/text.h"
#include "decide/certify.h"
#include "decide/decide.h"
#include "question/expression.h"
#include "syntax/parse.h"
#include "to_pattern/term_tree.h"
#include "to_pattern/to_pattern.h"

#include <string.h>

enum {
    LONGEST_PATTERN = 1 << 24, /* bytes; no engine would take more */
    CHECKING_BUDGET = 1 << 24  /* steps, so that a check without a proof adds no felt delay */
};

typedef struct Rewriter {
    Question *question;
    rp_regex_options how;
    /* The shortest text so far, and what it was parsed as. */
    bool has_text;
    Text text;
    Tree tree;
    uint32_t root;
} Rewriter;

/* POSIX has no empty class, so its empty language is (a^): a symbol, and then the start of the
 * input. The question's letters know nothing of that a, so this is put back as it was meant. */
static void restore_empty_languages(Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        Part *part = &pattern->parts.items[id];
        Span children = rp_part_children(pattern, part);
        if (part->kind != PART_SEQUENCE || children.count != 2)
            continue;
        const Part *second = rp_part(pattern, children.items[1]);
        if (rp_part(pattern, children.items[0])->kind == PART_SYMBOL &&
            second->kind == PART_ANCHOR && second->anchor == ANCHOR_TEXT_START)
            *part = (Part){.kind = PART_ALTERNATIVES};
    }
}

static bool read_back(const Rewriter *r, Text text, Tree *tree, uint32_t *root) {
    rp_syntax syntax = {.dialect = r->how.dialect, .bytes = r->question->bytes};
    Pool scratch;
    rp_pool_init(&scratch, tree->pool->context);
    Pattern pattern = {.pool = &scratch};
    Lowered lowered = {.root = NONE};
    bool done =
        rp_read_pattern(&pattern, rp_place_of((String){text.items, text.count}, 0), &syntax, NULL);
    if (done)
        restore_empty_languages(&pattern);
    done = done && rp_lower_pattern(tree, &pattern, (Span){0}, &lowered) &&
           rp_check_not_refused(scratch.context, lowered.refusal);
    *root = lowered.root;
    rp_pool_release(&scratch);
    return done;
}

static bool print_and_parse(Rewriter *r, PatternPrinter printer, uint32_t node) {
    Pool *pool = &r->question->pool;
    Text text = {0};
    Tree tree = {.pool = pool};
    uint32_t root;
    TRY(rp_print_pattern(&printer, node, LONGEST_PATTERN, &text));
    if (r->has_text && text.count >= r->text.count)
        return true;
    TRY(read_back(r, text, &tree, &root));
    r->has_text = true;
    r->text = text;
    r->tree = tree;
    r->root = root;
    return true;
}

/* Keeps the text of a node if it is the shortest. Some dialects allow only small counts. */
static bool offer(Rewriter *r, const Tree *tree, uint32_t node) {
    rp_context *context = r->question->pool.context;
    PatternPrinter printer = {&r->question->pool, tree, r->how.dialect, r->question->bytes,

                              .has_names = r->question->names.ends.count > 0};
    if (print_and_parse(r, printer, node))
        return true;
    TRY(context->report.error.kind == RP_ERROR_SYNTAX);
    rp_recover(context);
    printer.spells_counts = true;
    if (print_and_parse(r, printer, node))
        return true;
    TRY(context->report.error.kind == RP_ERROR_SYNTAX);
    char why[200] = "";
    memcpy(why, context->report.message, sizeof why - 1);
    rp_recover(context);
    rp_fail(context, RP_ERROR_UNSUPPORTED, "this dialect cannot write the pattern: %s", why);
    return false;
}

static bool find_text(Rewriter *r, const rp_language *language, const rp_options *options,
                      Term term) {
    Question *question = r->question;
    rp_context *context = question->pool.context;
    Algebra algebra = {.question = question};
    bool is_plain = false;
    if (language->kind == LANGUAGE_PATTERN && !r->how.kleene) {
        Expression expression;
        TRY(rp_expression_of(question, language, &expression));
        is_plain = rp_is_plain(&expression);
        TRY(!is_plain ||
            rp_lower_nodes(question, &expression.tree, (Span){&expression.root, 1}, &term));
        /* As it was expression, it is right only over all symbols. */
        if (is_plain && !options->alphabet && !language->brings_alphabet &&
            !offer(r, &expression.tree, expression.root)) {
            TRY(context->report.error.kind == RP_ERROR_UNSUPPORTED);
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
    if (found == NONE) {
        rp_fail(context, RP_ERROR_LIMIT, "every pattern that was found is longer than %d bytes",
                LONGEST_PATTERN);
        return false;
    }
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

/* ---- Anchoring ---- */

static bool read_plainly(const Rewriter *r, String text, Pattern *pattern) {
    rp_syntax syntax = {.dialect = r->how.dialect, .bytes = r->question->bytes};
    *pattern = (Pattern){.pool = &r->question->pool};
    return rp_read_pattern(pattern, rp_place_of(text, 0), &syntax, NULL);
}

/* The first spelling that the dialect reads as this anchor. `spellings` ends with NULL. */
static const char *spell_anchor(const Rewriter *r, Anchor anchor, const char *const *spellings) {
    rp_context *context = r->question->pool.context;
    for (Pattern read; *spellings && !rp_failed(context); spellings++) {
        if (read_plainly(r, rp_string_of(*spellings), &read)) {
            const Part *part = rp_part(&read, read.root);
            if (part->kind == PART_ANCHOR && part->anchor == anchor)
                return *spellings;
        } else if (context->report.error.kind == RP_ERROR_SYNTAX) {
            rp_recover(context);
        }
    }
    rp_fail(context, RP_ERROR_USAGE, "%s has no anchors, so a pattern in it cannot be anchored",
            rp_dialect_numbered(r->how.dialect)->name);
    return NULL;
}

static bool anchor(const Rewriter *r, String *text) {
    const char *start = spell_anchor(r, ANCHOR_TEXT_START, (const char *[]){"^", "\\A", NULL});
    const char *end = spell_anchor(r, ANCHOR_TEXT_END, (const char *[]){"$", "\\Z", "\\z", NULL});
    Pattern plain;
    TRY(start && end && read_plainly(r, *text, &plain));
    bool is_union = rp_part(&plain, plain.root)->kind == PART_ALTERNATIVES;
    const char *opener = plain.dialect->printing.notation == NOTATION_POSIX ? "(" : "(?:";
    String pieces[] = {rp_string_of(start), rp_string_of(is_union ? opener : ""), *text,
                       rp_string_of(is_union ? ")" : ""), rp_string_of(end)};
    Text all = {0};
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        TRY(rp_text_append(&r->question->pool, &all, pieces[i].text, pieces[i].length));
    *text = (String){all.items, all.count};
    return true;
}

bool rp_rewrite(Question *question, const rp_language *language, const rp_regex_options *how,
                const rp_options *options, String *text) {
    Rewriter *r = &(Rewriter){question, .how = *how};
    Term term;
    Term answer;
    Proof proof;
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
    *text = (String){r->text.count ? r->text.items : "", r->text.count};
    return !how->anchored || anchor(r, text);
}
