/* JFLAP's regular expressions: + for union, *, parentheses, and !, λ or ε for the empty word. Every
 * other character, even a space or a backslash, stands for itself. */
#include "format/jflap.h"

#include "base/utf8.h"

enum { LAMBDA = 0x3BB, SMALL_EPSILON = 0x3B5 };

/* An open parenthesis. Its finished alternatives, then the factors of the next, are on the stack.
 */
typedef struct Group {
    uint32_t alternatives, factors;
    size_t offset;
} Group;

typedef struct Expression {
    Pool *pool;
    Tree *tree;
    Place place;
    Numbers stack;
    VECTOR(Group) groups;
    bool warned_of_space;
} Expression;

static bool refuse(const Expression *expression, const char *why) {
    return rp_fail_at(expression->pool->context, RP_ERROR_SYNTAX, expression->place, "%s", why);
}

static bool push(Expression *expression, uint32_t node) {
    return node != NONE && PUSH(expression->pool, expression->stack, node);
}

static bool fold(Expression *expression, NodeKind kind, uint32_t from) {
    Span children = {expression->stack.items + from, expression->stack.count - from};
    expression->stack.count = from;
    return push(expression, children.count == 1 ? children.items[0]
                                                : rp_tree_node(expression->tree, kind, children));
}

static bool end_alternative(Expression *expression) {
    Group *group = &LAST(expression->groups);
    if (expression->stack.count == group->factors)
        return refuse(expression, "an operand is missing; JFLAP writes the empty word as !");
    return fold(expression, NODE_SEQUENCE, group->factors++);
}

static bool open_group(Expression *expression) {
    uint32_t top = expression->stack.count;
    if (expression->groups.count > MOST_NESTING)
        return refuse(expression, "parentheses are nested too deeply");
    return PUSH(expression->pool, expression->groups, (Group){top, top, expression->place.offset});
}

static bool close_group(Expression *expression) {
    return end_alternative(expression) &&
           fold(expression, NODE_UNION, POP(expression->groups).alternatives);
}

static bool take(Expression *expression, uint32_t symbol) {
    Tree *tree = expression->tree;
    switch (symbol) {
    case '(':
        return open_group(expression);
    case ')':
        return expression->groups.count > 1 ? close_group(expression)
                                            : refuse(expression, "this ) closes nothing");
    case '+':
        return end_alternative(expression);
    case '*':
        if (expression->stack.count == LAST(expression->groups).factors)
            return refuse(expression, "this * has nothing to repeat");
        return push(expression, rp_tree_repeat(tree, POP(expression->stack), 0, UNBOUNDED));
    case '!':
    case LAMBDA:
    case SMALL_EPSILON:
        return push(expression, rp_tree_node(tree, NODE_SEQUENCE, (Span){0}));
    default:
        if ((symbol <= ' ' || symbol == '|') && !expression->warned_of_space) {
            rp_warn_at(expression->pool->context, "jflap-symbol", expression->place,
                       "JFLAP reads %s as a symbol like any other",
                       symbol == '|' ? "|" : "white space");
            expression->warned_of_space = true;
        }
        return push(expression, rp_tree_class(tree, (RangeSet){&(rp_range){symbol, symbol}, 1}));
    }
}

bool rp_read_jflap_expression(rp_language *language, Pool *scratch, String text, size_t line) {
    Expression expression = {
        .pool = scratch, .tree = &language->tree, .place = {text.text, text.length, line, 0, 0}};
    Place *place = &expression.place;
    TRY(open_group(&expression));
    for (uint32_t symbol = 0; place->offset < text.length; place->offset += place->length) {
        place->length =
            rp_utf8_decode(text.text + place->offset, text.length - place->offset, &symbol);
        TRY(take(&expression, symbol) && rp_tick(scratch->context, 8));
    }
    place->length = 1;
    if (expression.groups.count > 1) {
        place->offset = LAST(expression.groups).offset;
        return refuse(&expression, "this ( is not closed");
    }
    TRY(close_group(&expression));
    language->root = expression.stack.items[0];
    language->brings_alphabet = true;
    return true;
}
