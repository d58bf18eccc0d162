/* Sizing and rehashing an index. It is at most half full. */
#include "base/hash.h"

#include <string.h>

static uint32_t entries_allowed(uint64_t slots) { return (uint32_t)(slots / 2); }

bool rp_index_init(Pool *pool, Index *index, uint32_t count) {
    uint64_t size = 16;
    while (size <= UINT32_MAX && entries_allowed(size) < count)
        size *= 2;
    if (size > UINT32_MAX)
        return rp_fail(pool->context, RP_ERROR_LIMIT, "a table outgrew its 32-bit index");
    Slot *slots;
    TRY(NEW_ALL_NONE(pool, slots, (size_t)size));
    *index = (Index){slots, (uint32_t)(size - 1), entries_allowed(size)};
    return true;
}

bool rp_index_grow(Pool *pool, Index *index) {
    if (!index->slots)
        return rp_index_init(pool, index, 1);
    Index bigger;
    /* While that costs little memory, growing fourfold saves most of the rehashing. */
    TRY(rp_index_init(pool, &bigger, (index->mask + 1) * (index->mask < 1 << 16 ? 2 : 1)));
    /* Packing the entries first spares a branch that cannot be predicted. */
    uint32_t count = 0;
    for (uint32_t i = 0; i <= index->mask; i++) {
        index->slots[count] = index->slots[i];
        count += index->slots[i].id != NONE;
    }
    for (uint32_t i = 0; i < count; i++) {
        Slot slot = index->slots[i];
        uint32_t at = slot.hash & bigger.mask;
        while (bigger.slots[at].id != NONE)
            at = (at + 1) & bigger.mask;
        bigger.slots[at] = slot;
    }
    bigger.room -= count;
    rp_deallocate(pool, index->slots);
    *index = bigger;
    return true;
}

uint32_t rp_index_count(const Index *index) {
    return entries_allowed(index->mask + (uint64_t)1) - index->room;
}

void rp_index_clear(Index *index) {
    if (!index->slots)
        return;
    size_t size = (size_t)index->mask + 1;
    memset(index->slots, 0xFF, size * sizeof(Slot));
    index->room = entries_allowed(size);
}

void rp_index_discard(Pool *pool, Index *index) {
    rp_deallocate(pool, index->slots);
    *index = (Index){0};
}
