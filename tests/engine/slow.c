/* Matching by trying every way to split the word. */
#include "slow.h"

#include <stdlib.h>
#include <string.h>

int arity_of(Operator node) {
    return node < FIRST_UNARY || node >= FIRST_RARE ? 0 : node < FIRST_BINARY ? 1 : 2;
}

static const Operator *after(const Operator *node) {
    for (int open = 1; open > 0; node++)
        open += arity_of(*node) - 1;
    return node;
}

static bool matches(const Operator *node, const char *word, int from, int to);

/* Rounds that match nothing matter only while some are still owed. */
static bool repeats(const Operator *body, int min, int max, const char *word, int from, int to) {
    if (min <= 0 && from == to)
        return true;
    for (int middle = min > 0 ? from : from + 1; max != 0 && middle <= to; middle++)
        if (matches(body, word, from, middle) && repeats(body, min - 1, max - 1, word, middle, to))
            return true;
    return false;
}

static bool is_word_character(const char *word, int at) {
    return at >= 0 && (word[at] == 'a' || word[at] == 'b');
}

static bool matches(const Operator *node, const char *word, int from, int to) {
    int length = (int)strlen(word);
    bool found = false;
    switch (*node) {
    case LETTER_A:
        return to == from + 1 && word[from] == 'a';
    case LETTER_B:
        return to == from + 1 && word[from] == 'b';
    case DOT:
        return to == from + 1 && word[from] != '\n';
    case NOT_A:
        return to == from + 1 && word[from] != 'a';
    case ANY_SYMBOL:
        return to == from + 1;
    case EMPTY_WORD:
        return to == from;
    case AT_START:
        return to == 0;
    case AT_END:
        return to == from && (to == length || (to == length - 1 && word[to] == '\n'));
    case AT_VERY_END:
        return from == length;
    case AT_BOUNDARY:
        return to == from && is_word_character(word, to - 1) != is_word_character(word, to);
    case STAR:
        return repeats(node + 1, 0, -1, word, from, to);
    case OPTION:
        return repeats(node + 1, 0, 1, word, from, to);
    case TWO_OR_THREE:
        return repeats(node + 1, 2, 3, word, from, to);
    case TWO_OR_MORE:
        return repeats(node + 1, 2, -1, word, from, to);
    case COMPLEMENT:
        return !matches(node + 1, word, from, to);
    case IF_NEXT:
    case UNLESS_NEXT:
        for (int end = to; to == from && end <= length && !found; end++)
            found = matches(node + 1, word, to, end);
        return to == from && found == (*node == IF_NEXT);
    case IF_BEFORE:
    case UNLESS_BEFORE:
        for (int start = 0; to == from && start <= from && !found; start++)
            found = matches(node + 1, word, start, from);
        return to == from && found == (*node == IF_BEFORE);
    case SEQUENCE:
        for (int middle = from; middle <= to && !found; middle++)
            found =
                matches(node + 1, word, from, middle) && matches(after(node + 1), word, middle, to);
        return found;
    case EITHER:
        return matches(node + 1, word, from, to) || matches(after(node + 1), word, from, to);
    case BOTH:
        return matches(node + 1, word, from, to) && matches(after(node + 1), word, from, to);
    default:
        return false;
    }
}

bool slow_match(const Expression *expression, const char *word) {
    return matches(expression->nodes, word, 0, (int)strlen(word));
}

static char *spell_node(const Operator *node, char *out) {
    /* % stands for the next child. */
    static const char *const spellings[OPERATORS] = {
        "a",      "b",          ".",         "(?:)",   "^",      "$",         "\\b",    "(?:%)*",
        "(?:%)?", "(?:%){2,3}", "(?:%){2,}", "~(?:%)", "(?=%)",  "(?!%)",     "(?<=%)", "(?<!%)",
        "%%",     "(?:%|%)",    "(?:%&%)",   "[^a]",   "(?s:.)", "[^\\s\\S]", "\\z"};
    const Operator *child = node + 1;
    for (const char *next = spellings[*node]; *next; next++) {
        if (*next != '%') {
            *out++ = *next;
            continue;
        }
        out = spell_node(child, out);
        child = after(child);
    }
    return out;
}

void spell(const Expression *expression, char pattern[LONGEST_PATTERN]) {
    *spell_node(expression->nodes, pattern) = '\0';
}

uint32_t random_below(uint64_t *seed, uint32_t bound) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33) % bound;
}

static void grow(uint64_t *seed, Expression *expression, int size) {
    static const Operator leaves[] = {LETTER_A,    LETTER_A,   LETTER_A,   LETTER_A, LETTER_B,
                                      LETTER_B,    LETTER_B,   DOT,        DOT,      NOT_A,
                                      ANY_SYMBOL,  ANY_SYMBOL, EMPTY_WORD, AT_START, AT_END,
                                      AT_BOUNDARY, NO_SYMBOL,  AT_VERY_END};
    static const Operator binary[] = {SEQUENCE, SEQUENCE, SEQUENCE, EITHER, EITHER, BOTH};
    Operator *node = &expression->nodes[expression->count++];
    if (size == 1) {
        *node = leaves[random_below(seed, sizeof leaves / sizeof *leaves)];
    } else if (size == 2 || random_below(seed, 3) == 0) {
        uint32_t choice = random_below(seed, FIRST_BINARY - FIRST_UNARY + 3);
        *node = choice < FIRST_BINARY - FIRST_UNARY ? FIRST_UNARY + choice : STAR;
        grow(seed, expression, size - 1);
    } else {
        int left = 1 + (int)random_below(seed, (uint32_t)size - 2);
        *node = binary[random_below(seed, sizeof binary / sizeof *binary)];
        grow(seed, expression, left);
        grow(seed, expression, size - 1 - left);
    }
}

Expression random_expression(uint64_t *seed, int size) {
    Expression expression = {.count = 0};
    grow(seed, &expression, size);
    return expression;
}

void next_word(char *word) {
    size_t length = strlen(word);
    for (size_t at = length; at-- > 0;) {
        word[at] = (char)(word[at] == 'a' ? 'b' : word[at] == 'b' ? '\n' : 'a');
        if (word[at] != 'a')
            return;
    }
    word[length] = 'a';
    word[length + 1] = '\0';
}

int rounds(int usual) {
    const char *factor = getenv("REPROVE_ROUNDS");
    return factor ? (int)(usual * strtod(factor, NULL)) : usual;
}
