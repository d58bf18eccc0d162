/* Reading numerals, strings and their escapes, and the names of the built-in constants. */
#include "smt/literals.h"

#include "smt/constants.h"
#include "smt/forms.h"
#include "smt/formulas.h"

#include <string.h>

/* The number that `length` hexadecimal digits spell, or NONE. */
static uint32_t hexadecimal(const char *text, size_t length) {
    static const char digits[] = "0123456789abcdefABCDEF";
    uint32_t number = 0;
    for (size_t i = 0; i < length; i++) {
        const char *digit = text[i] ? strchr(digits, text[i]) : NULL;
        if (!digit)
            return NONE;
        number = 16 * number + (uint32_t)(digit - digits) - (digit - digits < 16 ? 0 : 6);
    }
    return length >= 1 && length <= 5 && number <= LAST_SMT_CHARACTER ? number : NONE;
}

/* The size of the escape at `text`, or 1 if its first character stands for itself. Any backslash
 * that does not start a well-formed \u does. */
static size_t read_character(const char *text, uint32_t *character) {
    if (text[0] == '\\' && text[1] == 'u') {
        size_t braced = text[2] == '{';
        size_t digits = 0;
        while (digits < 4 + braced && text[2 + braced + digits] && text[2 + braced + digits] != '}')
            digits++;
        *character = hexadecimal(text + 2 + braced, digits);
        if (*character != NONE && (braced ? text[3 + digits] == '}' : digits == 4))
            return 2 + digits + 2 * braced;
    }
    *character = (unsigned char)text[0];
    return text[0] == '"' ? 2 : 1;
}

static bool string_literal(Problem *problem, uint32_t form, Value *value) {
    String text = rp_form_text(problem->script, form);
    Numbers word = {0};
    for (size_t at = 1; at + 1 < text.length;) {
        if ((unsigned char)text.text[at] >= 0x80)
            return rp_form_fail(
                problem->script, form, RP_ERROR_UNSUPPORTED,
                "solvers differ on strings that are not ASCII; write \\u{...} instead");
        uint32_t character;
        at += read_character(text.text + at, &character);
        TRY(PUSH(problem->pool, word, character));
    }
    *value = rp_value(SORT_STRING, rp_constant_of_word(problem, SPAN_OF(word)));
    value->number = word.count;
    DISCARD(problem->pool, word);
    return value->node != NONE;
}

static bool indexed_character(Problem *problem, uint32_t form, Value *value) {
    const rp_script *script = problem->script;
    if (rp_form(script, form).count != 3 || rp_form(script, form + 2).symbol != SMT_CHAR)
        return rp_form_fail(script, form, RP_ERROR_UNSUPPORTED,
                            "this indexed constant is not supported");
    String code = rp_form_text(script, form + 3);
    bool is_hexadecimal = code.length > 2 && memcmp(code.text, "#x", 2) == 0;
    uint32_t character = is_hexadecimal ? hexadecimal(code.text + 2, code.length - 2) : NONE;
    if (character == NONE)
        return rp_form_fail(script, form + 3, RP_ERROR_SYNTAX,
                            "a character is written #x0 to #x2FFFF");
    *value = (Value){SORT_STRING, rp_constant_character(problem, character), NONE, NONE, NONE, 1};
    return true;
}

static bool is_given_by_named(const rp_script *script, uint32_t symbol) {
    for (uint32_t form = 1; form < script->forms.count; form++)
        if (rp_form(script, form).symbol == symbol &&
            rp_form(script, form - 1).length == strlen(":named") &&
            memcmp(rp_form_text(script, form - 1).text, ":named", strlen(":named")) == 0)
            return true;
    return false;
}

bool rp_literal(Problem *problem, uint32_t form, Value *value) {
    Tree *tree = &problem->tree;
    Form literal = rp_form(problem->script, form);
    if (literal.kind == FORM_STRING || literal.kind == FORM_LIST)
        return (literal.kind == FORM_STRING ? string_literal : indexed_character)(problem, form,
                                                                                  value);
    if (literal.kind == FORM_OTHER)
        return rp_form_fail(problem->script, form, RP_ERROR_UNSUPPORTED,
                            "%s is not a string, an integer or a truth value");
    if (literal.kind == FORM_NUMERAL)
        *value = (Value){SORT_INT, NONE, NONE, NONE, NONE, rp_form_number(problem->script, form)};
    else if (literal.symbol == SMT_TRUE || literal.symbol == SMT_FALSE)
        *value = rp_value(SORT_BOOL, rp_truth(problem, literal.symbol == SMT_TRUE));
    else if (literal.symbol == SMT_RE_NONE || literal.symbol == SMT_OLD_RE_NONE)
        *value = rp_value(SORT_REGLAN, rp_tree_node(tree, NODE_UNION, (Span){0}));
    else if (literal.symbol == SMT_RE_ALLCHAR)
        *value = rp_value(SORT_REGLAN, rp_tree_node(tree, NODE_ANY, (Span){0}));
    else if (literal.symbol == SMT_RE_ALL)
        *value = rp_value(SORT_REGLAN, rp_tree_anything(tree));
    else if (is_given_by_named(problem->script, literal.symbol))
        return rp_form_fail(problem->script, form, RP_ERROR_UNSUPPORTED,
                            "%s is defined by :named; use define-fun instead");
    else
        return rp_form_fail(problem->script, form, RP_ERROR_SYNTAX, "%s is not declared");
    return true;
}
