/* Building a document from the events of a reader, on a stack of its own. */
#include "rules/keyed/document.h"

static bool finish(Document *document, Value value) {
    return PUSH(document->pool, document->values, value) &&
           rp_document_add_again(document, document->values.count - 1);
}

bool rp_document_add(Document *document, ValueKind kind, size_t line, String text) {
    uint32_t first = document->text.count;
    return rp_text_append(document->pool, &document->text, text.text, text.length) &&
           finish(document, (Value){kind, line, first, document->text.count - first});
}

bool rp_document_add_again(Document *document, uint32_t value) {
    return PUSH(document->pool, document->finished, value) && rp_tick(document->pool->context, 32);
}

bool rp_document_open(Document *document, ValueKind kind, size_t line) {
    if (document->open.count == MOST_DOCUMENT_DEPTH)
        return rp_fail_at(document->pool->context, RP_ERROR_UNSUPPORTED, (Place){.line = line},
                          "this value is nested more than %d deep", MOST_DOCUMENT_DEPTH);
    return PUSH(document->pool, document->open,
                (Value){kind, line, .first = document->finished.count});
}

bool rp_document_close(Document *document) {
    Value value = POP(document->open);
    uint32_t start = value.first;
    value.first = document->children.count;
    value.count = document->finished.count - start;
    document->finished.count = start;
    TRY(value.count == 0 || rp_numbers_append(document->pool, &document->children,
                                              document->finished.items + start, value.count));
    return finish(document, value);
}
