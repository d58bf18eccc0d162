/* flex specifications: the definitions, start conditions and options of the first section, and the
 * rules of the second. Where flex's manual and flex 2.6.4 differ, this follows the program. */
#include "rules/flex_code.h"
#include "rules/flex_pattern.h"
#include "syntax/definitions.h"

#include <string.h>

typedef struct FlexFile {
    RuleReader *reader;
    FlexCode code;
    FlexSyntax syntax;
    uint32_t first_sharing; /* the rules from here on wait for the action that they share */
    bool says_width;        /* by %option 7bit or 8bit */
    bool has_full_tables, has_classes;
} FlexFile;

/* flex reads its own keywords in either case. */
static bool accept_keyword(RuleReader *reader, const char *keyword) {
    size_t at = 0;
    for (; keyword[at]; at++) {
        int byte = at < reader->rest.length ? reader->rest.text[at] : 0;
        if ((rp_is_letter(byte) ? byte | 0x20 : byte) != keyword[at])
            return false;
    }
    rp_rules_take(reader, at);
    return true;
}

static void skip_option(RuleReader *reader) {
    for (int quotes = 0; quotes < 2 && reader->rest.length > 0 &&
                         (quotes == 1 || !rp_is_blank(reader->rest.text[0]));)
        quotes += rp_rules_take(reader, 1).text[0] == '"';
}

static void read_options(FlexFile *file) {
    RuleReader *reader = file->reader;
    FlexSyntax *syntax = &file->syntax;
    const struct {
        const char *name;
        bool *setting, value;
    } options[] = {{"caseless", &syntax->ignores_case, true},
                   {"case-insensitive", &syntax->ignores_case, true},
                   {"caseful", &syntax->ignores_case, false},
                   {"case-sensitive", &syntax->ignores_case, false},
                   {"7bit", &syntax->seven_bit, true},
                   {"8bit", &syntax->seven_bit, false},
                   {"lex-compat", &syntax->lex_compat, true},
                   {"posix-compat", &syntax->posix_compat, true},
                   {"ecs", &file->has_classes, true},
                   {"reject", &file->code.macro_rejects, true}};
    for (rp_rules_accept_blanks(reader); reader->rest.length > 0; rp_rules_accept_blanks(reader)) {
        bool negated = false;
        while (accept_keyword(reader, "no"))
            negated = !negated;
        file->says_width |=
            rp_string_starts(reader->rest, "7bit") || rp_string_starts(reader->rest, "8bit");
        /* flex takes these the same way with "no" before them. */
        if (accept_keyword(reader, "full") || accept_keyword(reader, "fast")) {
            file->has_full_tables = true;
            file->has_classes = false;
        }
        for (size_t i = 0; i < COUNT_OF(options); i++)
            if (accept_keyword(reader, options[i].name))
                *options[i].setting = options[i].value != negated;
        skip_option(reader);
    }
}

/* Such as %e 1019, from the days when tables had a fixed size. */
static bool accept_table_size(RuleReader *reader) {
    String name = rp_rules_take_identifier(reader);
    return name.length > 0 && strchr("aceknopr", name.text[0] | 0x20) &&
           rp_identifier_length((String){name.text + 1, name.length - 1}) == 0;
}

static bool read_directive(FlexFile *file) {
    RuleReader *reader = file->reader;
    if (rp_rules_accept(reader, "{"))
        return rp_flex_skip_block(&file->code, false, &(bool){false});
    if (accept_keyword(reader, "top")) {
        rp_rules_accept_blanks(reader);
        return rp_rules_accept(reader, "{") ? rp_flex_skip_top(&file->code)
                                            : rp_rules_expected(reader, "{");
    }
    if (accept_keyword(reader, "option")) {
        read_options(file);
        return true;
    }
    bool is_exclusive = accept_keyword(reader, "x");
    if (is_exclusive || accept_keyword(reader, "s")) {
        rp_rules_take_identifier(reader); /* as in %start */
        return rp_rules_read_declaration(reader, is_exclusive);
    }
    return accept_keyword(reader, "pointer") || accept_keyword(reader, "array") ||
           accept_table_size(reader) ||
           RULES_ERROR(reader, reader->source.last, "flex has no such directive");
}

