/* The parse tree that proves membership, for the operands that run_tree.c cannot follow: lists,
 * textbook notation, & and ~, and references.
 *
 * The pattern becomes a program whose steps open and close its parts, read symbols and make
 * choices. A depth-first search looks for a way through, preferring earlier branches and more
 * rounds. It makes each choice at most once at each place in the word, so its time is linear in the
 * word. Playing the successful choices again builds the tree.
 *
 * An intersection, complement or look-around is one step that jumps over any span that it matches.
 * The operands of an intersection are then parsed in their turn. */
#include "textbook/explain.h"
#include "textbook/spans.h"

enum { MOST_STEPS = 1 << 25, LONGEST_EXPRESSION = 1000 };

typedef enum Code {
    OPEN,   /* a node of the tree; `other` is its branch, if its parent is a union */
    CLOSE,  /* the latest open one */
    READ,   /* a symbol of `node` */
    GO,     /* to `other` */
    EITHER, /* on, or else to `other` */
    AGAIN,  /* to `other`, or else on */
    LEAP,   /* over a span of `node` */
    FAIL,
    ACCEPT
} Code;

typedef struct Step {
    Code code;
    uint32_t node, other;
    uint32_t choice; /* its number among the steps that choose */
} Step;

/* A node whose steps are being written. */
typedef struct Frame {
    uint32_t node, done;
    uint32_t exits; /* a chain of steps, through `other`, that go to its end */
    uint32_t mark;  /* the step that is still to be given a target, or to be one */
} Frame;

typedef struct Choice {
    uint32_t step, at;
    uint32_t tried; /* how many of its ways */
} Choice;

typedef struct Goal {
    uint32_t node, start, end;
    rp_parse_node *parent;
} Goal;

typedef struct TreeFinder {
    Pool *pool, *result;
    const Expression *pattern;
    Span letters;
    Spans spans;
    VECTOR(Step) steps;
    uint32_t choosers;
    VECTOR(Frame) frames;
    VECTOR(Choice) path;
    VECTOR(Goal) goals;
    PatternPrinter printer;
    const char **expressions;
    VECTOR(rp_parse_node *) open;
    rp_parse_node *spare; /* nodes are allocated in batches */
    uint32_t spare_count;
    const rp_parse_node *root;
} TreeFinder;

/* ---- The program ---- */

static bool emit(TreeFinder *f, Code code, uint32_t node, uint32_t other) {
    bool chooses = code == EITHER || code == AGAIN || code == LEAP;
    if (f->steps.count == MOST_STEPS)
        return rp_fail(f->pool->context, RP_ERROR_LIMIT,
                       "with its repeats written out, the pattern is too large for a parse tree");
    return PUSH(f->pool, f->steps, (Step){code, node, other, chooses ? f->choosers++ : 0}) &&
           rp_tick(f->pool->context, 4);
}

static bool enter(TreeFinder *f, uint32_t node, uint32_t branch) {
    return emit(f, OPEN, node, branch) && PUSH(f->pool, f->frames, (Frame){node, 0, NONE, NONE});
}

static bool emit_exit(TreeFinder *f, Code code, Frame *frame) {
    TRY(emit(f, code, 0, frame->exits));
    frame->exits = f->steps.count - 1;
    return true;
}

static bool leave(TreeFinder *f) {
    for (uint32_t exit = POP(f->frames).exits, next; exit != NONE; exit = next) {
        next = f->steps.items[exit].other;
        f->steps.items[exit].other = f->steps.count;
    }
    return emit(f, CLOSE, 0, 0);
}

static bool continue_union(TreeFinder *f, Frame *frame, Span children) {
    uint32_t branch = frame->done++;
    if (branch == children.count)
        return (branch > 0 || emit(f, FAIL, 0, 0)) && leave(f);
    if (branch > 0) {
        TRY(emit_exit(f, GO, frame));
        f->steps.items[frame->mark].other = f->steps.count;
    }
    frame->mark = f->steps.count;
    return (branch + 1 == children.count || emit(f, EITHER, 0, NONE)) &&
           enter(f, children.items[branch], branch);
}

