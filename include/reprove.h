/* reprove: exact answers about regular expressions and finite automata.
 *
 * Make a context, turn patterns or files into languages, and ask questions about them.
 *
 *  - Every call that can fail returns a status. After a failure, rp_last_error() gives the cause
 *    and the place, output handles are NULL, and the context still works.
 *  - Text is a pointer and a length. It need not end in NUL and is not kept after the call.
 *  - An options struct starts with its own size, so that it can grow. Start from its _INIT macro;
 *    zero always means the default, and so does a NULL pointer to the struct.
 *  - Result structs are allocated by the library and may gain fields at the end. Enums may gain
 *    values.
 *  - A handle belongs to the context that made it. Freeing the context frees its handles too.
 *    Every _free function accepts NULL.
 *  - A context and its handles are for one thread at a time. Separate contexts share nothing.
 */
#ifndef REPROVE_H
#define REPROVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define RP_API __attribute__((visibility("default")))
#else
#define RP_API
#endif

/* Zeroes an options struct and sets its size. */
#ifdef __cplusplus
#define RP_INIT(type)                                                                              \
    ([] {                                                                                          \
        type options = {};                                                                         \
        options.size = sizeof options;                                                             \
        return options;                                                                            \
    }())
#else
#define RP_INIT(type) ((type){.size = sizeof(type)})
#endif

#define RP_VERSION "0.1.0"

/* The version of the library in use, which may be later than the header's RP_VERSION. */
RP_API const char *rp_version(void);

/* ---- Errors ---------------------------------------------------------------------------------- */

typedef enum rp_status {
    RP_OK = 0,
    RP_ERROR_USAGE = 1,       /* the arguments make no sense */
    RP_ERROR_SYNTAX = 2,      /* a pattern, word or file is malformed */
    RP_ERROR_UNSUPPORTED = 3, /* well formed, but refused; the message names the construct */
    RP_ERROR_IO = 4,          /* a writer reported failure */
    RP_ERROR_LIMIT = 5,       /* out of time or memory; the answer is unknown */
    RP_ERROR_CANCELLED = 6,   /* the progress callback said stop */
    RP_ERROR_INTERNAL = 7     /* the library caught a fault of its own and gives no answer */
} rp_status;

#define RP_NO_OFFSET SIZE_MAX

typedef struct rp_error {
    rp_status kind;
    const char *message; /* one line of UTF-8, NUL-terminated */
    size_t line;         /* in a file, from 1; otherwise 0 */
    size_t offset;       /* bytes from the start of the pattern or line, or RP_NO_OFFSET */
    size_t length;       /* bytes at fault */
    const char *excerpt; /* the input around the fault, for showing it */
    size_t excerpt_length;
    size_t excerpt_offset; /* where the fault starts in the excerpt */
} rp_error;

/* ---- Contexts -------------------------------------------------------------------------------- */

typedef struct rp_context rp_context;

typedef struct rp_progress {
    const char *stage; /* a few words for a person */
    uint64_t work;     /* steps taken in this call */
    size_t memory;     /* bytes in use */
} rp_progress;

typedef struct rp_context_options {
    size_t size;
    size_t max_memory; /* bytes, for the context and all its handles; default 2 GiB */
    double timeout;    /* seconds for each call; default none */
    void *user;        /* passed to the callbacks, which must not call into this context */
    /* Like realloc, but a new_size of 0 frees. Default: the C library's allocator. */
    void *(*reallocate)(void *user, void *block, size_t old_size, size_t new_size);
    /* Called many times a second during long work. Return false to cancel the call. */
    bool (*progress)(void *user, const rp_progress *progress);
    /* Input was accepted, but may not mean what its author thinks. */
    void (*warn)(void *user, const rp_error *warning);
} rp_context_options;
#define RP_CONTEXT_OPTIONS_INIT RP_INIT(rp_context_options)

