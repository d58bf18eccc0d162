/* A pipe may deliver anything in pieces, even a byte-order mark. */
#include "input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK = 1 << 16, LEAST_ROOM = 64 };

int input_open(Input *input, const char *path, Decoding decoding, FILE *output) {
    *input = (Input){.is_standard = strcmp(path, "-") == 0, .decoding = decoding, .origin = -1};
    input->descriptor = input->is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    struct stat about;
    struct stat written;
    if (input->descriptor < 0 || fstat(input->descriptor, &about) != 0)
        return errno;
    if (!S_ISREG(about.st_mode))
        return 0;
    input->size = (uint64_t)about.st_size;
    input->is_output = output && fileno(output) >= 0 && fstat(fileno(output), &written) == 0 &&
                       written.st_dev == about.st_dev && written.st_ino == about.st_ino;
    /* The system's own files claim to be small, and may change at each reading. */
    if (about.st_size > BLOCK)
        input->origin = lseek(input->descriptor, 0, SEEK_CUR);
    return 0;
}

void input_close(Input *input) {
    if (input->descriptor >= 0 && !input->is_standard)
        close(input->descriptor);
}

static int read_bytes(const Input *input, char *chunk, size_t *length, double seconds) {
    enum { LONGEST_WAIT = 1000000 };
    struct pollfd waiting = {input->descriptor, POLLIN, 0};
    if (seconds > 0 && seconds < LONGEST_WAIT && poll(&waiting, 1, (int)(seconds * 1000) + 1) == 0)
        return ETIMEDOUT;
    ssize_t got;
    while ((got = read(input->descriptor, chunk, *length)) < 0) {
        if (errno != EINTR && errno != EAGAIN)
            return errno;
        poll(&waiting, 1, -1);
    }
    *length = (size_t)got;
    return 0;
}

/* Returns the length of the byte-order mark. */
static size_t find_encoding(Input *input, const char *start, size_t length) {
    bool guesses = input->decoding == DECODE_BY_MARK_OR_ZEROS;
    input->decoding = DECODE_NEVER;
    if (length >= 3 && memcmp(start, "\xEF\xBB\xBF", 3) == 0) {
        input->origin += input->origin >= 0 ? 3 : 0;
        return 3;
    }
    if (length < 2)
        return 0;
    bool is_marked = memcmp(start, "\xFF\xFE", 2) == 0 || memcmp(start, "\xFE\xFF", 2) == 0;
    input->is_utf16 = is_marked || (guesses && !start[0] != !start[1]);
    input->utf16.is_big_endian = start[0] == '\xFE' || !start[0];
    input->origin = input->is_utf16 ? -1 : input->origin;
    return is_marked ? 2 : 0;
}

static bool is_part_of_a_mark(const Input *input, const char *start, size_t length) {
    if (input->decoding == DECODE_NEVER || length == 0 || length > 2)
        return false;
    if (length == 2)
        return memcmp(start, "\xEF\xBB", 2) == 0;
    return input->decoding == DECODE_BY_MARK_OR_ZEROS || (unsigned char)start[0] >= 0xEF;
}

int input_read(Input *input, char *chunk, size_t *length, double seconds) {
    size_t room = *length;
    while (input->is_utf16 || input->decoding != DECODE_NEVER) {
        char raw[BLOCK];
        size_t got = room / 2 - 8 < BLOCK ? room / 2 - 8 : BLOCK;
        int error = read_bytes(input, raw, &got, seconds);
        for (size_t more = 1; !error && more > 0 && is_part_of_a_mark(input, raw, got); got += more)
            error = read_bytes(input, raw + got, &more, seconds);
        if (error)
            return error;
        size_t mark = input->decoding != DECODE_NEVER ? find_encoding(input, raw, got) : 0;
        input->mark_length += (unsigned)mark;
        *length = got - mark;
        if (input->is_utf16)
            *length = utf16_decode(&input->utf16, raw + mark, *length, chunk);
        else
            memcpy(chunk, raw + mark, *length);
        if (*length > 0 || got == 0)
            return 0;
    }
    *length = room;
    return read_bytes(input, chunk, length, seconds);
}

Exit input_failed(Invocation *invocation, const char *path, int error) {
    if (error == ENOMEM)
        return complain(invocation, RP_ERROR_LIMIT, "%s does not fit in the memory limit", path);
    if (error == ETIMEDOUT && invocation->timeout > 0)
        return complain(invocation, RP_ERROR_LIMIT, "the time limit was reached");
    return complain(invocation, RP_ERROR_IO, "cannot read %s: %s", path, strerror(error));
}

Exit input_claim(Invocation *invocation, const char *path, Decoding decoding, Input *input) {
    bool is_standard = strcmp(path, "-") == 0;
    *input = (Input){.descriptor = -1};
    if (is_standard && (invocation->used_standard_input || invocation->in_batch))
        return complain(invocation, RP_ERROR_USAGE, "standard input is already in use");
    invocation->used_standard_input |= is_standard;
    int error = input_open(input, path, decoding, NULL);
    return error ? input_failed(invocation, path, error) : GO_ON;
}

Exit input_read_all(Invocation *invocation, const char *path, Input *input, Buffer *contents) {
    size_t most = invocation->max_memory;
    for (size_t room = input->size ? (size_t)input->size + LEAST_ROOM : BLOCK;; room = LEAST_ROOM) {
        if (input->size > most || contents->length > most || !buffer_reserve(contents, room))
            return input_failed(invocation, path, ENOMEM);
        size_t length = contents->capacity - contents->length;
        int error =
            input_read(input, contents->data + contents->length, &length, seconds_left(invocation));
        if (error || length == 0)
            return error ? input_failed(invocation, path, error) : GO_ON;
        contents->length += length;
    }
}

Exit read_file(Invocation *invocation, const char *path, Buffer *contents) {
    Input input;
    Exit status = input_claim(invocation, path, DECODE_NEVER, &input);
    if (status == GO_ON)
        status = input_read_all(invocation, path, &input, contents);
    input_close(&input);
    return status;
}
