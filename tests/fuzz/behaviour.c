/* find against diff, and so against the interpreter, from which diff has its matches. */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

/* For `spell`. JavaScript has all but the last three. */
static const char *const shapes[] = {
    "a",      "b",       ".",      "[ab]",    "",         "^",        "$",         "\\b",
    "😀",      "%%",      "%%",     "(?:%|%)", "(%|%)",    "(%)",      "(?:%)*",    "(%)+",
    "(?:%)?", "(?:%)*?", "(%)+?",  "(?:%)??", "(?:%){2}", "(%){0,2}", "(?:%){2,}", "(?=%)",
    "(?!%)",  "(?<=%)",  "(?<!%)", "(?>%)",   "(?:%)*+",  "(?:%)?+"};
enum { ALL_SHAPES = sizeof shapes / sizeof *shapes, JAVASCRIPT_SHAPES = ALL_SHAPES - 3 };

static bool same_group(const rp_found *a, const rp_found *b, size_t i) {
    static const rp_group unset = {0};
    const rp_group *x = i < a->group_count ? &a->groups[i] : &unset;
    const rp_group *y = i < b->group_count ? &b->groups[i] : &unset;
    return !x->text == !y->text && x->start == y->start && x->end == y->end &&
           x->starts_inside == y->starts_inside && x->ends_inside == y->ends_inside;
}

static bool same_groups(const rp_found *a, const rp_found *b) {
    for (size_t i = 0; i < a->group_count || i < b->group_count; i++)
        if (!same_group(a, b, i))
            return false;
    return true;
}

static void check_witness(Trial *t, rp_language *const sides[2], const rp_diff_report *report) {
    const rp_word *witness = report->witness;
    for (int i = 0; i < 2; i++) {
        rp_found *found;
        if (finishes(t, rp_find(t->context, sides[i], witness->text, witness->length, report->start,
                                NULL, &found)))
            PROMISE(same_groups(found, i ? report->right : report->left));
    }
}

/* They agree on a random text, if it is shorter than any on which they are said to differ. */
static void check_some_text(Trial *t, rp_language *const sides[2], const rp_diff_report *report) {
    static const Bytes letters[] = {{"a", 1}, {"a", 1}, {"b", 1}, {"\n", 1}, {"😀", 4}};
    unsigned length = roll(t, 7);
    if (report->witness && (!report->shortest || length >= report->witness->symbol_count))
        return;
    size_t start = t->syntax.search ? roll(t, length + 1) : 0;
    Bytes text = {0};
    rp_found *found[2];
    for (unsigned i = 0; i < length; i++) {
        Bytes letter = letters[roll(t, sizeof letters / sizeof *letters)];
        append(&text, letter.data, letter.length);
    }
    if (finishes(t,
                 rp_find(t->context, sides[0], text.data, text.length, start, NULL, &found[0])) &&
        finishes(t, rp_find(t->context, sides[1], text.data, text.length, start, NULL, &found[1])))
        PROMISE(same_groups(found[0], found[1]));
    free(text.data);
}

/* The patterns differ only in their middles, since unrelated ones are told apart at once. */
static bool parse_pair(Trial *t, rp_language *sides[2]) {
    static const char *const dialects[] = {"pcre", "python", "js", "javascript"};
    Bytes parts[4] = {{0}};
    unsigned dialect = roll(t, 4);
    bool is_read = true;
    t->length = t->length < 32 ? t->length : 32;
    for (int i = 0; i < 4; i++)
        spell(t, shapes, dialect < 2 ? ALL_SHAPES : JAVASCRIPT_SHAPES, &parts[i]);
    for (int i = 0; i < 2; i++) {
        const char *name = dialects[i && roll(t, 4) == 0 ? dialect ^ 1 : dialect];
        Bytes text = {0};
        append(&text, parts[2].data, parts[2].length);
        append(&text, parts[i].data, parts[i].length);
        append(&text, parts[3].data, parts[3].length);
        is_read =
            is_read &&
            succeeds(t, rp_dialect_named(t->context, name, strlen(name), &t->syntax.dialect)) &&
            succeeds(t, rp_parse(t->context, text.data, text.length, &t->syntax, &sides[i]));
        free(text.data);
    }
    for (int i = 0; i < 4; i++)
        free(parts[i].data);
    return is_read;
}

void compare_behaviour(Trial *t, int unused) {
    (void)unused;
    rp_language *sides[2];
    rp_diff_report *report;
    t->syntax.bytes = t->syntax.boolean = false;
    if (!parse_pair(t, sides) ||
        !succeeds(t, rp_diff(t->context, sides[0], sides[1], NULL, NULL, &report)))
        return;
    if (report->witness)
        check_witness(t, sides, report);
    for (int i = 0; i < 8; i++)
        check_some_text(t, sides, report);
    if (succeeds(t, rp_diff(t->context, sides[0], sides[1], NULL, with_proof(t), &report)))
        certify(t, report->witness ? NULL : "yes");
}
