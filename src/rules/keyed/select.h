/* Finding the patterns of a document, and the lists that they make. */
#ifndef RP_RULES_KEYED_SELECT_H
#define RP_RULES_KEYED_SELECT_H

#include "rules/keyed/document.h"

typedef struct Entry {
    String pattern, flags; /* in the document */
    size_t line;
    uint32_t list;
} Entry;

/* Set the fields down to `flags_key`, and zero the rest. */
typedef struct Selection {
    const Document *document;
    String key, flags_key;

    VECTOR(Entry) entries; /* in the order of the file */
    Names lists;           /* the path of each */
    size_t unordered;      /* how many patterns are in no sequence, and so each a list by itself */
} Selection;

/* It is an error if there is no pattern; the message then names the keys that there are. */
bool rp_select_patterns(Selection *selection);

#endif
