/* Proofs by rows: the subset construction, replayed beside the DFA. The certificate says which row
 * each successor is, so no row is ever looked up by its contents. */
#include "state.h"

/* Adds a tidied set to the newest row. */
static bool add_rule_set(Checker *c, uint32_t rule, const Term *members, uint32_t count) {
    if (count == 0)
        return true;
    TRY(PUSH(c, c->rule_sets, (RuleSet){rule, {c->members.count, count}}));
    c->rows.items[c->rows.count - 1].sets.count++;
    return append_numbers(c, &c->members, members, count);
}

static bool add_row(Checker *c, Term state) {
    return PUSH(c, c->rows, (Row){state, {c->rule_sets.count, 0}});
}

/* Leaves the row named for each letter in `cited`. */
static bool read_targets(Checker *c) {
    c->cited.count = 0;
    for (uint32_t low, high, target; has_field(c);) {
        TRY(read_letters(c, &low, &high) && read_number(c, &target));
        EXPECT(c, low == c->cited.count, "a row skips or repeats a letter");
        while (c->cited.count <= high)
            TRY(PUSH(c, c->cited, target));
    }
    EXPECT(c, c->cited.count == c->letters, "a row lacks the last letter");
    return true;
}

static uint32_t first_accepting_rule(const Checker *c, Row row) {
    for (uint32_t i = 0; i < row.sets.count; i++) {
        RuleSet set = c->rule_sets.items[row.sets.start + i];
        if (set_accepts(c, c->members.items + set.members.start, set.members.count))
            return set.rule;
    }
    return 0;
}

/* Each letter gets the successors of the row's sets, one after another. Those of set i end at
 * bounds[i * letters + letter]. */
static bool step_row(Checker *c, Row row) {
    Numbers *successors = c->successors[0];
    clear_successors(c, successors);
    c->bounds.count = 0;
    for (uint32_t i = 0; i < row.sets.count; i++) {
        Span set = c->rule_sets.items[row.sets.start + i].members;
        TRY(add_successors(c, successors, c->members.items + set.start, set.count));
        for (uint32_t letter = 0; letter < c->letters; letter++)
            TRY(PUSH(c, c->bounds, successors[letter].count));
    }
    return spend(c, c->letters);
}

/* Whether the set just tidied, of `count` members, is set number `index` of the row. */
static bool is_set_of(const Checker *c, Row row, uint32_t index, uint32_t rule, uint32_t count) {
    TRY(index < row.sets.count);
    RuleSet set = c->rule_sets.items[row.sets.start + index];
    return set.rule == rule && set.members.count == count &&
           are_marked(c, c->members.items + set.members.start, count);
}

static bool check_edge(Checker *c, Row row, uint32_t letter, uint32_t target) {
    Term state = dfa_successor(c, row.state, letter);
    EXPECT(c, target <= c->rows.count, "rows must count up in order of first use");
    bool is_new = target == c->rows.count;
    TRY(!is_new || add_row(c, state));
    REQUIRE(c, c->rows.items[target].state == state,
            "rows, rule 2: the row named has another state");
    uint32_t found = 0;
    for (uint32_t i = 0, start = 0, end; i < row.sets.count; i++, start = end) {
        end = c->bounds.items[i * c->letters + letter];
        if (start == end)
            continue;
        Term *members = c->successors[0][letter].items + start;
        uint32_t rule = c->rule_sets.items[row.sets.start + i].rule;
        uint32_t count = tidy(c, members, end - start);
        if (is_new)
            TRY(add_rule_set(c, rule, members, count));
        else if (count > 0)
            REQUIRE(c, is_set_of(c, c->rows.items[target], found, rule, count),
                    "rows, rule 2: the row named has another set");
        found += count > 0;
    }
    REQUIRE(c, found == c->rows.items[target].sets.count,
            "rows, rule 2: the row named has a set too many");
    return true;
}

static bool check_row(Checker *c, Row row) {
    TRY(read_targets(c));
    REQUIRE(c, NODE(c, row.state).output == first_accepting_rule(c, row),
            "rows, rule 1: the state's output is not the first rule that accepts");
    TRY(step_row(c, row));
    for (uint32_t letter = 0; letter < c->letters; letter++) {
        c->letter_checked = letter;
        TRY(check_edge(c, row, letter, c->cited.items[letter]));
    }
    c->letter_checked = NONE;
    return true;
}

bool check_rows(Checker *c, const Term *rules, uint32_t rule_count, Term dfa) {
    c->members.count = c->rule_sets.count = c->rows.count = 0;
    TRY(check_is_dfa(c, dfa) && check_merges(c) && add_row(c, dfa + 1));
    for (uint32_t i = 0; i < rule_count; i++) {
        Numbers *set = &c->scratch[0];
        set->count = 0;
        TRY(add_parts(c, set, rules[i]));
        TRY(add_rule_set(c, i + 1, set->items, tidy(c, set->items, set->count)));
    }
    uint32_t checked = 0;
    for (; take_proof_line(c, "row"); checked++) {
        EXPECT(c, checked < c->rows.count, "rows, rule 3: the line has no row");
        TRY(check_row(c, c->rows.items[checked]));
    }
    EXPECT(c, take_proof_line(c, "qed"), "expected `qed` after the rows");
    REQUIRE(c, checked == c->rows.count, "rows, rule 3: a row has no line");
    forget_merges(c);
    return true;
}
