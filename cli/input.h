/* A file or pipe read in chunks, within the time limit, and decoded if need be. */
#ifndef REPROVE_CLI_INPUT_H
#define REPROVE_CLI_INPUT_H

#include "cli/invocation.h"
#include "report/text.h"

/* How the encoding of an input is found out. Whatever is read is then UTF-8 without a mark. */
typedef enum Decoding { DECODE_NEVER, DECODE_BY_MARK, DECODE_BY_MARK_OR_ZEROS } Decoding;

typedef struct Input {
    int descriptor;
    bool is_standard, is_output;
    Decoding decoding; /* until the first chunk */
    uint64_t size;     /* of a regular file; otherwise 0 */
    Saved saved;
    char unfinished[3]; /* the start of a character in UTF-16 */
    size_t unfinished_length;
    int64_t origin; /* where the text starts in a file that can be read again; otherwise -1 */
} Input;

/* These return 0 or an errno. Close the input even if opening fails. */
int input_open(Input *input, const char *path, Decoding decoding, FILE *output);
void input_close(Input *input);

/* `length` is the room, of at least 64 bytes, and then what was read: 0 at the end. ETIMEDOUT if
 * nothing comes within `seconds`, unless that is 0. */
int input_read(Input *input, char *chunk, size_t *length, double seconds);

/* Fails if the path stands for standard input, and something else reads that. */
bool check_input_is_free(Invocation *invocation, const char *path);

/* Opens the input of a command that ends if that fails. Close it afterwards in any case. */
bool input_require(Invocation *invocation, const char *path, Decoding decoding, Input *input);
bool cannot_read(Job *job, const char *path, int error);

/* All of a file, as it is. */
bool read_file(Invocation *invocation, const char *path, FileContents *contents);

#endif
