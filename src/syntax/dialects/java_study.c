/* Java studies each repeated group, to choose between two kinds of loop. Both show in what matches.
 *
 * If it sees no choice in the group, each round is atomic. That matters to \R, and to the groups
 * inside, which keep what they captured in a round that is given up. Otherwise the loop ends at a
 * round that matches nothing, even short of the minimum. */
#include "syntax/dialects/java.h"

static uint64_t at_most(uint64_t length, uint64_t most) { return length < most ? length : most; }

/* A sum that has overflowed is still of some use, but not once it is compared or multiplied. */
static uint64_t unless_overflowed(uint64_t longest) {
    return longest > JAVA_MOST_ROUNDS ? JAVA_NO_LENGTH : longest;
}

static void append(JavaStudy *study, const JavaStudy *next) {
    study->shortest = at_most(study->shortest + next->shortest, JAVA_MOST_ROUNDS);
    study->longest = at_most(study->longest + next->longest, JAVA_NO_LENGTH);
    study->has_choice |= next->has_choice;
    study->can_always_be_empty &= next->can_always_be_empty;
}

static void add_alternative(JavaStudy *study, const JavaStudy *other) {
    study->shortest = at_most(study->shortest, other->shortest);
    study->longest =
        unless_overflowed(study->longest > other->longest ? study->longest : other->longest);
    study->has_choice = true;
    study->can_always_be_empty |= other->can_always_be_empty;
}

static JavaStudy study_children(const Parser *parser, const Part *part) {
    Span children = rp_part_children(parser->pattern, part);
    JavaStudy study = {.can_always_be_empty = true};
    for (uint32_t i = 0; i < children.count; i++) {
        const JavaStudy *child = &rp_java_state(parser)->studies.items[children.items[i]];
        if (i > 0 && part->kind == PART_ALTERNATIVES)
            add_alternative(&study, child);
        else
            append(&study, child);
        study.has_line_break |= child->has_line_break;
        study.has_capture |= child->has_capture;
        study.has_wide |= child->has_wide;
    }
    return study;
}

/* Whether Java runs this repeat of `body` as one of its two kinds of loop over a group. */
static bool is_group_loop(const Part *body, Quantifier quantifier) {
    return !body->is_spelt_out && (body->kind == PART_GROUP || body->kind == PART_CAPTURE) &&
           quantifier.greed != POSSESSIVE && !(quantifier.min == 0 && quantifier.max == 1);
}

static JavaStudy study_repeat(const Pattern *pattern, const Part *part, JavaStudy study) {
    Quantifier quantifier = {part->repeat.min, part->repeat.max, part->repeat.greed};
    bool has_length = !study.has_choice ||
                      !is_group_loop(rp_part(pattern, rp_part_body(pattern, part)), quantifier);
    uint64_t most = part->repeat.max == UNBOUNDED ? JAVA_MOST_ROUNDS : part->repeat.max;
    study.shortest = at_most(study.shortest * part->repeat.min, JAVA_MOST_ROUNDS);
    study.longest = has_length ? unless_overflowed(study.longest * most) : JAVA_NO_LENGTH;
    study.has_choice |= part->repeat.min != part->repeat.max;
    study.can_always_be_empty |= part->repeat.min == 0;
    study.can_always_be_empty &= part->repeat.greed != POSSESSIVE;
    return study;
}

/* Java takes \X to have no length at all, so it cannot be in a look-behind. */
static JavaStudy study_token(String text) {
    if (rp_string_is(text, "\\R"))
        return (JavaStudy){1, 2, .has_line_break = true};
    return rp_string_is(text, "\\X")
               ? (JavaStudy){1, JAVA_NO_LENGTH, .has_choice = true, .has_wide = true}
               : (JavaStudy){0};
}

static JavaStudy study_part(const Parser *parser, const Part *part) {
    if (part->is_spelt_out && part->kind != PART_ATOMIC)
        return study_token(rp_pattern_text(parser->pattern, part->extent));
    RangeSet set = rp_part_set(parser->pattern, part);
    if (part->kind == PART_SYMBOL || part->kind == PART_CLASS)
        return (JavaStudy){
            1, 1, .has_wide = set.count > 0 && set.items[set.count - 1].last >= FIRST_WIDE};
    if (part->kind == PART_BACK_REFERENCE || part->kind == PART_DEFINITION)
        return (JavaStudy){.longest = JAVA_NO_LENGTH,
                           .has_wide = rp_java_state(parser)->has_wide_group};
    JavaStudy study = study_children(parser, part);
    if (part->kind == PART_LOOK || part->kind == PART_ANCHOR)
        return (JavaStudy){.has_capture = study.has_capture};
    study.has_capture |= part->kind == PART_CAPTURE;
    study.can_always_be_empty &= part->kind != PART_ATOMIC;
    return part->kind == PART_REPEAT ? study_repeat(parser->pattern, part, study) : study;
}

bool rp_java_study(Parser *parser) {
    JavaState *state = rp_java_state(parser);
    while (state->studies.count < parser->pattern->parts.count) {
        JavaStudy study = study_part(parser, rp_part(parser->pattern, state->studies.count));
        state->has_wide_group |= study.has_wide && study.has_capture;
        TRY(PUSH(parser->scratch, state->studies, study));
    }
    return true;
}

/* The last atom is a group. It becomes an atomic one, and a copy of it goes around that. */
static bool make_inside_atomic(Parser *parser) {
    uint32_t *last = &LAST(parser->items);
    Part *inner = &parser->pattern->parts.items[*last];
    Part outer = *inner;
    inner->kind = PART_ATOMIC;
    inner->is_spelt_out = true;
    *last = rp_pattern_add(parser->pattern, outer, (Span){last, 1});
    return *last != NONE;
}

static bool fit_loop(Parser *parser, const Part *group, Quantifier *quantifier) {
    JavaStudy body = rp_java_state(parser)->studies.items[rp_part_body(parser->pattern, group)];
    if (body.has_choice) {
        if (quantifier->min > 1 && body.shortest == 0 && body.longest > 0 &&
            !body.can_always_be_empty)
            rp_refuse(parser, parser->token,
                      "a minimum above 1 is not supported for a group that is empty only in some "
                      "places, since Java ends the loop at an empty round");
        return true;
    }
    /* An empty round beyond the minimum does not set the group itself. */
    if (body.longest == 0 && !body.has_capture)
        quantifier->max = quantifier->min;
    return !(body.has_line_break || body.has_capture) || make_inside_atomic(parser);
}

bool rp_java_add_repeat(Parser *parser, Quantifier quantifier) {
    const Part *last = rp_part(parser->pattern, LAST(parser->items));
    if (quantifier.min <= quantifier.max && is_group_loop(last, quantifier))
        TRY(rp_java_study(parser) && fit_loop(parser, last, &quantifier));
    return rp_add_repeat(parser, quantifier);
}
