/* Ignoring case, where one character can be the same as several: ß is ss, so /class/i matches claß.
 *
 * A string is unfolded into units, with ss for ß. A *ligature* is a run of two or three units that
 * one character can match. Ruby tries every ligature, and Oniguruma only those that it meets first
 * from the left. Each stretch of overlapping ligatures is spelt out as alternatives, and all other
 * letters stay as they were written.
 *
 * Note [ASCII patterns]. Ruby runs a pattern that is all ASCII, with no \p and no flag u, as ASCII
 * until it meets a text that is not. So at first /[\S]/i, having no ß, matches ss only in such a
 * text. That first behaviour is the one that is followed. */
#include "syntax/dialects/onig.h"
#include "syntax/spell_out.h"

enum { SHARP_S = 0xDF, CAPITAL_SHARP_S = 0x1E9E, LONG_S = 0x17F, KELVIN = 0x212A };

/* A stretch takes about the square of its length in parts. This allows 128 bits of hexadecimal f.
 */
enum { LONGEST_STRETCH = 32 };

typedef struct OnigUnit {
    uint32_t folded;                 /* as the long foldings write it, or NONE if none has it */
    uint32_t letter;                 /* which one of the string it comes from */
    bool is_whole;                   /* it is all of that letter */
    const LongFolding *ligatures[2]; /* those of two and three units that start here, or NULL */
} Unit;

#define FOLDINGS_END (rp_unicode_long_foldings + LONG_FOLDING_COUNT)

static const LongFolding *folding_of(uint32_t symbol) {
    if (symbol >= SHARP_S)
        for (const LongFolding *folding = rp_unicode_long_foldings; folding < FOLDINGS_END;
             folding++) {
            if (folding->symbol == symbol)
                return folding;
        }
    return NULL;
}

static bool fold_alike(const LongFolding *a, const LongFolding *b) {
    return a->length == b->length && memcmp(a->folded, b->folded, sizeof a->folded) == 0;
}

/* Adds to the class each character that has this folding. */
static bool add_ligature(Parser *parser, const LongFolding *ligature) {
    for (const LongFolding *folding = rp_unicode_long_foldings; folding < FOLDINGS_END; folding++) {
        rp_range range = {folding->symbol, folding->symbol};
        TRY(!fold_alike(folding, ligature) || rp_class_add_exactly(parser, &range, 1));
    }
    return true;
}

static bool find_folded(Parser *parser, uint32_t symbol, uint32_t *folded) {
    *folded = rp_is_letter(symbol) ? symbol | 0x20 : NONE;
    if (symbol < 0x80)
        return true;
    Ranges *cases = &rp_onig_state(parser)->members;
    cases->count = 0;
    TRY(rp_unicode_add_cases(parser->scratch, cases, (rp_range){symbol, symbol},
                             parser->pattern->dialect->case_rule));
    RangeSet variants = rp_ranges_normalise(cases);
    for (const LongFolding *folding = rp_unicode_long_foldings; folding < FOLDINGS_END; folding++) {
        for (unsigned i = 0; i < folding->length; i++)
            if (rp_set_contains(variants, folding->folded[i]))
                *folded = folding->folded[i];
    }
    return rp_tick(parser->scratch->context, LONG_FOLDING_COUNT);
}

bool rp_onig_fold_together(Parser *parser, uint32_t first, uint32_t second, bool *together) {
    *together = false;
    TRY(find_folded(parser, first, &first) && find_folded(parser, second, &second));
    for (const LongFolding *folding = rp_unicode_long_foldings; folding < FOLDINGS_END; folding++) {
        for (unsigned i = 1; i < folding->length; i++)
            *together |= folding->folded[i - 1] == first && folding->folded[i] == second;
    }
    return true;
}

/* ---- Units ---- */

static bool push_unfolded(Parser *parser, const LongFolding *folding, uint32_t letter) {
    for (unsigned i = 0; i < folding->length; i++)
        TRY(PUSH(parser->scratch, rp_onig_state(parser)->units,
                 (Unit){folding->folded[i], .letter = letter}));
    return true;
}

