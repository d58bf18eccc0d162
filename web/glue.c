/* What reprove.wasm exports: rp_ask, with its callbacks turned into calls to JavaScript. */
#include <reprove_ask.h>
#include <stdlib.h>

#define EXPORT(name) __attribute__((export_name(name)))
#define IMPORT(name) __attribute__((import_module("host"), import_name(name)))

IMPORT("write_json") bool write_json(void *user, const char *data, size_t length);
IMPORT("write_file") bool write_file(void *user, const char *name, const char *data, size_t length);

EXPORT("allocate") void *allocate(size_t size) { return malloc(size); }

EXPORT("dialect_name") const char *dialect_name(rp_dialect dialect) {
    return rp_dialect_name(dialect);
}

EXPORT("ask")
rp_outcome ask(const char *question, const rp_argument *arguments, size_t argument_count,
               const rp_file *files, size_t file_count) {
    rp_request request = {sizeof request,          question, arguments,
                          argument_count,          files,    file_count,
                          .write_file = write_file};
    return rp_ask(&request, &(rp_writer){write_json, NULL});
}
