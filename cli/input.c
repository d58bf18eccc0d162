/* A pipe may deliver anything in pieces, even a byte-order mark. */
#include "cli/input.h"

#include "cli/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK = 1 << 16, LEAST_ROOM = 64 };

int input_open(Input *input, const char *path, Decoding decoding, FILE *output) {
    *input = (Input){.is_standard = is_dash(path), .decoding = decoding, .origin = -1};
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

static bool is_utf16(const Input *input) { return input->saved.encoding != RP_ENCODING_UTF8; }

/* Returns the length of the byte-order mark. */
static size_t find_encoding(Input *input, String start) {
    const char *text = start.text;
    input->saved = rp_saved_as(start);
    if (input->decoding == DECODE_BY_MARK_OR_ZEROS && start.length >= 2 && !text[0] != !text[1])
        input->saved.encoding = text[0] ? RP_ENCODING_UTF16_LE : RP_ENCODING_UTF16_BE;
    input->decoding = DECODE_NEVER;
    if (input->origin >= 0)
        input->origin = is_utf16(input) ? -1 : input->origin + (int64_t)input->saved.mark_length;
    return input->saved.mark_length;
}

/* Only a mark starts with a byte this high and is this short, unless the text is cut short too. */
static bool may_be_part_of_a_mark(const Input *input, String start) {
    if (input->decoding == DECODE_NEVER || start.length == 0 || start.length > 2)
        return false;
    if (start.length == 1 && input->decoding == DECODE_BY_MARK_OR_ZEROS)
        return true;
    return (unsigned char)start.text[0] >= 0xEF && rp_saved_as(start).mark_length == 0;
}

/* Returns the length of the UTF-8. */
static size_t decode(Input *input, String raw, bool is_last, char *chunk) {
    size_t taken = raw.length;
    if (!is_utf16(input)) {
        memcpy(chunk, raw.text, raw.length);
        return raw.length;
    }
    size_t length = rp_utf16_to_utf8(input->saved.encoding, raw.text, &taken, is_last, chunk);
    input->unfinished_length = raw.length - taken;
    memcpy(input->unfinished, raw.text + taken, input->unfinished_length);
    return length;
}

int input_read(Input *input, char *chunk, size_t *length, double seconds) {
    size_t room = *length;
    while (is_utf16(input) || input->decoding != DECODE_NEVER) {
        char raw[sizeof input->unfinished + BLOCK];
        size_t kept = input->unfinished_length;
        size_t got = room / 2 - 8 < BLOCK ? room / 2 - 8 : BLOCK;
        memcpy(raw, input->unfinished, kept);
        int error = read_bytes(input, raw + kept, &got, seconds);
        for (size_t more = 1;
             !error && more > 0 && may_be_part_of_a_mark(input, (String){raw, got}); got += more)
            error = read_bytes(input, raw + got, &more, seconds);
        if (error)
            return error;
        size_t mark =
            input->decoding != DECODE_NEVER ? find_encoding(input, (String){raw, got}) : 0;
        *length = decode(input, (String){raw + mark, kept + got - mark}, got == 0, chunk);
        if (*length > 0 || got == 0)
            return 0;
    }
    *length = room;
    return read_bytes(input, chunk, length, seconds);
}

bool cannot_read(Job *job, const char *path, int error) {
    if (error == ENOMEM)
        return rp_job_fail(job, RP_ERROR_LIMIT, "%s does not fit in the memory limit", path);
    if (error == ETIMEDOUT && job->timeout > 0)
        return rp_job_fail(job, RP_ERROR_LIMIT, "the time limit was reached");
    return rp_job_fail(job, RP_ERROR_IO, "cannot read %s: %s", path, strerror(error));
}

bool check_input_is_free(Invocation *invocation, const char *path) {
    return !is_dash(path) || !(invocation->has_read_standard_input || invocation->in_batch) ||
           rp_job_fail(&invocation->job, RP_ERROR_USAGE, "standard input is already in use");
}

bool input_require(Invocation *invocation, const char *path, Decoding decoding, Input *input) {
    *input = (Input){.descriptor = -1};
    TRY(check_input_is_free(invocation, path));
    invocation->has_read_standard_input |= is_dash(path);
    int error = input_open(input, path, decoding, NULL);
    return !error || cannot_read(&invocation->job, path, error);
}

static bool read_all(Job *job, const char *path, Input *input, Buffer *contents) {
    size_t most = job->max_memory;
    for (size_t room = input->size ? (size_t)input->size + LEAST_ROOM : BLOCK;; room = LEAST_ROOM) {
        if (input->size > most || contents->length > most || !rp_buffer_reserve(contents, room))
            return cannot_read(job, path, ENOMEM);
        size_t length = contents->capacity - contents->length;
        int error =
            input_read(input, contents->data + contents->length, &length, rp_job_seconds_left(job));
        if (error || length == 0)
            return !error || cannot_read(job, path, error);
        contents->length += length;
    }
}

bool read_file(Invocation *invocation, const char *path, FileContents *contents) {
    Input input;
    contents->storage = command_buffer();
    bool is_read = input_require(invocation, path, DECODE_NEVER, &input) &&
                   read_all(&invocation->job, path, &input, &contents->storage);
    input_close(&input);
    contents->text = contents_of(&contents->storage);
    return is_read;
}
