/* Finding symbols in the quoted form of a word that has no names. */
#ifndef REPROVE_CLI_QUOTED_H
#define REPROVE_CLI_QUOTED_H

#include <string.h>

static inline const char *skip_symbol(const char *at) {
    if (*at == '\\')
        return at[1] == 'u' ? strchr(at, '}') + 1 : at + (at[1] == 'x' ? 4 : 2);
    for (at++; ((unsigned char)*at & 0xC0) == 0x80; at++)
        continue;
    return at;
}

#endif
