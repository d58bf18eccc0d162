/* Interned sequences lie end to end in one array, with an index over their contents. */
#include "base/intern.h"

#include <string.h>

static bool same_list(Span a, Span b) {
    if (a.count != b.count)
        return false;
    for (uint32_t i = 0; i < a.count; i++)
        if (a.items[i] != b.items[i])
            return false;
    return true;
}

bool rp_lists_add(Pool *pool, Lists *lists, Span list, uint32_t *id) {
    uint64_t running = list.count;
    for (uint32_t i = 0; i < list.count; i++)
        running = rp_hash_step(running, list.items[i]);
    uint32_t hash = (uint32_t)rp_mix(running);

    TRY(rp_index_reserve(pool, &lists->index));
    Slot *slot = rp_index_first(&lists->index, hash);
    while (slot->id != NONE && !same_list(rp_lists_get(lists, slot->id), list))
        slot = rp_index_next(&lists->index, slot, hash);
    if (slot->id == NONE)
        TRY(rp_lists_store(pool, lists, list, &lists->index, slot, hash));
    *id = slot->id;
    return true;
}

void rp_lists_clear(Lists *lists) {
    lists->items.count = lists->ends.count = 0;
    rp_index_clear(&lists->index);
}

static uint32_t hash_name(String name) {
    uint64_t running = name.length;
    for (size_t i = 0; i < name.length; i++)
        running = rp_hash_step(running, (unsigned char)name.text[i]);
    return (uint32_t)rp_mix(running);
}

static Slot *slot_of_name(const Names *names, String name, uint32_t hash) {
    Slot *slot = rp_index_first(&names->index, hash);
    for (; slot->id != NONE; slot = rp_index_next(&names->index, slot, hash)) {
        String other = rp_names_get(names, slot->id);
        if (other.length == name.length &&
            (name.length == 0 || memcmp(other.text, name.text, name.length) == 0))
            break;
    }
    return slot;
}

uint32_t rp_names_find(const Names *names, String name) {
    return names->index.slots ? slot_of_name(names, name, hash_name(name))->id : NONE;
}

bool rp_names_add(Pool *pool, Names *names, String name, uint32_t *id) {
    uint32_t hash = hash_name(name);
    TRY(rp_index_reserve(pool, &names->index));
    Slot *slot = slot_of_name(names, name, hash);
    if (slot->id == NONE) {
        TRY(RESERVE(pool, names->ends, 1) && RESERVE(pool, names->text, name.length + 1));
        TRY(rp_text_append(pool, &names->text, name.text, name.length));
        names->text.items[names->text.count++] = '\0';
        rp_index_fill(&names->index, slot, hash, names->ends.count);
        names->ends.items[names->ends.count++] = names->text.count;
    }
    *id = slot->id;
    return true;
}
