/* Following a script's commands far enough to know what each check-sat is about. Terms are looked
 * at only when a check is solved. */
#include "smt/script.h"

#include <string.h>

/* `count` pushes that were made with this fact as the latest. */
typedef struct Level {
    uint32_t latest_fact;
    int64_t count;
} Level;

typedef struct Reading {
    rp_script *script;
    uint32_t latest_fact;
    VECTOR(Level) levels;
    bool follows_check;
    uint32_t ignored_commands;
} Reading;

static bool malformed(const rp_script *script, uint32_t command) {
    return rp_form_fail(script, command, RP_ERROR_SYNTAX, "this %s command is malformed");
}

static bool push_or_pop(Reading *reading, uint32_t command) {
    rp_script *script = reading->script;
    uint32_t arguments = rp_form(script, command).count - 1;
    if (arguments > 1 || (arguments == 1 && rp_form(script, command + 2).kind != FORM_NUMERAL))
        return malformed(script, command);
    int64_t count = arguments ? rp_form_number(script, command + 2) : 1;
    if (rp_form_head(script, command) == SMT_PUSH)
        return count == 0 ||
               PUSH(&script->handle.pool, reading->levels, (Level){reading->latest_fact, count});
    while (count > 0) {
        if (reading->levels.count == 0)
            return rp_form_fail(script, command, RP_ERROR_SYNTAX, "this %s has no push to undo");
        Level *level = &LAST(reading->levels);
        int64_t undone = count < level->count ? count : level->count;
        reading->latest_fact = level->latest_fact;
        count -= undone;
        level->count -= undone;
        reading->levels.count -= level->count == 0;
    }
    return true;
}

static bool is_well_formed(const rp_script *script, uint32_t command) {
    uint32_t count = rp_form(script, command).count;
    bool is_named = count > 1 && rp_form(script, command + 2).kind == FORM_SYMBOL;
    bool has_list = is_named && count > 2 && rp_form(script, command + 3).kind == FORM_LIST;
    switch (rp_form_head(script, command)) {
    case SMT_ASSERT:
        return count == 2;
    case SMT_CHECK_SAT:
    case SMT_GET_MODEL:
        return count == 1;
    case SMT_CHECK_SAT_ASSUMING:
    case SMT_GET_VALUE:
        return count == 2 && rp_form(script, command + 2).kind == FORM_LIST;
    case SMT_DECLARE_CONST:
        return is_named && count == 3;
    case SMT_DEFINE_CONST:
        return is_named && count == 4;
    case SMT_DECLARE_FUN:
        return has_list && count == 4;
    case SMT_DEFINE_FUN:
        return has_list && count == 5;
    default:
        return true;
    }
}

/* These would make a solver forget less than we do. */
static bool keeps_declarations(const rp_script *script, uint32_t command) {
    static const char option[] = ":global-declarations";
    return rp_form(script, command).count == 3 &&
           rp_form(script, command + 2).length == strlen(option) &&
           memcmp(rp_form_text(script, command + 2).text, option, strlen(option)) == 0 &&
           rp_form(script, command + 3).symbol == SMT_TRUE;
}

/* Finding a place reads all the text before it, so only the first few get a warning. */
static void warn_of_ignored(Reading *reading, uint32_t command) {
    enum { MOST_WARNINGS = 10 };
    if (++reading->ignored_commands <= MOST_WARNINGS)
        rp_warn_at(reading->script->handle.pool.context, "smt-ignored",
                   rp_form_place(reading->script, command + 1), "this command is ignored%s",
                   reading->ignored_commands == MOST_WARNINGS ? ", as are any more like it" : "");
}

static bool follow(Reading *reading, uint32_t command) {
    rp_script *script = reading->script;
    Pool *pool = &script->handle.pool;
    uint32_t head = rp_form_head(script, command);
    if (head == NONE)
        return rp_form_fail(script, command, RP_ERROR_SYNTAX,
                            "a command such as (assert ...) must stand here");
    TRY(is_well_formed(script, command) || malformed(script, command));
    bool asks =
        head == SMT_ECHO || strncmp(rp_names_get(&script->symbols, head).text, "get-", 4) == 0;
    bool is_answered = reading->follows_check && (head == SMT_GET_MODEL || head == SMT_GET_VALUE);
    if (asks && !is_answered)
        warn_of_ignored(reading, command);
    if (asks || head == SMT_SET_INFO || head == SMT_SET_LOGIC ||
        (head == SMT_SET_OPTION && !keeps_declarations(script, command))) {
        if (reading->follows_check)
            LAST(script->checks).end = rp_form(script, command).next;
        return true;
    }

    reading->follows_check = head == SMT_CHECK_SAT || head == SMT_CHECK_SAT_ASSUMING;
    if (reading->follows_check)
        return PUSH(pool, script->checks,
                    (Check){reading->latest_fact, command, rp_form(script, command).next});
    if (head == SMT_PUSH || head == SMT_POP)
        return push_or_pop(reading, command);
    if (head == SMT_RESET || head == SMT_RESET_ASSERTIONS) {
        reading->latest_fact = NONE;
        reading->levels.count = 0;
        return true;
    }
    /* A command that we do not know is kept as a fact too, and makes later checks unknown. */
    TRY(PUSH(pool, script->facts, (Fact){command, reading->latest_fact}));
    reading->latest_fact = script->facts.count - 1;
    return true;
}

bool rp_read_commands(rp_script *script) {
    Reading reading = {.script = script, .latest_fact = NONE};
    for (uint32_t command = 0;
         command < script->forms.count && rp_form_head(script, command) != SMT_EXIT;
         command = rp_form(script, command).next)
        TRY(follow(&reading, command) && rp_tick(script->handle.pool.context, 16));
    return true;
}
