/* CSV, through libcsv, as spreadsheets save it: with commas, semicolons or tabs, and perhaps with a
 * title above the header. The header is the first line that has the key as a cell.
 *
 * Blanks are part of a pattern, unless the header itself has a blank after each delimiter. */
#include "rules/keyed/document.h"

#ifdef REPROVE_LIBC_ONLY

bool rp_load_csv(Document *document, Source source, String key, String flags_key) {
    (void)source;
    (void)key;
    (void)flags_key;
    return rp_fail(document->pool->context, RP_ERROR_UNSUPPORTED,
                   "this build has no libcsv, so it cannot read CSV");
}

#else

#include <csv.h>

enum { PATTERN, FLAGS, WANTED_COLUMNS };

typedef struct Table {
    Document *document;
    Source source;
    String names[WANTED_COLUMNS];
    char delimiter;
    bool is_padded;

    uint32_t columns[WANTED_COLUMNS]; /* NONE until the header has given them */
    uint32_t width;                   /* of the header; 0 until it has ended */
    uint32_t column;
    size_t cell_line; /* where the cell being read starts */
} Table;

static bool is_named(String cell, String name) {
    cell = rp_string_trim(cell);
    if (cell.length > 1 && cell.text[0] == '"' && cell.text[cell.length - 1] == '"')
        cell = rp_string_trim((String){cell.text + 1, cell.length - 2});
    bool is_same = name.length > 0 && cell.length == name.length;
    for (size_t at = 0; is_same && at < name.length; at++)
        is_same = cell.text[at] == name.text[at] ||
                  (rp_is_letter(name.text[at]) && (cell.text[at] ^ name.text[at]) == 0x20);
    return is_same;
}

/* How many cells the line has if one of them is the key, and otherwise 0. */
static size_t header_width(String line, char delimiter, String key, bool *is_padded) {
    size_t cells = 0;
    bool has_key = false;
    *is_padded = true;
    for (size_t start = 0, at = 0; at <= line.length; at++) {
        if (at < line.length && line.text[at] != delimiter)
            continue;
        has_key |= is_named((String){line.text + start, at - start}, key);
        *is_padded &= start == 0 || start == at || rp_is_blank(line.text[start]);
        cells++;
        start = at + 1;
    }
    *is_padded &= cells > 1 && memchr(line.text, ' ', line.length);
    return has_key ? cells : 0;
}

/* Leaves the source just before the header. */
static bool find_header(Table *table) {
    String first = {0};
    for (Source ahead = table->source; rp_source_next_line(&ahead); table->source = ahead) {
        size_t widest = 0;
        for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
            bool is_padded;
            size_t width = header_width(ahead.last, *delimiter, table->names[PATTERN], &is_padded);
            if (width > widest) {
                widest = width;
                table->delimiter = *delimiter;
                table->is_padded = is_padded;
            }
        }
        if (widest > 0)
            return true;
        first = first.length ? first : ahead.last;
        TRY(rp_tick(ahead.context, 4 * ahead.last.length + 4));
    }
    String key = table->names[PATTERN];
    return rp_fail(table->source.context, key.length ? RP_ERROR_SYNTAX : RP_ERROR_USAGE,
                   "%s%.*s%s; the first line is: %.*s",
                   key.length ? "no column is called '"
                              : "name the column of the patterns with --key",
                   rp_shown_length(key), key.length ? key.text : "", key.length ? "'" : "",
                   first.length < 200 ? (int)first.length : 200, first.length ? first.text : "");
}

static bool fail_here(const Table *table, const char *message) {
    return rp_fail_at(table->source.context, RP_ERROR_SYNTAX, (Place){.line = table->cell_line},
                      "%s", message);
}

static bool take_heading(Table *table, String cell) {
    for (unsigned wanted = 0; wanted < WANTED_COLUMNS; wanted++) {
        if (!is_named(cell, table->names[wanted]))
            continue;
        if (table->columns[wanted] != NONE)
            return fail_here(table, "two columns have the name that was asked for");
        table->columns[wanted] = table->column;
    }
    return true;
}

