/* Faults at every point of reading and solving a script. */
#include "support/faults.h"

#include <string.h>

static bool discard(void *user, const char *data, size_t length) {
    (void)user, (void)data, (void)length;
    return true;
}

static rp_status solving(rp_context *context, void *user) {
    static const char text[] =
        "(declare-const x String) (declare-const y String) (declare-const R RegLan)"
        "(define-fun twice ((r RegLan)) RegLan (re.++ r r))"
        "(assert (= R (twice (re.range \"a\" \"c\"))))"
        "(assert (let ((p (str.in_re x R))) (and p (xor p (= y \"\")))))"
        "(assert (and (str.in_re \"ab\" R) (distinct R re.none) (< (str.len y) 2)))"
        "(declare-const z String) (assert (= z (str.++ \"a\" x \"b\")))"
        "(assert (and (str.contains \"caaab\" z) (str.suffixof \"ab\" (str.++ \"c\" z))))"
        "(assert (and (= (str.++ \"a\" x) (str.++ x \"a\")) (< (str.len z) 9)))"
        "(check-sat) (get-model)";
    (void)user;
    rp_script *script;
    rp_solution *solution;
    rp_options options = RP_OPTIONS_INIT;
    options.proof = &(rp_writer){discard, NULL};
    STEP(rp_script_read(context, text, strlen(text), &script));
    STEP(rp_script_solve(script, 0, &options, &solution));
    assert_true(solution->satisfiable);
    assert_int_equal(solution->variables[0]->length, 2);
    assert_int_equal(solution->variables[1]->length, 1);
    assert_int_equal(solution->variables[2]->length, 4);
    return RP_OK;
}

static void faults_come_back_as_errors(void **state) {
    (void)state;
    exercise_faults(solving, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(faults_come_back_as_errors)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
