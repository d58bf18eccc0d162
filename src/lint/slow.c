/* The rule about growth. Finding it is rp_cost's work; this is what comes before and after. */
#include "lint/lint.h"

#include "base/text.h"
#include "syntax/roots.h"

#include <stdio.h>

static bool may_be_slow(const Pattern *pattern) {
    for (uint32_t id = 0; id < pattern->parts.count; id++) {
        const Part *part = rp_part(pattern, id);
        if (part->kind == PART_CALL || (part->kind == PART_REPEAT && part->repeat.max == UNBOUNDED))
            return true;
    }
    return false;
}

/* A pattern that matches nothing has to be rewritten anyway. */
static bool is_worth_costing(const Flaws *flaws, const Pattern *pattern) {
    bool is_empty = flaws->list.count > 0 && flaws->list.items[0]->rule == RP_LINT_MATCHES_NOTHING;
    return rp_wants_rule(flaws, RP_LINT_SLOW) && !is_empty && may_be_slow(pattern);
}

bool rp_prepare_costing(Flaws *flaws, const Pattern *pattern, const rp_syntax *syntax) {
    rp_language *language = flaws->operand;
    const rp_syntax mode = flaws->how.lexer ? (rp_syntax){.start = true} : *syntax;
    Lowered lowered;
    if (!is_worth_costing(flaws, pattern))
        return true;
    language->tree.pool = &language->handle.pool;
    language->bytes = pattern->bytes;
    language->brings_alphabet = pattern->dialect->brings_alphabet;
    rp_set_mode(language, &mode);
    TRY(rp_lower_pattern(&language->tree, pattern, (Span){0}, &lowered));
    if (lowered.refusal.why)
        return rp_note_gap(flaws, RP_ERROR_UNSUPPORTED, lowered.refusal.why);
    language->root = rp_root_in_mode(&lowered, &mode);
    language->node_of_part = lowered.nodes;
    language->pattern = pattern;
    return true;
}

/* ---- The flaw ---- */

typedef struct Recipe {
    char text[300];
} Recipe;

static void add_piece(Recipe *recipe, const rp_word *word, const char *times) {
    size_t used = strlen(recipe->text);
    if (word->length > 0)
        (void)snprintf(recipe->text + used, sizeof recipe->text - used, "%s%s%s", used ? " + " : "",
                       rp_excerpt_of(rp_string_of(word->quoted)).text, times);
}

static Recipe recipe_of(const rp_cost_report *cost) {
    Recipe recipe = {""};
    for (size_t i = 0; i < cost->part_count; i++) {
        add_piece(&recipe, cost->parts[i].prefix, "");
        add_piece(&recipe, cost->parts[i].pump, " * n");
    }
    add_piece(&recipe, cost->suffix, "");
    return recipe;
}

static Extent span_of_rivals(const rp_cost_report *cost) {
    Extent span = {cost->rival_count ? UINT32_MAX : 0, 0};
    for (const rp_extent *rival = cost->rivals; rival < cost->rivals + cost->rival_count; rival++) {
        span.start = rival->start < span.start ? (uint32_t)rival->start : span.start;
        span.end = rival->end > span.end ? (uint32_t)rival->end : span.end;
    }
    return span;
}

bool rp_tell_of_cost(Flaws *flaws, const rp_cost_report *cost) {
    char growth[32] = "exponential";
    if (cost->growth == RP_GROWTH_LINEAR)
        return true;
    if (cost->growth == RP_GROWTH_UNKNOWN)
        return rp_note_gap(flaws, RP_ERROR_LIMIT, cost->why_unknown);
    if (cost->growth == RP_GROWTH_POLYNOMIAL)
        (void)snprintf(growth, sizeof growth, "n^%zu", cost->degree);
    rp_flaw *flaw =
        rp_add_flaw(flaws, RP_LINT_SLOW, span_of_rivals(cost), "%s takes %s time on %s",
                    cost->search_competes ? "a search" : "matching", growth, recipe_of(cost).text);
    if (flaw)
        flaw->cost = cost;
    return flaw != NULL;
}
