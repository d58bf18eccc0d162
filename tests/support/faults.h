/* Runs a scenario again and again, with a fault at each point where one can happen. */
#ifndef TESTS_SUPPORT_FAULTS_H
#define TESTS_SUPPORT_FAULTS_H

#include "base/context.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

/* Returns the first status that is not RP_OK, and asserts its results if there is none. It need not
 * free its handles. */
typedef rp_status Scenario(rp_context *context, void *user);

#define STEP(call)                                                                                 \
    do {                                                                                           \
        rp_status step_status = (call);                                                            \
        if (step_status != RP_OK)                                                                  \
            return step_status;                                                                    \
    } while (0)

typedef enum FaultKind { FAIL_ALLOCATION, CANCEL, LIMIT_MEMORY } FaultKind;

typedef struct Faults {
    FaultKind kind;
    long countdown; /* the fault comes when this passes zero */
    rp_context *context;
    size_t bytes;
} Faults;

static inline void *faulty_reallocate(void *user, void *block, size_t old_size, size_t new_size) {
    Faults *faults = user;
    if (faults->context && faults->kind == CANCEL)
        faults->context->next_poll = 0; /* small scenarios would otherwise never poll */
    if (new_size > 0 && faults->context && faults->kind == FAIL_ALLOCATION &&
        faults->countdown-- == 0)
        return NULL;
    if (faults->context && faults->kind == LIMIT_MEMORY && new_size > old_size &&
        faults->countdown-- == 0)
        faults->context->options.max_memory = faults->context->memory_used + new_size - old_size;
    faults->bytes += new_size - old_size;
    if (new_size > 0)
        return realloc(block, new_size);
    free(block);
    return NULL;
}

static inline bool faulty_progress(void *user, const rp_progress *progress) {
    Faults *faults = user;
    (void)progress;
    return faults->kind != CANCEL || faults->countdown-- != 0;
}

/* False once the scenario is over before the fault comes. */
static inline bool run_with_fault(Scenario *scenario, void *user, FaultKind kind, long point) {
    Faults faults = {.kind = kind, .countdown = point};
    rp_context_options options = RP_CONTEXT_OPTIONS_INIT;
    options.user = &faults;
    options.reallocate = faulty_reallocate;
    options.progress = faulty_progress;
    rp_context *context;
    assert_int_equal(rp_context_new(&options, &context), RP_OK);
    faults.context = context;
    rp_status status = scenario(context, user);
    bool happened = faults.countdown < 0;
    /* A fault may be survived, by another route to the answer. */
    if (status != RP_OK) {
        assert_true(happened);
        assert_int_equal(status, kind == CANCEL ? RP_ERROR_CANCELLED : RP_ERROR_LIMIT);
        assert_int_equal(rp_last_error(context)->kind, status);
        rp_context_set_limits(context, 0, 0);
        assert_int_equal(scenario(context, user), RP_OK);
    }
    rp_context_free(context);
    assert_int_equal(faults.bytes, 0);
    return happened;
}

/* At every `stride`th point: fails an allocation, cancels, and lowers the memory limit. */
static inline void exercise_some_faults(Scenario *scenario, void *user, long stride) {
    for (FaultKind kind = FAIL_ALLOCATION; kind <= LIMIT_MEMORY; kind++) {
        long point = 0;
        while (run_with_fault(scenario, user, kind, point))
            point += stride;
        assert_true(point > 0 || kind == CANCEL);
    }
}

static inline void exercise_faults(Scenario *scenario, void *user) {
    exercise_some_faults(scenario, user, 1);
}

#endif
