/* Turning operands into languages and rules, which the job's context owns. */
#ifndef RP_REPORT_OPERANDS_H
#define RP_REPORT_OPERANDS_H

#include "report/job.h"

/* `languages` has room for one for each operand. */
bool rp_load_operands(Job *job, rp_language **languages);

/* Reads the first operand as an ordered list. A pattern given by -e is a list of one. */
bool rp_load_rules(Job *job, rp_rules **rules);

/* What was read, from which another context can make the same rules. */
typedef struct RulesText {
    int operand;
    FileContents contents;
    rp_format format;
    rp_syntax syntax;
} RulesText;

/* The same in two steps, for any operand. Free the text's storage afterwards, whatever the result.
 */
bool rp_load_rules_text(Job *job, int operand, RulesText *text);
bool rp_load_rules_from(Job *job, const RulesText *text, rp_rules **rules);
bool rp_load_entries_from(Job *job, const RulesText *text, rp_entries **entries);

/* Around a call that may find fault with a rule. A failure with no line is not the file's. */
void rp_blame_rules(Job *job);
void rp_blame_rules_only_by_line(Job *job);

#endif
