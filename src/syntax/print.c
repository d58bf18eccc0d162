/* What is still to be written waits on a stack, so each node pushes its parts last first. */
#include "syntax/print.h"

#include "base/text.h"
#include "syntax/dialects/table.h"
#include "syntax/print_class.h"

#include <stdio.h>

/* How tightly something binds. */
typedef enum Level { UNION, INTERSECTION, SEQUENCE, POSTFIX, ATOM } Level;

typedef enum TaskKind { PUT_TEXT, PUT_NODE, PUT_REPEAT, PUT_COUNTS } TaskKind;

struct PrintTask {
    TaskKind kind;
    uint32_t times;
    const char *text;
    uint32_t node; /* of a repeat, its body */
    Level least;   /* anything looser needs parentheses */
    uint32_t min, max;
};

static Notation notation_of(const PatternPrinter *printer) {
    return rp_dialect_numbered(printer->dialect)->printing.notation;
}

static bool is_math(const PatternPrinter *printer) {
    return notation_of(printer) == NOTATION_TEXTBOOK;
}

static bool is_literal(const PatternPrinter *printer) {
    return notation_of(printer) == NOTATION_TEXT;
}

static bool put(PatternPrinter *printer, Text *out, const char *text) {
    return rp_text_append(printer->pool, out, text, strlen(text));
}

static bool push(PatternPrinter *printer, PrintTask task) {
    return task.times == 0 || PUSH(printer->pool, printer->tasks, task);
}

static bool push_text(PatternPrinter *printer, const char *text) {
    return push(printer, (PrintTask){PUT_TEXT, 1, .text = text});
}

static bool push_node(PatternPrinter *printer, uint32_t node, Level least) {
    return push(printer, (PrintTask){PUT_NODE, 1, .node = node, .least = least});
}

static bool refuse(const PatternPrinter *printer, const char *why) {
    return rp_fail(printer->pool->context, RP_ERROR_UNSUPPORTED, "%s", why);
}

/* Is this a symbol that text for people uses as a sign? */
static bool is_sign(const PatternPrinter *printer, RangeSet symbols) {
    enum { BULLET = 0x2022, EPSILON_SIGN = 0x3B5, SIGMA = 0x3A3, EMPTY_SET = 0x2205 };
    uint32_t only = symbols.count == 1 && rp_set_size(symbols) == 1 ? symbols.items[0].first : NONE;
    return printer->for_people &&
           (only == BULLET ||
            (!is_math(printer) && (only == EPSILON_SIGN || only == SIGMA || only == EMPTY_SET)));
}

static bool print_atom(PatternPrinter *printer, RangeSet symbols, Text *out) {
    enum { LONGEST_UNION = 1024 };
    RangeSet everything = rp_all_characters(printer->bytes);
    uint64_t size = rp_set_size(symbols);
    if (symbols.count == 0 && printer->for_people)
        return put(printer, out, "∅");
    if (symbols.count > 0 && symbols.items[symbols.count - 1].last >= RP_FIRST_NAME)
        return refuse(printer, "a pattern cannot write a symbol whose name has several characters");
    if (is_math(printer) && !printer->for_people &&
        (size < rp_set_size(everything) || printer->has_names) &&
        (size > LONGEST_UNION || 2 * size > rp_set_size(everything)))
        return refuse(printer, "math has no classes, and this one is too large for a union; "
                               "narrow it with --alphabet");
    bool bracketed = is_sign(printer, symbols);
    TRY(!bracketed || put(printer, out, "["));
    TRY(rp_print_class(printer->pool, out, symbols, everything, printer->dialect, printer->bytes));
    return (!bracketed || put(printer, out, "]")) && rp_tick(printer->pool->context, 256);
}

static bool atom_of(PatternPrinter *printer, uint32_t set, String *atom) {
    TRY(rp_numbers_extend(printer->pool, &printer->atom_starts, set + 1, NONE));
    TRY(rp_numbers_extend(printer->pool, &printer->atom_ends, set + 1, NONE));
    if (printer->atom_ends.items[set] == NONE) {
        printer->atom_starts.items[set] = printer->atoms.count;
        TRY(print_atom(printer, rp_sets_get(&printer->tree->sets, set), &printer->atoms));
        printer->atom_ends.items[set] = printer->atoms.count;
    }
    uint32_t start = printer->atom_starts.items[set];
    *atom = (String){printer->atoms.items + start, printer->atom_ends.items[set] - start};
    return true;
}

