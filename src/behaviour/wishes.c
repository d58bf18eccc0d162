/* Two runs differ if just one of them gets out of some atomic group, or succeeds; or if both
 * succeed and do different things to a tag. See Note [Marks] in conditions.h. */
#include "behaviour/satisfy.h"

typedef Formula Aspect(Conditions *conditions, uint32_t instruction, uint32_t number);

static Formula unequal(Conditions *c, Aspect *aspect, const uint32_t pair[2], uint32_t number) {
    Formula left = aspect(c, pair[0], number);
    return rp_formula_unequal(&c->formulas, left, aspect(c, pair[1], number));
}

bool rp_wish_for_difference(Conditions *c, const uint32_t pair[2], uint32_t depth,
                            uint32_t tag_count, Wishes *wishes) {
    Formulas *formulas = &c->formulas;
    for (uint32_t groups = 1; groups <= depth + 1; groups++)
        TRY(PUSH(c->pool, wishes->list, (Wish){unequal(c, rp_gets_out_from, pair, groups), NONE}));
    Formula left = rp_gets_out_from(c, pair[0], depth + 1);
    Formula both = rp_formula_both(formulas, left, rp_gets_out_from(c, pair[1], depth + 1));
    for (uint32_t tag = 0; tag < tag_count; tag++) {
        Formula differs = unequal(c, rp_marks_from, pair, tag);
        if (wishes->is_midway)
            differs = rp_formula_either(formulas, differs, unequal(c, rp_touches_from, pair, tag));
        TRY(PUSH(c->pool, wishes->list, (Wish){rp_formula_both(formulas, both, differs), tag}));
    }
    return !rp_failed(c->pool->context);
}
