/* Finding a pattern's scopes and branches, and what stands in the way of judging them. */
#include "lint/linter.h"

#include "base/utf8.h"
#include "syntax/regular/ways.h"

/* ---- From the parts inside ---- */

static bool is_empty(const Pattern *pattern, uint32_t id) {
    const Part *part = rp_part(pattern, rp_pattern_unwrap(pattern, id));
    return part->kind == PART_SEQUENCE && part->child_count == 0;
}

static bool fails_on_purpose(const Pattern *pattern, const Part *part, uint32_t failing_children) {
    if (part->kind == PART_SYMBOL || part->kind == PART_CLASS)
        return part->range_count == 0;
    if (part->kind == PART_ALTERNATIVES)
        return failing_children == part->child_count;
    if (part->kind == PART_LOOK && part->look.is_negated)
        return is_empty(pattern, rp_part_body(pattern, part));
    return failing_children > 0 && part->kind != PART_CONDITIONAL &&
           part->kind != PART_COMPLEMENT && (part->kind != PART_REPEAT || part->repeat.min > 0);
}

static bool is_boolean(const Part *part) {
    return part->kind == PART_INTERSECTION || part->kind == PART_COMPLEMENT;
}

static void look_inside(Linter *linter, uint32_t id) {
    const Part *part = rp_part(linter->pattern, id);
    Span children = rp_part_children(linter->pattern, part);
    Site site = {.parent = NONE, .scope = NONE, .next_branch = NONE, .toward = NONE, .cause = NONE};
    uint32_t failing = 0;
    site.has_conditions = rp_is_assertion(part) || rp_is_atomic(part) || rp_is_reference(part) ||
                          is_boolean(part) || part->kind == PART_LINE_BREAK;
    for (uint32_t i = 0; i < children.count; i++) {
        Site *child = &linter->sites[children.items[i]];
        child->parent = id;
        site.has_conditions |= child->has_conditions;
        failing += child->fails_on_purpose;
    }
    site.fails_on_purpose = fails_on_purpose(linter->pattern, part, failing);
    linter->sites[id] = site;
}

/* ---- From the parts around ---- */

static Role role_in(const Part *parent, const Part *part, const Site *site) {
    if (parent->kind == PART_LOOK || rp_is_atomic(parent))
        return SCOPE;
    if (parent->kind == PART_ALTERNATIVES && parent->child_count > 1)
        return ALTERNATIVE;
    if (parent->kind == PART_CONDITIONAL)
        return part->kind == PART_LOOK || !site->has_conditions ? NO_BRANCH : OPTIONAL;
    return parent->kind == PART_REPEAT && parent->repeat.min == 0 && site->has_conditions
               ? OPTIONAL
               : NO_BRANCH;
}

/* Engines try a look-behind in different orders. And the body of a possessive repeat is entered
 * again if a later round is required and fails. */
static bool is_unordered_in(const Part *parent, const Site *around) {
    if (parent->kind == PART_LOOK)
        return parent->look.is_behind || parent->look.backtracks;
    return around->is_unordered ||
           (parent->kind == PART_REPEAT && rp_is_atomic(parent) && parent->repeat.min > 1);
}

/* What is spelt out is not the author's, and x{0} is a way to define a group. */
static void look_around(Linter *linter, uint32_t id) {
    Site *site = &linter->sites[id];
    const Site *around = &linter->sites[site->parent];
    const Part *part = rp_part(linter->pattern, id);
    const Part *parent = rp_part(linter->pattern, site->parent);
    if (around->scope == NONE || part->is_spelt_out || is_boolean(parent) ||
        (parent->kind == PART_REPEAT && parent->repeat.max == 0))
        return;
    site->role = role_in(parent, part, site);
    site->scope = site->role == SCOPE ? id : around->scope;
    site->branch = site->role == NO_BRANCH ? around->branch : id;
    site->is_unordered = is_unordered_in(parent, around);
}

/* ---- What cannot be decided ---- */

static bool is_surrogate(uint32_t symbol) {
    return symbol >= FIRST_SURROGATE && symbol <= LAST_SURROGATE;
}

/* No text here has a lone surrogate, but an engine's may. Over units, the halves of a pair need no
 * thought as long as one of their two neighbours is in just the same sets. */
