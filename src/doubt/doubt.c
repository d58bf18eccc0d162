/* An answer gets at most one of these warnings: the first that applies, as the later ones would
 * mostly be its consequences. */
#include "doubt/doubt.h"

#include "base/text.h"
#include "doubt/ask.h"
#include "question/word.h"
#include "syntax/dialects/table.h"
#include "syntax/doubts.h"

static rp_context *context_of(const rp_language *language) { return language->handle.pool.context; }

static const char *name_of(Operands operands, uint32_t index) {
    static const char *const names[][3] = {
        {"the pattern", "the first pattern", "the second pattern"},
        {"the file", "the first file", "the second file"}};
    return names[!operands.items[index]->pattern][operands.count > 1 ? index + 1 : 0];
}

/* Whether an assertion is there, and nobody said if it is for a search. */
static bool may_be_for_a_search(const rp_language *language) {
    if (!language->has_default_mode)
        return false;
    if (language->pattern)
        return rp_pattern_looks(language->pattern);
    for (uint32_t node = 0; node < language->tree.nodes.count; node++)
        if (language->tree.nodes.items[node].kind == NODE_AHEAD ||
            language->tree.nodes.items[node].kind == NODE_BEHIND)
            return true;
    return false;
}

/* ---- An operand that matches nothing ---- */

/* As ∅ and [^\s\S] are, or a list without patterns, which has had its own warning. */
static bool is_meant_to_be_empty(const rp_language *language) {
    if (language->kind != LANGUAGE_PATTERN)
        return language->kind == LANGUAGE_WORDS || rp_nfa_states(&language->machine.nfa) == 0;
    Node root = language->tree.nodes.items[language->root];
    return (root.kind == NODE_UNION && root.count == 0) ||
           (root.kind == NODE_CLASS &&
            rp_tree_symbols(&language->tree, language->root).count == 0) ||
           (language->pattern && rp_string_is(rp_place_text(language->pattern->source), "(?!)"));
}

static bool doubt_emptiness(Question *question, Operands operands, uint32_t index, Term term) {
    const rp_language *language = operands.items[index];
    if (rp_ask_briefly(question, EMPTY, (Term[]){term, NOTHING}).outcome != NO_WITNESS)
        return false;
    Term searched[2] = {rp_lower_search(question, term), NOTHING};
    bool is_for_a_search = !language->search && language->kind == LANGUAGE_PATTERN &&
                           rp_ask_briefly(question, EMPTY, searched).outcome == WITNESS_FOUND;
    const char *advice = language->kind == LANGUAGE_MACHINE
                             ? "; check that a final state can be reached from the initial one"
                             : "; check its dialect, its anchors and its classes";
    rp_warn(context_of(language), "matches-nothing",
            "%s matches nothing%s, so the answer says little%s", name_of(operands, index),
            is_for_a_search ? " in full" : "",
            is_for_a_search ? "; put --search before it if it was written for a search" : advice);
    return true;
}

static bool doubt_empty_operands(const Answered *answered) {
    Operands operands = answered->operands;
    const rp_answer *answer = answered->answer;
    for (uint32_t i = 0; i < operands.count; i++)
        if (answered->comparison == EMPTY || is_meant_to_be_empty(operands.items[i]))
            return false;
    for (uint32_t i = 0; i < operands.count; i++) {
        bool has_witness = answer->witness && (answer->witness_in & (i ? RP_RIGHT : RP_LEFT));
        if (!has_witness &&
            (answered->options->alphabet || rp_may_match_nothing(operands.items[i])) &&
            doubt_emptiness(answered->question, operands, i, answered->terms[i]))
            return true;
    }
    return false;
}

/* ---- Patterns that were written for a search ---- */

#define SAY_THE_MODE "put --search or --full first to say which is meant"

static bool doubt_mode(const Answered *answered) {
    static const char *const findings[] = {[EQUIV] = "they differ on",
                                           [SUBSET] = "only the first matches",
                                           [OVERLAP] = "both match",
                                           [EMPTY] = "it matches"};
    Term searched[2] = {NOTHING, NOTHING};
    bool is_doubtful = false;
    for (uint32_t i = 0; i < answered->operands.count; i++)
        is_doubtful |= may_be_for_a_search(answered->operands.items[i]);
    if (answered->answer->witness || !is_doubtful)
        return false;
    for (uint32_t i = 0; i < answered->operands.count; i++) {
        const rp_language *language = answered->operands.items[i];
        searched[i] = language->has_default_mode && language->kind != LANGUAGE_MACHINE
                          ? rp_lower_search(answered->question, answered->terms[i])
                          : answered->terms[i];
    }
    Opinion opinion = rp_ask_briefly(answered->question, answered->comparison, searched);
    if (opinion.outcome == WITNESS_FOUND)
        rp_warn(answered->question->pool.context, "search-differs",
                "this answer is about matching in full, but in a search %s %s; " SAY_THE_MODE,
                findings[answered->comparison], opinion.witness);
    return opinion.outcome == WITNESS_FOUND;
}

