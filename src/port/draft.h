/* One writing of the source in the target's syntax, under one choice of flags.
 *
 * As Note [Failure] allows, these functions leave a failure in the context and return something
 * harmless. A String whose text is NULL means that there is no such spelling. */
#ifndef RP_PORT_DRAFT_H
#define RP_PORT_DRAFT_H

#include "base/text.h"
#include "behaviour/shape.h"
#include "port/port.h"
#include "syntax/parse.h"

/* What all the drafts of one pattern share. */
typedef struct Porter {
    Pool *pool;
    Request asked;
    const Pattern *source;
    const Shape *shapes;
    uint32_t *parents;
    const Dialect *target;
    RangeSet unsettled; /* the characters that the two versions of Unicode classify differently */
    RangeSet settled;   /* the rest of the alphabet */
} Porter;

/* Each of these makes a draft longer or less like its source, so it is tried only if need be. */
enum {
    WAY_GUARDED = 1 << 0, /* works around the ways in which engines run repeats */
    WAY_UNNAMED = 1 << 1, /* groups have only numbers */
    WAY_AFRESH = 1 << 2,  /* no spelling is taken from the source */
    WAY_CASED = 1 << 3    /* each letter lists its cases, since some engines also match ß to ss */
};

typedef struct FlagLetters {
    char text[MOST_FLAG_LETTERS + 2];
} FlagLetters;

typedef struct Change {
    Extent extent;
    String after, reason;
} Change;

/* Something that the target cannot say. The draft has the nearest thing in its place. */
typedef struct Obstacle {
    String why;
    Extent extent;
} Obstacle;

typedef struct Draft {
    const Porter *porter;
    const Pattern *source;
    FlagLetters letters;
    FlagLetters inline_letters; /* those that were moved to the start of the text */
    unsigned ways;
    Pool pool;
    Pool scratch; /* for sets, until the part that is being written is finished */
    Pool probing; /* for the latest probe */
    Pattern probed;
    bool over_units;

    /* What has been written to change the flags that are in force, and how many groups it opens. */
    Text scope;
    uint32_t scope_depth;

    /* See rp_known_spelling. */
    Names tokens;
    VECTOR(Change) spellings;

    RangeSet neighbours_of; /* the set for which `neighbours` was worked out */
    struct Neighbours *neighbours;

    Text text;
    VECTOR(Change) changes;
    Obstacle obstacle; /* the first, if there is one */
    uint32_t obstacle_count;
    bool names_halves; /* the source picks out some halves of characters, which is no accident */
    bool uses_tables;  /* it may differ from the source on the unsettled characters */
    Pattern result;    /* the text as the target reads it; it has no parts if it is malformed */
} Draft;

#define LITERAL(text) ((String){"" text, sizeof(text) - 1})
#define TEXT_OF(vector) ((String){(vector).count ? (vector).items : "", (vector).count})
#define NO_SPELLING ((String){0})

static inline bool rp_same_text(String a, String b) {
    return a.length == b.length && (!a.text || !b.text || memcmp(a.text, b.text, a.length) == 0);
}

static inline String rp_target_name(const Draft *d) {
    return rp_string_of(d->porter->target->name);
}

/* The letter that the target's reader assumes, and so its engine must be given; or 0. */
static inline char rp_needed_letter(const Dialect *target) {
    return target->without_u ? 'u' : '\0';
}

/* ---- probe.c ---- */

/* The form with %1, %2 and so on replaced. If one that it uses is no spelling, nor is the result.
 */
String rp_fill(Pool *pool, const char *form, const String *values);
#define FILL(d, form, ...) rp_fill(&(d)->pool, form, (const String[]){__VA_ARGS__})

/* Fills in a number: %1 is decimal, and %2, %3 and %4 have at least 2, 4 and 8 hexadecimal digits.
 */
String rp_number_text(Draft *d, const char *format, uint32_t number);

/* Reads a pattern without warnings. False, with no failure, if it is malformed or refused. */
bool rp_read_quietly(Pattern *pattern, String text, rp_dialect dialect, const char *flags,
                     bool bytes);

/* What the target reads this as, in the current scope and without the groups around it that capture
 * nothing; or NULL. It is a part of Draft.probed, until the next probe. */
const Part *rp_probe(Draft *d, String text);

