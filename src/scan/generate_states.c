/* The states of a generated scanner, as labels and jumps.
 *
 * A state looks at the next byte and jumps. One that stays put on some bytes first passes over them
 * all. One that differs on only a few bytes from such a loop, as a keyword's prefix does from a
 * name, tests those and otherwise *defers* to the loop without taking the byte. */
#include "scan/generate.h"

#include <string.h>

/* Compilers are slow on huge functions. The states beyond these limits are left to the tables. */
enum { MOST_CODED = 1000, MOST_CODED_INSIDE_CHARACTERS = 64, MOST_COMPARISONS = 3 };

typedef struct Coder {
    Generator *g;
    const ScanTable *table;
    Numbers order; /* the coded states */
    bool *is_coded;
    uint32_t *skips;   /* of each coded state, or NONE if it has no loop */
    bool *rule_is_met; /* from 1 */
    Lists skip_sets;
    bool codes_inside_characters;
} Coder;

/* What a coded state does on each byte: it goes to a coded state, or does one of these. */
enum { END_TOKEN = 0, USE_TABLES = NONE, OTHERWISE = NONE - 1 };

static uint32_t step(const Coder *c, uint32_t state, uint32_t byte) {
    return rp_scan_table_step(c->table, state, (unsigned char)byte);
}

static bool code_state(Coder *c, uint32_t state) {
    if (state == DEAD_STATE || c->is_coded[state] ||
        (c->table->states.items[state].inside_character && !c->codes_inside_characters))
        return true;
    c->is_coded[state] = true;
    return PUSH(c->g->pool, c->order, state);
}

static bool find_loop(Coder *c, uint32_t state) {
    ByteSet set = {0};
    bool loops = false;
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        if (step(c, state, byte) == state) {
            rp_byte_set_add(&set, byte);
            loops = true;
        }
    }
    uint32_t known = rp_lists_count(&c->skip_sets);
    TRY(!loops || rp_lists_add(c->g->pool, &c->skip_sets, (Span){set.words, COUNT_OF(set.words)},
                               &c->skips[state]));
    if (rp_lists_count(&c->skip_sets) > known)
        rp_lex_put_skip(c->g, known + 1, &set);
    return true;
}

static bool choose_states(Coder *c) {
    const ScanTable *table = c->table;
    uint32_t inside = 0;
    for (uint32_t state = 0; state < table->states.count; state++)
        inside += table->states.items[state].inside_character;
    c->codes_inside_characters = inside <= MOST_CODED_INSIDE_CHARACTERS;
    for (uint32_t mode = 0; mode < table->modes; mode++)
        TRY(code_state(c, table->starts[mode][0]) && code_state(c, table->starts[mode][1]));
    for (uint32_t i = 0; i < c->order.count; i++) {
        uint32_t state = c->order.items[i];
        /* Loops are worth more than other states, so they have room of their own. */
        for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
            uint32_t target = step(c, state, byte);
            bool loops = step(c, target, byte) == target;
            if (c->order.count < MOST_CODED + (loops ? MOST_CODED / 10 : 0))
                TRY(code_state(c, target));
        }
        TRY(find_loop(c, state) && rp_tick(c->g->pool->context, 4 * BYTE_VALUES));
    }
    return true;
}

static void find_moves(const Coder *c, uint32_t state, uint32_t moves[BYTE_VALUES]) {
    uint32_t rule = c->table->states.items[state].rule;
    bool can_end = rule != 0 && !rp_has_trailing_context(&c->table->rules[rule]);
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        uint32_t target = step(c, state, byte);
        moves[byte] = target == DEAD_STATE && can_end ? END_TOKEN
                      : c->is_coded[target]           ? target
                                                      : USE_TABLES;
    }
}

static uint32_t count_moves(const uint32_t moves[BYTE_VALUES], uint32_t move) {
    uint32_t count = 0;
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++)
        count += moves[byte] == move;
    return count;
}

static uint32_t commonest_move(const uint32_t moves[BYTE_VALUES], uint32_t *most) {
    uint32_t best = USE_TABLES;
    *most = 0;
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        bool is_new = moves[byte] != OTHERWISE && (byte == 0 || moves[byte] != moves[byte - 1]);
        uint32_t count = is_new ? count_moves(moves, moves[byte]) : 0;
        best = count > *most ? moves[byte] : best;
        *most = count > *most ? count : *most;
    }
    return best;
}

