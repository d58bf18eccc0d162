/* Fuzz targets. Each takes any bytes, uses them through the public interface, and aborts if the
 * library breaks a promise. The first byte of an input chooses options, and `@` chooses none. */
#ifndef FUZZ_H
#define FUZZ_H

#include "checker.h"
#include "reprove.h"

typedef struct Bytes {
    char *data;
    size_t length;
} Bytes;

/* One run of one target. */
typedef struct Trial {
    rp_context *context;
    const char *text; /* the input after its first byte */
    size_t length;
    rp_syntax syntax;
    uint64_t dice; /* further choices, drawn from a hash of the input */
    Bytes proof, output;
    rp_writer to_proof, to_output;
    rp_options plain, proving;
    unsigned fails_in;  /* if not 0, counts down to an allocation that fails */
    unsigned certified; /* how many certificates the checker has accepted */
} Trial;

typedef struct Target {
    const char *name;
    void (*run)(Trial *trial, int variant);
    int variant; /* a dialect or a format */
} Target;

/* Ends with a NULL name. */
extern const Target targets[];

/* Returns the number of certificates that were accepted. */
unsigned run_target(const Target *target, const uint8_t *data, size_t size);

#define PROMISE(condition) ((condition) ? (void)0 : broken(__FILE__, __LINE__, #condition))
_Noreturn void broken(const char *file, int line, const char *what);

void append(Bytes *bytes, const char *data, size_t length);
unsigned roll(Trial *trial, unsigned sides);

/* Whether a call succeeded. A refusal must be well formed, and not an internal error. */
bool succeeds(Trial *trial, rp_status status);

/* The same for a call that only a limit may stop. */
bool finishes(Trial *trial, rp_status status);

/* These empty the buffer that the result writes to. */
const rp_options *with_proof(Trial *trial);
const rp_writer *to_output(Trial *trial);

CheckVerdict check(const char *text, size_t length, CheckReport *report);

/* The latest certificate must be valid and, unless it is NULL, give this answer. */
void certify(Trial *trial, const char *answer);

/* Spells a pattern from bytes in prefix order, so that every input is well formed. A byte picks a
 * shape, in which each % is a further pattern. */
void spell(Trial *trial, const char *const *shapes, size_t shape_count, Bytes *text);

void compare_behaviour(Trial *trial, int unused);

/* What lies behind the parsers. */
void use_language(Trial *trial, const rp_language *language);
void compare_languages(Trial *trial, const rp_language *left, const rp_language *right);
void search_lines(Trial *trial, const rp_language *language);
void use_rules(Trial *trial, const rp_rules *rules);

#endif
