/* Using a list of rules: auditing it, scanning its witnesses, and writing its scanner. */
#include "fuzz.h"

#include <stdlib.h>

enum { MOST_FINDINGS = 12 };

/* Adds the witnesses to `text`. */
static void audit(Trial *t, const rp_rules *rules, uint32_t mode, Bytes *text) {
    rp_audit_options how = RP_AUDIT_OPTIONS_INIT;
    rp_audit *auditor;
    rp_answer *answer;
    const rp_finding *findings[MOST_FINDINGS];
    size_t count = 0;
    uint32_t rule_count = rp_rules_count(rules);
    how.budget = roll(t, 4) ? 50000 : 1 + roll(t, 2000);
    if (!succeeds(t, rp_audit_new(t->context, rules, &how, &t->plain, &auditor)))
        return;
    for (uint32_t rule = 0; rule < rule_count && count < MOST_FINDINGS; rule++) {
        rp_finding *finding;
        PROMISE(rp_rules_name(rules, rule)[0] && rp_rules_line(rules, rule) > 0);
        if (!rp_rules_in_mode(rules, rule, mode))
            continue;
        if (!finishes(t, rp_audit_rule(auditor, rule, mode, &finding)))
            break;
        findings[count++] = finding;
        if (finding->witness)
            append(text, finding->witness->text, finding->witness->length);
    }
    if (finishes(t, rp_audit_certify(t->context, rules, findings, count, with_proof(t))))
        certify(t, NULL);
    succeeds(t, rp_audit_covers(auditor, mode, &answer));
    if (rule_count > 0)
        succeeds(t, rp_audit_overlap(auditor, roll(t, rule_count), 0, &answer));
}

/* The tokens of a whole text are certified, and feeding it a byte at a time must give the same. */
static void scan(Trial *t, const rp_rules *rules, uint32_t mode, Bytes text) {
    rp_scan_options how = RP_SCAN_OPTIONS_INIT;
    rp_scanner *whole;
    rp_scanner *slow;
    const rp_tokens *expected;
    const rp_tokens *got;
    how.mode = mode;
    if (!succeeds(t, rp_scan(t->context, rules, text.data, text.length, &how, &t->plain, &whole)))
        return;
    if (succeeds(t, rp_scan(t->context, rules, text.data, text.length, &how, with_proof(t), &slow)))
        certify(t, NULL);
    if (!finishes(t, rp_scanner_new(t->context, rules, &how, &t->plain, &slow)))
        return;
    for (size_t fed = 0; finishes(t, rp_scanner_next(slow, 1, &got));) {
        if (got->count > 0) {
            do {
                if (!finishes(t, rp_scanner_next(whole, 1, &expected)))
                    return;
            } while (expected->count == 0 && expected->state == RP_SCAN_GOING);
            PROMISE(expected->count == 1 && expected->items->rule == got->items->rule);
            PROMISE(expected->items->end == got->items->end);
        }
        if (got->state >= RP_SCAN_DONE)
            return;
        if (got->state == RP_SCAN_NEEDS_INPUT) {
            bool is_last = fed == text.length;
            if (!finishes(t, rp_scanner_feed(slow, text.data + fed++, !is_last, is_last)))
                return;
        }
    }
}

void use_rules(Trial *t, const rp_rules *rules) {
    uint32_t mode = roll(t, rp_rules_modes(rules));
    Bytes text = {0};
    append(&text, "", 0);
    audit(t, rules, mode, &text);
    append(&text, t->text, t->length < 40 ? t->length : 40);
    if (roll(t, 2))
        scan(t, rules, mode, text);
    else if (succeeds(t, rp_lex(t->context, rules, NULL, with_proof(t), to_output(t), NULL)))
        certify(t, NULL);
    free(text.data);
}
