/* The S-expressions of a script: reading them, walking them and pointing at them in messages. */
#ifndef RP_SMT_FORMS_H
#define RP_SMT_FORMS_H

#include "smt/script.h"

/* Fills in the forms from the text. */
bool rp_read_forms(rp_script *script);

static inline Form rp_form(const rp_script *script, uint32_t form) {
    return script->forms.items[form];
}

static inline String rp_form_text(const rp_script *script, uint32_t form) {
    return (String){script->text.items + rp_form(script, form).offset,
                    rp_form(script, form).length};
}

/* The `index`th member of a list that has one. */
uint32_t rp_form_member(const rp_script *script, uint32_t list, uint32_t index);

/* The symbol that a list starts with, or NONE. */
static inline uint32_t rp_form_head(const rp_script *script, uint32_t form) {
    return rp_form(script, form).count > 0 ? rp_form(script, form + 1).symbol : NONE;
}

/* Very large numbers come out as INT64_MAX / 2. */
int64_t rp_form_number(const rp_script *script, uint32_t numeral);

/* Fails at a form. A `%s` in the message stands for the form, or for its head if it is a list. */
bool rp_form_fail(const rp_script *script, uint32_t form, rp_status kind, const char *message);
Place rp_form_place(const rp_script *script, uint32_t form);

#endif
