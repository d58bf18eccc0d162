/* From the name of a property to its set. The tables say which names an engine knows; this says how
 * loosely it compares them, and which kind it tries first. */
#include "alphabet/unicode_tables.h"

#include "base/text.h"

UnicodeVersion rp_unicode_version(Engine engine) {
    switch (engine) {
    case IN_JAVA:
    case IN_RUBY:
        return UNICODE_13;
    case IN_PCRE:
    case IN_ONIGURUMA:
        return UNICODE_14;
    case IN_JS:
    case IN_RE2:
    case IN_GO:
        return UNICODE_15;
    case IN_PCRE_10_46:
    case IN_RUST:
        return UNICODE_16;
    case IN_JAVASCRIPT:
        break;
    }
    return UNICODE_17;
}

static int lower(int letter) { return rp_is_letter(letter) ? letter | 0x20 : letter; }

static bool is_separator(int letter) { return rp_is_one_of(letter, " -_"); }

/* Rust also ignores whatever is not ASCII. */
static bool is_loosely(Engine engine, String name, const char *official) {
    for (size_t at = 0;; at++, official++) {
        while (is_separator(*official))
            official++;
        while (at < name.length && (is_separator(name.text[at]) ||
                                    (engine == IN_RUST && (unsigned char)name.text[at] >= 0x80)))
            at++;
        if (at == name.length || !*official)
            return at == name.length && !*official;
        if (lower(name.text[at]) != lower(*official))
            return false;
    }
}

typedef enum Spelling { AS_IT_IS, WITHOUT_SPACES, AS_IDENTIFIER } Spelling;

static bool is_spelled(String name, const char *official, Spelling spelling) {
    size_t at = 0;
    for (; *official; official++) {
        int letter = spelling == AS_IDENTIFIER && is_separator(*official) ? '_' : lower(*official);
        if (spelling == WITHOUT_SPACES && letter == ' ')
            continue;
        if (at == name.length || lower(name.text[at++]) != letter)
            return false;
    }
    return at == name.length;
}

static bool is_named(Engine engine, PropertyKind kind, String name, const char *official) {
    if ((engine & (IN_JS | IN_JAVASCRIPT | IN_RE2)) ||
        (engine == IN_JAVA && kind == PROPERTY_CATEGORY))
        return rp_string_is(name, official);
    if (engine != IN_JAVA)
        return is_loosely(engine, name, official);
    return is_spelled(name, official, AS_IT_IS) ||
           (kind == PROPERTY_BLOCK && (is_spelled(name, official, WITHOUT_SPACES) ||
                                       is_spelled(name, official, AS_IDENTIFIER)));
}

uint32_t rp_unicode_find(Engine engine, PropertyKind kind, String name) {
    for (uint32_t i = 0; i < rp_unicode_property_count; i++) {
        const Property *property = &rp_unicode_properties[i];
        if (property->kind == kind && (property->engines & engine) &&
            is_named(engine, kind, name, rp_unicode_names + property->name))
            return property->set;
    }
    return NONE;
}

/* The set found so far, or else the one of this kind. */
static uint32_t or_find(uint32_t set, Engine engine, PropertyKind kind, String name) {
    return set != NONE ? set : rp_unicode_find(engine, kind, name);
}

static uint32_t find_bare(Engine engine, String name) {
    uint32_t set = rp_unicode_find(engine, PROPERTY_CATEGORY, name);
    set = or_find(set, engine, PROPERTY_BINARY, name);
    set = or_find(set, engine, PROPERTY_SCRIPT, name);
    return or_find(set, engine, PROPERTY_POSIX, name);
}

/* Cuts the text at the first such character, and is false if there is none. */
static bool split(String text, char separator, String *key, String *value) {
    const char *found = text.length > 0 ? memchr(text.text, separator, text.length) : NULL;
    if (!found)
        return false;
    *key = (String){text.text, (size_t)(found - text.text)};
    *value = rp_string_after(text, key->length + 1);
    return true;
}

/* Drops a prefix of lower-case letters, however loosely it is written. */
static bool strip_loosely(String *text, const char *prefix) {
    size_t at = 0;
    for (; *prefix && at < text->length; at++)
        if (!is_separator(text->text[at]) && lower(text->text[at]) != *prefix++)
            return false;
    if (!*prefix)
        *text = rp_string_after(*text, at);
    return !*prefix;
}

