/* A generated scanner from top to bottom: its interface, its tables, and the parts of its code that
 * are the same for all rules. */
#include "text/lex.h"

static const char interface_start[] =
    "#ifndef @_SCANNER_INCLUDED\n"
    "#define @_SCANNER_INCLUDED\n"
    "\n"
    "#include <stddef.h>\n"
    "\n"
    "#ifdef __cplusplus\n"
    "extern \"C\" {\n"
    "#endif\n"
    "\n"
    "/* What $_next returns. Rules that share a name share the number of the first. */\n"
    "enum {\n"
    "    @_NO_MATCH = -1, /* no rule matches here; the scanner stays where it is */\n"
    "    @_AT_END = 0,\n";

static const char interface_end[] =
    "typedef struct $_token {\n"
    "    int rule;\n"
    "    size_t start, end; /* bytes from the start of the text */\n"
    "} $_token;\n"
    "\n"
    "typedef struct $_scanner {\n"
    "    int mode;         /* may be set between tokens */\n"
    "    int keep_skipped; /* set it to get the tokens of the rules to skip as well */\n"
    "\n"
    "    /* The rest is private. */\n"
    "    const unsigned char *text, *cursor, *limit, *end;\n"
    "    size_t track_count;\n"
    "    struct {\n"
    "        const unsigned char *end;\n"
    "        int rule;\n"
    "        unsigned state, ahead;\n"
    "    } tracks[%u];\n"
    "    unsigned char taken[%u];\n"
    "} $_scanner;\n"
    "\n"
    "/* The text is not copied, and need not end in NUL. There is nothing to free. */\n"
    "void $_start($_scanner *scanner, const char *text, size_t length);\n"
    "\n"
    "/* Finds the longest token, and returns its rule. At the end, or if nothing matches, the "
    "token\n"
    " * is empty and tells the place. */\n"
    "int $_next($_scanner *scanner, $_token *token);\n"
    "\n"
    "/* NULL if there is no such rule. */\n"
    "const char *$_rule_name(int rule);\n"
    "\n"
    "/* The line and column of an offset, both from 1. It counts from the start of the text. */\n"
    "void $_locate(const $_scanner *scanner, size_t offset, size_t *line, size_t *column);\n"
    "\n"
    "#ifdef __cplusplus\n"
    "}\n"
    "#endif\n"
    "\n"
    "#endif\n";

static const char preamble[] =
    "\n"
    "#include <string.h>\n"
    "\n"
    "typedef unsigned char $_byte;\n"
    "\n"
    "#ifdef __GNUC__\n"
    "#define @_INLINE static inline __attribute__((always_inline, unused))\n"
    "#define @_RARE static __attribute__((noinline))\n"
    "#else\n"
    "#define @_INLINE static inline\n"
    "#define @_RARE static\n"
    "#endif\n"
    "\n"
    "/* Define @_PORTABLE to do without vector instructions. */\n"
    "#if defined(__SSE2__) && defined(__GNUC__) && !defined(@_PORTABLE)\n"
    "#define @_SSE2\n"
    "#include <emmintrin.h>\n"
    "\n"
    "@_INLINE __m128i $_equal(__m128i bytes, int byte) {\n"
    "    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8((char)byte));\n"
    "}\n"
    "\n"
    "/* The comparison is signed, so the range is first moved up to end at 127. */\n"
    "@_INLINE __m128i $_within(__m128i bytes, int first, int last) {\n"
    "    __m128i moved = _mm_add_epi8(bytes, _mm_set1_epi8((char)(127 - last)));\n"
    "    return _mm_cmpgt_epi8(moved, _mm_set1_epi8((char)(126 - last + first)));\n"
    "}\n"
    "\n"
    "@_INLINE __m128i $_either_case(__m128i bytes) {\n"
    "    return _mm_or_si128(bytes, _mm_set1_epi8(0x20));\n"
    "}\n"
    "#endif\n"
    "\n"
    "/* A test can define this to count the work of the tables. */\n"
    "#ifndef @_COUNT_STEP\n"
    "#define @_COUNT_STEP() ((void)0)\n"
    "#endif\n"
    "\n"
    "/* ---- Tables. State 0 is dead. ---- */\n"
    "\n";

