/* An operand, as it was read. It is turned into terms anew for each question, because its letters
 * depend on what it is compared with. */
#ifndef RP_LANGUAGE_LANGUAGE_H
#define RP_LANGUAGE_LANGUAGE_H

#include "language/machine.h"
#include "syntax/dialects/table.h"
#include "syntax/tree.h"

typedef enum LanguageKind {
    LANGUAGE_PATTERN,
    LANGUAGE_WORDS, /* a list in which every pattern is plain text */
    LANGUAGE_MACHINE
} LanguageKind;

struct rp_language {
    Handle handle;
    LanguageKind kind;
    bool search, start;    /* where a match may be; if neither, it is the whole word */
    bool has_default_mode; /* nobody said which of the three is meant, and it can matter */
    bool is_route;
    bool bytes;
    bool brings_alphabet; /* its alphabet is its own symbols, not all characters or bytes */
    bool is_hand_built;   /* so nothing says whether its numbers are bytes or characters */
    bool spaced_words;    /* its file format writes spaces between symbols */

    Tree tree;
    uint32_t root;        /* for its own mode */
    bool has_search_root; /* it is matched in full, and a search would need another root */
    uint32_t search_root;

    /* If it is one pattern: that pattern with its own copy of the text, and each part's node, which
     * is over units if the pattern is. Otherwise NULL. */
    const struct Pattern *pattern;
    const uint32_t *node_of_part;

    Text words; /* each ends in a line feed */

    Machine machine;
};

/* Its initial states ascend. */
struct rp_automaton {
    rp_language language;
};

/* Fills in a zeroed language, from its own pool. In one_pattern.c. */
bool rp_read_one_pattern(rp_language *language, Pool *scratch, String text,
                         const rp_syntax *syntax);

static inline void rp_set_mode(rp_language *language, const rp_syntax *syntax) {
    language->search = syntax->search;
    language->start = syntax->start;
    const Dialect *dialect = rp_dialect_numbered(syntax->dialect);
    language->is_route = dialect && dialect->is_route;
    language->has_default_mode =
        !syntax->search && !syntax->start && !syntax->full && !language->is_route;
}

/* See syntax/roots.h. */
static inline void rp_set_search_root(rp_language *language, uint32_t root) {
    language->has_search_root = !language->search && !language->start && root != language->root;
    language->search_root = root;
}

#endif
