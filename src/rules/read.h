/* Reading ordered lists of rules: plain lists, .rules and flex files, YAML, JSON and CSV. */
#ifndef RP_RULES_READ_H
#define RP_RULES_READ_H

#include "format/formats.h"
#include "rules/rules.h"

/* Fills in rules that are zeroed but for the handle of their language. */
bool rp_read_rules(rp_rules *rules, Pool *scratch, String data, rp_format format,
                   const rp_syntax *syntax);

/* The union of the rules of all modes. A refused rule is an error here. */
bool rp_read_union(rp_language *language, Pool *scratch, String data, rp_format format,
                   const rp_syntax *syntax);

static inline bool rp_is_keyed_format(rp_format format) {
    return format == RP_FORMAT_YAML || format == RP_FORMAT_JSON || format == RP_FORMAT_CSV;
}

#endif
