/* The calls that explain. Each opens a question, fills in a result and closes it again. */
#include "textbook/explain.h"
#include "api/theory.h"
#include "automaton/operations.h"
#include "match/matcher.h"

typedef struct Result {
    Handle handle;
    union {
        rp_steps steps;
        rp_trace trace;
        rp_bisimulation bisimulation;
        rp_match_report report;
        rp_classes classes;
        rp_pumping pumping;
        rp_refutation refutation;
    } shown;
    rp_stage stages[4];
} Result;

typedef struct Call {
    rp_context *context;
    rp_options options;
    Question question;
    Result *result;
    Pool *pool; /* the result's */
} Call;

bool rp_open_unproved(Question *question, rp_context *context, Operands operands,
                      const rp_options *given) {
    rp_options options;
    rp_pool_init(&question->pool, context);
    return rp_require_operands(context, operands) &&
           rp_take_question_options(context, &options, given) &&
           rp_require(context, !options.proof, "options without a proof") &&
           rp_question_open(question, context, operands, &options);
}

/* Call `end` afterwards, whatever the result. */
static bool begin(Call *call, rp_context *context, const char *stage, const void *place) {
    rp_begin(context, stage);
    *call = (Call){.context = context};
    rp_pool_init(&call->question.pool, context);
    TRY(rp_require(context, place, "a place for the result"));
    TRY((call->result = rp_handle_new(context, sizeof(Result))) != NULL);
    call->pool = &call->result->handle.pool;
    return true;
}

static bool ask(Call *call, const rp_language *language, const rp_options *options) {
    return rp_open_unproved(&call->question, call->context, (Operands){&language, 1}, options);
}

static void free_result(void *shown) {
    if (!shown)
        return;
    Result *result = (Result *)(void *)((char *)shown - offsetof(Result, shown));
    for (size_t i = 0; i < COUNT_OF(result->stages); i++)
        rp_automaton_free((rp_automaton *)result->stages[i].automaton);
    rp_handle_free(&result->handle);
}

/* Gives the result, or NULL if the call has failed or wanted none. */
static void *end(Call *call) {
    void *shown = call->result ? &call->result->shown : NULL;
    rp_question_close(&call->question);
    if (!rp_failed(call->context) && !call->options.question_only)
        return shown;
    free_result(shown);
    return NULL;
}

#define FINISH(call, place)                                                                        \
    ((place) ? (void)(*(place) = end(&(call))) : (void)end(&(call)), rp_status_of((call).context))

static bool read_word(Call *call, const rp_language *language, const char *word, size_t length,
                      Numbers *symbols) {
    String text;
    return rp_take_text(call->context, word, length, &text) &&
           RESERVE(&call->question.pool, *symbols, 1) &&
           rp_word_read(&call->question, language, text, symbols);
}

static bool fill_steps(Call *call, Route *route) {
    Question *question = &call->question;
    rp_steps *steps = &call->result->shown.steps;
    if (route->stages[route->count - 1].kind == RP_TO_MIN) {
        Nfa dfa = {0};
        TRY(rp_nfa_copy(&question->pool, &route->stages[route->count - 2].automaton.machine.nfa,
                        &dfa));
        uint32_t shown = rp_nfa_states(&dfa);
        TRY(rp_complete(&question->pool, &dfa, &question->letters.labels));
        TRY(rp_fill_table(question, &dfa, NULL, shown, call->pool, &steps->separations,
                          &steps->separation_count));
    }
    for (uint32_t i = 0; i < route->count; i++) {
        Stage *stage = &route->stages[i];
        rp_automaton *automaton;
        bool ok = rp_publish_stage(question, &stage->automaton, &automaton);
        call->result->stages[i] = (rp_stage){stage->kind, stage->title, automaton};
        TRY(ok);
    }
    steps->stages = call->result->stages;
    steps->stage_count = route->count;
    return true;
}

rp_status rp_compile_steps(rp_context *context, const rp_language *language,
                           const rp_compile_options *how, const rp_options *options,
                           rp_steps **steps) {
    Operands operands = {&language, 1};
    rp_compile_options our_how;
    Route route = {0};
    Call call;
    if (begin(&call, context, "building the automaton", steps) &&
        rp_require_operands(context, operands) &&
        rp_take_question_options(context, &call.options, options) &&
        rp_take_compile_options(context, &our_how, how) &&
        rp_question_open(&call.question, context, operands, &call.options) &&
        rp_certified_route(&call.question, language, &our_how, &call.options, true, &route) &&
        !call.options.question_only)
        fill_steps(&call, &route);
    return FINISH(call, steps);
}

rp_status rp_derive(rp_context *context, const rp_language *language, const char *word,
                    size_t length, rp_construction via, const rp_options *options,
                    rp_trace **trace) {
    Numbers symbols = {0};
    Walker *walker;
    Call call;
    if (begin(&call, context, "deriving", trace) && ask(&call, language, options) &&
        rp_require(context, (unsigned)via <= RP_VIA_DERIVATIVES, "a known construction") &&
        rp_walker(&call.question, language, via, RP_VIA_DERIVATIVES, &walker) &&
        read_word(&call, language, word, length, &symbols))
        rp_explain_trace(walker, SPAN_OF(symbols), call.pool, &call.result->shown.trace);
    return FINISH(call, trace);
}