/* The loop that agrees with a state on most bytes, if that is more than `agreed`. */
static uint32_t loop_to_defer_to(const Coder *c, uint32_t state, const uint32_t moves[BYTE_VALUES],
                                 uint32_t agreed) {
    uint32_t best = NONE;
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        uint32_t loop = moves[byte];
        if (loop == END_TOKEN || loop == USE_TABLES || c->skips[loop] == NONE ||
            (byte > 0 && loop == moves[byte - 1]) ||
            c->table->states.items[loop].rule != c->table->states.items[state].rule)
            continue;
        uint32_t theirs[BYTE_VALUES];
        uint32_t same = 0;
        find_moves(c, loop, theirs);
        for (uint32_t i = 0; i < BYTE_VALUES; i++)
            same += theirs[i] == moves[i];
        best = same > agreed ? loop : best;
        agreed = same > agreed ? same : agreed;
    }
    return best;
}

static void put_move(Coder *c, uint32_t state, uint32_t move) {
    uint32_t rule = c->table->states.items[state].rule;
    if (move == USE_TABLES) {
        rp_lex_put(c->g, "goto tables;\n");
    } else if (move == END_TOKEN) {
        rp_lex_put(c->g, "goto rule_%u;\n", rule);
        c->rule_is_met[rule] = true;
    } else {
        rp_lex_put(c->g, "@_GO(%u);\n", move);
    }
}

/* Takes the bytes with this move out of `moves`. */
static ByteSet take_bytes(uint32_t moves[BYTE_VALUES], uint32_t move) {
    ByteSet set = {0};
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        if (moves[byte] == move) {
            rp_byte_set_add(&set, byte);
            moves[byte] = OTHERWISE;
        }
    }
    return set;
}

static void put_comparison(Generator *g, const ByteSet *set) {
    rp_range ranges[BYTE_VALUES / 2];
    uint32_t count = rp_byte_set_ranges(set, ranges);
    for (uint32_t i = 0; i < count; i++) {
        rp_lex_put(g, i == 0 ? "    if (" : " || ");
        rp_lex_put(g, ranges[i].first == ranges[i].last ? "*p == %B" : "@_IN(%B, %B)",
                   ranges[i].first, ranges[i].last);
    }
    rp_lex_put(g, ") ");
}

static void put_cases(Generator *g, const ByteSet *set) {
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        if (rp_byte_set_has(set, byte)) {
            rp_lex_wrap(g, (uint32_t)strlen("case 0x00:"), 4);
            rp_lex_put(g, "case %B:", byte);
        }
    }
    rp_lex_wrap(g, 24, 8);
}

static void put_branches(Coder *c, uint32_t state, uint32_t moves[BYTE_VALUES]) {
    uint32_t ranges = 0;
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++)
        ranges += moves[byte] != OTHERWISE && (byte == 0 || moves[byte] != moves[byte - 1]);
    bool is_switch = ranges > MOST_COMPARISONS;
    rp_lex_put(c->g, is_switch ? "    switch (*p) {\n" : "");
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++) {
        uint32_t move = moves[byte];
        if (move == OTHERWISE)
            continue;
        ByteSet set = take_bytes(moves, move);
        if (is_switch)
            put_cases(c->g, &set);
        else
            put_comparison(c->g, &set);
        put_move(c, state, move);
    }
    rp_lex_put(c->g, is_switch ? "    default: break;\n    }\n" : "");
}

