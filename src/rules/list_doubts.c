/* Nearly any text is a valid list of patterns, so a file of another kind would be misread without a
 * word. A list gets one warning that it is something else, or one for each kind of stray line. */
#include "rules/list.h"

#include "syntax/dialect.h"
#include "syntax/source/pasted.h"

/* What a file is shows in its first lines. The rest of a word list is read at a few nanoseconds a
 * line, which looking at all of it would double. */
enum { LINES_THAT_TELL = 200, MOST_LINES = 5000 };

/* ---- Another kind of file ---- */

#define AS_KEYED "name the key of its patterns with --key"

static const struct {
    const char *start, *what, *advice;
} first_lines[] = {
    {"<?xml", "a JFLAP file", "try --input-format jff"},
    {"<structure", "a JFLAP file", "try --input-format jff"},
    {"@NFA", "a Mata automaton", "try --input-format mata"},
    {"0\t1\t", "AT&T text", "try --input-format att"},
    {"0\t0\t", "AT&T text", "try --input-format att"},
    {"state  to  on", "a transition table", "save the automaton as .json instead"},
    {"%{", "a flex file", "try --input-format flex"},
    {"%option ", "a flex file", "try --input-format flex"},
    {"%define ", "a .rules file", "try --input-format rules"},
    {"%skip ", "a .rules file", "try --input-format rules"},
    {"{\"", "JSON", "try --input-format json"},
    {"[{\"", "JSON", "try --input-format json, and " AS_KEYED},
    {"\"format\": \"reprove-automaton\"", "a JSON automaton", "try --input-format json"},
    {"%YAML", "YAML", AS_KEYED},
};

typedef struct Survey {
    size_t lines, first_line; /* that are neither empty nor comments */
    String first, second;
    size_t yaml, settings, pasted;
    bool has_yaml_structure, has_flex_divider, opens_block, closes_block, has_directive;
} Survey;

static bool ends_with(String text, const char *end) {
    return text.length >= strlen(end) &&
           rp_string_starts(rp_string_after(text, text.length - strlen(end)), end);
}

static size_t name_length(String text) {
    size_t at = 0;
    while (at < text.length &&
           (rp_is_letter(text.text[at]) || text.text[at] == '_' ||
            (at > 0 && (rp_is_digit(text.text[at]) || rp_is_one_of(text.text[at], "-.")))))
        at++;
    return at;
}

static void note_yaml(Survey *survey, String line) {
    String text = rp_string_trim(line);
    bool is_item = rp_strip_prefix(&text, "- ");
    String after = rp_string_after(text, name_length(text));
    bool has_name = after.length < text.length;
    bool is_heading = has_name && rp_string_is(after, ":");
    bool is_entry = has_name && rp_string_starts(after, ": ");
    survey->yaml += is_item || is_heading || is_entry || rp_string_is(text, "---");
    survey->has_yaml_structure |= is_item || (is_entry && line.text[0] == ' ');
}

static void note_configuration(Survey *survey, String text) {
    static const char directives[][16] = {"RewriteRule ", "RewriteCond ", "RedirectMatch ",
                                          "location ~",   "rewrite ^",    "SecRule "};
    String after = rp_string_after(text, name_length(text));
    survey->settings += after.length < text.length &&
                        (rp_string_starts(after, " = ") || rp_string_starts(after, "=\"") ||
                         rp_string_starts(after, "='"));
    survey->opens_block |= ends_with(text, " {") || rp_string_is(text, "{");
    survey->closes_block |= rp_string_is(text, "}") || rp_string_is(text, "};");
    survey->has_flex_divider |= rp_string_is(text, "%%");
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        survey->has_directive |= rp_string_starts(text, directives[i]);
}

static Survey survey_start(Source source) {
    Survey survey = {0};
    while (source.line < LINES_THAT_TELL && rp_source_next_line(&source)) {
        String text = rp_string_trim(source.last);
        if (text.length == 0 || text.text[0] == '#')
            continue;
        if (survey.lines == 0) {
            survey.first = text;
            survey.first_line = source.line;
        }
        if (survey.lines++ == 1)
            survey.second = text;
        survey.pasted += rp_how_pasted(text) == POSSIBLY_PASTED;
        note_yaml(&survey, source.last);
        note_configuration(&survey, text);
    }
    return survey;
}

