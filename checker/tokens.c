/* Longest-match tokens, checked by running the DFAs that earlier `lex` answers have certified.
 *
 * Running on past each token's end could take quadratic time. So the pairs of state and position
 * met there are remembered as barren: no acceptance follows them, or the check would have failed.
 */
#include "state.h"

typedef struct Scan {
    /* Where the word starts in `stated` and where it ends. Positions are indices into `stated`,
     * so those of different questions differ. */
    uint32_t start, end;
} Scan;

/* NOTHING at the end of the word, and at a symbol outside the alphabet. */
static Term advance(const Checker *c, Scan scan, Term state, uint32_t position) {
    uint32_t letter = position < scan.end ? letter_of(c, c->stated.items[position]) : NONE;
    return letter == NONE || state == NOTHING ? NOTHING : dfa_successor(c, state, letter);
}

static bool accepts_later(Checker *c, Scan scan, Term state, uint32_t position) {
    for (;; position++) {
        state = advance(c, scan, state, position);
        if (state == NOTHING || is_dead_state(c, state) || recall(c, J_BARREN, state, position))
            return false;
        if (NODE(c, state).accepts)
            return true;
        TRY(spend(c, 1) && remember(c, (Memo){.job = J_BARREN, state, position}));
    }
}

static Term initial_state(const Checker *c, Mode mode) {
    return c->questions.items[mode.question].dfa + 1;
}

bool check_tokens(Checker *c, const Question *question) {
    Scan scan = {question->word.start, question->word.start + question->word.count};
    const Mode *modes = c->modes.items + question->modes.start;
    Mode mode = modes[0];
    uint32_t done = 0;
    c->cited.count = c->bounds.count = 0;
    for (uint32_t end, rule; take_proof_line(c, "token"); done = end) {
        TRY(read_number(c, &end) && read_number(c, &rule));
        EXPECT(c, end <= question->word.count, "the token ends after the word");
        EXPECT(c, rule >= 1 && rule <= mode.next.count, "the mode has no such rule");
        REQUIRE(c, end > done, "tokens: the token is empty");
        Term state = initial_state(c, mode);
        for (uint32_t i = done; i < end; i++)
            state = advance(c, scan, state, scan.start + i);
        REQUIRE(c, NODE(c, state).output == rule, "tokens: the rule is not the first to match");
        REQUIRE(c, !accepts_later(c, scan, state, scan.start + end),
                "tokens: there is a longer match");
        TRY(PUSH(c, c->bounds, end) && PUSH(c, c->cited, rule));
        mode = modes[c->stated.items[mode.next.start + rule - 1]];
    }
    EXPECT(c, take_proof_line(c, "qed"), "expected `qed` after the tokens");
    REQUIRE(c, !accepts_later(c, scan, initial_state(c, mode), scan.start + done),
            "tokens: another token follows the last");
    print_number(c, "verified: the longest-match tokens number ", c->bounds.count, "");
    print_number(c, " and cover ", done, " of the symbols\nends:");
    print_list(c, c->bounds.items, c->bounds.count);
    print_text(c, "\nrules:");
    print_list(c, c->cited.items, c->cited.count);
    print_text(c, "\n");
    return true;
}
