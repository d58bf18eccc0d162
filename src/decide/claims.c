/* A finished search as a proof by claims.
 *
 * Each node that answers for some of its own entries is a claim. The hints are found by stepping
 * those nodes once more and looking up who covers each entry met. */
#include "base/sort.h"
#include "decide/decide.h"

typedef struct Claims {
    Search *search;
    Proof *proof;
    Numbers nodes;      /* of each claim */
    uint32_t *claim_of; /* each node */
    uint32_t *set_of;   /* each right set; the left set of claim i is set i */
    Numbers hints;
    Lists hint_lists; /* of the claim being written */
    Edges edges;      /* from letters to those lists */
} Claims;

/* Puts the terms that a node answers for in Search.open, and gives its right set. */
static bool open_node(Search *search, uint32_t number, uint32_t *right) {
    SearchNode node = search->nodes.items[number];
    search->open.count = 0;
    for (uint32_t i = node.first; i < node.first + node.count; i++)
        if (search->entries.items[i].cover == number)
            TRY(PUSH(&search->pool, search->open, search->entries.items[i].term));
    *right = search->entries.items[node.first].right;
    return rp_tick(search->pool.context, node.count);
}

static bool define_all(Proof *proof, Span terms) {
    for (uint32_t i = 0; i < terms.count; i++)
        TRY(rp_proof_define(proof, terms.items[i]));
    return true;
}

static void put_set(Proof *proof, Span terms) {
    rp_put(&proof->out, "set");
    for (uint32_t i = 0; i < terms.count; i++)
        rp_proof_put_term(proof, terms.items[i]);
    rp_put_char(&proof->out, '\n');
}

/* Numbers the claims, and writes their terms and then their sets. */
static bool write_sets(Claims *claims) {
    Search *search = claims->search;
    Proof *proof = claims->proof;
    Pool *pool = &search->pool;
    Numbers rights = {0};
    TRY(NEW(pool, claims->claim_of, search->nodes.count));
    TRY(NEW_ALL_NONE(pool, claims->set_of, rp_lists_count(&search->rights)));
    for (uint32_t node = 0, right; node < search->nodes.count; node++) {
        TRY(open_node(search, node, &right));
        if (search->open.count == 0)
            continue;
        claims->claim_of[node] = claims->nodes.count;
        TRY(PUSH(pool, claims->nodes, node) && define_all(proof, SPAN_OF(search->open)));
        if (claims->set_of[right] == NONE) {
            claims->set_of[right] = rights.count;
            TRY(PUSH(pool, rights, right) &&
                define_all(proof, rp_lists_get(&search->rights, right)));
        }
    }
    TRY(rp_proof_define_merges(proof, search->merged));
    rp_put(&proof->out, search->strategy.mirrored ? "by mirrored claims\n" : "by claims\n");
    rp_proof_put_merges(proof, search->merged);
    for (uint32_t claim = 0, right; claim < claims->nodes.count; claim++) {
        TRY(open_node(search, claims->nodes.items[claim], &right));
        put_set(proof, SPAN_OF(search->open));
    }
    for (uint32_t i = 0; i < rights.count; i++) {
        put_set(proof, rp_lists_get(&search->rights, rights.items[i]));
        claims->set_of[rights.items[i]] += claims->nodes.count;
    }
    return true;
}

/* The claims that cover the pair in hand. */
static bool find_hints(Claims *claims) {
    Search *search = claims->search;
    Numbers *hints = &claims->hints;
    hints->count = 0;
    if (search->left.count == 0)
        return true;
    uint32_t right;
    TRY(rp_subsets_add(&search->pool, &search->rights, &search->right, &right));
    for (uint32_t i = 0, hash; i < search->left.count; i++) {
        uint32_t entry = rp_entry_slot(search, search->left.members[i], right, &hash)->id;
        if (entry == NONE)
            return rp_fail(search->pool.context, RP_ERROR_INTERNAL, "a search missed a case");
        uint32_t claim = claims->claim_of[search->entries.items[entry].cover];
        if (hints->count == 0 || LAST(*hints) != claim)
            TRY(PUSH(&search->pool, *hints, claim));
    }
    hints->count = rp_sort_unique(hints->items, hints->count);
    return true;
}

static bool write_claim(Claims *claims, uint32_t claim) {
    Search *search = claims->search;
    Proof *proof = claims->proof;
    Pool *pool = &search->pool;
    uint32_t right;
    TRY(open_node(search, claims->nodes.items[claim], &right) && rp_pair_step(search, right));
    rp_put(&proof->out, "claim");
    rp_put_field(&proof->out, claim);
    rp_put_field(&proof->out, claims->set_of[right]);
    rp_put_char(&proof->out, '\n');

    rp_lists_clear(&claims->hint_lists);
    claims->edges.count = 0;
    for (uint32_t i = 0; i < search->stepper.block_count; i++) {
        Block block = search->stepper.blocks[i];
        TRY(rp_pair_on_block(search, block) && find_hints(claims));
        if (claims->hints.count == 0)
            continue;
        Edge edge = {.label = block.label};
        TRY(rp_lists_add(pool, &claims->hint_lists, SPAN_OF(claims->hints), &edge.target));
        TRY(PUSH(pool, claims->edges, edge));
    }
    TRY(rp_proof_find_runs(proof, (EdgeSpan){claims->edges.items, claims->edges.count}, NULL));
    for (uint32_t i = 0; i < proof->runs.count; i++) {
        rp_put(&proof->out, "next");
        rp_proof_put_range(proof, proof->runs.items[i].letters);
        rp_proof_end_line(proof, rp_lists_get(&claims->hint_lists, proof->runs.items[i].target));
    }
    return true;
}

bool rp_decision_prove(Decision *decision, Proof *proof) {
    Search *search = decision->winner;
    Claims claims = {.search = search, .proof = proof};
    TRY(write_sets(&claims));
    for (uint32_t claim = 0; claim < claims.nodes.count; claim++)
        TRY(write_claim(&claims, claim));
    for (uint32_t i = 0; i < search->goals.count; i++) {
        TRY(rp_pair_of_goal(search, search->goals.items[i]) && find_hints(&claims));
        rp_put(&proof->out, "start");
        rp_proof_end_line(proof, SPAN_OF(claims.hints));
    }
    rp_put(&proof->out, "qed\n");
    return true;
}
