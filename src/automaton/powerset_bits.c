/* The subset construction on bit sets, for sets that are dense enough.
 *
 * Letters that no edge tells apart form a block. A state's edges become masks to be ORed into the
 * successors of all blocks, so nothing is bucketed or deduplicated, and sets are hashed and
 * compared a word at a time. Where a set is a single word, a table gives the masks of each byte of
 * it at once. What is left is waiting for the index, so successors are found a batch ahead and
 * prefetched. */
#include "automaton/powerset.h"

#include "base/bits.h"

enum { BATCH_SETS = 64, MOST_SUCCESSOR_WORDS = 1 << 14, MOST_MASKS = 1 << 22 };

/* Beyond this, the stored sets are worth prefetching too. */
enum { CACHED_WORDS = THRESHOLD(1 << 19, 128) };

typedef struct Mask {
    uint64_t bits;
    uint32_t word; /* among the successors of all blocks */
} Mask;

struct BitPowerset {
    uint32_t words, blocks;
    uint32_t *labels; /* of the blocks */
    VECTOR(Mask) masks;
    uint32_t *mask_ends; /* state i has the masks from mask_ends[i] up to mask_ends[i + 1] */
    uint32_t bytes;
    uint64_t *table; /* by byte, value and block, if a set is one word */
    uint64_t *accepting, *multipliers;
    uint64_t *batch;
    uint32_t *hashes; /* of the batch; 0 for the empty set */
    VECTOR(uint64_t) sets;
    uint32_t count;
    Index index;
};

/* Leaves in the stepper, for each block, the edges on it. */
static bool cut_letters(Powerset *powerset) {
    const Edges *edges = &powerset->nfa->edges;
    rp_stepper_reset(&powerset->stepper);
    return rp_stepper_add_row(&powerset->stepper, edges, 0, edges->count) &&
           rp_stepper_cut(&powerset->stepper);
}

/* For each label, the blocks in it. Leaves `lists` empty if the masks would be too many. */
static bool list_blocks(Powerset *powerset, Nfa *lists) {
    const Stepper *stepper = &powerset->stepper;
    Pool *pool = &powerset->pool;
    Arcs arcs = {0};
    uint64_t masks = 0;
    for (uint32_t number = 0; number < stepper->block_count; number++) {
        Block block = stepper->blocks[number];
        for (uint32_t i = 0; i < block.count; i++) {
            masks += rp_stepper_targets(stepper, block, i, BOTH_SIDES).count;
            TRY(PUSH(pool, arcs, (Arc){stepper->members[block.first + i], .target = number}));
        }
    }
    TRY(masks > MOST_MASKS ||
        (rp_numbers_extend(pool, &lists->outputs, stepper->buckets.count, 0) &&
         rp_nfa_set_arcs(pool, lists, arcs.items, arcs.count)));
    DISCARD(pool, arcs);
    return true;
}

static bool build_masks(Powerset *powerset, BitPowerset *bits, const Nfa *blocks_of_label) {
    Pool *pool = &powerset->pool;
    const Nfa *nfa = powerset->nfa;
    uint32_t *latest; /* mask for each word */
    TRY(NEW_ALL_NONE(pool, latest, (size_t)bits->blocks * bits->words));
    TRY(NEW_ZEROED(pool, bits->mask_ends, rp_nfa_states(nfa) + 1U));
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++) {
        EdgeSpan edges = rp_nfa_edges(nfa, state);
        for (uint32_t i = 0; i < edges.count; i++) {
            EdgeSpan blocks = rp_nfa_edges(blocks_of_label, edges.items[i].label);
            uint32_t target = edges.items[i].target;
            for (uint32_t j = 0; j < blocks.count; j++) {
                uint32_t word = blocks.items[j].target * bits->words + target / 64;
                if (latest[word] == NONE || latest[word] < bits->mask_ends[state]) {
                    latest[word] = bits->masks.count;
                    TRY(PUSH(pool, bits->masks, (Mask){0, word}));
                }
                rp_set_bit(&bits->masks.items[latest[word]].bits, target % 64);
            }
            TRY(rp_tick(pool->context, 2 * (uint64_t)blocks.count));
        }
        bits->mask_ends[state + 1] = bits->masks.count;
        if (nfa->outputs.items[state])
            rp_set_bit(bits->accepting, state);
    }
    return true;
}

