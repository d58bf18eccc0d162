/* What a field of AT&T text is, as far as that shows without the rest of the file. */
#include "format/att_fields.h"

#include "format/source.h"

#include <string.h>

static const struct {
    char byte;
    char escape[10];
} escapes[] = {{' ', "@_SPACE_@"}, {'\t', "@_TAB_@"}, {':', "@_COLON_@"}};

static size_t span_of(String field, const char *allowed) {
    size_t at = 0;
    while (at < field.length && field.text[at] && strchr(allowed, field.text[at]))
        at++;
    return at;
}

static String rest_of(String field, size_t at) {
    return (String){field.text + at, field.length - at};
}

static void add_field(Fields *fields, String field) {
    bool may_be_space = field.length > 0 && (fields->count == 2 || fields->count == 3) &&
                        fields->empty_after[fields->count - 1] == 0;
    field = may_be_space && span_of(field, " ") == field.length ? (String){field.text, 1}
                                                                : rp_string_trim(field);
    if (field.length > 0)
        fields->items[fields->count++] = field;
    else if (fields->count > 0 && fields->has_tabs)
        fields->empty_after[fields->count - 1]++;
}

Fields rp_att_split(String line) {
    Fields fields = {.has_tabs = memchr(line.text, '\t', line.length) != NULL};
    if (span_of(line, " \t") == line.length)
        return fields;
    char separator = fields.has_tabs ? '\t' : ' ';
    for (size_t at = 0; at <= line.length && fields.count <= MOST_ATT_FIELDS; at++) {
        String field = {line.text + at, 0};
        for (; at < line.length && line.text[at] != separator; at++)
            field.length++;
        add_field(&fields, field);
    }
    /* foma writes a tab as itself. */
    if (fields.count == 2 && line.length > 4 && rp_att_is_number(fields.items[1]) &&
        rp_string_is(rest_of(line, line.length - 4), "\t\t\t\t")) {
        fields.items[2] = fields.items[3] = rest_of(line, line.length - 1);
        fields.count = 4;
        fields.empty_after[1] = 0;
    }
    return fields;
}

bool rp_att_is_number(String field) { return span_of(field, "0123456789") == field.length; }

bool rp_att_is_infinite(String field) {
    return rp_string_is(field, "Infinity") || rp_string_is(field, "inf");
}

bool rp_att_is_weight(String field) {
    size_t lead = span_of(field, "+-.");
    return rp_att_is_infinite(field) ||
           (span_of(field, "0123456789+-.eE") == field.length && lead < field.length &&
            rp_att_is_number((String){field.text + lead, 1}));
}

bool rp_att_is_zero_weight(String field) { return span_of(field, "-0.") == field.length; }

bool rp_att_is_hfst_weight(String field) {
    size_t point = span_of(field, "-0123456789");
    return point + strlen(".000000") == field.length && field.text[point] == '.' &&
           rp_att_is_number(rest_of(field, point + 1));
}

/* Such as @U.CASE.ACC@, which foma and HFST obey instead of reading. */
static bool is_flag_diacritic(String field) {
    return field.length > 4 && field.text[0] == '@' && field.text[1] &&
           strchr("PNRDCUE", field.text[1]) && field.text[2] == '.' &&
           field.text[field.length - 1] == '@';
}

static bool is_likely_epsilon(String field) {
    char lower[sizeof "<epsilon>"];
    if (field.length < strlen("eps") || field.length >= sizeof lower)
        return false;
    for (size_t at = 0; at < field.length; at++) {
        char byte = field.text[at];
        lower[at] = (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
    }
    size_t brackets = lower[0] == '<' && lower[field.length - 1] == '>';
    String name = {lower + brackets, field.length - 2 * brackets};
    return rp_string_is(name, "eps") || rp_string_is(name, "epsilon");
}

AttSymbol rp_att_classify(String field) {
    static const struct {
        char name[20];
        AttSymbol kind;
    } special[] = {{"@0@", ATT_EPSILON},
                   {"@_EPSILON_SYMBOL_@", ATT_EPSILON},
                   {"<eps>", ATT_EPSILON},
                   {"<epsilon>", ATT_EPSILON},
                   {"ε", ATT_LETTER_EPSILON},
                   {"@_IDENTITY_SYMBOL_@", ATT_WILDCARD},
                   {"@_UNKNOWN_SYMBOL_@", ATT_UNSUPPORTED},
                   {"@_DEFAULT_SYMBOL_@", ATT_UNSUPPORTED}};
    if (field.length == 0)
        return ATT_EPSILON;
    if (rp_att_is_number(field))
        return field.length > 1 && field.text[0] == '0' ? ATT_PLAIN : ATT_NUMBER;
    for (size_t i = 0; field.length > 1 && i < COUNT_OF(special); i++)
        if (rp_string_is(field, special[i].name))
            return special[i].kind;
    return is_flag_diacritic(field)   ? ATT_UNSUPPORTED
           : is_likely_epsilon(field) ? ATT_LIKELY_EPSILON
                                      : ATT_PLAIN;
}

bool rp_att_unescape(Pool *pool, String field, Text *name) {
    name->count = 0;
    for (size_t at = 0, size; at < field.length; at += size) {
        char byte = field.text[at];
        size = 1;
        for (size_t i = 0; byte == '@' && i < COUNT_OF(escapes); i++)
            if (rp_string_starts(rest_of(field, at), escapes[i].escape)) {
                byte = escapes[i].byte;
                size = strlen(escapes[i].escape);
            }
        TRY(PUSH(pool, *name, byte));
    }
    return true;
}

/* All three programs take a colon as it is, and only HFST knows its escape. */
const char *rp_att_escape(char byte) {
    for (size_t i = 0; i < COUNT_OF(escapes); i++)
        if (escapes[i].byte == byte && byte != ':')
            return escapes[i].escape;
    return NULL;
}

/* An escape counts even without its last @, which the escape of a space after it would supply. */
static bool starts_with_escape(String text) {
    for (size_t i = 0; i < COUNT_OF(escapes); i++) {
        size_t length = strlen(escapes[i].escape) - 1;
        if (text.length >= length && memcmp(text.text, escapes[i].escape, length) == 0)
            return true;
    }
    return rp_string_starts(text, "@0@");
}

bool rp_att_is_reserved(String name) {
    for (size_t at = 0; at < name.length; at++)
        if (starts_with_escape(rest_of(name, at)))
            return true;
    AttSymbol kind = rp_att_classify(name);
    return kind == ATT_EPSILON || kind == ATT_WILDCARD || kind == ATT_UNSUPPORTED;
}