static const char small_functions[] =
    "/* ---- Setting up ---- */\n"
    "\n"
    "/* The coded states read sixteen bytes at a time, so they stop short of the end. While there\n"
    " * are tracks they do not run at all. */\n"
    "static void $_set_limit($_scanner *scanner) {\n"
    "    int usable = scanner->end - scanner->text > 16 && scanner->track_count == 0;\n"
    "    scanner->limit = usable ? scanner->end - 16 : scanner->text;\n"
    "}\n"
    "\n"
    "void $_start($_scanner *scanner, const char *text, size_t length) {\n"
    "    scanner->mode = 0;\n"
    "    scanner->keep_skipped = 0;\n"
    "    scanner->text = scanner->cursor = (const $_byte *)(text ? text : \"\");\n"
    "    scanner->end = scanner->text + length;\n"
    "    scanner->track_count = 0;\n"
    "    memset(scanner->taken, 0, sizeof scanner->taken);\n"
    "    $_set_limit(scanner);\n"
    "}\n"
    "\n"
    "const char *$_rule_name(int rule) {\n"
    "    return rule > 0 && rule <= @_LAST_RULE ? $_rules[rule].name : NULL;\n"
    "}\n"
    "\n"
    "void $_locate(const $_scanner *scanner, size_t offset, size_t *line, size_t *column) {\n"
    "    *line = *column = 1;\n"
    "    for (const $_byte *p = scanner->text; p < scanner->end && offset > 0; p++, offset--) {\n"
    "        *line += *p == '\\n';\n"
    "        *column = *p == '\\n' ? 1 : *column + (size_t)$_starts_symbol(*p);\n"
    "    }\n"
    "}\n"
    "\n";

static const char tracks[] =
    "/* ---- Any token, by the tables ----\n"
    " *\n"
    " * Reading far past a token, again and again, would take quadratic time. So a run that did "
    "so\n"
    " * leaves a track: its state at the start of the next token, and the last match that it "
    "found.\n"
    " * Later runs step the tracks beside their own state, and stop on meeting one. */\n"
    "\n"
    "@_INLINE unsigned $_step(unsigned state, $_byte byte) {\n"
    "    @_COUNT_STEP();\n"
    "    return $_targets[state][$_classes[byte]];\n"
    "}\n"
    "\n"
    "/* Takes the tracks over a token. Those that die or meet another are dropped. */\n"
    "static void $_move_tracks($_scanner *scanner, const $_byte *start, const $_byte *end) {\n"
    "    size_t kept = 0;\n"
    "    for (size_t i = 0; i < scanner->track_count; i++) {\n"
    "        unsigned state = scanner->tracks[i].state;\n"
    "        for (const $_byte *p = start; p < end && state != 0; p++)\n"
    "            state = $_step(state, *p);\n"
    "        if (state != 0 && !(scanner->taken[state / 8] & 1u << state %% 8)) {\n"
    "            scanner->taken[state / 8] |= ($_byte)(1u << state %% 8);\n"
    "            scanner->tracks[kept] = scanner->tracks[i];\n"
    "            scanner->tracks[kept++].state = state;\n"
    "        }\n"
    "    }\n"
    "    for (size_t i = 0; i < kept; i++)\n"
    "        scanner->taken[scanner->tracks[i].state / 8] = 0;\n"
    "    scanner->track_count = kept;\n"
    "    $_set_limit(scanner);\n"
    "}\n"
    "\n";

static const char trailing_context[] =
    "/* Where the token ends, in a match that may include trailing context. */\n"
    "static const $_byte *$_token_end(int rule, const $_byte *p, const $_byte *match_end) {\n"
    "    const $_byte *end = match_end;\n"
    "    for (int left = $_rules[rule].trail_length; left > 0;)\n"
    "        left -= $_starts_symbol(*--end);\n"
    "    for (unsigned state = $_rules[rule].head_state; state != 0 && p < match_end;) {\n"
    "        state = $_step(state, *p++);\n"
    "        end = $_accepts[state] ? p : end;\n"
    "    }\n"
    "    return end;\n"
    "}\n"
    "\n";

