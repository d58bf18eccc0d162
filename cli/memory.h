/* The command's allocator. */
#ifndef REPROVE_CLI_MEMORY_H
#define REPROVE_CLI_MEMORY_H

#include "report/buffer.h"

void *reallocate_block(void *user, void *block, size_t old_size, size_t new_size);

/* Call it before a thread ends. */
void free_spare_blocks(void);

/* For what the command holds outside any job's budget, such as the contents of a file. */
Buffer command_buffer(void);

/* False if the buffer would pass `most` bytes, or memory runs out. */
bool append_at_most(Buffer *buffer, const char *data, size_t length, size_t most);

#endif
