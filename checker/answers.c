/* The format's table of questions and answers: what each answer claims, what shows it, and how the
 * claim is put into words. The question's terms are in `rules`. */
#include "state.h"

static bool take_answer(Checker *c, const char *keyword) {
    TRY(take_field(c, keyword));
    if (!c->answer)
        c->answer = keyword;
    return true;
}

static bool read_word(Checker *c) {
    c->word.count = 0;
    return read_numbers(c, &c->word);
}

static bool matches(Checker *c, Term term) { return has_word(c, term, &c->word); }

static bool conclude(Checker *c, const char *claim) {
    print_text(c, "verified: ");
    print_text(c, claim);
    print_text(c, "\n");
    return true;
}

static bool conclude_of_word(Checker *c, const char *claim) {
    print_text(c, "verified: ");
    print_word(c, &c->word);
    print_text(c, claim);
    print_text(c, "\n");
    return true;
}

static bool take_by(Checker *c) {
    EXPECT(c, take_proof_line(c, "by"), "expected `by`");
    return true;
}

static bool check_by_claims(Checker *c, Term left, Term right, bool both_ways) {
    bool mirrored = take_field(c, "mirrored");
    EXPECT(c, take_field(c, "claims"), "expected a proof by claims");
    return check_claims(c, mirrored, left, right, both_ways);
}

static bool check_inclusion(Checker *c, Term left, Term right) {
    return take_by(c) && check_by_claims(c, left, right, false);
}

static bool check_match(Checker *c, Term term) {
    if (take_answer(c, "yes")) {
        REQUIRE(c, matches(c, term), "match: the word is not in the term");
        return conclude_of_word(c, " is in A");
    }
    EXPECT(c, take_answer(c, "no"), "match: expected `yes` or `no`");
    REQUIRE(c, !matches(c, term), "match: the word is in the term");
    return conclude_of_word(c, " is not in A");
}

static bool check_empty(Checker *c, Term term) {
    if (take_answer(c, "yes"))
        return check_inclusion(c, term, NOTHING) && conclude(c, "no word is in A");
    EXPECT(c, take_answer(c, "no"), "empty: expected `yes` or `no`");
    TRY(read_word(c));
    REQUIRE(c, matches(c, term), "empty: the witness is not in the term");
    return conclude_of_word(c, " is in A");
}

static bool check_difference(Checker *c, Term inside, Term outside) {
    TRY(read_word(c));
    REQUIRE(c, matches(c, inside), "the witness is not on the side that should have it");
    REQUIRE(c, !matches(c, outside), "the witness is on both sides");
    return true;
}

static bool check_subset(Checker *c, Term left, Term right) {
    if (take_answer(c, "yes"))
        return check_inclusion(c, left, right) && conclude(c, "every word in A is in B");
    EXPECT(c, take_answer(c, "no"), "subset: expected `yes` or `no`");
    return check_difference(c, left, right) && conclude_of_word(c, " is in A and not in B");
}

static bool check_equiv(Checker *c, Term left, Term right) {
    if (take_answer(c, "yes"))
        return take_by(c) && check_by_claims(c, left, right, true) &&
               conclude(c, "A and B have the same words");
    if (take_answer(c, "left"))
        return check_difference(c, left, right) && conclude_of_word(c, " is in A and not in B");
    EXPECT(c, take_answer(c, "right"), "equiv: expected `yes`, `left` or `right`");
    return check_difference(c, right, left) && conclude_of_word(c, " is in B and not in A");
}

static bool check_overlap(Checker *c, Term left, Term right) {
    if (take_answer(c, "no"))
        return check_inclusion(c, make_and(c, left, right), NOTHING) &&
               conclude(c, "no word is in both A and B");
    EXPECT(c, take_answer(c, "yes"), "overlap: expected `yes` or `no`");
    TRY(read_word(c));
    REQUIRE(c, matches(c, left), "overlap: the witness is not in the first term");
    REQUIRE(c, matches(c, right), "overlap: the witness is not in the second term");
    return conclude_of_word(c, " is in both A and B");
}

static bool read_answer_term(Checker *c, Term *term) {
    uint32_t number;
    EXPECT(c, take_answer(c, "term"), "expected `term`");
    TRY(read_term_number(c, &number));
    *term = c->definitions.items[number].term;
    print_text(c, "B = ");
    print_pattern(c, number);
    return take_by(c);
}

static bool check_describe(Checker *c, Term term, Term *answer) {
    TRY(read_answer_term(c, answer));
    TRY(take_field(c, "rows") ? check_rows(c, &term, 1, *answer)
                              : check_by_claims(c, term, *answer, true));
    return conclude(c, "A and B have the same words");
}

static bool check_minimise(Checker *c, Term term) {
    Term dfa;
    TRY(check_describe(c, term, &dfa) && take_by(c));
    EXPECT(c, take_field(c, "order"), "expected a proof by order");
    TRY(check_order(c, dfa));
    bool has_dead_state = false;
    for (uint32_t i = 1; i <= NODE(c, dfa).size && !has_dead_state; i++)
        has_dead_state = is_dead_state(c, dfa + i);
    print_number(c, "verified: B is a minimal DFA; states: ", NODE(c, dfa).size,
                 has_dead_state ? ", one of them dead\n" : ", none of them dead\n");
    return true;
}

