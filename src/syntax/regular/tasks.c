/* The waiting tasks are a stack, so those that have been started are the callers of the top one. */
#include "syntax/regular/tasks.h"

#include <string.h>

#define STARTED (NONE - 1)

uint32_t rp_task_result(Tasks *tasks, const void *key) {
    uint32_t id;
    if (!rp_names_add(tasks->pool, &tasks->keys, (String){key, tasks->key_size}, &id) ||
        !rp_numbers_extend(tasks->pool, &tasks->results, id + 1, NONE))
        return NONE;
    uint32_t result = tasks->results.items[id];
    tasks->is_circular |= result == STARTED;
    if (result == NONE && !PUSH(tasks->pool, tasks->waiting, id))
        return NONE;
    return result == STARTED ? NONE : result;
}

void rp_run_tasks(Tasks *tasks, uint32_t (*attempt)(void *owner), void *owner, void *key) {
    while (tasks->waiting.count > 0 && rp_tick(tasks->pool->context, 32)) {
        uint32_t id = LAST(tasks->waiting);
        uint32_t depth = tasks->waiting.count;
        if (tasks->results.items[id] < STARTED) {
            tasks->waiting.count--;
            continue;
        }
        tasks->results.items[id] = STARTED;
        memcpy(key, rp_names_get(&tasks->keys, id).text, tasks->key_size);
        uint32_t result = attempt(owner);
        if (result != NONE)
            tasks->results.items[id] = result;
        else if (tasks->waiting.count == depth || tasks->is_circular)
            return;
    }
}

bool rp_task_is_started(const Tasks *tasks, uint32_t id, void *key) {
    memcpy(key, rp_names_get(&tasks->keys, id).text, tasks->key_size);
    return tasks->results.items[id] == STARTED;
}
