/* A file that takes the place of the old one only when it is complete. */
#ifndef REPROVE_CLI_OUTPUT_FILE_H
#define REPROVE_CLI_OUTPUT_FILE_H

#include "report/job.h"

#include <stdio.h>

typedef struct OutputFile {
    const char *path;         /* NULL for a stream that is not ours to close */
    char *target, *temporary; /* NULL when writing straight to a device or pipe */
    FILE *stream;
    int error;
} OutputFile;

/* These two leave the cause of a failure in `error`. */
bool output_open(OutputFile *file, const char *path);
bool output_write(void *file, const char *data, size_t length);

/* Flushes or closes the stream, and leaves any failure in `error`. */
void output_complete(OutputFile *file);

/* Moves a complete file into its place. */
bool output_install(Job *job, const OutputFile *file);

/* Closes the file and, unless it has been installed, removes it. */
void output_free(OutputFile *file);

/* Fails the job. A closed pipe gets no message. `path` is NULL for standard output. */
bool cannot_write(Job *job, const char *path, int error);

#endif
