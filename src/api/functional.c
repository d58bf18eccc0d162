/* Automata given by functions: running them, chopping text, and building them out. */
#include "api/theory.h"
#include "base/utf8.h"
#include "textbook/functional_text.h"

struct rp_functional {
    Handle handle;
    Functional automaton;
    Offsets ends;
};

static rp_context *begin(const rp_functional *functional, const char *stage) {
    rp_begin(functional->handle.pool.context, stage);
    return functional->handle.pool.context;
}

rp_status rp_functional_new(rp_context *context, const rp_functions *functions,
                            rp_functional **functional) {
    rp_functions ours;
    rp_begin(context, "running the automaton");
    if (!rp_require(context, functional, "a place for the automaton"))
        return rp_status_of(context);
    *functional = NULL;
    if (!rp_take_options(context, &ours, sizeof ours, functions) ||
        !rp_require(context, ours.start && ours.next && ours.is_final,
                    "the functions start, next and is_final"))
        return rp_status_of(context);
    rp_functional *made = rp_handle_new(context, sizeof *made);
    if (made && rp_functional_start(&made->automaton, &made->handle.pool, &ours))
        *functional = made;
    else
        rp_functional_free(made);
    return rp_status_of(context);
}

void rp_functional_free(rp_functional *functional) { rp_handle_free((Handle *)functional); }

static bool take_input(const rp_functional *functional, const char *text, size_t length,
                       String *input) {
    rp_context *context = functional->handle.pool.context;
    TRY(rp_take_text(context, text, length, input));
    size_t valid =
        functional->automaton.functions.bytes ? length : rp_utf8_valid_prefix(input->text, length);
    return valid == length ||
           rp_fail_at(context, RP_ERROR_SYNTAX, (Place){text, length, .offset = valid, .length = 1},
                      "the text is not valid UTF-8");
}

rp_status rp_functional_run(rp_functional *functional, uint32_t *state, const char *text,
                            size_t length, bool *accepts) {
    rp_context *context = begin(functional, "running the automaton");
    Functional *f = &functional->automaton;
    String input;
    if (!rp_require(context, accepts, "a place for the answer") ||
        !rp_require(context, state && *state < f->accepts.count, "0, or a state from a run") ||
        !take_input(functional, text, length, &input))
        return rp_status_of(context);
    if (!rp_functional_read(f, input, state))
        return rp_status_of(context);
    *accepts = f->accepts.items[*state];
    return RP_OK;
}

rp_status rp_functional_chop(rp_functional *functional, const char *text, size_t length,
                             const size_t **ends, size_t *count) {
    rp_context *context = begin(functional, "chopping");
    String input;
    if (!rp_require(context, ends && count, "a place for the pieces"))
        return rp_status_of(context);
    bool ok = take_input(functional, text, length, &input) &&
              rp_functional_chop_text(&functional->automaton, input, &functional->ends);
    *ends = ok ? functional->ends.items : NULL;
    *count = ok ? functional->ends.count : 0;
    return rp_status_of(context);
}

/* A new automaton with no states, over the symbols among the ranges. */
static bool new_over(rp_context *context, bool bytes, const rp_range *alphabet, size_t count,
                     rp_automaton **automaton) {
    TRY(rp_require(context, alphabet || count == 0, "ranges to go with their count"));
    TRY((*automaton = rp_automaton_new(context, bytes)) != NULL);
    rp_language *language = &(*automaton)->language;
    for (size_t i = 0; i < count; i++) {
        TRY(rp_require(context,
                       alphabet[i].first <= alphabet[i].last &&
                           alphabet[i].last <= (bytes ? 0xFFU : LAST_CODE_POINT),
                       "ascending ranges of code points, or of bytes"));
        TRY(rp_ranges_add_intersection(&language->handle.pool, &language->machine.alphabet,
                                       (RangeSet){&alphabet[i], 1}, rp_all_characters(bytes)));
    }
    rp_ranges_normalise(&language->machine.alphabet);
    return true;
}

/* The states are explored in a table of their own, which a limit then does not leave full. */
static bool explore(const rp_functions *functions, rp_language *language) {
    Pool scratch;
    rp_pool_init(&scratch, language->handle.pool.context);
    Functional fresh = {*functions, .states.pool = &scratch};
    bool ok = rp_functional_machine(&fresh, &scratch, &language->handle.pool, &language->machine);
    rp_pool_release(&scratch);
    return ok;
}

static void convert(const rp_language *language, rp_target target, rp_automaton **automaton) {
    Question question;
    if (rp_question_open(&question, language->handle.pool.context, (Operands){&language, 1},
                         &(rp_options){0}))
        rp_compile_in(&question, language, &(rp_compile_options){.target = target},
                      &(rp_options){0}, automaton);
    rp_question_close(&question);
}

rp_status rp_functional_build(rp_functional *functional, const rp_range *alphabet, size_t count,
                              rp_target target, rp_automaton **automaton) {
    rp_context *context = begin(functional, "building the automaton");
    const rp_functions *functions = &functional->automaton.functions;
    rp_automaton *explored = NULL;
    if (!rp_require(context, automaton, "a place for the automaton"))
        return rp_status_of(context);
    *automaton = NULL;
    if (rp_require(context, (unsigned)target <= RP_TO_ENFA, "a known target") &&
        new_over(context, functions->bytes, alphabet, count, &explored) &&
        explore(functions, &explored->language))
        convert(&explored->language, target, automaton);
    rp_automaton_free(explored);
    return rp_hand_over(context, automaton);
}

rp_status rp_partition_automaton(rp_context *context, const rp_partition *partition,
                                 rp_automaton **automaton) {
    rp_partition ours;
    Pool scratch;
    rp_begin(context, "building the automaton");
    if (!rp_require(context, automaton, "a place for the automaton"))
        return rp_status_of(context);
    *automaton = NULL;
    rp_pool_init(&scratch, context);
    if (rp_take_options(context, &ours, sizeof ours, partition) &&
        rp_require(context, ours.class_of && ours.accepts, "the functions class_of and accepts") &&
        new_over(context, false, ours.alphabet, ours.alphabet_count, automaton))
        rp_partition_machine(&ours, &scratch, &(*automaton)->language.handle.pool,
                             &(*automaton)->language.machine);
    rp_pool_release(&scratch);
    return rp_hand_over(context, automaton);
}
