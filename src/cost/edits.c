/* Guesses at a fix, as edits of the pattern's text. They need not be right, or even be patterns of
 * the dialect, because fix.c tries each one. */
#include "base/text.h"
#include "cost/cost.h"

typedef enum Target {
    LOOP,       /* replaces a loop that competes, or one inside it */
    RESTARTED,  /* the same, if the search competes */
    LEAD,       /* then also, goes before what leads up to the loop */
    ALTERNATIVE /* replaces a later alternative in such a loop */
} Target;

/* In a template, these letters stand for pieces of the pattern. No escape has them.
 *
 *   R  the target            B  its body, or all of an alternative
 *   Q  its quantifier        Z  ? if it is lazy
 *   U  B without captures    C  what follows [^ in B; the edit is dropped if B is no such class
 *   P  what leads up to the loop, or the alternative before, without captures
 *   F  the first symbol or class of P */
static const struct {
    Target target;
    const char *template;
} edits[] = {
    /* A repeat that adds nothing. */
    {LOOP, "B"},
    {LOOP, ""},
    {LOOP, "B?Z"},
    /* One that need not give back what it took. */
    {LOOP, "R+"},
    {LOOP, "(?>R)"},
    {LOOP, "R(?!U)"},
    {LOOP, "(?>B)Q"},
    /* Alternatives that overlap. */
    {ALTERNATIVE, "[^FC"},
    {ALTERNATIVE, "(?!P)R"},
    /* A start in the middle of a run fails if the one before it did. */
    {RESTARTED, "(?<!U)R"},
    {LEAD, "(?<!U)"},
    {RESTARTED, "(?:\\G|(?<!U))R"},
    {LEAD, "(?:\\G|(?<!U))"},
    /* A loop can stop where a later start would take over. */
    {RESTARTED, "[^FCQ"},
    {RESTARTED, "(?:(?!P)B)Q"},
    {RESTARTED, "U(?:(?!PU)B)*Z"},
    {RESTARTED, "(?:(?!$)B)Q"},
};

typedef struct Editor {
    Pool *pool;
    const Pattern *pattern;
    const uint32_t *parents;
    uint32_t *opener_ends; /* for each byte, the end of the sign of a capture that starts there */
    Text text;

    /* Of the target. */
    const Part *target;
    Extent body;
    Numbers lead; /* the parts of P, the last first */
} Editor;

static bool put(Editor *e, Extent extent) {
    String text = rp_pattern_text(e->pattern, extent);
    return rp_text_append(e->pool, &e->text, text.text, text.length);
}

static bool put_without_captures(Editor *e, uint32_t id) {
    const Part *part = rp_part(e->pattern, rp_pattern_unwrap(e->pattern, id));
    Extent extent = (part->child_count ? rp_part(e->pattern, id) : part)->extent;
    for (uint32_t at = extent.start; at < extent.end;
         at = e->opener_ends[at] ? e->opener_ends[at] : at + 1)
        TRY(e->opener_ends[at] ? rp_text_append(e->pool, &e->text, "(?:", 3)
                               : put(e, (Extent){at, at + 1}));
    return true;
}

static bool put_lead(Editor *e) {
    for (uint32_t i = e->lead.count; i-- > 0;)
        TRY(put_without_captures(e, e->lead.items[i]));
    return true;
}

/* As it would stand in brackets. */
static bool put_first_of_lead(Editor *e) {
    const Part *part = rp_part(e->pattern, LAST(e->lead));
    while (part->child_count)
        part = rp_part(e->pattern, rp_part_body(e->pattern, part));
    bool has_brackets = rp_string_starts(rp_pattern_text(e->pattern, part->extent), "[");
    return put(e, (Extent){part->extent.start + has_brackets, part->extent.end - has_brackets});
}