static bool minds_surrogates(const Pattern *pattern) {
    bool differs_below = false;
    bool differs_above = false;
    for (uint32_t i = 0; i < pattern->ranges.count; i++) {
        rp_range range = pattern->ranges.items[i];
        if (is_surrogate(range.first) || is_surrogate(range.last))
            return true;
        differs_below |= range.last == FIRST_SURROGATE - 1;
        differs_above |= range.first == LAST_SURROGATE + 1;
    }
    return pattern->over_units && differs_below && differs_above;
}

static void find_obstacles(Linter *linter, const Shape *shapes) {
    const Pattern *pattern = linter->pattern;
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (rp_is_reference(part))
            linter->why_no_inside = "with a reference to a group, only the whole is judged";
        if (part->kind == PART_BACK_REFERENCE && pattern->over_units &&
            (part->flags & FLAG_IGNORE_CASE))
            linter->why_no_words = "a back-reference that ignores case is judged only with u";
        if (part->kind == PART_ANCHOR && part->anchor == ANCHOR_SEARCH_START)
            linter->why_no_words = "what \\G rules out depends on where the search begins";
    }
    if (minds_surrogates(pattern))
        linter->why_no_words = "it may be meant for text with surrogates";
    linter->why_no_order = rp_why_not_modelled(pattern, shapes, false).why;
}

/* ---- The tagged pattern ---- */

static bool copy_part(Linter *linter, uint32_t id, Numbers *children) {
    Part part = *rp_part(linter->pattern, id);
    Span old = rp_part_children(linter->pattern, &part);
    Role role = linter->sites[id].role;
    children->count = 0;
    for (uint32_t i = 0; i < old.count; i++)
        TRY(PUSH(&linter->pool, *children, linter->tagged_parts[old.items[i]]));
    part.kind = part.kind == PART_CAPTURE ? PART_GROUP : part.kind;
    uint32_t copy = rp_pattern_add(&linter->tagged, part, SPAN_OF(*children));
    if (copy != NONE && (role == ALTERNATIVE || role == OPTIONAL))
        copy = rp_pattern_add(&linter->tagged, (Part){PART_CAPTURE, .capture = id + 1},
                              (Span){&copy, 1});
    linter->tagged_parts[id] = copy;
    return copy != NONE;
}

static bool tag_branches(Linter *linter) {
    const Pattern *pattern = linter->pattern;
    Pattern *tagged = &linter->tagged;
    Numbers children = {0};
    linter->tagged_dialect = *pattern->dialect;
    linter->tagged_dialect.running.rounds_clear_groups = false;
    *tagged = (Pattern){&linter->pool, &linter->tagged_dialect, pattern->bytes,
                        .ranges = pattern->ranges, .captures = pattern->parts.count};
    TRY(NEW(&linter->pool, linter->tagged_parts, pattern->parts.count));
    for (uint32_t id = 0; id < pattern->parts.count; id++)
        TRY(copy_part(linter, id, &children));
    tagged->root = linter->tagged_parts[pattern->root];
    const Shape *shapes = rp_shapes_of(&linter->pool, tagged);
    TRY(shapes);
    linter->tagged_shapes = rp_can_be_compiled(tagged, shapes) ? shapes : NULL;
    return true;
}

bool rp_survey_branches(Linter *linter) {
    const Pattern *pattern = linter->pattern;
    uint32_t root = pattern->root;
    const Shape *shapes = rp_shapes_of(&linter->pool, pattern);
    TRY(shapes && NEW(&linter->pool, linter->sites, pattern->parts.count));
    Site *sites = linter->sites;
    for (uint32_t id = 0; id < pattern->parts.count; id++)
        look_inside(linter, id);
    sites[root].role = SCOPE;
    sites[root].scope = sites[root].branch = root;
    sites[root].is_unordered = pattern->dialect->running.empty_round == EMPTY_ROUND_UNORDERED ||
                               pattern->dialect->brings_alphabet;
    for (uint32_t id = root; id-- > 0;)
        if (sites[id].parent != NONE)
            look_around(linter, id);
    for (uint32_t id = 0; id < root; id++) {
        if (sites[id].role == ALTERNATIVE || sites[id].role == OPTIONAL) {
            sites[id].next_branch = sites[sites[id].scope].next_branch;
            sites[sites[id].scope].next_branch = id;
        }
    }
    find_obstacles(linter, shapes);
    return tag_branches(linter);
}
