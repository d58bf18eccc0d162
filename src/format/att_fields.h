/* The fields of a line of AT&T text, and the ways that foma, HFST and OpenFst spell symbols. */
#ifndef RP_FORMAT_ATT_FIELDS_H
#define RP_FORMAT_ATT_FIELDS_H

#include "base/intern.h"

enum { MOST_ATT_FIELDS = 5 };

/* People line up columns with several tabs, so empty fields are left out and only counted. */
typedef struct Fields {
    String items[MOST_ATT_FIELDS + 1];
    uint32_t count;
    uint32_t empty_after[MOST_ATT_FIELDS + 1];
    bool has_tabs;
} Fields;

/* Tabs separate fields, so that a space can be a symbol. A line without a tab uses spaces. */
Fields rp_att_split(String line);

bool rp_att_is_number(String field);
bool rp_att_is_weight(String field);
bool rp_att_is_infinite(String field);
bool rp_att_is_zero_weight(String field);

/* HFST prints six decimals, where OpenFst prints as few as it can. */
bool rp_att_is_hfst_weight(String field);

typedef enum AttSymbol {
    ATT_PLAIN,
    ATT_NUMBER,         /* a symbol, or OpenFst's number for one; its number for ε is 0 */
    ATT_EPSILON,        /* as one of the programs spells it */
    ATT_LIKELY_EPSILON, /* such as eps, since OpenFst lets each user choose a name */
    ATT_LETTER_EPSILON,
    ATT_WILDCARD,
    ATT_UNSUPPORTED
} AttSymbol;

AttSymbol rp_att_classify(String field);

/* Replaces `name` by the field, with HFST's escapes such as @_SPACE_@ undone. */
bool rp_att_unescape(Pool *pool, String field, Text *name);

/* HFST's escape for a byte that it would take for a separator, or NULL. */
const char *rp_att_escape(char byte);

/* Whether a symbol of this name would be read back as something else. */
bool rp_att_is_reserved(String name);

#endif
