/* A generated scanner from top to bottom, with its constants and tables. */
#include "scan/generate.h"

static void put_interface(Generator *g) {
    const ScanTable *table = g->table;
    rp_lex_put(g, "/* A longest-match scanner over ");
    rp_lex_put(g, table->bytes ? "bytes" : "UTF-8");
    rp_lex_put(g, ", written by `reprove lex`. Change the rules, not this file.\n"
                  " *\n"
                  " *     $_scanner scanner;\n"
                  " *     $_token token;\n"
                  " *     $_start(&scanner, text, length);\n"
                  " *     while ($_next(&scanner, &token) > 0)\n"
                  " *         ...\n"
                  " *\n"
                  " * It takes linear time, allocates nothing and keeps no global state. */\n");
    rp_lex_put(g, rp_lex_interface_start);
    for (uint32_t rule = 1; rule <= table->rule_count; rule++)
        if (g->kinds[rule] == rule)
            rp_lex_put(g, "    %R = %u, /* line %u */\n", rule, rule,
                       (uint32_t)g->source->rules.items[rule - 1].line);
    rp_lex_put(g, "    @_LAST_RULE = %u\n};\n\nenum {\n", table->rule_count);
    for (uint32_t mode = 0; mode < table->modes; mode++)
        rp_lex_put(g, "    %M = %u,\n", mode, mode);
    rp_lex_put(g, "    @_LAST_MODE = %u\n};\n\n", table->modes - 1);
    rp_lex_put(g, rp_lex_interface_end, table->most_tracks, table->states.count / 8 + 1);
}

static void put_table_type(Generator *g, uint32_t largest) {
    rp_lex_put(g, largest <= UINT8_MAX    ? "static const unsigned char "
                  : largest <= UINT16_MAX ? "static const unsigned short "
                                          : "static const unsigned ");
}

static void put_entry(Generator *g, uint32_t number, uint32_t indent) {
    rp_lex_wrap(g, 8, indent);
    rp_lex_put(g, "%u,", number);
}

static bool put_automaton(Generator *g) {
    const ScanTable *table = g->table;
    uint32_t states = table->states.count;
    rp_lex_put(g, "static const unsigned char $_classes[256] = {\n");
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++)
        put_entry(g, table->class_of[byte], 4);
    rp_lex_put(g, "\n};\n\n");
    put_table_type(g, states - 1);
    rp_lex_put(g, "$_targets[%u][%u] = {\n", states, table->classes);
    const uint32_t *next = table->next;
    for (uint32_t state = 0; state < states; state++) {
        rp_lex_put(g, "    /* %u */ {", state);
        for (uint32_t i = 0; i < table->classes; i++)
            put_entry(g, *next++, 8);
        rp_lex_put(g, " },\n");
        TRY(rp_tick(g->pool->context, 16 * (uint64_t)table->classes));
    }
    rp_lex_put(g, "};\n\n");
    put_table_type(g, table->rule_count);
    rp_lex_put(g, "$_accepts[%u] = {\n", states);
    for (uint32_t state = 0; state < states; state++)
        put_entry(g, table->states.items[state].rule, 4);
    rp_lex_put(g, "\n};\n\n/* For each mode: within a line, and at the start of one. */\n"
                  "static const unsigned $_starts[][2] = {\n");
    for (uint32_t mode = 0; mode < table->modes; mode++)
        rp_lex_put(g, "    {%u, %u},\n", table->starts[mode][0], table->starts[mode][1]);
    rp_lex_put(g, "};\n\n");
    return true;
}

static void put_rules(Generator *g) {
    const ScanTable *table = g->table;
    bool trails = table->has_trailing_context;
    rp_lex_put(g, "static const struct {\n"
                  "    const char *name;\n"
                  "    int returns, skip, next_mode;\n");
    rp_lex_put(g, trails ? "    int trail_length;\n    unsigned head_state;\n" : "");
    rp_lex_put(g, "} $_rules[] = {\n    {NULL, 0, 0, -1");
    rp_lex_put(g, trails ? ", 0, 0},\n" : "},\n");
    for (uint32_t number = 1; number <= table->rule_count; number++) {
        const TableRule *rule = &table->rules[number];
        rp_lex_put(g, "    {%N, %R, %u, ", g->source->rules.items[number - 1].name, number,
                   (uint32_t)rule->skip);
        rp_lex_put(g, rule->next_mode == NONE ? "-1" : "%M", rule->next_mode);
        rp_lex_put(g, trails ? ", %u, %u},\n" : "},\n", rule->trail_length, rule->head_state);
    }
    rp_lex_put(g, "};\n\n");
    rp_lex_put(g, table->bytes ? "#define $_starts_symbol(byte) ((void)(byte), 1)\n\n"
                               : "#define $_starts_symbol(byte) (((byte) & 0xC0) != 0x80)\n\n");
}

bool rp_lex_write_source(Generator *g, bool with_main, const rp_writer *writer) {
    bool trails = g->table->has_trailing_context;
    TRY(rp_output_open(&g->out, g->pool, writer));
    put_interface(g);
    rp_lex_put(g, rp_lex_preamble);
    TRY(put_automaton(g));
    put_rules(g);
    rp_lex_put(g, rp_lex_small_functions);
    rp_lex_put(g, rp_lex_tracks);
    rp_lex_put(g, trails ? rp_lex_trailing_context : "");
    rp_lex_put(g, rp_lex_run);
    rp_lex_put(g, trails ? "    scanner->cursor = $_token_end(rule, start, match_end);\n"
                         : "    scanner->cursor = match_end;\n");
    rp_lex_put(g, rp_lex_after_run, g->table->patience);
    TRY(rp_lex_put_next(g));
    rp_lex_put(g, with_main ? rp_lex_loading : "");
    rp_lex_put(g, with_main ? rp_lex_program : "");
    return rp_output_close(&g->out);
}

bool rp_lex_write_header(Generator *g, const rp_writer *writer) {
    TRY(rp_output_open(&g->out, g->pool, writer));
    put_interface(g);
    return rp_output_close(&g->out);
}
