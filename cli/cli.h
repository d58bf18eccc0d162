/* The reprove command. It reaches the library through reprove.h alone.
 *
 * One run of a command is an Invocation: its parsed arguments, its context and where it prints. A
 * command is a function from that to an exit status. */
#ifndef REPROVE_CLI_H
#define REPROVE_CLI_H

#include <checker.h>
#include <reprove.h>
#include <stdio.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef enum Exit {
    EXIT_YES = 0,
    EXIT_NO = 1,
    EXIT_ERROR = 2,
    EXIT_LIMIT = 3,
    GO_ON = -1 /* from a step of a command: nothing is settled yet */
} Exit;

/* ---- Options and commands ---- */

typedef enum OptionId {
    /* These apply to the operands after them. */
    OPTION_DIALECT,
    OPTION_SEARCH,
    OPTION_FULL,
    OPTION_IGNORE_CASE,
    OPTION_HEED_CASE,
    OPTION_FLAGS,
    OPTION_BOOLEAN,
    OPTION_NO_BOOLEAN,

    OPTION_PATTERN,
    OPTION_FILE,
    OPTION_INPUT_FORMAT,
    OPTION_SPLIT_COMMAS,
    OPTION_BYTES,
    OPTION_ALPHABET,

    OPTION_PROOF,
    OPTION_VERIFY,

    OPTION_JSON,
    OPTION_QUIET,
    OPTION_TIMEOUT,
    OPTION_MAX_MEMORY,
    OPTION_THREADS,
    OPTION_COLOR,
    OPTION_HELP,
    OPTION_VERSION,

    /* From here on, an option belongs only to the commands that list it. */
    OPTION_OWN
} OptionId;

typedef struct Option {
    char letter;       /* or 0 */
    const char *name;  /* without its dashes */
    const char *value; /* what to call it in the help, or NULL if it takes none */
    const char *help;
} Option;

enum { MOST_OWN_OPTIONS = 12, ANY_NUMBER = 1 << 30 };

typedef struct Invocation Invocation;

typedef struct Command {
    const char *name;
    const char *usage;   /* what follows the name */
    const char *summary; /* one line */
    const char *example; /* a command and what it prints */
    int operands;
    int least_extras, most_extras; /* arguments after the operands, such as a word */
    bool takes_more_operands;      /* any number, if each is given by -e or -f */
    bool extras_are_files;
    bool certifies;
    bool runs_others;                 /* and passes its options on to them */
    Option options[MOST_OWN_OPTIONS]; /* own option i has the id OPTION_OWN + i */
    Exit (*run)(Invocation *invocation);
} Command;

extern const Option common_options[OPTION_OWN];
extern const Command *const commands[];
extern const size_t command_count;
extern const Command match_command, equiv_command, subset_command, overlap_command, empty_command,
    compile_command, regex_command, words_command, derive_command, classes_command, pump_command,
    refute_command, audit_command, scan_command, lex_command, grep_command, solve_command,
    check_command, batch_command;

/* ---- Files ---- */

typedef struct Buffer {
    char *data;
    size_t length, capacity;
} Buffer;

/* A file that takes the place of the old one only when it is complete. */
typedef struct OutputFile {
    const char *path;
    char *target, *temporary; /* NULL when writing straight to a device or pipe */
    FILE *stream;
    int error;
} OutputFile;

enum { MOST_OUTPUTS = 3 }; /* of one command: a scanner, its header and its certificate */

/* ---- Invocations ---- */

typedef struct Operand {
    const char *text; /* a pattern or a path */
    size_t length;
    bool is_file;
    bool is_plain;      /* given without -e or -f */
    const char *format; /* from --input-format, or NULL */
    rp_syntax syntax;
} Operand;

/* Arguments have lengths because those that come from JSON may hold NUL. */
typedef struct Argument {
    const char *text;
    size_t length;
} Argument;

typedef struct Progress {
    bool is_off, is_shown;
    double due;
} Progress;

struct Invocation {
    FILE *out, *err;
    bool in_batch; /* one JSON object on `out`, only warnings on `err`, and no use of standard input
                    */

    bool json, quiet;
    unsigned threads;
    size_t max_memory;
    double timeout;
    const Command *command;
    const char *values[OPTION_OWN + MOST_OWN_OPTIONS]; /* the last given; "" for a flag */
    Operand *operands;
    Argument *extras;
    int operand_count, extra_count;
    const char *certificate_path; /* under `check`; `command` is then the question, if any */

    rp_context *context;
    double started;
    Progress progress;
    unsigned warnings;
    const char *reading; /* the file that errors and warnings are about, or NULL */
    bool used_standard_input;
    bool bytes; /* an operand is over bytes, so words are too */

    bool has_failed;
    const char *claimed[MOST_OUTPUTS];
    OutputFile complete[MOST_OUTPUTS];
    int claimed_count, complete_count;

    bool proof_too_large;
    rp_writer proof_writer;
    Buffer proof;
    OutputFile proof_file;
};

static inline const char *own_option(const Invocation *invocation, int index) {
    return invocation->values[OPTION_OWN + index];
}

/* Parses the arguments after the program's name, runs the command and frees what it used. Only the
 * first three fields of `invocation` need be set; the rest are zero. In invocation.c. */
Exit invoke(Invocation *invocation, const Argument *arguments, int count);

/* ---- progress.c ---- */

void start_clock(Invocation *invocation);
double seconds_left(const Invocation *invocation);
bool is_out_of_time(const Invocation *invocation);

