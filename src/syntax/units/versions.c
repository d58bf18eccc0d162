/* See Note [Versions] in versions.h. No call here has two arguments that make drafts: see
 * Note [Order of nodes] in lower.c. */
#include "syntax/units/versions.h"

/* a b | c d */
static Draft two_ways(Drafts *drafts, Draft a, Draft b, Draft c, Draft d) {
    Draft first_way = rp_draft_then(drafts, a, b);
    return rp_draft_either(drafts, first_way, rp_draft_then(drafts, c, d));
}

Versions rp_versions_then(Drafts *drafts, Versions first, Versions second) {
    Versions both;
    both.whole = two_ways(drafts, first.whole, second.whole, first.enters, second.leaves);
    both.enters = two_ways(drafts, first.whole, second.enters, first.enters, second.stays);
    both.leaves = two_ways(drafts, first.leaves, second.whole, first.stays, second.leaves);
    both.stays = two_ways(drafts, first.leaves, second.enters, first.stays, second.stays);
    return both;
}

/* `min` is 0 or 1. A `lap` goes from one visit between characters to the next. */
static Versions loop(Drafts *drafts, Versions body, uint32_t min) {
    Draft lingers = rp_draft_repeat(drafts, body.stays, 0, UNBOUNDED);
    Draft goes_in = rp_draft_then(drafts, body.enters, lingers);
    Draft comes_out = rp_draft_then(drafts, lingers, body.leaves);
    Draft lap = two_ways(drafts, body.whole, EMPTY_WORD, goes_in, body.leaves);
    Draft laps = rp_draft_repeat(drafts, lap, 0, UNBOUNDED);
    Versions all;
    all.whole = min == 0 ? laps : rp_draft_repeat(drafts, lap, 1, UNBOUNDED);
    all.enters = rp_draft_then(drafts, laps, goes_in);
    all.leaves = rp_draft_then(drafts, comes_out, laps);
    all.stays = two_ways(drafts, rp_draft_repeat(drafts, body.stays, min, UNBOUNDED), EMPTY_WORD,
                         comes_out, all.enters);
    return all;
}

static Versions or_empty(Drafts *drafts, Versions body) {
    body.whole = rp_draft_repeat(drafts, body.whole, 0, 1);
    body.stays = rp_draft_repeat(drafts, body.stays, 0, 1);
    return body;
}

/* Both orders of the product are the same. Taking half from each keeps a high unit at the end, so
 * that all the versions share one chain of whole ones. */
static Versions one_more_round(Drafts *drafts, Versions body, Versions rest) {
    Versions more;
    more.whole = two_ways(drafts, body.whole, rest.whole, body.enters, rest.leaves);
    more.leaves = two_ways(drafts, body.leaves, rest.whole, body.stays, rest.leaves);
    more.enters = two_ways(drafts, rest.whole, body.enters, rest.enters, body.stays);
    more.stays = two_ways(drafts, rest.leaves, body.enters, rest.stays, body.stays);
    return more;
}

/* A counter cannot count a character as two, so the rounds are written out, from the last to the
 * first. Each shares the nodes of those after it, which keeps the size linear. term/rank.c knows
 * the shape that this gives to a repeated class. */
static Versions chain(Drafts *drafts, Versions body, uint32_t min, uint32_t max) {
    bool is_open = max == UNBOUNDED;
    Versions rest = is_open ? loop(drafts, body, min > 0) : EMPTY_VERSIONS;
    uint32_t rounds = is_open ? min - (min > 0) : max;
    for (; rounds > 0 && rp_tick(drafts->tree.pool->context, 128); rounds--) {
        rest = one_more_round(drafts, body, rest);
        if (rounds > min)
            rest = or_empty(drafts, rest);
    }
    return rest;
}

Versions rp_versions_repeat(Drafts *drafts, Versions body, uint32_t min, uint32_t max) {
    bool is_diagonal = body.enters == NO_WORD && body.leaves == NO_WORD;
    Versions all = is_diagonal ? (Versions){0} : chain(drafts, body, min, max);
    if (!rp_meet_inside(body, body)) {
        all.whole = rp_draft_repeat(drafts, body.whole, min, max);
        all.stays = rp_draft_repeat(drafts, body.stays, min, max);
    }
    return all;
}

Versions rp_versions_of_anything(Drafts *drafts) {
    return (Versions){ANY_TEXT, ANY_TEXT, PAIRED_AND_ANY_TEXT,
                      rp_draft_either(drafts, EMPTY_WORD, PAIRED_AND_ANY_TEXT)};
}

static Draft without(Drafts *drafts, Draft all, Draft some) {
    if (some == NO_WORD || some == all)
        return some == all ? NO_WORD : all;
    Draft both[] = {all, rp_draft_node(drafts, NODE_COMPLEMENT, &some, 1)};
    return all == ANY_TEXT ? both[1] : rp_draft_node(drafts, NODE_INTERSECTION, both, 2);
}

Versions rp_versions_complement(Drafts *drafts, Versions body) {
    Versions rest = rp_versions_of_anything(drafts);
    rest.whole = without(drafts, rest.whole, body.whole);
    rest.enters = without(drafts, rest.enters, body.enters);
    rest.leaves = without(drafts, rest.leaves, body.leaves);
    rest.stays = without(drafts, rest.stays, body.stays);
    return rest;
}

/* The body reaches an edge of the text, which is never inside a character. */
Versions rp_versions_look(Drafts *drafts, NodeKind side, Versions body) {
    Draft from_inside = side == NODE_AHEAD ? body.leaves : body.enters;
    bool always_holds = from_inside == (side == NODE_AHEAD ? PAIRED_AND_ANY_TEXT : ANY_TEXT);
    Versions look = {.whole = rp_draft_node(drafts, side, &body.whole, 1)};
    look.stays = always_holds ? EMPTY_WORD : rp_draft_node(drafts, side, &from_inside, 1);
    return look;
}
