/* Table filling. Round 0 marks the pairs that differ in acceptance; round k marks those that some
 * letter takes to a pair of round k - 1. Each mark is the word that separates the pair, so it is a
 * shortest one. Pairs left unmarked are equivalent. */
#include "base/sort.h"
#include "textbook/explain.h"

typedef struct Table {
    Question *question;
    uint32_t states;
    uint32_t *letters;
    uint32_t *moves; /* a row for each state, in the order of `letters` */
    uint32_t *marks; /* for each pair, either way round, its word or NONE */
    /* Word 0 is empty, and any other is a letter and then an earlier word. */
    Lists words;
    VECTOR(uint64_t) unmarked;
} Table;

static uint32_t *mark_of(const Table *table, uint32_t a, uint32_t b) {
    return &table->marks[a < b ? a * table->states + b : b * table->states + a];
}

static bool start(Table *table, const Nfa *dfa) {
    Question *question = table->question;
    Pool *pool = &question->pool;
    uint32_t letters = question->letters.count;
    uint32_t empty;
    TRY(rp_letters_by_cost(question, &table->letters));
    TRY(NEW(pool, table->moves, (size_t)table->states * letters));
    TRY(NEW_ALL_NONE(pool, table->marks, (size_t)table->states * table->states));
    TRY(rp_lists_add(pool, &table->words, (Span){table->letters, 0}, &empty));
    for (uint32_t state = 0; state < table->states; state++) {
        for (uint32_t i = 0; i < letters; i++)
            table->moves[(size_t)state * letters + i] =
                rp_dfa_move(question, dfa, state, table->letters[i]);
        for (uint32_t other = 0; other < state; other++) {
            if (dfa->outputs.items[other] != dfa->outputs.items[state])
                *mark_of(table, other, state) = empty;
            else
                TRY(PUSH(pool, table->unmarked, rp_pair(other, state)));
        }
        TRY(rp_tick(pool->context, 8 * (uint64_t)letters + state));
    }
    return true;
}

static bool run_round(Table *table) {
    Pool *pool = &table->question->pool;
    size_t letters = table->question->letters.count;
    uint32_t earlier_words = rp_lists_count(&table->words);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < table->unmarked.count; i++) {
        uint64_t pair = table->unmarked.items[i];
        const uint32_t *a = table->moves + rp_high(pair) * letters;
        const uint32_t *b = table->moves + rp_low(pair) * letters;
        size_t at = 0;
        while (at < letters && *mark_of(table, a[at], b[at]) >= earlier_words)
            at++;
        if (at == letters) {
            table->unmarked.items[kept++] = pair;
        } else {
            uint32_t word[] = {table->letters[at], *mark_of(table, a[at], b[at])};
            TRY(rp_lists_add(pool, &table->words, (Span){word, 2},
                             mark_of(table, rp_high(pair), rp_low(pair))));
        }
        TRY(rp_tick(pool->context, at + 1));
    }
    table->unmarked.count = kept;
    return true;
}

static bool spell_words(const Table *table, Pool *pool, const rp_word ***words) {
    Question *question = table->question;
    Numbers symbols = {0};
    TRY(NEW(&question->pool, *words, rp_lists_count(&table->words)));
    for (uint32_t word = 0; word < rp_lists_count(&table->words); word++) {
        symbols.count = 0;
        for (uint32_t rest = word; rest != 0; rest = rp_lists_get(&table->words, rest).items[1])
            TRY(PUSH(&question->pool, symbols,
                     question->best_symbols[rp_lists_get(&table->words, rest).items[0]]));
        TRY(rp_new_word(question, SPAN_OF(symbols), pool, &(*words)[word]));
    }
    return true;
}

bool rp_fill_table(Question *question, const Nfa *dfa, const uint32_t *order, uint32_t count,
                   Pool *pool, const rp_separation **separations, size_t *separation_count) {
    if (count < 2 || count > RP_MOST_SEPARATED)
        return true;
    Table table = {.question = question, .states = rp_nfa_states(dfa)};
    TRY(start(&table, dfa));
    for (uint32_t before = NONE; table.unmarked.count < before;) {
        before = table.unmarked.count;
        TRY(run_round(&table));
    }
    const rp_word **words;
    rp_separation *cells;
    TRY(spell_words(&table, pool, &words) && NEW(pool, cells, count * (count - 1) / 2));
    for (uint32_t second = 1; second < count; second++)
        for (uint32_t first = 0; first < second; first++) {
            uint32_t mark = order ? *mark_of(&table, order[first], order[second])
                                  : *mark_of(&table, first, second);
            cells[(*separation_count)++] =
                (rp_separation){first, second, mark == NONE ? NULL : words[mark]};
        }
    *separations = cells;
    return true;
}
