/* A file or pipe read in chunks, within the time limit, and decoded if need be. */
#ifndef REPROVE_CLI_INPUT_H
#define REPROVE_CLI_INPUT_H

#include "utf16.h"

/* How the encoding of an input is found out. Whatever is read is then UTF-8 without a mark. */
typedef enum Decoding { DECODE_NEVER, DECODE_BY_MARK, DECODE_BY_MARK_OR_ZEROS } Decoding;

typedef struct Input {
    int descriptor;
    bool is_standard, is_output;
    Decoding decoding; /* until the first chunk */
    uint64_t size;     /* of a regular file; otherwise 0 */
    unsigned mark_length;
    bool is_utf16;
    Utf16 utf16;
    int64_t origin; /* where the text starts in a file that can be read again; otherwise -1 */
} Input;

/* These return 0 or an errno. Close the input even if opening fails. */
int input_open(Input *input, const char *path, Decoding decoding, FILE *output);
void input_close(Input *input);

/* `length` is the room, of at least 64 bytes, and then what was read: 0 at the end. ETIMEDOUT if
 * nothing comes within `seconds`, unless that is 0. */
int input_read(Input *input, char *chunk, size_t *length, double seconds);

/* The same for a command that ends if its input fails. Close the input afterwards in any case. */
Exit input_claim(Invocation *invocation, const char *path, Decoding decoding, Input *input);
Exit input_read_all(Invocation *invocation, const char *path, Input *input, Buffer *contents);
Exit input_failed(Invocation *invocation, const char *path, int error);

#endif
