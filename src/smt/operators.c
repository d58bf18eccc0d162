/* The operators of the Core, Ints and Strings theories that keep a problem regular. */
#include "smt/problem.h"

#define LARGEST_INTEGER (INT64_C(1) << 31)

typedef struct Call {
    Problem *problem;
    uint32_t form;
    Keyword keyword;
    Value *arguments;
    uint32_t count;
} Call;

bool rp_is_operator(uint32_t symbol) { return symbol >= SMT_NOT && symbol < SMT_KEYWORD_COUNT; }

/* Gives NONE, which is also what failing constructors give. */
static uint32_t refuse(const Call *call, rp_status kind, const char *why) {
    rp_form_fail(call->problem->script, call->form, kind, why);
    return NONE;
}

static bool takes(const Call *call, Sort sort, uint32_t least, uint32_t most) {
    bool fits = call->count >= least && call->count <= most;
    for (uint32_t i = 0; i < call->count; i++)
        fits &= call->arguments[i].sort == sort;
    return fits || rp_form_fail(call->problem->script, call->form, RP_ERROR_SYNTAX,
                                "the arguments of %s are of the wrong sort or number");
}

static bool takes_constants(const Call *call, Sort sort, uint32_t least, uint32_t most) {
    TRY(takes(call, sort, least, most));
    for (uint32_t i = 0; i < call->count; i++)
        if (call->arguments[i].variable != NONE)
            return rp_form_fail(call->problem->script, call->form, RP_ERROR_UNSUPPORTED,
                                "%s is supported only on constants");
    return true;
}

static Span nodes_of(const Call *call) {
    Numbers *nodes = &call->problem->scratch;
    nodes->count = 0;
    if (!RESERVE(call->problem->pool, *nodes, call->count))
        return (Span){0};
    for (uint32_t i = 0; i < call->count; i++)
        nodes->items[nodes->count++] = call->arguments[i].node;
    return SPAN_OF(*nodes);
}

static uint32_t two(Problem *problem, Connective kind, uint32_t a, uint32_t b) {
    return rp_formula(problem, kind, (Span){(uint32_t[]){a, b}, 2});
}

static uint32_t truth(Problem *problem, bool holds) {
    return rp_formula(problem, holds ? FORMULA_ALL : FORMULA_SOME, (Span){0});
}

static uint32_t choice(Problem *problem, uint32_t condition, uint32_t then, uint32_t otherwise) {
    uint32_t when_true = two(problem, FORMULA_ALL, condition, then);
    uint32_t when_false = two(problem, FORMULA_ALL, rp_negation(problem, condition), otherwise);
    return two(problem, FORMULA_SOME, when_true, when_false);
}

static uint32_t connective(const Call *call) {
    Problem *problem = call->problem;
    Value *arguments = call->arguments;
    if (call->keyword == SMT_ITE && call->count == 3 && arguments[1].sort != SORT_BOOL)
        return refuse(call, RP_ERROR_UNSUPPORTED, "%s is supported only on Bool");
    uint32_t exact = call->keyword == SMT_NOT ? 1 : call->keyword == SMT_ITE ? 3 : 0;
    if (!takes(call, SORT_BOOL, exact, exact ? exact : NONE))
        return NONE;
    uint32_t result = arguments[0].node;
    switch (call->keyword) {
    case SMT_NOT:
        return rp_negation(problem, result);
    case SMT_ITE:
        return choice(problem, result, arguments[1].node, arguments[2].node);
    case SMT_XOR:
        for (uint32_t i = 1; i < call->count; i++)
            result =
                choice(problem, result, rp_negation(problem, arguments[i].node), arguments[i].node);
        return result;
    case SMT_IMPLIES:
        for (uint32_t i = 0; i + 1 < call->count; i++)
            arguments[i].node = rp_negation(problem, arguments[i].node);
        return rp_formula(problem, FORMULA_SOME, nodes_of(call));
    default:
        return rp_formula(problem, call->keyword == SMT_AND ? FORMULA_ALL : FORMULA_SOME,
                          nodes_of(call));
    }
}

/* That a − b lies from `min` to `max`, either of which may be far out of range. */
static uint32_t difference_between(const Call *call, Value a, Value b, int64_t min, int64_t max) {
    Problem *problem = call->problem;
    if (a.variable != NONE && b.variable != NONE)
        return refuse(call, RP_ERROR_UNSUPPORTED, "a length can be compared only with a constant");
    if (a.number > LARGEST_INTEGER || b.number > LARGEST_INTEGER)
        return refuse(call, RP_ERROR_LIMIT, "integers are limited to 2^31");
    if (a.variable == NONE && b.variable == NONE)
        return truth(problem, a.number - b.number >= min && a.number - b.number <= max);
    int64_t least = a.variable != NONE ? b.number + min : a.number - max;
    int64_t most = a.variable != NONE ? b.number + max : a.number - min;
    if (most < 0)
        return truth(problem, false);
    return rp_length_between(problem, a.variable != NONE ? a.variable : b.variable,
                             least < 0 ? 0 : (uint32_t)least,
                             most >= UNBOUNDED ? UNBOUNDED : (uint32_t)most);
}

