/* Captions are made once for each label, not for each edge. */
#include "format/captions.h"

#include "question/word.h"
#include "syntax/print_class.h"

static const rp_range characters[] = {{0, RP_FIRST_NAME - 1}};
static const rp_range names[] = {{RP_FIRST_NAME, NONE - 1}};

static bool part_of(Pool *pool, RangeSet set, const rp_range *kind, Ranges *part,
                    RangeSet *result) {
    part->count = 0;
    TRY(rp_ranges_add_intersection(pool, part, set, (RangeSet){kind, 1}));
    *result = rp_ranges_normalise(part);
    return true;
}

static bool append_names(Pool *pool, Text *text, uint32_t start, const rp_language *language,
                         RangeSet symbols) {
    FOR_EACH_MEMBER (symbol, symbols) {
        String name = rp_names_get(&language->machine.symbol_names, symbol - RP_FIRST_NAME);
        TRY(text->count == start || rp_text_append(pool, text, ", ", 2));
        TRY(rp_escape_text(pool, text, name));
    }
    return true;
}

bool rp_captions(Pool *pool, const rp_language *language, String **captions) {
    /* With a small alphabet of its own, [^a] would leave the reader guessing at the rest. */
    static const rp_range bytes[] = {{0, 255}};
    static const rp_range scalars[] = {{0, 0xD7FF}, {0xE000, 0x10FFFF}};
    RangeSet alphabet = language->bytes ? (RangeSet){bytes, 1} : (RangeSet){scalars, 2};
    const SetTable *labels = &language->machine.labels;
    Text text = {0};
    Ranges scratch = {0};
    TRY(NEW(pool, *captions, rp_sets_count(labels)));
    for (uint32_t label = 0; label < rp_sets_count(labels); label++) {
        RangeSet symbols = rp_sets_get(labels, label);
        RangeSet part;
        uint32_t start = text.count;
        if (symbols.count == 0)
            TRY(rp_text_append(pool, &text, "ε", sizeof "ε" - 1));
        TRY(part_of(pool, symbols, characters, &scratch, &part));
        if (rp_set_size(part) == 1 && part.items[0].first == 0x3B5)
            TRY(rp_text_append(pool, &text, "[ε]", sizeof "[ε]" - 1));
        else if (part.count > 0)
            TRY(rp_print_class(pool, &text, part, alphabet, RP_DIALECT_PCRE, language->bytes));
        TRY(part_of(pool, symbols, names, &scratch, &part));
        TRY(append_names(pool, &text, start, language, part));
        (*captions)[label].length = text.count - start;
        TRY(rp_tick(pool->context, 64));
    }
    for (uint32_t label = 0, start = 0; label < rp_sets_count(labels); label++) {
        (*captions)[label].text = text.items + start;
        start += (uint32_t)(*captions)[label].length;
    }
    return true;
}
