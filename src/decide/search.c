/* The search loop and its queue.
 *
 * A pair is tested for a witness when it is generated, and for subsumption when it is taken from
 * the queue, by which time all its possible covers of the same length are in. Only nodes expanded
 * earlier cover it, so in the breadth-first orders no shortest witness is lost. */
#include "decide/search.h"

#include "base/sort.h"
#include "question/word.h"

static bool comes_before(const Search *search, Queued a, Queued b) {
    if (a.priority != b.priority)
        return a.priority < b.priority;
    return search->strategy.order == DIVING ? a.node > b.node : a.node < b.node;
}

static bool enqueue(Search *search, Queued item) {
    if (search->strategy.order == WORD_ORDER)
        return true; /* the nodes themselves are the queue */
    TRY(RESERVE(&search->pool, search->queue, 1));
    Queued *heap = search->queue.items;
    uint32_t at = search->queue.count++;
    for (; at > 0 && comes_before(search, item, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = item;
    return true;
}

static uint32_t dequeue(Search *search) {
    if (search->strategy.order == WORD_ORDER)
        return search->next_in_order < search->nodes.count ? search->next_in_order++ : NONE;
    if (search->queue.count == 0)
        return NONE;
    Queued *heap = search->queue.items;
    uint32_t first = heap[0].node;
    Queued item = POP(search->queue);
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < search->queue.count; at = child) {
        child +=
            child + 1 < search->queue.count && comes_before(search, heap[child + 1], heap[child]);
        if (!comes_before(search, heap[child], item))
            break;
        heap[at] = heap[child];
    }
    heap[at] = item;
    return first;
}

/* Makes a node of the entries from `first` on. */
static bool add_node(Search *search, SearchNode node, uint32_t first, uint32_t nearest) {
    node.first = first;
    node.count = search->entries.count - first;
    uint32_t major = search->strategy.order == DIVING ? nearest : node.depth;
    return node.count == 0 ||
           (enqueue(search, (Queued){rp_pair(major, search->right.count), search->nodes.count}) &&
            PUSH(&search->pool, search->nodes, node));
}

/* Queues whatever is new in the pair in hand. */
static bool queue_pair(Search *search, SearchNode node) {
    Pool *pool = &search->pool;
    const Terms *terms = &search->question->terms;
    if (search->left.count == 0 || node.depth > search->bounds.longest)
        return true;
    if (rp_any_term_accepts(terms, rp_state_set_span(&search->left)) &&
        !rp_any_term_accepts(terms, rp_state_set_span(&search->right))) {
        search->outcome = WITNESS_FOUND;
        search->witness = node;
        return true;
    }
    uint32_t right;
    TRY(rp_subsets_add(pool, &search->rights, &search->right, &right));
    TRY(RESERVE(pool, search->entries, search->left.count));
    uint32_t first = search->entries.count;
    uint32_t nearest = NONE;
    for (uint32_t i = 0, hash; i < search->left.count; i++) {
        Term term = search->left.members[i];
        uint32_t distance = terms->data.items[term].shortest;
        if (search->bounds.longest != NONE && distance > search->bounds.longest - node.depth)
            continue;
        TRY(rp_index_reserve(pool, &search->entry_index));
        Slot *slot = rp_entry_slot(search, term, right, &hash);
        if (slot->id != NONE)
            continue;
        rp_index_fill(&search->entry_index, slot, hash, search->entries.count);
        search->entries.items[search->entries.count++] = (Entry){term, right, NONE, NONE};
        nearest = distance < nearest ? distance : nearest;
        /* A dive follows one state of a product, not all that one word reaches. */
        if (search->strategy.order == DIVING && terms->data.items[term].kind == TERM_AND) {
            TRY(add_node(search, node, first, nearest));
            first = search->entries.count;
            nearest = NONE;
        }
    }
    return add_node(search, node, first, nearest) &&
           rp_tick(pool->context, 6 * (uint64_t)search->left.count + search->right.count + 8);
}

/* Lists the blocks worth following, with their costs if the order or the bounds need them. */
static bool order_blocks(Search *search) {
    const Stepper *stepper = &search->stepper;
    const Question *question = search->question;
    bool needs_costs = search->strategy.order == WORD_ORDER || search->bounds.readable;
    search->block_order.count = 0;
    TRY(RESERVE(&search->pool, search->block_order, stepper->block_count));
    for (uint32_t i = 0; i < stepper->block_count; i++) {
        uint32_t label = stepper->blocks[i].label;
        uint32_t cost =
            needs_costs ? question->letter_costs[rp_cheapest_letter(question, label)] : 0;
        if (!search->bounds.readable || cost < UNREADABLE_COST)
            search->block_order.items[search->block_order.count++] = rp_pair(cost, i);
    }
    if (needs_costs)
        rp_sort_wide(search->block_order.items, search->block_order.count);
    return true;
}

static bool expand(Search *search, uint32_t number) {
    SearchNode node = search->nodes.items[number];
    if (node.depth >= search->bounds.longest)
        return true;
    TRY(rp_antichain_admit(search, number));
    if (search->open.count == 0)
        return true;
    TRY(rp_pair_step(search, search->entries.items[node.first].right) && order_blocks(search));
    for (uint32_t i = 0; i < search->block_order.count && search->outcome == UNDECIDED; i++) {
        Block block = search->stepper.blocks[rp_low(search->block_order.items[i])];
        TRY(rp_pair_on_block(search, block));
        TRY(queue_pair(
            search, (SearchNode){.parent = number, .label = block.label, .depth = node.depth + 1}));
    }
    return true;
}

bool rp_search_start(Search *search, Question *question, Span goals, Strategy strategy,
                     Bounds bounds, Span merged) {
    Pool *pool = &search->pool;
    *search = (Search){.question = question,
                       .strategy = strategy,
                       .bounds = bounds,
                       .merged = merged,
                       .empty_set = NONE,
                       .stepper = {.pool = pool, .labels = &question->letters.labels}};
    rp_pool_init(pool, question->pool.context);
    TRY(rp_question_rate_letters(question));
    for (uint32_t i = 0; i < goals.count && search->outcome == UNDECIDED; i++) {
        Term goal =
            strategy.mirrored ? rp_term_mirror(&question->terms, goals.items[i]) : goals.items[i];
        TRY(PUSH(pool, search->goals, goal) && rp_pair_of_goal(search, goal));
        TRY(queue_pair(search, (SearchNode){.parent = NONE, .label = i}));
    }
    return true;
}

bool rp_search_run(Search *search, uint64_t budget) {
    rp_context *context = search->pool.context;
    for (uint64_t start = context->work;
         search->outcome == UNDECIDED && context->work - start < budget;) {
        uint32_t node = dequeue(search);
        if (node == NONE)
            search->outcome = NO_WITNESS;
        else
            TRY(expand(search, node) && rp_tick(context, 32));
    }
    return !rp_failed(context);
}

bool rp_search_witness(const Search *search, Pool *pool, Numbers *letters, uint32_t *goal) {
    uint32_t length = search->witness.depth;
    Numbers word = {0};
    TRY(rp_numbers_extend(pool, &word, length, 0));
    SearchNode node = search->witness;
    for (; node.parent != NONE; node = search->nodes.items[node.parent])
        word.items[search->strategy.mirrored ? length - node.depth : node.depth - 1] =
            rp_cheapest_letter(search->question, node.label);
    DISCARD(pool, *letters);
    *letters = word;
    *goal = node.label;
    return true;
}
