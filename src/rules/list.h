/* Plain lists: one pattern a line. */
#ifndef RP_RULES_LIST_H
#define RP_RULES_LIST_H

#include "format/formats.h"

/* The list as the union of its patterns. */
Reader rp_read_list;

/* The pattern on a line, which is empty if there is none. */
String rp_list_pattern(String line, const rp_syntax *syntax);

/* Drops the blanks at the end of a line, unless a backslash comes before them. */
String rp_without_final_blanks(String line);

/* Warns if the file seems to be something else, or to have lines that are not meant as patterns.
 * In list_doubts.c. */
void rp_doubt_list(Source source, const rp_syntax *syntax);

/* Gives a union of `roots` a root for searches, if one of its members has its own. */
bool rp_unite_search_roots(rp_language *language, Span roots, Span search_roots);

#endif
