/* lex. The scanner and its header wait in memory until their certificate has been verified. */
#include "report/formats.h"
#include "report/operands.h"
#include "report/proof.h"

enum { OUTPUT, HEADER, PREFIX, MAIN };
enum { LONGEST_PREFIX = 64 };

typedef struct Product {
    const char *file; /* NULL if it is not wanted */
    Buffer text;
} Product;

typedef struct Lexer {
    Product source, header;
    Buffer header_name; /* if it is made from the source's */
} Lexer;

/* Not isalpha, which depends on the caller's locale. */
static bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

/* The file's name up to its first dot, as far as that makes an identifier; otherwise empty. */
static void prefix_from(const char *path, char prefix[LONGEST_PREFIX + 1]) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    size_t length = is_letter(name[0]) ? strcspn(name, ".") : 0;
    length = length <= LONGEST_PREFIX ? length : 0;
    for (size_t i = 0; i < length; i++)
        prefix[i] =
            (char)(is_letter(name[i]) || (name[i] >= '0' && name[i] <= '9') ? name[i] : '_');
    prefix[length] = '\0';
}

/* Unless it is named, the header of FILE.c or FILE.cpp is FILE.h. */
static bool name_files(Job *job, Lexer *lexer) {
    const char *source = own_option(job, OUTPUT) ? own_option(job, OUTPUT) : "-";
    const char *extension = rp_extension_of(source);
    *lexer = (Lexer){
        {source, new_buffer(job)}, {own_option(job, HEADER), new_buffer(job)}, new_buffer(job)};
    if (lexer->header.file || (*extension != 'c' && *extension != 'C'))
        return true;
    if (!rp_buffer_append(&lexer->header_name, source, (size_t)(extension - source)) ||
        !rp_buffer_append(&lexer->header_name, "h", sizeof "h"))
        return rp_job_lacks_memory(job);
    lexer->header.file = lexer->header_name.data;
    return true;
}

static bool claim_files(Job *job, const Lexer *lexer) {
    int users = is_dash(lexer->source.file) + is_dash(lexer->header.file) + job->wants_json +
                is_dash(job->values[OPTION_PROOF]);
    if (users > 1 && !job->stored_proof)
        return rp_job_fail(job, RP_ERROR_USAGE,
                           "two results want standard output; name a file with -o");
    bool is_unnamed = lexer->header_name.data && !job->stored_proof;
    return rp_job_claim(job, lexer->source.file, REPLACES_NO_INPUT) &&
           rp_job_claim(job, lexer->header.file,
                        is_unnamed ? REPLACES_OWN_HEADER : REPLACES_NO_INPUT);
}

static bool generate(Job *job, Lexer *lexer) {
    rp_rules *rules;
    rp_options options;
    TRY(rp_load_rules(job, &rules) && rp_job_begin(job, &options));
    char prefix[LONGEST_PREFIX + 1];
    prefix_from(lexer->source.file, prefix);
    rp_lex_options how = RP_LEX_OPTIONS_INIT;
    how.prefix = own_option(job, PREFIX) || !prefix[0] ? own_option(job, PREFIX) : prefix;
    how.prefix_length = how.prefix ? strlen(how.prefix) : 0;
    how.with_main = own_option(job, MAIN);
    rp_writer source = rp_buffer_writer(&lexer->source.text);
    rp_writer header = rp_buffer_writer(&lexer->header.text);
    rp_blame_rules(job);
    rp_status status = rp_lex(rp_job_context(job), rules, &how, &options, &source,
                              lexer->header.file ? &header : NULL);
    rp_blame_rules_only_by_line(job);
    if (lexer->source.text.has_overflowed || lexer->header.text.has_overflowed)
        return rp_job_fail(job, RP_ERROR_LIMIT, "the scanner does not fit in the memory limit");
    return rp_job_settle(job, status, "term");
}

static bool save(Job *job, const Product *product) {
    rp_writer file;
    if (!product->file)
        return true;
    TRY(job->host->open(job, product->file, &file));
    bool is_written = file.write(file.user, product->text.data, product->text.length);
    return job->host->close(job, &file, is_written);
}

static bool answer(Job *job, void *result) {
    Lexer *lexer = result;
    return name_files(job, lexer) && claim_files(job, lexer) && generate(job, lexer) &&
           save(job, &lexer->source) && save(job, &lexer->header);
}

static void write_json(const Job *job, const void *result, Json *json) {
    const Lexer *lexer = result;
    (void)job;
    rp_json_text(json, "source", lexer->source.file);
    if (lexer->header.file)
        rp_json_text(json, "header", lexer->header.file);
}

static void release(void *result) {
    Lexer *lexer = result;
    rp_buffer_free(&lexer->source.text);
    rp_buffer_free(&lexer->header.text);
    rp_buffer_free(&lexer->header_name);
}

const Question rp_report_lex = {
    "lex",
    "-f RULES [-o FILE.c]",
    "Write a scanner in C, and its header.",
    .operands = 1,
    .certifies = true,
    .options =
        {
            [OUTPUT] = {'o', "output", "FILE", "write the C here (default: standard output)"},
            [HEADER] = {0, "header", "FILE", "write the header here (default: FILE.h for FILE.c)"},
            [PREFIX] = {0, "prefix", "NAME", "start its names with this (default: FILE)"},
            [MAIN] = {0, "main", NULL, "add a main that counts the tokens of a file"},
        },
    .result_size = sizeof(Lexer),
    .answer = answer,
    .write_json = write_json,
    .release = release,
};
