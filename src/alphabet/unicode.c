/* Reading the generated tables. A set is decoded from its start each time it is used, which takes
 * a few microseconds for the largest. */
#include "alphabet/unicode_tables.h"

#include <string.h>

/* A place in one list of Note [Set encoding]. `edge` is NONE after the last. */
typedef struct Edges {
    const uint8_t *rest;
    uint32_t edge;
} Edges;

static void advance(Edges *edges) {
    uint32_t gap = 0;
    for (unsigned shift = 0, more = 1; more; shift += 7) {
        gap |= (*edges->rest & 0x7FU) << shift;
        more = *edges->rest++ & 0x80U;
    }
    edges->edge = gap ? edges->edge + gap : NONE;
}

static Edges first_edge(const uint8_t *list) {
    Edges edges = {list, UINT32_MAX};
    advance(&edges);
    return edges;
}

typedef struct Reader {
    Edges latest, changes;
} Reader;

static Reader open_set(uint32_t set, UnicodeVersion version) {
    const uint8_t *list = rp_unicode_set_bytes + rp_unicode_set_starts[set];
    Reader reader = {first_edge(list), {NULL, NONE}};
    if (version == UNICODE_14)
        reader.changes = first_edge(list + strlen((const char *)list) + 1);
    return reader;
}

/* An edge that is in both lists cancels out. */
static uint32_t next_edge(Reader *reader) {
    while (reader->latest.edge == reader->changes.edge) {
        if (reader->latest.edge == NONE)
            return NONE;
        advance(&reader->latest);
        advance(&reader->changes);
    }
    Edges *nearer = reader->latest.edge < reader->changes.edge ? &reader->latest : &reader->changes;
    uint32_t edge = nearer->edge;
    advance(nearer);
    return edge;
}

bool rp_unicode_contains(uint32_t set, UnicodeVersion version, uint32_t symbol) {
    Reader reader = open_set(set, version);
    bool inside = false;
    while (symbol != NONE && next_edge(&reader) <= symbol)
        inside = !inside;
    return inside;
}

bool rp_unicode_is_visible(uint32_t symbol) {
    return rp_unicode_contains(SET_VISIBLE, UNICODE_15, symbol);
}

bool rp_unicode_add(Pool *pool, Ranges *ranges, uint32_t set, UnicodeVersion version) {
    Reader reader = open_set(set, version);
    for (uint32_t first = next_edge(&reader); first != NONE; first = next_edge(&reader))
        TRY(rp_ranges_add(pool, ranges, first, next_edge(&reader) - 1));
    return true;
}

static bool is_named(const char *official, String name, bool loosely) {
    size_t at = 0;
    for (; *official; official++) {
        int letter = (unsigned char)*official;
        if (loosely && letter == '_')
            continue;
        if (loosely && letter >= 'A' && letter <= 'Z')
            letter += 'a' - 'A';
        if (at == name.length || name.text[at++] != letter)
            return false;
    }
    return at == name.length;
}

uint32_t rp_unicode_find(Engine engine, PropertyKind kind, String name) {
    for (uint32_t i = 0; i < rp_unicode_property_count; i++) {
        const Property *property = &rp_unicode_properties[i];
        if (property->kind == kind && (property->engines & engine) &&
            is_named(property->name, name, engine == IN_PCRE))
            return property->set;
    }
    return NONE;
}

/* Appends the next variant of each member of the range. */
static bool add_next_cases(Pool *pool, Ranges *ranges, rp_range range, CaseRule rule) {
    uint32_t low = rp_unicode_case_starts[rule];
    uint32_t end = rp_unicode_case_starts[rule + 1];
    for (uint32_t high = end; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (rp_unicode_case_runs[middle].last < range.first)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < end && rp_unicode_case_runs[low].first <= range.last; low++) {
        CaseRun run = rp_unicode_case_runs[low];
        uint32_t first = (run.first > range.first ? run.first : range.first) + (uint32_t)run.shift;
        uint32_t last = (run.last < range.last ? run.last : range.last) + (uint32_t)run.shift;
        if (run.shift == 0) {
            first -= (first - run.first) % 2;
            last += (run.last - last) % 2;
        }
        /* What falls back into the range is followed from there. */
        if (first < range.first || last > range.last)
            TRY(PUSH(pool, *ranges, (rp_range){first, last}));
    }
    return true;
}

bool rp_unicode_add_cases(Pool *pool, Ranges *ranges, rp_range range, CaseRule rule) {
    uint32_t done = ranges->count;
    TRY(PUSH(pool, *ranges, range));
    for (unsigned step = 1; step < MOST_CASE_VARIANTS; step++)
        for (uint32_t end = ranges->count; done < end; done++)
            TRY(add_next_cases(pool, ranges, ranges->items[done], rule));
    return true;
}
