/* Operations on labels. Unions go through a bit set, which spares sorting their ranges. */
#include "alphabet/labels.h"

#include "base/bits.h"

bool rp_labels_init(Labels *labels, Pool *pool, uint32_t letters) {
    *labels = (Labels){.pool = pool, .letters = letters, .all = NONE};
    TRY(NEW_ZEROED(pool, labels->bits, letters / 64 + 1));
    for (uint32_t letter = 0, id; letter < letters; letter++)
        TRY(rp_sets_add(pool, &labels->sets, (RangeSet){&(rp_range){letter, letter}, 1}, &id));
    if (letters > 0)
        labels->all = rp_label_of(labels, (RangeSet){&(rp_range){0, letters - 1}, 1});
    return !rp_failed(pool->context);
}

uint32_t rp_label_of(Labels *labels, RangeSet letters) {
    if (letters.count == 0)
        return NONE;
    if (letters.count == 1 && letters.items[0].first == letters.items[0].last)
        return letters.items[0].first;
    uint32_t label;
    return rp_sets_add(labels->pool, &labels->sets, letters, &label) ? label : NONE;
}

static uint32_t label_of_scratch(Labels *labels) {
    return rp_label_of(labels, (RangeSet){labels->scratch.items, labels->scratch.count});
}

uint32_t rp_label_intersection(Labels *labels, uint32_t a, uint32_t b) {
    uint32_t low = a < b ? a : b;
    uint32_t high = a < b ? b : a;
    if (high == NONE)
        return NONE;
    if (low == high || high == labels->all)
        return low;
    if (low == labels->all)
        return high;
    if (low < labels->letters)
        return rp_label_has(labels, high, low) ? low : NONE;
    labels->scratch.count = 0;
    if (!rp_ranges_add_intersection(labels->pool, &labels->scratch, rp_label_letters(labels, a),
                                    rp_label_letters(labels, b)))
        return NONE;
    return label_of_scratch(labels);
}

uint32_t rp_label_complement(Labels *labels, uint32_t label) {
    if (label == NONE)
        return labels->all;
    labels->scratch.count = 0;
    if (!rp_ranges_add_difference(labels->pool, &labels->scratch,
                                  rp_label_letters(labels, labels->all),
                                  rp_label_letters(labels, label)))
        return NONE;
    return label_of_scratch(labels);
}

static void set_range(uint64_t *bits, rp_range range) {
    for (uint32_t word = range.first / 64; word <= range.last / 64; word++) {
        uint64_t from = word == range.first / 64 ? UINT64_MAX << range.first % 64 : UINT64_MAX;
        uint64_t to = word == range.last / 64 ? UINT64_MAX >> (63 - range.last % 64) : UINT64_MAX;
        bits[word] |= from & to;
    }
}

uint32_t rp_label_union(Labels *labels, Span members) {
    if (members.count <= 1)
        return members.count ? members.items[0] : NONE;
    uint32_t lowest = NONE;
    uint32_t highest = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        RangeSet set = rp_label_letters(labels, members.items[i]);
        for (uint32_t j = 0; j < set.count; j++)
            set_range(labels->bits, set.items[j]);
        lowest = set.items[0].first < lowest ? set.items[0].first : lowest;
        highest = set.items[set.count - 1].last > highest ? set.items[set.count - 1].last : highest;
    }
    bool ok = true;
    labels->scratch.count = 0;
    for (uint32_t word = lowest / 64; word <= highest / 64; word++) {
        for (uint64_t rest = labels->bits[word]; rest != 0;) {
            /* Adding the lowest bit carries through its run and sets the bit just past it. */
            uint64_t carried = rest + (rest & (0 - rest));
            uint32_t end = carried ? rp_lowest_bit(carried) : 64;
            ok &= rp_ranges_add(labels->pool, &labels->scratch, word * 64 + rp_lowest_bit(rest),
                                word * 64 + end - 1);
            rest &= carried;
        }
        labels->bits[word] = 0;
    }
    return ok ? label_of_scratch(labels) : NONE;
}