static uint32_t membership(Problem *problem, Value string, uint32_t expression) {
    return string.variable != NONE
               ? rp_atom(problem, FORMULA_VARIABLE_IN, string.variable, expression)
               : rp_atom(problem, FORMULA_CONSTANT_IN, string.node, expression);
}

static uint32_t related(const Call *call, Value a, Value b) {
    const int64_t far = INT64_MAX / 4;
    Problem *problem = call->problem;
    Keyword keyword = call->keyword;
    switch (a.sort) {
    case SORT_BOOL:
        return choice(problem, a.node, b.node, rp_negation(problem, b.node));
    case SORT_REGLAN:
        return rp_atom(problem, FORMULA_SAME, a.node, b.node);
    case SORT_STRING:
        if (a.variable != NONE && b.variable != NONE)
            return a.variable == b.variable
                       ? truth(problem, true)
                       : refuse(call, RP_ERROR_UNSUPPORTED,
                                "an equation between string variables is not supported");
        return b.variable == NONE ? membership(problem, a, b.node) : membership(problem, b, a.node);
    default:
        return difference_between(
            call, a, b,
            keyword == SMT_LESS || keyword == SMT_AT_MOST ? -far : keyword == SMT_GREATER,
            keyword == SMT_GREATER || keyword == SMT_AT_LEAST ? far : -(keyword == SMT_LESS));
    }
}

/* distinct relates every two arguments, and the others each to the next. */
static uint32_t comparison(const Call *call) {
    Problem *problem = call->problem;
    bool is_distinct = call->keyword == SMT_DISTINCT;
    if (!takes(call, is_distinct || call->keyword == SMT_EQUAL ? call->arguments[0].sort : SORT_INT,
               2, NONE))
        return NONE;
    Numbers *parts = &problem->scratch;
    parts->count = 0;
    for (uint32_t j = 1; j < call->count; j++)
        for (uint32_t i = is_distinct ? 0 : j - 1; i < j; i++) {
            uint32_t part = related(call, call->arguments[i], call->arguments[j]);
            part = is_distinct ? rp_negation(problem, part) : part;
            if (!PUSH(problem->pool, *parts, part) || !rp_tick(problem->pool->context, 8))
                return NONE;
        }
    return rp_formula(problem, FORMULA_ALL, SPAN_OF(*parts));
}

static bool arithmetic(const Call *call, int64_t *number) {
    TRY(takes_constants(call, SORT_INT, 1, NONE));
    *number = call->keyword == SMT_TIMES;
    for (uint32_t i = 0; i < call->count; i++) {
        int64_t next = call->arguments[i].number;
        bool subtracts = call->keyword == SMT_MINUS && (i > 0 || call->count == 1);
        if (next <= LARGEST_INTEGER)
            *number = call->keyword == SMT_TIMES ? *number * next
                      : subtracts                ? *number - next
                                                 : *number + next;
        if (next > LARGEST_INTEGER || *number > LARGEST_INTEGER || *number < -LARGEST_INTEGER)
            return refuse(call, RP_ERROR_LIMIT, "integers are limited to 2^31") != NONE;
    }
    return true;
}

/* The bounds are indices, as in ((_ re.loop 1 3) r), or in older files arguments after r. */
static uint32_t loop(Call call) {
    const rp_script *script = call.problem->script;
    Form head = rp_form(script, call.form + 1);
    uint32_t given = head.kind == FORM_LIST ? head.count - 2 : call.count - 1;
    int64_t bounds[2] = {0, UNBOUNDED};
    bool fits = given == 1 || (given == 2 && call.keyword == SMT_RE_LOOP);
    for (uint32_t i = 0; fits && i < given; i++) {
        uint32_t bound = head.kind == FORM_LIST ? rp_form_member(script, call.form + 1, i + 2)
                                                : rp_form_member(script, call.form, i + 2);
        fits = rp_form(script, bound).kind == FORM_NUMERAL;
        bounds[i] = fits ? rp_form_number(script, bound) : 0;
        if (bounds[i] > LARGEST_INTEGER)
            return refuse(&call, RP_ERROR_LIMIT, "integers are limited to 2^31");
    }
    if (!fits)
        return refuse(&call, RP_ERROR_SYNTAX,
                      "a repeat is written (_ re.loop MIN MAX) or (_ re.^ COUNT)");
    call.count -= head.kind == FORM_LIST ? 0 : given;
    if (!takes(&call, SORT_REGLAN, 1, 1))
        return NONE;
    bounds[1] = call.keyword == SMT_RE_POWER ? bounds[0] : bounds[1];
    Tree *tree = &call.problem->tree;
    return bounds[0] > bounds[1] ? rp_tree_node(tree, NODE_UNION, (Span){0})
                                 : rp_tree_repeat(tree, call.arguments[0].node, (uint32_t)bounds[0],
                                                  (uint32_t)bounds[1]);
}