RP_API rp_status rp_context_new(const rp_context_options *options, rp_context **context);
RP_API void rp_context_free(rp_context *context);

/* Replaces both limits; zero means the default. */
RP_API void rp_context_set_limits(rp_context *context, size_t max_memory, double timeout);

/* Describes the latest call that returned a status. Valid until the next such call. */
RP_API const rp_error *rp_last_error(const rp_context *context);

/* Where output goes. `write` returns false on failure, which ends the call with RP_ERROR_IO. */
typedef struct rp_writer {
    bool (*write)(void *user, const char *data, size_t length);
    void *user;
} rp_writer;

/* ---- Languages ------------------------------------------------------------------------------- */

/* A set of words, from a pattern, a list or an automaton. It never changes once made. */
typedef struct rp_language rp_language;

typedef enum rp_dialect {
    RP_DIALECT_PCRE = 0, /* PCRE2 10.42 with UTF and without UCP */
    RP_DIALECT_LITERAL = 1,
    RP_DIALECT_MATH = 2,   /* textbook notation */
    RP_DIALECT_PYTHON = 3, /* re on str */
    RP_DIALECT_JS = 4,     /* RegExp with the u flag */
    RP_DIALECT_RE2 = 5,
    RP_DIALECT_ERE = 6 /* POSIX */
} rp_dialect;

typedef struct rp_syntax {
    size_t size;
    rp_dialect dialect;
    bool ignore_case;
    bool search;       /* the words that contain a match, instead of those matched in full */
    bool boolean;      /* also read & as intersection and prefix ~ as complement */
    bool bytes;        /* patterns and words are bytes, not UTF-8 */
    const char *flags; /* the dialect's own flag letters */
    size_t flags_length;
    bool split_commas; /* in a JFLAP file, read the label a,b as a or b */
} rp_syntax;
#define RP_SYNTAX_INIT RP_INIT(rp_syntax)

typedef enum rp_format {
    RP_FORMAT_LIST = 0,    /* read: one pattern a line, standing for their union */
    RP_FORMAT_RULES = 1,   /* read: named rules */
    RP_FORMAT_FLEX = 2,    /* read: a flex specification */
    RP_FORMAT_MATA = 3,    /* read and written */
    RP_FORMAT_JFLAP = 4,   /* read and written */
    RP_FORMAT_ATT = 5,     /* read and written: AT&T text */
    RP_FORMAT_JSON = 6,    /* read and written */
    RP_FORMAT_TABLE = 7,   /* written: a transition table for people */
    RP_FORMAT_DOT = 8,     /* written: Graphviz */
    RP_FORMAT_TIKZ = 9,    /* written */
    RP_FORMAT_MERMAID = 10 /* written */
} rp_format;

RP_API rp_status rp_parse(rp_context *context, const char *pattern, size_t length,
                          const rp_syntax *syntax, rp_language **language);

/* Reads the contents of a file. Of `syntax`, an automaton heeds `search`, `bytes`, `ignore_case`
 * and `split_commas`. */
RP_API rp_status rp_read(rp_context *context, const char *data, size_t length, rp_format format,
                         const rp_syntax *syntax, rp_language **language);

RP_API void rp_language_free(rp_language *language);

/* ---- Questions ------------------------------------------------------------------------------- */

/* A symbol is a code point, a byte, or, from RP_FIRST_NAME up, a name from an automaton. */
#define RP_FIRST_NAME 0x110000u

typedef struct rp_word {
    /* UTF-8 or bytes, with a NUL after it. If the alphabet has names, spaces separate symbols. */
    const char *text;
    size_t length;
    const char *quoted; /* in double quotes, with whatever is hard to see escaped */
    const uint32_t *symbols;
    size_t symbol_count;
} rp_word;

typedef enum rp_side { RP_NEITHER = 0, RP_LEFT = 1, RP_RIGHT = 2, RP_BOTH = 3 } rp_side;

