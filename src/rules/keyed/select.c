/* A walk through the document that keeps the path to where it is, such as routes[2].match.
 *
 * Two patterns are in one list if their paths differ only in the index of the innermost sequence.
 * So the path without that index names the list. */
#include "rules/keyed/select.h"

#include "question/word.h"

#include <stdio.h>

typedef struct Frame {
    const Value *value;
    uint32_t next;                   /* its next child */
    uint32_t path_length;            /* of the path to it */
    uint32_t index_start, index_end; /* the innermost index in that path; both 0 if it has none */
} Frame;

typedef struct Walk {
    Selection *selection;
    const Document *document;
    Pool *pool;
    VECTOR(Frame) frames;
    Text path, name;
    uint64_t visits_left;
    bool has_flags;
    Names
        text_keys; /* the first few keys that have text, for the message that none was asked for */
} Walk;

static bool is_key(const Document *document, const Value *value, String key) {
    String text = rp_value_text(document, value);
    return value->kind == VALUE_TEXT && key.length > 0 && text.length == key.length &&
           memcmp(text.text, key.text, key.length) == 0;
}

static bool is_merge(const Document *document, const Value *key) {
    return is_key(document, key, rp_string_of("<<"));
}

static bool visit(Walk *walk, size_t line) {
    if (walk->visits_left-- == 0)
        return rp_fail_at(walk->pool->context, RP_ERROR_UNSUPPORTED, (Place){.line = line},
                          "with its aliases written out, the file is too large");
    return rp_tick(walk->pool->context, 8);
}

/* The value of a key in a mapping, or in those that YAML's << merges into it; or NULL. If a key is
 * there twice, programs take the last. */
static bool look_up(Walk *walk, const Value *mapping, String key, const Value **found) {
    const Document *document = walk->document;
    VECTOR(const Value *) waiting = {0};
    *found = NULL;
    for (const Value *next = mapping; next && !*found; next = waiting.count ? POP(waiting) : NULL) {
        for (uint32_t i = next->count; i-- > 0 && !*found;) {
            const Value *child = rp_value_child(document, next, i);
            bool is_value = next->kind == VALUE_MAPPING && i % 2 == 1;
            if (is_value && is_key(document, rp_value_child(document, next, i - 1), key))
                *found = child;
            else if (child->kind >= VALUE_SEQUENCE &&
                     (next->kind == VALUE_SEQUENCE ||
                      (is_value && is_merge(document, rp_value_child(document, next, i - 1)))))
                TRY(PUSH(walk->pool, waiting, child));
            TRY(visit(walk, mapping->line));
        }
    }
    DISCARD(walk->pool, waiting);
    return true;
}

static bool append_key(Walk *walk, Text *path, String key) {
    return (path->count == 0 || PUSH(walk->pool, *path, '.')) &&
           rp_escape_text(walk->pool, path, key) && rp_tick(walk->pool->context, key.length);
}

/* The list of a pattern that is the value of the key in the innermost frame. */
static bool name_list(Walk *walk, bool is_whole_sequence, uint32_t *list) {
    Frame frame = LAST(walk->frames);
    Text *name = &walk->name;
    name->count = 0;
    TRY(RESERVE(walk->pool, *name, 1));
    if (is_whole_sequence || frame.index_end == 0) {
        TRY(rp_text_append(walk->pool, name, walk->path.items, frame.path_length) &&
            append_key(walk, name, walk->selection->key));
        walk->selection->unordered += !is_whole_sequence;
    } else {
        bool goes_on = frame.index_end < frame.path_length || frame.index_start == 0;
        TRY(rp_text_append(walk->pool, name, walk->path.items, frame.index_start) &&
            rp_text_append(walk->pool, name, "[]", goes_on ? 2 : 0) &&
            rp_text_append(walk->pool, name, walk->path.items + frame.index_end,
                           frame.path_length - frame.index_end));
    }
    return rp_names_add(walk->pool, &walk->selection->lists, (String){name->items, name->count},
                        list);
}

static bool add_entry(Walk *walk, const Value *pattern, const Value *flags,
                      bool is_whole_sequence) {
    if (pattern->kind == VALUE_OTHER)
        rp_warn_at(
            walk->pool->context, "not-a-pattern", (Place){.line = pattern->line},
            "this value is not text, so it is left out; put it in quotes if it is a pattern");
    if (pattern->kind != VALUE_TEXT)
        return true;
    Entry entry = {rp_value_text(walk->document, pattern), .line = pattern->line};
    if (flags && flags->kind >= VALUE_SEQUENCE)
        return rp_fail_at(walk->pool->context, RP_ERROR_SYNTAX, (Place){.line = flags->line},
                          "flags are one text of letters, such as 'im'");
    if (flags && flags->kind == VALUE_TEXT)
        entry.flags = rp_string_trim(rp_value_text(walk->document, flags));
    return name_list(walk, is_whole_sequence, &entry.list) &&
           PUSH(walk->pool, walk->selection->entries, entry);
}

static bool add_sequence(Walk *walk, const Value *sequence, const Value *flags) {
    for (uint32_t i = 0; i < sequence->count; i++)
        TRY(visit(walk, sequence->line) &&
            add_entry(walk, rp_value_child(walk->document, sequence, i), flags, true));
    return true;
}