static bool unfold_string(Parser *parser) {
    OnigState *state = rp_onig_state(parser);
    state->units.count = 0;
    for (uint32_t i = 0; i < state->string.count; i++) {
        uint32_t symbol = state->string.items[i].symbol;
        const LongFolding *folding = folding_of(symbol);
        Unit unit = {.letter = i, .is_whole = true};
        TRY(folding ? push_unfolded(parser, folding, i)
                    : find_folded(parser, symbol, &unit.folded) &&
                          PUSH(parser->scratch, state->units, unit));
    }
    return true;
}

static void find_ligatures(OnigState *state) {
    for (uint32_t at = 0; at + 1 < state->units.count; at++) {
        Unit *unit = &state->units.items[at];
        uint32_t third = at + 2 < state->units.count ? unit[2].folded : NONE;
        if (unit[0].folded == NONE || unit[1].folded == NONE)
            continue;
        for (const LongFolding *folding = rp_unicode_long_foldings; folding < FOLDINGS_END;
             folding++) {
            if (folding->folded[0] == unit[0].folded && folding->folded[1] == unit[1].folded &&
                (folding->length == 2 || folding->folded[2] == third))
                unit->ligatures[folding->length - 2] = folding;
        }
    }
}

/* Is the ligature just one letter as it was written, or else a letter for each unit? */
static bool is_as_written(const OnigState *state, const Unit *unit, const LongFolding *ligature) {
    const Unit *last = unit + ligature->length - 1;
    if (unit->letter == last->letter)
        return folding_of(state->string.items[unit->letter].symbol)->length == ligature->length;
    return unit[0].is_whole && unit[1].is_whole && last->is_whole;
}

/* Oniguruma takes the longest ligature at a place, and goes on after it. */
static void keep_first_ligatures(OnigState *state) {
    for (uint32_t at = 0, taken = 0; at < state->units.count; at++) {
        Unit *unit = &state->units.items[at];
        for (unsigned i = COUNT_OF(unit->ligatures); i-- > 0;) {
            if (unit->ligatures[i] && at >= taken && is_as_written(state, unit, unit->ligatures[i]))
                taken = at + unit->ligatures[i]->length;
            else
                unit->ligatures[i] = NULL;
        }
    }
}

/* Ruby lists the variants of a string while they are few, and compares the rest in folded form.
 * Only that can split a letter, and a sharp s alone has too many variants to list. */
static bool splits_a_listed_letter(const OnigState *state) {
    for (uint32_t at = 0; at < state->units.count; at++) {
        const Unit *unit = &state->units.items[at];
        uint32_t symbol = state->string.items[unit->letter].symbol;
        if (symbol == SHARP_S || symbol == CAPITAL_SHARP_S)
            return false;
        for (unsigned i = 0; i < COUNT_OF(unit->ligatures); i++)
            if (unit->ligatures[i] && !is_as_written(state, unit, unit->ligatures[i]))
                return true;
    }
    return false;
}

/* ---- Spelling out ---- */

typedef enum StepKind { STEP_UNITS, STEP_LIGATURE, STEP_BRANCH, STEP_CLOSE } StepKind;

typedef struct Step {
    StepKind kind;
    uint32_t start, end; /* in units */
} Step;

/* A stretch is halved at most five times, and each time leaves fewer than 16 steps waiting. */
typedef struct Steps {
    Step items[6 * 16];
    unsigned count;
} Steps;

static void push_step(Steps *steps, StepKind kind, uint32_t start, uint32_t end) {
    if (kind != STEP_UNITS || start < end)
        steps->items[steps->count++] = (Step){kind, start, end};
}

/* Either a character of the text ends in the middle of these units, or a ligature lies across it.
 * The steps are pushed last first. */
static void halve(const Unit *units, Step whole, Steps *steps) {
    uint32_t middle = (whole.start + whole.end) / 2;
    push_step(steps, STEP_CLOSE, 0, 0);
    for (uint32_t start = middle; start-- > whole.start && start + 2 >= middle;)
        for (uint32_t end = start + 2; end <= start + 3 && end <= whole.end; end++) {
            if (end <= middle || !units[start].ligatures[end - start - 2])
                continue;
            push_step(steps, STEP_UNITS, end, whole.end);
            push_step(steps, STEP_LIGATURE, start, end);
            push_step(steps, STEP_UNITS, whole.start, start);
            push_step(steps, STEP_BRANCH, 0, 0);
        }
    push_step(steps, STEP_UNITS, middle, whole.end);
    push_step(steps, STEP_UNITS, whole.start, middle);
}

