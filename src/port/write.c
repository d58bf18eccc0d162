/* One draft. The source is walked from left to right, and each part is written as the target needs
 * it. */
#include "alphabet/units.h"
#include "port/demands.h"
#include "port/writer.h"

/* ---- Sets ---- */

static String why_set_changed(Draft *d, String own, Wanted wanted) {
    const Part *part = rp_probe(d, own);
    if (!part || (part->kind != PART_SYMBOL && part->kind != PART_CLASS))
        return rp_why_respelt(d, part != NULL);
    if (rp_string_is(own, "{"))
        return FILL(d, "%1 could read this as the start of a count", rp_target_name(d));
    return rp_why_set_differs(d, rp_probed_set(d, part), wanted, "in %1 this also matches %2",
                              "in %1 this does not match %2");
}

static bool needs_whole_characters(const Draft *d, Wanted wanted) {
    return d->over_units && !d->source->over_units && wanted.members.count > 0 &&
           wanted.members.items[wanted.members.count - 1].last >= FIRST_PAIRED;
}

static Change spell_wanted(Draft *d, Wanted wanted, String own) {
    Change change = {0};
    if (!needs_whole_characters(d, wanted))
        change.after = rp_spell_set(d, wanted, own);
    if (change.after.text != own.text)
        change.reason = why_set_changed(d, own, wanted);
    return change;
}

static String noted(Draft *d, Extent extent, Change change) {
    if (!change.after.text)
        rp_note_obstacle(d, extent, lacks(d, "way to write this set of characters"));
    rp_note_change(d, extent, change.after, change.reason);
    return change.after.text ? change.after : LITERAL(".");
}

static String spell_set(Draft *d, const Part *part) {
    if (rp_picks_halves(d, part)) {
        d->names_halves = true;
        rp_note_obstacle(
            d, part->extent,
            FILL(d,
                 "without the flag u this stands for half of a character, and %1 reads whole ones",
                 rp_target_name(d)));
    }
    Change *known = rp_known_spelling(d, part, 0);
    if (!known)
        return LITERAL("");
    if (!known->after.text && !known->reason.text) {
        Change change = spell_wanted(d, rp_wanted_of(d, part), rp_own_text(d, part, part->extent));
        *known = change;
    }
    return noted(d, part->extent, *known);
}

/* Two parts of a sequence that are the halves of a character become one. */
static bool write_halves(Writer *w, Span pair) {
    Draft *d = w->d;
    const Part *high = rp_part(d->source, pair.items[0]);
    const Part *low = pair.count > 1 ? rp_part(d->source, pair.items[1]) : NULL;
    RangeSet characters;
    if (!low || !rp_join_halves(d, high, low, &characters))
        return false;
    Extent extent = {high->extent.start, low->extent.end};
    Change change = spell_wanted(d, rp_wanted_exactly(d, characters), rp_own_text(d, high, extent));
    change.reason = FILL(d, "%1 reads whole characters", rp_target_name(d));
    rp_write_gap(w, extent.start);
    put(w, noted(d, extent, change));
    pass(w, extent.end);
    return true;
}

static String spell_line_break(Draft *d, const Part *part) {
    Wanted wanted = rp_wanted_of(d, part);
    const Part *read = rp_probe(d, LITERAL("\\R"));
    if (read && read->kind == PART_LINE_BREAK &&
        rp_first_difference(d, rp_probed_set(d, read), wanted) == NONE)
        return LITERAL("\\R");
    String why = rp_why_respelt(d, read != NULL);
    bool can_look = rp_probe(d, LITERAL("(?!a)"));
    Ranges alone = {0};
    if (rp_ranges_add_set(&d->scratch, &alone, wanted.members) &&
        rp_ranges_add(&d->scratch, &alone, '\r', '\r'))
        wanted = rp_wanted_exactly(d, rp_ranges_normalise(&alone));
    String text = FILL(d, can_look ? "(?:\\r\\n|(?!\\r\\n)%1)" : "(?:\\r\\n|%1)",
                       rp_spell_set(d, wanted, NO_SPELLING));
    if (!can_look)
        rp_note_obstacle(d, part->extent, why);
    return noted(d, part->extent, (Change){.after = text, .reason = why});
}

