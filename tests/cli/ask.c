/* rp_ask and rp_check, as a client sees them. */
#include <reprove_ask.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define FILE_OF(name, text)                                                                        \
    { name, text, sizeof(text) - 1 }

static const rp_file files[] = {
    FILE_OF("list.txt", "a*\na\nb\n"),
    FILE_OF("w.rules", "W [a-z]+\nS \\s\nW \\d\n"),
    FILE_OF("text", "ab 1\nb?"),
    FILE_OF("utf16", "\xFF\xFE"
                     "b\0\n\0\xE9\0b\0"),
    FILE_OF("s.smt2", "(declare-const x String) (assert (= x \"a\")) (check-sat)"),
};

typedef struct Text {
    char data[1 << 16];
    size_t length;
} Text;

typedef struct Client {
    Text json, file;
    atomic_long allocations_left; /* the one that brings this to 0 fails */
    atomic_long blocks;
    int progress_left; /* likewise */
} Client;

static Client client;

static bool append(void *user, const char *data, size_t length) {
    Text *text = user;
    if (length >= sizeof text->data - text->length)
        return false;
    memcpy(text->data + text->length, data, length);
    text->data[text->length += length] = '\0';
    return true;
}

static bool write_file(void *user, const char *name, const char *data, size_t length) {
    return strcmp(name, "full") != 0 && append(&((Client *)user)->file, data, length);
}

static void *reallocate(void *user, void *block, size_t old_size, size_t new_size) {
    Client *counts = user;
    (void)old_size;
    if (new_size > 0 && --counts->allocations_left == 0)
        return NULL;
    counts->blocks += (new_size > 0) - (block != NULL);
    if (new_size > 0)
        return realloc(block, new_size);
    free(block);
    return NULL;
}

static bool progress(void *user, const rp_progress *so_far) {
    (void)so_far;
    return --((Client *)user)->progress_left != 0;
}

/* The line is words: the question, then `:flag`, `:option=value` or a plain argument. */
static rp_outcome ask(const char *line) {
    char words[200];
    rp_argument arguments[10];
    rp_request request = {sizeof request,           .arguments = arguments,
                          .files = files,           .file_count = COUNT_OF(files),
                          .user = &client,          .write_file = write_file,
                          .reallocate = reallocate, .progress = progress};
    request.question = strtok(memcpy(words, line, strlen(line) + 1), " ");
    for (char *word; (word = strtok(NULL, " "));) {
        char *value = *word == ':' ? strchr(word, '=') : word;
        if (value && value != word)
            *value++ = '\0';
        arguments[request.argument_count++] =
            (rp_argument){*word == ':' ? word + 1 : NULL, value, value ? strlen(value) : 0};
    }
    client.json.length = client.file.length = 0;
    rp_outcome outcome = rp_ask(&request, &(rp_writer){append, &client.json});
    assert_int_equal(client.blocks, 0);
    return outcome;
}

static const struct {
    const char *line;
    rp_outcome outcome;
    const char *json; /* a part of it */
} cases[] = {
    {"equiv :verify a :ignore-case a", 1, "\"witness\": \"A\", \"witness_in\": \"right\""},
    {"match :tree a|b b", 0, "\"branch\": 1"},
    {"compile :steps :word=a a", 0, "\"separations\": ["},
    {"compile :output=a.dot :proof=p a", 0, "{\"states\": 2, \"transitions\": 1}"},
    {"regex :boolean a&.", 0, "{\"pattern\": \"a\"}"},
    {"words :number=2 a*", 0, "{\"words\": [\"\", \"a\"]}"},
    {"audit :overlaps :verify :file=list.txt", 1, "\"dead\", \"covered_by\": [1]"},
    {"audit :threads=2 :file=list.txt", 1, "\"dead\", \"covered_by\": [1]"},
    {"scan :count :file=w.rules text", 1, "{\"counts\": {\"W\": 3, \"S\": 2}, \"answer\": false"},
    {"scan :file=w.rules utf16", 1, "\"start\": 1, \"end\": 2}], \"answer\": false"},
    {"lex :file=w.rules :output=w.c", 0, "{\"source\": \"w.c\", \"header\": \"w.h\""},
    {"grep b$ text utf16", 0,
     "\"count\": 2, \"lines\": [{\"file\": \"utf16\", \"line\": 1, \"text\": \"b\"}, "
     "{\"file\": \"utf16\", \"line\": 2, \"text\": \"éb\"}]"},
    {"grep :count z text", 1, "\"files\": [{\"file\": \"text\", \"count\": 0}]"},
    {"solve s.smt2", 0, "{\"answer\": \"sat\", \"model\": {\"x\": \"a\"}}"},
    {"match :alphabet=a a b", 1, "\"warnings\": [{\"code\": \"outside-alphabet\""},
    {"empty a)", 2, "\"kind\": \"syntax\""},
    {"batch", 2, "unknown question"},
    {"empty :json a", 2, "has no option"},
    {"empty :timeout a", 2, "needs a value"},
    {"empty :verify=no a", 2, "takes no value"},
    {"empty :file=none", 2, "\"kind\": \"io\""},
    {"empty :proof=full a", 2, "cannot write full"},
    {"compile :output=a.svg a", 2, "\"kind\": \"unsupported\""},
    {"check text equiv a a", 2, "\"file\": \"text\", \"line\": 1"},
    {"words :number=999999 :max-memory=1M .*", 3, "\"kind\": \"limit\""},
};