static bool take_step(Parser *parser, Steps *steps) {
    const Unit *units = rp_onig_state(parser)->units.items;
    Step step = steps->items[--steps->count];
    switch (step.kind) {
    case STEP_UNITS:
        break;
    case STEP_LIGATURE:
        return add_ligature(parser, units[step.start].ligatures[step.end - step.start - 2]) &&
               rp_add_class(parser, false);
    case STEP_BRANCH:
        return rp_next_branch(parser);
    case STEP_CLOSE:
        return rp_close_group(parser);
    }
    if (step.end - step.start == 1)
        return rp_add_symbol(parser, units[step.start].folded);
    halve(units, step, steps);
    return rp_open_group(parser, GROUP_PLAIN);
}

static bool add_stretch(Parser *parser, uint32_t start, uint32_t end) {
    if (end - start > LONGEST_STRETCH)
        return rp_add_refused(parser, "when case is ignored, so long a run of letters that "
                                      "ligatures can match is not supported");
    uint32_t first = parser->pattern->parts.count;
    Steps steps = {{{STEP_UNITS, start, end}}, 1};
    while (steps.count > 0)
        TRY(take_step(parser, &steps) && rp_tick(parser->scratch->context, 4));
    rp_mark_spelt_out(parser, first);
    return true;
}

/* ---- Strings ---- */

static void refuse_in_look_behind(Parser *parser) {
    if (rp_onig_is_ruby(parser) && parser->group.looks_behind)
        rp_refuse(parser, parser->token,
                  "Ruby rejects or misreads a look-behind that ignores case and can match ß or a "
                  "ligature, as ss, st and [[:alpha:]] can");
}

static uint32_t end_of_stretch(const OnigState *state, uint32_t start) {
    uint32_t end = start + 1;
    for (uint32_t at = start; at < end; at++)
        for (unsigned i = 0; i < 2; i++)
            if (state->units.items[at].ligatures[i] && at + 2 + i > end)
                end = at + 2 + i;
    return end;
}

/* Makes the token these letters of the string. */
static void point_at(Parser *parser, uint32_t first, uint32_t last) {
    parser->token = rp_onig_state(parser)->string.items[first].extent.start;
    parser->at = rp_onig_state(parser)->string.items[last].extent.end;
}

static bool add_unfolded(Parser *parser) {
    OnigState *state = rp_onig_state(parser);
    TRY(unfold_string(parser));
    find_ligatures(state);
    point_at(parser, 0, state->string.count - 1);
    if (!rp_onig_is_ruby(parser))
        keep_first_ligatures(state);
    else if (splits_a_listed_letter(state))
        rp_refuse(parser, parser->token,
                  "when case is ignored, letters that can share ß or a ligature in two ways, as in "
                  "sß, are not supported");
    for (uint32_t start = 0, end; start < state->units.count; start = end) {
        end = end_of_stretch(state, start);
        uint32_t letter = state->units.items[start].letter;
        point_at(parser, letter, state->units.items[end - 1].letter);
        if (end - start > 1)
            refuse_in_look_behind(parser);
        TRY(end - start > 1 ? add_stretch(parser, start, end)
                            : rp_add_symbol(parser, state->string.items[letter].symbol));
    }
    return true;
}

/* In Oniguruma's look-behind, each letter matches one character. */
static bool add_one_for_one(Parser *parser) {
    const OnigState *state = rp_onig_state(parser);
    for (uint32_t i = 0; i < state->string.count; i++) {
        const LongFolding *folding = folding_of(state->string.items[i].symbol);
        point_at(parser, i, i);
        TRY(!folding || add_ligature(parser, folding));
        TRY(rp_add_symbol(parser, state->string.items[i].symbol));
    }
    return true;
}

