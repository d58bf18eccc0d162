/* Reading a line of `batch`. */
#include "json_arguments.h"

#ifdef REPROVE_LIBC_ONLY

Exit read_json_arguments(Invocation *invocation, char *line, size_t length, Argument *arguments,
                         int *count) {
    (void)line, (void)length, (void)arguments, (void)count;
    return complain(invocation, RP_ERROR_UNSUPPORTED,
                    "this build reads no JSON, as it was made without Jansson");
}

#else

#include <jansson.h>
#include <string.h>

static Exit refuse_line(Invocation *invocation, const json_error_t *error) {
    char message[sizeof error->text + 64];
    bool is_utf8 = json_error_code(error) != json_error_invalid_utf8;
    snprintf(message, sizeof message, "the line is not JSON: %s",
             is_utf8 ? error->text : "it is not valid UTF-8; convert the input");
    size_t offset = error->position > 0 ? (size_t)error->position - 1 : 0;
    return report_error(invocation,
                        &(rp_error){RP_ERROR_SYNTAX, message, .offset = offset, .length = 1});
}

Exit read_json_arguments(Invocation *invocation, char *line, size_t length, Argument *arguments,
                         int *count) {
    json_error_t error;
    json_t *array = json_loadb(line, length, JSON_ALLOW_NUL | JSON_DECODE_ANY, &error);
    if (!array)
        return refuse_line(invocation, &error);
    bool fits = json_is_array(array) && json_array_size(array) < ANY_NUMBER;
    for (size_t i = 0; fits && i < json_array_size(array); i++) {
        const json_t *item = json_array_get(array, i);
        fits = json_is_string(item);
        if (fits) {
            /* A string is shorter than its spelling, so the line has room for them all. */
            size_t size = json_string_length(item);
            arguments[(*count)++] =
                (Argument){memcpy(line, json_string_value(item), size + 1), size};
            line += size + 1;
        }
    }
    json_decref(array);
    return fits ? GO_ON
                : complain(invocation, RP_ERROR_USAGE, "a line must be an array of strings");
}

#endif
