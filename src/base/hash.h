/* Hashing, and an open-addressed index from hashes to the numbers of things stored elsewhere.
 *
 * The index keeps each entry's hash beside it, so it grows without looking at the things, and a
 * probe touches one of them only when the hashes agree. To look up or add:
 *
 *     TRY(rp_index_reserve(pool, &index));
 *     Slot *slot = rp_index_first(&index, hash);
 *     while (slot->id != NONE && !is_it(slot->id))
 *         slot = rp_index_next(&index, slot, hash);
 *     if (slot->id == NONE)
 *         rp_index_fill(&index, slot, hash, new_id);
 */
#ifndef RP_BASE_HASH_H
#define RP_BASE_HASH_H

#include "base/pool.h"

/* A bijection that maps 0 to 0. */
static inline uint64_t rp_mix(uint64_t value) {
    value = (value ^ (value >> 32)) * 0x9E3779B97F4A7C15U;
    value = (value ^ (value >> 29)) * 0xD1B54A32D192ED03U;
    return value ^ (value >> 32);
}

/* Folds one more value into a running hash. Finish with rp_mix. */
static inline uint64_t rp_hash_step(uint64_t hash, uint64_t value) {
    return ((hash << 23 | hash >> 41) ^ value) * 0x9E3779B97F4A7C15U + 1;
}

typedef struct Slot {
    uint32_t hash, id;
} Slot;

typedef struct Index {
    Slot *slots;
    uint32_t mask, room;
} Index;

bool rp_index_grow(Pool *pool, Index *index);

/* Makes room for one more entry. Slots found before are no longer valid. */
static inline bool rp_index_reserve(Pool *pool, Index *index) {
    return index->room > 0 || rp_index_grow(pool, index);
}

/* Makes an index that takes `count` entries without growing. */
bool rp_index_init(Pool *pool, Index *index, uint32_t count);
uint32_t rp_index_count(const Index *index);
void rp_index_clear(Index *index);
void rp_index_discard(Pool *pool, Index *index);

static inline Slot *rp_index_seek(const Index *index, uint32_t at, uint32_t hash) {
    for (;; at++) {
        Slot *slot = &index->slots[at & index->mask];
        if (slot->hash == hash || slot->id == NONE)
            return slot;
    }
}

/* The first, or next, slot that has this hash or is free. */
static inline Slot *rp_index_first(const Index *index, uint32_t hash) {
    return rp_index_seek(index, hash, hash);
}

static inline Slot *rp_index_next(const Index *index, const Slot *slot, uint32_t hash) {
    return rp_index_seek(index, (uint32_t)(slot - index->slots) + 1, hash);
}

static inline void rp_index_fill(Index *index, Slot *slot, uint32_t hash, uint32_t id) {
    *slot = (Slot){hash, id};
    index->room--;
}

#if defined(__GNUC__)
/* For a function that is to be specialised for a constant argument. */
#define ALWAYS_INLINE inline __attribute__((always_inline))
/* Asks for memory that will be read soon. */
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define ALWAYS_INLINE inline
#define PREFETCH(address) ((void)(address))
#endif

#endif
