/* Asking the target's reader what a spelling means, and keeping the record of a draft. */
#include "port/draft.h"

#include <stdio.h>

String rp_fill(Pool *pool, const char *form, const String *values) {
    Text text = {0};
    for (; *form; form++) {
        String piece = {form, 1};
        if (form[0] == '%' && rp_is_digit(form[1]))
            piece = values[*++form - '1'];
        if (!piece.text || !rp_text_append(pool, &text, piece.text, piece.length))
            return NO_SPELLING;
    }
    return PUSH(pool, text, '\0') ? (String){text.items, text.count - 1} : NO_SPELLING;
}

String rp_number_text(Draft *d, const char *format, uint32_t number) {
    char decimal[16];
    char two[16];
    char four[16];
    char eight[16];
    (void)snprintf(decimal, sizeof decimal, "%u", (unsigned)number);
    (void)snprintf(two, sizeof two, "%02X", (unsigned)number);
    (void)snprintf(four, sizeof four, "%04X", (unsigned)number);
    (void)snprintf(eight, sizeof eight, "%08X", (unsigned)number);
    return FILL(d, format, rp_string_of(decimal), rp_string_of(two), rp_string_of(four),
                rp_string_of(eight));
}

/* A limit with a place is one of the reader's, such as that on counts, and not time or memory. */
static bool is_about_the_text(const rp_error *error) {
    return error->kind == RP_ERROR_SYNTAX || error->kind == RP_ERROR_UNSUPPORTED ||
           error->kind == RP_ERROR_USAGE ||
           (error->kind == RP_ERROR_LIMIT && error->offset != RP_NO_OFFSET);
}

bool rp_read_quietly(Pattern *pattern, String text, rp_dialect dialect, const char *flags,
                     bool bytes) {
    rp_context *context = pattern->pool->context;
    rp_syntax syntax = {
        .dialect = dialect, .bytes = bytes, .flags = flags, .flags_length = strlen(flags)};
    if (!text.text || rp_failed(context))
        return false;
    void (*warn)(void *, const rp_error *) = context->options.warn;
    context->options.warn = NULL;
    bool is_read = rp_read_pattern(pattern, rp_place_of(text, 0), &syntax, NULL);
    context->options.warn = warn;
    if (is_about_the_text(&context->report.error))
        rp_recover(context);
    return is_read && !pattern->refusal.why && !pattern->is_too_new;
}

static bool is_spurned(const Dialect *target, String text) {
    for (const char *at = target->demands.spurned; at && *at; at = strchr(at, ' ') + 1)
        if (text.length >= strcspn(at, " ") && memcmp(text.text, at, strcspn(at, " ")) == 0)
            return true;
    return false;
}

const Part *rp_probe(Draft *d, String text) {
    Pool *pool = &d->probing;
    Text whole = {0};
    rp_pool_release(pool);
    d->probed = (Pattern){.pool = pool};
    bool ok = text.text && !is_spurned(d->porter->target, text) &&
              rp_text_append(pool, &whole, d->scope.items, d->scope.count) &&
              rp_text_append(pool, &whole, text.text, text.length);
    for (uint32_t i = 0; ok && i < d->scope_depth; i++)
        ok = PUSH(pool, whole, ')');
    if (!ok || !rp_read_quietly(&d->probed, TEXT_OF(whole), d->porter->asked.target_dialect,
                                d->letters.text, d->source->bytes))
        return NULL;
    const Part *part = rp_part(&d->probed, d->probed.root);
    while (part->kind == PART_GROUP)
        part = rp_part(&d->probed, rp_part_body(&d->probed, part));
    return part;
}

String rp_own_text(const Draft *d, const Part *part, Extent extent) {
    return part->is_spelt_out || (d->ways & WAY_AFRESH) ? NO_SPELLING
                                                        : rp_pattern_text(d->source, extent);
}

void rp_note_change(Draft *d, Extent extent, String after, String reason) {
    if (after.text && reason.text && !rp_same_text(after, rp_pattern_text(d->source, extent)))
        (void)PUSH(&d->pool, d->changes, (Change){extent, after, reason});
}

void rp_note_obstacle(Draft *d, Extent extent, String why) {
    if (d->obstacle_count++ == 0)
        d->obstacle = (Obstacle){why, extent};
}

String rp_why_respelt(Draft *d, bool is_read) {
    if (d->ways & WAY_AFRESH)
        return FILL(d, "with the source's own spellings, %1 behaved differently",
                    rp_target_name(d));
    return FILL(d, is_read ? "%1 reads this differently" : "%1 does not take this",
                rp_target_name(d));
}

Change *rp_known_spelling(Draft *d, const Part *part, uint32_t variant) {
    RangeSet set = rp_part_set(d->source, part);
    uint32_t facts[] = {variant,     part->kind,
                        part->flags, part->kind == PART_ANCHOR ? part->anchor : 0,
                        set.count,   d->scope.count};
    String key = rp_fill(
        &d->scratch, "%1%2%3%4",
        (String[]){{(const char *)facts, sizeof facts},
                   {set.count ? (const char *)set.items : "", set.count * sizeof *set.items},
                   TEXT_OF(d->scope),
                   rp_pattern_text(d->source, part->extent)});
    uint32_t id;
    if (!key.text || !rp_names_add(&d->pool, &d->tokens, key, &id) ||
        (id == d->spellings.count && !PUSH(&d->pool, d->spellings, (Change){0})))
        return NULL;
    return &d->spellings.items[id];
}
