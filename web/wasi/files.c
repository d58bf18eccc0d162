/* Files, where there is no file system. Whatever its name, the file that a command reads is
 * standard input, and the file that it writes is descriptor 3. The page holds both in memory. */
#include "../../cli/graphviz.h"

#include <string.h>

enum { OUTPUT_DESCRIPTOR = 3 };

Exit read_file(Invocation *invocation, const char *path, Buffer *contents) {
    char block[BUFSIZ];
    for (size_t got; (got = fread(block, 1, sizeof block, stdin)) > 0;)
        if (!buffer_append(contents, block, got, invocation->max_memory))
            return complain(invocation, RP_ERROR_LIMIT, "%s is too large for the page", path);
    return GO_ON;
}

static Exit has_no_room(Invocation *invocation) {
    return complain(invocation, RP_ERROR_LIMIT, "the result is too large for the page");
}

Exit output_open(Invocation *invocation, const char *path, OutputFile *file) {
    bool is_standard = strcmp(path, "-") == 0;
    *file = (OutputFile){.stream = is_standard ? invocation->out : fdopen(OUTPUT_DESCRIPTOR, "w")};
    return file->stream ? GO_ON : has_no_room(invocation);
}

bool output_write(void *user, const char *data, size_t length) {
    OutputFile *file = user;
    file->error |= fwrite(data, 1, length, file->stream) != length;
    return !file->error;
}

void output_abandon(OutputFile *file) { file->stream = NULL; }

Exit output_commit(Invocation *invocation, OutputFile *file) {
    return fflush(file->stream) != 0 || file->error ? has_no_room(invocation) : GO_ON;
}

Exit finish_outputs(Invocation *invocation, Exit status) {
    (void)invocation;
    return status;
}

Exit claim_output(Invocation *invocation, const char *path, bool may_be_input) {
    (void)invocation, (void)path, (void)may_be_input;
    return GO_ON;
}

bool is_regular_file(const char *path) {
    (void)path;
    return false;
}

Exit output_failed(Invocation *invocation, OutputFile *file) {
    return file->error ? has_no_room(invocation) : library_failed(invocation);
}

Exit draw_automaton(Invocation *invocation, const rp_automaton *automaton, int format,
                    OutputFile *file) {
    (void)automaton;
    (void)format;
    (void)file;
    return complain(invocation, RP_ERROR_UNSUPPORTED, "this build cannot run dot; ask for DOT");
}
