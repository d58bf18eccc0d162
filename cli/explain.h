/* What the commands that explain share. In explain.c, unless it says otherwise. */
#ifndef REPROVE_CLI_EXPLAIN_H
#define REPROVE_CLI_EXPLAIN_H

#include "cli.h"

/* The values of --via. */
extern const Choice routes[];

/* Reads the one operand, and fills in the options of the question. */
Exit load_question(Invocation *invocation, rp_language **language, rp_options *options);

/* The options of a call that explains an answer, and so has no certificate of its own. */
rp_options without_proof(rp_options options);

/* Deals with the status of a call that has no certificate. EXIT_YES means that it succeeded but
 * nothing is to be printed. */
Exit settle_call(Invocation *invocation, rp_status status);

/* A writer that appends to a Buffer. */
bool write_to_buffer(void *buffer, const char *data, size_t length);

static inline const char *json_bool(bool value) { return value ? "true" : "false"; }
static inline const char *plural(size_t count) { return count == 1 ? "" : "s"; }

/* These print `before`, then the value as JSON, or null. */
void print_word_field(const Invocation *invocation, const char *before, const rp_word *word);
void print_text_field(const Invocation *invocation, const char *before, const char *text);

/* Columns are measured in characters. */
size_t width_of(const char *text);
void print_padded(FILE *out, const char *text, size_t width);

/* A JSON array, or a triangle with a row and a column for each state. */
void print_separations(const Invocation *invocation, const rp_separation *cells, size_t count);

/* A JSON array, or a line for each step. In derive.c. */
void print_trace(const Invocation *invocation, const rp_trace *trace);

/* Prints what match --tree adds: JSON fields, or lines. In parse_tree.c. */
void print_match_report(const Invocation *invocation, const rp_match_report *report);

/* ---- For compile, in steps.c ---- */

/* `word` may be NULL. */
Exit show_steps(Invocation *invocation, const rp_steps *steps, int format, const char *word);

/* Is this format from choose_format one that the library writes, rather than a picture? */
bool is_text_format(int format);
Exit write_to_memory(Invocation *invocation, const rp_automaton *automaton, int format,
                     Buffer *buffer);
void print_on_one_line(FILE *out, const Buffer *json);

/* Two JSON fields, or a few words. */
void print_size(const Invocation *invocation, const rp_automaton *automaton);

#endif
