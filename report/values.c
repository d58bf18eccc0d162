/* Reading the values of options. */
#include "report/options.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#define DEFAULT_MEMORY ((size_t)1 << 31)
enum { MOST_THREADS = 1024 };

bool rp_read_choice(Job *job, const char *what, const char *given, const Choice *choices,
                    int *value) {
    if (!given)
        return true;
    for (const Choice *choice = choices; choice->name; choice++) {
        if (strcmp(choice->name, given) == 0) {
            *value = choice->value;
            return true;
        }
    }
    char known[200] = "";
    size_t used = 0;
    for (const Choice *choice = choices; choice->name && used < sizeof known; choice++)
        used += (size_t)snprintf(known + used, sizeof known - used, "%s%s", used ? ", " : "",
                                 choice->name);
    return rp_job_fail(job, RP_ERROR_USAGE, "unknown %s '%s'; choose from %s", what, given, known);
}

bool rp_read_count(Job *job, const char *what, const char *given, uint64_t most, uint64_t *count) {
    if (!given)
        return true;
    char *end;
    errno = 0;
    *count = strtoull(given, &end, 10);
    if (given[0] < '0' || given[0] > '9' || *end || errno || *count > most)
        return rp_job_fail(job, RP_ERROR_USAGE, "%s takes a whole number up to %llu, not '%s'",
                           what, (unsigned long long)most, given);
    return true;
}

bool rp_read_dialect(Job *job, const char *given, rp_dialect *dialect) {
    return !given ||
           rp_job_call(job, rp_dialect_named(job->context, given, strlen(given), dialect));
}

/* A positive decimal number. Gives the rest of the text, or NULL. strtod sees no decimal point,
 * since the program around the library may have chosen a locale that writes a comma. */
static const char *read_amount(const char *text, double *amount) {
    static const char digits[] = "0123456789";
    text += *text == '+';
    size_t whole = strspn(text, digits);
    const char *fraction = text + whole + (text[whole] == '.');
    size_t places = strspn(fraction, digits);
    const char *rest = fraction + places;
    char *end = NULL;
    bool has_exponent = (*rest == 'e' || *rest == 'E') && strspn(rest + 1, "+-0123456789") > 0;
    double exponent = has_exponent ? (double)strtol(rest + 1, &end, 10) : 0;
    char spelt[100];
    int length = snprintf(spelt, sizeof spelt, "0%.*s%.*se%.0f", (int)whole, text, (int)places,
                          fraction, exponent - (double)places);
    *amount = (size_t)length < sizeof spelt ? strtod(spelt, NULL) : 0;
    return *amount <= 0 ? NULL : end ? end : rest;
}

static bool read_seconds(Job *job, const char *given, double *seconds) {
    const char *rest = given ? read_amount(given, seconds) : "";
    return (rest && (!*rest || strcmp(rest, "s") == 0)) ||
           rp_job_fail(job, RP_ERROR_USAGE,
                       "--timeout takes a positive number of seconds, not '%s'", given);
}

static bool read_size(Job *job, const char *given, size_t *bytes) {
    static const char units[] = "KkMmGgTt";
    if (!given)
        return true;
    double size;
    const char *rest = read_amount(given, &size);
    const char *unit = rest && *rest ? strchr(units, *rest) : NULL;
    for (ptrdiff_t power = unit ? (unit - units) / 2 + 1 : 0; power > 0; power--)
        size *= 1024;
    rest = unit ? rest + 1 + (rest[1] == 'i') : rest;
    if (!rest || (*rest && strcmp(rest, "B") != 0 && strcmp(rest, "b") != 0) || size < 1)
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "--max-memory takes a size such as 500M or 2G, not '%s'", given);
    *bytes = size < (double)NO_LIMIT ? (size_t)size : NO_LIMIT;
    return true;
}

bool rp_read_limits(Job *job) {
    uint64_t threads = 1;
    job->max_memory = DEFAULT_MEMORY < NO_LIMIT ? DEFAULT_MEMORY : NO_LIMIT;
    TRY(read_seconds(job, job->values[OPTION_TIMEOUT], &job->timeout));
    TRY(read_size(job, job->values[OPTION_MAX_MEMORY], &job->max_memory));
    TRY(rp_read_count(job, "-j", job->values[OPTION_THREADS], MOST_THREADS, &threads));
    job->threads = (unsigned)threads;
    return threads > 0 || rp_job_fail(job, RP_ERROR_USAGE, "-j needs at least one thread");
}
