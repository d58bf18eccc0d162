/* The patterns of a file as text. Nothing is parsed here, so that threads can share that work. */
#include "lint/lint.h"

#include "base/text.h"
#include "base/utf8.h"
#include "rules/keyed/select.h"
#include "rules/list.h"
#include "rules/read.h"

typedef struct Gatherer {
    Pool scratch;
    rp_entries *entries;
    Names seen;     /* the flags and the text of each */
    Numbers firsts; /* in the order of `seen` */
    Text key;
} Gatherer;

static bool keep(Pool *pool, const char **text, size_t length) {
    char *copy;
    TRY(NEW_ZEROED(pool, copy, length + 1));
    *text = length ? memcpy(copy, *text, length) : copy;
    return true;
}

static bool find_first(Gatherer *g, String text, String flags, size_t *first) {
    uint32_t id;
    g->key.count = 0;
    TRY(rp_text_append(&g->scratch, &g->key, (const char *)&flags.length, sizeof flags.length) &&
        rp_text_append(&g->scratch, &g->key, flags.text, flags.length) &&
        rp_text_append(&g->scratch, &g->key, text.text, text.length));
    TRY(rp_names_add(&g->scratch, &g->seen, (String){g->key.items, g->key.count}, &id));
    TRY(id < g->firsts.count || PUSH(&g->scratch, g->firsts, g->entries->items.count));
    *first = g->firsts.items[id];
    return rp_tick(g->scratch.context, 16 + text.length);
}

static bool add(Gatherer *g, String text, String flags, size_t line, size_t column) {
    Pool *pool = &g->entries->handle.pool;
    size_t first;
    TRY(find_first(g, text, flags, &first));
    TRY(keep(pool, &text.text, text.length) && keep(pool, &flags.text, flags.length));
    return PUSH(pool, g->entries->items, (rp_entry){text.text, text.length, line, column, first}) &&
           PUSH(pool, g->entries->givens, (Given){rp_place_of(text, line), .flags = flags});
}

static bool gather_lines(Gatherer *g, String data, rp_format format, const rp_syntax *syntax) {
    Source source;
    TRY(rp_source_open(&source, &g->scratch, data, syntax->bytes || format != RP_FORMAT_LIST));
    if (format == RP_FORMAT_LIST)
        rp_doubt_list(source, syntax);
    while (rp_source_next_line(&source)) {
        String text = format == RP_FORMAT_LIST ? rp_list_pattern(source.last, syntax) : source.last;
        size_t column = 1 + (size_t)(text.text - source.last.text); /* Only blanks come before. */
        TRY(text.length == 0 || add(g, text, (String){0}, source.line, column));
    }
    return true;
}

static bool gather_keyed(Gatherer *g, String data, rp_format format, const rp_syntax *syntax) {
    Source source;
    Document document = {.pool = &g->scratch};
    Selection selection = {&document,
                           {syntax->key, syntax->key_length},
                           .flags_key = {syntax->flags_key, syntax->flags_key_length}};
    TRY(rp_source_open_unicode(&source, &g->scratch, data));
    TRY(format == RP_FORMAT_YAML ? rp_load_yaml(&document, source)
        : format == RP_FORMAT_JSON
            ? rp_load_json(&document, source)
            : rp_load_csv(&document, source, selection.key, selection.flags_key));
    TRY(rp_select_patterns(&selection));
    for (uint32_t i = 0; i < selection.entries.count; i++) {
        Entry entry = selection.entries.items[i];
        TRY(add(g, entry.pattern, entry.flags, entry.line, 0));
    }
    return true;
}

bool rp_read_entries(rp_entries *entries, String data, rp_format format) {
    rp_syntax *syntax = &entries->syntax;
    Gatherer g = {.entries = entries};
    rp_pool_init(&g.scratch, entries->handle.pool.context);
    bool ok = (rp_is_keyed_format(format) ? gather_keyed : gather_lines)(&g, data, format, syntax);
    if (ok && entries->items.count == 0)
        rp_warn(g.scratch.context, "no-rules", "the file has no rules");
    rp_pool_release(&g.scratch);
    syntax->key = syntax->flags_key = NULL;
    syntax->key_length = syntax->flags_key_length = 0;
    return ok && keep(&entries->handle.pool, &syntax->flags, syntax->flags_length);
}