static uint32_t onig_property(Engine engine, String name) {
    uint32_t set = find_bare(engine, name);
    if (set != NONE)
        return set;
    if (strip_loosely(&name, "in"))
        return rp_unicode_find(engine, PROPERTY_BLOCK, name);
    if (strip_loosely(&name, "age="))
        return rp_unicode_find(engine, PROPERTY_AGE, name);
    if (strip_loosely(&name, "graphemeclusterbreak="))
        return rp_unicode_find(engine, PROPERTY_GRAPHEME_BREAK, name);
    return NONE;
}

/* Rust lets any name begin with "is", but for it "isc" is ISO_Comment and not the category C. */
static String without_is(String name) {
    bool has_is = name.length >= 2 && lower(name.text[0]) == 'i' && lower(name.text[1]) == 's';
    return has_is && !is_loosely(IN_RUST, name, "isc") ? rp_string_after(name, 2) : name;
}

static bool is_rust_key(String key, const char *abbreviated, const char *in_full) {
    return is_loosely(IN_RUST, key, abbreviated) || is_loosely(IN_RUST, key, in_full);
}

static uint32_t rust_value(String key, String value) {
    static const struct {
        char abbreviated[4], in_full[24];
        PropertyKind kind;
    } keys[] = {{"gc", "General_Category", PROPERTY_CATEGORY},
                {"sc", "Script", PROPERTY_SCRIPT},
                {"age", "Age", PROPERTY_AGE},
                {"gcb", "Grapheme_Cluster_Break", PROPERTY_GRAPHEME_BREAK},
                {"wb", "Word_Break", PROPERTY_WORD_BREAK},
                {"sb", "Sentence_Break", PROPERTY_SENTENCE_BREAK}};
    if (is_rust_key(key, "scx", "Script_Extensions")) {
        uint32_t script = rp_unicode_find(IN_RUST, PROPERTY_SCRIPT, value);
        return script == NONE ? NONE : script + 1;
    }
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++)
        if (is_rust_key(key, keys[i].abbreviated, keys[i].in_full))
            return rp_unicode_find(IN_RUST, keys[i].kind, value);
    return NONE;
}

uint32_t rp_unicode_property(Engine engine, String written) {
    if (engine == IN_RUBY || engine == IN_ONIGURUMA)
        return onig_property(engine, written);
    if (engine != IN_RUST)
        return find_bare(engine, written);
    String key, value;
    if (split(written, ':', &key, &value) || split(written, '=', &key, &value))
        return rust_value(without_is(key), without_is(value));
    return find_bare(engine, without_is(written));
}

static uint32_t java_block(String name) {
    return or_find(rp_unicode_find(IN_JAVA, PROPERTY_BLOCK, name), IN_JAVA, PROPERTY_OLD_BLOCK,
                   name);
}

static uint32_t java_class(uint32_t set, bool ignore_case) {
    return set == NONE ? NONE : set + ignore_case;
}

static uint32_t java_value(String key, String value, bool ignore_case) {
    if (is_spelled(key, "sc", AS_IT_IS) || is_spelled(key, "script", AS_IT_IS))
        return rp_unicode_find(IN_JAVA, PROPERTY_SCRIPT, value);
    if (is_spelled(key, "blk", AS_IT_IS) || is_spelled(key, "block", AS_IT_IS))
        return java_block(value);
    if (is_spelled(key, "gc", AS_IT_IS) || is_spelled(key, "general_category", AS_IT_IS))
        return java_class(rp_unicode_find(IN_JAVA, PROPERTY_CATEGORY, value), ignore_case);
    return NONE;
}

uint32_t rp_unicode_java_property(String written, bool unicode_classes, bool ignore_case) {
    String key, value;
    if (split(written, '=', &key, &value))
        return java_value(key, value, ignore_case);
    if (rp_strip_prefix(&written, "In"))
        return java_block(written);
    bool has_is = rp_strip_prefix(&written, "Is");
    uint32_t set = has_is ? rp_unicode_find(IN_JAVA, PROPERTY_BINARY, written) : NONE;
    if (has_is || unicode_classes)
        set = or_find(set, IN_JAVA, PROPERTY_POSIX, written);
    set = java_class(or_find(set, IN_JAVA, PROPERTY_CATEGORY, written), ignore_case);
    return has_is ? or_find(set, IN_JAVA, PROPERTY_SCRIPT, written) : set;
}