rp_status rp_bisimulate(rp_context *context, const rp_language *left, const rp_language *right,
                        const rp_options *options, rp_bisimulation **bisimulation) {
    Operands operands = {(const rp_language *[]){left, right}, 2};
    Walker *walkers[2];
    Call call;
    if (begin(&call, context, "pairing states", bisimulation) &&
        rp_open_unproved(&call.question, context, operands, options) &&
        rp_walker(&call.question, left, RP_VIA_FASTEST, RP_VIA_POINTED, &walkers[0]) &&
        rp_walker(&call.question, right, RP_VIA_FASTEST, RP_VIA_POINTED, &walkers[1]))
        rp_explain_bisimulation(walkers[0], walkers[1], call.pool,
                                &call.result->shown.bisimulation);
    return FINISH(call, bisimulation);
}

/* The verdict is the matcher's, so that a word that does not match is spared the search for a
 * tree. The matcher needs a question of its own. */
static bool decide_match(Call *call, const rp_language *language, Span word,
                         const rp_options *options) {
    Question question;
    Term term;
    bool ok = rp_open_unproved(&question, call->context, (Operands){&language, 1}, options) &&
              rp_lower(&question, language, false, &term) &&
              rp_match_symbols(&question, term, word, &call->result->shown.report.matches);
    rp_question_close(&question);
    return ok;
}

static bool fill_report(Call *call, const rp_language *language, Span word) {
    Question *question = &call->question;
    rp_match_report *report = &call->result->shown.report;
    bool agrees = true;
    TRY(rp_new_word(question, word, call->pool, &report->word));
    if (!report->matches) {
        Nfa nfa;
        TRY(rp_fast_automaton(question, language, RP_TO_NFA, &nfa));
        TRY(rp_explain_prefix(question, &nfa, word, call->pool, report));
        agrees = !report->matches;
    } else if (language->kind != LANGUAGE_MACHINE) {
        Expression pattern;
        TRY(rp_explain_run(question, language, word, call->pool, &report->tree));
        TRY(report->tree || (rp_expression_of(question, language, &pattern) &&
                             rp_explain_parse(&pattern, word, call->pool, &report->tree)));
        agrees = report->tree != NULL;
    }
    return agrees ||
           rp_fail(call->context, RP_ERROR_INTERNAL, "the explanation contradicts the answer");
}

rp_status rp_explain_match(rp_context *context, const rp_language *language, const char *word,
                           size_t length, const rp_options *options, rp_match_report **report) {
    Numbers symbols = {0};
    Call call;
    if (begin(&call, context, "parsing", report) && ask(&call, language, options) &&
        read_word(&call, language, word, length, &symbols) &&
        decide_match(&call, language, SPAN_OF(symbols), options))
        fill_report(&call, language, SPAN_OF(symbols));
    return FINISH(call, report);
}

rp_status rp_nerode_classes(rp_context *context, const rp_language *language,
                            const rp_options *options, rp_classes **classes) {
    Nfa dfa;
    Call call;
    if (begin(&call, context, "finding the classes", classes) && ask(&call, language, options) &&
        rp_fast_automaton(&call.question, language, RP_TO_MIN, &dfa))
        rp_explain_classes(&call.question, &dfa, call.pool, &call.result->shown.classes);
    return FINISH(call, classes);
}

rp_status rp_pump(rp_context *context, const rp_language *language, const char *word, size_t length,
                  const rp_options *options, rp_pumping **pumping) {
    Numbers symbols = {0};
    Nfa dfa;
    Call call;
    if (begin(&call, context, "pumping", pumping) && ask(&call, language, options) &&
        read_word(&call, language, word, length, &symbols) &&
        rp_fast_automaton(&call.question, language, RP_TO_MIN, &dfa))
        rp_explain_pumping(&call.question, &dfa, SPAN_OF(symbols), call.pool,
                           &call.result->shown.pumping);
    return FINISH(call, pumping);
}

rp_status rp_refute(rp_context *context, const rp_language *language, const char *family,
                    size_t length, const rp_options *options, rp_refutation **refutation) {
    String text;
    Family parts = {0};
    Nfa dfa;
    Call call;
    if (begin(&call, context, "pumping", refutation) && ask(&call, language, options) &&
        rp_take_text(context, family, length, &text) &&
        rp_read_family(&call.question, language, text, &parts) &&
        rp_fast_automaton(&call.question, language, RP_TO_MIN, &dfa))
        rp_refute_family(&call.question, &dfa, &parts, call.pool, &call.result->shown.refutation);
    return FINISH(call, refutation);
}

void rp_steps_free(rp_steps *steps) { free_result(steps); }
void rp_trace_free(rp_trace *trace) { free_result(trace); }
void rp_bisimulation_free(rp_bisimulation *bisimulation) { free_result(bisimulation); }
void rp_match_report_free(rp_match_report *report) { free_result(report); }
void rp_classes_free(rp_classes *classes) { free_result(classes); }
void rp_pumping_free(rp_pumping *pumping) { free_result(pumping); }
void rp_refutation_free(rp_refutation *refutation) { free_result(refutation); }