static inline uint64_t scatter(const BitPowerset *bits, uint32_t first_state, uint64_t members,
                               uint64_t *restrict successors) {
    uint64_t steps = 0;
    for (; members != 0; members &= members - 1) {
        const uint32_t *ends = bits->mask_ends + first_state + rp_lowest_bit(members);
        const Mask *end = bits->masks.items + ends[1];
        for (const Mask *mask = bits->masks.items + ends[0]; mask < end; mask++)
            successors[mask->word] |= mask->bits;
        steps += 4 + ends[1] - ends[0];
    }
    return steps;
}

static uint64_t *table_row(const BitPowerset *bits, uint32_t byte, uint64_t value) {
    return bits->table + ((size_t)byte * 256 + (size_t)value) * bits->blocks;
}

static bool build_table(Powerset *powerset, BitPowerset *bits) {
    uint32_t states = rp_nfa_states(powerset->nfa);
    bits->bytes = (states + 7) / 8;
    TRY(NEW_ZEROED(&powerset->pool, bits->table, (size_t)bits->bytes * 256 * bits->blocks));
    for (uint32_t byte = 0; byte < bits->bytes; byte++)
        for (uint32_t value = 1; value < 256; value++) {
            uint64_t *row = table_row(bits, byte, value);
            memcpy(row, table_row(bits, byte, value & (value - 1)), bits->blocks * sizeof *row);
            if (8 * byte + rp_lowest_bit(value) < states)
                scatter(bits, 8 * byte, value & (0 - value), row);
        }
    return true;
}

/* `words` is passed so that the compiler can make a version for one word. */
static inline uint32_t hash_of(const BitPowerset *bits, const uint64_t *set, uint32_t words) {
    uint64_t sum = 0;
    uint64_t any = 0;
    for (uint32_t i = 0; i < words; i++) {
        sum += (set[i] ^ set[i] >> 32) * bits->multipliers[i];
        any |= set[i];
    }
    return any ? (uint32_t)rp_mix(sum) | 1U << 31 : 0;
}

static inline bool find_or_add(Pool *pool, BitPowerset *bits, const uint64_t *set, uint32_t words,
                               uint32_t hash, uint32_t *state) {
    TRY(rp_index_reserve(pool, &bits->index));
    Slot *slot = rp_index_first(&bits->index, hash);
    while (slot->id != NONE &&
           memcmp(bits->sets.items + (size_t)slot->id * words, set, words * sizeof *set) != 0)
        slot = rp_index_next(&bits->index, slot, hash);
    if (slot->id == NONE) {
        TRY(RESERVE(pool, bits->sets, words));
        memcpy(bits->sets.items + bits->sets.count, set, words * sizeof *set);
        bits->sets.count += words;
        rp_index_fill(&bits->index, slot, hash, bits->count++);
    }
    *state = slot->id;
    return true;
}

static bool take_over_sets(Powerset *powerset, BitPowerset *bits) {
    for (uint32_t id = 0, same; id < rp_lists_count(&powerset->subsets); id++) {
        Span members = rp_lists_get(&powerset->subsets, id);
        memset(bits->batch, 0, bits->words * sizeof *bits->batch);
        for (uint32_t i = 0; i < members.count; i++)
            rp_set_bit(bits->batch, members.items[i]);
        TRY(find_or_add(&powerset->pool, bits, bits->batch, bits->words,
                        hash_of(bits, bits->batch, bits->words), &same));
    }
    DISCARD(&powerset->pool, powerset->subsets.items);
    return true;
}

bool rp_powerset_consider_bits(Powerset *powerset) {
    Pool *pool = &powerset->pool;
    const Stepper *stepper = &powerset->stepper;
    uint32_t words = (rp_nfa_states(powerset->nfa) + 63) / 64;
    uint32_t usual_members = powerset->subsets.items.count / rp_lists_count(&powerset->subsets);
    uint32_t usual_edges = powerset->dfa.edges.count / rp_nfa_states(&powerset->dfa);
    /* Bits cannot be pruned by rank, and a sparse set is quicker as a list. */
    if (powerset->dominance.ranks || words > 2 * usual_members + 2)
        return true;
    /* Every state would get an edge for each block, even where few labels tell them apart. */
    Nfa blocks_of_label = {0};
    TRY(cut_letters(powerset));
    uint32_t blocks = stepper->block_count;
    if (blocks > 4 * usual_edges + 4 || (uint64_t)blocks * words > MOST_SUCCESSOR_WORDS)
        return true;
    TRY(list_blocks(powerset, &blocks_of_label));
    if (rp_nfa_states(&blocks_of_label) == 0)
        return true;

    BitPowerset *bits;
    TRY(NEW(pool, bits, 1));
    *bits = (BitPowerset){.words = words, .blocks = blocks};
    TRY(NEW(pool, bits->labels, blocks) && NEW_ZEROED(pool, bits->accepting, words));
    TRY(NEW(pool, bits->multipliers, words) && NEW(pool, bits->hashes, BATCH_SETS + blocks));
    TRY(NEW(pool, bits->batch, (size_t)(BATCH_SETS + blocks) * words));
    for (uint32_t block = 0; block < blocks; block++)
        bits->labels[block] = stepper->blocks[block].label;
    for (uint32_t word = 0; word < words; word++)
        bits->multipliers[word] = rp_mix(word + (uint64_t)1) | 1;
    TRY(build_masks(powerset, bits, &blocks_of_label) &&
        (words > 1 || build_table(powerset, bits)));
    TRY(take_over_sets(powerset, bits));
    powerset->bits = bits;
    return true;
}