/* ---- Another dialect ---- */

/* Asks again, with the operands that pass the test read in another dialect. */
static Outcome outcome_in(const Answered *answered, rp_dialect dialect,
                          bool (*is_affected)(const Pattern *)) {
    Operands operands = answered->operands;
    rp_language *others[2] = {NULL, NULL};
    const rp_language *read[2] = {NULL, NULL};
    bool is_read = true;
    for (uint32_t i = 0; i < operands.count; i++) {
        read[i] = operands.items[i];
        if (is_read && read[i]->pattern && is_affected(read[i]->pattern))
            is_read = (read[i] = others[i] = rp_read_otherwise(read[i], dialect)) != NULL;
    }
    Outcome outcome =
        is_read && (others[0] || others[1])
            ? rp_ask_anew(answered->comparison, (Operands){read, operands.count}, answered->options)
                  .outcome
            : UNDECIDED;
    rp_handle_free((Handle *)others[0]);
    rp_handle_free((Handle *)others[1]);
    return outcome;
}

/* One that certainly looks like a textbook's has had its warning already. */
static bool is_perhaps_textbook(const Pattern *pattern) {
    return pattern->dialect->printing.notation != NOTATION_TEXTBOOK &&
           rp_may_be_textbook(pattern) &&
           !memchr(rp_place_text(pattern->source).text, '(', pattern->source.length);
}

static bool doubt_plus(const Answered *answered) {
    if (answered->comparison != EQUIV || answered->answer->holds ||
        outcome_in(answered, RP_DIALECT_MATH, is_perhaps_textbook) != NO_WITNESS)
        return false;
    rp_warn(answered->question->pool.context, "textbook-notation",
            "+ is read as one or more; with -d math, where it is union, they are equivalent");
    return true;
}

/* ---- A flag u that nobody gave ---- */

static bool assumes_u(const Pattern *pattern) {
    return pattern && pattern->dialect->without_u && !(pattern->flags & FLAG_UNICODE);
}

static bool has_paired_character(String text) {
    for (size_t i = 0; i < text.length; i++)
        if ((unsigned char)text.text[i] >= 0xF0)
            return true;
    return false;
}

/* Otherwise it treats a character beyond U+FFFF, and each half of one, like some ordinary
 * character. Two such patterns compare alike with u and without. */
static bool may_need_u(const Pattern *pattern) {
    String text = rp_place_text(pattern->source);
    for (size_t i = 0; i + 1 < text.length; i++)
        if (text.text[i] == '\\' && rp_is_one_of(text.text[++i], "upP"))
            return true;
    return pattern->flags & FLAG_IGNORE_CASE || has_paired_character(text);
}

static bool warn_of_u(rp_context *context) {
    rp_warn(context, "only-with-u",
            "js is read with the flag u, and without it the answer is the opposite; give --flags u "
            "if that is meant, or else -d javascript");
    return true;
}

static bool doubt_u(const Answered *answered) {
    rp_dialect without_u = 0;
    bool may_differ = answered->options->alphabet;
    for (uint32_t i = 0; i < answered->operands.count; i++) {
        const Pattern *pattern = answered->operands.items[i]->pattern;
        without_u = assumes_u(pattern) ? pattern->dialect->without_u : without_u;
        may_differ |= !assumes_u(pattern) || may_need_u(pattern);
    }
    Outcome opposite = answered->answer->witness ? NO_WITNESS : WITNESS_FOUND;
    return without_u && may_differ && outcome_in(answered, without_u, assumes_u) == opposite &&
           warn_of_u(answered->question->pool.context);
}

static bool doubt_u_of_match(const rp_language *language, String word, const rp_options *options,
                             bool matches) {
    const Pattern *pattern = language->pattern;
    if (!assumes_u(pattern) || !(may_need_u(pattern) || has_paired_character(word)))
        return false;
    rp_language *other = rp_read_otherwise(language, pattern->dialect->without_u);
    Outcome opposite = matches ? NO_WITNESS : WITNESS_FOUND;
    bool differs = other && rp_match_briefly(other, word, options) == opposite;
    rp_handle_free((Handle *)other);
    return differs && warn_of_u(context_of(language));
}

