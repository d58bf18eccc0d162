/* Auditing an ordered list of rules without determinising it.
 *
 * A rule is live if some word is in it and in no earlier rule. Few of the earlier rules matter to
 * any one rule, so the audit finds a shortest word of the rule and asks which earlier rule takes it
 * (sieve.c). If one does, that rule joins a *cover*, and the next word is sought outside the
 * cover (inquiry.c). This ends with a word that nothing takes, or with no word at all. */
#ifndef RP_AUDIT_AUDIT_H
#define RP_AUDIT_AUDIT_H

#include "audit/filter.h"
#include "audit/lexer.h"
#include "decide/decide.h"
#include "match/lazy_dfa.h"
#include "rules/rules.h"

/* Tells whether a rule has a word. What it remembers changes its speed and never its answers. */
typedef struct Sieve {
    Question question; /* of all the rules; its pool owns the rest */
    bool is_open;
    uint32_t most_terms;
    Term *terms; /* of each rule's bound, then of each rule's token */
    Filter filter;

    LazyDfa dfa;
    uint32_t *starts; /* each rule's first state, or NONE */
} Sieve;

/* The rules of a mode that compete at the start of a line, or elsewhere. Each list ascends. */
typedef struct Rivals {
    bool is_known;
    Numbers all;
    Numbers sure, doubtful; /* the latter were refused, or may pass a token on */
} Rivals;

typedef struct Audit {
    Pool *pool;
    const rp_rules *rules;
    rp_options options;
    MarkedRules *marked; /* for a lexer, where `rules` then points; otherwise NULL */
    Ranges alphabet;
    uint64_t budget, spent; /* of the call in progress */
    uint32_t *copies;       /* for each node of the rules' tree; all NONE between calls */
    Rivals *rivals;         /* two for each mode */
    Sieve sieve;
    Lists own_words; /* for overlaps: a word of each rule that has been needed */
    Numbers own_word_of;
} Audit;

/* The words that are looked at: those of a rule and, unless it is NONE, of a second one. If there
 * is no first rule either, any input: every word for a list, every symbol for a scanner, and every
 * position before a symbol for a lexer. */
typedef struct Subject {
    uint32_t rule, also;
} Subject;

/* The search for a word of a subject that is in none of some rules. */
typedef struct WitnessSearch {
    Pool *pool;
    Outcome outcome;
    Numbers word; /* with WITNESS_FOUND, as symbols */
    bool shortest, readable;
    Numbers cover; /* with NO_WITNESS */
} WitnessSearch;

/* `audit` starts zeroed but for its first three fields and its budget. It must not move. Close it
 * afterwards, whatever the result. */
bool rp_audit_open(Audit *audit, bool is_lexer);
void rp_audit_close(Audit *audit);

/* Settles a subject against the rules of a mode that come before its own. The outcome is UNDECIDED
 * if the budget runs out, or if it depends on a rule that is not known exactly: then `doubt` is
 * that rule, and otherwise NONE. A mode of NONE has no rules. `search` starts zeroed but for its
 * pool. */
bool rp_audit_settle(Audit *audit, Subject subject, uint32_t mode, WitnessSearch *search,
                     uint32_t *doubt);

/* Makes the cover of a dead rule irredundant and ascending. */
bool rp_audit_shrink_cover(Audit *audit, uint32_t rule, WitnessSearch *search, bool *irredundant);

/* ---- In findings.c. A result may point to `witness`; the rest of it goes into `pool`. ---- */

bool rp_audit_judge_rule(Audit *audit, uint32_t rule, uint32_t mode, Pool *pool,
                         rp_finding *finding, rp_word *witness);

/* For a subject of two rules: do they overlap? For one of none: does the mode cover every input? */
bool rp_audit_answer(Audit *audit, Subject subject, uint32_t mode, Pool *pool, rp_answer *answer,
                     rp_word *witness);

/* ---- In doubts.c ---- */

/* Warns if the audit, which is open, may not be the one that was meant. */
void rp_doubt_audit(const Audit *audit);

/* ---- In inquiry.c ---- */

/* Looks for a word of the subject outside `search->cover`, and adds the steps that it takes
 * to Audit.spent. */
bool rp_audit_inquire(Audit *audit, Subject subject, Effort effort, WitnessSearch *search);

/* Lowers nodes of rules to the terms of the words with which they can win. */
bool rp_audit_lower(Question *question, const rp_rules *rules, const Tree *tree, Span nodes,
                    Term *terms);

/* ---- In sieve.c ---- */

/* Opens it if it is closed or has grown large. After any failure it must be closed. */
bool rp_sieve_prepare(Audit *audit);
void rp_sieve_close(Sieve *sieve);

/* The first of some ascending rules whose bound has the word, or NONE. */
bool rp_sieve_first(Audit *audit, Span rules, Span word, uint32_t *first);

bool rp_sieve_matches_empty(const Audit *audit, uint32_t rule);

/* ---- In overlap.c ---- */

/* Looks for a word of both rules. `search` starts zeroed but for its pool. */
bool rp_audit_find_shared(Audit *audit, Subject pair, WitnessSearch *search);

/* ---- In proof.c ---- */

bool rp_audit_prove(rp_context *context, const rp_rules *rules, bool is_lexer,
                    const rp_finding *const *findings, size_t count, const rp_options *options);

#endif
