/* Part of reprove.h. */

/* An ordered list of rules: a plain list of patterns, or a scanner's rules. */
typedef struct rp_rules rp_rules;

/* `format` is RP_FORMAT_LIST, RP_FORMAT_RULES or RP_FORMAT_FLEX. */
RP_API rp_status rp_rules_read(rp_context *context, const char *data, size_t length,
                               rp_format format, const rp_syntax *syntax, rp_rules **rules);
RP_API void rp_rules_free(rp_rules *rules);
