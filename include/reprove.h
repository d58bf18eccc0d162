/* reprove: exact answers about regular expressions and finite automata.
 *
 * Make a context, turn patterns or files into languages, and ask questions about them.
 * reprove_ask.h adds the checking of certificates, and whole questions answered as JSON.
 *
 *  - Every call that can fail returns a status. After a failure, rp_last_error() gives the cause
 *    and the place, output handles are NULL, and the context still works.
 *  - Text is a pointer and a length. It need not end in NUL and is not kept after the call.
 *  - An options struct starts with its own size, so that it can grow. Start from its _INIT macro;
 *    zero always means the default, and so does a NULL pointer to the struct.
 *  - Result structs are allocated by the library and may gain fields at the end, unless they come
 *    in arrays. Enums and sets of flags may gain values. Nothing here is ever changed or removed.
 *  - A handle belongs to the context that made it. Freeing the context frees its handles too.
 *    Handles and results may be freed in any order, unless it says that one must outlive another.
 *  - The context or handle that a call works on, its first argument, must not be NULL, except in
 *    the _free functions.
 *  - A context and its handles are for one thread at a time. Separate contexts share nothing.
 *  - A callback must not call into the context that called it, and must return: it cannot be left
 *    by an exception or longjmp.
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

/* Lets an enum hold the values of later versions in C++ too. */
#ifdef __cplusplus
#define RP_OPEN : unsigned
#else
#define RP_OPEN
#endif

/* Zeroes an options struct and sets its size. */
#ifdef __cplusplus
#define RP_INIT(type)                                                                              \
    ([] {                                                                                          \
        type rp_fresh = {};                                                                        \
        rp_fresh.size = sizeof rp_fresh;                                                           \
        return rp_fresh;                                                                           \
    }())
#else
#define RP_INIT(type) ((type){.size = sizeof(type)})
#endif

#define RP_VERSION "1.0.0"
#define RP_VERSION_NUMBER 1000000 /* major * 1000000 + minor * 1000 + patch */

/* The version of the library in use, which may be later than the header's RP_VERSION. */
RP_API const char *rp_version(void);

/* ---- Errors ---------------------------------------------------------------------------------- */

typedef enum rp_status RP_OPEN {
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
    const char *message; /* one line of UTF-8 for a person, NUL-terminated */
    size_t line;         /* in a file, from 1; otherwise 0 */
    size_t offset;       /* bytes from the start of the pattern or line, or RP_NO_OFFSET */
    size_t length;       /* bytes at fault */
    const char *excerpt; /* the input around the fault, for showing it */
    size_t excerpt_length;
    size_t excerpt_offset; /* where the fault starts in the excerpt */
    const char *code;      /* of a warning: a stable name, such as "matches-nothing"; else NULL */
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
    void *user;        /* passed to the callbacks */
    /* Like realloc, but a new_size of 0 frees. Default: the C library's allocator. */
    void *(*reallocate)(void *user, void *block, size_t old_size, size_t new_size);
    /* Called many times a second during long work. Return false to cancel the call. */
    bool (*progress)(void *user, const rp_progress *progress);
    /* Input was accepted, but may not mean what its author thinks. The kind is RP_OK.
     * Without this callback, no time is spent on looking for warnings. */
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

typedef enum rp_dialect RP_OPEN {
    RP_DIALECT_PCRE = 0, /* PCRE2 10.42 with UTF and NO_AUTO_POSSESS, without UCP */
    RP_DIALECT_LITERAL = 1,
    RP_DIALECT_MATH = 2,   /* textbook notation */
    RP_DIALECT_PYTHON = 3, /* re on str */
    RP_DIALECT_JS = 4,     /* RegExp with the u flag */
    RP_DIALECT_RE2 = 5,
    RP_DIALECT_ERE = 6, /* POSIX */
    RP_DIALECT_PCRE_10_46 = 7,
    RP_DIALECT_PYTHON_3_14 = 8,
    RP_DIALECT_RUBY = 9,
    RP_DIALECT_ONIGURUMA = 10,  /* as in TextMate grammars */
    RP_DIALECT_JAVASCRIPT = 11, /* RegExp in ECMAScript 2025: over UTF-16 units without u or v */
    RP_DIALECT_JAVA = 12,
    RP_DIALECT_GO = 13,
    RP_DIALECT_RUST = 14, /* the regex crate */
    /* Route templates. They match whole paths in every mode, and rp_regex cannot write them. */
    RP_DIALECT_EXPRESS = 15,
    RP_DIALECT_STARLETTE = 16,
    RP_DIALECT_DJANGO = 17
} rp_dialect;

/* Dialects are numbered from 0 without gaps. After the last, this gives NULL. */
RP_API const char *rp_dialect_name(rp_dialect dialect);

/* The dialect that has this name. If none has, the error lists those that there are. */
RP_API rp_status rp_dialect_named(rp_context *context, const char *name, size_t length,
                                  rp_dialect *dialect);

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): released fields cannot move. */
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

    /* In YAML or JSON, the key whose values are the patterns; in CSV, their column. A list of
     * strings needs none. Each sequence is a list of its own: see rp_rules_modes. */
    const char *key;
    size_t key_length;
    const char *flags_key; /* the key beside it that holds a pattern's flags */
    size_t flags_key_length;
    bool start; /* the words with a match at their start; not with `search` */
    bool full;  /* matching in full is what is meant, so no warning suggests a search */
    /* A pattern is a literal of the dialect's language, such as /a\/b/i, r'\d' or "\\d". */
    bool source;
    /* In a list, # at the start of a line or after a blank begins a comment, and blanks at the ends
     * of a line are dropped. */
    bool comments;
    /* A malformed pattern does not fail rp_rules_read: see rp_rules_error. */
    bool keep_malformed;
} rp_syntax;
#define RP_SYNTAX_INIT RP_INIT(rp_syntax)

