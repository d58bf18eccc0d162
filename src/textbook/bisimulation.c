/* Asperti's test of equivalence: collect the pairs of states that words lead to, until a pair
 * disagrees on acceptance or no move gives a new one. In the second case the list is a
 * bisimulation, which a reader can check a line at a time. */
#include "textbook/explain.h"

typedef struct Pairs {
    Walker *sides[2];
    Lists states;
    VECTOR(Origin) origins;
    bool disagree;
} Pairs;

static rp_side accepting(const Pairs *pairs, const uint32_t states[2]) {
    return (rp_side)((pairs->sides[0]->accepts.items[states[0]] ? RP_LEFT : 0) |
                     (pairs->sides[1]->accepts.items[states[1]] ? RP_RIGHT : 0));
}

static bool meet(Pairs *pairs, const uint32_t states[2], Origin origin) {
    Pool *pool = &pairs->sides[0]->question->pool;
    rp_side side = accepting(pairs, states);
    uint32_t id;
    pairs->disagree = side == RP_LEFT || side == RP_RIGHT;
    return rp_lists_add(pool, &pairs->states, (Span){states, 2}, &id) &&
           (id < pairs->origins.count || PUSH(pool, pairs->origins, origin));
}

static bool explore(Pairs *pairs, Question *question) {
    uint32_t *letters;
    TRY(rp_letters_by_cost(question, &letters) && meet(pairs, (uint32_t[]){0, 0}, (Origin){0}));
    for (uint32_t pair = 0; pair < pairs->origins.count && !pairs->disagree; pair++)
        for (uint32_t i = 0; i < question->letters.count && !pairs->disagree; i++) {
            uint32_t targets[2];
            for (int side = 0; side < 2; side++)
                TRY(pairs->sides[side]->move(pairs->sides[side],
                                             rp_lists_get(&pairs->states, pair).items[side],
                                             letters[i], &targets[side]));
            TRY(meet(pairs, targets, (Origin){pair, letters[i]}));
        }
    return true;
}

bool rp_explain_bisimulation(Walker *left, Walker *right, Pool *pool, rp_bisimulation *result) {
    Pairs pairs = {.sides = {left, right}};
    rp_state_pair *shown;
    TRY(explore(&pairs, left->question) && NEW(pool, shown, pairs.origins.count));
    for (uint32_t pair = 0; pair < pairs.origins.count; pair++) {
        const uint32_t *states = rp_lists_get(&pairs.states, pair).items;
        shown[pair].accepting = accepting(&pairs, states);
        TRY(rp_word_to(left->question, pairs.origins.items, pair, pool, &shown[pair].word) &&
            rp_new_description(left, states[0], pool, &shown[pair].left) &&
            rp_new_description(right, states[1], pool, &shown[pair].right));
    }
    *result = (rp_bisimulation){!pairs.disagree, shown, pairs.origins.count};
    return true;
}
