/* Working out the marks and triggers of rules from their tree, and testing words against them. */
#include "audit/filter.h"

#include "base/bits.h"

#include <string.h>

/* A short list gets no triggers, since testing each rule's marks takes only a few instructions. */
enum { LONGEST_RUN = 3, LONG_LIST = THRESHOLD(64, 2), MOST_BUCKETS = 1 << 16 };

/* The cases of a letter share a mark, and so do all digits and all else that is not ASCII. */
static uint32_t mark_of(uint32_t symbol) {
    enum { DIGIT = 26, OTHER = 27, FIRST_SIGN = 28, SIGNS = 36, LONG_S = 0x17F, KELVIN = 0x212A };
    if (symbol >= 0x80)
        return symbol == LONG_S ? 's' - 'a' : symbol == KELVIN ? 'k' - 'a' : OTHER;
    if ((symbol | 0x20) >= 'a' && (symbol | 0x20) <= 'z')
        return (symbol | 0x20) - 'a';
    return symbol >= '0' && symbol <= '9' ? DIGIT : FIRST_SIGN + symbol % SIGNS;
}

static uint64_t bit_of(uint32_t symbol) { return (uint64_t)1 << mark_of(symbol); }

static Marks class_marks(RangeSet symbols) {
    uint64_t marks = 0;
    for (uint32_t i = 0; i < symbols.count; i++) {
        rp_range range = symbols.items[i];
        for (; range.first < range.last && range.first < 0x80; range.first++)
            marks |= bit_of(range.first);
        marks |= range.first == range.last ? bit_of(range.first)
                                           : bit_of(0x80) | bit_of('k') | bit_of('s');
    }
    return (Marks){marks & (marks - 1) ? 0 : marks, marks};
}

/* Triggers for one node: its own run, those of one child, or those of all its children. */
typedef struct Choice {
    uint32_t cost; /* how often they occur in the rules; NONE if there are no triggers */
    uint32_t bucket, child;
} Choice;

typedef struct Survey {
    Pool pool;
    const Tree *tree;
    Filter *filter;
    Marks *of_set, *of_node;
    uint32_t *frequency; /* of each bucket */
    Choice *choices;
    Numbers stack;
    Arcs filed;
} Survey;

/* The symbols that a look-around needs lie outside its own span, but they are still in the word. */
static Marks node_marks(const Survey *survey, uint32_t number) {
    Node node = survey->tree->nodes.items[number];
    if (node.kind == NODE_CLASS)
        return survey->of_set[node.first];
    if (node.kind == NODE_COMPLEMENT || node.kind == NODE_ANY)
        return (Marks){0, UINT64_MAX};
    Span children = rp_tree_children(survey->tree, number);
    Marks marks = {node.kind == NODE_UNION ? UINT64_MAX : 0, 0};
    for (uint32_t i = 0; i < children.count; i++) {
        Marks child = survey->of_node[children.items[i]];
        marks.needed =
            node.kind == NODE_UNION ? marks.needed & child.needed : marks.needed | child.needed;
        marks.allowed |= child.allowed;
    }
    return (Marks){node.kind == NODE_REPEAT && node.min == 0 ? 0 : marks.needed,
                   node.kind == NODE_AHEAD || node.kind == NODE_BEHIND ? 0 : marks.allowed};
}

static bool find_marks(Survey *survey, Pool *pool, const rp_rules *rules) {
    const Tree *tree = survey->tree;
    TRY(NEW(&survey->pool, survey->of_set, rp_sets_count(&tree->sets)));
    TRY(NEW(&survey->pool, survey->of_node, tree->nodes.count));
    for (uint32_t set = 0; set < rp_sets_count(&tree->sets); set++)
        survey->of_set[set] = class_marks(rp_sets_get(&tree->sets, set));
    for (uint32_t node = 0; node < tree->nodes.count; node++) {
        survey->of_node[node] = node_marks(survey, node);
        TRY(rp_tick(pool->context, 8));
    }
    TRY(NEW(pool, survey->filter->marks, rules->rules.count));
    for (uint32_t rule = 0; rule < rules->rules.count; rule++) {
        survey->filter->marks[rule] = survey->of_node[rules->rules.items[rule].bound];
        survey->filter->marks[rule].allowed |= rules->language.search ? UINT64_MAX : 0;
    }
    rp_deallocate(&survey->pool, survey->of_node);
    return true;
}

