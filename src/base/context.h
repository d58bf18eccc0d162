/* The context: limits, the work counter and the error of the call in progress.
 *
 * Note [Failure]. A function that can fail returns false, or NULL, after recording the cause here.
 * The first cause sticks until the next public call. So a constructor may instead return a harmless
 * value and leave its caller to ask rp_failed() later, as long as nothing is cached or answered
 * before asking. */
#ifndef RP_BASE_CONTEXT_H
#define RP_BASE_CONTEXT_H

#include "reprove.h"

#if defined(__GNUC__)
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define PRINTF_LIKE(format_index)
#endif

/* Passes on a failure that has been recorded. It is not for a predicate's plain "no". */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        if (!(call))                                                                               \
            return false;                                                                          \
    } while (0)

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A size at which the method changes or a cache is emptied, and never the answer. The fuzzers'
 * build shrinks these, so that small inputs get there too. */
#ifdef REPROVE_SMALL_THRESHOLDS
#define THRESHOLD(usual, small) (small)
#else
#define THRESHOLD(usual, small) (usual)
#endif

/* No index: a missing state, term, set or label. */
#define NONE UINT32_MAX

/* A link in a circular list. */
typedef struct Link {
    struct Link *previous, *next;
} Link;

typedef struct Report {
    rp_error error;
    char message[400];
    char excerpt[160];
} Report;

struct rp_context {
    rp_context_options options;
    size_t memory_used;
    Link handles;
    const char *stage;
    uint64_t work, next_poll;
    double deadline;
    bool out_of_memory; /* the failure is one that freeing something could cure */
    Report report;
};

/* A place in the input: bytes `offset` to `offset + length` of `text`, a pattern or one line. */
typedef struct Place {
    const char *text;
    size_t text_length;
    size_t line; /* 0 outside a file */
    size_t offset, length;
} Place;

/* Starts a public call: forgets the last error and starts the clock. */
void rp_begin(rp_context *context, const char *stage);

/* Both return false. */
bool rp_fail(rp_context *context, rp_status kind, const char *format, ...) PRINTF_LIKE(3);
bool rp_fail_at(rp_context *context, rp_status kind, Place place, const char *format, ...)
    PRINTF_LIKE(4);

/* A code is a literal that never changes once released. docs/warnings.md lists them all. */
void rp_warn(rp_context *context, const char *code, const char *format, ...) PRINTF_LIKE(3);
void rp_warn_at(rp_context *context, const char *code, Place place, const char *format, ...)
    PRINTF_LIKE(4);

/* If nobody listens, there is no need to look for what deserves a warning. */
static inline bool rp_wants_warnings(const rp_context *context) {
    return context->options.warn != NULL;
}

/* Withdraws the recorded failure, for a caller that has another way forward. */
void rp_recover(rp_context *context);

/* Ends work that the answer does not need, such as looking for warnings: withdraws its failure,
 * unless the call was cancelled. */
void rp_drop_failure_of_extra_work(rp_context *context);

/* Allows a moment more, to hand over an answer that was found in time. */
void rp_extend_deadline(rp_context *context);

static inline bool rp_failed(const rp_context *context) {
    return context->report.error.kind != RP_OK;
}

bool rp_poll(rp_context *context);

/* Note [Steps]. Work is counted in *steps*. A step is meant to be about one visit to an item of an
 * array, which takes a few nanoseconds. The weight that a loop gives to rp_tick is a rough estimate
 * of its body in that unit: 1 to read an edge, 4 to 8 for a look-up in a hash table, 12 to 32 to
 * make a term or a node. No weight needs to be exact, and no yes or no depends on one. But budgets
 * and the turns of a race are counted in steps, so that every run does the same. Changing a weight
 * can therefore change which search wins, and with it the witness and the certificate.
 *
 * Counts work, and now and then looks at the clock. Every loop that input can make long calls it.
 * False once the call has failed for any reason. */
static inline bool rp_tick(rp_context *context, uint64_t steps) {
    context->work += steps;
    return context->work < context->next_poll || rp_poll(context);
}

#endif
