/* An operand that is a single pattern. */
#include "base/text.h"
#include "language/language.h"
#include "syntax/given.h"

bool rp_read_one_pattern(rp_language *language, Pool *scratch, String text,
                         const rp_syntax *syntax) {
    Pattern *pattern;
    Text copy = {0};
    Lowered lowered;
    TRY(NEW_ZEROED(&language->handle.pool, pattern, 1));
    pattern->pool = &language->handle.pool;
    TRY(rp_text_append(pattern->pool, &copy, text.text, text.length));
    TRY(rp_read_given(pattern, (Given){.source = rp_place_of((String){copy.items, copy.count}, 0)},
                      syntax));
    TRY(rp_lower_pattern(&language->tree, pattern, (Span){0}, &lowered));
    language->brings_alphabet = pattern->dialect->brings_alphabet;
    language->pattern = pattern;
    language->root = rp_root_in_mode(&lowered, syntax);
    rp_set_search_root(language, lowered.roots.search);
    language->node_of_part = lowered.nodes;
    return rp_check_not_refused(scratch->context, lowered.refusal);
}