/* Opens parentheses if they are needed. Call it before pushing the contents. */
static bool enclose(PatternPrinter *printer, Level level, Level least, Text *out) {
    return level >= least || (put(printer, out, "(") && push_text(printer, ")"));
}

static bool put_counts(PatternPrinter *printer, PrintTask task, Text *out) {
    static const char superscripts[][4] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    char text[32];
    if (task.max == UNBOUNDED && task.min <= 1)
        return put(printer, out, task.min == 0 ? "*" : is_math(printer) ? "⁺" : "+");
    if (task.min == 0 && task.max == 1)
        return put(printer, out, "?");
    (void)snprintf(text, sizeof text, "%lu", (unsigned long)task.min);
    if (is_math(printer)) {
        for (const char *digit = text; *digit; digit++)
            TRY(put(printer, out, superscripts[*digit - '0']));
        return true;
    }
    TRY(put(printer, out, "{") && put(printer, out, text));
    (void)snprintf(text, sizeof text, ",%lu", (unsigned long)task.max);
    TRY(task.max == task.min || put(printer, out, task.max == UNBOUNDED ? "," : text));
    return put(printer, out, "}");
}

/* Should a repeat be written as copies of its body? */
static bool choose_spelling(PatternPrinter *printer, PrintTask task, bool *spells) {
    bool is_open = task.max == UNBOUNDED;
    const Node *body = &printer->tree->nodes.items[task.node];
    String atom = {.length = UINT16_MAX};
    if (body->kind == NODE_CLASS)
        TRY(atom_of(printer, body->first, &atom));
    if (task.min == 0 && (is_open || task.max <= 1))
        *spells = false;
    else if (is_open && task.min == 1)
        *spells = is_math(printer) && atom.length == 1;
    else if (printer->spells_counts || is_literal(printer) ||
             (is_math(printer) && task.min != task.max))
        *spells = true;
    else
        *spells = task.min == task.max && (uint64_t)atom.length * (task.min - 1) <= 2;
    return true;
}

static bool put_repeat(PatternPrinter *printer, PrintTask task, Text *out) {
    bool spells;
    TRY(choose_spelling(printer, task, &spells));
    if (spells) {
        bool is_open = task.max == UNBOUNDED;
        return enclose(printer, SEQUENCE, task.least, out) &&
               push(printer, (PrintTask){PUT_REPEAT, is_open ? 1 : task.max - task.min,
                                         .node = task.node, .max = is_open ? UNBOUNDED : 1}) &&
               push(printer, (PrintTask){PUT_NODE, task.min, .node = task.node, .least = SEQUENCE});
    }
    if (is_literal(printer))
        return refuse(printer, "the literal dialect can write only a language of one word");
    if (is_math(printer) && task.min == 0 && task.max == 1)
        return put(printer, out, "(") && push_text(printer, "+ε)") &&
               push_node(printer, task.node, UNION);
    task.kind = PUT_COUNTS;
    task.times = 1;
    return enclose(printer, POSTFIX, task.least, out) && push(printer, task) &&
           push_node(printer, task.node, ATOM);
}

static bool put_list(PatternPrinter *printer, PrintTask task, Level level, const char *between,
                     Text *out) {
    Span children = rp_tree_children(printer->tree, task.node);
    if (children.count == 1)
        return push_node(printer, children.items[0], task.least);
    if (is_literal(printer) && level != SEQUENCE)
        return refuse(printer, "the literal dialect can write only a language of one word");
    TRY(enclose(printer, level, task.least, out));
    for (uint32_t i = children.count; i-- > 0;)
        TRY(push_node(printer, children.items[i], level) &&
            (i == 0 || !between || push_text(printer, between)));
    return rp_tick(printer->pool->context, children.count);
}

static bool is_anything(const Tree *tree, uint32_t node) {
    const Node *repeat = &tree->nodes.items[node];
    return repeat->kind == NODE_REPEAT && repeat->min == 0 && repeat->max == UNBOUNDED &&
           tree->nodes.items[rp_first_child(tree, node)].kind == NODE_ANY;
}

