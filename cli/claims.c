/* Two paths are the same file if the system says so, however they are spelt. */
#include "cli/claims.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* A file that exists, or else its folder and its name. */
typedef struct Identity {
    struct stat about;
    const char *name;
} Identity;

static bool identify(const char *path, Identity *identity) {
    identity->name = "";
    if (is_dash(path))
        return false;
    if (stat(path, &identity->about) == 0)
        return S_ISREG(identity->about.st_mode);
    const char *slash = strrchr(path, '/');
    identity->name = slash ? slash + 1 : path;
    char *folder = slash ? strndup(path, (size_t)(identity->name - path)) : strdup(".");
    bool is_found = folder && stat(folder, &identity->about) == 0;
    free(folder);
    return is_found;
}

static bool is_same_file(const char *path, const char *other) {
    Identity a;
    Identity b;
    return identify(path, &a) && identify(other, &b) && a.about.st_dev == b.about.st_dev &&
           a.about.st_ino == b.about.st_ino && strcmp(a.name, b.name) == 0;
}

bool is_regular_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

bool is_standard_output(const char *path) {
    struct stat file;
    struct stat output;
    return stat(path, &file) == 0 && !S_ISCHR(file.st_mode) && fstat(STDOUT_FILENO, &output) == 0 &&
           output.st_dev == file.st_dev && output.st_ino == file.st_ino;
}

static bool is_input(const Job *job, const char *path, Replaces replaces) {
    for (int i = 0; replaces != REPLACES_ANY_FILE && i < job->operand_count; i++)
        if (job->operands[i].is_file && is_same_file(path, job->operands[i].given.text))
            return true;
    for (int i = 0; job->question->extras_are_files && i < job->extra_count; i++)
        if (is_same_file(path, job->extras[i].text))
            return true;
    return false;
}

static bool is_written_by_others(const char *path) {
    char first_line[200] = "";
    FILE *old = is_regular_file(path) ? fopen(path, "r") : NULL;
    if (!old)
        return false;
    bool is_ours =
        !fgets(first_line, sizeof first_line, old) || strstr(first_line, "`reprove lex`");
    fclose(old);
    return !is_ours;
}

bool claim_output(Job *job, Claims *claims, const char *path, Replaces replaces) {
    if (is_input(job, path, replaces))
        return rp_job_fail(job, RP_ERROR_USAGE, "%s is an input, and would be lost", path);
    for (int i = 0; i < claims->count; i++)
        if (is_same_file(path, claims->paths[i]))
            return rp_job_fail(job, RP_ERROR_USAGE, "two results would both be written to %s",
                               path);
    if (replaces == REPLACES_OWN_HEADER && is_written_by_others(path))
        return rp_job_fail(
            job, RP_ERROR_USAGE,
            "%s was not written by reprove lex; say where the header goes with --header", path);
    if (claims->count < MOST_OUTPUTS)
        claims->paths[claims->count++] = path;
    return true;
}
