/* Part of reprove.h. */

/* ---- Explanations ---------------------------------------------------------------------------- */

/* Words are given like rp_word's text. Expressions in results are NUL-terminated UTF-8 for people:
 * the operand's own notation, with ε, ∅, Σ, & and ~. Of `options`, these calls take the alphabet,
 * and a proof only where they say so. The structs that results hold in arrays never grow. */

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
typedef enum rp_parse_rule {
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

/* Takes time linear in the word, unless the pattern has &, ~ or look-around: then cubic. */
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
} rp_regex_options;
#define RP_REGEX_OPTIONS_INIT RP_INIT(rp_regex_options)

/* Writes a pattern without &, ~ or look-around, to be matched in full and with no flags. Nothing is
 * written unless the call gets that far. A proof is about the pattern as read back from its text.
 */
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

/* Writes the number of words in decimal, or "infinite". Of `how`, it takes the length. Needs GMP.
 */
RP_API rp_status rp_count_words(rp_context *context, const rp_language *language,
                                const rp_words_options *how, const rp_options *options,
                                const rp_writer *count);

/* ---- Making automata from others, and from functions ----------------------------------------- */

typedef enum rp_operation {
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
 * they never add more than one. They must always answer alike, and call nothing of this context
 * but rp_states_add. The state that they get is aligned for any type. */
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
