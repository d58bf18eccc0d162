/* Building the tree from Expat's events. Expat allocates from a pool, so the budget covers it. */
#include "format/xml.h"

#include "format/source.h"

uint32_t rp_xml_next(const Xml *xml, uint32_t parent, const char *tag, uint32_t after) {
    const Element *elements = xml->elements.items;
    if (parent == NONE)
        return NONE;
    for (uint32_t child = after == NONE ? parent + 1 : elements[after].end;
         child < elements[parent].end; child = elements[child].end)
        if (rp_string_is(rp_xml_string(xml, elements[child].tag), tag))
            return child;
    return NONE;
}

#ifdef REPROVE_LIBC_ONLY

bool rp_xml_read(Pool *pool, String data, Xml *xml) {
    (void)data;
    (void)xml;
    return rp_fail(pool->context, RP_ERROR_UNSUPPORTED,
                   "reading JFLAP files needs Expat, and this build is without it");
}

#else

#include <expat.h>
#include <string.h>

enum { MOST_DEPTH = 100, PIECE = 1 << 20 };

/* Expat's allocator is given no argument, so this is how it finds its pool. It is set only while
 * rp_xml_read runs on this thread, so nothing is kept between calls or shared between threads. */
static _Thread_local Pool *expat_pool;

static void *expat_allocate(size_t size) { return rp_allocate(expat_pool, size, 1); }

static void *expat_reallocate(void *block, size_t size) {
    return rp_reallocate(expat_pool, block, size, 1);
}

static void expat_free(void *block) { rp_deallocate(expat_pool, block); }

typedef struct Reading {
    Pool *pool;
    Xml *xml;
    XML_Parser parser;
    size_t skipped_lines;
    uint32_t open, depth;
    Text text;
} Reading;

static Place here(const Reading *reading) {
    return (Place){.line = reading->skipped_lines + XML_GetCurrentLineNumber(reading->parser)};
}

static bool keep(Reading *reading, const char *text, uint32_t *string) {
    return rp_names_add(reading->pool, &reading->xml->strings, (String){text, strlen(text)},
                        string);
}

static bool open_element(Reading *reading, const char *tag, const char **attributes) {
    Element element = {NONE, NONE, NONE, NONE, NONE, reading->open, NONE, here(reading).line};
    if (++reading->depth > MOST_DEPTH)
        return rp_fail_at(reading->pool->context, RP_ERROR_UNSUPPORTED, here(reading),
                          "elements are nested more than %d deep", MOST_DEPTH);
    TRY(keep(reading, tag, &element.tag));
    for (; *attributes; attributes += 2) {
        uint32_t *kept = strcmp(*attributes, "id") == 0     ? &element.id
                         : strcmp(*attributes, "name") == 0 ? &element.name
                         : strcmp(*attributes, "type") == 0 ? &element.type
                                                            : NULL;
        TRY(!kept || keep(reading, attributes[1], kept));
    }
    reading->open = reading->xml->elements.count;
    reading->text.count = 0;
    return PUSH(reading->pool, reading->xml->elements, element) &&
           rp_tick(reading->pool->context, 64);
}

static bool close_element(Reading *reading) {
    Element *element = &reading->xml->elements.items[reading->open];
    element->end = reading->xml->elements.count;
    bool is_leaf = element->end == reading->open + 1;
    reading->open = element->parent;
    reading->depth--;
    return !is_leaf || reading->text.count == 0 ||
           rp_names_add(reading->pool, &reading->xml->strings,
                        (String){reading->text.items, reading->text.count}, &element->text);
}

/* Expat may still call a handler after it has been stopped. */
static void XMLCALL on_start(void *user, const char *tag, const char **attributes) {
    Reading *reading = user;
    if (!rp_failed(reading->pool->context) && !open_element(reading, tag, attributes))
        XML_StopParser(reading->parser, XML_FALSE);
}

static void XMLCALL on_end(void *user, const char *tag) {
    Reading *reading = user;
    (void)tag;
    if (!rp_failed(reading->pool->context) && !close_element(reading))
        XML_StopParser(reading->parser, XML_FALSE);
}

static void XMLCALL on_text(void *user, const char *text, int length) {
    Reading *reading = user;
    if (!rp_text_append(reading->pool, &reading->text, text, (size_t)length))
        XML_StopParser(reading->parser, XML_FALSE);
}

static void XMLCALL on_doctype(void *user, const char *name, const char *system_id,
                               const char *public_id, int has_definitions) {
    Reading *reading = user;
    (void)name;
    if (!system_id && !public_id && !has_definitions)
        return;
    rp_fail_at(reading->pool->context, RP_ERROR_UNSUPPORTED, here(reading),
               "a DOCTYPE that can define entities is refused; JFLAP writes none");
    XML_StopParser(reading->parser, XML_FALSE);
}

static bool declares_latin_1(String data) {
    for (size_t at = 0; rp_string_starts(data, "<?xml") && at < data.length && data.text[at] != '>';
         at++)
        if (rp_string_starts((String){data.text + at, data.length - at}, "-8859-1"))
            return true;
    return false;
}

static bool parse(Reading *reading, String text) {
    XML_SetUserData(reading->parser, reading);
    XML_SetElementHandler(reading->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reading->parser, on_text);
    XML_SetStartDoctypeDeclHandler(reading->parser, on_doctype);
    size_t at = 0;
    do {
        size_t length = text.length - at < PIECE ? text.length - at : PIECE;
        if (XML_Parse(reading->parser, text.text + at, (int)length, at + length == text.length) !=
            XML_STATUS_OK) {
            /* If memory ran out or a handler failed, that cause is already recorded, and stays. */
            return rp_fail_at(reading->pool->context, RP_ERROR_SYNTAX, here(reading),
                              "the file cannot be read as XML: %s",
                              XML_ErrorString(XML_GetErrorCode(reading->parser)));
        }
        at += length;
        TRY(rp_tick(reading->pool->context, length));
    } while (at < text.length);
    return true;
}

bool rp_xml_read(Pool *pool, String data, Xml *xml) {
    Reading reading = {.pool = pool, .xml = xml, .open = NONE};
    bool is_latin_1 = declares_latin_1(data);
    Source source;
    TRY(is_latin_1 ? rp_source_open(&source, pool, data, true)
                   : rp_source_open_unicode(&source, pool, data));
    /* XML allows nothing before its declaration, but pasting often puts a blank line there. */
    String text = rp_string_trim(source.text);
    for (const char *skipped = source.text.text; skipped < text.text; skipped++)
        reading.skipped_lines += *skipped == source.line_break;

    static const XML_Memory_Handling_Suite allocator = {expat_allocate, expat_reallocate,
                                                        expat_free};
    Pool *outer = expat_pool; /* a callback may read another file meanwhile */
    expat_pool = pool;
    reading.parser = XML_ParserCreate_MM(is_latin_1 ? NULL : "UTF-8", &allocator, NULL);
    bool ok = reading.parser && parse(&reading, text);
    XML_ParserFree(reading.parser);
    expat_pool = outer;
    return ok && !rp_failed(pool->context);
}

#endif
