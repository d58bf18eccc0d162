/* The options that questions share. A row here reaches the command, its help and completions,
 * batch, the playground and rp_ask. */
#include "report/options.h"

static const Option common_options[FIRST_OWN_OPTION] = {
    [OPTION_PATTERN] = {'e', "pattern", "PATTERN", "an operand, even if it starts with a dash"},
    [OPTION_FILE] = {'f', "file", "FILE", "an automaton, rules or a list; - is standard input"},
    [OPTION_INPUT_FORMAT] = {0, "input-format", "NAME",
                             "list, rules, flex, yaml, csv, json, jff, mata or att"},
    [OPTION_SPLIT_COMMAS] = {0, "split-commas", NULL, "read the JFLAP label a,b as a or b"},
    [OPTION_BYTES] = {0, "bytes", NULL, "the alphabet is bytes, not Unicode characters"},
    [OPTION_ALPHABET] = {0, "alphabet", "CLASS", "the alphabet is this class, such as [a-z]"},
    [OPTION_PROOF] = {0, "proof", "FILE", "write a certificate of the answer"},
    [OPTION_VERIFY] = {0, "verify", NULL, "make and check a certificate before answering"},
    [OPTION_TIMEOUT] = {0, "timeout", "SECONDS", "give up after this long"},
    [OPTION_MAX_MEMORY] = {0, "max-memory", "SIZE", "give up beyond this much (default 2G)"},
    [OPTION_THREADS] = {'j', "threads", "COUNT", "threads, for the commands that can use them"},
    [OPTION_STRICT] = {0, "strict", NULL, "make a warning an error"},
    [OPTION_NO_WARNINGS] = {0, "no-warnings", NULL, "give none, and spend no time on finding them"},
};

/* ---- For the operands after them ---- */

/* The arguments of a function that applies such an option. */
typedef struct Change {
    Job *job;
    rp_syntax *syntax;
    String value;
    bool is_on;
} Change;

static bool set_dialect(Change change) {
    return rp_read_dialect(change.job, change.value.text, &change.syntax->dialect);
}

/* --search is on, and --full is off. */
static bool set_search(Change change) {
    change.syntax->search = change.is_on;
    change.syntax->full = !change.is_on;
    change.syntax->start = false;
    return true;
}

static bool set_start(Change change) {
    change.syntax->search = change.syntax->full = false;
    change.syntax->start = true;
    return true;
}

static bool set_ignore_case(Change change) {
    change.syntax->ignore_case = change.is_on;
    return true;
}

static bool set_flags(Change change) {
    change.syntax->flags = change.value.text;
    change.syntax->flags_length = change.value.length;
    return true;
}

static bool set_boolean(Change change) {
    change.syntax->boolean = change.is_on;
    return true;
}

static bool set_source(Change change) {
    change.syntax->source = change.is_on;
    return true;
}

static bool set_comments(Change change) {
    change.syntax->comments = change.is_on;
    return true;
}

static bool set_key(Change change) {
    change.syntax->key = change.value.text;
    change.syntax->key_length = change.value.length;
    return true;
}

static bool set_flags_key(Change change) {
    change.syntax->flags_key = change.value.text;
    change.syntax->flags_key_length = change.value.length;
    return true;
}

static const struct {
    Option option;
    bool (*apply)(Change change);
    bool is_on;
} syntax_options[] = {
    {{'d', "dialect", "NAME", "one of the dialects below (default pcre)"}, set_dialect, true},
    {{0, "search", NULL, "stand for the strings that contain a match"}, set_search, true},
    {{0, "start", NULL, "stand for the strings with a match at their start"}, set_start, true},
    {{0, "full", NULL, "stand for the strings matched in full, as is usual"}, set_search, false},
    {{'i', "ignore-case", NULL, "ignore case"}, set_ignore_case, true},
    {{0, "no-ignore-case", NULL, "heed it again"}, set_ignore_case, false},
    {{0, "flags", "LETTERS", "the dialect's own flags, such as ms"}, set_flags, true},
    {{'X', "boolean", NULL, "also read & as intersection and ~ as complement"}, set_boolean, true},
    {{0, "no-boolean", NULL, "read them as characters again"}, set_boolean, false},
    {{0, "source", NULL, "as in source code, such as /a\\/b/i or r'\\d'"}, set_source, true},
    {{0, "no-source", NULL, "as bare patterns again"}, set_source, false},
    {{0, "comments", NULL, "in a list, # starts a comment, and lines are trimmed"},
     set_comments,
     true},
    {{0, "no-comments", NULL, "every line is a pattern again"}, set_comments, false},
    {{0, "key", "NAME", "in YAML, JSON or CSV, the key or column of the patterns"}, set_key, true},
    {{0, "flags-key", "NAME", "the key beside it that holds their flags"}, set_flags_key, true},
};

bool rp_option_apply(Job *job, int number, String value, rp_syntax *syntax) {
    int row = number - FIRST_SYNTAX_OPTION;
    return syntax_options[row].apply((Change){job, syntax, value, syntax_options[row].is_on});
}

/* ---- Finding one ---- */

int rp_option_end(void) { return FIRST_SYNTAX_OPTION + (int)COUNT_OF(syntax_options); }

const Option *rp_option(const Question *question, int number) {
    if (number < FIRST_OWN_OPTION)
        return &common_options[number];
    if (number >= FIRST_SYNTAX_OPTION)
        return &syntax_options[number - FIRST_SYNTAX_OPTION].option;
    const Option *own = question ? &question->options[number - FIRST_OWN_OPTION] : NULL;
    return own && own->name ? own : NULL;
}

/* By the letter, unless that is 0. */
static int find_option(const Question *question, char letter, String name) {
    for (int i = 0; i < rp_option_end(); i++) {
        int number = (FIRST_OWN_OPTION + i) % rp_option_end();
        const Option *option = rp_option(question, number);
        if (option && (letter ? option->letter == letter
                              : strlen(option->name) == name.length &&
                                    memcmp(option->name, name.text, name.length) == 0))
            return number;
    }
    return NO_OPTION;
}

int rp_option_named(const Question *question, String name) {
    return find_option(question, 0, name);
}

int rp_option_lettered(const Question *question, char letter) {
    return find_option(question, letter, string_of(""));
}
