/* The parse tree of the way that the dialect's engine takes, with each part as it was written.
 *
 * The pattern is run with a tag at the start and the end of every part. The tags on the winning way
 * then open and close the nodes. */
#include "alphabet/units.h"
#include "base/text.h"
#include "behaviour/behaviour.h"
#include "behaviour/run.h"
#include "textbook/explain.h"

#include <stdio.h>

/* Each part takes three instructions here, so this stays within a program's limit. */
enum { LARGEST_PATTERN = 1 << 20, LONGEST_EXPRESSION = 1000 };

typedef enum Showing {
    AS_A_NODE,
    AS_ITS_CHILD, /* parentheses, which only lend the child their text */
    NOT_AT_ALL
} Showing;

typedef struct Role {
    Showing showing;
    uint32_t written_as; /* the outermost part that it stands for */
    uint32_t branch;     /* of the union that it is in */
    const char *expression;
} Role;

typedef struct TreeBuilder {
    Pool *pool, *result;
    const Pattern *pattern;
    Role *roles;
    VECTOR(rp_parse_node *) open;
    rp_parse_node *older; /* the node that was closed last, if none has been opened since */
    const rp_parse_node *root;
} TreeBuilder;

/* ---- Which parts are shown ---- */

static bool holds_at_edge(const Pattern *pattern, uint32_t id, bool is_start) {
    const Part *part = rp_part(pattern, id);
    if (part->kind != PART_ANCHOR)
        return false;
    return is_start ? part->anchor == ANCHOR_TEXT_START || part->anchor == ANCHOR_LINE_START
                    : part->anchor == ANCHOR_TEXT_END || part->anchor == ANCHOR_LINE_END ||
                          part->anchor == ANCHOR_LAST_LINE_END;
}

/* A full match satisfies the anchors at its very ends, so they explain nothing. */
static void hide_edge_anchors(TreeBuilder *b, uint32_t branch) {
    uint32_t id = rp_pattern_unwrap(b->pattern, branch);
    Span factors = rp_part_children(b->pattern, rp_part(b->pattern, id));
    if (rp_part(b->pattern, id)->kind != PART_SEQUENCE)
        return;
    uint32_t first = 0;
    uint32_t end = factors.count;
    while (first + 1 < end && holds_at_edge(b->pattern, factors.items[first], true))
        b->roles[factors.items[first++]].showing = NOT_AT_ALL;
    while (first + 1 < end && holds_at_edge(b->pattern, factors.items[end - 1], false))
        b->roles[factors.items[--end]].showing = NOT_AT_ALL;
    if (end - first == 1)
        b->roles[id].showing = AS_ITS_CHILD;
}

static void pass_roles_down(TreeBuilder *b, uint32_t id) {
    const Part *part = rp_part(b->pattern, id);
    Span children = rp_part_children(b->pattern, part);
    Role *own = &b->roles[id];
    if (part->kind == PART_GROUP || part->kind == PART_CAPTURE || part->kind == PART_ATOMIC)
        own->showing = AS_ITS_CHILD;
    for (uint32_t i = 0; i < children.count; i++) {
        Role *child = &b->roles[children.items[i]];
        child->written_as = own->showing == AS_ITS_CHILD ? own->written_as : children.items[i];
        child->branch =
            own->showing == AS_ITS_CHILD ? own->branch : i - (part->kind == PART_CONDITIONAL);
    }
}

static bool give_roles(TreeBuilder *b, Reach reach) {
    const Pattern *pattern = b->pattern;
    uint32_t top = rp_pattern_unwrap(pattern, pattern->root);
    Span branches = rp_part(pattern, top)->kind == PART_ALTERNATIVES
                        ? rp_part_children(pattern, rp_part(pattern, top))
                        : (Span){&top, 1};
    TRY(NEW_ZEROED(b->pool, b->roles, pattern->parts.count));
    for (uint32_t i = 0; reach == REACH_FULL && i < branches.count; i++)
        hide_edge_anchors(b, branches.items[i]);
    b->roles[pattern->root].written_as = pattern->root;
    for (uint32_t id = pattern->parts.count; id-- > 0;)
        pass_roles_down(b, id);
    return true;
}

/* ---- Their text ---- */

/* An expression is UTF-8 on one line, whatever the pattern was. */
static bool append_written(TreeBuilder *b, Text *text, uint32_t id) {
    String rest = rp_pattern_text(b->pattern, rp_part(b->pattern, id)->extent);
    if (rest.length == 0)
        return rp_text_append(b->pool, text, "ε", strlen("ε"));
    for (uint32_t start = text->count; rest.length > 0;) {
        uint32_t symbol = 0;
        size_t size = rp_utf8_decode(rest.text, rest.length, &symbol);
        char escape[8];
        if (text->count - start >= LONGEST_EXPRESSION)
            return rp_text_append(b->pool, text, "…", strlen("…"));
        if (size == 0 || symbol < ' ') {
            (void)snprintf(escape, sizeof escape, "\\x%02X", (unsigned char)rest.text[0]);
            TRY(rp_text_append(b->pool, text, symbol == '\n' ? "\\n" : escape,
                               symbol == '\n' ? 2 : 4));
        } else {
            TRY(rp_text_append(b->pool, text, rest.text, size));
        }
        rest = rp_string_after(rest, size ? size : 1);
    }
    return true;
}