static bool take_patterns(Walk *walk, const Value *mapping) {
    const Value *patterns;
    const Value *flags = NULL;
    TRY(look_up(walk, mapping, walk->selection->key, &patterns));
    if (!patterns)
        return true;
    TRY(walk->selection->flags_key.length == 0 ||
        look_up(walk, mapping, walk->selection->flags_key, &flags));
    walk->has_flags |= flags != NULL;
    return patterns->kind == VALUE_SEQUENCE ? add_sequence(walk, patterns, flags)
                                            : add_entry(walk, patterns, flags, false);
}

static bool enter(Walk *walk, Frame frame) {
    frame.next = 0;
    frame.path_length = walk->path.count;
    return visit(walk, frame.value->line) && PUSH(walk->pool, walk->frames, frame) &&
           (frame.value->kind != VALUE_MAPPING || take_patterns(walk, frame.value));
}

static bool enter_item(Walk *walk, Frame parent, uint32_t index) {
    char text[16];
    Frame frame = {rp_value_child(walk->document, parent.value, index),
                   .index_start = walk->path.count};
    if (frame.value->kind < VALUE_SEQUENCE)
        return true;
    TRY(rp_text_append(walk->pool, &walk->path, text,
                       (size_t)snprintf(text, sizeof text, "[%lu]", (unsigned long)index)));
    frame.index_end = walk->path.count;
    return enter(walk, frame);
}

static bool enter_member(Walk *walk, Frame parent, uint32_t index) {
    enum { MOST_KEYS_NAMED = 12 };
    const Value *key = rp_value_child(walk->document, parent.value, index - 1);
    String name = key->kind == VALUE_TEXT ? rp_value_text(walk->document, key) : rp_string_of("?");
    Frame frame = parent;
    frame.value = rp_value_child(walk->document, parent.value, index);
    bool has_text = frame.value->kind == VALUE_TEXT ||
                    (frame.value->kind == VALUE_SEQUENCE && frame.value->count > 0 &&
                     rp_value_child(walk->document, frame.value, 0)->kind == VALUE_TEXT);
    if (has_text && walk->text_keys.ends.count < MOST_KEYS_NAMED)
        TRY(rp_names_add(walk->pool, &walk->text_keys, name, &(uint32_t){0}));
    if (frame.value->kind < VALUE_SEQUENCE || is_merge(walk->document, key))
        return true;
    return append_key(walk, &walk->path, name) && enter(walk, frame);
}

static bool walk_from(Walk *walk, const Value *root) {
    TRY(RESERVE(walk->pool, walk->path, 1) && enter(walk, (Frame){.value = root}));
    if (root->kind == VALUE_SEQUENCE && walk->selection->key.length == 0)
        TRY(add_sequence(walk, root, NULL));
    while (walk->frames.count > 0) {
        Frame frame = LAST(walk->frames);
        uint32_t index = LAST(walk->frames).next++;
        walk->path.count = frame.path_length;
        if (index == frame.value->count)
            walk->frames.count--;
        else if (frame.value->kind == VALUE_SEQUENCE)
            TRY(visit(walk, frame.value->line) && enter_item(walk, frame, index));
        else if (index % 2 == 1)
            TRY(enter_member(walk, frame, index));
    }
    return true;
}

static bool report_no_pattern(Walk *walk) {
    String key = walk->selection->key;
    Text *keys = &walk->name;
    keys->count = 0;
    for (uint32_t i = 0; i < walk->text_keys.ends.count; i++) {
        String name = rp_names_get(&walk->text_keys, i);
        const char *before = i ? ", " : "; these have text: ";
        TRY(rp_text_append(walk->pool, keys, before, strlen(before)) &&
            rp_text_append(walk->pool, keys, name.text, (size_t)rp_shown_length(name)));
    }
    TRY(PUSH(walk->pool, *keys, '\0'));
    if (key.length == 0)
        return rp_fail(
            walk->pool->context, RP_ERROR_USAGE,
            "the file is not a list of strings, so name the key of its patterns with --key%s",
            keys->items);
    return rp_fail(walk->pool->context, RP_ERROR_SYNTAX, "no pattern has the key '%.*s'%s",
                   rp_shown_length(key), key.text, keys->items);
}

bool rp_select_patterns(Selection *selection) {
    /* Aliases let a small file stand for an enormous one. Honest ones stay far below this. */
    enum { VISITS_OF_A_VALUE = 1000 };
    const Document *document = selection->document;
    Walk walk = {selection, document, document->pool,
                 .visits_left = (document->values.count + 1000ULL) * VISITS_OF_A_VALUE};
    for (uint32_t i = 0; i < document->finished.count; i++) {
        const Value *root = &document->values.items[document->finished.items[i]];
        char label[32];
        walk.path.count = 0;
        if (document->finished.count > 1)
            TRY(rp_text_append(walk.pool, &walk.path, label,
                               (size_t)snprintf(label, sizeof label, "document-%lu", i + 1UL)));
        TRY(root->kind < VALUE_SEQUENCE || walk_from(&walk, root));
    }
    /* Without a key, a mapping among the strings would be a rule that is silently left out. */
    if (selection->key.length == 0 ? walk.text_keys.ends.count > 0 : selection->entries.count == 0)
        return report_no_pattern(&walk);
    if (selection->flags_key.length > 0 && !walk.has_flags)
        rp_warn(walk.pool->context, "no-flags",
                "no pattern has the key '%.*s' beside it, so none has flags; check its spelling",
                rp_shown_length(selection->flags_key), selection->flags_key.text);
    return true;
}
