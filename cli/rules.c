/* Turning an operand into rules. */
#include "rules.h"

#include <string.h>

Exit read_rules_text(Invocation *invocation, RulesText *text) {
    const Operand *operand = &invocation->operands[0];
    *text = (RulesText){.format = RP_FORMAT_LIST};
    if (!operand->is_file) {
        if (operand->is_plain || operand->length == 0 ||
            memchr(operand->text, '\n', operand->length) ||
            !buffer_append(&text->contents, operand->text, operand->length, invocation->max_memory))
            return complain(invocation, RP_ERROR_USAGE, "give the rules in a file, with -f");
        return GO_ON;
    }
    int format;
    Exit status = format_of(invocation, operand, &format);
    if (status != GO_ON)
        return status;
    if (format != RP_FORMAT_LIST && format != RP_FORMAT_RULES && format != RP_FORMAT_FLEX)
        return complain(invocation, RP_ERROR_USAGE, "%s is an automaton, and %s needs rules",
                        operand->text, invocation->command->name);
    text->format = (rp_format)format;
    return read_file(invocation, operand->text, &text->contents);
}

Exit parse_rules(Invocation *invocation, const RulesText *text, rp_rules **rules) {
    const Operand *operand = &invocation->operands[0];
    invocation->reading = operand->is_file ? operand->text : NULL;
    Exit status =
        rp_rules_read(timed_context(invocation), text->contents.data, text->contents.length,
                      text->format, &operand->syntax, rules) == RP_OK
            ? GO_ON
            : library_failed(invocation);
    invocation->reading = NULL;
    return status;
}

Exit load_rules(Invocation *invocation, rp_rules **rules) {
    RulesText text;
    *rules = NULL;
    Exit status = read_rules_text(invocation, &text);
    if (status == GO_ON)
        status = parse_rules(invocation, &text, rules);
    buffer_free(&text.contents);
    return status;
}