static bool read_definition(FlexFile *file) {
    RuleReader *reader = file->reader;
    FlexSyntax *syntax = &file->syntax;
    String name = rp_rules_take_identifier(reader);
    if (name.length == 0)
        return rp_rules_expected(reader, "a definition, a directive or %%");
    rp_rules_accept_blanks(reader);
    String text = reader->rest;
    while (text.length > 0 && rp_is_blank(text.text[text.length - 1]))
        text.length--;
    if (text.length == 0)
        return RULES_ERROR(reader, name, "this name is given no pattern");
    FlexDefinition definition = {.text = rp_source_place(&reader->source, text)};
    definition.text.text_length = definition.text.offset + text.length;
    uint32_t id;
    TRY(rp_names_add(reader->scratch, &syntax->names, name, &id));
    return id == syntax->definitions.count
               ? PUSH(reader->scratch, syntax->definitions, definition)
               : RULES_ERROR(reader, name, "this name has been defined already");
}

static bool read_first_section(FlexFile *file) {
    RuleReader *reader = file->reader;
    while (rp_rules_next_line(reader)) {
        if (rp_rules_accept(reader, "%%"))
            return true;
        if (reader->rest.length == 0 || rp_is_blank(reader->rest.text[0]) ||
            reader->rest.text[0] == '#')
            rp_flex_skip_line(&file->code);
        else if (rp_rules_accept(reader, "/*"))
            TRY(rp_flex_skip_comment(&file->code));
        else
            TRY(rp_rules_accept(reader, "%") ? read_directive(file) : read_definition(file));
    }
    return rp_fail(reader->source.context, RP_ERROR_SYNTAX,
                   "there is no %%%% line, so this is not a flex file with rules");
}

/* Until the first line that is not indented, an indented line is code. Later it is a rule. */
static bool skip_prologue(FlexFile *file) {
    RuleReader *reader = file->reader;
    for (int64_t depth = 0; rp_rules_next_line(reader);) {
        if (rp_rules_accept(reader, "%{"))
            depth++;
        else if (rp_rules_accept(reader, "%}"))
            depth--;
        else if (depth <= 0 && reader->rest.length > 0 && !rp_is_blank(reader->rest.text[0]))
            return true;
        rp_flex_skip_line(&file->code);
    }
    return false;
}

static bool read_action(FlexFile *file) {
    RuleReader *reader = file->reader;
    bool rejects = false;
    rp_rules_accept_blanks(reader);
    if (rp_rules_accept(reader, "|"))
        return true;
    file->code.call = NULL;
    TRY(rp_rules_accept(reader, "%{") ? rp_flex_skip_block(&file->code, true, &rejects)
                                      : rp_flex_skip_action(&file->code, &rejects));
    for (; file->first_sharing < reader->rules->rules.count; file->first_sharing++) {
        reader->rules->rules.items[file->first_sharing].rejects = rejects;
        reader->rules->rules.items[file->first_sharing].action = file->code.call;
    }
    return true;
}

static bool give_next_line(void *user, Place *line) {
    RuleReader *reader = user;
    if (!rp_rules_next_line(reader))
        return false;
    *line = rp_source_place(&reader->source, reader->rest);
    return true;
}

/* Where the action of a malformed rule most likely starts: at the first blank after the fault. */
static size_t action_after_fault(const RuleReader *reader, String pattern, const rp_error *fault) {
    String line = reader->source.last;
    size_t at =
        fault->line == reader->source.line ? fault->offset : (size_t)(pattern.text - line.text);
    while (at < line.length && !rp_is_blank(line.text[at]))
        at++;
    return at;
}

