/* Spelling what opens a capture, and the parts that mention one. */
#include "port/draft.h"

static String name_of(const Pattern *pattern, uint32_t group) {
    uint32_t name =
        group < pattern->name_of_group.count ? pattern->name_of_group.items[group] : NONE;
    return name == NONE ? NO_SPELLING : rp_names_get(&pattern->names, name);
}

/* ---- Captures ---- */

static bool opens_capture(Draft *d, String opener, String name) {
    const Part *part = rp_probe(d, FILL(d, "%1a)", opener));
    return part && part->kind == PART_CAPTURE && rp_same_text(name_of(&d->probed, 1), name);
}

static String named_opener(Draft *d, String name) {
    static const char *const forms[] = {"(?<%1>", "(?P<%1>"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (opens_capture(d, FILL(d, forms[i], name), name))
            return FILL(d, forms[i], name);
    return NO_SPELLING;
}

/* For a target that allows only ASCII letters and digits: first_name becomes firstName. */
static String plain_name(Draft *d, String name) {
    Text plain = {0};
    for (size_t i = 0; i < name.length; i++) {
        char letter = name.text[i];
        if (plain.count > 0 && !rp_is_alnum(name.text[i - 1]) && letter >= 'a' && letter <= 'z')
            letter -= 'a' - 'A';
        if (rp_is_letter(letter) || (plain.count > 0 && rp_is_digit(letter)))
            (void)PUSH(&d->pool, plain, letter);
    }
    return TEXT_OF(plain);
}

/* The name that a group has in the draft, if any. */
static String name_in_draft(Draft *d, uint32_t group) {
    String name = name_of(d->source, group);
    if (!name.text || (d->ways & WAY_UNNAMED))
        return NO_SPELLING;
    if (named_opener(d, name).text)
        return name;
    name = plain_name(d, name);
    return named_opener(d, name).text ? name : NO_SPELLING;
}

String rp_spell_capture(Draft *d, const Part *part) {
    String old_name = name_of(d->source, part->capture);
    String name = name_in_draft(d, part->capture);
    String own = rp_own_text(d, part, part->sign);
    if (opens_capture(d, own, name))
        return own;
    String opener = name.text ? named_opener(d, name) : LITERAL("(");
    const char *why = "%1 names a group in another way";
    if (!rp_same_text(name, old_name))
        why = name.text ? "%1 does not allow this name"
                        : "with the names as they are, %1 would not number the groups alike";
    rp_note_change(d, part->sign, opener, FILL(d, why, rp_target_name(d)));
    return opener;
}

/* ---- References ---- */

/* Reads the text after the group that it should mention. Gives the part that does, or NULL. */
static const Part *probe_mention(Draft *d, String text, PartKind kind, uint32_t group) {
    String name = name_in_draft(d, group);
    Text groups = {0};
    for (uint32_t i = 1; i < group; i++) {
        String other = name.text ? named_opener(d, rp_number_text(d, "zz%1", i)) : LITERAL("(");
        other = FILL(d, "%1a)", other);
        if (!rp_text_append(&d->pool, &groups, other.text, other.length))
            return NULL;
    }
    String opener = name.text ? named_opener(d, name) : LITERAL("(");
    if (!rp_probe(d, FILL(d, "%1%2a)%3", TEXT_OF(groups), opener, text)))
        return NULL;
    for (uint32_t id = 0; id < d->probed.parts.count; id++) {
        const Part *part = rp_part(&d->probed, id);
        if (part->kind == kind && part->reference.group == group)
            return part;
    }
    return NULL;
}

/* In the forms, %1 is the name and %2 the number. They end with NULL. */
static String spell_mention(Draft *d, const Part *part, PartKind kind, const char *const *forms) {
    uint32_t group = part->reference.group;
    String name = part->reference.name == NONE ? NO_SPELLING : name_in_draft(d, group);
    for (; *forms; forms++) {
        String text = FILL(d, *forms, name, rp_number_text(d, "%1", group));
        if (probe_mention(d, kind == PART_GROUP_TEST ? FILL(d, "%1a)", text) : text, kind, group))
            return text;
    }
    return NO_SPELLING;
}

String rp_spell_group_test(Draft *d, const Part *reference) {
    static const char *const forms[] = {"(?(<%1>)", "(?(%1)", "(?(%2)", "(?(DEFINE)", NULL};
    return spell_mention(d, reference, PART_GROUP_TEST, forms);
}

bool rp_passes_on_captures(const Part *part) {
    return part->kind == PART_SEQUENCE || part->kind == PART_GROUP || part->kind == PART_CAPTURE ||
           part->kind == PART_ATOMIC || (part->kind == PART_LOOK && !part->look.is_negated) ||
           (part->kind == PART_REPEAT && part->repeat.min > 0);
}

/* Is the group sure to have captured, in this very round of any loop, when the reference is met? */
static bool is_surely_set(const Draft *d, uint32_t reference) {
    const Pattern *source = d->source;
    const uint32_t *parents = d->porter->parents;
    uint32_t group = rp_part(source, reference)->reference.group;
    uint32_t at = 0;
    while (at < reference &&
           (rp_part(source, at)->kind != PART_CAPTURE || rp_part(source, at)->capture != group))
        at++;
    if (!rp_tick(d->pool.context, at) || at == reference ||
        d->porter->shapes[reference].is_leftwards)
        return false;
    /* The first part above the group that is numbered after the reference holds both. */
    while (at < reference && rp_passes_on_captures(rp_part(source, at)))
        at = parents[at];
    return at > reference && at != NONE && rp_part(source, at)->kind == PART_SEQUENCE;
}

static String mind_case(Draft *d, const Part *part, String text) {
    const Part *read = probe_mention(d, text, part->kind, part->reference.group);
    if (!read || !((read->flags ^ part->flags) & FLAG_IGNORE_CASE))
        return text;
    text = FILL(d, part->flags & FLAG_IGNORE_CASE ? "(?i:%1)" : "(?-i:%1)", text);
    return probe_mention(d, text, part->kind, part->reference.group) ? text : NO_SPELLING;
}

static String mind_unset_group(Draft *d, uint32_t id, String text, String *why) {
    const Part *part = rp_part(d->source, id);
    bool is_empty = d->source->dialect->running.unset_group_is_empty;
    if (!text.text || is_empty == d->porter->target->running.unset_group_is_empty ||
        is_surely_set(d, id))
        return text;
    *why = FILL(d, "in %1 a reference to a group that is unset %2", rp_target_name(d),
                is_empty ? LITERAL("fails") : LITERAL("matches the empty text"));
    String guarded = is_empty ? FILL(d, "%1%2)", rp_spell_group_test(d, part), text) : NO_SPELLING;
    if (!guarded.text)
        rp_note_obstacle(d, part->extent, *why);
    return guarded.text ? guarded : text;
}

static bool is_before_digit(const Draft *d, const Part *part) {
    uint32_t next = (uint32_t)(part - d->source->parts.items) + 1;
    return next < d->source->parts.count && rp_part(d->source, next)->kind == PART_SYMBOL &&
           rp_is_digit(rp_part(d->source, next)->symbol);
}

String rp_spell_reference(Draft *d, uint32_t id) {
    static const char *const references[] = {"\\k<%1>", "(?P=%1)", "\\%2", "\\g{%2}", NULL};
    static const char *const calls[] = {"(?&%1)", "\\g<%1>", "(?%2)", "\\g<%2>", NULL};
    const Part *part = rp_part(d->source, id);
    bool is_call = part->kind == PART_CALL;
    String text = rp_own_text(d, part, part->extent);
    String why = rp_why_respelt(d, true);
    if (!probe_mention(d, text, part->kind, part->reference.group)) {
        text = spell_mention(d, part, part->kind, is_call ? calls : references);
        why = FILL(d, "%1 mentions a group in another way", rp_target_name(d));
    }
    if (text.text && rp_is_digit(text.text[text.length - 1]) && is_before_digit(d, part))
        text = FILL(d, "(?:%1)", text);
    if (!is_call)
        text = mind_unset_group(d, id, mind_case(d, part, text), &why);
    if (!text.text)
        rp_note_obstacle(d, part->extent,
                         FILL(d,
                              is_call ? "%1 cannot call a group" : "%1 has no such back-reference",
                              rp_target_name(d)));
    rp_note_change(d, part->extent, text, why);
    return text.text ? text : LITERAL("");
}