static const char run[] =
    "/* Leaves the cursor after the token. */\n"
    "@_RARE int $_by_tables($_scanner *scanner, const $_byte *start) {\n"
    "    const $_byte *p = start, *match_end = start;\n"
    "    size_t count = scanner->track_count;\n"
    "    int rule = 0;\n"
    "    scanner->cursor = start;\n"
    "    if (start == scanner->end)\n"
    "        return @_AT_END;\n"
    "    if (scanner->mode < 0 || scanner->mode > @_LAST_MODE)\n"
    "        return @_NO_MATCH;\n"
    "\n"
    "    unsigned first = $_starts[scanner->mode][start == scanner->text || start[-1] == '\\n'];\n"
    "    for (size_t i = 0; i < count; i++)\n"
    "        scanner->tracks[i].ahead = scanner->tracks[i].state;\n"
    "    for (unsigned state = first; p < scanner->end && (state = $_step(state, *p++)) != 0;) {\n"
    "        size_t i = 0;\n"
    "        while (i < count &&\n"
    "               (scanner->tracks[i].ahead = $_step(scanner->tracks[i].ahead, p[-1])) != "
    "state)\n"
    "            i++;\n"
    "        if (i < count) {\n"
    "            if (scanner->tracks[i].end >= p) {\n"
    "                rule = scanner->tracks[i].rule;\n"
    "                match_end = scanner->tracks[i].end;\n"
    "            }\n"
    "            break;\n"
    "        }\n"
    "        if ($_accepts[state]) {\n"
    "            rule = (int)$_accepts[state];\n"
    "            match_end = p;\n"
    "        }\n"
    "    }\n"
    "    if (rule == 0)\n"
    "        return @_NO_MATCH;\n"
    "\n";

static const char after_run[] =
    "    if (p - scanner->cursor > %u) {\n"
    "        scanner->tracks[count].end = match_end;\n"
    "        scanner->tracks[count].rule = rule;\n"
    "        scanner->tracks[count].state = first;\n"
    "        scanner->track_count++;\n"
    "    }\n"
    "    if (scanner->track_count > 0)\n"
    "        $_move_tracks(scanner, start, scanner->cursor);\n"
    "    if ($_rules[rule].next_mode >= 0)\n"
    "        scanner->mode = $_rules[rule].next_mode;\n"
    "    return rule;\n"
    "}\n"
    "\n"
    "/* ---- Ordinary tokens, by coded states ----\n"
    " *\n"
    " * These end a token at the first byte that cannot continue it. They leave all else, such as\n"
    " * backing up, to the tables, which read the token again. */\n"
    "\n"
    "@_INLINE int $_found($_scanner *scanner, $_token *token, int rule,\n"
    "        const $_byte *start, const $_byte *end) {\n"
    "    scanner->cursor = end;\n"
    "    token->start = (size_t)(start - scanner->text);\n"
    "    token->end = (size_t)(end - scanner->text);\n"
    "    return token->rule = rule;\n"
    "}\n"
    "\n";

static const char loading[] =
    "\n"
    "/* ---- A program that counts the tokens of a file ---- */\n"
    "\n"
    "#include <stdio.h>\n"
    "#include <stdlib.h>\n"
    "\n"
    "/* NULL on failure. */\n"
    "static char *$_read_all(FILE *file, size_t *length) {\n"
    "    char *text = NULL;\n"
    "    *length = 0;\n"
    "    for (size_t capacity = 32768; capacity > *length; capacity *= 2) {\n"
    "        char *moved = (char *)realloc(text, capacity);\n"
    "        if (!moved)\n"
    "            break;\n"
    "        text = moved;\n"
    "        *length += fread(text + *length, 1, capacity - *length, file);\n"
    "        if (ferror(file))\n"
    "            break;\n"
    "        if (*length < capacity)\n"
    "            return text;\n"
    "    }\n"
    "    free(text);\n"
    "    return NULL;\n"
    "}\n"
    "\n"
    "#if (defined(__unix__) || defined(__APPLE__)) && !defined(@_PORTABLE)\n"
    "#include <fcntl.h>\n"
    "#include <sys/mman.h>\n"
    "#include <sys/stat.h>\n"
    "#include <unistd.h>\n"
    "\n"
    "/* Cheaper than reading it. NULL if it cannot be done. */\n"
    "static const char *$_map_file(const char *path, size_t *length) {\n"
    "    struct stat about;\n"
    "    int descriptor = stat(path, &about) == 0 && about.st_size > 0 ? open(path, O_RDONLY) : "
    "-1;\n"
    "    if (descriptor < 0)\n"
    "        return NULL;\n"
    "    *length = (size_t)about.st_size;\n"
    "    void *text = mmap(NULL, *length, PROT_READ, MAP_PRIVATE, descriptor, 0);\n"
    "    close(descriptor);\n"
    "    return text != MAP_FAILED && (off_t)*length == about.st_size ? (const char *)text : "
    "NULL;\n"
    "}\n"
    "#else\n"
    "#define $_map_file(path, length) ((const char *)NULL)\n"
    "#endif\n"
    "\n";

