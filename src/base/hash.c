/* Sizing and rehashing an index. It is at most five eighths full. */
#include "base/hash.h"

#include <string.h>

static uint32_t entries_allowed(uint64_t slots) { return (uint32_t)(slots / 8 * 5); }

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
    TRY(rp_index_init(pool, &bigger, index->mask + 1));
    for (uint32_t i = 0; i <= index->mask; i++) {
        Slot slot = index->slots[i];
        if (slot.id == NONE)
            continue;
        uint32_t at = slot.hash & bigger.mask;
        while (bigger.slots[at].id != NONE)
            at = (at + 1) & bigger.mask;
        rp_index_fill(&bigger, &bigger.slots[at], slot.hash, slot.id);
    }
    rp_deallocate(pool, index->slots);
    *index = bigger;
    return true;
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