static bool check_lex(Checker *c, Term *dfa) {
    TRY(read_answer_term(c, dfa));
    EXPECT(c, take_field(c, "rows"), "expected a proof by rows");
    return check_rows(c, c->rules.items, c->rules.count, *dfa) &&
           conclude(c, "B is a DFA whose output is the first rule that has the word");
}

static bool read_rule(Checker *c, uint32_t *rule) {
    TRY(read_number(c, rule));
    EXPECT(c, *rule >= 1 && *rule <= c->rules.count, "there is no such rule");
    return true;
}

static bool check_live(Checker *c) {
    uint32_t rule;
    TRY(read_rule(c, &rule) && read_word(c));
    REQUIRE(c, matches(c, c->rules.items[rule - 1]), "audit: the word is not in the rule");
    for (uint32_t earlier = 1; earlier < rule; earlier++)
        REQUIRE(c, !matches(c, c->rules.items[earlier - 1]), "audit: an earlier rule has the word");
    print_number(c, "verified: rule ", rule, " is the first to have ");
    print_word(c, &c->word);
    print_text(c, "\n");
    return true;
}

static bool check_dead(Checker *c) {
    uint32_t rule, other;
    Numbers *others = &c->scratch[0];
    TRY(read_rule(c, &rule));
    for (others->count = 0; has_field(c);) {
        TRY(read_rule(c, &other) && PUSH(c, *others, other));
        REQUIRE(c, other < rule, "audit: a covering rule is not an earlier one");
    }
    print_number(c, "verified: rule ", rule,
                 others->count ? " has no word outside these earlier rules:" : " has no word");
    print_list(c, others->items, others->count);
    print_text(c, "\n");
    for (uint32_t i = 0; i < others->count; i++)
        others->items[i] = c->rules.items[others->items[i] - 1];
    Term covering = make_junction(c, K_OR, others->items, others->count);
    return check_inclusion(c, c->rules.items[rule - 1], covering);
}

static bool take_answer_line(Checker *c) {
    EXPECT(c, take_proof_line(c, "answer"), "expected `answer`");
    return true;
}

static bool check_audit(Checker *c) {
    while (!take_answer(c, "done")) {
        bool is_live = take_answer(c, "live");
        EXPECT(c, is_live || take_answer(c, "dead"), "audit: expected `live`, `dead` or `done`");
        TRY((is_live ? check_live(c) : check_dead(c)) && take_answer_line(c));
    }
    return true;
}

static bool check_scan(Checker *c, const Question *question) {
    EXPECT(c, take_answer(c, "tokens"), "expected `tokens`");
    print_text(c, "text = ");
    print_word(c, &c->word);
    for (uint32_t i = 0; i < question->modes.count; i++) {
        Mode mode = c->modes.items[question->modes.start + i];
        print_number(c, "\nmode ", i, "");
        print_number(c, " = the rules of question ", mode.question, ", going on in modes");
        print_list(c, c->stated.items + mode.next.start, mode.next.count);
    }
    print_text(c, "\n");
    return check_tokens(c, question);
}

/* Fills `rules` and `word`, and prints the terms. */
static bool pose(Checker *c, const Question *question) {
    c->rules.count = c->word.count = 0;
    for (uint32_t i = 0; i < question->operands.count; i++) {
        uint32_t number = c->stated.items[question->operands.start + i];
        TRY(PUSH(c, c->rules, c->definitions.items[number].term));
        if (question->kind == Q_AUDIT || question->kind == Q_LEX)
            print_number(c, "rule ", i + 1, " = ");
        else
            print_text(c, i == 0 ? "A = " : "B = ");
        print_pattern(c, number);
    }
    return append_numbers(c, &c->word, c->stated.items + question->word.start,
                          question->word.count);
}

bool check_answer(Checker *c, Question *question) {
    c->answer = NULL;
    TRY(take_answer_line(c) && pose(c, question));
    const Term *terms = c->rules.items;
    Term description;
    switch (question->kind) {
    case Q_MATCH:
        return check_match(c, terms[0]);
    case Q_EMPTY:
        return check_empty(c, terms[0]);
    case Q_SUBSET:
        return check_subset(c, terms[0], terms[1]);
    case Q_EQUIV:
        return check_equiv(c, terms[0], terms[1]);
    case Q_OVERLAP:
        return check_overlap(c, terms[0], terms[1]);
    case Q_DESCRIBE:
        return check_describe(c, terms[0], &description);
    case Q_MINIMISE:
        return check_minimise(c, terms[0]);
    case Q_AUDIT:
        return check_audit(c);
    case Q_LEX:
        return check_lex(c, &question->dfa);
    default:
        return check_scan(c, question);
    }
}
