/* dot is started without a shell and with fixed arguments. Its three streams are nameless temporary
 * files, so neither side can block the other, and nothing is written unless it succeeds. */
#include "cli/graphviz.h"

#include "report/automaton.h"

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

static bool check_size(Job *job, const rp_automaton *automaton) {
    size_t size = rp_automaton_states(automaton) + rp_count_transitions(automaton);
    return size <= MOST_DRAWN ||
           rp_job_fail(job, RP_ERROR_UNSUPPORTED,
                       "%zu states and transitions are too many to draw (the most is %d); write "
                       "a .dot file and give it to Graphviz's sfdp",
                       size, MOST_DRAWN);
}

/* Returns 0 or an errno. */
static int start_dot(bool as_png, FILE *const *streams, pid_t *child) {
    char *svg[] = {"dot", "-Tsvg", NULL};
    char *png[] = {"dot", "-Tpng", "-Gdpi=144", NULL};
    /* If our parent ignored this signal, the system would throw away dot's exit status. */
    signal(SIGCHLD, SIG_DFL);
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int i = 0; i < STREAMS && !error; i++)
        error = posix_spawn_file_actions_adddup2(&actions, fileno(streams[i]), i);
    if (!error)
        error = posix_spawnp(child, "dot", &actions, NULL, as_png ? png : svg, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* False if the time ran out first. */
static bool wait_for(const Job *job, pid_t child, int *status) {
    for (;;) {
        pid_t ended = waitpid(child, status, job->timeout > 0 ? WNOHANG : 0);
        if (ended == child || (ended < 0 && errno != EINTR))
            return true;
        if (job->timeout > 0 && rp_job_seconds_left(job) < 1e-3) {
            kill(child, SIGKILL);
            waitpid(child, status, 0);
            return false;
        }
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    }
}

static bool run_dot(Job *job, bool as_png, FILE *const *streams) {
    enum { NOT_FOUND = 127 };
    pid_t child = 0;
    int status = -1; /* a failure, if the true one cannot be had */
    int error = start_dot(as_png, streams, &child);
    if (!error && !wait_for(job, child, &status))
        return rp_job_fail(job, RP_ERROR_LIMIT, "the time limit was reached in Graphviz");
    if (error == ENOENT || (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND))
        return rp_job_fail(job, RP_ERROR_IO,
                           "svg and png need Graphviz's dot, which is not on the PATH; install the "
                           "package graphviz, or write a .dot file");
    if (error)
        return rp_job_fail(job, RP_ERROR_IO, "cannot run Graphviz's dot: %s", strerror(error));
    if (status == 0)
        return true;
    char said[200];
    const char *line = fseek(streams[STDERR_FILENO], 0, SEEK_SET) == 0
                           ? fgets(said, sizeof said, streams[STDERR_FILENO])
                           : NULL;
    line = line ? line : "it gave no reason";
    return rp_job_fail(job, RP_ERROR_IO, "Graphviz's dot failed: %.*s", (int)strcspn(line, "\n"),
                       line);
}

static bool temporary_failed(Job *job) {
    return rp_job_fail(job, RP_ERROR_IO, "cannot use a temporary file for Graphviz: %s",
                       strerror(errno));
}

static bool draw(Job *job, const rp_automaton *automaton, bool as_png, FILE *const *streams,
                 OutputFile *file) {
    OutputFile source = {.stream = streams[STDIN_FILENO]};
    rp_job_context(job);
    TRY(rp_job_call(
        job, rp_automaton_write(automaton, RP_FORMAT_DOT, &(rp_writer){output_write, &source})));
    if (fflush(source.stream) != 0 || lseek(fileno(source.stream), 0, SEEK_SET) != 0)
        return temporary_failed(job);
    TRY(run_dot(job, as_png, streams));
    FILE *picture = streams[STDOUT_FILENO];
    if (fseek(picture, 0, SEEK_SET) != 0)
        return temporary_failed(job);
    char block[1 << 14];
    size_t length;
    while ((length = fread(block, 1, sizeof block, picture)) > 0 &&
           output_write(file, block, length))
        ;
    return !ferror(picture) || temporary_failed(job);
}

bool draw_automaton(Job *job, const rp_automaton *automaton, bool as_png, OutputFile *file) {
    if (as_png && isatty(fileno(file->stream)))
        return rp_job_fail(job, RP_ERROR_USAGE, "a PNG is not for a terminal; give -o FILE");
    FILE *streams[STREAMS] = {0};
    bool is_well = check_size(job, automaton);
    for (int i = 0; i < STREAMS && is_well; i++) {
        streams[i] = tmpfile();
        is_well = streams[i] || temporary_failed(job);
    }
    is_well = is_well && draw(job, automaton, as_png, streams, file);
    for (int i = 0; i < STREAMS && streams[i]; i++)
        fclose(streams[i]);
    return is_well;
}
