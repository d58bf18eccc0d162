/* The results of pump and refute are pointers to an rp_pumping and an rp_refutation. */
#ifndef RP_REPORT_PUMP_H
#define RP_REPORT_PUMP_H

#include "report/job.h"

static inline const char *why_not_pumped(const rp_pumping *pumping) {
    return pumping->matches ? "the word meets no state of the minimal DFA twice"
                            : "the word does not match";
}

#endif
