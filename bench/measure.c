/* measure RUNS SECONDS OUTPUT COMMAND...
 *
 * Runs a command up to RUNS times, with its output in the file OUTPUT, and prints the least CPU
 * time, the least wall time, the peak memory in KiB and the exit status. It stops repeating after a
 * few seconds. A run is killed after SECONDS of CPU time, and the status is then -1.
 *
 * This is a C program because a child's peak memory starts at that of its parent. */
#define _DEFAULT_SOURCE /* NOLINT: the C library's own name, for wait4 */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { SECONDS_OF_REPEATS = 3 };

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec * 1e-6;
}

int main(int argc, char **argv) {
    if (argc < 5) {
        fputs("usage: measure RUNS SECONDS OUTPUT COMMAND...\n", stderr);
        return 2;
    }
    long runs = strtol(argv[1], NULL, 10);
    rlim_t limit = strtoul(argv[2], NULL, 10);
    double cpu = 1e9;
    double wall = 1e9;
    long memory = 0;
    int status = 0;
    for (double begun = seconds_now(); runs-- > 0 && seconds_now() - begun < SECONDS_OF_REPEATS;) {
        int output = open(argv[3], O_WRONLY | O_CREAT | O_TRUNC, 0666);
        double start = seconds_now();
        pid_t child = output < 0 ? -1 : fork();
        if (child == 0) {
            dup2(output, STDOUT_FILENO);
            lseek(STDIN_FILENO, 0, SEEK_SET);
            setrlimit(RLIMIT_CPU, &(struct rlimit){limit, limit});
            execv(argv[4], argv + 4);
            _exit(127);
        }
        struct rusage usage;
        if (child < 0 || wait4(child, &status, 0, &usage) < 0) {
            perror("measure");
            return 2;
        }
        double elapsed = seconds_now() - start;
        double used = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
        close(output);
        wall = elapsed < wall ? elapsed : wall;
        cpu = used < cpu ? used : cpu;
        memory = usage.ru_maxrss > memory ? usage.ru_maxrss : memory;
    }
    printf("%.6f %.6f %ld %d\n", cpu, wall, memory, WIFEXITED(status) ? WEXITSTATUS(status) : -1);
    return 0;
}
