/* A .rules file reads patterns that were often written for a backtracking engine, but takes the
 * longest match, and has & and ~ as operators. These warn where that changes what a pattern does.
 */
#include "rules/reader.h"

#include "syntax/doubts.h"

/* Does the part start with a character, as text does, and not with a class, a group or a ~? */
static bool starts_with_text(const Pattern *pattern, uint32_t id) {
    const Part *part = rp_part(pattern, id);
    while ((part->kind == PART_SEQUENCE && part->child_count > 0) || part->kind == PART_REPEAT)
        part = rp_part(pattern, rp_part_body(pattern, part));
    return part->kind == PART_SYMBOL;
}

static bool is_all_text(const Pattern *pattern, uint32_t id) {
    Span factors = rp_pattern_factors(pattern, &id);
    for (uint32_t i = 0; i < factors.count; i++)
        if (rp_part(pattern, factors.items[i])->kind != PART_SYMBOL)
            return false;
    return true;
}

static bool ends_with_text(const Pattern *pattern, uint32_t id) {
    Span factors = rp_pattern_factors(pattern, &id);
    return factors.count > 0 &&
           rp_part(pattern, factors.items[factors.count - 1])->kind == PART_SYMBOL;
}

/* Where the part has an & or ~ that seems to be meant as a character, or NONE. Nobody intersects
 * with one word, or takes the complement of one symbol. */
static uint32_t find_textual_operator(const Pattern *pattern, const Part *part) {
    Span children = rp_part_children(pattern, part);
    if (part->kind == PART_COMPLEMENT) {
        PartKind inner = rp_part(pattern, children.items[0])->kind;
        return inner == PART_SYMBOL || inner == PART_CLASS ? part->extent.start : NONE;
    }
    for (uint32_t i = 1; part->kind == PART_INTERSECTION && i < children.count; i++) {
        uint32_t left = children.items[i - 1];
        uint32_t right = children.items[i];
        const Part *first = rp_part(pattern, rp_pattern_factors(pattern, &right).count
                                                 ? rp_pattern_factors(pattern, &right).items[0]
                                                 : right);
        bool is_complemented =
            rp_part(pattern, right)->kind == PART_COMPLEMENT || first->kind == PART_COMPLEMENT;
        if (!is_complemented &&
            (is_all_text(pattern, left) || is_all_text(pattern, right) ||
             (starts_with_text(pattern, right) &&
              (ends_with_text(pattern, left) || starts_with_text(pattern, left)))))
            return rp_part(pattern, left)->extent.end;
    }
    return NONE;
}

void rp_doubt_rule(const Pattern *pattern, bool is_scanner) {
    rp_context *context = pattern->pool->context;
    if (!rp_wants_warnings(context) || pattern->dialect->printing.notation == NOTATION_TEXTBOOK)
        return;
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        uint32_t at = find_textual_operator(pattern, part);
        if (at != NONE) {
            char sign = part->kind == PART_COMPLEMENT ? '~' : '&';
            rp_warn_at(context, "boolean-operator", rp_pattern_place(pattern, (Extent){at, at + 1}),
                       "in a .rules file %c is %s; write \\%c for the character", sign,
                       sign == '~' ? "complement" : "intersection", sign);
            return;
        }
        if (is_scanner && part->kind == PART_REPEAT && part->repeat.greed == LAZY &&
            part->repeat.min < part->repeat.max) {
            rp_warn_at(context, "lazy-in-scanner", rp_pattern_place(pattern, part->sign),
                       "a scanner takes the longest match, so this repeat is not lazy; to stop at "
                       "the first END, write ~((?s).*END.*)END or a negated class");
            return;
        }
    }
}