static bool spell(TreeBuilder *b, const char *before, uint32_t id, const char *after,
                  const char **expression) {
    Text text = {0};
    TRY(rp_text_append(b->pool, &text, before, strlen(before)) && append_written(b, &text, id) &&
        rp_text_append(b->pool, &text, after, strlen(after)));
    TRY(rp_new_string(b->result, &text, expression) && rp_tick(b->pool->context, text.count));
    DISCARD(b->pool, text);
    return true;
}

/* ---- The nodes ---- */

static bool open_node(TreeBuilder *b, rp_parse_node fresh) {
    rp_parse_node *parent = b->open.count ? LAST(b->open) : NULL;
    rp_parse_node *node;
    TRY(NEW(b->result, node, 1) && PUSH(b->pool, b->open, node));
    *node = fresh;
    node->parent = parent;
    if (!parent)
        b->root = node;
    else if (b->older)
        b->older->next_sibling = node;
    else
        parent->first_child = node;
    b->older = NULL;
    return rp_tick(b->pool->context, 16);
}

static void close_node(TreeBuilder *b, size_t at) {
    b->older = POP(b->open);
    b->older->end = at;
}

static rp_parse_rule rule_of(const Part *part) {
    if (part->kind == PART_SEQUENCE)
        return part->child_count ? RP_BY_SEQUENCE : RP_BY_EMPTY_WORD;
    if (part->kind == PART_ALTERNATIVES || part->kind == PART_CONDITIONAL)
        return RP_BY_UNION;
    if (part->kind == PART_LOOK || part->kind == PART_ANCHOR)
        return RP_BY_LOOK_AROUND;
    return part->kind == PART_REPEAT ? RP_BY_REPEAT : RP_BY_SYMBOL;
}

static bool open_part(TreeBuilder *b, uint32_t id, uint32_t at) {
    const Part *part = rp_part(b->pattern, id);
    Role *role = &b->roles[id];
    TRY(role->expression || spell(b, "", role->written_as, "", &role->expression));
    if (b->open.count > 0 && LAST(b->open)->rule == RP_BY_UNION)
        LAST(b->open)->branch = role->branch;
    /* A conditional that gets no child has taken the branch that it lacks. */
    return open_node(b, (rp_parse_node){rule_of(part), role->expression, at,
                                        .branch = part->kind == PART_CONDITIONAL});
}

static bool add_way(TreeBuilder *b, const Program *program, Visits way) {
    for (uint32_t i = 0; i < way.count; i++) {
        uint32_t tag = rp_instruction(program, way.items[i].instruction)->tag;
        if (b->roles[tag / 2].showing != AS_A_NODE)
            continue;
        if (tag % 2 == 0)
            TRY(open_part(b, tag / 2, way.items[i].position));
        else if (b->open.count > 0)
            close_node(b, way.items[i].position);
    }
    return true;
}

static bool add_any_text(TreeBuilder *b, uint32_t start, uint32_t end) {
    TRY(open_node(b, (rp_parse_node){RP_BY_REPEAT, "Σ*", .start = start}));
    for (uint32_t at = start; at < end; at++) {
        TRY(open_node(b, (rp_parse_node){RP_BY_SYMBOL, "Σ", .start = at}));
        close_node(b, at + 1);
    }
    close_node(b, end);
    return true;
}

/* The match, and the text around it. */
static bool add_whole_text(TreeBuilder *b, const Program *program, Visits way, Reach reach,
                           uint32_t length) {
    static const char *const openings[2][2] = {{"", "("}, {"Σ*", "Σ*("}};
    uint32_t root = b->pattern->root;
    bool is_union = rp_part(b->pattern, root)->kind == PART_ALTERNATIVES;
    rp_parse_node whole = {.rule = RP_BY_SEQUENCE};
    TRY(spell(b, openings[reach == REACH_SEARCH][is_union], root, is_union ? ")Σ*" : "Σ*",
              &whole.expression));
    TRY(open_node(b, whole) &&
        (reach != REACH_SEARCH || add_any_text(b, 0, way.items[0].position)));
    TRY(add_way(b, program, way) && add_any_text(b, LAST(way).position, length));
    close_node(b, length);
    return true;
}

static bool splits_characters(const Pattern *pattern, Span word) {
    for (uint32_t i = 0; pattern->over_units && i < word.count; i++)
        if (word.items[i] >= FIRST_PAIRED)
            return true;
    return false;
}

bool rp_explain_run(Question *question, const rp_language *language, Span word, Pool *pool,
                    const rp_parse_node **tree) {
    Task task = {language->pattern, rp_reach_of(language)};
    TreeBuilder b = {&question->pool, pool, .pattern = task.pattern};
    if (!task.pattern || language->brings_alphabet || splits_characters(task.pattern, word))
        return true;
    const Shape *shapes = rp_shapes_of(b.pool, task.pattern);
    TRY(shapes);
    if (!rp_can_be_compiled(task.pattern, shapes) ||
        shapes[task.pattern->root].size > LARGEST_PATTERN)
        return true;
    Program program = {.pool = b.pool};
    Visits way = {0};
    uint32_t entry;
    TRY(rp_program_add(&program, task, shapes, (Compiling){.tagging = TAG_PARTS}, &entry));
    TRY(rp_run_path(&program, entry, (Subject){word, 0}, &way) && give_roles(&b, task.reach));
    if (way.count > 0)
        TRY(task.reach == REACH_FULL ? add_way(&b, &program, way)
                                     : add_whole_text(&b, &program, way, task.reach, word.count));
    *tree = b.root;
    return true;
}
