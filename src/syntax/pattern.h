/* A pattern as it was written: a tree of parts, each with its place in the text.
 *
 * It keeps all that an engine acts on: groups and their names, the order of alternatives, greed,
 * flags, anchors and references. The dialect's spelling is gone, so a part means the same whoever
 * wrote it. lower.h turns it into a Tree, which keeps only the set of words.
 *
 * Parts are numbered children first, so one pass upwards visits them without recursion. Each has
 * one parent. */
#ifndef RP_SYNTAX_PATTERN_H
#define RP_SYNTAX_PATTERN_H

#include "syntax/dialect.h"
#include "syntax/tree.h"

typedef enum PartKind {
    PART_SYMBOL,       /* one character, written as itself or as an escape */
    PART_CLASS,        /* brackets, a dot, or a named set such as \d */
    PART_ANY,          /* one symbol of the alphabet, whatever that turns out to be */
    PART_LINE_BREAK,   /* \R: \r\n, which is never split, or else one symbol of the set */
    PART_SEQUENCE,     /* of no children: the empty word */
    PART_ALTERNATIVES, /* in the order in which they are tried; of none: the empty language */
    PART_INTERSECTION,
    PART_COMPLEMENT,
    PART_REPEAT,
    PART_GROUP, /* parentheses that capture nothing */
    PART_CAPTURE,
    PART_ATOMIC,
    PART_LOOK,
    PART_ANCHOR,
    PART_CONDITIONAL, /* a look-around or PART_GROUP_TEST, then one branch or two */
    PART_GROUP_TEST,  /* holds if the group has captured; group 0, for DEFINE, never has */
    PART_BACK_REFERENCE,
    PART_CALL,       /* runs the pattern of a group again; group 0 is the whole pattern */
    PART_DEFINITION, /* {NAME} in a .rules file */
    PART_UNSUPPORTED /* stands in for what the parser refused */
} PartKind;

typedef enum Greed { GREEDY, LAZY, POSSESSIVE } Greed;

typedef enum Anchor {
    ANCHOR_TEXT_START,
    ANCHOR_TEXT_END,
    ANCHOR_SEARCH_START, /* \G */

    /* For these, the part's set is the line breaks. */
    ANCHOR_LINE_START,
    ANCHOR_LINE_START_BEFORE_END, /* a line break that ends the text starts no line */
    ANCHOR_LINE_END,
    ANCHOR_LAST_LINE_END, /* the end of the text, or before a line break that ends it */

    /* For these, the part's set is the characters of words. */
    ANCHOR_BOUNDARY,
    ANCHOR_NO_BOUNDARY,
    ANCHOR_NO_BOUNDARY_IN_TEXT, /* the same, but never in the empty text */
    ANCHOR_WORD_START,
    ANCHOR_WORD_END
} Anchor;

/* Bytes of the pattern's text. */
typedef struct Extent {
    uint32_t start, end;
} Extent;

typedef struct Look {
    bool is_behind, is_negated;
    bool backtracks; /* unlike the usual kind, it is entered again if what follows fails */
} Look;

typedef struct Reference {
    uint32_t group; /* if it is by name, the first group that has the name */
    uint32_t name;  /* in Pattern.names, or NONE if it is by number */
} Reference;

typedef struct Part {
    PartKind kind;
    unsigned flags; /* those in force where it starts */
    Extent extent;
    Extent sign; /* a repeat's quantifier, or what opens a group; otherwise all of it */
    uint32_t first_child, child_count;
    uint32_t first_range, range_count; /* its set, with case and negation already applied */
    bool is_spelt_out; /* it is not in the text, but in what the token at its extent abbreviates */
    union {
        uint32_t symbol;
        struct {
            uint32_t min, max;
            Greed greed;
        } repeat;
        uint32_t capture; /* from 1; in a branch reset, several parts have the same number */
        Look look;
        Anchor anchor;
        Reference reference;
        uint32_t definition;
    };
} Part;

/* Why a pattern that is well formed gets no answer. */
typedef struct Refusal {
    const char *why; /* NULL if nothing is refused */
    Place place;
} Refusal;

/* Zeroed but for its pool, a pattern is ready to be read into. */
typedef struct Pattern {
    Pool *pool;
    const Dialect *dialect;
    bool bytes;
    bool is_boolean; /* & and ~ were operators */
    bool is_too_new; /* it has syntax that only a later version of the engine takes */
    bool over_units; /* its sets hold UTF-16 units, so a character beyond U+FFFF is two symbols */
    unsigned flags;  /* those that it was given, before any that it sets itself */
    Text letters;    /* of those flags, as they were given */
    Place source;    /* the pattern within its line; the text is the caller's */

    VECTOR(Part) parts;
    Numbers children;
    Ranges ranges;
    uint32_t root;

    uint32_t captures;
    Names names;
    Numbers name_of_group; /* NONE if a group has no name; it may end before the last group */

    Refusal refusal; /* the first thing that the parser could not represent */
    /* The first thing whose parts have the right words, but not the engine's match. */
    Refusal unmodelled;
} Pattern;

/* Returns the new part, or NONE on failure. */
uint32_t rp_pattern_add(Pattern *pattern, Part part, Span children);

/* Stores the set in the pattern, as that of the part. It must not lie in Pattern.ranges itself. */
bool rp_pattern_give_set(Pattern *pattern, Part *part, RangeSet set);

/* The part inside any parentheses that change nothing but captures. */
uint32_t rp_pattern_unwrap(const Pattern *pattern, uint32_t part);

/* What a part is a sequence of: its children, or else the part alone, which must outlive this. */
Span rp_pattern_factors(const Pattern *pattern, const uint32_t *part);

/* Has it an anchor or look-around? */
bool rp_pattern_looks(const Pattern *pattern);

/* How case is ignored where these flags are in force. */
CaseRule rp_case_rule(const Pattern *pattern, unsigned flags);

static inline const Part *rp_part(const Pattern *pattern, uint32_t part) {
    return &pattern->parts.items[part];
}

static inline Span rp_part_children(const Pattern *pattern, const Part *part) {
    return (Span){part->child_count ? pattern->children.items + part->first_child
                                    : &part->first_child,
                  part->child_count};
}

/* Of a part that has a child. */
static inline uint32_t rp_part_body(const Pattern *pattern, const Part *part) {
    return pattern->children.items[part->first_child];
}

static inline RangeSet rp_part_set(const Pattern *pattern, const Part *part) {
    return (RangeSet){part->range_count ? pattern->ranges.items + part->first_range : NULL,
                      part->range_count};
}

static inline String rp_pattern_text(const Pattern *pattern, Extent extent) {
    return (String){pattern->source.text + pattern->source.offset + extent.start,
                    extent.end - extent.start};
}

static inline Place rp_pattern_place(const Pattern *pattern, Extent extent) {
    Place place = pattern->source;
    place.offset += extent.start;
    place.length = extent.end - extent.start;
    return place;
}

#endif