/* A run has a byte for each mark, the latest lowest, and zeros before its start. */
static uint32_t extend(uint32_t run, uint32_t mark) {
    return (run << 8 | (mark + 1)) & ((1U << 8 * LONGEST_RUN) - 1);
}

static uint32_t bucket_of(const Filter *filter, uint32_t run) {
    return (run * 0x9E3779B1U) >> 16 & filter->bucket_mask;
}

/* The buckets of the runs that end where this one does. Returns how many. */
static uint32_t buckets_of(const Filter *filter, uint32_t run, uint32_t buckets[LONGEST_RUN]) {
    uint32_t count = 0;
    for (; count < LONGEST_RUN && run >> 8 * count != 0; count++)
        buckets[count] = bucket_of(filter, run & ((256U << 8 * count) - 1));
    return count;
}

static uint32_t run_after(const Survey *survey, uint32_t run, uint32_t number) {
    const Node *node = &survey->tree->nodes.items[number];
    uint64_t needed = node->kind == NODE_CLASS ? survey->of_set[node->first].needed : 0;
    return needed ? extend(run, rp_lowest_bit(needed)) : 0;
}

static void count_runs(const Survey *survey, uint32_t node) {
    Span parts = rp_tree_children(survey->tree, node);
    for (uint32_t i = 0, run = 0, buckets[LONGEST_RUN]; i < parts.count; i++) {
        run = run_after(survey, run, parts.items[i]);
        for (uint32_t j = buckets_of(survey->filter, run, buckets); j-- > 0;)
            survey->frequency[buckets[j]]++;
    }
}

static Choice choose_run(const Survey *survey, uint32_t run) {
    uint32_t bucket = bucket_of(survey->filter, run);
    return (Choice){run ? survey->frequency[bucket] + 1 : NONE, bucket, NONE};
}

static Choice choose(const Survey *survey, uint32_t number) {
    Node node = survey->tree->nodes.items[number];
    Span children = rp_tree_children(survey->tree, number);
    if (node.kind == NODE_UNION) {
        uint64_t sum = 1;
        for (uint32_t i = 0; i < children.count; i++)
            sum += survey->choices[children.items[i]].cost;
        return (Choice){sum < NONE ? (uint32_t)sum : NONE, NONE, NONE};
    }
    Choice best = choose_run(survey, run_after(survey, 0, number));
    if (node.kind == NODE_COMPLEMENT || (node.kind == NODE_REPEAT && node.min == 0))
        return best;
    for (uint32_t i = 0, run = 0; i < children.count; i++) {
        uint32_t child = children.items[i];
        run = node.kind == NODE_SEQUENCE ? run_after(survey, run, child) : 0;
        Choice next =
            run ? choose_run(survey, run) : (Choice){survey->choices[child].cost, NONE, child};
        best = next.cost < best.cost ? next : best;
    }
    return best;
}

/* Rules may share large parts of the tree, so visiting each rule's nodes could take quadratic time.
 * `steps` bounds the visits, and the rules that come after it is used up get no triggers. */
static bool file_rule(Survey *survey, uint32_t rule, uint32_t root, uint64_t *steps) {
    Numbers *stack = &survey->stack;
    stack->count = 0;
    TRY(PUSH(&survey->pool, *stack, root));
    while (survey->choices[root].cost != NONE && stack->count > 0 && *steps > stack->count) {
        uint32_t node = POP(*stack);
        Choice choice = survey->choices[node];
        Span next =
            choice.child != NONE ? (Span){&choice.child, 1} : rp_tree_children(survey->tree, node);
        TRY(choice.bucket != NONE
                ? PUSH(&survey->pool, survey->filed, (Arc){choice.bucket, .target = rule})
                : rp_numbers_append(&survey->pool, stack, next.items, next.count));
        --*steps;
    }
    if (stack->count > 0)
        rp_set_bit(survey->filter->untriggered, rule);
    return rp_tick(survey->pool.context, 16);
}