static const char program[] =
    "#ifdef __GNUC__\n"
    "__attribute__((flatten, noinline))\n"
    "#endif\n"
    "static $_token $_count($_scanner *scanner, unsigned long long *counts) {\n"
    "    $_token token;\n"
    "    while ($_next(scanner, &token) > 0)\n"
    "        counts[token.rule]++;\n"
    "    return token;\n"
    "}\n"
    "\n"
    "int main(int argc, char **argv) {\n"
    "    static $_scanner scanner;\n"
    "    static unsigned long long counts[@_LAST_RULE + 1];\n"
    "    const char *path = argc > 1 ? argv[1] : \"-\";\n"
    "    int is_named = strcmp(path, \"-\") != 0;\n"
    "    size_t length = 0;\n"
    "    const char *text = is_named ? $_map_file(path, &length) : NULL;\n"
    "    char *copy = NULL;\n"
    "    if (!text) {\n"
    "        FILE *file = is_named ? fopen(path, \"rb\") : stdin;\n"
    "        if (!file || (text = copy = $_read_all(file, &length)) == NULL) {\n"
    "            perror(path);\n"
    "            return 2;\n"
    "        }\n"
    "        fclose(file);\n"
    "    }\n"
    "\n"
    "    $_start(&scanner, text, length);\n"
    "    scanner.keep_skipped = 1;\n"
    "    $_token last = $_count(&scanner, counts);\n"
    "    for (int rule = 1; rule <= @_LAST_RULE; rule++)\n"
    "        if ($_rules[rule].returns == rule)\n"
    "            printf(\"%%s\\t%%llu\\n\", $_rules[rule].name, counts[rule]);\n"
    "    int status = fflush(stdout) != 0 || ferror(stdout) ? 2 : last.rule == @_NO_MATCH;\n"
    "    if (last.rule == @_NO_MATCH) {\n"
    "        size_t line, column;\n"
    "        $_locate(&scanner, last.start, &line, &column);\n"
    "        fprintf(stderr, \"%%s:%%zu:%%zu: no rule matches at byte %%zu\\n\", path, line, "
    "column,\n"
    "                last.start);\n"
    "    }\n"
    "    free(copy);\n"
    "    return status;\n"
    "}\n";

