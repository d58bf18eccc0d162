/* route_linter PATTERN PATTERN...
 *
 * Warns of routes that could both take the same path. */
#include <reprove.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int lint(rp_context *context, char **patterns, rp_language **routes, int count) {
    int status = 0;
    for (int i = 0; i < count; i++) {
        if (rp_parse(context, patterns[i], strlen(patterns[i]), NULL, &routes[i]) != RP_OK) {
            const rp_error *error = rp_last_error(context);
            printf("route %d, offset %zu: %s\n", i + 1, error->offset, error->message);
            return 2;
        }
        for (int earlier = 0; earlier < i; earlier++) {
            rp_answer *overlap;
            if (rp_overlap(context, routes[earlier], routes[i], NULL, &overlap) != RP_OK) {
                printf("routes %d and %d: %s\n", earlier + 1, i + 1,
                       rp_last_error(context)->message);
                return 2;
            }
            if (overlap->holds) {
                printf("routes %d and %d both take %s\n", earlier + 1, i + 1,
                       overlap->witness->quoted);
                status = 1;
            }
            rp_answer_free(overlap);
        }
    }
    return status;
}

int main(int argc, char **argv) {
    /* A linter must not hang on one strange pattern. */
    rp_context_options options = RP_CONTEXT_OPTIONS_INIT;
    options.max_memory = 64 << 20;
    options.timeout = 1;
    rp_context *context;
    if (rp_context_new(&options, &context) != RP_OK)
        return 2;
    rp_language **routes = (rp_language **)calloc((size_t)argc, sizeof *routes);
    int status = routes ? lint(context, argv + 1, routes, argc - 1) : 2;
    free(routes);
    rp_context_free(context);
    return status;
}
