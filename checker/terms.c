/* The store of terms, in which each occurs once, and the constructors of the format's "Stepping"
 * section. */
#include "state.h"

#include <stdlib.h>

bool add_node(Checker *c, Node node) {
    node.merged_into = NONE;
    return PUSH(c, c->nodes, node);
}

/* Works out accepts(t), and whether look-around occurs in the term. */
static Node describe(const Checker *c, Kind kind, const uint32_t *parts, uint32_t count) {
    Node node = {.kind = (uint8_t)kind,
                 .has_look_around = kind == K_AHEAD || kind == K_BEHIND,
                 .has_behind = kind == K_BEHIND,
                 .edges.start = NONE,
                 .parts = {c->parts.count, count}};
    uint32_t subterms = kind == K_CLASS ? 0 : kind == K_REP ? 1 : count, accepting = 0;
    for (uint32_t i = 0; i < subterms && i < count; i++) {
        accepting += NODE(c, parts[i]).accepts;
        node.has_look_around |= NODE(c, parts[i]).has_look_around;
        node.has_behind |= NODE(c, parts[i]).has_behind;
    }
    if (kind == K_CAT || kind == K_AND)
        node.accepts = accepting == count;
    else if (kind == K_NOT)
        node.accepts = accepting == 0;
    else
        node.accepts = accepting > 0 || (kind == K_REP && count > 1 && parts[1] == 0);
    return node;
}

static bool is_term(const Checker *c, Term term, Kind kind, const uint32_t *parts, uint32_t count) {
    TRY(NODE(c, term).kind == kind && NODE(c, term).parts.count == count);
    for (uint32_t i = 0; i < count; i++)
        TRY(PARTS(c, term)[i] == parts[i]);
    return true;
}

static bool enlarge_slots(Checker *c) {
    uint32_t capacity = c->slots.capacity ? 2 * c->slots.capacity : 64;
    Slot *slots = allocate_zeroed(c, capacity, sizeof *slots);
    TRY(slots);
    for (uint32_t i = 0; i < c->slots.capacity; i++) {
        if (c->slots.items[i].term == NOTHING)
            continue;
        uint32_t place = c->slots.items[i].hash;
        while (slots[place & (capacity - 1)].term != NOTHING)
            place++;
        slots[place & (capacity - 1)] = c->slots.items[i];
    }
    release(c, c->slots.items);
    c->slots.items = slots;
    c->slots.capacity = capacity;
    return true;
}

/* `parts` must not point into the store. Those of `or` and `and` must have been through sort_set.
 */
Term plain_term(Checker *c, Kind kind, const uint32_t *parts, uint32_t count) {
    if (!spend(c, count) || (c->slots.count >= c->slots.capacity / 2 && !enlarge_slots(c)))
        return NOTHING;
    uint32_t hash = hash_numbers(kind, parts, count);
    for (uint32_t place = hash;; place++) {
        Slot *slot = &c->slots.items[place & (c->slots.capacity - 1)];
        if (slot->term == NOTHING) {
            Node node = describe(c, kind, parts, count);
            if (!append_numbers(c, &c->parts, parts, count) || !add_node(c, node))
                return NOTHING;
            *slot = (Slot){hash, c->nodes.count - 1};
            c->slots.count++;
            return slot->term;
        }
        if (slot->hash == hash && is_term(c, slot->term, kind, parts, count))
            return slot->term;
    }
}

static int compare_numbers(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

uint32_t sort_set(uint32_t *items, uint32_t count) {
    uint32_t kept = 1;
    while (kept < count && items[kept - 1] < items[kept])
        kept++;
    if (kept >= count)
        return count;
    qsort(items, count, sizeof *items, compare_numbers);
    kept = 1;
    for (uint32_t i = 1; i < count; i++)
        if (items[i] != items[kept - 1])
            items[kept++] = items[i];
    return kept;
}

Term make_cat(Checker *c, Term first, Term second) {
    if (first == NOTHING || second == NOTHING)
        return NOTHING;
    if (first == EMPTY_WORD || second == EMPTY_WORD)
        return first == EMPTY_WORD ? second : first;
    return plain_term(c, K_CAT, (Term[]){first, second}, 2);
}

static bool is_any_letter(const Checker *c, Term term) {
    return is_term(c, term, K_CLASS, (uint32_t[]){0, c->letters - 1}, 2);
}

Term make_rep(Checker *c, Term body, uint32_t least, uint32_t most) {
    if (most == 0 || body == EMPTY_WORD)
        return EMPTY_WORD;
    if (body == NOTHING)
        return least == 0 ? EMPTY_WORD : NOTHING;
    if (least == 1 && most == 1)
        return body;
    if (least == 0 && most == NONE && is_any_letter(c, body))
        return ALL;
    return plain_term(c, K_REP, (uint32_t[]){body, least, most}, 3);
}

/* or(set) and and(set). */
Term make_junction(Checker *c, Kind kind, const Term *members, uint32_t count) {
    Term neutral = kind == K_OR ? NOTHING : ALL, absorbing = kind == K_OR ? ALL : NOTHING;
    Numbers *flat = &c->flattened;
    flat->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        bool is_nested = NODE(c, members[i]).kind == kind;
        const Term *inner = is_nested ? PARTS(c, members[i]) : &members[i];
        for (uint32_t j = 0; j < (is_nested ? NODE(c, members[i]).parts.count : 1); j++) {
            if (inner[j] == absorbing)
                return absorbing;
            if (inner[j] != neutral && !PUSH(c, *flat, inner[j]))
                return NOTHING;
        }
    }
    flat->count = sort_set(flat->items, flat->count);
    if (flat->count <= 1)
        return flat->count ? flat->items[0] : neutral;
    return plain_term(c, kind, flat->items, flat->count);
}

Term make_and(Checker *c, Term first, Term second) {
    return make_junction(c, K_AND, (Term[]){first, second}, 2);
}

Term make_not(Checker *c, Term term) {
    return NODE(c, term).kind == K_NOT ? PARTS(c, term)[0] : plain_term(c, K_NOT, &term, 1);
}

/* ahead(t) and behind(t). */
Term make_look(Checker *c, Kind kind, Term term) {
    if (term == NOTHING || term == ALL)
        return term == ALL ? EMPTY_WORD : NOTHING;
    return plain_term(c, kind, &term, 1);
}