typedef enum rp_format RP_OPEN {
    RP_FORMAT_LIST = 0,     /* read: one pattern a line, standing for their union */
    RP_FORMAT_RULES = 1,    /* read: named rules */
    RP_FORMAT_FLEX = 2,     /* read: a flex specification */
    RP_FORMAT_MATA = 3,     /* read and written */
    RP_FORMAT_JFLAP = 4,    /* read and written */
    RP_FORMAT_ATT = 5,      /* read and written: AT&T text */
    RP_FORMAT_JSON = 6,     /* read and written; also read as patterns, by key */
    RP_FORMAT_TABLE = 7,    /* written: a transition table for people */
    RP_FORMAT_DOT = 8,      /* written: Graphviz */
    RP_FORMAT_TIKZ = 9,     /* written */
    RP_FORMAT_MERMAID = 10, /* written */
    RP_FORMAT_YAML = 11,    /* read: patterns, by key */
    RP_FORMAT_CSV = 12      /* read: patterns, by column */
} rp_format;

RP_API rp_status rp_parse(rp_context *context, const char *pattern, size_t length,
                          const rp_syntax *syntax, rp_language **language);

/* Reads the contents of a file. Of `syntax`, an automaton heeds `search`, `start`, `bytes`,
 * `ignore_case` and `split_commas`. */
RP_API rp_status rp_read(rp_context *context, const char *data, size_t length, rp_format format,
                         const rp_syntax *syntax, rp_language **language);

/* Whether its words are bytes. Those of a flex file, or of rules with %bytes, always are. */
RP_API bool rp_language_is_bytes(const rp_language *language);

RP_API void rp_language_free(rp_language *language);

/* ---- Questions ------------------------------------------------------------------------------- */

/* A symbol is a code point, a byte, or, from RP_FIRST_NAME up, a name from an automaton. */
#define RP_FIRST_NAME 0x110000u

typedef struct rp_word {
    /* UTF-8 or bytes, with a NUL after it. If the alphabet has names, spaces separate symbols.
     * In a word given to a Mata or AT&T automaton they may do so anyway, if space is no symbol. */
    const char *text;
    size_t length;
    const char *quoted; /* in double quotes, with whatever is hard to see escaped */
    const uint32_t *symbols;
    size_t symbol_count;
} rp_word;

typedef enum rp_side RP_OPEN { RP_NEITHER = 0, RP_LEFT = 1, RP_RIGHT = 2, RP_BOTH = 3 } rp_side;

typedef struct rp_answer {
    bool holds;             /* yes or no */
    const rp_word *witness; /* NULL if this answer has none */
    rp_side witness_in;     /* the operands that accept the witness */
    bool shortest;          /* no shorter witness exists */
    size_t position;        /* as in rp_finding */
} rp_answer;