/* The child describes one whole side of the input, so the usual (?=x) has x and then anything. */
static bool put_look(PatternPrinter *printer, uint32_t node, Text *out) {
    const Tree *tree = printer->tree;
    bool ahead = tree->nodes.items[node].kind == NODE_AHEAD;
    uint32_t side = rp_first_child(tree, node);
    bool negated = tree->nodes.items[side].kind == NODE_COMPLEMENT;
    if (negated)
        side = rp_first_child(tree, side);
    Span parts = rp_tree_children(tree, side);
    bool is_sequence = tree->nodes.items[side].kind == NODE_SEQUENCE;
    if (is_sequence && parts.count == 0 && !negated)
        return put(printer, out, ahead ? "\\z" : "\\A");
    TRY(put(printer, out, ahead ? "(?" : "(?<") && put(printer, out, negated ? "!" : "="));
    if (is_sequence && parts.count == 2 && is_anything(tree, parts.items[ahead]))
        return push_text(printer, ")") && push_node(printer, parts.items[!ahead], UNION);
    return put(printer, out, ahead ? "" : "\\A") && push_text(printer, ahead ? "\\z)" : ")") &&
           push_node(printer, side, SEQUENCE);
}

static bool put_node(PatternPrinter *printer, PrintTask task, Text *out) {
    Node node = printer->tree->nodes.items[task.node];
    Span children = rp_tree_children(printer->tree, task.node);
    String atom;
    if (printer->pointed && printer->pointed[task.node])
        TRY(enclose(printer, POSTFIX, task.least, out) && put(printer, out, "•"));
    switch (node.kind) {
    case NODE_CLASS:
        return atom_of(printer, node.first, &atom) &&
               rp_text_append(printer->pool, out, atom.text, atom.length);
    case NODE_ANY:
        return printer->for_people ? put(printer, out, "Σ")
                                   : print_atom(printer, rp_all_characters(printer->bytes), out);
    case NODE_SEQUENCE:
        if (children.count > 0)
            return put_list(printer, task, SEQUENCE, NULL, out);
        return is_literal(printer) ||
               put(printer, out, printer->for_people || is_math(printer) ? "ε" : "()");
    case NODE_UNION:
        return children.count ? put_list(printer, task, UNION, is_math(printer) ? "+" : "|", out)
                              : print_atom(printer, (RangeSet){0}, out);
    case NODE_INTERSECTION:
        return put_list(printer, task, INTERSECTION, "&", out);
    case NODE_COMPLEMENT:
        return enclose(printer, POSTFIX, task.least, out) && put(printer, out, "~") &&
               push_node(printer, rp_first_child(printer->tree, task.node), ATOM);
    case NODE_REPEAT:
        return put_repeat(
            printer,
            (PrintTask){
                .node = rp_first_child(printer->tree, task.node), task.least, node.min, node.max},
            out);
    case NODE_AHEAD:
    case NODE_BEHIND:
        return put_look(printer, task.node, out);
    }
    return rp_fail(printer->pool->context, RP_ERROR_INTERNAL, "a tree has an unknown kind of node");
}

bool rp_print_pattern(PatternPrinter *printer, uint32_t node, uint32_t most, Text *out) {
    uint32_t start = out->count;
    printer->tasks.count = 0;
    TRY(push_node(printer, node, UNION));
    while (printer->tasks.count > 0) {
        if (out->count - start > most)
            return printer->for_people
                       ? put(printer, out, "…")
                       : rp_fail(printer->pool->context, RP_ERROR_LIMIT,
                                 "the pattern would be longer than %lu bytes", (unsigned long)most);
        PrintTask task = LAST(printer->tasks);
        if (--LAST(printer->tasks).times == 0)
            printer->tasks.count--;
        TRY(task.kind == PUT_TEXT     ? put(printer, out, task.text)
            : task.kind == PUT_NODE   ? put_node(printer, task, out)
            : task.kind == PUT_REPEAT ? put_repeat(printer, task, out)
                                      : put_counts(printer, task, out));
        TRY(rp_tick(printer->pool->context, 4));
    }
    return true;
}
