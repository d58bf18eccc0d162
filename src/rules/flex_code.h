/* Stepping over the C in a flex file, as flex itself finds its end. Each function starts at the
 * cursor and ends with the line in hand used up. */
#ifndef RP_RULES_FLEX_CODE_H
#define RP_RULES_FLEX_CODE_H

#include "rules/reader.h"

typedef struct FlexCode {
    RuleReader *reader;
    bool in_macro;
    bool macro_rejects; /* REJECT is in a macro, so any action may use it */
    const char *call;   /* the latest one met that changes later tokens, such as BEGIN; or NULL */
} FlexCode;

/* One line, outside any action. */
void rp_flex_skip_line(FlexCode *code);

/* After the %{. In the first section only a %} at the start of a line ends it. */
bool rp_flex_skip_block(FlexCode *code, bool ends_anywhere, bool *rejects);

/* After the brace of %top{. */
bool rp_flex_skip_top(FlexCode *code);

/* Up to the first line break that is outside braces and comments. */
bool rp_flex_skip_action(FlexCode *code, bool *rejects);

/* After the opening of a comment. Unlike the others, it leaves the rest of the line. */
bool rp_flex_skip_comment(FlexCode *code);

#endif