bool rp_onig_end_string(Parser *parser) {
    if (rp_onig_state(parser)->string.count == 0)
        return true;
    size_t token = parser->token;
    size_t at = parser->at;
    TRY(parser->group.looks_behind && !rp_onig_is_ruby(parser) ? add_one_for_one(parser)
                                                               : add_unfolded(parser));
    rp_onig_state(parser)->string.count = 0;
    parser->token = token;
    parser->at = at;
    return true;
}

/* Ruby writes s{2,} out as ss and then s*, so it too matches ß. */
bool rp_onig_add_copies(Parser *parser, Quantifier quantifier) {
    OnigState *state = rp_onig_state(parser);
    OnigLetter letter = state->string.items[0];
    uint32_t first = parser->pattern->parts.count;
    parser->token = letter.extent.start;
    while (state->string.count < quantifier.min && state->string.count <= LONGEST_STRETCH)
        TRY(PUSH(parser->scratch, state->string, letter));
    TRY(rp_open_group(parser, GROUP_PLAIN) && rp_onig_end_string(parser));
    Quantifier rest = {0, quantifier.max - (quantifier.max == UNBOUNDED ? 0 : quantifier.min),
                       quantifier.greed};
    TRY(rest.max == 0 || (rp_add_symbol(parser, letter.symbol) && rp_add_repeat(parser, rest)));
    TRY(rp_close_group(parser));
    rp_mark_spelt_out(parser, first);
    return true;
}

/* ---- Classes ---- */

/* Two ASCII letters and a character beyond ASCII, twice. */
static const uint32_t crossers[] = {'k', 'K', KELVIN, 's', 'S', LONG_S};

unsigned rp_onig_crossings(RangeSet members) {
    unsigned crossings = 0;
    for (unsigned i = 0; i < COUNT_OF(crossers); i++)
        crossings |= (unsigned)rp_set_contains(members, crossers[i]) << i;
    return crossings;
}

static bool remove_uncrossed(Parser *parser, RangeSet written, unsigned crossings) {
    const unsigned ascii = 3, beyond = 4;
    unsigned present = rp_onig_crossings(written);
    TRY(rp_class_open(parser));
    for (unsigned i = 0; i < COUNT_OF(crossers); i++) {
        unsigned side = (crossers[i] < 0x80 ? ascii : beyond) << (i - i % 3);
        unsigned other_side = (crossers[i] < 0x80 ? beyond : ascii) << (i - i % 3);
        bool is_reached = (present & side) || ((present & other_side) && (crossings & other_side));
        if (is_reached && !(present & side) && crossers[i] < 0x80 &&
            rp_onig_state(parser)->is_ascii_pattern)
            rp_refuse(parser, parser->token,
                      "when case is ignored, whether this class has k or s depends in Ruby on the "
                      "rest of the text, which is not supported; add the flag u");
        TRY(is_reached || rp_class_add_exactly(parser, &(rp_range){crossers[i], crossers[i]}, 1));
    }
    return rp_class_close(parser, SET_DIFFERENCE, false);
}

/* Ruby files a variant from U+80 to U+FF as a byte, where no character finds it. */
static bool remove_latin_variants(Parser *parser, RangeSet written) {
    RangeSet folded = rp_ranges_normalise(&parser->set);
    uint32_t example = NONE;
    TRY(rp_class_open(parser));
    for (uint32_t symbol = 0xFF; symbol >= 0x80; symbol--) {
        if (!rp_set_contains(folded, symbol) || rp_set_contains(written, symbol))
            continue;
        TRY(rp_class_add_exactly(parser, &(rp_range){symbol, symbol}, 1));
        example = symbol == SHARP_S ? example : symbol;
    }
    if (example != NONE)
        WARN_SINCE(parser, "engine-fault", parser->token,
                   "when case is ignored, Ruby 3.1 adds no variant from U+0080 to U+00FF to a "
                   "class; list those that are meant, such as \\u%04X",
                   (unsigned)example);
    return rp_class_close(parser, SET_DIFFERENCE, false);
}

/* The foldings of a class's members, once each. */
typedef struct Foldings {
    const LongFolding *items[LONG_FOLDING_COUNT];
    unsigned count;
} Foldings;

