/* The ends of all ranges cut the symbols into pieces. Each class then splits every group of pieces
 * that it meets, and the groups left at the end are the letters. */
#include "alphabet/letters.h"

#include "base/sort.h"

static uint32_t piece_of(const Letters *letters, uint32_t symbol) {
    uint32_t low = 0;
    uint32_t high = letters->starts.count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (letters->starts.items[middle] <= symbol)
            low = middle;
        else
            high = middle;
    }
    return low;
}

uint32_t rp_letter_by_search(const Letters *letters, uint32_t symbol) {
    return letters->piece_letters.items[piece_of(letters, symbol)];
}

#define FOR_EACH_PIECE(piece, letters, range)                                                      \
    for (uint32_t piece = piece_of(letters, (range).first);                                        \
         (piece) < (letters)->starts.count && (letters)->starts.items[piece] <= (range).last;      \
         (piece)++)

static bool cut_at_ends(Pool *pool, Numbers *starts, const rp_range *ranges, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        TRY(PUSH(pool, *starts, ranges[i].first) && PUSH(pool, *starts, ranges[i].last + 1));
    return true;
}

typedef struct Group {
    uint32_t split_by, split_into; /* the latest class to meet it, and where those pieces went */
    uint32_t size;
} Group;

/* Leaves a group number in piece_letters. Emptied groups are reused, so there are never more than
 * the pieces and one. */
static bool group_pieces(Letters *letters, Pool *pool, RangeSet alphabet, const SetTable *classes) {
    uint32_t pieces = letters->starts.count;
    uint32_t *group_of = letters->piece_letters.items;
    Group *groups;
    uint32_t *unused;
    uint32_t unused_count = 0;
    TRY(NEW_ZEROED(pool, groups, pieces + 2) && NEW(pool, unused, pieces + 2));
    for (uint32_t group = pieces + 1; group > 0; group--)
        unused[unused_count++] = group;
    groups[0].split_by = NONE;
    for (uint32_t i = 0; i < alphabet.count; i++)
        FOR_EACH_PIECE (piece, letters, alphabet.items[i]) {
            group_of[piece] = 0;
            groups[0].size++;
        }

    for (uint32_t id = 0; id < rp_sets_count(classes); id++) {
        RangeSet symbols = rp_sets_get(classes, id);
        uint64_t steps = 1;
        for (uint32_t i = 0; i < symbols.count; i++)
            FOR_EACH_PIECE (piece, letters, symbols.items[i]) {
                steps++;
                if (group_of[piece] == NONE)
                    continue;
                Group *old = &groups[group_of[piece]];
                if (old->split_by != id) {
                    old->split_by = id;
                    old->split_into = unused[--unused_count];
                    groups[old->split_into] = (Group){.split_by = NONE};
                }
                if (--old->size == 0)
                    unused[unused_count++] = group_of[piece];
                group_of[piece] = old->split_into;
                groups[old->split_into].size++;
            }
        TRY(rp_tick(pool->context, steps));
    }
    rp_deallocate(pool, groups);
    rp_deallocate(pool, unused);
    return true;
}

static bool number_letters(Letters *letters, Pool *pool) {
    uint32_t pieces = letters->starts.count;
    uint32_t *letter_of = letters->piece_letters.items;
    uint32_t *number;
    TRY(NEW_ALL_NONE(pool, number, pieces + 2));
    TRY(NEW_ZEROED(pool, letters->pieces_from, pieces + 2) && NEW(pool, letters->pieces, pieces));
    for (uint32_t piece = 0; piece < pieces; piece++) {
        if (letter_of[piece] == NONE)
            continue;
        if (number[letter_of[piece]] == NONE)
            number[letter_of[piece]] = letters->count++;
        letter_of[piece] = number[letter_of[piece]];
        letters->pieces_from[letter_of[piece] + 2]++;
    }
    for (uint32_t letter = 0; letter < letters->count; letter++)
        letters->pieces_from[letter + 2] += letters->pieces_from[letter + 1];
    for (uint32_t piece = 0; piece < pieces; piece++)
        if (letter_of[piece] != NONE)
            letters->pieces[letters->pieces_from[letter_of[piece] + 1]++] = piece;
    rp_deallocate(pool, number);
    return true;
}

bool rp_letters_init(Letters *letters, Pool *pool, RangeSet alphabet, const SetTable *classes) {
    *letters = (Letters){0};
    Numbers *starts = &letters->starts;
    TRY(PUSH(pool, *starts, 0) && cut_at_ends(pool, starts, alphabet.items, alphabet.count));
    TRY(cut_at_ends(pool, starts, classes->ranges.items, classes->ranges.count));
    starts->count = rp_sort_unique(starts->items, starts->count);
    TRY(rp_numbers_extend(pool, &letters->piece_letters, starts->count, NONE));
    TRY(group_pieces(letters, pool, alphabet, classes) && number_letters(letters, pool));
    for (uint32_t symbol = 0, piece = 0; symbol < DIRECT_SYMBOLS; symbol++) {
        piece += piece + 1 < starts->count && starts->items[piece + 1] == symbol;
        letters->direct[symbol] = letters->piece_letters.items[piece];
    }
    return rp_labels_init(&letters->labels, pool, letters->count);
}

uint32_t rp_label_of_symbols(Letters *letters, RangeSet symbols) {
    Ranges *found = &letters->scratch;
    found->count = 0;
    for (uint32_t i = 0; i < symbols.count; i++)
        FOR_EACH_PIECE (piece, letters, symbols.items[i]) {
            /* Taking each letter at its first piece gives them once each, and in order. */
            uint32_t letter = letters->piece_letters.items[piece];
            if (letter != NONE && letters->pieces[letters->pieces_from[letter]] == piece &&
                !rp_ranges_add(letters->labels.pool, found, letter, letter))
                return NONE;
        }
    return rp_label_of(&letters->labels, rp_ranges_normalise(found));
}

bool rp_symbols_of_label(Letters *letters, uint32_t label, RangeSet *symbols) {
    RangeSet members = rp_label_letters(&letters->labels, label);
    letters->scratch.count = 0;
    FOR_EACH_MEMBER (letter, members) {
        for (uint32_t i = letters->pieces_from[letter]; i < letters->pieces_from[letter + 1]; i++) {
            const uint32_t *start = &letters->starts.items[letters->pieces[i]];
            TRY(rp_ranges_add(letters->labels.pool, &letters->scratch, start[0], start[1] - 1));
        }
    }
    *symbols = rp_ranges_normalise(&letters->scratch);
    return true;
}
