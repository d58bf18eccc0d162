/* Reading a line of `batch`. */
#include "cli/json_arguments.h"

#ifdef REPROVE_LIBC_ONLY

bool read_json_arguments(Job *job, char *line, size_t length, String *arguments, int *count) {
    (void)line, (void)length, (void)arguments, (void)count;
    return rp_job_fail(job, RP_ERROR_UNSUPPORTED,
                       "this build reads no JSON, as it was made without Jansson");
}

#else

#include <jansson.h>
#include <stdio.h>

static bool refuse_line(Job *job, const json_error_t *error) {
    char message[sizeof error->text + 64];
    bool is_utf8 = json_error_code(error) != json_error_invalid_utf8;
    snprintf(message, sizeof message, "the line is not JSON: %s",
             is_utf8 ? error->text : "it is not valid UTF-8; convert the input");
    size_t offset = error->position > 0 ? (size_t)error->position - 1 : 0;
    return rp_job_fail_with(job,
                            &(rp_error){RP_ERROR_SYNTAX, message, .offset = offset, .length = 1});
}

/* Jansson recurses, so it must not see a line that is nested deeply. A good one has one bracket. */
static bool has_many_brackets(const char *line, size_t length) {
    enum { MOST_BRACKETS = 16 }; /* up to here, Jansson's own account of a mistake is better */
    int brackets = 0;
    bool is_in_string = false;
    for (size_t at = 0; at < length && brackets <= MOST_BRACKETS; at++) {
        if (line[at] == '"')
            is_in_string = !is_in_string;
        else if (is_in_string)
            at += line[at] == '\\';
        else
            brackets += line[at] == '[' || line[at] == '{';
    }
    return brackets > MOST_BRACKETS;
}

static bool refuse_shape(Job *job) {
    return rp_job_fail(job, RP_ERROR_USAGE, "a line must be an array of strings");
}

bool read_json_arguments(Job *job, char *line, size_t length, String *arguments, int *count) {
    if (has_many_brackets(line, length))
        return refuse_shape(job);
    json_error_t error;
    json_t *array = json_loadb(line, length, JSON_ALLOW_NUL | JSON_DECODE_ANY, &error);
    if (!array)
        return refuse_line(job, &error);
    bool fits = json_is_array(array) && json_array_size(array) < ANY_NUMBER;
    for (size_t i = 0; fits && i < json_array_size(array); i++) {
        const json_t *item = json_array_get(array, i);
        fits = json_is_string(item);
        if (fits) {
            /* A string is shorter than its spelling, so the line has room for them all. */
            size_t size = json_string_length(item);
            arguments[(*count)++] = (String){memcpy(line, json_string_value(item), size + 1), size};
            line += size + 1;
        }
    }
    json_decref(array);
    return fits || refuse_shape(job);
}

#endif
