/* Finding text that every match must hold, in one pass up the pattern's tree.
 *
 * A sequence needs whatever any part needs, or any run of adjacent characters, so it takes the
 * rarest. A union needs one thing for each member. Look-around counts too, as it sees only the
 * line. */
#include "grep/filter.h"

#include "base/utf8.h"
#include "grep/dfa.h"
#include "syntax/parse.h"

#include <string.h>

typedef struct ByteTest {
    uint8_t mask, value;
    double chance;
} ByteTest;

/* The bytes of a class, if its characters all have the same number of them; otherwise none. */
typedef struct ClassBytes {
    ByteTest bytes[4];
    uint32_t size;
} ClassBytes;

/* Needles of which every match holds one: a stretch of Planner.needles. */
typedef struct Need {
    uint32_t first, count;
    double chance;
} Need;

typedef struct Planner {
    Pool pool;
    const rp_language *language;
    double frequencies[256];
    VECTOR(Needle) needles;
    ByteTest run[LONGEST_NEEDLE];
    uint32_t run_length;
    ClassBytes *classes;
    Need *needs;
} Planner;

static ClassBytes bytes_of_class(const Planner *planner, RangeSet set) {
    enum { MOST_MEMBERS = 128 };
    bool bytes = planner->language->bytes;
    ClassBytes encoding = {0};
    if (rp_set_size(set) > MOST_MEMBERS || rp_set_contains(set, REPLACEMENT_CHARACTER))
        return encoding;
    FOR_EACH_MEMBER (symbol, set) {
        char encoded[4] = {(char)symbol};
        uint32_t size = bytes ? 1 : (uint32_t)rp_utf8_encode(symbol, encoded);
        if (encoding.size > 0 && encoding.size != size)
            return (ClassBytes){0};
        for (uint32_t i = 0; i < size; i++) {
            ByteTest *test = &encoding.bytes[i];
            uint8_t byte = (uint8_t)encoded[i];
            test->mask = encoding.size ? test->mask & ~(test->value ^ byte) : 0xFF;
            test->value = byte & test->mask;
        }
        encoding.size = size;
    }
    for (uint32_t i = 0; i < encoding.size; i++)
        for (uint32_t byte = 0; byte < 256; byte++)
            if ((byte & encoding.bytes[i].mask) == encoding.bytes[i].value)
                encoding.bytes[i].chance += planner->frequencies[byte];
    return encoding;
}

static void prefer(Need *best, Need other) {
    if (other.count > 0 && (best->count == 0 || other.chance < best->chance))
        *best = other;
}

/* The rarest byte of the run that is not yet probed. Neighbours tend to come together, so one next
 * to a probe tells less. */
static uint32_t rarest_left(const Planner *planner, uint64_t probed, double *chance) {
    uint32_t rarest = NONE;
    for (uint32_t i = 0; i < planner->run_length; i++) {
        double own = planner->run[i].chance * ((probed << 1 | probed >> 1) >> i & 1 ? 3 : 1);
        if (!(probed >> i & 1) && (rarest == NONE || own < *chance)) {
            rarest = i;
            *chance = own;
        }
    }
    return rarest;
}

/* Makes a needle of the run, and starts a new run. */
static bool end_run(Planner *planner, Need *best) {
    Need need = {planner->needles.count, 1, 1};
    Needle needle;
    uint64_t probed = 0;
    if (planner->run_length == 0)
        return true;
    for (uint32_t i = 0; i < PROBES; i++) {
        double chance = 1;
        uint32_t at = rarest_left(planner, probed, &chance);
        at = at == NONE ? 0 : at;
        needle.probes[i] = (Probe){(uint8_t)at, planner->run[at].mask, planner->run[at].value};
        need.chance *= chance < 1 ? chance : 1;
        probed |= (uint64_t)1 << at;
    }
    planner->run_length = 0;
    prefer(best, need);
    return best->first != need.first || PUSH(&planner->pool, planner->needles, needle);
}

static bool extend_run(Planner *planner, const ClassBytes *encoding, uint32_t times, Need *best) {
    for (uint32_t i = 0; i < times && i < LONGEST_NEEDLE; i++) {
        TRY(planner->run_length + encoding->size <= LONGEST_NEEDLE || end_run(planner, best));
        memcpy(planner->run + planner->run_length, encoding->bytes,
               encoding->size * sizeof(ByteTest));
        planner->run_length += encoding->size;
    }
    return true;
}

static bool need_of_sequence(Planner *planner, Span parts, Need *best) {
    const Tree *tree = &planner->language->tree;
    for (uint32_t i = 0; i < parts.count; i++) {
        Node part = tree->nodes.items[parts.items[i]];
        bool repeats = part.kind == NODE_REPEAT;
        Node body = repeats ? tree->nodes.items[tree->children.items[part.first]] : part;
        if (body.kind != NODE_CLASS || planner->classes[body.first].size == 0) {
            prefer(best, planner->needs[parts.items[i]]);
            TRY(part.kind == NODE_AHEAD || part.kind == NODE_BEHIND || end_run(planner, best));
            continue;
        }
        const ClassBytes *encoding = &planner->classes[body.first];
        TRY(extend_run(planner, encoding, repeats ? part.min : 1, best));
        /* In xa{2,5}y, both xaa and aay are in every match, but xaay is not. */
        if (repeats && (part.max != part.min || part.min > LONGEST_NEEDLE))
            TRY(end_run(planner, best) && extend_run(planner, encoding, part.min, best));
    }
    return end_run(planner, best);
}

