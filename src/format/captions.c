/* Captions are made once for each label, not for each edge. */
#include "format/captions.h"

#include "base/utf8.h"
#include "format/source.h"
#include "question/word.h"
#include "syntax/print_class.h"

#include <stdio.h>
#include <string.h>

enum { WIDEST_IN_A_PICTURE = 120, WIDEST_IN_A_CIRCLE = 4 };

static const rp_range characters[] = {{0, RP_FIRST_NAME - 1}};
static const rp_range names[] = {{RP_FIRST_NAME, NONE - 1}};

static bool part_of(Pool *pool, RangeSet set, const rp_range *kind, Ranges *part,
                    RangeSet *result) {
    part->count = 0;
    TRY(rp_ranges_add_intersection(pool, part, set, (RangeSet){kind, 1}));
    *result = rp_ranges_normalise(part);
    return true;
}

/* Quotes and backslashes are left alone: a label may well be a pattern. */
static bool append_visible(Pool *pool, Text *text, String label) {
    for (size_t start = 0, at = 0; at <= label.length; at++) {
        if (at < label.length && label.text[at] != '"' && label.text[at] != '\\')
            continue;
        TRY(rp_escape_text(pool, text, (String){label.text + start, at - start}));
        TRY(at == label.length || PUSH(pool, *text, label.text[at]));
        start = at + 1;
    }
    return rp_tick(pool->context, label.length);
}

static bool append_names(Pool *pool, Text *text, uint32_t start, const rp_language *language,
                         RangeSet symbols) {
    FOR_EACH_MEMBER (symbol, symbols) {
        String name = rp_names_get(&language->machine.symbol_names, symbol - RP_FIRST_NAME);
        TRY(text->count == start || rp_text_append(pool, text, ", ", 2));
        TRY(append_visible(pool, text, name));
    }
    return true;
}

bool rp_captions(Pool *pool, const rp_language *language, String **captions) {
    /* With a small alphabet of its own, [^a] would leave the reader guessing at the rest. */
    RangeSet alphabet = rp_all_characters(language->bytes);
    const SetTable *labels = &language->machine.labels;
    Text text = {0};
    Ranges scratch = {0};
    TRY(NEW(pool, *captions, rp_sets_count(labels)) && RESERVE(pool, text, 1));
    for (uint32_t label = 0; label < rp_sets_count(labels); label++) {
        RangeSet symbols = rp_sets_get(labels, label);
        RangeSet part;
        uint32_t start = text.count;
        if (symbols.count == 0)
            TRY(rp_text_append(pool, &text, "ε", sizeof "ε" - 1));
        TRY(part_of(pool, symbols, characters, &scratch, &part));
        if (rp_set_size(part) == 1 && part.items[0].first == 0x3B5)
            TRY(rp_text_append(pool, &text, "[ε]", sizeof "[ε]" - 1));
        else if (rp_set_size(part) == 1 && part.items[0].first == ' ')
            TRY(rp_text_append(pool, &text, "[ ]", 3));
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

bool rp_state_caption(Pool *pool, const Machine *machine, uint32_t state, Text *text) {
    String label = rp_machine_state_label(machine, state);
    text->count = 0;
    return label.length == 0 || append_visible(pool, text, label);
}

size_t rp_caption_width(String caption) {
    size_t width = 0;
    for (size_t at = 0; at < caption.length; at++)
        width += !rp_utf8_continues(caption.text[at]);
    return width;
}

bool rp_mark_initial(Pool *pool, const Nfa *nfa, bool **is_initial) {
    TRY(NEW_ZEROED(pool, *is_initial, rp_nfa_states(nfa)));
    for (uint32_t i = 0; i < nfa->initial.count; i++)
        (*is_initial)[nfa->initial.items[i]] = true;
    return true;
}

static bool copy_shortened(Pool *pool, String caption, String *copy) {
    size_t kept = 0;
    for (size_t width = 0; kept < caption.length; kept++)
        if (!rp_utf8_continues(caption.text[kept]) && ++width > WIDEST_IN_A_PICTURE)
            break;
    char *text;
    TRY(NEW(pool, text, kept + sizeof "…"));
    memcpy(text, caption.text, kept);
    memcpy(text + kept, "…", sizeof "…");
    *copy = (String){text, kept < caption.length ? kept + strlen("…") : kept};
    return rp_tick(pool->context, 16 + kept);
}

bool rp_picture(Pool *pool, const rp_language *language, Picture *picture) {
    const Machine *machine = &language->machine;
    *picture = (Picture){.is_round = true};
    Nfa *nfa = &picture->nfa;
    if (rp_nfa_states(&machine->nfa) > 0)
        *nfa = machine->nfa;
    else
        TRY(PUSH(pool, nfa->initial, 0) && rp_nfa_end_state(pool, nfa, 0));
    TRY(rp_mark_initial(pool, nfa, &picture->is_initial));
    TRY(rp_captions(pool, language, &picture->labels));
    for (uint32_t label = 0; label < rp_sets_count(&machine->labels); label++)
        TRY(copy_shortened(pool, picture->labels[label], &picture->labels[label]));
    Text text = {0};
    TRY(NEW(pool, picture->states, rp_nfa_states(nfa)));
    for (uint32_t state = 0; state < rp_nfa_states(nfa); state++) {
        char digits[12];
        String caption = {digits, (size_t)snprintf(digits, sizeof digits, "%u", (unsigned)state)};
        TRY(rp_state_caption(pool, machine, state, &text));
        caption = text.count ? (String){text.items, text.count} : caption;
        picture->is_round &= rp_caption_width(caption) <= WIDEST_IN_A_CIRCLE;
        TRY(copy_shortened(pool, caption, &picture->states[state]));
    }
    return true;
}