static bool read_rule(FlexFile *file) {
    RuleReader *reader = file->reader;
    Rule rule = rp_rules_new_rule(reader);
    FlexPattern pattern = {rp_source_place(&reader->source, reader->rest), give_next_line,
                           .user = reader};
    String line = reader->rest;
    if (!rp_read_flex_pattern(rp_rules_new_pattern(reader), &file->syntax, &pattern)) {
        /* If the pattern went on in later lines, there is no telling where the next rule is. */
        TRY(reader->source.line == rule.line && rp_rules_keep_refused(reader, &rule));
        pattern.place.offset = action_after_fault(reader, line, rule.error);
    } else if (rp_rules_lower(reader, (Span){0})) {
        rule.root = reader->lowered.root;
        rule.head = pattern.head == NONE ? NONE : reader->lowered.nodes[pattern.head];
        rule.trail = pattern.trail == NONE ? NONE : reader->lowered.nodes[pattern.trail];
    } else {
        TRY(rp_rules_keep_refused(reader, &rule));
    }
    reader->rest = reader->source.last;
    rp_rules_take(reader, pattern.place.offset);
    rule.at_line_start = pattern.at_line_start;
    return rp_rules_add(reader, rule, (String){0}) && read_action(file);
}

static bool opens_scope(String rest) {
    return rp_string_starts(rest, "{") &&
           rp_identifier_length((String){rest.text + 1, rest.length - 1}) == 0;
}

static bool read_rule_line(FlexFile *file) {
    RuleReader *reader = file->reader;
    bool unused = false;
    bool is_indented = rp_rules_accept_blanks(reader);
    if (rp_rules_accept(reader, "%{"))
        return rp_flex_skip_block(&file->code, true, &unused);
    if (rp_string_starts(reader->rest, "/*"))
        return is_indented ? rp_flex_skip_action(&file->code, &unused)
                           : RULES_ERROR(reader, ((String){reader->rest.text, 2}),
                                         "among the rules, a comment must be indented");
    if (rp_string_starts(reader->rest, "}"))
        return rp_rules_close_scope(reader) && rp_flex_skip_action(&file->code, &unused);
    if (!rp_string_starts(reader->rest, "<<") && rp_rules_accept(reader, "<")) {
        TRY(rp_rules_read_prefix(reader));
        if (rp_rules_accept_blanks(reader) && reader->rest.length > 0) {
            if (!rp_string_starts(reader->rest, "/*"))
                rp_warn_at(reader->source.context, "flex-blank",
                           rp_source_place(&reader->source, reader->rest),
                           "after the blank flex takes this for code, and gives the start "
                           "conditions to the next rule");
            return rp_flex_skip_action(&file->code, &unused);
        }
    }
    if (reader->rest.length == 0)
        return true;
    if (opens_scope(reader->rest)) {
        rp_rules_take(reader, 1);
        return rp_rules_open_scope(reader) && rp_flex_skip_action(&file->code, &unused);
    }
    if (!accept_keyword(reader, "<<eof>>"))
        return read_rule(file);
    rp_rules_drop_prefix(reader);
    return read_action(file);
}

bool rp_read_flex_file(RuleReader *reader) {
    const rp_syntax *syntax = &reader->syntax;
    if (syntax->dialect != RP_DIALECT_PCRE || syntax->boolean || syntax->flags_length > 0 ||
        syntax->source)
        return rp_fail(
            reader->source.context, RP_ERROR_USAGE,
            "a flex file has its own syntax, so -d, -X, --flags and --source do not apply");
    FlexFile file = {reader, {.reader = reader}, .syntax.ignores_case = syntax->ignore_case};
    TRY(read_first_section(&file));
    /* Full tables are half the size over 7 bits, so flex prefers that unless it has classes. */
    if (!file.says_width)
        file.syntax.seven_bit = file.has_full_tables && !file.has_classes;
    for (bool has_line = skip_prologue(&file); has_line && !rp_string_starts(reader->rest, "%%");
         has_line = rp_rules_next_line(reader))
        TRY(read_rule_line(&file));
    for (uint32_t i = 0; i < reader->rules->rules.count; i++)
        reader->rules->rules.items[i].rejects |= file.code.macro_rejects;
    return true;
}