static bool find_triggers(Survey *survey, Pool *pool, const rp_rules *rules) {
    Filter *filter = survey->filter;
    uint32_t nodes = survey->tree->nodes.count;
    while (filter->bucket_mask < MOST_BUCKETS - 1 && filter->bucket_mask < nodes)
        filter->bucket_mask = 2 * filter->bucket_mask + 1;
    uint32_t buckets = filter->bucket_mask + 1;
    TRY(NEW_ZEROED(&survey->pool, survey->frequency, buckets));
    TRY(NEW(&survey->pool, survey->choices, nodes));
    for (uint32_t node = 0; node < nodes; node++)
        if (survey->tree->nodes.items[node].kind == NODE_SEQUENCE)
            count_runs(survey, node);
    for (uint32_t node = 0; node < nodes; node++) {
        survey->choices[node] = choose(survey, node);
        TRY(rp_tick(pool->context, 8));
    }
    TRY(NEW_ZEROED(pool, filter->untriggered, rules->rules.count / 64 + 1));
    TRY(NEW(pool, filter->triggered, rules->rules.count / 64 + 1));
    uint64_t steps = 4 * (uint64_t)nodes;
    for (uint32_t rule = 0; rule < rules->rules.count; rule++)
        TRY(file_rule(survey, rule, rules->rules.items[rule].bound, &steps));
    return rp_numbers_extend(pool, &filter->filed.outputs, buckets, 0) &&
           rp_nfa_set_arcs(pool, &filter->filed, survey->filed.items, survey->filed.count);
}

bool rp_filter_open(Filter *filter, Pool *pool, const rp_rules *rules) {
    Survey survey = {.tree = &rules->language.tree, .filter = filter};
    rp_pool_init(&survey.pool, pool->context);
    bool ok = find_marks(&survey, pool, rules) &&
              (rules->rules.count < LONG_LIST || find_triggers(&survey, pool, rules));
    rp_pool_release(&survey.pool);
    return ok;
}

/* Leaves in `triggered` the rules up to `last` that the word's runs do not rule out. */
static bool trigger(Filter *filter, Pool *pool, Span word, uint32_t last) {
    TRY(rp_state_set_reset(pool, &filter->met, filter->bucket_mask + 1));
    for (uint32_t at = 0, run = 0, buckets[LONGEST_RUN]; at < word.count; at++) {
        run = extend(run, mark_of(word.items[at]));
        rp_state_set_add_all(&filter->met, (Span){buckets, buckets_of(filter, run, buckets)});
    }
    memcpy(filter->triggered, filter->untriggered, (last / 64 + 1) * sizeof(uint64_t));
    for (uint32_t i = 0; i < filter->met.count; i++) {
        EdgeSpan filed = rp_nfa_edges(&filter->filed, filter->met.members[i]);
        for (uint32_t j = 0; j < filed.count && filed.items[j].target <= last; j++)
            rp_set_bit(filter->triggered, filed.items[j].target);
        TRY(rp_tick(pool->context, filed.count + 1));
    }
    return true;
}

static bool fits(const Filter *filter, uint32_t rule, uint64_t marks) {
    Marks own = filter->marks[rule];
    return ((own.needed & ~marks) | (marks & ~own.allowed)) == 0;
}

bool rp_filter_run(Filter *filter, Pool *pool, Span rules, Span word) {
    uint64_t marks = 0;
    for (uint32_t at = 0; at < word.count; at++)
        marks |= bit_of(word.items[at]);
    filter->passed.count = 0;
    TRY(RESERVE(pool, filter->passed, rules.count) &&
        rp_tick(pool->context, word.count + rules.count / 4));
    if (rules.count < LONG_LIST) {
        for (uint32_t i = 0; i < rules.count; i++)
            if (fits(filter, rules.items[i], marks))
                filter->passed.items[filter->passed.count++] = rules.items[i];
        return true;
    }
    uint32_t last = rules.items[rules.count - 1];
    TRY(trigger(filter, pool, word, last));
    for (uint32_t block = 0; block <= last / 64; block++)
        for (uint64_t rest = filter->triggered[block]; rest != 0; rest &= rest - 1) {
            uint32_t rule = 64 * block + rp_lowest_bit(rest);
            if (fits(filter, rule, marks) && rp_sorted_has(rules, rule))
                filter->passed.items[filter->passed.count++] = rule;
        }
    return true;
}
