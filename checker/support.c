/* Failure, the limits on time and memory, and the table of remembered results. */
#include "state.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { WORK_BETWEEN_CLOCK_READINGS = 1 << 16 };

/* Every allocation starts with one of these, so that all can be freed at the end. */
typedef struct Block {
    struct Block *next, **link;
    uint64_t size;
} Block;

void fail(Checker *c, CheckVerdict verdict, const char *reason) {
    if (c->verdict != CHECK_VALID)
        return;
    c->verdict = verdict;
    c->reason = reason;
    c->failed_line = c->line;
    c->failed_letter = c->letter_checked;
}

static double now(void) {
    struct timespec time = {0};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void set_timeout(Checker *c, double seconds) { c->deadline = seconds > 0 ? now() + seconds : 0; }

bool spend(Checker *c, uint64_t work) {
    c->work += work;
    if (c->work >= WORK_BETWEEN_CLOCK_READINGS) {
        c->work = 0;
        if (c->request->pulse)
            c->request->pulse(c->request->user);
        if (c->deadline > 0 && now() > c->deadline)
            fail(c, CHECK_LIMIT, "the time limit was reached");
    }
    return c->verdict == CHECK_VALID;
}

/* Like realloc. No array has 2^31 items, so sums of two indices cannot wrap. */
static void *resize(Checker *c, void *items, uint64_t count, size_t item_size) {
    Block *old = items ? (Block *)items - 1 : NULL, *block = NULL;
    size_t available = c->memory_left + (old ? (size_t)old->size : 0);
    uint64_t size = sizeof(Block) + count * item_size;
    if (count <= INT32_MAX && size <= available)
        block = realloc(old, (size_t)size);
    if (!block) {
        fail(c, CHECK_LIMIT, "the memory limit was reached");
        return NULL;
    }
    if (!items)
        *block = (Block){.next = c->blocks, .link = &c->blocks};
    block->size = size;
    *block->link = block;
    if (block->next)
        block->next->link = &block->next;
    c->memory_left = available - (size_t)size;
    return block + 1;
}

void *allocate_zeroed(Checker *c, uint64_t count, size_t size) {
    void *items = resize(c, NULL, count, size);
    return items ? memset(items, 0, (size_t)count * size) : NULL;
}

/* Returns the items, moved or not. The capacity changes only on success. */
void *grow(Checker *c, void *items, uint32_t *capacity, uint64_t needed, size_t size) {
    uint64_t count = needed + needed / 2 + 4;
    void *moved = resize(c, items, count, size);
    if (!moved)
        return items;
    *capacity = (uint32_t)count;
    return moved;
}

void release(Checker *c, void *items) {
    if (!items)
        return;
    Block *block = (Block *)items - 1;
    *block->link = block->next;
    if (block->next)
        block->next->link = block->link;
    c->memory_left += (size_t)block->size;
    free(block);
}

void release_all(Checker *c) {
    while (c->blocks) {
        Block *block = c->blocks;
        c->blocks = block->next;
        free(block);
    }
}

/* `items` must not point into `numbers`. */
bool append_numbers(Checker *c, Numbers *numbers, const uint32_t *items, uint32_t count) {
    TRY(RESERVE(c, *numbers, count));
    for (uint32_t i = 0; i < count; i++)
        numbers->items[numbers->count + i] = items[i];
    numbers->count += count;
    return true;
}

uint32_t hash_numbers(uint32_t seed, const uint32_t *items, uint32_t count) {
    uint64_t hash = (uint64_t)seed << 32;
    for (uint32_t i = 0; i < count; i++)
        hash = (hash ^ (hash >> 29) ^ items[i]) * 0x9E3779B97F4A7C15U;
    return (uint32_t)(hash >> 32);
}

/* The entry with this key, or the free one where it belongs. The table is never full. */
static Memo *find_memo(const Checker *c, uint32_t job, uint32_t first, uint32_t second) {
    for (uint32_t i = hash_numbers(job, (uint32_t[]){first, second}, 2);; i++) {
        Memo *memo = &c->memos.items[i & (c->memos.capacity - 1)];
        if (memo->job == J_NONE ||
            (memo->job == job && memo->first == first && memo->second == second))
            return memo;
    }
}

const Memo *recall(const Checker *c, uint32_t job, uint32_t first, uint32_t second) {
    const Memo *memo = c->memos.count ? find_memo(c, job, first, second) : NULL;
    return memo && memo->job != J_NONE ? memo : NULL;
}

bool remember(Checker *c, Memo memo) {
    if (c->memos.count >= c->memos.capacity / 4 * 3) {
        Memo *old = c->memos.items;
        uint32_t old_capacity = c->memos.capacity, capacity = old ? 2 * old_capacity : 64;
        Memo *larger = allocate_zeroed(c, capacity, sizeof *larger);
        TRY(larger);
        c->memos.items = larger;
        c->memos.capacity = capacity;
        for (uint32_t i = 0; old && i < old_capacity; i++)
            if (old[i].job != J_NONE)
                *find_memo(c, old[i].job, old[i].first, old[i].second) = old[i];
        release(c, old);
    }
    *find_memo(c, memo.job, memo.first, memo.second) = memo;
    c->memos.count++;
    return true;
}
