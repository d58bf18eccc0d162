/* Between the files that read JFLAP's formats. */
#ifndef RP_FORMAT_JFLAP_H
#define RP_FORMAT_JFLAP_H

#include "language/language.h"

/* Makes the language that of a regular expression in JFLAP's notation. */
bool rp_read_jflap_expression(rp_language *language, Pool *scratch, String text, size_t line);

#endif