static bool need_of_union(Planner *planner, Span members, Need *need) {
    Need all = {.first = planner->needles.count};
    for (uint32_t i = 0; i < members.count; i++) {
        Need one = planner->needs[members.items[i]];
        if (one.count == 0 || all.count + one.count > MOST_NEEDLES)
            return true;
        TRY(RESERVE(&planner->pool, planner->needles, one.count));
        for (uint32_t j = 0; j < one.count; j++)
            planner->needles.items[planner->needles.count++] =
                planner->needles.items[one.first + j];
        all.count += one.count;
        all.chance += one.chance;
    }
    *need = all;
    return true;
}

static bool need_of_node(Planner *planner, uint32_t node, Need *need) {
    const Tree *tree = &planner->language->tree;
    Span children = rp_tree_children(tree, node);
    switch (tree->nodes.items[node].kind) {
    case NODE_CLASS:
        return need_of_sequence(planner, (Span){&node, 1}, need);
    case NODE_SEQUENCE:
        return need_of_sequence(planner, children, need);
    case NODE_UNION:
        return need_of_union(planner, children, need);
    case NODE_REPEAT:
        if (tree->nodes.items[node].min == 0)
            return true;
        *need = planner->needs[tree->children.items[tree->nodes.items[node].first]];
        return need_of_sequence(planner, (Span){&node, 1}, need);
    case NODE_INTERSECTION:
    case NODE_AHEAD:
    case NODE_BEHIND:
        for (uint32_t i = 0; i < children.count; i++)
            prefer(need, planner->needs[children.items[i]]);
        break;
    case NODE_ANY:
    case NODE_COMPLEMENT:
        break;
    }
    return true;
}

static bool need_of_pattern(Planner *planner, Need *need) {
    const Tree *tree = &planner->language->tree;
    uint32_t root = planner->language->root;
    if (tree->nodes.items[root].kind == NODE_UNION && tree->nodes.items[root].count > MOST_NEEDLES)
        return true;
    TRY(NEW(&planner->pool, planner->classes, rp_sets_count(&tree->sets)));
    TRY(NEW_ZEROED(&planner->pool, planner->needs, root + 1U));
    for (uint32_t set = 0; set < rp_sets_count(&tree->sets); set++) {
        planner->classes[set] = bytes_of_class(planner, rp_sets_get(&tree->sets, set));
        TRY(rp_tick(planner->pool.context, 256));
    }
    for (uint32_t node = 0; node <= root; node++)
        TRY(need_of_node(planner, node, &planner->needs[node]) &&
            rp_tick(planner->pool.context, 16 * (tree->nodes.items[node].count + (uint64_t)1)));
    *need = planner->needs[root];
    return true;
}

static bool need_of_words(Planner *planner, Need *need) {
    const Text *words = &planner->language->words;
    Need each[MOST_NEEDLES] = {0};
    uint32_t members[MOST_NEEDLES];
    uint32_t count = 0;
    for (uint32_t at = 0; at < words->count;) {
        uint32_t symbol = (unsigned char)words->items[at];
        at += planner->language->bytes
                  ? 1
                  : (uint32_t)rp_utf8_decode(words->items + at, words->count - at, &symbol);
        if (count == MOST_NEEDLES)
            return true;
        ClassBytes encoding = bytes_of_class(planner, (RangeSet){&(rp_range){symbol, symbol}, 1});
        TRY(symbol == '\n' || encoding.size == 0 ? end_run(planner, &each[count])
                                                 : extend_run(planner, &encoding, 1, &each[count]));
        TRY(rp_tick(planner->pool.context, 256));
        members[count] = count;
        count += symbol == '\n';
    }
    planner->needs = each;
    bool ok = need_of_union(planner, (Span){members, count}, need);
    planner->needs = NULL;
    return ok;
}

/* Leaves the filter without needles if the language needs nothing, or too much. */
static bool add_needles(Planner *planner, Filter *filter) {
    Need need = {0};
    switch (planner->language->kind) {
    case LANGUAGE_PATTERN:
        TRY(need_of_pattern(planner, &need));
        break;
    case LANGUAGE_WORDS:
        TRY(need_of_words(planner, &need));
        break;
    case LANGUAGE_MACHINE:
        break;
    }
    if (need.count == 0 || filter->count + need.count > MOST_NEEDLES) {
        filter->count = 0;
        return true;
    }
    for (uint32_t i = 0; i < need.count; i++)
        filter->needles[filter->count++] = planner->needles.items[need.first + i];
    filter->chance += need.chance;
    return true;
}

bool rp_choose_filter(Operands languages, String sample, Filter *filter) {
    Planner planner = {0};
    uint32_t counts[256] = {0};
    for (size_t at = 0; at < sample.length; at++)
        counts[(unsigned char)sample.text[at]]++;
    /* A byte that is not in the sample counts as a quarter of one, so that no chance is 0. */
    for (uint32_t byte = 0; byte < 256; byte++)
        planner.frequencies[byte] = (counts[byte] + 0.25) / ((double)sample.length + 64);
    *filter = (Filter){0};
    rp_pool_init(&planner.pool, languages.items[0]->handle.pool.context);
    bool ok = true;
    for (uint32_t i = 0; ok && i < languages.count && (i == 0 || filter->count > 0); i++) {
        planner.language = languages.items[i];
        ok = add_needles(&planner, filter);
    }
    rp_pool_release(&planner.pool);
    return ok;
}
