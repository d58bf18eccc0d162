/* Whether some text meets a demand. This is asked for every way of a graph, and the answer is
 * nearly always a text of one symbol or none. So it is a plain breadth-first search that keeps its
 * verdicts. */
#include "cost/explore.h"

/* Any higher verdict is the number of the search that met the demand last, and left it open. */
enum { UNTRIED, MET, UNMET };

bool rp_situation_read(Explorer *e, Situation *situation, uint32_t symbol) {
    Conditions *conditions = &e->conditions;
    uint32_t key[] = {situation->history, symbol};
    uint32_t id;
    TRY(rp_make_move(conditions, (Move){situation->history, .symbol = symbol}));
    situation->demand = rp_condition_after(conditions, situation->demand);
    if (conditions->back_reads.count == 0 || symbol == NONE) {
        situation->history = NO_HISTORY;
        return !rp_failed(e->pool->context);
    }
    TRY(rp_lists_add(e->pool, &e->moves, (Span){key, COUNT_OF(key)}, &id));
    if (id == e->histories.count)
        return rp_history_after(conditions, &situation->history) &&
               PUSH(e->pool, e->histories, situation->history);
    situation->history = e->histories.items[id];
    return !rp_failed(e->pool->context);
}

static bool find_key(Explorer *e, Situation situation, uint32_t *id) {
    bool looks_back = rp_decider(&e->conditions.formulas, situation.demand).traits & NEEDS_HISTORY;
    uint32_t key[] = {situation.demand, looks_back ? situation.history : NO_HISTORY};
    return rp_lists_add(e->pool, &e->demands, (Span){key, COUNT_OF(key)}, id) &&
           rp_numbers_extend(e->pool, &e->verdicts, *id + 1, UNTRIED);
}

/* Adds a lead, unless it is known to lead nowhere new. */
static bool follow(Explorer *e, Situation situation, Lead lead, bool wants_text, bool *is_met) {
    TRY(find_key(e, situation, &lead.key));
    uint32_t verdict = e->verdicts.items[lead.key];
    uint32_t search = UNMET + e->walks;
    if (situation.demand == NEVER || verdict == UNMET || verdict == search)
        return true;
    TRY(PUSH(e->pool, e->leads, lead));
    *is_met = verdict == MET && !wants_text;
    e->verdicts.items[lead.key] = search;
    TRY(*is_met || rp_situation_read(e, &situation, NONE));
    *is_met |= situation.demand == ALWAYS;
    return true;
}

static bool note_success(Explorer *e, Numbers *text) {
    uint32_t length = 0;
    for (uint32_t id = e->leads.count - 1; id != NONE; id = e->leads.items[id].parent) {
        e->verdicts.items[e->leads.items[id].key] = MET;
        length += id > 0;
    }
    if (!text)
        return true;
    TRY(rp_numbers_extend(e->pool, text, text->count + length, 0));
    for (uint32_t id = e->leads.count - 1, at = text->count; id > 0; id = e->leads.items[id].parent)
        text->items[--at] = e->leads.items[id].symbol;
    return true;
}

bool rp_can_be_met(Explorer *e, Situation situation, Numbers *text, bool *can) {
    *can = situation.demand == ALWAYS;
    if (*can)
        return true;
    e->leads.count = 0;
    e->walks++;
    TRY(follow(e, situation, (Lead){.parent = NONE}, text, can));
    for (uint32_t id = 0; id < e->leads.count && !*can; id++)
        for (uint32_t i = 0; i < e->symbols.count && !*can; i++) {
            const uint32_t *key = rp_lists_get(&e->demands, e->leads.items[id].key).items;
            Situation next = {.demand = key[0], .history = key[1]};
            TRY(rp_situation_read(e, &next, e->symbols.items[i]) &&
                follow(e, next, (Lead){id, .symbol = e->symbols.items[i]}, text, can));
        }
    for (uint32_t id = 0; id < e->leads.count && !*can; id++)
        e->verdicts.items[e->leads.items[id].key] = UNMET;
    return !*can || note_success(e, text);
}
