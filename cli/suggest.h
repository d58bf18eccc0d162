/* Suggestions for mistyped names. */
#ifndef REPROVE_CLI_SUGGEST_H
#define REPROVE_CLI_SUGGEST_H

#include <stddef.h>

/* Keeps in `*best` whichever is nearer to a mistyped word, if either is near enough. */
void consider_suggestion(const char *typed, size_t length, const char *candidate,
                         const char **best);

#endif
