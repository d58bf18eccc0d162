/* The one list of dialects. CONTRIBUTING.md says how to add to it. */
#include "syntax/dialects/table.h"

#include "base/text.h"

#include <stdio.h>

extern const Dialect rp_pcre_dialect, rp_literal_dialect, rp_math_dialect, rp_python_dialect,
    rp_js_dialect, rp_re2_dialect, rp_ere_dialect, rp_pcre_10_46_dialect, rp_python_3_14_dialect,
    rp_ruby_dialect, rp_oniguruma_dialect, rp_javascript_dialect, rp_java_dialect, rp_go_dialect,
    rp_rust_dialect, rp_express_dialect, rp_starlette_dialect, rp_django_dialect;

static const Dialect *const dialects[] = {
    [RP_DIALECT_PCRE] = &rp_pcre_dialect,
    [RP_DIALECT_LITERAL] = &rp_literal_dialect,
    [RP_DIALECT_MATH] = &rp_math_dialect,
    [RP_DIALECT_PYTHON] = &rp_python_dialect,
    [RP_DIALECT_JS] = &rp_js_dialect,
    [RP_DIALECT_RE2] = &rp_re2_dialect,
    [RP_DIALECT_ERE] = &rp_ere_dialect,
    [RP_DIALECT_PCRE_10_46] = &rp_pcre_10_46_dialect,
    [RP_DIALECT_PYTHON_3_14] = &rp_python_3_14_dialect,
    [RP_DIALECT_RUBY] = &rp_ruby_dialect,
    [RP_DIALECT_ONIGURUMA] = &rp_oniguruma_dialect,
    [RP_DIALECT_JAVASCRIPT] = &rp_javascript_dialect,
    [RP_DIALECT_JAVA] = &rp_java_dialect,
    [RP_DIALECT_GO] = &rp_go_dialect,
    [RP_DIALECT_RUST] = &rp_rust_dialect,
    [RP_DIALECT_EXPRESS] = &rp_express_dialect,
    [RP_DIALECT_STARLETTE] = &rp_starlette_dialect,
    [RP_DIALECT_DJANGO] = &rp_django_dialect,
};

/* Names that people try, and that are not quite a dialect of ours. */
static const struct {
    const char *names, *note;
    bool is_read_as_pcre; /* otherwise it is refused */
} near_names[] = {
    {"perl ", "perl is read as pcre, which differs from Perl in places, such as \\w beyond ASCII",
     true},
    {"php preg ",
     "php is read as pcre; use --source for a pattern with its delimiters, and --bytes for one "
     "without the flag u",
     true},
    {"dotnet .net csharp c# ",
     ".NET's patterns are not supported; pcre is nearest, but lacks its class subtraction, "
     "balancing groups and Unicode \\w",
     false},
    {"xsd xpath ",
     "XML Schema's patterns are not supported; pcre is nearest, but lacks class subtraction, and "
     "takes ^ and $ for anchors",
     false},
};

const Dialect *rp_dialect_numbered(rp_dialect number) {
    return (unsigned)number < COUNT_OF(dialects) ? dialects[number] : NULL;
}

static void list_names(char *list, size_t size) {
    for (size_t i = 0, at = 0; i < COUNT_OF(dialects) && at < size; i++) {
        const char *before = i + 1 == COUNT_OF(dialects) ? " and " : ", ";
        at += (size_t)snprintf(list + at, size - at, "%s%s", i ? before : "", dialects[i]->name);
    }
}

static bool is_named(const Dialect *dialect, String name) {
    return rp_string_is(name, dialect->name) ||
           (dialect->aliases && rp_string_is_among(name, dialect->aliases));
}

/* The dialect whose name comes before the @ in `name`, or NULL. */
static const Dialect *without_version(String name) {
    const char *at = name.length ? memchr(name.text, '@', name.length) : NULL;
    for (size_t i = 0; at && i < COUNT_OF(dialects); i++)
        if (is_named(dialects[i], (String){name.text, (size_t)(at - name.text)}))
            return dialects[i];
    return NULL;
}

static void list_versions(const Dialect *bare, char *list, size_t size) {
    size_t at = (size_t)snprintf(list, size, "%s follows %s", bare->name, bare->engine);
    for (size_t i = 0; i < COUNT_OF(dialects) && at < size; i++)
        if (without_version(rp_string_of(dialects[i]->name)) == bare)
            at += (size_t)snprintf(list + at, size - at, ", and there is %s", dialects[i]->name);
}

bool rp_find_dialect(rp_context *context, rp_status kind, Place place, rp_dialect *number) {
    String name = rp_place_text(place);
    for (unsigned i = 0; i < COUNT_OF(dialects); i++) {
        if (is_named(dialects[i], name)) {
            *number = (rp_dialect)i;
            return true;
        }
    }
    place = place.line ? place : (Place){0};
    for (size_t i = 0; i < COUNT_OF(near_names); i++) {
        if (!rp_string_is_among(name, near_names[i].names))
            continue;
        if (!near_names[i].is_read_as_pcre)
            return rp_fail_at(context, RP_ERROR_UNSUPPORTED, place, "%s", near_names[i].note);
        rp_warn_at(context, "near-dialect", place, "%s; write pcre to say so", near_names[i].note);
        *number = RP_DIALECT_PCRE;
        return true;
    }
    char list[sizeof context->report.message];
    const Dialect *bare = without_version(name);
    if (bare) {
        list_versions(bare, list, sizeof list);
        return rp_fail_at(context, kind, place, "unknown version '%.*s'; %s", rp_shown_length(name),
                          name.text, list);
    }
    list_names(list, sizeof list);
    return rp_fail_at(context, kind, place, "unknown dialect '%.*s'; the dialects are %s",
                      rp_shown_length(name), name.text, list);
}
