/* Reading ordered lists of rules: plain lists, .rules files and flex specifications. */
#ifndef RP_RULES_READ_H
#define RP_RULES_READ_H

#include "format/formats.h"
#include "rules/rules.h"

/* Fills in rules that are zeroed but for the handle of their language. */
bool rp_read_rules(rp_rules *rules, Pool *scratch, String data, rp_format format,
                   const rp_syntax *syntax);

/* The union of the rules of all modes. A refused rule is an error here. */
Reader rp_read_rules_union, rp_read_flex_union;

#endif
