/* reprove check. With a question after the certificate, that command runs instead, far enough to
 * state the question, and comes here through proofs.c. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>

static Exit print_verdict(Invocation *invocation, bool valid, const char *text) {
    size_t length = strlen(text);
    length -= length > 0 && text[length - 1] == '\n';
    if (invocation->json && !invocation->quiet) {
        fputs(valid ? "{\"answer\": true, \"claim\": " : "{\"answer\": false, \"reason\": ",
              invocation->out);
        print_json_string(invocation->out, text, length, false);
        fputs("}\n", invocation->out);
    } else if (!invocation->quiet) {
        print_coloured(invocation, invocation->out, valid ? GREEN : RED,
                       valid ? "valid" : "rejected");
        for (const char *line = text; line < text + length; line += strcspn(line, "\n") + 1)
            fprintf(invocation->out, "\n  %.*s", (int)strcspn(line, "\n"), line);
        fputc('\n', invocation->out);
    }
    return valid ? EXIT_YES : EXIT_NO;
}

/* `text` is `line N: REASON` and a line break, or NULL. */
static Exit refuse(Invocation *invocation, CheckVerdict verdict, char *text) {
    rp_error error = {verdict == CHECK_UNREADABLE ? RP_ERROR_SYNTAX : RP_ERROR_LIMIT,
                      "the system has no more memory to give", .offset = RP_NO_OFFSET};
    if (text) {
        text[strcspn(text, "\n")] = '\0';
        error.line = (size_t)strtoull(text + strlen("line "), &text, 10);
        error.message = text + strlen(": ");
    }
    invocation->reading = invocation->certificate_path;
    return report_error(invocation, &error);
}

Exit check_stored(Invocation *invocation, const Buffer *statement) {
    Buffer stored = {0};
    Exit status = read_file(invocation, invocation->certificate_path, &stored);
    if (status == GO_ON) {
        CheckReport report;
        CheckVerdict verdict = run_checker(invocation, &stored, statement, &report);
        if (report.text && (verdict == CHECK_VALID || verdict == CHECK_WRONG))
            status = print_verdict(invocation, verdict == CHECK_VALID, report.text);
        else
            status = refuse(invocation, verdict, report.text);
        free(report.text);
    }
    buffer_free(&stored);
    return status;
}

static Exit run(Invocation *invocation) { return check_stored(invocation, NULL); }

const Command check_command = {
    "check",
    "PROOF [COMMAND OPERAND...]",
    "Is the certificate valid and, if a question follows, about that question?",
    "  $ reprove subset 'ab' 'a.*' --proof ab.proof\n"
    "  included\n"
    "  $ reprove check -q ab.proof subset 'ab' 'a.*' && echo good\n"
    "  good\n",
    .run = run,
};
