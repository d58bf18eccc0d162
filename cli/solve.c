/* reprove solve. */
#include "cli.h"

#include <string.h>

static bool is_surrogate(uint32_t character) { return character >> 11 == 0x1B; }

static void print_json_value(FILE *out, const rp_variable *variable) {
    fputc('"', out);
    for (size_t i = 0; i < variable->length; i++) {
        unsigned character = is_surrogate(variable->value[i]) ? 0xFFFD : variable->value[i];
        if (character > 0xFFFF)
            fprintf(out, "\\u%04x\\u%04x", 0xD7C0 + (character >> 10),
                    0xDC00 + (character & 0x3FF));
        else if (character < ' ' || character > '~' || strchr("\"\\", (int)character))
            fprintf(out, "\\u%04x", character);
        else
            fputc((int)character, out);
    }
    fputc('"', out);
}

/* SMT-LIB's alphabet has the surrogates, which a reader of JSON would pair up or refuse. */
static void print_code_points(FILE *out, const rp_solution *solution) {
    const char *before = ", \"code_points\": {";
    for (size_t i = 0; i < solution->variable_count; i++) {
        const rp_variable *variable = solution->variables[i];
        bool has_surrogates = false;
        for (size_t at = 0; at < variable->length; at++)
            has_surrogates |= is_surrogate(variable->value[at]);
        if (!has_surrogates)
            continue;
        fputs(before, out);
        print_json_string(out, variable->name, strlen(variable->name), false);
        for (size_t at = 0; at < variable->length; at++)
            fprintf(out, "%s%u", at ? ", " : ": [", (unsigned)variable->value[at]);
        before = "], ";
    }
    fputs(before[0] == ']' ? "]}" : "", out);
}

static void print_json(FILE *out, const rp_solution *solution) {
    fprintf(out, "{\"answer\": \"%s\"", solution->satisfiable ? "sat" : "unsat");
    if (solution->satisfiable) {
        fputs(", \"model\": {", out);
        for (size_t i = 0; i < solution->variable_count; i++) {
            const rp_variable *variable = solution->variables[i];
            fputs(i ? ", " : "", out);
            print_json_string(out, variable->name, strlen(variable->name), false);
            fputs(": ", out);
            print_json_value(out, variable);
        }
        fputc('}', out);
        print_code_points(out, solution);
    }
    fputs("}\n", out);
}

/* Names in a model are the user's text. */
static void print_response(FILE *out, const rp_solution *solution) {
    const char *end = solution->response + solution->response_length;
    for (const char *line = solution->response, *stop; line < end; line = stop + 1) {
        stop = memchr(line, '\n', (size_t)(end - line));
        for (const char *part = line; part < stop;) {
            size_t length = 0;
            while (part + length < stop && part[length] != '\t' && part[length] != '\r')
                length++;
            print_visible(out, part, length);
            part += length;
            if (part < stop && *part++ == '\t')
                fputc('\t', out);
        }
        fputc('\n', out);
    }
}

static Exit solve_one(Invocation *invocation, const rp_script *script, size_t check) {
    rp_options options;
    rp_solution *solution;
    Exit status = begin_question(invocation, &options);
    if (status != GO_ON)
        return status;
    timed_context(invocation);
    rp_status asked = rp_script_solve(script, check, &options, &solution);
    bool prints_text = !invocation->json && !invocation->quiet;
    clear_progress(invocation);
    if (prints_text && (asked == RP_ERROR_UNSUPPORTED || asked == RP_ERROR_LIMIT)) {
        fputs("unknown\n", invocation->out);
        fflush(invocation->out);
    }
    if (asked == RP_OK)
        invocation->reading = NULL;
    /* The certificate's last question is whether the problem has no solution. */
    status = settle_question(invocation, asked, solution && solution->satisfiable ? "no" : "yes");
    if (status == GO_ON && solution && !invocation->quiet)
        (prints_text ? print_response : print_json)(invocation->out, solution);
    rp_solution_free(solution);
    return status == GO_ON ? EXIT_YES : status;
}

static Exit run(Invocation *invocation) {
    const char *path = invocation->extras[0].text;
    Buffer text = {0};
    rp_script *script = NULL;
    Exit status = read_file(invocation, path, &text);
    invocation->reading = status == GO_ON ? path : NULL;
    if (status == GO_ON &&
        rp_script_read(timed_context(invocation), text.data, text.length, &script) != RP_OK)
        status = library_failed(invocation);
    buffer_free(&text);
    if (status != GO_ON)
        return status;

    size_t checks = rp_script_checks(script);
    if (checks == 0)
        return complain(invocation, RP_ERROR_SYNTAX, "the script has no (check-sat)");
    if (checks > 1 &&
        (invocation->json || invocation->values[OPTION_PROOF] || invocation->certificate_path))
        return complain(
            invocation, RP_ERROR_UNSUPPORTED,
            "a JSON answer or a certificate is for one (check-sat), and the script has %zu",
            checks);
    status = EXIT_YES;
    bool is_late = false;
    for (size_t check = 0; check < checks; check++) {
        /* Each would run for a while before it looked at the clock, and there may be many. */
        if (is_late) {
            fputs(invocation->quiet ? "" : "unknown\n", invocation->out);
            continue;
        }
        invocation->reading = path;
        Exit outcome = solve_one(invocation, script, check);
        is_late = rp_last_error(invocation->context)->kind == RP_ERROR_LIMIT &&
                  is_out_of_time(invocation);
        status = status == EXIT_YES ? outcome : status;
        if (rp_last_error(invocation->context)->kind == RP_ERROR_SYNTAX)
            break;
    }
    return status;
}

const Command solve_command = {
    "solve",
    "FILE.smt2",
    "Solve SMT-LIB constraints on regular expressions.",
    "  $ echo '(declare-const x String) (assert (str.in_re x (re.+ (str.to_re \"ab\"))))\n"
    "  >   (assert (> (str.len x) 2)) (check-sat) (get-value (x))' | reprove solve -\n"
    "  sat\n"
    "  ((x \"abab\"))\n",
    .least_extras = 1,
    .most_extras = 1,
    .extras_are_files = true,
    .certifies = true,
    .run = run,
};