static bool put_piece(Editor *e, char letter, bool is_loop) {
    const Part *target = e->target;
    switch (letter) {
    case 'R':
        return put(e, target->extent);
    case 'B':
        return put(e, e->body);
    case 'C':
        return put(e, (Extent){e->body.start + 2, e->body.end});
    case 'Q':
        return put(e, target->sign);
    case 'Z':
        return !is_loop || target->repeat.greed != LAZY || PUSH(e->pool, e->text, '?');
    case 'U':
        return put_without_captures(e, rp_part_body(e->pattern, target));
    case 'P':
        return put_lead(e);
    case 'F':
        return put_first_of_lead(e);
    default:
        return PUSH(e->pool, e->text, letter);
    }
}

static bool add_edit(Editor *e, Target kind, const char *template, Names *texts) {
    Extent replaced = e->target->extent;
    uint32_t id;
    if ((e->lead.count == 0 && (kind == LEAD || strpbrk(template, "PF"))) ||
        (strchr(template, 'C') && !rp_string_starts(rp_pattern_text(e->pattern, e->body), "[^")))
        return true;
    if (kind == LEAD)
        replaced.start = replaced.end = rp_part(e->pattern, LAST(e->lead))->extent.start;
    e->text.count = 0;
    TRY(put(e, (Extent){0, replaced.start}));
    for (; *template; template ++)
        TRY(put_piece(e, *template, kind != ALTERNATIVE));
    TRY(put(e, (Extent){replaced.end, (uint32_t)e->pattern->source.length}) &&
        RESERVE(e->pool, e->text, 1));
    return rp_tick(e->pool->context, e->text.count) &&
           rp_names_add(e->pool, texts, (String){e->text.items, e->text.count}, &id);
}

/* The parts before this one in the sequences around it; or else the alternative before it. */
static bool find_lead(Editor *e, uint32_t id, bool is_loop) {
    e->lead.count = 0;
    for (uint32_t parent; (parent = e->parents[id]) != NONE; id = parent) {
        const Part *around = rp_part(e->pattern, parent);
        Span children = rp_part_children(e->pattern, around);
        uint32_t at = 0;
        while (children.items[at] != id)
            at++;
        if (!is_loop)
            return at == 0 || PUSH(e->pool, e->lead, children.items[at - 1]);
        while (around->kind == PART_SEQUENCE && at > 0)
            TRY(PUSH(e->pool, e->lead, children.items[--at]));
    }
    return true;
}

static bool edit_part(Editor *e, uint32_t id, bool is_loop, bool search_competes, Names *texts) {
    e->target = rp_part(e->pattern, id);
    e->body = rp_part(e->pattern, is_loop ? rp_part_body(e->pattern, e->target) : id)->extent;
    TRY(find_lead(e, id, is_loop));
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        Target kind = edits[i].target;
        if (is_loop ? kind == LOOP || (kind != ALTERNATIVE && search_competes)
                    : kind == ALTERNATIVE)
            TRY(add_edit(e, kind, edits[i].template, texts));
    }
    return true;
}

static bool is_in_rival(const Editor *e, const Cost *cost, uint32_t id) {
    while (id != NONE && !rp_sorted_has(SPAN_OF(cost->rivals), id))
        id = e->parents[id];
    return id != NONE;
}

bool rp_suggest_edits(Pool *pool, const Pattern *pattern, const Cost *cost, Names *texts) {
    Editor e = {pool, pattern, .parents = rp_parents_of(pool, pattern)};
    TRY(e.parents && NEW_ZEROED(pool, e.opener_ends, pattern->source.length + 1));
    for (const Part *part = pattern->parts.items; part <= &LAST(pattern->parts); part++)
        if (part->kind == PART_CAPTURE && part->sign.start < part->sign.end)
            e.opener_ends[part->sign.start] = part->sign.end;
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->is_spelt_out || !is_in_rival(&e, cost, id))
            continue;
        TRY(!rp_is_loop(part) || edit_part(&e, id, true, cost->search_competes, texts));
        if (cost->degree == EXPONENTIAL && e.parents[id] != NONE &&
            rp_part(pattern, e.parents[id])->kind == PART_ALTERNATIVES)
            TRY(edit_part(&e, id, false, false, texts));
    }
    return true;
}
