/* The `question` and `mode` lines of the statement. */
#include "state.h"

static bool read_stated(Checker *c, Span *span) {
    span->start = c->stated.count;
    TRY(read_numbers(c, &c->stated));
    span->count = c->stated.count - span->start;
    return true;
}

static bool read_modes(Checker *c, Span *modes) {
    uint32_t highest = 0;
    size_t line_of_highest = 0;
    for (modes->start = c->modes.count; take_line(c, "mode"); modes->count++) {
        Mode mode;
        TRY(read_number(c, &mode.question) && read_stated(c, &mode.next));
        EXPECT(c, mode.question < c->questions.count, "there is no such question yet");
        Question lex = c->questions.items[mode.question];
        EXPECT(c, lex.kind == Q_LEX, "a mode needs a `lex` question");
        EXPECT(c, mode.next.count == lex.operands.count, "a mode needs one NEXT for each rule");
        for (uint32_t i = 0; i < mode.next.count; i++) {
            if (c->stated.items[mode.next.start + i] > highest) {
                highest = c->stated.items[mode.next.start + i];
                line_of_highest = c->line;
            }
        }
        TRY(PUSH(c, c->modes, mode));
    }
    EXPECT(c, modes->count > 0, "expected `mode`");
    size_t line = c->line;
    c->line = line_of_highest;
    EXPECT(c, highest < modes->count, "there is no such mode");
    c->line = line;
    return true;
}

static bool read_question(Checker *c) {
    static const struct {
        char keyword[sizeof "describe"];
        uint32_t operands; /* NONE: any number */
    } forms[] = {[Q_MATCH] = {"match", 1},       [Q_EMPTY] = {"empty", 1},
                 [Q_SUBSET] = {"subset", 2},     [Q_EQUIV] = {"equiv", 2},
                 [Q_OVERLAP] = {"overlap", 2},   [Q_DESCRIBE] = {"describe", 1},
                 [Q_MINIMISE] = {"minimise", 1}, [Q_AUDIT] = {"audit", NONE},
                 [Q_LEX] = {"lex", NONE},        [Q_SCAN] = {"scan", 0}};
    Question question = {.kind = Q_MATCH, .operands.start = c->stated.count};
    for (; !take_field(c, forms[question.kind].keyword); question.kind++)
        EXPECT(c, question.kind != Q_SCAN, "there is no such kind of question");
    uint32_t wanted = forms[question.kind].operands, number;
    for (; wanted == NONE ? has_field(c) : question.operands.count < wanted;
         question.operands.count++)
        TRY(read_term_number(c, &number) && PUSH(c, c->stated, number));
    if (question.kind == Q_MATCH || question.kind == Q_SCAN)
        TRY(read_stated(c, &question.word));
    if (question.kind == Q_SCAN)
        TRY(read_modes(c, &question.modes));
    return PUSH(c, c->questions, question);
}

bool read_questions(Checker *c) {
    while (take_line(c, "question"))
        TRY(read_question(c));
    EXPECT(c, c->questions.count > 0, "expected a term or `question`");
    EXPECT(c, take_line(c, "answers"), "expected `answers`");
    return true;
}
