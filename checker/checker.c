/* A certificate from its first line to its last, and the report.
 *
 * Read the checker beside docs/certificate-format.md, whose sections its files follow:
 *   Text, Alphabet, Terms     reader.c, definitions.c, automata.c
 *   Questions and answers     questions.c, answers.c, tokens.c
 *   Stepping                  terms.c, step.c
 *   Proofs                    sets.c, claims.c, rows.c, order.c
 * The rest is memory (support.c), wording (print.c) and the command line (main.c). */
#include "state.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool prepare(Checker *c) {
    /* Spans index into these, so they must exist even when they stay empty. */
    TRY(RESERVE(c, c->parts, 1) && RESERVE(c, c->edges, 1) && RESERVE(c, c->members, 1) &&
        RESERVE(c, c->stated, 1));
    for (int side = 0; side < 2; side++)
        c->successors[side] = allocate_zeroed(c, c->letters, sizeof(Numbers));
    TRY(add_node(c, (Node){.kind = K_NOTHING}));
    TRY(add_node(c, (Node){.kind = K_EMPTY_WORD, .accepts = true}));
    TRY(make_not(c, NOTHING) == ALL);
    for (Term term = NOTHING; term <= ALL; term++)
        TRY(PUSH(c, c->definitions, (Definition){.term = term}));
    return true;
}

static bool check_text(Checker *c) {
    const CheckRequest *request = c->request;
    TRY(open_text(c, request->certificate, request->length));
    EXPECT(c, take_line(c, "reprove-certificate"), "this is not a reprove certificate");
    EXPECT(c, take_field(c, "1"), "only version 1 of the format is known");
    EXPECT(c, !has_field(c), "the line goes on; lines must end in LF or CRLF");
    TRY(read_alphabet(c) && prepare(c) && read_term_lines(c) && read_questions(c));
    REQUIRE(c, !request->statement || was_read(c, request->statement, request->statement_length),
            "the certificate is about another question");
    print_alphabet(c);
    for (uint32_t i = 0; i < c->questions.count; i++) {
        if (c->questions.count > 1)
            print_number(c, "question ", i, ":\n");
        TRY(check_answer(c, &c->questions.items[i]));
    }
    EXPECT(c, take_proof_line(c, "end"), "expected `end`");
    TRY(start_line(c));
    EXPECT(c, !has_field(c), "there is text after `end`");
    return PUSH(c, c->output, '\0');
}

static char *explain_failure(const Checker *c) {
    char text[256], letter[32] = "";
    size_t line = 1;
    for (size_t at = 0; at < c->failed_line; at++)
        line += c->text[at] == '\n';
    if (c->failed_letter != NONE && c->verdict != CHECK_LIMIT)
        snprintf(letter, sizeof letter, " (on letter %" PRIu32 ")", c->failed_letter);
    snprintf(text, sizeof text, "line %zu: %s%s\n", line, c->reason, letter);
    return strdup(text);
}

CheckVerdict check_certificate(const CheckRequest *request, CheckReport *report) {
    Checker c = {.memory_left = request->max_memory ? request->max_memory : CHECK_DEFAULT_MEMORY,
                 .letter_checked = NONE,
                 .request = request};
    *report = (CheckReport){0};
    set_timeout(&c, request->timeout);
    /* Valid takes both: that the check ran to its end, and that no failure was recorded. */
    if (!check_text(&c))
        fail(&c, CHECK_LIMIT, "the check stopped early");
    if (c.verdict == CHECK_VALID) {
        report->text = strdup(c.output.items);
        snprintf(report->answer, sizeof report->answer, "%s", c.answer);
    } else {
        report->text = explain_failure(&c);
    }
    release_all(&c);
    return c.verdict;
}
