/* A word that two rules share.
 *
 * In a search nearly all pairs overlap, since a word of one can stand beside a word of the other,
 * and a shortest example takes thousands of times longer to find than that one. So the pairs of a
 * list share one budget for shortest examples. A pair with too small a share gets the easy one. */
#include "audit/audit.h"

/* A decision's opening search (decide/decide.c) may take this many steps, whatever its budget. */
enum { LEAST_USEFUL_STEPS = 1 << 15 };

/* Gives the number in Audit.own_words of a word of the rule; the empty one if none is found. */
static bool find_own_word(Audit *audit, uint32_t rule, Pool *pool, uint32_t *word) {
    TRY(rp_numbers_extend(audit->pool, &audit->own_word_of, rule + 1, NONE));
    *word = audit->own_word_of.items[rule];
    if (*word != NONE)
        return true;
    WitnessSearch own = {.pool = pool};
    TRY(rp_audit_inquire(audit, (Subject){rule, NONE}, (Effort){audit->budget, true}, &own));
    TRY(rp_lists_add(audit->pool, &audit->own_words, SPAN_OF(own.word), word));
    audit->own_word_of.items[rule] = *word;
    return true;
}

/* Tries one word, perhaps a space, and then the other. */
static bool try_joined(Audit *audit, Subject pair, const uint32_t words[2], bool is_spaced,
                       WitnessSearch *search) {
    search->word.count = 0;
    for (int i = 0; i < 2; i++) {
        Span part = rp_lists_get(&audit->own_words, words[i]);
        TRY(i == 0 || !is_spaced || PUSH(search->pool, search->word, ' '));
        TRY(rp_numbers_append(search->pool, &search->word, part.items, part.count));
    }
    uint32_t matching[2];
    TRY(rp_sieve_first(audit, (Span){&pair.rule, 1}, SPAN_OF(search->word), &matching[0]));
    TRY(rp_sieve_first(audit, (Span){&pair.also, 1}, SPAN_OF(search->word), &matching[1]));
    search->outcome = matching[0] != NONE && matching[1] != NONE ? WITNESS_FOUND : UNDECIDED;
    search->shortest = false;
    return true;
}

static bool try_side_by_side(Audit *audit, Subject pair, WitnessSearch *search) {
    uint32_t words[3];
    TRY(find_own_word(audit, pair.rule, search->pool, &words[0]));
    TRY(find_own_word(audit, pair.also, search->pool, &words[1]));
    words[2] = words[0];
    bool has_space = rp_set_contains((RangeSet){audit->alphabet.items, audit->alphabet.count}, ' ');
    for (int way = 0; way < (has_space ? 4 : 2) && search->outcome == UNDECIDED; way++)
        TRY(try_joined(audit, pair, words + way % 2, way >= 2, search));
    return true;
}

bool rp_audit_find_shared(Audit *audit, Subject pair, WitnessSearch *search) {
    uint64_t rules = audit->rules->rules.count;
    uint64_t share = audit->budget / rules / rules;
    if (audit->rules->language.search) {
        TRY(share < LEAST_USEFUL_STEPS ||
            rp_audit_inquire(audit, pair, (Effort){share, .any_witness = true}, search));
        TRY(search->outcome != UNDECIDED || try_side_by_side(audit, pair, search));
    }
    uint32_t doubt;
    return search->outcome != UNDECIDED || rp_audit_settle(audit, pair, NONE, search, &doubt);
}