/* It is empty unless both ends are single characters, in order. */
static uint32_t range(const Call *call) {
    Problem *problem = call->problem;
    if (!takes_constants(call, SORT_STRING, 2, 2))
        return NONE;
    uint32_t ends[2];
    Numbers word = {ends, 0, 2};
    bool single = call->arguments[0].number == 1 && call->arguments[1].number == 1;
    if (single && !(rp_constant_word(problem, call->arguments[0].node, &word) &&
                    rp_constant_word(problem, call->arguments[1].node, &word)))
        return NONE;
    return word.count == 2 && ends[0] <= ends[1]
               ? rp_tree_class(&problem->tree, (RangeSet){&(rp_range){ends[0], ends[1]}, 1})
               : rp_tree_node(&problem->tree, NODE_UNION, (Span){0});
}

static uint32_t expression(const Call *call) {
    Tree *tree = &call->problem->tree;
    Keyword keyword = call->keyword;
    if (keyword == SMT_TO_RE || keyword == SMT_OLD_TO_RE)
        return takes_constants(call, SORT_STRING, 1, 1) ? call->arguments[0].node : NONE;
    if (keyword == SMT_RE_RANGE)
        return range(call);
    if (keyword == SMT_RE_LOOP || keyword == SMT_RE_POWER)
        return loop(*call);
    if (!takes(call, SORT_REGLAN, 1, keyword <= SMT_RE_DIFF ? NONE : 1))
        return NONE;
    uint32_t first = call->arguments[0].node;
    if (keyword == SMT_RE_COMP)
        return rp_tree_unary(tree, NODE_COMPLEMENT, first);
    if (keyword > SMT_RE_COMP)
        return rp_tree_repeat(tree, first, keyword == SMT_RE_PLUS,
                              keyword == SMT_RE_OPT ? 1 : UNBOUNDED);
    for (uint32_t i = 1; keyword == SMT_RE_DIFF && i < call->count; i++)
        call->arguments[i].node = rp_tree_unary(tree, NODE_COMPLEMENT, call->arguments[i].node);
    NodeKind kind = keyword == SMT_RE_CAT     ? NODE_SEQUENCE
                    : keyword == SMT_RE_UNION ? NODE_UNION
                                              : NODE_INTERSECTION;
    return call->count == 1 ? first : rp_tree_node(tree, kind, nodes_of(call));
}

static bool concatenation(const Call *call, Value *result) {
    TRY(takes_constants(call, SORT_STRING, 1, NONE));
    *result =
        rp_value(SORT_STRING, rp_tree_node(&call->problem->tree, NODE_SEQUENCE, nodes_of(call)));
    for (uint32_t i = 0; i < call->count; i++)
        result->number += call->arguments[i].number;
    return result->number <= LARGEST_INTEGER ||
           refuse(call, RP_ERROR_LIMIT, "strings are limited to 2^31 characters") != NONE;
}

bool rp_apply(Problem *problem, uint32_t form, Keyword keyword, Value *arguments, uint32_t count,
              Value *result) {
    Call call = {problem, form, keyword, arguments, count};
    *result = rp_value(SORT_INT, NONE);
    if (keyword < SMT_RE_LOOP && rp_form(problem->script, form + 1).kind == FORM_LIST)
        refuse(&call, RP_ERROR_SYNTAX, "this operator takes no indices");
    else if (keyword <= SMT_ITE)
        *result = rp_value(SORT_BOOL, connective(&call));
    else if (keyword <= SMT_AT_LEAST)
        *result = rp_value(SORT_BOOL, comparison(&call));
    else if (keyword <= SMT_TIMES)
        arithmetic(&call, &result->number);
    else if (keyword == SMT_STR_LEN && takes(&call, SORT_STRING, 1, 1))
        *result = (Value){SORT_INT, NONE, arguments[0].variable, arguments[0].number};
    else if (keyword == SMT_STR_CAT)
        concatenation(&call, result);
    else if (keyword >= SMT_TO_RE)
        *result = rp_value(SORT_REGLAN, expression(&call));
    else if (count == 2 && arguments[0].sort == SORT_STRING && arguments[1].sort == SORT_REGLAN)
        *result = rp_value(SORT_BOOL, membership(problem, arguments[0], arguments[1].node));
    else
        refuse(&call, RP_ERROR_SYNTAX, "%s takes a String and a RegLan");
    return !rp_failed(problem->pool->context);
}
