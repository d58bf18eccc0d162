/* Myhill–Nerode, from a partition to a DFA: the states are the classes, and the edge from the class
 * of w on a leads to the class of wa.
 *
 * That is well defined only if any member of the class would do for w, which no finite number of
 * questions can settle. But each word met is compared with its class's representative, as it is
 * and with one more symbol, which catches most mistakes. */
#include "base/sort.h"
#include "question/word.h"
#include "textbook/functional.h"

typedef struct Classes {
    const rp_partition *partition;
    Pool *scratch, *pool;
    Machine *machine;
    Lists keys, representatives;
    Numbers word, other;
} Classes;

static uint64_t class_of(const Classes *c, const Numbers *word) {
    return c->partition->class_of(c->partition->user, word->items, word->count);
}

static bool accepts(const Classes *c, const Numbers *word) {
    return c->partition->accepts(c->partition->user, word->items, word->count);
}

/* Leaves room for two more symbols. */
static bool load(Classes *c, uint32_t class, Numbers *word) {
    Span symbols = rp_lists_get(&c->representatives, class);
    word->count = 0;
    return RESERVE(c->scratch, *word, symbols.count + 2U) &&
           rp_numbers_append(c->scratch, word, symbols.items, symbols.count) &&
           rp_tick(c->scratch->context, symbols.count + 16);
}

static bool clash(Classes *c, const char *how) {
    Text text = {0};
    TRY(rp_word_quote(c->scratch, &text, SPAN_OF(c->other), &(Names){0}, false) &&
        rp_text_append(c->scratch, &text, " and ", 5) &&
        rp_word_quote(c->scratch, &text, SPAN_OF(c->word), &(Names){0}, false));
    return rp_fail(c->scratch->context, RP_ERROR_USAGE, "the partition is not valid: %s: %.*s", how,
                   (int)text.count, text.items);
}

static bool compare_with_representative(Classes *c, uint32_t class) {
    enum { MOST_SYMBOLS_TRIED = 64 };
    uint32_t tried = 0;
    TRY(load(c, class, &c->other));
    if (accepts(c, &c->word) != accepts(c, &c->other))
        return clash(c, "just one of these words of one class is accepted");
    FOR_EACH_MEMBER (symbol, c->machine->alphabet) {
        if (tried++ == MOST_SYMBOLS_TRIED)
            return true;
        c->word.items[c->word.count++] = c->other.items[c->other.count++] = symbol;
        if (class_of(c, &c->word) != class_of(c, &c->other))
            return clash(c, "these words are in different classes, but without their last symbol "
                            "in the same");
        c->word.count--;
        c->other.count--;
        TRY(rp_tick(c->scratch->context, c->word.count + 16));
    }
    return true;
}

/* The number of the class of Classes.word. */
static bool classify(Classes *c, uint32_t *class) {
    uint64_t key = class_of(c, &c->word);
    uint32_t halves[] = {rp_high(key), rp_low(key)};
    TRY(rp_lists_add(c->scratch, &c->keys, (Span){halves, 2}, class));
    if (*class < rp_lists_count(&c->representatives))
        return compare_with_representative(c, *class);
    Text label = {0};
    uint32_t id;
    TRY(rp_lists_add(c->scratch, &c->representatives, SPAN_OF(c->word), &id));
    if (id != *class)
        return rp_fail(c->scratch->context, RP_ERROR_USAGE, "a word was put in two classes");
    TRY(rp_word_quote(c->scratch, &label, SPAN_OF(c->word), &(Names){0}, false));
    TRY(rp_machine_label_state(c->pool, c->machine, (String){label.items, label.count}));
    DISCARD(c->scratch, label);
    return true;
}

bool rp_partition_machine(const rp_partition *partition, Pool *scratch, Pool *pool,
                          Machine *machine) {
    Classes c = {partition, scratch, pool, .machine = machine};
    uint32_t target;
    TRY(RESERVE(scratch, c.word, 2) && classify(&c, &target));
    for (uint32_t class = 0; class < rp_lists_count(&c.keys); class ++) {
        TRY(load(&c, class, &c.word));
        FOR_EACH_MEMBER (symbol, machine->alphabet) {
            c.word.items[c.word.count++] = symbol;
            TRY(classify(&c, &target) && rp_add_symbol_edge(pool, machine, symbol, target));
            TRY(rp_tick(pool->context, c.word.count-- + 16));
        }
        TRY(rp_nfa_end_state(pool, &machine->nfa, accepts(&c, &c.word)));
    }
    return PUSH(pool, machine->nfa.initial, 0) && rp_machine_join_edges(pool, machine);
}
