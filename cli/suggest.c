/* A name is near enough if about a third of what was typed is wrong, or one starts the other. */
#include "cli/suggest.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST_NAME = 24 };

/* Insertions, deletions, changes and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t a_length, const char *b) {
    size_t b_length = strlen(b);
    if (a_length > LONGEST_NAME || b_length > LONGEST_NAME)
        return SIZE_MAX;
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++)
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]);
                best = cost[i - 1][j] + 1 < best ? cost[i - 1][j] + 1 : best;
                best = cost[i][j - 1] + 1 < best ? cost[i][j - 1] + 1 : best;
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] &&
                cost[i - 2][j - 2] + 1 < best)
                best = cost[i - 2][j - 2] + 1;
            cost[i][j] = best;
        }
    return cost[a_length][b_length];
}

static size_t remoteness(const char *typed, size_t length, const char *candidate) {
    size_t shared = strlen(candidate) < length ? strlen(candidate) : length;
    bool one_starts_the_other = shared >= 3 && strncmp(typed, candidate, shared) == 0;
    return one_starts_the_other ? 1 : edit_distance(typed, length, candidate);
}

void consider_suggestion(const char *typed, size_t length, const char *candidate,
                         const char **best) {
    size_t distance = remoteness(typed, length, candidate);
    if (distance <= (length + 2) / 3 && (!*best || distance < remoteness(typed, length, *best)))
        *best = candidate;
}
