/* The texts that groups hold: taking a class apart into them, and writing them out again. */
#include "syntax/regular/expansion.h"

/* Each symbol becomes a letter of every question. This admits all the digits of Unicode. */
enum { MOST_SYMBOLS = 1024 };

/* Small letters that have the capital of another, such as the long s. They are not the lower case
 * of any letter. */
static const rp_range extra_small_letters[] = {
    {0xB5, 0xB5},     {0x131, 0x131},   {0x17F, 0x17F},   {0x345, 0x345},   {0x390, 0x390},
    {0x3B0, 0x3B0},   {0x3C2, 0x3C2},   {0x3D0, 0x3D1},   {0x3D5, 0x3D6},   {0x3F0, 0x3F1},
    {0x3F5, 0x3F5},   {0x1C80, 0x1C88}, {0x1E9B, 0x1E9B}, {0x1FBE, 0x1FBE}, {0x1FD3, 0x1FD3},
    {0x1FE3, 0x1FE3}, {0xFB05, 0xFB06}};

/* The symbols that a reference takes for this one. They last until the next call. */
static bool find_variants(Expansion *x, uint32_t reference, uint32_t symbol, RangeSet *variants) {
    const Pattern *pattern = x->pattern;
    unsigned flags = rp_part(pattern, reference)->flags;
    ReferenceCase comparison = pattern->dialect->running.reference_case;
    RangeSet apart = {extra_small_letters,
                      comparison == REFERENCE_CASE_LOWER ? COUNT_OF(extra_small_letters) : 0};
    x->ranges.count = x->spare.count = 0;
    if (!(flags & FLAG_IGNORE_CASE) || rp_set_contains(apart, symbol))
        TRY(rp_ranges_add(x->pool, &x->ranges, symbol, symbol));
    else
        TRY(rp_unicode_add_cases(x->pool, &x->spare, (rp_range){symbol, symbol},
                                 rp_case_rule(pattern, flags)) &&
            rp_ranges_add_difference(x->pool, &x->ranges, rp_ranges_normalise(&x->spare), apart));
    *variants = rp_ranges_normalise(&x->ranges);
    return comparison != REFERENCE_CASE_UNKNOWN || rp_set_size(*variants) == 1 ||
           rp_refuse_part(x, reference,
                          "in this dialect, a back-reference that ignores case is supported only "
                          "if its group has no letters");
}

/* Symbols that the reader does not tell apart share an outcome, under the first of them. */
static bool add_member(Expansion *x, RangeSet set, uint32_t symbol) {
    RangeSet alike;
    if (!find_variants(x, x->job.reader, symbol, &alike))
        return false;
    x->spare.count = 0;
    TRY(rp_ranges_add_intersection(x->pool, &x->spare, alike, set));
    alike = rp_ranges_normalise(&x->spare);
    if (alike.items[0].first != symbol)
        return true;
    Outcome outcome = {rp_piece_of_set(&x->pieces, x->part, alike), .state = x->job.state};
    TRY(rp_lists_add(x->pool, &x->texts, (Span){&symbol, 1}, &outcome.text));
    return rp_add_outcome(x, outcome);
}

bool rp_expand_set(Expansion *x) {
    RangeSet set = rp_part_set(x->pattern, x->part);
    if (rp_set_size(set) > MOST_SYMBOLS)
        return rp_refuse_part(x, x->job.reader,
                              "a back-reference is supported only if its group has few words");
    FOR_EACH_MEMBER (symbol, set) {
        if (!add_member(x, set, symbol))
            return false;
    }
    return set.count > 0 || rp_add_piece(x, x->job.part);
}

/* The text that the present reference stands for, or NONE if its groups are all unset. */
static bool find_text(Expansion *x, uint32_t *text) {
    Span state = rp_lists_get(&x->states, x->job.state);
    bool takes_first = x->pattern->dialect->running.shared_name == SHARED_NAME_FIRST_SET &&
                       !x->survey.shares_numbers;
    *text = NONE;
    for (Slots left = rp_slots_of(&x->survey, x->part->reference); left; left &= left - 1) {
        uint32_t held = state.items[rp_first_slot(left)];
        if (*text == NONE)
            *text = held;
        else if (held != NONE && held != *text && !takes_first)
            return rp_refuse_part(x, x->job.part,
                                  "a reference to a name is not supported where several of its "
                                  "groups can be set");
    }
    return true;
}

static bool add_unset(Expansion *x) {
    const Running *running = &x->pattern->dialect->running;
    if (running->empty_round == EMPTY_ROUND_UNORDERED)
        return rp_refuse_part(x, x->job.part,
                              "in this dialect, a back-reference is supported only if its group "
                              "is sure to be set");
    return rp_add_piece(
        x, rp_leaf(x, running->unset_group_is_empty ? PART_SEQUENCE : PART_ALTERNATIVES));
}

bool rp_expand_reference(Expansion *x) {
    uint32_t text;
    if (!find_text(x, &text))
        return false;
    if (text == NONE)
        return add_unset(x);
    uint32_t reader = x->job.reader;
    bool hides_case =
        reader != NONE && rp_strictness(rp_part(x->pattern, reader)) > rp_strictness(x->part);
    Span symbols = rp_lists_get(&x->texts, text);
    x->numbers.count = 0;
    for (uint32_t i = 0; i < symbols.count; i++) {
        RangeSet variants;
        if (!find_variants(x, x->job.part, symbols.items[i], &variants))
            return false;
        if (hides_case && rp_set_size(variants) > 1)
            return rp_refuse_part(x, reader,
                                  "a back-reference that heeds case is not supported if its group "
                                  "has one that ignores it");
        uint32_t piece = rp_piece_of_set(&x->pieces, x->part, variants);
        TRY(PUSH(x->pool, x->numbers, piece));
    }
    uint32_t piece =
        rp_piece(&x->pieces, rp_part_like(x->part, PART_SEQUENCE), SPAN_OF(x->numbers));
    return rp_add_outcome(x, (Outcome){piece, x->job.state, reader == NONE ? EMPTY_TEXT : text});
}
