/* A target for each parser, and one that sets the engine against the checker. */
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Cuts the text at its first NUL, and gives what was before it. */
static size_t take_field(Trial *t, const char **field) {
    const char *end = memchr(t->text, '\0', t->length);
    size_t length = end ? (size_t)(end - t->text) : 0;
    *field = t->text;
    t->text += length + (end != NULL);
    t->length -= length + (end != NULL);
    return length;
}

/* A pattern, perhaps after flags and a NUL. */
static void pattern(Trial *t, int dialect) {
    rp_language *language;
    t->syntax.dialect = (rp_dialect)dialect;
    t->syntax.flags_length = take_field(t, &t->syntax.flags);
    if (succeeds(t, rp_parse(t->context, t->text, t->length, &t->syntax, &language)))
        (roll(t, 4) ? use_language : search_lines)(t, language);
}

static void file(Trial *t, int format) {
    rp_language *language;
    if (succeeds(t,
                 rp_read(t->context, t->text, t->length, (rp_format)format, &t->syntax, &language)))
        (format != RP_FORMAT_LIST || roll(t, 2) ? use_language : search_lines)(t, language);
}

static unsigned dialect_count(void) {
    unsigned count = 1;
    while (rp_dialect_name((rp_dialect)count))
        count++;
    return count;
}

static void rule_file(Trial *t, int format) {
    rp_rules *rules;
    if (format == RP_FORMAT_LIST && roll(t, 2))
        t->syntax.dialect = roll(t, 2) ? RP_DIALECT_LITERAL : (rp_dialect)roll(t, dialect_count());
    t->syntax.comments = t->length % 3 == 0;
    t->syntax.keep_malformed = t->length % 2 == 0;
    t->syntax.start = !t->syntax.search && t->length % 5 == 0;
    if (!succeeds(t, rp_rules_read(t->context, t->text, t->length, (rp_format)format, &t->syntax,
                                   &rules)))
        return;
    t->syntax.bytes = rp_rules_flags(rules) & RP_RULES_BYTES;
    if (roll(t, 3))
        use_rules(t, rules);
    else
        file(t, format);
}

/* Patterns under the key p, with flags under f. */
static void keyed_file(Trial *t, int format) {
    t->syntax.key = "p";
    t->syntax.key_length = roll(t, 8) > 0;
    t->syntax.flags_key = "f";
    t->syntax.flags_key_length = t->syntax.key_length && roll(t, 2);
    rule_file(t, format);
}

/* A literal of a programming language, after a byte that picks the dialect. */
static void source(Trial *t, int unused) {
    (void)unused;
    if (t->length == 0)
        return;
    int dialect = (int)((unsigned char)(*t->text++ - '0') % dialect_count());
    t->length--;
    t->syntax.source = true;
    pattern(t, dialect);
}

static void script(Trial *t, int unused) {
    (void)unused;
    rp_script *read;
    if (!succeeds(t, rp_script_read(t->context, t->text, t->length, &read)))
        return;
    t->proving.alphabet = NULL;
    t->proving.alphabet_length = 0;
    for (size_t i = 0; i < rp_script_checks(read) && i < 4; i++) {
        rp_solution *proved;
        rp_solution *plain;
        if (!succeeds(t, rp_script_solve(read, i, with_proof(t), &proved)))
            continue;
        certify(t, proved->satisfiable ? "no" : "yes");
        if (finishes(t, rp_script_solve(read, i, NULL, &plain)))
            PROMISE(plain->satisfiable == proved->satisfiable);
    }
}

static void certificate(Trial *t, int unused) {
    (void)unused;
    CheckReport report;
    t->certified += check(t->text, t->length, &report) == CHECK_VALID;
    PROMISE(report.text);
    for (const char *at = report.text; *at; at++)
        PROMISE(*at == '\n' || (*at >= ' ' && *at <= '~'));
    free(report.text);
}

static void family(Trial *t, int unused) {
    (void)unused;
    static const char named[] = "0 0 go\n0 1 stop\n1 1 a\n1\n";
    static const char *const patterns[] = {"a*b*", "(ab)*c?(..)*", "1{0,3}0{0,3}", ""};
    const char *chosen = patterns[roll(t, 4)];
    rp_language *language;
    rp_refutation *found;
    rp_answer *answer;
    rp_status status =
        *chosen ? rp_parse(t->context, chosen, strlen(chosen), &t->syntax, &language)
                : rp_read(t->context, named, strlen(named), RP_FORMAT_ATT, &t->syntax, &language);
    if (finishes(t, status) &&
        succeeds(t, rp_refute(t->context, language, t->text, t->length, &t->plain, &found)) &&
        succeeds(t, rp_match(t->context, language, found->witness->text, found->witness->length,
                             with_proof(t), &answer)))
        certify(t, found->witness_in == RP_LEFT ? "yes" : "no");
}

