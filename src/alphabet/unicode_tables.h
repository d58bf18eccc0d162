/* The layout of the generated tables, for the files unicode*.c alone.
 *
 * Note [Set encoding]. A set is the ascending list of its edges, the code points where membership
 * changes. Each is stored as its distance from the one before (the first, from -1), seven bits a
 * byte, low bits first, and a zero ends the list. The list for Unicode 15.0 is followed by four of
 * differences: between 15.0 and 14.0, 14.0 and 13.0, 15.0 and 16.0, and 16.0 and 17.0.
 *
 * Note [Emoji encoding]. The strings of a property are sorted. Each begins with a byte that holds
 * how many symbols it keeps from the one before, in the high four bits, and its length. Its other
 * symbols follow as indices into rp_unicode_emoji_symbols, seven bits a byte as above. */
#ifndef RP_ALPHABET_UNICODE_TABLES_H
#define RP_ALPHABET_UNICODE_TABLES_H

#include "alphabet/unicode.h"

static inline uint32_t rp_unicode_read_number(const uint8_t **rest) {
    uint32_t number = 0;
    for (unsigned shift = 0, more = 1; more; shift += 7) {
        number |= (**rest & 0x7FU) << shift;
        more = *(*rest)++ & 0x80U;
    }
    return number;
}

/* Each of Java's categories, binary properties and POSIX classes is followed by the set that it
 * means when case is ignored. */
typedef struct Property {
    uint16_t name; /* an offset in rp_unicode_names */
    uint16_t set, engines;
    uint8_t kind;
} Property;

extern const char rp_unicode_names[];
extern const Property rp_unicode_properties[];
extern const uint32_t rp_unicode_property_count;
extern const uint32_t rp_unicode_set_starts[];
extern const uint8_t rp_unicode_set_bytes[];

/* The case variants of a character form a cycle. Adding `shift` to a member of a run gives the next
 * in its cycle. A shift of 0 means that the run is made of adjacent pairs. */
typedef struct CaseRun {
    uint32_t first, last;
    int32_t shift;
} CaseRun;

enum { MOST_CASE_VARIANTS = 4 };

/* Two more lists of runs follow those of the rules. They are mappings: adding `shift` gives the
 * image. A run with a shift of 1 or -1 holds only every other character. */
enum { MAP_JAVA_UPPER = CASE_RULE_COUNT, MAP_JAVA_FOLD };

/* Most runs are in most lists, so a list holds their indices, in ascending order. */
extern const CaseRun rp_unicode_case_runs[];
extern const uint16_t rp_unicode_case_lists[];
extern const uint16_t rp_unicode_case_starts[]; /* of each list, and one more */

extern const uint32_t rp_unicode_emoji_symbols[];
extern const uint16_t rp_unicode_emoji_starts[]; /* of each part of RGI_Emoji, and one more */
extern const uint8_t rp_unicode_emoji_bytes[];

#endif
