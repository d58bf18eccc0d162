/* Following a script's commands far enough to know what each check-sat is about. Terms are looked
 * at only when a check is solved. */
#include "smt/commands.h"

#include "smt/forms.h"

#include <string.h>

/* `count` pushes that were made with this fact as the latest. */
typedef struct PushRun {
    uint32_t latest_fact;
    int64_t count;
} PushRun;

typedef struct CommandReader {
    rp_script *script;
    uint32_t latest_fact;
    VECTOR(PushRun) pushes;
    bool follows_check;
    uint32_t ignored_commands;
} CommandReader;

static bool malformed(const rp_script *script, uint32_t command) {
    return rp_form_fail(script, command, RP_ERROR_SYNTAX, "this %s command is malformed");
}

static bool push_or_pop(CommandReader *reader, uint32_t command) {
    rp_script *script = reader->script;
    uint32_t arguments = rp_form(script, command).count - 1;
    if (arguments > 1 || (arguments == 1 && rp_form(script, command + 2).kind != FORM_NUMERAL))
        return malformed(script, command);
    int64_t count = arguments ? rp_form_number(script, command + 2) : 1;
    if (rp_form_head(script, command) == SMT_PUSH)
        return count == 0 ||
               PUSH(&script->handle.pool, reader->pushes, (PushRun){reader->latest_fact, count});
    while (count > 0) {
        if (reader->pushes.count == 0)
            return rp_form_fail(script, command, RP_ERROR_SYNTAX, "this %s has no push to undo");
        PushRun *run = &LAST(reader->pushes);
        int64_t undone = count < run->count ? count : run->count;
        reader->latest_fact = run->latest_fact;
        count -= undone;
        run->count -= undone;
        reader->pushes.count -= run->count == 0;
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

/* With this option a solver keeps declarations after a pop, so it cannot be ignored. */
static bool keeps_declarations(const rp_script *script, uint32_t command) {
    static const char option[] = ":global-declarations";
    return rp_form(script, command).count == 3 &&
           rp_form(script, command + 2).length == strlen(option) &&
           memcmp(rp_form_text(script, command + 2).text, option, strlen(option)) == 0 &&
           rp_form(script, command + 3).symbol == SMT_TRUE;
}

/* Finding a place reads all the text before it, so only the first few get a warning. */
static void warn_of_ignored(CommandReader *reader, uint32_t command) {
    enum { MOST_WARNINGS = 10 };
    if (++reader->ignored_commands <= MOST_WARNINGS)
        rp_warn_at(reader->script->handle.pool.context, "smt-ignored",
                   rp_form_place(reader->script, command + 1), "this command is ignored%s",
                   reader->ignored_commands == MOST_WARNINGS ? ", as are any more like it" : "");
}

static bool read_command(CommandReader *reader, uint32_t command) {
    rp_script *script = reader->script;
    Pool *pool = &script->handle.pool;
    uint32_t head = rp_form_head(script, command);
    if (head == NONE)
        return rp_form_fail(script, command, RP_ERROR_SYNTAX,
                            "a command such as (assert ...) must stand here");
    TRY(is_well_formed(script, command) || malformed(script, command));
    bool asks =
        head == SMT_ECHO || strncmp(rp_names_get(&script->symbols, head).text, "get-", 4) == 0;
    bool is_answered = reader->follows_check && (head == SMT_GET_MODEL || head == SMT_GET_VALUE);
    if (asks && !is_answered)
        warn_of_ignored(reader, command);
    if (asks || head == SMT_SET_INFO || head == SMT_SET_LOGIC ||
        (head == SMT_SET_OPTION && !keeps_declarations(script, command))) {
        if (reader->follows_check)
            LAST(script->checks).end = rp_form(script, command).next;
        return true;
    }

    reader->follows_check = head == SMT_CHECK_SAT || head == SMT_CHECK_SAT_ASSUMING;
    if (reader->follows_check)
        return PUSH(pool, script->checks,
                    (Check){reader->latest_fact, command, rp_form(script, command).next});
    if (head == SMT_PUSH || head == SMT_POP)
        return push_or_pop(reader, command);
    if (head == SMT_RESET || head == SMT_RESET_ASSERTIONS) {
        reader->latest_fact = NONE;
        reader->pushes.count = 0;
        return true;
    }
    /* A command that we do not know is kept as a fact too, and makes later checks unknown. */
    TRY(PUSH(pool, script->facts, (Fact){command, reader->latest_fact}));
    reader->latest_fact = script->facts.count - 1;
    return true;
}

bool rp_read_commands(rp_script *script) {
    CommandReader reader = {.script = script, .latest_fact = NONE};
    for (uint32_t command = 0;
         command < script->forms.count && rp_form_head(script, command) != SMT_EXIT;
         command = rp_form(script, command).next)
        TRY(read_command(&reader, command) && rp_tick(script->handle.pool.context, 16));
    return true;
}
