/* The control characters. No writer puts one in a file as it is, since it could break a line, be
 * changed by an editor, or command the terminal that shows the file. */
#ifndef RP_FORMAT_CONTROLS_H
#define RP_FORMAT_CONTROLS_H

#include <stdbool.h>
#include <stdint.h>

static inline bool rp_is_control(uint32_t symbol) {
    return symbol < 0x20 || (symbol >= 0x7F && symbol < 0xA0);
}

#endif
