/* The text from the start of an attempt to a tag, as a pattern with atomic groups.
 *
 * If k is all that must match after r, the engine gets through r as (?>r(?=k)) does. So the way
 * down to a group becomes a row of such pieces, one for what comes before it in each sequence, with
 * (?!r k) for the alternatives r that are tried before its own. Lowering then deals with the atomic
 * groups. This needs a group that is entered at most once, and not by way of a look-around. */
#include "behaviour/reduce.h"
#include "behaviour/shape.h"
#include "syntax/lower.h"
#include "syntax/regular/ways.h"

/* The functions that give a part give NONE on failure, which includes being given NONE. */
typedef struct Stretcher {
    Pool *pool;
    const Pattern *given;
    const Shape *shapes;
    Pattern grown; /* the given parts, and new ones that share them */
    uint32_t *stretches;
    uint32_t tag_count;
} Stretcher;

/* What the engine has got through when it enters a part, and what must match after the part. */
typedef struct Approach {
    uint32_t before, after;
} Approach;

static uint32_t add(Stretcher *s, Part part, Span children) {
    for (uint32_t i = 0; i < children.count; i++)
        if (children.items[i] == NONE)
            return NONE;
    return rp_tick(s->pool->context, 4 + children.count) ? rp_pattern_add(&s->grown, part, children)
                                                         : NONE;
}

static uint32_t nothing_more(Stretcher *s) {
    return add(s, (Part){.kind = PART_SEQUENCE}, (Span){0});
}

static uint32_t then(Stretcher *s, uint32_t first, uint32_t second) {
    return add(s, (Part){.kind = PART_SEQUENCE}, (Span){(uint32_t[]){first, second}, 2});
}

static uint32_t ahead(Stretcher *s, uint32_t body, bool is_negated) {
    return add(s, (Part){PART_LOOK, .look = {.is_negated = is_negated}}, (Span){&body, 1});
}

static uint32_t requiring(Stretcher *s, uint32_t before, uint32_t part, uint32_t after) {
    return then(s, before, ahead(s, then(s, part, after), false));
}

static uint32_t through(Stretcher *s, uint32_t before, uint32_t part, uint32_t after) {
    uint32_t body = then(s, part, ahead(s, after, false));
    return then(s, before, add(s, (Part){.kind = PART_ATOMIC}, (Span){&body, 1}));
}

static Approach within_sequence(Stretcher *s, Approach outer, Span children, uint32_t index) {
    Part sequence = {.kind = PART_SEQUENCE};
    Span later = {children.items + index + 1, children.count - index - 1};
    uint32_t after = then(s, add(s, sequence, later), outer.after);
    uint32_t earlier = add(s, sequence, (Span){children.items, index});
    return (Approach){through(s, outer.before, earlier, then(s, children.items[index], after)),
                      after};
}

static Approach unless(Stretcher *s, Approach outer, uint32_t preferred) {
    return (Approach){then(s, outer.before, ahead(s, then(s, preferred, outer.after), true)),
                      outer.after};
}

/* Of a child of a part that why_irreducible allows. */
static Approach approach_to(Stretcher *s, Approach outer, uint32_t id, uint32_t index) {
    const Part *part = rp_part(s->given, id);
    Span children = rp_part_children(s->given, part);
    if (part->kind == PART_SEQUENCE)
        return within_sequence(s, outer, children, index);
    if (part->kind == PART_ALTERNATIVES)
        return unless(s, outer,
                      add(s, (Part){.kind = PART_ALTERNATIVES}, (Span){children.items, index}));
    if (part->kind == PART_REPEAT && part->repeat.greed == LAZY && part->repeat.min == 0)
        return unless(s, outer, nothing_more(s));
    if (!rp_is_atomic(part))
        return outer;
    uint32_t before = requiring(s, outer.before, id, outer.after);
    return (Approach){before, nothing_more(s)};
}

