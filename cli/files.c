/* Reading whole files, and writing files so that a failure leaves the old one as it was. */
#define _XOPEN_SOURCE 700 /* NOLINT: the standard's own name, for realpath */

#include "cli.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Returns 0 or an errno. */
static int read_all(int descriptor, size_t most, Buffer *contents) {
    struct stat about;
    bool has_size = fstat(descriptor, &about) == 0 && S_ISREG(about.st_mode);
    size_t expected = has_size ? (size_t)about.st_size : 0;
    for (size_t room = expected ? expected + 1 : 1 << 16;; room = 1) {
        if (expected > most || contents->length > most || !buffer_reserve(contents, room))
            return ENOMEM;
        ssize_t got = read(descriptor, contents->data + contents->length,
                           contents->capacity - contents->length);
        if (got == 0 || (got < 0 && errno != EINTR))
            return got == 0 ? 0 : errno;
        contents->length += got > 0 ? (size_t)got : 0;
    }
}

Exit read_file(Invocation *invocation, const char *path, Buffer *contents) {
    bool is_standard = strcmp(path, "-") == 0;
    if (is_standard && (invocation->used_standard_input || invocation->in_batch))
        return complain(invocation, RP_ERROR_USAGE, "standard input is already in use");
    invocation->used_standard_input |= is_standard;
    int descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    int error = descriptor < 0 ? errno : read_all(descriptor, invocation->max_memory, contents);
    if (descriptor >= 0 && !is_standard)
        close(descriptor);
    if (error == ENOMEM)
        return complain(invocation, RP_ERROR_LIMIT, "%s does not fit in the memory limit", path);
    return error ? complain(invocation, RP_ERROR_IO, "cannot read %s: %s", path, strerror(error))
                 : GO_ON;
}

/* The temporary files that a fatal signal must not leave behind. */
static const char *_Atomic unfinished[16];

static void remove_unfinished(int number) {
    for (size_t i = 0; i < COUNT_OF(unfinished); i++) {
        const char *path = unfinished[i];
        if (path)
            unlink(path);
    }
    raise(number);
}

static void replace_unfinished(const char *old, const char *new) {
    for (size_t i = 0; i < COUNT_OF(unfinished); i++)
        if (atomic_compare_exchange_strong(&unfinished[i], &(const char *){old}, new))
            return;
}

static void watch_signals(void) {
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    struct sigaction action = {.sa_handler = remove_unfinished, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction before;
        if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(fatal[i], &action, NULL);
    }
    signal(SIGXFSZ, SIG_IGN); /* so that a quota is an error like a full disk */
}

/* Beside the target, so that renaming stays within one file system. */
static FILE *open_temporary(OutputFile *file, const struct stat *old) {
    static _Atomic unsigned serial;
    file->target = old ? realpath(file->path, NULL) : strdup(file->path);
    if (!file->target || (old && access(file->target, W_OK) != 0))
        return NULL;
    const char *slash = strrchr(file->target, '/');
    int folder_length = slash ? (int)(slash + 1 - file->target) : 0;
    size_t size = (size_t)folder_length + 64;
    char *name = malloc(size);
    int descriptor = -1;
    while (name && descriptor < 0) {
        snprintf(name, size, "%.*s.reprove-%ld-%u", folder_length, file->target, (long)getpid(),
                 serial++);
        descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST) {
            free(name);
            return NULL;
        }
    }
    if (!name)
        return NULL;
    file->temporary = name;
    replace_unfinished(NULL, name);
    watch_signals();
    if (old)
        fchmod(descriptor, old->st_mode & 0777);
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream)
        close(descriptor);
    return stream;
}

static Exit cannot_write(Invocation *invocation, OutputFile *file) {
    output_abandon(file);
    if (file->error == EPIPE)
        return EXIT_ERROR;
    return complain(invocation, RP_ERROR_IO, "cannot write %s: %s",
                    file->path ? file->path : "the output", strerror(file->error));
}

Exit output_open(Invocation *invocation, const char *path, OutputFile *file) {
    *file = (OutputFile){.stream = invocation->out};
    if (strcmp(path, "-") == 0) {
        begin_streaming(invocation);
        return GO_ON;
    }
    struct stat old;
    bool exists = stat(path, &old) == 0;
    file->path = path;
    file->stream = exists && !S_ISREG(old.st_mode) ? fopen(path, "wb")
                                                   : open_temporary(file, exists ? &old : NULL);
    file->error = file->stream ? 0 : errno;
    return file->stream ? GO_ON : cannot_write(invocation, file);
}

bool output_write(void *user, const char *data, size_t length) {
    OutputFile *file = user;
    if (fwrite(data, 1, length, file->stream) != length)
        file->error = errno;
    return file->error == 0;
}

void output_abandon(OutputFile *file) {
    if (file->stream && file->path)
        fclose(file->stream);
    if (file->temporary) {
        unlink(file->temporary);
        replace_unfinished(file->temporary, NULL);
    }
    free(file->temporary);
    free(file->target);
    *file = (OutputFile){.path = file->path, .error = file->error};
}

Exit output_commit(Invocation *invocation, OutputFile *file) {
    if ((file->path ? fclose(file->stream) : fflush(file->stream)) != 0 && !file->error)
        file->error = errno;
    file->stream = NULL;
    if (!file->error && file->temporary && rename(file->temporary, file->target) != 0)
        file->error = errno;
    if (file->error)
        return cannot_write(invocation, file);
    output_abandon(file);
    return GO_ON;
}

Exit output_failed(Invocation *invocation, OutputFile *file) {
    if (file->error)
        return cannot_write(invocation, file);
    output_abandon(file);
    return library_failed(invocation);
}
