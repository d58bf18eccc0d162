/* The labels of @NFA-bits: Boolean formulas, each standing for the valuations that satisfy it.
 *
 * Formulas are interned in postfix form as they are read. Once all variables are known, each
 * distinct formula is evaluated on whole truth tables, 64 valuations to a word. */
#include "format/mata.h"

#include "base/bits.h"
#include "language/valuations.h"

#include <stdio.h>
#include <string.h>

/* Operators are in order of binding. Variable i is FIRST_VARIABLE + i. */
enum { OPEN, OR, AND, NOT, CLOSE, ALWAYS, NEVER, FIRST_VARIABLE };
static const char signs[] = MATA_SIGNS;

/* Takes one operator, constant or variable off the front of a token. */
static bool take_item(Pool *pool, Formulas *formulas, Token *token, uint32_t *item) {
    Token word = rp_mata_take_piece(token);
    *item = rp_token_is_sign(word) ? (uint32_t)(strchr(signs, word.text.text[0]) - signs) : NONE;
    if (rp_token_is(word, "\\true") || rp_token_is(word, "true"))
        *item = ALWAYS;
    if (rp_token_is(word, "\\false") || rp_token_is(word, "false"))
        *item = NEVER;
    if (*item != NONE)
        return true;
    TRY(rp_names_add(pool, &formulas->variables, word.text, item));
    *item += FIRST_VARIABLE;
    return true;
}

static bool unwind(Pool *pool, Formulas *formulas, uint32_t weakest) {
    while (formulas->pending.count > 0 && LAST(formulas->pending) >= weakest)
        TRY(PUSH(pool, formulas->postfix, POP(formulas->pending)));
    return true;
}

static bool malformed(Pool *pool, Place place, const char *why) {
    return rp_fail_at(pool->context, RP_ERROR_SYNTAX, place, "%s", why);
}

static bool shunt(Pool *pool, Formulas *formulas, uint32_t item, Place place, bool *wants_operand) {
    if (*wants_operand != (item != OR && item != AND && item != CLOSE))
        return malformed(pool, place,
                         *wants_operand ? "the formula lacks a variable here"
                                        : "the formula lacks & or | here");
    *wants_operand = item < CLOSE;
    if (item > CLOSE)
        return PUSH(pool, formulas->postfix, item);
    TRY(item == OPEN || item == NOT || unwind(pool, formulas, item == CLOSE ? OR : item));
    if (item != CLOSE)
        return PUSH(pool, formulas->pending, item);
    return formulas->pending.count-- > 0 || malformed(pool, place, "a ) here closes nothing");
}

bool rp_formulas_add(Pool *pool, Formulas *formulas, const Token *tokens, uint32_t count,
                     uint32_t *id) {
    bool wants_operand = true;
    formulas->postfix.count = formulas->pending.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        Token token = tokens[i];
        do {
            uint32_t item;
            TRY(take_item(pool, formulas, &token, &item));
            TRY(shunt(pool, formulas, item, token.place, &wants_operand));
        } while (token.text.length > 0 && rp_tick(pool->context, 8));
        if (formulas->variables.ends.count > MOST_VARIABLES)
            return rp_fail_at(pool->context, RP_ERROR_UNSUPPORTED, token.place,
                              "@NFA-bits is supported with up to %d variables", MOST_VARIABLES);
    }
    TRY(unwind(pool, formulas, OR));
    if (wants_operand || formulas->pending.count > 0)
        return malformed(pool, tokens[count - 1].place,
                         "the formula is unfinished, or the target state is missing");
    return rp_lists_add(pool, &formulas->all, SPAN_OF(formulas->postfix), id);
}

/* Variables like a0 to a15 are the bits of a character, even if a file never mentions some. */
static bool fill_gaps(Pool *pool, Names *variables) {
    Names all = *variables;
    uint32_t numbered = 0;
    uint32_t width = 0;
    char names[MOST_VARIABLES][8];
    for (uint32_t bit = 0; bit < MOST_VARIABLES; bit++) {
        (void)snprintf(names[bit], sizeof names[bit], "a%u", (unsigned)bit);
        if (rp_names_find(&all, (String){names[bit], strlen(names[bit])}) != NONE) {
            numbered++;
            width = bit + 1;
        }
    }
    if (numbered == all.ends.count && numbered > MOST_NAMED_VARIABLES)
        for (uint32_t bit = 0, id; bit < width; bit++)
            TRY(rp_names_add(pool, variables, (String){names[bit], strlen(names[bit])}, &id));
    return true;
}