/* ---- Groups ---- */

static String open_plain_group(Draft *d, const Part *part) {
    String own = rp_own_text(d, part, part->sign);
    if (reads_as_kind(d, FILL(d, "%1a)", own), PART_SYMBOL)) {
        if (!rp_string_is(own, "(?:"))
            widen_scope(d, own, 1);
        return own;
    }
    rp_note_change(d, part->sign, plain_opener(d),
                   rp_why_respelt(d, rp_probe(d, FILL(d, "%1a)", own))));
    return plain_opener(d);
}

static String open_nearest(Draft *d, const Part *part, String why) {
    rp_note_obstacle(d, part->sign, why);
    rp_note_change(d, part->sign, plain_opener(d), why);
    return plain_opener(d);
}

/* (?<=a|bc) is (?:(?<=a)|(?<=bc)), which has no look-behind of varying length. */
static bool split_behind(Draft *d, const Part *part, Frame *frame, String *opener) {
    const Porter *porter = d->porter;
    uint32_t body = rp_part_body(d->source, part);
    if (porter->target->demands.behind != BEHIND_FIXED ||
        !rp_allows_behind(BEHIND_FIXED_BRANCHES, d->source, porter->shapes, body))
        return false;
    frame->between = FILL(d, part->look.is_negated ? ")%1" : ")|%1", *opener);
    frame->closer = LITERAL("))");
    *opener = FILL(d, "(?:%1", *opener);
    return true;
}

/* Without look-around, a positive one is matched like a group, and a negative one is left out. */
static String open_look(Draft *d, const Part *part, Frame *frame) {
    static const char openers[2][2][5] = {{"(?=", "(?!"}, {"(?<=", "(?<!"}};
    String opener = rp_string_of(openers[part->look.is_behind][part->look.is_negated]);
    String own = rp_own_text(d, part, part->sign);
    String why = NO_SPELLING;
    const Part *read = rp_probe(d, FILL(d, "%1a)", part->look.backtracks ? own : opener));
    if (!read || read->kind != PART_LOOK)
        why = lacks(d, part->look.backtracks  ? "look-around that backtracks"
                       : part->look.is_behind ? "look-behind"
                                              : "look-ahead");
    else if (part->look.backtracks)
        return own;
    else if (part->look.is_behind &&
             !rp_allows_behind(d->porter->target->demands.behind, d->source, d->porter->shapes,
                               rp_part_body(d->source, part)) &&
             !split_behind(d, part, frame, &opener))
        why = lacks(d, "look-behind whose length varies like this");
    if (!why.text) {
        if (!frame->between.text)
            rp_note_change(d, part->sign, opener, rp_why_respelt(d, false));
        return opener;
    }
    if (!part->look.is_negated)
        return open_nearest(d, part, why);
    rp_note_obstacle(d, part->sign, why);
    rp_note_change(d, part->extent, LITERAL(""), why);
    frame->next = part->child_count;
    frame->closer = LITERAL("");
    return LITERAL("");
}

static String open_conditional(Draft *d, const Part *part, Frame *frame) {
    const Part *test = rp_part(d->source, rp_part_body(d->source, part));
    String opener = test->kind == PART_GROUP_TEST ? rp_spell_group_test(d, test)
                    : reads_as_kind(d, LITERAL("(?(?=a)a)"), PART_CONDITIONAL) ? LITERAL("(?")
                                                                               : NO_SPELLING;
    frame->next = test->kind == PART_GROUP_TEST || !opener.text;
    if (!opener.text)
        return open_nearest(d, part, lacks(d, "such conditionals"));
    if (test->kind == PART_GROUP_TEST)
        rp_note_change(d, part->sign, opener, rp_why_respelt(d, false));
    return opener;
}

