/* The text that stands for each label of a machine when it is shown to people. */
#ifndef RP_FORMAT_CAPTIONS_H
#define RP_FORMAT_CAPTIONS_H

#include "question/language.h"

/* One string for each label: a pcre class, then any names, with commas between; or ε. None holds a
 * control character. */
bool rp_captions(Pool *pool, const rp_language *language, String **captions);

#endif