/* The source's own spelling of a part, or of what opens or repeats it, if that may be kept. */
String rp_own_text(const Draft *d, const Part *part, Extent extent);

/* Where the spelling of this token in this scope is kept, since one can take long to find. It
 * starts as no spelling, and is valid until the next call. NULL on failure. */
Change *rp_known_spelling(Draft *d, const Part *part, uint32_t variant);

void rp_note_change(Draft *d, Extent extent, String after, String reason);
void rp_note_obstacle(Draft *d, Extent extent, String why);

/* "TARGET does not take this", or else "TARGET reads this differently". */
String rp_why_respelt(Draft *d, bool is_read);

/* ---- sets.c ---- */

RangeSet rp_set_without(Pool *pool, RangeSet a, RangeSet b);
RangeSet rp_set_within(Pool *pool, RangeSet a, RangeSet b);
bool rp_same_set(RangeSet a, RangeSet b);

/* Fills in Porter.unsettled and Porter.settled. */
bool rp_find_unsettled(Porter *porter);

/* The symbols that a class is meant to have. Only those of `care` must be right. */
typedef struct Wanted {
    RangeSet members, others, care;
} Wanted;

Wanted rp_wanted_of(Draft *d, const Part *part);
Wanted rp_wanted_exactly(Draft *d, RangeSet members);

static inline Wanted rp_wanted_inverse(Wanted wanted) {
    return (Wanted){wanted.others, wanted.members, wanted.care};
}

/* The set of a part of the latest probe, in the symbols of Wanted. */
RangeSet rp_probed_set(Draft *d, const Part *part);

/* A symbol that matters and is in just one of the two, or NONE. */
uint32_t rp_first_difference(Draft *d, RangeSet set, Wanted wanted);

/* If the source's two parts are the halves of characters that the target reads whole: those. */
bool rp_join_halves(Draft *d, const Part *high, const Part *low, RangeSet *characters);

/* Does the source's set have some halves but not all, where the target reads whole characters? */
bool rp_picks_halves(Draft *d, const Part *part);

/* ---- classes.c ---- */

/* One atom for the set. `own` is the source's spelling, if there is one. */
String rp_spell_set(Draft *d, Wanted wanted, String own);

/* The reason of a change that is due to a set: in the target, the spelling has `found`. */
String rp_why_set_differs(Draft *d, RangeSet found, Wanted wanted, const char *if_more,
                          const char *if_fewer);

/* ---- neighbours.c ---- */

/* What can stand on one side of an anchor, in a match. */
enum { SIDE_MEMBER = 1, SIDE_OTHER = 2, SIDE_NOTHING = 4, SIDE_UNKNOWN = 7 };

typedef struct Neighbours {
    uint8_t before, after;
    uint8_t first, last; /* the symbols at the ends of the part itself */
} Neighbours;

Neighbours rp_neighbours(Draft *d, uint32_t anchor);

/* ---- anchors.c ---- */

/* Notes the change or the obstacle, if there is one. So do the three of groups.c. */
String rp_spell_anchor(Draft *d, uint32_t id);

/* ---- groups.c ---- */

String rp_spell_capture(Draft *d, const Part *part);
String rp_spell_reference(Draft *d, uint32_t id);

/* If the part has matched, is every child of it sure to have matched too? */
bool rp_passes_on_captures(const Part *part);

/* The opening of a conditional, such as (?(1), or no spelling. This one notes nothing. */
String rp_spell_group_test(Draft *d, const Part *reference);

/* ---- write.c ---- */

/* Returns a new draft, which must be freed, or NULL on failure. */
Draft *rp_write_draft(const Porter *porter, FlagLetters letters, unsigned ways);
void rp_draft_free(Draft *d);

/* ---- flags.c ---- */

/* The letters that give a dialect these flags. */
FlagLetters rp_letters_of(const Dialect *dialect, unsigned flags, bool bytes);

/* The draft under the flags that suit it best, or NULL on failure. */
Draft *rp_best_draft(const Porter *porter, unsigned ways);

/* Why the letters of the draft are not those of the source; no spelling if they are. */
String rp_why_flags_differ(Draft *d);

/* ---- port.c ---- */

bool rp_porter_init(Porter *porter, Pool *pool, Request request);

#endif
