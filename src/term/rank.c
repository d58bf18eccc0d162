/* Ranks for counted repeats. After `a.{0,200}` has been entered many times, only the latest entry
 * matters; without dropping the others there would be 2^200 sets of them. */
#include "term/terms.h"

bool rp_terms_rank(Terms *terms) {
    for (Term term = terms->ranks.count; term < rp_terms_count(terms); term++) {
        TermData head = rp_term(terms, term);
        Term rest = EPSILON;
        if (head.kind == TERM_CAT) {
            rest = head.right;
            head = rp_term(terms, head.left);
        }
        Rank rank = {.family = NONE};
        if (head.kind == TERM_REPEAT && (head.right == 0) != (head.max == NO_MAXIMUM)) {
            uint32_t family[] = {head.left, rest, head.right == 0};
            TRY(rp_lists_add(terms->pool, &terms->families, (Span){family, 3}, &rank.family));
            rank.rank = head.max - head.right;
        }
        TRY(PUSH(terms->pool, terms->ranks, rank));
    }
    return true;
}
