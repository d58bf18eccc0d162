/* Minimisation: Moore's rounds on hashes while they pay, then Hopcroft's algorithm.
 *
 * A round gives each state a hash of its own and its successors' hashes. It is one sequential pass
 * with no table, many times cheaper than a splitting step. Equivalent states always get equal
 * hashes, so grouping by hash never separates them; and groups that are stable, which is checked
 * exactly, hold only equivalent states. A collision therefore costs time, never the answer.
 *
 * The rounds stop after O(log n) passes' worth of work, so the whole is O(m log n). */
#include "automaton/operations.h"
#include "automaton/refine.h"

enum { ROUNDS_IN_BATCH = 8 };

typedef struct Minimiser {
    Pool pool;
    const Nfa *dfa;
    const Labels *labels;
    uint64_t *weights; /* a label weighs the sum of its letters, however edges are cut up */
    uint64_t *hashes, *next_hashes;
    uint32_t *leader; /* the first state with the same hash */
    Numbers active;   /* the states that share their hash */
    uint32_t *leader_on_letter;
} Minimiser;

static bool weigh_labels(Minimiser *minimiser) {
    const Labels *labels = minimiser->labels;
    uint64_t *sums;
    TRY(NEW_ZEROED(&minimiser->pool, sums, labels->letters + 1U));
    TRY(NEW_ZEROED(&minimiser->pool, minimiser->weights, rp_sets_count(&labels->sets)));
    for (uint32_t letter = 0; letter < labels->letters; letter++)
        sums[letter + 1] = sums[letter] + (rp_mix(letter + (uint64_t)1) | 1);
    for (uint32_t label = 0; label < rp_sets_count(&labels->sets); label++) {
        RangeSet set = rp_label_letters(labels, label);
        for (uint32_t i = 0; i < set.count; i++)
            minimiser->weights[label] += sums[set.items[i].last + 1] - sums[set.items[i].first];
    }
    return true;
}

static bool hash_round(const Minimiser *minimiser, const uint64_t *restrict from,
                       uint64_t *restrict to) {
    uint64_t steps = minimiser->active.count;
    for (uint32_t i = 0; i < minimiser->active.count; i++) {
        uint32_t state = minimiser->active.items[i];
        EdgeSpan edges = rp_nfa_edges(minimiser->dfa, state);
        uint64_t sum = from[state];
        for (uint32_t j = 0; j < edges.count; j++)
            sum += minimiser->weights[edges.items[j].label] * from[edges.items[j].target];
        to[state] = rp_mix(sum);
        steps += edges.count;
    }
    return rp_tick(minimiser->pool.context, steps);
}

/* Finds the leaders. A state alone with its hash is settled, and keeps that hash from now on. */
static bool group_by_hash(Minimiser *minimiser, uint32_t *groups) {
    enum { LOOK_AHEAD = 16 };
    Numbers *active = &minimiser->active;
    const uint64_t *hashes = minimiser->hashes;
    uint64_t *has_followers = minimiser->next_hashes;
    Index index;
    TRY(rp_index_init(&minimiser->pool, &index, active->count));
    for (uint32_t i = 0; i < active->count; i++) {
        if (i + LOOK_AHEAD < active->count)
            PREFETCH(&index.slots[hashes[active->items[i + LOOK_AHEAD]] & index.mask]);
        uint32_t state = active->items[i];
        uint32_t hash = (uint32_t)hashes[state];
        Slot *slot = rp_index_first(&index, hash);
        while (slot->id != NONE && hashes[slot->id] != hashes[state])
            slot = rp_index_next(&index, slot, hash);
        if (slot->id == NONE)
            rp_index_fill(&index, slot, hash, state);
        minimiser->leader[state] = slot->id;
        has_followers[slot->id] = slot->id != state;
    }
    rp_index_discard(&minimiser->pool, &index);

    uint32_t kept = 0;
    *groups = 0;
    for (uint32_t i = 0; i < active->count; i++) {
        uint32_t state = active->items[i];
        *groups += minimiser->leader[state] == state && has_followers[state];
        if (minimiser->leader[state] != state || has_followers[state])
            active->items[kept++] = state;
        else
            minimiser->next_hashes[state] = hashes[state];
    }
    active->count = kept;
    return true;
}

