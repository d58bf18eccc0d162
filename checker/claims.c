/* Proofs by claims: inclusions between sets of terms that together survive every letter. A claim
 * may cite later ones, so all are read before any is checked. */
#include "state.h"

static const Term *members_of(const Checker *c, Span set) { return c->members.items + set.start; }

static bool read_set(Checker *c) {
    Span set = {c->members.count, 0};
    for (Term member; has_field(c); set.count++)
        TRY(read_term(c, &member) && PUSH(c, c->members, member));
    return PUSH(c, c->sets, set);
}

static bool read_set_number(Checker *c, Span *set) {
    uint32_t number;
    TRY(read_number(c, &number));
    EXPECT(c, number < c->sets.count, "there is no such set");
    *set = c->sets.items[number];
    return true;
}

static bool read_citations(Checker *c, Span *claims) {
    claims->start = c->cited.count;
    TRY(read_numbers(c, &c->cited));
    claims->count = c->cited.count - claims->start;
    return true;
}

static bool read_claim(Checker *c) {
    Claim claim = {.hints.start = c->hints.count, .line = c->line};
    TRY(read_set_number(c, &claim.included) && read_set_number(c, &claim.including));
    for (uint32_t first_free = 0; take_proof_line(c, "next"); claim.hints.count++) {
        Hint hint;
        TRY(read_letters(c, &hint.low, &hint.high));
        EXPECT(c, hint.low >= first_free, "the ranges of `next` lines must ascend");
        first_free = hint.high + 1;
        TRY(read_citations(c, &hint.claims) && PUSH(c, c->hints, hint));
    }
    return PUSH(c, c->claims, claim);
}

/* Checks that the cited claims cover the two sets, once these are tidied. */
static bool check_cover(Checker *c, Span cited, Numbers included, Numbers including) {
    if (included.count == 0 && cited.count == 0)
        return true;
    included.count = tidy(c, included.items, included.count);
    tidy(c, including.items, including.count);
    bool includes_all = NODE(c, ALL).mark == c->mark;
    for (uint32_t i = 0; i < cited.count; i++) {
        uint32_t number = c->cited.items[cited.start + i];
        EXPECT(c, number < c->claims.count, "there is no such claim");
        Span set = c->claims.items[number].including;
        REQUIRE(c, are_marked(c, members_of(c, set), set.count),
                "claims, rules 2 and 3: a cited claim's N is not within the N to be covered");
        TRY(spend(c, 1 + set.count));
    }
    for (uint32_t i = 0; i < cited.count; i++) {
        Span set = c->claims.items[c->cited.items[cited.start + i]].included;
        for (uint32_t j = 0; j < set.count; j++)
            NODE(c, members_of(c, set)[j]).mark = c->mark;
        TRY(spend(c, set.count));
    }
    REQUIRE(c, includes_all || are_marked(c, included.items, included.count),
            "claims, rules 2 and 3: a member of P is not covered");
    return true;
}

static bool check_claim(Checker *c, Claim claim) {
    const Term *included = members_of(c, claim.included);
    const Term *including = members_of(c, claim.including);
    REQUIRE(c,
            !set_accepts(c, included, claim.included.count) ||
                set_accepts(c, including, claim.including.count),
            "claims, rule 1: P accepts and N does not");
    clear_successors(c, c->successors[0]);
    clear_successors(c, c->successors[1]);
    TRY(add_successors(c, c->successors[0], included, claim.included.count));
    TRY(add_successors(c, c->successors[1], including, claim.including.count));
    uint32_t hint = claim.hints.start, end = hint + claim.hints.count;
    for (uint32_t letter = 0; letter < c->letters; letter++) {
        hint += hint < end && c->hints.items[hint].high < letter;
        bool is_hinted = hint < end && c->hints.items[hint].low <= letter;
        c->letter_checked = letter;
        TRY(check_cover(c, is_hinted ? c->hints.items[hint].claims : (Span){0},
                        c->successors[0][letter], c->successors[1][letter]));
    }
    c->letter_checked = NONE;
    return true;
}

/* Rule 3: turns the term that must be empty into P' and N'. */
static bool split_goal(Checker *c, Term goal, Numbers *included, Numbers *including) {
    bool is_and = NODE(c, goal).kind == K_AND;
    included->count = including->count = 0;
    for (uint32_t i = 0; i < (is_and ? NODE(c, goal).parts.count : 1); i++) {
        Term member = is_and ? PARTS(c, goal)[i] : goal;
        if (NODE(c, member).kind == K_NOT)
            TRY(add_parts(c, including, PARTS(c, member)[0]));
        else
            TRY(PUSH(c, *included, member));
    }
    Term rest = make_junction(c, K_AND, included->items, included->count);
    included->count = 0;
    return add_parts(c, included, rest);
}

static bool check_start(Checker *c, bool mirrored, Term left, Term right) {
    Span cited;
    EXPECT(c, take_proof_line(c, "start"), "expected `start`");
    TRY(read_citations(c, &cited));
    Term goal = make_and(c, left, make_not(c, right));
    TRY(split_goal(c, mirrored ? mirror_image(c, goal) : goal, &c->scratch[0], &c->scratch[1]));
    return check_cover(c, cited, c->scratch[0], c->scratch[1]);
}

bool check_claims(Checker *c, bool mirrored, Term left, Term right, bool both_ways) {
    c->members.count = c->sets.count = c->claims.count = c->hints.count = c->cited.count = 0;
    TRY(check_merges(c));
    while (take_proof_line(c, "set"))
        TRY(read_set(c));
    while (take_proof_line(c, "claim"))
        TRY(read_claim(c));
    size_t line = c->line;
    for (uint32_t i = 0; i < c->claims.count; i++) {
        c->line = c->claims.items[i].line;
        TRY(spend(c, 1) && check_claim(c, c->claims.items[i]));
    }
    c->line = line;
    TRY(check_start(c, mirrored, left, right));
    TRY(!both_ways || check_start(c, mirrored, right, left));
    EXPECT(c, take_proof_line(c, "qed"), "expected `qed` after the claims");
    forget_merges(c);
    return true;
}
