/* clang-format off */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#define RP_INIT(type) ((type){.size = sizeof(type)})
#define RP_NO_OFFSET SIZE_MAX
#define RP_CONTEXT_OPTIONS_INIT RP_INIT(rp_context_options)
#define RP_SYNTAX_INIT RP_INIT(rp_syntax)
#define RP_FIRST_NAME 0x110000u
#define RP_OPTIONS_INIT RP_INIT(rp_options)
#define RP_COMPILE_OPTIONS_INIT RP_INIT(rp_compile_options)
#define RP_MOST_SEPARATED 512u
#define RP_REGEX_OPTIONS_INIT RP_INIT(rp_regex_options)
#define RP_WORDS_OPTIONS_INIT RP_INIT(rp_words_options)
#define RP_FUNCTIONS_INIT RP_INIT(rp_functions)
#define RP_PARTITION_INIT RP_INIT(rp_partition)
#define RP_AUDIT_OPTIONS_INIT RP_INIT(rp_audit_options)
#define RP_SCAN_OPTIONS_INIT RP_INIT(rp_scan_options)
#define RP_LEX_OPTIONS_INIT RP_INIT(rp_lex_options)
#define RP_GREP_OPTIONS_INIT RP_INIT(rp_grep_options)
const char *rp_version(void);
typedef enum rp_status { RP_OK = 0, RP_ERROR_USAGE = 1, RP_ERROR_SYNTAX = 2, RP_ERROR_UNSUPPORTED = 3, RP_ERROR_IO = 4, RP_ERROR_LIMIT = 5, RP_ERROR_CANCELLED = 6, RP_ERROR_INTERNAL = 7 } rp_status;
typedef struct rp_error { rp_status kind; const char *message; size_t line; size_t offset; size_t length; const char *excerpt; size_t excerpt_length; size_t excerpt_offset; } rp_error;
typedef struct rp_context rp_context;
typedef struct rp_progress { const char *stage; uint64_t work; size_t memory; } rp_progress;
typedef struct rp_context_options { size_t size; size_t max_memory; double timeout; void *user; void *(*reallocate)(void *user, void *block, size_t old_size, size_t new_size); bool (*progress)(void *user, const rp_progress *progress); void (*warn)(void *user, const rp_error *warning); } rp_context_options;
rp_status rp_context_new(const rp_context_options *options, rp_context **context);
void rp_context_free(rp_context *context);
void rp_context_set_limits(rp_context *context, size_t max_memory, double timeout);
const rp_error *rp_last_error(const rp_context *context);
typedef struct rp_writer { bool (*write)(void *user, const char *data, size_t length); void *user; } rp_writer;
typedef struct rp_language rp_language;
typedef enum rp_dialect { RP_DIALECT_PCRE = 0, RP_DIALECT_LITERAL = 1, RP_DIALECT_MATH = 2, RP_DIALECT_PYTHON = 3, RP_DIALECT_JS = 4, RP_DIALECT_RE2 = 5, RP_DIALECT_ERE = 6 } rp_dialect;
typedef struct rp_syntax { size_t size; rp_dialect dialect; bool ignore_case; bool search; bool boolean; bool bytes; const char *flags; size_t flags_length; bool split_commas; } rp_syntax;
typedef enum rp_format { RP_FORMAT_LIST = 0, RP_FORMAT_RULES = 1, RP_FORMAT_FLEX = 2, RP_FORMAT_MATA = 3, RP_FORMAT_JFLAP = 4, RP_FORMAT_ATT = 5, RP_FORMAT_JSON = 6, RP_FORMAT_TABLE = 7, RP_FORMAT_DOT = 8, RP_FORMAT_TIKZ = 9, RP_FORMAT_MERMAID = 10 } rp_format;
rp_status rp_parse(rp_context *context, const char *pattern, size_t length, const rp_syntax *syntax, rp_language **language);
rp_status rp_read(rp_context *context, const char *data, size_t length, rp_format format, const rp_syntax *syntax, rp_language **language);
bool rp_language_is_bytes(const rp_language *language);
void rp_language_free(rp_language *language);
typedef struct rp_word { const char *text; size_t length; const char *quoted; const uint32_t *symbols; size_t symbol_count; } rp_word;
typedef enum rp_side { RP_NEITHER = 0, RP_LEFT = 1, RP_RIGHT = 2, RP_BOTH = 3 } rp_side;
typedef struct rp_answer { bool holds; const rp_word *witness; rp_side witness_in; bool shortest; } rp_answer;
typedef struct rp_options { size_t size; const char *alphabet; size_t alphabet_length; const rp_writer *proof; bool question_only; } rp_options;
rp_status rp_equiv(rp_context *context, const rp_language *left, const rp_language *right, const rp_options *options, rp_answer **answer);
rp_status rp_subset(rp_context *context, const rp_language *left, const rp_language *right, const rp_options *options, rp_answer **answer);
rp_status rp_overlap(rp_context *context, const rp_language *left, const rp_language *right, const rp_options *options, rp_answer **answer);
rp_status rp_empty(rp_context *context, const rp_language *language, const rp_options *options, rp_answer **answer);
rp_status rp_match(rp_context *context, const rp_language *language, const char *word, size_t length, const rp_options *options, rp_answer **answer);
void rp_answer_free(rp_answer *answer);
typedef struct rp_matcher rp_matcher;
rp_status rp_matcher_new(rp_context *context, const rp_language *language, const rp_options *options, rp_matcher **matcher);
rp_status rp_matcher_test(rp_matcher *matcher, const char *word, size_t length, bool *matches);
void rp_matcher_free(rp_matcher *matcher);
typedef struct rp_automaton rp_automaton;
typedef enum rp_target { RP_TO_MIN = 0, RP_TO_DFA = 1, RP_TO_NFA = 2, RP_TO_ENFA = 3 } rp_target;
typedef enum rp_construction { RP_VIA_FASTEST = 0, RP_VIA_THOMPSON = 1, RP_VIA_DIRECT = 2, RP_VIA_POINTED = 3, RP_VIA_DERIVATIVES = 4 } rp_construction;
typedef struct rp_compile_options { size_t size; rp_target target; rp_construction via; bool complete; } rp_compile_options;
rp_status rp_compile(rp_context *context, const rp_language *language, const rp_compile_options *how, const rp_options *options, rp_automaton **automaton);
const rp_language *rp_automaton_language(const rp_automaton *automaton);
rp_status rp_automaton_write(const rp_automaton *automaton, rp_format format, const rp_writer *writer);
void rp_automaton_free(rp_automaton *automaton);
typedef struct rp_range { uint32_t first, last; } rp_range;
enum { RP_STATE_INITIAL = 1, RP_STATE_FINAL = 2 };
uint32_t rp_automaton_states(const rp_automaton *automaton);
unsigned rp_automaton_state_flags(const rp_automaton *automaton, uint32_t state);
const char *rp_automaton_state_label(const rp_automaton *automaton, uint32_t state, size_t *length);
uint32_t rp_automaton_transitions(const rp_automaton *automaton, uint32_t state);
bool rp_automaton_transition(const rp_automaton *automaton, uint32_t state, uint32_t index, uint32_t *target, const rp_range **ranges, size_t *count);
const char *rp_automaton_symbol_name(const rp_automaton *automaton, uint32_t symbol, size_t *length);
typedef struct rp_builder rp_builder;
rp_status rp_builder_new(rp_context *context, rp_builder **builder);
rp_status rp_builder_add_state(rp_builder *builder, unsigned flags, uint32_t *state);
rp_status rp_builder_symbol(rp_builder *builder, const char *name, size_t length, uint32_t *symbol);
rp_status rp_builder_add_transition(rp_builder *builder, uint32_t source, uint32_t target, const rp_range *ranges, size_t count);
rp_status rp_builder_finish(rp_builder *builder, rp_automaton **automaton);
void rp_builder_free(rp_builder *builder);
typedef struct rp_script rp_script;
typedef struct rp_variable { const char *name; const uint32_t *value; size_t length; } rp_variable;
typedef struct rp_solution { bool satisfiable; const char *response; size_t response_length; const rp_variable *const *variables; size_t variable_count; } rp_solution;
rp_status rp_script_read(rp_context *context, const char *data, size_t length, rp_script **script);
void rp_script_free(rp_script *script);
size_t rp_script_checks(const rp_script *script);
rp_status rp_script_solve(const rp_script *script, size_t check, const rp_options *options, rp_solution **solution);
void rp_solution_free(rp_solution *solution);
typedef struct rp_separation { uint32_t first, second; const rp_word *suffix; } rp_separation;
typedef struct rp_stage { rp_target kind; const char *title; const rp_automaton *automaton; } rp_stage;
typedef struct rp_steps { const rp_stage *stages; size_t stage_count; const rp_separation *separations; size_t separation_count; } rp_steps;
rp_status rp_compile_steps(rp_context *context, const rp_language *language, const rp_compile_options *how, const rp_options *options, rp_steps **steps);
void rp_steps_free(rp_steps *steps);
typedef struct rp_trace_step { const rp_word *symbol; const char *expression; bool accepting; const uint32_t *states; size_t state_count; } rp_trace_step;
typedef struct rp_trace { const rp_trace_step *steps; size_t step_count; } rp_trace;
rp_status rp_derive(rp_context *context, const rp_language *language, const char *word, size_t length, rp_construction via, const rp_options *options, rp_trace **trace);
void rp_trace_free(rp_trace *trace);
typedef struct rp_state_pair { const rp_word *word; const char *left, *right; rp_side accepting; } rp_state_pair;
typedef struct rp_bisimulation { bool holds; const rp_state_pair *pairs; size_t pair_count; } rp_bisimulation;
rp_status rp_bisimulate(rp_context *context, const rp_language *left, const rp_language *right, const rp_options *options, rp_bisimulation **bisimulation);
void rp_bisimulation_free(rp_bisimulation *bisimulation);
typedef enum rp_parse_rule { RP_BY_EMPTY_WORD = 0, RP_BY_SYMBOL = 1, RP_BY_SEQUENCE = 2, RP_BY_UNION = 3, RP_BY_REPEAT = 4, RP_BY_INTERSECTION = 5, RP_BY_COMPLEMENT = 6, RP_BY_LOOK_AROUND = 7 } rp_parse_rule;
typedef struct rp_parse_node { rp_parse_rule rule; const char *expression; size_t start, end; size_t branch; const struct rp_parse_node *parent, *first_child, *next_sibling; } rp_parse_node;
typedef struct rp_match_report { bool matches; const rp_word *word; const rp_parse_node *tree; const rp_word *prefix; const char *next; bool could_end; } rp_match_report;
rp_status rp_explain_match(rp_context *context, const rp_language *language, const char *word, size_t length, const rp_options *options, rp_match_report **report);
void rp_match_report_free(rp_match_report *report);
typedef struct rp_class { const rp_word *representative; bool accepting; bool dead; } rp_class;
typedef struct rp_classes { const rp_class *classes; size_t class_count; const rp_separation *separations; size_t separation_count; } rp_classes;
rp_status rp_nerode_classes(rp_context *context, const rp_language *language, const rp_options *options, rp_classes **classes);
void rp_classes_free(rp_classes *classes);
typedef struct rp_pumping { bool matches; size_t pumping_length; const rp_word *x, *y, *z; } rp_pumping;
rp_status rp_pump(rp_context *context, const rp_language *language, const char *word, size_t length, const rp_options *options, rp_pumping **pumping);
void rp_pumping_free(rp_pumping *pumping);
typedef struct rp_refutation { const rp_word *witness; rp_side witness_in; size_t x_count, y_count; } rp_refutation;
rp_status rp_refute(rp_context *context, const rp_language *language, const char *family, size_t length, const rp_options *options, rp_refutation **refutation);
void rp_refutation_free(rp_refutation *refutation);
typedef struct rp_regex_options { size_t size; rp_dialect dialect; bool kleene; } rp_regex_options;
rp_status rp_regex(rp_context *context, const rp_language *language, const rp_regex_options *how, const rp_options *options, const rp_writer *pattern);
typedef struct rp_words_options { size_t size; bool has_length; size_t length; bool sample; uint64_t seed; } rp_words_options;
typedef struct rp_words rp_words;
rp_status rp_words_new(rp_context *context, const rp_language *language, const rp_words_options *how, const rp_options *options, rp_words **words);
rp_status rp_words_next(rp_words *words, const rp_word **word);
void rp_words_free(rp_words *words);
rp_status rp_count_words(rp_context *context, const rp_language *language, const rp_words_options *how, const rp_options *options, const rp_writer *count);
typedef enum rp_operation { RP_UNION = 0, RP_INTERSECTION = 1, RP_DIFFERENCE = 2, RP_CONCATENATION = 3, RP_COMPLEMENT = 4, RP_STAR = 5, RP_REVERSE = 6 } rp_operation;
rp_status rp_combine(rp_context *context, rp_operation operation, const rp_language *left, const rp_language *right, const rp_compile_options *how, const rp_options *options, rp_automaton **automaton);
typedef struct rp_states rp_states;
bool rp_states_add(rp_states *states, const void *state, size_t size);
typedef struct rp_functions { size_t size; void *user; void (*start)(void *user, rp_states *states); void (*next)(void *user, const void *state, size_t size, uint32_t symbol, rp_states *states); bool (*is_final)(void *user, const void *state, size_t size); void (*skip)(void *user, const void *state, size_t size, rp_states *states); bool bytes; } rp_functions;
typedef struct rp_functional rp_functional;
rp_status rp_functional_new(rp_context *context, const rp_functions *functions, rp_functional **functional);
void rp_functional_free(rp_functional *functional);
rp_status rp_functional_run(rp_functional *functional, uint32_t *state, const char *text, size_t length, bool *accepts);
rp_status rp_functional_chop(rp_functional *functional, const char *text, size_t length, const size_t **ends, size_t *count);
rp_status rp_functional_build(rp_functional *functional, const rp_range *alphabet, size_t count, rp_target target, rp_automaton **automaton);
typedef struct rp_partition { size_t size; void *user; const rp_range *alphabet; size_t alphabet_count; uint64_t (*class_of)(void *user, const uint32_t *symbols, size_t count); bool (*accepts)(void *user, const uint32_t *symbols, size_t count); } rp_partition;
rp_status rp_partition_automaton(rp_context *context, const rp_partition *partition, rp_automaton **automaton);
typedef struct rp_rules rp_rules;
rp_status rp_rules_read(rp_context *context, const char *data, size_t length, rp_format format, const rp_syntax *syntax, rp_rules **rules);
void rp_rules_free(rp_rules *rules);
enum { RP_RULES_SCANNER = 1, RP_RULES_BYTES = 2 };
unsigned rp_rules_flags(const rp_rules *rules);
uint32_t rp_rules_count(const rp_rules *rules);
const char *rp_rules_name(const rp_rules *rules, uint32_t rule);
size_t rp_rules_line(const rp_rules *rules, uint32_t rule);
uint32_t rp_rules_modes(const rp_rules *rules);
const char *rp_rules_mode_name(const rp_rules *rules, uint32_t mode);
bool rp_rules_in_mode(const rp_rules *rules, uint32_t rule, uint32_t mode);
typedef struct rp_audit rp_audit;
typedef struct rp_audit_options { size_t size; uint64_t budget; } rp_audit_options;
typedef enum rp_verdict { RP_RULE_UNKNOWN = 0, RP_RULE_LIVE = 1, RP_RULE_DEAD = 2 } rp_verdict;
typedef struct rp_finding { uint32_t rule, mode; rp_verdict verdict; bool matches_empty; const rp_word *witness; bool shortest; const uint32_t *covered_by; size_t covered_by_count; bool irredundant; rp_status cause; const char *reason; } rp_finding;
rp_status rp_audit_new(rp_context *context, const rp_rules *rules, const rp_audit_options *how, const rp_options *options, rp_audit **audit);
void rp_audit_free(rp_audit *audit);
rp_status rp_audit_rule(rp_audit *audit, uint32_t rule, uint32_t mode, rp_finding **finding);
void rp_finding_free(rp_finding *finding);
rp_status rp_audit_overlap(rp_audit *audit, uint32_t left, uint32_t right, rp_answer **answer);
rp_status rp_audit_covers(rp_audit *audit, uint32_t mode, rp_answer **answer);
rp_status rp_audit_certify(rp_context *context, const rp_rules *rules, const rp_finding *const *findings, size_t count, const rp_options *options);
typedef struct rp_scanner rp_scanner;
typedef struct rp_scan_options { size_t size; uint32_t mode; bool keep_skipped; } rp_scan_options;
typedef struct rp_token { uint64_t start, end; const char *text; uint32_t rule; } rp_token;
typedef enum rp_scan_state { RP_SCAN_GOING = 0, RP_SCAN_NEEDS_INPUT = 1, RP_SCAN_DONE = 2, RP_SCAN_STUCK = 3 } rp_scan_state;
typedef struct rp_tokens { const rp_token *items; size_t count; rp_scan_state state; uint64_t offset; const char *rest; size_t rest_length; uint64_t line, column; } rp_tokens;
rp_status rp_scanner_new(rp_context *context, const rp_rules *rules, const rp_scan_options *how, const rp_options *options, rp_scanner **scanner);
rp_status rp_scan(rp_context *context, const rp_rules *rules, const char *text, size_t length, const rp_scan_options *how, const rp_options *options, rp_scanner **scanner);
rp_status rp_scanner_feed(rp_scanner *scanner, const char *data, size_t length, bool is_last);
rp_status rp_scanner_next(rp_scanner *scanner, size_t most, const rp_tokens **tokens);
rp_status rp_scanner_set_mode(rp_scanner *scanner, uint32_t mode);
void rp_scanner_free(rp_scanner *scanner);
typedef struct rp_lex_options { size_t size; const char *prefix; size_t prefix_length; bool with_main; } rp_lex_options;
rp_status rp_lex(rp_context *context, const rp_rules *rules, const rp_lex_options *how, const rp_options *options, const rp_writer *source, const rp_writer *header);
typedef struct rp_grep rp_grep;
typedef struct rp_line { uint64_t number; uint64_t offset; uint64_t earlier; const char *text; size_t length; } rp_line;
typedef struct rp_grep_options { size_t size; bool whole_line; bool invert; bool (*select)(void *user, const rp_line *line); void *user; } rp_grep_options;
rp_status rp_grep_new(rp_context *context, const rp_language *const *languages, size_t count, const rp_grep_options *how, const rp_options *options, rp_grep **grep);
rp_status rp_grep_feed(rp_grep *grep, const char *text, size_t length);
rp_status rp_grep_finish(rp_grep *grep, uint64_t *count);
void rp_grep_free(rp_grep *grep);
