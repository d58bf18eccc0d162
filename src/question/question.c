/* Settling a question's alphabet, and gathering the classes that cut it into letters. */
#include "question/question.h"

#include "language/valuations.h"
#include "syntax/parse.h"

#include <stdlib.h>
#include <string.h>

/* Shorter first, so that numbers come in order. */
static int by_name(const void *left, const void *right) {
    const String *a = left;
    const String *b = right;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return memcmp(a->text, b->text, a->length);
}

static bool gather_names(Question *question, Operands operands) {
    Pool *pool = &question->pool;
    Names valuations = {0};
    for (uint32_t i = 0; i < operands.count; i++)
        if (operands.items[i]->machine.over_bits)
            TRY(rp_variables_merge(pool, &question->variables,
                                   &operands.items[i]->machine.variables));
    TRY(rp_valuations_name(pool, &valuations, question->variables.ends.count));
    VECTOR(String) names = {0};
    for (uint32_t i = 0; i < operands.count; i++) {
        const Machine *machine = &operands.items[i]->machine;
        const Names *own = machine->over_bits ? &valuations : &machine->symbol_names;
        for (uint32_t name = 0; name < own->ends.count; name++)
            TRY(PUSH(pool, names, rp_names_get(own, name)));
    }
    if (names.count > 0)
        qsort(names.items, names.count, sizeof *names.items, by_name);
    for (uint32_t i = 0, id; i < names.count; i++)
        TRY(rp_names_add(pool, &question->names, names.items[i], &id));
    DISCARD(pool, names);
    return true;
}

bool rp_question_translate(Question *question, const Machine *machine, RangeSet symbols,
                           Ranges *translated) {
    if (machine->over_bits && machine->variables.ends.count < question->variables.ends.count)
        return rp_valuations_widen(&question->pool, machine, symbols, &question->variables,
                                   &question->names, translated);
    for (uint32_t i = 0; i < symbols.count; i++) {
        rp_range range = symbols.items[i];
        if (range.first < RP_FIRST_NAME) {
            uint32_t last = range.last < RP_FIRST_NAME ? range.last : RP_FIRST_NAME - 1;
            TRY(rp_ranges_add(&question->pool, translated, range.first, last));
            range.first = RP_FIRST_NAME;
        }
        for (uint32_t own = range.first; own <= range.last; own++) {
            String name = rp_names_get(&machine->symbol_names, own - RP_FIRST_NAME);
            uint32_t symbol = RP_FIRST_NAME + rp_names_find(&question->names, name);
            TRY(rp_ranges_add(&question->pool, translated, symbol, symbol));
        }
    }
    return true;
}

static bool gather_classes(Question *question, const rp_language *language, SetTable *classes) {
    Pool *pool = &question->pool;
    if (language->kind == LANGUAGE_WORDS)
        return rp_word_list_classes(pool, language, classes);
    const Machine *machine = &language->machine;
    const SetTable *own =
        language->kind == LANGUAGE_PATTERN ? &language->tree.sets : &machine->labels;
    Ranges translated = {0};
    for (uint32_t i = 0, id; i < rp_sets_count(own); i++) {
        RangeSet symbols = rp_sets_get(own, i);
        if (machine->symbol_names.ends.count > 0 || machine->over_bits) {
            translated.count = 0;
            TRY(rp_question_translate(question, machine, symbols, &translated));
            symbols = rp_ranges_normalise(&translated);
        }
        TRY(rp_sets_add(pool, classes, symbols, &id));
    }
    DISCARD(pool, translated);
    return true;
}

/* The symbols that occur in the operands. Those of patterns and word lists are among `classes`. */
static bool add_own_symbols(Question *question, Operands operands, const SetTable *classes,
                            Ranges *symbols) {
    for (uint32_t i = 0; i < rp_sets_count(classes); i++)
        TRY(rp_ranges_add_set(&question->pool, symbols, rp_sets_get(classes, i)));
    for (uint32_t i = 0; i < operands.count; i++) {
        const Machine *machine = &operands.items[i]->machine;
        RangeSet declared = {machine->alphabet.items, machine->alphabet.count};
        TRY(rp_question_translate(question, machine, declared, symbols));
    }
    return true;
}

static bool fits_in_bytes(const rp_language *language) {
    if (language->kind != LANGUAGE_MACHINE)
        return language->bytes;
    const Ranges *alphabet = &language->machine.alphabet;
    uint32_t most = language->bytes || language->is_hand_built ? 0xFF : 0x7F;
    for (uint32_t i = 0; i < alphabet->count; i++)
        if (alphabet->items[i].last > most && alphabet->items[i].first < RP_FIRST_NAME)
            return false;
    return true;
}

static bool settle_alphabet(Question *question, Operands operands, const rp_options *options,
                            const SetTable *classes) {
    Pool *pool = &question->pool;
    bool all_bring_one = true;
    for (uint32_t i = 0; i < operands.count; i++) {
        question->bytes |= operands.items[i]->bytes;
        all_bring_one &= operands.items[i]->brings_alphabet;
    }
    for (uint32_t i = 0; question->bytes && i < operands.count; i++)
        if (!fits_in_bytes(operands.items[i]))
            return rp_fail(pool->context, RP_ERROR_USAGE,
                           "one operand is over bytes and another over Unicode characters");

    RangeSet everything = rp_all_characters(question->bytes);
    Ranges wanted = {0};
    if (options->alphabet)
        TRY(rp_parse_alphabet(pool, (String){options->alphabet, options->alphabet_length},
                              question->bytes, &wanted));
    else if (all_bring_one && !question->bytes)
        TRY(add_own_symbols(question, operands, classes, &wanted));
    else
        TRY(rp_ranges_add_set(pool, &wanted, everything));
    TRY(rp_ranges_add_intersection(pool, &question->alphabet, rp_ranges_normalise(&wanted),
                                   everything));
    uint32_t names = question->names.ends.count;
    return names == 0 ||
           rp_ranges_add(pool, &question->alphabet, RP_FIRST_NAME, RP_FIRST_NAME + names - 1);
}

static bool cut_letters(Question *question, const SetTable *classes) {
    return rp_letters_init(&question->letters, &question->pool, rp_question_alphabet(question),
                           classes) &&
           rp_terms_init(&question->terms, &question->pool, &question->letters.labels);
}

bool rp_question_open(Question *question, rp_context *context, Operands operands,
                      const rp_options *options) {
    *question = (Question){0};
    Pool *pool = &question->pool;
    rp_pool_init(pool, context);
    SetTable classes = {0};
    TRY(gather_names(question, operands));
    for (uint32_t i = 0; i < operands.count; i++)
        TRY(gather_classes(question, operands.items[i], &classes));
    TRY(settle_alphabet(question, operands, options, &classes));
    return cut_letters(question, &classes);
}

bool rp_question_open_over(Question *question, rp_context *context, RangeSet alphabet,
                           const SetTable *classes) {
    *question = (Question){0};
    rp_pool_init(&question->pool, context);
    return rp_ranges_add_set(&question->pool, &question->alphabet, alphabet) &&
           cut_letters(question, classes);
}

void rp_question_close(Question *question) { rp_pool_release(&question->pool); }
