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