static inline uint64_t step_ahead(const BitPowerset *bits, const uint64_t *set, uint32_t words,
                                  uint64_t *restrict successors) {
    uint64_t steps = (uint64_t)bits->blocks * words;
    if (words > 1) {
        memset(successors, 0, (size_t)steps * sizeof *successors);
        for (uint32_t word = 0; word < words; word++)
            steps += scatter(bits, 64 * word, set[word], successors);
        return steps / 2;
    }
    const uint64_t *rows[8];
    for (uint32_t byte = 0; byte < bits->bytes; byte++)
        rows[byte] = table_row(bits, byte, *set >> 8 * byte & 255);
    for (uint32_t block = 0; block < bits->blocks; block++) {
        uint64_t successor = 0;
        for (uint32_t byte = 0; byte < bits->bytes; byte++)
            successor |= rows[byte][block];
        successors[block] = successor;
    }
    return steps;
}

static inline uint32_t output_of(const Powerset *powerset, const uint64_t *set, uint32_t words) {
    uint32_t output = 0;
    for (uint32_t word = 0; word < words; word++)
        for (uint64_t rest = set[word] & powerset->bits->accepting[word]; rest != 0 && output != 1;
             rest &= rest - 1)
            output = rp_better_output(
                output, powerset->nfa->outputs.items[64 * word + rp_lowest_bit(rest)]);
    return output;
}

static ALWAYS_INLINE bool run_batch(Powerset *powerset, uint32_t words) {
    Pool *pool = &powerset->pool;
    BitPowerset *bits = powerset->bits;
    Nfa *dfa = &powerset->dfa;
    uint32_t first = rp_nfa_states(dfa);
    uint32_t end = first;
    uint32_t found = 0;
    uint64_t steps = 0;
    for (; end < bits->count && found < BATCH_SETS; end++, found += bits->blocks)
        steps += step_ahead(bits, bits->sets.items + (size_t)end * words, words,
                            bits->batch + (size_t)found * words);
    uint32_t universal = powerset->dominance.universal;
    for (uint32_t i = 0; i < found; i++) {
        uint64_t *set = bits->batch + (size_t)i * words;
        if (universal != NONE && (set[universal / 64] >> universal % 64 & 1)) {
            memset(set, 0, words * sizeof *set);
            rp_set_bit(set, universal);
        }
        bits->hashes[i] = hash_of(bits, set, words);
        PREFETCH(&bits->index.slots[bits->hashes[i] & bits->index.mask]);
    }
    for (uint32_t i = 0; bits->sets.count > CACHED_WORDS && i < found; i++) {
        uint32_t known = rp_index_first(&bits->index, bits->hashes[i])->id;
        PREFETCH(bits->sets.items + (size_t)(known == NONE ? 0 : known) * words);
    }

    TRY(RESERVE(pool, dfa->edges, found));
    for (uint32_t state = first, i = 0; state < end; state++) {
        for (uint32_t block = 0, target; block < bits->blocks; block++, i++) {
            if (bits->hashes[i] == 0)
                continue;
            TRY(find_or_add(pool, bits, bits->batch + (size_t)i * words, words, bits->hashes[i],
                            &target));
            dfa->edges.items[dfa->edges.count++] = (Edge){bits->labels[block], target};
        }
        TRY(rp_nfa_end_state(pool, dfa,
                             output_of(powerset, bits->sets.items + (size_t)state * words, words)));
    }
    powerset->done = end == bits->count;
    return rp_tick(pool->context, steps + 5 * (uint64_t)found);
}

bool rp_powerset_run_bits(Powerset *powerset) {
    return powerset->bits->words == 1 ? run_batch(powerset, 1)
                                      : run_batch(powerset, powerset->bits->words);
}
