/* YAML, from libyaml's events. An alias is the value of its anchor, with that value's line. */
#include "rules/keyed/document.h"

#ifdef REPROVE_LIBC_ONLY

bool rp_load_yaml(Document *document, Source source) {
    (void)source;
    return rp_fail(document->pool->context, RP_ERROR_UNSUPPORTED,
                   "this build has no libyaml, so it cannot read YAML");
}

#else

#include <yaml.h>

/* libyaml takes no allocator, so a block that is never touched stands in the budget for its memory:
 * its fixed buffers, and a few copies of the longest scalar, each in a buffer that doubles. */
enum { FIXED_COST = 256 << 10, COST_OF_BYTE = 6 };

typedef struct Loader {
    Document *document;
    Names anchors;
    Numbers anchored;     /* the value of each anchor; NONE while it is open */
    Numbers open_anchors; /* of each open value, or NONE */
} Loader;

static bool begin_anchor(Loader *loader, const yaml_char_t *name, uint32_t *anchor) {
    Pool *pool = loader->document->pool;
    *anchor = NONE;
    if (!name)
        return true;
    TRY(rp_names_add(pool, &loader->anchors, rp_string_of((const char *)name), anchor) &&
        rp_numbers_extend(pool, &loader->anchored, *anchor + 1, NONE));
    loader->anchored.items[*anchor] = NONE;
    return true;
}

/* Gives the anchor the value that has just been finished. */
static void end_anchor(Loader *loader, uint32_t anchor) {
    if (anchor != NONE)
        loader->anchored.items[anchor] = LAST(loader->document->finished);
}

static bool add_scalar(Loader *loader, const yaml_event_t *event, size_t line) {
    String text = {(const char *)event->data.scalar.value, event->data.scalar.length};
    yaml_scalar_style_t style = event->data.scalar.style;
    bool is_null = style == YAML_PLAIN_SCALAR_STYLE &&
                   (text.length == 0 || rp_string_is(text, "~") || rp_string_is(text, "null"));
    uint32_t anchor;
    TRY(begin_anchor(loader, event->data.scalar.anchor, &anchor) &&
        rp_document_add(loader->document, is_null ? VALUE_OTHER : VALUE_TEXT, line, text));
    end_anchor(loader, anchor);
    return true;
}

static bool add_alias(Loader *loader, const char *name, size_t line) {
    uint32_t anchor = rp_names_find(&loader->anchors, rp_string_of(name));
    if (anchor >= loader->anchored.count || loader->anchored.items[anchor] == NONE)
        return rp_fail_at(loader->document->pool->context, RP_ERROR_SYNTAX, (Place){.line = line},
                          "no value before this has the anchor %.60s; put a pattern that starts "
                          "with * in quotes",
                          name);
    return rp_document_add_again(loader->document, loader->anchored.items[anchor]);
}

static bool open_value(Loader *loader, ValueKind kind, const yaml_char_t *name, size_t line) {
    uint32_t anchor;
    return begin_anchor(loader, name, &anchor) &&
           PUSH(loader->document->pool, loader->open_anchors, anchor) &&
           rp_document_open(loader->document, kind, line);
}

static bool take_event(Loader *loader, const yaml_event_t *event) {
    size_t line = event->start_mark.line + 1;
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return add_scalar(loader, event, line);
    case YAML_ALIAS_EVENT:
        return add_alias(loader, (const char *)event->data.alias.anchor, line);
    case YAML_SEQUENCE_START_EVENT:
        return open_value(loader, VALUE_SEQUENCE, event->data.sequence_start.anchor, line);
    case YAML_MAPPING_START_EVENT:
        return open_value(loader, VALUE_MAPPING, event->data.mapping_start.anchor, line);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        TRY(loader->open_anchors.count > 0 && rp_document_close(loader->document));
        end_anchor(loader, POP(loader->open_anchors));
        break;
    case YAML_NO_EVENT:
    case YAML_STREAM_START_EVENT:
    case YAML_STREAM_END_EVENT:
    case YAML_DOCUMENT_START_EVENT:
    case YAML_DOCUMENT_END_EVENT:
        break;
    }
    return true;
}

static bool report(rp_context *context, const yaml_parser_t *parser, Source source) {
    if (parser->error == YAML_MEMORY_ERROR)
        return rp_fail(context, RP_ERROR_LIMIT, "the system has no more memory to give");
    /* For a character that YAML forbids, there is only an offset. */
    bool has_line = parser->error != YAML_READER_ERROR;
    while (!has_line && source.at <= parser->problem_offset && rp_source_next_line(&source))
        continue;
    return rp_fail_at(
        context, RP_ERROR_SYNTAX,
        (Place){.line = has_line ? parser->problem_mark.line + 1 : source.line},
        "the file is not valid YAML: %s%s", parser->problem ? parser->problem : "",
        parser->error == YAML_READER_ERROR ? "" : "; a pattern is safest in single quotes");
}

static bool take_events(Loader *loader, yaml_parser_t *parser, Source source) {
    for (bool has_ended = false; !has_ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event))
            return report(source.context, parser, source);
        has_ended = event.type == YAML_STREAM_END_EVENT;
        bool is_taken = take_event(loader, &event);
        yaml_event_delete(&event);
        TRY(is_taken);
    }
    return true;
}

bool rp_load_yaml(Document *document, Source source) {
    yaml_parser_t parser;
    void *stand_in =
        rp_allocate(document->pool, FIXED_COST / COST_OF_BYTE + source.text.length, COST_OF_BYTE);
    TRY(stand_in);
    if (!yaml_parser_initialize(&parser))
        return rp_fail(source.context, RP_ERROR_LIMIT, "the system has no more memory to give");
    yaml_parser_set_input_string(&parser, (const unsigned char *)source.text.text,
                                 source.text.length);
    yaml_parser_set_encoding(&parser, YAML_UTF8_ENCODING);
    bool done = take_events(&(Loader){.document = document}, &parser, source);
    yaml_parser_delete(&parser);
    rp_deallocate(document->pool, stand_in);
    return done;
}

#endif