static void find_foldings(RangeSet members, Foldings *found) {
    found->count = 0;
    for (const LongFolding *folding = rp_unicode_long_foldings; folding < FOLDINGS_END; folding++) {
        bool is_new = rp_set_contains(members, folding->symbol);
        for (unsigned i = 0; is_new && i < found->count; i++)
            is_new = !fold_alike(folding, found->items[i]);
        if (is_new)
            found->items[found->count++] = folding;
    }
}

static bool add_ligatures(Parser *parser, const Foldings *foldings) {
    for (unsigned i = 0; i < foldings->count; i++)
        TRY(add_ligature(parser, foldings->items[i]));
    return rp_tick(parser->scratch->context, foldings->count * LONG_FOLDING_COUNT);
}

/* Ruby compares a folding in folded form, so ffi can be a ligature and an i. */
static bool add_folding(Parser *parser, const LongFolding *folding) {
    OnigState *state = rp_onig_state(parser);
    if (rp_onig_is_ruby(parser) && folding->length == 3) {
        state->units.count = 0;
        TRY(push_unfolded(parser, folding, 0));
        find_ligatures(state);
        state->units.items[0].ligatures[1] = NULL; /* The class has it. */
        return add_stretch(parser, 0, folding->length);
    }
    for (unsigned i = 0; i < folding->length; i++)
        TRY(rp_add_symbol(parser, folding->folded[i]));
    return true;
}

static bool add_look_beyond_ascii(Parser *parser, GroupKind kind) {
    TRY(rp_open_group(parser, kind));
    for (unsigned i = 0; i < 2; i++) {
        bool is_nearer = (i == 0) == (kind == GROUP_AHEAD);
        TRY(rp_class_add_ascii(parser, ASCII_ALL) && rp_add_class(parser, !is_nearer));
        TRY(!is_nearer || rp_add_repeat(parser, (Quantifier){0, UNBOUNDED, GREEDY}));
    }
    return rp_close_group(parser);
}

/* Holds if the text has a character beyond ASCII. See Note [ASCII patterns]. */
static bool add_text_test(Parser *parser) {
    return rp_open_group(parser, GROUP_PLAIN) && add_look_beyond_ascii(parser, GROUP_BEHIND) &&
           rp_next_branch(parser) && add_look_beyond_ascii(parser, GROUP_AHEAD) &&
           rp_close_group(parser);
}

static bool add_foldings(Parser *parser, const Foldings *foldings) {
    unsigned added = 0;
    TRY(rp_open_group(parser, GROUP_PLAIN));
    for (unsigned length = 2; length <= 3; length++)
        for (unsigned i = 0; i < foldings->count; i++)
            if (foldings->items[i]->length == length)
                TRY((added++ == 0 || rp_next_branch(parser)) &&
                    add_folding(parser, foldings->items[i]));
    return rp_close_group(parser);
}

/* The class is tried first, and then the foldings of its members, the shorter first. */
static bool add_with_foldings(Parser *parser, const Foldings *foldings) {
    uint32_t first = parser->pattern->parts.count;
    refuse_in_look_behind(parser);
    TRY(rp_open_group(parser, GROUP_PLAIN) && rp_add_class(parser, false) &&
        rp_next_branch(parser));
    TRY(!rp_onig_state(parser)->is_ascii_pattern || add_text_test(parser));
    TRY(add_foldings(parser, foldings) && rp_close_group(parser));
    rp_mark_spelt_out(parser, first);
    return true;
}

bool rp_onig_add_folded_class(Parser *parser, bool negated, unsigned crossings) {
    Ranges *copy = &rp_onig_state(parser)->members;
    copy->count = 0;
    TRY(rp_ranges_add_set(parser->scratch, copy, rp_ranges_normalise(&parser->set)));
    RangeSet written = {copy->items, copy->count};
    Foldings foldings;
    find_foldings(written, &foldings);
    TRY(rp_class_fold(parser) && add_ligatures(parser, &foldings));
    if (rp_onig_is_ruby(parser)) {
        TRY(remove_uncrossed(parser, written, crossings) && remove_latin_variants(parser, written));
        /* A lost ß is still matched by its folding. */
        TRY(negated || add_ligatures(parser, &foldings));
    }
    return negated || foldings.count == 0 ? rp_add_class(parser, negated)
                                          : add_with_foldings(parser, &foldings);
}
