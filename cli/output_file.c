/* Writing files so that a failure leaves the old one as it was. */
#define _XOPEN_SOURCE 700 /* NOLINT: the standard's own name, for realpath */

#include "cli/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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

bool output_open(OutputFile *file, const char *path) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    *file = (OutputFile){.path = path};
    file->stream = exists && !S_ISREG(old.st_mode) ? fopen(path, "wb")
                                                   : open_temporary(file, exists ? &old : NULL);
    file->error = file->stream ? 0 : errno;
    return file->stream != NULL;
}

bool output_write(void *user, const char *data, size_t length) {
    OutputFile *file = user;
    if (fwrite(data, 1, length, file->stream) != length)
        file->error = errno;
    return file->error == 0;
}

void output_complete(OutputFile *file) {
    if ((file->path ? fclose(file->stream) : fflush(file->stream)) != 0 && !file->error)
        file->error = errno;
    file->stream = NULL;
}

bool output_install(Job *job, const OutputFile *file) {
    return !file->temporary || rename(file->temporary, file->target) == 0 ||
           rp_job_fail(job, RP_ERROR_IO, "cannot replace %s: %s", file->target, strerror(errno));
}

void output_free(OutputFile *file) {
    if (file->stream && file->path)
        fclose(file->stream);
    if (file->temporary) {
        unlink(file->temporary);
        replace_unfinished(file->temporary, NULL);
    }
    free(file->temporary);
    free(file->target);
    *file = (OutputFile){0};
}

bool cannot_write(Job *job, const char *path, int error) {
    if (error != EPIPE)
        return rp_job_fail(job, RP_ERROR_IO, "cannot write %s: %s", path ? path : "the output",
                           strerror(error));
    job->outcome = RP_OUTCOME_ERROR;
    job->has_failed = true;
    return false;
}