typedef struct Tables {
    VECTOR(uint64_t) stack;
    uint32_t words;
    uint32_t bits[MOST_VARIABLES]; /* of each variable as the formulas number them */
} Tables;

static uint64_t word_of_variable(uint32_t bit, uint32_t word) {
    static const uint64_t within[] = {0xAAAAAAAAAAAAAAAAU, 0xCCCCCCCCCCCCCCCCU,
                                      0xF0F0F0F0F0F0F0F0U, 0xFF00FF00FF00FF00U,
                                      0xFFFF0000FFFF0000U, 0xFFFFFFFF00000000U};
    return bit < 6 ? within[bit] : 0 - (uint64_t)(word >> (bit - 6) & 1);
}

/* Leaves the formula's truth table at the bottom of the stack. */
static bool evaluate(Pool *pool, Tables *tables, Span formula) {
    uint32_t words = tables->words;
    tables->stack.count = 0;
    for (uint32_t i = 0; i < formula.count; i++) {
        uint32_t item = formula.items[i];
        TRY(RESERVE(pool, tables->stack, words) && rp_tick(pool->context, words));
        tables->stack.count += item > CLOSE ? words : item == NOT ? 0 : 0 - words;
        uint64_t *top = tables->stack.items + tables->stack.count - words;
        for (uint32_t word = 0; word < words; word++)
            top[word] = item == OR       ? top[word] | top[words + word]
                        : item == AND    ? top[word] & top[words + word]
                        : item == NOT    ? ~top[word]
                        : item == ALWAYS ? UINT64_MAX
                        : item == NEVER
                            ? 0
                            : word_of_variable(tables->bits[item - FIRST_VARIABLE], word);
    }
    return true;
}

static bool add_satisfying(Pool *pool, const Machine *machine, const uint64_t *table,
                           Ranges *symbols) {
    uint32_t variables = machine->variables.ends.count;
    for (uint32_t first = 0; first >> variables == 0; first += 64)
        for (uint64_t word = table[first / 64]; word != 0; word &= word - 1) {
            uint32_t valuation = first + rp_lowest_bit(word);
            if (valuation >> variables == 0)
                TRY(rp_valuation_add(pool, symbols, &machine->symbol_names, variables, valuation));
        }
    return true;
}

bool rp_formulas_label(Pool *scratch, Formulas *formulas, rp_language *language, uint32_t *labels) {
    Pool *pool = &language->handle.pool;
    Machine *machine = &language->machine;
    machine->over_bits = true;
    TRY(fill_gaps(scratch, &formulas->variables));
    TRY(rp_variables_merge(pool, &machine->variables, &formulas->variables));
    uint32_t variables = machine->variables.ends.count;
    TRY(rp_valuations_name(pool, &machine->symbol_names, variables));
    for (uint32_t valuation = 0; valuation >> variables == 0; valuation++)
        TRY(rp_valuation_add(pool, &machine->alphabet, &machine->symbol_names, variables,
                             valuation));

    Tables tables = {.words = variables < 6 ? 1 : 1U << (variables - 6)};
    for (uint32_t i = 0; i < variables; i++)
        tables.bits[i] = rp_names_find(&machine->variables, rp_names_get(&formulas->variables, i));
    Ranges symbols = {0};
    tables.stack.items =
        rp_vector_grow(scratch, NULL, &tables.stack.capacity, tables.words, sizeof(uint64_t));
    TRY(tables.stack.items);
    for (uint32_t i = 0; i < rp_lists_count(&formulas->all); i++) {
        symbols.count = 0;
        TRY(evaluate(scratch, &tables, rp_lists_get(&formulas->all, i)));
        TRY(add_satisfying(scratch, machine, tables.stack.items, &symbols));
        TRY(rp_tick(pool->context, 64 * (uint64_t)tables.words));
        labels[i] = NONE;
        TRY(symbols.count == 0 ||
            rp_sets_add(pool, &machine->labels, rp_ranges_normalise(&symbols), &labels[i]));
    }
    return true;
}
