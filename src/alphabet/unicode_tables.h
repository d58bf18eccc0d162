/* The layout of the generated tables, for unicode.c alone.
 *
 * Note [Set encoding]. A set is the ascending list of its edges, the code points where membership
 * changes. Each is stored as its distance from the one before (the first, from -1), seven bits a
 * byte, low bits first, and a zero ends the list. The list for Unicode 15.0 is followed by that of
 * the code points on which 14.0 differs. */
#ifndef RP_ALPHABET_UNICODE_TABLES_H
#define RP_ALPHABET_UNICODE_TABLES_H

#include "alphabet/unicode.h"

typedef struct Property {
    char name[30];
    uint8_t kind, engines;
    uint16_t set;
} Property;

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

extern const uint16_t rp_unicode_case_starts[]; /* for each CaseRule, and one more */
extern const CaseRun rp_unicode_case_runs[];

#endif
