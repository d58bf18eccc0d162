/* Reading S-expressions. An open list keeps its parent in `next`, so there is no stack. */
#include "smt/forms.h"

#include <string.h>

uint32_t rp_form_member(const rp_script *script, uint32_t list, uint32_t index) {
    uint32_t form = list + 1;
    for (; index > 0; index--)
        form = rp_form(script, form).next;
    return form;
}

int64_t rp_form_number(const rp_script *script, uint32_t numeral) {
    String digits = rp_form_text(script, numeral);
    int64_t number = 0;
    for (size_t i = 0; i < digits.length; i++)
        number = number < INT64_MAX / 40 ? 10 * number + (digits.text[i] - '0') : INT64_MAX / 2;
    return number;
}

Place rp_form_place(const rp_script *script, uint32_t form) {
    const char *text = script->text.items;
    Form at = rp_form(script, form);
    Place place = {.text = text, .line = 1, .length = at.length};
    for (uint32_t i = 0; i < at.offset; i++)
        if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n')) {
            place.line++;
            place.text = text + i + 1;
        }
    place.offset = (size_t)(text + at.offset - place.text);
    place.text_length = place.offset + strcspn(text + at.offset, "\r\n");
    return place;
}

bool rp_form_fail(const rp_script *script, uint32_t form, rp_status kind, const char *message) {
    enum { LONGEST_QUOTE = 60 };
    const char *hole = strstr(message, "%s");
    if (hole && rp_form(script, form).count > 0)
        form++;
    String quote = rp_form_text(script, form);
    size_t length = !hole ? 0 : quote.length < LONGEST_QUOTE ? quote.length : LONGEST_QUOTE;
    return rp_fail_at(script->handle.pool.context, kind, rp_form_place(script, form), "%.*s%.*s%s",
                      (int)(hole ? (size_t)(hole - message) : strlen(message)), message,
                      (int)length, quote.text, hole ? hole + 2 : "");
}

static bool ends_token(char byte) {
    return (unsigned char)byte <= ' ' || byte == '(' || byte == ')' || byte == '"' || byte == ';' ||
           byte == '|';
}

/* Reads the atom that the last form starts. The text ends in NUL. */
static bool read_atom(rp_script *script) {
    Form *form = &LAST(script->forms);
    const char *start = script->text.items + form->offset;
    const char *limit = script->text.items + script->text.count - 1;
    const char *end = start;
    if (*start == '"' || *start == '|') {
        /* In a string, two quotes stand for one. */
        do
            end = memchr(end + 1, *start, (size_t)(limit - end - 1));
        while (end && *++end == '"' && *start == '"');
        if (!end)
            return rp_form_fail(script, script->forms.count - 1, RP_ERROR_SYNTAX,
                                "this %s is not closed");
    } else {
        while (!ends_token(*end))
            end++;
        if (end == start)
            return rp_form_fail(script, script->forms.count - 1, RP_ERROR_SYNTAX,
                                "a control character cannot stand here");
    }
    form->length = (uint32_t)(end - start);
    bool is_digit = *start >= '0' && *start <= '9';
    form->kind = *start == '"'                                             ? FORM_STRING
                 : is_digit && strspn(start, "0123456789") == form->length ? FORM_NUMERAL
                 : is_digit || *start == '#' || *start == ':'              ? FORM_OTHER
                                                                           : FORM_SYMBOL;
    size_t bars = *start == '|';
    return form->kind != FORM_SYMBOL ||
           rp_names_add(&script->handle.pool, &script->symbols,
                        (String){start + bars, form->length - 2 * bars}, &form->symbol);
}

static bool add_keywords(rp_script *script) {
#define SMT_TEXT(name, text) text " "
    static const char keywords[] = SMT_OPERATORS(SMT_TEXT) SMT_KEYWORDS(SMT_TEXT);
    uint32_t id;
    for (const char *next = keywords; *next; next = strchr(next, ' ') + 1)
        TRY(rp_names_add(&script->handle.pool, &script->symbols, (String){next, strcspn(next, " ")},
                         &id));
    return true;
}

bool rp_read_forms(rp_script *script) {
    Pool *pool = &script->handle.pool;
    const char *text = script->text.items;
    uint32_t open = NONE;
    TRY(add_keywords(script));
    for (uint32_t at = 0; at + 1 < script->text.count;) {
        char byte = text[at];
        if (byte == ' ' || (byte >= '\t' && byte <= '\r')) {
            at++;
        } else if (byte == ';') {
            while (at + 1 < script->text.count && text[at] != '\n' && text[at] != '\r')
                at++;
        } else if (byte == ')' && open != NONE) {
            Form *list = &script->forms.items[open];
            open = list->next;
            list->next = script->forms.count;
            list->length = ++at - list->offset;
        } else {
            uint32_t form = script->forms.count;
            TRY(PUSH(pool, script->forms, (Form){FORM_LIST, NONE, 0, form + 1, at, 1}));
            if (byte == ')')
                return rp_form_fail(script, form, RP_ERROR_SYNTAX, "this ) closes nothing");
            if (open != NONE)
                script->forms.items[open].count++;
            if (byte == '(') {
                LAST(script->forms).next = open;
                open = form;
            } else {
                TRY(read_atom(script));
            }
            at += LAST(script->forms).length;
            TRY(rp_tick(pool->context, 8));
        }
    }
    return open == NONE || rp_form_fail(script, open, RP_ERROR_SYNTAX, "this ( is not closed");
}
