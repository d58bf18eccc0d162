/* Part of reprove.h. */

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

/* Tokens come in arrays, so this struct will never grow. */
typedef struct rp_token {
    uint64_t start, end; /* bytes from the start of the stream */
    const char *text;    /* valid until the scanner is next fed */
    uint32_t rule;
} rp_token;

typedef enum rp_scan_state {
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
