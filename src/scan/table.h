/* The second stage in building a scanner: the plan's DFAs side by side, in one table over bytes.
 * The table stands alone, so the plan's question can be closed once it is built. */
#ifndef RP_SCAN_TABLE_H
#define RP_SCAN_TABLE_H

#include "scan/plan.h"

enum { DEAD_STATE = 0, BYTE_VALUES = 256 };

typedef struct TableRule {
    uint32_t next_mode;  /* or NONE */
    uint32_t head_state; /* where the DFA of the token alone starts, or DEAD_STATE */
    uint32_t trail_length;
    bool skip;
} TableRule;

typedef struct TableState {
    uint32_t rule; /* the one it accepts, from 1; or 0 */
    uint32_t mode; /* NONE in the DFA of a token alone */
    bool inside_character;
} TableState;

typedef struct ScanTable {
    bool bytes;
    bool has_line_starts, has_trailing_context;
    uint32_t classes;
    uint8_t class_of[BYTE_VALUES];
    /* Each state can reach an accepting one, except the dead state and perhaps a start. */
    VECTOR(TableState) states;
    uint32_t *next; /* a row of `classes` for each state */
    uint32_t modes, rule_count;
    uint32_t (*starts)[2]; /* of each mode: within a line, and at the start of one; none accepts */
    TableRule *rules;      /* from 1 */
    /* See Note [Tracks] in scan/scanner.h. */
    uint32_t patience;    /* how many bytes past its token a run may go without leaving a track */
    uint32_t most_tracks; /* that there can be at once */
} ScanTable;

/* `table` starts zeroed. */
bool rp_scan_table_build(Pool *pool, const Plan *plan, ScanTable *table);

static inline uint32_t rp_scan_table_step(const ScanTable *table, uint32_t state,
                                          unsigned char byte) {
    return table->next[(size_t)state * table->classes + table->class_of[byte]];
}

static inline bool rp_has_trailing_context(const TableRule *rule) {
    return rule->head_state != DEAD_STATE || rule->trail_length > 0;
}

#endif