/* An open repeat loops over its last copy, so that nested ones do not multiply. */
static bool continue_repeat(TreeFinder *f, Frame *frame, Node node, uint32_t body) {
    uint32_t round = frame->done++;
    bool is_open = node.max == UNBOUNDED;
    if (is_open && node.min == 0) {
        if (round == 1)
            return emit(f, GO, 0, frame->exits) && leave(f);
        return emit_exit(f, EITHER, frame) && enter(f, body, 0);
    }
    if (round == (is_open ? node.min : node.max))
        return (!is_open || emit(f, AGAIN, 0, frame->mark)) && leave(f);
    frame->mark = f->steps.count;
    return (round < node.min || emit_exit(f, EITHER, frame)) && enter(f, body, 0);
}

static bool write_program(TreeFinder *f, uint32_t root) {
    f->steps.count = f->choosers = 0;
    TRY(enter(f, root, 0));
    while (f->frames.count > 0) {
        Frame *frame = &LAST(f->frames);
        Node node = f->pattern->tree.nodes.items[frame->node];
        Span children = rp_tree_children(&f->pattern->tree, frame->node);
        if (node.kind == NODE_SEQUENCE)
            TRY(frame->done < children.count ? enter(f, children.items[frame->done++], 0)
                                             : leave(f));
        else if (node.kind == NODE_UNION)
            TRY(continue_union(f, frame, children));
        else if (node.kind == NODE_REPEAT)
            TRY(continue_repeat(f, frame, node, children.items[0]));
        else
            TRY(emit(f, rp_needs_spans(node.kind) ? LEAP : READ, frame->node, 0) && leave(f));
    }
    return emit(f, ACCEPT, 0, 0);
}

/* ---- The search ---- */

/* Where the way that a choice last tried leads. A leap tries the longest span first. */
static void follow(const TreeFinder *f, Choice choice, Goal goal, uint32_t *step, uint32_t *at) {
    Step chooser = f->steps.items[choice.step];
    bool goes_on = chooser.code == LEAP || (choice.tried == 1) == (chooser.code == EITHER);
    *step = goes_on ? choice.step + 1 : chooser.other;
    *at = chooser.code == LEAP ? goal.end + 1 - choice.tried : choice.at;
}

static bool try_next_way(const TreeFinder *f, Choice *choice, Goal goal) {
    Step chooser = f->steps.items[choice->step];
    if (chooser.code != LEAP)
        return ++choice->tried <= 2;
    while (++choice->tried <= goal.end - choice->at + 1)
        if (rp_spans_have(&f->spans, chooser.node, choice->at, goal.end + 1 - choice->tried))
            return true;
    return false;
}

/* Runs up to the first step that chooses, fails or accepts. */
static Step advance(const TreeFinder *f, Goal goal, uint32_t *step, uint32_t *at) {
    for (;; f->pool->context->work++) {
        Step next = f->steps.items[*step];
        if (next.code == READ) {
            Node atom = f->pattern->tree.nodes.items[next.node];
            if (*at == goal.end || !rp_atom_has(f->pattern, atom, f->letters.items[*at]))
                return (Step){.code = FAIL};
            ++*at;
        } else if (next.code >= EITHER) {
            return next;
        }
        *step = next.code == GO ? next.other : *step + 1;
    }
}

static bool search(TreeFinder *f, Goal goal, bool *found) {
    size_t row_size = f->choosers / 8 + 1;
    uint8_t *made = rp_allocate_filled(f->pool, (size_t)(goal.end - goal.start) + 1, row_size, 0);
    TRY(made);
    f->path.count = 0;
    for (uint32_t step = 0, at = goal.start;; follow(f, LAST(f->path), goal, &step, &at)) {
        Step stop = advance(f, goal, &step, &at);
        TRY(rp_tick(f->pool->context, stop.code == LEAP ? goal.end - at + 4 : 4));
        *found = stop.code == ACCEPT && at == goal.end;
        uint8_t *byte = &made[(at - goal.start) * row_size + stop.choice / 8];
        uint8_t bit = (uint8_t)(1U << stop.choice % 8);
        if (stop.code < FAIL && !(*byte & bit)) {
            *byte |= bit;
            TRY(PUSH(f->pool, f->path, (Choice){step, at, 0}));
        }
        while (!*found && f->path.count > 0 && !try_next_way(f, &LAST(f->path), goal))
            f->path.count--;
        if (*found || f->path.count == 0)
            break;
    }
    rp_deallocate(f->pool, made);
    return true;
}

/* ---- The tree ---- */