void spell(Trial *t, const char *const *shapes, size_t shape_count, Bytes *text) {
    size_t choice = 0;
    if (t->length > 0) {
        choice = (unsigned char)*t->text++ % shape_count;
        t->length--;
    }
    for (const char *at = shapes[choice]; *at; at++) {
        if (*at == '%')
            spell(t, shapes, shape_count, text);
        else
            append(text, at, 1);
    }
}

/* Two patterns with a common part, since unrelated ones are told apart at once. */
static void engine(Trial *t, int unused) {
    (void)unused;
    static const char *const shapes[] = {
        "a",         "b",          "c",      ".",      "[ab]",   "[^a]",     "(?:)",
        "[]",        "[^]*",       "\\n",    "é",      "\\w",    "^",        "$",
        "\\b",       "\\B",        "%%",     "%%",     "%%%",    "(?:%|%)",  "(?:%|%|%)",
        "(?:%&%)",   "(?:~(?:%))", "(?:%)*", "(?:%)+", "(?:%)?", "(?:%){2}", "(?:%){0,3}",
        "(?:%){2,}", "(?:%){3,5}", "(?=%)",  "(?!%)",  "(?<=%)", "(?<!%)"};
    static const char *const frames[] = {"0", "1", "0|1", "0&1", "01", "10", "(?:0)*", "(?:0|1)*"};
    Bytes parts[2] = {{0}, {0}};
    rp_language *sides[2] = {NULL, NULL};
    t->syntax.dialect = RP_DIALECT_JS;
    t->syntax.boolean = true;
    t->syntax.bytes = false;
    t->syntax.flags = "ms";
    t->syntax.flags_length = roll(t, 3);
    t->length = t->length < 64 ? t->length : 64;
    for (int i = 0; i < 2; i++)
        spell(t, shapes, sizeof shapes / sizeof *shapes, &parts[i]);
    for (int i = 0; i < 2; i++) {
        Bytes text = {0};
        for (const char *at = frames[roll(t, sizeof frames / sizeof *frames)]; *at; at++) {
            Bytes piece = *at == '0' || *at == '1' ? parts[*at - '0'] : (Bytes){(char *)at, 1};
            append(&text, piece.data, piece.length);
        }
        if (getenv("FUZZ_SHOW"))
            (void)fprintf(stderr, "%s\n", text.data);
        finishes(t, rp_parse(t->context, text.data, text.length, &t->syntax, &sides[i]));
        free(text.data);
    }
    free(parts[0].data);
    free(parts[1].data);
    if (sides[0] && sides[1]) {
        compare_languages(t, sides[0], sides[1]);
        use_language(t, sides[0]);
        search_lines(t, sides[1]);
    }
}

const Target targets[] = {
    {"pcre", pattern, RP_DIALECT_PCRE},
    {"literal", pattern, RP_DIALECT_LITERAL},
    {"math", pattern, RP_DIALECT_MATH},
    {"python", pattern, RP_DIALECT_PYTHON},
    {"js", pattern, RP_DIALECT_JS},
    {"re2", pattern, RP_DIALECT_RE2},
    {"ere", pattern, RP_DIALECT_ERE},
    {"ruby", pattern, RP_DIALECT_RUBY},
    {"oniguruma", pattern, RP_DIALECT_ONIGURUMA},
    {"javascript", pattern, RP_DIALECT_JAVASCRIPT},
    {"java", pattern, RP_DIALECT_JAVA},
    {"go", pattern, RP_DIALECT_GO},
    {"rust", pattern, RP_DIALECT_RUST},
    {"pcre@10.46", pattern, RP_DIALECT_PCRE_10_46},
    {"python@3.14", pattern, RP_DIALECT_PYTHON_3_14},
    {"express", pattern, RP_DIALECT_EXPRESS},
    {"starlette", pattern, RP_DIALECT_STARLETTE},
    {"django", pattern, RP_DIALECT_DJANGO},
    {"list", rule_file, RP_FORMAT_LIST},
    {"rules", rule_file, RP_FORMAT_RULES},
    {"flex", rule_file, RP_FORMAT_FLEX},
    {"yaml", keyed_file, RP_FORMAT_YAML},
    {"keyed-json", keyed_file, RP_FORMAT_JSON},
    {"csv", keyed_file, RP_FORMAT_CSV},
    {"source", source, 0},
    {"mata", file, RP_FORMAT_MATA},
    {"bits", file, RP_FORMAT_MATA},
    {"jflap", file, RP_FORMAT_JFLAP},
    {"att", file, RP_FORMAT_ATT},
    {"json", file, RP_FORMAT_JSON},
    {"smt", script, 0},
    {"certificate", certificate, 0},
    {"family", family, 0},
    {"engine", engine, 0},
    {"behaviour", compare_behaviour, 0},
    {NULL, NULL, 0},
};
