/* Responses, as an SMT solver prints them. */
#include "smt/response.h"

#include "smt/forms.h"

#include <stdio.h>
#include <string.h>

typedef struct Printer {
    const Problem *problem;
    const Numbers *words;
    Pool *pool;
    Text *text;
} Printer;

static bool put(const Printer *printer, const char *text) {
    return rp_text_append(printer->pool, printer->text, text, strlen(text));
}

static bool put_form(const Printer *printer, uint32_t form) {
    String text = rp_form_text(printer->problem->script, form);
    return rp_text_append(printer->pool, printer->text, text.text, text.length);
}

static bool put_string(const Printer *printer, Span word) {
    TRY(put(printer, "\""));
    for (uint32_t i = 0; i < word.count; i++) {
        uint32_t character = word.items[i];
        char spelt[16] = {(char)character, character == '"' ? '"' : '\0'};
        if (character < ' ' || character > '~' || character == '\\')
            snprintf(spelt, sizeof spelt, "\\u{%x}", (unsigned)character);
        TRY(put(printer, spelt));
    }
    return put(printer, "\"");
}

static bool has_value(const Declaration *declared) {
    return declared->is_variable && declared->parameters == NONE && declared->sort != SORT_OTHER;
}

/* A variable that no assertion mentions may have any value. */
static bool put_value(const Printer *printer, uint32_t variable) {
    const Declaration *declared = &printer->problem->declared.items[variable];
    switch (declared->sort) {
    case SORT_STRING:
        return put_string(printer, SPAN_OF(printer->words[variable]));
    case SORT_BOOL:
        return put(printer, printer->words[variable].count ? "true" : "false");
    case SORT_REGLAN:
        return declared->body == NONE ? put(printer, "re.none") : put_form(printer, declared->body);
    case SORT_INT:
    case SORT_OTHER:
        break;
    }
    return put(printer, "0");
}

static bool put_model(const Printer *printer) {
    static const char *const sorts[] = {" () Bool ", " () Int ", " () String ", " () RegLan "};
    TRY(put(printer, "(\n"));
    for (uint32_t i = 0; i < printer->problem->declared.count; i++) {
        const Declaration *declared = &printer->problem->declared.items[i];
        TRY(!has_value(declared) ||
            (put(printer, "  (define-fun ") && put_form(printer, declared->command + 2) &&
             put(printer, sorts[declared->sort]) && put_value(printer, i) && put(printer, ")\n")));
    }
    return put(printer, ")\n");
}

static bool put_values(const Printer *printer, uint32_t list) {
    const Problem *problem = printer->problem;
    uint32_t start = printer->text->count;
    TRY(put(printer, "("));
    for (uint32_t term = list + 1; term < rp_form(problem->script, list).next; term++) {
        uint32_t symbol = rp_form(problem->script, term).symbol;
        uint32_t variable = symbol == NONE ? NONE : problem->declared_as[symbol];
        if (variable == NONE || !has_value(&problem->declared.items[variable])) {
            printer->text->count = start;
            return put(printer, "(error \"get-value is supported only on declared constants\")\n");
        }
        TRY(put(printer, term == list + 1 ? "(" : " (") && put_form(printer, term) &&
            put(printer, " ") && put_value(printer, variable) && put(printer, ")"));
    }
    return put(printer, ")\n");
}

bool rp_problem_respond(const Problem *problem, Check check, const Numbers *words, Pool *pool,
                        Text *response) {
    const rp_script *script = problem->script;
    Printer printer = {problem, words, pool, response};
    TRY(put(&printer, words ? "sat\n" : "unsat\n"));
    for (uint32_t command = check.form; command < check.end;
         command = rp_form(script, command).next) {
        uint32_t head = rp_form_head(script, command);
        if (head != SMT_GET_MODEL && head != SMT_GET_VALUE)
            continue;
        TRY(!words                  ? put(&printer, "(error \"there is no model\")\n")
            : head == SMT_GET_MODEL ? put_model(&printer)
                                    : put_values(&printer, command + 2));
        TRY(rp_tick(pool->context, 16 * (uint64_t)problem->declared.count));
    }
    return true;
}
