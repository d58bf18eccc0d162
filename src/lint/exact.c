/* The two exact questions about a branch. Whether a way passes it is whether a term is empty, and
 * so has a certificate. Whether the engine takes it is a condition on the scope's program. */
#include "lint/linter.h"

#include "behaviour/symbols.h"
#include "decide/comparison.h"
#include "syntax/lower.h"

bool rp_prepare_decisions(Linter *linter) {
    const rp_language *language = &linter->language;
    Pattern pattern = *linter->pattern;
    Lowered lowered;
    if (linter->nodes || linter->why_no_words)
        return true;
    pattern.over_units = false;              /* The survey has found that this changes nothing. */
    pattern.flags &= ~(unsigned)FLAG_STICKY; /* It may be tried at any offset. */
    linter->language.tree.pool = &linter->pool;
    linter->language.bytes = pattern.bytes;
    linter->language.brings_alphabet = pattern.dialect->brings_alphabet;
    TRY(rp_lower_pattern(&linter->language.tree, &pattern, (Span){0}, &lowered));
    linter->language.root = lowered.root;
    linter->nodes = lowered.nodes;
    linter->why_no_words = lowered.refusal.why;
    return linter->why_no_words || rp_question_open(&linter->question, linter->pool.context,
                                                    (Operands){&language, 1}, &(rp_options){0});
}

/* ---- Whether a way passes ---- */

/* The node for the ways through a part that pass one child, given that child's. Other rounds of a
 * repeat may come before and after, in more ways than the counts allow. */
static uint32_t by_way_of(Linter *linter, const Part *part, uint32_t child, uint32_t inner) {
    Tree *tree = &linter->language.tree;
    Span children = rp_part_children(linter->pattern, part);
    if (part->kind == PART_REPEAT && part->repeat.max > 1) {
        uint32_t most = part->repeat.max - (part->repeat.max != UNBOUNDED);
        uint32_t others = rp_tree_repeat(tree, linter->nodes[child], 0, most);
        return rp_tree_node(tree, NODE_SEQUENCE, (Span){(uint32_t[]){others, inner, others}, 3});
    }
    if (part->kind != PART_SEQUENCE)
        return inner;
    uint32_t *row;
    if (!NEW(&linter->pool, row, children.count))
        return NONE;
    for (uint32_t i = 0; i < children.count; i++)
        row[i] = children.items[i] == child ? inner : linter->nodes[children.items[i]];
    uint32_t node = rp_tree_node(tree, NODE_SEQUENCE, (Span){row, children.count});
    rp_deallocate(&linter->pool, row);
    return node;
}

static bool term_of(Linter *linter, Passage passage, Term *term) {
    Tree *tree = &linter->language.tree;
    const Site *sites = linter->sites;
    uint32_t scope = sites[passage.part].scope;
    uint32_t node =
        passage.part == linter->pattern->root ? linter->language.root : linter->nodes[passage.part];
    if (passage.is_dropped)
        node = rp_tree_empty_word(tree);
    for (uint32_t id = passage.part; id != scope; id = sites[id].parent)
        node = by_way_of(linter, rp_part(linter->pattern, sites[id].parent), id, node);
    TRY(node != NONE && rp_tick(linter->pool.context, tree->nodes.count));
    rp_language passing = linter->language;
    passing.root = node;
    passing.search = rp_reach_of_scope(linter, scope) == REACH_SEARCH;
    passing.start = rp_reach_of_scope(linter, scope) == REACH_START;
    return rp_lower(&linter->question, &passing, true, term);
}

static bool certify(Question *question, Term term, Decision *decision, const rp_writer *writer) {
    Proof proof;
    TRY(rp_proof_open(&proof, question, writer));
    TRY(rp_proof_question(&proof, "empty", (Span){&term, 1}, (Span){0}));
    rp_proof_begin_answers(&proof);
    rp_proof_answer(&proof, "yes", (Span){0});
    return rp_decision_prove(decision, &proof) && rp_proof_close(&proof);
}

Verdict rp_can_pass(Linter *linter, Passage passage) {
    Question *question = &linter->question;
    Effort effort = {passage.proof ? 0 : rp_steps_left(linter), .any_witness = !passage.text};
    Term term;
    Term goals[2];
    Decision decision;
    if ((!passage.proof && effort.budget == 0) || !term_of(linter, passage, &term))
        return IS_UNDECIDED;
    bool ok = rp_decide(&decision, question,
                        rp_goals_of(&question->terms, EMPTY, term, NOTHING, goals), effort);
    Outcome outcome = ok ? decision.outcome : UNDECIDED;
    if (outcome == NO_WITNESS && passage.proof)
        ok = certify(question, term, &decision, passage.proof);
    if (outcome == WITNESS_FOUND && passage.text)
        ok = rp_numbers_append(&linter->trials.pool, passage.text, decision.symbols.items,
                               decision.symbols.count);
    rp_decision_close(&decision);
    if (!ok || outcome == UNDECIDED)
        return IS_UNDECIDED;
    return outcome == WITNESS_FOUND ? IS_SO : IS_NOT_SO;
}

/* ---- Whether the engine takes it ---- */

static bool set_up_conditions(Linter *linter) {
    Trials *trials = &linter->trials;
    bool is_search = rp_reach_of_scope(linter, trials->scope) == REACH_SEARCH;
    trials->wishes.places = is_search ? AT_ANY_OFFSET : AT_THE_START;
    trials->wishes.too_long = NONE;
    return rp_conditions_init(&trials->conditions, &trials->pool, &trials->program,
                              linter->most_work) &&
           rp_symbols_to_try(&trials->conditions, &linter->question, &trials->wishes.symbols);
}

static bool seek_win(Linter *linter, uint32_t tag, Example *example) {
    Trials *trials = &linter->trials;
    Conditions *conditions = &trials->conditions;
    TRY(trials->wishes.symbols.items || set_up_conditions(linter));
    Formula matches = rp_gets_out_from(conditions, trials->entry, 1);
    Formula passes = rp_touches_from(conditions, trials->entry, tag);
    Wish wish = {rp_formula_both(&conditions->formulas, matches, passes), tag};
    trials->wishes.list.count = 0;
    return !rp_failed(linter->pool.context) && PUSH(&trials->pool, trials->wishes.list, wish) &&
           rp_satisfy(conditions, &trials->wishes, rp_steps_left(linter), &trials->pool, example);
}

Verdict rp_can_win(Linter *linter, uint32_t alternative) {
    Trials *trials = &linter->trials;
    Example example = {0};
    if (trials->entry == NONE || rp_steps_left(linter) == 0)
        return IS_UNDECIDED;
    bool ok = seek_win(linter, rp_tag_of_branch(alternative), &example);
    if (trials->conditions.formulas.ran_out) {
        rp_drop_failure_of_extra_work(linter->pool.context);
        return IS_UNDECIDED;
    }
    if (!ok || !example.is_known)
        return IS_UNDECIDED;
    return example.exists ? IS_SO : IS_NOT_SO;
}
