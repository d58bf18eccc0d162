/* dot is started without a shell and with fixed arguments. Its three streams are nameless temporary
 * files, so neither side can block the other, and nothing is written unless it succeeds. */
#include "graphviz.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): not in every unistd.h */

/* dot can take hours beyond this. */
enum { MOST_DRAWN = 3000, STREAMS = 3 };

static Exit check_size(Invocation *invocation, const rp_automaton *automaton) {
    unsigned long size = rp_automaton_states(automaton);
    for (uint32_t state = 0; state < rp_automaton_states(automaton); state++)
        size += rp_automaton_transitions(automaton, state);
    return size <= MOST_DRAWN
               ? GO_ON
               : complain(invocation, RP_ERROR_UNSUPPORTED,
                          "%lu states and transitions are too many to draw (the most is %d); write "
                          "a .dot file and give it to Graphviz's sfdp",
                          size, MOST_DRAWN);
}

/* Returns 0 or an errno. */
static int start_dot(int format, FILE *const *streams, pid_t *child) {
    char *svg[] = {"dot", "-Tsvg", NULL};
    char *png[] = {"dot", "-Tpng", "-Gdpi=144", NULL};
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int i = 0; i < STREAMS && !error; i++)
        error = posix_spawn_file_actions_adddup2(&actions, fileno(streams[i]), i);
    if (!error)
        error =
            posix_spawnp(child, "dot", &actions, NULL, format == FORMAT_PNG ? png : svg, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* False if the time ran out first. */
static bool wait_for(const Invocation *invocation, pid_t child, int *status) {
    for (;;) {
        pid_t ended = waitpid(child, status, invocation->timeout > 0 ? WNOHANG : 0);
        if (ended == child || (ended < 0 && errno != EINTR))
            return true;
        if (invocation->timeout > 0 && seconds_left(invocation) < 1e-3) {
            kill(child, SIGKILL);
            waitpid(child, status, 0);
            return false;
        }
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    }
}

static Exit run_dot(Invocation *invocation, int format, FILE *const *streams) {
    enum { NOT_FOUND = 127 };
    pid_t child = 0;
    int status = 0;
    int error = start_dot(format, streams, &child);
    if (!error && !wait_for(invocation, child, &status))
        return complain(invocation, RP_ERROR_LIMIT, "the time limit was reached in Graphviz");
    if (error == ENOENT || (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND))
        return complain(invocation, RP_ERROR_IO,
                        "svg and png need Graphviz's dot, which is not on the PATH; install the "
                        "package graphviz, or write a .dot file");
    if (error)
        return complain(invocation, RP_ERROR_IO, "cannot run Graphviz's dot: %s", strerror(error));
    if (status == 0)
        return GO_ON;
    char said[200];
    const char *line = fseek(streams[STDERR_FILENO], 0, SEEK_SET) == 0
                           ? fgets(said, sizeof said, streams[STDERR_FILENO])
                           : NULL;
    line = line ? line : "it gave no reason";
    return complain(invocation, RP_ERROR_IO, "Graphviz's dot failed: %.*s",
                    (int)strcspn(line, "\n"), line);
}

static Exit temporary_failed(Invocation *invocation) {
    return complain(invocation, RP_ERROR_IO, "cannot use a temporary file for Graphviz: %s",
                    strerror(errno));
}

static Exit draw(Invocation *invocation, const rp_automaton *automaton, int format,
                 FILE *const *streams, OutputFile *file) {
    OutputFile source = {.stream = streams[STDIN_FILENO]};
    timed_context(invocation);
    if (rp_automaton_write(automaton, RP_FORMAT_DOT, &(rp_writer){output_write, &source}) != RP_OK)
        return library_failed(invocation);
    if (fflush(source.stream) != 0 || lseek(fileno(source.stream), 0, SEEK_SET) != 0)
        return temporary_failed(invocation);
    Exit status = run_dot(invocation, format, streams);
    if (status != GO_ON)
        return status;
    FILE *picture = streams[STDOUT_FILENO];
    if (fseek(picture, 0, SEEK_SET) != 0)
        return temporary_failed(invocation);
    char block[1 << 14];
    size_t length;
    while ((length = fread(block, 1, sizeof block, picture)) > 0 &&
           output_write(file, block, length))
        ;
    return ferror(picture) ? temporary_failed(invocation) : GO_ON;
}

Exit draw_automaton(Invocation *invocation, const rp_automaton *automaton, int format,
                    OutputFile *file) {
    if (format == FORMAT_PNG && isatty(fileno(file->stream)))
        return complain(invocation, RP_ERROR_USAGE, "a PNG is not for a terminal; give -o FILE");
    FILE *streams[STREAMS] = {0};
    Exit status = check_size(invocation, automaton);
    for (int i = 0; i < STREAMS && status == GO_ON; i++) {
        streams[i] = tmpfile();
        status = streams[i] ? GO_ON : temporary_failed(invocation);
    }
    if (status == GO_ON)
        status = draw(invocation, automaton, format, streams, file);
    for (int i = 0; i < STREAMS && streams[i]; i++)
        fclose(streams[i]);
    return status;
}
