/* From a tree over UTF-16 units to one over characters. Words are always well-formed text, but a
 * pattern over units may read half of a character at a time, and a search for it may start or end
 * inside one. */
#ifndef RP_SYNTAX_UNITS_CONVERT_H
#define RP_SYNTAX_UNITS_CONVERT_H

#include "syntax/tree.h"

/* The nodes from `first` on are over units. Any before it are over characters already, and match
 * only between them. Adds what the roots need, which is nothing if no character can be split. */
bool rp_convert_units(Tree *tree, uint32_t first, uint32_t root, Roots *roots);

#endif
