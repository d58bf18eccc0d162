/* Ranks for counted repeats. After `a.{0,200}` has been entered many times, only the latest entry
 * matters; without dropping the others there would be 2^200 sets of them. */
#include "term/terms.h"

/* ---- Counts of UTF-16 units ----
 *
 * There a character counts as one or as two, so at most k units is a chain of terms, and no
 * counter: U(k) = (one U(k-1) | two U(k-2))?, from U(0) = ε and U(1) = one?. The second alternative
 * is missing if the alphabet has no such character. */

typedef struct ChainLink {
    Term one, after_one, two, after_two;
} ChainLink;

static bool is_optional(TermData term) {
    return term.kind == TERM_REPEAT && term.right == 0 && term.max == 1;
}

/* Zeroed if the term has another shape. */
static ChainLink as_link(const Terms *terms, TermData term) {
    if (!is_optional(term))
        return (ChainLink){0};
    TermData body = rp_term(terms, term.left);
    if (body.kind == TERM_CAT)
        return (ChainLink){body.left, .after_one = body.right};
    Span ways = body.kind == TERM_OR ? rp_lists_get(&terms->lists, body.left) : (Span){0};
    if (ways.count != 2)
        return (ChainLink){0};
    ChainLink halves[2];
    for (int i = 0; i < 2; i++) {
        TermData way = rp_term(terms, ways.items[i]);
        halves[i] = way.kind == TERM_CAT ? (ChainLink){way.left, .after_one = way.right}
                                         : (ChainLink){ways.items[i], .after_one = EPSILON};
    }
    bool longer = halves[1].after_one > halves[0].after_one;
    return (ChainLink){halves[longer].one, halves[longer].after_one, halves[!longer].one,
                       halves[!longer].after_one};
}

/* The k of U(k), from 2 on; otherwise 0. Only a link is both optional and ranked above 1. */
static uint32_t chain_length(const Terms *terms, ChainLink link) {
    TermData previous = rp_term(terms, link.after_one);
    if (!is_optional(previous))
        return 0;
    if (previous.left == link.one)
        return link.two == NOTHING || link.after_two == EPSILON ? 2 : 0;
    ChainLink next = as_link(terms, previous);
    uint32_t length = terms->ranks.items[link.after_one].rank;
    bool continues = length >= 2 && next.one == link.one && next.two == link.two &&
                     (link.two == NOTHING || next.after_one == link.after_two);
    return continues ? length + 1 : 0;
}

/* ---- Any term ---- */

bool rp_terms_rank(Terms *terms) {
    for (Term term = terms->ranks.count; term < rp_terms_count(terms); term++) {
        TermData head = rp_term(terms, term);
        Term rest = EPSILON;
        if (head.kind == TERM_CAT) {
            rest = head.right;
            head = rp_term(terms, head.left);
        }
        Rank rank = {.family = NONE};
        ChainLink link = as_link(terms, head);
        if ((rank.rank = chain_length(terms, link)) > 0) {
            uint32_t family[] = {link.one, link.two, rest, 0};
            TRY(rp_lists_add(terms->pool, &terms->families, (Span){family, 4}, &rank.family));
        } else if (head.kind == TERM_REPEAT && (head.right == 0) != (head.max == NO_MAXIMUM)) {
            uint32_t family[] = {head.left, rest, head.right == 0};
            TRY(rp_lists_add(terms->pool, &terms->families, (Span){family, 3}, &rank.family));
            rank.rank = head.max - head.right;
        }
        TRY(PUSH(terms->pool, terms->ranks, rank));
    }
    return true;
}
