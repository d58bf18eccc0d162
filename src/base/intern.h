/* Interning: equal sequences get the same number, and numbers count up from 0.
 *
 * A zeroed table is empty. A pointer into a table is valid until something is added to it, and
 * must not be given to the function that adds. */
#ifndef RP_BASE_INTERN_H
#define RP_BASE_INTERN_H

#include "base/hash.h"
#include "base/vector.h"

typedef struct Span {
    const uint32_t *items;
    uint32_t count;
} Span;

#define SPAN_OF(vector) ((Span){(vector).items, (vector).count})

/* How many of some ascending numbers are below this one. */
static inline uint32_t rp_count_below(Span numbers, uint32_t limit) {
    uint32_t below = 0;
    for (uint32_t end = numbers.count; below < end;) {
        uint32_t middle = below + (end - below) / 2;
        if (numbers.items[middle] < limit)
            below = middle + 1;
        else
            end = middle;
    }
    return below;
}

static inline bool rp_sorted_has(Span numbers, uint32_t number) {
    uint32_t at = rp_count_below(numbers, number);
    return at < numbers.count && numbers.items[at] == number;
}

/* Sequences of numbers. */
typedef struct Lists {
    Numbers items, ends;
    Index index;
} Lists;

bool rp_lists_add(Pool *pool, Lists *lists, Span list, uint32_t *id);
void rp_lists_clear(Lists *lists);

/* Puts a new list in a free slot, for a caller with its own idea of indexing. */
static inline bool rp_lists_store(Pool *pool, Lists *lists, Span list, Index *index, Slot *slot,
                                  uint32_t hash) {
    /* One spare item, so that even an empty list has an address. */
    TRY(RESERVE(pool, lists->ends, 1) && RESERVE(pool, lists->items, list.count + 1U));
    uint32_t *copy = lists->items.items + lists->items.count;
    for (uint32_t i = 0; i < list.count; i++)
        copy[i] = list.items[i];
    lists->items.count += list.count;
    rp_index_fill(index, slot, hash, lists->ends.count);
    lists->ends.items[lists->ends.count++] = lists->items.count;
    return true;
}

static inline uint32_t rp_lists_count(const Lists *lists) { return lists->ends.count; }

/* About how many bytes are in use. Besides its items, a list has its end and a few slots. */
static inline size_t rp_lists_size(const Lists *lists) {
    return lists->items.count * sizeof(uint32_t) +
           lists->ends.count * (sizeof(uint32_t) + 3 * sizeof(Slot));
}

static inline Span rp_lists_get(const Lists *lists, uint32_t id) {
    uint32_t start = id ? lists->ends.items[id - 1] : 0;
    return (Span){lists->items.items + start, lists->ends.items[id] - start};
}

typedef struct String {
    const char *text;
    size_t length;
} String;

/* Sequences of bytes, each stored with a NUL after it. */
typedef struct Names {
    Text text;
    Numbers ends;
    Index index;
} Names;

bool rp_names_add(Pool *pool, Names *names, String name, uint32_t *id);

/* NONE if the name is not there. */
uint32_t rp_names_find(const Names *names, String name);

static inline String rp_names_get(const Names *names, uint32_t id) {
    uint32_t start = id ? names->ends.items[id - 1] : 0;
    return (String){names->text.items + start, names->ends.items[id] - start - 1};
}

#endif
