/* reprove-check: reads one certificate and prints what it proves. The exit status is the verdict.
 */
#include "checker.h"

#include <ctype.h>
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char usage[] =
    "usage: reprove-check [OPTIONS] FILE\n"
    "\n"
    "Checks a certificate from `reprove --proof`, and prints the claims it has verified.\n"
    "FILE may be - for standard input.\n"
    "\n"
    "  --max-memory SIZE   such as 500M; the default is 2G\n"
    "  --timeout SECONDS   the default is no limit\n"
    "  --help, --version\n"
    "\n"
    "Exit status: 0 valid, 1 wrong, 2 unreadable or bad usage, 3 a limit was reached.\n";

static CheckVerdict complain(CheckVerdict verdict, const char *subject, const char *problem) {
    fputs("reprove-check: ", stderr);
    for (const unsigned char *at = (const unsigned char *)subject; *at; at++) {
        bool is_control = *at < ' ' || *at == 0x7F || (*at == 0xC2 && at[1] < 0xA0);
        fputc(is_control ? '?' : *at, stderr);
    }
    fprintf(stderr, ": %.*s\n", (int)strcspn(problem, "\n"), problem);
    return verdict;
}

static bool parse_size(const char *text, size_t *size) {
    static const char units[] = "KMGT";
    char *rest;
    double value = strtod(text, &rest);
    const char *unit = *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    if (unit) {
        value *= (double)((uint64_t)1024 << (10 * (unit - units)));
        rest += 1 + (rest[1] == 'i');
    }
    rest += toupper((unsigned char)*rest) == 'B';
    if (*rest || !(value >= 1))
        return false;
    *size = value < (double)(SIZE_MAX / 2) ? (size_t)value : SIZE_MAX / 2;
    return true;
}

static bool parse_seconds(const char *text, double *seconds) {
    char *rest;
    *seconds = strtod(text, &rest);
    return rest != text && (!*rest || strcmp(rest, "s") == 0) && *seconds > 0;
}

/* The value of the option at *argument, as `--name VALUE` or `--name=VALUE`; NULL for another. */
static const char *option_value(char ***argument, const char *name) {
    size_t length = strlen(name);
    if (strncmp(**argument, name, length) != 0)
        return NULL;
    if ((**argument)[length])
        return (**argument)[length] == '=' ? **argument + length + 1 : NULL;
    return (*argument)[1] ? *++*argument : "";
}

/* The text counts towards the memory limit. NULL if it does not fit. */
static char *read_all(FILE *file, size_t limit, size_t *length) {
    char *text = NULL;
    struct stat about;
    if (fstat(fileno(file), &about) == 0 && (uint64_t)about.st_size >= limit)
        return NULL;
    for (size_t capacity = 0; *length == capacity;) {
        capacity = capacity < limit / 2 ? 2 * capacity + 4096 : limit;
        char *larger = *length < limit ? realloc(text, capacity) : NULL;
        if (!larger) {
            free(text);
            return NULL;
        }
        text = larger;
        *length += fread(text + *length, 1, capacity - *length, file);
    }
    if (*length < limit)
        return text;
    free(text);
    return NULL;
}

static CheckVerdict print_report(const char *path, CheckVerdict verdict, const char *text) {
    if (!text)
        return complain(CHECK_LIMIT, path, "out of memory");
    if (verdict != CHECK_VALID)
        return complain(verdict, path, text);
    if (fputs(text, stdout) == EOF || fflush(stdout) == EOF)
        return errno == EPIPE ? CHECK_UNREADABLE
                              : complain(CHECK_UNREADABLE, "standard output", strerror(errno));
    return verdict;
}

static CheckVerdict check_file(const char *path, CheckRequest request) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        return complain(CHECK_UNREADABLE, path, strerror(errno));
    char *text = read_all(file, request.max_memory, &request.length);
    CheckVerdict verdict;
    if (ferror(file)) {
        verdict = complain(CHECK_UNREADABLE, path, strerror(errno));
    } else if (!text) {
        verdict = complain(CHECK_LIMIT, path, "the file is larger than the memory limit");
    } else {
        CheckReport report;
        request.certificate = text;
        request.max_memory -= request.length;
        verdict = check_certificate(&request, &report);
        verdict = print_report(path, verdict, report.text);
        free(report.text);
    }
    free(text);
    fclose(file);
    return verdict;
}

static CheckVerdict run(char **argument) {
    CheckRequest request = {.max_memory = CHECK_DEFAULT_MEMORY};
    const char *path = NULL, *value;
    for (bool in_options = true; *argument; argument++) {
        if (!in_options || (*argument)[0] != '-' || !(*argument)[1]) {
            if (path)
                return complain(CHECK_UNREADABLE, *argument, "only one file can be checked");
            path = *argument;
        } else if (strcmp(*argument, "--") == 0) {
            in_options = false;
        } else if (strcmp(*argument, "--help") == 0 || strcmp(*argument, "-h") == 0) {
            return print_report("--help", CHECK_VALID, usage);
        } else if (strcmp(*argument, "--version") == 0) {
            return print_report("--version", CHECK_VALID, "reprove-check " CHECK_VERSION "\n");
        } else if ((value = option_value(&argument, "--max-memory"))) {
            if (!parse_size(value, &request.max_memory))
                return complain(CHECK_UNREADABLE, "--max-memory", "expected a size such as 500M");
        } else if ((value = option_value(&argument, "--timeout"))) {
            if (!parse_seconds(value, &request.timeout))
                return complain(CHECK_UNREADABLE, "--timeout", "expected a number of seconds");
        } else {
            return complain(CHECK_UNREADABLE, *argument, "unknown option; try --help");
        }
    }
    if (path)
        return check_file(path, request);
    fputs(usage, stderr);
    return CHECK_UNREADABLE;
}

int main(int count, char **arguments) { return (int)run(arguments + (count > 0)); }
