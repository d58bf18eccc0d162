/* Reading the generated sets. A set is decoded from its start each time it is used, which takes
 * a few microseconds for the largest. */
#include "alphabet/unicode_tables.h"

#include "base/text.h"

/* A place in one list of Note [Set encoding]. `edge` is NONE after the last. */
typedef struct Edges {
    const uint8_t *rest;
    uint32_t edge;
} Edges;

static void advance(Edges *edges) {
    uint32_t gap = rp_unicode_read_number(&edges->rest);
    edges->edge = gap ? edges->edge + gap : NONE;
}

static Edges first_edge(const uint8_t *list) {
    Edges edges = {list, UINT32_MAX};
    advance(&edges);
    return edges;
}

static const uint8_t *next_list(const uint8_t *list) {
    return list + strlen((const char *)list) + 1;
}

/* The list for 15.0, and the differences on the way to the version that is read. */
typedef struct Reader {
    Edges base, near, far;
} Reader;

static Reader open_set(uint32_t set, UnicodeVersion version) {
    const uint8_t *list = rp_unicode_set_bytes + rp_unicode_set_starts[set];
    Reader reader = {first_edge(list), {NULL, NONE}, {NULL, NONE}};
    if (version == UNICODE_15)
        return reader;
    list = next_list(version < UNICODE_15 ? list : next_list(next_list(list)));
    reader.near = first_edge(list);
    if (version == UNICODE_13 || version == UNICODE_17)
        reader.far = first_edge(next_list(list));
    return reader;
}

/* Moves past the edge if it comes next, and says whether it did. */
static bool pass(Edges *edges, uint32_t edge) {
    if (edges->edge != edge)
        return false;
    advance(edges);
    return true;
}

/* An edge that is in two of the lists cancels out. */
static uint32_t next_edge(Reader *reader) {
    for (;;) {
        uint32_t edge = reader->near.edge < reader->far.edge ? reader->near.edge : reader->far.edge;
        if (reader->base.edge < edge) {
            edge = reader->base.edge;
            advance(&reader->base);
            return edge;
        }
        if (edge == NONE ||
            pass(&reader->base, edge) ^ pass(&reader->near, edge) ^ pass(&reader->far, edge))
            return edge;
    }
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

bool rp_unicode_open_emoji(String name, EmojiReader *reader) {
    static const char parts[][28] = {"Basic_Emoji",
                                     "Emoji_Keycap_Sequence",
                                     "RGI_Emoji_Modifier_Sequence",
                                     "RGI_Emoji_Flag_Sequence",
                                     "RGI_Emoji_Tag_Sequence",
                                     "RGI_Emoji_ZWJ_Sequence"};
    const size_t count = sizeof parts / sizeof parts[0];
    bool is_all = rp_string_is(name, "RGI_Emoji");
    size_t part = 0;
    while (!is_all && part < count && !rp_string_is(name, parts[part]))
        part++;
    if (part == count)
        return false;
    *reader = (EmojiReader){.rest = rp_unicode_emoji_bytes + rp_unicode_emoji_starts[part],
                            .end = rp_unicode_emoji_bytes +
                                   rp_unicode_emoji_starts[is_all ? count : part + 1]};
    return true;
}

/* See Note [Emoji encoding]. */
bool rp_unicode_next_emoji(EmojiReader *reader) {
    if (reader->rest == reader->end)
        return false;
    uint32_t kept = *reader->rest >> 4;
    reader->length = *reader->rest++ & 0xFU;
    for (uint32_t i = kept; i < reader->length; i++)
        reader->symbols[i] = rp_unicode_emoji_symbols[rp_unicode_read_number(&reader->rest)];
    return true;
}
