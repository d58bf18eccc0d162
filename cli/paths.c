/* Mistakes with paths that would lose a file, or quietly answer another question. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A file that exists, or else its folder and its name. */
typedef struct Identity {
    struct stat about;
    const char *name;
} Identity;

static bool identify(const char *path, Identity *identity) {
    identity->name = "";
    if (!path || strcmp(path, "-") == 0)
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

Exit claim_output(Invocation *invocation, const char *path, bool may_be_input) {
    bool is_input = false;
    for (int i = 0; path && !may_be_input && i < invocation->operand_count; i++)
        is_input |=
            invocation->operands[i].is_file && is_same_file(path, invocation->operands[i].text);
    for (int i = 0; path && invocation->command->extras_are_files && i < invocation->extra_count;
         i++)
        is_input |= is_same_file(path, invocation->extras[i].text);
    if (is_input)
        return complain(invocation, RP_ERROR_USAGE, "%s is an input, and would be lost", path);
    for (int i = 0; i < invocation->claimed_count; i++)
        if (is_same_file(path, invocation->claimed[i]))
            return complain(invocation, RP_ERROR_USAGE, "two results would both be written to %s",
                            path);
    if (path && invocation->claimed_count < MOST_OUTPUTS)
        invocation->claimed[invocation->claimed_count++] = path;
    return GO_ON;
}

bool is_regular_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode);
}
