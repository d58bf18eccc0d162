/* Threads that each have a context do the same work at once, and must all get the same results.
 * Under ThreadSanitizer, this shows that contexts share nothing. */
#include <pthread.h>
#include <reprove.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { THREADS = 4 };

#define TEXT(literal) literal, strlen(literal)

typedef struct Job {
    rp_context *context;
    uint64_t digest; /* of all that was written */
    rp_writer writer;
    rp_options proving;
    unsigned failures;
} Job;

static bool digest(void *user, const char *data, size_t length) {
    Job *job = user;
    for (size_t at = 0; at < length; at++)
        job->digest = job->digest * 31 + (unsigned char)data[at];
    return true;
}

static bool went_well(Job *job, rp_status status) {
    job->failures += status != RP_OK;
    return status == RP_OK;
}

static void use_language(Job *job, const rp_language *language) {
    rp_context *context = job->context;
    rp_automaton *automaton;
    rp_answer *answer;
    rp_grep *grep;
    if (went_well(job, rp_compile(context, language, NULL, &job->proving, &automaton)) &&
        went_well(job, rp_automaton_write(automaton, RP_FORMAT_JSON, &job->writer)))
        went_well(job, rp_equiv(context, language, rp_automaton_language(automaton), &job->proving,
                                &answer));
    went_well(job, rp_regex(context, language, NULL, NULL, &job->writer));
    went_well(job, rp_count_words(context, language, NULL, NULL, &job->writer));
    if (went_well(job, rp_grep_new(context, &language, 1, NULL, NULL, &grep)))
        went_well(job, rp_grep_feed(grep, TEXT("ab\nbé\n")));
}

static void use_patterns(Job *job) {
    for (rp_dialect dialect = RP_DIALECT_PCRE; dialect <= RP_DIALECT_ERE; dialect++) {
        rp_syntax syntax = RP_SYNTAX_INIT;
        rp_language *language;
        syntax.dialect = dialect;
        syntax.ignore_case = true;
        if (went_well(job, rp_parse(job->context, TEXT("(a|é)*a(a|b)"), &syntax, &language)))
            use_language(job, language);
    }
}

static void use_files(Job *job) {
    static const char json[] =
        "{\"format\": \"reprove-automaton\", \"version\": 1, \"transitions\": [], \"states\": "
        "[{\"id\": 0, \"initial\": true, \"final\": true}]}";
    static const char *const files[] = {
        [RP_FORMAT_LIST] = "\\bab\\p{Greek}?\nb+\n",
        [RP_FORMAT_RULES] = "A a+\nB ~(a.*)\n",
        [RP_FORMAT_FLEX] = "%%\n[ab]+ ;\n",
        [RP_FORMAT_MATA] = "@NFA-explicit\n%Initial p\n%Final q\np a q\n",
        [RP_FORMAT_JFLAP] = "<structure><type>re</type><expression>a*+b</expression></structure>",
        [RP_FORMAT_ATT] = "0 1 a\n1\n",
        [RP_FORMAT_JSON] = json};
    for (rp_format format = RP_FORMAT_JSON + 1; format-- > RP_FORMAT_LIST;) {
        rp_language *language;
        if (went_well(job, rp_read(job->context, TEXT(files[format]), format, NULL, &language)))
            use_language(job, language);
    }
}

static void use_rules(Job *job) {
    rp_context *context = job->context;
    rp_rules *rules;
    rp_audit *audit;
    rp_finding *finding;
    rp_scanner *scanner;
    if (!went_well(job,
                   rp_rules_read(context, TEXT("A \\w+\nB if"), RP_FORMAT_RULES, NULL, &rules)))
        return;
    if (went_well(job, rp_audit_new(context, rules, NULL, NULL, &audit)))
        went_well(job, rp_audit_rule(audit, 1, 0, &finding));
    went_well(job, rp_scan(context, rules, TEXT("iffy"), NULL, &job->proving, &scanner));
    went_well(job, rp_lex(context, rules, NULL, NULL, &job->writer, NULL));
}

static void use_script(Job *job) {
    static const char text[] =
        "(declare-const x String) (assert (str.in_re x (re.+ (str.to_re \"a\")))) (check-sat)";
    rp_script *script;
    rp_solution *solution;
    if (went_well(job, rp_script_read(job->context, TEXT(text), &script)))
        went_well(job, rp_script_solve(script, 0, &job->proving, &solution));
}

static void *work(void *argument) {
    Job *job = argument;
    job->writer = (rp_writer){digest, job};
    job->proving = RP_OPTIONS_INIT;
    job->proving.proof = &job->writer;
    if (went_well(job, rp_context_new(NULL, &job->context))) {
        use_files(job);
        use_patterns(job);
        use_rules(job);
        use_script(job);
    }
    rp_context_free(job->context);
    return NULL;
}

/* The threads go first, so that whatever is set up on first use is raced for. */
static void contexts_share_nothing(void **state) {
    (void)state;
    pthread_t threads[THREADS];
    Job jobs[THREADS] = {0};
    Job alone = {0};
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, &jobs[i]), 0);
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    work(&alone);
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(jobs[i].failures, 0);
        assert_int_equal(jobs[i].digest, alone.digest);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(contexts_share_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
