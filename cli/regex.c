/* reprove regex. */
#include "explain.h"

enum { TO_DIALECT, VIA };

static const Choice methods[] = {{"elimination", false}, {"kleene", true}, {NULL, 0}};

static bool has_controls(const Buffer *pattern) {
    for (size_t at = 0; at < pattern->length; at++)
        if ((unsigned char)pattern->data[at] < ' ')
            return true;
    return false;
}

static void print_pattern(Invocation *invocation, const Buffer *pattern) {
    FILE *out = invocation->out;
    if (invocation->json) {
        fputs("{\"pattern\": ", out);
        print_json_string(out, pattern->data, pattern->length, invocation->bytes);
        fputc('}', out);
    } else if (pattern->length > 0) {
        bool is_escaped = is_capable_terminal(out);
        if (has_controls(pattern))
            warn_about(invocation, NULL, 0,
                       "this dialect has no escapes, so the pattern holds control characters; "
                       "--alphabet '[ -~]' leaves them out");
        if (is_escaped)
            print_visible(out, pattern->data, pattern->length);
        else
            fwrite(pattern->data, 1, pattern->length, out);
    }
    fputc('\n', out);
}

static Exit run(Invocation *invocation) {
    int dialect = RP_DIALECT_PCRE;
    int kleene = false;
    rp_language *language;
    rp_options options;
    Exit status =
        choose(invocation, "dialect", own_option(invocation, TO_DIALECT), dialects, &dialect);
    if (status != GO_ON ||
        (status = choose(invocation, "route", own_option(invocation, VIA), methods, &kleene)) !=
            GO_ON ||
        (status = load_question(invocation, &language, &options)) != GO_ON)
        return status;

    rp_regex_options how = RP_REGEX_OPTIONS_INIT;
    how.dialect = (rp_dialect)dialect;
    how.kleene = kleene;
    Buffer pattern = {0};
    rp_status asked = rp_regex(timed_context(invocation), language, &how, &options,
                               &(rp_writer){write_to_buffer, &pattern});
    status = settle_question(invocation, asked, "term");
    if (status == GO_ON && !invocation->quiet)
        print_pattern(invocation, &pattern);
    buffer_free(&pattern);
    return status == GO_ON ? EXIT_YES : status;
}

const Command regex_command = {
    "regex",
    "A",
    "Write a pattern for A without &, ~ or look-around.",
    "  $ reprove regex '(?!0\\d)\\d+'\n"
    "  0|[1-9]\\d*\n",
    .operands = 1,
    .certifies = true,
    .options =
        {
            [TO_DIALECT] = {0, "to-dialect", "NAME", "the dialect to write (default: pcre)"},
            [VIA] = {0, "via", "ROUTE", "elimination (default) or kleene"},
        },
    .run = run,
};