typedef struct rp_answer {
    bool holds;             /* yes or no */
    const rp_word *witness; /* NULL if this answer has none */
    rp_side witness_in;     /* the operands that accept the witness */
    bool shortest;          /* no shorter witness exists */
} rp_answer;

typedef struct rp_options {
    size_t size;
    /* The alphabet as a pcre class, with or without its brackets. Default: that of the operands. */
    const char *alphabet;
    size_t alphabet_length;
    /* Receives a certificate of the answer. It is complete only if the call succeeds. */
    const rp_writer *proof;
    /* Writes only the part of the certificate that states the question, and gives no result. A
     * certificate is about this question exactly if it starts with these bytes. */
    bool question_only;
} rp_options;
#define RP_OPTIONS_INIT RP_INIT(rp_options)

/* Do both have the same words? If not, the witness is in just one. */
RP_API rp_status rp_equiv(rp_context *context, const rp_language *left, const rp_language *right,
                          const rp_options *options, rp_answer **answer);

/* Is every word of `left` in `right`? If not, the witness is in `left` alone. */
RP_API rp_status rp_subset(rp_context *context, const rp_language *left, const rp_language *right,
                           const rp_options *options, rp_answer **answer);

/* Is some word in both? If so, it is the witness. */
RP_API rp_status rp_overlap(rp_context *context, const rp_language *left, const rp_language *right,
                            const rp_options *options, rp_answer **answer);

/* Has the language no word? If it has, the witness is one. */
RP_API rp_status rp_empty(rp_context *context, const rp_language *language,
                          const rp_options *options, rp_answer **answer);

/* Is the word, written like rp_word's text, in the language? */
RP_API rp_status rp_match(rp_context *context, const rp_language *language, const char *word,
                          size_t length, const rp_options *options, rp_answer **answer);

RP_API void rp_answer_free(rp_answer *answer);

/* Matches many words against one language, keeping what it learns between them. The language must
 * outlive the matcher. Of `options`, it takes the alphabet and no proof. */
typedef struct rp_matcher rp_matcher;

RP_API rp_status rp_matcher_new(rp_context *context, const rp_language *language,
                                const rp_options *options, rp_matcher **matcher);
RP_API rp_status rp_matcher_test(rp_matcher *matcher, const char *word, size_t length,
                                 bool *matches);
RP_API void rp_matcher_free(rp_matcher *matcher);

/* ---- Automata -------------------------------------------------------------------------------- */

/* States are numbered from 0. An automaton never changes once made. */
typedef struct rp_automaton rp_automaton;

typedef enum rp_target {
    RP_TO_MIN = 0, /* the minimal DFA; equal languages get equal numbering */
    RP_TO_DFA = 1,
    RP_TO_NFA = 2,
    RP_TO_ENFA = 3 /* may have transitions that read nothing */
} rp_target;

typedef enum rp_construction {
    RP_VIA_FASTEST = 0,
    RP_VIA_THOMPSON = 1,
    RP_VIA_DIRECT = 2,     /* union, concatenation and star of NFAs without ε */
    RP_VIA_POINTED = 3,    /* Asperti's pointed expressions */
    RP_VIA_DERIVATIVES = 4 /* Brzozowski's */
} rp_construction;

typedef struct rp_compile_options {
    size_t size;
    rp_target target;
    rp_construction via;
    bool complete; /* add the dead state, if any transition is missing */
} rp_compile_options;
#define RP_COMPILE_OPTIONS_INIT RP_INIT(rp_compile_options)

RP_API rp_status rp_compile(rp_context *context, const rp_language *language,
                            const rp_compile_options *how, const rp_options *options,
                            rp_automaton **automaton);

/* The automaton as an operand. It lives as long as the automaton and is not freed separately. */
RP_API const rp_language *rp_automaton_language(const rp_automaton *automaton);

