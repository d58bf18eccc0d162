/* Writing a quantifier, or what can take its place in a target that lacks it. */
#include "port/writer.h"

static String quantifier(Draft *d, uint32_t min, uint32_t max, const char *mark) {
    const char *form = max == UNBOUNDED ? "{%1,}%3" : min == max ? "{%1}%3" : "{%1,%2}%3";
    if (max == UNBOUNDED && min <= 1)
        form = min ? "+%3" : "*%3";
    if (min == 0 && max == 1)
        form = "?%3";
    return FILL(d, form, rp_number_text(d, "%1", min), rp_number_text(d, "%1", max),
                rp_string_of(mark));
}

static bool repeats_as(Draft *d, String text, uint32_t min, uint32_t max, Greed greed) {
    const Part *read = rp_probe(d, FILL(d, "a%1", text));
    /* With an exact count, there is nothing to be lazy about. */
    bool is_exact = min == max && greed != POSSESSIVE;
    return read && read->kind == PART_REPEAT && read->repeat.min == min &&
           read->repeat.max == max &&
           (read->repeat.greed == greed || (is_exact && read->repeat.greed != POSSESSIVE)) &&
           rp_part(&d->probed, rp_part_body(&d->probed, read))->kind == PART_SYMBOL;
}

static String spell_quantifier(Draft *d, uint32_t min, uint32_t max, Greed greed) {
    static const char marks[][2] = {"", "?", "+"};

    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (repeats_as(d, quantifier(d, min, max, marks[i]), min, max, greed))
            return quantifier(d, min, max, marks[i]);
    return NO_SPELLING;
}

/* a{0,2500} is a{0,1000}a{0,1000}a{0,500}. Every engine allows a count of 1000. */
static String spell_in_steps(Draft *d, String atom, uint32_t min, uint32_t max, Greed greed) {
    enum { STEP = 1000, MOST_STEPS = 100 };
    String text = LITERAL("");
    for (unsigned steps = 0; steps < MOST_STEPS; steps++) {
        if ((max == UNBOUNDED ? min : max) <= STEP)
            return FILL(d, "%1%2", text, spell_quantifier(d, min, max, greed));
        uint32_t least = min < STEP ? min : STEP;
        text = FILL(d, "%1%2%3", text, spell_quantifier(d, least, STEP, greed), atom);
        min -= least;
        max -= max == UNBOUNDED ? 0 : STEP;
    }
    return NO_SPELLING;
}

static void surround(Writer *w, uint32_t start, const char *form, String extra) {
    String text = FILL(w->d, form, written_since(w, start), extra);
    w->d->text.count = start;
    put(w, text);
}

static bool is_one_symbol(const Part *part) {
    return part->kind == PART_SYMBOL || part->kind == PART_CLASS;
}

/* For a target that has no such quantifier. Gives the reason. */
static String write_possessive(Writer *w, const Frame *frame, String greedy) {
    Draft *d = w->d;
    const Part *part = rp_part(d->source, frame->id);
    String why = lacks(d, "possessive quantifiers");
    if (reads_as_kind(d, LITERAL("(?>a)"), PART_ATOMIC)) {
        surround(w, frame->start, "(?>%1%2)", greedy);
    } else if ((d->ways & WAY_GUARDED) && part->repeat.max == UNBOUNDED &&
               is_one_symbol(rp_part(d->source, rp_part_body(d->source, part))) &&
               rp_probe(d, LITERAL("(?!a)"))) {
        surround(w, frame->start, "%1%2(?!%1)", greedy);
    } else {
        put(w, greedy);
        rp_note_obstacle(d, part->sign, why);
    }
    return why;
}

/* Where an optional round may not be empty, (a*)? leaves its group unset. A union has no such rule.
 */
static bool is_better_as_union(const Draft *d, const Part *part) {
    return (d->ways & WAY_GUARDED) && part->repeat.min == 0 && part->repeat.max == 1 &&
           part->repeat.greed != POSSESSIVE &&
           d->porter->shapes[rp_part_body(d->source, part)].shortest == 0 &&
           d->porter->target->running.empty_round == EMPTY_ROUND_FAILS &&
           d->source->dialect->running.empty_round != EMPTY_ROUND_FAILS;
}

/* Gives the reason, if the source's quantifier is not kept. */
static String write_quantifier(Writer *w, const Frame *frame) {
    Draft *d = w->d;
    const Part *part = rp_part(d->source, frame->id);
    uint32_t min = part->repeat.min;
    uint32_t max = part->repeat.max;
    Greed greed = part->repeat.greed;
    String own = rp_own_text(d, part, part->sign);
    if (is_better_as_union(d, part)) {
        surround(w, frame->start, greed == LAZY ? "(?:|%1)" : "(?:%1|)", NO_SPELLING);
        return FILL(d, "in %1 an optional part may not match the empty text", rp_target_name(d));
    }
    String text = repeats_as(d, own, min, max, greed) ? own : spell_quantifier(d, min, max, greed);
    if (text.text) {
        put(w, text);
        return text.text == own.text ? NO_SPELLING
                                     : rp_why_respelt(d, rp_probe(d, FILL(d, "a%1", own)));
    }
    String greedy = spell_quantifier(d, min, max, GREEDY);
    if (greedy.text && greed == POSSESSIVE)
        return write_possessive(w, frame, greedy);
    String why = lacks(d, greedy.text ? "lazy quantifiers" : "counts as large as this");
    if (!greedy.text && is_one_symbol(rp_part(d->source, rp_part_body(d->source, part))))
        text = spell_in_steps(d, written_since(w, frame->start), min, max, greed);
    if (!text.text)
        rp_note_obstacle(d, part->sign, why);
    put(w, text.text ? text : greedy.text ? greedy : LITERAL("*"));
    return why;
}

void rp_finish_repeat(Writer *w, const Frame *frame) {
    Draft *d = w->d;
    const Part *part = rp_part(d->source, frame->id);
    const Part *body = rp_part(d->source, rp_part_body(d->source, part));
    bool is_atom = is_one_symbol(body) || body->kind == PART_ANY || body->kind == PART_GROUP ||
                   body->kind == PART_CAPTURE || body->kind == PART_ATOMIC ||
                   body->kind == PART_LINE_BREAK || body->kind == PART_CONDITIONAL ||
                   body->kind == PART_BACK_REFERENCE || body->kind == PART_CALL;
    if (!is_atom)
        surround(w, frame->start, "%2%1)", plain_opener(d));
    if (!part->is_spelt_out)
        rp_write_gap(w, part->sign.start);
    String why = write_quantifier(w, frame);
    if (why.text || !is_atom)
        rp_note_change(d, part->extent, written_since(w, frame->start),
                       why.text ? why : LITERAL("only a group can be repeated in every engine"));
}
