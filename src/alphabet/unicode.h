/* Unicode properties and case, as each engine knows them.
 *
 * The tables are constant and hold no pointers, so they cost nothing until a pattern needs them. */
#ifndef RP_ALPHABET_UNICODE_H
#define RP_ALPHABET_UNICODE_H

#include "alphabet/ranges.h"

/* Can a reader see this character on its own? False for controls, format characters, separators
 * other than the ASCII space, combining marks, default-ignorables, private use and unassigned. */
bool rp_unicode_is_visible(uint32_t symbol);

typedef enum UnicodeVersion { UNICODE_14, UNICODE_15 } UnicodeVersion;

/* Sets are numbered. These are the ones that have no property name. */
enum {
    SET_VISIBLE,
    SET_LETTER,
    SET_DIGIT,
    SET_PYTHON_WORD,
    SET_PYTHON_SPACE,
    SET_JS_SPACE,
    SET_JS_NAME_START,
    SET_JS_NAME_PART,
    SET_PYTHON_NAME_START,
    SET_PYTHON_NAME_PART,
    SET_RE2_NAME,
    SET_GLIBC_ALNUM,
    SET_GLIBC_ALPHA,
    SET_GLIBC_BLANK,
    SET_GLIBC_CNTRL,
    SET_GLIBC_GRAPH,
    SET_GLIBC_LOWER,
    SET_GLIBC_PRINT,
    SET_GLIBC_PUNCT,
    SET_GLIBC_SPACE,
    SET_GLIBC_UPPER,
    FIXED_SET_COUNT
};

bool rp_unicode_contains(uint32_t set, UnicodeVersion version, uint32_t symbol);

/* Appends the members, in ascending order. */
bool rp_unicode_add(Pool *pool, Ranges *ranges, uint32_t set, UnicodeVersion version);

typedef enum PropertyKind {
    PROPERTY_CATEGORY,
    PROPERTY_SCRIPT, /* the next set is its Script_Extensions */
    PROPERTY_BINARY,
    PROPERTY_BIDI
} PropertyKind;

typedef enum Engine { IN_PCRE = 1, IN_JS = 2, IN_RE2 = 4 } Engine;

/* The set that an engine knows by this name, or NONE. For PCRE2, which matches names loosely, give
 * it in lower case and without separators. */
uint32_t rp_unicode_find(Engine engine, PropertyKind kind, String name);

/* Which characters are the same when case is ignored. */
typedef enum CaseRule {
    CASE_ASCII,
    CASE_FOLD,   /* those with the same simple case folding */
    CASE_PYTHON, /* the same, and a few more, such as the dotless i */
    CASE_UPPER   /* those with the same upper case */
} CaseRule;

/* Appends the range and every case variant of its members. */
bool rp_unicode_add_cases(Pool *pool, Ranges *ranges, rp_range range, CaseRule rule);

#endif