static rp_parse_rule rule_of(Node node) {
    static const rp_parse_rule rules[] = {
        [NODE_CLASS] = RP_BY_SYMBOL,
        [NODE_ANY] = RP_BY_SYMBOL,
        [NODE_SEQUENCE] = RP_BY_SEQUENCE,
        [NODE_UNION] = RP_BY_UNION,
        [NODE_INTERSECTION] = RP_BY_INTERSECTION,
        [NODE_COMPLEMENT] = RP_BY_COMPLEMENT,
        [NODE_REPEAT] = RP_BY_REPEAT,
        [NODE_AHEAD] = RP_BY_LOOK_AROUND,
        [NODE_BEHIND] = RP_BY_LOOK_AROUND,
    };
    return node.kind == NODE_SEQUENCE && node.count == 0 ? RP_BY_EMPTY_WORD : rules[node.kind];
}

static bool expression_of(TreeFinder *f, uint32_t node, const char **expression) {
    Text text = {0};
    if (!f->expressions[node])
        TRY(rp_print_pattern(&f->printer, node, LONGEST_EXPRESSION, &text) &&
            rp_new_string(f->result, &text, &f->expressions[node]));
    DISCARD(f->pool, text);
    *expression = f->expressions[node];
    return true;
}

/* `older` is the node that was closed last, if nothing has been opened since. */
static bool open_node(TreeFinder *f, Step step, uint32_t at, rp_parse_node *older) {
    enum { BATCH = 128 };
    if (f->spare_count == 0) {
        TRY(NEW(f->result, f->spare, BATCH));
        f->spare_count = BATCH;
    }
    rp_parse_node *node = &f->spare[--f->spare_count];
    rp_parse_node *parent = LAST(f->open);
    *node = (rp_parse_node){rule_of(f->pattern->tree.nodes.items[step.node]), .start = at,
                            .parent = parent};
    if (!parent) {
        f->root = node;
    } else if (older) {
        older->next_sibling = node;
    } else {
        /* The operands of an intersection come last first. */
        node->next_sibling = parent->first_child;
        parent->first_child = node;
        parent->branch = step.other;
    }
    return expression_of(f, step.node, &node->expression) && PUSH(f->pool, f->open, node);
}

static bool add_operands(TreeFinder *f, uint32_t node, uint32_t start, uint32_t end) {
    Span children = rp_tree_children(&f->pattern->tree, node);
    for (uint32_t i = 0; LAST(f->open)->rule == RP_BY_INTERSECTION && i < children.count; i++)
        TRY(PUSH(f->pool, f->goals, (Goal){children.items[i], start, end, LAST(f->open)}));
    return true;
}

static bool replay(TreeFinder *f, Goal goal) {
    rp_parse_node *older = NULL;
    f->open.count = 0;
    TRY(PUSH(f->pool, f->open, goal.parent));
    for (uint32_t number = 0, at = goal.start, chosen = 0; f->steps.items[number].code != ACCEPT;) {
        Step step = f->steps.items[number];
        number = step.code == GO ? step.other : number + 1;
        at += step.code == READ;
        if (step.code == OPEN) {
            TRY(open_node(f, step, at, older));
            older = NULL;
        } else if (step.code == CLOSE) {
            older = POP(f->open);
            older->end = at;
        } else if (step.code >= EITHER) {
            Choice choice = f->path.items[chosen++];
            follow(f, choice, goal, &number, &at);
            TRY(step.code != LEAP || add_operands(f, step.node, choice.at, at));
        }
        TRY(rp_tick(f->pool->context, 2));
    }
    return true;
}

bool rp_explain_parse(const Expression *pattern, Span word, Pool *pool,
                      const rp_parse_node **tree) {
    Question *question = pattern->question;
    TreeFinder f = {&question->pool, pool, pattern,
                    .printer = rp_printer_for_people(pattern, &pattern->tree)};
    uint32_t *letters;
    TRY(NEW(f.pool, letters, word.count));
    for (uint32_t i = 0; i < word.count; i++)
        if ((letters[i] = rp_letter_of(&question->letters, word.items[i])) == NONE)
            return true;
    f.letters = (Span){letters, word.count};
    TRY(NEW_ZEROED(f.pool, f.expressions, pattern->tree.nodes.count));
    TRY(rp_find_spans(pattern, f.letters, &f.spans));
    TRY(PUSH(f.pool, f.goals, (Goal){pattern->root, 0, word.count, NULL}));
    while (f.goals.count > 0) {
        Goal goal = POP(f.goals);
        bool found;
        TRY(write_program(&f, goal.node) && search(&f, goal, &found));
        if (!found)
            return true;
        TRY(replay(&f, goal));
    }
    *tree = f.root;
    return true;
}
