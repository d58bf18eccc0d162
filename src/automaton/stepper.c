/* Cutting the letters by the labels met. Single letters need no cutting. Other lists of labels tend
 * to recur, so their blocks are remembered, up to a bound. */
#include "automaton/stepper.h"

#include "base/sort.h"

/* In labels of remembered blocks, which keeps a stepper's memory to a few MiB. */
enum { MOST_REMEMBERED = THRESHOLD(1 << 18, 16) };

static bool grow(Stepper *stepper) {
    Pool *pool = stepper->pool;
    uint32_t letters = stepper->labels->letters;
    uint32_t labels = rp_sets_count(&stepper->labels->sets);
    if (!stepper->single_blocks)
        TRY(NEW_ZEROED(pool, stepper->cut_of_letter, letters) &&
            NEW(pool, stepper->next_letter, letters) && NEW(pool, stepper->single_blocks, letters));
    TRY(RESERVE(pool, stepper->touched, labels + 1 - stepper->touched.count));
    while (stepper->buckets.count < labels)
        TRY(PUSH(pool, stepper->buckets, (Bucket){0}));
    return true;
}

static bool drop_in_buckets(Stepper *stepper, uint32_t first, uint32_t end) {
    Bucket *buckets = stepper->buckets.items;
    const Edge *edges = stepper->pending.items;
    uint32_t *touched = stepper->touched.items;
    uint32_t touched_count = stepper->touched.count;
    uint32_t i = first;
    for (; i < end; i++) {
        Edge edge = edges[i];
        Numbers *targets = &buckets[edge.label].targets;
        uint32_t count = targets->count;
        if (count == targets->capacity && !RESERVE(stepper->pool, *targets, 1))
            break;
        touched[touched_count] = edge.label;
        touched_count += count == 0;
        targets->items[count] = edge.target;
        targets->count = count + 1;
    }
    stepper->touched.count = touched_count;
    return i == end;
}

static bool fill_buckets(Stepper *stepper) {
    TRY(stepper->buckets.count == rp_sets_count(&stepper->labels->sets) || grow(stepper));
    if (stepper->left_edges > 0) {
        TRY(drop_in_buckets(stepper, 0, stepper->left_edges));
        for (uint32_t i = 0; i < stepper->touched.count; i++) {
            Bucket *bucket = &stepper->buckets.items[stepper->touched.items[i]];
            bucket->left = bucket->targets.count;
        }
    }
    return drop_in_buckets(stepper, stepper->left_edges, stepper->pending.count) &&
           rp_tick(stepper->pool->context, stepper->pending.count);
}

/* Each label in turn splits the cuts that it meets. Cut 0 is the letters on no label, and a cut's
 * chain of parents names the labels that contain it. */
static bool split_letters(Stepper *stepper) {
    stepper->cuts.count = 0;
    TRY(PUSH(stepper->pool, stepper->cuts, (Cut){.cut_by = NONE}));
    uint64_t steps = stepper->labels->letters;
    for (uint32_t i = 0; i < stepper->touched.count; i++) {
        uint32_t label = stepper->touched.items[i];
        RangeSet letters = rp_label_letters(stepper->labels, label);
        uint64_t size = rp_set_size(letters);
        TRY(RESERVE(stepper->pool, stepper->cuts, size));
        Cut *cuts = stepper->cuts.items;
        FOR_EACH_MEMBER (letter, letters) {
            uint32_t parent = stepper->cut_of_letter[letter];
            if (cuts[parent].cut_by != label) {
                cuts[parent].cut_by = label;
                cuts[parent].child = stepper->cuts.count;
                cuts[stepper->cuts.count++] =
                    (Cut){parent, label, .cut_by = NONE, .first_letter = NONE};
            }
            stepper->cut_of_letter[letter] = cuts[parent].child;
        }
        steps += size;
    }
    return rp_tick(stepper->pool->context, steps);
}

static bool add_block(Stepper *stepper, uint32_t cut) {
    const Cut *cuts = stepper->cuts.items;
    stepper->scratch.count = 0;
    for (uint32_t letter = cuts[cut].first_letter; letter != NONE;
         letter = stepper->next_letter[letter])
        TRY(rp_ranges_add(stepper->pool, &stepper->scratch, letter, letter));
    RangeSet letters = {stepper->scratch.items, stepper->scratch.count};
    Block block = {rp_label_of(stepper->labels, letters), stepper->plan_members.count, 0};
    for (; cut != 0; cut = cuts[cut].parent, block.count++)
        TRY(PUSH(stepper->pool, stepper->plan_members, cuts[cut].label));
    return block.label != NONE && PUSH(stepper->pool, stepper->plan_blocks, block);
}

static bool make_plan(Stepper *stepper) {
    uint32_t letters = stepper->labels->letters;
    bool ok = split_letters(stepper);
    for (uint32_t letter = 0; ok && letter < letters; letter++) {
        Cut *cut = &stepper->cuts.items[stepper->cut_of_letter[letter]];
        if (cut == stepper->cuts.items)
            continue;
        if (cut->first_letter == NONE)
            cut->first_letter = letter;
        else
            stepper->next_letter[cut->last_letter] = letter;
        cut->last_letter = letter;
        stepper->next_letter[letter] = NONE;
    }
    for (uint32_t letter = 0; letter < letters; letter++) {
        uint32_t cut = stepper->cut_of_letter[letter];
        stepper->cut_of_letter[letter] = 0;
        if (ok && cut != 0 && stepper->cuts.items[cut].first_letter == letter)
            ok = add_block(stepper, cut);
    }
    return ok && PUSH(stepper->pool, stepper->plan_ends, stepper->plan_blocks.count);
}

static void forget_plans(Stepper *stepper) {
    rp_lists_clear(&stepper->plans);
    stepper->plan_ends.count = stepper->plan_blocks.count = stepper->plan_members.count = 0;
}

static void sort_touched(Stepper *stepper) {
    Numbers *touched = &stepper->touched;
    if (touched->count * (uint64_t)8 < stepper->buckets.count) {
        rp_sort(touched->items, touched->count);
        return;
    }
    /* Many are in use, so looking at all of them is quicker. */
    uint32_t count = 0;
    for (uint32_t label = 0; label < stepper->buckets.count; label++) {
        touched->items[count] = label;
        count += stepper->buckets.items[label].targets.count > 0;
    }
}

bool rp_stepper_cut(Stepper *stepper) {
    Numbers *touched = &stepper->touched;
    TRY(fill_buckets(stepper));
    if (touched->count > 1)
        sort_touched(stepper);
    if (touched->count <= 1 || LAST(*touched) < stepper->labels->letters) {
        for (uint32_t i = 0; i < touched->count; i++)
            stepper->single_blocks[i] = (Block){touched->items[i], i, 1};
        stepper->blocks = stepper->single_blocks;
        stepper->block_count = touched->count;
        stepper->members = touched->items;
        return true;
    }

    if (stepper->plan_members.count > MOST_REMEMBERED)
        forget_plans(stepper);
    uint32_t plan;
    TRY(rp_lists_add(stepper->pool, &stepper->plans, SPAN_OF(*touched), &plan));
    if (plan == stepper->plan_ends.count && !make_plan(stepper)) {
        forget_plans(stepper);
        return false;
    }
    uint32_t start = plan ? stepper->plan_ends.items[plan - 1] : 0;
    stepper->blocks = stepper->plan_blocks.items + start;
    stepper->block_count = stepper->plan_ends.items[plan] - start;
    stepper->members = stepper->plan_members.items;
    return rp_tick(stepper->pool->context, touched->count);
}
