/* match. */
#include "report/match.h"

#include "report/proof.h"

enum { TREE };

static bool answer(Job *job, void *result) {
    Membership *membership = result;
    String word = job->extras[0];
    rp_language *language;
    rp_options options;
    rp_answer *found;
    TRY(rp_job_begin_with(job, &language, &options));
    rp_status status =
        rp_match(rp_job_context(job), language, word.text, word.length, &options, &found);
    membership->matches = found && found->holds;
    TRY(rp_job_settle(job, status, membership->matches ? "yes" : "no"));
    options = without_proof(options);
    if (own_option(job, TREE) && !job->is_quiet)
        TRY(rp_job_call(job, rp_explain_match(rp_job_context(job), language, word.text, word.length,
                                              &options, &membership->explanation)));
    return answer_is(job, membership->matches);
}

/* Leaves the node and the array of its children open. */
static void begin_node(Json *json, const rp_parse_node *node) {
    static const char *const rule_names[] = {"empty",  "symbol",       "sequence",   "union",
                                             "repeat", "intersection", "complement", "look-around"};
    rp_json_object(json, node->parent ? NULL : "tree");
    rp_json_text(json, "rule", rule_names[node->rule]);
    rp_json_text(json, "expression", node->expression);
    rp_json_number(json, "start", node->start);
    rp_json_number(json, "end", node->end);
    if (node->rule == RP_BY_UNION)
        rp_json_number(json, "branch", node->branch);
    rp_json_array(json, "children");
}

static void write_tree(Json *json, const rp_parse_node *node) {
    if (!node)
        rp_json_text(json, "tree", NULL);
    for (size_t depth = 0; node;) {
        begin_node(json, node);
        size_t open = depth + 1;
        for (node = next_node(node, &depth); open > depth; open--) {
            rp_json_end_array(json);
            rp_json_end_object(json);
        }
    }
}

static void write_json(const Job *job, const void *result, Json *json) {
    const Membership *membership = result;
    const rp_match_report *explanation = membership->explanation;
    (void)job;
    rp_json_bool(json, "answer", membership->matches);
    if (explanation && explanation->matches) {
        write_tree(json, explanation->tree);
    } else if (explanation) {
        rp_json_word(json, "prefix", explanation->prefix);
        rp_json_text(json, "next", explanation->next);
        rp_json_bool(json, "could_end", explanation->could_end);
    }
}

const Question rp_report_match = {
    "match",
    "A WORD",
    "Is the word in A?",
    .operands = 1,
    .least_extras = 1,
    .most_extras = 1,
    .certifies = true,
    .options = {[TREE] = {0, "tree", NULL, "show how it matches, or how far it gets"}},
    .result_size = sizeof(Membership),
    .answer = answer,
    .write_json = write_json,
};