static bool take_value(Table *table, String cell) {
    Document *document = table->document;
    if (cell.length == 0)
        return true;
    if (table->column >= table->width)
        return fail_here(table, "this row has more cells than the header; put a pattern that has "
                                "the delimiter in it in double quotes");
    for (unsigned wanted = 0; wanted < WANTED_COLUMNS; wanted++)
        if (table->columns[wanted] == table->column)
            TRY(rp_document_add(document, VALUE_TEXT, table->cell_line, table->names[wanted]) &&
                rp_document_add(document, VALUE_TEXT, table->cell_line, cell));
    return true;
}

/* libcsv's callbacks cannot fail, so a failure waits in the context for the end of the line. */
static void on_cell(void *text, size_t length, void *user) {
    Table *table = user;
    String cell = {length ? text : "", length};
    if (!rp_failed(table->source.context) &&
        (table->column > 0 || rp_document_open(table->document, VALUE_MAPPING, table->cell_line)))
        (void)(table->width == 0 ? take_heading(table, cell) : take_value(table, cell));
    table->column++;
    table->cell_line = table->source.line;
}

static void on_row_end(int terminator, void *user) {
    Table *table = user;
    (void)terminator;
    if (!rp_failed(table->source.context) && table->column > 0)
        rp_document_close(table->document);
    table->width = table->width ? table->width : table->column;
    table->column = 0;
    table->cell_line = table->source.line + 1;
}

static int is_never_space(unsigned char byte) {
    (void)byte;
    return 0;
}

static bool parse_failed(const Table *table, struct csv_parser *parser) {
    if (csv_error(parser) != CSV_EPARSE)
        return rp_fail(table->source.context, RP_ERROR_LIMIT,
                       "the system has no more memory to give");
    return fail_here(table, "the quotes of this cell are not as CSV needs them; put the cell in "
                            "double quotes, and write each quote in it twice");
}

static bool read_rows(Table *table, struct csv_parser *parser) {
    csv_set_delim(parser, (unsigned char)table->delimiter);
    if (!table->is_padded)
        csv_set_space_func(parser, is_never_space);
    /* Its buffer grows by this much at a time, so a small step would make long cells quadratic. */
    csv_set_blk_size(parser, table->source.text.length / 8 + 128);
    table->cell_line = table->source.line + 1;
    while (rp_source_next_line(&table->source)) {
        String line = table->source.last;
        if (csv_parse(parser, line.text, line.length, on_cell, on_row_end, table) < line.length ||
            csv_parse(parser, "\n", 1, on_cell, on_row_end, table) < 1)
            return parse_failed(table, parser);
        TRY(rp_tick(table->source.context, 4 + line.length));
    }
    if (csv_fini(parser, on_cell, on_row_end, table) != 0)
        return parse_failed(table, parser);
    return !rp_failed(table->source.context);
}

bool rp_load_csv(Document *document, Source source, String key, String flags_key) {
    Table table = {document, source, {key, flags_key}, .columns = {NONE, NONE}};
    struct csv_parser parser;
    TRY(find_header(&table) && rp_document_open(document, VALUE_SEQUENCE, 1));
    /* libcsv's allocator takes no argument of ours, so this stands in the budget for its buffer. */
    void *stand_in = rp_allocate(document->pool, source.text.length + 128, 2);
    TRY(stand_in);
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
    bool done = read_rows(&table, &parser);
    csv_free(&parser);
    rp_deallocate(document->pool, stand_in);
    if (done && flags_key.length > 0 && table.columns[FLAGS] == NONE)
        return rp_fail(source.context, RP_ERROR_SYNTAX, "no column is called '%.*s'",
                       rp_shown_length(flags_key), flags_key.text);
    return done && rp_document_close(document);
}

#endif
