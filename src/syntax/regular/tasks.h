/* A function that calls itself, run without the C stack and once for each argument.
 *
 * The function is written as an *attempt* at one task. It asks for the results of other tasks, and
 * is given NONE for those that are not done yet. It then returns NONE itself, and is attempted
 * again when they are. So it should ask for all that it can before it gives up. */
#ifndef RP_SYNTAX_REGULAR_TASKS_H
#define RP_SYNTAX_REGULAR_TASKS_H

#include "base/intern.h"

typedef struct Tasks {
    Pool *pool;
    size_t key_size; /* a key names a task, and must have no padding */
    Names keys;
    Numbers results, waiting;
    bool is_circular; /* a task has asked for one that waits for it */
} Tasks;

/* The task's result. If that is NONE, the task now waits its turn, unless something failed. */
uint32_t rp_task_result(Tasks *tasks, const void *key);

/* Attempts the waiting tasks, with the key of each copied to `key`. It stops early at an attempt
 * that closes a circle, or that gives NONE with nothing new to wait for. */
void rp_run_tasks(Tasks *tasks, uint32_t (*attempt)(void *owner), void *owner, void *key);

/* For an item of `waiting`: has it been attempted, without a result? Copies its key. */
bool rp_task_is_started(const Tasks *tasks, uint32_t id, void *key);

#endif