/* ---- Alphabets ---- */

/* Whether the operand can have a word with this symbol, as far as its text shows. */
static bool mentions(const rp_language *language, uint32_t symbol) {
    const Tree *tree = &language->tree;
    if (language->kind != LANGUAGE_PATTERN)
        return language->kind == LANGUAGE_WORDS || symbol >= RP_FIRST_NAME ||
               rp_set_contains(
                   (RangeSet){language->machine.alphabet.items, language->machine.alphabet.count},
                   symbol);
    for (uint32_t node = 0; node < tree->nodes.count; node++) {
        NodeKind kind = tree->nodes.items[node].kind;
        if (kind == NODE_ANY || kind == NODE_COMPLEMENT ||
            (kind == NODE_CLASS && rp_set_contains(rp_tree_symbols(tree, node), symbol)))
            return true;
    }
    return false;
}

static bool is_math(const rp_language *language) {
    return language->pattern && language->brings_alphabet;
}

static void doubt_alphabets(const Answered *answered) {
    enum { MOST_SYMBOLS = 64 }; /* of the witness, since each is sought in all of the operand */
    const rp_word *witness = answered->answer->witness;
    Operands operands = answered->operands;
    if (!witness || answered->comparison > SUBSET || answered->options->alphabet)
        return;
    uint32_t has = answered->answer->witness_in == RP_RIGHT;
    const rp_language *other = operands.items[!has];
    if (!other->brings_alphabet || !operands.items[has]->brings_alphabet || other->search ||
        other->start || !(is_math(other) || is_math(operands.items[has])) ||
        is_meant_to_be_empty(other))
        return;
    Question *question = answered->question;
    for (size_t i = 0; i < witness->symbol_count && i < MOST_SYMBOLS; i++) {
        Text quoted = {0};
        if (mentions(other, witness->symbols[i]))
            continue;
        if (rp_word_quote(&question->pool, &quoted, (Span){&witness->symbols[i], 1},
                          &question->names, question->bytes))
            rp_warn(question->pool.context, "other-symbols",
                    "only %s has the symbol %.*s; correct it if it is a slip, or say which symbols "
                    "there are with --alphabet",
                    name_of(operands, has), rp_shown_length((String){quoted.items, quoted.count}),
                    quoted.items);
        return;
    }
}

static bool doubt_path(const Answered *answered) {
    for (uint32_t i = 0; i < answered->operands.count; i++)
        if (rp_doubt_path_found(answered->operands.items[i], answered->answer->witness, 0))
            return true;
    return false;
}

void rp_doubt_comparison(const Answered *answered) {
    rp_context *context = answered->question->pool.context;
    if (!rp_wants_warnings(context))
        return;
    if (!doubt_path(answered) && !doubt_u(answered) && !doubt_empty_operands(answered) &&
        !doubt_mode(answered) && !doubt_plus(answered))
        doubt_alphabets(answered);
    rp_drop_failure_of_extra_work(context);
}

/* ---- A word ---- */

static bool doubt_mode_of_match(const rp_language *language, String word,
                                const rp_options *options) {
    rp_language searched = *language;
    searched.search = true;
    if (!may_be_for_a_search(language) ||
        rp_match_briefly(&searched, word, options) != WITNESS_FOUND)
        return false;
    rp_warn(context_of(language), "search-differs",
            "the word does not match in full, but a search finds a match in it; " SAY_THE_MODE);
    return true;
}

static void doubt_only_operand(const rp_language *language, const rp_options *options) {
    Operands operands = {&language, 1};
    Question question;
    Term term;
    if (!language->pattern || is_meant_to_be_empty(language) || !rp_may_match_nothing(language))
        return;
    if (rp_question_open(&question, context_of(language), operands, options) &&
        rp_lower(&question, language, false, &term))
        doubt_emptiness(&question, operands, 0, term);
    rp_question_close(&question);
}

void rp_doubt_match(const rp_language *language, String word, const rp_options *options,
                    bool matches) {
    if (!rp_wants_warnings(context_of(language)))
        return;
    if (!doubt_u_of_match(language, word, options, matches) && !matches &&
        !doubt_mode_of_match(language, word, options) &&
        !rp_doubt_path_given(language, word, options))
        doubt_only_operand(language, options);
    rp_drop_failure_of_extra_work(context_of(language));
}