/* Gives all of a part that has no children, or else what opens it. */
static String open_part(Draft *d, Frame *frame) {
    const Part *part = rp_part(d->source, frame->id);
    switch (part->kind) {
    case PART_SYMBOL:
    case PART_CLASS:
    case PART_ANY:
        return spell_set(d, part);
    case PART_LINE_BREAK:
        return spell_line_break(d, part);
    case PART_ANCHOR:
        return rp_spell_anchor(d, frame->id);
    case PART_BACK_REFERENCE:
    case PART_CALL:
        return rp_spell_reference(d, frame->id);
    case PART_ALTERNATIVES:
        return part->child_count
                   ? LITERAL("")
                   : rp_spell_set(d, rp_wanted_exactly(d, (RangeSet){0}), NO_SPELLING);
    case PART_SEQUENCE:
    case PART_REPEAT:
        return LITERAL("");
    case PART_GROUP:
        return open_plain_group(d, part);
    case PART_CAPTURE:
        return rp_spell_capture(d, part);
    case PART_ATOMIC:
        if (!reads_as_kind(d, LITERAL("(?>a)"), PART_ATOMIC))
            return open_nearest(d, part, lacks(d, "atomic groups"));
        rp_note_change(d, part->sign, LITERAL("(?>"), rp_why_respelt(d, false));
        return LITERAL("(?>");
    case PART_LOOK:
        return open_look(d, part, frame);
    case PART_CONDITIONAL:
        return open_conditional(d, part, frame);
    case PART_INTERSECTION:
    case PART_COMPLEMENT:
    case PART_GROUP_TEST:
    case PART_DEFINITION:
    case PART_UNSUPPORTED:
        break;
    }
    rp_note_obstacle(d, part->sign, lacks(d, "such operator"));
    frame->next = part->child_count;
    return LITERAL("");
}

/* ---- The walk ---- */

static bool is_in_parentheses(const Part *part) {
    return part->kind == PART_GROUP || part->kind == PART_CAPTURE || part->kind == PART_ATOMIC ||
           part->kind == PART_LOOK || part->kind == PART_CONDITIONAL;
}

static bool enter(Writer *w, uint32_t id) {
    Draft *d = w->d;
    const Part *part = rp_part(d->source, id);
    const Frame *outer = w->frames.count ? &LAST(w->frames) : NULL;
    PartKind outer_kind = outer ? rp_part(d->source, outer->id)->kind : PART_GROUP;
    bool is_bare_union = part->kind == PART_ALTERNATIVES && outer_kind == PART_SEQUENCE;
    Frame frame = {id,
                   .closer = is_in_parentheses(part) || is_bare_union ? LITERAL(")") : LITERAL("")};
    if (outer_kind == PART_LOOK && part->kind == PART_ALTERNATIVES)
        frame.between = outer->between;
    if (part->kind != PART_SEQUENCE || part->child_count == 0 || w->at == 0)
        rp_write_gap(w, part->extent.start);
    frame.start = d->text.count;
    frame.scope_length = d->scope.count;
    frame.scope_depth = d->scope_depth;
    put(w, is_bare_union ? plain_opener(d) : LITERAL(""));
    put(w, open_part(d, &frame));
    if (part->is_spelt_out || is_in_parentheses(part))
        pass(w, part->is_spelt_out ? part->extent.end : part->sign.end);
    rp_pool_release(&d->scratch);
    return PUSH(&d->pool, w->frames, frame);
}

/* The changes inside a token that was spelt out, or a look-behind that was split, are one change.
 */
static void merge_changes(Writer *w, const Frame *frame, String why) {
    Draft *d = w->d;
    Extent extent = rp_part(d->source, frame->id)->extent;
    while (d->changes.count > 0 && LAST(d->changes).extent.start >= extent.start &&
           LAST(d->changes).extent.end <= extent.end)
        d->changes.count--;
    rp_note_change(d, extent, written_since(w, frame->start), why);
}

static void leave(Writer *w) {
    Draft *d = w->d;
    Frame frame = POP(w->frames);
    const Part *part = rp_part(d->source, frame.id);
    bool is_closed = is_in_parentheses(part);
    if (is_closed && frame.closer.length > 0 && part->extent.end > 0)
        rp_write_gap(w, part->extent.end - 1);
    put(w, frame.closer);
    /* A flag that is set in a sequence lasts to the end of the group around it. */
    if (is_closed || frame.closer.length > 0) {
        d->scope.count = frame.scope_length;
        d->scope_depth = frame.scope_depth;
    }
    if (part->kind == PART_REPEAT)
        rp_finish_repeat(w, &frame);
    pass(w, part->extent.end);
    if (part->kind == PART_LOOK && frame.between.text)
        merge_changes(w, &frame, lacks(d, "look-behind of varying length"));
    uint32_t parent = d->porter->parents[frame.id];
    if (part->is_spelt_out && (parent == NONE || !rp_part(d->source, parent)->is_spelt_out))
        merge_changes(w, &frame, LITERAL("this is short for a longer pattern"));
}

