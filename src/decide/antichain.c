/* Subsumption: is this left term already followed with a subset of this right set?
 *
 * There are two indexes, and each query uses the one with fewer candidates. One lists the entries
 * of each left term, which is short when left terms seldom recur. The other files each right set
 * under its rarest member, since only a set filed under a member of ours can be a subset; that is
 * short when they recur often. A 64-bit signature turns most candidates away unread. */
#include "base/sort.h"
#include "decide/search.h"

typedef struct Query {
    Search *search;
    uint32_t node;
    uint64_t signature;
    uint64_t steps;
} Query;

Slot *rp_entry_slot(const Search *search, Term term, uint32_t right, uint32_t *hash) {
    *hash = (uint32_t)rp_mix(rp_pair(term, right));
    Slot *slot = rp_index_first(&search->entry_index, *hash);
    while (slot->id != NONE && (search->entries.items[slot->id].term != term ||
                                search->entries.items[slot->id].right != right))
        slot = rp_index_next(&search->entry_index, slot, *hash);
    return slot;
}

static inline bool is_subset(Query *query, uint32_t right) {
    RightSet *set = &query->search->right_sets.items[right];
    query->steps += 2;
    if ((set->signature & ~query->signature) != 0 || set->refused_at == query->node)
        return false;
    Span members = rp_lists_get(&query->search->rights, right);
    query->steps += 4 + members.count / 8;
    if (members.count < query->search->right.count &&
        rp_state_set_includes(&query->search->right, members))
        return true;
    set->refused_at = query->node;
    return false;
}

/* Search.open holds the numbers of the entries that have no cover yet. */
static void cover_with(Query *query, uint32_t right) {
    Search *search = query->search;
    uint32_t count = search->open.count;
    query->steps += 4 * (uint64_t)count;
    search->open.count = 0;
    for (uint32_t i = 0, hash; i < count; i++) {
        Entry *entry = &search->entries.items[search->open.items[i]];
        uint32_t other = rp_entry_slot(search, entry->term, right, &hash)->id;
        entry->cover = other == NONE ? NONE : search->entries.items[other].cover;
        if (entry->cover == NONE)
            search->open.items[search->open.count++] = search->open.items[i];
    }
}

static void look_by_right_sets(Query *query) {
    Search *search = query->search;
    if (search->empty_set != NONE)
        cover_with(query, search->empty_set);
    for (uint32_t i = 0; i < search->right.count && search->open.count > 0; i++)
        for (uint32_t right = search->uses.items[search->right.members[i]].latest_set;
             right != NONE && search->open.count > 0;
             right = search->right_sets.items[right].filed_with)
            if (is_subset(query, right))
                cover_with(query, right);
}

static void look_by_left_terms(Query *query) {
    Search *search = query->search;
    Entry *entries = search->entries.items;
    uint32_t last_subset = NONE;
    for (uint32_t i = 0; i < search->open.count; i++) {
        Entry *entry = &entries[search->open.items[i]];
        uint32_t other = search->uses.items[entry->term].latest_entry;
        while (other != NONE && entries[other].right != last_subset &&
               !is_subset(query, entries[other].right))
            other = entries[other].same_term;
        if (other != NONE) {
            entry->cover = entries[other].cover;
            last_subset = entries[other].right;
        }
    }
}

static uint64_t signature_of(Span members) {
    uint64_t signature = 0;
    for (uint32_t i = 0; i < members.count; i++)
        signature |= (uint64_t)1 << (members.items[i] * 0x9E3779B1U >> 26);
    return signature;
}

/* Sets are filed only when a query needs them, which in some searches is never. */
static void file_waiting_sets(Query *query) {
    Search *search = query->search;
    for (uint32_t waiting = 0; waiting < search->unfiled.count; waiting++) {
        uint32_t right = search->unfiled.items[waiting];
        Span members = rp_lists_get(&search->rights, right);
        if (members.count == 0)
            search->empty_set = right;
        if (members.count == 0 || search->right_sets.items[right].signature != 0)
            continue;
        TermUse *rarest = &search->uses.items[members.items[0]];
        for (uint32_t i = 0; i < members.count; i++) {
            TermUse *use = &search->uses.items[members.items[i]];
            rarest = ++use->frequency <= rarest->frequency ? use : rarest;
        }
        search->right_sets.items[right] =
            (RightSet){signature_of(members), rarest->latest_set, NONE};
        rarest->latest_set = right;
        rarest->sets++;
        query->steps += 2 * (uint64_t)members.count;
    }
    search->unfiled.count = 0;
}

static bool look_for_covers(Search *search, uint32_t number) {
    Pool *pool = &search->pool;
    SearchNode node = search->nodes.items[number];
    uint32_t terms = rp_terms_count(&search->question->terms);
    TRY(RESERVE(pool, search->uses, terms - search->uses.count));
    while (search->uses.count < terms)
        search->uses.items[search->uses.count++] =
            (TermUse){.latest_entry = NONE, .latest_set = NONE};
    uint64_t by_left = 0;
    for (uint32_t entry = node.first; entry < node.first + node.count; entry++) {
        uint32_t candidates = search->uses.items[search->entries.items[entry].term].entries;
        by_left += candidates;
        search->open.items[search->open.count] = entry;
        search->open.count += candidates > 0;
    }
    Span members = rp_lists_get(&search->rights, search->entries.items[node.first].right);
    Query query = {search, number, .steps = 4 * (uint64_t)node.count};
    if (by_left > 0 && members.count > 0) {
        while (search->right_sets.count < rp_lists_count(&search->rights))
            TRY(PUSH(pool, search->right_sets, (RightSet){.refused_at = NONE}));
        file_waiting_sets(&query);
        TRY(rp_state_set_reset(pool, &search->right, terms));
        rp_state_set_add_all(&search->right, members);
        query.signature = signature_of(members);
        query.steps += 2 * (uint64_t)members.count;
        uint64_t by_right = 0;
        for (uint32_t i = 0; i < members.count; i++)
            by_right += search->uses.items[members.items[i]].sets;
        (by_left <= 2 * by_right + members.count ? look_by_left_terms : look_by_right_sets)(&query);
    }
    search->open.count = 0;
    return rp_tick(pool->context, query.steps);
}

bool rp_antichain_admit(Search *search, uint32_t number) {
    SearchNode node = search->nodes.items[number];
    bool subsumes = search->strategy.subsumes;
    search->open.count = 0;
    TRY(RESERVE(&search->pool, search->open, node.count));
    TRY(!subsumes || look_for_covers(search, number));
    for (uint32_t i = node.first; i < node.first + node.count; i++) {
        Entry *entry = &search->entries.items[i];
        if (entry->cover != NONE)
            continue;
        entry->cover = number;
        search->open.items[search->open.count++] = entry->term;
        if (subsumes) {
            TermUse *use = &search->uses.items[entry->term];
            entry->same_term = use->latest_entry;
            use->latest_entry = i;
            use->entries++;
        }
    }
    uint32_t right = search->entries.items[node.first].right;
    return !subsumes || search->open.count == 0 || PUSH(&search->pool, search->unfiled, right);
}
