/* One decision about a few rules, in a question of its own.
 *
 * The rules are copied out of the list's tree, so the letters are few, nothing is left behind, and
 * the steps taken do not depend on what was asked before. */
#include "audit/audit.h"
#include "base/sort.h"
#include "question/word.h"

typedef struct Inquiry {
    Audit *audit;
    Pool pool;
    rp_language language;
    Numbers roots; /* of the cover, then of the subject */
    Numbers nodes; /* all that they reach */
} Inquiry;

static bool reach(Inquiry *inquiry, Span nodes) {
    uint32_t *copies = inquiry->audit->copies;
    for (uint32_t i = 0; i < nodes.count; i++) {
        TRY(copies[nodes.items[i]] != NONE || PUSH(&inquiry->pool, inquiry->nodes, nodes.items[i]));
        copies[nodes.items[i]] = 0;
    }
    return rp_tick(inquiry->pool.context, 4 + nodes.count);
}

static bool copy_node(Inquiry *inquiry, uint32_t number) {
    const Tree *from = &inquiry->audit->rules->language.tree;
    Tree *to = &inquiry->language.tree;
    uint32_t *copies = inquiry->audit->copies;
    Node node = from->nodes.items[number];
    Span children = rp_tree_children(from, number);
    if (node.kind == NODE_CLASS)
        TRY(rp_sets_add(to->pool, &to->sets, rp_sets_get(&from->sets, node.first), &node.first));
    else
        node.first = to->children.count;
    for (uint32_t i = 0; i < children.count; i++)
        TRY(PUSH(to->pool, to->children, copies[children.items[i]]));
    copies[number] = to->nodes.count;
    return PUSH(to->pool, to->nodes, node);
}

static bool copy_rules(Inquiry *inquiry) {
    const Tree *tree = &inquiry->audit->rules->language.tree;
    Numbers *nodes = &inquiry->nodes;
    TRY(reach(inquiry, SPAN_OF(inquiry->roots)));
    for (uint32_t i = 0; i < nodes->count; i++)
        TRY(reach(inquiry, rp_tree_children(tree, nodes->items[i])));
    rp_sort(nodes->items, nodes->count);
    for (uint32_t i = 0; i < nodes->count; i++)
        TRY(copy_node(inquiry, nodes->items[i]));
    for (uint32_t i = 0; i < inquiry->roots.count; i++)
        inquiry->roots.items[i] = inquiry->audit->copies[inquiry->roots.items[i]];
    return true;
}

bool rp_audit_lower(Question *question, const rp_rules *rules, const Tree *tree, Span nodes,
                    Term *terms) {
    TRY(rp_lower_nodes(question, tree, nodes, terms));
    for (uint32_t i = 0; i < nodes.count; i++) {
        if (rules->language.search)
            terms[i] = rp_lower_search(question, terms[i]);
        if (rules->is_scanner && rp_term_is(&question->terms, terms[i], TERM_ACCEPTS))
            terms[i] = rp_difference(&question->terms, terms[i], EPSILON);
    }
    return !rp_failed(question->pool.context);
}

static bool make_goal(Inquiry *inquiry, Question *question, uint32_t covering, Term *goal) {
    const rp_rules *rules = inquiry->audit->rules;
    Terms *terms = &question->terms;
    Term *lowered;
    TRY(NEW(&inquiry->pool, lowered, inquiry->roots.count));
    TRY(rp_audit_lower(question, rules, &inquiry->language.tree, SPAN_OF(inquiry->roots), lowered));
    Span own = {lowered + covering, inquiry->roots.count - covering};
    Term subject = own.count == 0 && rules->is_scanner ? rp_term_class(terms, terms->labels->all)
                                                       : rp_term_list(terms, TERM_AND, own);
    *goal = rp_difference(terms, subject, rp_term_list(terms, TERM_OR, (Span){lowered, covering}));
    return true;
}

static bool take_outcome(const Question *question, const Decision *decision,
                         WitnessSearch *search) {
    search->outcome = decision->outcome;
    if (decision->outcome != WITNESS_FOUND)
        return true;
    Span word = SPAN_OF(decision->symbols);
    search->shortest = decision->shortest;
    search->readable = true;
    for (uint32_t i = 0; i < word.count; i++)
        search->readable &=
            question->letter_costs[rp_letter_of(&question->letters, word.items[i])] <
            UNREADABLE_COST;
    search->word.count = 0;
    return rp_numbers_append(search->pool, &search->word, word.items, word.count);
}

static bool ask(Inquiry *inquiry, Question *question, Effort effort, WitnessSearch *search) {
    Term goal;
    TRY(make_goal(inquiry, question, search->cover.count, &goal));
    Decision decision;
    bool ok = rp_decide(&decision, question, (Span){&goal, 1}, effort) &&
              take_outcome(question, &decision, search);
    rp_decision_close(&decision);
    return ok;
}

static bool inquire(Inquiry *inquiry, Subject subject, Effort effort, WitnessSearch *search) {
    const Audit *audit = inquiry->audit;
    const Rule *rules = audit->rules->rules.items;
    Pool *pool = &inquiry->pool;
    for (uint32_t i = 0; i < search->cover.count; i++)
        TRY(PUSH(pool, inquiry->roots, rules[search->cover.items[i]].bound));
    TRY(subject.rule == NONE || PUSH(pool, inquiry->roots, rules[subject.rule].bound));
    TRY(subject.also == NONE || PUSH(pool, inquiry->roots, rules[subject.also].bound));
    if (subject.rule == NONE && audit->marked)
        TRY(PUSH(pool, inquiry->roots, audit->marked->before_a_symbol));
    TRY(copy_rules(inquiry));

    const rp_language *language = &inquiry->language;
    Question question;
    bool ok =
        rp_question_open(&question, pool->context, (Operands){&language, 1}, &audit->options) &&
        ask(inquiry, &question, effort, search);
    rp_question_close(&question);
    return ok;
}

bool rp_audit_inquire(Audit *audit, Subject subject, Effort effort, WitnessSearch *search) {
    rp_context *context = audit->pool->context;
    const rp_language *list = &audit->rules->language;
    uint64_t start = context->work;
    /* The alphabet is that of the whole list, even where it is the symbols that occur. */
    Inquiry inquiry = {audit, .language = {.bytes = list->bytes,
                                           .brings_alphabet = list->brings_alphabet,
                                           .machine.symbol_names = list->machine.symbol_names,
                                           .machine.alphabet = audit->alphabet}};
    rp_pool_init(&inquiry.pool, context);
    inquiry.language.tree.pool = &inquiry.pool;
    bool ok = inquire(&inquiry, subject, effort, search);
    for (uint32_t i = 0; i < inquiry.nodes.count; i++)
        audit->copies[inquiry.nodes.items[i]] = NONE;
    rp_pool_release(&inquiry.pool);
    audit->spent += context->work - start;
    return ok;
}