/* Two or more names with one delimiter between them, which the next line has too. */
static bool has_csv_header(const Survey *survey) {
    char delimiter = 0;
    size_t letters = 0;
    for (size_t at = 0; at < survey->first.length; at++) {
        char byte = survey->first.text[at];
        if (rp_is_one_of(byte, ",;\t") && letters > 1 && (!delimiter || byte == delimiter)) {
            delimiter = byte;
            letters = 0;
        } else if (!rp_is_alnum(byte) && !rp_is_one_of(byte, "_- \"")) {
            return false;
        }
        letters += rp_is_letter(byte);
    }
    return delimiter && letters > 1 && survey->lines > 1 &&
           memchr(survey->second.text, delimiter, survey->second.length);
}

static bool looks_like(const Survey *survey, const char **what, const char **advice) {
    String first = rp_string_is(survey->first, "{") ? survey->second : survey->first;
    for (size_t i = 0; i < COUNT_OF(first_lines); i++) {
        *what = first_lines[i].what;
        *advice = first_lines[i].advice;
        if (rp_string_starts(first, first_lines[i].start))
            return true;
    }
    bool is_json = (rp_string_is(survey->first, "{") && rp_string_starts(first, "\"")) ||
                   (rp_string_is(first, "[") && survey->lines > 1) ||
                   (rp_string_starts(first, "[\"") && ends_with(first, "\"]") &&
                    survey->lines == 1 && first.length > 6);
    const struct {
        bool holds;
        const char *what, *advice;
    } kinds[] = {
        {survey->has_flex_divider, "a flex file", "try --input-format flex"},
        {is_json, "JSON", "try --input-format json"},
        {survey->has_yaml_structure && survey->yaml > 1 && 2 * survey->yaml >= survey->lines,
         "YAML", AS_KEYED ", or for a plain sequence use --input-format yaml"},
        {has_csv_header(survey), "CSV", "name the column of its patterns with --key"},
        {(survey->opens_block && survey->closes_block) || survey->has_directive ||
             (survey->settings > 1 && 2 * survey->settings >= survey->lines),
         "a configuration file", "copy its patterns into a file of their own, one a line"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        *what = kinds[i].what;
        *advice = kinds[i].advice;
        if (kinds[i].holds)
            return true;
    }
    return false;
}

/* ---- Stray lines ---- */

static bool has_only(String text, const char *signs, bool letters_too) {
    for (size_t at = 0; at < text.length; at++)
        if (!rp_is_one_of(text.text[at], signs) && !(letters_too && rp_is_alnum(text.text[at])))
            return false;
    return true;
}

static bool is_column_name(String text) {
    static const char names[][12] = {"pattern", "patterns", "regex", "regexes", "regexp",
                                     "rule",    "rules",    "route", "routes",  "expression"};
    char lowered[sizeof names[0]] = "";
    for (size_t at = 0; at < text.length && at + 1 < sizeof lowered; at++)
        lowered[at] = (char)(text.text[at] | 0x20);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (text.length == strlen(names[i]) && strcmp(lowered, names[i]) == 0)
            return true;
    return false;
}

static bool has_title(Source source, const Survey *survey) {
    String first = survey->first;
    if (survey->lines < 2)
        return false;
    if (is_column_name(first) ||
        (survey->second.length > 2 && has_only(survey->second, "-=", false)))
        return true;
    if (!rp_is_letter(first.text[0]) || !has_only(first, " ,:-_'", true))
        return false;
    while (source.line <= survey->first_line && rp_source_next_line(&source))
        continue;
    bool has_blank = memchr(first.text, ' ', first.length);
    bool is_sentence = first.text[0] <= 'Z' && has_blank &&
                       !memchr(survey->second.text, ' ', survey->second.length) &&
                       !has_only(survey->second, "-_'", true);
    return is_sentence || (source.last.length == 0 && (has_blank || first.text[0] <= 'Z')) ||
           (ends_with(first, ":") && first.text[0] <= 'Z' && !ends_with(survey->second, ":"));
}

/* The mark that seems to start a comment, or nothing. #[0-9a-f]+ is a pattern. */
static String find_comment(String line, bool is_spaced) {
    String text = rp_string_trim(line);
    if (rp_string_starts(text, "// "))
        return (String){text.text, 2};
    if (rp_string_starts(text, "#") && text.length > 1 &&
        (rp_is_one_of(text.text[1], " \t#-=") ||
         (rp_is_letter(text.text[1]) && has_only(text, "# ", true) &&
          (text.length > 9 || !has_only(text, "#0123456789abcdefABCDEF", false)))))
        return (String){text.text, 1};
    for (size_t at = 1; at + 1 < text.length && !is_spaced; at++)
        if (text.text[at] == '#' && rp_is_blank(text.text[at - 1]) &&
            (text.text[at + 1] == ' ' ||
             (rp_is_letter(text.text[at + 1]) && at > 1 &&
              (text.text[at - 1] == '\t' || rp_is_blank(text.text[at - 2])))))
            return (String){text.text + at, 1};
    return (String){0};
}

/* The blank at an end of the line, or nothing. */
static String find_stray_blank(String line) {
    static const char unseen[][4] = {"\u00A0", "\u200B", "\u3000", "\uFEFF"};
    if (rp_without_final_blanks(line).length < line.length)
        return rp_string_after(line, line.length - 1);
    if (rp_is_blank(line.text[0]))
        return (String){line.text, 1};
    for (size_t i = 0; i < COUNT_OF(unseen) && (line.text[0] | line.text[line.length - 1]) & 0x80;
         i++)
        if (rp_string_starts(line, unseen[i]) || ends_with(line, unseen[i]))
            return (String){line.text +
                                (ends_with(line, unseen[i]) ? line.length - strlen(unseen[i]) : 0),
                            strlen(unseen[i])};
    return (String){0};
}

static void doubt_lines(Source source, const rp_syntax *syntax) {
    bool is_spaced = syntax->flags_length > 0 && memchr(syntax->flags, 'x', syntax->flags_length);
    bool looks_for_comment = true;
    bool looks_for_blank = !is_spaced && !syntax->source;
    while (source.line < MOST_LINES && rp_source_next_line(&source)) {
        String line = rp_list_pattern(source.last, syntax);
        if (line.length == 0)
            continue;
        String comment = looks_for_comment ? find_comment(line, is_spaced) : (String){0};
        String blank = looks_for_blank && !comment.text ? find_stray_blank(line) : (String){0};
        if (comment.text)
            rp_warn_at(source.context, "comment", rp_source_place(&source, comment),
                       "this is read as part of a pattern; with --comments, # starts a comment");
        if (blank.text)
            rp_warn_at(
                source.context, "stray-blank", rp_source_place(&source, blank),
                "this blank is part of the pattern; %s, or put it in brackets if it is meant",
                blank.length == 1 ? "use --comments to drop blanks at the ends of lines"
                                  : "delete it");
        looks_for_comment &= !comment.text;
        looks_for_blank &= !blank.text;
    }
}

void rp_doubt_list(Source source, const rp_syntax *syntax) {
    if (!rp_wants_warnings(source.context))
        return;
    Survey survey = survey_start(source);
    Place first = rp_place_of(survey.first, survey.first_line);
    const char *what;
    const char *advice;
    if (looks_like(&survey, &what, &advice)) {
        rp_warn_at(source.context, "not-a-list", (Place){.line = survey.first_line},
                   "this looks like %s but is read as a list of patterns; %s", what, advice);
        return;
    }
    if (!syntax->source && survey.lines > 0 && survey.pasted == survey.lines)
        rp_warn_of_pasting(source.context, first);
    if (has_title(source, &survey))
        rp_warn_at(source.context, "title", (Place){.line = survey.first_line},
                   "this line looks like a title but is read as a pattern; delete it, or put # "
                   "before it and use --comments");
    doubt_lines(source, syntax);
}
