/* Part of reprove.h. */

/* ---- Rules ----------------------------------------------------------------------------------- */

/* An ordered list of rules: a plain list of patterns, or a scanner's rules. Rules and modes are
 * numbered from 0. It never changes once made. */
typedef struct rp_rules rp_rules;

/* `format` is RP_FORMAT_LIST, RP_FORMAT_RULES or RP_FORMAT_FLEX. A rule that is well formed but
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

/* There is at least one mode, or start condition. The first is INITIAL. */
RP_API uint32_t rp_rules_modes(const rp_rules *rules);
RP_API const char *rp_rules_mode_name(const rp_rules *rules, uint32_t mode);
RP_API bool rp_rules_in_mode(const rp_rules *rules, uint32_t rule, uint32_t mode);

/* ---- Audits ---------------------------------------------------------------------------------- */

/* Finds out which rules can win, one rule at a time. What it finds depends only on the rules and
 * the options, so threads or machines can share a list, each with its own context and audit. */
typedef struct rp_audit rp_audit;

typedef struct rp_audit_options {
    size_t size;
    uint64_t budget; /* steps of a few nanoseconds for each call; default 1,000,000,000 */
} rp_audit_options;
#define RP_AUDIT_OPTIONS_INIT RP_INIT(rp_audit_options)

typedef enum rp_verdict { RP_RULE_UNKNOWN = 0, RP_RULE_LIVE = 1, RP_RULE_DEAD = 2 } rp_verdict;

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

    /* If it is unknown: RP_ERROR_UNSUPPORTED or RP_ERROR_LIMIT, and one line that says why. */
    rp_status cause;
    const char *reason;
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

/* Writes to `options->proof` a certificate of the findings, which may come from other contexts'
 * audits of the same text with the same options. It says nothing of unknown rules. */
RP_API rp_status rp_audit_certify(rp_context *context, const rp_rules *rules,
                                  const rp_finding *const *findings, size_t count,
                                  const rp_options *options);