RP_API rp_status rp_automaton_write(const rp_automaton *automaton, rp_format format,
                                    const rp_writer *writer);
RP_API void rp_automaton_free(rp_automaton *automaton);

typedef struct rp_range {
    uint32_t first, last; /* symbols, both included */
} rp_range;

enum { RP_STATE_INITIAL = 1, RP_STATE_FINAL = 2 };

RP_API uint32_t rp_automaton_states(const rp_automaton *automaton);
RP_API unsigned rp_automaton_state_flags(const rp_automaton *automaton, uint32_t state);

/* What a state means, such as its subset or derivative, or its name in a file. NULL if nothing. */
RP_API const char *rp_automaton_state_label(const rp_automaton *automaton, uint32_t state,
                                            size_t *length);

/* A transition joins two states and carries all the symbols that lead from one to the other. */
RP_API uint32_t rp_automaton_transitions(const rp_automaton *automaton, uint32_t state);

/* Gives the target of a state's `index`th transition, and its symbols as ascending ranges. No
 * ranges means that it reads nothing. Returns false if there is no such transition. */
RP_API bool rp_automaton_transition(const rp_automaton *automaton, uint32_t state, uint32_t index,
                                    uint32_t *target, const rp_range **ranges, size_t *count);

/* The name of a symbol from RP_FIRST_NAME up, or NULL. */
RP_API const char *rp_automaton_symbol_name(const rp_automaton *automaton, uint32_t symbol,
                                            size_t *length);

/* Builds an automaton by hand. Its alphabet is the symbols on its transitions. */
typedef struct rp_builder rp_builder;

RP_API rp_status rp_builder_new(rp_context *context, rp_builder **builder);
RP_API rp_status rp_builder_add_state(rp_builder *builder, unsigned flags, uint32_t *state);

/* The symbol for a name. A name of one character is that character. */
RP_API rp_status rp_builder_symbol(rp_builder *builder, const char *name, size_t length,
                                   uint32_t *symbol);

/* Adds a transition on each symbol of the ranges or, if `count` is 0, one that reads nothing. */
RP_API rp_status rp_builder_add_transition(rp_builder *builder, uint32_t source, uint32_t target,
                                           const rp_range *ranges, size_t count);

/* Makes an automaton of what has been added so far. The builder can go on. */
RP_API rp_status rp_builder_finish(rp_builder *builder, rp_automaton **automaton);
RP_API void rp_builder_free(rp_builder *builder);

/* ---- SMT-LIB --------------------------------------------------------------------------------- */

/* A script in SMT-LIB 2.6, whose assertions are about regular expressions. */
typedef struct rp_script rp_script;

typedef struct rp_variable {
    const char *name;
    const uint32_t *value; /* SMT-LIB characters: 0 to 0x2FFFF, surrogates included */
    size_t length;
} rp_variable;

typedef struct rp_solution {
    bool satisfiable;
    /* The lines that a solver prints for the check and for any get-model or get-value after it. */
    const char *response;
    size_t response_length;
    const rp_variable *const *variables; /* the String constants, if it is satisfiable */
    size_t variable_count;
} rp_solution;

RP_API rp_status rp_script_read(rp_context *context, const char *data, size_t length,
                                rp_script **script);
RP_API void rp_script_free(rp_script *script);

/* How many check-sat commands it has. */
RP_API size_t rp_script_checks(const rp_script *script);

/* Solves one of them, counted from 0. Where a solver would say `unknown`, this fails with
 * RP_ERROR_UNSUPPORTED or RP_ERROR_LIMIT. */
RP_API rp_status rp_script_solve(const rp_script *script, size_t check, const rp_options *options,
                                 rp_solution **solution);
RP_API void rp_solution_free(rp_solution *solution);

#include "reprove_theory.h"

#include "reprove_rules.h"

#include "reprove_scan.h"

#include "reprove_grep.h"

#ifdef __cplusplus
}
#endif

#endif
