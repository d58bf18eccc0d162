/* Longest-match scanners. This is the way in, and the folder goes in these stages:
 *
 *     rules -> plan.h, DFAs over letters -> table.h, one table over bytes -> scanner.h runs it
 *                  |                                                      -> generate.h writes C
 *                  +-> certify.h writes the certificate
 *
 * The rules themselves are read in rules/. */
#ifndef RP_SCAN_SCAN_H
#define RP_SCAN_SCAN_H

#include "scan/scanner.h"

/* Both take an open plan, and write the certificate if the options ask for one. */

/* `scanner` starts zeroed but for its pool. `text` is the whole input, or NULL for a stream, which
 * cannot be certified. */
bool rp_scan_build(Scanner *scanner, Plan *plan, const String *text, const rp_scan_options *how,
                   const rp_options *options);

/* `header` may be NULL. */
bool rp_scan_generate(Plan *plan, const rp_lex_options *how, const rp_options *options,
                      const rp_writer *source, const rp_writer *header);

#endif
