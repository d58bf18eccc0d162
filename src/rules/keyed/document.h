/* What YAML, JSON and CSV have in common: text in sequences and mappings, each with its line. */
#ifndef RP_RULES_KEYED_DOCUMENT_H
#define RP_RULES_KEYED_DOCUMENT_H

#include "format/source.h"

/* No real file comes near this, and libyaml takes quadratic time in the depth. */
enum { MOST_DOCUMENT_DEPTH = 256 };

typedef enum ValueKind {
    VALUE_TEXT,
    VALUE_OTHER, /* null, or in JSON a number or a truth value */
    VALUE_SEQUENCE,
    VALUE_MAPPING /* its children are a key, its value, a key, and so on */
} ValueKind;

typedef struct Value {
    ValueKind kind;
    size_t line;
    uint32_t first, count; /* in Document.text, or else in Document.children */
} Value;

/* Zeroed but for its pool, a document is empty. A value may have several parents. */
typedef struct Document {
    Pool *pool;
    VECTOR(Value) values;
    Text text;
    Numbers children;
    VECTOR(Value) open; /* `first` is where the children of each start in `finished` */
    Numbers finished;   /* at the end, the values at the top */
} Document;

/* These add to the innermost open sequence or mapping. */
bool rp_document_add(Document *document, ValueKind kind, size_t line, String text);
bool rp_document_add_again(Document *document, uint32_t value);
bool rp_document_open(Document *document, ValueKind kind, size_t line);
bool rp_document_close(Document *document);

static inline String rp_value_text(const Document *document, const Value *value) {
    return (String){value->count ? document->text.items + value->first : "", value->count};
}

static inline const Value *rp_value_child(const Document *document, const Value *value,
                                          uint32_t index) {
    return &document->values.items[document->children.items[value->first + index]];
}

/* Each is in the file of its format. CSV gives one sequence, with a mapping for each row that has
 * something in the column of the key. */
bool rp_load_yaml(Document *document, Source source);
bool rp_load_json(Document *document, Source source);
bool rp_load_csv(Document *document, Source source, String key, String flags_key);

#endif