typedef struct rp_options {
    size_t size;
    /* The alphabet as a pcre class, with or without its brackets. The default is all characters or
     * bytes. But if every operand is `math` or an automaton, and none is over bytes, it is their
     * own symbols, so what a complement or `search` adds depends on the other operand. */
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

/* ---- What an engine does: matches and groups ------------------------------------------------- */

/* These take languages made by rp_parse, and follow the engine of each one's dialect. Set `search`
 * in the syntax to get that engine's search. With `start` a match begins at the offset, and with
 * neither it also ends with the text.
 * What is not modelled exactly fails with RP_ERROR_UNSUPPORTED. Offsets count the symbols of the
 * text. */

typedef struct rp_group {
    const char *name;    /* NULL if it has none */
    const rp_word *text; /* NULL if the group is unset */
    size_t start, end;
    /* A pattern over UTF-16 units can stop between the halves of a character. The offsets and the
     * text then include all of that character. */
    bool starts_inside, ends_inside;
} rp_group;

typedef struct rp_found {
    bool matches;
    const rp_word *text;    /* all that was searched */
    const rp_group *groups; /* from group 0, the match itself; all are unset if there is none */
    size_t group_count;
} rp_found;

/* The first match from the offset `start` on, in time linear in the text. Anchors and look-behind
 * still see what comes before `start`. Of `options`, it takes the alphabet and no proof. */
RP_API rp_status rp_find(rp_context *context, const rp_language *pattern, const char *text,
                         size_t length, size_t start, const rp_options *options, rp_found **found);
RP_API void rp_found_free(rp_found *found);

typedef struct rp_diff_options {
    size_t size;
    uint64_t budget; /* in steps, as in rp_progress; beyond it the call fails with RP_ERROR_LIMIT */
    bool no_groups;  /* compare only the match */
} rp_diff_options;
#define RP_DIFF_OPTIONS_INIT RP_INIT(rp_diff_options)

typedef enum rp_differs RP_OPEN {
    RP_ALIKE = 0,
    RP_DIFFERS_ACCEPTS = 1, /* just one of them matches */
    RP_DIFFERS_MATCH = 2,
    RP_DIFFERS_GROUPS = 3 /* the match is the same */
} rp_differs;

/* A group that was dropped (RP_LEFT), added (RP_RIGHT) or renamed (RP_BOTH). */
typedef struct rp_group_change {
    size_t group;
    rp_side found_in;
    const char *left_name, *right_name; /* NULL where there is none */
} rp_group_change;

typedef struct rp_diff_report {
    rp_differs differs;
    /* Unless they are alike: a text on which they differ, the offset at which to begin,
     * and what each finds there. These are not freed separately. */
    const rp_word *witness;
    size_t start;
    const rp_found *left, *right;
    bool shortest; /* no shorter witness exists; it is false only if finding out took too long */
    const rp_group_change *changes; /* by number, whatever the answer; none under `no_groups` */
    size_t change_count;
} rp_diff_report;

/* Do both give the same match and groups on every text over the alphabet? Two searches are compared
 * from every offset, and any other pair from the start of the text. Groups are compared by number,
 * and one that a pattern lacks counts as unset. Asking for a proof fails with RP_ERROR_UNSUPPORTED
 * where there is none, as for a group in a loop. */
RP_API rp_status rp_diff(rp_context *context, const rp_language *left, const rp_language *right,
                         const rp_diff_options *how, const rp_options *options,
                         rp_diff_report **report);
RP_API void rp_diff_report_free(rp_diff_report *report);

/* ---- The cost of backtracking ---------------------------------------------------------------- */

typedef struct rp_cost_options {
    size_t size;
    uint64_t budget; /* in steps, as in rp_progress; beyond it the growth is unknown; 0 for usual */
    bool no_fix;     /* do not look for a fix, which takes longer than the verdict */
} rp_cost_options;
#define RP_COST_OPTIONS_INIT RP_INIT(rp_cost_options)

typedef enum rp_growth RP_OPEN {
    RP_GROWTH_UNKNOWN = 0,
    RP_GROWTH_LINEAR = 1,
    RP_GROWTH_POLYNOMIAL = 2,
    RP_GROWTH_EXPONENTIAL = 3
} rp_growth;

typedef struct rp_pumped {
    const rp_word *prefix, *pump;
} rp_pumped;

/* A step is one test of a symbol by a plain backtracking interpreter. */
typedef struct rp_cost_sample {
    size_t pumps, length;
    uint64_t steps;
} rp_cost_sample;

/* Bytes of rp_cost_report.pattern. */
typedef struct rp_extent {
    size_t start, end;
} rp_extent;

/* What a fix or a port is known to leave as it was. */
typedef enum rp_keeps RP_OPEN {
    RP_KEEPS_ALL = 0,         /* the match and its groups, from every offset */
    RP_KEEPS_FIRST_MATCH = 1, /* the same, if the search begins at the start of the text */
    RP_KEEPS_ACCEPTING = 2,   /* only whether a text has a match */
    RP_KEEPS_MATCH = 3,       /* the match from every offset, but not every group */
    RP_KEEPS_NOTHING = 4
} rp_keeps;

typedef struct rp_cost_fix {
    const char *pattern; /* for the same dialect and flags, with a NUL after it */
    size_t length;
    rp_keeps keeps;
    size_t degree; /* of its own growth, which is never exponential */
} rp_cost_fix;

typedef struct rp_cost_report {
    rp_growth growth;
    size_t degree;           /* 1 if it is linear; 0 if it is exponential or unknown */
    bool engine_is_linear;   /* the dialect's engine does not backtrack */
    const char *why_unknown; /* or NULL */
    const char *pattern;     /* as the engine gets it, with a NUL after it */
    size_t pattern_length;

    /* The rest is for a growth that is worse than linear. The slow texts are each part's prefix and
     * n times its pump, and then the suffix. */
    const rp_pumped *parts;
    size_t part_count;
    const rp_word *suffix;
    const rp_cost_sample *samples; /* at least three, with rising n */
    size_t sample_count;
    const rp_extent *rivals; /* the repeats that compete for the same text */
    size_t rival_count;
    bool search_competes;   /* so does the search, by trying every start */
    const rp_cost_fix *fix; /* or NULL */
} rp_cost_report;

/* How do the steps of a plain backtracking engine grow with the length of the worst text? */
RP_API rp_status rp_cost(rp_context *context, const rp_language *pattern,
                         const rp_cost_options *how, const rp_options *options,
                         rp_cost_report **report);
RP_API void rp_cost_report_free(rp_cost_report *report);

/* ---- Porting --------------------------------------------------------------------------------- */

typedef struct rp_port_options {
    size_t size;
    uint64_t budget; /* in steps, for each check; default: about a second's worth */
    rp_dialect dialect;
} rp_port_options;
#define RP_PORT_OPTIONS_INIT RP_INIT(rp_port_options)

typedef struct rp_ported {
    const char *pattern;
    size_t length;
    const char *flags; /* the target's letters, NUL-terminated */
} rp_ported;

typedef struct rp_port_change {
    size_t offset, length; /* bytes of the source, or RP_NO_OFFSET and 0 for a change of flags */
    const char *before, *after;
    size_t before_length, after_length;
    const char *reason;
} rp_port_change;

typedef struct rp_port_report {
    rp_keeps keeps;
    bool is_checked; /* if not, a warning has said why */
    /* One, or none if nothing is kept. For RP_KEEPS_ACCEPTING there may be several, and all of them
     * must match. */
    const rp_ported *patterns;
    size_t pattern_count;
    const rp_port_change *changes; /* for RP_KEEPS_MATCH and RP_KEEPS_ALL */
    size_t change_count;

    /* Unless all is kept: why, and the bytes of the source that are to blame, or RP_NO_OFFSET. */
    const char *reason;
    size_t offset, length;
    /* If one was found: a text on which the nearest pattern of the target differs. */
    const rp_word *witness;
    rp_ported nearest;
} rp_port_report;

/* Rewrites a pattern for another engine, so that it gives the same match and groups on every text
 * over the alphabet. It takes text, since a pattern with references may have no language. Of
 * `options`, it takes the alphabet and no proof. */
RP_API rp_status rp_port(rp_context *context, const char *pattern, size_t length,
                         const rp_syntax *syntax, const rp_port_options *how,
                         const rp_options *options, rp_port_report **report);
RP_API void rp_port_report_free(rp_port_report *report);

/* ---- Automata -------------------------------------------------------------------------------- */

/* States are numbered from 0. An automaton never changes once made. */
typedef struct rp_automaton rp_automaton;

typedef enum rp_target RP_OPEN {
    RP_TO_MIN = 0, /* the minimal DFA; equal languages get equal numbering */
    RP_TO_DFA = 1,
    RP_TO_NFA = 2,
    RP_TO_ENFA = 3 /* may have transitions that read nothing */
} rp_target;

typedef enum rp_construction RP_OPEN {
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

/* Builds an automaton by hand. Its alphabet is the symbols on its transitions, and all its names.
 */
typedef struct rp_builder rp_builder;

RP_API rp_status rp_builder_new(rp_context *context, rp_builder **builder);
RP_API rp_status rp_builder_add_state(rp_builder *builder, unsigned flags, uint32_t *state);

/* The symbol for a name. A name of one character is that character. */
RP_API rp_status rp_builder_symbol(rp_builder *builder, const char *name, size_t length,
                                   uint32_t *symbol);

/* Adds a transition on each symbol of the ranges or, if `count` is 0, one that reads nothing.
 * Surrogates are not symbols, and are left out. */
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

/* ---- Explanations ---------------------------------------------------------------------------- */

/* Words are given like rp_word's text. Expressions in results are NUL-terminated UTF-8 for people:
 * the operand's own notation, with ε, ∅, Σ, & and ~. Of `options`, these calls take the alphabet,
 * and a proof only where they say so. */

/* One cell of the table-filling table. */
typedef struct rp_separation {
    uint32_t first, second; /* states or classes; first < second */
    const rp_word *suffix;  /* a shortest word accepted from just one of them; NULL if none is */
} rp_separation;

/* Beyond this many states or classes, the table is left out. */
#define RP_MOST_SEPARATED 512u

typedef struct rp_stage {
    rp_target kind;
    const char *title;
    const rp_automaton *automaton; /* not freed separately */
} rp_stage;

typedef struct rp_steps {
    const rp_stage *stages; /* the last is the target */
    size_t stage_count;
    /* For RP_TO_MIN, every pair of states of the stage before, by `second` and then `first`. */
    const rp_separation *separations;
    size_t separation_count;
} rp_steps;

/* Like rp_compile, proof included, but keeps every stage. RP_VIA_FASTEST here means the first of
 * Thompson's construction, derivatives and partial derivatives that can express the language. */
RP_API rp_status rp_compile_steps(rp_context *context, const rp_language *language,
                                  const rp_compile_options *how, const rp_options *options,
                                  rp_steps **steps);
RP_API void rp_steps_free(rp_steps *steps);

typedef struct rp_trace_step {
    const rp_word *symbol;  /* the one just read; NULL at the start */
    const char *expression; /* a derivative, a pointed expression or a set of states */
    bool accepting;
    const uint32_t *states; /* the members of that set, ascending; otherwise NULL */
    size_t state_count;
} rp_trace_step;

typedef struct rp_trace {
    const rp_trace_step *steps; /* the start, and one for each symbol */
    size_t step_count;
} rp_trace;

/* The state after each symbol of a word. RP_VIA_FASTEST means derivatives where they apply. For an
 * automaton it means the sets of its own states. */
RP_API rp_status rp_derive(rp_context *context, const rp_language *language, const char *word,
                           size_t length, rp_construction via, const rp_options *options,
                           rp_trace **trace);
RP_API void rp_trace_free(rp_trace *trace);

typedef struct rp_state_pair {
    const rp_word *word; /* a shortest one that leads here */
    const char *left, *right;
    rp_side accepting;
} rp_state_pair;

typedef struct rp_bisimulation {
    bool holds; /* if not, the last pair accepts on one side only */
    const rp_state_pair *pairs;
    size_t pair_count;
} rp_bisimulation;

/* The pairs of pointed expressions that words lead to, breadth first. An operand that has none
 * shows derivatives or sets of states. To get the answer alone, rp_equiv is far faster. */
RP_API rp_status rp_bisimulate(rp_context *context, const rp_language *left,
                               const rp_language *right, const rp_options *options,
                               rp_bisimulation **bisimulation);
RP_API void rp_bisimulation_free(rp_bisimulation *bisimulation);

/* Why a part of a pattern matches a part of the word. */
typedef enum rp_parse_rule RP_OPEN {
    RP_BY_EMPTY_WORD = 0,
    RP_BY_SYMBOL = 1,
    RP_BY_SEQUENCE = 2,     /* a child for each part */
    RP_BY_UNION = 3,        /* one child */
    RP_BY_REPEAT = 4,       /* a child for each round */
    RP_BY_INTERSECTION = 5, /* a child for each operand */
    RP_BY_COMPLEMENT = 6,   /* no child: the operand does not match */
    RP_BY_LOOK_AROUND = 7   /* no child: the condition holds here */
} rp_parse_rule;

typedef struct rp_parse_node {
    rp_parse_rule rule;
    const char *expression;
    size_t start, end; /* in symbols of the word */
    size_t branch;     /* of a union, from 0 */
    const struct rp_parse_node *parent, *first_child, *next_sibling;
} rp_parse_node;

typedef struct rp_match_report {
    bool matches;
    const rp_word *word;
    const rp_parse_node *tree; /* if it matches a pattern; an automaton has none */
    /* If it does not match: the longest prefix that some word of the language starts with, or NULL
     * if the language is empty; and what could follow that prefix. */
    const rp_word *prefix;
    const char *next; /* a pcre class, then any named symbols; NULL if no symbol could */
    bool could_end;
} rp_match_report;

/* A pattern's tree is the way that its engine takes, with each part as it was written. Takes time
 * linear in the word, unless it has & or ~, or look-around in a list or beside a reference: then
 * cubic. */
RP_API rp_status rp_explain_match(rp_context *context, const rp_language *language,
                                  const char *word, size_t length, const rp_options *options,
                                  rp_match_report **report);
RP_API void rp_match_report_free(rp_match_report *report);

typedef struct rp_class {
    const rp_word *representative; /* a shortest member */
    bool accepting;
    bool dead; /* no word of the language starts with its members */
} rp_class;

typedef struct rp_classes {
    const rp_class *classes; /* in order of their representatives, shortest first */
    size_t class_count;
    const rp_separation *separations; /* every pair, by `second` and then `first` */
    size_t separation_count;
} rp_classes;

/* The Myhill–Nerode classes. */
RP_API rp_status rp_nerode_classes(rp_context *context, const rp_language *language,
                                   const rp_options *options, rp_classes **classes);
RP_API void rp_classes_free(rp_classes *classes);

typedef struct rp_pumping {
    bool matches;
    size_t pumping_length; /* every word of the language at least this long can be pumped */
    /* The word is x y z, and x y...y z matches for any number of y, which is not empty. NULL if
     * the word does not match, or meets no state of the minimal DFA twice. */
    const rp_word *x, *y, *z;
} rp_pumping;

RP_API rp_status rp_pump(rp_context *context, const rp_language *language, const char *word,
                         size_t length, const rp_options *options, rp_pumping **pumping);
RP_API void rp_pumping_free(rp_pumping *pumping);

typedef struct rp_refutation {
    const rp_word *witness;
    rp_side witness_in; /* RP_LEFT: only the language has it. RP_RIGHT: only the family. */
    /* The witness is u x^x_count v y^y_count w. If the counts differ, the minimal DFA is in the
     * same state after u x^x_count as after u x^y_count. */
    size_t x_count, y_count;
} rp_refutation;

/* A word on which the language differs from a family u x^n v y^n w, such as 1^n 0^n or
 * (ab)^n c d^n. A family that is regular is a usage error. */
RP_API rp_status rp_refute(rp_context *context, const rp_language *language, const char *family,
                           size_t length, const rp_options *options, rp_refutation **refutation);
RP_API void rp_refutation_free(rp_refutation *refutation);

/* ---- Patterns and words of a language -------------------------------------------------------- */

typedef struct rp_regex_options {
    size_t size;
    rp_dialect dialect;
    bool kleene; /* Kleene's construction on the minimal DFA, instead of state elimination */
    /* Ties the pattern to both ends of the text, so that a search with it accepts the same words.
     * This is as wide as a size_t so that it lies beyond the padding of the struct in 1.0. */
    size_t anchored;
} rp_regex_options;
#define RP_REGEX_OPTIONS_INIT RP_INIT(rp_regex_options)

/* Writes a pattern without &, ~ or look-around, to be matched in full and with no flags. A proof is
 * about the pattern as read back from its text. */
RP_API rp_status rp_regex(rp_context *context, const rp_language *language,
                          const rp_regex_options *how, const rp_options *options,
                          const rp_writer *pattern);

typedef struct rp_words_options {
    size_t size;
    bool has_length; /* only words of exactly `length` symbols */
    size_t length;
    /* Draws words uniformly and independently, instead of listing them. From an infinite language
     * with no length given, it draws among the shorter words, and warns. Needs GMP. */
    bool sample;
    uint64_t seed;
} rp_words_options;
#define RP_WORDS_OPTIONS_INIT RP_INIT(rp_words_options)

/* Gives words one at a time: shortest first, and those of one length by their symbols' numbers. */
typedef struct rp_words rp_words;

RP_API rp_status rp_words_new(rp_context *context, const rp_language *language,
                              const rp_words_options *how, const rp_options *options,
                              rp_words **words);

/* The word is valid until the next call, and NULL after the last. After a failure, every later
 * call is a usage error. */
RP_API rp_status rp_words_next(rp_words *words, const rp_word **word);
RP_API void rp_words_free(rp_words *words);

/* Writes their number in decimal, or "infinite". Of `how`, it takes the length. Needs GMP. */
RP_API rp_status rp_count_words(rp_context *context, const rp_language *language,
                                const rp_words_options *how, const rp_options *options,
                                const rp_writer *count);

/* ---- Making automata from others, and from functions ----------------------------------------- */

typedef enum rp_operation RP_OPEN {
    RP_UNION = 0,
    RP_INTERSECTION = 1,
    RP_DIFFERENCE = 2,
    RP_CONCATENATION = 3,
    RP_COMPLEMENT = 4, /* this and the next two take no `right` */
    RP_STAR = 5,
    RP_REVERSE = 6
} rp_operation;

/* The closure operations. Each operand stands for its set of words, so look-around in one never
 * sees into the other. `how` takes no `via`. */
RP_API rp_status rp_combine(rp_context *context, rp_operation operation, const rp_language *left,
                            const rp_language *right, const rp_compile_options *how,
                            const rp_options *options, rp_automaton **automaton);

/* Where a callback puts the states that it answers with. */
typedef struct rp_states rp_states;

/* A state is any bytes, and two are the same if their bytes are. If this is false, the call in
 * progress has failed, and the callback may just return. */
RP_API bool rp_states_add(rp_states *states, const void *state, size_t size);

/* An automaton given by functions, so it may have infinitely many states. It is deterministic if
 * they never add more than one. They must always answer alike, and may call
 * rp_states_add. The state that they get is aligned for any type. */
typedef struct rp_functions {
    size_t size;
    void *user;
    void (*start)(void *user, rp_states *states);
    void (*next)(void *user, const void *state, size_t size, uint32_t symbol, rp_states *states);
    bool (*is_final)(void *user, const void *state, size_t size);
    /* The states that one step leads to without reading. May be NULL. */
    void (*skip)(void *user, const void *state, size_t size, rp_states *states);
    bool bytes; /* text is bytes, not UTF-8 */
} rp_functions;
#define RP_FUNCTIONS_INIT RP_INIT(rp_functions)

/* Such an automaton, determinised on demand. It remembers what it has been told. */
typedef struct rp_functional rp_functional;

RP_API rp_status rp_functional_new(rp_context *context, const rp_functions *functions,
                                   rp_functional **functional);
RP_API void rp_functional_free(rp_functional *functional);

/* Moves a state of the DFA, which starts at 0, over some text, and says whether it then accepts. */
RP_API rp_status rp_functional_run(rp_functional *functional, uint32_t *state, const char *text,
                                   size_t length, bool *accepts);

/* Chops off the longest non-empty accepted prefix, again and again while there is one. `ends` gets
 * the byte offset after each piece, and is valid until the next call with this handle. */
RP_API rp_status rp_functional_chop(rp_functional *functional, const char *text, size_t length,
                                    const size_t **ends, size_t *count);

/* All that is reachable over an alphabet, as any target. If that is infinite, a limit ends the
 * call. */
RP_API rp_status rp_functional_build(rp_functional *functional, const rp_range *alphabet,
                                     size_t count, rp_target target, rp_automaton **automaton);

/* A partition of all words into finitely many classes, such that words of one class stay together
 * when a symbol is appended, and are all in the language or all outside it. */
typedef struct rp_partition {
    size_t size;
    void *user;
    const rp_range *alphabet;
    size_t alphabet_count;
    uint64_t (*class_of)(void *user, const uint32_t *symbols, size_t count);
    bool (*accepts)(void *user, const uint32_t *symbols, size_t count);
} rp_partition;
#define RP_PARTITION_INIT RP_INIT(rp_partition)

/* The complete DFA whose states are the classes, each labelled with a shortest member. If the
 * words that it tries show that the partition is not as described, that is a usage error. */
RP_API rp_status rp_partition_automaton(rp_context *context, const rp_partition *partition,
                                        rp_automaton **automaton);

/* ---- Rules ----------------------------------------------------------------------------------- */

/* An ordered list of rules: a plain list of patterns, or a scanner's rules. Rules and modes are
 * numbered from 0. It never changes once made. */
typedef struct rp_rules rp_rules;

/* `format` is RP_FORMAT_LIST, _RULES, _FLEX, _YAML, _JSON or _CSV. A rule that is well formed but
 * unsupported does not fail this call; it fails, or is unknown to, the calls that need it. */
RP_API rp_status rp_rules_read(rp_context *context, const char *data, size_t length,
                               rp_format format, const rp_syntax *syntax, rp_rules **rules);
RP_API void rp_rules_free(rp_rules *rules);

enum {
    RP_RULES_SCANNER = 1, /* the longest non-empty match wins, and only then the first */
    RP_RULES_BYTES = 2
};

RP_API unsigned rp_rules_flags(const rp_rules *rules);
RP_API uint32_t rp_rules_count(const rp_rules *rules);

/* NUL-terminated, or NULL if there is no such rule. Several rules may share a name. A rule of a
 * list or a flex file is named by its number, from 1. */
RP_API const char *rp_rules_name(const rp_rules *rules, uint32_t rule);

/* From 1, or 0 if there is no such rule. */
RP_API size_t rp_rules_line(const rp_rules *rules, uint32_t rule);

/* Why the rule's pattern is malformed or refused, with its place; NULL if it is neither. An audit
 * leaves a malformed rule unknown, and judges the others as if it were not there. */
RP_API const rp_error *rp_rules_error(const rp_rules *rules, uint32_t rule);

/* There is at least one mode, or start condition. The first is INITIAL. But where YAML or JSON has
 * several lists, each is a mode, named by its path in the file. */
RP_API uint32_t rp_rules_modes(const rp_rules *rules);
RP_API const char *rp_rules_mode_name(const rp_rules *rules, uint32_t mode);
RP_API bool rp_rules_in_mode(const rp_rules *rules, uint32_t rule, uint32_t mode);

/* The rules of a mode, ascending. They last as long as `rules`. */
RP_API const uint32_t *rp_rules_of_mode(const rp_rules *rules, uint32_t mode, size_t *count);

/* ---- Audits ---------------------------------------------------------------------------------- */

/* Finds out which rules can win, one rule at a time. What it finds depends only on the rules and
 * the options, so threads or machines can share a list, each with its own context and audit. */
typedef struct rp_audit rp_audit;

typedef struct rp_audit_options {
    size_t size;
    uint64_t budget; /* steps of a few nanoseconds for each call; default 1,000,000,000 */
    /* Each rule of a list is tried at a position, with any text before and after it, and the first
     * that matches there wins. A witness is then a whole text, and comes with a position. */
    bool lexer;
} rp_audit_options;
#define RP_AUDIT_OPTIONS_INIT RP_INIT(rp_audit_options)

typedef enum rp_verdict RP_OPEN {
    RP_RULE_UNKNOWN = 0,
    RP_RULE_LIVE = 1,
    RP_RULE_DEAD = 2
} rp_verdict;

typedef struct rp_finding {
    uint32_t rule, mode;
    rp_verdict verdict;
    bool matches_empty;

    /* If it is live: a word that it has and no earlier rule has. Otherwise NULL. */
    const rp_word *witness;
    bool shortest;

    /* If it is dead: earlier rules, ascending, that together have all its words. */
    const uint32_t *covered_by;
    size_t covered_by_count;
    bool irredundant; /* none of them can be left out; false if that is beyond the budget */

    /* If it is unknown: RP_ERROR_UNSUPPORTED, _LIMIT or _SYNTAX, and one line that says why. */
    rp_status cause;
    const char *reason;

    size_t position; /* in a lexer's audit, how many symbols of the witness lie before the match */
} rp_finding;

/* The rules must outlive the audit. Of `options`, it takes the alphabet and no proof. */
RP_API rp_status rp_audit_new(rp_context *context, const rp_rules *rules,
                              const rp_audit_options *how, const rp_options *options,
                              rp_audit **audit);
RP_API void rp_audit_free(rp_audit *audit);

/* The rule must be in the mode. A rule that is unsupported or over the budget gets a finding; the
 * context's own limits fail the call, as ever. A finding may outlive its audit. */
RP_API rp_status rp_audit_rule(rp_audit *audit, uint32_t rule, uint32_t mode, rp_finding **finding);
RP_API void rp_finding_free(rp_finding *finding);

/* Is some word in both rules? If so, it is the witness. */
RP_API rp_status rp_audit_overlap(rp_audit *audit, uint32_t left, uint32_t right,
                                  rp_answer **answer);

/* Does the mode have a rule for every input? If not, the witness is one that has none: for a
 * scanner, a symbol at which it would stop. */
RP_API rp_status rp_audit_covers(rp_audit *audit, uint32_t mode, rp_answer **answer);

/* Writes to `options->proof` a certificate of the findings, which rp_audit_rule may have given in
 * other contexts' audits of the same text with the same options. It says nothing of unknown rules.
 */
RP_API rp_status rp_audit_certify(rp_context *context, const rp_rules *rules,
                                  const rp_finding *const *findings, size_t count,
                                  const rp_options *options);

/* The same for audits that were made with `how`, which matters if it says `lexer`. */
RP_API rp_status rp_audit_certify_as(rp_context *context, const rp_rules *rules,
                                     const rp_audit_options *how, const rp_finding *const *findings,
                                     size_t count, const rp_options *options);

/* ---- Linting --------------------------------------------------------------------------------- */

typedef enum rp_lint_rule RP_OPEN {
    RP_LINT_MALFORMED = 0,
    RP_LINT_MATCHES_NOTHING = 1,
    RP_LINT_DEAD_ALTERNATIVE = 2, /* it is never the one that the engine takes */
    RP_LINT_FALSE_ASSERTION = 3,  /* it never holds where it stands */
    RP_LINT_SLOW = 4,             /* a backtracking engine takes more than linear time */
    RP_LINT_DEAD_RULE = 5         /* found by an audit, and never by rp_lint */
} rp_lint_rule;

/* A stable name, such as "matches-nothing". After the last rule, this gives NULL. */
RP_API const char *rp_lint_rule_code(rp_lint_rule rule);

typedef struct rp_lint_options {
    size_t size;
    uint64_t budget;  /* steps for each of the three stages of one pattern; default 20,000,000 */
    uint32_t ignored; /* bit 1 << rule is set for each rule that is not wanted */
    bool lexer;       /* the pattern is tried at one position, with any text before and after */
    bool certify;     /* give the certificates that there are */
} rp_lint_options;
#define RP_LINT_OPTIONS_INIT RP_INIT(rp_lint_options)

typedef struct rp_flaw {
    rp_lint_rule rule;
    const char *message;   /* one line for a person, which may quote the pattern */
    size_t offset, length; /* the bytes at fault, in the report's pattern */

    /* Of a dead alternative, if they were found: a text in which it could match from the symbol
     * `start`, and the alternative that is taken instead. Otherwise NULL and RP_NO_OFFSET. In a
     * look-around or an atomic group, the text is for the body of that alone. */
    const rp_word *witness;
    size_t start;
    size_t winner_offset, winner_length;

    const rp_cost_report *cost; /* of a slow pattern, with its fix; not freed separately */

    const char *certificate; /* that the ways through the part at fault have no word; or NULL */
    size_t certificate_length;
} rp_flaw;

typedef struct rp_lint_report {
    /* The pattern as it was parsed, and where it starts in the given text. They differ only under
     * `source`, and the offset is RP_NO_OFFSET if escapes had to be decoded. */
    const char *pattern;
    size_t pattern_length, pattern_offset;
    const rp_flaw *const *flaws; /* in the order of their places */
    size_t flaw_count;
    /* If something could not be checked: RP_ERROR_UNSUPPORTED or _LIMIT, and one line on why. */
    rp_status cause;
    const char *reason;
} rp_lint_report;

/* Finds the flaws of one pattern. Set `search` in the syntax if an engine searches with it. One
 * that is malformed, unsupported or over the budget gets a report, and does not fail the call. */
RP_API rp_status rp_lint(rp_context *context, const char *pattern, size_t length,
                         const rp_syntax *syntax, const rp_lint_options *how,
                         rp_lint_report **report);
RP_API void rp_lint_report_free(rp_lint_report *report);

/* The patterns of a file, not yet parsed, and numbered as rp_rules_read numbers its rules. But of a
 * .rules or flex file they are just the lines that are not empty. */
typedef struct rp_entries rp_entries;

typedef struct rp_entry {
    const char *text;
    size_t length;
    size_t line, column; /* from 1; in YAML, JSON and CSV the column is 0 */
    size_t first;        /* the first entry with the same text and flags */
} rp_entry;

RP_API rp_status rp_entries_read(rp_context *context, const char *data, size_t length,
                                 rp_format format, const rp_syntax *syntax, rp_entries **entries);
RP_API const rp_entry *rp_entries_list(const rp_entries *entries, size_t *count);
RP_API void rp_entries_free(rp_entries *entries);

/* rp_lint for an entry. The entries are only read, so they may be those of another context, and
 * threads may share them. */
RP_API rp_status rp_lint_entry(rp_context *context, const rp_entries *entries, size_t index,
                               const rp_lint_options *how, rp_lint_report **report);

/* ---- Scanning -------------------------------------------------------------------------------- */

/* Cuts a stream into tokens: each is the longest non-empty text that a rule of the current mode
 * matches, and ties go to the earlier rule. The time is linear in the input, and the tokens do not
 * depend on how it is cut into chunks. A scanner does not need its rules once it is made. */
typedef struct rp_scanner rp_scanner;

typedef struct rp_scan_options {
    size_t size;
    uint32_t mode;     /* the one to start in */
    bool keep_skipped; /* also give the tokens of the rules to skip */
} rp_scan_options;
#define RP_SCAN_OPTIONS_INIT RP_INIT(rp_scan_options)

typedef struct rp_token {
    uint64_t start, end; /* bytes from the start of the stream */
    const char *text;    /* valid until the scanner is next fed */
    uint32_t rule;
} rp_token;

typedef enum rp_scan_state RP_OPEN {
    RP_SCAN_GOING = 0,       /* ask again */
    RP_SCAN_NEEDS_INPUT = 1, /* feed it, then ask again */
    RP_SCAN_DONE = 2,        /* the whole input was tokens */
    RP_SCAN_STUCK = 3        /* no rule matches at the start of the rest */
} rp_scan_state;

typedef struct rp_tokens {
    const rp_token *items;
    size_t count;
    rp_scan_state state; /* after these tokens */
    uint64_t offset;     /* where the rest starts */
    const char *rest;    /* as much of it as has been fed */
    size_t rest_length;
    /* The rest's place, if the scanner is done or stuck. Both count from 1. Lines end in line
     * feeds, and a column is a character, or a byte if the rules are over bytes. */
    uint64_t line, column;
} rp_tokens;

/* Of `options`, it takes the alphabet and no proof. */
RP_API rp_status rp_scanner_new(rp_context *context, const rp_rules *rules,
                                const rp_scan_options *how, const rp_options *options,
                                rp_scanner **scanner);

/* Makes a scanner and feeds it the whole of a text. The certificate is of all its tokens. */
RP_API rp_status rp_scan(rp_context *context, const rp_rules *rules, const char *text,
                         size_t length, const rp_scan_options *how, const rp_options *options,
                         rp_scanner **scanner);

/* Adds a chunk of input, which may be empty, and may end inside a character. */
RP_API rp_status rp_scanner_feed(rp_scanner *scanner, const char *data, size_t length,
                                 bool is_last);

/* Gives the next tokens, at most `most` of them unless that is 0. The result is valid until the
 * next call with this scanner. If a limit or cancellation ends the call, the scanner cannot go on.
 */
RP_API rp_status rp_scanner_next(rp_scanner *scanner, size_t most, const rp_tokens **tokens);

/* Goes on in another mode after the latest token given. A stuck scanner tries again. */
RP_API rp_status rp_scanner_set_mode(rp_scanner *scanner, uint32_t mode);
RP_API void rp_scanner_free(rp_scanner *scanner);

typedef struct rp_lex_options {
    size_t size;
    const char *prefix; /* starts every name in the C; default "lexer" */
    size_t prefix_length;
    bool with_main; /* add a main that counts the tokens of a file */
} rp_lex_options;
#define RP_LEX_OPTIONS_INIT RP_INIT(rp_lex_options)

/* Writes a scanner in C that compiles by itself and, unless `header` is NULL, a header for its
 * users. The certificate is of the DFAs that the C is made from. */
RP_API rp_status rp_lex(rp_context *context, const rp_rules *rules, const rp_lex_options *how,
                        const rp_options *options, const rp_writer *source,
                        const rp_writer *header);

/* ---- Searching text -------------------------------------------------------------------------- */

/* Selects the lines of a text that contain a match, in bounded memory. The text is fed in chunks of
 * any size. Lines end at LF, which is not part of them, and each is the whole input for anchors and
 * look-around. Unless the language is over bytes, whatever is not valid UTF-8 is read as U+FFFD. */
typedef struct rp_grep rp_grep;

/* A line is reported during the call that ends it. Text is never kept between calls, so a caller
 * that wants whole lines keeps what follows the last LF of each chunk. */
typedef struct rp_line {
    uint64_t number;  /* from 1 */
    uint64_t offset;  /* bytes before the line */
    uint64_t earlier; /* bytes of the line that came in earlier chunks */
    const char *text; /* the rest of it, within this chunk */
    size_t length;
} rp_line;

typedef struct rp_grep_options {
    size_t size;
    bool whole_line; /* the line must match in full */
    bool invert;     /* select the other lines */
    /* Receives each selected line. Return false to ignore the
     * rest of the text. Without it, lines are only counted, which is faster. */
    bool (*select)(void *user, const rp_line *line);
    void *user;
} rp_grep_options;
#define RP_GREP_OPTIONS_INIT RP_INIT(rp_grep_options)

/* Searches for the union of one or more languages. They must outlive the search and have no named
 * symbols. Of `options`, it takes the alphabet and no proof. */
RP_API rp_status rp_grep_new(rp_context *context, const rp_language *const *languages, size_t count,
                             const rp_grep_options *how, const rp_options *options, rp_grep **grep);

/* Once this or rp_grep_finish has failed, the search can only be freed. */
RP_API rp_status rp_grep_feed(rp_grep *grep, const char *text, size_t length);

/* Ends the text, whose last line need not end in LF, and gives the number of lines selected, if
 * `count` is not NULL. The search is then ready for another text. */
RP_API rp_status rp_grep_finish(rp_grep *grep, uint64_t *count);
RP_API void rp_grep_free(rp_grep *grep);

/* ---- Encodings ------------------------------------------------------------------------------- */

/* rp_read decodes its files itself. These are for text that is scanned or searched. */

typedef enum rp_encoding RP_OPEN {
    RP_ENCODING_UTF8 = 0,
    RP_ENCODING_UTF16_LE = 1,
    RP_ENCODING_UTF16_BE = 2,
    RP_ENCODING_UTF32 = 3
} rp_encoding;

/* The length of the byte-order mark that the data starts with. If that is 0, it gives UTF-8. */
RP_API size_t rp_byte_order_mark(const char *data, size_t length, rp_encoding *encoding);

/* The length of the valid UTF-8 character that the text starts with, or 0 if there is none. */
RP_API size_t rp_first_character(const char *text, size_t length, uint32_t *character);

/* Writes at most 2 * *length bytes of UTF-8 to `out`, and gives their number. What is not valid
 * UTF-16 becomes the byte FF, which is not valid UTF-8. Unless the chunk is the last, up to three
 * bytes of an unfinished character are left for the next call, and taken off `*length`. */
RP_API size_t rp_utf16_to_utf8(rp_encoding encoding, const char *chunk, size_t *length,
                               bool is_last, char *out);

#ifdef __cplusplus
}
#endif

#endif