static bool step(Writer *w) {
    Frame *frame = &LAST(w->frames);
    const Part *part = rp_part(w->d->source, frame->id);
    Span children = rp_part_children(w->d->source, part);
    uint32_t i = frame->next++;
    if (i >= children.count) {
        leave(w);
        return true;
    }
    if (part->kind == PART_SEQUENCE &&
        write_halves(w, (Span){children.items + i, children.count - i})) {
        frame->next++;
        return true;
    }
    if ((part->kind == PART_ALTERNATIVES && i > 0) || (part->kind == PART_CONDITIONAL && i == 2))
        rp_write_bar(w, rp_part(w->d->source, children.items[i]),
                     frame->between.text ? frame->between : LITERAL("|"));
    else if (part->kind == PART_CONDITIONAL && i == 1)
        pass(w, rp_part(w->d->source, children.items[i])->extent.start);
    return enter(w, children.items[i]);
}

/* Lengths change where units become characters, so the source's look-behind is not the last word.
 */
static bool is_compiled(Draft *d) {
    const Pattern *result = &d->result;
    const Shape *shapes = rp_shapes_of(&d->scratch, result);
    for (uint32_t id = 0; shapes && id < result->parts.count; id++) {
        const Part *part = rp_part(result, id);
        if (part->kind == PART_LOOK && part->look.is_behind &&
            !rp_allows_behind(result->dialect->demands.behind, result, shapes,
                              rp_part_body(result, part)))
            return false;
    }
    return true;
}

static void read_result(Draft *d) {
    Extent all = {0, (uint32_t)d->source->source.length};
    d->result = (Pattern){.pool = &d->pool};
    if (!rp_read_quietly(&d->result, TEXT_OF(d->text), d->porter->asked.target_dialect,
                         d->letters.text, d->source->bytes) ||
        !is_compiled(d)) {
        rp_note_obstacle(
            d, all,
            FILL(d, "%1 can write each part, but not all of them together", rp_target_name(d)));
        d->result.parts.count = 0;
    } else if (d->result.captures != d->source->captures) {
        rp_note_obstacle(d, all,
                         FILL(d, "%1 would not number the groups alike", rp_target_name(d)));
    }
}

static bool write_all(Draft *d) {
    Writer w = {.d = d};
    /* Some flags cannot go together, and some add to the pattern. */
    if (!reads_as_kind(d, LITERAL("a"), PART_SYMBOL)) {
        d->obstacle_count = UINT32_MAX;
        d->obstacle.why = lacks(d, "such flags");
        return !rp_failed(d->pool.context);
    }
    d->over_units = d->probed.over_units;
    TRY(enter(&w, d->source->root));
    while (w.frames.count > 0)
        TRY(step(&w) && rp_tick(d->pool.context, 32));
    rp_write_gap(&w, (uint32_t)d->source->source.length);
    if (d->source->dialect->is_route) {
        d->changes.count = 0;
        rp_note_change(d, (Extent){0, (uint32_t)d->source->source.length}, TEXT_OF(d->text),
                       LITERAL("this is short for a longer pattern"));
    }
    read_result(d);
    return !rp_failed(d->pool.context);
}

Draft *rp_write_draft(const Porter *porter, FlagLetters letters, unsigned ways) {
    Draft *d;
    if (!NEW(porter->pool, d, 1))
        return NULL;
    *d = (Draft){porter, porter->source, letters, .ways = ways};
    rp_pool_init(&d->pool, porter->pool->context);
    rp_pool_init(&d->scratch, porter->pool->context);
    rp_pool_init(&d->probing, porter->pool->context);
    if (write_all(d))
        return d;
    rp_draft_free(d);
    return NULL;
}

void rp_draft_free(Draft *d) {
    if (!d)
        return;
    rp_pool_release(&d->pool);
    rp_pool_release(&d->scratch);
    rp_pool_release(&d->probing);
    rp_deallocate(d->porter->pool, d);
}