/* Gives the context the time that is left. Call it before each call that may be long. */
rp_context *timed_context(Invocation *invocation);

/* Does nothing unless it is due. Clear it before printing. */
void show_progress(Invocation *invocation, const char *stage, size_t memory);
void clear_progress(Invocation *invocation);

/* Results will come out while the work goes on, so no progress is shown where it could mix in. */
void begin_streaming(Invocation *invocation);

/* ---- arguments.c ---- */

Exit parse_arguments(Invocation *invocation, const Argument *arguments, int count);

typedef struct Choice {
    const char *name;
    int value;
} Choice;

/* Looks up `given` in a list that ends with a NULL name. Leaves `value` alone if `given` is NULL.
 */
Exit choose(Invocation *invocation, const char *what, const char *given, const Choice *choices,
            int *value);

Exit parse_count(Invocation *invocation, const char *what, const char *given, uint64_t most,
                 uint64_t *count);

extern const Choice dialects[];

/* ---- help.c ---- */

void print_help(FILE *out, const Command *command);

/* Keeps in `*best` whichever is nearer to a mistyped word, if either is near enough. */
void consider_suggestion(const char *typed, size_t length, const char *candidate,
                         const char **best);

/* ---- operands.c ---- */

/* Reads the first `count` operands. The context owns the results. */
Exit load_operands(Invocation *invocation, rp_language **languages, int count);

/* What kind of file an operand is: an rp_format. */
Exit format_of(Invocation *invocation, const Operand *operand, int *format);

/* The part of a path after its last dot, or "". */
const char *extension_of(const char *path);

/* ---- output.c ---- */

/* `name` is from --format and `path` from -o; either may be NULL. */
Exit choose_format(Invocation *invocation, const char *name, const char *path, int *format);

/* `format` is from choose_format. A path of `-` is the invocation's output. */
Exit write_automaton(Invocation *invocation, const rp_automaton *automaton, int format,
                     const char *path);

/* ---- buffer.c ---- */

/* False if it would pass `most` bytes, or memory runs out. */
bool buffer_append(Buffer *buffer, const char *data, size_t length, size_t most);
bool buffer_reserve(Buffer *buffer, size_t extra);
void buffer_free(Buffer *buffer);

/* ---- input.c ---- */

/* `-` is standard input. */
Exit read_file(Invocation *invocation, const char *path, Buffer *contents);

/* ---- files.c ---- */

/* `-` is the invocation's output. After a successful open, commit or abandon the file. */
Exit output_open(Invocation *invocation, const char *path, OutputFile *file);
bool output_write(void *file, const char *data, size_t length);
Exit output_commit(Invocation *invocation, OutputFile *file);
void output_abandon(OutputFile *file);

/* Committed files take their places only now, and only if all else has gone well. */
Exit finish_outputs(Invocation *invocation, Exit status);

/* Reports a library call that failed while writing to the file, and abandons the file. */
Exit output_failed(Invocation *invocation, OutputFile *file);

/* ---- paths.c ---- */

/* Refuses an output that is an input or another output. `path` may be NULL. */
Exit claim_output(Invocation *invocation, const char *path, bool may_be_input);
bool is_regular_file(const char *path);

/* ---- proofs.c ---- */

/* Fills in the options of the call that answers the question. */
Exit begin_question(Invocation *invocation, rp_options *options);

/* Deals with that call's failure, or with its certificate. GO_ON means that the answer may be
 * printed. `verdict` is the first word of the answer as the certificate must give it, or NULL
 * if there are several. */
Exit settle_question(Invocation *invocation, rp_status status, const char *verdict);

/* Under the invocation's limits. `statement` may be NULL. */
CheckVerdict run_checker(Invocation *invocation, const Buffer *certificate, const Buffer *statement,
                         CheckReport *report);

/* The same for the certificate of `check`, printing the verdict. In check.c. */
Exit check_stored(Invocation *invocation, const Buffer *statement);

/* ---- report.c ---- */

#if defined(__GNUC__)
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define PRINTF_LIKE(index)
#endif

/* These print the error and return its exit status. */
Exit complain(Invocation *invocation, rp_status kind, const char *format, ...) PRINTF_LIKE(3);
Exit report_error(Invocation *invocation, const rp_error *error);
Exit library_failed(Invocation *invocation);

/* `user` is the invocation. */
void report_warning(void *user, const rp_error *warning);
void warn_about(Invocation *invocation, const char *path, size_t line, const char *message);

/* A terminal that obeys escape sequences. */
bool is_capable_terminal(FILE *stream);

typedef enum Colour { RED = 31, GREEN = 32, MAGENTA = 35 } Colour;
void print_coloured(const Invocation *invocation, FILE *stream, Colour colour, const char *text);

/* The size of the valid UTF-8 character at the start of `text`, which is not empty; or 0. */
size_t decode_character(const char *text, size_t length, unsigned long *character);

/* Prints anything, with control characters and invalid bytes escaped. Returns its width. */
size_t print_visible(FILE *stream, const char *text, size_t length);

/* With `bytes`, each byte is the character of that number; otherwise invalid ones are U+FFFD. */
void print_json_string(FILE *stream, const char *text, size_t length, bool bytes);
void print_json_word(const Invocation *invocation, const rp_word *word);

/* ---- memory.c ---- */

void *reallocate_block(void *user, void *block, size_t old_size, size_t new_size);

/* Call it before a thread ends. */
void free_spare_blocks(void);

#endif
