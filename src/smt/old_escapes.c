/* Before SMT-LIB 2.6 had a theory of strings, Z3 and CVC4 read C's escapes, such as \x00 and \n.
 * Today's solvers read them as plain characters, and so does reprove, but it says so. */
#include "smt/old_escapes.h"

#include "smt/forms.h"

#include <stdlib.h>
#include <string.h>

/* The length of the number of up to `most` digits that the text starts with. */
static size_t read_number(const char *text, size_t most, int base, unsigned *number) {
    char digits[4] = {0};
    size_t length = 0;
    for (; length < most && text[length] &&
           strchr(base == 8 ? "01234567" : "0123456789abcdefABCDEF", text[length]);
         length++)
        digits[length] = text[length];
    *number = (unsigned)strtoul(digits, NULL, base);
    return length;
}

/* The length of the old escape that the text starts with, or 0. */
static size_t read_old_escape(const char *text, unsigned *character) {
    static const char letters[] = "abefnrtv\\";
    static const char meanings[] = "\a\b\033\f\n\r\t\v\\";
    if (text[0] != '\\' || text[1] == '\0')
        return 0;
    const char *letter = strchr(letters, text[1]);
    if (letter) {
        *character = (unsigned char)meanings[letter - letters];
        return 2;
    }
    size_t prefix = text[1] == 'x' ? 2 : 1;
    size_t digits = text[1] == 'x' ? read_number(text + 2, 2, 16, character)
                                   : read_number(text + 1, 3, 8, character);
    return digits ? prefix + digits : 0;
}

/* True if it warned. */
static bool warn_of_string(const rp_script *script, uint32_t form) {
    String text = rp_form_text(script, form);
    for (size_t at = 0; at < text.length; at++) {
        unsigned character;
        size_t length = read_old_escape(text.text + at, &character);
        if (length == 0)
            continue;
        rp_warn_at(script->handle.pool.context, "smt-old-escape", rp_form_place(script, form),
                   "%.*s is read as %zu characters, as in SMT-LIB 2.6; write \\u{%x} for the "
                   "escape of older solvers, or \\u{5c} for a backslash",
                   (int)length, text.text + at, length, character);
        return true;
    }
    return false;
}

void rp_warn_of_old_escapes(const rp_script *script) {
    if (!rp_wants_warnings(script->handle.pool.context))
        return;
    for (uint32_t form = 0; form < script->forms.count;) {
        if (rp_form(script, form).kind == FORM_STRING && warn_of_string(script, form))
            return;
        uint32_t head = rp_form_head(script, form);
        bool is_ignored = head == SMT_SET_INFO || head == SMT_SET_OPTION || head == SMT_ECHO;
        form = is_ignored ? rp_form(script, form).next : form + 1;
    }
}