static void put_state(Coder *c, uint32_t state) {
    Generator *g = c->g;
    uint32_t moves[BYTE_VALUES];
    uint32_t rule = c->table->states.items[state].rule;
    find_moves(c, state, moves);
    rp_lex_put(g, rule ? "state_%u: /* %R */\n" : "state_%u:\n", state, rule);
    if (c->skips[state] != NONE) {
        rp_lex_put(g, "    p = $_skip_%u(p, limit);\n", c->skips[state] + 1);
        take_bytes(moves, state);
    }
    uint32_t agreed;
    uint32_t usual = commonest_move(moves, &agreed);
    uint32_t loop = c->skips[state] == NONE ? loop_to_defer_to(c, state, moves, agreed) : NONE;
    if (loop != NONE) {
        uint32_t theirs[BYTE_VALUES];
        find_moves(c, loop, theirs);
        for (uint32_t byte = 0; byte < BYTE_VALUES; byte++)
            moves[byte] = moves[byte] == theirs[byte] ? OTHERWISE : moves[byte];
    } else {
        take_bytes(moves, usual);
    }
    /* A state that ends its token whatever comes next has nothing to read. */
    if (usual != END_TOKEN || agreed < BYTE_VALUES)
        rp_lex_put(g, "    if (p >= limit) goto tables;\n");
    put_branches(c, state, moves);
    rp_lex_put(g, "    ");
    if (loop != NONE)
        rp_lex_put(g, "goto state_%u;\n", loop);
    else
        put_move(c, state, usual);
}

static void put_starts(Coder *c) {
    const ScanTable *table = c->table;
    Generator *g = c->g;
    rp_lex_put(g, table->modes > 1 ? "    switch (scanner->mode) {\n" : "");
    for (uint32_t mode = 0; mode < table->modes; mode++) {
        const uint32_t *starts = table->starts[mode];
        const char *indent = table->modes > 1 ? "        " : "    ";
        rp_lex_put(g, table->modes > 1 ? "    case %M:\n" : "", mode);
        if (starts[0] != starts[1]) {
            rp_lex_put(g, indent);
            rp_lex_put(g, "if (p == scanner->text || p[-1] == '\\n') goto state_%u;\n", starts[1]);
        }
        rp_lex_put(g, indent);
        rp_lex_put(g, "goto state_%u;\n", starts[0]);
    }
    rp_lex_put(g, table->modes > 1 ? "    default:\n        goto tables;\n    }\n\n" : "\n");
}

static void put_rule(Coder *c, uint32_t number) {
    const TableRule *rule = &c->table->rules[number];
    rp_lex_put(c->g, "rule_%u:\n", number);
    if (rule->next_mode != NONE)
        rp_lex_put(c->g, "    scanner->mode = %M;\n", rule->next_mode);
    if (rule->skip)
        rp_lex_put(c->g, "    if (!scanner->keep_skipped) goto next_token;\n");
    rp_lex_put(c->g, "    return $_found(scanner, token, %R, start, p);\n", number);
}

bool rp_lex_put_next(Generator *g) {
    const ScanTable *table = g->table;
    Coder coder = {.g = g, .table = table};
    TRY(NEW_ZEROED(g->pool, coder.is_coded, table->states.count));
    TRY(NEW_ALL_NONE(g->pool, coder.skips, table->states.count));
    TRY(NEW_ZEROED(g->pool, coder.rule_is_met, table->rule_count + 1) && choose_states(&coder));
    rp_lex_put(g, "#define @_IN(first, last) (($_byte)(*p - (first)) <= (last) - (first))\n"
                  "#define @_GO(state) do { p++; goto state_##state; } while (0)\n"
                  "\n"
                  "int $_next($_scanner *scanner, $_token *token) {\n"
                  "    const $_byte *p = scanner->cursor;\n"
                  "    const $_byte *limit = scanner->limit;\n"
                  "    const $_byte *start;\n"
                  "    int rule;\n"
                  "\n"
                  "next_token:\n"
                  "    start = p;\n");
    put_starts(&coder);
    for (uint32_t i = 0; i < coder.order.count; i++) {
        put_state(&coder, coder.order.items[i]);
        TRY(rp_tick(g->pool->context, 16 * BYTE_VALUES));
    }
    rp_lex_put(g, "\n");
    for (uint32_t rule = 1; rule <= table->rule_count; rule++)
        if (coder.rule_is_met[rule])
            put_rule(&coder, rule);
    rp_lex_put(g, "\n"
                  "tables:\n"
                  "    rule = $_by_tables(scanner, start);\n"
                  "    p = scanner->cursor;\n"
                  "    limit = scanner->limit;\n"
                  "    if (rule <= 0)\n"
                  "        return $_found(scanner, token, rule, start, p);\n"
                  "    if ($_rules[rule].skip && !scanner->keep_skipped) goto next_token;\n"
                  "    return $_found(scanner, token, $_rules[rule].returns, start, p);\n"
                  "}\n");
    return true;
}
