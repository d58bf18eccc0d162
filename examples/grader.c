/* grader EXPRESSION
 *
 * Marks a student's expression against a model answer that is built by hand: the binary numbers
 * that are multiples of three. */
#include <reprove.h>
#include <stdio.h>
#include <string.h>

/* State r means that the digits so far leave remainder r. */
static rp_status build_model(rp_context *context, rp_automaton **model) {
    rp_builder *builder;
    rp_status status = rp_builder_new(context, &builder);
    for (uint32_t state = 0; state < 3 && status == RP_OK; state++)
        status =
            rp_builder_add_state(builder, state == 0 ? RP_STATE_INITIAL | RP_STATE_FINAL : 0, NULL);
    for (uint32_t state = 0; state < 3; state++)
        for (uint32_t digit = 0; digit < 2 && status == RP_OK; digit++) {
            rp_range symbol = {'0' + digit, '0' + digit};
            status = rp_builder_add_transition(builder, state, (2 * state + digit) % 3, &symbol, 1);
        }
    if (status == RP_OK)
        status = rp_builder_finish(builder, model);
    rp_builder_free(builder);
    return status;
}

int main(int argc, char **argv) {
    rp_context *context;
    if (argc != 2 || rp_context_new(NULL, &context) != RP_OK)
        return 2;
    rp_syntax textbook = RP_SYNTAX_INIT;
    textbook.dialect = RP_DIALECT_MATH;
    rp_automaton *model = NULL;
    rp_language *attempt;
    rp_answer *answer;
    int status = 2;
    if (build_model(context, &model) != RP_OK ||
        rp_parse(context, argv[1], strlen(argv[1]), &textbook, &attempt) != RP_OK ||
        rp_equiv(context, attempt, rp_automaton_language(model), NULL, &answer) != RP_OK) {
        printf("not marked: %s\n", rp_last_error(context)->message);
    } else if (answer->holds) {
        puts("correct");
        status = 0;
    } else {
        printf("wrong: it %s %s\n", answer->witness_in == RP_LEFT ? "accepts" : "rejects",
               answer->witness->quoted);
        status = 1;
    }
    rp_context_free(context); /* and with it every handle */
    return status;
}
