/* Threads, unless the build has none. A job that cannot start one does the work itself. */
#ifndef RP_REPORT_THREADS_H
#define RP_REPORT_THREADS_H

#include <stdbool.h>

#ifdef REPROVE_NO_THREADS

typedef char Thread;
typedef char Gate;

#define start_thread(thread, run, argument) ((void)(run), false)
#define join_thread(thread) ((void)0)
#define make_closed_gate(gate) ((void)0)
#define open_gate(gate) ((void)0)
#define wait_at_gate(gate) ((void)0)
#define free_gate(gate) ((void)0)

#else

#include <pthread.h>

typedef pthread_t Thread;

static inline bool start_thread(Thread *thread, void *(*run)(void *), void *argument) {
    return pthread_create(thread, NULL, run, argument) == 0;
}

static inline void join_thread(Thread thread) { pthread_join(thread, NULL); }

/* Threads wait at a gate until the one that made it opens it, which it must do exactly once. */
typedef pthread_mutex_t Gate;

static inline void make_closed_gate(Gate *gate) {
    pthread_mutex_init(gate, NULL);
    pthread_mutex_lock(gate);
}

static inline void open_gate(Gate *gate) { pthread_mutex_unlock(gate); }

static inline void wait_at_gate(Gate *gate) {
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
}

static inline void free_gate(Gate *gate) { pthread_mutex_destroy(gate); }

#endif

#endif