static void put_interface(Generator *g) {
    const Lexer *lexer = g->lexer;
    rp_lex_put(g, "/* A longest-match scanner over ");
    rp_lex_put(g, lexer->bytes ? "bytes" : "UTF-8");
    rp_lex_put(g, ", written by `reprove lex`. Change the rules, not this file.\n"
                  " *\n"
                  " *     $_scanner scanner;\n"
                  " *     $_token token;\n"
                  " *     $_start(&scanner, text, length);\n"
                  " *     while ($_next(&scanner, &token) > 0)\n"
                  " *         ...\n"
                  " *\n"
                  " * It takes linear time, allocates nothing and keeps no global state. */\n");
    rp_lex_put(g, interface_start);
    for (uint32_t rule = 1; rule <= lexer->rule_count; rule++)
        if (g->kinds[rule] == rule)
            rp_lex_put(g, "    %R = %u, /* line %u */\n", rule, rule,
                       (uint32_t)g->source->rules.items[rule - 1].line);
    rp_lex_put(g, "    @_LAST_RULE = %u\n};\n\nenum {\n", lexer->rule_count);
    for (uint32_t mode = 0; mode < lexer->modes; mode++)
        rp_lex_put(g, "    %M = %u,\n", mode, mode);
    rp_lex_put(g, "    @_LAST_MODE = %u\n};\n\n", lexer->modes - 1);
    rp_lex_put(g, interface_end, lexer->most_tracks, lexer->states.count / 8 + 1);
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
    const Lexer *lexer = g->lexer;
    uint32_t states = lexer->states.count;
    rp_lex_put(g, "static const unsigned char $_classes[256] = {\n");
    for (uint32_t byte = 0; byte < BYTE_VALUES; byte++)
        put_entry(g, lexer->class_of[byte], 4);
    rp_lex_put(g, "\n};\n\n");
    put_table_type(g, states - 1);
    rp_lex_put(g, "$_targets[%u][%u] = {\n", states, lexer->classes);
    const uint32_t *next = lexer->next;
    for (uint32_t state = 0; state < states; state++) {
        rp_lex_put(g, "    /* %u */ {", state);
        for (uint32_t i = 0; i < lexer->classes; i++)
            put_entry(g, *next++, 8);
        rp_lex_put(g, " },\n");
        TRY(rp_tick(g->pool->context, 16 * (uint64_t)lexer->classes));
    }
    rp_lex_put(g, "};\n\n");
    put_table_type(g, lexer->rule_count);
    rp_lex_put(g, "$_accepts[%u] = {\n", states);
    for (uint32_t state = 0; state < states; state++)
        put_entry(g, lexer->states.items[state].rule, 4);
    rp_lex_put(g, "\n};\n\n/* For each mode: within a line, and at the start of one. */\n"
                  "static const unsigned $_starts[][2] = {\n");
    for (uint32_t mode = 0; mode < lexer->modes; mode++)
        rp_lex_put(g, "    {%u, %u},\n", lexer->starts[mode][0], lexer->starts[mode][1]);
    rp_lex_put(g, "};\n\n");
    return true;
}

static void put_rules(Generator *g) {
    const Lexer *lexer = g->lexer;
    bool trails = lexer->has_trailing_context;
    rp_lex_put(g, "static const struct {\n"
                  "    const char *name;\n"
                  "    int returns, skip, next_mode;\n");
    rp_lex_put(g, trails ? "    int trail_length;\n    unsigned head_state;\n" : "");
    rp_lex_put(g, "} $_rules[] = {\n    {NULL, 0, 0, -1");
    rp_lex_put(g, trails ? ", 0, 0},\n" : "},\n");
    for (uint32_t number = 1; number <= lexer->rule_count; number++) {
        const LexerRule *rule = &lexer->rules[number];
        rp_lex_put(g, "    {%N, %R, %u, ", g->source->rules.items[number - 1].name, number,
                   (uint32_t)rule->skip);
        rp_lex_put(g, rule->next_mode == NONE ? "-1" : "%M", rule->next_mode);
        rp_lex_put(g, trails ? ", %u, %u},\n" : "},\n", rule->trail_length, rule->head_state);
    }
    rp_lex_put(g, "};\n\n");
    rp_lex_put(g, lexer->bytes ? "#define $_starts_symbol(byte) ((void)(byte), 1)\n\n"
                               : "#define $_starts_symbol(byte) (((byte) & 0xC0) != 0x80)\n\n");
}

bool rp_lex_write_source(Generator *g, bool with_main, const rp_writer *writer) {
    bool trails = g->lexer->has_trailing_context;
    TRY(rp_output_open(&g->out, g->pool, writer));
    put_interface(g);
    rp_lex_put(g, preamble);
    TRY(put_automaton(g));
    put_rules(g);
    rp_lex_put(g, small_functions);
    rp_lex_put(g, tracks);
    rp_lex_put(g, trails ? trailing_context : "");
    rp_lex_put(g, run);
    rp_lex_put(g, trails ? "    scanner->cursor = $_token_end(rule, start, match_end);\n"
                         : "    scanner->cursor = match_end;\n");
    rp_lex_put(g, after_run, g->lexer->patience);
    TRY(rp_lex_put_next(g));
    rp_lex_put(g, with_main ? loading : "");
    rp_lex_put(g, with_main ? program : "");
    return rp_output_close(&g->out);
}

bool rp_lex_write_header(Generator *g, const rp_writer *writer) {
    TRY(rp_output_open(&g->out, g->pool, writer));
    put_interface(g);
    return rp_output_close(&g->out);
}
