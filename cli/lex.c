/* reprove lex. */
#include "rules.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { OUTPUT, HEADER, PREFIX, MAIN };
enum { LONGEST_PREFIX = 64 };

typedef struct Product {
    const char *path; /* NULL if it is not wanted */
    Buffer text;
    size_t most;
    bool too_large;
} Product;

static bool collect(void *user, const char *data, size_t length) {
    Product *product = user;
    product->too_large |= !buffer_append(&product->text, data, length, product->most);
    return !product->too_large;
}

/* The file's name up to its first dot, as far as that makes an identifier; otherwise empty. */
static void prefix_from(const char *path, char prefix[LONGEST_PREFIX + 1]) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    size_t length = isalpha((unsigned char)name[0]) ? strcspn(name, ".") : 0;
    length = length <= LONGEST_PREFIX ? length : 0;
    for (size_t i = 0; i < length; i++)
        prefix[i] = (char)(isalnum((unsigned char)name[i]) ? name[i] : '_');
    prefix[length] = '\0';
}

/* The path must have an extension. NULL if memory runs out. */
static char *header_beside(const char *path) {
    char *header = strdup(path);
    if (header)
        memcpy(header + strlen(path) - strlen(extension_of(path)), "h", sizeof "h");
    return header;
}

static Exit write_product(Invocation *invocation, const Product *product) {
    OutputFile file;
    Exit status = product->path ? output_open(invocation, product->path, &file) : GO_ON;
    if (status != GO_ON || !product->path)
        return status;
    return output_write(&file, product->text.data, product->text.length)
               ? output_commit(invocation, &file)
               : output_failed(invocation, &file);
}

static void print_json(Invocation *invocation, const Product products[2]) {
    static const char *const keys[] = {"{\"source\": ", ", \"header\": "};
    for (int i = 0; i < 2 && products[i].path; i++) {
        fputs(keys[i], invocation->out);
        print_json_string(invocation->out, products[i].path, strlen(products[i].path), false);
    }
    fputs("}\n", invocation->out);
}

static Exit generate(Invocation *invocation, Product products[2]) {
    rp_rules *rules;
    rp_options options;
    Exit status = load_rules(invocation, &rules);
    if (status != GO_ON || (status = begin_question(invocation, &options)) != GO_ON)
        return status;

    char prefix[LONGEST_PREFIX + 1];
    prefix_from(products[0].path, prefix);
    rp_lex_options how = RP_LEX_OPTIONS_INIT;
    how.prefix = own_option(invocation, PREFIX);
    how.prefix = how.prefix || !prefix[0] ? how.prefix : prefix;
    how.prefix_length = how.prefix ? strlen(how.prefix) : 0;
    how.with_main = own_option(invocation, MAIN);
    rp_writer source = {collect, &products[0]};
    rp_writer header = {collect, &products[1]};
    invocation->reading = invocation->operands[0].is_file ? invocation->operands[0].text : NULL;
    rp_status asked = rp_lex(timed_context(invocation), rules, &how, &options, &source,
                             products[1].path ? &header : NULL);
    if (!rp_last_error(invocation->context)->line)
        invocation->reading = NULL;
    if (products[0].too_large || products[1].too_large)
        return complain(invocation, RP_ERROR_LIMIT, "the scanner does not fit in the memory limit");
    if ((status = settle_question(invocation, asked, "term")) != GO_ON ||
        (status = write_product(invocation, &products[0])) != GO_ON ||
        (status = write_product(invocation, &products[1])) != GO_ON)
        return status;
    if (invocation->json && !invocation->quiet)
        print_json(invocation, products);
    return EXIT_YES;
}

static bool is_standard_output(const char *path) { return path && strcmp(path, "-") == 0; }

static Exit check_paths(Invocation *invocation, const char *source, const char *header) {
    int users = is_standard_output(source) + is_standard_output(header) + invocation->json +
                is_standard_output(invocation->values[OPTION_PROOF]);
    if (users > 1 && !invocation->certificate_path)
        return complain(invocation, RP_ERROR_USAGE,
                        "two results want standard output; name a file with -o");
    Exit status = claim_output(invocation, source, false);
    return status == GO_ON ? claim_output(invocation, header, false) : status;
}

/* A header that the user did not name is replaced only if it was generated. */
static Exit check_unnamed_header(Invocation *invocation, const char *path) {
    char first_line[200] = "";
    FILE *old = is_regular_file(path) ? fopen(path, "r") : NULL;
    if (!old)
        return GO_ON;
    bool is_ours =
        !fgets(first_line, sizeof first_line, old) || strstr(first_line, "`reprove lex`");
    fclose(old);
    return is_ours
               ? GO_ON
               : complain(
                     invocation, RP_ERROR_USAGE,
                     "%s was not written by reprove lex; say where the header goes with --header",
                     path);
}

static Exit run(Invocation *invocation) {
    const char *path = own_option(invocation, OUTPUT) ? own_option(invocation, OUTPUT) : "-";
    const char *header = own_option(invocation, HEADER);
    char *beside = NULL;
    if (!header && tolower((unsigned char)extension_of(path)[0]) == 'c' &&
        !(header = beside = header_beside(path)))
        return complain(invocation, RP_ERROR_LIMIT, "the system has no more memory to give");
    Product products[] = {{.path = path, .most = invocation->max_memory},
                          {.path = header, .most = invocation->max_memory}};
    Exit status = check_paths(invocation, path, header);
    if (status == GO_ON && beside && !invocation->certificate_path)
        status = check_unnamed_header(invocation, beside);
    if (status == GO_ON)
        status = generate(invocation, products);
    for (int i = 0; i < 2; i++)
        buffer_free(&products[i].text);
    free(beside);
    return status;
}

const Command lex_command = {
    "lex",
    "-f RULES [-o FILE.c]",
    "Write a scanner in C, and its header.",
    "  $ printf 'WORD [a-z]+\\nSPACE \\\\s+\\n' > words.rules\n"
    "  $ reprove lex -f words.rules -o words.c --main && cc -O2 words.c -o words\n"
    "  $ echo to be | ./words\n"
    "  WORD\t2\n"
    "  SPACE\t2\n",
    .operands = 1,
    .certifies = true,
    .options =
        {
            [OUTPUT] = {'o', "output", "FILE", "write the C here (default: standard output)"},
            [HEADER] = {0, "header", "FILE", "write the header here (default: FILE.h for FILE.c)"},
            [PREFIX] = {0, "prefix", "NAME", "start its names with this (default: FILE)"},
            [MAIN] = {0, "main", NULL, "add a main that counts the tokens of a file"},
        },
    .run = run,
};