static void assert_has(const char *part) {
    if (!strstr(client.json.data, part))
        fail_msg("%s lacks %s", client.json.data, part);
}

static void each_question_gives_its_json(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rp_outcome outcome = ask(cases[i].line);
        assert_has(cases[i].json);
        assert_int_equal(outcome, cases[i].outcome);
    }
}

/* An audit may also go on, and call a rule unknown; and a warning may be only counted. */
static void any_allocation_may_fail(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases) && cases[i].outcome <= RP_OUTCOME_NO; i++) {
        for (long failing = 1; client.allocations_left <= 0; failing++) {
            client.allocations_left = failing;
            rp_outcome outcome = ask(cases[i].line);
            if (outcome != cases[i].outcome) {
                assert_has("\"kind\": \"limit\"");
                assert_int_equal(outcome, RP_OUTCOME_LIMIT);
            }
        }
        client.allocations_left = 0;
    }
}

static void a_question_can_be_cancelled_at_any_time(void **state) {
    static const char *const lines[] = {"compile :stats :verify [ab]*a[ab]{10}",
                                        "audit :file=list.txt :overlaps", "words a*",
                                        "scan :file=w.rules text", "grep a text text"};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        for (int last = 1; client.progress_left <= 0; last++) {
            client.progress_left = last;
            bool is_cancelled = ask(lines[i]) == RP_OUTCOME_LIMIT;
            assert_int_equal(is_cancelled, client.progress_left <= 0);
            assert_int_equal(is_cancelled, strstr(client.json.data, "cancelled") != NULL);
        }
        client.progress_left = 0;
    }
}

static void a_request_that_makes_no_sense_is_an_error(void **state) {
    (void)state;
    rp_writer json = {append, &client.json};
    assert_int_equal(rp_ask(NULL, &json), RP_OUTCOME_ERROR);
    assert_int_equal(rp_ask(&(rp_request){.question = "empty"}, &json), RP_OUTCOME_ERROR);
    assert_int_equal(rp_ask(&RP_REQUEST_INIT, NULL), RP_OUTCOME_ERROR);
}

static void the_checker_accepts_only_the_right_certificate(void **state) {
    (void)state;
    assert_int_equal(ask("subset :proof=p a+ a*"), RP_OUTCOME_YES);
    Text *proof = &client.file;
    rp_check_options how = RP_CHECK_OPTIONS_INIT;
    assert_int_equal(rp_check(proof->data, proof->length, NULL, NULL), RP_OUTCOME_YES);
    assert_int_equal(rp_check(proof->data, proof->length / 2, NULL, NULL), RP_OUTCOME_ERROR);
    how.answer = "no";
    assert_int_equal(rp_check(proof->data, proof->length, &how, NULL), RP_OUTCOME_NO);
    how.answer = "yes";
    assert_int_equal(rp_check(proof->data, proof->length, &how, NULL), RP_OUTCOME_YES);
    how.statement = "another question\n";
    how.statement_length = strlen(how.statement);
    assert_int_equal(rp_check(proof->data, proof->length, &how, &(rp_writer){append, &client.json}),
                     RP_OUTCOME_NO);
    assert_has("another question");
    how.max_memory = 1;
    assert_int_equal(rp_check(proof->data, proof->length, &how, NULL), RP_OUTCOME_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_question_gives_its_json),
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(a_question_can_be_cancelled_at_any_time),
        cmocka_unit_test(a_request_that_makes_no_sense_is_an_error),
        cmocka_unit_test(the_checker_accepts_only_the_right_certificate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
