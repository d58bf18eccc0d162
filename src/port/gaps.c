/* What lies between parts, such as a comment or (?i). It is copied if the target skips it too. A
 * flag that is lost does no harm, since each part is then spelt to mean the same without it. */
#include "port/writer.h"

static bool sets_flags(String gap) {
    for (size_t i = 0; i + 2 < gap.length; i++)
        if (gap.text[i] == '(' && gap.text[i + 1] == '?' && gap.text[i + 2] != '#')
            return true;
    return false;
}

static bool is_skipped(Draft *d, String gap, bool is_leading) {
    const Part *part = rp_probe(d, FILL(d, is_leading ? "%1(?:a)" : "a%1(?:a)", gap));
    if (!part)
        return false;
    return is_leading
               ? part->kind == PART_SYMBOL
               : part->kind == PART_SEQUENCE && part->child_count == 2 &&
                     rp_part(&d->probed, rp_part_body(&d->probed, part))->kind == PART_SYMBOL;
}

/* In a sequence, (?i) can become a group that lasts to the end of it. */
static String as_group(Writer *w, String gap) {
    Draft *d = w->d;
    if (w->frames.count == 0 || rp_part(d->source, LAST(w->frames).id)->kind != PART_SEQUENCE ||
        !rp_string_starts(gap, "(?") || gap.text[gap.length - 1] != ')')
        return LITERAL("");
    String opener = FILL(d, "%1:", {gap.text, gap.length - 1});
    if (!reads_as_kind(d, FILL(d, "%1a)", opener), PART_SYMBOL))
        return LITERAL("");
    widen_scope(d, opener, 1);
    LAST(w->frames).closer = FILL(d, ")%1", LAST(w->frames).closer);
    return opener;
}

/* What stands between \Q and \E is written with escapes of its own. */
static void drop_quoting(Writer *w, uint32_t end) {
    for (; w->at + 2 <= end; w->at += 2) {
        Extent extent = {w->at, w->at + 2};
        if (!rp_string_is_among(rp_pattern_text(w->d->source, extent), "\\Q \\E "))
            return;
        rp_note_change(w->d, extent, LITERAL(""), LITERAL("each character is escaped instead"));
    }
}

void rp_write_gap(Writer *w, uint32_t end) {
    Draft *d = w->d;
    drop_quoting(w, end);
    if (end <= w->at)
        return;
    Extent extent = {w->at, end};
    String gap = rp_pattern_text(d->source, extent);
    bool is_leading = w->at == 0;
    bool is_afresh = d->ways & WAY_AFRESH;
    w->at = end;
    if (!is_afresh && is_skipped(d, gap, is_leading && d->scope.count == 0)) {
        put(w, gap);
        if (sets_flags(gap))
            widen_scope(d, gap, 0);
        return;
    }
    String after = is_leading || is_afresh ? LITERAL("") : as_group(w, gap);
    put(w, after);
    if (rp_string_trim(gap).length > 0 && !is_afresh)
        rp_note_change(
            d, extent, after,
            FILL(d, sets_flags(gap) ? "%1 cannot set these flags here" : "%1 would not skip this",
                 rp_target_name(d)));
}

/* The bar is found by trying each one in the gap, since a comment may have one too. */
void rp_write_bar(Writer *w, const Part *next, String bar) {
    String gap = w->at < next->extent.start && !next->is_spelt_out
                     ? rp_pattern_text(w->d->source, (Extent){w->at, next->extent.start})
                     : LITERAL("");
    bool in_comment = false;
    for (uint32_t i = 0; i < gap.length; i++) {
        in_comment = gap.text[i] == '#' ? true : in_comment && !rp_is_one_of(gap.text[i], "\n)");
        if (gap.text[i] == '|' && !in_comment) {
            rp_write_gap(w, w->at + i);
            w->at++;
            break;
        }
    }
    put(w, bar);
}