static const char *why_irreducible(const Stretcher *s, const Part *part) {
    if (part->kind == PART_LOOK || part->kind == PART_CONDITIONAL)
        return "a group is in a look-around or a conditional; --no-groups would have one";
    if (part->kind == PART_CAPTURE && s->stretches[2 * (size_t)part->capture] != NONE)
        return "a group has several copies; --no-groups would have one";
    if (part->kind != PART_REPEAT)
        return NULL;
    if (part->repeat.max != 1)
        return "a group is in a loop; --no-groups would have one";
    return s->shapes[rp_part_body(s->given, part)].shortest == 0 &&
                   s->given->dialect->running.empty_round == EMPTY_ROUND_FAILS
               ? "a group is in an optional part that can be empty; --no-groups would have one"
               : NULL;
}

static bool descend(Stretcher *s, Approach *approaches, uint32_t id) {
    const Part *part = rp_part(s->given, id);
    Span children = rp_part_children(s->given, part);
    Approach own = approaches[id];
    if (why_irreducible(s, part))
        return NO_CERTIFICATE(s->pool->context, rp_pattern_place(s->given, part->sign),
                              why_irreducible(s, part));
    if (part->kind == PART_CAPTURE) {
        s->stretches[2 * (size_t)part->capture] = requiring(s, own.before, id, own.after);
        s->stretches[2 * (size_t)part->capture + 1] = through(s, own.before, id, own.after);
    }
    for (uint32_t i = 0; i < children.count; i++)
        if (rp_has_groups(&s->shapes[children.items[i]]))
            approaches[children.items[i]] = approach_to(s, own, id, i);
    return !rp_failed(s->pool->context);
}

static bool copy_given(Stretcher *s) {
    const Pattern *given = s->given;
    s->grown = (Pattern){s->pool,
                         given->dialect,
                         given->bytes,
                         .source = given->source,
                         .ranges = given->ranges,
                         .root = given->root};
    for (uint32_t id = 0; id < given->parts.count; id++)
        TRY(add(s, *rp_part(given, id), rp_part_children(given, rp_part(given, id))) != NONE);
    return true;
}

static bool find_stretches(Stretcher *s, Reach reach) {
    uint32_t root = s->given->root;
    Approach *approaches;
    TRY(copy_given(s) && NEW(s->pool, approaches, s->given->parts.count));
    Approach *top = &approaches[root];
    top->before = top->after = nothing_more(s);
    if (reach == REACH_FULL)
        top->after = add(s, (Part){PART_ANCHOR, .anchor = ANCHOR_TEXT_END}, (Span){0});
    s->stretches[1] = through(s, top->before, root, top->after);
    for (uint32_t id = root + 1; s->tag_count > 2 && id-- > 0;)
        TRY(!s->shapes[id].is_used || !rp_has_groups(&s->shapes[id]) || descend(s, approaches, id));
    return !rp_failed(s->pool->context);
}

bool rp_lower_stretches(Tree *tree, Task task, uint32_t tag_count, uint32_t *nodes) {
    Stretcher s = {tree->pool, task.pattern, .tag_count = tag_count};
    Lowered lowered;
    TRY((s.shapes = rp_shapes_of(s.pool, task.pattern)) != NULL);
    TRY(NEW_ALL_NONE(s.pool, s.stretches, tag_count) && find_stretches(&s, task.reach));
    TRY(rp_lower_pattern(tree, &s.grown, (Span){0}, &lowered));
    if (lowered.refusal.why)
        return NO_CERTIFICATE(s.pool->context, lowered.refusal.place,
                              "the order of trying cannot be put as look-ahead");
    for (uint32_t tag = 1; tag < tag_count; tag++)
        nodes[tag] = s.stretches[tag] == NONE ? rp_tree_node(tree, NODE_UNION, (Span){0})
                                              : lowered.nodes[s.stretches[tag]];
    return !rp_failed(s.pool->context);
}