static bool same_edges(const Minimiser *minimiser, EdgeSpan a, EdgeSpan b) {
    const uint32_t *leader = minimiser->leader;
    uint32_t alike = 0;
    while (alike < a.count && alike < b.count && a.items[alike].label == b.items[alike].label &&
           leader[a.items[alike].target] == leader[b.items[alike].target])
        alike++;

    /* The rest may still be the same, cut into different labels. */
    uint32_t *expected = minimiser->leader_on_letter;
    bool same = true;
    for (uint32_t i = alike; i < a.count; i++) {
        RangeSet letters = rp_label_letters(minimiser->labels, a.items[i].label);
        FOR_EACH_MEMBER (letter, letters) {
            expected[letter] = leader[a.items[i].target];
        }
    }
    for (uint32_t i = alike; i < b.count; i++) {
        RangeSet letters = rp_label_letters(minimiser->labels, b.items[i].label);
        FOR_EACH_MEMBER (letter, letters) {
            same &= expected[letter] == leader[b.items[i].target];
            expected[letter] = NONE;
        }
    }
    for (uint32_t i = alike; i < a.count; i++) {
        RangeSet letters = rp_label_letters(minimiser->labels, a.items[i].label);
        FOR_EACH_MEMBER (letter, letters) {
            same &= expected[letter] == NONE;
            expected[letter] = NONE;
        }
    }
    return same;
}

static bool is_stable(const Minimiser *minimiser) {
    const Nfa *dfa = minimiser->dfa;
    for (uint32_t i = 0; i < minimiser->active.count; i++) {
        uint32_t state = minimiser->active.items[i];
        uint32_t leader = minimiser->leader[state];
        if (state != leader &&
            !same_edges(minimiser, rp_nfa_edges(dfa, state), rp_nfa_edges(dfa, leader)))
            return false;
    }
    return true;
}

static bool outputs_agree(const Minimiser *minimiser) {
    const uint32_t *outputs = minimiser->dfa->outputs.items;
    for (uint32_t i = 0; i < minimiser->active.count; i++) {
        uint32_t state = minimiser->active.items[i];
        if (outputs[state] != outputs[minimiser->leader[state]])
            return false;
    }
    return true;
}

/* Leaves `leader` a partition that rp_refine may start from, and says whether it is final. */
static bool partition_by_hashes(Minimiser *minimiser, bool *stable) {
    Pool *pool = &minimiser->pool;
    uint32_t states = rp_nfa_states(minimiser->dfa);
    const uint32_t *outputs = minimiser->dfa->outputs.items;
    TRY(weigh_labels(minimiser) && RESERVE(pool, minimiser->active, states));
    TRY(NEW(pool, minimiser->hashes, states) && NEW(pool, minimiser->next_hashes, states));
    TRY(NEW_ALL_NONE(pool, minimiser->leader_on_letter, minimiser->labels->letters));
    for (uint32_t state = 0; state < states; state++) {
        minimiser->hashes[state] = rp_mix(outputs[state] + (uint64_t)1);
        minimiser->active.items[minimiser->active.count++] = state;
    }

    uint64_t allowance = 0;
    for (uint32_t rest = states; rest > 0; rest /= 2)
        allowance += 4 * (uint64_t)states;
    for (uint32_t known = 0, batch = 0; !*stable; batch++) {
        uint64_t cost = (uint64_t)ROUNDS_IN_BATCH * minimiser->active.count;
        for (int round = 0; round < ROUNDS_IN_BATCH; round += 2)
            TRY(hash_round(minimiser, minimiser->hashes, minimiser->next_hashes) &&
                hash_round(minimiser, minimiser->next_hashes, minimiser->hashes));
        uint32_t groups;
        TRY(group_by_hash(minimiser, &groups));
        if (!outputs_agree(minimiser))
            break;
        *stable = is_stable(minimiser);
        uint32_t before = known;
        known = states - minimiser->active.count + groups;
        /* Classes that come a few at a time mean a deep automaton, which is Hopcroft's case. */
        bool is_deep = batch > 0 && (known - before) < ROUNDS_IN_BATCH * 4;
        if (cost >= allowance || (is_deep && cost > allowance / 64))
            return true;
        allowance -= cost;
    }
    if (*stable)
        return true;

    /* Hashes of different outputs have collided. Start again from the outputs alone. */
    for (uint32_t state = 0; state < states; state++) {
        minimiser->hashes[state] = rp_mix(outputs[state]);
        minimiser->active.items[state] = state;
    }
    minimiser->active.count = states;
    uint32_t groups;
    return group_by_hash(minimiser, &groups);
}

bool rp_find_equivalent(Pool *pool, const Nfa *dfa, Labels *labels, StateMap *map) {
    uint32_t states = rp_nfa_states(dfa);
    TRY(NEW(pool, map->class_of, states));
    Minimiser minimiser = {.dfa = dfa, .labels = labels, .leader = map->class_of};
    rp_pool_init(&minimiser.pool, pool->context);
    bool stable = false;
    bool ok = partition_by_hashes(&minimiser, &stable);
    rp_pool_release(&minimiser.pool);
    Ordering ordering;
    ok = ok && (stable || rp_refine(&minimiser.pool, dfa, labels, map->class_of, &ordering));
    rp_pool_release(&minimiser.pool);
    return ok && rp_number_classes(pool, map, states, states);
}
