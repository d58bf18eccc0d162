/* What the readers of rules share: the list so far, its modes, and a cursor in the line. */
#ifndef RP_RULES_READER_H
#define RP_RULES_READER_H

#include "format/source.h"
#include "rules/read.h"
#include "syntax/given.h"

typedef struct RuleReader {
    rp_rules *rules;
    rp_language *language; /* has the tree */
    Pool *pool;            /* for the rest of `rules` */
    Pool *scratch;
    rp_syntax syntax;
    bool keeps_refused; /* a refused pattern is a rule, not an error */

    /* The latest pattern, which lasts until the next. */
    Pool pattern_pool;
    Pattern pattern;
    Lowered lowered;

    Source source;
    String rest; /* of the line in hand */

    Names mode_names;
    Numbers inclusive; /* the modes of a rule that names none */
    Numbers chosen;    /* the modes named by the open scopes, then those for the next rule */
    VECTOR(struct Scope {
        uint32_t chosen; /* how many were chosen once it was open */
        size_t line;
    }) scopes;
} RuleReader;

/* One for each format. */
bool rp_read_rules_file(RuleReader *reader);
bool rp_read_flex_file(RuleReader *reader);
bool rp_read_keyed_file(RuleReader *reader, rp_format format);

/* Warns about a pattern of a .rules file. In scanner_doubts.c. */
void rp_doubt_rule(const Pattern *pattern, bool is_scanner);

/* ---- The cursor ---- */

bool rp_rules_next_line(RuleReader *reader);

static inline String rp_rules_take(RuleReader *reader, size_t length) {
    String taken = {reader->rest.text, length};
    reader->rest = (String){taken.text + length, reader->rest.length - length};
    return taken;
}

/* Each takes what it names, if that comes next, and says whether it did. */
bool rp_rules_accept(RuleReader *reader, const char *text);
bool rp_rules_accept_blanks(RuleReader *reader);

/* Takes a name for a mode or a definition, which is empty if none comes next. */
String rp_rules_take_identifier(RuleReader *reader);

/* A syntax error about a part of the line in hand. */
#define RULES_ERROR(reader, part, ...)                                                             \
    (rp_fail_at((reader)->source.context, RP_ERROR_SYNTAX,                                         \
                rp_source_place(&(reader)->source, part), __VA_ARGS__),                            \
     false)

/* The same about the next character. */
bool rp_rules_expected(RuleReader *reader, const char *what);

/* ---- Modes ---- */

bool rp_rules_add_mode(RuleReader *reader, String name, bool is_exclusive);
bool rp_rules_add_initial_mode(RuleReader *reader);

/* Reads the rest of a %s or %x line. */
bool rp_rules_read_declaration(RuleReader *reader, bool is_exclusive);

/* Takes the name of a mode that has been declared. */
bool rp_rules_read_mode(RuleReader *reader, uint32_t *mode);

/* Reads A,B> or *>, for the next rule or scope. */
bool rp_rules_read_prefix(RuleReader *reader);

bool rp_rules_open_scope(RuleReader *reader);

/* The next character is its brace. */
bool rp_rules_close_scope(RuleReader *reader);

/* Forgets the prefix, and says whether there was one. */
bool rp_rules_drop_prefix(RuleReader *reader);

/* ---- Rules ---- */

/* A rule on the line in hand, with no pattern yet. */
Rule rp_rules_new_rule(const RuleReader *reader);

/* Forgets the latest pattern, and gives an empty one to read the next into. */
Pattern *rp_rules_new_pattern(RuleReader *reader);

/* Lowers that pattern into the tree, and fails if it is refused. */
bool rp_rules_lower(RuleReader *reader, Span definitions);

/* After a failure to parse the rule's pattern, goes on if it was only refused, or if malformed
 * rules are to be kept. Before, the root is NONE or has all the words of the pattern. */
bool rp_rules_keep_refused(RuleReader *reader, Rule *rule);

/* Adds the rule to the chosen modes. If `name` is empty, its number is its name. */
bool rp_rules_add(RuleReader *reader, Rule rule, String name);

/* Reads a pattern, and adds it as a rule that has nothing else to it. */
bool rp_rules_add_pattern(RuleReader *reader, Given given);

#endif
